"""Sketches: engineering drawings in the part's own millimetres, with y upward.

A point is (x, y), or (x, y, dx, dy) to add a fixed offset in dots. Symbols, arrows and the gaps
of dimensions are given in dots, so they keep their size whatever the scale of the part.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from hipet86.core.numbers import Array
from hipet86.core.text import Words
from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.shapes import ARROWHEAD, arc, arrowhead, unit

Point: TypeAlias = Sequence[float] | Array
Points: TypeAlias = Sequence[Point] | Array
Side: TypeAlias = Literal["n", "s", "e", "w"]

OUTLINE, LOAD, DIMENSION, SUPPORT = Colour.WHITE, Colour.RED, Colour.YELLOW, Colour.GREEN


class Line(NamedTuple):
    points: Array  # [point, (x, y, dx, dy)]
    colour: Colour
    dash: Dash


class Hatch(NamedTuple):
    rings: list[Array]
    colour: Colour
    spacing: float
    angle: float


class Segments(NamedTuple):
    points: Array  # two to each
    colour: Colour
    shortest: float  # dots; on paper, finer ones would only blot


class Shade(NamedTuple):
    points: Array  # two to each edge, in any order
    colour: Colour
    window: Array  # the corners of what shows


class Caption(NamedTuple):
    point: Array
    words: Words
    sides: Sequence[str]
    colour: Colour
    optional: bool


class Formula(NamedTuple):
    point: Array
    source: str  # as equation.py reads it
    side: str
    colour: Colour


class Dimension(NamedTuple):
    points: Array  # the two ends, then any point that the dimension line must clear
    words: Words
    side: Side
    gap: float
    optional: bool


Item: TypeAlias = Line | Segments | Hatch | Shade | Caption | Formula | Dimension


def anchored(points: Points) -> Array:
    """Points as rows of (x, y, dx, dy)."""
    if not isinstance(points, np.ndarray):
        return np.array([(*point, 0, 0)[:4] for point in points], dtype=float)
    full = np.zeros((len(points), 4))
    full[:, : points.shape[1]] = points
    return full


def around(point: Point, offsets: ArrayLike) -> Array:
    """A shape given in dots, pinned to a point."""
    dots = np.asarray(offsets, dtype=float)
    points = np.empty((len(dots), 4))
    points[:] = (*point, 0, 0)[:4]
    points[:, 2:] += dots
    return points


@lru_cache(maxsize=256)
def _arrow(dx: float, dy: float, from_origin: bool) -> Array:
    """Tail and tip, then barb, tip and barb."""
    head = arrowhead((dx, dy), min(ARROWHEAD, float(np.hypot(dx, dy)) * 0.6))
    return np.asarray(np.vstack([(-dx, -dy), (0, 0), head]) + np.multiply((dx, dy), from_origin))


@dataclass
class Sketch:
    """`fit` is "true" to keep proportions, "stretch" to fill the panel both ways, or "graph" to
    stretch and also put `x_range` exactly over the x axis of a graph stacked with it.
    """

    fit: Literal["true", "stretch", "graph"] = "true"
    x_range: tuple[float, float] = (0.0, 1.0)
    items: list[Item] = field(default_factory=list)
    # For labels such as "P=50": the unit of a symbol, where it is not the usual one in units.py.
    # The key "" gives that of a label which is only a number. A dimension is always in mm.
    units: Mapping[str, Words] = field(default_factory=dict, kw_only=True)

    def line(self, points: Points, colour: Colour = OUTLINE, dash: Dash = Dash.SOLID) -> None:
        self.items.append(Line(anchored(points), colour, dash))

    def polygon(self, points: Points, colour: Colour = OUTLINE, dash: Dash = Dash.SOLID) -> None:
        ring = anchored(points)
        self.line(np.vstack([ring, ring[:1]]), colour, dash)

    def hatch(
        self, *rings: Points, colour: Colour = Colour.CYAN, spacing: float = 5, angle: float = 45
    ) -> None:
        """A ring within a ring is a hole."""
        self.items.append(Hatch([anchored(ring) for ring in rings], colour, spacing, angle))

    def segments(self, segments: Array, colour: Colour, shortest: float = 0) -> None:
        """Many separate lines, [segment, end, xy]."""
        self.items.append(Segments(anchored(segments.reshape(-1, 2)), colour, shortest))

    def shade(self, edges: Array, colour: Colour, window: Sequence[float]) -> None:
        """Fills what the edges enclose, within a window given by its two corners."""
        corners = anchored(np.reshape(window, (2, 2)))
        self.items.append(Shade(anchored(edges.reshape(-1, 2)), colour, corners))

    def section(self, *rings: Points, spacing: float = 5, angle: float = 45) -> None:
        """A cut face: outlined and hatched."""
        self.hatch(*rings, spacing=spacing, angle=angle)
        for ring in rings:
            self.polygon(ring)

    def centre_line(self, start: Point, end: Point, overshoot: float = 8) -> None:
        ends = anchored([start, end])
        ends[:, 2:] += np.outer([-overshoot, overshoot], unit(ends[1, :2] - ends[0, :2]))
        self.line(ends, Colour.GREEN, Dash.CENTRE)

    def symbol(self, point: Point, lines: Iterable[ArrayLike], colour: Colour = SUPPORT) -> None:
        for line in lines:
            self.line(around(point, line), colour)

    def arrow(
        self,
        point: Point,
        vector: tuple[float, float],
        colour: Colour = LOAD,
        *,
        from_point: bool = False,
    ) -> Array:
        """An arrow of `vector` dots that ends at the point, or starts there. Gives its far end."""
        lines = around(point, _arrow(*vector, from_point))
        self.items += [Line(lines[:2], colour, Dash.SOLID), Line(lines[2:], colour, Dash.SOLID)]
        return np.array(lines[int(from_point)])

    def couple(
        self, point: Point, start: float, end: float, radius: float = 14, colour: Colour = LOAD
    ) -> None:
        """A curved arrow round the point, from angle `start` to `end` (degrees, anticlockwise)."""
        curve = arc(0, 0, radius, start, end)
        self.symbol(point, [curve, arrowhead(curve[-1] - curve[-4]) + curve[-1]], colour)

    def label(
        self,
        point: Point,
        words: Words,
        sides: str = "n",
        colour: Colour = OUTLINE,
        *,
        optional: bool = False,
    ) -> None:
        """`sides` lists compass sides in order of preference ("n ne nw"), or "c" for centred.

        The clearest one is used. An optional label is left out if all are taken by other text.
        """
        self.items.append(Caption(anchored([point]), words, sides.split(), colour, optional))

    def formula(self, point: Point, source: str, side: str, colour: Colour = OUTLINE) -> None:
        """A symbol with subscripts, to one compass side of the point."""
        self.items.append(Formula(anchored([point]), source, side, colour))

    def leader(self, point: Point, offset: tuple[float, float], words: Words) -> None:
        """An arrow at the point, with words at its tail, `offset` dots away."""
        tail = self.arrow(point, (-offset[0], -offset[1]), DIMENSION)
        side = ("n" if offset[1] > 0 else "s") if offset[0] == 0 else "e" if offset[0] > 0 else "w"
        self.label(tail, words, side, DIMENSION)

    def dimension(
        self,
        start: Point,
        end: Point,
        words: Words,
        side: Side,
        gap: float = 14,
        *,
        beyond: Point | None = None,
        optional: bool = False,
    ) -> None:
        """Horizontal for side "n" or "s", vertical for "e" or "w".

        The line stands `gap` dots to that side of both points, and of `beyond` if it is given.
        """
        points = anchored([start, end] if beyond is None else [start, end, beyond])
        self.items.append(Dimension(points, words, side, gap, optional))
