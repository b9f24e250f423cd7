"""Elliptical cracks, within a body or at the surface of a plate."""

from collections.abc import Callable
from functools import partial
from typing import Any, Literal

import numpy as np

from hipet86.calc.crack import intensity, ligament, weight_functions
from hipet86.calc.crack.intensity import Elliptical, Pair, Range, Real
from hipet86.calc.crack.stress_field import Wall
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.drawing.shapes import arc
from hipet86.handbook.cracks import views
from hipet86.handbook.cracks.crack import (
    ANY_FIELD,
    DEPTH,
    HALF_LENGTH,
    REMOTE,
    THICKNESS,
    WIDTH,
    EllipticalCrack,
    size,
)
from hipet86.handbook.drafting import Drawing, legible, rectangle

_FITTED = Range("a/c", 0.2, 2.0, open_end=False)  # where Newman and Raju had solutions to fit


class EmbeddedEllipse(EllipticalCrack):
    gallery_number = 15
    caption = Text("無限体中のだ円き裂", "Embedded elliptical crack")
    short_name = Text("内部だ円", "Embedded")
    equation = Text(
        "F = 1/E(k) (a 端), √(a/c)/E(k) (c 端), k² = 1 - (a/c)²",
        "F = 1/E(k) at the end of a, √(a/c)/E(k) at that of c; k² = 1 - (a/c)²",
    )
    nominal_stress = REMOTE
    ranges = (Range("a/c", 0.0, 1.0, open_end=False),)
    tip_names = (Text("a 端", "end of a"), Text("c 端", "end of c"))
    source = "Irwin"
    front = (0, 360)

    geometry: Literal["embedded_ellipse"]
    a: float = size(Text("短半径", "Short semi-axis"), 4)
    c: float = size(Text("長半径", "Long semi-axis"), 8)

    @property
    def shape(self) -> Elliptical:
        return Elliptical(intensity.embedded_ellipse, self.ranges[0])

    def draw(self, d: Drawing) -> None:
        aspect = legible(self.a / self.c, 0.1, 1)
        c = min(0.95, 0.62 / aspect)
        a, half, wide = c * aspect, 0.8 if d.icon else 1.4, 1.4
        at = views.Section(d, half + wide, 2)
        d.polygon(d.torn(half, 1))
        d.slit((0, -a), (0, a))
        views.load_ends(d, half, 1, bending=False, clear=2 if d.icon else 4)
        front = at.ring(arc(0, 0, 1) * (c, a))
        body = at.ring(d.torn(wide, 1))
        d.hatch(body, front, spacing=6)
        d.polygon(body)
        d.face(front)
        views.cross_hairs(d, at, c, a)
        d.measure(at(c, 0), at(0, a), "a", self.a, "e", 24, beyond=at(wide, 0))
        d.measure(at(0, -a), at(c, 0), "c", self.c, "s", 10, beyond=at(0, -1))


