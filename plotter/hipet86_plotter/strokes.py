"""The plotter's one data model: polylines in millimetres, y upward, each with a pen."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

Points: TypeAlias = NDArray[np.float64]

INKS = {  # in the order in which the pens are assumed to be loaded
    "black": "#000000",
    "red": "#d01818",
    "green": "#108030",
    "blue": "#1838c8",
    "violet": "#9020a8",
    "orange": "#e07800",
    "brown": "#784018",
    "turquoise": "#009098",
}


class _Line(NamedTuple):
    points: Points
    pen: int


class Stroke(_Line):
    """It unpacks as points and pen. Only a stroke from a file that sets a speed has its own."""

    speed: float | None = None  # cm/s

    def __new__(cls, points: Points, pen: int, speed: float | None = None) -> Self:
        stroke = super().__new__(cls, points, pen)
        if speed is not None:
            stroke.speed = speed
        return stroke

    def along(self, points: Points) -> "Stroke":
        """Another line, with the same pen and speed."""
        return Stroke(points, self.pen, self.speed)


def bounds(strokes: Sequence[Stroke]) -> tuple[Points, Points]:
    """The lower-left and upper-right corners."""
    points = np.concatenate([stroke.points for stroke in strokes])
    return points.min(axis=0), points.max(axis=0)


def distances(points: Points) -> Points:
    """From the start to each point, along the line."""
    return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])


def dashes(points: Points, pattern: Sequence[float]) -> Iterator[Points]:
    """Cut a polyline by lengths drawn and skipped in turn. An empty pattern leaves it whole."""
    if not pattern or (along := distances(points))[-1] <= pattern[0]:
        yield points
        return
    repeats = int(along[-1] // sum(pattern)) + 1
    cuts = np.concatenate([[0.0], np.cumsum(np.tile(pattern, repeats))])
    cuts = np.minimum(cuts, along[-1])
    ends = np.column_stack([np.interp(cuts, along, axis) for axis in points.T])
    after, before = np.searchsorted(along, cuts, "right"), np.searchsorted(along, cuts, "left")
    for n in range(0, len(cuts) - 1, 2):
        if cuts[n] < along[-1]:
            yield np.vstack([ends[n], points[after[n] : before[n + 1]], ends[n + 1]])


def clipped(points: Points, low: Sequence[float], high: Sequence[float]) -> list[Points]:
    """The parts of a polyline that lie in a rectangle."""
    if ((points >= low) & (points <= high)).all():
        return [points]
    start, run = points[:-1], np.diff(points, axis=0)
    still = np.abs(run) < 1e-12
    near, far = ((edge - start) / np.where(still, 1, run) for edge in map(np.array, (low, high)))
    enter = np.where(still, 0, np.minimum(near, far)).max(axis=1, initial=0)
    leave = np.where(still, 1, np.maximum(near, far)).min(axis=1, initial=1)
    beside = (still & ((start < low) | (start > high))).any(axis=1)
    parts: list[list[Points]] = []
    last = -2
    for n in np.flatnonzero((enter < leave) & ~beside).tolist():
        if n > last + 1 or enter[n] > 0:
            parts.append([start[n] + run[n] * enter[n]])
        parts[-1].append(start[n] + run[n] * leave[n])
        last = n
    return [np.clip(part, low, high) for part in parts]


def fitted(strokes: Sequence[Stroke], size: tuple[float, float], margin: float) -> list[Stroke]:
    """Scaled to fill an area, and centred in it."""
    (low, high), area = bounds(strokes), np.array(size)
    scale = ((area - 2 * margin) / np.maximum(high - low, 1e-3)).min()
    return [one.along((one.points - (low + high) / 2) * scale + area / 2) for one in strokes]
