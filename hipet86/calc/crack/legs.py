"""The stretches that a crack's life is made of, and what grows a crack along one.

`sizes` is (a,) or (a, c) in mm, along the first axis.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import Literal, Protocol, TypeAlias

import numpy as np

from hipet86.calc.crack.graded import Curve
from hipet86.calc.crack.loading import Drive
from hipet86.core.numbers import Array, Mask

Stop: TypeAlias = Literal[
    "length", "fracture", "yield", "no_growth", "geometry_limit", "end_of_loading"
]

LONGEST = 1e9  # mm: where a formula's range has no end of its own
STALLED = 1e-7  # a crack whose K has fallen to this share has stopped, threshold or none
NEARLY = 1e-6  # how closely a crack is followed towards its arrest


class Track(Protocol):
    """Cycles count from its start."""

    def sizes_at(self, cycles: Array) -> Array: ...

    def cycles_at(self, a: Array) -> Array: ...


@dataclass(frozen=True)
class Integrated:
    curve: Curve

    def sizes_at(self, cycles: Array) -> Array:
        return self.curve.sizes_at(cycles)[None]

    def cycles_at(self, a: Array) -> Array:
        return self.curve.cycles_at(a)


@dataclass(frozen=True)
class Sampled:
    """Straight between close points: cycles, and sizes. They are made only if wanted."""

    sample: Callable[[], tuple[Array, Array]]

    @cached_property
    def _points(self) -> tuple[Array, Array]:
        return self.sample()

    def sizes_at(self, cycles: Array) -> Array:
        return np.array([np.interp(cycles, self._points[0], size) for size in self._points[1]])

    def cycles_at(self, a: Array) -> Array:
        return np.asarray(np.interp(a, self._points[1][0], self._points[0]))


@dataclass(frozen=True)
class Leg:
    cycles: float  # on an arrest, until it has all but stopped
    end: Array
    stop: Stop | None  # None if its cycles ran out first
    track: Track
    error: float = 0.0  # an estimate, relative to its cycles


def standing(sizes: Array, stop: Stop | None, cycles: float = 0.0) -> Leg:
    return Leg(cycles, sizes, stop, Sampled(lambda: (np.zeros(1), sizes[:, None])))


class Body(Protocol):
    """A geometry, the size and the yield stress that end its life, and a factor on every stress."""

    def scaled(self, scale: float) -> "Body": ...

    def intensities(self, sizes: Array) -> Array:
        """k at each tip, in the shape of `sizes`."""

    def bears(self, stress: Array | float, sizes: Array) -> Mask:
        """The ligament is short of yield under this nominal stress."""

    def goes_on(self, sizes: Array) -> Mask:
        """Short of the final size, and within the formula's range."""

    def grow(self, drive: Drive, sizes: Array, cycles: float = inf) -> Leg:
        """Under a steady drive, for at most `cycles`."""
