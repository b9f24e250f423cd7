"""Mode I stress intensity factors (Kojima et al., section 5). Sizes in mm, K in MPa√m.

In the order of that section: eq. 14, K = σ√(πa)·F; F for each of the 19 shapes of Fig. 8, under its
number in the gallery; and the user's own F of Fig. 11.

σ is the nominal stress on the uncracked section, W a full width, R a radius, and a is half of a
crack with two tips. Sizes may be floats or arrays. Nothing is clamped or checked on the way to F:
the caller keeps within the range, which the shape's entry in `handbook.cracks` declares.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import cos, inf, pi, sqrt
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from hipet86.core.numbers import Array

Real: TypeAlias = Any  # a float or an Array; what comes back is of the same sort
Pair: TypeAlias = tuple[Real, Real]

ROUNDING = 1e-12  # a size typed exactly on a limit may divide to either side of it


# Eq. 14: K = σ√(πa)·F(a/W)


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
    """Eq. 14 for a crack of one size. F is `formula` of the ratio a / `scale`."""

    formula: Callable[[Real], Real]
    scale: float
    range: Range
    knots: Sequence[float] | Array = ()  # ratios where F is not smooth
    ligament: Callable[[Real], Real] = _unbounded  # of the same ratio; it never falls

    def reference(self, a: Real) -> Real:
        """The ligament's reference stress per MPa of nominal stress."""
        return self.ligament(a / self.scale)

    def factor(self, a: Real) -> Real:
        """F = K/σ√(πa), the curve of the paper's Fig. 10."""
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
        """The end of the range in mm, which may be infinite; see also `range.open_end`."""
        return self.range.high * self.scale

    @property
    def kinks(self) -> Array:
        """The sizes inside the range where F is not smooth, in order."""
        knots = np.asarray(self.knots, dtype=float)
        inside: Array = knots[(knots > self.range.low) & (knots < self.range.high)]
        return inside * self.scale


@dataclass(frozen=True)
class Elliptical:
    """Eq. 14 for a crack of two sizes: semi-axes a, through the thickness, and c.

    `factors` gives F at the end of a (the deep point) and of c (the surface point); K uses √(πa)
    at both. F may step a little at a = c.
    """

    factors: Callable[[Real, Real], Pair]
    aspect: Range  # of a/c
    t: float = inf
    W: float = inf
    depth: Range = Range("a/t")  # noqa: RUF009
    length: Range = Range("2c/W")  # noqa: RUF009
    reference: Callable[[Real, Real], Real] = _unbounded  # the ligament's stress per MPa nominal
    rough: bool = False  # F has so many small kinks that it is integrated less finely

    def intensities(self, a: Real, c: Real) -> Pair:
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
        limits = Range(name, low / scale, high / scale, self.depth.open_end and high == self.a_max)

        def point(index: int) -> Geometry:
            def formula(x: Real) -> Real:
                return self.factors(x * scale, c)[index]

            return Geometry(
                formula, scale, limits, [c / scale], lambda x: self.reference(x * scale, c)
            )

        return point(0), point(1)


# Fig. 8: the 19 shapes. A table of coefficients runs from the constant up.


def power_series(coefficients: Sequence[Real], x: Real) -> Real:
    """c0 + c1·x + c2·x² + ..., by Horner's rule."""
    total = coefficients[-1] + 0 * x
    for coefficient in coefficients[-2::-1]:
        total = total * x + coefficient
    return total


def _sinc(x: Real) -> Real:
    """sin x / x for x ≥ 0. The nudge is lost on any x for which the answer is not 1."""
    x = x + 1e-300
    return np.sin(x) / x


def _tangent_root(alpha: Real) -> Real:
    """√(tan θ / θ), with θ = πα/2."""
    theta = pi / 2 * alpha
    return np.sqrt(_sinc(theta) / np.cos(theta))


CENTRE_CRACK = (1, -0.025, 0.06)  # in α²


def centre_crack(alpha: Real) -> Real:
    """No. 1: a centre crack in a strip in tension; α = 2a/W."""
    return power_series(CENTRE_CRACK, alpha * alpha) / np.sqrt(np.cos(pi / 2 * alpha))


EDGE_CRACK = (0.752, 2.02, 0.37)  # of 1, α and (1 - sin θ)³


def edge_crack(alpha: Real) -> Real:
    """No. 2: an edge crack in a strip in tension; α = a/W."""
    theta, (c0, c1, c2) = pi / 2 * alpha, EDGE_CRACK
    fit = c0 + c1 * alpha + c2 * (1 - np.sin(theta)) ** 3
    return _tangent_root(alpha) * fit / np.cos(theta)


