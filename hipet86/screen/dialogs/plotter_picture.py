"""A picture of the plotter at any moment of a plot: the paper, the ink so far, and the pen."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from hipet86.core.numbers import Array, Indices
from hipet86.core.text import Text
from hipet86.drawing.scene import Box, Colour, dots_along
from hipet86.output.plotter.target import Target
from hipet86.screen.machine.display import Machine, cell_box
from hipet86_plotter.strokes import Stroke
from hipet86_plotter.timing import timeline

WINDOW = Box(4, 22, 500, 364)
PANEL = 64  # the column where the words begin
_ZOOM = 2.1  # at which our lettering is as large as the screen's own
# Alternate dots, since the screen has no orange or brown.
_SHADES = {
    "black": (Colour.BLACK, Colour.BLACK),
    "red": (Colour.RED, Colour.RED),
    "green": (Colour.GREEN, Colour.BLACK),
    "blue": (Colour.BLUE, Colour.BLUE),
    "violet": (Colour.MAGENTA, Colour.MAGENTA),
    "orange": (Colour.RED, Colour.YELLOW),
    "brown": (Colour.RED, Colour.BLACK),
    "turquoise": (Colour.CYAN, Colour.BLUE),
}


class PlotterPicture:
    def __init__(self, strokes: Sequence[Stroke], target: Target) -> None:
        self._strokes, self._target = strokes, target
        self._path = timeline(strokes, target.motion)
        self.seconds = float(self._path.times[-1])
        self._paper = np.array(target.bed.paper)
        self._fit = float((np.array([WINDOW.width, WINDOW.height]) / self._paper).min())
        self._corner = np.zeros(2)  # of the window on the paper, in dots
        self._ink = cache(self._dotted)

    def time_after(self, strokes: int) -> float:
        return float(self._path.stroke_ends[strokes - 1]) if strokes else 0.0

    def _on_paper(self, points: Array, scale: float) -> Array:
        moved = (points + self._target.bed.origin) * (1, -1) + (0, self._paper[1])
        return np.asarray(moved * scale)

    def _dotted(self, scale: float) -> tuple[Indices, Array, Indices]:
        """Every dot of ink, with the time at which it is drawn and its colour."""
        path = self._path
        drawn = np.flatnonzero(path.inks)
        points = self._on_paper(path.points, scale)
        dots, move, count = dots_along(list(np.stack([points[drawn - 1], points[drawn]], axis=1)))
        share = (count + 1) / np.bincount(move)[move]
        times = np.interp(drawn[move] - 1 + share, np.arange(len(path.times)), path.times)
        shades = np.array([_SHADES[ink] for ink in self._target.inks])
        places = dots.astype(np.intp)
        order = np.cumsum(np.diff(places, axis=0, prepend=0).any(axis=1)) % 2
        return places, times, shades[path.inks[drawn[move]].astype(np.intp) - 1, order]

    def draw(
        self, machine: Machine, time: float, zoomed: bool = False, *, lifted: bool = False
    ) -> None:
        path, scale = self._path, self._fit * (_ZOOM if zoomed else 1)
        place = np.array([np.interp(time, path.times, axis) for axis in path.points.T])
        pen_at = self._on_paper(place, scale)
        size = np.minimum(self._paper * scale, (WINDOW.width, WINDOW.height)).astype(int)
        # The window stays still until the pen nears its edge.
        self._corner = np.clip(self._corner, pen_at - 0.85 * size, pen_at - 0.15 * size)
        self._corner = np.clip(self._corner, 0, self._paper * scale - size)
        corner = self._corner.astype(int)
        sheet = machine.graphics[int(WINDOW.top) :, int(WINDOW.left) :][: size[1], : size[0]]
        sheet[:] = Colour.WHITE
        dots, times, colours = self._ink(scale)
        dots = dots[: np.searchsorted(times, time, "right")] - corner
        seen = ((dots >= 0) & (dots < size)).all(axis=1)
        sheet[dots[seen, 1], dots[seen, 0]] = colours[: len(dots)][seen]

        pen, down = 0, False
        if 0 < time < self.seconds:
            pen = self._strokes[int(np.searchsorted(path.stroke_ends, time))].pen
            down = not lifted and bool(path.inks[np.searchsorted(path.times, time)])
            x, y = np.clip(pen_at - corner, 7, size - 8).astype(int)
            sheet[:, [x - 7, x + 7]] = Colour.CYAN
            rows, columns = np.ogrid[-6:7, -6:7]
            radius = np.hypot(rows, columns)
            holder = sheet[y - 6 : y + 7, x - 6 : x + 7]
            holder[(radius > 4) & (radius < 6.5)] = Colour.BLUE
            holder[(radius < 3) & down] = _SHADES[self._target.inks[pen - 1]][0]
        self._draw_pens(machine, pen, down)

    def _draw_pens(self, machine: Machine, held: int, down: bool) -> None:
        machine.put(2, PANEL, self._target.profile.title[:16], Colour.CYAN)
        for pen, ink in enumerate(self._target.inks[:8], start=1):
            machine.put(3 + pen, PANEL, str(pen), Colour.YELLOW, reverse=pen == held)
            left, top, right, bottom = map(int, cell_box(3 + pen, PANEL + 2, 5).inset(0, 3))
            machine.graphics[top:bottom, left:right] = Colour.WHITE
            barrel = machine.graphics[top + 2 : bottom - 2, left + 2 : right - 2]
            barrel[:] = np.take(_SHADES[ink], np.indices(barrel.shape).sum(axis=0) % 2)
            if pen == held:
                machine.put(
                    3 + pen, PANEL + 8, Text("下げ", "down") if down else Text("上げ", "up")
                )
