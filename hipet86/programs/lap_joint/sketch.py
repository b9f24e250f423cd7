"""The joint, and its weld enlarged."""

import numpy as np

from hipet86.core.numbers import Array, short
from hipet86.drawing.page import Panel, Stack
from hipet86.drawing.scene import Colour
from hipet86.drawing.sketch import OUTLINE, SUPPORT, Sketch
from hipet86.programs.lap_joint.case import SIDES, LapJointCase


def side_view(case: LapJointCase) -> Sketch:
    sketch, half, t = Sketch(), case.overlap / 2, case.thickness
    end = half + case.free_length
    for way in (-1, 1):
        sketch.polygon(way * np.array([(-half, 0), (end, 0), (end, t), (-half, t)]))
        ticks = [[(0, y), (5 * way, y - 5)] for y in (-6, 0, 6, 12)]
        sketch.symbol((way * end, way * t / 2), [[(0, -12), (0, 12)], *ticks], SUPPORT)
    sketch.label(sketch.arrow((end, t / 2, 6, 0), (24, 0), from_point=True), "P", "e", Colour.RED)
    sketch.dimension((-half, -t), (half, -t), short(case.overlap), "s", 8)
    sketch.dimension((half, 0), (end, 0), short(case.free_length), "s", 8, beyond=(0, -t))
    return sketch


def _upper_face(case: LapJointCase, reach: float) -> Array:
    """From left to right."""
    top = case.thickness + case.root_radius
    banks = [curve for name, curve in case.joint.dent().items() if case.plunge and "bank" in name]
    points = np.vstack([(-reach, top), (reach, top), *(b(np.linspace(0, 1, 9)) for b in banks)])
    return np.asarray(points[points[:, 0].argsort()])


def weld_sketch(case: LapJointCase, dimensioned: bool = True) -> Sketch:
    case.check_geometry()
    sketch, top = Sketch(), case.thickness + case.root_radius
    reach = min(1.5 * max(case.advancing.start, case.retreating.start), case.overlap / 2)
    if case.plunge:
        reach = max(reach, case.shoulder / 2 + 0.75 * case.thickness)
    for name, curve in case.joint.outline().curves.items():
        if name.endswith(tuple(SIDES)):
            points = curve(np.linspace(0, 1, 2 if "flat" in name else 20))
            points[:, 0] = np.clip(points[:, 0], -reach, reach)
            sketch.line(points, Colour.CYAN)
    sketch.line([(-reach, -top), (reach, -top)], OUTLINE)
    upper = _upper_face(case, reach)
    sketch.line(upper, OUTLINE)
    sketch.centre_line((0, -top), (0, top), 3)
    for way, side in zip((-1, 1), SIDES.values(), strict=True):
        sketch.label((way * reach, -top / 2), side, "e" if way < 0 else "w", Colour.YELLOW)
    if not dimensioned:
        return sketch
    crest, face = case.retreating.crest, case.retreating.height + case.root_radius
    above = float(np.interp(crest, *upper.T))
    sketch.dimension((crest, face), (crest, above), short(above - face, 3), "e", 0)
    sketch.dimension(
        (-reach, case.root_radius), (-reach, top), "t=" + short(case.thickness), "w", 8
    )
    return sketch


def overview(case: LapJointCase) -> Panel:
    return Stack([side_view(case), weld_sketch(case)], [2, 3])
