"""Layout of a sketch: find the largest scale that fits, then draw."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from hipet86.core.numbers import Array
from hipet86.drawing.equation import draw_equation, equation_size
from hipet86.drawing.graph import LEFT_MARGIN, RIGHT_MARGIN
from hipet86.drawing.page import Equation
from hipet86.drawing.scene import Box, Colour, Label, Scene, text_box
from hipet86.drawing.shapes import ARROWHEAD, arrowhead, hatching, ruled
from hipet86.drawing.sketch import (
    DIMENSION,
    Caption,
    Dimension,
    Formula,
    Hatch,
    Item,
    Line,
    Segments,
    Shade,
    Sketch,
)

_OUTWARD = {"n": (0, -1), "s": (0, 1), "e": (1, 0), "w": (-1, 0)}
_Y_DOWN: Array = np.array([1.0, -1.0, 1.0, -1.0])
_GAP = 3
_ROOM_FOR_ARROWS = 2 * ARROWHEAD + 4


def draw_sketch(scene: Scene, box: Box, sketch: Sketch) -> None:
    if not sketch.items:
        return
    to_dots = _fit(np.concatenate([_reach(scene, item) for item in sketch.items]), box, sketch)
    first_stroke = len(scene.strokes)
    labels: list[tuple[bool, str, list[Box], Colour]] = []
    for item in sketch.items:
        match item:
            case Line():
                scene.line(to_dots(item.points), item.colour, item.dash)
            case Hatch():
                rings = [to_dots(ring) for ring in item.rings]
                scene.backdrop(hatching(rings, item.spacing, item.angle), item.colour)
            case Segments():
                pairs = to_dots(item.points).reshape(-1, 2, 2)
                for pair in pairs[
                    np.hypot(*(pairs[:, 1] - pairs[:, 0]).T) >= item.shortest * scene.on_paper
                ]:
                    scene.line(pair, item.colour)
            case Shade():
                scene.backdrop(_filled(to_dots(item.points), to_dots(item.window)), item.colour)
            case Caption():
                text, (x, y) = scene.say(item.words), to_dots(item.point)[0]
                boxes = [text_box(text, x, y, side, _GAP) for side in item.sides]
                labels.append((item.optional, text, boxes, item.colour))
            case Formula():
                room = np.add(_formula_box(item), np.tile(to_dots(item.point)[0], 2))
                draw_equation(scene, Box(*room), Equation(item.source, item.colour))
            case Dimension():
                text = scene.say(item.words)
                boxes = list(_draw_dimension(scene, to_dots(item.points), item, text))
                labels.append((item.optional, text, boxes, DIMENSION))
    ink = scene.ink_from(first_stroke) if labels else np.empty((0, 2))
    for optional, text, boxes, colour in sorted(labels, key=lambda label: label[0]):
        boxes = [_moved_into(candidate, box) for candidate in boxes]
        if text and not scene.place(text, boxes, colour, ink) and not optional:
            nearby = (
                _moved_into(Box(*np.add(boxes[0], (0, dy, 0, dy))), box)
                for dy in (-16, 16, -32, 32)
            )
            if not scene.place(text, nearby, colour, ink):
                scene.labels.append(Label(text, boxes[0], colour))


def _filled(edges: Array, window: Array) -> Array:
    (left, top), (right, bottom) = window.min(axis=0), window.max(axis=0)
    edges = edges + np.array([0, 1e-4])  # so that rounding cannot part two edges on a row
    rows = ruled(edges[::2], edges[1::2], 1, 0, (top, bottom))
    rows[..., 0] = np.clip(rows[..., 0], left, right)
    return np.asarray(rows[rows[:, 0, 0] < rows[:, 1, 0]])


def _moved_into(label: Box, box: Box) -> Box:
    dx = np.ceil(max(box.left - label.left, 0)) + np.floor(min(box.right - label.right, 0))
    dy = np.ceil(max(box.top - label.top, 0)) + np.floor(min(box.bottom - label.bottom, 0))
    return Box(label.left + dx, label.top + dy, label.right + dx, label.bottom + dy)


def _formula_box(item: Formula) -> Box:
    """From its point."""
    size = np.array(equation_size(item.source))
    middle = sum(np.array(_OUTWARD[way]) for way in item.side) * (size / 2 + _GAP)
    return Box(*(middle - size / 2), *(middle + size / 2))


def _reach(scene: Scene, item: Item) -> Array:
    """Points (x, y, dx, dy), y downward, that must be inside the panel for the item to show."""
    match item:
        case Line() | Segments():
            return item.points * _Y_DOWN
        case Shade():
            return item.window * _Y_DOWN
        case Hatch():
            return np.concatenate(item.rings) * _Y_DOWN
        case Caption() | Formula():
            box = (
                text_box(scene.say(item.words), 0, 0, item.sides[0], _GAP)
                if isinstance(item, Caption)
                else _formula_box(item)
            )
            reach: Array = np.array([(0, 0, *box[:2]), (0, 0, *box[2:])])
            return item.point * _Y_DOWN + reach
    ends, outward = item.points * _Y_DOWN, np.array(_OUTWARD[item.side])
    x, y = outward * item.gap
    box = text_box(scene.say(item.words), x, y, item.side, _GAP)
    along = 1 - np.abs(outward)
    middle = np.where(np.tile(along, 2), ends[:2].mean(axis=0), ends)
    corners = [middle + np.array([0, 0, *corner]) for corner in (box[:2], box[2:])]
    # A cramped dimension has its arrows outside its ends.
    tail = np.append((0, 0), along * (_ROOM_FOR_ARROWS / 2 + ARROWHEAD + 4) * (not item.optional))
    return np.concatenate([ends, *corners, middle - tail, middle + tail])


def _largest_scale(world: Array, offset: Array, room: float) -> float:
    """The extent is convex and piecewise linear in the scale, so Newton's steps end exactly."""
    size = float(np.ptp(world))
    if size == 0:
        return np.inf
    scale = room / size
    for _ in range(8):
        placed = world * scale + offset
        slope = world[placed.argmax()] - world[placed.argmin()]
        if np.ptp(placed) <= room + 1e-6 or slope <= 0:
            break
        scale -= (np.ptp(placed) - room) / slope
    return max(scale, 0.05 * room / size)


