"""The tables and figures of GOST 25.101-83 that survive, counted from stand-in records."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from hipet86.calc.fatigue.counting import LEAST_KAPPA, Method, Record, crossing_amplitudes
from hipet86.calc.fatigue.spectrum import Distribution, probits
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis, Beside, Graph, Grid, Notes, Panel, Series, Stack, styles
from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.sketch import OUTLINE, Sketch
from hipet86.paper.live import Drawn, columns, example, values
from hipet86.programs.loads.case import METHODS, LoadsCase

# Appendix 3's half cycles by interval of amplitude, in the order of its Fig. 2.
PRINTED_COUNTS: dict[Method, Sequence[int]] = {
    "ranges": (19, 23, 15, 1, 1, 0, 0, 0),
    "rainflow": (31, 12, 7, 0, 5, 2, 1, 1),
    "extrema": (9, 12, 9, 7, 4, 3, 1, 2),
    "crossing": (9, 8, 6, 5, 3, 2, 2, 1),
}
# Appendix 4's curve, which was drawn by hand.
PRINTED_SMOOTH = np.array([5210, 6064, 6627, 7257, 7710, 8023, 8340, 8850, 9370, 9790]) / 1e4
_CLAUSES: dict[Method, str] = {
    "crossing": "2.2.2",
    "extrema": "3.2.1",
    "maxima": "3.2.2",
    "minima": "3.2.3",
    "ranges": "3.2.4",
    "range_mean": "3.3.1",
    "full_cycles": "3.3.3",
    "rainflow": "3.3.3",
}
_STAND_IN = Text(
    "規格の波形は失われています。これは表の度数に合わせた代用品です。",
    "The standard's record is lost. This stand-in is made to suit its counts.",
)
_AMPLITUDE = Axis(Text("振幅/Δ", "Amplitude/Δ"), low=0.0)
_PERCENTS = (10, 20, 30, 50, 70, 80, 90, 95, 98, 99, 99.5)


def record(name: str) -> Record:
    case = example(name).case
    assert isinstance(case, LoadsCase)
    return Record(np.array(case.samples, float), case.classes)


def _noted(panel: Panel, *notes: Words) -> Panel:
    return Stack([panel, Notes(notes, Colour.CYAN)])


def scope() -> Panel:
    header: list[Words] = [Text("計数法", "Method"), Text("項", "Clause"), "κ"]
    rows: list[list[Words]] = [
        [METHODS[method], clause, f"{LEAST_KAPPA[method]:.1f} < κ ≦ 1"]
        for method, clause in _CLAUSES.items()
    ]
    meaning = Text("κ = 平均レベルを横切る回数/極値の数", "κ = crossings of the mean level/extrema")
    return _noted(Grid(rows, [header], "l"), "", meaning)


def _history(own: Record) -> Graph:
    """In classes, so that every whole number is a boundary."""
    levels = (own.samples - own.classes.low) / own.classes.width
    places, ends = np.arange(1.0, len(levels) + 1), np.array([0.0, len(levels) + 1])
    median = np.full(2, (own.median - own.classes.low) / own.classes.width)
    series = [
        Series(places, levels),
        Series(ends, median, Text("極値の中央値", "median of extrema"), Colour.GREEN, Dash.CENTRE),
    ]
    upward = Axis(Text("荷重/Δ", "Load/Δ"), low=0.0, high=own.classes.count + 1.0)
    return Graph(Axis(Text("極値の番号", "Extremum"), low=0.0, high=ends[1]), upward, series)


def history(name: str) -> Drawn:
    own = record(name)
    numbers = {"kappa": f"{own.kappa:.2f}", "extrema": len(own.levels)}
    return Drawn(_noted(_history(own), _STAND_IN), numbers)


def crossing_figure() -> Panel:
    own = record("gost-crossing")
    tops = np.arange(1.0, own.classes.count + 1)
    bars = np.column_stack([0 * tops, own.crossings, np.nan * tops]).ravel()
    counts = Graph(
        Axis(Text("上向きの交差", "Upward crossings"), low=0.0),
        Axis(Text("境界", "Boundary"), low=0.0, high=tops[-1] + 1),
        [Series(bars, np.repeat(tops, 3), colour=Colour.YELLOW)],
    )
    return _noted(Beside([_history(own), counts], [3, 2]), _STAND_IN)


def crossing_columns() -> dict[str, Array]:
    """By class; but the amplitudes go by classes from the median. NaN stands for a dash."""
    own = record("gost-crossing")
    steps, index = np.abs(np.diff(own.crossings, prepend=0)), np.arange(own.classes.count)
    halves = crossing_amplitudes(own.crossings, own.median_class)
    return {
        "crossings": own.crossings,
        "steps": steps,
        "maxima": np.where(index > own.median_class, steps, np.nan),
        "minima": np.where(index < own.median_class, steps, np.nan),
        "amplitudes": np.append(halves, np.full(len(index) - len(halves), np.nan)),
    }


def crossing_table() -> Panel:
    header: list[Words] = [
        "i",
        Text("交差", "Crossings"),
        Text("差", "Difference"),
        Text("極大", "Maxima"),
        Text("極小", "Minima"),
        Text("振幅 iΔ", "Amplitude iΔ"),
    ]
    rows = [
        [str(i), *("-" if np.isnan(count) else short(count) for count in row)]
        for i, row in enumerate(zip(*crossing_columns().values(), strict=True), start=1)
    ]
    note = Text(
        "中央値は階級 {i}。振幅の度数は半サイクルです。",
        "The median is in class {i}. Amplitudes are counted in half cycles.",
    )
    return _noted(
        Grid(rows, [header], "r"), "", note.format(i=record("gost-crossing").median_class + 1)
    )


def counted(method: Method) -> Distribution:
    """Appendix 3's eight intervals, and a ninth that our record needs. The standard puts an
    amplitude of k classes, by crossings, in interval k.
    """
    own = record("gost-methods")
    cycles = own.count(method)
    amplitudes = cycles.ranges / 2 / own.classes.width - 0.5 * (method == "crossing")
    halves = np.bincount(np.floor(amplitudes).astype(int), 2 * cycles.counts, minlength=9)
    return Distribution(np.arange(0.5, len(halves), dtype=float), halves.astype(float))


def methods_table() -> Drawn:
    rows: list[list[Words]] = []
    misplaced = 0.0
    for method, printed in PRINTED_COUNTS.items():
        found = counted(method)
        misplaced += np.abs(found.h - np.append(printed, 0)).sum()
        rows += [
            [METHODS[method], "h", *map(short, found.h)],
            ["", "H", *map(short, np.cumsum(found.h))],
            ["", "F", *(f"{share:.3f}" for share in found.empirical)],
        ]
    grid = Grid(rows, [["", "k", *map(str, range(1, 10))]], "llr")
    note = Text(
        "h と H は半サイクルの数。規格の表は k = 8 までです。",
        "h and H count half cycles. The standard's table ends at k = 8.",
    )
    return Drawn(_noted(grid, "", note), {"misplaced": short(misplaced)})


def _paper(series: Sequence[Series], least: float) -> Graph:
    """Normal probability paper, from `least` per cent up."""
    shown = [percent for percent in _PERCENTS if percent >= least]
    places = probits(np.array(shown) / 100).tolist()
    ticks = list(zip(places, map(str, shown), strict=True))
    return Graph(_AMPLITUDE, Axis("F", "%", low=places[0], high=places[-1], ticks=ticks), series)


def methods_figure() -> Drawn:
    series, cubes = [], {}
    for (method, printed), style in zip(PRINTED_COUNTS.items(), styles(), strict=False):
        found = counted(method)
        theirs = Distribution(found.middles[:-1], np.array(printed, float))
        used = slice(int(np.flatnonzero(printed)[-1]) + 1)
        x = found.middles[used]
        series.append(Series(x, probits(found.empirical[used]), METHODS[method], *style))
        series.append(Series(x, probits(theirs.empirical[used]), "", style[0], None, "cross"))
        cubes[str(method)] = short(float(found.h @ found.middles**3), 3)
    note = Text(
        "線は代用の波形から、印は規格の表から。",
        "Lines: our stand-in record. Marks: the standard's table.",
    )
    return Drawn(_noted(_paper(series, 10), note), cubes)


def statistics() -> dict[str, Array]:
    return columns(example("gost-statistics"), "distribution")


def _across(rows: dict[Words, Sequence[str]]) -> Panel:
    """Appendix 4's form: a column for each interval, five to a band."""
    middles = statistics()["x"]
    rows = {"x/Δ": [short(x) for x in middles]} | rows
    bands: list[Panel] = []
    for start in range(0, len(middles), 5):
        part = slice(start, start + 5)
        numbers = [f"{k:>8}" for k in range(1, len(middles) + 1)]
        body: list[list[Words]] = [[name, *cells[part]] for name, cells in rows.items()]
        bands += [Grid(body, [["k", *numbers[part]]]), Notes([""])]
    return Stack(bands)


