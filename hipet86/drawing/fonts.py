"""The 16-dot bitmap font (Shinonome) and the single-stroke font (KST32B)."""

import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

import numpy as np

from hipet86.core.numbers import Array, Mask
from hipet86.core.text import cells
from hipet86.drawing.scene import CELL_HEIGHT, CELL_WIDTH, Label

# Windows and Unicode spellings of characters that JIS has under another code.
_ALIASES = dict(zip("－～∥￠￡￢∆—–", "−〜‖¢£¬Δ――", strict=True))
_PEN_SIZE = 0.86  # of the cell, so that pen letters do not touch


@cache
def _font(name: str) -> tuple[dict[str, int], dict[str, Any]]:
    with files("hipet86_fonts").joinpath(name).open("rb") as stream:
        arrays = dict(np.load(stream))
    return {chr(code): index for index, code in enumerate(arrays["codes"].tolist())}, arrays


def _find(char: str, name: str) -> int | None:
    index = _font(name)[0]
    spellings = (char, _ALIASES.get(char, char), unicodedata.normalize("NFKC", char))
    return next((index[spelling] for spelling in spellings if spelling in index), None)


def missing_glyphs(text: str, pen: bool = False) -> str:
    """The characters that would be drawn as an empty box."""
    name = "kst32b.npz" if pen else "shinonome16.npz"
    return "".join(c for c in dict.fromkeys(text) if not c.isspace() and _find(c, name) is None)


@cache
def _glyph_dots(char: str) -> Mask:
    width = cells(char) * CELL_WIDTH
    index = _find(char, "shinonome16.npz")
    if index is None:
        dots = np.zeros((CELL_HEIGHT, width), bool)
        dots[2:-2, 1:-1] = not char.isspace()
        dots[3:-3, 2:-2] = False
        return dots
    return np.unpackbits(_font("shinonome16.npz")[1]["rows"][index], axis=1)[:, :width] > 0


@lru_cache(maxsize=2048)
def text_dots(text: str) -> Mask:
    """[row, column]; shared between callers, so not to be changed."""
    return np.hstack([np.zeros((CELL_HEIGHT, 0), bool), *map(_glyph_dots, text)])


@cache
def _stroke_starts() -> tuple[list[int], list[int]]:
    arrays = _font("kst32b.npz")[1]
    lines, points = (np.cumsum(arrays[key]) for key in ("lines_per_glyph", "points_per_line"))
    return [0, *lines.tolist()], [0, *points.tolist()]


@cache
def _glyph_lines(char: str) -> tuple[Array, ...]:
    """In dots from the top left of the glyph's cell."""
    width = cells(char) / 2
    index = _find(char, "kst32b.npz")
    if char.isspace():
        return ()
    if index is None:
        lines = [np.array([(1, 1), (9, 1), (9, 9), (1, 9), (1, 1)]) * (width / 10, 0.1)]
    else:
        arrays = _font("kst32b.npz")[1]
        first_line, first_point = _stroke_starts()
        lines = [
            arrays["points"][first_point[i] : first_point[i + 1]] / arrays["steps_per_cell"]
            for i in range(first_line[index], first_line[index + 1])
        ]
    if char in "ij":  # a pen's width would join the dot to the stem
        lines = [line + np.array([0, 0.09 * (line[:, 1].min() > 0.7)]) for line in lines]
    middle = np.array([width / 2, 0.5])
    return tuple(
        (middle + (line - middle) * (_PEN_SIZE, -_PEN_SIZE)) * CELL_HEIGHT for line in lines
    )


def lettering(label: Label) -> Iterator[Array]:
    """The label as pen strokes, in the same cells that the bitmap font fills."""
    x = label.box.left
    for char in label.text:
        for line in _glyph_lines(char):
            yield line + np.array([x, label.box.top])
        x += cells(char) * CELL_WIDTH


@cache
def capital_sized(char: str) -> list[Array] | None:
    """For HP-GL's labels: y upward, with a capital filling a square of 1."""
    if missing_glyphs(char, pen=True):
        return None
    capital = np.concatenate(_glyph_lines("H"))
    (left, top), (right, bottom) = capital.min(axis=0), capital.max(axis=0)
    return [(line - (left, bottom)) / (right - left, top - bottom) for line in _glyph_lines(char)]