EDGE_CRACK_BENDING = (0.923, 0.199)  # of 1 and (1 - sin θ)⁴


def edge_crack_bending(alpha: Real) -> Real:
    """No. 3: an edge crack in a strip in pure bending; α = a/W."""
    theta, (c0, c1) = pi / 2 * alpha, EDGE_CRACK_BENDING
    return _tangent_root(alpha) * (c0 + c1 * (1 - np.sin(theta)) ** 4) / np.cos(theta)


DOUBLE_EDGE_CRACK = (1, 0.122)  # in cos⁴θ


def double_edge_crack(alpha: Real) -> Real:
    """No. 4: a crack in each edge of a strip in tension; α = 2a/W."""
    return power_series(DOUBLE_EDGE_CRACK, np.cos(pi / 2 * alpha) ** 4) * _tangent_root(alpha)


THREE_POINT_BEND = (2.15, -3.93, 2.7)
THREE_POINT_BEND_SHORT = 1.99  # F√π of a very short crack


def three_point_bend(alpha: Real) -> Real:
    """No. 5: the three-point bend specimen with a span of 4W; α = a/W."""
    fit = THREE_POINT_BEND_SHORT - alpha * (1 - alpha) * power_series(THREE_POINT_BEND, alpha)
    return fit / (sqrt(pi) * (1 + 2 * alpha) * np.power(1 - alpha, 1.5))


COMPACT_TENSION = (0.886, 4.64, -13.32, 14.72, -5.6)


def compact_tension(alpha: Real) -> Real:
    """No. 6: the compact specimen; α = a/W, both from the load line, and σ = P/(BW)."""
    fit = (2 + alpha) * power_series(COMPACT_TENSION, alpha)
    return fit / (np.power(1 - alpha, 1.5) * np.sqrt(pi * alpha))


HOLE_ONE_CRACK = (0.7071, 0.7548, 0.3415, 0.642, 0.9196)  # in R/(R + a)


def hole_one_crack(ratio: Real) -> Real:
    """No. 7: one crack at a hole in a wide plate; `ratio` is a/R, with a from the hole's edge."""
    return power_series(HOLE_ONE_CRACK, 1 / (1 + ratio))


HOLE_TWO_CRACKS = (1, 1.243)  # in (1 - s)³


def hole_two_cracks(ratio: Real, radius: float, width: float = inf) -> Real:
    """No. 8: two cracks at a hole in a strip; `ratio` is a/R, with a from the hole's edge."""
    s, angle = ratio / (1 + ratio), pi * radius / width
    wide = 0.5 * (3 - s) * power_series(HOLE_TWO_CRACKS, (1 - s) ** 3)
    return wide / np.sqrt(cos(angle) * np.cos(angle * (1 + ratio)))


def collinear_cracks(alpha: Real) -> Real:
    """No. 9: an endless row of cracks at a pitch of W; α = 2a/W."""
    return _tangent_root(alpha)


WEDGE_LOADED_CRACK = (1, -0.5, 0.957, -0.16)


def wedge_loaded_crack(alpha: Real) -> Real:
    """No. 10: a centre crack opened by a force P on each face; α = 2a/W and σ = P/(BW)."""
    return power_series(WEDGE_LOADED_CRACK, alpha) / (np.sqrt(1 - alpha) * pi / 2 * alpha)


ECCENTRIC_CRACK = ((0.1, 0.25, 0.4, 0.5), (0.382, 0.136, 0, 0))  # b/W, and γ there


def eccentric_crack(ratio: Real, b_over_width: float) -> Real:
    """No. 11: a crack whose centre is b from a strip's nearer edge; `ratio` is a/b.

    F is for the tip nearer that edge, which has the higher K.
    """
    gamma, u = eccentric_terms(ratio, b_over_width)
    fit = power_series(CENTRE_CRACK, ratio * ratio) - gamma * ratio**11
    return fit * np.sqrt(_sinc(u) / np.cos(pi / 2 * ratio))


def eccentric_terms(ratio: Real, b_over_width: float) -> Pair:
    """γ and u of No. 11."""
    return float(np.interp(b_over_width, *ECCENTRIC_CRACK)), 2 * ratio * abs(1 - 2 * b_over_width)


BAR_PENNY_CRACK = (1, -0.5, 0, 0.148)


def bar_penny_crack(alpha: Real) -> Real:
    """No. 12: a penny crack on the axis of a round bar in tension; α = a/R."""
    return 2 / pi * power_series(BAR_PENNY_CRACK, alpha) / np.sqrt(1 - alpha)


