"""Through cracks at a round hole in a plate."""

from collections.abc import Sequence
from functools import partial
from math import inf
from typing import Literal

import numpy as np

from hipet86.calc.crack import intensity, ligament
from hipet86.calc.crack.intensity import Geometry, Range
from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import SUPPORT
from hipet86.forms.case import number
from hipet86.handbook.cracks import views
from hipet86.handbook.cracks.crack import (
    DOUBTFUL,
    LENGTH,
    REMOTE,
    WIDTH,
    ThroughCrack,
    needed,
    size,
    thickness,
)
from hipet86.handbook.drafting import Drawing, figure, legible


class Hole(ThroughCrack):
    a: float = size(LENGTH, 12, Text("孔の縁から測ります", "from the edge of the hole"))
    R: float = size(Text("孔の半径", "Hole radius"), 10)

    def yield_cautions(self, stress: float, yield_stress: float) -> list[Text]:
        z = self.R / (self.R + self.a)
        local = stress * (1 + z**2 / 2 + 3 * z**4 / 2)  # Kirsch's, with no crack
        warning = Text(
            "き裂は孔の降伏域の中にあり (先端位置で {local} MPa)、K の予測より速く進むことが"
            "あります。この段階は strain_life で評価してください",
            "the crack lies in the hole's own yielded zone ({local} MPa at its tip), and may "
            "grow faster than K predicts; use strain_life for this stage",
        )
        return [warning.format(local=short(local, 3))] if local > yield_stress > stress else []

    def _draw_hole(self, d: Drawing, sides: Sequence[int], reach: float = 0.36) -> None:
        """The hole, with a crack out to x = `reach` on each of `sides`: 1 is right, -1 left."""
        radius = reach * legible(self.R / (self.R + self.a), 0.1, 0.88)
        if not d.tall:  # a low plate has no room for a large hole
            reach, radius = np.multiply((reach, radius), min(0.16 / radius, 1))
        d.line(arc(0, 0, radius))
        for way in sides:
            d.slit((way * radius, 0), (way * reach, 0), mouth=True)
        d.measure((radius, 0), (reach, 0), "a", self.a, "n", 12)
        if not d.icon:
            d.symbol((0, 0), [[(-3, 0), (3, 0)], [(0, -3), (0, 3)]], SUPPORT)
            d.leader((-0.7071 * radius, 0.7071 * radius), (-14, 14), figure("R", self.R))


class HoleOneCrack(Hole):
    gallery_number = 7
    caption = Text("円孔縁の片側き裂", "One crack at a hole")
    short_name = Text("円孔 片側", "Hole, 1 side")
    equation = "F = 0.7071 + 0.7548z + 0.3415z² + 0.642z³ + 0.9196z⁴, z = R/(R+a)"
    nominal_stress = REMOTE
    ranges = (Range("a/R", 0.0, inf),)
    source = Text("Bowie の問題の近似式", "a fit to Bowie's problem")

    geometry: Literal["hole_one_crack"]

    @property
    def shape(self) -> Geometry:
        return Geometry(intensity.hole_one_crack, self.R, self.ranges[0])

    def draw(self, d: Drawing) -> None:
        views.wide_plate(d)
        self._draw_hole(d, [1])


class HoleTwoCracks(Hole):
    gallery_number = 8
    caption = Text("円孔縁の両側き裂", "Two cracks at a hole")
    short_name = Text("円孔 両側", "Hole, both")
    equation = "F = 0.5(3-s)[1 + 1.243(1-s)³]√[sec(πR/W)sec(π(R+a)/W)], s = a/(R+a)"
    nominal_stress = REMOTE + ", P/(BW)"
    condition = "R + a < W/2"
    source = "Tada"
    load = "force"

    geometry: Literal["hole_two_cracks"]
    W: float | None = number(
        WIDTH, "mm", default=None, above=0, note=Text("空欄で無限板", "empty for a wide plate")
    )
    B: float | None = thickness()

    @property
    def shape(self) -> Geometry:
        radius, width = self.R, self.W or inf
        return Geometry(
            partial(intensity.hole_two_cracks, radius=radius, width=width),
            radius,
            Range("a/R", 0.0, (width / 2 - radius) / radius),
            ligament=lambda ratio: ligament.net_section(2 * radius * (1 + ratio) / width),
        )

    def check_body(self) -> None:
        if self.W is not None and self.W <= 2 * self.R:
            problem = Text("2R = {d} より大きくしてください", "must be greater than 2R = {d}")
            raise InputError(problem.format(d=short(2 * self.R)), ("W",))

    def stress_per_load(self) -> float:
        return 1 / (needed(self.W, "W") * needed(self.B, "B"))

    def cautions(self, a: float) -> list[Text]:
        width = self.W or inf
        beyond = {"W < 4R": width < 4 * self.R, "2(R+a)/W > 0.75": self.R + a > 0.375 * width}
        return [DOUBTFUL.format(where=where) for where, holds in beyond.items() if holds]

    def draw(self, d: Drawing) -> None:
        if self.W:
            views.strip(d, self.W, self.B)
            views.tension(d)
            self._draw_hole(d, [1, -1], legible(2 * (self.R + self.a) / self.W, 0.25) / 2)
        else:
            views.wide_plate(d)
            self._draw_hole(d, [1, -1])
