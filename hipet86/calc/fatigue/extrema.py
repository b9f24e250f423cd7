"""The peaks and valleys of a history."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hipet86.core.numbers import Array, Indices, Mask


def extrema(samples: Array) -> Indices:
    """Indices of the turning points and both ends; of a flat stretch, its start."""
    return turns(samples).nonzero()[0]


def turns(samples: Array) -> Mask:
    """Which samples are extrema."""
    turning = np.ones(len(samples), bool)
    np.not_equal(samples[1:], samples[:-1], out=turning[1:])
    if turning.all():
        rising = samples[1:] > samples[:-1]
        np.not_equal(rising[1:], rising[:-1], out=turning[1:-1])
    else:
        turning[turning.copy()] = turns(samples[turning])
    return turning


@dataclass(frozen=True)
class Points:
    """Points of a history. `at` indexes their samples, and is empty when nobody asked where."""

    levels: Array
    at: Indices

    @classmethod
    def joined(cls, parts: Sequence["Points"]) -> "Points":
        levels, at = [part.levels for part in parts], [part.at for part in parts]
        return cls(np.concatenate(levels), np.concatenate(at))

    @classmethod
    def room(cls, size: int, located: bool) -> "Points":
        """For `size` points, yet to be written."""
        return cls(np.empty(size), np.empty(size * located, np.intp))

    @property
    def columns(self) -> tuple[Array, Indices]:
        return self.levels, self.at

    def __len__(self) -> int:
        return len(self.levels)

    def __getitem__(self, part: slice) -> "Points":
        return Points(self.levels[part], self.at[part])

    def take(self, indices: Indices) -> "Points":
        # The indices are known to be good; "clip" only spares NumPy checking them.
        at = self.at.take(indices, mode="clip") if len(self.at) else self.at
        return Points(self.levels.take(indices, mode="clip"), at)

    def extrema(self) -> "Points":
        turning = turns(self.levels)
        return self if turning.all() else self.take(turning.nonzero()[0])
