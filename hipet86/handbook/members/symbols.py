"""Supports and loads as drawn on a beam or a shell wall. Sizes are in dots, with y upward."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import TypeVar

import numpy as np

from hipet86.core.numbers import Array, short
from hipet86.core.text import Words
from hipet86.drawing.scene import Colour
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import LOAD, SUPPORT, Point, Sketch, around
from hipet86.handbook.members.case import Support

Item = TypeVar("Item")
_MOST_SYMBOLS = 40


def legible(items: Sequence[Item], position: Callable[[Item], float], length: float) -> list[Item]:
    """All of a few items; of a crowd, only as many as can be told apart."""
    if len(items) <= _MOST_SYMBOLS:
        return list(items)
    return list(
        {round(position(item) / length * _MOST_SYMBOLS / 2): item for item in items}.values()
    )


def _ground(y: float, half: float = 10) -> Iterator[Array]:
    yield np.array([(-half, y), (half, y)])
    for x in np.arange(-half + 4, half + 1, 4):
        yield np.array([(x, y), (x - 4, y - 4)])


def _wall(x: float, half: float, side: float) -> Iterator[Array]:
    """Upright, hatched on the left (side -1) or the right (side 1)."""
    yield np.array([(x, -half), (x, half)])
    for y in np.arange(-half + 5, half + 1, 4):
        yield np.array([(x, y), (x + 5 * side, y - 5)])


def _support_lines(support: Support, half: float, side: float) -> Iterator[Array]:
    """`side` is -1 at the left end, 1 at the right end and 0 between."""
    restraint, reach = support.restraint, half + 10
    if restraint.hinge:
        yield from (arc(0, 0, radius) for radius in (3, 4))
    if restraint.clamped and side:
        if restraint.held:
            yield from _wall(0, reach, side)
        else:
            yield np.array([(0, -reach + 2), (0, reach - 2)])
            yield from (arc(3 * side, y, 3) for y in (-half - 3, half + 3))
            yield from _wall(6 * side, reach, side)
    elif restraint.clamped and restraint.held:
        yield from (line * (1, way) for way in (1, -1) for line in _ground(-half - 1))
    elif restraint.clamped:
        for way in (1, -1):
            yield np.array([(-3 * way, -half - 6), (-3 * way, half + 6)])
            yield from (arc(6 * way, y, 2) for y in (-half - 4, half + 4))
            yield from _wall(9 * way, reach, way)
    elif restraint.held:
        yield np.array([(0, 0), (-7, -11), (7, -11), (0, 0)]) - (0, half)
        yield from _ground(-half - 11)
    if restraint.stiffness:
        zigzag = [(0, 0), (0, -3), (5, -5), (-5, -8), (5, -11), (-5, -14), (0, -16), (0, -19)]
        yield np.array(zigzag) - (0, half)
        yield from _ground(-half - 19)
    if restraint.joint_stiffness:
        turn = np.linspace(0, 3 * np.pi, 50)
        radius = 4 + (half + 4) * turn / turn[-1]
        yield np.column_stack([radius * np.cos(turn), radius * np.sin(turn)])
    if restraint.rotational_stiffness:
        turn = np.linspace(0, 3.5 * np.pi, 60)
        radius = 1 + (half + 5) * turn / turn[-1]
        yield np.column_stack([radius * np.cos(turn), radius * np.sin(turn)])
        yield from () if restraint.held or restraint.stiffness else _ground(-half - 6, 6)


def draw_support(
    sketch: Sketch, support: Support, at: Point, half: float, length: float, above: bool = False
) -> None:
    """`at` is on the centre line of a member that is 2 x `half` dots deep there."""
    side = -1 if support.x <= 1e-9 * length else 1 if support.x >= (1 - 1e-9) * length else 0
    flip = np.array([1, -1 if above else 1])
    sketch.symbol(at, (line * flip for line in _support_lines(support, half, side)))
    if settlement := support.restraint.settlement:
        beside = around(at, [flip * (-10 if side == 1 else 10, -half - 10)])[0]
        sides = "w e" if side == 1 else "e w"
        sketch.label(beside, f"δ={short(settlement)}", sides, SUPPORT, optional=True)


def draw_force(sketch: Sketch, surface: Point, downward: bool, words: str, rise: float) -> None:
    """An arrow standing `rise` dots high on the upper surface."""
    top = sketch.arrow(surface, (0, -rise if downward else rise), from_point=not downward)
    beside = around(top, [(0, -6)])[0]
    sketch.label(beside, f" {words} ", "e w n", LOAD, optional=True)


def draw_couple(sketch: Sketch, centre: Point, clockwise: bool, words: Words) -> None:
    sketch.couple(centre, *((220, -30) if clockwise else (-40, 210)), 15, Colour.MAGENTA)
    above = around(centre, [(0, 15)])[0]
    sketch.label(above, words, "n ne nw", Colour.MAGENTA, optional=True)


def draw_lengths(sketch: Sketch, joints: Array, y: float, gap: float) -> None:
    """A chain of dimensions along the bottom; for many spans, the whole length."""
    ends = joints if len(joints) <= 13 else joints[[0, -1]]
    for left, right in pairwise(ends):
        start, end = (left, y, 0, -gap), (right, y, 0, -gap)
        sketch.dimension(start, end, short(right - left), "s", 7, optional=True)
