"""Steady growth of an elliptical crack: a and c, each by its own K.

The variable is s = ln(ac), which rises whichever tip moves, so the equations stay smooth as the
crack runs away. The unknowns are ln a and N.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf, log
from typing import Any, TypeAlias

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

# The method and its tolerance: for a smooth rate, a law's countless kinks, and a profile's.
_SMOOTH, _RAGGED, KINKED, _STIFF = (
    ("DOP853", 1e-9),
    ("DOP853", 1e-6),
    ("RK45", 1e-6),
    ("LSODA", 1e-6),
)
_SLACK = 1e-6  # on a/c: an embedded crack tends to a circle, which is the end of its range
_PATIENCE = 3000  # evaluations
_RAMP = 1e-5
_SAMPLES = 4000
_FIRST_STEP = 0.05  # in s

Effort: TypeAlias = tuple[Any, float]  # the name of a method of solve_ivp, and its tolerance
Rates: TypeAlias = Callable[[Real, float], Array]  # of (a, c) and a ramp: da/dN and dc/dN
Margins: TypeAlias = Callable[[Real], dict[Stop, Real]]  # of (a, c): what is left to each end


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
        highest = float(k.max())
        floor = max(load.k_threshold + NEARLY * (highest - load.k_threshold), STALLED * highest)

        def rates(here: Real, ramp: float) -> Array:
            # A trial step may pass the end, where the rate is infinite or nothing.
            tips = np.minimum(self.intensities(here), load.k_fracture * (1 - 1e-12))
            return load.rate(tips * max(floor / tips.max(), 1.0), ramp)

        def left(here: Real) -> dict[Stop, Real]:
            tips = self.intensities(here)
            ends = self.margins(here, tips, load.peak, load.k_fracture)
            return ends | {"no_growth": (tips.max() - floor) / highest}

        start = min(_FIRST_STEP, 1 - load.k_threshold / highest)
        effort = KINKED if self.rough else _RAGGED if load.ragged else _SMOOTH
        return grow_ellipse(rates, left, sizes, cycles, self.a_final, effort, start)

    @property
    def rough(self) -> bool:
        return self.shape.rough


def grow_ellipse(
    rates: Rates,
    margins: Margins,
    sizes: Array,
    cycles: float,
    a_final: float,
    effort: Effort,
    start: float = _FIRST_STEP,
) -> Stage:
    """Growth from `sizes`, until a margin is used up or `cycles` have passed."""
    try:
        return _solve(rates, margins, sizes, cycles, a_final, effort, start)
    except _Stiff:
        return _solve(rates, margins, sizes, cycles, a_final, _STIFF, start)


def _solve(
    rates: Rates,
    margins: Margins,
    sizes: Array,
    cycles: float,
    a_final: float,
    effort: Effort,
    start: float,
) -> Stage:
    from scipy.integrate import solve_ivp

    (method, tolerance), stiff = effort, effort is _STIFF
    a0, c0 = float(sizes[0]), float(sizes[1])
    unit = 1 / (rates((a0, c0), 0.0) / sizes).sum()  # cycles, so that N is of order 1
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
        deep, surface = rates((a, c), _RAMP * stiff)
        both = deep / a + surface / c
        return [deep / a / both, 1 / (both * unit)]

    def all_margins(s: float, y: Array) -> dict[Stop | None, float]:
        return {**margins(place(s, y)), None: 1 - y[1] * unit / cycles}  # type: ignore[dict-item]

    def least_margin(s: float, y: Array) -> float:
        return min(all_margins(s, y).values())

    least_margin.terminal = True  # type: ignore[attr-defined]
    solved: Any = solve_ivp(
        slopes,
        (0, 2 * log(LONGEST / min(a0, c0)) + 1),
        np.zeros(2),
        method,
        events=least_margin,
        dense_output=True,
        first_step=start,
        max_step=0.5,
        rtol=tolerance,
        atol=tolerance * start,
    )
    if solved.status != 1:
        raise FloatingPointError(solved.message) if stiff else _Stiff
    left = all_margins(solved.t[-1], solved.y[:, -1])
    stop = min(left, key=left.__getitem__)
    a, c = place(solved.t[-1], solved.y[:, -1])

    def sample() -> tuple[Array, Array]:
        steps = np.arange(len(solved.t))
        s = np.interp(np.linspace(0, steps[-1], _SAMPLES + len(steps)), steps, solved.t)
        depth, count = np.maximum.accumulate(solved.sol(s), axis=1)
        return count * unit, np.array([a0 * np.exp(depth), c0 * np.exp(s - depth)])

    life = float(solved.y[1, -1] * unit) if stop else cycles
    reached = np.array([a_final if stop == "length" else max(a, a0), max(c, c0)])
    return Stage(life, reached, stop, Sampled(sample))
