"""The virtual plotter: it obeys HP-GL bytes, ours or anyone's, and names what it skips."""

from cmath import rect
from collections.abc import Callable
from dataclasses import dataclass, field
from math import ceil, radians
from typing import Literal, NamedTuple, TypeAlias

from hipet86_plotter.carriage import Carriage
from hipet86_plotter.labels import Font, Lettering
from hipet86_plotter.paper import Bed
from hipet86_plotter.strokes import Stroke
from hipet86_plotter.syntax import ETX, STRAY, Instruction, instructions

Reason: TypeAlias = Literal["unknown", "parameters", "unfilled", "glyph", "unended", "stray"]

_LARGEST = 2.0**30
_CHORD = 5.0  # degrees
# Per cent of the pattern's length, drawn and skipped in turn. The proportions are approximate.
_LINE_TYPES = {
    1: (0, 100),
    2: (50, 50),
    3: (70, 30),
    4: (80, 10, 0, 10),
    5: (70, 10, 10, 10),
    6: (50, 10, 10, 10, 10, 10),
}
# They ask a question, or change nothing that shows on the sheet.
_NO_MARK = frozenset(
    "AP AS BP CO CV DC DP EC FS IM NP OA OC OD OE OF OH OI OO OP OS OW PS SS VA VN".split()  # noqa: SIM905
)


class Skip(NamedTuple):
    name: str
    reason: Reason


@dataclass
class Plot:
    sheets: list[list[Stroke]]  # not yet clipped to the bed
    skipped: dict[Skip, list[int]] = field(default_factory=dict)  # each time's place in the bytes


def interpret(hpgl: bytes, bed: Bed, font: Font | None = None) -> Plot:
    """Without a font, labels are skipped. Raises TooMuchInk."""
    plotter = Interpreter(bed, font)
    for instruction in instructions(hpgl.decode("latin-1"), lambda: plotter.terminator):
        plotter.obey(instruction)
    return Plot(plotter.sheets(), plotter.skipped)


