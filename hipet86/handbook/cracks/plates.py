"""Through cracks in flat plates."""

from functools import partial
from typing import ClassVar, Literal

import numpy as np

from hipet86.calc.crack import intensity, ligament, weight_functions
from hipet86.calc.crack.intensity import Geometry, Range
from hipet86.calc.crack.stress_field import Wall
from hipet86.core.text import Text
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import LOAD, SUPPORT, around
from hipet86.handbook.cracks import views
from hipet86.handbook.cracks.crack import (
    ANY_FIELD,
    DOUBTFUL,
    HALF_LENGTH,
    LENGTH,
    REMOTE,
    WIDTH,
    Load,
    ThroughCrack,
    needed,
    size,
    thickness,
)
from hipet86.handbook.drafting import Drawing, legible
from hipet86.handbook.ranges import check_range


class Strip(ThroughCrack):
    """A plate W wide and B thick, pulled by a force unless a kind says otherwise."""

    nominal_stress = "σ = P/(BW)"
    load: ClassVar[Load | None] = "force"

    a: float = size(LENGTH, 15)
    W: float = size(WIDTH, 60)
    B: float | None = thickness()

    def stress_per_load(self) -> float:
        return 1 / (needed(self.B, "B") * self.W)


class CentreCrack(Strip):
    gallery_number = 1
    caption = Text("中央き裂の引張り", "Centre crack in tension")
    short_name = Text("中央き裂", "Centre crack")
    equation = "F = (1 - 0.025α² + 0.06α⁴)√sec(πα/2), α = 2a/W"
    ranges = (Range("2a/W"),)
    source = "Feddersen, Tada"
    stress_fields = ("profile", "residual")

    geometry: Literal["centre_crack"]
    a: float = size(HALF_LENGTH, 10)

    @property
    def shape(self) -> Geometry:
        return self._geometry(intensity.centre_crack, self.W / 2, ligament.net_section)

    @property
    def wall(self) -> Wall:
        """Half of the strip, from its centre: the other half is its mirror image."""
        shape, half = self.shape, self.W / 2
        return Wall(
            half,
            shape.factor,
            lambda membrane, _, a: membrane * shape.reference(a),
            weighted=partial(weight_functions.centre_crack, width=self.W),
            deepest=weight_functions.CENTRE_DEEPEST * half,
        )

    def draw(self, d: Drawing) -> None:
        views.strip(d, self.W, self.B)
        views.tension(d)
        views.through_crack(d, 0, legible(2 * self.a / self.W) / 2, self.a)


class Edge(Strip):
    """A strip with one edge crack, and ends that are free to rotate."""

    @property
    def wall(self) -> Wall:
        width = self.W
        return Wall(
            width,
            lambda a: intensity.edge_crack(a / width),
            lambda membrane, bending, a: ligament.pinned(membrane, bending, a / width),
            lambda a: intensity.edge_crack_bending(a / width),
            partial(weight_functions.edge_crack, width=width),
            weight_functions.EDGE_DEEPEST * width,
        )


class EdgeCrack(Edge):
    gallery_number = 2
    caption = Text("片側き裂の引張り", "Edge crack in tension")
    short_name = Text("片側き裂", "Edge crack")
    equation = "F = √(tanθ/θ)[0.752 + 2.02a/W + 0.37(1 - sinθ)³]/cosθ, θ = πa/2W"
    ranges = (Range("a/W"),)
    source = "Tada"
    stress_fields = ANY_FIELD

    geometry: Literal["edge_crack"]

    @property
    def shape(self) -> Geometry:
        return self._geometry(intensity.edge_crack, self.W, ligament.pulled_at_centre)

    def draw(self, d: Drawing) -> None:
        views.strip(d, self.W, self.B)
        views.tension(d)
        views.edge_crack(d, -0.5, legible(self.a / self.W), self.a)


class EdgeCrackBending(Edge):
    gallery_number = 3
    caption = Text("片側き裂の純曲げ", "Edge crack in pure bending")
    short_name = Text("片側 曲げ", "Edge bending")
    equation = "F = √(tanθ/θ)[0.923 + 0.199(1 - sinθ)⁴]/cosθ, θ = πa/2W"
    nominal_stress = "σ = 6M/(BW²)"
    ranges = (Range("a/W"),)
    source = "Tada"
    load = "moment"
    stress_fields = ("attachment", "residual")

    geometry: Literal["edge_crack_bending"]

    @property
    def shape(self) -> Geometry:
        return self._geometry(intensity.edge_crack_bending, self.W, ligament.bent)

    def stress_per_load(self) -> float:
        return 6 / self.W * super().stress_per_load()

    def draw(self, d: Drawing) -> None:
        h = views.HALF_HEIGHT[d.format]
        views.strip(d, self.W, self.B)
        d.bend((0, h), 145, 35, "e")
        d.bend((0, -h), 215, 325)
        views.edge_crack(d, -0.5, legible(self.a / self.W), self.a)


