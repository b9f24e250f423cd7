"""Shortening a tour of lines, by chains of reversals in the manner of Lin and Kernighan."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from hipet86_plotter.strokes import Points

_NEAR, _FAR = 10, 400  # neighbours that are listed at once, and when a long link needs more
_EFFORT = 1_000_000  # ends moved, after which only single reversals are tried
_GAIN = 1e-9


def nearest(points: Points, count: int) -> tuple[Points, Points]:
    """The distances and indices of each point's neighbours, itself among them."""
    from scipy.spatial import KDTree

    # Ends that coincide would all name the same few neighbours.
    apart = points + np.random.default_rng(0).uniform(0, 1e-7, points.shape)
    gaps, others = KDTree(apart).query(apart, min(count, len(points)))
    return np.asarray(gaps), np.asarray(others)


class Tour:
    """A ring of ends, closed by one more line that is no distance from any other."""

    def __init__(self, ends: Points, starts: Iterable[int]) -> None:
        self._closing, self._points = len(ends), ends @ [1, 1j]
        self._at: list[complex] = self._points.tolist()
        self._near: list[list[int]] = nearest(ends, _NEAR)[1].tolist()
        self._ring = [end for start in (*starts, len(ends)) for end in (start, start ^ 1)]
        self._place: list[int] = np.argsort(self._ring).tolist()
        self._effort = 0
        self._breadth: Sequence[int] = ()

    def improved(self, breadth: Sequence[int]) -> list[int]:
        """Each line by the end that it starts at. `breadth` is the trials at each depth."""
        self._breadth = breadth
        longest_first = sorted(self._ring, key=lambda end: -self._gap(end, self._linked(end)))
        waiting, queued = deque(longest_first), set(longest_first)
        while waiting:
            queued.remove(end := waiting.popleft())
            if end < self._closing:
                for changed in self._shorten(end, self._gap(end, self._linked(end)), []):
                    if changed not in queued:
                        waiting.append(changed)
                        queued.add(changed)
        starts, cut = self._ring[::2], self._place[self._closing] // 2
        return starts[cut + 1 :] + starts[:cut]

    def _gap(self, a: int, b: int) -> float:
        return abs(self._at[a] - self._at[b]) if a < self._closing > b else 0.0

    def _linked(self, end: int) -> int:
        place = self._place[end]
        return self._ring[(place + 1) % len(self._ring) if place % 2 else place - 1]

    def _within(self, a: int, reach: float, widely: bool) -> Iterator[int]:
        yield from (self._closing, self._closing + 1)
        if a >= self._closing:
            return
        if widely and len(self._near[a]) == _NEAR and self._gap(a, self._near[a][-1]) < reach:
            gaps = np.abs(self._points - self._at[a])
            self._near[a] = np.argsort(gaps, kind="stable")[:_FAR].tolist()
        for c in self._near[a]:
            if self._gap(a, c) >= reach:
                return
            yield c

    def _shorten(self, a: int, saved: float, used: list[int]) -> list[int]:
        """Links a-b and c-d become a-c and b-d; if that is no gain, b-d is broken in its turn.

        `saved` counts a-b as gone. Gives the ends whose links changed, if the tour is now shorter.
        """
        b, side, depth = self._linked(a), self._place[a] % 2, len(used) // 3
        trials = []
        for c in self._within(a, saved, not depth):
            if c != a and self._place[c] % 2 == side and c not in used:
                d = self._linked(c)
                gain = saved - self._gap(a, c) + self._gap(c, d)
                if gain - self._gap(b, d) > _GAIN:
                    self._relink(a, c)
                    return [*used, a, b, c, d]
                trials.append((gain, c, d))
        if depth < len(self._breadth) and self._effort < _EFFORT:
            for gain, c, d in sorted(trials, reverse=True)[: self._breadth[depth]]:
                self._relink(a, c)
                if changed := self._shorten(d, gain, [*used, a, c, d]):
                    return changed
                self._relink(a, b)
        return []

    def _relink(self, a: int, c: int) -> None:
        """Link two ends that face the same way, by reversing the shorter stretch between them."""
        ring, place, size = self._ring, self._place, len(self._ring)
        low, high = sorted((place[a], place[c]))
        low, high = (low + 1, high) if low % 2 else (low, high - 1)
        if 2 * (high - low) > size:
            low, high = high + 1 - size, low - 1
        self._effort += high - low + 30
        while low < high:
            ring[low], ring[high] = ring[high], ring[low]
            place[ring[low]], place[ring[high]] = low % size, high % size
            low, high = low + 1, high - 1
