"""Mode I stress intensity, K = σ √(πa) F (Kojima et al., eq. 14). Sizes in mm, K in MPa√m.

A crack has one size (`Geometry`) or two (`Elliptical`). Sizes may be floats or arrays. Nothing is
clamped or checked on the way to F: the caller keeps within the range, which each kind states.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf, pi
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from hipet86.core.numbers import Array

Real: TypeAlias = Any  # a float or an Array; what comes back is of the same sort

ROUNDING = 1e-12  # a size typed exactly on a limit may divide to either side of it


def root_pi_a(a: Real) -> Real:
    """√(πa) in √m."""
    return np.sqrt(pi / 1000 * a)


def _unbounded(size: Real, *_: Real) -> Real:
    """A body so large that its crack takes nothing from the section."""
    return 1.0 + 0 * size


class Range(NamedTuple):
    """The values that a ratio such as "2a/W" may take. Zero is never among them."""

    name: str
    low: float = 0.0
    high: float = 1.0
    open_end: bool = True  # `high` itself is left out; F may be infinite there

    def holds(self, ratio: Real) -> Real:
        high = self.high * (1 - ROUNDING if self.open_end else 1 + ROUNDING)
        return (ratio > self.low * (1 - ROUNDING)) & (ratio < high)


@dataclass(frozen=True)
class Geometry:
    """A crack of one size. F is `formula` of the ratio a / `scale`."""

    formula: Callable[[Real], Real]
    scale: float
    range: Range
    knots: Sequence[float] | Array = ()  # ratios where F is not smooth
    ligament: Callable[[Real], Real] = _unbounded  # of the same ratio; it never falls

    def reference(self, a: Real) -> Real:
        """The ligament's reference stress per MPa of nominal stress."""
        return self.ligament(a / self.scale)

    def factor(self, a: Real) -> Real:
        return self.formula(a / self.scale)

    def intensity(self, a: Real) -> Real:
        """K per MPa of nominal stress."""
        return root_pi_a(a) * self.formula(a / self.scale)

    def holds(self, a: Real) -> Real:
        return self.range.holds(a / self.scale)

    @property
    def a_min(self) -> float:
        return self.range.low * self.scale

    @property
    def a_max(self) -> float:
        """May be infinite; see also `range.open_end`."""
        return self.range.high * self.scale

    @property
    def kinks(self) -> Array:
        """The sizes inside the range where F is not smooth, in order."""
        knots = np.asarray(self.knots, dtype=float)
        inside: Array = knots[(knots > self.range.low) & (knots < self.range.high)]
        return inside * self.scale


@dataclass(frozen=True)
class Elliptical:
    """Semi-axes a, through the thickness, and c. `factors` gives F at the end of a (the deep
    point) and of c (the surface point); K uses √(πa) at both. F may step a little at a = c.
    """

    factors: Callable[[Real, Real], tuple[Real, Real]]
    aspect: Range  # of a/c
    t: float = inf
    W: float = inf
    depth: Range = Range("a/t", 0.0, 0.8, open_end=False)  # noqa: RUF009
    length: Range = Range("2c/W", 0.0, 0.5)  # noqa: RUF009
    reference: Callable[[Real, Real], Real] = _unbounded  # the ligament's stress per MPa nominal

    def intensities(self, a: Real, c: Real) -> tuple[Real, Real]:
        """K per MPa of nominal stress, at the deep point and at the surface point."""
        deep, surface = self.factors(a, c)
        root = root_pi_a(a)
        return root * deep, root * surface

    def ratios(self, a: Real, c: Real) -> list[tuple[Range, Real]]:
        """Each range, with the value that it limits."""
        finite = [(self.depth, a / self.t), (self.length, 2 * c / self.W)] if self.t < inf else []
        return [*finite, (self.aspect, a / c)]

    def holds(self, a: Real, c: Real) -> Real:
        return np.logical_and.reduce([limits.holds(ratio) for limits, ratio in self.ratios(a, c)])

    @property
    def a_max(self) -> float:
        return self.depth.high * self.t

    @property
    def c_max(self) -> float:
        return self.length.high * self.W / 2

    def deepening(self, c: float) -> tuple[Geometry, Geometry]:
        """The deep point and the surface point as cracks of one size, with c held."""
        name, scale = (self.depth.name, self.t) if self.t < inf else (self.aspect.name, c)
        low, high = self.aspect.low * c, min(self.aspect.high * c, self.a_max)
        limits = Range(name, low / scale, high / scale, open_end=False)

        def point(index: int) -> Geometry:
            def formula(x: Real) -> Real:
                return self.factors(x * scale, c)[index]

            return Geometry(
                formula, scale, limits, [c / scale], lambda x: self.reference(x * scale, c)
            )

        return point(0), point(1)
