"""The NASGRO equation of Forman and Mettu, with Newman's crack opening function.

K is in MPa√m, sizes in mm and rates in m/cycle. ΔK is the whole range, compression included.
"""

from dataclasses import dataclass
from functools import cached_property
from math import cos, exp, inf, pi

import numpy as np

from hipet86.calc.crack.laws import BoundedLaw
from hipet86.core.numbers import Array

INTRINSIC_SIZE = 0.0381  # mm: a0, about which the threshold of a short crack falls away
LOWEST_RATIO = -2.0  # compression beyond it does nothing more


def opening_coefficients(alpha: float, s: float) -> tuple[float, float, float, float]:
    """Newman's A0 to A3, for a constraint `alpha` and a peak stress of `s` flow stresses."""
    a0 = (0.825 - 0.34 * alpha + 0.05 * alpha**2) * cos(pi * s / 2) ** (1 / alpha)
    a1 = (0.415 - 0.071 * alpha) * s
    a3 = 2 * a0 + a1 - 1
    return a0, a1, 1 - a0 - a1 - a3, a3


def sheet_toughness(t: float, k_ic: float, yield_stress: float, a_k: float, b_k: float) -> float:
    """Kc of a sheet `t` mm thick, from the plane-strain toughness and the yield stress in MPa."""
    plane_strain = 2500 * (k_ic / yield_stress) ** 2  # mm
    return k_ic * (1 + b_k * exp(-((a_k * t / plane_strain) ** 2)))


@dataclass(frozen=True)
class Nasgro(BoundedLaw):
    """C[(1 - f)Kmax]^n (1 - ΔKth/ΔK)^p / (1 - Kmax/Kc)^q, with version 4's threshold."""

    c: float
    n: float
    p: float
    q: float
    dk_1: float  # the threshold of a long crack as R tends to 1
    c_th: float  # for R ≥ 0
    c_th_negative: float
    k_c: float
    alpha: float = 2.0
    s: float = 0.3
    size: float = inf  # of the crack whose threshold this is

    @cached_property
    def coefficients(self) -> tuple[float, float, float, float]:
        return opening_coefficients(self.alpha, self.s)

    def opening(self, ratio: Array) -> Array:
        """f: the K at which the crack opens, over Kmax."""
        a0, a1, a2, a3 = self.coefficients
        r = np.maximum(ratio, LOWEST_RATIO)
        return np.where(r < 0, a0 + a1 * r, np.maximum(r, a0 + r * (a1 + r * (a2 + r * a3))))

    def _limits(self, ratio: Array) -> tuple[Array | float, Array | float]:
        r, open_at_0 = np.maximum(ratio, LOWEST_RATIO), 1 - self.coefficients[0]
        spread = np.where(r < 0, self.c_th_negative, self.c_th) * r
        whole_over_open = (1 - r) / np.maximum(1 - self.opening(r), 1e-300)
        long_crack = self.dk_1 * whole_over_open ** (1 + spread) / open_at_0 ** (self.c_th - spread)
        threshold = long_crack / (1 + INTRINSIC_SIZE / self.size) ** 0.5
        # Below R = -2 the threshold is on the part of the range above -2 Kmax.
        return threshold * (1 - ratio) / np.maximum(1 - r, 1e-300), (1 - ratio) * self.k_c

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        k_max, threshold = delta_k / (1 - ratio), self._limits(ratio)[0]
        paris = self.c * ((1 - self.opening(ratio)) * k_max) ** self.n
        slowed = (1 - threshold / delta_k) ** self.p
        return np.asarray(paris * slowed / (1 - k_max / self.k_c) ** self.q)
