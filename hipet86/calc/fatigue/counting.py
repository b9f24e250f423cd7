"""The counting methods of GOST 25.101-83. Its sections 1 to 3 are lost to us: see docs/loads.md."""

from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import Literal, TypeAlias

import numpy as np

from hipet86.calc.fatigue.extrema import extrema, turns
from hipet86.calc.fatigue.rainflow import Cycles, Residue, rainflow
from hipet86.core.numbers import Array, Indices

Method: TypeAlias = Literal[
    "rainflow", "full_cycles", "range_mean", "ranges", "extrema", "maxima", "minima", "crossing"
]
# Table 3: each method wants the irregularity coefficient above this.
LEAST_KAPPA: dict[Method, float] = {
    "rainflow": 0,
    "full_cycles": 0,
    "range_mean": 0.5,
    "ranges": 0.8,
    "extrema": 0.5,
    "maxima": 0.5,
    "minima": 0.5,
    "crossing": 0.8,
}
TWO_PARAMETER: tuple[Method, ...] = ("rainflow", "full_cycles", "range_mean")
ENOUGH_EXTREMA = 1000


def interval_of(values: Array, width: float) -> Indices:
    """From 0. A value on a boundary goes to the higher interval, rounding or no."""
    places = np.asarray(values / width)
    places += 1e-9
    return np.floor(places, out=places).astype(np.intp)


@dataclass(frozen=True)
class Classes:
    low: float
    width: float
    count: int

    @classmethod
    def over(cls, samples: Array, count: int) -> "Classes":
        low = float(samples.min())
        return cls(low, (float(samples.max()) - low) / count or 1.0, count)

    def of(self, values: Array) -> Indices:
        """From 0. The very top belongs to the last class."""
        index = interval_of(values - self.low if self.low else values, self.width)
        return np.clip(index, 0, self.count - 1, out=index)

    def middle(self, index: Indices) -> Array:
        return self.low + (index + 0.5) * self.width


def crossing_amplitudes(crossings: Array, median_class: int) -> Array:
    """Half cycles at 1, 2, ... classes from the median, from crossings of each class's top."""
    steps = np.abs(np.diff(crossings, prepend=0))
    minima, maxima = steps[:median_class][::-1], steps[median_class + 1 :]
    halves = np.zeros(max(len(minima), len(maxima)))
    halves[: len(minima)] += minima
    halves[: len(maxima)] += maxima
    return halves


class Record:
    """A history, ready to count. With `classed`, samples first move to their class's middle."""

    def __init__(self, samples: Array, classes: int, gate: float = 0, classed: bool = False):
        self.classes, self.mean = Classes.over(samples, classes), float(samples.mean())
        self.samples = self.classes.middle(self.classes.of(samples)) if classed else samples
        self._rainflow = cache(partial(rainflow, self.samples, gate=gate))
        self._gated = gate > 0

    @cached_property
    def at(self) -> Indices:
        return self._gated_extrema() if self._gated else extrema(self.samples)

    @cached_property
    def levels(self) -> Array:
        return self.samples[self.at]

    @cached_property
    def extrema_count(self) -> int:
        return len(self.at) if self._gated else int(np.count_nonzero(turns(self.samples)))

    def _gated_extrema(self) -> Indices:
        """The extrema of the cycles that pass the gate; if none does, the first sample."""
        cycles, keep = self._rainflow("half"), np.zeros(len(self.samples), bool)
        keep[cycles.starts] = keep[cycles.ends] = True
        keep[:1] |= not keep.any()
        return np.flatnonzero(keep)

    @cached_property
    def median(self) -> float:
        return float(np.median(self.levels))

    @cached_property
    def kappa(self) -> float | None:
        """Crossings of the mean level, to the number of extrema."""
        # Samples cross it as often as their extrema do, and need no gathering.
        levels = self.levels if self._gated else self.samples
        above = (levels > self.mean)[levels != self.mean]
        crossings = int(np.count_nonzero(above[1:] != above[:-1]))
        return crossings / self.extrema_count if self.extrema_count > 1 else None

    def suits(self, method: Method) -> bool:
        return not LEAST_KAPPA[method] or (self.kappa or 0) > LEAST_KAPPA[method]

    @cached_property
    def crossings(self) -> Array:
        """Of the top of each class, upward; downward if the record has more of those."""
        index, count = self.classes.of(self.levels), self.classes.count
        ways = []
        for start, end in ((index[:-1], index[1:]), (index[1:], index[:-1])):
            up = start < end
            entered, left = (np.bincount(side[up], minlength=count) for side in (start, end))
            ways.append(np.cumsum(entered - left).astype(float))
        return max(ways, key=np.sum)

    @property
    def median_class(self) -> int:
        return int(self.classes.of(np.array([self.median]))[0])

    @property
    def single_peaked(self) -> bool:
        """Whether the crossings fall away from the median, as that method assumes."""
        steps, middle = np.diff(self.crossings, prepend=0), self.median_class
        return bool((steps[:middle] >= 0).all() and (steps[middle + 1 :] <= 0).all())

    def count(self, method: Method, residue: Residue = "half") -> Cycles:
        """One-parameter methods give every cycle the same mean, and no place."""
        if method in ("rainflow", "full_cycles"):
            return self._rainflow(residue)
        if method == "range_mean":
            ranges, means = np.abs(np.diff(self.levels)), (self.levels[:-1] + self.levels[1:]) / 2
            return Cycles(ranges, means, np.full(len(ranges), 0.5), self.at[:-1], self.at[1:])
        if method == "ranges":
            return _about(self.mean, np.abs(np.diff(self.levels)) / 2, 0.5)
        if method == "crossing":
            halves = crossing_amplitudes(self.crossings, self.median_class)
            rows = np.flatnonzero(halves)
            return _about(self.median, (rows + 1.0) * self.classes.width, halves[rows] / 2)
        offsets = self.levels - self.median
        first_peak = int(len(offsets) > 1 and offsets[0] < offsets[1])
        up, down = offsets[first_peak::2], -offsets[1 - first_peak :: 2]
        amplitudes = {"maxima": up, "minima": down, "extrema": np.append(up, down)}[method]
        return _about(self.median, amplitudes[amplitudes > 0], 0.5 if method == "extrema" else 1.0)


def _about(mean: float, amplitudes: Array, counts: Array | float) -> Cycles:
    ones, nowhere = np.ones(len(amplitudes)), np.arange(0)
    return Cycles(2 * amplitudes, mean * ones, counts * ones, nowhere, nowhere)
