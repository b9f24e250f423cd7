"""Merging and ordering strokes, to shorten the pen's travel between them.

Line n has the ends 2n and 2n + 1. Several first tours are improved, and the best is kept: any
one alone can be caught by a bad order of the blocks of lettering. It is deterministic, which
resuming a plot relies on.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

import numpy as np

from hipet86_plotter.strokes import Points, Stroke
from hipet86_plotter.tour import Tour, nearest

_TOUCHING = 0.05  # mm: far less than a pen's width
_NEIGHBOURS = 7
_CORNERS = 8
_MOST_TRIED = 2500  # lines in all the first tours of a pen together
_MOST_IMPROVED = 20_000  # lines; a reversal's cost grows with their number


def ordered(strokes: Sequence[Stroke], quick: bool = False) -> list[Stroke]:
    """The same drawing, with one visit to each pen. `quick` leaves a tenth more travel."""
    by_pen: dict[int, list[Points]] = {}
    for points, pen in strokes:
        by_pen.setdefault(pen, []).append(points)
    return [
        Stroke(line, pen)
        for pen in sorted(by_pen)
        for line in _shortest(_merged(by_pen[pen]), quick)
    ]


def pen_up_travel(strokes: Sequence[Stroke]) -> float:
    """Between strokes of the same pen."""
    gaps = [b.points[0] - a.points[-1] for a, b in pairwise(strokes) if a.pen == b.pen]
    return float(np.hypot(*np.reshape(gaps, (-1, 2)).T).sum())


def _ends(lines: Sequence[Points]) -> Points:
    return np.array([point for line in lines for point in (line[0], line[-1])])


def _from(lines: Sequence[Points], end: int) -> Points:
    return lines[end // 2][:: -1 if end % 2 else 1]


def _chains(ends: Points, reach: float) -> Iterator[list[int]]:
    """Runs of lines with gaps within `reach`. Each line is named by the end that it starts at."""
    link = [-1] * len(ends)
    far_end = [end ^ 1 for end in range(len(ends))]
    free = np.arange(len(ends))
    while len(free) > 2:
        gaps, others = nearest(ends[free], _NEIGHBOURS)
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


def _shortest(lines: Sequence[Points], quick: bool) -> list[Points]:
    ends = _ends(lines)
    if not 3 <= len(lines) <= _MOST_IMPROVED:
        return _best_ways([_from(lines, end) for end in next(_chains(ends, np.inf))])
    firsts = islice(_first_tours(ends), 1 if quick else max(1, _MOST_TRIED // len(lines)))
    tour = min(
        (Tour(ends, first).improved(() if quick else (2, 1)) for first in firsts),
        key=lambda starts: np.hypot(*(ends[starts[1:]] - ends[np.array(starts[:-1]) ^ 1]).T).sum(),
    )
    lines = _best_ways([_from(lines, end) for end in tour])
    if quick:
        return lines
    ends = _ends(lines)
    tour = Tour(ends, range(0, len(ends), 2)).improved((3, 2, 1))
    return _best_ways([_from(lines, end) for end in tour])


def _first_tours(ends: Points) -> Iterator[list[int]]:
    """The shortest links first; then always on to the nearest, from the start and the corners."""
    yield next(_chains(ends, np.inf))
    at = ends @ [1, 1j]
    for start in (0, *(ends @ [[1, 1, -1], [1, -1, -1]]).argmin(axis=0).tolist()):
        tour, free = [start], at.copy()
        while 2 * len(tour) < len(at):
            free[tour[-1]] = free[tour[-1] ^ 1] = np.inf
            tour.append(int(np.abs(free - at[tour[-1] ^ 1]).argmin()))
        yield tour


def _best_ways(lines: Sequence[Points]) -> list[Points]:
    """In the same order, each drawn from the best end; a closed one, from the best corner."""
    costs: list[tuple[float, complex | None]] = [(0.0, None)]  # so far, and where the pen is
    steps: list[list[tuple[int, int]]] = []  # for each way: its start, and the way before it
    for line in lines:
        at: list[complex] = (line @ [1, 1j]).tolist()
        last = len(at) - 1
        ways = [(0, last), (last, 0)]
        if last > 1 and abs(at[0] - at[last]) < 1e-9:
            ways = [(n, n) for n in range(0, last, last // _CORNERS + 1)]
        best = [
            min((c + abs(at[n] - (at[n] if p is None else p)), k) for k, (c, p) in enumerate(costs))
            for n, _ in ways
        ]
        steps.append([(start, before) for (start, _), (_, before) in zip(ways, best, strict=True)])
        costs = [(cost, at[end]) for (_, end), (cost, _) in zip(ways, best, strict=True)]
    way, turned = min(range(len(costs)), key=lambda k: costs[k][0]), []
    for line, options in zip(reversed(lines), reversed(steps), strict=True):
        start, way = options[way]
        if start in (0, len(line) - 1):
            turned.append(line[::-1] if start else line)
        else:
            turned.append(np.concatenate([line[start:-1], line[: start + 1]]))
    return turned[::-1]
