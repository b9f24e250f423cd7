"""The joint from the end, and in section."""

import numpy as np

from hipet86.core.numbers import short
from hipet86.drawing.page import Beside, Panel
from hipet86.drawing.scene import Colour
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import Sketch
from hipet86.programs.shrink_fit.case import PARTS, ShrinkFitCase

_COLOURS = {"shaft": Colour.CYAN, "insert": Colour.MAGENTA, "ring": Colour.GREEN}
_ANGLES = {"shaft": 45, "insert": 0, "ring": -45}
_SLIT = 2.5  # degrees to each side


def end_view(case: ShrinkFitCase, dimensioned: bool = True) -> Sketch:
    case.check_sizes()
    sketch, inner, outermost = Sketch(), 0.0, case.ring.diameter / 2
    for row, (key, part) in enumerate(case.parts.items()):
        radius = part.diameter / 2
        rings = [arc(0, 0, size) for size in (radius, inner) if size]
        if key == "insert" and case.insert:
            turn = 360 / case.insert.slits
            gap = min(_SLIT, turn / 6)
            spans = [
                (90 + n * turn + gap, 90 + (n + 1) * turn - gap) for n in range(case.insert.slits)
            ]
            rings = [np.vstack([arc(0, 0, radius, a, b), arc(0, 0, inner, b, a)]) for a, b in spans]
        sketch.hatch(*rings, colour=_COLOURS[key], angle=_ANGLES[key])
        for ring in rings:
            sketch.polygon(ring)
        if dimensioned:
            size = f"φ{short(part.diameter)}"
            sketch.dimension(
                (-radius, 0), (radius, 0), size, "s", 10 + 22 * row, beyond=(0, -outermost)
            )
        inner = radius
    return sketch


def side_view(case: ShrinkFitCase) -> Sketch:
    """The shaft lies level, and is pushed through."""
    case.check_sizes()
    sketch, inner, half = Sketch(), case.shaft.diameter / 2, case.width / 2
    reach = half + case.ring.diameter * 0.4
    sketch.polygon([(-reach, -inner), (reach, -inner), (reach, inner), (-reach, inner)])
    sketch.centre_line((-reach, 0), (reach, 0), 0)
    sketch.label(sketch.arrow((-reach, 0), (26, 0)), "F", "w", Colour.RED)
    for key, part in case.parts.items():
        radius, name = part.diameter / 2, PARTS[key] + f" {part.material} φ{short(part.diameter)}"
        for side in (1, -1) if key != "shaft" else ():
            box = np.array([(-half, inner), (half, inner), (half, radius), (-half, radius)])
            sketch.hatch(box * (1, side), colour=_COLOURS[key], spacing=3, angle=_ANGLES[key] or 45)
            sketch.polygon(box * (1, side))
        level = {"shaft": 0, "insert": (inner + radius) / 2, "ring": -(inner + radius) / 2}[key]
        sketch.line(
            [(reach if key == "shaft" else half, level), (reach, level, 10, 0)], Colour.YELLOW
        )
        sketch.label((reach, level, 10, 0), name, "e", _COLOURS[key])
        inner = radius
    return sketch


def overview(case: ShrinkFitCase) -> Panel:
    return Beside([end_view(case, dimensioned=False), side_view(case)], [1, 2])
