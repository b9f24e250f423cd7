"""A through crack at a hole that is loaded by a pin."""

from functools import partial
from typing import Literal

import numpy as np

from hipet86.calc.crack import further_cracks, ligament
from hipet86.calc.crack.intensity import Geometry, Range, Real
from hipet86.core.text import Text
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import LOAD
from hipet86.handbook.cracks.crack import (
    DOUBTFUL,
    LENGTH,
    WIDTH,
    ThroughCrack,
    needed,
    size,
    thickness,
)
from hipet86.handbook.drafting import Drawing, figure, legible
from hipet86.handbook.ranges import check_range

_CRACKED = Range("2a/(W-D)", 0.0, 0.8, open_end=False)


class Pinned(ThroughCrack):
    """Drawn one unit wide, lying along x, with the pin at the origin."""

    nominal_stress = Text("σ = P/(Dt)、面圧", "σ = P/(Dt), the bearing stress")
    load = "force"

    a: float = size(LENGTH, 10, Text("孔の縁から測ります", "from the edge of the hole"))
    D: float = size(Text("孔の直径", "Hole diameter"), 20)
    W: float = size(WIDTH, 60)
    t: float | None = thickness()

    @property
    def _ligament(self) -> float:
        return (self.W - self.D) / 2

    def _reference(self, cracked: Real) -> Real:
        """Each side of the hole carries half of the pin's force."""
        return self.D / (self.W - self.D) * ligament.net_section(cracked)

    def check_body(self) -> None:
        check_range(self.ranges[1], self.W, self.D, "W")

    def stress_per_load(self) -> float:
        return 1 / (self.D * needed(self.t, "t"))

    def _draw_pinned(self, d: Drawing, start: float) -> None:
        """The hole, its crack and the loads, on a body that is held at x = `start`."""
        radius = legible(self.D / self.W, 0.2) / 2
        tip = radius + (0.5 - radius) * legible(self.a / self._ligament, 0.2)
        d.line(arc(0, 0, radius))
        d.slit((0, radius), (0, tip), mouth=True)
        pull = d.arrow((0, 0), (2.4 * d.arrow_length + 12 * d.tall, 0), from_point=True)
        d.note(pull, "P", "e", LOAD)
        for y in np.linspace(-0.4, 0.4, 5):
            d.arrow((start, y), (-d.arrow_length, 0), from_point=True)
        d.measure((0, radius), (0, tip), "a", self.a, "w", 14)
        d.measure((start, -0.5), (start, 0.5), "W", self.W, "w", d.arrow_length + 8)
        d.measure((-radius, 0), (radius, 0), "D", self.D, "s", 10, beyond=(0, -0.5))
        if self.t:
            d.note((start, -0.5, 4, 2), figure("t", self.t), "ne")


class LoadedHoleCrack(Pinned):
    gallery_number = 26
    caption = Text("ピン荷重を受ける孔のき裂", "Crack at a pin-loaded hole")
    short_name = Text("ピン孔", "Loaded hole")
    equation = "F = (f0·D/2W + f1)√sec[π(D+a)/2(W-a)]"
    ranges = (_CRACKED, Range("W/D", 2.0, np.inf))
    source = Text("米空軍の便覧 (誤差 ±14 %)", "the USAF handbook; good to 14 %")

    geometry: Literal["loaded_hole_crack"]
    W: float = size(WIDTH, 80)

    @property
    def shape(self) -> Geometry:
        formula = partial(further_cracks.loaded_hole_crack, d=self.D / self.W)
        return self._geometry(formula, self._ligament, self._reference)

    def draw(self, d: Drawing) -> None:
        half = 0.65 if d.tall else 0.9
        d.polygon([(-half, -0.5), (half, -0.5), (half, 0.5), (-half, 0.5)])
        self._draw_pinned(d, -half)


class LugCrack(Pinned):
    gallery_number = 27
    caption = Text("ラグのき裂", "Crack in a lug")
    short_name = Text("ラグ", "Lug")
    equation = Text(
        "F = F(ピン孔)·√sec(πD/2W)·(C1 + C2y + C3y² + C4y³), y = 2a/(W-D)",
        "F = F(loaded hole)·√sec(πD/2W)·(C1 + C2y + C3y² + C4y³), y = 2a/(W-D)",
    )
    ranges = (_CRACKED, Range("W/D", 1.5, 5.0, open_end=False))
    source = Text("米空軍の便覧", "the USAF handbook")

    geometry: Literal["lug_crack"]

    @property
    def shape(self) -> Geometry:
        formula = partial(further_cracks.lug_crack, d=self.D / self.W)
        return self._geometry(formula, self._ligament, self._reference)

    def cautions(self, a: float) -> list[Text]:
        beyond = {
            "W < 2D": self.W < 2 * self.D,
            "W > 4D": self.W > 4 * self.D,
            "2a/(W-D) > 0.67": a > 0.67 * self._ligament,
        }
        return [DOUBTFUL.format(where=where) for where, holds in beyond.items() if holds]

    def draw(self, d: Drawing) -> None:
        start = -0.8 if d.tall else -1.1
        d.polygon(np.vstack([arc(0, 0, 0.5, -90, 90), [(start, 0.5), (start, -0.5)]]))
        self._draw_pinned(d, start)
