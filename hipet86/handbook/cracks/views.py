"""The parts that several cracks' drawings share.

A plate is drawn face on, one unit wide. A solid is drawn in two views: of its loaded side, and of
the section through the crack.
"""

import numpy as np

from hipet86.core.numbers import Array
from hipet86.drawing.scene import Dash
from hipet86.drawing.sketch import OUTLINE, Points, anchored
from hipet86.handbook.drafting import Drawing, figure, rectangle

HALF_HEIGHT = {"icon": 0.26, "wide": 0.3, "tall": 0.56}


def strip(d: Drawing, width: float, thickness: float | None, dash: Dash = Dash.SOLID) -> None:
    """The outline of a strip, with its width and any thickness written on it."""
    h = HALF_HEIGHT[d.format]
    d.polygon(rectangle(0.5, h), OUTLINE, dash)
    level = (-h, 0, 22 if d.tall else 8)
    d.measure((-0.5, *level), (0.5, *level), "W", width, "n", 0)
    if thickness:
        d.note((0.5, h, -2, -2), figure("B", thickness), "sw")


def tension(d: Drawing, clear: float = 0) -> None:
    """Arrows that pull on a plate's top and bottom, `clear` dots away from them."""
    h, x = HALF_HEIGHT[d.format], 0.44
    top, bottom = ((x, h, 0, clear), (-x, h, 0, clear)), ((-x, -h, 0, -clear), (x, -h, 0, -clear))
    d.pull([top, bottom], 5 if d.icon else 7)


def wide_plate(d: Drawing) -> None:
    """A piece of a plate that has no edges, in tension."""
    d.polygon(d.torn(0.5, HALF_HEIGHT[d.format]))
    tension(d, 2 if d.icon else 4)


def through_crack(d: Drawing, centre: float, half: float, a: float, gap: float = 14) -> None:
    """A crack with two tips, dimensioned 2a."""
    d.slit((centre - half, 0), (centre + half, 0))
    d.measure((centre - half, 0), (centre + half, 0), "2a", 2 * a, "n", gap)


def edge_crack(d: Drawing, edge: float, length: float, a: float) -> None:
    """A crack that runs inwards from the edge at x = `edge`, dimensioned a."""
    tip = (edge - np.sign(edge) * length, 0)
    d.slit((edge, 0), tip, mouth=True)
    d.measure((edge, 0), tip, "a", a, "n", 12)


class Section:
    """Moves points from round the origin to the section's place, beside or under the side view."""

    def __init__(self, d: Drawing, across: float, down: float, *, flat: bool = False) -> None:
        """A `flat` section goes under even in a gallery tile, and has a dimension on top."""
        beside = (across, 0, d.arrow_length + (5 if d.icon else 96), 0)
        under = (0, -down, 0, -5 if d.icon else -48 if flat else -20)
        self._origin = np.array(under if d.tall or (flat and d.icon) else beside)

    def __call__(self, x: float, y: float) -> Array:
        return np.asarray(self._origin + np.array([x, y, 0, 0]))

    def ring(self, points: Points) -> Array:
        return np.asarray(anchored(points) + self._origin)


def load_ends(d: Drawing, x: float, y: float, *, bending: bool, clear: float = 0) -> None:
    """Tension, or a couple that stretches the top, on the ends of a side view."""
    if bending:
        d.bend((-x, 0), 130, 230, "w")
        d.bend((x, 0), 50, -50)
    else:
        y *= 0.72
        left, right = (
            ((-x, y, -clear, 0), (-x, -y, -clear, 0)),
            ((x, -y, clear, 0), (x, y, clear, 0)),
        )
        d.pull([left, right], 3)


def cross_hairs(d: Drawing, at: Section, x: float, y: float) -> None:
    """A section's two centre lines, of these half lengths."""
    if not d.icon:
        d.centre_line(at(-x, 0), at(x, 0), 4)
        d.centre_line(at(0, -y), at(0, y), 4)
