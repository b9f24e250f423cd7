"""Drawings of a shell: the upper half of its section, above the axis.

The wall is drawn thicker than life, and the radial scale may differ from the axial one.
"""

from dataclasses import dataclass

import numpy as np

from hipet86.calc.stress.shell_heads import Head
from hipet86.calc.stress.shell_model import ShellSolution
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words, join
from hipet86.core.units import DEGREES_APART
from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import DIMENSION, LOAD, OUTLINE, SUPPORT, Sketch
from hipet86.forms.case import Model
from hipet86.handbook.members import symbols
from hipet86.handbook.members.report import series
from hipet86.programs.shell.case import Couple, Ring, SelfWeight, ShellCase, Span
from hipet86.programs.shell.head_sketches import bulge, draw_head, face

_HALF_WALL = 4  # dots, of the thickest wall
_PRESSURE_HEIGHT = 18
_ARROWS_ACROSS = 26
_DEFORMED_HEIGHT = 24
_UNITS = {"P": "N/mm", "M": "N·mm/mm", "T": DEGREES_APART}  # loads are per mm of circumference
_ROOM_TO_BULGE = 1.04  # of the length, over a graph
_LOW_WALL = 0.8  # of the largest radius: under a lower wall, the arrows leave no room for words
_MOST_LABELLED_SPANS = 6


@dataclass(frozen=True)
class _Meridian:
    """Both ends of every span in turn."""

    x: Array
    r: Array
    half: Array  # of the wall, in dots
    pressure: Array

    @classmethod
    def of(cls, spans: tuple[Span, ...]) -> "_Meridian":
        joints = np.cumsum([0.0, *(span.length for span in spans)])
        r = np.ravel([span.ends("radius") for span in spans])
        h = np.ravel([span.ends("thickness") for span in spans])
        pressure = np.ravel([span.ends("pressure") for span in spans])
        half = np.maximum(_HALF_WALL * h / h.max(), 1.5)
        return cls(np.repeat(joints, 2)[1:-1], r, half, pressure)

    def at(self, x: float, side: float = 0, clear: float = 0) -> tuple[float, float, float, float]:
        """On the outer face for side 1 and the inner for -1, `clear` dots away from it."""
        r, half = (float(np.interp(x, self.x, values)) for values in (self.r, self.half))
        return x, r, 0.0, side * (half + clear)

    def draw(self, sketch: Sketch, head: Head | None = None) -> None:
        outer = np.column_stack([self.x, self.r, 0 * self.x, self.half])
        sketch.section(np.vstack([outer, outer[::-1] * (1, 1, 1, -1)]), spacing=4)
        for end in (0,) if head else (0, -1):
            sketch.line([(self.x[end], 0), (self.x[end], self.r[end], 0, -self.half[end])])
        sketch.centre_line((0, 0), (self.x[-1] + (head.depth if head else 0), 0), 12)


def structure(case: ShellCase, deformed: ShellSolution | None = None) -> Sketch:
    """With `deformed` it is drawn to stand over a graph, whose x runs over its `x_range`."""
    wall, head = _Meridian.of(case.span), case.head_shape
    length = float(wall.x[-1])
    reach = (length + head.depth) * _ROOM_TO_BULGE if head else length
    sketch = Sketch("graph" if deformed else "stretch", (0.0, reach), units=_UNITS)
    wall.draw(sketch, head)
    if head:
        _draw_head(sketch, wall, head, case.span[-1].ends("thickness")[1])
    for support in symbols.legible(case.support, lambda item: item.x, length):
        centre, half = wall.at(support.x), wall.at(support.x, 1)[3]
        symbols.draw_support(sketch, support, centre, half, reach, above=True)
    _draw_pressure(sketch, wall)
    _draw_loads(sketch, case, wall)
    if deformed:
        _draw_deformed(sketch, wall, deformed)
    else:
        joints = np.append(wall.x[::2], length)
        if head and head.depth:
            joints = np.append(joints, length + head.depth)
        symbols.draw_lengths(sketch, joints, 0, 0)
    for x in case.holds:
        _draw_axial_hold(sketch, wall, x, 4 if deformed else 9)
    for index, span in enumerate(case.span if len(case.span) <= _MOST_LABELLED_SPANS else ()):
        _label_span(sketch, wall, span, float(wall.x[2 * index]), bool(deformed))
    return sketch


