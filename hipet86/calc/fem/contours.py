"""A field, linear on triangles: along a cut, and at its levels. Segments are [n, end, xy]."""

import numpy as np

from hipet86.calc.fem.mesh import every_side, side_keys
from hipet86.core.numbers import Array, Indices


def sides_of(triangles: Indices) -> tuple[Indices, Indices]:
    """Every side once, and those that only one triangle has."""
    sides = every_side(triangles)
    _, first, counts = np.unique(side_keys(sides), return_index=True, return_counts=True)
    return sides[first], sides[first[counts == 1]]


def _between(ends: Array, offsets: Array) -> Array:
    """Where offsets of opposite sign at the two ends pass through zero."""
    share = offsets[:, :1] / (offsets[:, :1] - offsets[:, 1:])
    return np.asarray(ends[:, 0] + share * (ends[:, 1] - ends[:, 0]))


def cut_at(points: Array, triangles: Indices, values: Array, x: float) -> tuple[Array, Array]:
    """Rising y, and the values, along the line of this x."""
    offsets, slack = points[:, 0] - x, 1e-10 * np.ptp(points[:, 0])
    offsets[np.abs(offsets) < slack] = 0
    sides, known = sides_of(triangles)[0], np.column_stack([points[:, 1], values])
    sides = sides[offsets[sides].prod(axis=1) < 0]
    found = np.concatenate([known[offsets == 0], _between(known[sides], offsets[sides])])
    found = found[np.argsort(found[:, 0])]
    found = found[np.diff(found[:, 0], prepend=-np.inf) > slack]
    return found[:, 0], found[:, 1]


def level_lines(points: Array, triangles: Indices, offsets: Array) -> Array:
    """Where `offsets` is zero."""
    sides = every_side(triangles)
    sides = sides[(offsets[sides[:, 0]] > 0) != (offsets[sides[:, 1]] > 0)]
    return _between(points[sides], offsets[sides]).reshape(-1, 2, 2)


def rim_above(points: Array, rim: Indices, offsets: Array) -> Array:
    """The parts of the boundary where `offsets` is positive; with the level lines, they close."""
    rim = rim[(offsets[rim] > 0).any(axis=1)]
    segments, out = points[rim], offsets[rim] <= 0
    crossed = out.any(axis=1)
    segments[out] = _between(segments[crossed], offsets[rim[crossed]])
    return segments
