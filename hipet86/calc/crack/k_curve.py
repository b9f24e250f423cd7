"""The sizes at which K reaches a level, for a crack of one size. K may fall as well as rise.

k is K per MPa of nominal stress.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf

import numpy as np

from hipet86.calc.crack.intensity import Geometry, Real
from hipet86.calc.crack.stages import LONGEST
from hipet86.core.numbers import Array

_SHORT_OF = 1 - 1e-10  # an open end, where F may be infinite
_STEPS = np.linspace(0, 1, 129)


def size_where(function: Callable[[float], Real], level: float, low: float, high: float) -> float:
    """The size between `low` and `high` at which `function` is `level` (Illinois method)."""

    # This is bounded where F is not, and scipy's roots cost more to import than a life.
    def excess(a: float) -> float:
        found = float(function(a))
        return (found - level) / (abs(found) + level)

    old, new = excess(low), excess(high)
    for _ in range(100):
        if old * new >= 0 or abs(new) < 1e-15 or abs(high - low) < 1e-15 * high:
            break
        a = high - new * (high - low) / (new - old)
        found = excess(a)
        low, old = (high, new) if found * new < 0 else (low, old / 2)
        high, new = a, found
    return low if abs(old) < abs(new) and old * new >= 0 else high


@dataclass(frozen=True)
class KCurve:
    """k at sizes so chosen that it only rises or only falls from each to the next."""

    geometry: Geometry
    sizes: Array
    k: Array
    kinks: Array

    def crossing(self, k: float, low: float, high: float) -> float:
        return size_where(self.geometry.intensity, k, low, high)

    def leaving(self, a: float, end: float, low: float, high: float) -> tuple[float, bool] | None:
        """Where k first leaves (low, high) after `a`, if by `end`, and whether upward."""
        first = int(self.sizes.searchsorted(a, side="right"))
        outside = (self.k[first:] <= low) | (self.k[first:] >= high)
        if not outside.any():
            return None
        index = first + int(outside.argmax())
        before, rising = max(a, float(self.sizes[index - 1])), bool(self.k[index] >= high)
        if before >= end:
            return None
        found = self.crossing(high if rising else low, before, float(self.sizes[index]))
        return (found, rising) if found <= end else None

    def crossings(self, levels: Array, start: float, end: float) -> list[float]:
        """All the sizes at which k has one of the rising `levels`, from about `start` to `end`."""
        band = levels.searchsorted(self.k)
        between = (band[:-1] != band[1:]) & (self.sizes[1:] > start) & (self.sizes[:-1] < end)
        return [
            self.crossing(k, *self.sizes[index : index + 2].tolist())
            for index in np.flatnonzero(between)
            for k in levels[slice(*sorted(band[index : index + 2]))].tolist()
        ]

    def critical_size(self, k: float) -> float | None:
        """The size at which `k` is next reached; for a crack that starts past it, last was."""
        a = float(self.sizes[0])
        if self.k[0] < k:
            found = self.leaving(a, inf, -inf, k)
            return found[0] if found else None
        earlier = k_curve(self.geometry, max(self.geometry.a_min, 1e-12 * a))
        return max((x for x in earlier.crossings(np.array([k]), 0, a) if x <= a), default=None)


def k_curve(geometry: Geometry, start: float) -> KCurve:
    """k from the size `start` to the end of the formula's range."""
    end = max(min(geometry.a_max * (_SHORT_OF if geometry.range.open_end else 1), LONGEST), start)
    kinks = geometry.kinks if len(geometry.knots) else np.empty(0)
    steps = _STEPS[1:-1]
    # F may step at a kink, so each is looked at from both sides.
    parts = [
        start * (end / start) ** steps,
        start + (end - start) * steps,
        kinks,
        kinks / _SHORT_OF,
    ]
    sizes = np.unique(np.concatenate([[start, end], *parts]))
    sizes = sizes[(sizes >= start) & (sizes <= end)]
    k = geometry.intensity(sizes)
    rising = k[1:] > k[:-1]
    if not rising.all():
        turns = np.flatnonzero(rising[1:] != rising[:-1])
        sign = np.where(rising[turns], 1.0, -1.0)
        sizes = np.union1d(sizes, _peaks(geometry, sizes[turns], sizes[turns + 2], sign))
        k = geometry.intensity(sizes)
    return KCurve(geometry, sizes, k, kinks)


def _peaks(geometry: Geometry, low: Array, high: Array, sign: Array) -> Array:
    """Where sign × k is greatest in each interval."""
    for _ in range(12):
        step = (high - low) / 8
        inner = low + step * np.arange(1, 8)[:, None]
        best = low + step * (1 + (sign * geometry.intensity(inner)).argmax(axis=0))
        low, high = best - step, best + step
    return (low + high) / 2
