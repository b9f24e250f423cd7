"""A polygon as HP-GL defines it, and the hatching that fills it. Points are complex."""

from cmath import rect
from collections.abc import Callable, Iterator, Sequence
from math import radians

import numpy as np


class Outline:
    """Rings of corners. Each corner notes whether the pen was down on the way to it."""

    def __init__(self, start: complex) -> None:
        self._rings: list[list[tuple[complex, bool]]] = [[(start, False)]]

    def add(self, point: complex, down: bool) -> None:
        ring = self._rings[-1]
        if not down and ring[2:] and ring[-1][0] == ring[0][0]:
            self._rings.append(ring := [])
        if down and ring and not ring[-1][1] and not any(drawn for _, drawn in reversed(ring)):
            del ring[:-1]  # so far the pen was only on its way here
        ring.append((point, down and bool(ring)))

    def close(self, down: bool) -> complex | None:
        """End a ring. Gives its start, if the pen goes back there."""
        ring = self._rings[-1]
        self._rings.append([])
        if not (down and ring):
            return None
        if ring[-1][0] != ring[0][0]:
            ring.append((ring[0][0], True))
        return ring[0][0]

    def add_ring(self, points: Sequence[complex]) -> None:
        self._rings += [[(point, n > 0) for n, point in enumerate(points)], []]

    def rings(self) -> list[list[complex]]:
        """For filling, which counts the sides that are not drawn too."""
        return [[point for point, _ in ring] for ring in self._rings if ring[2:]]

    def edges(self) -> list[list[complex]]:
        lines: list[list[complex]] = []
        for ring in self._rings:
            for point, down in ring:
                if not down:
                    lines.append([])
                lines[-1].append(point)
        return [line for line in lines if line[1:]]


def hatching(
    rings: Sequence[Sequence[complex]],
    spacing: float,
    angle: float,
    through: complex,
    nonzero: bool,
    spend: Callable[[float], None],
) -> Iterator[list[complex]]:
    """Parallel lines inside the rings, to and fro. The rule is even-odd, unless `nonzero`.

    `spend` is told how many ends there will be, before any is worked out.
    """
    frame = rect(spacing, radians(angle))  # in which the lines are y = 0, 1, 2 ...
    turned = [(np.array(ring) - through) / frame for ring in rings]
    starts = np.concatenate(turned).round(9)
    ends = np.concatenate([np.roll(ring, -1) for ring in turned]).round(9)
    first, beyond = np.sort(np.ceil([starts.imag, ends.imag]), axis=0)
    spend((beyond - first).sum())
    counts = (beyond - first).astype(int)
    side = np.repeat(np.arange(len(counts)), counts)
    y = first[side] + np.arange(len(side)) - (np.cumsum(counts) - counts)[side]
    start, run = starts[side], (ends - starts)[side]
    x = start.real + (y - start.imag) * run.real / run.imag
    way = np.where(y % 2, -1, 1)
    order = np.lexsort((x * way, y))
    winding = np.cumsum(np.sign(run.imag)[order])
    inside = winding != 0 if nonzero else winding % 2 != 0
    crossings = ((x + 1j * y)[order] * frame + through)[np.diff(inside, prepend=False)]
    for line in crossings.reshape(-1, 2).tolist():
        if line[0] != line[1]:
            yield line
