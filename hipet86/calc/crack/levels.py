"""What cycles of nominal stress do at a tip that has a residual K as well.

The residual K is added to both Kmax and Kmin, so R changes as the crack grows, and a cycle of
compression may open it. k is K per MPa of nominal stress; the levels lie along the last axis.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import inf
from typing import Self

import numpy as np

from hipet86.calc.crack.fewer_levels import fewer_levels
from hipet86.calc.crack.laws import Law
from hipet86.core.numbers import Array, Indices

_STATIC = 1 - 2.0**-40  # the R of a load that hardly varies


@dataclass(frozen=True)
class Levels:
    law: Law
    maxima: Array
    minima: Array
    cycles: Array
    toughness: float = inf
    tension_only: bool = False

    def of(self, blocks: Indices | slice) -> "Levels":
        own = self.maxima[blocks], self.minima[blocks], self.cycles[blocks]
        return Levels(self.law, *own, self.toughness, self.tension_only)

    @cached_property
    def mixed(self) -> Self:
        """Fewer levels with the same mean rate and highest peak; `cycles` become shares of 1."""
        if len(self.cycles) == 1:
            return replace(self, cycles=np.ones(1))
        varies, floor = self.maxima > self.minima, self.minima.min()
        ranges, peaks = (self.maxima - self.minima)[varies], self.maxima[varies] - floor
        shares = self.cycles[varies] / self.cycles.sum()
        ranges, ratios, shares = fewer_levels(ranges, 1 - ranges / peaks, shares)
        maxima = np.append(ranges / (1 - ratios) + floor, self.maxima.max())
        minima = maxima - np.append(ranges, 0.0)
        return replace(self, maxima=maxima, minima=minima, cycles=np.append(shares, 0.0))

    def at_tip(self, k: Array, residual: Array) -> tuple[Array, Array, Array]:
        """Kmax, ΔK and R. A cycle that never opens the tip has no ΔK."""
        k_max, delta_k = k * self.maxima + residual, k * (self.maxima - self.minima)
        if self.tension_only:
            delta_k = np.minimum(delta_k, k_max)
        delta_k = np.where((k_max > 0) & (k > 0), delta_k, 0.0)
        return k_max, delta_k, np.minimum(1 - delta_k / np.where(k_max > 0, k_max, 1), _STATIC)

    def rates(self, k: Array, residual: Array, ramp: float = 0.0) -> Array:
        """da/dN in mm/cycle. `ramp` spreads the step where growth starts over that share of ΔK."""
        k_max, delta_k, ratio = self.at_tip(k, residual)
        rates = np.where(delta_k > 0, self.law.rate(delta_k, ratio), 0.0) * 1000
        if ramp:
            excess = np.minimum(delta_k - self.law.threshold(ratio), k_max)
            rates = rates * np.clip(excess / np.maximum(ramp * delta_k, 1e-300), 0, 1)
        return rates

    def drive(self, k: Array, residual: Array) -> Array:
        """By how much, in MPa√m, a cycle passes the threshold and opens the tip: > 0 to grow."""
        k_max, delta_k, ratio = self.at_tip(k, residual)
        return np.minimum(delta_k - self.law.threshold(ratio), k_max)

    def severity(self, k: Array, residual: Array) -> Array:
        """How near fracture a cycle is, by the toughness or by the law: it breaks at 1."""
        k_max, _, ratio = self.at_tip(k, residual)
        return np.asarray(
            k_max / np.minimum(self.toughness, self.law.instability(ratio) / (1 - ratio))
        )
