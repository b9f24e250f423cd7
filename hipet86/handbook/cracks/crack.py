"""What every entry in the handbook of cracks declares, and the checks that they share."""

from collections.abc import Callable
from math import inf
from typing import Any, ClassVar, Literal, TypeAlias

from hipet86.calc.crack.intensity import Elliptical, Geometry, Range, Real
from hipet86.calc.crack.stress_field import Wall
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words, join
from hipet86.drawing.sketch import Sketch
from hipet86.forms.case import Model, number
from hipet86.handbook.drafting import Drawing, Format
from hipet86.handbook.ranges import check_range, inequality

Load: TypeAlias = Literal["force", "moment", "pressure"]  # in N, N·mm and MPa

LENGTH, HALF_LENGTH = Text("き裂長さ", "Crack length"), Text("き裂半長", "Half length")
DEPTH = Text("き裂深さ", "Crack depth")
WIDTH, THICKNESS = Text("板幅", "Width"), Text("板厚", "Thickness")
REMOTE = Text("σ = 遠方の応力", "σ = remote stress")
DOUBTFUL = Text(
    "{where} では式の誤差が 3 % を超えることがあります",
    "the formula may be more than 3 % out for {where}",
)
ANY_FIELD = ("bending", "attachment", "profile", "residual")
_SMALLEST = 1e-9  # mm; no ratio of two sizes can then overflow


def size(label: Words, offer: float, note: Words = "") -> Any:
    return number(label, "mm", above=0, offer=offer, note=note)


def thickness(offer: float = 10) -> Any:
    note = Text("荷重で与えるときだけ必要", "needed only with a force or moment")
    return number(THICKNESS, "mm", default=None, above=0, offer=offer, note=note)


def needed(value: float | None, key: str) -> float:
    if value is None:
        problem = Text(
            "荷重を応力に換算するのに必要です", "is needed to turn the load into a stress"
        )
        raise InputError(problem, (key,))
    return value


class Crack(Model):
    """The `crack` table of a case. A subclass with a Literal `geometry` is one handbook entry.

    It sets the words and ranges below, declares its sizes as fields, and defines `shape`, which
    joins its F, range and ligament stress for the calculation, and `draw`.
    """

    gallery_number: ClassVar[int | None] = None  # frozen, since keystroke files choose by it
    short_name: ClassVar[Words]  # for a gallery tile
    equation: ClassVar[Words]
    nominal_stress: ClassVar[Words]  # what σ is
    ranges: ClassVar[tuple[Range, ...]] = ()  # within which the equation holds
    condition: ClassVar[Words] = ""  # any part of its range that is not a fixed `Range`
    source: ClassVar[Words]
    tip_names: ClassVar[tuple[Words, ...]] = ("",)
    load: ClassVar[Load | None] = None  # what may be given in place of the nominal stress
    specimen: ClassVar[bool] = False  # that load is the usual way to give it
    two_sided: ClassVar[bool] = False  # a negative load opens its other side
    stress_fields: ClassVar[tuple[str, ...]] = ()  # the keys of a stress field that it takes

    geometry: str
    a: float

    @classmethod
    def range_in_words(cls) -> Words:
        """The whole range as the handbook prints it, such as "a/W < 1, S = 4W"."""
        return join(", ", cls.range_parts())

    @classmethod
    def range_parts(cls) -> list[Words]:
        return list(filter(None, [*map(_bounds, cls.ranges), cls.condition]))

    @classmethod
    def formulae(cls) -> list[Words]:
        """The entry's equation, nominal stress, range and source, a line each."""
        limits = Text("範囲: ", "Range: ") + cls.range_in_words()
        return [cls.equation, cls.nominal_stress, limits, Text("出典: ", "Source: ") + cls.source]

    @property
    def own_equation(self) -> Words:
        """The equation, with any coefficients that the user gave written in."""
        return self.equation

    def draw(self, d: Drawing) -> None:
        """Draw the body, its load and its crack, dimensioned with this table's values."""
        raise NotImplementedError

    def sketch(self, format: Format = "wide") -> Sketch:
        """The finished drawing: "wide" suits an overview, and "tall" the side of a form."""
        drawing = Drawing(format=format)
        self.draw(drawing)
        return drawing

    @property
    def shape(self) -> Geometry | Elliptical:
        raise NotImplementedError

    @property
    def tips(self) -> tuple[Geometry, ...]:
        """F of a alone: at the tip, or at the deep and the surface point with c held."""
        raise NotImplementedError

    @property
    def wall(self) -> Wall:
        """Its solutions for the `stress_fields`."""
        raise NotImplementedError

    def stress_per_load(self) -> float:
        """The nominal stress, in MPa, under one unit of `load`.

        An InputError names the key of this table that is needed for it and missing.
        """
        raise NotImplementedError

    def cautions(self, a: float) -> list[Text]:
        """Warnings that the formula is doubtful for a crack of size a, though within its range."""
        return []

    def yield_cautions(self, stress: float, yield_stress: float) -> list[Text]:
        """What this shape's ligament stress fails to show about yield under a nominal `stress`."""
        return []

    def check_body(self) -> None:
        """Refuse dimensions other than a that do not fit together."""

    def check_size(self, a: float, path: KeyPath = ("a",)) -> None:
        """Refuse a size outside the range, with the other dimensions as they are."""
        tip = self.tips[0]
        check_range(tip.range, a, tip.scale, "a", path)
        _check_not_tiny(a, path)

    def check(self) -> None:
        for key, value in self:
            if isinstance(value, float):
                _check_not_tiny(value, (key,))
        self.check_body()
        self.check_size(self.a)


class ThroughCrack(Crack):
    """A crack of one size."""

    @property
    def shape(self) -> Geometry:
        raise NotImplementedError

    @property
    def tips(self) -> tuple[Geometry, ...]:
        return (self.shape,)

    def _geometry(
        self, formula: Callable[[Real], Real], scale: float, ligament: Callable[[Real], Real]
    ) -> Geometry:
        """F and the ligament's stress, both of a / `scale`: the ratio in the first of `ranges`."""
        return Geometry(formula, scale, self.ranges[0], ligament=ligament)


class EllipticalCrack(Crack):
    """A crack of two sizes, the semi-axes a and c."""

    tip_names = (Text("最深点", "deepest"), Text("表面点", "surface"))
    front: ClassVar[tuple[int, int]] = (180, 360)  # the part of the ellipse that it is, in degrees

    c: float

    @property
    def shape(self) -> Elliptical:
        raise NotImplementedError

    @property
    def tips(self) -> tuple[Geometry, ...]:
        return self.shape.deepening(self.c)

    def check_body(self) -> None:
        if inf > (shape := self.shape).W:
            check_range(shape.length, self.c, shape.W / 2, "c")

    def check_size(self, a: float, path: KeyPath = ("a",)) -> None:
        if (shape := self.shape).t < inf:
            check_range(shape.depth, a, shape.t, "a", path)
        check_range(shape.aspect, a, self.c, "a", path)
        _check_not_tiny(a, path)


def _check_not_tiny(value: float, path: KeyPath) -> None:
    if value < _SMALLEST:
        problem = Text(
            "小さすぎます。{least} 以上にしてください", "is too small; the least is {least}"
        )
        raise InputError(problem.format(least=short(_SMALLEST)), path)


def _bounds(limits: Range) -> str:
    """A range with "0 <" left unsaid where it has an upper end: "a/W < 1", but "a > 0"."""
    if limits.low == 0 and limits.high == inf:
        return f"{limits.name} > 0"
    return inequality(limits).removeprefix("0 < ")
