"""Enlarging the machine's dots to any size, so that each is sharp and as wide as the next.

A pixel takes the light of the dots that it covers, by area. At a whole-number scale nothing is
mixed; at any other, only the one pixel on the border between two dots is.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hipet86.core.numbers import Array, Indices
from hipet86.drawing.raster import Bitmap
from hipet86.drawing.scene import Box
from hipet86.output.image import PALETTES
from hipet86.screen.machine.display import HEIGHT, WIDTH

_STEPS = 8  # a border is placed to this fraction of a pixel
_COLOURS = 8
_GAMMA = 2.2  # light is mixed, not its code: otherwise a line across two pixels would look dim
_SCAN_GAP = 110 / 255  # what is left of the colour between scan lines


class Placement(NamedTuple):
    """Where the picture stands in a window, in pixels."""

    left: int
    top: int
    width: int
    height: int

    def dot_at(self, x: int, y: int) -> tuple[int, int] | None:
        """The dot under the middle of a pixel; None in the margin."""
        column = (2 * (x - self.left) + 1) * WIDTH // (2 * self.width)
        row = (2 * (y - self.top) + 1) * HEIGHT // (2 * self.height)
        return (column, row) if 0 <= column < WIDTH and 0 <= row < HEIGHT else None

    def pixels_of(self, box: Box) -> tuple[int, int, int, int]:
        """Left, top, width and height."""
        scale = self.width / WIDTH
        x, y, width, height = (round(n * scale) for n in (*box[:2], box.width, box.height))
        return self.left + x, self.top + y, width, height


def placement(size: tuple[int, int], exact: int | None = None) -> Placement:
    """As large as fits or, with `exact`, that whole scale or the largest whole one that fits."""
    scale = min(size[0] / WIDTH, size[1] / HEIGHT)
    if exact:
        scale = max(min(exact, int(scale)), 1)
    width, height = max(round(WIDTH * scale), 1), max(round(HEIGHT * scale), 1)
    return Placement((size[0] - width) // 2, (size[1] - height) // 2, width, height)


def comfortable_size(desktop: tuple[int, int]) -> tuple[int, int]:
    """Most of the desktop, less room for its bars. Whole scales are the sharpest."""
    room = min(0.92 * desktop[0] / WIDTH, 0.86 * desktop[1] / HEIGHT)
    scale = int(room) if room >= 2 else max(int(8 * room) / 8, 1)
    return round(WIDTH * scale), round(HEIGHT * scale)


def _coverage(dots: int, pixels: int) -> tuple[Indices, Indices]:
    """For each pixel, the first dot that it covers, and how many steps of it lie on the next."""
    borders = np.rint(np.arange(dots + 1) * pixels * _STEPS / dots).astype(np.intp)
    starts = np.arange(pixels) * _STEPS
    first = np.searchsorted(borders, starts, side="right") - 1
    return first, np.maximum(starts + _STEPS - borders[first + 1], 0)


@cache
def _mixtures(monitor: str, steps: int) -> NDArray[np.uint32]:
    """0xRRGGBB for [share below, share to the right, the colours of a square of four dots]."""
    light = (PALETTES[monitor] / 255).astype(np.float32) ** _GAMMA
    share = (np.arange(steps, dtype=np.float32) / _STEPS).reshape(-1, 1, 1, 1)
    pairs = ((1 - share) * light[:, None] + share * light).reshape(steps, -1, 3)
    below = share[..., None]
    squares = (1 - below) * pairs[:, :, None] + below * pairs[:, None]
    levels = np.rint(255 * squares ** (1 / _GAMMA)).astype(np.uint32).reshape(-1, 3)
    return np.asarray(levels[:, 0] << 16 | levels[:, 1] << 8 | levels[:, 2], np.uint32)


class Enlarger:
    """Keeps a picture of at least the machine's size up to date, redoing only what changed."""

    def __init__(self, width: int, height: int, monitor: str, scan_lines: bool = False) -> None:
        self.pixels = np.zeros((height, width), np.uint32)  # 0xRRGGBB
        self._columns, self._right = _coverage(WIDTH, width)
        self._rows, self._below = _coverage(HEIGHT, height)
        self._steps = _STEPS if self._right.any() or self._below.any() else 1
        self._colours = _mixtures(monitor, self._steps)
        self._brightness = self._scan_lines() if scan_lines and height >= 2 * HEIGHT else None
        self._shown: Bitmap | None = None

    def _scan_lines(self) -> Array:
        """For each row of pixels. A gap is one pixel high, so two rows may share it."""
        gap, rows = np.zeros(len(self._rows)), self._rows
        last = np.flatnonzero(np.diff(rows, append=HEIGHT))
        gap[last - 1] += self._below[last] / _STEPS
        gap[last] += 1 - self._below[last] / _STEPS
        return np.asarray((1 - gap + gap * _SCAN_GAP**_GAMMA) ** (1 / _GAMMA))

    def update(self, dots: Bitmap) -> list[tuple[int, int, int, int]]:
        """Gives the left, top, width and height of each part of `pixels` that was redone."""
        changed = np.ones(dots.shape, bool) if self._shown is None else dots != self._shown
        self._shown = dots.copy()
        rows, parts = np.flatnonzero(changed.any(axis=1)), []
        for band in np.split(rows, np.flatnonzero(np.diff(rows) > 16) + 1) if len(rows) else ():
            columns = np.flatnonzero(changed[band[0] : band[-1] + 1].any(axis=0))
            # A pixel that starts on the dot before may reach onto a changed one.
            top, bottom = np.searchsorted(self._rows, [band[0] - 1, band[-1] + 1]).tolist()
            left, right = np.searchsorted(self._columns, [columns[0] - 1, columns[-1] + 1]).tolist()
            self._redo(dots, slice(top, bottom), slice(left, right))
            parts.append((left, top, right - left, bottom - top))
        return parts

    def _redo(self, dots: Bitmap, down: slice, across: slice) -> None:
        rows, below = self._rows[down], self._below[down]
        part = self.pixels[down, across]
        if self._steps == 1:
            self._repeat(dots[rows[0] : rows[-1] + 1], self._columns[across], part)
        else:
            self._mix(dots, rows, below, across, part)
        if self._brightness is not None:
            dim = np.flatnonzero(self._brightness[down] < 1)
            factor = np.rint(256 * self._brightness[down][dim, None]).astype(np.uint16)
            part[dim] = (part[dim].view(np.uint8) * factor >> 8).astype(np.uint8).view(np.uint32)

    def _repeat(self, dots: Bitmap, columns: Indices, part: NDArray[np.uint32]) -> None:
        """The quick way, for a whole-number scale."""
        scale = len(self._rows) // HEIGHT
        unmixed = self._colours[:: _COLOURS**3].take(dots[:, columns[0] : columns[-1] + 1])
        wide = np.empty(part[::scale].shape, np.uint32)
        for offset in range(scale):
            wide[:, offset::scale] = unmixed
        for offset in range(scale):
            part[offset::scale] = wide

    def _mix(
        self, dots: Bitmap, rows: Indices, below: Indices, across: slice, part: NDArray[np.uint32]
    ) -> None:
        near = np.pad(dots[rows[0] : rows[-1] + 2], (0, 1)).astype(np.uint16)
        pairs = near[:, :-1] * _COLOURS + near[:, 1:]
        squares = (pairs[:-1] * _COLOURS**2 + pairs[1:]).take(self._columns[across], axis=1)
        squares += (self._right[across] * _COLOURS**4).astype(np.uint16)
        tables = self._colours.reshape(self._steps, -1)
        rows = rows - rows[0]
        unmixed = tables[0].take(squares)
        part[:] = unmixed[rows]
        for share in range(1, self._steps):
            mixed = np.flatnonzero(below == share)
            part[mixed] = tables[share].take(squares[rows[mixed]])
