"""A part as named curves, with the element size that it wants at each place."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from hipet86.core.numbers import Array

Curve: TypeAlias = Callable[[Array], Array]  # from t in 0 to 1, to [point, xy]
Place: TypeAlias = Sequence[float] | Array


def line(start: Place, end: Place) -> Curve:
    return lambda t: np.outer(1 - t, start) + np.outer(t, end)


def ellipse(centre: Place, radii: tuple[float, float], start: float, end: float) -> Curve:
    """Between two angles, in radians."""

    def points(t: Array) -> Array:
        angle = start + (end - start) * t
        return np.asarray(np.column_stack([np.cos(angle), np.sin(angle)]) * radii + centre)

    return points


def ends(curve: Curve) -> Array:
    return curve(np.array([0.0, 1.0]))


def radii_along(curve: Curve, count: int = 40) -> Array:
    """[point, (x, y, radius of curvature)]"""
    t, step = np.linspace(0.001, 0.999, count), 1e-3
    before, here, after = (curve(t + shift) for shift in (-step, 0, step))
    (dx, dy), (ddx, ddy) = ((after - before) / 2).T, (after - 2 * here + before).T
    bend = np.maximum(np.abs(dx * ddy - dy * ddx), 1e-30)
    return np.column_stack([here, np.hypot(dx, dy) ** 3 / bend])


@dataclass(frozen=True)
class Outline:
    """Each region is a ring of curves, in any order and direction; neighbours share curves."""

    curves: Mapping[str, Curve]
    regions: Sequence[Sequence[str]]
    features: Array  # [point, (x, y, size)]: such as a radius, or a narrow ligament
    thickness: float  # the size of the body far from them

    def size(self, points: Array, fineness: float) -> Array:
        """`fineness` is the elements to a feature's size."""
        sizes = np.full(len(points), 3.0 * self.thickness)
        for x, y, size in self.features.tolist():
            np.minimum(sizes, size + 2.5 * np.hypot(points[:, 0] - x, points[:, 1] - y), out=sizes)
        return np.asarray(sizes / fineness)
