"""Drawings of the shapes, lying along x and one unit wide. A dot marks the peak stress."""

from dataclasses import dataclass, field
from math import acos, sqrt

import numpy as np

from hipet86.core.numbers import Array
from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.shapes import arc, arrowhead
from hipet86.drawing.sketch import DIMENSION, OUTLINE, Point
from hipet86.handbook.drafting import Drawing, figure, legible, rectangle

_FLIP_X, _FLIP_Y = np.array([-1, 1]), np.array([1, -1])


@dataclass
class Part(Drawing):
    """The drawing of a notched part, with the sizes that it is to show."""

    sizes: dict[str, float] = field(default_factory=dict)
    x: float = 0.0  # the two ratios of its fit
    y: float = 0.0
    load: str = "tension"
    round: bool = False
    half: float = 1.0  # of its length
    axis: float = 0.0  # where the load acts

    def across(self, key: str, x: float, low: float, high: float, letter_at: Point = ()) -> None:
        """A dimension within the body, lettered under the centre line if there is room."""
        if self.icon:
            return
        self.dimension((x, low), (x, high), "", "e", 0)
        words = figure(key, self.sizes[key])
        if high - low < 0.35 * self.half:
            self.note((x, low if x else -0.5), words, "s")
        else:
            self.note(
                letter_at if len(letter_at) else (x, self.axis), words, "sw" if x > 0 else "se"
            )

    def width(self) -> None:
        self.across("D", 0.14 - self.half, -0.5, 0.5)

    def radius(self, point: Point, lean: float) -> None:
        """A leader from above the part, leaning `lean` to the right for each unit of rise."""
        if self.icon:
            return
        tail = (point[0] + lean * (0.5 - point[1]), 0.5, 12 * lean, 12)
        self.line([point, tail], DIMENSION)
        self.symbol(point, [arrowhead((-lean, -1))], DIMENSION)
        self.note(tail, figure("r", self.sizes["r"]), "e" if lean > 0 else "w")

    def peak(self, *points: Point) -> None:
        for point in () if self.icon else points:
            self.symbol(point, [arc(0, 0, radius)[::4] for radius in (1, 2, 3)], Colour.MAGENTA)

    def body(self, *rings: Array) -> None:
        """An outline and its holes. A plate is tinted all over; a shaft is shaded by `barrel`."""
        if not self.round:
            self.hatch(*rings, colour=Colour.BLUE, spacing=6)
        for ring in rings:
            self.polygon(ring)

    def barrel(self, left: float, right: float, radius: float) -> None:
        """Lines that crowd towards the edges of a round part, as an engraver shades it."""
        for share in (0.88, 0.7, -0.45, -0.7, -0.88) if self.round else ():
            y = radius * share
            self.line([(left, y, 3, 0), (right, y, -3, 0)], Colour.BLUE)


def _flank(d: Part, depth: float) -> Array:
    """The curve from a root at x = 0 up to the edge on its left. The part grows to hold it."""
    radius = min(max(depth * d.sizes["r"] / d.sizes["h"], 0.03), 10 * depth)
    turn = np.linspace(0, acos(max(1 - depth / radius, 0)), 13)
    curve = np.column_stack([-np.sin(turn), 1 - np.cos(turn)]) * radius + (0, 0.5 - depth)
    d.half = max(d.half, 0.4 - 1.3 * curve[-1, 0])
    return np.vstack([curve, (curve[-1, 0], 0.5)])


