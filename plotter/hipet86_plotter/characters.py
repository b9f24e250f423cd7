"""HP-GL's instructions for lettering: labels, symbols at points, and the user's characters."""

from hipet86_plotter.labels import Lettering
from hipet86_plotter.polygons import Polygons
from hipet86_plotter.syntax import ETX

_GRID = complex(4, 8)  # UC's steps in a character's width and height
_PEN_CONTROL = 99  # in UC, this and more lowers the pen; as much below zero lifts it
_SPACING, _PITCH, _POINTS = 2, 3, 4  # the attributes of a font that set its size
_STICK_FONT = {_SPACING: 0.0, _PITCH: 9.0, _POINTS: 11.5}


class Characters(Polygons):
    def _df(self) -> None:
        super()._df()
        self.terminator, self._symbol, self._lettering = ETX, "", Lettering()
        self._sized = False  # by SI or SR, which overrule the font's own size
        self._typeface = _STICK_FONT
        if self._hpgl2:
            self._sd()

    def enter_hpgl2(self) -> None:
        super().enter_hpgl2()
        self._take_font_size()

    def _sd(self, *pairs: float) -> None:
        given = {int(kind): value for kind, value in zip(pairs[::2], pairs[1::2], strict=True)}
        self._typeface = self._typeface | given if pairs else _STICK_FONT
        self._take_font_size()

    def _take_font_size(self) -> None:
        """A proportional font gets the width of an average letter."""
        if not self._sized:
            font = self._typeface
            em = font[_POINTS] * 25.4 / 72
            advance = em / 2 if font[_SPACING] else 25.4 / font[_PITCH]
            self._lettering.size = complex(advance, em) / 1.5 / self.bed.mm_per_unit
            self._lettering.relative = False

    def _si(self, width: float = 0.19, height: float = 0.27) -> None:
        self._lettering.size = complex(width, height) * 10 / self.bed.mm_per_unit
        self._lettering.relative = False
        self._sized = bool(self._obeying.numbers) or not self._hpgl2
        self._take_font_size()

    def _sr(self, width: float = 0.75, height: float = 1.5) -> None:
        self._lettering.size, self._lettering.relative = complex(width, height) / 100, True
        self._sized = True

    def _es(self, spaces: float = 0, lines: float = 0) -> None:
        self._lettering.extra = complex(spaces, lines)

    def _dt(self, *_: float) -> None:
        self.terminator = self._obeying.text or ETX

    def _di(self, run: float = 1, rise: float = 0) -> None:
        self._lettering.direction = complex(run, rise) / abs(complex(run, rise))
        self._margin = self.carriage.at

    def _dr(self, run: float = 1, rise: float = 0) -> None:
        self._di(run * self._span.real, rise * self._span.imag)

    def _sl(self, tangent: float = 0) -> None:
        self._lettering.slant = tangent

    def _lo(self, origin: float = 1) -> None:
        if not ((0 < origin < 20 and int(origin) % 10) or origin == 21):
            raise ValueError
        self._lettering.origin = int(origin)

    def _advance(self, across: float, up: float) -> None:
        carriage, down = self.carriage, self.carriage.down
        carriage.lift()
        carriage.move(carriage.at + self._lettering.cells(across, up, self._span))
        carriage.down = down

    def _cp(self, *cells: float) -> None:
        if cells:
            self._advance(*cells)
        else:
            self._lettering.write("\r\n", self._font, self.carriage, self._margin, self._span)

    def _lb(self) -> None:
        label = self._obeying
        if not label.whole:
            self._skip("unended")
        elif self._lettering.write(label.text, self._font, self.carriage, self._margin, self._span):
            self._skip("glyph")

    def _uc(self, *numbers: float) -> None:
        lines: list[list[complex]] = []
        at, down, rest = 0j, False, iter(numbers)
        for number in rest:
            if abs(number) >= _PEN_CONTROL:
                if number > 0 and not down:
                    lines.append([at])
                down = number > 0
                continue
            if (up := next(rest, None)) is None:
                raise ValueError
            at += complex(number / _GRID.real, up / _GRID.imag)
            if down:
                lines[-1].append(at)
        self._draw_character(lines)
        self._advance(1, 0)

    def _sm(self) -> None:
        self._symbol = self._obeying.text.strip()

    def _move_pen(self, x: float, y: float, relative: bool) -> None:
        super()._move_pen(x, y, relative)
        if not self._symbol or self.carriage.outline:
            return
        if (glyph := self._font(self._symbol)) is None:
            self._skip("glyph")
        elif lines := [[complex(x, y) for x, y in line.tolist()] for line in glyph]:
            xs, ys = zip(*((p.real, p.imag) for line in lines for p in line), strict=True)
            middle = complex(min(xs) + max(xs), min(ys) + max(ys)) / 2
            self._draw_character([[point - middle for point in line] for line in lines])

    def _draw_character(self, lines: list[list[complex]]) -> None:
        """From the pen, in character widths and heights."""
        at, offset = self.carriage.at, self._lettering.offset
        placed = ([at + offset(p.real, p.imag, self._span) for p in line] for line in lines)
        self.carriage.trace(*placed, solid=True)
