"""Laws of fatigue crack growth (Kojima et al., section 6.1).

K is in MPa√m, moduli in MPa and rates in m/cycle. ΔK = Kmax - Kmin, and `ratio` is
R = Kmin/Kmax, finite and less than 1.
"""

from dataclasses import dataclass
from math import inf
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from hipet86.core.numbers import Array

# The paper prints 0.01, which holds for a modulus in GPa and a rate in mm/cycle.
KIMOTO_COEFFICIENT = 10.0


class Law(Protocol):
    """Arguments broadcast together. The rate never falls as ΔK rises."""

    def rate(self, delta_k: ArrayLike, ratio: ArrayLike) -> Array:
        """0 at or below the threshold; inf at or past instability, even below the threshold."""

    def threshold(self, ratio: ArrayLike) -> Array:
        """The ΔK up to which nothing grows; 0 if there is none."""

    def instability(self, ratio: ArrayLike) -> Array:
        """The ΔK at which the crack runs; inf if there is none."""

    @property
    def kinks(self) -> Array:
        """The rising ΔK at which the slope jumps, at one R or another."""


class BoundedLaw:
    """What all the laws share: an equation that holds between a threshold and instability."""

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        raise NotImplementedError

    def _limits(self, ratio: Array) -> tuple[Array | float, Array | float]:
        return 0.0, inf

    def rate(self, delta_k: ArrayLike, ratio: ArrayLike) -> Array:
        delta_k, ratio = np.asarray(delta_k, dtype=float), np.asarray(ratio, dtype=float)
        low, high = self._limits(ratio)
        with np.errstate(all="ignore"):  # whatever the equation gives outside is replaced
            rate = np.where(delta_k <= low, 0.0, self._between(delta_k, ratio))
        return np.where(delta_k >= high + np.zeros(ratio.shape), inf, rate)

    def threshold(self, ratio: ArrayLike) -> Array:
        return np.full(np.shape(ratio), self._limits(np.asarray(ratio, dtype=float))[0])

    def instability(self, ratio: ArrayLike) -> Array:
        return np.full(np.shape(ratio), self._limits(np.asarray(ratio, dtype=float))[1])

    @property
    def kinks(self) -> Array:
        return np.empty(0)


@dataclass(frozen=True)
class Paris(BoundedLaw):
    """C(ΔK^m - ΔKth^m): eq. 16 when there is no threshold, else Ohno et al.'s eq. 6."""

    c: float
    m: float
    dk_th: float = 0.0

    def _limits(self, ratio: Array) -> tuple[Array | float, Array | float]:
        return self.dk_th, inf

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        if not self.dk_th:
            return self.c * delta_k**self.m
        # The plain difference would lose its digits just above the threshold.
        share = -np.expm1(-self.m * np.log1p((delta_k - self.dk_th) / self.dk_th))
        return self.c * delta_k**self.m * share


@dataclass(frozen=True)
class CutOffParis(Paris):
    """The whole of CΔK^m above ΔKth, and nothing up to it, as in BS 7910."""

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        return self.c * delta_k**self.m


@dataclass(frozen=True)
class Kimoto(BoundedLaw):
    """A[(ΔK - ΔKth)/(E(1 - R))]²: eq. 17 in consistent units."""

    modulus: float
    dk_th: float
    coefficient: float = KIMOTO_COEFFICIENT

    def _limits(self, ratio: Array) -> tuple[Array | float, Array | float]:
        return self.dk_th, inf

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        return self.coefficient * ((delta_k - self.dk_th) / (self.modulus * (1 - ratio))) ** 2


@dataclass(frozen=True)
class McEvily(BoundedLaw):
    """(A/E²)(ΔK - ΔKth)²[1 + ΔK/(Kc - Kmax)]: eq. 18 with its square and its usual sign."""

    a: float
    modulus: float
    dk_th: float
    k_c: float

    def _limits(self, ratio: Array) -> tuple[Array | float, Array | float]:
        return self.dk_th, (1 - ratio) * self.k_c

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        static = (1 - ratio) * delta_k / ((1 - ratio) * self.k_c - delta_k)
        return self.a * ((delta_k - self.dk_th) / self.modulus) ** 2 * (1 + static)


@dataclass(frozen=True)
class Walker(BoundedLaw):
    """C[Kmax(1 - R)^n]^m: eq. 19."""

    c: float
    m: float
    n: float

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        return self.c * (delta_k * (1 - ratio) ** (self.n - 1)) ** self.m


@dataclass(frozen=True)
class Sigmoid(BoundedLaw):
    """C(ΔK - ΔKth)^m/(ΔKc - ΔK)^n: eq. 20, the user's own. ΔKc may be inf only if n is 0."""

    c: float
    m: float
    n: float = 0.0
    dk_th: float = 0.0
    dk_c: float = inf

    def _limits(self, ratio: Array) -> tuple[Array | float, Array | float]:
        return self.dk_th, self.dk_c

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        return self.c * (delta_k - self.dk_th) ** self.m / (self.dk_c - delta_k) ** self.n


@dataclass(frozen=True)
class Forman(BoundedLaw):
    """CΔK^m/[(1 - R)Kc - ΔK]."""

    c: float
    m: float
    k_c: float

    def _limits(self, ratio: Array) -> tuple[Array | float, Array | float]:
        return 0.0, (1 - ratio) * self.k_c

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        return self.c * delta_k**self.m / ((1 - ratio) * self.k_c - delta_k)


class Tabulated(BoundedLaw):
    """Straight between points on log-log axes. It ends just outside the first and the last."""

    def __init__(self, delta_k: Array, rates: Array) -> None:
        self._delta_k, self._logs = delta_k, (np.log(delta_k), np.log(rates))
        self._ends = float(np.nextafter(delta_k[0], 0)), float(np.nextafter(delta_k[-1], inf))

    def _limits(self, ratio: Array) -> tuple[Array | float, Array | float]:
        return self._ends

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        return np.exp(np.interp(np.log(delta_k), *self._logs))

    @property
    def kinks(self) -> Array:
        return self._delta_k[1:-1]
