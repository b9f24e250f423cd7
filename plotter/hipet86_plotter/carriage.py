"""The pen of the virtual plotter: where it is, and the ink that it leaves. In plotter units."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from hipet86_plotter.strokes import Points, Stroke, clipped, dashes, distances

MOST_POINTS = 10_000_000


class TooMuchInk(Exception):
    """The drawing has more than MOST_POINTS points."""


class Carriage:
    def __init__(self, mm_per_unit: float) -> None:
        self.at, self.pen, self.down = 0j, 1, False
        self.pattern: Sequence[float] = ()
        self.speeds: dict[int, float] = {}  # cm/s, by pen; that of pen 0 is for the rest
        self.window: tuple[complex, complex] | None = None
        self.turn, self.corner = 1 + 0j, 0j  # set by RO
        self.on_move: Callable[[float, bool], None] | None = None  # takes mm, and whether it draws
        self.sheets: list[list[Stroke]] = [[]]
        self._mm_per_unit = mm_per_unit
        self._line: list[complex] = []
        self._points = 0

    def lift(self) -> None:
        self.finish_line()
        self.down = False

    def lower(self) -> None:
        if not self.down:
            self._line = [self.at]  # a dot, if nothing follows
        self.down = True

    def move(self, to: complex) -> None:
        if self.on_move:
            self.on_move(abs(to - self.at) * self._mm_per_unit, self.down)
        if self.down:
            self._line += [to] if self._line else [self.at, to]
            self._spend(1)
        self.at = to

    def trace(self, points: Iterable[complex], *, solid: bool = False) -> None:
        """Draw a figure, and come back with the pen as it was."""
        at, down, pattern = self.at, self.down, self.pattern
        self.lift()
        self.pattern = () if solid else pattern
        for point in points:
            self.move(point)
            self.lower()
        self.lift()
        self.move(at)
        self.down, self.pattern = down, pattern

    def finish_line(self) -> None:
        """Before anything that changes how a line looks."""
        line, self._line = self._line, []
        if not line or not self.pen:
            return
        points = _as_points(line if line[1:] else line * 2)
        if self.pattern:
            self._spend(3 * len(self.pattern) * distances(points)[-1] / sum(self.pattern))
        parts = list(dashes(points, self.pattern))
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

    def _spend(self, points: float) -> None:
        self._points += int(points)
        if self._points > MOST_POINTS:
            raise TooMuchInk


def _as_points(line: object) -> Points:
    return np.array(line, complex).view(float).reshape(-1, 2)
