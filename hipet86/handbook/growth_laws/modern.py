"""Laws from after the paper: NASGRO's equation, two stages, and a table for several R."""

from dataclasses import replace
from typing import Any, Literal

import numpy as np

from hipet86.calc.crack import design_curves, nasgro, ratio_table
from hipet86.calc.crack.laws import Law
from hipet86.core.errors import InputError
from hipet86.core.numbers import exact
from hipet86.core.text import Text, Words
from hipet86.forms.case import Model, Pairs, entry, number, pairs
from hipet86.handbook.growth_laws.law import (
    GrowthLaw,
    check_order,
    check_rising,
    coefficient,
    exponent,
    intensity,
    off_the_table,
    threshold,
    toughness,
)
from hipet86.handbook.growth_laws.units import KUnit, RateUnit, k_unit, rate_unit
from hipet86.handbook.kinds import kinds_of


def _power(label: Words, offer: float) -> Any:
    return number(label, offer=offer, least=0, most=10)


class Nasgro(GrowthLaw):
    caption = Text("NASGRO の式", "NASGRO")
    equation = r"C[(1-f)K_{max}]^n\\\frac{(1-ΔK_{th}/ΔK)^p}{(1-K_{max}/K_c)^q}"
    uses_ratio = True
    source = "Forman and Mettu; f by Newman"

    type: Literal["nasgro"]
    C: float = coefficient(1.5e-10)
    n: float = exponent(3.2)
    p: float = _power(Text("下限側の指数", "Lower exponent"), 0.25)
    q: float = _power(Text("上限側の指数", "Upper exponent"), 1)
    dK_1: float | None = intensity(Text("R→1 の下限界", "Threshold, R→1"), 1.34, None, 0)
    dK_0: float | None = intensity(Text("または R=0 の値", "or that at R=0"), None, None, 0)
    C_th: float = number(
        Text("下限界の係数", "Threshold spread"), offer=1.21, least=0, most=10, note="R ≧ 0"
    )
    K_c: float = toughness()
    K_unit: KUnit = k_unit()
    rate_unit: RateUnit = rate_unit()
    C_th_negative: float = number(
        Text("R<0 の下限界係数", "Spread for R<0"), default=0.1, least=0, most=1, more=True
    )
    alpha: float = number(
        Text("拘束係数", "Constraint"),
        default=2.0,
        least=1,
        most=3,
        note=Text("C と組の値。平面応力で 1", "as fitted with C; 1 is plane stress"),
        more=True,
    )
    S: float = number(
        Text("最大応力/流動応力", "Peak/flow stress"), default=0.3, least=0, below=1, more=True
    )

    @property
    def law(self) -> nasgro.Nasgro:
        open_at_0 = 1 - nasgro.opening_coefficients(self.alpha, self.S)[0]
        dk_1 = self.dK_1 or (self.dK_0 or 0.0) * open_at_0 ** (1 + self.C_th)
        return nasgro.Nasgro(
            self._converted(self.C, self.n),
            *(self.n, self.p, self.q),
            *(dk_1 * self.k_size, self.C_th, self.C_th_negative),
            *(self.K_c * self.k_size, self.alpha, self.S),
        )

    def law_from(self, a: float) -> Law:
        return replace(self.law, size=a)

    @property
    def slope(self) -> float:
        return self.n

    def check(self) -> None:
        if (self.dK_1 is None) == (self.dK_0 is None):
            problem = Text(
                "dK_1 (NASGRO 4 以降) か dK_0 (NASGRO 3) の一方を指定してください",
                "give either dK_1 (NASGRO 4 and later) or dK_0 (NASGRO 3)",
            )
            raise InputError(problem, ("dK_1" if self.dK_1 is None else "dK_0",))
        check_order(float(self.law.threshold(0.0)) / self.k_size, self.K_c, "K_c")


