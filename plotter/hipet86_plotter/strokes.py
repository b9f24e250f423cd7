"""The plotter's one data model: polylines in millimetres, y upward, each with a pen."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Points: TypeAlias = NDArray[np.float64]

PEN_INKS = ("#000000", "#d01818", "#108030", "#1838c8", "#9020a8", "#e07800")  # pens 1 to 6


class Stroke(NamedTuple):
    points: Points
    pen: int


def dashes(points: Points, pattern: Sequence[float]) -> Iterator[Points]:
    """Cut a polyline by lengths drawn and skipped in turn. An empty pattern leaves it whole."""
    along = np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    if not pattern or along[-1] <= pattern[0]:
        yield points
        return
    repeats = int(along[-1] // sum(pattern)) + 1
    cuts = np.concatenate([[0.0], np.cumsum(np.tile(pattern, repeats))])
    for start, end in zip(cuts[:-1:2], np.minimum(cuts[1::2], along[-1]), strict=True):
        if start < end:
            at = np.concatenate([[start], along[(along > start) & (along < end)], [end]])
            yield np.column_stack([np.interp(at, along, axis) for axis in points.T])
