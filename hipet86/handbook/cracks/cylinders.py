"""Through cracks in thin cylinders and spheres under pressure."""

from math import sqrt
from typing import Literal

import numpy as np

from hipet86.calc.crack import further_cracks, intensity, ligament
from hipet86.calc.crack.intensity import Geometry, Range
from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import LOAD
from hipet86.handbook.cracks import views
from hipet86.handbook.cracks.crack import HALF_LENGTH, ThroughCrack, size
from hipet86.handbook.drafting import Drawing, figure, legible

_THIN = 10  # R/t
_SHELL_RANGE = Range("a/√(Rt)", 0.0, 5.0, open_end=False)


class Cylinder(ThroughCrack):
    """Drawn with an outer radius of one unit."""

    load = "pressure"
    specimen = True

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

    def _barrel(self, d: Drawing) -> tuple[float, float]:
        """Half the length of the barrel as it is drawn, and the depth of each end."""
        return 1.0 if d.icon else 1.4, 0.4

    def draw(self, d: Drawing) -> None:
        wall = legible(self.t / (self.R + self.t / 2), 0.2 if d.icon else 0.1, 0.4)
        half, dome = self._barrel(d)
        mean = 1 - wall / 2
        at = views.Section(d, half + dome + 1 - 0.3 * (d.icon and half > 0), 2)
        cap = arc(0, 0, 1, -90, 90) * (dome, 1) + (half, 0)
        d.polygon(np.vstack([cap, -cap]))
        for x in (-half, half) if half else ():
            d.line([(x, -1), (x, 1)])
        self._draw_crack(d, at, self.a / self.R * (1.8 if d.icon else 1), wall, half)
        length = 8 if d.icon else 15
        for turn in np.radians(np.arange(45, 360, 90) if d.icon else np.arange(22.5, 360, 45)):
            x, y = np.cos(turn), np.sin(turn)
            d.arrow(at(x * (1 - wall), y * (1 - wall)), (x * length, y * length))
        d.note(at(0, -0.3), "p", "c", LOAD)
        d.measure(at(0, 0), at(0, mean), "R", self.R, "e", beyond=at(1, 0))
        if not d.icon:
            d.symbol(at(0, 0), [[(-3, 0), (3, 0)], [(0, -3), (0, 3)]])
            d.leader(at(0.866, -0.5), (22, -13), figure("t", self.t))

    def _draw_crack(
        self, d: Drawing, at: views.Section, a: float, wall: float, half: float
    ) -> None:
        """Draw the crack in both views, and the wall's section. `half` is half the barrel."""
        raise NotImplementedError


class CylinderAxialCrack(Cylinder):
    gallery_number = 18
    caption = Text("内圧円筒の軸方向き裂", "Axial crack in a cylinder")
    short_name = Text("円筒 軸方向", "Pipe, axial")
    equation = "F = √(1 + 1.25λ²) (λ ≦ 1), 0.6 + 0.9λ (λ > 1), λ = a/√(Rt)"
    nominal_stress = "σ = pR/t"
    ranges = (_SHELL_RANGE,)
    source = "Tada, Paris"

    geometry: Literal["cylinder_axial_crack"]

    @property
    def shape(self) -> Geometry:
        scale = sqrt(self.R * self.t)
        return Geometry(intensity.cylinder_axial_crack, scale, _SHELL_RANGE, [1.0], ligament.bulged)

    def stress_per_load(self) -> float:
        return self.R / self.t

    def _draw_crack(
        self, d: Drawing, at: views.Section, a: float, wall: float, half: float
    ) -> None:
        a = legible(a, 0.1, 0.9 * half)
        d.slit((-a, 0), (a, 0))
        d.measure((-a, 0), (a, 0), "2a", 2 * self.a, "n")
        d.section(at.ring(arc(0, 0, 1)), at.ring(arc(0, 0, 1 - wall)), spacing=4)
        d.slit(at(-1, 0), at(wall - 1, 0), mouth=True)


class CylinderCircumferentialCrack(Cylinder):
    gallery_number = 19
    caption = Text("内圧円筒の周方向き裂", "Girth crack in a cylinder")
    short_name = Text("円筒 周方向", "Pipe, girth")
    equation = "F = √(1 + 0.3225λ²) (λ ≦ 1), 0.9 + 0.25λ (λ > 1), λ = a/√(Rt)"
    nominal_stress = "σ = pR/(2t)"
    ranges = (_SHELL_RANGE, Range("a/R", 0.0, 0.5, open_end=False))
    source = "Tada, Paris"

    geometry: Literal["cylinder_circumferential_crack"]
    a: float = size(HALF_LENGTH, 60, Text("弧に沿って測ります", "along the arc"))

    @property
    def shape(self) -> Geometry:
        radius, scale, (shell, girth) = self.R, sqrt(self.R * self.t), self.ranges
        return Geometry(
            intensity.cylinder_circumferential_crack,
            scale,
            shell._replace(high=min(shell.high, girth.high * radius / scale)),
            [1.0],
            lambda ratio: ligament.girth(ratio * scale / radius),
        )

    def stress_per_load(self) -> float:
        return self.R / (2 * self.t)

    def _draw_crack(
        self, d: Drawing, at: views.Section, a: float, wall: float, half: float
    ) -> None:
        angle = legible(a, 0.1)
        a, sweep = float(np.sin(angle)), float(np.degrees(angle))
        d.slit((0, -a), (0, a))
        d.measure((0, -a), (0, a), "2a", 2 * self.a, "e")
        whole, cracked = (
            at.ring(np.vstack([arc(0, 0, 1, *ends), arc(0, 0, 1 - wall, *ends)[::-1]]))
            for ends in ((sweep - 180, 180 - sweep), (180 - sweep, 180 + sweep))
        )
        d.section(whole, spacing=4)
        d.face(cracked)


class SphereCrack(Cylinder):
    """Drawn as a cylinder with no barrel."""

    gallery_number = 28
    caption = Text("内圧球殻の貫通き裂", "Crack through a sphere")
    short_name = Text("球殻", "Sphere")
    equation = "F = √(1 + 3λ²), λ = a/√(Rt)"
    nominal_stress = "σ = pR/(2t)"
    ranges = (Range("a/√(Rt)", 0.0, 3.0, open_end=False),)
    source = Text("米空軍の便覧 (誤差 ±10 % 程度)", "the USAF handbook; good to about 10 %")

    geometry: Literal["sphere_crack"]

    @property
    def shape(self) -> Geometry:
        scale = sqrt(self.R * self.t)
        return self._geometry(further_cracks.sphere_crack, scale, ligament.bulged_sphere)

    def stress_per_load(self) -> float:
        return self.R / (2 * self.t)

    def _barrel(self, d: Drawing) -> tuple[float, float]:
        return 0.0, 1.0

    def _draw_crack(
        self, d: Drawing, at: views.Section, a: float, wall: float, half: float
    ) -> None:
        a = legible(a, 0.1, 0.8)
        d.line(arc(0, 0, 1, 180, 360) * (1, 0.35))  # the equator, to show that it is round
        d.slit((-a, 0.15), (a, 0.15))
        d.measure((-a, 0.15), (a, 0.15), "2a", 2 * self.a, "n")
        d.section(at.ring(arc(0, 0, 1)), at.ring(arc(0, 0, 1 - wall)), spacing=4)
        d.slit(at(-1, 0), at(wall - 1, 0), mouth=True)
