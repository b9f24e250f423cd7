"""Warnings that a life rests on its growth law where that law knows little."""

from collections.abc import Iterator
from math import inf

import numpy as np

from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.handbook.growth_laws.modern import Nasgro
from hipet86.handbook.growth_laws.plausibility import implausible_toughness
from hipet86.handbook.growth_laws.reach import (
    ratio_warnings,
    short_crack_warnings,
    slope,
    untested_range_warnings,
)
from hipet86.programs.life.course import Course
from hipet86.programs.life.growth import Growth

_LOWEST_RATIO = -2.0  # to which laws are tested
_HIGH_RATIO = 0.5
_NOTICEABLE = 1.05  # a factor on a life or a threshold
_OPEN_THRESHOLD = 2.0  # MPa√m: of steel from R = 0.5 up (BS 7910)


def law_warnings(growth: Growth) -> Iterator[Text]:
    case, spectrum = growth.case, growth.felt
    yield from implausible_toughness(case.K_c)
    sizes = (case.allowable and case.allowable.sizes) or ()
    yield from short_crack_warnings(case.law, min((case.crack.a, *sizes)))
    if not (spectrum.ranges > 0).any():
        return
    weights = (spectrum.ranges / spectrum.ranges.max()) ** slope(case.law) * growth.loading.cycles
    yield from ratio_warnings(case.law, spectrum.ratios, weights)
    ratio = float(np.average(spectrum.ratios, weights=weights))
    k = float(growth.crack.intensities(growth.life.start[:, None]).max())
    delta_k = k * float(np.average(spectrum.ranges, weights=weights))
    yield from untested_range_warnings(case.law, delta_k, ratio)
    yield from _high_threshold(growth, ratio)
    yield from _compression_dropped(growth)
    yield from _smaller_cracks(growth, ratio)
    yield from _mostly_compression(growth)


def _high_threshold(growth: Growth, ratio: float) -> Iterator[Text]:
    """A `dK_th` does not fall as R rises, though the threshold of every metal does."""
    law = growth.case.law.resolved
    threshold = (getattr(law, "dK_th", None) or 0.0) * law.k_size
    if ratio < _HIGH_RATIO or threshold <= 1.75 * _OPEN_THRESHOLD:
        return
    k = growth.crack.intensities(growth.life.start[:, None])
    delta_k = float(k.max() * growth.spectrum.ranges.max())
    if _OPEN_THRESHOLD < delta_k < 2 * threshold:
        yield Text(
            "下限界は {threshold} MPa√m ですが、応力比 R = {R} では鋼でも約 2 です。ΔK は {k} "
            "から始まるので、寿命は長すぎ、停留も信頼できません。この R の dK_th にしてください",
            "the threshold is {threshold} MPa√m, but at the ratio R = {R} even steel has about 2; "
            "as ΔK starts at {k}, the life is too long and an arrest unsafe; set dK_th for that R",
        ).format(threshold=short(threshold, 3), R=short(ratio, 2), k=short(delta_k, 3))


def _smaller_cracks(growth: Growth, ratio: float) -> Iterator[Text]:
    """An allowable stress diagram takes the threshold of the case's own crack at every size."""
    case = growth.case
    if not case.allowable:
        return
    least = float(case.allowable_sizes().min())
    taken, own = (float(case.law.law_from(a).threshold(ratio)) for a in (case.crack.a, least))
    if taken > _NOTICEABLE * own:
        yield Text(
            "許容応力線図の下限界は初期き裂のものですが、a = {a} mm では {cut} % 低く、長寿命側の"
            "応力はそれだけ高すぎます。crack.a をその寸法にしてください",
            "the allowable diagram takes the initial crack's threshold, but at a = {a} mm it is "
            "{cut} % lower, so stresses for long lives are too high there; set crack.a to that",
        ).format(a=short(least, 3), cut=round(100 * (1 - own / taken)))


def _compression_dropped(growth: Growth) -> Iterator[Text]:
    case = growth.case
    if not (case.ignore_compression and isinstance(case.law.resolved, Nasgro)):
        return
    other = case.model_copy(update={"ignore_compression": False})
    whole = Course(Growth(other, growth.sign)).cycles
    if Course(growth).cycles > _NOTICEABLE * whole:
        yield Text(
            "NASGRO の式は圧縮側を f で考慮済みなので、無視すると寿命は長すぎます。"
            "ignore_compression = false なら {life} 回です",
            "the NASGRO equation allows for compression through f, so the life without it is too "
            "long; with ignore_compression = false it is {life} cycles",
        ).format(life=short(whole, 3))


def _mostly_compression(growth: Growth) -> Iterator[Text]:
    case, loading = growth.case, growth.felt.loading
    ranges = (loading.maxima - loading.minima) * (loading.maxima > 0)
    weights = (ranges / ranges.max()) ** slope(case.law) * loading.cycles
    pressed = loading.minima < _LOWEST_RATIO * loading.maxima
    if weights[pressed].sum() <= weights.sum() / 2:
        return
    worst = int((weights * pressed).argmax())
    other = case.model_copy(update={"ignore_compression": not case.ignore_compression})
    cycles = Course(Growth(other, growth.sign)).cycles
    yield Text(
        "R = {R} はほとんど圧縮で、進展則の範囲 (R ≧ -2) の外です。ignore_compression = {other} "
        "なら寿命は {life} です。引張残留応力があれば、短いほうをとってください",
        "R = {R} is mostly compression, and laws are tested only down to R = -2. With "
        "ignore_compression = {other} the life is {life}; take the shorter if residual tension "
        "may hold the crack open",
    ).format(
        R=short(loading.minima[worst] / loading.maxima[worst], 2),
        other="false" if case.ignore_compression else "true",
        life=short(cycles, 3) if cycles < inf else Text("到達せず", "not reached"),
    )
