"""Cracks across round bars."""

from math import pi
from typing import ClassVar, Literal

import numpy as np

from hipet86.calc.crack import further_cracks, intensity, ligament
from hipet86.calc.crack.intensity import Geometry, Range, Real
from hipet86.calc.crack.stress_field import Wall
from hipet86.core.text import Text
from hipet86.drawing.shapes import arc
from hipet86.handbook.cracks import views
from hipet86.handbook.cracks.crack import DEPTH, Load, ThroughCrack, size
from hipet86.handbook.drafting import Drawing, legible, rectangle


class Bar(ThroughCrack):
    """Drawn one unit in radius, with a ring crack unless a kind says otherwise."""

    nominal_stress = "σ = P/(πR²)"
    load: ClassVar[Load | None] = "force"

    a: float = size(DEPTH, 8)
    R: float = size(Text("丸棒の半径", "Bar radius"), 25)

    def stress_per_load(self) -> float:
        return 1 / (pi * self.R**2)

    def draw(self, d: Drawing) -> None:
        a, half = legible(self.a / self.R, 0.08, 0.92), 1.15 if d.icon else 1.6
        at = views.Section(d, half + 1, 2)
        d.polygon(rectangle(half, 1))
        d.centre_line((-half, 0), (half, 0), 0)
        views.load_ends(d, half, 1, bending=self.load == "moment")
        inner, outer = self._draw_crack(d, at, a)
        d.polygon(at.ring(arc(0, 0, 1)))
        views.cross_hairs(d, at, 1, 1)
        d.measure(at(0, inner), at(0, outer), "a", self.a, "e", 24, beyond=at(1, 0))
        d.measure(at(-1, 0), at(0, 1), "R", self.R, "w")

    def _draw_crack(self, d: Drawing, at: views.Section, a: float) -> tuple[float, float]:
        """Draw the crack in both views, and give the radii that it lies between."""
        front = at.ring(arc(0, 0, 1 - a))
        for way in (1, -1):
            d.slit((0, way), (0, way * (1 - a)), mouth=True)
        d.hatch(front)
        d.face(at.ring(arc(0, 0, 1)), front)
        return 1 - a, 1.0


class BarPennyCrack(Bar):
    gallery_number = 12
    caption = Text("丸棒の円形き裂の引張り", "Penny crack in a bar")
    short_name = Text("丸棒 円形", "Bar, penny")
    equation = "F = (2/π)(1 - 0.5α + 0.148α³)/√(1-α), α = a/R"
    ranges = (Range("a/R"),)
    source = "Benthem, Koiter"

    geometry: Literal["bar_penny_crack"]
    a: float = size(Text("き裂半径", "Crack radius"), 10)

    @property
    def shape(self) -> Geometry:
        return self._geometry(intensity.bar_penny_crack, self.R, ligament.tube)

    def _draw_crack(self, d: Drawing, at: views.Section, a: float) -> tuple[float, float]:
        front = at.ring(arc(0, 0, a))
        d.slit((0, -a), (0, a))
        d.hatch(at.ring(arc(0, 0, 1)), front)
        d.face(front)
        return 0.0, a


class BarRingCrack(Bar):
    gallery_number = 13
    caption = Text("丸棒の環状き裂の引張り", "Ring crack in a bar, tension")
    short_name = Text("丸棒 環状", "Bar, ring")
    equation = "F = 0.5(1 + 0.5β + 0.375β² - 0.363β³ + 0.731β⁴)/β^1.5, β = 1 - a/R"
    ranges = (Range("a/R"),)
    source = "Benthem, Koiter"

    geometry: Literal["bar_ring_crack"]

    @property
    def shape(self) -> Geometry:
        return self._geometry(intensity.bar_ring_crack, self.R, ligament.core)