def _fit(reach: Array, box: Box, sketch: Sketch) -> Callable[[Array], Array]:
    room = box.inset(2, 2)
    world, offset = reach[:, :2], reach[:, 2:]
    scale = np.array(
        [
            _largest_scale(world[:, 0], offset[:, 0], room.width),
            _largest_scale(world[:, 1], offset[:, 1], room.height),
        ]
    )
    if sketch.fit == "true":
        scale[:] = scale.min()
    scale[np.isinf(scale)] = 1.0
    placed = world * scale + offset
    centre = np.array([room.left + room.right, room.top + room.bottom]) / 2
    origin = np.rint(centre - (placed.min(axis=0) + placed.max(axis=0)) / 2)
    if sketch.fit == "graph":
        low, high = sketch.x_range
        scale[0] = (box.width - LEFT_MARGIN - RIGHT_MARGIN) / (high - low)
        origin[0] = box.left + LEFT_MARGIN - low * scale[0]
    matrix = np.vstack([np.diag(scale), np.eye(2)]) * (1, -1)
    return partial(_to_dots, matrix=matrix, origin=origin)


def _to_dots(points: Array, matrix: Array, origin: Array) -> Array:
    return points @ matrix + origin


def _draw_dimension(scene: Scene, ends: Array, item: Dimension, text: str) -> Iterator[Box]:
    """Draws the lines and yields the places where the figure may stand."""
    outward = np.array(_OUTWARD[item.side], dtype=float)
    along = 1 - np.abs(outward)
    level = (ends @ outward).max() + item.gap
    ends = ends[np.argsort(ends[:2] @ along)]
    tips = ends + np.outer(level - ends @ outward, outward)
    for end, tip in zip(ends, tips, strict=True):
        if abs((tip - end) @ outward) > _GAP:
            way = outward * np.sign((tip - end) @ outward)
            scene.line([end + way * 2, tip + way * _GAP], DIMENSION)
    cramped = (tips[1] - tips[0]) @ along < _ROOM_FOR_ARROWS
    ends_of_line = tips + np.outer([-1, 1], along) * (ARROWHEAD + 4) * (
        cramped and not item.optional
    )
    scene.line(ends_of_line, DIMENSION)
    if not (cramped and item.optional):
        for tip, way in zip(tips, (1, -1) if cramped else (-1, 1), strict=True):
            scene.line(arrowhead(along * way, ARROWHEAD - 1) + tip, DIMENSION)
    opposite, before, after = ("s", "w", "e") if item.side == "n" else ("n", "w", "e")
    if item.side in "ew":
        opposite, before, after = ("w" if item.side == "e" else "e"), "n", "s"
    x, y = tips.mean(axis=0)
    figure = text_box(text, x, y, item.side, _GAP - (item.side in "ns"))
    # A figure wider than its dimension stands clear of the ends of the extension lines.
    overhangs = item.side in "ns" and figure.width > tips[1, 0] - tips[0, 0]
    yield text_box(text, x, y, item.side, _GAP + 1) if overhangs else figure
    if not item.optional:
        yield text_box(text, ends_of_line[1, 0], ends_of_line[1, 1], after, _GAP)
        yield text_box(text, ends_of_line[0, 0], ends_of_line[0, 1], before, _GAP)
        yield text_box(text, x, y, opposite, _GAP)
