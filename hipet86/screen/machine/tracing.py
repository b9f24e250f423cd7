"""A screen as a pen would draw it."""

import numpy as np

from hipet86.core.text import cells
from hipet86.drawing.scene import CELL_WIDTH, Box, Colour, Scene, Stroke, outside
from hipet86.screen.machine.display import COLUMNS, KEY_ROW, Machine, cell_box


def traced(machine: Machine, bounds: Box, corner: tuple[float, float]) -> Scene:
    """Reverse video becomes an outline. Dim grids, shading and the function keys are left out."""
    scene, shift = Scene(bounds, machine.lang, on_paper=True), np.tile(corner, 2)
    shown, strokes = cell_box(0, 0, COLUMNS, KEY_ROW), list[Stroke]()
    for drawn in machine.history:
        if isinstance(drawn, Scene):
            strokes += [stroke for stroke in drawn.strokes if stroke.colour != Colour.BLUE]
        elif isinstance(drawn, Box):
            strokes = [part for stroke in strokes for part in _uncovered(stroke, drawn)]
        elif drawn.points[:, 1].max() <= shown.bottom:
            strokes.append(drawn)
    for stroke in strokes:
        scene.line(stroke.points + corner, stroke.colour, stroke.dash)
    for label in machine.labels:
        if shown.holds(label.box):
            box, text = Box(*(label.box + shift)), label.text.strip()
            if label.align == "left":
                left = box.left + CELL_WIDTH * (len(label.text) - len(label.text.lstrip()))
                box = box._replace(left=left, right=left + CELL_WIDTH * cells(text))
            own = text if label.align == "left" else label.text
            scene.labels.append(label._replace(text=own, box=box))
    scene.line(Box(*(shown.inset(-3, -3) + shift)).outline, Colour.WHITE)
    return scene


def _uncovered(stroke: Stroke, cover: Box) -> list[Stroke]:
    points = stroke.points
    if not cover.overlaps(Box(*points.min(axis=0), *points.max(axis=0))):
        return [stroke]
    pieces = outside(np.stack([points[:-1], points[1:]], axis=1), cover)
    return [stroke._replace(points=piece) for piece in pieces]
