"""All the kinds of the `law` table, in the order of the gallery."""

from collections.abc import Mapping
from math import inf
from typing import Annotated, Any, ClassVar, Literal, get_args

import numpy as np
from pydantic import Discriminator

from hipet86.calc.crack import laws
from hipet86.calc.crack.law_fit import LEAST_M, STEEPEST
from hipet86.calc.crack.laws import KIMOTO_COEFFICIENT, Law
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import Array, exact, short
from hipet86.core.text import Text, Words
from hipet86.drawing.equation import on_one_line
from hipet86.forms.case import LARGEST, REQUIRED, Model, Pairs, number, pairs
from hipet86.forms.fields import tag_of
from hipet86.handbook.growth_laws.plausibility import implausible
from hipet86.handbook.growth_laws.units import (
    K_SIZES,
    PLAIN_K,
    RATE_SIZES,
    RATE_UNIT,
    KUnit,
    RateUnit,
    k_unit,
    k_units,
    rate_unit,
)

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


def _toughness() -> Any:
    return _intensity(Text("破壊じん性", "Toughness"), 100, REQUIRED, SMALLEST_K)


def _modulus() -> Any:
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


class GrowthLaw(Model):
    """Each kind declares its constants and then the units that they are in."""

    equation: ClassVar[str]  # the right side, as drawing/equation.py reads it
    uses_ratio: ClassVar[bool] = False

    @property
    def law(self) -> Law:
        """In MPa√m and m/cycle."""
        raise NotImplementedError

    def cautions(self, met: tuple[float, float] | None = None) -> list[Text]:
        """`met` is the least and greatest ΔK, in MPa√m, that a crack has met, if there is one."""
        return implausible(self)

    @classmethod
    def units_in(cls, table: Mapping[str, Any]) -> Mapping[str, Words]:
        return k_units(table)

    @property
    def units(self) -> tuple[str, str]:
        """Of K and of the rate. A law whose coefficient is a pure number names only the first."""
        return getattr(self, "K_unit", PLAIN_K), getattr(self, "rate_unit", RATE_UNIT)

    @property
    def k_size(self) -> float:
        return K_SIZES[self.units[0]]

    @property
    def rate_size(self) -> float:
        return RATE_SIZES[self.units[1]]

    def _converted(self, coefficient: float, power_of_k: float) -> float:
        return float(coefficient * self.rate_size / self.k_size**power_of_k)


class Paris(GrowthLaw):
    caption: ClassVar[Words] = Text("Paris 則", "Paris")
    equation: ClassVar[str] = r"CΔK^m"
    type: Literal["paris"]
    C: float = coefficient(6.9e-12)
    m: float = exponent(3)
    K_unit: KUnit = k_unit()
    rate_unit: RateUnit = rate_unit()
    dK_th: float | None = number(
        Text("打切りの下限界", "Cut-off"),
        default=None,
        least=0,
        most=LARGEST_K,
        note=Text("K の単位で。この ΔK までは進展しません", "in the unit of K; no growth up to it"),
        more=True,
    )

    @property
    def law(self) -> Law:
        cut_off = (self.dK_th or 0.0) * self.k_size
        return laws.CutOffParis(self._converted(self.C, self.m), self.m, cut_off)


class Kimoto(GrowthLaw):
    caption: ClassVar[Words] = Text("木本の式", "Kimoto")
    equation: ClassVar[str] = r"A\left(\frac{ΔK-ΔK_{th}}{E(1-R)}\right)^2"
    uses_ratio: ClassVar[bool] = True
    type: Literal["kimoto"]
    E: float = _modulus()
    dK_th: float = threshold(2.5)
    A: float = number(
        Text("係数", "Coefficient"),
        default=KIMOTO_COEFFICIENT,
        least=SMALLEST,
        note=Text("無次元。論文の 0.01 は GPa と mm の値", "the paper's 0.01 is for GPa and mm"),
    )
    K_unit: KUnit = k_unit()

    @property
    def law(self) -> Law:
        return laws.Kimoto(self.E, self.dK_th * self.k_size, self.A)


class McEvily(GrowthLaw):
    caption: ClassVar[Words] = Text("McEvily の式", "McEvily")
    equation: ClassVar[str] = r"\frac{A}{E^2}(ΔK-ΔK_{th})^2\\\left(1+\frac{ΔK}{K_c-K_{max}}\right)"
    uses_ratio: ClassVar[bool] = True
    type: Literal["mcevily"]
    A: float = number(
        Text("係数", "Coefficient"), offer=8, least=SMALLEST, note=Text("無次元", "a pure number")
    )
    E: float = _modulus()
    dK_th: float = threshold(2.5)
    K_c: float = _toughness()
    K_unit: KUnit = k_unit()

    @property
    def law(self) -> Law:
        return laws.McEvily(self.A, self.E, self.dK_th * self.k_size, self.K_c * self.k_size)

    def check(self) -> None:
        check_order(self.dK_th, self.K_c, "K_c")


