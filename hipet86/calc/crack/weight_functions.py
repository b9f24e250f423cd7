"""K of a crack under any stress profile, by weight functions.

The profile is the stress across the crack's plane in the uncracked body, at a depth x. Each
function gives K/√(πa) in the profile's own unit, so that a profile of ratios gives F. Sizes are in
mm, and may be floats or arrays.
"""

from collections.abc import Callable
from functools import cached_property
from math import pi, sqrt

import numpy as np

from hipet86.calc.crack import intensity
from hipet86.calc.crack.intensity import Pair, Real
from hipet86.core.numbers import Array

_BATCH = 1 << 18  # pairs of a size and a ramp worked out at once


class Profile:
    """Straight lines between points that start at depth 0.

    It is held as the value at the surface plus ramps, one from each point, whose slopes are the
    changes of slope there. A ramp's integral is smooth, however sharp the profile is.
    """

    def __init__(self, depths: Array, values: Array) -> None:
        self.depths, self.values = depths, values
        self._slopes = np.diff(np.diff(values) / np.diff(depths), prepend=0.0)

    @property
    def reach(self) -> float:
        return float(self.depths[-1])

    def at(self, depth: Real) -> Array:
        return np.asarray(np.interp(depth, self.depths, self.values))

    @cached_property
    def corners(self) -> Array:
        """The depths of the few sharpest bends, near which K may turn."""
        sharpness = np.abs(self._slopes) * self.depths[:-1]
        sharpest = np.argsort(sharpness)[-12:]
        return np.sort(self.depths[sharpest[sharpness[sharpest] > 0.2 * np.abs(self.values).max()]])

    def linearised(self, thickness: float) -> tuple[float, float]:
        """The membrane and the bending stress that have the same force and moment over a wall."""
        left = np.maximum(1 - self.depths[:-1] / thickness, 0)
        slopes = thickness * self._slopes
        return float(self.values[0] + slopes @ left**2 / 2), float(
            slopes @ (left**3 - 1.5 * left**2)
        )

    def weighted(self, a: Real, uniform: Real, ramp: Callable[..., Array], *terms: Real) -> Real:
        """The sum over the profile, given the integrals of a weight function.

        `uniform` is that for σ = 1. `ramp(s, *terms)` is that for σ = x/a - s from x/a = s on, for
        an array [size, ramp] of s; each of `terms` comes as a column, with a value for each size.
        """
        if isinstance(a, float):  # plain numbers are far quicker, for a crack followed by steps
            s = np.minimum(self.depths[:-1] / a, 1)
            return self.values[0] * uniform + a * (ramp(s, *terms) @ self._slopes)
        columns = np.reshape([a, *terms], (len(terms) + 1, -1, 1))
        count = max(int(self.depths[:-1].searchsorted(columns[0].max(initial=0.0))), 1)
        starts, slopes, rows = self.depths[:count], self._slopes[:count], _BATCH // count + 1
        sums = np.empty(columns.shape[1])
        for first in range(0, len(sums), rows):
            sizes, *own = columns[:, first : first + rows]
            sums[first : first + rows] = ramp(np.minimum(starts / sizes, 1), *own) @ slopes
        return self.values[0] * uniform + a * sums.reshape(np.shape(a))


# An edge crack in a strip whose ends are free to rotate (Wu and Carlsson):
#
#     F = (√2/π) ∫ σ(x/a = 1 - u²) (2 + β2 u² + β3 u⁴ + β4 u⁶ + β5 u⁸) du, from 0 to 1

EDGE_DEEPEST = 0.9  # a/W
_RATIOS = np.array([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.75, 0.8, 0.9])
_BETAS = np.array(
    [
        [0.977, 1.419, 2.537, 4.238, 6.636, 10.02, 15.04, 29.52, 38.81, 82.70],
        [1.142, 1.138, 1.238, 1.680, 2.805, 5.500, 11.88, 45.51, 78.75, 351.0],
        [-0.350, -0.355, -0.347, -0.410, -0.611, -1.340, -3.607, -18.93, -36.60, -207.1],
        [-0.091, -0.076, -0.056, -0.019, 0.039, 0.218, 0.786, 4.883, 9.871, 60.86],
    ]
)
# A polynomial in a/W through each row. It is of β(1 - a/W)^1.5, since β itself runs away.
_LEVELLED = np.polynomial.polynomial.polyfit(
    _RATIOS, (_BETAS * (1 - _RATIOS) ** 1.5).T, 9
).T.tolist()


