"""Through cracks in plates and test specimens."""

from collections.abc import Callable
from math import inf, isclose
from typing import Any, ClassVar, Literal

from hipet86.calc.crack import through_cracks as formulas
from hipet86.calc.crack.intensity import Geometry
from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.forms.case import number
from hipet86.handbook.cracks.crack import Load, ThroughCrack, size
from hipet86.handbook.ranges import check_range

LENGTH, HALF_LENGTH = Text("き裂長さ", "Crack length"), Text("き裂半長", "Half length")
WIDTH, THICKNESS = Text("板幅", "Width"), Text("板厚", "Thickness")
_FROM_LOAD_LINE = Text("荷重線から測ります", "from the load line")
_FROM_HOLE = Text("孔の縁から測ります", "from the edge of the hole")
_HOLE = Text("孔の半径", "Hole radius")
_DOUBTFUL = Text(
    "{where} では式の誤差が 3 % を超えることがあります",
    "the formula may be more than 3 % out for {where}",
)


def _thickness(offer: float = 10) -> Any:
    note = Text("荷重で与えるときだけ必要", "needed only with a force or moment")
    return number(THICKNESS, "mm", default=None, above=0, offer=offer, note=note)


def _needed(value: float | None, key: str) -> float:
    if value is None:
        problem = Text(
            "荷重を応力に換算するのに必要です", "is needed to turn the load into a stress"
        )
        raise InputError(problem, (key,))
    return value


class Strip(ThroughCrack):
    load: ClassVar[Load | None] = "force"
    formula: ClassVar[Callable[[float], Geometry]]
    a: float = size(LENGTH, 15)
    W: float = size(WIDTH, 60)
    B: float | None = _thickness()

    @property
    def shape(self) -> Geometry:
        return type(self).formula(self.W)

    def stress_per_load(self) -> float:
        return 1 / (_needed(self.B, "B") * self.W)


class CentreCrack(Strip):
    caption: ClassVar[Words] = Text("中央き裂の引張り", "Centre crack in tension")
    formula = formulas.centre_crack
    geometry: Literal["centre_crack"]
    a: float = size(HALF_LENGTH, 10)


class EdgeCrack(Strip):
    caption: ClassVar[Words] = Text("片側き裂の引張り", "Edge crack in tension")
    formula = formulas.edge_crack
    geometry: Literal["edge_crack"]


class EdgeCrackBending(Strip):
    caption: ClassVar[Words] = Text("片側き裂の純曲げ", "Edge crack in pure bending")
    load: ClassVar[Load | None] = "moment"
    formula = formulas.edge_crack_bending
    geometry: Literal["edge_crack_bending"]

    def stress_per_load(self) -> float:
        return 6 / self.W * super().stress_per_load()


class DoubleEdgeCrack(Strip):
    caption: ClassVar[Words] = Text("両側き裂の引張り", "Double edge cracks in tension")
    formula = formulas.double_edge_crack
    geometry: Literal["double_edge_crack"]
    a: float = size(LENGTH, 12, Text("片側の長さ", "of each"))


class ThreePointBend(Strip):
    caption: ClassVar[Words] = Text("三点曲げ試験片", "Three-point bend specimen")
    specimen: ClassVar[bool] = True
    formula = formulas.three_point_bend
    geometry: Literal["three_point_bend"]
    a: float = size(LENGTH, 20)
    W: float = size(Text("高さ", "Height"), 50)
    B: float | None = _thickness(25)
    S: float | None = number(
        Text("支点間距離", "Span"),
        "mm",
        default=None,
        above=0,
        note=Text("4W に限ります。空欄で 4W", "4W only; may be left empty"),
    )

    def check_body(self) -> None:
        if self.S is not None and not isclose(self.S, 4 * self.W, rel_tol=1e-4):
            problem = Text(
                "式の適用範囲は S = 4W = {span} mm だけです",
                "the formula's range is S = 4W = {span} mm only",
            )
            raise InputError(problem.format(span=short(4 * self.W)), ("S",))

    def stress_per_load(self) -> float:
        return 6 * super().stress_per_load()


