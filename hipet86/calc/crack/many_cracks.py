"""Saves an integration for each point of an allowable stress diagram, by growing all together.

Each crack takes its own Runge-Kutta steps in N, which end where its blocks do. Sizes are arrays
[a or c, crack], so NumPy works out a rate for all the cracks in the time that it takes for one.
"""

from math import inf

import numpy as np

from hipet86.calc.crack.spectrum import Spectrum
from hipet86.calc.crack.stages import Crack
from hipet86.core.numbers import Array, Indices, Mask

_MET = 1e-10  # a margin so small has been used up
_MOST_STEPS = 400

# Dormand and Prince's pair of orders 5 and 4. The last row is the step itself.
_WEIGHTS = (
    (1 / 5,),
    (3 / 40, 9 / 40),
    (44 / 45, -56 / 15, 32 / 9),
    (19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729),
    (9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656),
    (35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84),
)
_ERROR = (71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40)


def grow_together(
    crack: Crack, spectrum: Spectrum, start: Array, horizon: Array, tolerance: float
) -> tuple[Array, Array, Mask]:
    """Each crack's life, its final sizes, and whether the formula's range ended it.

    `crack.scale` holds a factor for each. A life is counted only up to its `horizon`. It is inf
    if the crack cannot grow or outlasts the loading, and nan if it needs more care than this.
    `tolerance` bounds the error of a step, as a share of the growth so far.
    """
    loading, count = spectrum.loading, start.shape[1]
    lengths = np.array([inf]) if loading.constant else loading.cycles
    sizes, cycles, lives = start, np.zeros(count), np.full(count, np.nan)
    blocks, block_end = np.zeros(count, np.intp), np.full(count, lengths[0])
    k = crack.intensities(sizes)
    stride = 0.1 * np.clip(1 - spectrum.mean.k_threshold / k.max(axis=0), 1e-6, 1)  # in ln(size)
    to_stop = np.full(count, inf)  # cycles, as foreseen from the last step

    def margins(sizes: Array, k: Array) -> Array:
        left = crack.margins(sizes, k, spectrum.peaks[blocks], spectrum.k_fracture[blocks])
        return np.array([left.pop("geometry_limit"), *left.values()])

    worst = crack.margins(sizes, k, spectrum.mean.peak, spectrum.mean.k_fracture)
    sound = np.min(list(worst.values()), axis=0) > 0
    lives[sound & (k.max(axis=0) <= spectrum.mean.k_threshold)] = inf
    before = margins(sizes, k)
    for _ in range(_MOST_STEPS):
        stopped = (before.min(axis=0) < _MET) | (to_stop < _MET * cycles)
        lives = np.where(np.isnan(lives) & (stopped | (cycles >= horizon)), cycles, lives)
        if not (going := np.isnan(lives)).any():
            break

        # A step that is too rough is taken again, shorter.
        first = spectrum.rates(blocks, k) / sizes
        pace = first.sum(axis=0)
        room = np.minimum(block_end, horizon) - cycles
        step = np.where(going, np.minimum(np.minimum(stride / pace, to_stop), room), 0.0)
        trial, trial_k, error = _step(crack, spectrum, blocks, sizes, first, step)
        allowed = tolerance * np.log(trial / start).sum(axis=0) + 1e-15
        excess = np.nan_to_num(np.abs(error).sum(axis=0) / allowed, nan=inf)
        excess[~(trial >= sizes).all(axis=0)] = inf
        wanted = step * pace * np.clip(0.8 * excess**-0.2, 0.2, 4)
        stride = np.where((excess <= 1) & (step < stride / pace), stride, wanted)

        # So is one that passes the end of the life, shortened in proportion.
        after = margins(trial, trial_k)
        reach = step * np.where(after < before, before / (before - after), inf).min(axis=0)
        taken = going & (excess <= 1) & (after.min(axis=0) > -_MET)
        to_stop = np.where((excess <= 1) & (step > 0), np.abs(reach - step * taken), to_stop)
        sizes, k = np.where(taken, trial, sizes), np.where(taken, trial_k, k)
        cycles = np.where(taken, cycles + step, cycles)

        next_block = taken & (step == room) & (block_end <= horizon) & (after.min(axis=0) >= _MET)
        if not loading.repeat:
            lives[next_block & (blocks == len(loading) - 1)] = inf
        blocks = (blocks + next_block) % len(loading)
        block_end = np.where(next_block, block_end + lengths[blocks], block_end)
        to_stop[next_block] = inf
        before = margins(sizes, k) if next_block.any() else np.where(taken, after, before)
    return lives, sizes, before[0] + _MET < np.minimum(before[1:].min(axis=0), 10 * _MET)


def _step(
    crack: Crack, spectrum: Spectrum, blocks: Indices, sizes: Array, first: Array, cycles: Array
) -> tuple[Array, Array, Array]:
    """The sizes after so many cycles, k there, and the sizes' relative error.

    The slopes are d(ln size)/dN, which changes less than da/dN does; `first` is that at `sizes`.
    """
    slopes = np.empty((len(_ERROR), sizes.size))
    slopes[0] = first.ravel()
    for done, weights in enumerate(_WEIGHTS, start=1):
        trial = sizes * np.exp(cycles * np.dot(weights, slopes[:done]).reshape(sizes.shape))
        k = crack.intensities(trial)
        slopes[done] = (spectrum.rates(blocks, k) / trial).ravel()
    return trial, k, cycles * np.dot(_ERROR, slopes).reshape(sizes.shape)
