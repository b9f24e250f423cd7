"""A fast path that spares the rainflow stack nearly all of a noisy history.

A range that is smaller than the one before it and no larger than the next is a cycle, whatever
else the history holds, and taking it out changes no other cycle. A pass takes out all such ranges
at once.
"""

from collections.abc import Callable

import numpy as np

from hipet86.calc.fatigue.extrema import Points
from hipet86.core.progress import check_cancelled

# Extrema to a cycle found, from which on a pass no longer pays: beside the plain stack, and beside
# the compiled one.
_SPARSE, _SPARSE_IF_COMPILED = 128, 16


def thinned(
    points: Points, count: Callable[[Points, Points], None], enough: int = 0, patient: bool = True
) -> Points:
    """The extrema left when passes stop paying, or when only `enough` remain.

    `count` is given the first and the second extrema of the cycles of each pass. Unless `patient`,
    passes stop as soon as a compiled stack would be quicker.
    """
    sparse = _SPARSE if patient else min(_SPARSE, _SPARSE_IF_COMPILED)
    if len(points) < 4:
        return points
    is_peak = np.zeros(len(points), bool)  # extrema leave in pairs, so this holds throughout
    is_peak[int(points.levels[0] < points.levels[1]) :: 2] = True
    while len(points) > enough:
        check_cancelled()
        before, after = points.levels[:-2], points.levels[2:]
        grows = (after > before) == is_peak[2 : len(points)]  # each range, against the one before
        grows |= after == before
        closes = grows[1:] > grows[:-1]
        if np.count_nonzero(closes) * sparse <= len(points):
            break
        cycles = closes.nonzero()[0]
        count(points[1:].take(cycles), points[2:].take(cycles))
        gone = np.zeros(len(points), bool)
        gone[1:-2] = closes
        gone[2:-1] |= closes
        points = points.take((~gone).nonzero()[0])
    return points
