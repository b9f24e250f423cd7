"""Cracks whose F the user defines (the paper's Fig. 11)."""

from typing import ClassVar, Literal

import numpy as np

from hipet86.calc.crack import through_cracks as formulas
from hipet86.calc.crack.intensity import ROUNDING, Geometry
from hipet86.core.errors import InputError
from hipet86.core.numbers import exact, short
from hipet86.core.text import Text, Words
from hipet86.forms.case import Number, Pairs, entry, number, pairs
from hipet86.handbook.cracks.crack import ThroughCrack, size
from hipet86.handbook.cracks.plates import HALF_LENGTH, LENGTH, WIDTH

_MOST_COEFFICIENTS = 12


class InfinitePlate(ThroughCrack):
    caption: ClassVar[Words] = Text("無限板のき裂", "Crack in an infinite plate")
    geometry: Literal["infinite_plate"]
    a: float = size(HALF_LENGTH, 10)

    @property
    def shape(self) -> Geometry:
        return formulas.infinite_plate()


class Polynomial(ThroughCrack):
    caption: ClassVar[Words] = Text("多項式による F", "F as a polynomial")
    geometry: Literal["polynomial"]
    a: float = size(LENGTH, 15)
    W: float = size(WIDTH, 60)
    coefficients: tuple[Number, ...] = entry(
        Text("係数 A0, A1, ...", "A0, A1, ..."),
        offer=[1.12, -0.231, 10.55, -21.72, 30.39],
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
        return formulas.polynomial(self.W, self.coefficients, self.limit, self.a)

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


class Table(ThroughCrack):
    caption: ClassVar[Words] = Text("グラフによる F", "F as a graph")
    geometry: Literal["table"]
    a: float = size(LENGTH, 15)
    W: float = size(WIDTH, 60)
    points: Pairs = pairs(
        Text("点 (a/W, F)", "Points (a/W, F)"),
        offer=[[0, 1.12], [0.1, 1.19], [0.2, 1.37], [0.3, 1.66], [0.4, 2.11], [0.5, 2.82]],
        note=Text("a/W の小さい順。間は直線で補間", "in rising a/W, joined by straight lines"),
    )

    @property
    def shape(self) -> Geometry:
        ratios, factors = np.array(self.points).T.copy()
        return formulas.table(self.W, ratios, factors)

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
