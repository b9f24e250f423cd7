"""The part that is to be meshed."""

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.drawing.page import Panel, Stack
from hipet86.drawing.scene import Colour
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import Sketch
from hipet86.handbook.meshes.notch_model import Gusset, NotchModel
from hipet86.handbook.notches.sketches import notch_sketch


def gusset_sketch(part: Gusset, dimensioned: bool = True) -> Sketch:
    sketch, end, edge = Sketch(), part.length / 2, part.width / 2
    toe, top = part.gusset_length / 2, edge + part.gusset_height
    half = np.array([(-end, edge), (-toe, edge), (-toe, top), (toe, top), (toe, edge), (end, edge)])
    sketch.polygon(np.vstack([half, -half]))
    sketch.centre_line((-end, 0), (end, 0), 0)
    for side in (-1, 1):
        for level in (-0.7, 0, 0.7):
            sketch.arrow((side * end, level * edge), (14 * side, 0), from_point=True)
    sketch.symbol((toe, edge), [arc(0, 0, 5)], Colour.MAGENTA)
    if dimensioned:
        sketch.dimension((-end, -edge), (end, -edge), short(part.length), "s", 8, beyond=(0, -top))
        sketch.dimension((-toe, top), (toe, top), short(part.gusset_length), "n", 8)
        sketch.dimension((-0.8 * end, -edge), (-0.8 * end, edge), short(part.width), "e", 0)
        sketch.dimension((-toe, edge), (-toe, top), short(part.gusset_height), "w", 14)
    return sketch


def gusset_detail(part: Gusset) -> Panel:
    """The gusset plate, above an enlarged view of the notch at its toe."""
    toe, width, depth = Sketch(), part.notch_width, part.notch_depth
    reach, root = 1.6 * depth, arc(width / 2, width / 2 - depth, width / 2, 180, 360)
    face = [(0, reach / 2), *root, (width, 0), (width + reach, 0)]
    toe.hatch([*face, (width + reach, -reach), (-reach, -reach), (-reach, reach / 2)])
    toe.line(face, Colour.MAGENTA)
    toe.dimension((0, 0), (width, 0), short(width), "n", 12, beyond=(0, reach / 2))
    toe.dimension((width + reach, 0), (width / 2, -depth), short(depth), "e")
    return Stack([gusset_sketch(part), toe])


def overview(model: NotchModel) -> Sketch:
    if model.gusset:
        return gusset_sketch(model.gusset)
    if not model.handbook:
        raise InputError("")
    return notch_sketch(model.handbook)
