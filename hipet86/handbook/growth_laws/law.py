"""What every growth law declares, and the fields and checks that the laws share."""

from typing import Any, ClassVar

from hipet86.calc.crack.law_fit import LEAST_M, STEEPEST
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, exact, short
from hipet86.core.text import Text, Words
from hipet86.forms.case import LARGEST, REQUIRED, number
from hipet86.handbook.growth_laws.plausibility import implausible
from hipet86.handbook.growth_laws.units import LawInUnits

SMALLEST = 1e-100  # of a coefficient or a rate
SMALLEST_K, LARGEST_K = 1e-6, 1e9
_IN_K_UNIT = Text("K の単位で", "in the unit of K")


def coefficient(offer: float | None, default: Any = REQUIRED) -> Any:
    note = Text("K と速度の単位で", "in the units of K and rate")
    label = Text("係数", "Coefficient")
    return number(label, default=default, offer=offer, least=SMALLEST, note=note)


def exponent(offer: float | None, default: Any = REQUIRED) -> Any:
    return number(
        Text("指数", "Exponent"), default=default, offer=offer, least=LEAST_M, most=STEEPEST
    )


def upper_exponent(offer: float | None, default: Any = REQUIRED) -> Any:
    label = Text("上限側の指数", "Upper exponent")
    return number(label, default=default, offer=offer, least=0, most=STEEPEST)


def _intensity(label: Words, offer: float | None, default: Any, least: float) -> Any:
    return number(label, default=default, offer=offer, least=least, most=LARGEST_K, note=_IN_K_UNIT)


def threshold(offer: float | None, default: Any = REQUIRED) -> Any:
    return _intensity(Text("下限界", "Threshold"), offer, default, 0)


def upper_limit(offer: float | None) -> Any:
    return _intensity(Text("上限界", "Upper limit"), offer, None, SMALLEST_K)


def toughness() -> Any:
    return _intensity(Text("破壊じん性", "Toughness"), 100, REQUIRED, SMALLEST_K)


def modulus() -> Any:
    note = Text("K の単位によらず MPa", "in MPa whatever the unit of K")
    return number(Text("縦弾性係数", "Modulus"), "MPa", offer=206000, least=1, note=note)


def check_order(threshold: float | None, limit: float | None, key: str) -> None:
    if threshold is not None and limit is not None and limit <= threshold * (1 + 1e-6):
        problem = Text(
            "下限界 {low} より大きい値が必要です", "must be greater than the threshold, {low}"
        )
        raise InputError(problem.format(low=exact(threshold)), (key,))


def bad_point(all_delta_k: Array, rates: Array) -> tuple[int, Text] | None:
    """The index of the first point that no law could pass through, and what is wrong with it."""
    good = (all_delta_k >= SMALLEST_K) & (all_delta_k <= LARGEST_K)
    good &= (rates >= SMALLEST) & (rates <= LARGEST)
    if good.all():
        return None
    index = int(good.argmin())
    delta_k, rate = all_delta_k[index], rates[index]
    if delta_k <= 0 or rate <= 0:
        problem = Text(
            "ΔK と da/dN は正の値が必要です({k}, {rate} は不可)",
            "ΔK and da/dN must both be greater than 0, not {k}, {rate}",
        )
    else:
        problem = Text(
            "ΔK = {k}, da/dN = {rate} は範囲外です。ΔK を先にしてください",
            "ΔK = {k}, da/dN = {rate} is out of range; ΔK comes first",
        )
    return index, problem.format(k=short(delta_k), rate=short(rate))


class GrowthLaw(LawInUnits):
    """The `law` table of a case. A subclass with a Literal `type` is one handbook entry.

    It sets the words below, declares its constants and then their units as fields, and defines
    `law`, which hands them to its equation in `calc`.
    """

    equation: ClassVar[str]  # the right side, as drawing/equation.py reads it
    source: ClassVar[str]
    uses_ratio: ClassVar[bool] = False

    def cautions(self, met: tuple[float, float] | None = None) -> list[Text]:
        """Warnings about the constants, or about the least and greatest ΔK `met`, in MPa√m."""
        return implausible(self)
