"""Tables and diagrams of quantities along x."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.piecewise import Extreme, Piecewise, Places
from hipet86.calc.stress.transfer import Mechanism
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, short
from hipet86.core.restating import Measured
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis, Graph, Grid, Mark, Notes, Panel, Series, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Probe, Quantity, Table, Value
from hipet86.handbook.members.case import POSITION, Output, Support

X = Quantity("x", POSITION + " x", "mm")
_GRAPH_POINTS = 400
_NOISE = 1e-11  # of a quantity's largest value: anything smaller is rounding, and reads as 0
_GRID_ROWS = 8

Columns = Callable[[Array], dict[Quantity, Array]]


@contextmanager
def explained_failures() -> Iterator[None]:
    try:
        yield
    except Mechanism as loose:
        problem = Text(
            "不安定な構造です。x = {start}〜{end} mm が自由に動きます。支持を追加してください",
            "unstable: x = {start} to {end} mm is a mechanism, free to move; add a support",
        )
        where = {"start": short(loose.start), "end": short(loose.end)}
        raise InputError(problem.format(**where), ("support",)) from None
    except poly.TooManyPieces:
        problem = Text(
            "分割数が上限 {most} を超えます。寸法の単位を確認してください",
            "would need more than {most} pieces; check the dimensions and their units",
        )
        raise InputError(problem.format(most=poly.MAX_PIECES), ("span",)) from None


def denoised(values: Array, magnitude: float) -> Array:
    """Set to 0, in place, the values that are only rounding beside `magnitude`."""
    values[(values <= _NOISE * magnitude) & (values >= -_NOISE * magnitude)] = 0.0
    return values


def sampled(curve: Piecewise, places: Places) -> Array:
    return denoised(curve(places), curve.magnitude)


def stations(columns: Columns, output: Output, joints: Array, breaks: Array) -> Table:
    if output.at is None:
        even = poly.evenly_divided(joints, output.points_per_span)
        x = poly.distinct(np.concatenate([even, breaks]))
    else:
        x = np.array(output.at)
    return Table("stations", Text("各位置の値", "Stations"), {X: x} | columns(x))


def probe(columns: Columns, length: float) -> Probe:
    def at(x: float) -> list[Value]:
        return [Value(quantity, float(v[0])) for quantity, v in columns(np.array([x])).items()]

    return Probe(X, 0.0, length, at)


def peak_values(quantity: Quantity, peak: Extreme) -> list[Value]:
    place = Quantity(f"{quantity.name}_x", Text("  その位置 x", "  at x"), "mm")
    return [Value(quantity, abs(peak.value)), Value(place, peak.x)]


def reaction_table(supports: Sequence[Support], forces: dict[Quantity, Array]) -> Table:
    """A row for each support but the hinges, in the order of the case."""
    rows = [index for index, support in enumerate(supports) if not support.is_hinge]
    columns = {X: np.array([supports[index].x for index in rows], dtype=float)}
    for quantity, values in forces.items():
        columns[quantity] = denoised(values[rows], np.abs(values).max(initial=0.0))
    return Table("reactions", Text("支点反力", "Reactions"), columns)


def reaction_panel(table: Table) -> Panel:
    """The first rows, for a page; the text report has them all."""
    columns = ([Measured(n, unit=q.unit) for n in column] for q, column in table.columns.items())
    rows = list(zip(*columns, strict=True))
    header = [quantity.label for quantity in table.columns]
    units = [f"({quantity.unit})" for quantity in table.columns]
    shown = rows if len(rows) <= _GRID_ROWS else rows[: _GRID_ROWS - 1]
    more = Text("ほか {n} 支点は数値表に", "{n} more are in the tables").format(
        n=len(rows) - len(shown)
    )
    grid = Grid(shown, [header, units], align="r")
    return grid if shown is rows else Stack([grid, Notes([more])])


def series(
    curve: Piecewise,
    label: Words = "",
    colour: Colour = Colour.CYAN,
    dash: Dash = Dash.SOLID,
    ordinates: bool = False,
) -> Series:
    places = Places.throughout(curve.edges, _GRAPH_POINTS)
    x, y = places.positions(curve.edges), sampled(curve, places)
    if ordinates:
        x, y = np.pad(x, 1, mode="edge"), np.pad(y, 1)
    return Series(x, y, label, colour, dash, ordinates=ordinates)


def extremes(*curves: Piecewise) -> list[Mark]:
    """The highest and the lowest point of the curves together, where they are not zero."""
    high = max((curve.highest for curve in curves), key=lambda peak: peak.value)
    low = min((curve.lowest for curve in curves), key=lambda peak: peak.value)
    size = max(abs(high.value), abs(low.value))
    peaks = [high] if high.value - low.value <= 1e-6 * size else [high, low]
    peaks.sort(key=lambda peak: -abs(peak.value))
    return [Mark(x, y, short(y, 4)) for x, y in peaks if abs(y) > 1e-6 * size]


def diagram(
    axis: Axis, lines: Sequence[Series], marks: Sequence[Mark], *, bottom: bool = False
) -> Graph:
    """Only the `bottom` one of a stack carries the label of x."""
    length = float(lines[0].x[-1])
    along = Axis(X.label if bottom else "", X.unit, low=0.0, high=length)
    return Graph(along, axis, lines, marks)
