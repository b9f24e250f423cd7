"""Steady growth of an elliptical crack: a and c, each by its own K.

The variable is s = ln(ac), which rises whichever tip moves, so the equations stay smooth as the
crack runs away. The unknowns are ln a and N.
"""

from dataclasses import dataclass
from math import inf, log
from typing import Any

import numpy as np

from hipet86.calc.crack.intensity import Elliptical, Real
from hipet86.calc.crack.spectrum import SteadyLoad
from hipet86.calc.crack.stages import (
    LONGEST,
    NEARLY,
    STALLED,
    Crack,
    Sampled,
    Stage,
    Stop,
    standing,
)
from hipet86.core.numbers import Array

_TOLERANCE, _RAGGED_TOLERANCE = 1e-9, 1e-6
_SLACK = 1e-6  # on a/c: an embedded crack tends to a circle, which is the end of its range
_PATIENCE = 3000  # evaluations
_RAMP = 1e-5
_SAMPLES = 4000


class _Stiff(Exception):
    """One tip is creeping along a threshold, at the pace that the other allows."""


@dataclass(frozen=True)
class EllipticalCrack(Crack):
    shape: Elliptical

    def intensities(self, sizes: Real) -> Array:
        return np.multiply(self.scale, self.shape.intensities(sizes[0], sizes[1]))

    def reference(self, sizes: Real) -> Real:
        return self.scale * self.shape.reference(sizes[0], sizes[1])

    def range_left(self, sizes: Real) -> Real:
        (a, c), shape, aspect = sizes, self.shape, self.shape.aspect
        size = np.minimum(1 + 1e-12 - a / min(shape.a_max, LONGEST), 1 - c / shape.c_max)
        return np.minimum(size, 1 + _SLACK - np.maximum(a / c / aspect.high, aspect.low * c / a))

    def grow(self, load: SteadyLoad, sizes: Array, cycles: float = inf) -> Stage:
        k = self.intensities(sizes)
        margins = self.margins(sizes, k, load.peak, load.k_fracture)
        stop = next((stop for stop, left in margins.items() if not left > 0), None)
        if stop not in ("yield", "fracture") and k.max() <= load.k_threshold * (1 + 1e-12):
            stop = "no_growth"
        if stop:
            return standing(sizes, stop)
        try:
            return self._solve(load, sizes, cycles, stiff=False)
        except _Stiff:
            return self._solve(load, sizes, cycles, stiff=True)

    def _solve(self, load: SteadyLoad, sizes: Array, cycles: float, stiff: bool) -> Stage:
        from scipy.integrate import solve_ivp

        first, a0, c0 = self.intensities(sizes), float(sizes[0]), float(sizes[1])
        k = float(first.max())
        floor = max(load.k_threshold + NEARLY * (k - load.k_threshold), STALLED * k)
        unit = 1 / (load.rate(first) / sizes).sum()  # cycles, so that N is of order 1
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
            tips = np.minimum(self.intensities((a, c)), load.k_fracture * (1 - 1e-12))
            tips *= max(floor / tips.max(), 1.0)
            deep, surface = load.rate(tips, _RAMP * stiff)
            both = deep / a + surface / c
            return [deep / a / both, 1 / (both * unit)]

        def margins(s: float, y: Array) -> dict[Stop | None, float]:
            here = place(s, y)
            tips = self.intensities(here)
            return {
                **self.margins(here, tips, load.peak, load.k_fracture),  # type: ignore[dict-item]
                "no_growth": (tips.max() - floor) / k,
                None: 1 - y[1] * unit / cycles,
            }

        def least_margin(s: float, y: Array) -> float:
            return min(margins(s, y).values())

        least_margin.terminal = True  # type: ignore[attr-defined]
        tolerance = _RAGGED_TOLERANCE if load.ragged or stiff else _TOLERANCE
        start = min(0.05, 1 - load.k_threshold / k)
        solved: Any = solve_ivp(
            slopes,
            (0, 2 * log(LONGEST / min(a0, c0)) + 1),
            np.zeros(2),
            "LSODA" if stiff else "DOP853",
            events=least_margin,
            dense_output=True,
            first_step=start,
            max_step=0.5,
            rtol=tolerance,
            atol=tolerance * start,
        )
        if solved.status != 1:
            raise FloatingPointError(solved.message) if stiff else _Stiff
        left = margins(solved.t[-1], solved.y[:, -1])
        stop = min(left, key=left.__getitem__)
        a, c = place(solved.t[-1], solved.y[:, -1])

        def sample() -> tuple[Array, Array]:
            steps = np.arange(len(solved.t))
            s = np.interp(np.linspace(0, steps[-1], _SAMPLES + len(steps)), steps, solved.t)
            depth, count = np.maximum.accumulate(solved.sol(s), axis=1)
            return count * unit, np.array([a0 * np.exp(depth), c0 * np.exp(s - depth)])

        life = float(solved.y[1, -1] * unit) if stop else cycles
        reached = np.array([self.a_final if stop == "length" else max(a, a0), max(c, c0)])
        return Stage(life, reached, stop, Sampled(sample))
