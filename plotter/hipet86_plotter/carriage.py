"""The pen of the virtual plotter: where it is, and the ink that it leaves. In plotter units."""

from collections.abc import Callable, Sequence

import numpy as np

from hipet86_plotter.outline import Outline
from hipet86_plotter.strokes import Points, Stroke, clipped, dashes, distances

MOST_POINTS = 10_000_000


class TooMuchInk(Exception):
    """The drawing has more than MOST_POINTS points."""


class Carriage:
    def __init__(self, mm_per_unit: float) -> None:
        self.at, self.pen, self.down = 0j, 1, False
        self.pattern: Sequence[float] = ()
        self.dots_only = False  # line type 0
        self.blank_pens = {0}
        self.outline: Outline | None = None  # in polygon mode, which takes the moves
        self.speeds: dict[int, float] = {}  # cm/s, by pen; that of pen 0 is for the rest
        self.window: tuple[complex, complex] | None = None
        self.turn, self.corner = 1 + 0j, 0j  # from the plotter's axes to the bed's corner
        self.on_move: Callable[[float, bool], None] | None = None  # takes mm, and whether it draws
        self.sheets: list[list[Stroke]] = [[]]
        self._mm_per_unit = mm_per_unit
        self._line: list[complex] = []
        self._points = 0

    def lift(self) -> None:
        self.finish_line()
        self.down = False

    def lower(self) -> None:
        if not self.down and not self.outline:
            self._line = [self.at]  # a dot, if nothing follows
        self.down = True

    def move(self, to: complex) -> None:
        if self.outline:
            self.outline.add(to, self.down)
            self.spend(1)
            self.at = to
            return
        if self.on_move:
            self.on_move(abs(to - self.at) * self._mm_per_unit, self.down)
        if self.down:
            self._line += [to] if self._line else [self.at, to]
            self.spend(1)
        self.at = to

    def trace(self, *lines: Sequence[complex], solid: bool = False) -> None:
        """Draw a figure, and come back with the pen as it was."""
        if self.outline:
            for line in lines:
                self.spend(len(line))
                self.outline.add_ring(line)
            return
        at, down, style = self.at, self.down, (self.pattern, self.dots_only)
        self.lift()
        self.pattern, self.dots_only = ((), False) if solid else style
        for line in lines:
            for point in line:
                self.move(point)
                self.lower()
            self.lift()
        self.move(at)
        self.down, (self.pattern, self.dots_only) = down, style

    def finish_line(self) -> None:
        """Before anything that changes how a line looks."""
        line, self._line = self._line, []
        if not line or self.pen in self.blank_pens:
            return
        points = _as_points(line if line[1:] else line * 2)
        if self.pattern:
            self.spend(3 * len(self.pattern) * distances(points)[-1] / sum(self.pattern))
        parts = list(dashes(points, self.pattern))
        if self.dots_only:
            parts = [np.array([point, point]) for point in points]
        if self.window:
            low, high = np.sort(_as_points(self.window), axis=0)
            parts = [inside for part in parts for inside in clipped(part, low, high)]
        speed = self.speeds.get(self.pen, self.speeds.get(0))
        for part in parts:
            on_bed = _as_points(part @ [1, 1j] * self.turn + self.corner)
            self.sheets[-1].append(Stroke(on_bed * self._mm_per_unit, self.pen, speed))

    def new_sheet(self) -> None:
        self.lift()
        if self.sheets[-1]:
            self.sheets.append([])

    def spend(self, points: float) -> None:
        """Raises TooMuchInk."""
        self._points += int(points)
        if self._points > MOST_POINTS:
            raise TooMuchInk


def _as_points(line: object) -> Points:
    return np.array(line, complex).view(float).reshape(-1, 2)
