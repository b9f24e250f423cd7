"""Shortening a tour of lines, by chains of reversals in the manner of Lin and Kernighan."""

from array import array
from collections import deque
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hipet86_plotter.strokes import Points

_NEAR, _FAR = 10, 200  # neighbours that are listed at once, and when a long link needs more
_EFFORT = 1_000_000  # ends moved, after which only single reversals are tried
_SHORT = 16  # ends, reversed faster one by one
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
        # For each end, (gap, other end) from the nearest on; the closing line is no distance away.
        self._free = [(0.0, self._closing), (0.0, self._closing + 1)]
        self._near = [*self._listed(slice(None), nearest(ends, _NEAR)[1]), self._free, self._free]
        self._ring: array[int] = array(
            "q", (end for start in (*starts, len(ends)) for end in (start, start ^ 1))
        )
        self._place: array[int] = array("q", np.argsort(self._ring).tolist())
        # The same memory, for long reversals; single entries are quicker through the arrays.
        self._views = [np.frombuffer(own, np.int64) for own in (self._ring, self._place)]
        self._twice_round = np.tile(np.arange(len(self._ring)), 2)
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
        return list(starts[cut + 1 :] + starts[:cut])

    def _gap(self, a: int, b: int) -> float:
        return abs(self._at[a] - self._at[b]) if a < self._closing > b else 0.0

    def _linked(self, end: int) -> int:
        place = self._place[end]
        return self._ring[(place + 1) % len(self._ring) if place % 2 else place - 1]

    def _listed(self, ends: slice, others: NDArray[Any]) -> list[list[tuple[float, int]]]:
        gaps = np.abs(self._points[others] - self._points[ends, None])
        rows = zip(gaps.tolist(), others.tolist(), strict=True)
        return [[*self._free, *zip(*row, strict=True)] for row in rows]

    def _look_further(self, a: int) -> None:
        others = np.argsort(np.abs(self._points - self._at[a]), kind="stable")[:_FAR]
        (self._near[a],) = self._listed(slice(a, a + 1), others[None])

    def _shorten(self, a: int, saved: float, used: list[int]) -> list[int]:
        """Links a-b and c-d become a-c and b-d; if that is no gain, b-d is broken in its turn.

        `saved` counts a-b as gone. Gives the ends whose links changed, if the tour is now shorter.
        """
        at, ring, place, closing = self._at, self._ring, self._place, self._closing
        b, side, depth = self._linked(a), place[a] % 2, len(used) // 3
        if not depth and len(self._near[a]) == _NEAR + 2 and self._near[a][-1][0] < saved:
            self._look_further(a)
        trials, step = [], 1 - len(ring) if side else -1
        for gap, c in self._near[a]:  # the hot loop, so `_gap` and `_linked` are written out
            if gap >= saved and c < closing:
                break
            if place[c] % 2 == side and c != a and c not in used:
                d = ring[place[c] + step]
                gain = saved - gap + (abs(at[c] - at[d]) if c < closing > d else 0.0)
                if gain - (abs(at[b] - at[d]) if b < closing > d else 0.0) > _GAIN:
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
        if high - low > _SHORT:
            places = self._twice_round[low % size :][: high - low + 1]
            ends = self._views[0][places][::-1]
            self._views[0][places], self._views[1][ends] = ends, places
            return
        while low < high:
            ring[low], ring[high] = ring[high], ring[low]
            place[ring[low]], place[ring[high]] = low % size, high % size
            low, high = low + 1, high - 1
