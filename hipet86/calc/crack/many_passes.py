"""Saves following every pass of a repeated loading, so that cost does not grow with their number.

All but the last few go at the mean rate of the blocks, corrected for their order.
"""

from collections.abc import Callable, Iterator
from math import ceil, floor
from typing import TypeAlias

import numpy as np

from hipet86.calc.crack.short_blocks import relative_rates
from hipet86.calc.crack.stages import Life, Stage

Progress: TypeAlias = Callable[[float], None]

# The mean rate misplaces the end by less than one pass.
_COUNTLESS = 1e7  # passes: order does not matter at all
_MANY = 2e4  # passes: it matters only in the last
_LAST_PASSES = 3
_FEW_PASSES = 16  # these are followed in order, however long
_AFFORDABLE = 200_000  # blocks followed in order


def passes_to_follow(life: Life, progress: Progress) -> Iterator[int]:
    """Numbers of passes for the caller to follow block by block, for as long as the crack lasts.

    The passes between them are added to `life` here. If the numbers run out, the life is complete.
    """
    loading, followed = life.spectrum.loading, 0
    affordable = max(_AFFORDABLE // len(loading), _LAST_PASSES)
    while True:
        plan = life.crack.grow(life.spectrum.mean, life.end)
        passes = plan.cycles / loading.period
        if plan.stop == "no_growth":
            # The approach to an arrest has no end, so only its start is followed in order.
            if followed or not passes:
                break
            passes = min(passes, _FEW_PASSES, affordable)
        elif max(passes, followed) > _COUNTLESS:  # or its growth in a pass is lost in rounding
            break
        elif passes > max(affordable, _FEW_PASSES) or passes > _MANY:
            skipped = floor(passes) - (_LAST_PASSES if passes > _MANY else affordable)
            cycles = skipped * loading.period
            lead = _lead(life, plan, cycles, progress) if passes < 5 * _MANY else 0.0
            end = plan.curve.sizes_at(np.array([cycles + lead * loading.period]))[:, 0]
            life.add(Stage(cycles, end, None, plan.curve, plan.error))
            life.blocks_done += skipped * len(loading)
            passes -= skipped
        # The crack may pass a hump in K between two blocks that would break it there.
        yield max(ceil(passes) + 1, min(followed, affordable))
        followed = 2 * followed + 1
    _finish(life, plan)


def _finish(life: Life, plan: Stage) -> None:
    """End the life at the mean rate, in the block that is to blame."""
    spectrum = life.spectrum
    life.add(plan)
    life.stop = plan.stop or "no_growth"
    highest = spectrum.peaks.argmax()
    worst = {"fracture": spectrum.k_fracture.argmin(), "yield": highest, "fad": highest}
    acting = spectrum.loading.block_at(np.array([plan.cycles]))[0]
    life.blocks_done = int(worst.get(life.stop, acting))


def _lead(life: Life, plan: Stage, cycles: float, progress: Progress) -> float:
    """The passes by which a crack under ordered blocks gets ahead of one at the mean rate.

    A block meets a crack that is longer than its mean by the growth before it, and shorter by
    that after it. With w the blocks' shares of a pass's growth, the lead comes to
    ½ ∫ Σ (w before - w after) dw.
    """
    loading = life.spectrum.loading
    points = np.linspace(0, 1, min(max(4_000_000 // len(loading), 12), 200))
    lead, last = 0.0, None
    for sizes in plan.curve.sizes_at(cycles * points**2).T:
        progress(0.0)
        growth = relative_rates(life, slice(None), sizes) * loading.cycles
        shares = growth / growth.sum()
        if last is not None:
            middle = (shares + last) / 2
            lead += (2 * np.cumsum(middle) - middle - 1) @ (shares - last) / 2
        last = shares
    return lead
