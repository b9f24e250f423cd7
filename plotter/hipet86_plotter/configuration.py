"""HP-GL's configuration instructions: P1 and P2, scaling, the window, rotation and pages."""

from typing import Literal, NamedTuple, TypeAlias

from hipet86_plotter.carriage import Carriage
from hipet86_plotter.labels import Font
from hipet86_plotter.paper import Bed
from hipet86_plotter.syntax import Instruction

Reason: TypeAlias = Literal[
    "unknown", "parameters", "glyph", "unended", "stray", "printer", "colour"
]

LARGEST = 2.0**30
_LAST_PAPER_CODE = 127  # of HP-GL's PS; above it, PS is HP-GL/2's length of the page
_USUAL_FRAMES = (10000 + 7200j, 15200 + 10000j)  # P2 - P1 of HP's desktop models: A4, A3
_INSET = 15.0  # mm, assumed for P1 and P2 on other papers


class Skip(NamedTuple):
    name: str
    reason: Reason


class Configuration:
    """The method for an instruction takes its numbers; a wrong count or value skips it.

    Points are complex, in plotter units along the axes as RO has turned them.
    """

    def __init__(self, bed: Bed, font: Font | None = None) -> None:
        self.bed, self.carriage = bed, Carriage(bed.mm_per_unit)
        self.skipped: dict[Skip, list[int]] = {}
        self._font: Font = font or (lambda _: None)
        self._obeying = Instruction("", [], "", 0)
        self._hpgl2 = False
        self._page: complex | None = None  # its size, if PS gave one
        self._scale: tuple[float, ...] = ()
        self._in()

    @property
    def p1(self) -> complex:
        return self._p1

    @property
    def p2(self) -> complex:
        return self._p1 + self._span

    @property
    def commanded(self) -> complex:
        """Where the pen was last sent, in the user's units."""
        step = self.carriage.at - self._anchor
        across, up = self._unit.real or 1, self._unit.imag or 1
        return self._anchored + complex(step.real / across, step.imag / up)

    def _skip(self, reason: Reason) -> Reason:
        self.skipped.setdefault(Skip(self._obeying.name, reason), []).append(self._obeying.start)
        return reason

    def _step(self, x: float, y: float) -> complex:
        """A relative move in plotter units."""
        step = complex(x * self._unit.real, y * self._unit.imag)
        if not abs(step) <= 2 * LARGEST:
            raise ValueError
        return step

    def _point(self, x: float, y: float) -> complex:
        return self._anchor + self._step(x - self._anchored.real, y - self._anchored.imag)

    def _rescale(self) -> None:
        """Find the size of a user's unit, and one point both in plotter units and in those."""
        self._unit, self._anchor, self._anchored = 1 + 1j, 0j, 0j
        if not self._scale:
            return
        left, right, bottom, top, kind, to_left, below = self._scale
        self._anchor, self._anchored = self._p1, complex(left, bottom)
        if kind == 2:  # the second of each pair is a factor
            self._unit = complex(right, top)
            return
        across, up = self._span.real / (right - left), self._span.imag / (top - bottom)
        if kind == 1:  # equal units; the spare room is shared out
            least = min(abs(across), abs(up))
            shares = [least / (abs(unit) or 1) for unit in (across, up)]
            across, up = across * shares[0], up * shares[1]
            spare = self._span.real * (1 - shares[0]), self._span.imag * (1 - shares[1])
            self._anchor += complex(spare[0] * to_left, spare[1] * below) / 100
        self._unit = complex(across, up)

    def _limits(self) -> tuple[complex, complex]:
        """The lower-left corner and the size, before any turn. HP-GL/2 starts at that corner."""
        low, size = complex(*self.bed.corner), complex(*self.bed.span)
        return 0j if self._hpgl2 else low, self._page or size

    def _turned(self, *corners: complex) -> tuple[complex, complex]:
        """A rectangle given from the bed's lower-left corner, as its own corner and size."""
        one, other = ((point - self.carriage.corner) / self.carriage.turn for point in corners)
        low = complex(min(one.real, other.real), min(one.imag, other.imag))
        return low, one + other - 2 * low

    def enter_hpgl2(self) -> None:
        """The dialect has other defaults."""
        if not self._hpgl2:
            self._hpgl2 = True
            self._ro(self._angle)
            self._ip()

    def _bp(self, *_: float) -> None:
        self.enter_hpgl2()

    def _ps(self, length: float = 0, width: float = 0) -> None:
        if length > _LAST_PAPER_CODE:
            self.enter_hpgl2()
            self._page = complex(length, width if width > 0 else self._limits()[1].imag)
            self._ro(self._angle)
            self._ip()

    def _in(self, *_: float) -> None:
        self.carriage.lift()
        self._ro()
        self._ip()
        self._df()

    def _df(self) -> None:
        self._sc()
        self._iw()

    def _ip(self, *corners: float) -> None:
        if not corners:
            frame = (0j, self._limits()[1]) if self._hpgl2 else _default_frame(self.bed)
            self._p1, self._span = self._turned(*frame)
        elif len(corners) in (2, 4):
            self._p1 = complex(*corners[:2])
            self._span = complex(*corners[2:]) - self._p1 if corners[2:] else self._span
        else:
            raise ValueError
        self._rescale()

    def _ir(self, *percents: float) -> None:
        low, size = self._turned(0j, self._limits()[1])
        axes = (low.real, size.real), (low.imag, size.imag)
        self._ip(*(axes[n % 2][0] + axes[n % 2][1] * p / 100 for n, p in enumerate(percents)))

    def _sc(self, *numbers: float) -> None:
        if numbers:
            if len(numbers) not in (4, 5, 7):
                raise ValueError
            numbers += (0, 50, 50)[len(numbers) - 4 :]
            left, right, bottom, top, kind = numbers[:5]
            sides = (right, top) if kind == 2 else (right - left, top - bottom)
            if kind not in (0, 1, 2) or not all(sides):
                raise ValueError
        self._scale = numbers
        self._rescale()

    def _iw(self, *corners: float) -> None:
        if len(corners) not in (0, 4):
            raise ValueError
        self.carriage.finish_line()
        point = self._point if self._hpgl2 else complex  # only HP-GL/2 scales the window
        self.carriage.window = (point(*corners[:2]), point(*corners[2:])) if corners else None

    def _ro(self, angle: float = 0) -> None:
        (low, size), carriage = self._limits(), self.carriage
        corners = {0: 0j, 90: size.real, 180: size, 270: size.imag * 1j}
        if angle not in corners:
            raise ValueError
        carriage.finish_line()
        pen = carriage.at * carriage.turn + carriage.corner  # which stays where it is
        self._angle, carriage.turn = angle, 1j ** (int(angle) // 90)
        low = complex(low.imag, low.real) if angle % 180 else low
        carriage.corner = corners[int(angle)] - low * carriage.turn
        carriage.at = (pen - carriage.corner) / carriage.turn

    def _pg(self, *_: float) -> None:
        self.carriage.new_sheet()

    _af = _ah = _fr = _nr = _pg


def _default_frame(bed: Bed) -> tuple[complex, complex]:
    """P1 and P2 from the bed's lower-left corner. Where they are not known, they are centred."""
    low, size = complex(*bed.corner), complex(*bed.span)
    if bed.p1p2:
        return complex(*bed.p1p2[:2]) - low, complex(*bed.p1p2[2:]) - low
    for frame in _USUAL_FRAMES:
        if 0 <= (size - frame).real < 2000 and 0 <= (size - frame).imag < 2000:
            return (size - frame) / 2, (size + frame) / 2
    inset = min(_INSET / bed.mm_per_unit, min(bed.span) / 10) * (1 + 1j)
    return inset, size - inset
