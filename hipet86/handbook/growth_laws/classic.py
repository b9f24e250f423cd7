"""The paper's laws and others of its time, in the frozen order of the gallery's first page."""

from math import inf
from typing import Literal

import numpy as np

from hipet86.calc.crack import laws
from hipet86.calc.crack.laws import KIMOTO_COEFFICIENT, Law
from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.forms.case import Pairs, number, pairs
from hipet86.handbook.growth_laws.law import (
    LARGEST_K,
    SMALLEST,
    GrowthLaw,
    check_order,
    check_rising,
    coefficient,
    exponent,
    modulus,
    off_the_table,
    threshold,
    toughness,
    upper_exponent,
    upper_limit,
)
from hipet86.handbook.growth_laws.units import (
    KUnit,
    RateUnit,
    k_unit,
    rate_unit,
)
from hipet86.handbook.kinds import kinds_of


class Paris(GrowthLaw):
    caption = Text("Paris 則", "Paris")
    equation = r"CΔK^m"
    source = "Kojima et al., eq. 16"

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
    caption = Text("木本の式", "Kimoto")
    equation = r"A\left(\frac{ΔK-ΔK_{th}}{E(1-R)}\right)^2"
    uses_ratio = True
    source = "Kojima et al., eq. 17, corrected"

    type: Literal["kimoto"]
    E: float = modulus()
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
    caption = Text("McEvily の式", "McEvily")
    equation = r"\frac{A}{E^2}(ΔK-ΔK_{th})^2\\\left(1+\frac{ΔK}{K_c-K_{max}}\right)"
    uses_ratio = True
    source = "Kojima et al., eq. 18, corrected"

    type: Literal["mcevily"]
    A: float = number(
        Text("係数", "Coefficient"), offer=8, least=SMALLEST, note=Text("無次元", "a pure number")
    )
    E: float = modulus()
    dK_th: float = threshold(2.5)
    K_c: float = toughness()
    K_unit: KUnit = k_unit()

    @property
    def law(self) -> Law:
        return laws.McEvily(self.A, self.E, self.dK_th * self.k_size, self.K_c * self.k_size)

    def check(self) -> None:
        check_order(self.dK_th, self.K_c, "K_c")


class Walker(GrowthLaw):
    caption = Text("Walker の式", "Walker")
    equation = r"C[K_{max}(1-R)^n]^m"
    uses_ratio = True
    source = "Kojima et al., eq. 19"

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
    caption = Text("ユーザー定義式", "User's equation")
    equation = r"C\frac{(ΔK-ΔK_{th})^m}{(ΔK_c-ΔK)^n}"
    source = "Kojima et al., eq. 20"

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
    caption = Text("下限界付き Paris", "Threshold Paris")
    equation = r"C(ΔK^m-ΔK_{th}^m)"
    source = "Ohno et al., eq. 6"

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
    caption = Text("Forman の式", "Forman")
    equation = r"\frac{CΔK^m}{(1-R)K_c-ΔK}"
    uses_ratio = True
    source = "Forman"

    type: Literal["forman"]
    C: float = coefficient(1e-9)
    m: float = exponent(2.8)
    K_c: float = toughness()
    K_unit: KUnit = k_unit()
    rate_unit: RateUnit = rate_unit()

    @property
    def law(self) -> Law:
        return laws.Forman(self._converted(self.C, self.m - 1), self.m, self.K_c * self.k_size)


class Table(GrowthLaw):
    caption = Text("数表", "Table")
    equation = r"f(ΔK)"
    source = "user-defined"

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
        check_rising(self.points)

    @property
    def slope(self) -> float:
        rise = np.log(self.points[-1]) - np.log(self.points[0])
        return float(rise[1] / rise[0])

    def cautions(self, met: tuple[float, float] | None = None, ratio: float = 0.0) -> list[Text]:
        first, last = (self.points[end][0] * self.k_size for end in (0, -1))
        return super().cautions(met) + off_the_table(first, last, met)


KINDS = kinds_of(GrowthLaw, "type", globals())
