"""The standard specimens of fracture tests."""

from math import isclose
from typing import Literal

from hipet86.calc.crack import intensity, ligament
from hipet86.calc.crack.intensity import Geometry, Range
from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import LOAD, SUPPORT
from hipet86.forms.case import number
from hipet86.handbook.cracks.crack import LENGTH, WIDTH, size, thickness
from hipet86.handbook.cracks.plates import Strip
from hipet86.handbook.drafting import Drawing, figure, legible

_FROM_LOAD_LINE = Text("荷重線から測ります", "from the load line")


class ThreePointBend(Strip):
    gallery_number = 5
    caption = Text("三点曲げ試験片", "Three-point bend specimen")
    short_name = Text("三点曲げ", "3-point bend")
    equation = "F = [1.99 - α(1-α)(2.15 - 3.93α + 2.7α²)] / [√π(1+2α)(1-α)^1.5], α = a/W"
    nominal_stress = "σ = 3PS/(2BW²)"
    ranges = (Range("a/W"),)
    condition = "S = 4W"
    source = "Srawley"
    specimen = True

    geometry: Literal["three_point_bend"]
    a: float = size(LENGTH, 20)
    W: float = size(Text("高さ", "Height"), 50)
    B: float | None = thickness(25)
    S: float | None = number(
        Text("支点間距離", "Span"),
        "mm",
        default=None,
        above=0,
        note=Text("4W に限ります。空欄で 4W", "4W only; may be left empty"),
    )

    @property
    def shape(self) -> Geometry:
        return self._geometry(intensity.three_point_bend, self.W, ligament.bent)

    def check_body(self) -> None:
        if self.S is not None and not isclose(self.S, 4 * self.W, rel_tol=1e-4):
            problem = Text(
                "式の適用範囲は S = 4W = {span} mm だけです",
                "the formula's range is S = 4W = {span} mm only",
            )
            raise InputError(problem.format(span=short(4 * self.W)), ("S",))

    def stress_per_load(self) -> float:
        return 6 * super().stress_per_load()

    def draw(self, d: Drawing) -> None:
        depth, roller = legible(self.a / self.W, 0.1), 3 if d.icon else 5
        d.polygon([(-2.2, 0), (2.2, 0), (2.2, 1), (-2.2, 1)])
        d.slit((0, 0), (0, depth), mouth=True)
        for x in (-2, 2):
            ground = [(-roller - 3, -2 * roller - 1), (roller + 3, -2 * roller - 1)]
            d.symbol((x, 0), [arc(0, -roller - 1, roller)[::2], ground], SUPPORT)
        d.note(d.arrow((0, 1, 0, 1), (0, -d.arrow_length - 10)), "P", "e", LOAD)
        below = (0, 0, -2 * roller - 2)
        d.measure((-2, *below), (2, *below), "S=4W", 4 * self.W, "s", 12)
        d.measure((0, 0), (0, depth), "a", self.a, "e", 16)
        d.measure((-1.75, 0), (-1.75, 1), "W", self.W, "e", 0)
        if self.B:
            d.note((2.2, 1), figure("B", self.B), "nw")


class CompactTension(Strip):
    gallery_number = 6
    caption = Text("コンパクト(CT)試験片", "Compact tension specimen")
    short_name = Text("CT 試験片", "Compact (CT)")
    equation = "F = (2+α)(0.886 + 4.64α - 13.32α² + 14.72α³ - 5.6α⁴) / [√(πα)(1-α)^1.5], α = a/W"
    ranges = (Range("a/W", 0.2),)
    source = "Srawley"
    specimen = True

    geometry: Literal["compact_tension"]
    a: float = size(LENGTH, 22, _FROM_LOAD_LINE)
    W: float = size(WIDTH, 50, _FROM_LOAD_LINE)
    B: float | None = thickness(25)

    @property
    def shape(self) -> Geometry:
        return self._geometry(intensity.compact_tension, self.W, ligament.pulled_at_mouth)

    def draw(self, d: Drawing) -> None:
        tip, slot = legible(self.a / self.W), 0.04
        root = 0.5 * tip
        upper = [(root, 0), (root - 2 * slot, slot), (-0.25, slot), (-0.25, 0.6), (1, 0.6)]
        d.polygon([*upper, *((x, -y) for x, y in reversed(upper))])
        d.slit((root, 0), (tip, 0), mouth=True)
        for way in (1, -1):
            d.line(arc(0, 0.275 * way, 0.125))
            d.line([(0, 0.275 * way), (0, 0.57 * way)], LOAD)
            d.arrow((0, 0.57 * way), (0, 9 * way))
            d.note((0.08, 0.48 * way), "P", "e", LOAD)
        d.measure((0, 0.6), (tip, 0, 0, 2), "a", self.a, "n", 10)
        d.measure((0, -0.6), (1, -0.6), "W", self.W, "s", 10)
        if self.B:
            d.note((1, -0.6, 0, 2), figure("B", self.B), "nw" if d.tall else "ne")