def _label_span(sketch: Sketch, wall: _Meridian, span: Span, start: float, deformed: bool) -> None:
    middle, (left, right) = start + span.length / 2, span.ends("radius")
    low = (left + right) / 2 < _LOW_WALL * wall.r.max()
    wide = middle + 0.2 * span.length * (right - left) / (max(left, right) or 1.0)
    sizes = f"r={_pair((left, right))} h={_pair(span.ends('thickness'))}"
    sketch.label((wide, 0), sizes, "n", DIMENSION, optional=True)
    loads = [f"p={_pair(span.ends('pressure'))}"] * any(span.ends("pressure"))
    loads += [f"dT={short(span.dT)}"] * bool(span.dT) + [f"T={short(span.T)}"] * bool(span.T)
    if low and loads:
        side = "n" if left == right else "nw" if left < right else "ne"
        above = wall.at(middle, 1, _DEFORMED_HEIGHT - _HALF_WALL if deformed else 2)
        sketch.label(above, " ".join(loads), side, LOAD, optional=True)
    else:
        sketch.label((middle, 0, 0, 16), " ".join(loads), "n", LOAD, optional=True)


def _draw_head(sketch: Sketch, wall: _Meridian, head: Head, beside: float) -> None:
    """`beside` is the thickness of the wall that it joins."""
    half = float(np.clip(wall.half[-1] * head.thickness / beside, 1.5, 2 * _HALF_WALL))
    draw_head(sketch, head, wall.x[-1], half, wall.half[-1])
    height = _PRESSURE_HEIGHT * wall.pressure[-1] / (np.abs(wall.pressure).max() or 1.0)
    s = np.array([0.62, 0.85]) * head.length
    for at in face(head, wall.x[-1], s, -half - 1) if abs(height) >= 3 else ():
        dx, dy = -at[2:] * height / (half + 1)
        sketch.arrow(at, (dx, dy), from_point=height < 0)


def _draw_axial_hold(sketch: Sketch, wall: _Meridian, x: float, drop: float) -> None:
    """Two arrowheads that pinch the axis, a line up to the wall, and words `drop` dots below."""
    jaw = np.array([(0, 0), (8, 4), (8, -4), (0, 0), (8, 2), (8, -2), (0, 0)])
    sketch.symbol((x, 0), [jaw, jaw * (-1, 1)])
    if wall.x[0] < x < wall.x[-1]:
        sketch.line([(x, 0), wall.at(x, -1)], SUPPORT, Dash.DASHED)
    sides = "se sw" if x < wall.x[-1] / 2 else "sw se"
    words = Text("軸方向の支持", "held axially")
    sketch.label((x, 0, 0, -drop), words, sides, SUPPORT, optional=True)


def _pair(ends: tuple[float, float]) -> str:
    return short(ends[0]) + ("" if ends[0] == ends[1] else f"→{short(ends[1])}")


def _near_apex(wall: _Meridian, x: float) -> bool:
    """There an arrow would cross the axis."""
    return not wall.r.all() and wall.at(x)[1] < 0.4 * wall.r.max()


def _draw_pressure(sketch: Sketch, wall: _Meridian, arrows: int = _ARROWS_ACROSS) -> None:
    greatest = np.abs(wall.pressure).max()
    for x in (np.arange(arrows) + 0.5) / arrows * wall.x[-1] if greatest else ():
        height = _PRESSURE_HEIGHT * float(np.interp(x, wall.x, wall.pressure)) / greatest
        if abs(height) >= 3 and not _near_apex(wall, x):
            sketch.arrow(wall.at(x, -1, 1), (0, height), from_point=height < 0)


