"""The Kt chart: a family of curves as in a handbook, with the point marked."""

from functools import partial

import numpy as np

from hipet86.calc.stress.concentration import concentration_factor
from hipet86.calc.stress.concentration_limits import estimated_factor
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Graph, Mark, Series
from hipet86.drawing.scene import Colour, Dash
from hipet86.handbook.notches.notch import Notch

_FAMILY = (0.1, 0.25, 0.5, 1, 2, 4, 8, 12, 20, 30, 50)
_SHARPER = 4  # times the own y, at most
_APART = 0.12  # of the height of the chart
_STEPS = 100
_USUAL_REACH = 0.7  # of x, which is as far as finite elements go
_ESTIMATE = "FEM"


def kt_chart(notch: Notch) -> Graph:
    entry, loading, x, y = notch.entry, notch.loading, notch.x, notch.y
    factor = partial(concentration_factor, loading.fit)
    if not entry.x and loading.y_range:
        ys = np.geomspace(*loading.y_range, _STEPS)
        curve = Series(ys, np.array([factor(x, each) for each in ys]), colour=Colour.WHITE)
        return _marked(Axis(entry.y, log=True, low=ys[0], high=ys[-1]), y, notch, [curve], [])

    reach = min(loading.x_high, _USUAL_REACH if x <= _USUAL_REACH else 1.0)
    xs = np.linspace(0, reach, _STEPS + 1)
    series: list[Series] = []
    marks = []
    for other in _neighbours(notch):
        series.append(Series(xs, factor(xs, other), "" if series else entry.y))
        marks.append(Mark(0.0, float(factor(0.0, other)), short(other), Colour.CYAN))
    if loading.shows_edge and loading.edge:
        shown = xs[xs >= 0.2]
        series.append(
            Series(
                shown,
                np.array([loading.edge(each) for each in shown]),
                Text("板の縁", "edge of the plate"),
            )
        )
    own = f"{entry.y}={short(y, 4)}" if loading.y_range else "Kt"
    series.append(Series(xs, factor(xs, y), own, Colour.WHITE))
    if errors := loading.fit.errors:
        within = np.linspace(errors.x[0], errors.x[-1], _STEPS)
        estimates = estimated_factor(loading.fit, errors, within, y)
        series.append(Series(within, estimates, _ESTIMATE, Colour.GREEN, Dash.DASHED))
    return _marked(Axis(entry.x, low=0.0, high=reach), x, notch, series, marks)


def _neighbours(notch: Notch) -> list[float]:
    """Round values of y near the notch's own, whose curves start far enough apart to letter."""
    if not (limits := notch.loading.y_range):
        return []
    near = [y for y in _FAMILY if limits[0] <= y <= min(limits[1], _SHARPER * max(notch.y, 1))]
    starts = {y: concentration_factor(notch.loading.fit, 0.0, y) for y in (notch.y, *near)}
    room, kept = _APART * (max(starts.values()) - 1), [notch.y]
    for y in reversed(near):
        if all(abs(starts[y] - starts[other]) > room for other in kept):
            kept.append(y)
    return kept[1:]


def _marked(axis: Axis, at: float, notch: Notch, series: list[Series], marks: list[Mark]) -> Graph:
    factor = notch.factor
    floor = 1.0 if factor >= 1 else 0.0
    across, up = np.array([axis.low, at, at]), np.array([factor, factor, floor])
    guide = Series(across, up, colour=Colour.YELLOW, dash=Dash.DOTTED)
    point = Mark(at, factor, f"Kt={short(factor, 4)}")
    return Graph(axis, Axis("Kt", low=floor), [*series, guide], [point, *marks])
