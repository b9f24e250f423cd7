"""Graded triangles, by Delaunay's rule on the corners of a quadtree.

Each region is meshed by itself, so a slit between two of them may be as thin as it likes. A stretch
of boundary that the triangles do not follow is halved until they do.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

import numpy as np

from hipet86.calc.fem.outline import Curve, Outline
from hipet86.core.numbers import Array, Indices, Mask
from hipet86.core.progress import check_cancelled

Sizes: TypeAlias = Callable[[Array], Array]
MOST_CORNERS = 40_000
_FINEST = 1e-5  # feature, beside the whole; Qhull's rounding is not far below
_SMOOTHINGS, _MENDINGS = 2, 8
_QUARTERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


class CannotMesh(ArithmeticError):
    """The shape is too slender, or its features too small beside it."""


@dataclass(frozen=True)
class Mesh:
    points: Array  # the corners
    triangles: Indices
    chains: dict[str, Indices]  # the corners along each curve
    middles: dict[str, Array]  # the point of the curve between each two of those


def mesh_of(outline: Outline, fineness: float) -> Mesh:
    from scipy.spatial import KDTree

    if outline.features[:, 2].min() < _FINEST * np.abs(outline.features[:, :2]).max(
        initial=outline.thickness
    ):
        raise CannotMesh
    size = partial(outline.size, fineness=fineness)
    stations = {name: _stations(curve, size) for name, curve in outline.curves.items()}
    for _ in range(_MENDINGS):
        check_cancelled()
        drawn = [outline.curves[name](t) for name, t in stations.items()]
        every = np.concatenate(drawn)
        # Curves meet at their ends: each such point takes the first index that it has.
        same = KDTree(every).query_ball_point(every, 1e-5 * size(every), return_sorted=True)
        kept, index = np.unique([near[0] for near in same], return_inverse=True)
        splits = np.cumsum([len(points) for points in drawn])[:-1]
        chains = dict(zip(stations, np.split(index, splits), strict=True))
        points, triangles, whole = every[kept], [], True
        for region in outline.regions:
            edges = np.concatenate([sides_along(chains[name]) for name in region])
            points, own = _fill(points, edges, size)
            triangles.append(own)
            sides = side_keys(every_side(own))
            for name in region:
                if (lost := ~np.isin(side_keys(sides_along(chains[name])), sides)).any() and whole:
                    t = stations[name]
                    stations[name] = np.union1d(t, (t[1:] + t[:-1])[lost] / 2)
                    whole = False
        if whole:
            halves = {n: outline.curves[n]((t[1:] + t[:-1]) / 2) for n, t in stations.items()}
            return Mesh(points, np.concatenate(triangles), chains, halves)
    raise CannotMesh


def sides_along(chain: Indices) -> Indices:
    return np.column_stack([chain[:-1], chain[1:]])


def every_side(triangles: Indices) -> Indices:
    """Three to a triangle, each with its lower corner first."""
    return np.sort(triangles[:, [(0, 1), (1, 2), (2, 0)]].reshape(-1, 2), axis=1)


def side_keys(edges: Indices) -> Indices:
    """One number for each side, whichever way it runs."""
    return np.asarray(edges.min(axis=1).astype(np.intp) * (1 << 24) + edges.max(axis=1))


def _stations(curve: Curve, size: Sizes) -> Array:
    """Values of t, a wanted size apart."""
    t = np.linspace(0, 1, 9)
    while len(t) < MOST_CORNERS:
        middles = (t[1:] + t[:-1]) / 2
        steps = np.hypot(*np.diff(curve(t), axis=0).T) / size(curve(middles))
        if steps.max() < 0.3:
            count = np.append(0, np.cumsum(steps))
            return np.interp(np.linspace(0, count[-1], int(np.ceil(count[-1])) + 1), count, t)
        t = np.union1d(t, middles[steps >= 0.3])
    raise CannotMesh


def _inside(points: Array, segments: Array) -> Mask:
    """By the parity of the crossings to the right of each point."""
    order = np.argsort(points[:, 1])
    x, y = points[order].T
    odd = np.zeros(len(points), bool)
    for (x0, y0), (x1, y1) in segments.tolist():
        if y0 != y1:
            band = slice(*y.searchsorted((min(y0, y1), max(y0, y1))))
            odd[band] ^= x[band] < x0 + (y[band] - y0) * (x1 - x0) / (y1 - y0)
    return odd[np.argsort(order)]


def _seeds(segments: Array, size: Sizes) -> Array:
    """The centres of a quadtree's leaves, inside the boundary and clear of it."""
    from scipy.spatial import KDTree

    low, high = segments.min(axis=(0, 1)), segments.max(axis=(0, 1))
    centres, half, leaves = (low + high)[None] / 2, float((high - low).max()) / 2, []
    while len(centres):
        split = 2 * half > 1.35 * size(centres)
        leaves.append(centres[~split])
        half /= 2
        centres = (centres[split, None] + half * _QUARTERS).reshape(-1, 2)
        centres = centres[((centres > low - half) & (centres < high + half)).all(axis=1)]
        if len(centres) > 10 * MOST_CORNERS:
            raise CannotMesh
    seeds = np.concatenate(leaves)
    seeds = seeds[_inside(seeds, segments)]
    rim = np.concatenate([segments[:, 0], segments[:, 1], segments.mean(axis=1)])
    return np.asarray(seeds[KDTree(rim).query(seeds)[0] > 0.6 * size(seeds)])


def _fill(points: Array, edges: Indices, size: Sizes) -> tuple[Array, Indices]:
    """Adds the inner points of one region, and gives its triangles."""
    from scipy.spatial import Delaunay

    segments, rim = points[edges], np.unique(edges)
    own = np.concatenate([points[rim], _seeds(segments, size)])
    if len(own) > MOST_CORNERS:
        raise CannotMesh
    # Far corners keep straight sides off the hull, where Qhull would leave slivers.
    frame = own.mean(axis=0) + 1.5 * np.ptp(own, axis=0).max() * _QUARTERS
    for left in range(_SMOOTHINGS, -1, -1):
        triangles = Delaunay(np.concatenate([own, frame])).simplices.astype(np.intp)
        triangles = triangles[(triangles < len(own)).all(axis=1)]
        triangles = triangles[_inside(own[triangles].mean(axis=1), segments)]
        if left:
            corners, centres = triangles.ravel(), own[triangles].mean(axis=1).repeat(3, axis=0)
            sums = np.column_stack([np.bincount(corners, side, len(own)) for side in centres.T])
            counts = np.bincount(corners, minlength=len(own))
            own[len(rim) :] = sums[len(rim) :] / np.maximum(counts[len(rim) :, None], 1)
    index = np.append(rim, len(points) + np.arange(len(own) - len(rim)))
    return np.concatenate([points, own[len(rim) :]]), index[triangles]
