"""The kinds of head that close a shell's right end."""

from typing import Annotated, ClassVar, Literal

from pydantic import Discriminator

from hipet86.calc.stress.shell_heads import Ellipsoid, Head, Plate, Torisphere
from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.forms.case import Model, number

_MID_WALL = Text("板厚の中央まで", "to mid-wall")
_MOST_OVAL = 20  # an ellipsoid's longer axis over its shorter


def _refuse(key: str, problem: Text, size: float) -> InputError:
    return InputError(problem.format(size=short(size)), ("head", key))


class HeadKind(Model):
    thickness: float | None = number(
        Text("板厚", "Thickness"),
        "mm",
        default=None,
        above=0,
        note=Text("空欄なら胴の右端と同じ", "if left out, as at the shell's right end"),
    )

    def _shape(self, radius: float, thickness: float) -> Head:
        raise NotImplementedError

    def on(self, radius: float, wall: float) -> Head:
        """Its meridian, on an end of that radius and wall. Raises InputError if it does not fit."""
        shape = self._shape(radius, self.thickness or wall)
        if shape.thickness >= (most := 2 * min(radius, shape.tightest_radius)):
            problem = Text(
                "最小の曲率半径の 2 倍 {size} mm より小さくしてください",
                "must be less than twice the head's tightest radius, {size} mm",
            )
            raise _refuse("thickness", problem, most)
        return shape


class Flat(HeadKind):
    caption: ClassVar[Words] = Text("平板", "Flat")
    type: Literal["flat"]

    def _shape(self, radius: float, thickness: float) -> Head:
        return Plate(radius, thickness)


class Hemispherical(HeadKind):
    caption: ClassVar[Words] = Text("半球形", "Hemispherical")
    type: Literal["hemispherical"]

    def _shape(self, radius: float, thickness: float) -> Head:
        return Ellipsoid(radius, thickness, radius)


class Ellipsoidal(HeadKind):
    caption: ClassVar[Words] = Text("半だ円形", "Ellipsoidal")
    type: Literal["ellipsoidal"]
    depth: float = number(Text("深さ", "Depth"), "mm", above=0, offer=250, note=_MID_WALL)

    def _shape(self, radius: float, thickness: float) -> Head:
        if not radius / _MOST_OVAL <= self.depth <= radius * _MOST_OVAL:
            problem = Text(
                f"胴の半径 {{size}} mm の 1/{_MOST_OVAL}〜{_MOST_OVAL} 倍にしてください",
                f"must be 1/{_MOST_OVAL} to {_MOST_OVAL} times the shell's radius, {{size}} mm",
            )
            raise _refuse("depth", problem, radius)
        return Ellipsoid(radius, thickness, self.depth)


class Torispherical(HeadKind):
    caption: ClassVar[Words] = Text("皿形", "Torispherical")
    type: Literal["torispherical"]
    crown_radius: float = number(
        Text("中央部の半径", "Crown radius"), "mm", above=0, offer=1000, note=_MID_WALL
    )
    knuckle_radius: float = number(
        Text("すみの半径", "Knuckle radius"), "mm", above=0, offer=100, note=_MID_WALL
    )

    def _shape(self, radius: float, thickness: float) -> Head:
        if self.crown_radius < radius:
            problem = Text(
                "胴の半径 {size} mm 以上にしてください",
                "must be at least the shell's radius, {size} mm",
            )
            raise _refuse("crown_radius", problem, radius)
        if self.knuckle_radius >= radius:
            problem = Text(
                "胴の半径 {size} mm より小さくしてください",
                "must be less than the shell's radius, {size} mm",
            )
            raise _refuse("knuckle_radius", problem, radius)
        shape = Torisphere(radius, thickness, self.crown_radius, self.knuckle_radius)
        if shape.breaks[-1] <= shape.breaks[-2]:
            problem = Text(
                "胴の半径 {size} mm に対して、中央部が残りません",
                "leaves no crown on the shell's radius, {size} mm",
            )
            raise _refuse("knuckle_radius", problem, radius)
        return shape


AnyHead = Annotated[Flat | Hemispherical | Ellipsoidal | Torispherical, Discriminator("type")]
