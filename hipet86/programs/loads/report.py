"""From a loading to its values, tables and warnings."""

from collections.abc import Callable, Iterator
from functools import partial
from math import sqrt

import numpy as np

from hipet86.calc.fatigue.counting import TWO_PARAMETER
from hipet86.calc.fatigue.damage import equivalent_range
from hipet86.calc.fatigue.rainflow import Cycles
from hipet86.calc.fatigue.spectrum import reduced_amplitudes
from hipet86.core.numbers import Array, Indices, half_width, short
from hipet86.core.text import Text
from hipet86.core.units import AsGiven
from hipet86.drawing.page import Page
from hipet86.forms.result import Deferred, Quantity, Result, Table, Value
from hipet86.handbook.data_files import what_was_read
from hipet86.programs.loads.case import EQUIVALENT, MEASURES, LoadsCase
from hipet86.programs.loads.checks import cautions
from hipet86.programs.loads.counted import Counted
from hipet86.programs.loads.damage_checks import damage_cautions
from hipet86.programs.loads.damage_page import CORRECTED, damage_page
from hipet86.programs.loads.loading import Loading, given_loading
from hipet86.programs.loads.pages import pages

_COUNT = Quantity("count", Text("サイクル数", "Cycles"))
_DAMAGE = Quantity("damage", Text("損傷度", "Miner damage"))
_SECONDS = dict.fromkeys(("s", "sec", "secs", "seconds", "秒"), 1.0)
_SECONDS |= {"ms": 1e-3, "msec": 1e-3, "us": 1e-6, "μs": 1e-6, "ns": 1e-9}
_SECONDS |= {"min": 60.0, "分": 60.0, "h": 3600.0, "hr": 3600.0}
_HALVES = Text("半サイクル", "half cycles")
_LISTED = 50  # cycles in a readable report


def calculate(case: LoadsCase) -> Result:
    loading = Counted(case) if case.needs_counting else given_loading(case)
    loading.check_means()
    read = [what_was_read(loading.reading)] if loading.reading else []
    if not isinstance(loading, Counted):
        values = [*_totals(loading), *_life(loading), *_verdict(loading)]
        return Result(
            [*values, *read],
            [_cycles_table(loading)],
            lambda: [damage_page(loading, values)],
            [*(loading.reading.warnings if loading.reading else ()), *damage_cautions(loading)],
        )
    values, statistics = _values(loading), _statistics(loading)
    verdict = [*_in_time(loading), *_verdict(loading)]

    def draw() -> list[Page]:
        found = pages(loading, values, statistics)
        if (case.sn or case.equivalent) and len(loading.cycles.counts):
            # With only a typed curve it comes last, as keystroke files go to pages by number.
            leads = case.unit or case.mean_stress or case.equivalent
            page = damage_page(loading, [*_life(loading), *verdict])
            found.insert(0 if leads else len(found), page)
        return found

    return Result(
        [*values, *verdict, *statistics, *read],
        [_cycles_table(loading), *_tables(loading)],
        draw,
        list(cautions(loading)),
    )


def _totals(loading: Loading) -> list[Value]:
    total = float(loading.cycles.counts.sum())
    largest = Quantity("largest_range", Text("最大範囲", "Largest range"), loading.case.unit)
    return [
        Value(Quantity("cycles", _COUNT.label), total, short(total, 12)),
        Value(largest, float(loading.cycles.ranges.max(initial=0))),
    ]


def _life(loading: Loading) -> list[Value]:
    damage = loading.total_damage
    repeats = Quantity("repeats", Text("寿命(履歴の回数)", "Repeats to fail"))
    return [Value(_DAMAGE, damage), Value(repeats, 1 / damage if damage else None)]


def _values(counted: Counted) -> list[Value]:
    record, (damage, repeats) = counted.record, _life(counted)
    mean = Quantity("mean_level", Text("平均レベル", "Mean level"), counted.case.unit)
    return [
        *_totals(counted),
        Value(Quantity("kappa", Text("不規則度 κ", "Irregularity κ")), record.kappa),
        damage,
        Value(Quantity("samples", Text("標本の数", "Samples")), len(record.samples)),
        Value(Quantity("extrema", Text("極値の数", "Extrema")), record.extrema_count),
        Value(mean, record.mean),
        repeats,
    ]


