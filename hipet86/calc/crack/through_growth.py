"""Steady growth of a crack of one size: find where it ends, then integrate up to there."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from hipet86.calc.crack import graded
from hipet86.calc.crack.intensity import Geometry, Real
from hipet86.calc.crack.legs import LONGEST, NEARLY, STALLED, Integrated, Leg, Stop, standing
from hipet86.calc.crack.loading import Drive
from hipet86.core.numbers import Array, Mask

_SHORT_OF = 1 - 1e-10  # an open end, where F may be infinite
_STEPS = np.linspace(0, 1, 129)
_RAGGED_TOLERANCE, _RAGGED_HALVINGS = 1e-6, 64


def _crossing(function: Callable[[float], Real], level: float, low: float, high: float) -> float:
    """Between two sizes that enclose it: false position, in the Illinois form."""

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
class Survey:
    """k at sizes so chosen that it only rises or only falls from each to the next."""

    geometry: Geometry
    sizes: Array
    k: Array
    kinks: Array

    def crossing(self, k: float, low: float, high: float) -> float:
        return _crossing(self.geometry.intensity, k, low, high)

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
        """Where k is next reached; for a crack that starts past it, where it last was."""
        a = float(self.sizes[0])
        if self.k[0] < k:
            found = self.leaving(a, inf, -inf, k)
            return found[0] if found else None
        earlier = survey(self.geometry, max(self.geometry.a_min, 1e-12 * a))
        return max((x for x in earlier.crossings(np.array([k]), 0, a) if x <= a), default=None)


def survey(geometry: Geometry, start: float) -> Survey:
    """From `start` to the end of the formula's range."""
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
    return Survey(geometry, sizes, k, kinks)


def _peaks(geometry: Geometry, low: Array, high: Array, sign: Array) -> Array:
    """Where sign × k is greatest in each interval."""
    for _ in range(12):
        step = (high - low) / 8
        inner = low + step * np.arange(1, 8)[:, None]
        best = low + step * (1 + (sign * geometry.intensity(inner)).argmax(axis=0))
        low, high = best - step, best + step
    return (low + high) / 2


@dataclass(frozen=True)
class Through:
    survey: Survey
    a_final: float = inf
    yield_stress: float = inf
    scale: float = 1.0

    def scaled(self, scale: float) -> "Through":
        return replace(self, scale=scale)

    def intensities(self, sizes: Array) -> Array:
        return np.asarray(self.scale * self.survey.geometry.intensity(sizes))

    def bears(self, stress: Array | float, sizes: Array) -> Mask:
        carried = self.scale * stress * self.survey.geometry.reference(sizes[0])
        return np.asarray(carried < self.yield_stress)

    def goes_on(self, sizes: Array) -> Mask:
        return np.asarray(sizes[0] < min(self.a_final, self.survey.sizes[-1]))

    def grow(self, drive: Drive, sizes: Array, cycles: float = inf) -> Leg:
        a = float(sizes[0])
        end, stop = self._end(drive, a)
        if self.yield_stress < inf and not self.bears(drive.peak, np.array([end])):
            end, stop = self._yielding(drive.peak, a, end), "yield"
        if end <= a * (1 + 1e-12):
            return standing(sizes, stop)
        reach = end - max(NEARLY * (end - a), 1e-13 * end) if stop == "no_growth" else end
        kinks = self.survey.kinks
        if len(drive.kinks):
            kinks = np.append(kinks, self.survey.crossings(drive.kinks / self.scale, a, reach))
        effort = (_RAGGED_TOLERANCE, _RAGGED_HALVINGS) if drive.ragged else ()
        curve = graded.integrate(
            lambda x: drive.rate(self.intensities(x)), a, reach, kinks, *effort
        )
        if (life := float(curve.cycles[-1])) > cycles:
            reached = curve.sizes_at(np.array([cycles]))
            return Leg(cycles, reached, None, Integrated(curve), curve.error)
        return Leg(life, np.array([end]), stop, Integrated(curve), curve.error)

    def _yielding(self, stress: float, a: float, end: float) -> float:
        """The size at which the ligament yields, given that it has by `end`."""
        reference, level = self.survey.geometry.reference, self.yield_stress / (self.scale * stress)
        return a if reference(a) >= level else _crossing(reference, level, a, end)

    def _end(self, drive: Drive, a: float) -> tuple[float, Stop]:
        k, limit = float(self.survey.geometry.intensity(a)), float(self.survey.sizes[-1])
        low, high = max(drive.low / self.scale, STALLED * k), drive.high / self.scale
        if k >= high:
            return a, "fracture"
        if k <= low * (1 + 1e-14):
            return a, "no_growth"
        if left := self.survey.leaving(a, min(self.a_final, limit), low, high):
            return left[0], "fracture" if left[1] else "no_growth"
        if self.a_final <= limit * (1 + 1e-12):
            return self.a_final, "length"
        return limit, "geometry_limit"
