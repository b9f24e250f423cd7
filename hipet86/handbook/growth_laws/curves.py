"""A law as a picture: its equation, its log-log curve, and its tile in the gallery."""

from collections.abc import Sequence
from math import inf

import numpy as np

from hipet86.calc.crack.laws import Law
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Equation, Graph, Panel, Series, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.shapes import MARKERS
from hipet86.drawing.sketch import OUTLINE, Sketch
from hipet86.forms.fields import offered
from hipet86.forms.result import Quantity
from hipet86.handbook.growth_laws.law import GrowthLaw
from hipet86.handbook.growth_laws.laws import Table
from hipet86.handbook.growth_laws.modern import RatioTable
from hipet86.handbook.growth_laws.units import K_UNIT, RATE_UNIT

RANGE = Quantity("dK", "ΔK", K_UNIT)
RATE = Quantity("rate", "da/dN", RATE_UNIT)

_USUAL_SPAN = (2.0, 100.0)  # MPa√m, for a law with no ends of its own
_END_GAP = 0.02  # of the span, on the log axis: the curve is upright at its ends
_TILE_EQUATION = 76  # dots
_TILE_RATES = (-11.5, -4.0)  # decades


def equation(model: type[GrowthLaw], colour: Colour = Colour.YELLOW) -> Equation:
    return Equation(r"\frac{da}{dN}=" + model.equation, colour, height=48)


def ends(law: Law, ratio: float) -> tuple[float, float]:
    return float(law.threshold(ratio)), float(law.instability(ratio))


def span(model: GrowthLaw, ratio: float) -> tuple[float, float]:
    """The ΔK worth showing, at all of which a law that has a range gives a finite rate."""
    model = model.resolved
    if isinstance(model, Table):
        return model.points[0][0] * model.k_size, model.points[-1][0] * model.k_size
    threshold, instability = ends(model.law, ratio)
    if isinstance(model, RatioTable):
        return threshold * (1 + 1e-14), instability * (1 - 1e-14)
    low = threshold or min(_USUAL_SPAN[0], instability / 20)
    high = instability if instability < inf else max(_USUAL_SPAN[1], 10 * low)
    gap = (high / low) ** (_END_GAP / 2)
    return low * gap if threshold else low, high / gap if instability < inf else high


def kinks(law: Law, low: float, high: float) -> Array:
    return law.kinks[(law.kinks > low) & (law.kinks < high)]


def _curve(law: Law, ratio: float, low: float, high: float) -> tuple[Array, Array]:
    """ΔK and rate along the law, close-set at both ends, where it bends most."""
    shares = (1 - np.cos(np.linspace(0, np.pi, 161))) / 2
    delta_k = np.union1d(np.clip(low * (high / low) ** shares, low, high), kinks(law, low, high))
    return delta_k, law.rate(delta_k, ratio)


def law_graph(
    model: GrowthLaw,
    ratio: float,
    points: Sequence[Series] = (),
    band: float | None = None,
) -> Graph:
    """Rate against ΔK, kept to any measured `points`; `band` is a factor on either side."""
    model = model.resolved
    law, (low, high) = model.law, span(model, ratio)
    threshold, instability = ends(law, ratio)
    for series in points:
        least, most = series.x.min(), series.x.max()
        low = max(least / 1.5, (threshold + least) / 2)
        high = min(most * 1.5, (instability + most) / 2)
    delta_k, rates = _curve(law, ratio, low, high)
    label = f"R = {short(ratio)}" if model.uses_ratio else ""
    lines = [Series(delta_k, rates, Text("当てはめ", "Fit") if points else label)]
    if band:
        lines += [
            Series(delta_k, rates * band, "±2s", Colour.GREEN, Dash.DOTTED),
            Series(delta_k, rates / band, "", Colour.GREEN, Dash.DOTTED),
        ]
    if isinstance(model, Table):
        corners = np.array([low, *law.kinks, high])
        points = [Series(corners, law.rate(corners, ratio), "", Colour.YELLOW, None, "circle")]
        return Graph(RANGE.axis(log=True), RATE.axis(log=True), [*lines, *points])

    if isinstance(model, RatioTable):
        given = [
            Series(k * model.k_size, r * model.rate_size, "", Colour.YELLOW, Dash.DOTTED, "circle")
            for k, r in (np.array(curve.points).T for curve in model.curve)
        ]
        return Graph(_snug(given), RATE.axis(log=True), [*given, *lines])

    shown = np.concatenate([series.y for series in [*lines, *points]])
    decades = np.log10(shown[(shown > 1e-300) & (shown < 1e300)])
    if not len(decades):
        return Graph(RANGE.axis(log=True), RATE.axis(log=True), lines)
    frame = 10 ** np.array([np.floor(decades.min()), np.floor(decades.max()) + 1])
    limits = [
        Series(np.full(2, at), frame, "", Colour.MAGENTA, Dash.DASHED)
        for at in (threshold, instability)
        if low / 3 < at < high * 3
    ]
    return Graph(_snug([*limits, *lines]), RATE.axis(log=True), [*limits, *lines, *points])


def _snug(series: Sequence[Series]) -> Axis:
    """A ΔK axis that ends at 1, 2 or 5 times a power of ten, rather than at whole decades."""
    x = np.concatenate([item.x for item in series])
    powers = np.arange(np.floor(np.log10(x.min())) - 1, np.log10(x.max()) + 2)
    steps = np.outer(10**powers, (1, 2, 5)).ravel()
    low, high = steps[steps < x.min() * 0.99][-1], steps[steps > x.max() * 1.01][0]
    return Axis(RANGE.label, RANGE.unit, log=True, low=low, high=high)


def axes_sketch() -> Sketch:
    """A unit square with two axes, to draw a small curve in."""
    sketch = Sketch("stretch")
    sketch.line([(0, 1), (0, 0), (1, 0)], OUTLINE)
    return sketch


def on_tile(delta_k: Array, rates: Array) -> Array:
    across = np.log(delta_k / 1.5) / np.log(120 / 1.5)
    up = (np.log10(rates) - _TILE_RATES[0]) / (_TILE_RATES[1] - _TILE_RATES[0])
    return np.column_stack([across, up]).compress((across > -1e-9) & (up >= 0) & (up <= 1), axis=0)


def tile_curve(sketch: Sketch, model: GrowthLaw, ratio: float, colour: Colour) -> None:
    sketch.line(on_tile(*_curve(model.law, ratio, *span(model, ratio))), colour)


def tile(kind: type[GrowthLaw]) -> Panel:
    """A law's picture in the gallery. A second curve shows that it depends on R."""
    model = kind.model_validate(offered(kind))
    return Stack([Equation(kind.equation, height=_TILE_EQUATION), tile_sketch(model)])


def tile_sketch(model: GrowthLaw) -> Sketch:
    model, sketch = model.resolved, axes_sketch()
    if model.uses_ratio and np.less(*ends(model.law, 0.7)):
        tile_curve(sketch, model, 0.7, Colour.GREEN)
    tile_curve(sketch, model, 0.0, Colour.CYAN)
    for point in on_tile(*np.array(model.points).T) if isinstance(model, Table) else ():
        sketch.symbol(point, MARKERS["circle"], Colour.YELLOW)
    return sketch
