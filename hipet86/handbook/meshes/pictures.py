"""A finite-element mesh, and contours of a field on it."""

import numpy as np

from hipet86.calc.fem.contours import level_lines, rim_above, sides_of
from hipet86.calc.fem.mesh import side_keys
from hipet86.calc.fem.space import Space
from hipet86.core.numbers import Array, short
from hipet86.core.text import Words
from hipet86.drawing.page import Beside, ByMedium, Panel
from hipet86.drawing.scene import Box, Colour, crossing
from hipet86.drawing.sketch import OUTLINE, Sketch

# From the lowest band up. Black is the screen itself.
_BANDS = [Colour[name] for name in ("BLUE", "CYAN", "GREEN", "YELLOW", "RED", "MAGENTA", "WHITE")]


def around_point(space: Space, point: Array, reach: float) -> Box:
    """A window in the part's own millimetres, no larger than the part."""
    low = np.maximum(point - reach, space.points.min(axis=0))
    return Box(*low, *np.minimum(point + reach, space.points.max(axis=0)))


def _within(segments: Array, window: Box) -> Array:
    start, run = segments[:, 0], segments[:, 1] - segments[:, 0]
    slack = -1e-6 * window.width
    enter, leave = crossing(start, segments[:, 1], window.inset(slack, slack))
    shares = np.column_stack([enter, leave])[..., None]
    return np.asarray((start[:, None] + run[:, None] * shares)[enter < leave])


def _outlined(sketch: Sketch, space: Space, window: Box, scale: bool = True) -> Sketch:
    sketch.segments(_within(space.points[sides_of(space.triangles)[1]], window), OUTLINE)
    if scale:
        left, foot, right, _ = window
        sketch.dimension((left, foot), (right, foot), f"{short(window.width, 3)} mm", "s", 8)
    return sketch


def mesh_picture(space: Space, window: Box) -> Sketch:
    sketch, corners = Sketch(), space.elements[:, :3]
    sides, rim = sides_of(corners)
    inner = sides[~np.isin(side_keys(sides), side_keys(rim))]
    sketch.segments(_within(space.points[inner], window), Colour.CYAN, shortest=3)
    return _outlined(sketch, space, window)


def contour_picture(space: Space, values: Array, windows: list[Box], unit: Words) -> Panel:
    """Eight bands of colour on the screen; numbered lines on paper."""
    levels = values.max() * np.arange(1, 8) / 8
    rim = sides_of(space.triangles)[1]
    lines = [level_lines(space.points, space.triangles, values - level) for level in levels]
    views: list[Panel] = []
    for window in windows:
        filled, drawn = Sketch(), Sketch()
        for band, (level, own, colour) in enumerate(zip(levels, lines, _BANDS, strict=True), 1):
            edges = np.concatenate([own, rim_above(space.points, rim, values - level)])
            filled.shade(edges, colour, window)
            if len(shown := _within(own, window)):
                drawn.segments(shown, colour if band > 1 else Colour.CYAN)
                furthest = np.abs(shown[:, 0] - space.points[values.argmax()]).sum(axis=1).argmax()
                if np.ptp(shown[..., 0]) > window.width / 12:
                    drawn.label(shown[furthest, 0], str(band), "s se sw e w", optional=True)
        views.append(ByMedium(*(_outlined(sketch, space, window) for sketch in (filled, drawn))))
    return Beside([*views, _legend(levels, unit)], [*[10 / len(views)] * len(views), 2])


def _legend(levels: Array, unit: Words) -> Panel:
    bar, key = Sketch(units={"": unit}), Sketch(units={"": unit})
    for band, (level, colour) in enumerate(zip(levels, _BANDS, strict=True), start=1):
        cell = Box(0, 26 * band, 14, 26 * band + 26)
        box = np.column_stack([np.zeros((5, 2)), cell.outline])
        bar.hatch(box, colour=colour, spacing=1, angle=0)
        bar.label((0, 0, 16, cell.top), short(level, 3), "e")
        key.label(
            (0, 0, 0, cell.top),
            f"{band}: {short(level, 3)}",
            "e",
            colour if band > 1 else Colour.CYAN,
        )
    bar.line(np.column_stack([np.zeros((5, 2)), Box(0, 0, 14, 208).outline]))
    bar.label((0, 0, 16, 208), short(levels[-1] * 8 / 7, 3), "e")
    for sketch in (bar, key):
        sketch.label((0, 0, 0, 228), unit, "e")
    return ByMedium(bar, key)
