"""Steady growth of an elliptical crack: a and c, each by its own K.

The variable is s = ln(ac), which rises whichever tip moves, so the equations stay smooth as the
crack runs away. The unknowns are ln a and N.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import exp, inf, log
from typing import Any

import numpy as np

from hipet86.calc.crack.intensity import Elliptical
from hipet86.calc.crack.legs import LONGEST, NEARLY, STALLED, Leg, Sampled, Stop, standing
from hipet86.calc.crack.loading import Drive
from hipet86.core.numbers import Array, Mask

_TOLERANCE, _RAGGED_TOLERANCE = 1e-9, 1e-6
_SLACK = 1e-6  # on a/c: an embedded crack tends to a circle, which is the end of its range
_PATIENCE = 3000  # evaluations
_RAMP = 1e-5
_SAMPLES = 4000


class _Stiff(Exception):
    """One tip is creeping along a threshold, at the pace that the other allows."""


@dataclass(frozen=True)
class Ellipse:
    shape: Elliptical
    a_final: float = inf
    yield_stress: float = inf
    scale: float = 1.0

    def scaled(self, scale: float) -> "Ellipse":
        return replace(self, scale=scale)

    def intensities(self, sizes: Any) -> Array:
        return np.multiply(self.scale, self.shape.intensities(sizes[0], sizes[1]))

    def bears(self, stress: Array | float, sizes: Array) -> Mask:
        return np.asarray(self._reserve(stress, *sizes) > 0)

    def _reserve(self, stress: Any, a: Any, c: Any) -> Any:
        """The share of the yield stress that the ligament has left."""
        return 1 - self.scale * stress * self.shape.reference(a, c) / self.yield_stress

    def goes_on(self, sizes: Array) -> Mask:
        return np.asarray((sizes[0] < self.a_final) & (np.min(self._room(*sizes), axis=0) > 0))

    def _room(self, a: Any, c: Any) -> list[Any]:
        """The share left to each limit of the formula."""
        shape, aspect = self.shape, self.shape.aspect
        return [
            1 + 1e-12 - a / min(shape.a_max, LONGEST),
            1 - c / shape.c_max,
            1 + _SLACK - a / c / aspect.high,
            1 + _SLACK - aspect.low * c / a,
        ]

    def grow(self, drive: Drive, sizes: Array, cycles: float = inf) -> Leg:
        k = float(self.intensities(sizes).max())
        if not self.bears(drive.peak, sizes):
            return standing(sizes, "yield")
        if k >= drive.high:
            return standing(sizes, "fracture")
        if k <= drive.low * (1 + 1e-12):
            return standing(sizes, "no_growth")
        if not self.goes_on(sizes):
            return standing(sizes, "length" if sizes[0] >= self.a_final else "geometry_limit")
        try:
            return self._solve(drive, sizes, cycles, stiff=False)
        except _Stiff:
            return self._solve(drive, sizes, cycles, stiff=True)

    def _solve(self, drive: Drive, sizes: Array, cycles: float, stiff: bool) -> Leg:
        from scipy.integrate import solve_ivp

        first, a0, c0 = self.intensities(sizes), float(sizes[0]), float(sizes[1])
        k = float(first.max())
        floor = max(drive.low + NEARLY * (k - drive.low), STALLED * k)
        unit = 1 / (drive.rate(first) / sizes).sum()  # cycles, so that N is of order 1
        if not 0 < unit < inf:
            raise FloatingPointError("the rate is out of range")
        evaluations = 0

        def place(s: float, y: Array) -> tuple[float, float]:
            return float(a0 * np.exp(y[0])), float(c0 * np.exp(s - y[0]))

        def slopes(s: float, y: Array) -> list[float]:
            nonlocal evaluations
            evaluations += 1
            if evaluations > _PATIENCE * (100 if stiff else 1):
                raise FloatingPointError("the growth cannot be followed") if stiff else _Stiff
            a, c = place(s, y)
            if not (0 < a < inf and 0 < c < inf):
                return [np.nan, np.nan]
            # A trial step may pass the end, where the rate is infinite or nothing.
            tips = np.minimum(self.intensities((a, c)), drive.high * (1 - 1e-12))
            tips *= max(floor / tips.max(), 1.0)
            deep, surface = drive.rate(tips, _RAMP * stiff)
            both = deep / a + surface / c
            return [deep / a / both, 1 / (both * unit)]

        def largest(s: float, y: Array) -> float:
            return float(self.intensities(place(s, y)).max())

        ends: dict[Stop | None, Callable[[float, Array], float]] = {
            "length": lambda s, y: 1 - a0 * exp(y[0]) / self.a_final,
            "fracture": lambda s, y: 1 - largest(s, y) / drive.high,
            "no_growth": lambda s, y: largest(s, y) - floor,
            "geometry_limit": lambda s, y: min(self._room(*place(s, y))),
            None: lambda s, y: 1 - y[1] * unit / cycles,
        }
        if self.yield_stress < inf:
            ends["yield"] = lambda s, y: self._reserve(drive.peak, *place(s, y))
        for end in ends.values():
            end.terminal = True  # type: ignore[attr-defined]
        tolerance = _RAGGED_TOLERANCE if drive.ragged or stiff else _TOLERANCE
        start = min(0.05, 1 - drive.low / k)
        solved: Any = solve_ivp(
            slopes,
            (0, 2 * log(LONGEST / min(a0, c0)) + 1),
            np.zeros(2),
            "LSODA" if stiff else "DOP853",
            events=list(ends.values()),
            dense_output=True,
            first_step=start,
            max_step=0.5,
            rtol=tolerance,
            atol=tolerance * start,
        )
        if solved.status != 1:
            raise FloatingPointError(solved.message) if stiff else _Stiff
        stop = next(stop for stop, times in zip(ends, solved.t_events, strict=True) if len(times))
        a, c = place(solved.t[-1], solved.y[:, -1])

        def sample() -> tuple[Array, Array]:
            steps = np.arange(len(solved.t))
            s = np.interp(np.linspace(0, steps[-1], _SAMPLES + len(steps)), steps, solved.t)
            depth, count = np.maximum.accumulate(solved.sol(s), axis=1)
            return count * unit, np.array([a0 * np.exp(depth), c0 * np.exp(s - depth)])

        life = float(solved.y[1, -1] * unit) if stop else cycles
        reached = np.array([self.a_final if stop == "length" else max(a, a0), max(c, c0)])
        return Leg(life, reached, stop, Sampled(sample))
