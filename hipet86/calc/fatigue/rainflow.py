"""Extrema of a history, and its rainflow cycles (ASTM E1049), exact and unbinned."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from hipet86.calc.fatigue.loops import Loops, Tracks, closed_loops, picked
from hipet86.core.numbers import Array, Indices, Mask
from hipet86.core.progress import report_progress

Residue: TypeAlias = Literal["half", "repeat"]
_BLOCK = 1 << 17  # samples


@dataclass(frozen=True)
class Cycles:
    """Counted cycles, as arrays of one length and in no set order.

    `counts` is 1 for a cycle and 0.5 for a half. `starts` and `ends` index the samples at each
    one's two extrema, and are empty unless asked for. The largest range is the history's maximum
    less its minimum, however far apart the two are.
    """

    ranges: Array
    means: Array
    counts: Array
    starts: Indices
    ends: Indices


def extrema(samples: Array) -> Indices:
    """The turning points, with the first and last samples; of a flat stretch, its start."""
    return _turns(samples).nonzero()[0]


def _turns(samples: Array) -> Mask:
    turns = np.ones(len(samples), bool)
    np.not_equal(samples[1:], samples[:-1], out=turns[1:])
    if turns.all():
        rising = samples[1:] > samples[:-1]
        np.not_equal(rising[1:], rising[:-1], out=turns[1:-1])
    else:
        turns[turns.copy()] = _turns(samples[turns])
    return turns


def _joined(parts: list[Tracks]) -> Tracks:
    """End to end, less any point that is no extremum of the whole."""
    tracks = [np.concatenate(pieces) for pieces in zip(*parts, strict=True)]
    turns = _turns(tracks[0])
    return tracks if turns.all() else picked(tracks, turns.nonzero()[0])


def _loops(samples: Array, residue: Residue, locate: bool) -> Iterator[Loops]:
    """Every closed loop, in batches; and last, the half cycles.

    Blocks are worked while they are in the processor's cache. A block's end may be no real
    extremum, but the real one lies further out, and closes whatever that end does.
    """
    rests = []
    for start in range(0, max(len(samples), 1), _BLOCK):
        report_progress(start / max(len(samples), 1))
        block = samples[start : start + _BLOCK]
        at = extrema(block)
        tracks = picked([block], at) + ([at + start] if locate else [])
        loops, rest = closed_loops(tracks, until=len(block) // 32)
        yield from loops
        rests.append(rest)
    loops, rest = closed_loops(_joined(rests))
    yield from loops
    if residue == "repeat" and len(rest[0]) > 1:
        # After a bottomless valley, every loop from the highest peak round to itself closes.
        valley: Tracks = [np.array([-np.inf]), np.array([0])][: len(rest)]
        highest = int(rest[0].argmax())
        ring = [valley, [track[highest:] for track in rest], [t[: highest + 1] for t in rest]]
        yield from closed_loops(_joined(ring))[0]
        rest = [track[:0] for track in rest]
    yield successive(rest)


def successive(tracks: Tracks) -> Loops:
    return [track[:-1] for track in tracks], [track[1:] for track in tracks]


def gated(samples: Array, gate: float) -> Indices:
    """The extrema that are left when every reversal smaller than `gate` is ironed out."""
    if gate <= 0:
        return extrema(samples)
    keep = np.zeros(len(samples), bool)
    for (a, first), (b, second) in _loops(samples, "half", locate=True):
        large = np.abs(a - b) >= gate
        keep[first[large]] = keep[second[large]] = True
    keep[:1] |= not keep.any()
    return np.flatnonzero(keep)


def cycles_of(batches: Iterable[Loops], most: int, locate: bool) -> Cycles:
    """Those of the last batch are halves. Memory is touched only as far as it is needed."""
    ranges, means, counts = (np.empty(most) for _ in range(3))
    starts, ends = (np.empty(most * locate, np.intp) for _ in range(2))
    used = halves = 0
    for first, second in batches:
        for start in range(0, len(first[0]), _BLOCK):
            a, b = (side[0][start : start + _BLOCK] for side in (first, second))
            part = slice(used + start, used + start + len(a))
            np.abs(np.subtract(a, b, out=ranges[part]), out=ranges[part])
            np.multiply(np.add(a, b, out=means[part]), 0.5, out=means[part])
        halves, used = used, used + len(first[0])
        if locate:
            starts[halves:used], ends[halves:used] = first[1], second[1]
    counts[:halves], counts[halves:used] = 1, 0.5
    return Cycles(ranges[:used], means[:used], counts[:used], starts[:used], ends[:used])


def rainflow(
    samples: Array, residue: Residue = "half", gate: float = 0, locate: bool = True
) -> Cycles:
    """With "repeat", the history is one block of an endless loading."""
    cycles = cycles_of(_loops(samples, residue, locate), len(samples), locate)
    if gate <= 0:
        return cycles
    large = cycles.ranges >= gate
    return Cycles(*(column[large[: len(column)]] for column in vars(cycles).values()))