class BarRingCrackBending(Bar):
    gallery_number = 14
    caption = Text("丸棒の環状き裂の曲げ", "Ring crack in a bar, bending")
    short_name = Text("丸棒 曲げ", "Bar bending")
    equation = "F = 0.375(1 + β/2 + 3β²/8 + 5β³/16 + 35β⁴/128 + 0.537β⁵)/β^2.5, β = 1 - a/R"
    nominal_stress = "σ = 4M/(πR³)"
    ranges = (Range("a/R"),)
    source = "Benthem, Koiter"
    load = "moment"
    two_sided = True

    geometry: Literal["bar_ring_crack_bending"]

    @property
    def shape(self) -> Geometry:
        return self._geometry(intensity.bar_ring_crack_bending, self.R, ligament.bent_core)

    def stress_per_load(self) -> float:
        return 4 / (pi * self.R**3)


class Thumbnail(Bar):
    """A crack from one side, whose front is an arc that meets the surface at right angles."""

    ranges = (Range("a/2R", 0.0, 0.6, open_end=False),)
    source = "Forman, Shivakumar"

    a: float = size(DEPTH, 15)

    def _draw_crack(self, d: Drawing, at: views.Section, a: float) -> tuple[float, float]:
        a = legible(self.a / self.R, 0.15, 1.2)
        bend = min(a, 0.9)  # past the centre such an arc would turn the other way
        radius = bend * (2 - bend) / (2 * (1 - bend))
        centre = 1 - a + radius
        y = (1 + centre**2 - radius**2) / (2 * centre)  # where the front meets the surface
        rim, dip = np.degrees([np.arccos(y), np.arccos((centre - y) / radius)])
        front = arc(0, centre, radius, 270 - dip, 270 + dip)
        d.slit((0, 1), (0, 1 - a), mouth=True)
        d.hatch(at.ring(np.vstack([arc(0, 0, 1, 90 + rim, 450 - rim), front[::-1]])))
        d.face(at.ring(np.vstack([front, arc(0, 0, 1, 90 - rim, 90 + rim)])))
        return 1 - a, 1.0


class BarSurfaceCrack(Thumbnail):
    gallery_number = 24
    caption = Text("丸棒の表面き裂の引張り", "Surface crack in a bar, tension")
    short_name = Text("丸棒 表面", "Bar, surface")
    equation = "F = 0.92(2/π)√(tanθ/θ)[0.752 + 1.01a/R + 0.37(1 - sinθ)³]/cosθ, θ = πa/4R"
    stress_fields = ("bending",)

    geometry: Literal["bar_surface_crack"]

    @property
    def shape(self) -> Geometry:
        return self._geometry(further_cracks.bar_surface_crack, 2 * self.R, ligament.notched_bar)

    @property
    def wall(self) -> Wall:
        diameter = 2 * self.R

        def reference(membrane: float, bending: float, a: Real) -> Real:
            alpha = a / diameter  # the sum of two lower bounds is one too
            return membrane * ligament.notched_bar(alpha) + bending * ligament.bent_notched_bar(
                alpha
            )

        return Wall(
            diameter,
            self.shape.factor,
            reference,
            lambda a: further_cracks.bar_surface_crack_bending(a / diameter),
        )


class BarSurfaceCrackBending(Thumbnail):
    gallery_number = 25
    caption = Text("丸棒の表面き裂の曲げ", "Surface crack in a bar, bending")
    short_name = Text("丸棒表面曲げ", "Bar, bent")
    equation = "F = 0.92(2/π)√(tanθ/θ)[0.923 + 0.199(1 - sinθ)⁴]/cosθ, θ = πa/4R"
    nominal_stress = "σ = 4M/(πR³)"
    load = "moment"

    geometry: Literal["bar_surface_crack_bending"]

    @property
    def shape(self) -> Geometry:
        formula = further_cracks.bar_surface_crack_bending
        return self._geometry(formula, 2 * self.R, ligament.bent_notched_bar)

    def stress_per_load(self) -> float:
        return 4 / (pi * self.R**3)
