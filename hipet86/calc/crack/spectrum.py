"""Blocks of cycles (Kojima et al., section 6.2), and the rate at which they grow a crack.

Everything here is a function of k, the stress intensity per MPa of nominal stress, so it serves
any geometry: ΔK = k Δσ. Rates are in mm/cycle. A cycle that never opens the crack does nothing.
"""

from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from hipet86.calc.crack.fewer_levels import fewer_levels
from hipet86.calc.crack.laws import Law
from hipet86.calc.crack.levels import Levels
from hipet86.core.numbers import Array, Indices

_MM = 1000.0
_MOST_KINKS = 200
_BATCH = 1 << 16  # rates worked out at once


@dataclass(frozen=True)
class Loading:
    """Blocks in order: stresses in MPa, with maxima ≥ minima, and cycles, whole or not.

    A single block that repeats is constant amplitude, whatever its cycles.
    """

    maxima: Array
    minima: Array
    cycles: Array
    repeat: bool = True

    def __len__(self) -> int:
        return len(self.cycles)

    @property
    def constant(self) -> bool:
        return self.repeat and len(self) == 1

    @cached_property
    def starts(self) -> Array:
        """The cycles at which each block begins, and then the next pass."""
        return np.append(0.0, np.cumsum(self.cycles))

    @property
    def period(self) -> float:
        return float(self.starts[-1])

    def block_at(self, cycles: Array) -> Indices:
        """The block that acts after so many cycles; at a change, the one that begins."""
        nudged = cycles * (1 + 1e-14)
        within = nudged % self.period if self.repeat else nudged
        return np.searchsorted(self.starts[1:-1], within, side="right")

    def changes(self, cycles: float, most: int) -> Array | None:
        """Where blocks begin, from 0 up to `cycles`; None if there are more than `most`."""
        passes = cycles // self.period + 1 if self.repeat else 1
        if (passes - 1) * len(self) > most:
            return None
        found = (np.arange(passes)[:, None] * self.period + self.starts[:-1]).ravel()
        found = found[found <= cycles]
        return found if len(found) <= most else None


@dataclass(frozen=True)
class SteadyLoad:
    """A stress that does not change with time: one block, or several evenly mixed."""

    law: Law
    ranges: Array
    ratios: Array
    shares: Array  # of all the cycles
    k_threshold: float  # nothing grows up to this k
    k_fracture: float  # the crack breaks at this k
    peak: float  # the highest stress, or 0 if that is less
    levels: Levels  # the stresses as given, for a crack in a residual stress
    rough: bool = False  # its kinks are not looked for

    def rate(self, k: Array, ramp: float = 0.0) -> Array:
        """The mean da/dN at each k. `ramp` spreads a step at a threshold over that share of ΔK."""
        if len(k) > 1 and len(k) * len(self.ranges) > _BATCH:
            return np.concatenate([self.rate(part, ramp) for part in np.array_split(k, 2)])
        delta_k = k[:, None] * self.ranges
        rates = self.law.rate(delta_k, self.ratios)
        if ramp:
            excess = delta_k / np.maximum(self.law.threshold(self.ratios), 1e-300) - 1
            rates = rates * np.clip(excess / ramp, 0, 1)
        return rates @ self.shares * _MM

    @cached_property
    def kinks(self) -> Array:
        """The k at which levels wake or the law bends: the lowest of them, if there are many."""
        if self.rough or (len(self.ranges) == 1 and not len(self.law.kinks)):
            return np.empty(0)
        waking = self.law.threshold(self.ratios) / self.ranges
        bends = self.law.kinks[:_MOST_KINKS, None] / self.ranges[:_MOST_KINKS]
        found = np.unique(np.append(waking, bends))
        return found[found > self.k_threshold][:_MOST_KINKS]

    @property
    def ragged(self) -> bool:
        """Whether the rate has too many kinks to give each an interval."""
        return self.rough or (len(self.ranges) > 1 and len(self.kinks) == _MOST_KINKS)


class Spectrum:
    """What each block of a loading means under a law: σmax, Δσ, R, and the k at which the crack
    starts to grow and breaks. `toughness` is the Kmax at which it breaks.
    """

    def __init__(
        self, loading: Loading, law: Law, toughness: float = inf, tension_only: bool = False
    ) -> None:
        self.loading, self.law = loading, law
        stresses = loading.maxima, loading.minima, loading.cycles
        self.levels = Levels(law, *stresses, toughness, tension_only)
        peaks = loading.maxima
        valleys = np.maximum(loading.minima, 0) if tension_only else loading.minima
        opens = peaks > 0
        self.peaks: Array = peaks * opens
        self.ranges: Array = (peaks - valleys) * opens
        self._acts = self.ranges > 0
        self.ratios: Array = np.where(self._acts, valleys, 0) / np.where(opens, peaks, 1)
        with np.errstate(all="ignore"):
            waking = law.threshold(self.ratios) / self.ranges
            breaking = np.fmin(toughness / peaks, law.instability(self.ratios) / self.ranges)
            held = np.minimum(toughness, _static_limit(law)) / peaks
        self.k_threshold: Array = np.where(self._acts, waking, inf)
        self.k_fracture: Array = np.where(self._acts, breaking, np.where(opens, held, inf))

    def rates(self, blocks: Indices | slice, k: Array) -> Array:
        """da/dN in each of `blocks`, at the k that goes with it along the last axis."""
        return self.law.rate(k * self.ranges[blocks], self.ratios[blocks]) * _MM

    def block(self, index: int) -> SteadyLoad:
        one, limits = (
            slice(index, index + 1),
            (float(self.k_threshold[index]), float(self.k_fracture[index])),
        )
        cycle, peak = (self.ranges[one], self.ratios[one], np.ones(1)), float(self.peaks[index])
        return SteadyLoad(self.law, *cycle, *limits, peak, self.levels.of(one))

    @cached_property
    def mean(self) -> SteadyLoad:
        """All the blocks at once, each by its share of the cycles."""
        if len(self.loading) == 1:
            return self.block(0)
        shares = self.loading.cycles[self._acts] / self.loading.period
        levels = fewer_levels(self.ranges[self._acts], self.ratios[self._acts], shares)
        limits = (
            float(self.k_threshold.min()),
            float(self.k_fracture.min()),
            float(self.peaks.max()),
        )
        return SteadyLoad(self.law, *levels, *limits, self.levels)


def _static_limit(law: Law) -> float:
    """The Kmax at which the law itself breaks the crack as the range vanishes."""
    share = 2.0**-40
    return float(law.instability(1 - share)) / share
