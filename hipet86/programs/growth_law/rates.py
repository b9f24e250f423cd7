"""A test's readings reduced to growth rates against ΔK."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi

import numpy as np

from hipet86.calc.crack import reduction
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, Indices, short
from hipet86.core.text import Text
from hipet86.handbook.cracks.crack import ThroughCrack
from hipet86.programs.growth_law.readings import Specimen

METHODS = {
    "secant": Text("割線法", "secant"),
    "polynomial": Text("7 点多項式法", "7-point polynomial"),
}
_COARSE = 1.25  # a factor on ΔK from one reading to the next


@dataclass(frozen=True)
class Rates:
    specimens: Sequence[Specimen]
    owners: Indices  # the specimen of each rate, from 0
    sizes: Array  # mm
    delta_k: Array  # MPa√m
    rates: Array  # m/cycle
    warnings: list[Text]


def reduced(
    specimens: Sequence[Specimen], method: str, crack: ThroughCrack, stress_range: float
) -> Rates:
    for specimen in specimens:
        _check(specimen, method, crack)
    reduce = reduction.secant if method == "secant" else reduction.polynomial
    each = [reduce(specimen.cycles, specimen.sizes) for specimen in specimens]
    owners = np.repeat(np.arange(len(each)), [len(sizes) for sizes, _ in each])
    sizes, rates = np.concatenate(each, axis=1)
    if not (growing := rates > 0).any():
        problem = Text("き裂が進展していません", "the crack does not grow in these readings")
        raise specimens[0].fault(0, problem)
    warnings = [*_standstills(sizes, growing), *_coarse(specimens, crack)]
    warnings += crack.cautions(float(sizes.max()))
    with np.errstate(invalid="ignore"):  # a wild parabola may leave the formula's range
        delta_k = stress_range * np.asarray(crack.shape.intensity(sizes[growing]))
    return Rates(
        specimens, owners[growing], sizes[growing], delta_k, rates[growing] / 1000, warnings
    )


def _check(specimen: Specimen, method: str, crack: ThroughCrack) -> None:
    least = 2 if method == "secant" else reduction.WINDOW
    if len(specimen.sizes) < least:
        problem = Text(
            "ここから始まる試験片の測定は {have} 点ですが、{method}には {least} 点必要です",
            "the specimen that starts here has {have} of the {least} readings that the {method} "
            "method needs",
        )
        found = {"have": len(specimen.sizes), "least": least, "method": METHODS[method]}
        raise specimen.fault(0, problem.format(**found))
    for index in (int(specimen.sizes.argmin()), int(specimen.sizes.argmax())):
        try:
            crack.check_size(float(specimen.sizes[index]))
        except InputError as error:
            order = Text("(N、a の順です)", " (N comes first, then a)")
            raise specimen.fault(index, Text("a: ", "a: ") + error.problem + order) from None


def _standstills(sizes: Array, growing: Array) -> list[Text]:
    if growing.all():
        return []
    warning = Text(
        "{all} 点中 {n} 点 (最初は a = {a} mm) は速度が正でないので除きました。残りは約 {share} % "
        "速めです。測定の間隔を広げるか、polynomial を使ってください",
        "{n} of the {all} rates, the first at a = {a} mm, are not positive and are left out, so "
        "the rest are about {share} % too fast; thin the readings, or use polynomial",
    )
    lost, first = int((growing == 0).sum()), short(sizes[growing.argmin()], 4)
    share = short(100 * lost / (len(sizes) - lost), 2)
    return [warning.format(n=lost, all=len(sizes), a=first, share=share)]


def _coarse(specimens: Sequence[Specimen], crack: ThroughCrack) -> list[Text]:
    intensities = (np.asarray(crack.shape.intensity(one.sizes)) for one in specimens)
    step = max(float((k[1:] / k[:-1]).max()) for k in intensities)
    warning = Text(
        "測定の間に ΔK が最大 {step} 倍になり、速度はその間の平均でしかありません。"
        "そこでは低めに出ます。間の測定を足してください",
        "ΔK rises by up to {step} times between readings, so a rate is only a mean over that, and "
        "comes out low; add readings between them",
    )
    return [warning.format(step=short(step, 3))] if step > _COARSE else []


def yield_warnings(
    found: Rates, crack: ThroughCrack, k_max: Array, peak: float, yield_stress: float
) -> list[Text]:
    """E647's limit on a compact specimen's ligament; for any other, that it stays below yield."""
    if crack.geometry == "compact_tension":
        needed = 1000 * 4 / pi * (k_max / yield_stress) ** 2
        invalid = crack.shape.scale - found.sizes < needed
    else:
        invalid = peak * np.asarray(crack.shape.reference(found.sizes)) > yield_stress
    if not invalid.any():
        return []
    warning = Text(
        "a = {a} mm からの {n} 点はリガメントが弾性でなく、速度は高すぎます。除いてください",
        "from a = {a} mm the ligament is no longer elastic, and {n} rates run high; take those "
        "readings out",
    )
    return [warning.format(a=short(found.sizes[invalid].min(), 4), n=int(invalid.sum()))]
