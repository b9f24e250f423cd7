"""The stress that just gives a required life (Kojima et al., Fig. 17)."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from math import exp, inf, isfinite, log
from typing import NamedTuple

import numpy as np

from hipet86.calc.crack.legs import Body, Leg
from hipet86.calc.crack.life import Life, life_of
from hipet86.calc.crack.loading import Duty
from hipet86.core.numbers import Array, Mask
from hipet86.core.progress import report_progress

_FARTHEST = 100.0  # in the logarithm of the factor
_MANY_BLOCKS, _PASSES = 24, 30  # past both, following the order costs too much


class Allowed(NamedTuple):
    factors: Array  # on all the stresses, [life, crack]
    ends: Array  # the sizes at which each life ends, [size, life, crack]
    limited: Mask  # it ends with the formula's range


def allowable_factors(body: Body, duty: Duty, cracks: Array, lives: Sequence[float]) -> Allowed:
    """`cracks` is [crack, sizes]. Where the life jumps, the factor is on the safe side.

    It is inf if the required life is over before any load has opened the crack.
    """
    factors = np.empty((len(lives), len(cracks)))
    ends, limited = np.empty((cracks.shape[1], *factors.shape)), np.zeros(factors.shape, bool)
    loading, steady = duty.loading, replace(duty.mean, rough=True)
    tolerance = 1e-8 if loading.constant else 1e-6 if len(loading) <= _MANY_BLOCKS else 1e-3
    trials: dict[float, Leg | Life] = {}

    def surplus(sizes: Array, required: float, done: float, x: float) -> float:
        report_progress(done)
        if len(loading) > _MANY_BLOCKS and loading.repeat and required >= _PASSES * loading.period:
            # The mean rate is out by less than a pass, so one more is asked for.
            with np.errstate(all="ignore"):
                leg = body.scaled(exp(x)).grow(steady, sizes)
            trials[x] = leg
            cycles = inf if leg.stop == "no_growth" else leg.cycles
            return log(cycles / (required + loading.period)) if cycles else -inf
        life = life_of(body.scaled(exp(x)), duty, sizes, lambda _: report_progress(done))
        trials[x] = life
        return log(life.cycles) - log(required) if life.cycles else -inf

    order = np.argsort(cracks[:, 0])
    for row, required in enumerate(lives):
        slope, places = -3.0, []
        found: list[float] = []
        for done, column in enumerate(order, start=row * len(order)):
            places.append(log(cracks[column, 0]))
            trials.clear()
            at = partial(surplus, cracks[column], required, done / factors.size)
            x, slope = _falling_root(at, _guess(places, found), slope, tolerance)
            found.append(x if x < inf else 0.0)
            factors[row, column] = exp(x)
            nearest = trials[min(trials, key=lambda tried: abs(tried - x))]
            ends[:, row, column] = nearest.end
            limited[row, column] = nearest.stop == "geometry_limit"
    return Allowed(factors, ends, limited)


def _guess(places: list[float], found: list[float]) -> float:
    """Straight on from the last two."""
    if len(found) < 2 or places[-2] == places[-3]:
        return found[-1] if found else 0.0
    onward = min((places[-1] - places[-2]) / (places[-2] - places[-3]), 3.0)
    return found[-1] + (found[-1] - found[-2]) * onward


def _falling_root(
    function: Callable[[float], float], x: float, slope: float, tolerance: float
) -> tuple[float, float]:
    """The root and the slope there, by secants from a good guess.

    The function may jump, or be infinite on either side, so halving stands behind them.
    """
    low, high, stride = -inf, inf, 0.1
    last_x, last = x, inf
    while abs(x) < _FARTHEST:
        value = function(x)
        low, high = (x, high) if value >= 0 else (low, x)
        if isfinite(value - last) and (secant := (value - last) / (x - last_x)) < 0:
            slope = min(secant, -0.01)
        if abs(value) < tolerance:
            return x - value / min(slope, -1.0), slope
        if high - low < tolerance:
            return low, -3.0
        gaining = abs(value) < 0.5 * abs(last)
        last_x, last, x = x, value, x - min(max(value / slope, -5.0), 5.0)
        if not (gaining and low < x < high):
            outward = last_x + (stride if value >= 0 else -stride)
            x, stride = (low + high) / 2 if isfinite(high - low) else outward, min(2 * stride, 5.0)
    if x > 0 and last >= 0:
        return inf, -3.0
    raise FloatingPointError("no stress gives this life")
