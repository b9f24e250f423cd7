"""The stress that just gives a required life (Kojima et al., section 6.4 and Fig. 17).

For each initial size and required life, a factor on all the stresses is tried and corrected until
ln(life / required life) is 0.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import exp, inf, isfinite, isnan, log
from typing import NamedTuple

import numpy as np

from hipet86.calc.crack.life import life_of
from hipet86.calc.crack.many_cracks import grow_together
from hipet86.calc.crack.spectrum import Spectrum
from hipet86.calc.crack.stages import Crack
from hipet86.core.numbers import Array, Mask
from hipet86.core.progress import check_cancelled, report_progress, stage

_FARTHEST = 100.0  # in the logarithm of the factor
_MANY_BLOCKS, _PASSES = 24, 30  # past both, following the order costs too much
_MOST_TOGETHER = 100  # blocks in a life, for its cracks to be grown together
_ROUGH, _FINE = 1e-4, 1e-8  # tolerances of their integration


class Allowed(NamedTuple):
    factors: Array  # on all the stresses, [life, crack]
    ends: Array  # the sizes at which each life ends, [size, life, crack]
    limited: Mask  # it ends with the formula's range


@dataclass
class _Point:
    """The search for one point of the diagram. x is the logarithm of the factor to try next."""

    sizes: Array
    required: float
    tolerance: float
    end: Array  # the sizes at which the last trial ended
    limited: bool = False
    found: bool = False
    x: float = 0.0
    slope: float = -3.0
    _safe: float = -inf  # the highest x that gave the life
    _unsafe: float = inf  # the lowest that did not
    _stride: float = 0.1
    _last: tuple[float, float] = (0.0, inf)  # x and surplus

    def correct(self, cycles: float, end: Array, limited: bool) -> None:
        """Move x by the secant, given the life there; by halving, if life jumps or is infinite."""
        x, (last_x, last) = self.x, self._last
        surplus = log(cycles) - log(self.required) if cycles else -inf
        self._last = x, surplus
        self._safe, self._unsafe = (x, self._unsafe) if surplus >= 0 else (self._safe, x)
        gap = self._unsafe - self._safe
        if surplus > -self.tolerance:
            self.end, self.limited = end, limited
        if isfinite(surplus - last) and (secant := (surplus - last) / (x - last_x)) < 0:
            self.slope = min(secant, -0.01)
        if abs(surplus) < self.tolerance:
            self.x, self.found = x - surplus / min(self.slope, -1.0), True
            return
        if gap < self.tolerance:
            self.x, self.slope, self.found = self._safe, -3.0, True
            return
        self.x = x - min(max(surplus / self.slope, -5.0), 5.0)
        if not (abs(surplus) < 0.5 * abs(last) and self._safe < self.x < self._unsafe):
            outward = x + (self._stride if surplus >= 0 else -self._stride)
            self.x = (self._safe + self._unsafe) / 2 if isfinite(gap) else outward
            self._stride = min(2 * self._stride, 5.0)
        if self.x >= _FARTHEST and surplus >= 0:
            self.x, self.slope, self.found = inf, -3.0, True
        elif abs(self.x) >= _FARTHEST:
            raise FloatingPointError("no stress gives this life")


def allowable_factors(
    crack: Crack, spectrum: Spectrum, initial: Array, lives: Sequence[float]
) -> Allowed:
    """The factor on all the stresses that gives each life from each `initial` [crack, sizes].

    Where the life jumps, the factor is on the safe side. It is inf if the required life is over
    before any load has opened the crack.
    """
    loading = spectrum.loading
    tolerance = 1e-8 if loading.constant else 1e-6 if len(loading) <= _MANY_BLOCKS else 1e-3
    tolerance = max(tolerance, _ROUGH * crack.rough)
    curves = [[_Point(sizes, life, tolerance, sizes) for sizes in initial] for life in lives]
    together = [point for curve in curves for point in curve if _suits(crack, spectrum, point)]
    share = len(together) / (len(lives) * len(initial))
    with np.errstate(all="ignore"):  # trial sizes may lie past the end
        with stage(0.0, share):
            _find_together(crack, spectrum, together)
        singly = [curve for curve in curves if not curve[0].found]
        for done, curve in enumerate(singly):
            width = (1 - share) / len(singly)
            with stage(share + done * width, share + (done + 1) * width):
                _find_in_turn(crack, spectrum, curve)
    return Allowed(
        np.exp([[point.x for point in curve] for curve in curves]),
        np.moveaxis(np.array([[point.end for point in curve] for curve in curves]), -1, 0),
        np.array([[point.limited for point in curve] for curve in curves]),
    )


def _trial(crack: Crack, spectrum: Spectrum, point: _Point) -> tuple[float, Array, bool]:
    """The life at a point's trial factor, the final sizes, and whether the formula ended it."""
    loading, scaled = spectrum.loading, crack.scaled(exp(point.x))
    many = len(loading) > _MANY_BLOCKS and point.required >= _PASSES * loading.period
    if many and loading.repeat:
        # The mean rate is out by less than a pass, so one more is asked for.
        mean = scaled.grow(replace(spectrum.mean, rough=True), point.sizes)
        cycles = inf if mean.stop == "no_growth" else mean.cycles
        cycles *= point.required / (point.required + loading.period)
        return cycles, mean.end, mean.stop == "geometry_limit"
    life = life_of(scaled, spectrum, point.sizes, lambda _: check_cancelled())
    return life.cycles, life.end, life.stop == "geometry_limit"


