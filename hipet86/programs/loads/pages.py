"""The pictures of a counted history."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from hipet86.calc.fatigue.counting import LEAST_KAPPA, TWO_PARAMETER, Method
from hipet86.calc.fatigue.spectrum import probits
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis, Beside, Graph, Grid, Notes, Page, Panel, Series, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Value, value_grid
from hipet86.handbook.history import HISTORY, history_graph
from hipet86.programs.loads.case import MEASURES, METHODS
from hipet86.programs.loads.counted import Counted
from hipet86.programs.loads.damage_page import in_unit, spectra, staircase

_COLOURS = (Colour.CYAN, Colour.GREEN, Colour.YELLOW, Colour.RED, Colour.MAGENTA)
_PERCENTS = (0.01, 0.1, 1, 5, 20, 50, 80, 95, 99, 99.9, 99.99, 99.999, 99.9999)
# The other two have the same ranges as rainflow and ranges.
_COMPARED: tuple[Method, ...] = ("rainflow", "ranges", "extrema", "maxima", "minima", "crossing")


def pages(counted: Counted, values: Sequence[Value], statistics: Sequence[Value]) -> list[Page]:
    cycles, unit = counted.cycles, counted.case.unit
    read = Notes([counted.reading.summary] if counted.reading else [], Colour.CYAN)
    grids = Beside([value_grid(values[:4]), value_grid(values[4:])])
    history, samples, reading = counted.case.history, counted.samples, counted.reading
    graph = history.graph((samples, reading)) if history and reading else history_graph(samples)
    found = [Page(HISTORY, Stack([in_unit(graph, unit), grids, read]))]
    if not len(counted.cycles.counts):
        return found
    method = " (" + Text("", "") + METHODS[counted.case.method] + ")"
    histogram = Beside([_histogram(counted), Stack([Notes([""]), value_grid(statistics)])], [2, 1])
    found += [
        Page(Text("頻度分布", "Histogram") + method, histogram),
        Page(
            Text("累積頻度", "Cumulative spectrum") + method,
            spectra([staircase(cycles.ranges, cycles.counts)], unit),
        ),
    ]
    if counted.case.method in TWO_PARAMETER:
        found.append(Page(Text("相関表", "Matrix") + method, _matrices(counted)))
    return [
        *found,
        Page(Text("計数法の比較", "The methods side by side"), _compared(counted)),
        Page(Text("正規確率紙", "Probability paper") + method, _probability(counted)),
    ]


def _along(counted: Counted) -> Axis:
    return Axis(MEASURES[counted.case.distribution], counted.case.unit)


def _histogram(counted: Counted) -> Graph:
    found, width = counted.distribution, counted.record.classes.width
    tall = found.h.max() > 100 * found.h[found.h > 0].min()
    floor = 0.5 if tall else 0.0
    x = found.middles[:, None] + width * np.array([-0.5, -0.5, 0.5, 0.5])
    y = np.maximum(found.h[:, None] * np.array([0, 1, 1, 0]), floor)
    upward = Axis("h", Text("半サイクル", "half cycles"), log=bool(tall), low=floor)
    return Graph(_along(counted), upward, [Series(x.ravel(), y.ravel())])


def _matrices(counted: Counted) -> Panel:
    """A square in each cell: the larger, the more cycles."""
    square = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1), (np.nan, np.nan)])
    graphs = []
    for rows, columns in (("maximum", "minimum"), ("amplitude", "mean")):
        y, x, counts = counted.matrix(rows, columns)
        digits = np.log10(2 * counts) + 1
        halves = 0.45 * counted.record.classes.width * digits / digits.max()
        corners = np.column_stack([x, y])[:, None] + halves[:, None, None] * square
        decades = np.clip(np.floor(np.log10(counts)), 0, 3).astype(int)
        names = ("< 10", "< 100", "< 1000", "≧ 1000")
        series = [
            Series(
                corners[decades == n, :, 0].ravel(),
                corners[decades == n, :, 1].ravel(),
                names[n],
                _COLOURS[n],
            )
            for n in np.unique(decades)
        ]
        along = Axis(MEASURES.get(columns, Text("平均", "Mean")), counted.case.unit)
        graphs.append(Graph(along, Axis(MEASURES[rows], counted.case.unit), series))
    note = Text("四角の大きさと色はサイクル数です", "A square's size and colour give its cycles.")
    return Stack([Beside(graphs), Notes([note], Colour.CYAN)])


def _compared(counted: Counted) -> Panel:
    record, series, rows = counted.record, [], []
    styles = zip(_COMPARED, cycle(_COLOURS), Dash)
    for method, colour, dash in styles:
        cycles = record.count(method, counted.case.residue)
        series.append(staircase(cycles.ranges, cycles.counts, METHODS[method], colour, dash))
        damage = counted.damage(cycles)
        cubes = float(cycles.counts @ cycles.ranges**3) if damage is None else damage
        verdict = Text("適", "yes") if record.suits(method) else Text("不適", "no")
        total = short(cycles.counts.sum(), 9)
        rows.append([METHODS[method], total, short(cubes, 4), f"> {LEAST_KAPPA[method]}", verdict])
    header: list[Words] = [
        Text("計数法", "Method"),
        Text("サイクル数", "Cycles"),
        Text("損傷度", "Damage") if counted.case.sn else Text("Σ n·範囲³", "Σ n·range³"),
        Text("表 3 の κ", "Table 3's κ"),
        f"κ = {record.kappa:.2f}",
    ]
    return Stack([spectra(series, counted.case.unit), Grid(rows, [header])])


def _probability(counted: Counted) -> Graph:
    found = counted.distribution
    places = probits(found.empirical)
    ticks = list(zip(probits(np.array(_PERCENTS) / 100).tolist(), map(str, _PERCENTS), strict=True))
    low, high = min(np.nanmin(places), -0.9) - 0.2, max(np.nanmax(places), 0.9) + 0.2
    series = [
        Series(found.middles, places, Text("経験分布", "empirical"), Colour.YELLOW, None, "cross"),
        Series(found.middles, probits(found.smoothed), Text("平滑化", "smoothed")),
    ]
    upward = Axis("F", "%", low=low, high=high, ticks=ticks)
    return Graph(_along(counted), upward, series)
