"""The order of the dialog: kind of F, shape, dimensions, load."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Beside, Notes, Panel, Stack
from hipet86.drawing.scene import Colour
from hipet86.drawing.shapes import MARKERS
from hipet86.drawing.sketch import OUTLINE, Sketch
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered, specs, tag_of
from hipet86.forms.steps import Form, Gallery, Option, Points, Step, Switch, fields_of
from hipet86.handbook.cracks.crack import Crack
from hipet86.handbook.cracks.curves import factor_graph
from hipet86.handbook.cracks.handbook import DEFINED, ENTRIES, HANDBOOK
from hipet86.handbook.cracks.sketches import crack_sketch
from hipet86.programs.sif.case import LOADS, SifCase

_KINDS: dict[str, type[Crack]] = {
    tag[1]: model
    for model in specs(SifCase)["crack"].models
    if (tag := tag_of(model)) and issubclass(model, Crack)
}
_GEOMETRY, _POINTS = ("crack", "geometry"), ("crack", "points")
BY_LOAD = {
    "stress": Text("応力で与える", "Load by stress"),
    "force": Text("荷重 P で与える", "Load by force"),
    "moment": Text("モーメントで与える", "Load by moment"),
    "pressure": Text("内圧で与える", "Load by pressure"),
}


def overview(case: Any) -> Sketch:
    return crack_sketch(case.crack)


def crack_steps(draft: Draft, then: Callable[[], None] | None = None) -> list[Step]:
    """Fills in `draft["crack"]`. `then` is called when the geometry has been changed."""
    name = draft["crack"]["geometry"]
    model = _KINDS[name]

    def choose(value: str) -> None:
        draft["crack"] = offered(_KINDS[value])
        if then:
            then()

    # The handbook's tile stands for whichever of its shapes is chosen.
    shape = name if name in HANDBOOK else next(iter(HANDBOOK))
    kinds = [
        Option(shape, Text("便覧の 19 形状", "Handbook shapes"), _handbook_picture),
        Option("polynomial", DEFINED["polynomial"].name, partial(_curve_picture, False)),
        Option("table", DEFINED["table"].name, partial(_curve_picture, True)),
        _option("infinite_plate"),
    ]
    title = Text("補正係数 F の与え方", "Where F comes from")
    steps: list[Step] = [Gallery(title, _GEOMETRY, kinds, choose, overview)]
    if name in HANDBOOK:
        title = Text("き裂形状の分類", "Shapes")
        steps.append(Gallery(title, _GEOMETRY, [_option(key) for key in HANDBOOK], choose))
    if name == "table":
        steps.append(Points(model.caption, _POINTS, (Axis("a/W"), Axis("F"))))
    fields = [path for path in fields_of(model, ("crack",)) if path != _POINTS]
    fields.sort(key=lambda path: path[-1] == "B")
    if name in ("polynomial", "table"):
        return [*steps, Form(model.caption, fields, overview=_defined_picture)]
    return [*steps, Form(model.caption, fields, _detail)]


def dialog(draft: Draft) -> list[Step]:
    def set_load(key: str) -> Any:
        value = draft.get(key, specs(SifCase)[key].about.offer)
        for other in LOADS:
            draft.pop(other, None)
        draft[key] = value
        return value

    def usual_load() -> None:
        model = _KINDS[draft["crack"]["geometry"]]
        set_load(model.load if model.specimen and model.load else "stress")

    steps = crack_steps(draft, usual_load)
    load, sizes = _KINDS[draft["crack"]["geometry"]].load, steps[-1]
    if load and isinstance(sizes, Form):
        other = "stress" if load in draft else load
        switch = Switch(BY_LOAD[other], (other,), partial(set_load, other))
        steps[-1] = replace(sizes, fields=[*sizes.fields, switch])
    given = [(key,) for key in LOADS if key in draft] or [("stress",)]
    fields = [*given, ("output", "at"), ("title",)]
    return [*steps, Form(Text("荷重と表題", "Load and title"), fields, overview=_loaded)]


def _detail(case: Any) -> Panel:
    """The paper's Fig. 9."""
    limits = Text("範囲: ", "Range: ") + ENTRIES[case.crack.geometry].range
    return Stack([crack_sketch(case.crack, "tall"), Notes([limits], Colour.CYAN)])


def _loaded(case: SifCase) -> Panel:
    return Beside(
        [overview(case), Notes(["", "K = σ√(πa)·F", ENTRIES[case.crack.geometry].stress])], [3, 1]
    )


def _defined_picture(case: Any) -> Panel:
    """The paper's Fig. 11."""
    equation = Notes([ENTRIES[case.crack.geometry].equation], Colour.CYAN)
    return Stack([Beside([overview(case), factor_graph(case.crack)], [2, 3]), equation])


def _icon(name: str) -> Sketch:
    model = _KINDS[name]
    return crack_sketch(model.model_validate(offered(model)), "icon")


def _option(name: str) -> Option:
    return Option(name, ENTRIES[name].name, partial(_icon, name))


def _handbook_picture() -> Panel:
    plates = Beside([_icon("centre_crack"), _icon("compact_tension")])
    return Stack([plates, _icon("bar_ring_crack")])


def _curve_picture(by_points: bool) -> Sketch:
    sketch = Sketch()
    x = np.linspace(0, 0.9, 6 if by_points else 25)
    points = np.column_stack([x, 0.2 + 0.1 * x + 0.9 * x**4])
    sketch.line([(0, 1), (0, 0), (1, 0)], OUTLINE)
    sketch.label(sketch.arrow((0, 1), (0, 9), OUTLINE, from_point=True), "F", "se")
    sketch.label(sketch.arrow((1, 0), (9, 0), OUTLINE, from_point=True), "a/W", "sw")
    sketch.line(points, Colour.CYAN)
    for point in points if by_points else ():
        sketch.symbol(point, MARKERS["circle"], Colour.YELLOW)
    if not by_points:
        sketch.label((0.08, 0.68), "A0…A4", "e", Colour.YELLOW)
    return sketch
