"""The pages of a shell's result."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hipet86.calc.stress.shell_model import HeadResponse, Response, ShellSolution
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis, Beside, Graph, Notes, Page, Panel, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Quantity, Table, Value, value_grid
from hipet86.handbook.members import report as member
from hipet86.programs.shell import quantities as q
from hipet86.programs.shell.case import ShellCase
from hipet86.programs.shell.head_sketches import deformed_head
from hipet86.programs.shell.sketches import structure

_STRESS = Text("応力", "Stress")
_ALL_FACES: dict[Quantity, Words] = {
    q.MERIDIONAL_INNER: Text("子午線 内", "merid. in"),
    q.MERIDIONAL_OUTER: Text("子午線 外", "merid. out"),
    q.HOOP_INNER: Text("周 内", "hoop in"),
    q.HOOP_OUTER: Text("周 外", "hoop out"),
}
_THRUST_ONLY = Text(
    "closed はふたの推力だけです。ふたと継目の応力には head を使います",
    "closed models the cap's thrust alone; for its stress and the corner's, set head",
)


def _stresses(
    part: Response, title: Words, names: dict[Quantity, Words], *, bottom: bool = False
) -> Graph:
    curves = {quantity: getattr(part, quantity.name) for quantity in names}
    lines = [
        member.series(
            curve,
            names[quantity],
            Colour.GREEN if quantity in (q.HOOP_INNER, q.HOOP_OUTER) else Colour.CYAN,
            Dash.SOLID if quantity in (q.MERIDIONAL_INNER, q.HOOP_INNER) else Dash.DASHED,
        )
        for quantity, curve in curves.items()
    ]
    marks = member.extremes(*curves.values())
    return member.diagram(Axis(title, "MPa"), lines, marks, bottom=bottom)


def _with_head(graph: Graph, head: HeadResponse, end: float) -> Graph:
    """The graph of all faces carried on over the head, as seen along the axis."""
    beyond = _stresses(head, _STRESS, _ALL_FACES)
    lines = [
        replace(line, x=np.append(line.x, head.x(more.x)), y=np.append(line.y, more.y))
        for line, more in zip(graph.series, beyond.series, strict=True)
    ]
    marks = [*graph.marks, *(m._replace(x=float(head.x(np.array([m.x]))[0])) for m in beyond.marks)]
    marks.sort(key=lambda mark: mark.y)
    return replace(
        graph, x=replace(graph.x, high=end), series=lines, marks=marks[:1] + marks[1:][-1:]
    )


def _head_page(head: HeadResponse) -> Page:
    graph = _stresses(head, _STRESS, _ALL_FACES)
    graph = replace(graph, x=replace(graph.x, label=q.ARC.label))
    return Page(
        Text("鏡板の応力", "Stress in the head"), Beside([deformed_head(head), graph], [1, 2])
    )


def pages(
    case: ShellCase,
    solution: ShellSolution,
    exact: ShellSolution,
    values: Sequence[Value],
    reactions: Table,
) -> list[Page]:
    def single(quantity: Quantity, *, bottom: bool = False) -> Graph:
        curve = getattr(solution, quantity.name)
        lines = [member.series(curve, ordinates=quantity is q.MOMENT)]
        if solution is not exact:
            true = getattr(exact, quantity.name)
            lines = [
                member.series(curve, Text("原論文の解法", "original")),
                member.series(true, Text("厳密解", "exact"), Colour.GREEN, Dash.DASHED),
            ]
        return member.diagram(quantity.axis(), lines, member.extremes(curve), bottom=bottom)

    deformed = structure(case, solution)
    everything = _stresses(solution, _STRESS, _ALL_FACES, bottom=True)
    if solution.head:
        everything = _with_head(everything, solution.head, deformed.x_range[1])
    faces: dict[Quantity, Words] = {q.MERIDIONAL_INNER: q.INNER, q.MERIDIONAL_OUTER: q.OUTER}
    meridional = _stresses(solution, q.MERIDIONAL, faces)
    hoop = _stresses(solution, q.HOOP, {q.HOOP_INNER: q.INNER, q.HOOP_OUTER: q.OUTER}, bottom=True)
    note: list[Panel] = [Notes([_THRUST_ONLY], Colour.CYAN)] * any(
        v.quantity is q.END_CAP for v in values
    )
    figures = value_grid([value for value in values if value.quantity is not q.END_CAP])
    found = [
        Page(Text("変形と応力", "Deformation and stress"), Stack([deformed, everything, *note])),
        Page(
            Text("変位と曲げモーメント", "Displacement and moment"),
            Stack([single(q.DISPLACEMENT), single(q.MOMENT, bottom=True)], [9, 10]),
        ),
        Page(Text("内外面の応力", "Stress on both faces"), Stack([meridional, hoop], [9, 10])),
        Page(
            Text("最大値と反力", "Extremes and reactions"),
            Stack(
                [
                    structure(case),
                    Beside([figures, member.reaction_panel(reactions)], [4, 5]),
                    *note,
                ]
            ),
        ),
    ]
    if solution.head:
        found.append(_head_page(solution.head))
    if case.additions:
        axial = single(q.AXIAL_DISPLACEMENT, bottom=True)
        found.append(Page(q.AXIAL_DISPLACEMENT.label, Stack([structure(case), axial], [1, 1])))
    return found
