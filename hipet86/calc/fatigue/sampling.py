"""What a recorder may have done to a history: cut its peaks off, missed them, or added one."""

from typing import NamedTuple

import numpy as np

from hipet86.calc.fatigue.extrema import extrema
from hipet86.core.numbers import Array

FEWEST_SAMPLES = 200  # a shorter history was probably typed, and shows no pattern
_STRETCH = 100_000  # samples: enough to show a record's character, however long it is
_FLAT_RUN = 3  # two equal samples may just straddle a peak
_VARIED_PEAKS = 10
_MOST_FLAT = 0.5  # of the other peaks; a programme with holds has more
# Extrema per sample. Fewer catch their peaks; more cannot be told from a list of peaks.
_COARSE = 0.2, 0.6


class Clipping(NamedTuple):
    level: float
    peaks: int
    reached: float  # by the highest, as estimated


def stretch_about(samples: Array, index: int) -> Array:
    start = max(min(index - _STRETCH // 2, len(samples) - _STRETCH), 0)
    return samples[start : start + _STRETCH]


def clipping(samples: Array, sign: int = 1) -> Clipping | None:
    """Flat tops at the highest level, in a record whose other peaks are pointed and varied.

    Each is rebuilt as the parabola through the two samples on either side of it. A `sign`
    of -1 looks at the record upside down.
    """
    at = np.flatnonzero(samples == (samples.max() if sign > 0 else samples.min()))
    if len(at) < _FLAT_RUN:
        return None
    samples = samples if sign > 0 else -samples
    level = float(samples[at[0]])
    breaks = np.flatnonzero(np.diff(at) > 1)
    first, last = at[np.append(0, breaks + 1)], at[np.append(breaks, -1)]
    flat = (last - first + 1 >= _FLAT_RUN) & (first >= 2) & (last < len(samples) - 2)
    if not flat.any() or not _has_pointed_peaks(stretch_about(samples, first[flat][0]), level):
        return None
    first, last = first[flat], last[flat]
    inner, outer = ((samples[first - k] + samples[last + k]) / 2 for k in (1, 2))
    reach = (last - first) / 2 + 1
    tops = inner + (inner - outer) * reach**2 / (2 * reach + 1)
    # A top that would double the record's range is a long rest, and no peak.
    tops = tops[(tops > level) & (tops - level < level - samples.min())]
    return Clipping(level, len(breaks) + 1, float(tops.max())) if len(tops) else None


def _has_pointed_peaks(samples: Array, below: float) -> bool:
    at = extrema(samples)[1:-1]
    at = at[(samples[at] > samples[at - 1]) & (samples[at] < below) & (at < len(samples) - 2)]
    varied = len(np.unique(samples[at])) >= _VARIED_PEAKS
    return varied and bool(np.mean(samples[at + 2] == samples[at]) < _MOST_FLAT)


def with_peaks_restored(samples: Array) -> Array | None:
    """Each extremum moved to the top of the parabola through it and its neighbours.

    None unless there are about 3 to 10 samples to a cycle. A hold is left as it is.
    """
    at = extrema(samples)[1:-1]
    if not _COARSE[0] < len(at) / len(samples) < _COARSE[1]:
        return None
    at = at[samples[at + 1] != samples[at]]
    before, after = samples[at] - samples[at - 1], samples[at] - samples[at + 1]
    restored = samples.copy()
    restored[at] += (before - after) ** 2 / (8 * (before + after))
    return restored


def lone_spike(samples: Array) -> int | None:
    """A sample that alone makes a third or more of the range, in a record that is not all peaks."""
    for index in (int(samples.argmax()), int(samples.argmin())):
        if not 0 < index < len(samples) - 1:
            continue
        sides = samples[:index], samples[index + 1 :]
        rest = max(side.max() for side in sides) - min(side.min() for side in sides)
        if rest < 2 / 3 * np.ptp(samples):
            near = stretch_about(samples, index)
            return index if len(extrema(near)) < 0.9 * len(near) else None
    return None
