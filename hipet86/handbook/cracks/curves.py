"""F and K as the crack grows: the sizes to show, and their graphs."""

from collections.abc import Callable, Sequence
from math import inf

import numpy as np

from hipet86.calc.crack.intensity import Geometry
from hipet86.core.numbers import Array, short
from hipet86.drawing.page import Axis, Graph, Mark, Series
from hipet86.drawing.scene import Colour, Dash
from hipet86.handbook.cracks.crack import Crack
from hipet86.handbook.cracks.defined import Table

_TABLE_STEPS, _GRAPH_STEPS = 20, 200
_SHOWN = 0.8  # of a range at whose end F is infinite
_STYLES = ((Colour.CYAN, Dash.SOLID), (Colour.GREEN, Dash.DASHED))
FACTOR = Axis("F = K/σ√(πa)", low=0.0)


def _end(tip: Geometry, a: float) -> float:
    """The largest size to show, in mm: the range's end, or a few times a if it has none."""
    if tip.a_max < inf:
        return tip.a_max
    return 2 * a if tip.range.name == "a" else max(2 * a, 5 * tip.scale)


def _sizes(tip: Geometry, a: float, start: float, end: float, steps: int) -> Array:
    """Even steps, with the kinks and `a` in place of any step that falls on one."""
    even, own = np.linspace(start, end, steps + 1), np.unique([a, *tip.kinks])
    sizes = np.concatenate([own, even[tip.holds(even)]])
    return sizes[np.unique(np.round(sizes / end, 12), return_index=True)[1]]


def table_sizes(tip: Geometry, a: float) -> Array:
    return _sizes(tip, a, tip.a_min, _end(tip, a), _TABLE_STEPS)


def _graph_sizes(tip: Geometry, a: float) -> Array:
    """Sizes that stop short of an end where F is infinite, so that the curve can be read."""
    start, end = tip.a_min, _end(tip, a)
    usual = tip.factor((start + end) / 2)
    near = (end - start) * 1e-4
    if tip.factor(end - near) > 10 * abs(usual) and tip.range.open_end:
        end = max(start + (end - start) * _SHOWN, a)
    first = min(0.1 * end, a) if tip.factor(start + near) > 100 * abs(usual) else start + near
    return _sizes(tip, a, min(first, a), end, _GRAPH_STEPS)


def _graph(
    crack: Crack,
    tips: Sequence[Geometry],
    x: Axis,
    scale: float,
    y: Axis,
    of: Callable[[int, Array], Array],
    asked: float | None,
) -> Graph:
    """A curve for each tip, marked at the crack's own size and at any that is `asked` for.

    `of` gives the value at the tip of that index.
    """
    marked = {crack.a: Colour.YELLOW}
    if asked is not None:
        marked.setdefault(asked, Colour.MAGENTA)
    sizes = np.unique(np.concatenate([_graph_sizes(tips[0], a) for a in marked]))
    series = [
        Series(sizes / scale, of(tip, sizes), name, *style)
        for tip, name, style in zip(range(len(tips)), crack.tip_names, _STYLES, strict=False)
    ]
    if isinstance(crack, Table):
        given = np.array([ratio * crack.W for ratio, _ in crack.points])
        series.append(Series(given / scale, of(0, given), dash=None, marker="cross"))
    levels = [(a, float(of(tip, np.array([a]))[0])) for a in marked for tip in range(len(tips))]
    marks = [Mark(a / scale, level, short(level, 4), marked[a]) for a, level in levels]
    negative = any(line.y.min() < 0 for line in series)
    return Graph(x, Axis(y.label, y.unit, low=None if negative else 0.0), series, marks)


def _held(crack: Crack) -> str:
    return f"  (c = {short(c)} mm)" if (c := getattr(crack, "c", None)) else ""


def factor_graph(crack: Crack, asked: float | None = None, tips: Sequence[Geometry] = ()) -> Graph:
    """F against the crack's ratio, such as a/W (the paper's Fig. 10), or that of other `tips`."""
    tips = tips or crack.tips
    tip = tips[0]
    name = "a (mm)" if tip.range.name == "a" else tip.range.name
    along = Axis(name + _held(crack), low=0.0)
    return _graph(crack, tips, along, tip.scale, FACTOR, lambda i, a: tips[i].factor(a), asked)


def intensity_graph(
    crack: Crack,
    tips: Sequence[Geometry],
    k: Callable[[int, Array], Array],
    axis: Axis,
    asked: float | None,
) -> Graph:
    along = Axis("a (mm)" + _held(crack), low=0.0)
    return _graph(crack, tips, along, 1.0, axis, k, asked)
