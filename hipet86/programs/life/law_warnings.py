"""Warnings that a life rests on its growth law where that law knows little."""

from collections.abc import Iterator
from math import inf

import numpy as np

from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.handbook.growth_laws.plausibility import implausible_toughness
from hipet86.handbook.growth_laws.reach import ratio_warnings, short_crack_warnings, slope
from hipet86.programs.life.growth import Growth

_LOWEST_RATIO = -2.0  # to which laws are tested
_HIGH_RATIO = 0.5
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
    yield from _high_threshold(growth, float(np.average(spectrum.ratios, weights=weights)))
    yield from _mostly_compression(growth)


def _high_threshold(growth: Growth, ratio: float) -> Iterator[Text]:
    """No law here lowers its threshold as R rises, though every metal does."""
    law = growth.case.law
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


def _mostly_compression(growth: Growth) -> Iterator[Text]:
    case, loading = growth.case, growth.felt.loading
    ranges = (loading.maxima - loading.minima) * (loading.maxima > 0)
    weights = (ranges / ranges.max()) ** slope(case.law) * loading.cycles
    pressed = loading.minima < _LOWEST_RATIO * loading.maxima
    if weights[pressed].sum() <= weights.sum() / 2:
        return
    worst = int((weights * pressed).argmax())
    other = case.model_copy(update={"ignore_compression": not case.ignore_compression})
    cycles = Growth(other, growth.sign).life.cycles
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
