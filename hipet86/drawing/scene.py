"""What layout produces and every device draws: strokes and labels, in dots, with y downward."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, IntEnum
from itertools import combinations
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hipet86.core.numbers import Array, Indices
from hipet86.core.text import Lang, Words, cells, printable, say

CELL_WIDTH, CELL_HEIGHT = 8, 16
_ALIGNS: dict[str, Literal["left", "right"]] = {"e": "left", "w": "right"}


class Colour(IntEnum):
    """The eight digital colours; the bits are green, red and blue."""

    BLACK = 0
    BLUE = 1
    RED = 2
    MAGENTA = 3
    GREEN = 4
    CYAN = 5
    YELLOW = 6
    WHITE = 7


class Dash(Enum):
    """Lengths drawn and skipped in turn, in dots."""

    SOLID = ()
    DASHED = (6, 4)
    DOTTED = (2, 3)
    CENTRE = (14, 3, 2, 3)
    LONG = (12, 5)
    PHANTOM = (10, 3, 2, 3, 2, 3)


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def outline(self) -> Array:
        left, top, right, bottom = self
        return np.array([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)])

    def inset(self, x: float, y: float) -> "Box":
        return Box(self.left + x, self.top + y, self.right - x, self.bottom - y)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )

    def holds(self, other: "Box") -> bool:
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.top <= other.top
            and other.bottom <= self.bottom
        )


class Stroke(NamedTuple):
    points: Array  # [point, xy]
    colour: Colour
    dash: Dash = Dash.SOLID


class Label(NamedTuple):
    text: str
    box: Box
    colour: Colour
    align: Literal["left", "center", "right"] = "center"  # for a font that is not of fixed width


def text_box(text: str, x: float, y: float, anchor: str, gap: float = 0) -> Box:
    """The box of `text` lying to the compass side `anchor` of a point ("c" centres it there)."""
    width = cells(text) * CELL_WIDTH
    left = x + gap if "e" in anchor else x - gap - width if "w" in anchor else x - width / 2
    top = y + gap if "s" in anchor else y - gap - CELL_HEIGHT if "n" in anchor else y - 8
    left, top = round(left), round(top)
    return Box(left, top, left + width, top + CELL_HEIGHT)


def dots_along(lines: Sequence[Array]) -> tuple[Array, Indices, Indices]:
    """Points a dot apart along polylines, each with its line's index and its count along it."""
    if not lines:
        return np.empty((0, 2)), np.empty(0, np.intp), np.empty(0, np.intp)
    points = np.floor(np.concatenate(lines) + 0.5)
    sizes = np.array([len(line) for line in lines])
    last = np.cumsum(sizes) - 1
    run = np.diff(points, axis=0, append=points[-1:])
    run[last] = 0
    steps = np.abs(run).max(axis=1).astype(np.intp)
    steps[last] = 1
    vertex = np.repeat(np.arange(len(points)), steps)
    first_dot = np.cumsum(steps) - steps
    count = np.arange(len(vertex))
    share = (count - first_dot[vertex]) / steps[vertex]
    line = np.repeat(np.arange(len(lines)), sizes)[vertex]
    dots = np.floor(points[vertex] + run[vertex] * share[:, None] + 0.5)
    return dots, line, count - first_dot[last - sizes + 1][line]


def crossing(start: Array, end: Array, box: Box) -> tuple[Array, Array]:
    """The shares of each segment where it enters and leaves `box`; enter ≥ leave on a miss."""
    run = end - start
    run = np.where(np.abs(run) < 1e-12, 1e-12, run)
    near, far = (np.array(box[:2]) - start) / run, (np.array(box[2:]) - start) / run
    enter = np.maximum(np.minimum(near, far).max(axis=1), 0.0)
    return enter, np.minimum(np.maximum(near, far).min(axis=1), 1.0)


