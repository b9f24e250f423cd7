"""Warnings that a law is used where it knows little: at a high R, or on a very short crack."""

from math import isclose, pi

import numpy as np

from hipet86.calc.crack.design_curves import HIGH_RATIO, TwoStage
from hipet86.calc.crack.laws import Paris
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.handbook.growth_laws.law import GrowthLaw
from hipet86.handbook.growth_laws.materials import Library
from hipet86.handbook.growth_laws.modern import RatioTable

WORTH_A_WARNING = 2.0  # a factor on the rate: tests of one material scatter by as much
_TESTED_RATIO = 0.1  # at which constants are usually measured
_OPEN_RATIO = 0.8  # by which a crack no longer closes, and R has little more effect
# BS 7910's C and m for R ≥ 0.5, in MPa√m and m/cycle: the simple laws, and stage B in air.
_HIGH_RATIO_LAWS = ((1.6475e-11, 3), (7.2732e-11, 3), (1.2243e-11, 2.88), (2.6952e-11, 2.88))
# The same for its stage A, mean and upper: in air, and corroding freely.
_HIGH_RATIO_STAGES = ((2.144e-13, 5.1), (9.380e-13, 5.1), (7.244e-12, 3.42), (2.320e-11, 3.42))
_BEYOND = 1.2  # a factor on the least ΔK that was tested
_STEEPEST = 4.0  # a steeper slope is that of a law's ends, to which Walker's rule does not apply
_LEAST_INTRINSIC = 0.0381  # mm: NASGRO's value of El Haddad's length
_ENDURANCE_RANGE = 400.0  # MPa, of a plain structural steel


def slope(model: GrowthLaw) -> float:
    """The slope of the law's middle part, on log-log axes."""
    return model.slope


def ratio_warnings(model: GrowthLaw, ratios: Array, weights: Array) -> list[Text]:
    """Warnings that the law misjudges cycles at these R, weighted by their part in the growth."""
    ratio, capped = float(np.average(ratios, weights=weights)), np.minimum(ratios, _OPEN_RATIO)
    if tested := model.tested_ratios:
        return _untested_ratio(model.resolved, ratio, tested)
    model = model.resolved
    if model.uses_ratio:
        # Walker's and Kimoto's rates go on rising with R without limit; the others have Kc.
        if model.law.instability(0.0) < np.inf or ratio <= _OPEN_RATIO:
            return []
        k = 2 * float(model.law.threshold(0.0)) or 1.0
        excess = float(model.law.rate(k, ratio) / model.law.rate(k, _OPEN_RATIO))
        warning = Text(
            "R = {R} での速度は R = 0.8 の {times} 倍ですが、実際にはほとんど増えません。"
            "寿命は短めです。高い R の測定値を table で与えてください",
            "at R = {R} this law is {times} times as fast as at R = 0.8, past which real rates "
            "hardly rise, so the life is too short; give rates measured at a high ratio as a table",
        )
        found = warning.format(R=short(ratio, 2), times=short(excess, 2))
        return [found] if excess >= WORTH_A_WARNING else []
    # Walker's rule with n = 0.5, which suits aluminium and overstates steel.
    gains = ((1 - _TESTED_RATIO) / (1 - np.maximum(capped, _TESTED_RATIO))) ** (model.slope / 2)
    gain = float(np.average(gains, weights=weights))
    if gain < WORTH_A_WARNING or for_high_ratio(model):
        return []
    warning = Text(
        "この進展則は応力比を含みません。定数が R = 0.1 付近の値なら、R = {R} での速度は最大で約 "
        "{times} 倍です。この R で測った定数か、walker、forman を使ってください",
        "this law takes no account of the stress ratio: if it was measured near R = 0.1, growth at "
        "R = {R} is up to about {times} times faster; use constants for that R, walker or forman",
    )
    return [warning.format(R=short(ratio, 2), times=short(gain, 2))]


