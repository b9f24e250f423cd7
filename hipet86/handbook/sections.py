"""The sections of the gallery: their fields, their checks and their outlines."""

from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Discriminator

from hipet86.calc.stress import sections
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.drawing.shapes import arc
from hipet86.forms.case import Model, number

_WIDTH, _DEPTH = Text("幅", "Width"), Text("高さ", "Depth")
_DIAMETER, _WALL = Text("外径", "Diameter"), Text("肉厚", "Wall")


def _rectangle(b: float, h: float) -> Array:
    return np.array([(-b, -h), (b, -h), (b, h), (-b, h)], dtype=np.float64) / 2


def _mirrored(right_half: list[tuple[float, float]]) -> Array:
    return np.array([*right_half, *((-x, y) for x, y in reversed(right_half))])


def _limit(key: str, value: float, limit: float, limit_name: str) -> None:
    if value > limit:
        problem = Text("{name} = {limit} 以下にしてください", "must be at most {name} = {limit}")
        raise InputError(problem.format(name=limit_name, limit=short(limit)), (key,))


class Section(Model):
    @property
    def formula(self) -> tuple[sections.Shape, tuple[float, ...]]:
        """The function that gives the properties, and its arguments."""
        raise NotImplementedError

    @property
    def rings(self) -> list[Array]:
        """The outline, centred on the origin, then any hole."""
        raise NotImplementedError

    @property
    def depth(self) -> float:
        return float(np.ptp(self.rings[0][:, 1]))


class Rectangle(Section):
    caption: ClassVar[Words] = Text("長方形", "Rectangle")
    shape: Literal["rectangle"]
    b: float = number(_WIDTH, "mm", above=0, offer=50)
    h: float = number(_DEPTH, "mm", above=0, offer=100)

    @property
    def formula(self) -> tuple[sections.Shape, tuple[float, ...]]:
        return sections.rectangle, (self.b, self.h)

    @property
    def rings(self) -> list[Array]:
        return [_rectangle(self.b, self.h)]


class Circle(Section):
    caption: ClassVar[Words] = Text("円", "Circle")
    shape: Literal["circle"]
    d: float = number(Text("直径", "Diameter"), "mm", above=0, offer=90)

    @property
    def formula(self) -> tuple[sections.Shape, tuple[float, ...]]:
        return sections.circle, (self.d,)

    @property
    def rings(self) -> list[Array]:
        return [arc(0, 0, self.d / 2)]


class Pipe(Section):
    caption: ClassVar[Words] = Text("円管", "Pipe")
    shape: Literal["pipe"]
    d: float = number(_DIAMETER, "mm", above=0, offer=120)
    t: float = number(_WALL, "mm", above=0, offer=12)

    def check(self) -> None:
        _limit("t", self.t, self.d / 2, "d/2")

    @property
    def formula(self) -> tuple[sections.Shape, tuple[float, ...]]:
        return sections.pipe, (self.d, self.t)

    @property
    def rings(self) -> list[Array]:
        return [arc(0, 0, self.d / 2), arc(0, 0, self.d / 2 - self.t)]


class Box(Section):
    caption: ClassVar[Words] = Text("角管", "Box")
    shape: Literal["box"]
    b: float = number(_WIDTH, "mm", above=0, offer=80)
    h: float = number(_DEPTH, "mm", above=0, offer=120)
    t: float = number(_WALL, "mm", above=0, offer=12)

    def check(self) -> None:
        _limit("t", self.t, min(self.b, self.h) / 2, "b/2" if self.b < self.h else "h/2")

    @property
    def formula(self) -> tuple[sections.Shape, tuple[float, ...]]:
        return sections.box, (self.b, self.h, self.t)

    @property
    def rings(self) -> list[Array]:
        return [_rectangle(self.b, self.h), _rectangle(self.b - 2 * self.t, self.h - 2 * self.t)]


class Flanged(Section):
    flanges: ClassVar[int] = 2
    b: float = number(Text("フランジ幅", "Flange width"), "mm", above=0, offer=90)
    h: float = number(_DEPTH, "mm", above=0, offer=120)
    tw: float = number(Text("ウェブ厚", "Web thickness"), "mm", above=0, offer=10)
    tf: float = number(Text("フランジ厚", "Flange thickness"), "mm", above=0, offer=14)

    def check(self) -> None:
        _limit("tw", self.tw, self.b, "b")
        _limit("tf", self.tf, self.h / self.flanges, "h/2" if self.flanges == 2 else "h")

    @property
    def formula(self) -> tuple[sections.Shape, tuple[float, ...]]:
        shape = sections.flanged if self.flanges == 2 else sections.tee
        return shape, (self.b, self.h, self.tw, self.tf)

    @property
    def _upper_flange(self) -> list[tuple[float, float]]:
        under = self.h / 2 - self.tf
        return [(self.b / 2, self.h / 2), (self.b / 2, under), (self.tw / 2, under)]


class IShape(Flanged):
    caption: ClassVar[Words] = Text("I形", "I")
    shape: Literal["I"]

    @property
    def rings(self) -> list[Array]:
        upper = self._upper_flange
        return [_mirrored([*upper, *((x, -y) for x, y in reversed(upper))])]


class Tee(Flanged):
    caption: ClassVar[Words] = Text("T形", "T")
    flanges: ClassVar[int] = 1
    shape: Literal["T"]

    @property
    def rings(self) -> list[Array]:
        return [_mirrored([*self._upper_flange, (self.tw / 2, -self.h / 2)])]


class Channel(Flanged):
    caption: ClassVar[Words] = Text("溝形", "Channel")
    shape: Literal["channel"]

    @property
    def formula(self) -> tuple[sections.Shape, tuple[float, ...]]:
        return sections.channel, (self.b, self.h, self.tw, self.tf)

    @property
    def rings(self) -> list[Array]:
        back, under = -self.b / 2, self.h / 2 - self.tf
        upper = [(back, self.h / 2), *self._upper_flange[:2], (back + self.tw, under)]
        return [np.array([*upper, *((x, -y) for x, y in reversed(upper))])]


class Given(Section):
    caption: ClassVar[Words] = Text("A,I,Z 指定", "Given A, I, Z")
    shape: Literal["given"]
    A: float = number(Text("断面積", "Area"), "mm²", above=0, offer=5000)
    I: float = number(  # noqa: E741
        Text("断面二次モーメント", "Second moment"), "mm⁴", above=0, most=1e24, offer=4e6
    )
    Z: float = number(Text("断面係数", "Section modulus"), "mm³", above=0, most=1e18, offer=8e4)
    h: float | None = number(
        _DEPTH,
        "mm",
        default=None,
        above=0,
        note=Text("温度差に使用", "for a temperature difference"),
    )

    @property
    def depth(self) -> float:
        """Without `h`, that of a symmetric section: good for drawing, but not for a result."""
        return self.h or 2 * self.I / self.Z

    @property
    def formula(self) -> tuple[sections.Shape, tuple[float, ...]]:
        return sections.given, (self.A, self.I, self.Z, self.depth)

    @property
    def rings(self) -> list[Array]:
        turn = np.linspace(0, 2 * np.pi, 49)
        x = np.cos(turn) * (0.34 + 0.1 * np.cos(2 * turn + 2.6) - 0.08 * np.sin(turn))
        return [np.column_stack([x, np.sin(turn) / 2]) * self.depth]


AnySection = Annotated[
    Rectangle | Circle | Pipe | Box | IShape | Tee | Channel | Given, Discriminator("shape")
]