class DoubleEdgeCrack(Strip):
    gallery_number = 4
    caption = Text("両側き裂の引張り", "Double edge cracks in tension")
    short_name = Text("両側き裂", "Double edge")
    equation = "F = (1 + 0.122cos⁴θ)√(tanθ/θ), θ = πa/W"
    ranges = (Range("2a/W"),)
    source = "Tada"

    geometry: Literal["double_edge_crack"]
    a: float = size(LENGTH, 12, Text("片側の長さ", "of each"))

    @property
    def shape(self) -> Geometry:
        return self._geometry(intensity.double_edge_crack, self.W / 2, ligament.net_section)

    def draw(self, d: Drawing) -> None:
        views.strip(d, self.W, self.B)
        views.tension(d)
        for side in (-0.5, 0.5):
            views.edge_crack(d, side, legible(2 * self.a / self.W, 0.1) / 2, self.a)


class CollinearCracks(ThroughCrack):
    gallery_number = 9
    caption = Text("一直線上の周期き裂", "Row of collinear cracks")
    short_name = Text("周期き裂", "Periodic row")
    equation = "F = √(tanθ/θ), θ = πa/W"
    nominal_stress = REMOTE
    ranges = (Range("2a/W"),)
    source = "Westergaard"

    geometry: Literal["collinear_cracks"]
    a: float = size(HALF_LENGTH, 15)
    W: float = size(Text("ピッチ", "Pitch"), 60)

    @property
    def shape(self) -> Geometry:
        return self._geometry(intensity.collinear_cracks, self.W / 2, ligament.net_section)

    def draw(self, d: Drawing) -> None:
        pitch = 0.32
        half = pitch * legible(2 * self.a / self.W, 0.12, 0.92) / 2
        views.wide_plate(d)
        views.through_crack(d, 0, half, self.a)
        for centre in (-pitch, pitch):
            d.slit((centre - half, 0), (centre + half, 0))
        d.measure((0, 0, 0, -3), (pitch, 0, 0, -3), "W", self.W, "s", 16)


class WedgeLoadedCrack(Strip):
    gallery_number = 10
    caption = Text("集中力で開く中央き裂", "Centre crack opened by forces")
    short_name = Text("集中力", "Wedge load")
    equation = "F = 2(1 - 0.5α + 0.957α² - 0.16α³)/[πα√(1-α)], α = 2a/W"
    ranges = (Range("2a/W"),)
    source = Text("便覧の近似式", "a handbook fit")
    specimen = True

    geometry: Literal["wedge_loaded_crack"]
    a: float = size(HALF_LENGTH, 15)

    @property
    def shape(self) -> Geometry:
        return self._geometry(intensity.wedge_loaded_crack, self.W / 2, ligament.net_section)

    def draw(self, d: Drawing) -> None:
        views.strip(d, self.W, self.B)
        length = {"icon": 17, "wide": 20, "tall": 34}[d.format]
        for way in (-1, 1):
            tip = d.arrow((0, 0, 0, 3 * way), (0, length * way), from_point=True)
            d.note(np.add(tip, (0, 0, 2, -6 * way)), "P", "e", LOAD)
        views.through_crack(d, 0, legible(2 * self.a / self.W) / 2, self.a, length + 10)


class EccentricCrack(Strip):
    gallery_number = 11
    caption = Text("偏心き裂の引張り", "Eccentric crack in tension")
    short_name = Text("偏心き裂", "Eccentric")
    equation = "F = (1 - 0.025λ² + 0.06λ⁴ - γλ¹¹)√[sec(πλ/2)sin u/u], λ = a/b, u = 2λ(1 - 2b/W)"
    ranges = (Range("a/b"), Range("b/W", 0.1, 0.5, open_end=False))
    source = Text("便覧の近似式 (縁に近い側の先端)", "a handbook fit, for the tip nearer the edge")

    geometry: Literal["eccentric_crack"]
    a: float = size(HALF_LENGTH, 9)
    b: float = size(
        Text("縁からの距離", "From edge"),
        18,
        Text("近い縁からき裂の中心まで", "from the nearer edge to the crack's centre"),
    )

    @property
    def shape(self) -> Geometry:
        formula = partial(intensity.eccentric_crack, b_over_width=self.b / self.W)
        return self._geometry(formula, self.b, ligament.net_section)  # the near one yields first

    def check_body(self) -> None:
        check_range(self.ranges[1], self.b, self.W, "b")

    def cautions(self, a: float) -> list[Text]:
        return [DOUBTFUL.format(where="a/b > 0.8")] if a / self.b > 0.8 + 1e-9 else []

    def draw(self, d: Drawing) -> None:
        b = self.b / self.W
        half = b * legible(self.a / self.b, 0.25, 0.92)
        views.strip(d, self.W, self.B)
        views.tension(d)
        views.through_crack(d, 0.5 - b, half, self.a, 12 if d.tall else 10)
        d.measure((0.5 - b, 0, 0, -3), (0.5, 0), "b", self.b, "s", 12)
        if not d.icon:
            d.line(around((0.5 - b + half, 0), arc(0, 0, 4)[::4]), SUPPORT)