class Surface(EllipticalCrack):
    """Half an ellipse, a deep and 2c long, in a plate t thick and W wide."""

    ranges = (
        Range("a/t", 0.0, 0.8, open_end=False),
        Range("a/c", 0.0, 2.0, open_end=False),
        Range("2c/W", 0.0, 0.5),
    )
    source = "Newman, Raju"

    a: float = size(DEPTH, 8)
    c: float = size(HALF_LENGTH, 16, Text("表面での長さの半分", "along the surface"))
    t: float = size(THICKNESS, 20)
    W: float = size(WIDTH, 200)

    @property
    def _long(self) -> bool:
        return self.a / self.c < _FITTED.low and not _FITTED.holds(self.a / self.c)

    def cautions(self, a: float) -> list[Text]:
        if not self._long:
            return []
        # An endless surface crack is an edge crack, whose F is known well.
        ratios, bent = np.linspace(self.a, a, 20) / self.t, self.load == "moment"
        fit = intensity.surface_crack_bending if bent else intensity.surface_crack
        edge = intensity.edge_crack_bending if bent else intensity.edge_crack
        errors = 100 * (fit(ratios, 1e9 * ratios, 1.0, np.inf)[0] / edge(ratios) - 1)
        worst = int(np.abs(errors).argmax())
        caution = Text(
            "a/c < 0.2 では式は外挿です。a/c → 0 の極限で、最深点の K の誤差は a/t = {depth} で "
            "{error} % です。表面点は未検証です。上限は edge_crack で求められます",
            "below a/c = 0.2 the formula is extrapolated: as a/c → 0, K at the deepest point is "
            "out by {error} % at a/t = {depth}, and the surface point is unchecked; edge_crack "
            "gives an upper bound",
        )
        return [caution.format(error=f"{errors[worst]:+.1f}", depth=short(ratios[worst], 2))]

    def _elliptical(
        self, formula: Callable[[Real, Real, float, float], Pair], section: Callable[[Real], Real]
    ) -> Elliptical:
        """`section` gives the ligament's stress from the cracked share of the plate."""
        t, width, (depth, aspect, length) = self.t, self.W, self.ranges
        if not self._long:  # so that a life never runs into that less certain range unawares
            aspect = _FITTED

        def reference(a: Real, c: Real) -> Real:
            return section(ligament.surface_share(a, c, t, width))

        return Elliptical(
            lambda a, c: formula(a, c, t, width), aspect, t, width, depth, length, reference
        )

    @property
    def wall(self) -> Wall:
        plate: dict[str, Any] = {"thickness": self.t, "width": self.W}

        def reference(membrane: float, bending: float, a: Real, c: Real) -> Real:
            return ligament.restrained(membrane, bending, ligament.surface_share(a, c, **plate))

        return Wall(
            self.t,
            partial(intensity.surface_crack, **plate),
            reference,
            partial(intensity.surface_crack_bending, **plate),
            partial(weight_functions.surface_crack, **plate),
            aspect=self.ranges[1],
        )

    def draw(self, d: Drawing) -> None:
        """Draw the plate one unit thick. A wide plate is drawn narrower than it is."""
        a = legible(self.a / self.t, 0.12)
        c = min(a * self.c / self.a, 4)
        wide = min(max(self.W / self.t / 2, 2 * c, 0.5), max(1.7, 1.5 * c))
        half = wide if d.tall or d.icon else 1.2
        at = views.Section(d, half + wide, 1, flat=True)
        d.polygon(rectangle(half, 0.5))
        d.slit((0, 0.5), (0, 0.5 - a), mouth=True)
        views.load_ends(d, half, 0.5, bending=self.load == "moment")
        front = arc(0, 0, 1, 180, 360) * (c, a) + (0, 0.5)
        body = rectangle(wide, 0.5)
        d.hatch(at.ring(np.vstack([body[:3], front[::-1], body[3:]])))
        d.face(at.ring(front))
        d.polygon(at.ring(body))
        d.measure((0, 0.5), (0, 0.5 - a), "a", self.a, "e", 18)
        d.measure(at(-c, 0.5), at(c, 0.5), "2c", 2 * self.c, "n", 10)
        d.measure(at(-wide, -0.5), at(wide, -0.5), "W", self.W, "s", 10)
        d.measure(at(wide, -0.5), at(wide, 0.5), "t", self.t, "e", 10)


class SurfaceCrack(Surface):
    gallery_number = 16
    caption = Text("半だ円表面き裂の引張り", "Surface crack in tension")
    short_name = Text("表面き裂", "Surface")
    equation = "F = (M1 + M2(a/t)² + M3(a/t)⁴)·g·fφ·fw/√Q"
    nominal_stress = "σ = P/(Wt)"
    load = "force"
    stress_fields = ANY_FIELD

    geometry: Literal["surface_crack"]

    @property
    def shape(self) -> Elliptical:
        return self._elliptical(intensity.surface_crack, ligament.net_section)

    def stress_per_load(self) -> float:
        return 1 / (self.W * self.t)


class SurfaceCrackBending(Surface):
    gallery_number = 17
    caption = Text("半だ円表面き裂の曲げ", "Surface crack in bending")
    short_name = Text("表面 曲げ", "Surface bend")
    equation = "F = H·(M1 + M2(a/t)² + M3(a/t)⁴)·g·fφ·fw/√Q"
    nominal_stress = "σ = 6M/(Wt²)"
    load = "moment"
    stress_fields = ("attachment", "residual")

    geometry: Literal["surface_crack_bending"]

    @property
    def shape(self) -> Elliptical:
        return self._elliptical(intensity.surface_crack_bending, ligament.bent)

    def stress_per_load(self) -> float:
        return 6 / (self.W * self.t**2)
