"""The strokes that the drawings of cracks share."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from hipet86.core.numbers import Array, short
from hipet86.drawing.scene import Colour
from hipet86.drawing.shapes import normal, unit
from hipet86.drawing.sketch import DIMENSION, LOAD, Point, Points, Side, Sketch, anchored

# For a gallery tile, with no lettering; for a strip across the screen; for half of the screen.
Format: TypeAlias = Literal["icon", "wide", "tall"]

CRACK = Colour.MAGENTA


def legible(share: float, least: float = 0.05, most: float = 0.95) -> float:
    """A proportion as it is drawn: a crack or ligament too small to see is enlarged."""
    return min(max(share, least), most)


def rectangle(x: float, y: float) -> Array:
    """Of these half sizes, round the origin."""
    return np.array([(-x, -y), (x, -y), (x, y), (-x, y)])


def figure(symbol: str, value: float) -> str:
    return f"{symbol}={short(value, 4)}"


@dataclass
class Drawing(Sketch):
    format: Format = "wide"

    @property
    def icon(self) -> bool:
        return self.format == "icon"

    @property
    def tall(self) -> bool:
        return self.format == "tall"

    @property
    def arrow_length(self) -> int:
        return {"icon": 8, "wide": 14, "tall": 22}[self.format]

    def measure(
        self,
        start: Point,
        end: Point,
        symbol: str,
        value: float,
        side: Side,
        gap: float = 14,
        beyond: Point | None = None,
    ) -> None:
        if not self.icon:
            self.dimension(start, end, figure(symbol, value), side, gap, beyond=beyond)

    def note(self, point: Point, words: str, sides: str, colour: Colour = DIMENSION) -> None:
        if not self.icon:
            self.label(point, words, sides, colour)

    def slit(self, start: Point, tip: Point, *, mouth: bool = False) -> None:
        """A crack seen edge on: pointed at both ends, or open at a `mouth` at its start."""
        ends, along = anchored([start, tip]), np.linspace(0, 1, 13)
        points = ends[0] + np.outer(along, ends[1] - ends[0])
        opening = 1 - along if mouth else np.sin(np.pi * along) ** 0.8
        across = np.outer(opening, (0, 0, *normal(unit(ends[1, :2] - ends[0, :2]))))
        self.line(ends, CRACK)
        for dots in (0.8, 1.6) if self.icon else (0.8, 1.6, 2.4):
            self.line(np.vstack([points + across * dots, (points - across * dots)[::-1]]), CRACK)

    def face(self, *rings: Points) -> None:
        """A crack seen face on."""
        self.hatch(*rings, colour=CRACK, spacing=2, angle=0)
        for ring in rings:
            self.polygon(ring, CRACK)

    def pull(self, edges: Sequence[tuple[Point, Point]], count: int) -> None:
        """Tension on edges, each given anticlockwise round the body; the first is lettered."""
        for index, edge in enumerate(edges):
            ends = anchored(edge)
            dx, dy = -normal(unit(ends[1, :2] - ends[0, :2])) * self.arrow_length
            feet = np.linspace(ends[0], ends[1], count)
            tips = [self.arrow(foot, (dx, dy), from_point=True) for foot in feet]
            if index == 0:
                beside = np.add(tips[0], (0, 0, 4, -6))
                self.note(
                    beside if dy else np.mean(tips, axis=0), "σ", "e" if dx >= 0 else "w", LOAD
                )

    def bend(self, centre: Point, start: float, end: float, sides: str = "") -> None:
        """A couple outside the edge that `centre` is on, lettered on `sides` if any are given."""
        radius, clear = {"icon": (15, 7), "wide": (26, 14), "tall": (34, 20)}[self.format]
        middle = np.radians((start + end) / 2)
        outward = np.array([0, 0, np.cos(middle), np.sin(middle)])
        on_edge = anchored([centre])[0]
        self.couple(on_edge + outward * (clear + 1 - radius), start, end, radius)
        if sides:
            shift = (0, 0, radius, -6) if abs(outward[3]) > 0.5 else 0
            self.note(on_edge + outward * (clear + 2) + shift, "M", sides, LOAD)

    def torn(self, x: float, y: float) -> Array:
        """The outline of a piece of a body that goes on in all directions."""
        corners, along = rectangle(x, y), np.linspace(0, 1, 32, endpoint=False)
        sides = []
        for start, end in zip(corners, np.roll(corners, -1, axis=0), strict=True):
            waves = np.sin(4 * np.pi * along)
            ripple = np.outer(waves * (1.2 if self.icon else 2.2), normal(unit(end - start)))
            sides.append(np.hstack([start + np.outer(along, end - start), ripple]))
        return np.vstack(sides)
