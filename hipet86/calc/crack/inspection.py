"""When to inspect a growing crack, the chance of missing it, and the scatter of its life."""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil, erfc, log, sqrt
from statistics import NormalDist

import numpy as np

from hipet86.core.numbers import Array

MOST_INSPECTIONS = 1000


@dataclass(frozen=True)
class Detection:
    """A lognormal probability of detection: a crack of size a50 is found half the time."""

    a50: float
    a90: float

    def miss(self, sizes: Array) -> Array:
        """1 - POD, to full precision however small it is."""
        spread = log(self.a90 / self.a50) / NormalDist().inv_cdf(0.9)
        return np.array([erfc(log(a / self.a50) / spread / sqrt(2)) / 2 for a in sizes])


@dataclass(frozen=True)
class Plan:
    first: float  # cycles
    interval: float
    cycles: Array  # of each inspection before the end, or of the last MOST_INSPECTIONS
    sizes: Array
    misses: Array  # the chance that each finds nothing

    @property
    def miss(self) -> float:
        """The chance that they all miss, if they are independent."""
        return float(self.misses.prod())


def plan(
    detection: Detection,
    size_at: Callable[[Array], Array],
    life: float,
    detectable: float,
    factors: tuple[float, float],
) -> Plan:
    """Inspections of a crack that reaches a90 after `detectable` cycles, and fails after `life`.

    `factors` divide the life, for the first; and the life from a90, for the interval.
    """
    first, interval = life / factors[0], (life - detectable) / factors[1]
    count = ceil((life - first) / interval * (1 - 1e-9))  # one at the very end is too late
    cycles = first + interval * np.arange(max(count - MOST_INSPECTIONS, 0), count)
    sizes = size_at(cycles)
    return Plan(first, interval, cycles, sizes, detection.miss(sizes))


def survival_factor(scatter: float, survival: float) -> float:
    """The life that this share of parts outlasts, over the median; `scatter` is of log10 life."""
    return float(10 ** (-scatter * NormalDist().inv_cdf(survival)))
