"""What every growth law declares, and the fields and checks that the laws share."""

from typing import Any, ClassVar

import numpy as np

from hipet86.calc.crack.law_fit import LEAST_M, STEEPEST
from hipet86.calc.crack.laws import Law
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import Array, exact, short
from hipet86.core.text import Text, Words
from hipet86.drawing.equation import on_one_line
from hipet86.forms.case import LARGEST, REQUIRED, Pairs, number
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


def intensity(label: Words, offer: float | None, default: Any, least: float) -> Any:
    return number(label, default=default, offer=offer, least=least, most=LARGEST_K, note=_IN_K_UNIT)


def threshold(offer: float | None, default: Any = REQUIRED) -> Any:
    return intensity(Text("下限界", "Threshold"), offer, default, 0)


def upper_limit(offer: float | None) -> Any:
    return intensity(Text("上限界", "Upper limit"), offer, None, SMALLEST_K)


def toughness() -> Any:
    return intensity(Text("破壊じん性", "Toughness"), 100, REQUIRED, SMALLEST_K)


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


def check_rising(points: Pairs, strictly: bool = False) -> None:
    """Refuse a table whose ΔK or rate falls; `strictly`, also one whose rate stays level."""
    if bad := bad_point(*np.array(points).T):
        raise InputError(bad[1], ("points", bad[0]))
    for index, (delta_k, rate) in enumerate(points):
        at: KeyPath = ("points", index)
        k_before, rate_before = points[index - 1] if index else (0.0, 0.0)
        if delta_k <= k_before * (1 + 1e-12):
            problem = Text(
                "ΔK は前の点の {before} より大きくしてください",
                "ΔK must be greater than that of the point before, {before}",
            )
            raise InputError(problem.format(before=exact(k_before)), at)
        if rate < rate_before:
            problem = Text(
                "da/dN が前の点の {before} より小さくなっています",
                "da/dN must not be less than that of the point before, {before}",
            )
            raise InputError(problem.format(before=exact(rate_before)), at)
        if strictly and rate <= rate_before * (1 + 1e-12):
            problem = Text(
                "da/dN は前の点の {before} より大きくしてください",
                "da/dN must be greater than that of the point before, {before}",
            )
            raise InputError(problem.format(before=exact(rate_before)), at)


def off_the_table(first: float, last: float, met: tuple[float, float] | None) -> list[Text]:
    """Warnings that the ΔK `met` pass the first or the last of a table."""
    warnings = []
    if met and met[0] <= first * (1 + 1e-9):
        warning = Text(
            "数表の最初の点 ΔK = {k} MPa√m より下では、き裂は進展しないものとしました。"
            "下限界でなければ寿命は長すぎます。ΔK = {met} まで点を足してください",
            "below the table's first point, ΔK = {k} MPa√m, the crack is taken not to grow; "
            "unless that is the threshold, the life is too long: add points down to {met}",
        )
        warnings.append(warning.format(k=short(first), met=short(max(met[0], 0.0), 2)))
    if met and met[1] >= last * (1 - 1e-9):
        warning = Text(
            "数表の最後の点 ΔK = {k} MPa√m より上では、破壊するものとしました。"
            "実際に破壊しなければ寿命は短めです。上に点を足してください",
            "above the table's last point, ΔK = {k} MPa√m, the crack is taken to fracture; "
            "unless it does, the life is too short: add higher points",
        )
        warnings.append(warning.format(k=short(last)))
    return warnings


class GrowthLaw(LawInUnits):
    """The `law` table of a case. A subclass with a Literal `type` is one handbook entry.

    It sets the words below, declares its constants and then their units as fields, and defines
    `law`, which hands them to its equation in `calc`.
    """

    equation: ClassVar[str]  # the right side, as drawing/equation.py reads it
    source: ClassVar[str]
    uses_ratio: ClassVar[bool] = False

    @property
    def resolved(self) -> "GrowthLaw":
        """The table that holds the constants: this one, unless it only names a material."""
        return self

    def law_from(self, a: float) -> Law:
        """`law` for a crack that starts at `a` mm, since a short one may have a lower threshold."""
        return self.law

    @property
    def slope(self) -> float:
        """Of the law's middle part, on log-log axes."""
        return getattr(self, "m", 2.0)

    @property
    def tested_ratios(self) -> tuple[float, float] | None:
        """The least and greatest R that the constants are for, if that is known."""
        return None

    def formulae(self) -> list[Words]:
        return [formula(type(self))]

    def cautions(self, met: tuple[float, float] | None = None, ratio: float = 0.0) -> list[Text]:
        """Warnings about the constants, or the least and greatest ΔK `met` (MPa√m) at this R."""
        return implausible(self)


def formula(kind: type[GrowthLaw]) -> Words:
    """A law's name and equation on one line, for help and reports."""
    return kind.caption + (": da/dN = " + on_one_line(kind.equation))
