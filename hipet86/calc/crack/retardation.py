"""Growth cycle by cycle, slowed after an overload by Wheeler's model or by Willenborg's.

Each tip keeps its `reach`: the farthest point that any of its plastic zones has touched. A cycle
whose own zone falls short of that is retarded. Sizes are in mm and K in MPa√m.
"""

from math import exp, inf, log, pi, sqrt
from typing import Any, NamedTuple

import numpy as np

from hipet86.calc.compiled import compiled_if_large
from hipet86.calc.crack.rate_table import (
    COLUMN_STEP,
    COLUMNS,
    FIRST_COLUMN,
    FIRST_ROW,
    ROW_STEP,
    ROWS,
    rate_table,
)
from hipet86.calc.crack.stages import Life, Sampled, Stage, Stop
from hipet86.core.numbers import Array, Mask
from hipet86.core.progress import report_progress

MOST_CYCLES = 2e9
_STRETCH = 0.005  # the share by which a crack grows while K is taken as linear in its sizes
_PLAIN_SECONDS = 2e-6  # for a cycle of one tip
_PLAIN_PART, _COMPILED_PART = 20_000, 1_000_000  # cycles between reports of progress

# Why `run_cycles` came back.
_PAUSED, _GROWN, _DOUBTFUL, _UNSTABLE, _ARRESTED, _UNLOADED = range(6)


class Model(NamedTuple):
    """Wheeler's, with an `exponent`; or Willenborg's, with a `shutoff` ratio above 1."""

    yield_stress: float
    zone: float = 2.0  # β: the plastic zone is (Kmax/σy)²/(βπ)
    exponent: float = 0.0
    shutoff: float = 0.0
    k_threshold: float = 0.0  # on Kmax


class TooManyCycles(Exception):
    """The crack outlasts MOST_CYCLES."""


def run_cycles(
    model: tuple[float, ...],
    law: tuple[Any, Any, Any],
    blocks: tuple[Any, Any, Any],
    rules: tuple[bool, bool],
    safe: Any,
    fits: Any,
    limits: Any,
    sizes: Any,
    reach: Any,
    place: tuple[int, int, float, int],
    most: int,
) -> tuple[int, int, tuple[int, int, float, int]]:
    """Apply up to `most` cycles, changing `sizes` and `reach`, until a size passes its limit or a
    block comes that is not `safe`. The first cycle is applied whether safe or not.

    `fits` [tip] has k, then the residual K, each as a constant and factors on a and on c. `place`
    is the passes done, the block, its cycles spent, and the blocks since the crack last grew.
    Gives why it came back, the block that acted last, and the new place.
    """
    yield_stress, zone, exponent, shutoff, k_threshold = model
    thresholds, nearness, log_rates = law
    maxima, minima, counts = blocks
    repeat, tension_only = rules
    passes, block, spent, idle = place
    zone_per_k2 = 1000 / (zone * pi * yield_stress**2)
    why, last, tips = _PAUSED, block, len(sizes)
    for cycle in range(most):
        if cycle and not safe[block]:
            why = _DOUBTFUL
            break
        a, c, last = sizes[0], sizes[tips - 1], block
        share, grew = min(counts[block] - spent, 1.0), False
        for tip in range(tips):
            k = fits[tip, 0] + fits[tip, 1] * a + fits[tip, 2] * c
            residual = fits[tip, 3] + fits[tip, 4] * a + fits[tip, 5] * c
            k_max, k_min = k * maxima[block] + residual, k * minima[block] + residual
            if k <= 0 or k_max <= k_threshold:
                continue
            if tension_only:
                k_min = max(k_min, 0.0)

            size, slowing = sizes[tip], 0.0
            own_zone, ahead = zone_per_k2 * k_max * k_max, reach[tip] - size
            if own_zone >= ahead:
                reach[tip] = size + own_zone
            elif shutoff:  # Willenborg lowers both ends of the cycle
                required = sqrt(ahead / zone_per_k2)
                relief = (1 - k_threshold / k_max) / (shutoff - 1) * (required - k_max)
                k_max, k_min = k_max - relief, max(k_min - relief, min(k_min, 0.0))
            else:  # Wheeler multiplies the rate
                slowing = exponent * log(own_zone / ahead)
            delta_k = k_max - k_min
            if k_max <= k_threshold or delta_k <= 0:
                continue

            # The law's rate, read from its table: see rate_table.py.
            down = (log(k_max / delta_k) - FIRST_ROW) * (1 / ROW_STEP)
            down = min(max(down, 0.0), ROWS - 1.0)
            row = min(int(down), ROWS - 2)
            down -= row
            excess = delta_k - thresholds[row] - down * (thresholds[row + 1] - thresholds[row])
            room = 1 - delta_k * (nearness[row] + down * (nearness[row + 1] - nearness[row]))
            if room <= 0:
                return _UNSTABLE, last, (passes, block, spent, idle)
            if excess <= 0:
                continue
            along = (log(excess / room) - FIRST_COLUMN) * (1 / COLUMN_STEP)
            column = min(max(int(along), 0), COLUMNS - 2)
            along -= column
            at = row * COLUMNS + column
            left = log_rates[at] + down * (log_rates[at + COLUMNS] - log_rates[at])
            right = log_rates[at + 1] + down * (log_rates[at + COLUMNS + 1] - log_rates[at + 1])

            sizes[tip] = size + share * exp(min(left + slowing + along * (right - left), 50.0))
            grew = grew or sizes[tip] > size
            if sizes[tip] > limits[tip]:
                why = _GROWN

        # If this cycle did nothing, so will the rest of its block.
        spent, idle = (spent + share, 0) if grew else (counts[block], idle + 1)
        if spent >= counts[block]:
            block, spent = block + 1, 0.0
            if block == len(counts):
                if not repeat:
                    return _UNLOADED, last, (passes, last, counts[last], idle)
                passes, block = passes + 1, 0
        if idle > len(counts):
            why = _ARRESTED
        if why != _PAUSED:
            break
    return why, last, (passes, block, spent, idle)