def edge_crack(profile: Profile, a: Real, width: float) -> Real:
    ratio = a / width
    rise = np.power(1 - ratio, -1.5)
    betas = [2 + 0 * ratio, *(intensity.power_series(row, ratio) * rise for row in _LEVELLED)]

    def ramp(s: Array, *own: Array) -> Array:
        series = [2 * beta / ((2 * n + 1) * (2 * n + 3)) for n, beta in enumerate(own)]
        return np.asarray((1 - s) * np.sqrt(1 - s) * intensity.power_series(series, 1 - s))

    uniform = sum(beta / (2 * n + 1) for n, beta in enumerate(betas))
    return sqrt(2) / pi * profile.weighted(a, uniform, ramp, *betas)


# A crack with two tips, under a stress that is the same on both sides of its centre.

CENTRE_DEEPEST = 0.8  # 2a/W
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


def infinite_plate(profile: Profile, a: Real) -> Real:
    """F = (2/π) ∫ σ(x/a = sin ψ) dψ, from 0 to π/2. Exact."""
    return profile.weighted(a, 1.0, lambda s: 2 / pi * (np.sqrt(1 - s * s) - s * np.arccos(s)))


def centre_crack(profile: Profile, a: Real, width: float) -> Real:
    """Tada's weight function for a strip, by Gauss's rule in the angle φ = acos(x/a)."""

    def integral(theta: Real, start: Real, stress: Callable[[Array], Real]) -> Array:
        span, total, near = np.arccos(start), np.zeros(np.shape(start)), 0.297 * (1 - np.cos(theta))
        for node, weight in zip(_NODES, _WEIGHTS, strict=True):
            angle = span * (node + 1) / 2
            s, sine = np.cos(angle), np.sin(angle)
            # cos²θs - cos²θ, in a form that keeps its digits at the tip
            gap = np.sin(theta * (1 + s)) * np.sin(theta * sine**2 / (1 + s))
            edges = 1 + near * sine
            total = total + weight * stress(s) * edges * sine * np.cos(theta * s) / np.sqrt(gap)
        return np.asarray(total * span / pi * np.sqrt(theta * np.tan(theta)))

    def ramp(starts: Array, thetas: Array) -> Array:
        found, within = np.zeros(starts.shape), starts < 1  # those beyond the tip give nothing
        start, theta = starts[within], np.broadcast_to(thetas, starts.shape)[within]
        found[within] = integral(theta, start, lambda s: s - start)
        return found

    theta = pi * a / width
    return profile.weighted(a, integral(theta, 0 * theta, lambda s: 1.0), ramp, theta)


# A semi-elliptical surface crack (Shen and Glinka), with u from 0 to 1:
#
#     deep point      F = (2√2/π) ∫ σ(x/a = 1 - u²) (1 + M1 u + 3u² + M3 u³) du
#     surface point   F = (4/π) ∫ σ(x/a = u²) (1 + N1 u + N2 u² + N3 u³) du
#
# M and N are such that these give Newman and Raju's F exactly, in tension and in bending.


def surface_crack(profile: Profile, a: Real, c: Real, thickness: float, width: float) -> Pair:
    """a and c are of one shape."""
    wall = np.minimum(thickness, 1e6 * a)  # in a thicker one, rounding would hide the bending
    uniform = intensity.surface_crack(a, c, wall, width)
    bent = intensity.surface_crack_bending(a, c, wall, width)
    rising = [(f - h) * wall / (2 * a) for f, h in zip(uniform, bent, strict=True)]  # σ = x/a
    return (
        profile.weighted(a, uniform[0], _deep_ramp, uniform[0], rising[0]),
        profile.weighted(a, uniform[1], _surface_ramp, uniform[1], rising[1]),
    )


def _deep_ramp(s: Array, uniform: Array, rising: Array) -> Array:
    m1 = sqrt(2) * pi * (3 * rising - uniform) - 24 / 5
    m3 = 3 * sqrt(2) * pi * (uniform - 2 * rising) + 8 / 5
    u = np.sqrt(1 - s)
    series = intensity.power_series((2 / 3, m1 / 4, 2 / 5, m3 / 12), u)
    return np.asarray(2 * sqrt(2) / pi * u * (1 - s) * series)


def _surface_ramp(s: Array, uniform: Array, rising: Array) -> Array:
    n1 = 3 * pi * (2 * uniform - 5 * rising) - 8
    n2 = 15 * pi * (3 * rising - uniform) + 15
    n3 = 3 * pi * (3 * uniform - 10 * rising) - 8
    u = np.sqrt(s)
    # The line x/a - s over the whole crack, less the part of it that lies before s.
    before = intensity.power_series((2 / 3, n1 / 4, 2 * n2 / 15, n3 / 12), u)
    return np.asarray(rising - s * uniform + 4 / pi * u * s * before)
