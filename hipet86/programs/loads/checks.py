"""Whether the way of counting suits a history."""

from collections.abc import Iterator

import numpy as np

from hipet86.calc.fatigue.counting import ENOUGH_EXTREMA, LEAST_KAPPA
from hipet86.calc.fatigue.rainflow import rainflow
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.programs.loads.case import METHODS
from hipet86.programs.loads.counted import Counted
from hipet86.programs.loads.damage_checks import damage_cautions
from hipet86.programs.loads.record_checks import damage_words, harm, record_cautions

_LOOPS = ("rainflow", "full_cycles")
_LOST = 0.1  # of the damage, by a gate, classes or a method
_HARMLESS = 0.01  # of the damage: what an advised gate may take
_UNCLOSED = 0.2  # of the damage, left in the residue


def cautions(counted: Counted) -> Iterator[Text]:
    record, case = counted.record, counted.case
    yield from counted.reading.warnings if counted.reading else ()
    if not len(counted.cycles.counts):
        yield Text("数えられるサイクルがありません", "there is no cycle to count")
        yield from _gate(counted)
        return
    yield from _method(counted)
    if record.extrema_count < ENOUGH_EXTREMA:
        yield Text(
            "極値が {n} 個です。分布を求めるには {enough} 個以上が望まれます",
            "the record has {n} extrema; {enough} or more are advised for a distribution",
        ).format(n=record.extrema_count, enough=ENOUGH_EXTREMA)
    yield from record_cautions(counted)
    yield from _gate(counted)
    if case.sn:
        yield from _classes(counted)
        yield from _residue(counted)
    yield from damage_cautions(counted)


def _method(counted: Counted) -> Iterator[Text]:
    record, case, method = counted.record, counted.case, counted.case.method
    advice, lost = Text("レインフロー法を勧めます", "use rainflow"), 0.0
    if case.sn and method not in _LOOPS and (whole := harm(counted, record.count("rainflow"))):
        lost = 1 - (counted.total_damage or 0) / whole
    if lost > _LOST:
        advice = Text(
            "損傷度はレインフロー法より {percent} % 低めです。レインフロー法を勧めます",
            "the damage is {percent} % below rainflow's; use rainflow",
        ).format(percent=round(100 * lost))
    if not record.suits(method):
        warning = Text(
            "{method}法は κ > {least} 向きですが、κ = {kappa:.2f} です。",
            "the {method} method suits κ > {least}, and here κ = {kappa:.2f}; ",
        ).format(method=METHODS[method], least=LEAST_KAPPA[method], kappa=record.kappa)
        yield warning + advice
    elif lost > _LOST:
        yield advice
    if method == "crossing" and not record.single_peaked:
        yield Text(
            "交差回数が中央値から単調に減らないため、極大と極小を取り違える階級があります",
            "crossings do not fall steadily from the median, so some maxima count as minima",
        )


def _gate(counted: Counted) -> Iterator[Text]:
    if not (gate := counted.case.gate):
        return
    cycles = rainflow(counted.record.samples, counted.case.residue, locate=False)
    whole = harm(counted, cycles)
    cycles = cycles.take(np.flatnonzero(cycles.ranges < gate))
    if (lost := harm(counted, cycles)) <= _LOST * whole:
        return
    while harm(counted, cycles) > _HARMLESS * whole:
        gate = float(short(min(gate, cycles.ranges.max()) / 2, 2))
        cycles = cycles.take(np.flatnonzero(cycles.ranges < gate))
    yield Text(
        "ゲートが{damage}の {percent} % を除いています。gate = {gate} なら 1 % 以下です",
        "the gate removes {percent} % of the {damage}; gate = {gate} removes under 1 %",
    ).format(damage=damage_words(counted), percent=round(100 * lost / whole), gate=short(gate))


def _classes(counted: Counted) -> Iterator[Text]:
    case = counted.case
    if not case.classed or case.method not in _LOOPS:
        return
    whole = harm(counted, rainflow(counted.samples, case.residue, case.gate, locate=False))
    if whole and abs(change := (counted.total_damage or 0) / whole - 1) > _LOST:
        yield Text(
            "階級に丸めたため損傷度が {percent:+.0f} % 変わりました。classes を増やすか、classed "
            "をやめてください",
            "moving samples to their classes changed the damage by {percent:+.0f} %; set more "
            "classes, or classed = false",
        ).format(percent=100 * change)


def _residue(counted: Counted) -> Iterator[Text]:
    """`repeats` is of a record that comes again and again, and then its half cycles close."""
    case, cycles, damage = counted.case, counted.cycles, counted.total_damage
    if case.residue != "half" or case.method not in _LOOPS or not damage:
        return
    halves = np.flatnonzero(cycles.counts == 0.5)
    levels = counted.record.samples[np.union1d(cycles.starts[halves], cycles.ends[halves])]
    closed = harm(counted, rainflow(levels, "repeat", case.gate, locate=False))
    repeated = damage - harm(counted, cycles.take(halves)) + closed
    if damage < (1 - _UNCLOSED) * repeated:
        yield Text(
            "履歴が繰り返すなら半サイクルが閉じ、寿命は {given} 回でなく {repeats} 回です。"
            'residue = "repeat" にしてください',
            "if the record repeats, its half cycles close, and it lasts {repeats} repeats, not "
            '{given}; set residue = "repeat"',
        ).format(repeats=short(1 / repeated, 3), given=short(1 / damage, 3))
