"""Merging and ordering strokes, to shorten the pen's travel between them.

Line n has the ends 2n and 2n + 1. The nearest free ends are linked first; the tour is then
improved by reversing stretches (2-opt) and by moving short ones (Or-opt). It is deterministic,
which resuming a plot relies on.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from hipet86_plotter.strokes import Points, Stroke

_TOUCHING = 0.05  # mm: far less than a pen's width
_NEIGHBOURS = 7
_LONGEST_MOVED = 3  # lines
_MOST_IMPROVED = 50_000  # lines; a reversal's cost grows with their number
_GAIN = 1e-9


def ordered(strokes: Sequence[Stroke]) -> list[Stroke]:
    """The same drawing, with one visit to each pen."""
    by_pen: dict[int, list[Points]] = {}
    for points, pen in strokes:
        by_pen.setdefault(pen, []).append(points)
    return [Stroke(line, pen) for pen in sorted(by_pen) for line in _shortest(_merged(by_pen[pen]))]


def pen_up_travel(strokes: Sequence[Stroke]) -> float:
    """Between strokes of the same pen."""
    gaps = [b.points[0] - a.points[-1] for a, b in pairwise(strokes) if a.pen == b.pen]
    return float(np.hypot(*np.reshape(gaps, (-1, 2)).T).sum())


def _ends(lines: Sequence[Points]) -> Points:
    return np.array([point for line in lines for point in (line[0], line[-1])])


def _from(lines: Sequence[Points], end: int) -> Points:
    return lines[end // 2][:: -1 if end % 2 else 1]


def _nearest(points: Points, count: int) -> tuple[Points, Points]:
    from scipy.spatial import KDTree

    # Ends that coincide would all name the same few neighbours.
    apart = points + np.random.default_rng(0).uniform(0, 1e-7, points.shape)
    gaps, others = KDTree(apart).query(apart, min(count, len(points)))
    return np.asarray(gaps), np.asarray(others)


def _chains(ends: Points, reach: float) -> Iterator[list[int]]:
    """Runs of lines with gaps within `reach`. Each line is named by the end that it starts at."""
    link = [-1] * len(ends)
    far_end = [end ^ 1 for end in range(len(ends))]
    free = np.arange(len(ends))
    while len(free) > 2:
        gaps, others = _nearest(ends[free], _NEIGHBOURS)
        by_gap = np.argsort(gaps, axis=None, kind="stable")[: int((gaps <= reach).sum())]
        firsts, seconds = free[by_gap // gaps.shape[1]], free[others.ravel()[by_gap].astype(int)]
        for a, b in zip(firsts.tolist(), seconds.tolist(), strict=True):
            if link[a] < 0 and link[b] < 0 and a != b and far_end[a] != b:
                link[a], link[b] = b, a
                one, other = far_end[a], far_end[b]
                far_end[one], far_end[other] = other, one
        before, free = len(free), np.flatnonzero(np.array(link) < 0)
        if len(free) == before:
            break
    for start in free.tolist():
        if start < far_end[start]:
            chain = [start]
            while (following := link[chain[-1] ^ 1]) >= 0:
                chain.append(following)
            yield chain


def _merged(lines: Sequence[Points]) -> list[Points]:
    return [
        np.concatenate([_from(lines, end) for end in chain]) if chain[1:] else lines[chain[0] // 2]
        for chain in _chains(_ends(lines), _TOUCHING)
    ]


def _shortest(lines: Sequence[Points]) -> list[Points]:
    ends = _ends(lines)
    (chain,) = _chains(ends, np.inf)
    if 3 <= len(lines) <= _MOST_IMPROVED:
        chain = _Tour(ends, chain).improved()
    return [_from(lines, end) for end in chain]


class _Tour:
    """A ring of ends, closed by one more line that is no distance from any other."""

    def __init__(self, ends: Points, chain: list[int]) -> None:
        self._closing = len(ends)
        self._at: list[complex] = (ends @ [1, 1j]).tolist()
        self._near: list[list[int]] = _nearest(ends, _NEIGHBOURS + 2)[1].tolist()
        self._ring = [end ^ side for end in [*chain, self._closing] for side in (0, 1)]
        self._place: list[int] = np.argsort(self._ring).tolist()

    def improved(self) -> list[int]:
        waiting, queued = deque(self._ring), set(self._ring)
        while waiting:
            queued.remove(end := waiting.popleft())
            if end < self._closing:
                changed = [
                    e for e in self._reverse_at(end) or self._move_at(end) if e not in queued
                ]
                waiting.extend(dict.fromkeys(changed))
                queued.update(changed)
        starts = self._ring[::2]
        cut = self._place[self._closing] // 2
        return starts[cut + 1 :] + starts[:cut]

    def _gap(self, a: int, b: int) -> float:
        return abs(self._at[a] - self._at[b]) if a < self._closing > b else 0.0

    def _linked(self, end: int) -> int:
        place = self._place[end]
        return self._ring[(place + 1) % len(self._ring) if place % 2 else place - 1]

    def _reverse_at(self, a: int) -> tuple[int, ...]:
        """Links a-b and c-d become a-c and b-d."""
        b = self._linked(a)
        present, side = self._gap(a, b), self._place[a] % 2
        for c in (self._closing, self._closing + 1, *self._near[a]):
            if (saved := present - self._gap(a, c)) <= 0:
                break
            if c != a and self._place[c] % 2 == side:
                d = self._linked(c)
                if saved + self._gap(c, d) - self._gap(b, d) > _GAIN:
                    self._relink(a, c)
                    return a, b, c, d
        return ()

    def _move_at(self, first: int) -> tuple[int, ...]:
        """Take out the lines from `first` to `last`, and put them into the link c-d."""
        before, last, inside = self._linked(first), first ^ 1, {first, first ^ 1}
        for _ in range(_LONGEST_MOVED):
            after = self._linked(last)
            if after ^ 1 == before:
                break
            saved = self._gap(before, first) + self._gap(last, after) - self._gap(before, after)
            for c in self._near[first]:
                if (left := saved - self._gap(first, c)) <= 0:
                    break
                if c in inside or c in (before, after):
                    continue
                d = self._linked(c)
                if left + self._gap(c, d) - self._gap(last, d) > _GAIN:
                    alike = c if self._place[c] % 2 == self._place[before] % 2 else d
                    self._relink(before, alike)
                    self._relink(before, after)
                    if self._linked(c) != first:
                        self._relink(c, first)
                    return before, first, last, after, c, d
            last = after ^ 1
            inside |= {after, last}
        return ()

    def _relink(self, a: int, c: int) -> None:
        """Link two ends that face the same way, by reversing the shorter stretch between them."""
        ring, place, size = self._ring, self._place, len(self._ring)
        low, high = sorted((place[a], place[c]))
        low, high = (low + 1, high) if low % 2 else (low, high - 1)
        if 2 * (high - low) > size:
            low, high = high + 1 - size, low - 1
        while low < high:
            ring[low], ring[high] = ring[high], ring[low]
            place[ring[low]], place[ring[high]] = low % size, high % size
            low, high = low + 1, high - 1
