"""Cracks in round bars, thick plates and cylinders."""

from collections.abc import Callable
from math import pi
from typing import ClassVar, Literal

from hipet86.calc.crack import elliptical_cracks, through_cracks
from hipet86.calc.crack.intensity import Elliptical, Geometry
from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.handbook.cracks.crack import EllipticalCrack, Load, ThroughCrack, size
from hipet86.handbook.cracks.plates import HALF_LENGTH, THICKNESS, WIDTH

_DEPTH = Text("き裂深さ", "Crack depth")
_THIN = 10  # R/t


class Bar(ThroughCrack):
    load: ClassVar[Load | None] = "force"
    formula: ClassVar[Callable[[float], Geometry]]
    a: float = size(_DEPTH, 8)
    R: float = size(Text("丸棒の半径", "Bar radius"), 25)

    @property
    def shape(self) -> Geometry:
        return type(self).formula(self.R)

    def stress_per_load(self) -> float:
        return 1 / (pi * self.R**2)


class BarPennyCrack(Bar):
    caption: ClassVar[Words] = Text("丸棒の円形き裂の引張り", "Penny crack in a bar")
    formula = through_cracks.bar_penny_crack
    geometry: Literal["bar_penny_crack"]
    a: float = size(Text("き裂半径", "Crack radius"), 10)


class BarRingCrack(Bar):
    caption: ClassVar[Words] = Text("丸棒の環状き裂の引張り", "Ring crack in a bar, tension")
    formula = through_cracks.bar_ring_crack
    geometry: Literal["bar_ring_crack"]


class BarRingCrackBending(Bar):
    caption: ClassVar[Words] = Text("丸棒の環状き裂の曲げ", "Ring crack in a bar, bending")
    load: ClassVar[Load | None] = "moment"
    two_sided: ClassVar[bool] = True
    formula = through_cracks.bar_ring_crack_bending
    geometry: Literal["bar_ring_crack_bending"]

    def stress_per_load(self) -> float:
        return 4 / (pi * self.R**3)


class EmbeddedEllipse(EllipticalCrack):
    caption: ClassVar[Words] = Text("無限体中のだ円き裂", "Embedded elliptical crack")
    geometry: Literal["embedded_ellipse"]
    a: float = size(Text("短半径", "Short semi-axis"), 4)
    c: float = size(Text("長半径", "Long semi-axis"), 8)

    @property
    def shape(self) -> Elliptical:
        return elliptical_cracks.embedded_ellipse()


class Surface(EllipticalCrack):
    a: float = size(_DEPTH, 8)
    c: float = size(HALF_LENGTH, 16, Text("表面での長さの半分", "along the surface"))
    t: float = size(THICKNESS, 20)
    W: float = size(WIDTH, 200)


class SurfaceCrack(Surface):
    caption: ClassVar[Words] = Text("半だ円表面き裂の引張り", "Surface crack in tension")
    load: ClassVar[Load | None] = "force"
    geometry: Literal["surface_crack"]

    @property
    def shape(self) -> Elliptical:
        return elliptical_cracks.surface_crack(self.t, self.W)

    def stress_per_load(self) -> float:
        return 1 / (self.W * self.t)


class SurfaceCrackBending(Surface):
    caption: ClassVar[Words] = Text("半だ円表面き裂の曲げ", "Surface crack in bending")
    load: ClassVar[Load | None] = "moment"
    geometry: Literal["surface_crack_bending"]

    @property
    def shape(self) -> Elliptical:
        return elliptical_cracks.surface_crack_bending(self.t, self.W)

    def stress_per_load(self) -> float:
        return 6 / (self.W * self.t**2)


class Cylinder(ThroughCrack):
    load: ClassVar[Load | None] = "pressure"
    specimen: ClassVar[bool] = True
    a: float = size(HALF_LENGTH, 60)
    R: float = size(Text("平均半径", "Mean radius"), 150)
    t: float = size(Text("肉厚", "Wall"), 10)

    def check_body(self) -> None:
        if self.t >= self.R:
            problem = Text("R = {R} より小さくしてください", "must be less than R = {R}")
            raise InputError(problem.format(R=short(self.R)), ("t",))

    def cautions(self, a: float) -> list[Text]:
        caution = Text(
            "R/t = {ratio} です。薄肉円筒の式は R/t が {thin} 以上を目安とします",
            "R/t is {ratio}; the formula is for thin walls, with R/t of about {thin} or more",
        )
        ratio = self.R / self.t
        return [caution.format(ratio=short(ratio, 3), thin=_THIN)] if ratio < _THIN else []


class CylinderAxialCrack(Cylinder):
    caption: ClassVar[Words] = Text("内圧円筒の軸方向き裂", "Axial crack in a cylinder")
    geometry: Literal["cylinder_axial_crack"]

    @property
    def shape(self) -> Geometry:
        return through_cracks.cylinder_axial_crack(self.R, self.t)

    def stress_per_load(self) -> float:
        return self.R / self.t


class CylinderCircumferentialCrack(Cylinder):
    caption: ClassVar[Words] = Text("内圧円筒の周方向き裂", "Girth crack in a cylinder")
    geometry: Literal["cylinder_circumferential_crack"]
    a: float = size(HALF_LENGTH, 60, Text("弧に沿って測ります", "along the arc"))

    @property
    def shape(self) -> Geometry:
        return through_cracks.cylinder_circumferential_crack(self.R, self.t)

    def stress_per_load(self) -> float:
        return self.R / (2 * self.t)
