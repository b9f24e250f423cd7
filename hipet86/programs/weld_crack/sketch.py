"""The plate, and its two profiles."""

from hipet86.core.numbers import short
from hipet86.drawing.page import (
    Axis,
    Beside,
    Graph,
    Panel,
    Series,
)
from hipet86.drawing.scene import Colour
from hipet86.drawing.sketch import Sketch
from hipet86.handbook.meshes.notch_sketch import overview as part_sketch
from hipet86.programs.weld_crack.case import CONCENTRATION, RESIDUAL, WeldCrackCase
from hipet86.programs.weld_crack.runs import (
    DEPTH,
)


def specimen(case: WeldCrackCase) -> Sketch:
    """The plate, loaded across, with its crack at the toe of an attachment."""
    sketch, w = Sketch(), case.W
    sketch.polygon([(-0.8 * w, 0), (0.8 * w, 0), (0.8 * w, -w), (-0.8 * w, -w)])
    sketch.section([(-0.6 * w, 0), (0, 0), (0, 0.25 * w), (-0.6 * w, 0.25 * w)])
    sketch.line([(0, 0), (0, -min(case.a_final, w))], Colour.MAGENTA)
    sketch.label((0, -min(case.a_final, w) / 2), "a", "e", Colour.MAGENTA)
    for side in (-1, 1):
        for share in (0.15, 0.5, 0.85):
            sketch.arrow((0.8 * w * side, -share * w), (14 * side, 0), from_point=True)
    sketch.dimension((-0.6 * w, 0), (-0.6 * w, -w), f"W={short(w)}", "e", 0)
    return sketch


def overview(case: WeldCrackCase) -> Panel:
    def graph(key: str, upward: Axis) -> Graph:
        depths, values = case.profile(key).array.T
        return Graph(DEPTH.axis(), upward, [Series(depths, values)])

    ratios = part_sketch(case.notch) if case.notch else graph("concentration", Axis(CONCENTRATION))
    return Beside([specimen(case), ratios, graph("residual", Axis(RESIDUAL, "MPa"))], [4, 5, 5])
