"""Drawings of a head: the upper half of its section, with the wall thicker than life."""

import numpy as np

from hipet86.calc.stress.shell_heads import Head, Torisphere
from hipet86.calc.stress.shell_model import HeadResponse
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.sketch import DIMENSION, Sketch
from hipet86.handbook.members.report import series

_STUB = 0.3  # of the radius: how much of the shell is shown beside the head
_HALF_WALL = 3  # dots
_DEFORMED = 20  # dots, of the largest displacement


def face(head: Head, start: float, s: Array, dots: float) -> Array:
    """Points that stand `dots` outside the meridian of a head at x = `start`."""
    x, r, sin, cos = head.at(s)
    return np.column_stack([start + x, r, -sin * dots, cos * dots])


def draw_head(sketch: Sketch, head: Head, start: float, half: float, wall: float) -> None:
    """It is 2 x `half` dots thick, on a wall of 2 x `wall`."""
    s = np.union1d(np.linspace(0, head.length, 40), np.linspace(0, head.length / 4, 20))
    outer, inner = face(head, start, s, half), face(head, start, s, -half)
    if not head.depth:
        outer[0, 3] = inner[0, 3] = wall
    sketch.section(np.vstack([outer, inner[::-1]]), spacing=4)


def bulge(head: HeadResponse) -> Array:
    """Points of the meridian with their displacements in mm, the axial one against the rim."""
    u, w = series(head.axial_displacement), series(head.radial_displacement)
    return np.column_stack([head.x(u.x), head.shape.at(u.x).r, u.y - u.y[0], w.y])


def head_picture(head: Head | None, radius: float = 1.0) -> Sketch:
    """On a stub of shell. Without a head, the open end."""
    radius = head.radius if head else radius
    sketch, left = Sketch(), -_STUB * radius
    corners = ((left, 1), (0, 1), (0, -1), (left, -1))
    sketch.section([(x, radius, 0, side * _HALF_WALL) for x, side in corners], spacing=4)
    sketch.centre_line((left, 0), (head.depth if head else 0, 0))
    if head:
        draw_head(sketch, head, 0, _HALF_WALL, _HALF_WALL)
    if not head or head.depth:
        sketch.line([(0, 0), (0, radius, 0, -_HALF_WALL)], dash=Dash.DASHED if head else Dash.SOLID)
    return sketch


def head_sketch(head: Head) -> Sketch:
    """With the names of its dimensions."""
    sketch = head_picture(head)
    sketch.leader(
        face(head, 0, np.array([0.8 * head.length]), _HALF_WALL)[0],
        (18, 8),
        Text("板厚", "thickness"),
    )
    if isinstance(head, Torisphere):
        knuckle = head.knuckle * head.knuckle_angle
        names = {
            knuckle / 2: Text("すみの半径", "knuckle radius"),
            (knuckle + head.length) / 2.4: Text("中央部の半径", "crown radius"),
        }
        for s, name in names.items():
            sketch.leader(face(head, 0, np.array([s]), _HALF_WALL)[0], (18, 10), name)
    elif head.depth:
        sketch.dimension((0, 0), (head.depth, 0), Text("深さ", "depth"), "s", 12)
    return sketch


def deformed_head(head: HeadResponse) -> Sketch:
    """In true proportion, with marks of the arc length that its graph goes by."""
    shape, points = head.shape, bulge(head)
    sketch, peak = head_picture(shape), float(np.hypot(*points[:, 2:].T).max())
    points[:, 0] -= head.start
    points[:, 2:] *= _DEFORMED / (peak or 1.0)
    sketch.line(points, Colour.YELLOW)
    for s, sides in ((0.0, "sw"), (shape.length, "nw")):
        at = face(shape, 0, np.array([s]), -_HALF_WALL - 2)[0]
        sketch.label(at - (0, 0, 0, 4 * (not s)), f"s={short(s, 4)}", sides, DIMENSION)
    words = Text("変形(拡大) 最大 {w} mm", "deformed, peak {w} mm").format(w=short(peak, 3))
    middle = (shape.depth - _STUB * shape.radius) / 2
    sketch.label((middle, 0, 0, -8), words, "s", Colour.YELLOW)
    return sketch
