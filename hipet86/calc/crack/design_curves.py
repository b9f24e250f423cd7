"""The design curves of codes for steel. K is in MPa√m and rates are in m/cycle."""

from dataclasses import dataclass
from math import exp, log, sqrt

import numpy as np

from hipet86.calc.crack.laws import BoundedLaw
from hipet86.core.numbers import Array

HIGH_RATIO = 0.5  # from which BS 7910 takes its faster curve
_PRINTED_K = sqrt(1e-3)  # its N/mm^1.5, in MPa√m


@dataclass(frozen=True)
class TwoStage(BoundedLaw):
    """The lower of C1 ΔK^m1 and C2 ΔK^m2 above ΔKth, with m1 > m2, and nothing up to it."""

    c1: float
    m1: float
    c2: float
    m2: float
    dk_th: float = 0.0

    @property
    def knee(self) -> float:
        return exp(min(log(self.c2 / self.c1) / (self.m1 - self.m2), 700))

    def _limits(self, ratio: Array) -> tuple[Array | float, Array | float]:
        return self.dk_th, np.inf

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        return np.minimum(self.c1 * delta_k**self.m1, self.c2 * delta_k**self.m2)

    @property
    def kinks(self) -> Array:
        return np.array([self.knee] * (self.knee > self.dk_th))


@dataclass(frozen=True)
class UnweldedSteel(BoundedLaw):
    """After BS 7910: one curve below R = 0.5 and one from there up, and a threshold that falls
    from 170 to 63 N/mm^1.5 as R goes from 0 to 0.5, but is never over `highest_threshold`.
    """

    low: TwoStage
    high: TwoStage
    highest_threshold: float = np.inf

    def _limits(self, ratio: Array) -> tuple[Array | float, Array | float]:
        threshold = (170 - 214 * np.clip(ratio, 0, HIGH_RATIO)) * _PRINTED_K
        return np.minimum(threshold, self.highest_threshold), np.inf

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        rates = self.low.rate(delta_k, ratio), self.high.rate(delta_k, ratio)
        return np.where(ratio < HIGH_RATIO, *rates)

    @property
    def kinks(self) -> Array:
        return np.union1d(self.low.kinks, self.high.kinks)


@dataclass(frozen=True)
class FerriticSteel(BoundedLaw):
    """25.72 C [ΔK/(2.88 - R)]^3.07, the form of the JSME and ASME codes; below R = 0, of Kmax."""

    c: float

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        tensile = delta_k / (1 - np.minimum(ratio, 0))
        return np.asarray(25.72 * self.c * (tensile / (2.88 - np.maximum(ratio, 0))) ** 3.07)
