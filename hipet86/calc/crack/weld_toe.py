"""Mk, by which the toe of a weld raises the K of a plain plate (Maddox; after BS 7910).

It is the two-dimensional solution for a sharp toe at 45°: Mk = max(1, v·z^w), with z = a/t.
"""

from typing import NamedTuple

import numpy as np

from hipet86.calc.crack.intensity import Real

SURFACE_DEPTH = 0.15  # mm: the ends of a surface crack take the Mk of this depth
_SHALLOW_POWER = -0.31


class Toe(NamedTuple):
    """v of the shallow branch, the z at which it ends, and v and w of the deeper one."""

    shallow: float
    change: float
    deep: float
    power: float

    def factor(self, z: Real) -> Real:
        shallow = self.shallow * np.power(z, _SHALLOW_POWER)
        return np.maximum(
            1, np.where(z <= self.change, shallow, self.deep * np.power(z, self.power))
        )

    @property
    def kinks(self) -> list[float]:
        """The z at which the branches change, which is not quite smoothly, and each falls to 1."""
        return [self.change, self.shallow ** (-1 / _SHALLOW_POWER), self.deep ** (-1 / self.power)]


def in_tension(span: float) -> Toe:
    """`span` is L/t, with L from toe to toe across the attachment."""
    if span > 2:
        return Toe(0.615, 0.073, 0.83, -0.20)
    return Toe(0.51 * span**0.27, 0.05 * span**0.55, 0.83, -0.15 * span**0.46)


def in_bending(span: float) -> Toe:
    span = min(span, 1.0)
    return Toe(0.45 * span**0.21, 0.03 * span**0.55, 0.68, -0.19 * span**0.21)
