"""What all cracks share: a size within the formula's range, and a nominal stress."""

from math import inf
from typing import Any, ClassVar, Literal, TypeAlias

from hipet86.calc.crack.intensity import Elliptical, Geometry
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.forms.case import Model, number
from hipet86.handbook.ranges import check_range

Load: TypeAlias = Literal["force", "moment", "pressure"]  # in N, N·mm and MPa

_SMALLEST = 1e-9  # mm; no ratio of two sizes can then overflow


def size(label: Words, offer: float, note: Words = "") -> Any:
    return number(label, "mm", above=0, offer=offer, note=note)


class Crack(Model):
    """The `crack` table. Its `shape` is the calculation; `geometry` is only the name of that."""

    load: ClassVar[Load | None] = None  # what may be given in place of the nominal stress
    specimen: ClassVar[bool] = False  # that load is the usual way to give it
    two_sided: ClassVar[bool] = False  # a negative load opens its other side
    geometry: str
    a: float

    @property
    def shape(self) -> Geometry | Elliptical:
        raise NotImplementedError

    @property
    def tips(self) -> tuple[Geometry, ...]:
        """As functions of a alone: the tip, or the deep and the surface point with c held."""
        raise NotImplementedError

    def stress_per_load(self) -> float:
        """The nominal stress, in MPa, under one unit of `load`.

        An InputError names the key of this table that is needed for it and missing.
        """
        raise NotImplementedError

    def cautions(self, a: float) -> list[Text]:
        """Where a crack of this size is within the range, but the formula is doubtful."""
        return []

    def check_body(self) -> None:
        """The dimensions other than a."""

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


class EllipticalCrack(Crack):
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
