"""The order of the dialog: a law and its constants, or points and what to hold; then the rest."""

from copy import deepcopy
from functools import partial

import numpy as np

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text
from hipet86.drawing.page import Beside, Equation, Graph, Notes, Panel, Series, Stack
from hipet86.drawing.scene import Colour
from hipet86.drawing.shapes import MARKERS
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered, specs
from hipet86.forms.steps import (
    DataFile,
    Form,
    Gallery,
    Option,
    Points,
    Step,
    fields_of,
)
from hipet86.handbook.cracks.steps import crack_steps
from hipet86.handbook.data_files import points_step
from hipet86.handbook.growth_laws import curves, laws
from hipet86.handbook.growth_laws.curves import RANGE, RATE
from hipet86.handbook.growth_laws.steps import law_steps, point_axes, preview
from hipet86.programs.growth_law.case import FIT_KEYS, SOURCES, TEST_KEYS, Fixed, GrowthLawCase
from hipet86.programs.growth_law.specimens import CYCLES, SIZE, readings_graph

_TEST = {"crack": {"geometry": "centre_crack", "a": 10, "W": 150}, "stress_range": 60}
_MEASURED = Text("測定点", "Measured points")


def dialog(draft: Draft) -> list[Step]:
    source = next((key for key in SOURCES if key in draft), None)
    steps: list[Step] = [_source_gallery(draft)]
    last: list[KeyPath] = [("output", "at"), ("title",)]
    if source == "law":
        steps += law_steps(draft)
        if laws.KINDS[draft["law"]["type"]].uses_ratio:
            last.insert(0, ("R",))
    elif source in ("readings", "readings_file"):
        steps += [*_test_steps(draft), _constants_to_hold()]
    else:
        title = Text("測定点の単位", "Units of the points")
        steps += [
            Form(title, [("K_unit",), ("rate_unit",)], overview=_fit_equation),
            DataFile(_MEASURED, ("points_file",), [RANGE.label, RATE.label])
            if source == "points_file"
            else Points(_MEASURED, ("points",), point_axes(draft), joined=False),
            _constants_to_hold(),
        ]
    return [*steps, Form(Text("条件と表題", "Conditions and title"), last, overview=overview)]


def _constants_to_hold() -> Form:
    title = Text("固定する定数(空欄は当てはめ)", "Constants to hold (blank: fit)")
    return Form(title, fields_of(Fixed, ("fixed",)), overview=overview)


def _test_steps(draft: Draft) -> list[Step]:
    """The specimen, its readings, and how it was loaded."""
    fields: list[KeyPath] = [(key,) for key in (*TEST_KEYS[1:], "R")]
    if "readings_file" in draft:
        fields += [("readings_file", "other_columns"), ("readings_file", "length_unit")]
    axes = CYCLES.axis(), SIZE.axis()
    return [
        *crack_steps(draft),
        points_step(draft, "readings", Text("き裂長さの測定値", "Readings"), axes, joined=False),
        Form(Text("試験条件", "The test"), fields, _readings_picture),
    ]


def _readings_picture(case: GrowthLawCase) -> Panel:
    return readings_graph(case.specimens())


def overview(case: GrowthLawCase) -> Panel:
    if case.law:
        side = Stack([Notes(["", ""]), curves.equation(type(case.law.resolved))])
        return Beside([side, preview(case.law, case.R)])
    delta_k, rates, *_ = case.measured()
    points = Series(delta_k, rates, colour=Colour.YELLOW, dash=None, marker="circle")
    axes = point_axes({"K_unit": case.K_unit, "rate_unit": case.rate_unit})
    return Beside([_fit_equation(case), Graph(*axes, [points])])


def _source_gallery(draft: Draft) -> Gallery:
    def choose(source: str) -> None:
        tested = source.startswith("readings")
        for key in (*SOURCES, *FIT_KEYS * (source == "law"), *TEST_KEYS * (not tested)):
            draft.pop(key, None)
        offer = deepcopy(specs(GrowthLawCase)[source].about.offer)
        draft[source] = offered(laws.Paris) if source == "law" else offer or {}
        if tested and "crack" not in draft:
            draft.update(deepcopy(_TEST))
            draft.setdefault("fixed", {"n": 0, "dK_th": 0})

    labels = (
        Text("式を選ぶ", "Choose a law"),
        Text("測定点を入力する", "Fit typed points"),
        Text("測定ファイルを読む", "Fit a file of points"),
        Text("a-N の測定値を入力する", "Type a-N readings"),
        Text("a-N のファイルを読む", "Read a file of a-N readings"),
    )
    options = [
        Option(source, label, partial(_source_picture, source))
        for source, label in zip(SOURCES, labels, strict=True)
    ]
    present = next((source for source in SOURCES if source in draft), "")
    title = Text("進展則の与え方", "Where the law comes from")
    return Gallery(title, ("program",), options, choose, overview, present, first_page=3)


def _fit_equation(_: object) -> Panel:
    how = Text(
        "log da/dN の最小二乗法です。n と ΔKth を 0 に固定すると Paris 則になります。",
        "Least squares on log da/dN. For a Paris law, hold n and ΔKth at 0.",
    )
    return Stack([Notes([""]), curves.equation(laws.User), Notes(["", how], Colour.CYAN)])


def _readings_tile(lives: tuple[float, ...]) -> Panel:
    sketch, spent = curves.axes_sketch(), np.linspace(0.05, 0.95, 9)
    for life in lives:
        points = np.column_stack([life * spent, 0.15 / (1 - 0.88 * spent)])
        sketch.line(points, Colour.CYAN)
        for point in points:
            sketch.symbol(point, MARKERS["circle" if len(lives) == 1 else "cross"], Colour.YELLOW)
    return Stack([Equation("a=f(N)", height=48), sketch])


def _source_picture(source: str) -> Panel:
    if source.startswith("readings"):
        return _readings_tile((1.0,) if source == "readings" else (0.7, 0.85, 1.0))
    sketch, model = curves.axes_sketch(), laws.User.model_validate(offered(laws.User))
    curves.tile_curve(sketch, model, 0.0, Colour.CYAN)
    if source == "law":
        curves.tile_curve(sketch, laws.Paris.model_validate(offered(laws.Paris)), 0.0, Colour.GREEN)
        return Stack([Equation(r"\frac{da}{dN}=f(ΔK)", height=48), sketch])
    typed = source == "points"
    delta_k = np.geomspace(2.9, 90, 8 if typed else 40)
    rates = model.law.rate(delta_k, 0.0) * 2.5 ** np.sin(2.4 * np.arange(len(delta_k)))
    for point in curves.on_tile(delta_k, rates):
        sketch.symbol(point, MARKERS["circle" if typed else "cross"], Colour.YELLOW)
    return Stack([Equation(laws.User.equation, height=48), sketch])
