"""Quarter ellipses at the corner of a plate or of a hole, and a whole one within a plate."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar, Literal

import numpy as np

from hipet86.calc.crack import further_cracks, ligament
from hipet86.calc.crack.intensity import Elliptical, Pair, Range, Real
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.drawing.scene import Dash
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import OUTLINE
from hipet86.handbook.cracks import views
from hipet86.handbook.cracks.crack import (
    DEPTH,
    LENGTH,
    THICKNESS,
    WIDTH,
    EllipticalCrack,
    size,
)
from hipet86.handbook.drafting import Drawing, legible, rectangle
from hipet86.handbook.ranges import check_range

_ASPECT = Range("a/c", 0.2, 2.0, open_end=False)
_ENDS = (Text("a 端", "end of a"), Text("c 端", "end of c"))


class InPlate(EllipticalCrack):
    """In a plate t thick and W wide, which is drawn one unit thick and narrower than it is."""

    nominal_stress = "σ = P/(Wt)"
    load = "force"
    source: ClassVar[Words] = "Newman, Raju"
    tip_names = _ENDS

    a: float = size(DEPTH, 8, Text("板厚方向", "through the thickness"))
    c: float = size(LENGTH, 12, Text("表面に沿って", "along the face"))
    t: float = size(THICKNESS, 20)
    W: float = size(WIDTH, 100)

    def stress_per_load(self) -> float:
        return 1 / (self.W * self.t)

    def _views(self, d: Drawing, wide: float) -> views.Section:
        """Draw the loaded side, and the outline and sizes of a section 2·`wide` across."""
        half = wide if d.tall or d.icon else 1.2
        at = views.Section(d, half + wide, 1, flat=True)
        d.polygon(rectangle(half, 0.5))
        views.load_ends(d, half, 0.5, bending=False)
        d.polygon(at.ring(rectangle(wide, 0.5)))
        d.measure(at(-wide, -0.5), at(wide, -0.5), "W", self.W, "s", 10)
        d.measure(at(wide, -0.5), at(wide, 0.5), "t", self.t, "e", 10)
        return at

    def _cornered(self, d: Drawing, at: views.Section, block: Array, a: float, c: float) -> None:
        """A piece of the section from x = block[0] to block[1], cracked at the top of the first."""
        near, far = block
        front = arc(0, 0, 1, 270, 360) * (c * np.sign(far - near), a) + (near, 0.5)
        d.section(at.ring(np.vstack([front, [(far, 0.5), (far, -0.5), (near, -0.5)]])))
        d.face(at.ring(np.vstack([front, (near, 0.5)])))


class CornerCrack(InPlate):
    gallery_number = 20
    caption = Text("コーナーき裂の引張り", "Corner crack in tension")
    short_name = Text("コーナー", "Corner")
    equation = "F = (M1 + M2(a/t)² + M3(a/t)⁴)·g1·g2·fφ·fw/√Q"
    ranges = (Range("a/t", 0.0, 0.8, open_end=False), _ASPECT, Range("c/W", 0.0, 0.5))
    front = (270, 360)

    geometry: Literal["corner_crack"]

    @property
    def shape(self) -> Elliptical:
        # It is half of a surface crack in a plate twice as wide.
        t, mirrored, (depth, aspect, length) = self.t, 2 * self.W, self.ranges

        def reference(a: Real, c: Real) -> Real:
            return ligament.net_section(ligament.surface_share(a, c, t, mirrored))

        factors = partial(further_cracks.corner_crack, thickness=t, width=self.W)
        return Elliptical(factors, aspect, t, mirrored, depth, length, reference)

    def draw(self, d: Drawing) -> None:
        a = legible(self.a / self.t, 0.15)
        c = a * self.c / self.a
        wide = min(max(self.W / self.t / 2, c, 0.5), max(1.7, c))
        at = self._views(d, wide)
        self._cornered(d, at, np.array([-wide, wide]), a, c)
        d.slit((0, 0.5), (0, 0.5 - a), mouth=True)
        d.measure((0, 0.5), (0, 0.5 - a), "a", self.a, "e", 18)
        d.measure(at(-wide, 0.5), at(c - wide, 0.5), "c", self.c, "n", 10)


class AtHole(InPlate):
    ranges = (
        Range("a/t"),
        _ASPECT,
        Range("R/t", 0.5, 2.0, open_end=False),
    )
    condition = "R + c < W/4"
    source = Text("Newman, Raju (誤差 ±10 % 程度)", "Newman, Raju; good to about 10 %")
    tip_names = (Text("孔面", "bore"), Text("表面", "face"))
    front = (270, 360)
    cracks: ClassVar[int]
    formula: ClassVar[Callable[..., Pair]]

    a: float = size(DEPTH, 5, Text("孔の内面に沿って", "along the bore"))
    c: float = size(LENGTH, 6, Text("孔の縁から、表面に沿って", "along the face, from the hole"))
    t: float = size(THICKNESS, 10)
    R: float = size(Text("孔の半径", "Hole radius"), 5)

    @property
    def shape(self) -> Elliptical:
        t, radius, width, (depth, aspect, _) = self.t, self.R, self.W, self.ranges

        def reference(a: Real, c: Real) -> Real:
            cracked = ligament.surface_share(a, c, t, width - 2 * radius)
            return ligament.net_section(2 * radius / width) * ligament.net_section(cracked)

        factors = partial(type(self).formula, thickness=t, radius=radius, width=width)
        room = width / 2 - 2 * radius  # twice what c may reach
        return Elliptical(factors, aspect, t, room, depth, Range("c/(W/4 - R)"), reference)

    def check_body(self) -> None:
        check_range(self.ranges[2], self.R, self.t, "R")
        if self.W <= 4 * self.R:
            problem = Text("4R = {d} より大きくしてください", "must be greater than 4R = {d}")
            raise InputError(problem.format(d=short(4 * self.R)), ("W",))
        super().check_body()

    def draw(self, d: Drawing) -> None:
        a, radius = legible(self.a / self.t, 0.15), self.R / self.t
        c = a * self.c / self.a
        wide = max(1.7, 1.4 * (radius + c))
        at = self._views(d, wide)
        self._cornered(d, at, np.array([radius, wide]), a, c)
        if self.cracks == 2:
            self._cornered(d, at, np.array([-radius, -wide]), a, c)
        else:
            d.section(at.ring(rectangle((wide - radius) / 2, 0.5) - ((wide + radius) / 2, 0)))
        for x in (-radius, radius):
            d.line([(x, -0.5), (x, 0.5)], OUTLINE, Dash.DASHED)
        d.slit((0, 0.5), (0, 0.5 - a), mouth=True)
        d.measure((0, 0.5), (0, 0.5 - a), "a", self.a, "e", 8, beyond=(radius, 0))
        d.measure(at(radius, 0.5), at(radius + c, 0.5), "c", self.c, "n", 10)
        d.measure((-radius, -0.5), (radius, -0.5), "2R", 2 * self.R, "s", 10)
        if not d.icon:
            d.centre_line(at(0, -0.5), at(0, 0.5), 4)


class HoleCornerCracks(AtHole):
    gallery_number = 21
    caption = Text("円孔縁の両側コーナーき裂", "Two corner cracks at a hole")
    short_name = Text("孔角 両側", "Hole corners")
    equation = "F = (M1 + M2(a/t)² + M3(a/t)⁴)·g·g2·g3·g4·fφ·fw/√Q"
    cracks = 2
    formula = further_cracks.hole_corner_cracks

    geometry: Literal["hole_corner_cracks"]


class HoleCornerCrack(AtHole):
    gallery_number = 22
    caption = Text("円孔縁の片側コーナーき裂", "One corner crack at a hole")
    short_name = Text("孔角 片側", "Hole corner")
    equation = Text(
        "F = F(両側)·√[(4/π + ac/2tR)/(4/π + ac/tR)]",
        "F = F(two cracks)·√[(4/π + ac/2tR)/(4/π + ac/tR)]",
    )
    cracks = 1
    formula = further_cracks.hole_corner_crack

    geometry: Literal["hole_corner_crack"]


class PlateEmbeddedEllipse(InPlate):
    gallery_number = 23
    caption = Text("板厚中央のだ円き裂", "Embedded crack in a plate")
    short_name = Text("板内 だ円", "In a plate")
    equation = "F = (M1 + M2(2a/t)² + M3(2a/t)⁴)·g·fφ·fw/√Q"
    ranges = (
        Range("2a/t", 0.0, 0.8, open_end=False),
        Range("a/c", 0.0, 2.0, open_end=False),
        Range("2c/W", 0.0, 0.5),
    )
    front = (0, 360)

    geometry: Literal["plate_embedded_ellipse"]
    a: float = size(Text("半径", "Semi-axis"), 5, Text("板厚方向", "through the thickness"))
    c: float = size(Text("半径", "Semi-axis"), 12, Text("板幅方向", "across the width"))

    @property
    def shape(self) -> Elliptical:
        t, width, (depth, aspect, length) = self.t, self.W, self.ranges

        def reference(a: Real, c: Real) -> Real:
            return ligament.net_section(ligament.surface_share(2 * a, c, t, width))

        factors = partial(further_cracks.plate_embedded_ellipse, thickness=t, width=width)
        return Elliptical(factors, aspect, t / 2, width, depth, length, reference)

    def draw(self, d: Drawing) -> None:
        a = legible(self.a / self.t, 0.1)
        c = min(a * self.c / self.a, 2)
        wide = min(max(self.W / self.t / 2, 2 * c, 0.5), max(1.7, 1.5 * c))
        at = self._views(d, wide)
        front = at.ring(arc(0, 0, 1) * (c, a))
        d.hatch(at.ring(rectangle(wide, 0.5)), front)
        d.face(front)
        d.slit((0, -a), (0, a))
        d.measure((0, -a), (0, a), "2a", 2 * self.a, "e", 18)
        d.measure(at(-c, 0), at(c, 0), "2c", 2 * self.c, "n", 10, beyond=at(0, 0.5))