def _decimals(shares: Array) -> list[str]:
    return [f"{share:.4f}" for share in shares]


def frequencies() -> Drawn:
    table, found = statistics(), values(example("gost-statistics"))
    limits = [f"{short(x - 0.5)}-{short(x + 0.5)}" for x in table["x"]]
    panel = _across({Text("区間/Δ", "Interval/Δ"): limits, "h": [short(h) for h in table["h"]]})
    return Drawn(panel, {key: short(found[key], 4) for key in ("distribution_mean", "variance")})


def cumulated() -> Panel:
    return _across({"H": [short(total) for total in statistics()["H"]]})


def empirical() -> Panel:
    return _across({"F": _decimals(statistics()["F"])})


def smoothed() -> Drawn:
    table, theirs = statistics(), Text(" (規格)", ", printed")
    rows: dict[Words, Sequence[str]] = {
        "F": _decimals(table["F_smoothed"]),
        "F" + theirs: _decimals(PRINTED_SMOOTH),
        "f": _decimals(table["f"]),
        "f" + theirs: _decimals(np.diff(PRINTED_SMOOTH, prepend=0)),
    }
    gap = np.abs(table["F_smoothed"] - PRINTED_SMOOTH).max()
    return Drawn(_across(rows), {"gap": f"{gap:.3f}"})