def retarded_life(plain: Life, model: Model) -> Life:
    """The life that `plain`, which has no retardation, becomes under this model."""
    crack, spectrum, loading = plain.crack, plain.spectrum, plain.spectrum.loading
    sizes, reach = plain.start.astype(float), np.zeros(len(plain.start))
    blocks = [np.array(each, float) for each in (loading.maxima, loading.minima, loading.cycles)]
    law, rules = rate_table(spectrum.law), (loading.repeat, spectrum.levels.tension_only)
    worst = [int(loading.maxima.argmax()), int(spectrum.k_fracture.argmin())]
    all_safe, numbers = np.ones(len(loading), bool), tuple(map(float, model))
    cycles, path = [0.0], [sizes.copy()]
    place, last, why, stretch = (0, 0, 0.0, 0), 0, _PAUSED, _STRETCH
    stop: Stop

    def intact(which: Any, start: Array, end: Array) -> Mask:
        edges = np.column_stack([start, end])[:, np.arange(len(which) + 1) % 2]
        return crack.intact(spectrum, np.asarray(which), edges)

    with np.errstate(all="ignore"):  # trial sizes may lie past the end
        while True:
            limits = sizes * (1 + stretch)
            edges = np.column_stack([sizes, sizes, sizes, limits, limits])
            stands = crack.intact(spectrum, np.array([last, place[1], *worst]), edges)
            if not stands[0] and len(path) > 1:  # the last cycle took it past an end
                path[-1] = _last_sizes(plain, last, path[-2], sizes)
            if not stands[:2].all():
                last = place[1] if stands[0] else last
                stop = _reason(plain, last, path[-1])
                break
            if why in (_UNSTABLE, _ARRESTED, _UNLOADED):
                stop = "fracture" if why == _UNSTABLE else "no_growth"
                if why == _UNLOADED and (sizes > plain.start).any():
                    stop = "end_of_loading"
                break
            if cycles[-1] > MOST_CYCLES:
                raise TooManyCycles
            safe = all_safe if stands.all() else intact(np.arange(len(loading)), limits, limits)

            work = max(plain.elapsed, cycles[-1]) * len(sizes) * _PLAIN_SECONDS
            loop = compiled_if_large(run_cycles, work)
            # Plain Python reads numbers far faster through a memoryview.
            view: Any = memoryview if loop is run_cycles else np.asarray
            why, last, place = loop(
                numbers,
                (view(law[0]), view(law[1]), view(law[2])),
                (view(blocks[0]), view(blocks[1]), view(blocks[2])),
                rules,
                view(safe),
                view(_linear_fits(plain, sizes, stretch)),
                view(limits),
                view(sizes),
                view(reach),
                place,
                _PLAIN_PART if loop is run_cycles else _COMPILED_PART,
            )
            cycles.append(place[0] * loading.period + float(loading.starts[place[1]]) + place[2])
            path.append(sizes.copy())
            # Close in on an end by halves.
            stretch = max(stretch / 2, 1e-9) if why == _DOUBTFUL else min(stretch * 1.5, _STRETCH)
            grown = log(sizes.prod() / plain.start.prod())
            report_progress(min(grown / (log(plain.end.prod() / plain.start.prod()) or inf), 1.0))

    points = np.array(cycles), np.array(path).T
    stage = Stage(cycles[-1], path[-1], stop, Sampled(lambda: points))
    return Life(crack, spectrum, plain.start, [stage], [0.0], stop, last)


def _linear_fits(life: Life, sizes: Array, stretch: float) -> Array:
    """The `fits` of `run_cycles`, for growth by the share `stretch` from `sizes`."""
    tips, steps = len(sizes), sizes * stretch
    trials = np.column_stack([sizes, sizes[:, None] + np.diag(steps)])
    fits = np.zeros((tips, 6))
    for first, k in ((0, life.crack.intensities(trials)), (3, life.crack.residual(trials))):
        slopes = (k[:, 1:] - k[:, :1]) / steps
        slopes[~np.isfinite(slopes)] = 0.0  # past the end of the formula
        fits[:, first], fits[:, first + 1 : first + 1 + tips] = k[:, 0] - slopes @ sizes, slopes
    return fits


def _last_sizes(life: Life, block: int, inside: Array, outside: Array) -> Array:
    """Where, between these sizes, the life ends under `block`."""
    while np.abs(outside / inside - 1).max() > 1e-13:
        middle = (inside + outside) / 2
        if life.crack.intact(life.spectrum, np.array([block]), np.column_stack([middle, middle])):
            inside = middle
        else:
            outside = middle
    return outside.copy()


def _reason(life: Life, block: int, sizes: Array) -> Stop:
    """Which end a crack that is not intact under `block` has met."""
    left = life.crack.margins(sizes, life.crack.intensities(sizes), life.spectrum.peaks[block], inf)
    return next((stop for stop, margin in left.items() if margin <= 1e-14), "fracture")
