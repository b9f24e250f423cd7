"""The failure assessment diagram, after BS 7910: fracture and plastic collapse in one test.

Lr is the ligament's reference stress over the yield stress, and Kr is K over the toughness. A
crack stands while the point (Lr, Kr) is inside the line. Stresses are in MPa and K in MPa√m.
"""

from dataclasses import dataclass
from functools import cached_property
from math import inf, sqrt
from typing import Literal, TypeAlias

import numpy as np

from hipet86.calc.crack.intensity import Real
from hipet86.calc.crack.life import ThroughCrack
from hipet86.calc.crack.residual_growth import ResidualCrack
from hipet86.calc.crack.stages import Crack, Stop
from hipet86.core.numbers import Array

Curve: TypeAlias = Literal["smooth", "plateau", "r6"]

MOST_CHI = 4.0  # to which the fit for ρ holds
STRONGEST_PLATEAU = 946.0  # MPa: the yield stress to which the plateau's length is known
_POINTS = 2000  # on each part of the line


@dataclass(frozen=True)
class Diagram:
    yield_stress: float
    tensile_strength: float
    modulus: float
    toughness: float
    curve: Curve = "smooth"

    @property
    def collapse(self) -> float:
        """Lr,max: the flow stress over the yield stress."""
        return (self.yield_stress + self.tensile_strength) / (2 * self.yield_stress)

    def limit(self, lr: Array) -> Array:
        """f(Lr), the Kr of the line, up to `collapse`."""
        if self.curve == "r6":
            return (1 - 0.14 * lr**2) * (0.3 + 0.7 * np.exp(-0.65 * lr**6))
        elastic = np.minimum(lr, 1)
        f = 1 / np.sqrt(1 + elastic**2 / 2)
        if self.curve == "smooth":
            mu = min(0.001 * self.modulus / self.yield_stress, 0.6)
            f = f * (0.3 + 0.7 * np.exp(-mu * elastic**6))
        else:
            plateau = 0.0375 * (1 - 0.001 * self.yield_stress)
            stretch = 1 + self.modulus * plateau / self.yield_stress
            f = np.where(lr < 1, f, 1 / sqrt(stretch + 1 / (2 * stretch)))
        hardening = max(0.3 * (1 - self.yield_stress / self.tensile_strength), 1e-12)
        return np.asarray(f * np.maximum(lr, 1) ** ((hardening - 1) / (2 * hardening)))

    @cached_property
    def line(self) -> tuple[Array, Array]:
        """Lr and Kr along the whole line, with its upright parts, from the Kr axis round."""
        steps = np.linspace(0, 1, _POINTS)
        before, after = steps * (1 - 1e-12), 1 + steps * (self.collapse - 1)
        upper, lower = self.limit(before), np.maximum(self.limit(after), 0)
        drop = upper[-1] + steps * (lower[0] - upper[-1])
        lr = [before, np.ones(_POINTS), after, np.full(_POINTS, self.collapse)]
        return np.concatenate(lr), np.concatenate([upper, drop, lower, lower[-1] * (1 - steps)])

    @cached_property
    def _polar(self) -> tuple[Array, Array]:
        return np.maximum.accumulate(np.arctan2(*self.line)), np.hypot(*self.line)

    def point(self, reference: Real, primary: Real, residual: Real) -> tuple[Real, Real]:
        """Lr and Kr, from the reference stress and the K of the load and of a residual stress."""
        lr = reference / self.yield_stress
        kr = (primary + residual) / self.toughness + rho(chi(lr, primary, residual), lr)
        return lr, np.maximum(kr, 0)

    def usage(self, lr: Real, kr: Real) -> Real:
        """How far out the point is on its ray from the origin: 1 on the line."""
        return np.hypot(lr, kr) / np.interp(np.arctan2(lr, kr), *self._polar)

    def strength(self, reference: Array, k: Array, residual: Array) -> Array:
        """The nominal stress that puts each crack on the line; 0 if it is outside with no load.

        `reference` [crack] and `k` [tip, crack] are per MPa. The residual K is not scaled.
        """
        low, high = np.zeros(len(reference)), self.collapse * self.yield_stress / reference
        for _ in range(50):
            stress = (low + high) / 2
            point = self.point(stress * reference, stress * k, residual)
            stands = self.usage(*point).max(axis=0) < 1
            low, high = np.where(stands, stress, low), np.where(stands, high, stress)
        return low


def chi(lr: Real, primary: Real, residual: Real) -> Real:
    """χ = Ks·Lr/Kp: the residual stress, as the Lr of a load that has the same K."""
    return np.maximum(residual, 0) * lr / np.maximum(primary, 1e-100)


def rho(chi: Real, lr: Real) -> Real:
    """What plasticity adds to Kr when a load and a residual stress act together."""
    held = np.minimum(chi, MOST_CHI)
    return (0.1 * held**0.714 - 0.007 * held**2 + 3e-5 * held**5) * np.clip(4.2 - 4 * lr, 0, 1)


@dataclass(frozen=True)
class AssessedCrack(ResidualCrack):
    """A crack whose life ends on the diagram's line. Its residual stress may be none."""

    diagram: Diagram
    locked: bool  # there is a residual stress

    @property
    def has_humps(self) -> bool:
        return self.locked or self.plain.has_humps

    @property
    def ratio_varies(self) -> bool:
        return self.locked

    def margins(self, sizes: Real, k: Array, peak: Real, k_fracture: Real) -> dict[Stop, Real]:
        point = self.diagram.point(peak * self.reference(sizes), peak * k, self.residual(sizes))
        left = 1 - self.diagram.usage(*point).max(axis=0)
        return {"fad": left, **super().margins(sizes, k, peak, k_fracture)}


def assessed(crack: Crack, diagram: Diagram) -> AssessedCrack:
    """`crack`, with the diagram in place of its test for yield."""
    ends = {"a_final": crack.a_final, "yield_stress": inf}
    if isinstance(crack, ResidualCrack):
        return AssessedCrack(crack.plain, crack.residual_k, crack.k_curve, diagram, True, **ends)
    if isinstance(crack, ThroughCrack):
        return AssessedCrack(crack, np.zeros_like, crack.k_curve, diagram, False, **ends)
    return AssessedCrack(
        crack, lambda a, c: np.zeros((2, *np.shape(a))), None, diagram, False, **ends
    )
