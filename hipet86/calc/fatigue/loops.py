"""Closed loops among extrema, exactly as ASTM E1049's stack finds them, but in bulk.

`y` holds the extrema with the valleys negated. A range is then y[i] + y[i + 1], and it is no
smaller than the one before when y[i + 1] ≥ y[i - 1], so nothing is subtracted or rounded. A loop is
a range smaller than the one before and no larger than the next. The order of removal is immaterial.
"""

from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hipet86.core.numbers import Array, Indices, Mask

Pairs: TypeAlias = tuple[Indices, Indices]
Tracks: TypeAlias = list[NDArray[Any]]  # levels; then, if wanted, the index of each one's sample
Loops: TypeAlias = tuple[Tracks, Tracks]  # their first and second extrema

_DENSE = 128  # extrema to a dip in the ranges; with fewer, it pays to take one loop from each
_PASSES, _MERGE_COST = 100, 4  # the work allowed before the plain stack takes over, in passes


def picked(tracks: Tracks, where: Indices) -> Tracks:
    # Not checking indices that are known to be good is a third faster.
    return [track.take(where, mode="clip") for track in tracks]


def closed_loops(extrema: Tracks, until: int = 0) -> tuple[list[Loops], Tracks]:
    """The loops, in batches, and the extrema left. It stops at `until` of those or fewer."""
    found, levels, budget = list[Loops](), extrema[0], _PASSES * len(extrema[0])
    if len(levels) < 4:
        return found, extrema
    peaks = np.zeros(len(levels), bool)  # loops go in pairs, so peaks keep their parity
    peaks[int(levels[0] < levels[1]) :: 2] = True
    while (count := len(levels := extrema[0])) > until:
        grows = (levels[2:] > levels[:-2]) == peaks[2:count]
        grows |= levels[2:] == levels[:-2]
        gone = np.zeros(count, bool)
        dips = np.greater(grows[1:], grows[:-1], out=gone[1:-2]).nonzero()[0]  # less one
        if not len(dips):
            break
        if budget > 0 and len(dips) * _DENSE > count:
            first, second = ([track[step:] for track in extrema] for step in (1, 2))
            found.append((picked(first, dips), picked(second, dips)))
            gone[1:] |= gone[:-1].copy()
            budget -= count
        else:
            y = levels.copy()
            y[int(peaks[0]) :: 2] *= -1
            starts, ends = _by_merging(y, grows, dips + 1) if budget > 0 else _by_stack(y)
            found.append((picked(extrema, starts), picked(extrema, ends)))
            gone[starts] = gone[ends] = True
            budget -= _MERGE_COST * count
        extrema = picked(extrema, (~gone).nonzero()[0])
    return found, extrema


def _by_stack(y: Array) -> Pairs:
    """Slow, but linear whatever the signal."""
    levels, stack, pairs = y.tolist(), list[int](), list[int]()
    for index, level in enumerate(levels):
        while (
            len(stack) > 2 and level >= levels[stack[-2]] and levels[stack[-1]] < levels[stack[-3]]
        ):
            pairs += stack[-2:]
            del stack[-2:]
        stack.append(index)
    return np.array(pairs[::2], np.intp), np.array(pairs[1::2], np.intp)


def _by_merging(y: Array, grows: Mask, dips: Indices) -> Pairs:
    """Every loop of each dip: a run of shrinking ranges, merged with the growing run after it.

    The shrinking run is a stack, which each arrival cuts down to some depth. One or two arrivals
    lie on top of it. The next closes those two, or else the one and the top of the stack, and then
    whatever it cuts off, pair by pair.
    """
    firsts, seconds, cut_off = [], [], np.zeros(len(y), bool)
    for bottom, start, end in _runs(grows, dips):
        depths = _depths(y, bottom, start, end)
        latest = np.arange(start - 1, start - 2 + len(depths))
        two_on_top = ((depths[:-1] ^ latest) & 1).astype(bool)
        closing = np.flatnonzero(two_on_top | (depths[1:] < depths[:-1]))
        seconds.append(latest[closing])
        firsts.append(np.where(two_on_top, latest, depths[:-1])[closing] - 1)
        cut_off[depths[-1] : start - 1] = True
    first = np.concatenate(firsts)
    cut_off[first] = False
    rest = np.flatnonzero(cut_off)
    return np.append(first, rest[::2]), np.concatenate([*seconds, rest[1::2]])


def _runs(grows: Mask, dips: Indices) -> Iterator[tuple[int, int, int]]:
    """For each dip: where its shrinking run starts, and where its growing run starts and ends."""
    crests = np.flatnonzero(grows[1:] < grows[:-1]) + 1
    bounds = np.concatenate([[0], crests, [len(grows)]])
    after = np.searchsorted(bounds, dips)
    parts = bounds[after - 1], dips + 2, bounds[after] + 2
    return zip(*(part.tolist() for part in parts), strict=True)


def _depths(y: Array, bottom: int, start: int, end: int) -> Indices:
    """Where the stack ends, at first and after each arrival, until one passes its bottom."""
    depths = np.empty(end - start + 1, np.intp)
    depths[0] = start - 1
    for side in (0, 1):
        top = start + side - 2
        passed = _ranks(y[bottom : top + 1][::-2], y[start + side : end : 2])
        depths[1 + side :: 2] = top + 2 - 2 * passed
    if depths[through := int(depths.argmin())] == bottom:
        depths = depths[: through + 1]
        depths[-1] = bottom + 2  # the first range has none before it, so it cannot close
    return np.minimum.accumulate(depths)


def _ranks(stack: Array, arrivals: Array) -> Indices:
    """How many of the stack each arrival reaches; both ascend. A stable sort merges in one go."""
    if len(stack) < _DENSE:
        return stack.searchsorted(arrivals, "right")
    merged = np.concatenate([stack, arrivals]).argsort(kind="stable")
    return (merged >= len(stack)).nonzero()[0] - np.arange(len(arrivals))