def probability_paper() -> Panel:
    table = statistics()
    x, by_hand = table["x"], Text("規格の手描き", "the standard's, by hand")
    series = [
        Series(x, probits(table["F"]), Text("経験分布", "empirical"), Colour.YELLOW, None, "cross"),
        Series(x, probits(table["F_smoothed"]), Text("平滑化", "smoothed")),
        Series(x, probits(PRINTED_SMOOTH), by_hand, Colour.GREEN, None, "circle"),
    ]
    return _paper(series, 30)


def superposed() -> Panel:
    """A small cycle that rides on a large one, in time and as loops of a Masing material."""
    low, high, turn, back = -1.0, 1.0, 0.7, -0.55

    def branch(start: Array, stress: float) -> Array:
        change = np.linspace(0, stress - start[1], 40)
        return np.asarray(start + np.column_stack([0.35 * change + 0.16 * change**3, change]))

    first = np.array([-1.0, low])
    rise, to_turn = branch(first, high), branch(first, turn)
    dip = branch(to_turn[-1], back)
    loops, trace = Sketch("stretch"), Sketch("stretch")
    loops.line(np.vstack([rise, branch(rise[-1], low)]), Colour.CYAN)
    loops.line(np.vstack([dip, branch(dip[-1], turn)]), Colour.MAGENTA)
    for point, name, side in (
        (first, "1, 5", "s"),
        (dip[0], "2", "nw"),
        (dip[-1], "3", "sw"),
        (rise[-1], "4", "ne"),
    ):
        loops.label(point, name, side)
    points = np.array([(-1, low), (-0.5, turn), (-0.1, back), (0.4, high), (1, low)])
    trace.line(points, Colour.CYAN)
    closing = points[2] + (points[3] - points[2]) * (turn - back) / (high - back)
    trace.line([points[1], closing], Colour.MAGENTA, Dash.DASHED)
    for number, point in enumerate(points, start=1):
        trace.label(point, str(number), "s" if number % 2 else "n")
    for sketch, along in ((trace, "t"), (loops, "ε")):
        corner = (-1.25, -1.25)
        sketch.line([(-1.25, 1.15), corner, (1.15, -1.25)], OUTLINE)
        sketch.label(sketch.arrow((-1.25, 1.15), (0, 10), OUTLINE, from_point=True), "σ", "e")
        sketch.label(sketch.arrow((1.15, -1.25), (10, 0), OUTLINE, from_point=True), along, "n")
    note = Text(
        "サイクル 2-3-2 は、サイクル 1-4-5 に乗っています。",
        "The cycle 2-3-2 rides on the cycle 1-4-5.",
    )
    return _noted(Beside([trace, loops]), note)


DIAGRAMS = {
    "rain_history": partial(history, "gost-statistics"),
    "scope": scope,
    "crossing_figure": crossing_figure,
    "crossing_table": crossing_table,
    "methods_table": methods_table,
    "methods_history": partial(history, "gost-methods"),
    "methods_figure": methods_figure,
    "frequencies": frequencies,
    "cumulated": cumulated,
    "empirical": empirical,
    "smoothed": smoothed,
    "probability_paper": probability_paper,
    "superposed": superposed,
}