class Walker(GrowthLaw):
    caption: ClassVar[Words] = Text("Walker の式", "Walker")
    equation: ClassVar[str] = r"C[K_{max}(1-R)^n]^m"
    uses_ratio: ClassVar[bool] = True
    type: Literal["walker"]
    C: float = coefficient(6.9e-12)
    m: float = exponent(3)
    n: float = number(
        Text("応力比の指数", "Ratio exponent"),
        offer=0.6,
        least=0,
        most=2,
        note=Text("1 なら R によらない", "with 1, R has no effect"),
    )
    K_unit: KUnit = k_unit()
    rate_unit: RateUnit = rate_unit()

    @property
    def law(self) -> Law:
        return laws.Walker(self._converted(self.C, self.m), self.m, self.n)


class User(GrowthLaw):
    caption: ClassVar[Words] = Text("ユーザー定義式", "User's equation")
    equation: ClassVar[str] = r"C\frac{(ΔK-ΔK_{th})^m}{(ΔK_c-ΔK)^n}"
    type: Literal["user"]
    C: float = coefficient(5e-9)
    m: float = exponent(2.2)
    n: float = upper_exponent(0.8)
    dK_th: float = threshold(2.5)
    dK_c: float | None = upper_limit(100)
    K_unit: KUnit = k_unit()
    rate_unit: RateUnit = rate_unit()

    @property
    def law(self) -> Law:
        limits = self.dK_th * self.k_size, (self.dK_c or inf) * self.k_size
        return laws.Sigmoid(self._converted(self.C, self.m - self.n), self.m, self.n, *limits)

    def check(self) -> None:
        if self.n and self.dK_c is None:
            problem = Text("n が 0 でなければ値が必要です", "a value is required unless n is 0")
            raise InputError(problem, ("dK_c",))
        check_order(self.dK_th, self.dK_c, "dK_c")


class ThresholdParis(GrowthLaw):
    caption: ClassVar[Words] = Text("下限界付き Paris", "Threshold Paris")
    equation: ClassVar[str] = r"C(ΔK^m-ΔK_{th}^m)"
    type: Literal["threshold_paris"]
    C: float = coefficient(6.9e-12)
    m: float = exponent(3)
    dK_th: float = threshold(2.5)
    K_unit: KUnit = k_unit()
    rate_unit: RateUnit = rate_unit()

    @property
    def law(self) -> Law:
        return laws.Paris(self._converted(self.C, self.m), self.m, self.dK_th * self.k_size)


class Forman(GrowthLaw):
    caption: ClassVar[Words] = Text("Forman の式", "Forman")
    equation: ClassVar[str] = r"\frac{CΔK^m}{(1-R)K_c-ΔK}"
    uses_ratio: ClassVar[bool] = True
    type: Literal["forman"]
    C: float = coefficient(1e-9)
    m: float = exponent(2.8)
    K_c: float = _toughness()
    K_unit: KUnit = k_unit()
    rate_unit: RateUnit = rate_unit()

    @property
    def law(self) -> Law:
        return laws.Forman(self._converted(self.C, self.m - 1), self.m, self.K_c * self.k_size)


class Table(GrowthLaw):
    caption: ClassVar[Words] = Text("数表", "Table")
    equation: ClassVar[str] = r"f(ΔK)"
    type: Literal["table"]
    points: Pairs = pairs(
        Text("点 (ΔK, da/dN)", "Points (ΔK, da/dN)"),
        offer=[[2.5, 1e-11], [3.5, 2e-10], [6, 1.5e-9], [20, 5.5e-8], [60, 1.5e-6], [100, 3e-5]],
        note=Text("ΔK の小さい順。両対数で直線補間", "in rising ΔK, joined straight on log axes"),
    )
    K_unit: KUnit = k_unit()
    rate_unit: RateUnit = rate_unit()

    @property
    def law(self) -> Law:
        delta_k, rates = np.array(self.points).T
        return laws.Tabulated(delta_k * self.k_size, rates * self.rate_size)

    def check(self) -> None:
        if bad := bad_point(*np.array(self.points).T):
            raise InputError(bad[1], ("points", bad[0]))
        for index, (delta_k, rate) in enumerate(self.points):
            at: KeyPath = ("points", index)
            k_before, rate_before = self.points[index - 1] if index else (0.0, 0.0)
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

    def cautions(self, met: tuple[float, float] | None = None) -> list[Text]:
        warnings = super().cautions(met)
        first, last = (self.points[end][0] * self.k_size for end in (0, -1))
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


AnyLaw = Annotated[
    Paris | Kimoto | McEvily | Walker | User | ThresholdParis | Forman | Table,
    Discriminator("type"),
]
KINDS: dict[str, type[GrowthLaw]] = {
    tag[1]: model for model in get_args(get_args(AnyLaw)[0]) if (tag := tag_of(model))
}


def formula(kind: type[GrowthLaw]) -> Words:
    return kind.caption + (": da/dN = " + on_one_line(kind.equation))
