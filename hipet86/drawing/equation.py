r"""Typesetting of equations, written in a little of TeX.

Known are `\frac{a}{b}`, `^` and `_` before a character or a `{group}`, and brackets as tall as
their contents, `\left(` and `\right)`. `\\` marks where the line may be broken, outside any group.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from hipet86.core.numbers import Array
from hipet86.core.text import cells
from hipet86.drawing.page import Equation
from hipet86.drawing.scene import CELL_HEIGHT, CELL_WIDTH, Box, Scene

_TOKEN = re.compile(r"\\frac|\\left\(|\\right\)|\S")
_HALF = CELL_HEIGHT // 2
_RAISE, _LOWER, _LEADING = 7, 3, 2
# The fonts have these only as wide as a kanji, or off the axis, so they are drawn: width, lines.
_SIGNS = {
    "Δ": (10, [[(1, 5), (5, -5), (9, 5), (1, 5)]]),
    "-": (13, [[(3, 0), (9, 0)]]),
    "+": (13, [[(3, 0), (9, 0)], [(6, -3), (6, 3)]]),
    "=": (18, [[(4, -2), (13, -2)], [(4, 2), (13, 2)]]),
    "×": (13, [[(3, -3), (9, 3)], [(3, 3), (9, -3)]]),
}


class _Set(NamedTuple):
    """Type that has been set, in dots from the left end of its axis, with y downward."""

    width: int
    above: int = _HALF
    below: int = _HALF
    letters: Sequence[tuple[str, int, int]] = ()
    lines: Sequence[Array] = ()

    def moved(self, x: int, y: int) -> "_Set":
        letters = [(text, left + x, middle + y) for text, left, middle in self.letters]
        lines = [line + np.array([x, y]) for line in self.lines]
        return _Set(self.width + x, self.above - y, self.below + y, letters, lines)


def _overlaid(parts: Sequence[_Set]) -> _Set:
    return _Set(
        max(part.width for part in parts),
        max(part.above for part in parts),
        max(part.below for part in parts),
        [letter for part in parts for letter in part.letters],
        [line for part in parts for line in part.lines],
    )


def _in_a_row(parts: Sequence[_Set]) -> _Set:
    row = _Set(0)
    for part in parts:
        row = _overlaid([row, part.moved(row.width, 0)])
    return row


def _fraction(top: _Set, bottom: _Set) -> _Set:
    width = max(top.width, bottom.width) + 8
    return _overlaid(
        [
            _Set(width, lines=[np.array([(2, 0), (width - 3, 0)])]),
            top.moved((width - top.width) // 2, -top.below - 1),
            bottom.moved((width - bottom.width) // 2, bottom.above + 1),
        ]
    )


def _bracketed(inner: _Set) -> _Set:
    reach = max(inner.above, inner.below) - 2
    y = np.linspace(-1, 1, 11)
    bow = np.column_stack([1 + 4 * np.abs(y) ** 2.5, reach * y])
    left, right = (_Set(7, reach, reach, lines=[b]) for b in (bow, bow * (-1, 1) + (6, 0)))
    return _in_a_row([left, inner, right])


def _atom(token: str, tokens: Iterator[str]) -> _Set:
    if token == "{":
        return _group(tokens, "}")
    if token == r"\left(":
        return _bracketed(_group(tokens, r"\right)"))
    if token == r"\frac":
        return _fraction(_atom(next(tokens), tokens), _atom(next(tokens), tokens))
    if token in _SIGNS:
        width, lines = _SIGNS[token]
        return _Set(width, lines=[np.array(line) for line in lines])
    return _Set(cells(token) * CELL_WIDTH, letters=[(token, 0, 0)])


def _group(tokens: Iterator[str], end: str = "") -> _Set:
    parts: list[_Set] = []
    for token in tokens:
        if token == end:
            break
        if token == "_":
            parts.append(_atom(next(tokens), tokens).moved(0, _LOWER))
        elif token == "^":
            script, excess = next(tokens), max(parts[-1].above - _HALF, 0)
            if script == "2":  # the fonts have a small one, already raised
                parts.append(_atom("²", tokens).moved(0, -excess - 2))
            else:
                parts.append(_atom(script, tokens).moved(0, -excess - _RAISE))
        else:
            parts.append(_atom(token, tokens))
    return _in_a_row(parts)


@lru_cache(maxsize=64)
def _lines(source: str, width: float) -> list[_Set]:
    lines: list[_Set] = []
    for piece in source.split("\\\\"):
        part = _group(iter(_TOKEN.findall(piece)))
        if lines and lines[-1].width + part.width <= width:
            lines[-1] = _in_a_row([lines[-1], part])
        else:
            lines.append(part)
    return lines


def _depth(lines: Sequence[_Set]) -> int:
    return sum(line.above + line.below + _LEADING for line in lines)


def equation_size(source: str) -> tuple[int, int]:
    (line,) = _lines(source, np.inf)
    return line.width, line.above + line.below


def equation_height(equation: Equation, width: float) -> float:
    return max(_depth(_lines(equation.source, width)), equation.height)


def draw_equation(scene: Scene, box: Box, equation: Equation) -> None:
    """In the middle of the box."""
    if scene.left_to_device is not None:
        scene.left_to_device.append((box, equation))
        return
    lines = _lines(equation.source, box.width)
    top = int(box.top + (box.height - _depth(lines) + _LEADING) / 2)
    for line in lines:
        placed = line.moved(int(box.left + (box.width - line.width) / 2), top + line.above)
        for text, x, y in placed.letters:
            scene.write(text, x, y, "e", equation.colour)
        for points in placed.lines:
            scene.line(points, equation.colour)
        top += line.above + line.below + _LEADING


def on_one_line(source: str) -> str:
    """As plain text. A fraction may not hold another."""

    def fraction(found: re.Match[str]) -> str:
        top, bottom = (
            part if re.fullmatch(r"\w+(\^\w)?|\([^()]*\)\^\w", part) else f"({part})"
            for part in found.groups()
        )
        return f"{top}/{bottom}"

    plain = re.sub(r"_\{(\w+)\}|_(\w)", r"\1\2", source)
    plain = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", fraction, plain)
    plain = re.sub(r"(\^\w)(?=\()", r"\1·", plain.replace("\\\\", "").replace("\\left", ""))
    return plain.replace("\\right", "").replace("^2", "²")
