"""A case's cycles, however they were come by, and the damage that they do."""

from functools import cached_property

import numpy as np

from hipet86.calc.fatigue.rainflow import Cycles
from hipet86.calc.fatigue.spectrum import reduced_amplitudes
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.handbook.data_files import given_points
from hipet86.measured.table import Reading
from hipet86.programs.loads.case import HISTOGRAM_ROLES, LoadsCase


class Loading:
    def __init__(self, case: LoadsCase, cycles: Cycles, reading: Reading | None = None) -> None:
        self.case, self.cycles, self.reading = case, cycles, reading

    def corrected(self, cycles: Cycles) -> Array:
        """The ranges that meet the S-N curve: after the mean-stress rule, if there is one."""
        if rule := self.case.mean_stress:
            return rule.corrected(cycles.ranges, cycles.means)
        return 2 * reduced_amplitudes(cycles, self.case.psi) if self.case.psi else cycles.ranges

    def damages(self, cycles: Cycles) -> Array:
        assert self.case.sn
        return self.case.sn.of_ranges.damages(self.corrected(cycles), cycles.counts)

    def damage(self, cycles: Cycles) -> float | None:
        if not self.case.sn:
            return None
        return float(sum(self.damages(part).sum() for part in cycles.parts()))

    @cached_property
    def total_damage(self) -> float | None:
        return self.damage(self.cycles)

    def check_means(self) -> None:
        rule, highest = self.case.mean_stress, self.cycles.means.max(initial=0)
        if rule and rule.strength and highest >= rule.strength:
            problem = Text(
                "平均 {mean} のサイクルがあり、この強さ以上です。単位を確認してください",
                "a cycle has a mean of {mean}, which reaches this strength; check the units",
            ).format(mean=f"{short(highest)} {self.case.unit}".strip())
            raise InputError(problem, ("mean_stress", "strength"))


def unplaced(ranges: Array, means: Array, counts: Array) -> Cycles:
    return Cycles(ranges, means, counts, np.arange(0), np.arange(0))


def given_loading(case: LoadsCase) -> Loading:
    """Of blocks or a histogram, which need no counting. A histogram's means are put at zero."""
    if case.block:
        highs, lows, counts = np.array([(b.max, b.min, b.cycles or 1) for b in case.block]).T
        return Loading(case, unplaced(highs - lows, (highs + lows) / 2, counts))
    if not (points := given_points(case, "histogram", HISTOGRAM_ROLES)):
        raise InputError("")
    for index in np.flatnonzero((points.array < 0).any(axis=1))[:1]:
        problem = Text(
            "範囲も回数も負にはできません", "neither a range nor a count can be negative"
        )
        raise points.fault(int(index), problem)
    ranges, counts = points.array[points.array[:, 1] > 0].T
    if not len(counts):
        raise InputError(Text("回数がすべて 0 です", "every count is 0"), points.path)
    return Loading(case, unplaced(ranges, np.zeros(len(ranges)), counts), points.reading)
