"""HP-GL's instructions for lines: pens, speeds, line types, moves, arcs and curves."""

from cmath import phase, rect
from math import acos, ceil, degrees, radians, sqrt

from hipet86_plotter.configuration import Configuration
from hipet86_plotter.encoded import Move, decoded

_CHORD = 5.0  # degrees
_FLATNESS = 1.0  # plotter units by which the chords of a Bezier curve may miss it
# Per cent of the pattern's length, drawn and skipped in turn. The proportions are approximate.
_LINE_TYPES: dict[int, tuple[float, ...]] = {
    1: (0, 100),
    2: (50, 50),
    3: (70, 30),
    4: (80, 10, 0, 10),
    5: (70, 10, 10, 10),
    6: (50, 10, 10, 10, 10, 10),
    7: (70, 10, 0, 10, 0, 10),
    8: (50, 10, 0, 10, 10, 10, 0, 10),
}
_PREVIOUS_TYPE = 99


class Vectors(Configuration):
    def _in(self, *_: float) -> None:
        super()._in()
        self._margin = self.carriage.at  # where a label's carriage return goes
        self._white = [255.0] * 3
        self.carriage.blank_pens = {0}

    def _df(self) -> None:
        super()._df()
        self._relative, self._ticks, self._by_deviation = False, (0.5, 0.5), False
        self._line_types, self._line_type = dict(_LINE_TYPES), 0.0
        self._pattern_length, self._pattern_in_mm = 4.0, False
        self._lt()
        self._vs()

    def _sp(self, pen: float = 0) -> None:
        if pen < 0:
            raise ValueError
        self.carriage.finish_line()
        self.carriage.pen = int(pen)

    def _vs(self, speed: float = 0, pen: float = 0) -> None:
        if speed < 0 or pen < 0:
            raise ValueError
        self.carriage.finish_line()
        if not pen:
            self.carriage.speeds.clear()
        if speed:
            self.carriage.speeds[int(pen)] = speed

    def _cr(self, *ranges: float) -> None:
        self._white = list(ranges[1::2]) or [255.0] * 3

    def _pc(self, pen: float | None = None, *colour: float) -> None:
        """A white pen must leave no ink: CAD programs paint the background with one."""
        self.carriage.finish_line()
        blank = self.carriage.blank_pens
        if pen is None:
            self.carriage.blank_pens = {0}
        elif list(colour) == self._white or (not pen and not colour):
            blank.add(int(pen))
        elif pen:
            blank.discard(int(pen))
            if any(colour):
                self._skip("colour")

    def _ul(self, kind: float | None = None, *parts: float) -> None:
        if kind is None:
            self._line_types = dict(_LINE_TYPES)
            return
        if (index := int(abs(kind))) not in _LINE_TYPES or min(parts, default=0) < 0:
            raise ValueError
        own = tuple(100 * part / sum(parts) for part in parts) + (0,) * (len(parts) % 2)
        self._line_types[index] = own or _LINE_TYPES[index]

    def _lt(self, kind: float | None = None, length: float = 0, mode: float | None = None) -> None:
        """A negative type, which should stretch to suit each line, is drawn as the positive."""
        kind = self._line_type if kind == _PREVIOUS_TYPE else kind
        if (kind and abs(kind) not in _LINE_TYPES) or length < 0:
            raise ValueError
        self.carriage.finish_line()
        self.carriage.dots_only = kind == 0
        self._line_type = self._line_type if kind is None else kind
        self._pattern_length = length or self._pattern_length
        self._pattern_in_mm = self._pattern_in_mm if mode is None else bool(mode)
        unit = 1 / self.bed.mm_per_unit if self._pattern_in_mm else abs(self._span) / 100
        whole = max(self._pattern_length * unit, 1)
        parts = self._line_types.get(int(abs(kind or 0)), ())
        self.carriage.pattern = [part * whole / 100 for part in parts]

    def _move_pen(self, x: float, y: float, relative: bool) -> None:
        carriage = self.carriage
        carriage.move(carriage.at + self._step(x, y) if relative else self._point(x, y))
        self._margin = carriage.at

    def _moves(self, numbers: tuple[float, ...]) -> None:
        for x, y in zip(numbers[::2], numbers[1::2], strict=True):
            self._move_pen(x, y, self._relative)

    def _pu(self, *numbers: float) -> None:
        self.carriage.lift()
        self._moves(numbers)

    def _pd(self, *numbers: float) -> None:
        self.carriage.lower()
        self._moves(numbers)

    def _pa(self, *numbers: float) -> None:
        self._relative = False
        self._moves(numbers)

    def _pr(self, *numbers: float) -> None:
        self._relative = True
        self._moves(numbers)

    def _pe(self) -> None:
        for item in decoded(self._obeying.text):
            if not isinstance(item, Move):
                self._sp(item)
                continue
            if item.down:
                self.carriage.lower()
            else:
                self.carriage.lift()
            self._move_pen(item.x, item.y, not item.absolute)

    def _ct(self, mode: float = 0) -> None:
        self._by_deviation = bool(mode)

    def _in_user_units(self, step: complex) -> complex:
        return complex(step.real / self._unit.real, step.imag / self._unit.imag)

    def _curve(
        self, centre: complex, start: complex, sweep: float, chord: float | None
    ) -> list[complex]:
        """Round in the user's units, so an ellipse where the two axes are scaled unlike."""
        if abs(sweep) > 3600:
            raise ValueError
        radius = self._in_user_units(start - centre)
        if chord is None:
            chord = _CHORD
        elif self._by_deviation and radius:
            chord = 2 * degrees(acos(max(1 - abs(chord / radius), 0)))
        count = ceil(abs(sweep) / min(max(abs(chord), 0.5), 180)) or 1
        turned = (radius * rect(1, radians(sweep * n / count)) for n in range(count + 1))
        return [centre + self._step(point.real, point.imag) for point in turned]

    def _arc(self, centre: complex, sweep: float, chord: float | None) -> None:
        for point in self._curve(centre, self.carriage.at, sweep, chord)[1:]:
            self.carriage.move(point)

    def _ci(self, radius: float, chord: float | None = None) -> None:
        centre = self.carriage.at
        self.carriage.trace(self._curve(centre, centre + self._step(radius, 0), 360, chord))

    def _aa(self, x: float, y: float, sweep: float, chord: float | None = None) -> None:
        self._arc(self._point(x, y), sweep, chord)

    def _ar(self, x: float, y: float, sweep: float, chord: float | None = None) -> None:
        self._arc(self.carriage.at + self._step(x, y), sweep, chord)

    def _at(self, x: float, y: float, to_x: float, to_y: float, chord: float | None = None) -> None:
        ends = (self._point(x, y), self._point(to_x, to_y))
        via, end = (self._in_user_units(point - self.carriage.at) for point in ends)
        self._rt(via.real, via.imag, end.real, end.imag, chord)

    def _rt(self, x: float, y: float, to_x: float, to_y: float, chord: float | None = None) -> None:
        via, end = complex(x, y), complex(to_x, to_y)
        bend = (via.conjugate() * end).imag
        if abs(end) <= 1e-9 * abs(via):  # a whole circle, with `via` across it
            self._ar(x / 2, y / 2, 360, chord)
        elif abs(bend) <= 1e-6 * abs(via * end):
            self.carriage.move(self.carriage.at + self._step(to_x, to_y))
        else:
            centre = (abs(via) ** 2 * end - abs(end) ** 2 * via) / (2j * bend)
            sweep = degrees(phase((end - centre) / -centre)) % 360
            self._ar(centre.real, centre.imag, sweep if bend > 0 else sweep - 360, chord)

    def _beziers(self, numbers: tuple[float, ...], relative: bool) -> None:
        if len(numbers) % 6:
            raise ValueError
        for first in range(0, len(numbers), 6):
            a = self.carriage.at
            pairs = (numbers[n : n + 2] for n in range(first, first + 6, 2))
            b, c, d = (a + self._step(*pair) if relative else self._point(*pair) for pair in pairs)
            bend = max(abs(a - 2 * b + c), abs(b - 2 * c + d))
            count = min(ceil(sqrt(0.75 * bend / _FLATNESS)), 500) or 1
            for n in range(1, count + 1):
                t, s = n / count, 1 - n / count
                self.carriage.move(s**3 * a + 3 * s * t * (s * b + t * c) + t**3 * d)

    def _bz(self, *numbers: float) -> None:
        self._beziers(numbers, relative=False)

    def _br(self, *numbers: float) -> None:
        self._beziers(numbers, relative=True)

    def _tl(self, positive: float | None = None, negative: float = 0) -> None:
        self._ticks = (0.5, 0.5) if positive is None else (positive, negative)

    def _tick(self, direction: complex, side: float) -> None:
        ends = (self._ticks[0], -self._ticks[1])
        self.carriage.trace([self.carriage.at + direction * side * end / 100 for end in ends])

    def _xt(self) -> None:
        self._tick(1j, self._span.imag)

    def _yt(self) -> None:
        self._tick(1, self._span.real)
