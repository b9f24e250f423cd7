"""Plane geometry for sketches and graphs: arcs, arrowheads, markers and hatching."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from hipet86.core.numbers import Array

ARROWHEAD = 7  # dots


def arc(x: float, y: float, radius: float, start: float = 0, end: float = 360) -> Array:
    """Points on a circle between two angles, in degrees, anticlockwise from the x axis."""
    angles = np.radians(np.linspace(start, end, max(int(abs(end - start) / 7.5), 2) + 1))
    return np.column_stack([x + radius * np.cos(angles), y + radius * np.sin(angles)])


def unit(vector: ArrayLike) -> Array:
    array = np.asarray(vector, dtype=float)
    length = float(np.hypot(*array))
    return array / length if length else np.array([1.0, 0.0])


def normal(direction: Array) -> Array:
    return np.array([-direction[1], direction[0]])


def arrowhead(direction: ArrayLike, size: float = ARROWHEAD) -> Array:
    """Barb, tip and barb, with the tip at the origin."""
    along = unit(direction) * size
    return np.array([-along + normal(along) * 0.36, (0, 0), -along - normal(along) * 0.36])


def hatching(rings: Sequence[Array], spacing: float, angle: float = 45) -> Array:
    """Parallel segments [segment, end, xy] inside the rings; a ring within a ring is a hole."""
    ends = [np.roll(ring, -1, axis=0) for ring in rings]
    return ruled(np.concatenate(rings), np.concatenate(ends), spacing, angle)


def ruled(
    start: Array, end: Array, spacing: float, angle: float, band: tuple[float, float] | None = None
) -> Array:
    """The same, within edges that are in any order. `band` limits the lines, across their run."""
    along = np.array([np.cos(np.radians(angle)), -np.sin(np.radians(angle))])
    across = normal(along)
    v0, v1, u0, u1 = start @ across, end @ across, start @ along, end @ along
    low, high = band or (v0.min(), v0.max())
    levels = spacing * np.arange(np.ceil(low / spacing), high / spacing)
    line, edge = np.nonzero((v0 <= levels[:, None]) != (v1 <= levels[:, None]))
    v = levels[line]
    u = u0[edge] + (u1 - u0)[edge] * (v - v0[edge]) / (v1 - v0)[edge]
    order = np.lexsort((u, line))
    return np.asarray(u[order, None] * along + v[order, None] * across).reshape(-1, 2, 2)


def _lines(*lines: Sequence[tuple[float, float]]) -> list[Array]:
    return [np.array(line, dtype=float) for line in lines]


MARKERS = {
    "circle": [arc(0, 0, 3)[::4]],
    "square": _lines([(-2, -2), (2, -2), (2, 2), (-2, 2), (-2, -2)]),
    "triangle": _lines([(0, -3), (3, 2), (-3, 2), (0, -3)]),
    "cross": _lines([(-2, 0), (2, 0)], [(0, -2), (0, 2)]),
}
