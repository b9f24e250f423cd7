"""Whether a history shows what the part went through."""

from collections.abc import Iterator

import numpy as np

from hipet86.calc.fatigue.rainflow import Cycles, rainflow
from hipet86.calc.fatigue.sampling import (
    FEWEST_SAMPLES,
    clipping,
    lone_spike,
    stretch_about,
    with_peaks_restored,
)
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.programs.loads.counted import Counted

_USUAL_SLOPE = 3
_CUT_OFF = 0.02  # of the range
_MISSED = 0.1  # of the damage
_SPIKE_SHARE = 0.5  # of the damage


def harm(counted: Counted, cycles: Cycles) -> float:
    """The damage; with no S-N curve, a figure in proportion to it at the usual slope."""
    damage = counted.damage(cycles)
    return float(cycles.counts @ cycles.ranges**_USUAL_SLOPE) if damage is None else damage


def damage_words(counted: Counted) -> Text:
    if counted.case.sn:
        return Text("損傷度", "damage")
    return Text("損傷度 (傾き {m})", "damage (at slope {m})").format(m=_USUAL_SLOPE)


def record_cautions(counted: Counted) -> Iterator[Text]:
    if len(counted.samples) >= FEWEST_SAMPLES:
        for check in (_one_way, _clipped, _coarse, _spike):
            yield from check(counted)


def _one_way(counted: Counted) -> Iterator[Text]:
    if counted.reading and counted.record.extrema_count == 2 and not counted.case.gate:
        yield Text(
            "値が一度も折り返しません。時間の列ではありませんか。column を指定してください",
            "the values never turn back: is this the time? Set column",
        )


def _clipped(counted: Counted) -> Iterator[Text]:
    samples, history = counted.samples, counted.case.history
    unloaded = history.offset if history else 0.0  # a load may well rest at zero
    for sign in (1, -1):
        found = clipping(samples, sign)
        if not found or sign * found.level == unloaded:
            continue
        if (lost := (found.reached - found.level) / np.ptp(samples)) > _CUT_OFF:
            yield Text(
                "{n} 個のピークが {level} で頭打ちです。実際は約 {reached} に達し、最大範囲は約 "
                "{percent} % 大きいはずです。測定レンジを広げて測り直してください",
                "the record seems clipped at {level} (peaks there: {n}); it may have reached about "
                "{reached}, which adds {percent} % to the largest range: record with a wider range",
            ).format(
                n=found.peaks,
                level=short(sign * found.level),
                reached=short(sign * found.reached, 3),
                percent=round(100 * lost),
            )


def _coarse(counted: Counted) -> Iterator[Text]:
    stretch = stretch_about(counted.samples, int(counted.samples.argmax()))
    if (restored := with_peaks_restored(stretch)) is None:
        return
    counts = [rainflow(samples, locate=False) for samples in (stretch, restored)]
    # A steep curve magnifies any small loss, so whether to speak is judged at the usual slope.
    seen, real = (float(cycles.counts @ cycles.ranges**_USUAL_SLOPE) for cycles in counts)
    if seen >= (1 - _MISSED) * real:
        return
    seen, real = (harm(counted, cycles) for cycles in counts)
    if seen < real:
        yield Text(
            "標本が粗くピークを逃すため、{damage}は {percent} % 以上低めです。1 サイクルに "
            "10 点以上で測ってください",
            "the samples are too far apart to catch the peaks, so the {damage} is low by at least "
            "{percent} %; record 10 or more to a cycle",
        ).format(damage=damage_words(counted), percent=round(100 * (1 - seen / real)))


def _spike(counted: Counted) -> Iterator[Text]:
    samples, case = counted.samples, counted.case
    if not counted.total_damage or (index := lone_spike(samples)) is None:
        return
    whole, without = (
        harm(counted, rainflow(each, case.residue, locate=False))
        for each in (samples, np.delete(samples, index))
    )
    if without < (1 - _SPIKE_SHARE) * whole:
        place = Text("{n} 番目の標本", "sample {n}").format(n=index + 1)
        if counted.reading:
            place = Text("{n} 行目", "line {n}").format(n=counted.reading.lines[index])
        yield Text(
            "{place}の {value} だけで損傷度の {percent} % を占めます。本当の過大荷重でなく"
            "ノイズなら、除いてください",
            "one lone value, {value} at {place}, does {percent} % of the damage; if it is a glitch "
            "and no true overload, delete it",
        ).format(
            place=place, value=short(samples[index]), percent=round(100 * (1 - without / whole))
        )