class TwoStage(GrowthLaw):
    caption = Text("二段階の式", "Two stages")
    equation = r"min(C_1ΔK^{m_1},\\C_2ΔK^{m_2})"
    source = "after BS 7910"

    type: Literal["two_stage"]
    C1: float = coefficient(9.4e-13)
    m1: float = exponent(5.1)
    C2: float = coefficient(2.7e-11)
    m2: float = exponent(2.88)
    dK_th: float = threshold(2)
    K_unit: KUnit = k_unit()
    rate_unit: RateUnit = rate_unit()

    @property
    def law(self) -> design_curves.TwoStage:
        first, second = self._converted(self.C1, self.m1), self._converted(self.C2, self.m2)
        return design_curves.TwoStage(first, self.m1, second, self.m2, self.dK_th * self.k_size)

    @property
    def slope(self) -> float:
        """Of the stage that holds at 10 MPa√m."""
        return self.m1 if self.law.knee > 10 else self.m2

    def check(self) -> None:
        if self.m2 >= self.m1:
            problem = Text(
                "m1 = {m} より小さい値が必要です。第 1 段階は低い ΔK の急な直線です",
                "must be less than m1, {m}: the first stage is the steep one, at low ΔK",
            )
            raise InputError(problem.format(m=exact(self.m1)), ("m2",))


_CURVES = [
    {"R": 0, "points": [[5, 1e-11], [6.5, 1e-9], [20, 5e-8], [60, 1.5e-6], [100, 3e-5]]},
    {"R": 0.7, "points": [[2.2, 1e-11], [3.8, 1e-9], [14, 5e-8], [26, 1.5e-6], [30, 3e-5]]},
]


class Curve(Model):
    R: float = number(Text("応力比", "Stress ratio"), offer=0.8, least=-100, most=0.999)
    points: Pairs = pairs(
        Text("点 (ΔK, da/dN)", "Points (ΔK, da/dN)"),
        offer=[[2, 1e-11], [3.5, 1e-9], [12, 5e-8], [20, 3e-5]],
        note=Text("ΔK は圧縮側を含む全範囲", "ΔK is the whole range, compression included"),
    )

    def check(self) -> None:
        check_rising(self.points, strictly=True)


class RatioTable(GrowthLaw):
    caption = Text("R ごとの数表", "Table for each R")
    equation = r"f(ΔK,R)"
    uses_ratio = True
    source = "user-defined"

    type: Literal["ratio_table"]
    curve: tuple[Curve, ...] = entry(Text("曲線", "Curve"), offer=_CURVES, least=2, most=50)
    K_unit: KUnit = k_unit()
    rate_unit: RateUnit = rate_unit()

    @property
    def law(self) -> Law:
        curves = sorted(self.curve, key=lambda curve: curve.R)
        points = [np.array(curve.points).T for curve in curves]
        return ratio_table.RatioTable(
            np.array([curve.R for curve in curves]),
            [(delta_k * self.k_size, rates * self.rate_size) for delta_k, rates in points],
        )

    @property
    def slope(self) -> float:
        points = self.curve[0].points
        rise = np.log(points[-1]) - np.log(points[0])
        return float(rise[1] / rise[0])

    @property
    def tested_ratios(self) -> tuple[float, float]:
        ratios = [curve.R for curve in self.curve]
        return min(ratios), max(ratios)

    def check(self) -> None:
        for index, curve in enumerate(self.curve):
            if any(earlier.R == curve.R for earlier in self.curve[:index]):
                problem = Text(
                    "この R の曲線はすでにあります", "there is already a curve at this R"
                )
                raise InputError(problem, ("curve", index, "R"))

    def cautions(self, met: tuple[float, float] | None = None, ratio: float = 0.0) -> list[Text]:
        ends = float(self.law.threshold(ratio)), float(self.law.instability(ratio))
        return super().cautions(met) + off_the_table(*ends, met)


KINDS = kinds_of(GrowthLaw, "type", globals())
