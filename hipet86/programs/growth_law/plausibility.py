"""Warnings that a law is unlike any metal's, which is how a slip in units shows."""

from math import inf, sqrt

from hipet86.calc.crack.laws import Law
from hipet86.core.numbers import short
from hipet86.core.text import Text

# Bounds on rate/ΔK³: about 20 times below ferritic steel, and 20 times above aluminium alloys.
SLOWEST, FASTEST = 3e-13, 3e-9
_TYPICAL_DELTA_K = 10.0
_HIGHEST_THRESHOLD = 30.0
_LOWEST_INSTABILITY = 2.0

_CHECK_UNITS = Text("。単位を確認してください", "; check the units")
_RATE = Text(
    "金属としては{how}すぎます。ΔK = {k} MPa√m で {rate} m/cycle(通常 {low}〜{high})",
    "too {how} for a metal: {rate} m/cycle at ΔK = {k} MPa√m (usually {low} to {high})",
)
_THRESHOLD = Text(
    "ΔK = {k} MPa√m まで進展しないのは金属としては高すぎます",
    "no growth up to ΔK = {k} MPa√m is implausible for a metal",
)
_INSTABILITY = Text(
    "ΔK = {k} MPa√m で破壊するのは金属としては低すぎます",
    "fracture at ΔK = {k} MPa√m is implausible for a metal",
)


def implausible(law: Law, span: tuple[float, float] = (0.0, inf)) -> list[Text]:
    """Judged at R = 0, away from both ends, and within `span` if the law rests on points."""
    threshold, instability = float(law.threshold(0.0)), float(law.instability(0.0))
    if threshold > _HIGHEST_THRESHOLD:
        return [_THRESHOLD.format(k=short(threshold, 3)) + _CHECK_UNITS]
    if instability < _LOWEST_INSTABILITY:
        return [_INSTABILITY.format(k=short(instability, 3)) + _CHECK_UNITS]
    low, high = 2 * threshold, 0.7 * instability
    k = min(max(_TYPICAL_DELTA_K, low), high) if low < high else sqrt(threshold * instability)
    k = min(max(k, span[0]), span[1])
    rate, slowest, fastest = float(law.rate(k, 0.0)), SLOWEST * k**3, FASTEST * k**3
    if slowest <= rate <= fastest:
        return []
    warning = _RATE.format(
        how=Text("速", "fast") if rate > fastest else Text("遅", "slow"),
        k=short(k, 3),
        rate=short(rate, 2),
        low=short(slowest, 1),
        high=short(fastest, 1),
    )
    return [warning + _CHECK_UNITS]
