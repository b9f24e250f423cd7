"""The meridians of a vessel's heads, by arc length s from the junction to the pole.

Sizes are to mid-wall. x runs along the axis from the junction.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hipet86.core.numbers import Array

_POLE = 1e-4  # of the radius: the equations are singular on the axis, so they stop this far off
_NEWTON_STEPS = 5


class Meridian(NamedTuple):
    x: Array
    r: Array
    sin: Array  # dr/ds
    cos: Array  # dx/ds


@dataclass(frozen=True)
class Head:
    radius: float
    thickness: float

    def at(self, s: Array) -> Meridian:
        raise NotImplementedError

    @property
    def length(self) -> float:
        """Of the meridian."""
        raise NotImplementedError

    @property
    def buckling_radius(self) -> float:
        """Of the sphere that collapses under the same pressure; endless for a plate."""
        return np.inf

    @property
    def tightest_radius(self) -> float:
        """The meridian's least radius of curvature."""
        return np.inf

    @property
    def depth(self) -> float:
        return float(self.at(np.array([self.length])).x[0])

    @property
    def breaks(self) -> Array:
        """The junction, any jump in curvature, and where the calculation stops."""
        return np.array([0.0, self.length - _POLE * min(self.radius, self.tightest_radius)])


@dataclass(frozen=True)
class Plate(Head):
    @property
    def length(self) -> float:
        return self.radius

    def at(self, s: Array) -> Meridian:
        return Meridian(np.zeros_like(s), self.radius - s, -np.ones_like(s), np.zeros_like(s))


@dataclass(frozen=True)
class Ellipsoid(Head):
    """x = height·sin t and r = radius·cos t."""

    height: float

    def _arc(self, t: Array) -> Array:
        from scipy.special import ellipeinc

        return np.asarray(self.height * ellipeinc(t, 1 - (self.radius / self.height) ** 2))

    def _speed(self, t: Array) -> Array:
        return np.asarray(np.hypot(self.height * np.cos(t), self.radius * np.sin(t)))

    @property
    def length(self) -> float:
        return float(self._arc(np.array(np.pi / 2)))

    @property
    def buckling_radius(self) -> float:
        """A shallow head buckles at its crown, and a deep one at its equator (Mushtari)."""
        if self.height <= self.radius:
            return self.radius**2 / self.height
        return float(np.sqrt(2 * self.height**2 - self.radius**2))

    @property
    def tightest_radius(self) -> float:
        return min(self.height**2 / self.radius, self.radius**2 / self.height)

    def at(self, s: Array) -> Meridian:
        grid = np.linspace(0, np.pi / 2, 200)
        t = np.interp(s, self._arc(grid), grid)
        for _ in range(_NEWTON_STEPS):
            t -= (self._arc(t) - s) / self._speed(t)
        sin, cos, speed = np.sin(t), np.cos(t), self._speed(t)
        a, b = self.radius, self.height
        return Meridian(b * sin, a * cos, -a * sin / speed, b * cos / speed)


@dataclass(frozen=True)
class Torisphere(Head):
    """A knuckle, then a spherical crown."""

    crown: float
    knuckle: float

    @property
    def knuckle_angle(self) -> float:
        return float(np.arccos((self.radius - self.knuckle) / (self.crown - self.knuckle)))

    @property
    def length(self) -> float:
        return self.knuckle * self.knuckle_angle + self.crown * (np.pi / 2 - self.knuckle_angle)

    @property
    def buckling_radius(self) -> float:
        return self.crown

    @property
    def tightest_radius(self) -> float:
        return self.knuckle if self.knuckle_angle else self.crown

    @property
    def breaks(self) -> Array:
        return np.array([0.0, self.knuckle * self.knuckle_angle, self.length - _POLE * self.radius])

    def at(self, s: Array) -> Meridian:
        turn = self.knuckle_angle
        past = s - self.knuckle * turn
        angle = turn + past / np.where(past < 0, self.knuckle, self.crown)
        sin, cos = np.sin(angle), np.cos(angle)
        crown_centre = (self.knuckle - self.crown) * np.sin(turn)
        x = np.where(past < 0, self.knuckle * sin, crown_centre + self.crown * sin)
        r = np.where(past < 0, self.radius - self.knuckle * (1 - cos), self.crown * cos)
        return Meridian(x, r, -sin, cos)
