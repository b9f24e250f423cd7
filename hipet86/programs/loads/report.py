"""From a history to its values, tables and warnings."""

from collections.abc import Iterator
from functools import partial
from math import sqrt

import numpy as np

from hipet86.calc.fatigue.counting import TWO_PARAMETER
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.forms.result import Quantity, Result, Table, Value
from hipet86.handbook.data_files import what_was_read
from hipet86.programs.loads.case import MEASURES, LoadsCase
from hipet86.programs.loads.checks import cautions
from hipet86.programs.loads.counted import Counted
from hipet86.programs.loads.pages import pages

_COUNT = Quantity("count", Text("サイクル数", "Cycles"))
_MEAN = Quantity("mean", Text("平均", "Mean"))
_HALVES = Text("半サイクル", "half cycles")
_LISTED = 50  # cycles in a readable report


def calculate(case: LoadsCase) -> Result:
    counted = Counted(case)
    values, statistics = _values(counted), _statistics(counted)
    read = [what_was_read(counted.reading)] if counted.reading else []
    return Result(
        [*values, *statistics, *read],
        list(_tables(counted)),
        partial(pages, counted, values, statistics),
        list(cautions(counted)),
    )


def _values(counted: Counted) -> list[Value]:
    cycles, record, damage = counted.cycles, counted.record, counted.total_damage
    total = float(cycles.counts.sum())
    values = [
        Value(Quantity("cycles", _COUNT.label), total, short(total, 12)),
        Value(
            Quantity("largest_range", Text("最大範囲", "Largest range")),
            float(cycles.ranges.max(initial=0)),
        ),
        Value(Quantity("kappa", Text("不規則度 κ", "Irregularity κ")), record.kappa),
        Value(Quantity("damage", Text("損傷度", "Miner damage")), damage),
        Value(Quantity("samples", Text("標本の数", "Samples")), len(record.samples)),
        Value(Quantity("extrema", Text("極値の数", "Extrema")), len(record.at)),
        Value(Quantity("mean_level", Text("平均レベル", "Mean level")), record.mean),
    ]
    repeats = Quantity("repeats", Text("寿命(履歴の回数)", "Repeats to fail"))
    return [*values, Value(repeats, 1 / damage if damage else None)]


def _statistics(counted: Counted) -> list[Value]:
    mean, variance = counted.distribution.mean, counted.distribution.variance
    deviation = None if variance is None else sqrt(variance)
    variation = 100 * deviation / mean if mean and deviation is not None else None
    return [
        Value(
            Quantity("class_width", Text("階級の幅", "Class width")), counted.record.classes.width
        ),
        Value(Quantity("distribution_mean", Text("分布の平均", "Mean of h")), mean),
        Value(Quantity("variance", Text("分散", "Variance")), variance),
        Value(Quantity("deviation", Text("標準偏差", "Deviation")), deviation),
        Value(Quantity("variation", Text("変動係数", "Variation"), "%"), variation),
    ]


def _measure(name: str) -> Quantity:
    return _MEAN if name == "mean" else Quantity(name, MEASURES[name])


def _tables(counted: Counted) -> Iterator[Table]:
    case, cycles, found = counted.case, counted.cycles, counted.distribution
    order = np.argsort(cycles.ranges)[::-1]
    columns = {_measure("range"): cycles.ranges[order], _MEAN: cycles.means[order]}
    columns[_COUNT] = cycles.counts[order]
    if case.psi:
        columns[_measure("reduced")] = counted.measure("reduced")[order]
    if case.method in TWO_PARAMETER:
        columns[Quantity("start", Text("始めの標本", "From sample"))] = (
            cycles.starts[order].astype(float) + 1
        )
        columns[Quantity("end", Text("終りの標本", "To sample"))] = (
            cycles.ends[order].astype(float) + 1
        )
    yield Table("cycles", Text("サイクル(大きい順)", "Cycles, largest first"), columns, _LISTED)
    columns = {
        Quantity("x", MEASURES[case.distribution]): found.middles,
        Quantity("h", "h " + _HALVES): found.h,
        Quantity("H", "H " + _HALVES): np.cumsum(found.h),
        Quantity("F", "F"): found.empirical,
        Quantity("F_smoothed", Text("平滑化 F", "F smoothed")): found.smoothed,
        Quantity("f", "f"): np.diff(found.smoothed, prepend=0),
    }
    yield Table("distribution", Text("分布", "Distribution"), columns)
    matrices = {"matrix": ("maximum", "minimum"), "amplitude_matrix": ("amplitude", "mean")}
    for name, keys in matrices.items() if case.method in TWO_PARAMETER else ():
        down, across = map(_measure, keys)
        title = Text("相関表: ", "Correlation table: ") + down.label + " × " + across.label
        cells = dict(zip((down, across, _COUNT), counted.matrix(*keys), strict=True))
        yield Table(name, title, cells, _LISTED)
