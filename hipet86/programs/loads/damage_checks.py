"""Whether the S-N curve and the mean-stress rule suit the cycles."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.handbook.history import unscaled
from hipet86.programs.loads.loading import Loading, unplaced
from hipet86.programs.loads.strength import SnCurve

_SHORTEST_LIFE = 1e3  # cycles: where S-N curves begin
_LONG_LIFE, _FAR_BELOW = 2e6, 50  # cycles, and times under the stress with that life
_MICROSTRAIN = re.compile(r"micro-?strain|[µμu](ε|st|m/m)|[µμ]e\b", re.IGNORECASE)
_STEEL = 0.206  # MPa to a microstrain
_MOST_STRENGTH = 200  # a long-life strength in MPa is below this, and one in microstrain above
_USUAL_KNEES = (5e6, 1e7)  # Eurocode's; IIW's and DNV's
_BETWEEN_BLOCKS = 0.1  # of the damage


def damage_cautions(loading: Loading) -> Iterator[Text]:
    if sn := loading.case.sn:
        for check in (_units, _knee, _as_welded, _between_blocks):
            yield from check(loading, sn)
        if sn.fit:
            yield from sn.fit.read().cautions(float(loading.cycles.ranges.max()) / sn.to_range)
    yield from _overload(loading)


def _knee(loading: Loading, sn: SnCurve) -> Iterator[Text]:
    curve, cycles = sn.of_ranges, loading.cycles
    if sn.design or curve.slope_below == curve.slope:
        return
    if curve.knee_cycles < curve.cycles:
        yield Text(
            "折れ点が基準の点より短寿命側です。基準の点は上の直線の延長上とし、曲線は通りません",
            "the knee comes before the reference point, which is taken to be on the upper line "
            "produced; the curve does not pass through it",
        )
    if sn.knee_cycles:
        return
    warning = Text(
        "折れ点の指定がないため、基準の {n} 回で折れます。sn.knee_cycles を指定してください",
        "no knee is given, so the curve bends at its reference point, {n} cycles; set "
        "sn.knee_cycles",
    ).format(n=short(curve.cycles))
    usual = next((knee for knee in _USUAL_KNEES if knee > curve.cycles), None)
    if usual and loading.total_damage:
        moved = replace(curve, knee_cycles=usual).damages(loading.corrected(cycles), cycles.counts)
        warning += Text(
            "。{n} 回なら損傷度は {percent:+.0f} % 変わります",
            ". At {n} cycles it would change the damage by {percent:+.0f} %",
        ).format(n=short(usual), percent=100 * (moved.sum() / loading.total_damage - 1))
    yield warning


def _as_welded(loading: Loading, sn: SnCurve) -> Iterator[Text]:
    case, cycles = loading.case, loading.cycles
    if (design := sn.design) and (case.mean_stress or case.psi):
        plain = sn.of_ranges.damages(cycles.ranges, cycles.counts).sum()
        yield Text(
            "{curve} は溶接のままの継手の高い残留応力を含み、平均応力の補正は不要です。{key} を"
            "外すと損傷度は {given} でなく {plain} です",
            "{curve} allows for the residual stress of as-welded joints, which take no mean-stress "
            "correction; without {key} the damage is {plain}, not {given}",
        ).format(
            curve=design.name,
            key="psi" if case.psi else "mean_stress",
            plain=short(plain, 3),
            given=short(loading.total_damage or 0, 3),
        )


def _between_blocks(loading: Loading, sn: SnCurve) -> Iterator[Text]:
    """Each pass also goes once from the lowest level of any block to the highest."""
    if not (blocks := loading.case.block):
        return
    high, low = max(block.max for block in blocks), min(block.min for block in blocks)
    if any((block.max, block.min) == (high, low) for block in blocks):
        return
    swing = unplaced(np.array([high - low]), np.array([(high + low) / 2]), np.ones(1))
    if (added := loading.damage(swing) or 0) > _BETWEEN_BLOCKS * (loading.total_damage or 0):
        yield Text(
            "ブロック間の {low} から {high} への変動は数えていません。損傷度が約 {added} 増える"
            "ので、1 回のブロックとして加えてください",
            "the swing between blocks, {low} to {high}, is not counted, and would add about "
            "{added} to the damage; give it a block of one cycle",
        ).format(
            low=short(low), high=f"{short(high)} {loading.case.unit}".strip(), added=short(added, 3)
        )


def _overload(loading: Loading) -> Iterator[Text]:
    rule, cycles = loading.case.mean_stress, loading.cycles
    if (
        rule
        and rule.strength
        and (peak := (cycles.means + cycles.ranges / 2).max()) > rule.strength
    ):
        yield Text(
            "最大値 {peak} が引張強さを超え、1 回で破壊するはずです。単位を確認してください",
            "a peak of {peak} is above the tensile strength, so the part would break at once, "
            "whatever the damage; check the units",
        ).format(peak=f"{short(peak, 4)} {loading.case.unit}".strip())


def _units(loading: Loading, sn: SnCurve) -> Iterator[Text]:
    cycles, history = loading.cycles, loading.case.history
    largest = float(cycles.ranges.max()) / sn.to_range
    if sn.cycles == sn.stress == 1:  # a relative damage, which has no unit
        return
    strength, highest = (
        sn.of_ranges.on_upper_line(life) / sn.to_range for life in (_LONG_LIFE, _SHORTEST_LIFE)
    )
    shown = f"{short(largest, 4)} {loading.case.unit}".strip()
    heading = loading.reading.names[0] if loading.reading else ""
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
        ).format(scale=_STEEL, damage=short(loading.damage(in_steel) or 0, 3))
    elif (
        sn.design
        and history
        and loading.reading
        and (other_unit := unscaled(history, loading.reading, "MPa"))
    ):
        yield from other_unit
    elif largest > highest:
        yield Text(
            "最大のサイクル {largest} は、S-N 曲線の 1000 回の応力の {times} 倍で、曲線の範囲外"
            "です。単位が違うなら scale を、そうでなければ strain_life を使ってください",
            "the largest cycle, {largest}, is {times} times the S-N curve's stress at 1000 cycles, "
            "where such curves end; if the units differ set scale, and if not use strain_life",
        ).format(largest=shown, times=short(largest / highest, 3))
    elif 0 < largest < strength / _FAR_BELOW:
        yield Text(
            "最大のサイクル {largest} は、S-N 曲線の 2e6 回の応力の 1/{times} です。単位が違うなら"
            "損傷度は低すぎます。scale を指定してください",
            "the largest cycle, {largest}, is 1/{times} of the S-N curve's stress at 2e6 cycles; "
            "if the units differ the damage is far too low, so set scale",
        ).format(largest=shown, times=short(strength / largest, 3))
