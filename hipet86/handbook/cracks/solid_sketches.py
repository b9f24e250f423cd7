"""Drawings in two views, of the loaded side and of the section through the crack."""

import numpy as np

from hipet86.core.numbers import Array
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import LOAD, Points, anchored
from hipet86.handbook.cracks import solids
from hipet86.handbook.drafting import Drawing, figure, legible, rectangle


class _Section:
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


def _load_ends(d: Drawing, x: float, y: float, *, bending: bool, clear: float = 0) -> None:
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


def _cross_hairs(d: Drawing, at: _Section, x: float, y: float) -> None:
    if not d.icon:
        d.centre_line(at(-x, 0), at(x, 0), 4)
        d.centre_line(at(0, -y), at(0, y), 4)


def bar(d: Drawing, crack: solids.Bar) -> None:
    a, half = legible(crack.a / crack.R, 0.08, 0.92), 1.15 if d.icon else 1.6
    at = _Section(d, half + 1, 2)
    d.polygon(rectangle(half, 1))
    d.centre_line((-half, 0), (half, 0), 0)
    _load_ends(d, half, 1, bending=crack.load == "moment")
    rim = at.ring(arc(0, 0, 1))
    if isinstance(crack, solids.BarPennyCrack):
        front, ends = at.ring(arc(0, 0, a)), (0.0, a)
        d.slit((0, -a), (0, a))
        d.hatch(rim, front)
        d.face(front)
    else:
        front, ends = at.ring(arc(0, 0, 1 - a)), (1 - a, 1.0)
        for way in (1, -1):
            d.slit((0, way), (0, way * (1 - a)), mouth=True)
        d.hatch(front)
        d.face(rim, front)
    d.polygon(rim)
    _cross_hairs(d, at, 1, 1)
    d.measure(at(0, ends[0]), at(0, ends[1]), "a", crack.a, "e", 24, beyond=at(1, 0))
    d.measure(at(-1, 0), at(0, 1), "R", crack.R, "w")


def embedded(d: Drawing, crack: solids.EmbeddedEllipse) -> None:
    aspect = legible(crack.a / crack.c, 0.1, 1)
    c = min(0.95, 0.62 / aspect)
    a, half, wide = c * aspect, 0.8 if d.icon else 1.4, 1.4
    at = _Section(d, half + wide, 2)
    d.polygon(d.torn(half, 1))
    d.slit((0, -a), (0, a))
    _load_ends(d, half, 1, bending=False, clear=2 if d.icon else 4)
    front = at.ring(arc(0, 0, 1) * (c, a))
    body = at.ring(d.torn(wide, 1))
    d.hatch(body, front, spacing=6)
    d.polygon(body)
    d.face(front)
    _cross_hairs(d, at, c, a)
    d.measure(at(c, 0), at(0, a), "a", crack.a, "e", 24, beyond=at(wide, 0))
    d.measure(at(0, -a), at(c, 0), "c", crack.c, "s", 10, beyond=at(0, -1))


def surface(d: Drawing, crack: solids.Surface) -> None:
    """One unit thick. A wide plate is drawn narrower than it is."""
    a = legible(crack.a / crack.t, 0.12)
    c = a * crack.c / crack.a
    wide = min(max(crack.W / crack.t / 2, 2 * c, 0.5), max(1.7, 1.5 * c))
    half = wide if d.tall or d.icon else 1.2
    at = _Section(d, half + wide, 1, flat=True)
    d.polygon(rectangle(half, 0.5))
    d.slit((0, 0.5), (0, 0.5 - a), mouth=True)
    _load_ends(d, half, 0.5, bending=crack.load == "moment")
    front = arc(0, 0, 1, 180, 360) * (c, a) + (0, 0.5)
    body = rectangle(wide, 0.5)
    d.hatch(at.ring(np.vstack([body[:3], front[::-1], body[3:]])))
    d.face(at.ring(front))
    d.polygon(at.ring(body))
    d.measure((0, 0.5), (0, 0.5 - a), "a", crack.a, "e", 18)
    d.measure(at(-c, 0.5), at(c, 0.5), "2c", 2 * crack.c, "n", 10)
    d.measure(at(-wide, -0.5), at(wide, -0.5), "W", crack.W, "s", 10)
    d.measure(at(wide, -0.5), at(wide, 0.5), "t", crack.t, "e", 10)


def cylinder(d: Drawing, crack: solids.Cylinder) -> None:
    """The outer radius is one unit."""
    wall = legible(crack.t / (crack.R + crack.t / 2), 0.2 if d.icon else 0.1, 0.4)
    mean, half, dome = 1 - wall / 2, 1.0 if d.icon else 1.4, 0.4
    at = _Section(d, half + dome + 1 - 0.3 * d.icon, 2)
    cap = arc(0, 0, 1, -90, 90) * (dome, 1) + (half, 0)
    d.polygon(np.vstack([cap, -cap]))
    for x in (-half, half):
        d.line([(x, -1), (x, 1)])
    rim, bore = at.ring(arc(0, 0, 1)), at.ring(arc(0, 0, 1 - wall))
    if isinstance(crack, solids.CylinderAxialCrack):
        a = legible(crack.a / crack.R * (1.8 if d.icon else 1), 0.1, 0.9 * half)
        d.slit((-a, 0), (a, 0))
        d.measure((-a, 0), (a, 0), "2a", 2 * crack.a, "n")
        d.section(rim, bore, spacing=4)
        d.slit(at(-1, 0), at(wall - 1, 0), mouth=True)
    else:
        angle = legible(crack.a / crack.R * (1.8 if d.icon else 1), 0.1)
        a, sweep = float(np.sin(angle)), float(np.degrees(angle))
        d.slit((0, -a), (0, a))
        d.measure((0, -a), (0, a), "2a", 2 * crack.a, "e")
        cracked, whole = (180 - sweep, 180 + sweep), (sweep - 180, 180 - sweep)
        sectors = [
            at.ring(np.vstack([arc(0, 0, 1, *ends), arc(0, 0, 1 - wall, *ends)[::-1]]))
            for ends in (whole, cracked)
        ]
        d.section(sectors[0], spacing=4)
        d.face(sectors[1])
    length = 8 if d.icon else 15
    for turn in np.radians(np.arange(45, 360, 90) if d.icon else np.arange(22.5, 360, 45)):
        x, y = np.cos(turn), np.sin(turn)
        d.arrow(at(x * (1 - wall), y * (1 - wall)), (x * length, y * length))
    d.note(at(0, -0.3), "p", "c", LOAD)
    d.measure(at(0, 0), at(0, mean), "R", crack.R, "e", beyond=at(1, 0))
    if not d.icon:
        d.symbol(at(0, 0), [[(-3, 0), (3, 0)], [(0, -3), (0, 3)]])
        d.leader(at(0.866, -0.5), (22, -13), figure("t", crack.t))