BAR_RING_CRACK = (1, 0.5, 0.375, -0.363, 0.731)  # in 1 - α


def bar_ring_crack(alpha: Real) -> Real:
    """No. 13: a ring crack in a round bar in tension; α = a/R. σ is gross, where Tada's is net."""
    return 0.5 * power_series(BAR_RING_CRACK, 1 - alpha) / np.power(1 - alpha, 1.5)


BAR_RING_CRACK_BENDING = (1, 0.5, 0.375, 5 / 16, 35 / 128, 0.537)  # in 1 - α


def bar_ring_crack_bending(alpha: Real) -> Real:
    """No. 14: a ring crack in a bent round bar, at its most stretched point; α = a/R."""
    return 0.375 * power_series(BAR_RING_CRACK_BENDING, 1 - alpha) / np.power(1 - alpha, 2.5)


def embedded_ellipse(a: Real, c: Real) -> Pair:
    """No. 15: an elliptical crack in an infinite body, at the ends of a and c. Exact (Irwin)."""
    from scipy.special import ellipe

    r = a / c
    deep = 1 / ellipe(1 - r * r)
    return deep, deep * np.sqrt(r)


def surface_crack(a: Real, c: Real, thickness: float, width: float) -> Pair:
    """No. 16: a semi-elliptical surface crack in tension, at the deep and the surface point."""
    return _newman_raju(_shallow_tension, _deep_tension, a, c, thickness, width)


def surface_crack_bending(a: Real, c: Real, thickness: float, width: float) -> Pair:
    """No. 17: a semi-elliptical surface crack in bending, at the deep and the surface point.

    F at the deep point turns negative once the crack is well past mid-thickness.
    """
    return _newman_raju(_shallow_bending, _deep_bending, a, c, thickness, width)


_Fit: TypeAlias = Callable[[Real, Real], Pair]


def _newman_raju(
    shallow: _Fit, deep: _Fit, a: Real, c: Real, thickness: float, width: float
) -> Pair:
    """Newman and Raju's two fits in x = a/t: `shallow` for r = a/c ≦ 1, `deep` for q = c/a < 1."""
    r, x = a / c, a / thickness
    wide = r <= 1 + ROUNDING
    if isinstance(r, float):
        first, second = shallow(r, x) if wide else deep(1 / r, x)
    else:
        folded = np.minimum(a, c) / np.maximum(a, c)
        first, second = np.where(wide, shallow(folded, x), deep(folded, x))
    finite_width = _finite_width(c, width, x)
    return first * finite_width, second * finite_width


SURFACE_SHAPE = (1.464, 1.65)  # Q = 1 + k·r^n
SURFACE_FREE_FACE = (1.1, 0.35)  # g at the surface point
SURFACE_SHALLOW = (1.13, -0.09, -0.54, 0.89, 0.2, 0.5, 0.65, 14)  # M1, M2 and M3
SURFACE_DEEP = (0.04, 0.2, -0.11)  # likewise
BENDING_SHALLOW = (-1.22, -0.12, 0.55, -1.05, 0.47, -0.34, -0.11)  # H, deep point then surface
BENDING_DEEP = ((-2.11, 0.77, 0.55, -0.72, 0.14), (-0.04, -0.41, 0.55, -1.93, 1.38))  # likewise


def _finite_width(c: Real, width: float, x: Real) -> Real:
    return 1 / np.sqrt(np.cos(pi * c / width * x**0.5))


def surface_terms(
    a: float, c: float, thickness: float, width: float, bent: bool
) -> list[dict[str, float]]:
    """The terms of Nos. 16 and 17 by name, at the deep point and at the surface point."""
    x, wide = a / thickness, a / c <= 1 + ROUNDING
    r = a / c if wide else c / a
    *m, q, g = (_shallow_terms if wide else _deep_terms)(r, x)
    common = {"M1": m[0], "M2": m[1], "M3": m[2], "Q": q, "fw": _finite_width(c, width, x)}
    angles = (1, r**0.5) if wide else (r**0.5, 1)
    pulled = surface_crack(a, c, thickness, width)
    found = surface_crack_bending(a, c, thickness, width) if bent else pulled
    return [common | {"g": (1, g)[i], "fφ": angles[i], "H": found[i] / pulled[i]} for i in (0, 1)]


