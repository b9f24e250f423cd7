"""Whether the way of counting, and the S-N curve, suit a history."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hipet86.calc.fatigue.counting import ENOUGH_EXTREMA, LEAST_KAPPA
from hipet86.calc.fatigue.rainflow import Cycles, rainflow
from hipet86.core.numbers import Indices, short
from hipet86.core.text import Text
from hipet86.programs.loads.case import METHODS, SnCurve
from hipet86.programs.loads.counted import Counted
from hipet86.programs.loads.record_checks import damage_words, harm, record_cautions

_LOOPS = ("rainflow", "full_cycles")
_LOST = 0.1  # of the damage, by a gate, classes or a method
_HARMLESS = 0.01  # of the damage: what an advised gate may take
_UNCLOSED = 0.2  # of the damage, left in the residue
_SHORTEST_LIFE = 1e3  # cycles: where S-N curves begin
_LONG_LIFE, _FAR_BELOW = 2e6, 50  # cycles, and times under the stress with that life
_MICROSTRAIN = re.compile(r"micro-?strain|[µμu](ε|st|m/m)|[µμ]e\b", re.IGNORECASE)
_STEEL = 0.206  # MPa to a microstrain
_MOST_STRENGTH = 200  # a long-life strength in MPa is below this, and one in microstrain above


def cautions(counted: Counted) -> Iterator[Text]:
    record, case = counted.record, counted.case
    yield from counted.reading.warnings if counted.reading else ()
    if not len(counted.cycles.counts):
        yield Text("数えられるサイクルがありません", "there is no cycle to count")
        yield from _gate(counted)
        return
    yield from _method(counted)
    if len(record.at) < ENOUGH_EXTREMA:
        yield Text(
            "極値が {n} 個です。分布を求めるには {enough} 個以上が望まれます",
            "the record has {n} extrema; {enough} or more are advised for a distribution",
        ).format(n=len(record.at), enough=ENOUGH_EXTREMA)
    yield from record_cautions(counted)
    yield from _gate(counted)
    if case.sn:
        yield from _classes(counted)
        yield from _residue(counted)
        yield from _units(counted, case.sn)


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


def _chosen(cycles: Cycles, which: Indices) -> Cycles:
    """Without their places."""
    nowhere = np.arange(0)
    return Cycles(cycles.ranges[which], cycles.means[which], cycles.counts[which], nowhere, nowhere)


def _gate(counted: Counted) -> Iterator[Text]:
    if not (gate := counted.case.gate):
        return
    cycles = rainflow(counted.record.samples, counted.case.residue, locate=False)
    whole = harm(counted, cycles)
    cycles = _chosen(cycles, np.flatnonzero(cycles.ranges < gate))
    if (lost := harm(counted, cycles)) <= _LOST * whole:
        return
    while harm(counted, cycles) > _HARMLESS * whole:
        gate = float(short(min(gate, cycles.ranges.max()) / 2, 2))
        cycles = _chosen(cycles, np.flatnonzero(cycles.ranges < gate))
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
    repeated = damage - harm(counted, _chosen(cycles, halves)) + closed
    if damage < (1 - _UNCLOSED) * repeated:
        yield Text(
            "履歴が繰り返すなら半サイクルが閉じ、寿命は {given} 回でなく {repeats} 回です。"
            'residue = "repeat" にしてください',
            "if the record repeats, its half cycles close, and it lasts {repeats} repeats, not "
            '{given}; set residue = "repeat"',
        ).format(repeats=short(1 / repeated, 3), given=short(1 / damage, 3))


def _units(counted: Counted, sn: SnCurve) -> Iterator[Text]:
    cycles, history = counted.cycles, counted.case.history
    largest = float(cycles.ranges.max()) / (1 if sn.of == "range" else 2)
    if sn.cycles == sn.stress == 1:  # a relative damage, which has no unit
        return
    strength, highest = (
        sn.stress * (sn.cycles / life) ** (1 / sn.slope) for life in (_LONG_LIFE, _SHORTEST_LIFE)
    )
    heading = counted.reading.names[0] if counted.reading else ""
    if (
        history
        and history.scale == 1
        and _MICROSTRAIN.search(heading)
        and strength < _MOST_STRENGTH
    ):
        in_steel = replace(cycles, ranges=_STEEL * cycles.ranges, means=_STEEL * cycles.means)
        yield Text(
            "列はマイクロひずみですが、S-N 曲線は MPa のようです。鋼なら scale = {scale} とし、"
            "損傷度は {damage} です",
            "the column is in microstrain, but the S-N curve seems to be in MPa; for steel set "
            "scale = {scale}, and the damage is {damage}",
        ).format(scale=_STEEL, damage=short(harm(counted, in_steel), 3))
    elif largest > highest:
        yield Text(
            "最大のサイクル {largest} は、S-N 曲線の 1000 回の応力の {times} 倍で、曲線の範囲外"
            "です。単位が違うなら scale を、そうでなければ strain_life を使ってください",
            "the largest cycle, {largest}, is {times} times the S-N curve's stress at 1000 cycles, "
            "where such curves end; if the units differ set scale, and if not use strain_life",
        ).format(largest=short(largest, 4), times=short(largest / highest, 3))
    elif largest < strength / _FAR_BELOW:
        yield Text(
            "最大のサイクル {largest} は、S-N 曲線の 2e6 回の応力の 1/{times} です。単位が違うなら"
            "損傷度は低すぎます。scale を指定してください",
            "the largest cycle, {largest}, is 1/{times} of the S-N curve's stress at 2e6 cycles; "
            "if the units differ the damage is far too low, so set scale",
        ).format(largest=short(largest, 4), times=short(strength / largest, 3))
