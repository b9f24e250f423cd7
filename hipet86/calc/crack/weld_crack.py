"""An edge crack in stress concentration and residual stress (Ohno, Ishiguro, Yamada and Aoki).

The uncracked strip is cut into cells across its depth, in mm. Stresses are in MPa, K in MPa√m.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import inf
from typing import Literal

import numpy as np
from numpy.polynomial.polynomial import polyval

from hipet86.calc.crack import graded
from hipet86.calc.crack.intensity import EDGE_CRACK_QUARTIC
from hipet86.calc.crack.laws import Law
from hipet86.core.numbers import Array

DEEPEST = 0.6  # a/W for eq. 4
_CELLS, _MOST_CYCLES = 400, 2000
_WU_DEPTHS = np.linspace(0, DEEPEST, 7)  # a/W
_WU_CARLSSON = (  # β₂ to β₅ at those depths
    (0.977, 1.419, 2.537, 4.238, 6.636, 10.02, 15.04),
    (1.142, 1.138, 1.238, 1.680, 2.805, 5.500, 11.88),
    (-0.350, -0.355, -0.347, -0.410, -0.611, -1.340, -3.607),
    (-0.091, -0.076, -0.056, -0.019, 0.039, 0.218, 0.786),
)


class SectionYields(ArithmeticError):
    """The strip cannot carry the load, or goes on ratcheting."""


def cell_edges(depth: float, *marks: float) -> Array:
    """The depths in mm that bound the cells: finest at the notch, and with one at each mark."""
    return np.union1d(depth * np.linspace(0, 1, _CELLS + 1) ** 2, marks)


def cell_means(profile: Array, edges: Array) -> Array:
    """Each cell's mean of a profile, [point, (depth, value)], that is linear between points."""
    x = np.union1d(edges, profile[:, 0][(profile[:, 0] > 0) & (profile[:, 0] < edges[-1])])
    y = np.interp(x, *profile.T)
    areas = np.diff(x) * (y[1:] + y[:-1]) / 2
    return np.add.reduceat(areas, np.searchsorted(x, edges[:-1])) / np.diff(edges)


def _yielded(trial: Array, widths: Array, limit: float) -> Array:
    """The stresses after yield: what passes `limit` is shared evenly, so the force is kept."""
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


def edge_weighted(edges: Array, stresses: Array, width: float) -> Array:
    """As `weighted`, but by Wu and Carlsson's weight function for an edge crack in a strip."""
    depths = edges[1:] / width
    scaled = np.array(_WU_CARLSSON) * (1 - _WU_DEPTHS) ** 1.5
    betas = [np.interp(depths, _WU_DEPTHS, row)[:, None] for row in scaled]
    betas.insert(0, 2 * (1 - np.minimum(depths, DEEPEST)[:, None]) ** 1.5)
    # With u² = 1 - x/a the weight is a polynomial in u², which is integrated over each cell.
    squares = 1 - np.minimum(edges / edges[1:, None], 1)
    integrals = np.zeros_like(squares)
    for power, beta in reversed(list(enumerate(betas))):
        integrals = integrals * squares + beta / (2 * power + 1)
    integrals *= np.sqrt(squares)
    means = stresses @ -np.diff(integrals).T / integrals[:, 0]
    return np.asarray(np.hstack([stresses[:, :1], means]))


@dataclass(frozen=True)
class Field:
    """The cells' stresses, then uniform ones that give the same K for a crack to each edge."""

    edges: Array
    highest: Array
    lowest: Array
    width: float
    elastic: Array  # the range, by eq. 3
    effective: Array  # the range while open, by eq. 3
    peak: Array  # this and the next two are by the edge crack's own weight function
    valley: Array
    edge_effective: Array

    @classmethod
    def of(cls, edges: Array, extremes: tuple[Array, Array], swing: Array, width: float) -> "Field":
        """The field of cells with these highest and lowest stresses, and elastic range `swing`."""
        effective = opening_ratio(*extremes) * (extremes[0] - extremes[1])
        ranges = weighted(edges, np.array([swing, effective]))
        by_edge = edge_weighted(edges, np.array([*extremes, effective]), width)
        return cls(edges, *extremes, width, *ranges, *by_edge)

    def intensity(self, a: Array, uniform: Array) -> Array:
        stress = np.interp(a, self.edges, uniform)
        factor = polyval(a / self.width, EDGE_CRACK_QUARTIC)  # Fsw, eq. 4
        return np.asarray(factor * stress * np.sqrt(np.pi * a / 1e3))

    def delta_k(self, a: Array, effective: bool = True) -> Array:
        return self.intensity(a, self.effective if effective else self.elastic)

    def k_max(self, a: Array) -> Array:
        """Kmax of a crack of depth a, with the residual stress."""
        return self.intensity(a, self.peak)

    def reweighted(self) -> "Field":
        """A check on eq. 3, which takes its weights from a centre crack."""
        return replace(self, effective=self.edge_effective)

    def superposed(self) -> "Field":
        """A check on the cells' U: one U for the whole crack, from Kmin/Kmax."""
        opening = opening_ratio(self.peak, self.valley)
        return replace(self, effective=opening * (self.peak - self.valley))


@dataclass(frozen=True)
class Growth:
    stop: Literal["length", "fracture", "no_growth"]
    start: float
    end: float
    curve: graded.Curve | None  # on an arrest, it ends just short

    @property
    def cycles(self) -> float:
        return inf if self.stop == "no_growth" else self.curve.cycles[-1] if self.curve else 0.0


def first_reached(excess: Callable[[Array], Array], sizes: Array) -> float | None:
    """The least size, among or between the rising `sizes`, at which `excess` is no longer < 0."""
    from scipy.optimize import brentq

    if not (reached := np.flatnonzero(excess(sizes) >= 0)).size:
        return None
    if not (index := int(reached[0])):
        return float(sizes[0])
    return float(brentq(lambda a: float(excess(np.array(a))), sizes[index - 1], sizes[index]))


def grow(field: Field, law: Law, start: float, end: float, toughness: float = inf) -> Growth:
    """Grow a crack from `start` to `end` mm, unless it stops or its Kmax reaches `toughness`.

    The law takes ΔKeff at R = 0, since closure has been allowed for.
    """
    sizes = field.edges[(field.edges >= start) & (field.edges <= end)]
    low, high = max(float(law.threshold(0.0)), 1e-9), float(law.instability(0.0))
    broken = first_reached(
        lambda a: np.maximum(field.k_max(a) - toughness, field.delta_k(a) - high), sizes
    )
    arrested = first_reached(lambda a: low - field.delta_k(a), sizes)
    stop: Literal["length", "fracture", "no_growth"] = "length"
    if broken is not None and (arrested is None or broken <= arrested):
        stop, end = "fracture", broken
    elif arrested is not None:
        stop, end = "no_growth", arrested
    if end == start:
        return Growth(stop, start, start, None)
    reach = end - 0.001 * (end - start) * (stop == "no_growth")
    curve = graded.integrate(lambda a: 1e3 * law.rate(field.delta_k(a), 0.0), start, reach, sizes)
    return Growth(stop, start, end, curve)
