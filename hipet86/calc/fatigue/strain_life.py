"""The local strain method as Lei, Wang and Mi use it, and a straight S-N line. Stresses in MPa."""

from collections.abc import Callable
from dataclasses import dataclass
from math import exp, inf, log
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hipet86.core.numbers import Array


def _solved(rising: Callable[[float], Array], target: float, low: float, high: float) -> float:
    """For a positive function of a positive number, between two bounds."""
    from scipy.optimize import brentq

    def excess(x: float) -> float:
        return float(np.log(rising(exp(x)))) - log(target)

    with np.errstate(all="ignore"):
        if not excess(log(low)) <= 0 <= excess(log(high)):
            raise FloatingPointError("out of range")
        return exp(brentq(excess, log(low), log(high), xtol=1e-13))


@dataclass(frozen=True)
class Metal:
    """The cyclic curve (E, K', n') and the strain-life constants (σf', εf', b, c)."""

    E: float
    K: float
    n: float
    sigma_f: float
    epsilon_f: float
    b: float
    c: float

    @property
    def proof_stress(self) -> float:
        return float(self.K * 0.002**self.n)

    def strain(self, stress: ArrayLike) -> Array:
        """Ramberg and Osgood (eq. 3). Masing's unloading branch is this curve doubled."""
        stress = np.asarray(stress, float)
        plastic = np.sign(stress) * (np.abs(stress) / self.K) ** (1 / self.n)
        return np.asarray(stress / self.E + plastic)

    def stress(self, strain: float) -> float:
        most = min(self.E * strain, self.K * strain**self.n)
        return _solved(self.strain, strain, most / 4, most * 1.01) if strain else 0.0

    def neuber(self, elastic: float) -> float:
        """The local stress whose product with its strain is that of the elastic stress."""
        if not (size := abs(elastic)):
            return 0.0
        found = _solved(lambda s: s * self.strain(s), size**2 / self.E, size * 1e-14, size * 1.01)
        return found if elastic > 0 else -found

    def yielding_section(self, nominal: float) -> float:
        """Seeger and Heuler's factor on the elastic stress, when the nominal strain is plastic."""
        return float(np.sqrt(self.E * self.strain(nominal) / nominal)) if nominal else 1.0

    def swt(self, cycles: ArrayLike) -> Array:
        """Smith, Watson and Topper's σmax·εa for this life to initiation (eq. 5)."""
        reversals = 2.0 * np.asarray(cycles, float)
        elastic = self.sigma_f**2 / self.E * reversals ** (2 * self.b)
        return np.asarray(elastic + self.sigma_f * self.epsilon_f * reversals ** (self.b + self.c))

    def initiation(self, stress_max: float, strain_amplitude: float) -> float:
        """inf with no tension or no strain, or past 1e30; 0 if it is less than one reversal."""
        parameter = stress_max * strain_amplitude
        if parameter <= self.swt(1e30):
            return inf
        if parameter > self.swt(0.5):
            return 0.0
        return _solved(lambda n: 1 / self.swt(n), 1 / parameter, 0.4, 1e31)

    def morrow(self, stress_mean: float, strain_amplitude: float) -> float:
        """Cycles to initiation by Morrow's rule, for a mean below σf; inf and 0 as above."""

        def amplitude(cycles: float) -> Array:
            elastic = (self.sigma_f - stress_mean) / self.E * (2 * cycles) ** self.b
            return np.asarray(elastic + self.epsilon_f * (2 * cycles) ** self.c)

        if strain_amplitude <= amplitude(1e30):
            return inf
        if strain_amplitude > amplitude(0.5):
            return 0.0
        return _solved(lambda n: 1 / amplitude(n), 1 / strain_amplitude, 0.4, 1e31)


ALLOY_2024 = Metal(74100, 926, 0.145, 714, 0.166, -0.078, -0.538)


class Loop(NamedTuple):
    stress_max: float
    stress_min: float
    strain_max: float
    strain_amplitude: float


def _placed(metal: Metal, top: float, foot: float, strain_amplitude: float) -> Loop:
    """As a first loading leaves it: the tip that is further from zero lies on the cyclic curve."""
    reached = metal.strain(top) if top >= -foot else metal.strain(foot) + 2 * strain_amplitude
    return Loop(top, foot, float(reached), strain_amplitude)


def neuber_loop(metal: Metal, highest: float, lowest: float, collapse: float = inf) -> Loop:
    """From elastic notch stresses.

    `collapse` is the elastic notch stress over the yield stress when the whole section yields.
    Left out, the section stays elastic, as in Neuber's own rule.
    """

    def local(elastic: float) -> float:
        return metal.neuber(elastic * metal.yielding_section(elastic / collapse))

    amplitude = local((highest - lowest) / 2)
    if highest >= -lowest:
        top = local(highest)
        foot = top - 2 * amplitude
    else:
        foot = local(lowest)
        top = foot + 2 * amplitude
    return _placed(metal, top, foot, float(metal.strain(amplitude)))


def local_loop(metal: Metal, stress_max: float, strain_amplitude: float) -> Loop:
    stress_min = stress_max - 2 * metal.stress(strain_amplitude)
    return _placed(metal, stress_max, stress_min, strain_amplitude)


class Line(NamedTuple):
    """y = intercept + slope·x, by least squares on y."""

    slope: float
    intercept: float
    deviation: float | None  # of y about the line

    @classmethod
    def through(cls, x: Array, y: Array) -> "Line":
        across = x - x.mean()
        slope = float(across @ (y - y.mean()) / (across @ across))
        misses = y - y.mean() - slope * across
        deviation = float(np.sqrt(misses @ misses / (len(x) - 2))) if len(x) > 2 else None
        return cls(slope, float(y.mean() - slope * x.mean()), deviation)

    def __call__(self, x: Array) -> Array:
        return self.intercept + self.slope * x