def _in_time(counted: Counted) -> Iterator[Value]:
    if not counted.case.sn or not (found := counted.duration()):
        return
    duration, unit = found
    life = duration / counted.total_damage if counted.total_damage else None
    yield Value(
        Quantity("duration", Text("記録の長さ", "Record's length"), AsGiven(unit)), duration
    )
    yield Value(Quantity("life", Text("寿命(時間)", "Life"), AsGiven(unit)), life)
    if seconds := _SECONDS.get(half_width(unit).lower()):
        hours = Quantity("life_hours", Text("寿命(時間数)", "Life in hours"), AsGiven("h"))
        yield Value(hours, life and life * seconds / 3600)


def _verdict(loading: Loading) -> Iterator[Value]:
    case, cycles = loading.case, loading.cycles
    if wanted := case.equivalent:
        ranges = loading.corrected(cycles)
        found = equivalent_range(ranges, cycles.counts, wanted.slope, wanted.cycles)
        yield Value(Quantity("equivalent_range", EQUIVALENT, case.unit), found)
    if case.sn and (design := case.sn.design):
        yield Value(Quantity("curve", Text("設計曲線", "Curve")), design.title.en, design.title)


def _statistics(counted: Counted) -> list[Value]:
    mean, variance = counted.distribution.mean, counted.distribution.variance
    deviation = None if variance is None else sqrt(variance)
    variation = 100 * deviation / mean if mean and deviation is not None else None
    unit, width = counted.case.unit, counted.record.classes.width
    return [
        Value(Quantity("class_width", Text("階級の幅", "Class width"), unit), width),
        Value(Quantity("distribution_mean", Text("分布の平均", "Mean of h"), unit), mean),
        Value(Quantity("variance", Text("分散", "Variance"), unit and "MPa²"), variance),
        Value(Quantity("deviation", Text("標準偏差", "Deviation"), unit), deviation),
        Value(Quantity("variation", Text("変動係数", "Variation"), "%"), variation),
    ]


def _measure(name: str, unit: str) -> Quantity:
    return Quantity(name, MEASURES.get(name, Text("平均", "Mean")), unit)


def _largest(ranges: Array, count: int) -> Indices:
    """So many, largest first, without sorting the rest."""
    least = np.partition(ranges, -count)[-count] if count else np.inf
    large = np.flatnonzero(ranges >= least)
    return large[np.argsort(ranges[large], kind="stable")[::-1][:count]]


def _cycles_table(loading: Loading) -> Table:
    case, cycles, unit = loading.case, loading.cycles, loading.case.unit
    columns: dict[Quantity, Callable[[Cycles], Array]] = {}
    columns[_measure("range", unit)] = lambda some: some.ranges
    if case.needs_counting or case.block:
        columns[_measure("mean", unit)] = lambda some: some.means
    columns[_COUNT] = lambda some: some.counts
    if case.psi:
        columns[_measure("reduced", unit)] = partial(reduced_amplitudes, psi=case.psi)
    if case.needs_counting and case.method in TWO_PARAMETER:
        columns[Quantity("start", Text("始めの標本", "From sample"))] = lambda some: (
            some.starts.astype(float) + 1
        )
        columns[Quantity("end", Text("終りの標本", "To sample"))] = lambda some: (
            some.ends.astype(float) + 1
        )
    if case.mean_stress:
        columns[Quantity("corrected_range", CORRECTED, unit)] = loading.corrected
    if case.sn:
        columns[_DAMAGE] = loading.damages

    def first(count: int) -> list[Array]:
        some = cycles.take(_largest(cycles.ranges, count))
        return [column(some) for column in columns.values()]

    title = Text("サイクル(大きい順)", "Cycles, largest first")
    return Table("cycles", title, Deferred(list(columns), len(cycles.counts), first), _LISTED)


def _tables(counted: Counted) -> Iterator[Table]:
    case, found = counted.case, counted.distribution
    columns = {
        Quantity("x", MEASURES[case.distribution], case.unit): found.middles,
        Quantity("h", "h " + _HALVES): found.h,
        Quantity("H", "H " + _HALVES): np.cumsum(found.h),
        Quantity("F", "F"): found.empirical,
        Quantity("F_smoothed", Text("平滑化 F", "F smoothed")): found.smoothed,
        Quantity("f", "f"): np.diff(found.smoothed, prepend=0),
    }
    yield Table("distribution", Text("分布", "Distribution"), columns)
    matrices = {"matrix": ("maximum", "minimum"), "amplitude_matrix": ("amplitude", "mean")}
    for name, keys in matrices.items() if case.method in TWO_PARAMETER else ():
        down, across = (_measure(key, case.unit) for key in keys)
        title = Text("相関表: ", "Correlation table: ") + down.label + " × " + across.label
        cells = dict(zip((down, across, _COUNT), counted.matrix(*keys), strict=True))
        yield Table(name, title, cells, _LISTED)
