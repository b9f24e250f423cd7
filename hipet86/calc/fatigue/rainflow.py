"""Rainflow counting by ASTM E1049, section 5.4.4, exact and unbinned.

`count_on_stack` is the whole method. `rainflow_passes` only lightens its work.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np

from hipet86.calc.compiled import compiled_if_large
from hipet86.calc.fatigue.extrema import Points
from hipet86.calc.fatigue.rainflow_passes import thinned
from hipet86.core.numbers import Array, Indices
from hipet86.core.progress import report_progress

Residue: TypeAlias = Literal["half", "repeat"]
Columns: TypeAlias = tuple[Array, Indices]  # of `Points`, as a compiled loop can take them
_BLOCK = 1 << 17  # as many samples as stay in the processor's cache
_PART = 1 << 15  # cycles, likewise
_SECONDS_A_POINT = 1.5e-6  # on the stack, when it is not compiled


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

    def take(self, which: Indices | slice) -> "Cycles":
        starts, ends = (at[which] if len(at) else at for at in (self.starts, self.ends))
        return Cycles(self.ranges[which], self.means[which], self.counts[which], starts, ends)

    def parts(self) -> Iterator["Cycles"]:
        """At least one. Sums over these are quick, and need little memory."""
        for begin in range(0, max(len(self.counts), 1), _PART):
            yield self.take(slice(begin, begin + _PART))


def count_on_stack(
    extrema: Columns, stack: Columns, start: int, top: int, cycles: Columns
) -> tuple[int, int, int]:
    """The standard's rules 1 to 5. Returns the new `start` and `top`, and the number of cycles.

    Up to `top`, the stack holds the extrema not yet discarded. The starting point is at `start`,
    and below it lie the half cycles. Each whole cycle's two extrema are written to `cycles`.
    """
    (levels, at), (stacked, stacked_at), (pairs, pairs_at) = extrema, stack, cycles
    found = 0
    for point, newest in enumerate(levels):  # rule 1: read the next peak or valley
        while top - start >= 2:  # rule 2: Y is the range on top of the stack, X the newest
            first, second = stacked[top - 2], stacked[top - 1]
            # Rule 3, X < Y. Comparing levels instead of ranges rounds nothing.
            if (newest > first) if second > first else (newest < first):
                break
            if top - start == 2:  # rule 5: Y holds the starting point, and is half a cycle
                start += 1
                break
            top -= 2  # rule 4: Y is a cycle
            pairs[2 * found], pairs[2 * found + 1] = first, second
            if len(at):
                pairs_at[2 * found], pairs_at[2 * found + 1] = stacked_at[top], stacked_at[top + 1]
            found += 1
        stacked[top] = newest
        if len(at):
            stacked_at[top] = at[point]
        top += 1
    return start, top, found


def rainflow(
    samples: Array, residue: Residue = "half", gate: float = 0, locate: bool = True
) -> Cycles:
    """The cycles of a history whose range is `gate` or more.

    What never closes counts as half cycles or, with "repeat", closes as the history repeats.
    """
    tally = _Tally(len(samples), locate)
    rest = _close_cycles(_thinned_in_blocks(samples, tally), tally)
    if residue == "half":
        tally.add(rest[:-1], rest[1:], 0.5)  # rule 6
    elif len(rest) > 1:
        # After a bottomless valley, every cycle from the highest peak round to itself closes.
        valley, highest = Points(np.array([-np.inf]), rest.at[:1]), int(rest.levels.argmax())
        ring = Points.joined([valley, rest[highest:], rest[: highest + 1]]).extrema()
        _close_cycles([thinned(ring, tally.add)], tally)
    return tally.cycles(gate)


class _Tally:
    """The cycles so far. Of the room for `most`, only what is used takes memory."""

    def __init__(self, most: int, locate: bool) -> None:
        self.ranges, self.means, self.counts = (np.empty(most) for _ in range(3))
        self.starts, self.ends = (np.empty(most * locate, np.intp) for _ in range(2))
        self.used, self.locate = 0, locate

    def add(self, first: Points, second: Points, count: float = 1.0) -> None:
        new = slice(self.used, self.used + len(first))
        ranges, means = self.ranges[new], self.means[new]
        np.abs(np.subtract(first.levels, second.levels, out=ranges), out=ranges)
        np.multiply(np.add(first.levels, second.levels, out=means), 0.5, out=means)
        self.counts[new], self.starts[new], self.ends[new] = count, first.at, second.at
        self.used = new.stop

    def cycles(self, gate: float) -> Cycles:
        room = self.ranges, self.means, self.counts, self.starts, self.ends
        columns: list[Any] = [column[: self.used] for column in room]
        if gate > 0:
            large = columns[0] >= gate
            columns = [column[large[: len(column)]] for column in columns]
        return Cycles(*columns)


def _thinned_in_blocks(samples: Array, tally: _Tally) -> list[Points]:
    """The extrema that the quick passes leave for the stack, worked block by block.

    A block's end may be no real extremum, but the real one lies further out, and closes whatever
    that end does.
    """
    parts = []
    for begin in range(0, max(len(samples), 1), _BLOCK):
        report_progress(begin / max(len(samples), 1))
        block = samples[begin : begin + _BLOCK]
        points = Points(block, np.arange(begin, begin + len(block) * tally.locate)).extrema()
        parts.append(thinned(points, tally.add, enough=len(block) // 32, patient=False))
    left = sum(map(len, parts))
    if left >= len(samples) // 16 and _stack_for(left) is not count_on_stack:
        return parts  # the passes have failed, and the compiled stack is quicker than more of them
    return [thinned(Points.joined(parts).extrema(), tally.add)]


def _stack_for(size: int) -> Callable[..., tuple[int, int, int]]:
    return compiled_if_large(count_on_stack, size * _SECONDS_A_POINT)


def _close_cycles(parts: list[Points], tally: _Tally) -> Points:
    """Tally every whole cycle of the parts laid end to end, and return the residue."""
    size = sum(map(len, parts))
    count = _stack_for(size)
    stack, cycles = Points.room(size, tally.locate), Points.room(size, tally.locate)
    start = top = 0
    for part in parts:
        report_progress(1.0)  # a chance to cancel
        # Where parts meet there may be no extremum, so the stack's last range is read again.
        seam = Points.joined([stack[max(top - 2, 0) : top], part[:2]]).extrema()
        top = max(top - 2, 0)
        for points in (seam, part[2:]):
            start, top, found = count(points.columns, stack.columns, start, top, cycles.columns)
            tally.add(cycles[0 : 2 * found : 2], cycles[1 : 2 * found : 2])
    return stack[:top]
