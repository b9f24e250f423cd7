"""Counted cycles as distributions (GOST 25.101-83, section 5)."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from hipet86.calc.fatigue.counting import Classes
from hipet86.calc.fatigue.rainflow import Cycles
from hipet86.core.numbers import Array, Indices


def reduced_amplitudes(cycles: Cycles, psi: float) -> Array:
    """Eq. 13: a compressive mean earns nothing."""
    if not psi:
        return cycles.ranges / 2
    return cycles.ranges / 2 + psi * np.maximum(cycles.means, 0)


def probits(shares: Array) -> Array:
    """Places on normal probability paper; NaN for a share of 0."""
    return np.array([NormalDist().inv_cdf(p) if 0 < p < 1 else np.nan for p in shares.tolist()])


@dataclass(frozen=True)
class Distribution:
    """`h` counts half cycles in intervals with these middles."""

    middles: Array
    h: Array

    @classmethod
    def of(cls, values: Array, counts: Array, intervals: Classes) -> "Distribution":
        h = np.bincount(intervals.of(values), 2 * counts).astype(float)
        return cls(intervals.middle(np.arange(len(h))), h)

    @property
    def empirical(self) -> Array:
        """(H - 0.5)/v, and 0 before the first half cycle."""
        return np.asarray(np.maximum(np.cumsum(self.h) - 0.5, 0) / max(self.h.sum(), 1))

    @property
    def smoothed(self) -> Array:
        """The standard draws this by eye. Here inner points are averaged 1:2:1 on its paper."""
        shares = self.empirical
        first = int(np.count_nonzero(shares == 0))
        z = probits(shares[first:])
        inner = (z[:-2] + 2 * z[1:-1] + z[2:]) / 4
        shares[first + 1 : -1] = [NormalDist().cdf(place) for place in inner.tolist()]
        return shares

    @property
    def mean(self) -> float | None:
        return float(self.middles @ self.h / self.h.sum()) if self.h.any() else None

    @property
    def variance(self) -> float | None:
        """Eq. 15, with v - 1 where v + 1 is printed."""
        if self.mean is None or self.h.sum() < 2:
            return None
        return float((self.middles - self.mean) ** 2 @ self.h / (self.h.sum() - 1))


def correlation(rows: Indices, columns: Indices, counts: Array, size: int) -> Array:
    """The cycles in each cell of a square table."""
    return np.bincount(rows * size + columns, counts, size**2).astype(float).reshape(size, size)