class Interpreter:
    """The method for an instruction takes its numbers; a wrong count or value skips it."""

    def __init__(self, bed: Bed, font: Font | None = None) -> None:
        self.bed, self.carriage = bed, Carriage(bed.mm_per_unit)
        self.skipped: dict[Skip, list[int]] = {}
        self._font: Font = font or (lambda _: None)
        self._obeying = Instruction("", [], "", 0)
        self._methods: dict[str, Callable[..., None]] = {
            name[1:].upper(): getattr(self, name) for name in vars(Interpreter) if len(name) == 3
        }
        self._in()

    def sheets(self) -> list[list[Stroke]]:
        self.carriage.finish_line()
        return [sheet for sheet in self.carriage.sheets if sheet]

    def obey(self, instruction: Instruction) -> Reason | None:
        """Gives the reason if it is refused."""
        self._obeying, name = instruction, instruction.name
        if name in _NO_MARK or (name in ("CS", "CA") and not any(instruction.numbers)):
            return None
        if name not in self._methods:
            return self._skip("stray" if name == STRAY else "unknown")
        if any(abs(number) > _LARGEST for number in instruction.numbers):
            return self._skip("parameters")
        try:
            self._methods[name](*instruction.numbers)
        except (TypeError, ValueError, ZeroDivisionError):
            return self._skip("parameters")
        return None

    def _skip(self, reason: Reason) -> Reason:
        self.skipped.setdefault(Skip(self._obeying.name, reason), []).append(self._obeying.start)
        return reason

    def _step(self, x: float, y: float) -> complex:
        """A relative move in plotter units."""
        if self._scale is None:
            return complex(x, y)
        (_, size), span = self._scale, self._span
        step = complex(x * span.real / size.real, y * span.imag / size.imag)
        if not abs(step) <= _LARGEST:
            raise ValueError
        return step

    def _point(self, x: float, y: float) -> complex:
        if self._scale is None:
            return complex(x, y)
        return self._p1 + self._step(x - self._scale[0].real, y - self._scale[0].imag)

    def _moves(self, numbers: tuple[float, ...]) -> None:
        carriage = self.carriage
        for x, y in zip(numbers[::2], numbers[1::2], strict=False):
            carriage.move(carriage.at + self._step(x, y) if self._relative else self._point(x, y))
            self._margin = carriage.at
        if len(numbers) % 2:
            raise ValueError

    def _curve(self, centre: complex, start: complex, sweep: float, chord: float) -> list[complex]:
        """Round in the user's units, so an ellipse where the two axes are scaled unlike."""
        if abs(sweep) > 3600:
            raise ValueError
        unit, count = self._step(1, 1), ceil(abs(sweep) / min(max(abs(chord), 0.5), 180)) or 1
        radius = complex((start - centre).real / unit.real, (start - centre).imag / unit.imag)
        turned = (radius * rect(1, radians(sweep * n / count)) for n in range(count + 1))
        return [centre + self._step(point.real, point.imag) for point in turned]

    def _rectangle(self, far: complex) -> None:
        near = self.carriage.at
        others = complex(far.real, near.imag), complex(near.real, far.imag)
        self.carriage.trace([near, others[0], far, others[1], near])

    def _tick(self, direction: complex, side: float) -> None:
        ends = (self._ticks[0], -self._ticks[1])
        self.carriage.trace([self.carriage.at + direction * side * end / 100 for end in ends])

    def _in(self, *_: float) -> None:
        self.carriage.lift()
        self._ro()
        self._ip()
        self._df()
        self._margin = self.carriage.at

    def _df(self) -> None:
        self._iw()
        self._relative, self.terminator, self._ticks = False, ETX, (0.5, 0.5)
        self._scale: tuple[complex, complex] | None = None
        self._lettering, self._pattern_length = Lettering(), 4.0
        self.carriage.pattern = ()
        self._vs()

    def _ip(self, *corners: float) -> None:
        if not corners:  # the models' own defaults differ from this by a few millimetres
            size = complex(15200, 10000) if self.bed.limits[0] > 14000 else complex(10000, 7200)
            self._p1: complex = (complex(*self.bed.limits) - size) / 2
            self._span: complex = size
        elif len(corners) in (2, 4):
            self._p1 = complex(*corners[:2])
            self._span = complex(*corners[2:]) - self._p1 if corners[2:] else self._span
        else:
            raise ValueError

    def _sc(self, *limits: float) -> None:
        if not limits:
            self._scale = None
            return
        left, right, bottom, top = limits
        if left == right or bottom == top:
            raise ValueError
        self._scale = complex(left, bottom), complex(right - left, top - bottom)

    def _iw(self, *corners: float) -> None:
        if len(corners) not in (0, 4):
            raise ValueError
        self.carriage.finish_line()
        self.carriage.window = (complex(*corners[:2]), complex(*corners[2:])) if corners else None

    def _ro(self, angle: float = 0) -> None:
        width, height = self.bed.limits
        corners = {0: 0, 90: width, 180: complex(width, height), 270: height * 1j}
        if angle not in corners:
            raise ValueError
        self.carriage.finish_line()
        self.carriage.corner, self.carriage.turn = corners[int(angle)], 1j ** (int(angle) // 90)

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

    def _lt(self, kind: float | None = None, length: float | None = None) -> None:
        if (kind is not None and kind not in _LINE_TYPES) or (length is not None and length < 0.01):
            raise ValueError
        self.carriage.finish_line()
        self._pattern_length = length or self._pattern_length
        unit = max(abs(self._span) * self._pattern_length / 100, 1) / 100
        self.carriage.pattern = [part * unit for part in _LINE_TYPES.get(int(kind or 0), ())]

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

    def _ci(self, radius: float, chord: float = _CHORD) -> None:
        centre = self.carriage.at
        self.carriage.trace(self._curve(centre, centre + self._step(radius, 0), 360, chord))

    def _aa(self, x: float, y: float, sweep: float, chord: float = _CHORD) -> None:
        for point in self._curve(self._point(x, y), self.carriage.at, sweep, chord)[1:]:
            self.carriage.move(point)

    def _ar(self, x: float, y: float, sweep: float, chord: float = _CHORD) -> None:
        start = self.carriage.at
        for point in self._curve(start + self._step(x, y), start, sweep, chord)[1:]:
            self.carriage.move(point)

    def _ea(self, x: float, y: float) -> None:
        self._rectangle(self._point(x, y))

    def _er(self, x: float, y: float) -> None:
        self._rectangle(self.carriage.at + self._step(x, y))

    def _ew(self, radius: float, angle: float, sweep: float, chord: float = _CHORD) -> None:
        centre, arm = self.carriage.at, rect(radius, radians(angle))
        rim = self._curve(centre, centre + self._step(arm.real, arm.imag), sweep, chord)
        self.carriage.trace([centre, *rim, centre])

    def _ra(self, x: float, y: float) -> None:
        self._ea(x, y)
        self._skip("unfilled")

    def _rr(self, x: float, y: float) -> None:
        self._er(x, y)
        self._skip("unfilled")

    def _wg(self, *numbers: float) -> None:
        self._ew(*numbers)
        self._skip("unfilled")

    def _tl(self, positive: float | None = None, negative: float = 0) -> None:
        self._ticks = (0.5, 0.5) if positive is None else (positive, negative)

    def _xt(self) -> None:
        self._tick(1j, self._span.imag)

    def _yt(self) -> None:
        self._tick(1, self._span.real)

    def _dt(self, *_: float) -> None:
        self.terminator = self._obeying.text or ETX

    def _si(self, width: float = 0.19, height: float = 0.27) -> None:
        self._lettering.size = complex(width, height) * 10 / self.bed.mm_per_unit
        self._lettering.relative = False

    def _sr(self, width: float = 0.75, height: float = 1.5) -> None:
        self._lettering.size, self._lettering.relative = complex(width, height) / 100, True

    def _di(self, run: float = 1, rise: float = 0) -> None:
        self._lettering.direction = complex(run, rise) / abs(complex(run, rise))
        self._margin = self.carriage.at

    def _dr(self, run: float = 1, rise: float = 0) -> None:
        self._di(run * self._span.real, rise * self._span.imag)

    def _sl(self, tangent: float = 0) -> None:
        self._lettering.slant = tangent

    def _lo(self, origin: float = 1) -> None:
        if not (0 < origin < 20 and int(origin) % 10):
            raise ValueError
        self._lettering.origin = int(origin)

    def _cp(self, *cells: float) -> None:
        if not cells:
            self._lettering.write("\r\n", self._font, self.carriage, self._margin, self._span)
            return
        across, up = cells
        self.carriage.move(self.carriage.at + self._lettering.cells(across, up, self._span))

    def _lb(self) -> None:
        label = self._obeying
        if not label.whole:
            self._skip("unended")
        elif self._lettering.write(label.text, self._font, self.carriage, self._margin, self._span):
            self._skip("glyph")

    def _pg(self, *_: float) -> None:
        self.carriage.new_sheet()

    _af = _ah = _fr = _nr = _pg
