"""Boxes and arrows, for block diagrams and flow charts."""

from collections.abc import Sequence

import numpy as np

from hipet86.core.text import Words
from hipet86.drawing.scene import Colour
from hipet86.drawing.shapes import arrowhead
from hipet86.drawing.sketch import OUTLINE, SUPPORT, Sketch


def box(
    sketch: Sketch, x: float, y: float, size: tuple[float, float], lines: Sequence[Words]
) -> None:
    """Centred on the point; the first line is its name."""
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * size / 2
    sketch.polygon(corners + np.array([x, y]))
    for row, words in enumerate(lines):
        rise = 18 * ((len(lines) - 1) / 2 - row)
        sketch.label((x, y, 0, rise), words, "c", Colour.CYAN if row else OUTLINE)


def link(sketch: Sketch, *points: tuple[float, float], both: bool = False) -> None:
    sketch.line(points, SUPPORT)
    for tip, before in [(points[-1], points[-2]), (points[0], points[1])][: 1 + both]:
        sketch.symbol(tip, [arrowhead(np.subtract(tip, before))])
