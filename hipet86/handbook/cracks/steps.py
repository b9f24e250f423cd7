"""The dialog steps that choose a crack and ask for its sizes (the paper's Figs. 8, 9 and 11)."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from hipet86.core.text import Text, cells, join
from hipet86.drawing.page import Axis, Beside, Notes, Panel, Stack
from hipet86.drawing.scene import Colour
from hipet86.drawing.shapes import MARKERS
from hipet86.drawing.sketch import OUTLINE, Sketch
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered
from hipet86.forms.steps import Form, Gallery, Option, Points, Step, fields_of
from hipet86.handbook.cracks.crack import Crack
from hipet86.handbook.cracks.curves import factor_graph
from hipet86.handbook.cracks.gallery import HANDBOOK, IN_THE_PAPER, KINDS

_GEOMETRY, _POINTS = ("crack", "geometry"), ("crack", "points")
_DETAIL_CELLS = 38
BY_LOAD = {
    "stress": Text("応力で与える", "Load by stress"),
    "force": Text("荷重 P で与える", "Load by force"),
    "moment": Text("モーメントで与える", "Load by moment"),
    "pressure": Text("内圧で与える", "Load by pressure"),
}


def overview(case: Any) -> Sketch:
    crack: Crack = case.crack
    return crack.sketch()


def crack_steps(draft: Draft, then: Callable[[], None] | None = None) -> list[Step]:
    """Fills in `draft["crack"]`. `then` is called when the geometry has been changed."""
    name = draft["crack"]["geometry"]
    model = KINDS[name]

    def choose(value: str) -> None:
        draft["crack"] = offered(KINDS[value])
        if then:
            then()

    # The handbook's tile stands for whichever of its shapes is chosen.
    shape = name if name in HANDBOOK else next(iter(HANDBOOK))
    kinds = [
        Option(shape, Text(f"便覧の {IN_THE_PAPER} 形状", "Handbook shapes"), _handbook_picture),
        Option("polynomial", KINDS["polynomial"].short_name, partial(_curve_picture, False)),
        Option("table", KINDS["table"].short_name, partial(_curve_picture, True)),
        _option("infinite_plate"),
    ]
    title = Text("補正係数 F の与え方", "Where F comes from")
    steps: list[Step] = [Gallery(title, _GEOMETRY, kinds, choose, overview)]
    if name in HANDBOOK:
        title = Text("き裂形状の分類", "Shapes")
        shapes = [_option(key) for key in HANDBOOK]
        steps.append(Gallery(title, _GEOMETRY, shapes, choose, first_page=IN_THE_PAPER))
    if name == "table":
        steps.append(Points(model.caption, _POINTS, (Axis("a/W"), Axis("F"))))
    fields = [path for path in fields_of(model, ("crack",)) if path != _POINTS]
    fields.sort(key=lambda path: path[-1] == "B")
    if name in ("polynomial", "table"):
        return [*steps, Form(model.caption, fields, overview=_defined_picture)]
    return [*steps, Form(model.caption, fields, _detail)]


def _detail(case: Any) -> Panel:
    """The chosen shape in detail, over its range (the paper's Fig. 9)."""
    lines = [Text("範囲:", "Range:")]
    for part in case.crack.range_parts():  # a line breaks only between inequalities
        longer = join(" " if lines[-1].en.endswith(":") else ", ", [lines[-1], part])
        lines[-1:] = (
            [longer] if cells(longer.en) <= _DETAIL_CELLS else [lines[-1], join("", [part])]
        )
    return Stack([case.crack.sketch("tall"), Notes(lines, Colour.CYAN)])


def _defined_picture(case: Any) -> Panel:
    """The body beside the curve of the user's own F (the paper's Fig. 11)."""
    equation = Notes([case.crack.equation], Colour.CYAN)
    return Stack([Beside([overview(case), factor_graph(case.crack)], [2, 3]), equation])


def _icon(name: str) -> Sketch:
    model = KINDS[name]
    return model.model_validate(offered(model)).sketch("icon")


def _option(name: str) -> Option:
    return Option(name, KINDS[name].short_name, partial(_icon, name))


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
