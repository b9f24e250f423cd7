"""Blocks of cycles, and how fast they drive a crack.

Everything here is a function of k, the stress intensity per MPa of nominal stress, so it serves
any geometry. Rates are in mm/cycle. A cycle that never opens the crack does nothing.
"""

from dataclasses import dataclass
from functools import cached_property
from math import inf, log

import numpy as np

from hipet86.calc.crack.laws import Law
from hipet86.core.numbers import Array, Indices

_MM = 1000.0
_MOST_LEVELS = 20_000  # past this, the mean rate is taken over classes
_KEPT = 500  # levels of the largest ranges, and of the highest peaks, stay out of the classes
_RANGE_CLASS, _RATIO_CLASS = 0.02, 0.15  # widths in ln Δσ and in ln(1 - R)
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
        """Of each block, and then of the next pass."""
        return np.append(0.0, np.cumsum(self.cycles))

    @property
    def period(self) -> float:
        return float(self.starts[-1])

    def block_at(self, cycles: Array) -> Indices:
        """At a change of block, the one that begins."""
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
class Drive:
    """A steady mixture of stress levels. Nothing grows up to k = `low`; it breaks at `high`."""

    law: Law
    ranges: Array
    ratios: Array
    shares: Array  # of all the cycles
    low: float
    high: float
    peak: float  # the highest stress, or 0 if that is less
    rough: bool = False  # its kinks are not looked for

    def rate(self, k: Array, ramp: float = 0.0) -> Array:
        """The mean. `ramp` spreads any step at a threshold over that share of ΔK."""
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
        return found[found > self.low][:_MOST_KINKS]

    @property
    def ragged(self) -> bool:
        """It has too many kinks to give each an interval."""
        return self.rough or (len(self.ranges) > 1 and len(self.kinks) == _MOST_KINKS)


class Duty:
    """A loading under a law. `toughness` is the Kmax at which the crack breaks."""

    def __init__(
        self, loading: Loading, law: Law, toughness: float = inf, tension_only: bool = False
    ) -> None:
        self.loading, self.law = loading, law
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
        self.lows: Array = np.where(self._acts, waking, inf)  # k, for each block
        self.highs: Array = np.where(self._acts, breaking, np.where(opens, held, inf))

    def rates(self, blocks: Indices | slice, k: Array) -> Array:
        """Of each of `blocks`, at the k that goes with it along the last axis."""
        return self.law.rate(k * self.ranges[blocks], self.ratios[blocks]) * _MM

    def block(self, index: int) -> Drive:
        one, limits = slice(index, index + 1), (float(self.lows[index]), float(self.highs[index]))
        peak = float(self.peaks[index])
        return Drive(self.law, self.ranges[one], self.ratios[one], np.ones(1), *limits, peak)

    @cached_property
    def mean(self) -> Drive:
        """All the blocks at once, each by its share of the cycles."""
        if len(self.loading) == 1:
            return self.block(0)
        shares = self.loading.cycles[self._acts] / self.loading.period
        levels = _merged(self.ranges[self._acts], self.ratios[self._acts], shares)
        if len(levels[0]) > _MOST_LEVELS:
            levels = _classed(*levels)
        limits = float(self.lows.min()), float(self.highs.min()), float(self.peaks.max())
        return Drive(self.law, *levels, *limits)


def _static_limit(law: Law) -> float:
    """The Kmax at which the law itself breaks the crack as the range vanishes."""
    share = 2.0**-40
    return float(law.instability(1 - share)) / share


def _merged(ranges: Array, ratios: Array, shares: Array) -> tuple[Array, Array, Array]:
    """Each distinct level once, the largest range first."""
    levels, index = np.unique(-ranges + 1j * ratios, return_inverse=True)
    return -levels.real, levels.imag.copy(), np.bincount(index, shares).astype(float)


def _classed(ranges: Array, ratios: Array, shares: Array) -> tuple[Array, Array, Array]:
    """Fewer levels with the same mean rate, to about 1e-5. The largest range comes first.

    Each narrow class becomes four levels that keep its mean and covariance in ln Δσ and
    ln(1 - R). Classes of large ranges hold few levels, as these alone act near the threshold.
    """
    kept = np.arange(len(ranges)) < _KEPT
    kept[np.argpartition(ranges / (1 - ratios), -_KEPT)[-_KEPT:]] = True
    x, y, weights = np.log(ranges[~kept]), np.log1p(-ratios[~kept]), shares[~kept]
    rank = np.log(np.arange(len(x)) + _KEPT) - log(_KEPT)
    strata = np.floor((x[0] - x + rank) / _RANGE_CLASS)
    index = np.unique(strata * 1e5 + np.floor(y / _RATIO_CLASS), return_inverse=True)[1]
    total = np.bincount(index, weights)

    def mean(values: Array) -> Array:
        return np.asarray(np.bincount(index, weights * values) / total)

    mean_x, mean_y = mean(x), mean(y)
    x, y = x - mean_x[index], y - mean_y[index]
    spread_x, spread_y = np.sqrt(mean(x * x)), np.sqrt(mean(y * y))
    correlation = np.clip(mean(x * y) / np.maximum(spread_x * spread_y, 1e-300), -1, 1)
    sign_x, sign_y = np.array([[[1], [1], [-1], [-1]], [[1], [-1], [1], [-1]]])
    corner_shares = total * (1 + sign_x * sign_y * correlation) / 4
    used = corner_shares > 1e-9 * total
    return _merged(
        np.append(ranges[kept], np.exp(mean_x + sign_x * spread_x)[used]),
        np.append(ratios[kept], -np.expm1(mean_y + sign_y * spread_y)[used]),
        np.append(shares[kept], corner_shares[used]),
    )