def _untested_ratio(model: GrowthLaw, ratio: float, tested: tuple[float, float]) -> list[Text]:
    """Warnings that R is so far from those `tested` that the rate may be out by a factor of 2."""
    nearest = min(max(ratio, tested[0]), tested[1])
    here, there = (1 - min(one, _OPEN_RATIO) for one in (ratio, nearest))
    walker = float((there / here) ** (min(model.slope, _STEEPEST) / 2))
    if 1 / WORTH_A_WARNING < walker < WORTH_A_WARNING:
        return []
    warning = Text(
        "定数は R = {low}〜{high} のもので、R = {R} はその外です。",
        "the constants are for R = {low} to {high}, and R = {R} is outside that: ",
    )
    if model.uses_ratio and not isinstance(model, RatioTable):
        warning += Text(
            "約 {times} 倍の R の効果は式だけによるので、寿命はどちらにもずれえます",
            "its effect, a factor of about {times}, rests on the equation alone, so the life may "
            "be out either way",
        )
    elif walker > 1:
        warning += Text(
            "速度は最大で約 {times} 倍で、寿命は長すぎます",
            "growth is up to about {times} times faster, so the life is too long",
        )
    else:
        warning += Text(
            "速度は約 {times} 分の 1 になりえ、寿命は短めです",
            "growth may be about {times} times slower, so the life is too short",
        )
    warning += Text("。この R の測定値を与えてください", "; give rates measured at that R")
    low, high, times = short(tested[0]), short(tested[1]), short(max(walker, 1 / walker), 2)
    return [warning.format(low=low, high=high, R=short(ratio, 2), times=times)]


def for_high_ratio(model: GrowthLaw) -> bool:
    """Whether the constants are known to be for a crack that is held open."""
    if tested := model.tested_ratios:
        return tested[1] >= HIGH_RATIO
    law = model.law
    if isinstance(law, TwoStage):
        return any(law.m1 == m and isclose(law.c1, c, rel_tol=0.02) for c, m in _HIGH_RATIO_STAGES)
    return isinstance(law, Paris) and any(
        law.m == m and isclose(law.c, c, rel_tol=0.005) for c, m in _HIGH_RATIO_LAWS
    )


def short_crack_warnings(model: GrowthLaw, a: float) -> list[Text]:
    """El Haddad's rule: a crack acts as if it were longer by a length that the threshold sets."""
    model = model.resolved
    threshold = getattr(model, "dK_th", None) or 0.0
    intrinsic = 1000 / pi * (threshold * model.k_size / _ENDURANCE_RANGE) ** 2
    intrinsic = max(intrinsic, _LEAST_INTRINSIC)
    # A threshold that would set a millimetre is in the wrong unit, which has its own warning.
    if a >= 2 * intrinsic or intrinsic > 1:
        return []
    warning = Text(
        "a = {a} mm は微小き裂で、ΔK が約 {times} 倍あるかのように、下限界以下でも進展します。"
        "寿命は長すぎ、停留も信頼できません。a は {least} mm 以上にしてください",
        "a = {a} mm is a short crack, which grows as if ΔK were about {times} times as great, even "
        "below the threshold: the life is too long and an arrest unsafe; start from {least} mm",
    )
    least, times = np.ceil(200 * intrinsic) / 100, (1 + intrinsic / a) ** 0.5
    return [warning.format(a=short(a, 3), times=short(times, 2), least=short(least))]


def untested_range_warnings(model: GrowthLaw, delta_k: float, ratio: float) -> list[Text]:
    """Warnings that a material is used at a ΔK below its tests, where most of a life is spent."""
    tested = model.material.dK_range if isinstance(model, Library) else None
    if not tested or not float(model.law.threshold(ratio)) / 2 < delta_k < tested[0] / _BEYOND:
        return []
    warning = Text(
        "この材料の測定は ΔK = {low} MPa√m までで、ΔK = {k} での速度と下限界は外挿です。"
        "寿命はどちらにもずれえます。そこでの測定値を table で与えてください",
        "this material was measured down to ΔK = {low} MPa√m, so its rate and threshold at {k} are "
        "extrapolated, and the life may be out either way; give rates measured there as a table",
    )
    return [warning.format(low=short(tested[0]), k=short(delta_k, 2))]