@dataclass
class Scene:
    bounds: Box
    lang: Lang
    on_paper: bool = False  # a pen has no dim colour, so graphs have no grid
    pens: Mapping[Colour, int] = field(default_factory=dict)  # if colours must share them
    # If a list, graphs and equations are not laid out but put in it, each with its box.
    left_to_device: list[tuple[Box, object]] | None = None
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    _backdrops: list[tuple[Array, Colour]] = field(default_factory=list)

    def say(self, words: Words) -> str:
        return printable(say(words, self.lang))

    def line(self, points: ArrayLike, colour: Colour, dash: Dash = Dash.SOLID) -> None:
        self.strokes.append(Stroke(np.asarray(points, dtype=float), colour, dash))

    def backdrop(self, segments: ArrayLike, colour: Colour) -> None:
        """Grid or hatching, [segment, end, xy]: drawn underneath, and broken around labels."""
        self._backdrops.append((np.asarray(segments, dtype=float).reshape(-1, 2, 2), colour))

    def write(self, words: Words, x: float, y: float, anchor: str, colour: Colour) -> Box:
        text = self.say(words)
        box = text_box(text, x, y, anchor)
        if text.strip():
            self.labels.append(Label(text, box, colour, _ALIGNS.get(anchor[-1], "center")))
        return box

    def is_free(self, box: Box) -> bool:
        roomy = box.inset(-3, 0)
        return not any(roomy.overlaps(label.box) for label in reversed(self.labels))

    def place(self, text: str, boxes: Iterable[Box], colour: Colour, ink: Array) -> Box | None:
        """Write in the free box that covers least of `ink` (see `ink_from`); the first on a tie."""
        best, least = None, np.inf
        x, y = ink.T
        for box in filter(self.is_free, boxes):
            inside = (x >= box.left) & (x < box.right) & (y > box.top) & (y < box.bottom - 1)
            covered = int(inside.sum())
            if covered < least:
                best, least = box, covered
            if not covered:
                break
        if best:
            self.labels.append(Label(text, best, colour))
        return best

    def ink_from(self, first_stroke: int) -> Array:
        return dots_along([stroke.points for stroke in self.strokes[first_stroke:]])[0]

    def finish(self) -> "Scene":
        """Turn the backdrops into strokes, now that all the labels are known."""
        underneath = []
        boxes = np.array([label.box.inset(-2, 0) for label in self.labels]).reshape(-1, 1, 4)
        for segments, colour in self._backdrops:
            low, high = segments.min(axis=1), segments.max(axis=1)
            near = (boxes[..., :2] <= high) & (low <= boxes[..., 2:])
            for box in boxes[near.all(axis=2).any(axis=1), 0]:
                segments = outside(segments, Box(*box))
            underneath += [Stroke(segment, colour) for segment in segments]
        self.strokes[:0] = underneath
        self._backdrops.clear()
        return self

    def faults(self) -> list[str]:
        """Clipped and colliding text, and strokes that leave the page."""
        found = [f"clipped: {a.text}" for a in self.labels if not self.bounds.holds(a.box)]
        pairs = combinations(self.labels, 2)
        found += [f"collide: {a.text} / {b.text}" for a, b in pairs if a.box.overlaps(b.box)]
        if self.strokes:
            points = np.concatenate([stroke.points for stroke in self.strokes])
            if not self.bounds.inset(-1, -1).holds(Box(*points.min(axis=0), *points.max(axis=0))):
                found.append("a stroke leaves the page")
        return found


def outside(segments: Array, box: Box) -> Array:
    """The parts of the segments, [segment, end, xy], that are not in the box."""
    start, end = segments[:, 0], segments[:, 1]
    enter, leave = crossing(start, end, box)
    hit = enter < leave
    if not hit.any():
        return segments
    before = np.stack([start, start + (end - start) * enter[:, None]], axis=1)[hit & (enter > 0)]
    after = np.stack([start + (end - start) * leave[:, None], end], axis=1)[hit & (leave < 1)]
    return np.concatenate([segments[~hit], before, after])