class CompactTension(Strip):
    caption: ClassVar[Words] = Text("コンパクト(CT)試験片", "Compact tension specimen")
    specimen: ClassVar[bool] = True
    formula = formulas.compact_tension
    geometry: Literal["compact_tension"]
    a: float = size(LENGTH, 22, _FROM_LOAD_LINE)
    W: float = size(WIDTH, 50, _FROM_LOAD_LINE)
    B: float | None = _thickness(25)


class HoleOneCrack(ThroughCrack):
    caption: ClassVar[Words] = Text("円孔縁の片側き裂", "One crack at a hole")
    geometry: Literal["hole_one_crack"]
    a: float = size(LENGTH, 12, _FROM_HOLE)
    R: float = size(_HOLE, 10)

    @property
    def shape(self) -> Geometry:
        return formulas.hole_one_crack(self.R)


class HoleTwoCracks(ThroughCrack):
    caption: ClassVar[Words] = Text("円孔縁の両側き裂", "Two cracks at a hole")
    load: ClassVar[Load | None] = "force"
    geometry: Literal["hole_two_cracks"]
    a: float = size(LENGTH, 12, _FROM_HOLE)
    R: float = size(_HOLE, 10)
    W: float | None = number(
        WIDTH, "mm", default=None, above=0, note=Text("空欄で無限板", "empty for a wide plate")
    )
    B: float | None = _thickness()

    @property
    def shape(self) -> Geometry:
        return formulas.hole_two_cracks(self.R, self.W or inf)

    def check_body(self) -> None:
        if self.W is not None and self.W <= 2 * self.R:
            problem = Text("2R = {d} より大きくしてください", "must be greater than 2R = {d}")
            raise InputError(problem.format(d=short(2 * self.R)), ("W",))

    def stress_per_load(self) -> float:
        return 1 / (_needed(self.W, "W") * _needed(self.B, "B"))

    def cautions(self, a: float) -> list[Text]:
        width = self.W or inf
        beyond = {"W < 4R": width < 4 * self.R, "2(R+a)/W > 0.75": self.R + a > 0.375 * width}
        return [_DOUBTFUL.format(where=where) for where, holds in beyond.items() if holds]


class CollinearCracks(ThroughCrack):
    caption: ClassVar[Words] = Text("一直線上の周期き裂", "Row of collinear cracks")
    geometry: Literal["collinear_cracks"]
    a: float = size(HALF_LENGTH, 15)
    W: float = size(Text("ピッチ", "Pitch"), 60)

    @property
    def shape(self) -> Geometry:
        return formulas.collinear_cracks(self.W)


class WedgeLoadedCrack(Strip):
    caption: ClassVar[Words] = Text("集中力で開く中央き裂", "Centre crack opened by forces")
    specimen: ClassVar[bool] = True
    formula = formulas.wedge_loaded_crack
    geometry: Literal["wedge_loaded_crack"]
    a: float = size(HALF_LENGTH, 15)


class EccentricCrack(Strip):
    caption: ClassVar[Words] = Text("偏心き裂の引張り", "Eccentric crack in tension")
    geometry: Literal["eccentric_crack"]
    a: float = size(HALF_LENGTH, 9)
    b: float = size(
        Text("縁からの距離", "From edge"),
        18,
        Text("近い縁からき裂の中心まで", "from the nearer edge to the crack's centre"),
    )

    @property
    def shape(self) -> Geometry:
        return formulas.eccentric_crack(self.W, self.b)

    def check_body(self) -> None:
        check_range(formulas.ECCENTRICITY, self.b, self.W, "b")

    def cautions(self, a: float) -> list[Text]:
        return [_DOUBTFUL.format(where="a/b > 0.8")] if a / self.b > 0.8 + 1e-9 else []
