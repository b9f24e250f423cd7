"""The spectrum against the S-N curve, and which ranges do the damage."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hipet86.calc.fatigue.counting import Classes
from hipet86.calc.fatigue.damage import Curve
from hipet86.core.numbers import Array
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis, Beside, Graph, Notes, Page, Panel, Series, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Value, value_grid
from hipet86.programs.loads.case import MEASURES
from hipet86.programs.loads.loading import Loading

CORRECTED = Text("補正した範囲", "Corrected range")
_STEPS = 400
_BANDS = 20
_DEPTH = 5  # times: the graph goes at least so far below the largest range


def in_unit(graph: Graph, unit: str) -> Graph:
    """With loads up its side, in a unit that only a design curve tells."""
    return replace(graph, y=replace(graph.y, unit=unit)) if unit else graph


def staircase(
    ranges: Array,
    counts: Array,
    label: Words = "",
    colour: Colour = Colour.CYAN,
    dash: Dash = Dash.SOLID,
) -> Series:
    """Ranges against the cycles that reach them, less the steps that are too fine to see."""
    order = np.argsort(ranges)[::-1]
    kept = np.unique(np.geomspace(1, max(len(order), 1), _STEPS).round().astype(int))[: len(order)]
    if len(order) <= _STEPS:
        kept = np.arange(len(order)) + 1
    reached = np.cumsum(counts[order])[kept - 1]
    x = np.repeat(np.append(reached.min(initial=0.5) / 5, reached), 2)[1:]
    return Series(x, np.append(np.repeat(ranges[order[kept - 1]], 2), 0), label, colour, dash)


def spectra(series: Sequence[Series], unit: str, label: Words = MEASURES["range"]) -> Graph:
    along = Axis(
        Text("その範囲以上のサイクル数", "Cycles of that range or more"), log=True, low=0.1
    )
    return Graph(along, Axis(label, unit, low=0.0), series)


def curve_series(curve: Curve, first: float, last: float, label: Words = "") -> Series:
    """Between two lives, through each corner."""
    corners = [curve.knee_cycles]
    if curve.cutoff:
        share = curve.cutoff / curve.knee_stress
        slope = curve.slope if share > 1 else curve.slope_below
        corners.append(curve.knee_cycles * 10 ** min(-slope * np.log10(share), 30))
    lives = np.unique(np.clip([first, *corners, last], first, last))
    return Series(lives, curve.stresses(lives), label, Colour.YELLOW)


def damage_page(loading: Loading, values: Sequence[Value]) -> Page:
    case, cycles = loading.case, loading.cycles
    ranges = loading.corrected(cycles)
    label = CORRECTED if case.mean_stress or case.psi else MEASURES["range"]
    graphs: list[Panel] = [spectra([staircase(ranges, cycles.counts)], case.unit, label)]
    if case.sn and ranges.any():
        graphs = [_against(loading, case.sn.of_ranges, ranges, label)]
    if loading.total_damage:
        graphs.append(_shares(loading, ranges, label))
    numbers = [value for value in values if not isinstance(value.value, str)]
    half = (len(numbers) + 1) // 2
    panels: list[Panel] = [
        Beside(graphs, [3, 2][: len(graphs)]),
        Beside([value_grid(numbers[:half]), value_grid(numbers[half:])]),
    ]
    if case.sn and (design := case.sn.design):
        claim = Text("。適合は主張しません", "; no conformance is claimed")
        panels.append(Notes([design.title + claim], Colour.CYAN))
    title = Text("スペクトルと損傷度", "Spectrum and damage")
    return Page(title if case.sn else Text("累積頻度", "Cumulative spectrum"), Stack(panels))


def _against(loading: Loading, curve: Curve, ranges: Array, label: Words) -> Graph:
    """Once through the loading, and as often as brings the damage to 1."""
    once = staircase(ranges, loading.cycles.counts, Text("1 回分", "one pass"))
    floor = min(ranges.max() / _DEPTH, (curve.cutoff or curve.knee_stress) / 2)
    floor = 10 ** np.floor(np.log10(floor))
    seen = np.count_nonzero(once.y >= floor) + 1
    series = [replace(once, x=once.x[:seen], y=np.maximum(once.y[:seen], floor))]
    if damage := loading.total_damage:
        whole = Text("寿命分", "life")
        series.append(Series(series[0].x / damage, series[0].y, whole, Colour.GREEN, Dash.DASHED))
    last = max(100 * curve.knee_cycles, *(each.x.max() for each in series))
    series.append(curve_series(curve, min(1e4, curve.knee_cycles / 100), last, "S-N"))
    along = Axis(Text("累積サイクル数、寿命", "Cumulative cycles, and life"), log=True)
    return Graph(along, Axis(label, loading.case.unit, log=True, low=floor), series)


def _shares(loading: Loading, ranges: Array, label: Words) -> Graph:
    bands = Classes(0.0, float(ranges.max()) / _BANDS, _BANDS)
    x = bands.middle(np.arange(_BANDS))[:, None] + bands.width * np.array([-0.5, -0.5, 0.5, 0.5])
    damages = np.bincount(bands.of(ranges), loading.damages(loading.cycles), _BANDS)
    y = 100 * damages[:, None] / damages.sum() * np.array([0, 1, 1, 0])
    upward = Axis(Text("損傷度の割合", "Share of damage"), "%", low=0.0)
    bars = Series(x.ravel(), y.ravel(), colour=Colour.MAGENTA)
    return Graph(Axis(label, loading.case.unit, low=0.0), upward, [bars])
