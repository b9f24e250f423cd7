"""Whether an elastic peak stress means anything under this load."""

from collections.abc import Iterator
from math import sqrt

from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.handbook.solids import slight_load
from hipet86.programs.kt.case import KtCase

_STRONGEST = 2000.0  # MPa: hardly a metal yields above this


def cautions(case: KtCase) -> Iterator[Text]:
    yield from case.cautions()
    if (stress := case.nominal_stress) is None:
        return
    if case.worst_factor > case.factor:
        yield Text(
            "最大応力は {better} MPa とみてください ({peak} MPa では低すぎます)",
            "take the highest stress as {better} MPa, not {peak}",
        ).format(better=short(case.worst_factor * stress, 3), peak=short(case.factor * stress, 3))
    yield from _yielding(case, stress)
    for key, amount in case.amounts.items():
        if key != "stress":
            yield from slight_load(key, amount, stress, "N" if key == "force" else "N·mm")


def _yielding(case: KtCase, stress: float) -> Iterator[Text]:
    sheared = case.load == "torsion" and case.entry.cuts
    peak = case.worst_factor * stress * (sqrt(3) if sheared else 1)  # by von Mises
    if (strength := case.yield_stress) is None:
        if peak > _STRONGEST:
            yield Text(
                "弾性の相当応力 {peak} MPa は、ほぼどの金属の降伏応力も超えます。実際の応力は"
                "より低く、ひずみはより大きくなります。単位を確かめ、yield_stress を指定して"
                "ください",
                "the elastic peak, {peak} MPa by von Mises, is past nearly any metal's yield: the "
                "real stress is lower and the strain higher; check the units, and set yield_stress",
            ).format(peak=short(peak, 3))
    elif stress > (limit := strength * case.collapse_factor):
        yield Text(
            "公称応力 約 {limit} MPa で断面全体が降伏します。荷重はその {times} 倍で、Kt は"
            "使えません。荷重を下げるか、断面を大きくしてください",
            "the whole section yields at a nominal stress of about {limit} MPa; the load is "
            "{times} times that, so Kt does not hold: lower it, or enlarge the section",
        ).format(limit=short(limit, 3), times=short(stress / limit, 3))
    elif peak > strength:
        yield Text(
            "切欠き底が降伏します。応力は {strength} MPa 付近にとどまり、ひずみは弾性の値の"
            "約 {times} 倍です (Neuber 則)。寿命は strain_life で求めてください",
            "the notch yields: its stress stays near {strength} MPa, and its strain is about "
            "{times} times the elastic one (Neuber); for a life, use strain_life",
        ).format(strength=short(strength), times=short(peak / strength, 3))
