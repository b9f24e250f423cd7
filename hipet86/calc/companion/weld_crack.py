"""An edge crack in stress concentration and residual stress (Ohno, Ishiguro, Yamada and Aoki).

The uncracked strip is cut into cells across its depth, in mm. Stresses are in MPa, K in MPa√m.
"""

from dataclasses import dataclass
from math import inf
from typing import Literal

import numpy as np
from numpy.polynomial.polynomial import polyval

from hipet86.calc.crack import graded
from hipet86.calc.crack.laws import Law
from hipet86.core.numbers import Array

DEEPEST = 0.6  # a/W for eq. 4
_CELLS, _MOST_CYCLES = 400, 2000
_EDGE_CRACK = (1.12, -0.231, 10.55, -21.72, 30.39)


class SectionYields(ArithmeticError):
    """The strip cannot carry the load, or goes on ratcheting."""


def cell_edges(depth: float, *marks: float) -> Array:
    """Finest at the notch."""
    return np.union1d(depth * np.linspace(0, 1, _CELLS + 1) ** 2, marks)


def cell_means(profile: Array, edges: Array) -> Array:
    """Of a profile, [point, (depth, value)], that is linear between points; its force is kept."""
    x = np.union1d(edges, profile[:, 0][(profile[:, 0] > 0) & (profile[:, 0] < edges[-1])])
    y = np.interp(x, *profile.T)
    areas = np.diff(x) * (y[1:] + y[:-1]) / 2
    return np.add.reduceat(areas, np.searchsorted(x, edges[:-1])) / np.diff(edges)


def _yielded(trial: Array, widths: Array, limit: float) -> Array:
    """What passes the yield stress is shared evenly by the rest, so that the force is kept."""
    if np.abs(trial).max() <= limit:
        return trial
    force = float(trial @ widths)
    if abs(force) >= limit * widths.sum() * (1 - 1e-9):
        raise SectionYields
    # The force is piecewise linear in the shift, with corners where cells reach the limits.
    corners = np.concatenate([-limit - trial, limit - trial])
    order = np.argsort(corners)
    elastic = np.maximum(np.cumsum(np.concatenate([widths, -widths])[order])[:-1], 0)
    forces = np.append(0, np.cumsum(elastic * np.diff(corners[order]))) - limit * widths.sum()
    return np.clip(trial + float(np.interp(force, forces, corners[order])), -limit, limit)


def shakedown(
    edges: Array, ratios: Array, residual: Array, nominal: tuple[float, float], limit: float
) -> tuple[Array, Array]:
    """Each cell's highest and lowest stress, once the elastic, perfectly plastic strip repeats."""
    widths, swing = np.diff(edges), ratios * (nominal[0] - nominal[1])
    highest = _yielded(residual + ratios * nominal[0], widths, limit)
    for _ in range(_MOST_CYCLES):
        lowest = _yielded(highest - swing, widths, limit)
        before, highest = highest, _yielded(lowest + swing, widths, limit)
        if np.abs(highest - before).max() < 1e-8 * limit:
            return np.maximum(highest, lowest), np.minimum(highest, lowest)
    raise SectionYields


def opening_ratio(highest: Array, lowest: Array) -> Array:
    """U from the local R: eq. 2 and its extensions."""
    ratio = lowest / np.where(highest > 0, highest, 1)
    joined = np.interp(ratio, (-1, 0, 0.5), (0.5, 0.8, 1))
    return np.where(ratio < -1, 1 / (1 - np.minimum(ratio, -1)), joined) * (highest > 0)


def weighted(edges: Array, stresses: Array) -> Array:
    """[kind, edge]: the uniform stress that gives a crack of that depth the same K."""
    angles = np.arcsin(np.minimum(edges / edges[1:, None], 1))
    means = stresses @ np.diff(angles).T * (2 / np.pi)
    return np.asarray(np.hstack([stresses[:, :1], means]))


@dataclass(frozen=True)
class Field:
    edges: Array
    highest: Array
    lowest: Array
    width: float
    _equivalent: Array  # the elastic range, and the effective one

    @classmethod
    def of(cls, edges: Array, extremes: tuple[Array, Array], swing: Array, width: float) -> "Field":
        """`swing` is the elastic range of each cell, which eq. 3 uses."""
        effective = opening_ratio(*extremes) * (extremes[0] - extremes[1])
        return cls(edges, *extremes, width, weighted(edges, np.array([swing, effective])))

    def delta_k(self, a: Array, effective: bool = True) -> Array:
        stress = np.interp(a, self.edges, self._equivalent[int(effective)])
        return np.asarray(polyval(a / self.width, _EDGE_CRACK) * stress * np.sqrt(np.pi * a / 1e3))


@dataclass(frozen=True)
class Growth:
    stop: Literal["length", "fracture", "no_growth"]
    start: float
    end: float
    curve: graded.Curve | None  # on an arrest, it ends just short

    @property
    def cycles(self) -> float:
        return inf if self.stop == "no_growth" else self.curve.cycles[-1] if self.curve else 0.0


def grow(field: Field, law: Law, start: float, end: float) -> Growth:
    """The law takes ΔKeff at R = 0, since closure has been allowed for."""
    from scipy.optimize import brentq

    sizes = field.edges[(field.edges >= start) & (field.edges <= end)]
    ranges = field.delta_k(sizes)
    low, high = max(float(law.threshold(0.0)), 1e-9), float(law.instability(0.0))
    stop: Literal["length", "fracture", "no_growth"] = "length"
    if (beyond := np.flatnonzero((ranges <= low) | (ranges >= high))).size:
        index = int(beyond[0])
        stop, level = ("fracture", high) if ranges[index] >= high else ("no_growth", low)
        if not index:
            return Growth(stop, start, start, None)
        end = brentq(
            lambda a: float(field.delta_k(np.array(a))) - level, sizes[index - 1], sizes[index]
        )
    reach = end - 0.001 * (end - start) * (stop == "no_growth")
    curve = graded.integrate(lambda a: 1e3 * law.rate(field.delta_k(a), 0.0), start, reach, sizes)
    return Growth(stop, start, float(end), curve)
