"""F for cracks of one size. W is a full width, R a radius; a is half of a crack with two tips."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from math import cos, inf, pi, sqrt

import numpy as np

from hipet86.calc.crack import ligament
from hipet86.calc.crack.intensity import Geometry, Range, Real
from hipet86.core.numbers import Array

COMPACT_RANGE = Range("a/W", 0.2)
ECCENTRICITY = Range("b/W", 0.1, 0.5, open_end=False)
_LONGEST_IN_SHELL = 5.0  # λ
_LONGEST_ARC = 0.5  # a/R
_PAST = 1 + 1e-9  # a range includes its lower end, where F must already be positive


def _series(x: Real, *coefficients: float) -> Real:
    """A polynomial, from the constant up."""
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


def infinite_plate() -> Geometry:
    return Geometry(lambda a: 1.0 + 0 * a, 1.0, Range("a", 0.0, inf))


def centre_crack(width: float) -> Geometry:
    def formula(alpha: Real) -> Real:
        return _series(alpha * alpha, 1, -0.025, 0.06) / np.sqrt(np.cos(pi / 2 * alpha))

    return Geometry(formula, width / 2, Range("2a/W"), ligament=ligament.net_section)


def edge_crack(width: float) -> Geometry:
    def formula(alpha: Real) -> Real:
        theta = pi / 2 * alpha
        fit = 0.752 + 2.02 * alpha + 0.37 * (1 - np.sin(theta)) ** 3
        return _tangent_root(alpha) * fit / np.cos(theta)

    return Geometry(formula, width, Range("a/W"), ligament=ligament.pulled_at_centre)


def edge_crack_bending(width: float) -> Geometry:
    def formula(alpha: Real) -> Real:
        theta = pi / 2 * alpha
        return _tangent_root(alpha) * (0.923 + 0.199 * (1 - np.sin(theta)) ** 4) / np.cos(theta)

    return Geometry(formula, width, Range("a/W"), ligament=ligament.bent)


def double_edge_crack(width: float) -> Geometry:
    def formula(alpha: Real) -> Real:
        return (1 + 0.122 * np.cos(pi / 2 * alpha) ** 4) * _tangent_root(alpha)

    return Geometry(formula, width / 2, Range("2a/W"), ligament=ligament.net_section)


def three_point_bend(width: float) -> Geometry:
    """For a span of 4W."""

    def formula(alpha: Real) -> Real:
        fit = 1.99 - alpha * (1 - alpha) * _series(alpha, 2.15, -3.93, 2.7)
        return fit / (sqrt(pi) * (1 + 2 * alpha) * np.power(1 - alpha, 1.5))

    return Geometry(formula, width, Range("a/W"), ligament=ligament.bent)


def compact_tension(width: float) -> Geometry:
    """a and W are from the load line; σ = P/(BW)."""

    def formula(alpha: Real) -> Real:
        fit = (2 + alpha) * _series(alpha, 0.886, 4.64, -13.32, 14.72, -5.6)
        return fit / (np.power(1 - alpha, 1.5) * np.sqrt(pi * alpha))

    return Geometry(formula, width, COMPACT_RANGE, ligament=ligament.pulled_at_mouth)


def hole_one_crack(radius: float) -> Geometry:
    """a is from the edge of the hole."""

    def formula(ratio: Real) -> Real:
        return _series(1 / (1 + ratio), 0.7071, 0.7548, 0.3415, 0.642, 0.9196)

    return Geometry(formula, radius, Range("a/R", 0.0, inf))


def hole_two_cracks(radius: float, width: float = inf) -> Geometry:
    angle = pi * radius / width

    def formula(ratio: Real) -> Real:
        s = ratio / (1 + ratio)
        wide = 0.5 * (3 - s) * (1 + 1.243 * (1 - s) ** 3)
        return wide / np.sqrt(cos(angle) * np.cos(angle * (1 + ratio)))

    def net(ratio: Real) -> Real:
        return ligament.net_section(2 * radius * (1 + ratio) / width)

    return Geometry(formula, radius, Range("a/R", 0.0, (width / 2 - radius) / radius), ligament=net)


def collinear_cracks(pitch: float) -> Geometry:
    return Geometry(_tangent_root, pitch / 2, Range("2a/W"), ligament=ligament.net_section)


def wedge_loaded_crack(width: float) -> Geometry:
    """σ = P/(BW). K falls at first as the crack grows."""

    def formula(alpha: Real) -> Real:
        return _series(alpha, 1, -0.5, 0.957, -0.16) / (np.sqrt(1 - alpha) * pi / 2 * alpha)

    return Geometry(formula, width / 2, Range("2a/W"), ligament=ligament.net_section)


def eccentric_crack(width: float, b: float) -> Geometry:
    """At the tip nearer the edge, which is b from the crack's centre.

    That tip has the higher K, and its ligament yields first.
    """
    gamma = float(np.interp(b / width, [0.1, 0.25, 0.4, 0.5], [0.382, 0.136, 0, 0]))

    def formula(ratio: Real) -> Real:
        fit = _series(ratio * ratio, 1, -0.025, 0.06) - gamma * ratio**11
        u = 2 * ratio * abs(1 - 2 * b / width)
        return fit * np.sqrt(_sinc(u) / np.cos(pi / 2 * ratio))

    return Geometry(formula, b, Range("a/b"), ligament=ligament.net_section)


def bar_penny_crack(radius: float) -> Geometry:
    def formula(alpha: Real) -> Real:
        return 2 / pi * _series(alpha, 1, -0.5, 0, 0.148) / np.sqrt(1 - alpha)

    return Geometry(formula, radius, Range("a/R"), ligament=ligament.tube)


def bar_ring_crack(radius: float) -> Geometry:
    """On the gross stress, where the handbook has the net."""

    def formula(alpha: Real) -> Real:
        beta = 1 - alpha
        return 0.5 * _series(beta, 1, 0.5, 0.375, -0.363, 0.731) / np.power(beta, 1.5)

    return Geometry(formula, radius, Range("a/R"), ligament=ligament.core)


def bar_ring_crack_bending(radius: float) -> Geometry:
    """On the gross stress, at the most stretched point."""

    def formula(alpha: Real) -> Real:
        beta = 1 - alpha
        return 0.375 * _series(beta, 1, 0.5, 0.375, 5 / 16, 35 / 128, 0.537) / np.power(beta, 2.5)

    return Geometry(formula, radius, Range("a/R"), ligament=ligament.bent_core)


def _bulging(curvature: float, intercept: float, slope: float, ratio: Real) -> Real:
    return np.where(ratio <= 1, np.sqrt(1 + curvature * ratio**2), intercept + slope * ratio)[()]


def cylinder_axial_crack(radius: float, wall: float) -> Geometry:
    limits = Range("a/√(Rt)", 0.0, _LONGEST_IN_SHELL, open_end=False)
    formula = partial(_bulging, 1.25, 0.6, 0.9)
    return Geometry(formula, sqrt(radius * wall), limits, [1.0], ligament.bulged)


def cylinder_circumferential_crack(radius: float, wall: float) -> Geometry:
    scale = sqrt(radius * wall)
    longest = min(_LONGEST_IN_SHELL, _LONGEST_ARC * radius / scale)
    limits = Range("a/√(Rt)", 0.0, longest, open_end=False)
    formula = partial(_bulging, 0.3225, 0.9, 0.25)
    return Geometry(formula, scale, limits, [1.0], lambda x: ligament.girth(x * scale / radius))


def _in_strip(geometry: Geometry, limit: float) -> Geometry:
    """A user's W is taken for the section's width, unless the crack may outgrow it."""
    return replace(geometry, ligament=ligament.net_section) if limit <= 1 else geometry


def polynomial(width: float, coefficients: Sequence[float], limit: float, a: float) -> Geometry:
    """In a/W, up to `limit`. The range is cut short where F reaches 0 on either side of `a`."""
    largest = max(map(abs, coefficients))
    series = np.polynomial.Polynomial(coefficients).trim(1e-30 * largest)
    # Rounding splits a double root, where F only touches 0, into a complex pair.
    zeros = [z.real for z in map(complex, series.roots()) if abs(z.imag) <= 1e-7 * abs(z.real)]
    low = max([0.0, *(zero * _PAST for zero in zeros if zero < min(a / width, limit))])
    high = min([limit, *(zero for zero in zeros if zero > a / width)])
    limits = Range("a/W", low, high, open_end=high == 1 or high < limit)
    return _in_strip(Geometry(lambda ratio: _series(ratio, *coefficients), width, limits), limit)


def table(width: float, ratios: Array, factors: Array) -> Geometry:
    """Straight lines between points in rising a/W."""
    limits = Range("a/W", float(ratios[0]), float(ratios[-1]), open_end=False)
    geometry = Geometry(lambda ratio: np.interp(ratio, ratios, factors), width, limits, ratios)
    return _in_strip(geometry, limits.high)
