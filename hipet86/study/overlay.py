"""A user's own measured points, from a file, laid over any graph."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import PurePath
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, Mask, parse_number, short
from hipet86.core.restating import unit_in_brackets
from hipet86.core.text import Text, Words, join, printable, say, shorten
from hipet86.core.typed_units import convert, plain_signs
from hipet86.core.units import from_shown, showing
from hipet86.drawing.page import Axis, Beside, Graph, Marker, Page, Panel, Series, Stack
from hipet86.drawing.scene import Colour
from hipet86.forms.case import LARGEST
from hipet86.measured.table import Reading
from hipet86.programs.menu import Solved
from hipet86.study.comparison import leaves

MOST_POINTS = 10_000  # each is a marker, for a pen to draw
_COLOURS = (Colour.RED, Colour.GREEN, Colour.MAGENTA, Colour.WHITE)
_MARKERS: tuple[Marker, ...] = ("square", "circle", "triangle", "cross")


class PlacedGraph(NamedTuple):
    page: int  # from 0
    graph: Graph

    @property
    def roles(self) -> list[Words]:
        """What the two columns hold: across, then up."""
        return [self.graph.x.label or "x", self.graph.y.label or "y"]

    @property
    def name(self) -> Text:
        across, up = self.roles
        return join(Text(" 対 ", " against "), [up, across])


@dataclass(frozen=True)
class Overlaid(Solved):
    bare: Solved | None = None  # the same, with no points


def graphs_of(pages: Sequence[Page]) -> list[PlacedGraph]:
    """In the order in which users number them."""
    return [
        PlacedGraph(number, leaf)
        for number, page in enumerate(pages)
        for leaf in leaves(page.body)
        if isinstance(leaf, Graph)
    ]


def measured_series(graph: Graph, reading: Reading, file: str) -> Series:
    """The two columns that were read, in the graph's own measure and in a look of their own."""
    with InputError.within(file):
        if len(reading.lines) > MOST_POINTS:
            problem = Text(
                "{n:,} 点あります。重ねられるのは {most:,} 点までです",
                "it has {n:,} points; at most {most:,} can be laid over a graph",
            )
            raise InputError(problem.format(n=len(reading.lines), most=MOST_POINTS))
        x, y = (_along(axis, reading, n) for n, axis in enumerate((graph.x, graph.y)))
    markers, colours = {s.marker for s in graph.series}, {s.colour for s in graph.series}
    marker, colour = min(
        product(_MARKERS, _COLOURS), key=lambda look: (look[0] in markers, look[1] in colours)
    )
    label = Text("測定 ", "measured: ") + shorten(printable(PurePath(file).stem), 16)
    return Series(x, y, label, colour, None, marker)


def _along(axis: Axis, reading: Reading, column: int) -> Array:
    def refuse(bad: Mask, why: Text) -> None:
        if bad.any():
            row = int(bad.argmax())
            where = Text("{line} 行目: {got} は", "line {line}: {got} ")
            got = short(reading.columns[column][row])
            raise InputError(where.format(line=reading.lines[row], got=got) + why)

    too_large = Text("大きすぎて描けません", "is too large to draw")
    refuse(np.abs(reading.columns[column]) > LARGEST**2, too_large)
    values = _in_own_unit(axis, reading, column)
    if axis.log:
        why = Text(
            "対数軸 ({axis}) に描けません。正の値が必要です",
            "cannot be shown on the log axis ({axis}); it must be positive",
        )
        refuse(values <= 0, why.format(axis=axis.label))
    if _is_probability_scale(axis):
        why = Text(
            "確率軸に描けません。0 と 100 % の間が必要です",
            "cannot be shown on the probability axis; it must lie between 0 and 100 %",
        )
        refuse((values / 100 <= 0) | (values >= 100), why)
        return np.array([NormalDist().inv_cdf(value / 100) for value in values])
    return values


def _in_own_unit(axis: Axis, reading: Reading, column: int) -> Array:
    """From the unit in the column's heading or, if it has none, from the one that is shown."""
    with showing("us"):  # which replaces every unit that any system does
        unit = axis.unit or unit_in_brackets(axis.label)
    values, written = reading.columns[column], plain_signs(reading.units[column])
    if written in ("", "-"):
        return from_shown(values, unit)
    if written == say(unit, "ja"):
        return values
    try:
        zero, one = (convert(number, written, unit) for number in (0.0, 1.0))
    except InputError:
        problem = Text(
            '列 "{name}" の単位は、軸 ({axis}) の単位 ({unit}) に換算できません。'
            "数値をそのまま使うには、見出しから単位を除きます",
            'the unit of column "{name}" does not convert to that of the axis {axis} ({unit}); '
            "to use the numbers as they are, take the unit out of the heading",
        )
        name, own = shorten(reading.names[column], 30), unit or Text("なし", "none")
        raise InputError(problem.format(name=name, axis=axis.label, unit=own)) from None
    return zero + (one - zero) * values


def _is_probability_scale(axis: Axis) -> bool:
    """Normal probability paper: each tick stands at the deviate of the percentage that it bears."""
    ticks = [(100 * NormalDist().cdf(at), parse_number(text)) for at, text in axis.ticks or ()]
    return bool(ticks) and all(says and abs(share / says - 1) < 1e-3 for share, says in ticks)


def _grown(axis: Axis, values: Array) -> Axis:
    """A limit that is left open finds the points by itself. A set one moves past them."""
    low, high, least, most = axis.low, axis.high, float(values.min()), float(values.max())
    ends = [end for end in (low, high, least, most) if end is not None]
    margin = 0.03 * (max(ends) - min(ends))
    if low is not None and least < low:
        low = least / 1.2 if axis.log else least - margin
    if high is not None and most > high:
        high = most * 1.2 if axis.log else most + margin
    return replace(axis, low=low, high=high)


def pages_with(pages: Sequence[Page], index: int, points: Series) -> list[Page]:
    """The pages, with the points on the graph at that index of `graphs_of`."""
    passed = -1

    def laid(panel: Panel) -> Panel:
        nonlocal passed
        if isinstance(panel, Stack | Beside):
            return replace(panel, panels=[laid(part) for part in panel.panels])
        if isinstance(panel, Graph):
            passed += 1
            if passed == index:
                x, y = _grown(panel.x, points.x), _grown(panel.y, points.y)
                return replace(panel, x=x, y=y, series=[*panel.series, points])
        return panel

    return [replace(page, body=laid(page.body)) for page in pages]


def solved_with(solved: Solved, index: int, points: Series) -> Overlaid:
    """Every output device draws a result's pages, so each of them shows the points."""
    result = solved.result

    def marked(original: Callable[[float], Sequence[Page]]) -> Callable[[float], Sequence[Page]]:
        return lambda at: pages_with(original(at), index, points)

    probe = result.probe
    if probe and probe.marked:
        probe = replace(probe, marked=marked(probe.marked))
    laid = replace(result, draw=lambda: pages_with(result.pages, index, points), probe=probe)
    return Overlaid(solved.entry, solved.case, laid, solved.worked, without_points(solved))


def without_points(solved: Solved) -> Solved:
    return (solved.bare or solved) if isinstance(solved, Overlaid) else solved