def _find_in_turn(crack: Crack, spectrum: Spectrum, curve: list[_Point]) -> None:
    """Search from the smallest crack up, starting each straight on from the last two."""
    known: list[tuple[float, float]] = []  # ln a and x
    slope = -3.0
    for done, point in enumerate(sorted(curve, key=lambda point: point.sizes[0])):
        place = log(point.sizes[0])
        point.x, point.slope = known[-1][1] if known else 0.0, slope
        if done > 1 and known[-1][0] != known[-2][0]:
            (place_0, x_0), (place_1, x_1) = known[-2:]
            point.x += (x_1 - x_0) * min((place - place_1) / (place_1 - place_0), 3.0)
        with stage(done / len(curve), (done + 1) / len(curve)):
            while not point.found:
                check_cancelled()
                point.correct(*_trial(crack, spectrum, point))
        known.append((place, point.x if point.x < inf else 0.0))
        slope = point.slope


def _suits(crack: Crack, spectrum: Spectrum, point: _Point) -> bool:
    """Whether a point is found sooner, and as surely, by growing the cracks together."""
    loading = spectrum.loading
    if crack.ratio_varies:
        return False
    if loading.constant:
        return len(point.sizes) > 1  # a single size needs only one quick integral
    blocks = len(loading) * (point.required / loading.period + 1)
    return len(loading) <= _MANY_BLOCKS and blocks <= _MOST_TOGETHER and not crack.has_humps


def _find_together(crack: Crack, spectrum: Spectrum, points: list[_Point]) -> None:
    """Search for all the points in step: with long, rough steps first, and then finely."""
    rough = [replace(point, tolerance=_ROUGH) for point in points]
    with stage(0.0, 0.5):
        _search_in_step(crack, spectrum, rough, _ROUGH)
    for point, guess in zip(points, rough, strict=True):
        point.x, point.slope = min(guess.x, _FARTHEST), guess.slope
    with stage(0.5, 1.0):
        _search_in_step(crack, spectrum, points, _FINE)


def _search_in_step(
    crack: Crack, spectrum: Spectrum, points: list[_Point], tolerance: float
) -> None:
    """Give each point one trial in a round, integrated to `tolerance`, until all are found."""
    loading = spectrum.loading
    while sought := [point for point in points if not point.found]:
        report_progress(1 - len(sought) / len(points))
        scaled = crack.scaled(np.exp([point.x for point in sought]))
        sizes = np.column_stack([point.sizes for point in sought])
        # A life far beyond the one required need not be followed to its end.
        required = np.array([point.required for point in sought])
        horizon = 1e4 * required if loading.constant else 2 * required + loading.period
        lives, ends, limited = grow_together(scaled, spectrum, sizes, horizon, tolerance)
        for point, *trial in zip(sought, lives.tolist(), ends.T, limited.tolist(), strict=True):
            point.correct(*(_trial(crack, spectrum, point) if isnan(trial[0]) else trial))