def _draw_loads(sketch: Sketch, case: ShellCase, wall: _Meridian) -> None:
    length = float(wall.x[-1])
    rings = [load for load in case.load if not isinstance(load, SelfWeight)]
    for load in symbols.legible(rings, lambda item: item.x, length):
        if isinstance(load, Ring):
            symbols.draw_force(sketch, wall.at(load.x, 1), load.P < 0, f"P={short(load.P)}", 26)
        else:
            symbols.draw_couple(sketch, wall.at(load.x), load.M < 0, f"M={short(load.M)}")
    for weight in (load for load in case.load if isinstance(load, SelfWeight)):
        arrow = "←" if weight.towards == "left" else "→"
        words: Words = join("", [arrow, SelfWeight.caption])
        height = wall.r[0] / 2 if wall.r[0] > wall.r.max() / 2 else wall.r.max()
        sketch.label((0, height, 4, 0), words, "e se ne", LOAD, optional=True)
    if case.closed and not case.head and wall.r[-1]:
        cap = arc(0, 0, 1, 0, 90)
        sketch.line([(length, y * wall.r[-1], 18 * x, 0) for x, y in cap], OUTLINE, Dash.DASHED)
    if case.axial_force:
        pulls = case.axial_force > 0
        sketch.arrow(wall.at(length), (24 if pulls else -24, 0), from_point=pulls)
        above = (length, wall.r[-1], 26, _HALF_WALL + 2)
        sketch.label(above, f"F={short(case.axial_force)}", "nw", LOAD, optional=True)


def _draw_deformed(sketch: Sketch, wall: _Meridian, solution: ShellSolution) -> None:
    """The spans show their radial displacement, and a head its axial one too."""
    radial = series(solution.radial_displacement)
    x = radial.x
    points = np.column_stack([x, np.interp(x, wall.x, wall.r), 0 * x, radial.y])
    if solution.head:
        points = np.vstack([points, bulge(solution.head)])
    moved = np.hypot(*points[:, 2:].T)
    peak = moved.max() if solution.head else radial.y[moved.argmax()]
    points[:, 2:] = points[:, 2:] / (abs(peak) or 1.0) * _DEFORMED_HEIGHT
    sketch.line(points, Colour.YELLOW)
    words = Text("変形(拡大) 最大 {w} mm", "deformed (enlarged), peak {w} mm")
    top = (wall.x[-1] / 2, wall.r.max(), 0, _DEFORMED_HEIGHT + 1)
    sketch.label(top, words.format(w=short(peak, 4)), "n ne nw", Colour.YELLOW)


def span_sketch(span: Span) -> Sketch:
    """One span, with the names of its dimensions."""
    wall = _Meridian.of((span,))
    sketch = Sketch("stretch")
    wall.draw(sketch)
    _draw_pressure(sketch, wall, 7)
    length, (left, right) = span.length, span.ends("radius")
    sketch.dimension((0, 0), (length, 0), Text("長さ", "length"), "s", 12)
    sketch.dimension((0, 0), (0, left), Text("半径", "radius"), "w", 18)
    sketch.dimension((length, 0), (length, right), Text("右端", "right"), "e", 18)
    sketch.leader(wall.at(length * 0.3, 1), (10, 20), Text("板厚", "thickness"))
    if wall.pressure.any():
        # Below the lower arrows of a cone, which the word would otherwise run into.
        _, radius, _, drop = wall.at(
            length * (0.85 if right < left else 0.15), -1, _PRESSURE_HEIGHT
        )
        under = (length / 2, radius, 0, drop)
        sketch.label(under, Text("圧力", "pressure"), "s", LOAD, optional=True)
    return sketch


def load_picture(model: type[Model]) -> Sketch:
    """A stub of shell under the kind of load, for the gallery."""
    wall = _Meridian.of((Span(length=3, radius=1, thickness=0.1),))
    sketch = Sketch()
    wall.draw(sketch)
    if model is Ring:
        symbols.draw_force(sketch, wall.at(1.5, 1), False, "P", 26)
    elif model is Couple:
        symbols.draw_couple(sketch, wall.at(1.5), False, "M")
    else:
        tip = sketch.arrow((2, 1, 0, 16), (-40, 0), from_point=True)
        sketch.label(tip, "g", "w", LOAD)
    return sketch
