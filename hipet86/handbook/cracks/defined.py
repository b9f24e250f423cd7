"""Cracks whose F the user defines (the paper's Fig. 11), and the one whose F is 1."""

from dataclasses import replace
from functools import partial
from math import inf
from typing import Literal

import numpy as np

from hipet86.calc.crack import intensity, ligament, weight_functions
from hipet86.calc.crack.intensity import ROUNDING, Geometry, Range
from hipet86.calc.crack.stress_field import Wall
from hipet86.core.errors import InputError
from hipet86.core.numbers import exact, power_of_ten, short
from hipet86.core.text import Text, Words
from hipet86.drawing.scene import Dash
from hipet86.forms.case import Number, Pairs, entry, number, pairs
from hipet86.handbook.cracks import views
from hipet86.handbook.cracks.crack import HALF_LENGTH, LENGTH, REMOTE, WIDTH, ThroughCrack, size
from hipet86.handbook.drafting import Drawing, legible

_MOST_COEFFICIENTS = 12


class InfinitePlate(ThroughCrack):
    caption = Text("無限板のき裂", "Crack in an infinite plate")
    short_name = Text("無限板 (F=1)", "Infinite plate")
    equation = "F = 1"
    nominal_stress = REMOTE
    ranges = (Range("a", 0.0, inf),)
    source = Text("厳密解", "exact")
    stress_fields = ("profile", "residual")

    geometry: Literal["infinite_plate"]
    a: float = size(HALF_LENGTH, 10)

    @property
    def shape(self) -> Geometry:
        return Geometry(intensity.infinite_plate, 1.0, self.ranges[0])

    @property
    def wall(self) -> Wall:
        """From the crack's centre outwards, the same both ways."""
        return Wall(
            inf,
            intensity.infinite_plate,
            lambda membrane, _, a: membrane + 0 * a,
            weighted=weight_functions.infinite_plate,
        )

    def draw(self, d: Drawing) -> None:
        views.wide_plate(d)
        views.through_crack(d, 0, 0.17, self.a)


class UserDefined(ThroughCrack):
    nominal_stress = Text("σ = F の基準応力", "σ = the stress that F refers to")
    source = Text("ユーザー定義", "user-defined")

    a: float = size(LENGTH, 15)
    W: float = size(WIDTH, 60)

    def _in_strip(self, shape: Geometry, limit: float) -> Geometry:
        """Take W for the section's width, unless a `limit` on a/W lets the crack outgrow it."""
        return replace(shape, ligament=ligament.net_section) if limit <= 1 else shape

    def yield_cautions(self, stress: float, yield_stress: float) -> list[Text]:
        warning = Text(
            "ユーザー定義の F では断面の形が分からないので、断面応力を {rule} としました。"
            "曲げが加わると数倍になります。その分 yield_stress を下げてください",
            "your own F does not tell the ligament's shape, so its stress is taken as {rule}; "
            "bending can make it several times that: lower yield_stress to suit",
        )
        return [warning.format(rule="σ/(1 - a/W)" if self.shape.reference(self.a) > 1 else "σ")]

    def draw(self, d: Drawing) -> None:
        """Draw the body dashed, since only its F is known."""
        views.strip(d, self.W, None, Dash.DASHED)
        views.tension(d)
        views.edge_crack(d, -0.5, legible(self.a / self.W), self.a)


class Polynomial(UserDefined):
    caption = Text("多項式による F", "F as a polynomial")
    short_name = Text("多項式で定義", "Polynomial F")
    equation = "F = A0 + A1(a/W) + A2(a/W)² + A3(a/W)³ + A4(a/W)⁴"
    condition = Text("a/W は上限まで、F > 0", "a/W up to its limit, F > 0")

    geometry: Literal["polynomial"]
    coefficients: tuple[Number, ...] = entry(
        Text("係数 A0, A1, ...", "A0, A1, ..."),
        offer=list(intensity.EDGE_CRACK_QUARTIC),
        note=Text("定数項から順に", "from the constant up"),
        least=1,
        most=_MOST_COEFFICIENTS,
    )
    limit: float = number(
        Text("a/W の上限", "Largest a/W"),
        default=1.0,
        offer=0.6,
        above=0,
        most=1000,
        note=Text("式が成り立つ範囲", "as far as the polynomial holds"),
    )

    @property
    def shape(self) -> Geometry:
        formula = partial(intensity.power_series, self.coefficients)
        positive = intensity.polynomial_range(self.coefficients, self.limit, self.a / self.W)
        return self._in_strip(Geometry(formula, self.W, positive), self.limit)

    @property
    def own_equation(self) -> Words:
        higher = (power_of_ten(n).removeprefix("10") for n in range(2, len(self.coefficients)))
        powers = ["", "α", *("α" + exponent for exponent in higher)]
        terms = [short(c) + power for c, power in zip(self.coefficients, powers, strict=False)]
        return f"F = {' + '.join(terms).replace('+ -', '- ')}, α = a/W"

    def check_body(self) -> None:
        shape = self.shape
        ratio = min(self.a / self.W, self.limit)
        if (factor := shape.formula(ratio)) <= 0:
            problem = Text(
                "a/W = {ratio} で F = {factor} になります。F は正の値が必要です",
                "give F = {factor} at a/W = {ratio}; F must be positive",
            )
            found = {"ratio": short(ratio), "factor": short(factor)}
            raise InputError(problem.format(**found), ("coefficients",))

    def cautions(self, a: float) -> list[Text]:
        limits = self.shape.range
        zeros = [limits.low] * (limits.low > 0) + [limits.high] * (limits.high < self.limit)
        caution = Text(
            "多項式の F は a/W = {ratio} で 0 になるので、範囲をそこまでとしました。"
            "係数を確認してください",
            "the polynomial's F falls to 0 at a/W = {ratio}, so its range ends there; "
            "check the coefficients",
        )
        return [caution.format(ratio=short(ratio, 4)) for ratio in zeros]


class Table(UserDefined):
    caption = Text("グラフによる F", "F as a graph")
    short_name = Text("グラフで定義", "F point by point")
    equation = Text("F は点の間を直線で補間", "F runs straight from point to point")
    condition = Text("最初の点から最後の点まで", "from the first point to the last")

    geometry: Literal["table"]
    points: Pairs = pairs(
        Text("点 (a/W, F)", "Points (a/W, F)"),
        offer=[[0, 1.12], [0.1, 1.19], [0.2, 1.37], [0.3, 1.66], [0.4, 2.11], [0.5, 2.82]],
        note=Text("a/W の小さい順。間は直線で補間", "in rising a/W, joined by straight lines"),
    )

    @property
    def shape(self) -> Geometry:
        ratios, factors = np.array(self.points).T.copy()
        span = Range("a/W", float(ratios[0]), float(ratios[-1]), open_end=False)
        shape = Geometry(partial(intensity.graph, ratios, factors), self.W, span, ratios)
        return self._in_strip(shape, span.high)

    def check_body(self) -> None:
        before = None
        for index, (ratio, factor) in enumerate(self.points):
            if ratio < 0 or factor <= 0:
                problem = Text(
                    "a/W は 0 以上、F は正の値が必要です",
                    "a/W must be at least 0, and F greater than 0",
                )
                raise InputError(problem, ("points", index))
            if before is not None and ratio <= before + ROUNDING:
                problem = Text(
                    "a/W は前の点の {before} より大きくしてください",
                    "a/W must be greater than that of the point before, {before}",
                )
                raise InputError(problem.format(before=exact(before)), ("points", index))
            before = ratio