def _notched_edge(d: Part, depth: float) -> tuple[Array, float]:
    """The top edge from left to right, dimensioned; and half the width of the notch's mouth."""
    flank = _flank(d, depth)
    left, mouth = np.vstack([(-d.half, 0.5), flank[::-1]]), float(-flank[-1, 0])
    d.measure((0, 0.5 - depth), (mouth, 0.5), "h", d.sizes["h"], "e", 16)
    on_arc = flank[(len(flank) - 1) // 3] * _FLIP_X
    d.radius(on_arc, -0.4)
    d.peak((0, 0.5 - depth))
    return np.vstack([left, left[::-1] * _FLIP_X]), mouth


def two_notches(d: Part) -> None:
    depth = legible(d.x, 0.16, 0.64) / 2
    top, mouth = _notched_edge(d, depth)
    d.barrel(-d.half, -mouth, 0.5)
    d.barrel(mouth, d.half, 0.5)
    for way in (-1, 1):
        if d.round:
            d.line([(way * mouth, -0.5), (way * mouth, 0.5)])
    d.body(np.vstack([top, top[::-1] * _FLIP_Y]))
    d.width()
    d.across("d", 0, depth - 0.5, 0.5 - depth, (mouth * d.round, 0))
    d.peak((0, depth - 0.5))


def one_notch(d: Part) -> None:
    depth = legible(d.x, 0.1, 0.6)
    top, _ = _notched_edge(d, depth)
    d.axis = -depth / 2
    d.body(np.vstack([top, (d.half, -0.5), (-d.half, -0.5)]))
    d.width()
    d.across("d", 0, -0.5, 0.5 - depth)


def half_plane(d: Part) -> None:
    top, _ = _notched_edge(d, 0.4)
    torn = d.torn(d.half, 0.5)
    quarter = len(torn) // 4
    sides = np.vstack([torn[3 * quarter :], torn[: 2 * quarter]])
    d.body(np.vstack([np.pad(top[::-1], ((0, 0), (0, 2))), sides]))


def shoulder(d: Part) -> None:
    step = legible(d.x, 0.16, 0.64) / 2
    flank = _flank(d, step)
    neck, face = 0.5 - step, float(flank[-1, 0])
    d.half = max(d.half, 0.65 - 1.5 * face)
    top = np.vstack([(-d.half, 0.5), flank[::-1], (d.half, neck)])
    d.barrel(-d.half, face, 0.5)
    d.barrel(0, d.half, neck)
    d.body(np.vstack([top, top[::-1] * _FLIP_Y]))
    if d.round:
        d.line([(face, -0.5), (face, 0.5)])
    d.width()
    d.across("d", d.half - 0.14, -neck, neck)
    d.measure((face, -0.5), (0.35, -neck), "h", d.sizes["h"], "e", 0)
    d.radius(flank[len(flank) // 2], 0.8)
    d.peak(flank[2], flank[2] * _FLIP_Y)
    if "L" in d.sizes:
        d.measure((-d.half, 0.5), (face, 0.5), "L", d.sizes["L"], "n", 10)


def _holed(d: Part, centre: float, a: float, b: float) -> None:
    """A plate with a hole whose semi-axes are a across it and b along it."""
    d.body(rectangle(d.half, 0.5), arc(0, 0, 1) * (b, a) + (0, centre))
    d.width()
    d.peak((0, centre + a), *[(0, -a)] * (centre == 0))


def round_hole(d: Part) -> None:
    radius = legible(d.x, 0.1, 0.88) / 2
    _holed(d, 0, radius, radius)
    d.measure((-radius, 0), (radius, 0), "d", d.sizes["d"], "n", 10, beyond=(0, 0.5))


def eccentric_hole(d: Part) -> None:
    c = legible(d.y, 0.18)
    radius, centre = c * legible(d.x, 0.25, 0.85), 0.5 - c
    _holed(d, centre, radius, radius)
    d.measure((0, centre), (0, 0.5), "c", d.sizes["c"], "e", 12, beyond=(radius, centre))
    d.radius((-0.7 * radius, centre + 0.7 * radius), -0.7)


def elliptical_hole(d: Part) -> None:
    a = legible(d.x, 0.24, 0.88) / 2
    b = a * legible(1 / d.y, 0.125, 1.2)
    _holed(d, 0, a, b)
    d.measure((0, 0), (0, a), "a", d.sizes["a"], "e", 12, beyond=(b, 0))
    d.measure((-b, 0), (b, 0), "2b", 2 * d.sizes["b"], "n", 10, beyond=(0, 0.5))


def cross_hole(d: Part) -> None:
    """The hole runs up the page, so its mouths are bites out of the outline."""
    radius = legible(d.x, 0.12) / 2
    bite = arc(0, 0, radius, 180, 0)
    bite[:, 1] = np.sqrt(0.25 - bite[:, 1] ** 2)
    top = np.vstack([(-d.half, 0.5), bite, (d.half, 0.5)])
    d.barrel(-d.half, -radius, 0.5)
    d.barrel(radius, d.half, 0.5)
    for way in (-1, 1):
        d.line([(way * radius, -0.5), (way * radius, 0.5)], OUTLINE, Dash.DASHED)
    d.body(np.vstack([top, top[::-1] * _FLIP_Y]))
    d.centre_line((0, -0.5), (0, 0.5), 4)
    d.width()
    d.measure((-radius, 0.5), (radius, 0.5), "d", d.sizes["d"], "n", 12)
    # In torsion the peak is 45° round the rim.
    turned = radius / sqrt(2) * (d.load == "torsion")
    d.peak((turned, sqrt(0.25 - radius**2 + turned**2)))
