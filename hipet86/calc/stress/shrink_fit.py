"""A shaft shrunk into a ring, with or without a slit insert (Nitta, Kigoshi and Kato).

Plane stress; mm, MPa and °C. The interference is on the diameter, at room temperature.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from hipet86.core.numbers import Array

ROOM = 20.0


@dataclass(frozen=True)
class Solid:
    """E = modulus·exp(-decay·T). `alpha` gives the mean expansion from 20 °C, in powers of T."""

    modulus: float
    decay: float
    nu: float
    alpha: Sequence[float]
    hottest: float = 600.0  # for which these hold

    def stiffness(self, temperature: ArrayLike) -> Array:
        return np.asarray(self.modulus * np.exp(np.multiply(-self.decay, temperature)))

    def expansion(self, temperature: ArrayLike) -> Array:
        return np.asarray(polyval(np.asarray(temperature, float), list(self.alpha)))

    def strain(self, temperature: ArrayLike) -> Array:
        return np.asarray(self.expansion(temperature) * np.subtract(temperature, ROOM))


PAPERS_SOLIDS = {
    "Al2O3": Solid(3.14e5, 0, 0.235, (0.8223e-5, -0.1740e-7, 0.6673e-10, -0.6453e-13)),
    "SUS304": Solid(2.00e5, 0.00055, 0.3, (0.1097e-4, 0.4451e-7, -0.1031e-9, 0.8535e-13)),
    "SUS403": Solid(2.15e5, 0.00044, 0.3, (0.8068e-5, 0.1840e-7, -0.3608e-10, 0.2778e-13)),
}


def first_root(function: Callable[[Array], Array], low: float, high: float) -> float | None:
    """Where the function first changes sign, if it does."""
    from scipy.optimize import brentq

    places = np.linspace(low, high, 600)
    signs = np.sign(function(places))
    if not (changes := np.flatnonzero(signs[1:] != signs[0])).size:
        return None
    return float(brentq(lambda x: float(function(np.array(x))), *places[changes[0] :][:2]))


@dataclass(frozen=True)
class Joint:
    """With no insert, its outer radius `r2` is the shaft's `r1`."""

    shaft: Solid
    insert: Solid
    ring: Solid
    r1: float
    r2: float
    r3: float
    interference: float

    @property
    def _hoop_factor(self) -> float:
        return (self.r3**2 + self.r2**2) / (self.r3**2 - self.r2**2)

    def interference_at(self, temperature: ArrayLike) -> Array:
        """Eq. 7."""
        inner = self.r1 * self.shaft.strain(temperature)
        inner += (self.r2 - self.r1) * self.insert.strain(temperature)
        return self.interference + 2 * (inner - self.r2 * self.ring.strain(temperature))

    def pressure(self, temperature: ArrayLike) -> Array:
        """On the shaft: eq. 6, with the ring's own radii in its term."""
        r1, r2 = self.r1, self.r2
        give = (
            2 * r1 * (1 - self.shaft.nu) / self.shaft.stiffness(temperature)
            + 2 * r1 * (self._hoop_factor + self.ring.nu) / self.ring.stiffness(temperature)
            + (r2**2 - r1**2) / (r2 * self.insert.stiffness(temperature))
        )
        return np.asarray(np.maximum(self.interference_at(temperature), 0) / give)

    def ring_stresses(self, temperature: ArrayLike) -> tuple[Array, Array]:
        """Hoop and von Mises stress at the ring's bore."""
        bore, k = self.pressure(temperature) * self.r1 / self.r2, self._hoop_factor
        return bore * k, bore * np.sqrt(k * k + k + 1)

    def assembly_temperature(self, clearance: float) -> float | None:
        """Of the ring alone, for the cold parts to slide in."""
        wanted = (self.interference + clearance) / (2 * self.r2)
        return first_root(lambda t: self.ring.strain(t) - wanted, ROOM, self.ring.hottest)

    def level_pressure_thickness(self, temperature: float) -> float | None:
        """The insert that gives room temperature's pressure there; the ring keeps its shape."""

        def change(thickness: float) -> float:
            r2 = self.r1 + thickness
            joint = replace(self, r2=r2, r3=self.r3 * r2 / self.r2)
            return float(joint.pressure(temperature) - joint.pressure(ROOM))

        from scipy.optimize import brentq

        most = 10 * self.r1
        return float(brentq(change, 0, most)) if change(0) < 0 < change(most) else None


def level_ratio(shaft: float, insert: ArrayLike, ring: float) -> Array:
    """Insert thickness over shaft radius that makes eq. 7 vanish (Fig. 15), from the three α."""
    return np.asarray((ring - shaft) / np.subtract(insert, ring))