def _shallow_terms(r: Real, x: Real) -> tuple[Real, ...]:
    """M1, M2, M3, Q, and g at the surface."""
    (k, n), (g0, g1), c = SURFACE_SHAPE, SURFACE_FREE_FACE, SURFACE_SHALLOW
    m2 = c[2] + c[3] / (c[4] + r)
    m3 = c[5] - 1 / (c[6] + r) + c[7] * (1 - r) ** 24
    return c[0] + c[1] * r, m2, m3, 1 + k * r**n, g0 + g1 * x**2


def _deep_terms(q: Real, x: Real) -> tuple[Real, ...]:
    (k, n), (g0, g1), c = SURFACE_SHAPE, SURFACE_FREE_FACE, SURFACE_DEEP
    return q**0.5 * (1 + c[0] * q), c[1] * q**4, c[2] * q**4, 1 + k * q**n, g0 + g1 * q * x**2


def _shallow_tension(r: Real, x: Real) -> Pair:
    m1, m2, m3, shape, g = _shallow_terms(r, x)
    deep = (m1 + m2 * x**2 + m3 * x**4) / shape**0.5
    return deep, deep * g * r**0.5


def _deep_tension(q: Real, x: Real) -> Pair:
    m1, m2, m3, shape, g = _deep_terms(q, x)
    common = (m1 + m2 * x**2 + m3 * x**4) / shape**0.5
    return common * q**0.5, common * g


def _bending_share(c: Sequence[float], r: Real, x: Real) -> Real:
    """Newman and Raju's H = 1 + G1·x + G2·x²."""
    return 1 + (c[0] + c[1] * r) * x + (c[2] + c[3] * r**0.75 + c[4] * r**1.5) * x**2


def _shallow_bending(r: Real, x: Real) -> Pair:
    (deep, surface), c = _shallow_tension(r, x), BENDING_SHALLOW
    return deep * _bending_share(c, r, x), surface * (1 + c[5] * x + c[6] * r * x)


def _deep_bending(q: Real, x: Real) -> Pair:
    (deep, surface), (at_deep, at_surface) = _deep_tension(q, x), BENDING_DEEP
    return deep * _bending_share(at_deep, q, x), surface * _bending_share(at_surface, q, x)


CYLINDER_AXIAL_CRACK = (1.25, 0.6, 0.9)  # k, c0 and c1 of `_bulging`


def cylinder_axial_crack(ratio: Real) -> Real:
    """No. 18: an axial crack through a thin cylinder under pressure; `ratio` is a/√(Rt)."""
    return _bulging(ratio, *CYLINDER_AXIAL_CRACK)


CYLINDER_CIRCUMFERENTIAL_CRACK = (0.3225, 0.9, 0.25)  # k, c0 and c1 of `_bulging`


def cylinder_circumferential_crack(ratio: Real) -> Real:
    """No. 19: a girth crack through a thin cylinder under pressure; `ratio` is a/√(Rt)."""
    return _bulging(ratio, *CYLINDER_CIRCUMFERENTIAL_CRACK)


def _bulging(ratio: Real, k: float, c0: float, c1: float) -> Real:
    """√(1 + kλ²) up to λ = 1, and c0 + c1·λ past it."""
    return np.where(ratio <= 1, np.sqrt(1 + k * ratio**2), c0 + c1 * ratio)[()]


# Fig. 11: the user's own F, as a polynomial in a/W (`power_series`) or as a graph.

EDGE_CRACK_QUARTIC = (1.12, -0.231, 10.55, -21.72, 30.39)  # the usual example; good to a/W = 0.6


def polynomial_range(coefficients: Sequence[float], limit: float, ratio: float) -> Range:
    """The a/W up to `limit`, cut short where the polynomial reaches 0 on either side of `ratio`."""
    largest = max(map(abs, coefficients))
    series = np.polynomial.Polynomial(coefficients).trim(1e-30 * largest)
    # Rounding splits a double root, where F only touches 0, into a complex pair.
    zeros = [z.real for z in map(complex, series.roots()) if abs(z.imag) <= 1e-7 * abs(z.real)]
    # A range includes its lower end, where F must already be positive.
    low = max([0.0, *(zero * (1 + 1e-9) for zero in zeros if zero < min(ratio, limit))])
    high = min([limit, *(zero for zero in zeros if zero > ratio)])
    return Range("a/W", low, high, open_end=high == 1 or high < limit)


def graph(ratios: Array, factors: Array, ratio: Real) -> Real:
    """F on straight lines between points in rising a/W."""
    return np.interp(ratio, ratios, factors)


def infinite_plate(a: Real) -> Real:
    """F = 1: a crack in a plate so large that no edge is felt."""
    return 1.0 + 0 * a
