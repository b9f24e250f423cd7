"""The sections of the gallery: each one's fields, checks, formula and drawing."""

from typing import Annotated, Any, ClassVar, Literal

import numpy as np
from pydantic import Discriminator

from hipet86.calc.stress.sections import Properties
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import Sketch
from hipet86.forms.case import Model, entry, number
from hipet86.handbook.rolled import Size, size_named

_WIDTH, _DEPTH = Text("幅", "Width"), Text("高さ", "Depth")
_DIAMETER, _WALL = Text("外径", "Diameter"), Text("肉厚", "Wall")
_PLATE = np.pi**2 / (12 * (1 - 0.3**2))  # a plate buckles at a strain of k·_PLATE·(t/b)²
_OUTSTAND, _BETWEEN_WEBS, _WEB_IN_BENDING = 0.425, 4.0, 23.9  # k


def _rectangle(b: float, h: float) -> Array:
    return np.array([(-b, -h), (b, -h), (b, h), (-b, h)], dtype=np.float64) / 2


def _mirrored(right_half: list[tuple[float, float]]) -> Array:
    return np.array([*right_half, *((-x, y) for x, y in reversed(right_half))])


def _limit(key: str, value: float, limit: float, limit_name: str) -> None:
    if value > limit:
        problem = Text("{name} = {limit} 以下にしてください", "must be at most {name} = {limit}")
        raise InputError(problem.format(name=limit_name, limit=short(limit)), (key,))


def _symmetric(area: Array, inertia: Array, depth: Array, shear: Array, web: Array) -> Properties:
    modulus = 2 * inertia / depth
    return Properties(area, inertia, modulus, modulus, depth, shear, web)


def _two_flanges(b: Array, h: Array, tw: Array, tf: Array) -> Properties:
    web = h - 2 * tf
    inertia = tw * web**3 / 12 + b * tf * (tf**2 / 6 + (h - tf) ** 2 / 2)
    first_moment = b * tf * (h - tf) / 2 + tw * web**2 / 8
    # The floor is for flanges so thick that they leave next to no web.
    shear = tw * np.maximum(web, 5 * h / 6)
    return _symmetric(tw * web + 2 * b * tf, inertia, h, shear, inertia * tw / first_moment)


def _wall_strain(flange: Array, k: float, web: Array) -> Array:
    """The strain at which flange or web buckles, from each one's thickness over its width."""
    return np.asarray(_PLATE * np.minimum(k * flange**2, _WEB_IN_BENDING * web**2))


class Section(Model):
    """A cross-section, bent about its horizontal axis."""

    @property
    def sizes(self) -> tuple[float, ...]:
        """The dimensions in mm, in the order that `formula` takes them."""
        raise NotImplementedError

    @staticmethod
    def formula(*sizes: Any, **named: Any) -> Properties:
        """The properties for these dimensions, which are arrays along a taper."""
        raise NotImplementedError

    @property
    def rings(self) -> list[Array]:
        """The outline, centred on the origin, then any hole."""
        raise NotImplementedError

    @property
    def depth(self) -> float:
        return float(np.ptp(self.rings[0][:, 1]))

    @property
    def neutral_axis(self) -> float:
        """Its height above the middle of the outline."""
        return 0.0

    def sketch(self, *, dimensioned: bool = True) -> Sketch:
        sketch, rings = Sketch(), self.rings
        sketch.section(*rings)
        right, top = rings[0].max(axis=0)
        sketch.centre_line((rings[0][:, 0].min(), self.neutral_axis), (right, self.neutral_axis), 5)
        if dimensioned:
            self.dimension(sketch, right, top)
        return sketch

    def dimension(self, sketch: Sketch, right: float, top: float) -> None:
        """Name the sizes on the outline, whose upper right corner is given."""
        sketch.dimension((-right, -top), (-right, top), "h", "w")
        sketch.dimension((-right, top), (right, top), "b", "n", 10)


class Rectangle(Section):
    caption: ClassVar[Words] = Text("長方形", "Rectangle")
    shape: Literal["rectangle"]
    b: float = number(_WIDTH, "mm", above=0, offer=50)
    h: float = number(_DEPTH, "mm", above=0, offer=100)

    @property
    def sizes(self) -> tuple[float, ...]:
        return (self.b, self.h)

    @staticmethod
    def formula(b: Array, h: Array) -> Properties:
        area, thin, wide = b * h, np.minimum(b, h), np.maximum(b, h)
        return _symmetric(area, b * h**3 / 12, h, 5 * area / 6, area / 1.5)._replace(
            lateral_inertia=h * b**3 / 12, torsion=thin**3 * (wide - 0.63 * thin) / 3
        )

    @property
    def rings(self) -> list[Array]:
        return [_rectangle(self.b, self.h)]


class Circle(Section):
    caption: ClassVar[Words] = Text("円", "Circle")
    shape: Literal["circle"]
    d: float = number(Text("直径", "Diameter"), "mm", above=0, offer=90)

    @property
    def sizes(self) -> tuple[float, ...]:
        return (self.d,)

    @staticmethod
    def formula(d: Array) -> Properties:
        area = np.pi * d**2 / 4
        return _symmetric(area, np.pi * d**4 / 64, d, 0.886 * area, 0.75 * area)

    @property
    def rings(self) -> list[Array]:
        return [arc(0, 0, self.d / 2)]

    def dimension(self, sketch: Sketch, right: float, top: float) -> None:
        sketch.dimension((0, -top), (0, top), "d", "w", 12, beyond=(-right, 0))


class Pipe(Section):
    caption: ClassVar[Words] = Text("円管", "Pipe")
    shape: Literal["pipe"]
    d: float = number(_DIAMETER, "mm", above=0, offer=120)
    t: float = number(_WALL, "mm", above=0, offer=12)

    def check(self) -> None:
        _limit("t", self.t, self.d / 2, "d/2")

    @property
    def sizes(self) -> tuple[float, ...]:
        return (self.d, self.t)

    @staticmethod
    def formula(d: Array, t: Array) -> Properties:
        """The shear area is Cowper's, at ν = 0.3. The wall buckles at half the classical strain."""
        area, m = np.pi * t * (d - t), 1 - 2 * t / d
        k = (1 + m**2) ** 2
        shear = area * 7.8 * k / (8.8 * k + 23.6 * m**2)
        web = 0.75 * area * (1 + m**2) / (1 + m + m**2)
        inertia = area * (d**2 + (d - 2 * t) ** 2) / 16
        return _symmetric(area, inertia, d, shear, web)._replace(wall_strain=0.605 * t / (d - t))

    @property
    def rings(self) -> list[Array]:
        return [arc(0, 0, self.d / 2), arc(0, 0, self.d / 2 - self.t)]

    def dimension(self, sketch: Sketch, right: float, top: float) -> None:
        sketch.dimension((0, -top), (0, top), "d", "w", 12, beyond=(-right, 0))
        sketch.dimension((0, top - self.t), (0, top), "t", "e", 8, beyond=(right, 0))


class Box(Section):
    caption: ClassVar[Words] = Text("角管", "Box")
    shape: Literal["box"]
    b: float = number(_WIDTH, "mm", above=0, offer=80)
    h: float = number(_DEPTH, "mm", above=0, offer=120)
    t: float = number(_WALL, "mm", above=0, offer=12)

    def check(self) -> None:
        _limit("t", self.t, min(self.b, self.h) / 2, "b/2" if self.b < self.h else "h/2")

    @property
    def sizes(self) -> tuple[float, ...]:
        return (self.b, self.h, self.t)

    @staticmethod
    def formula(b: Array, h: Array, t: Array) -> Properties:
        section, m = _two_flanges(b, h, 2 * t, t), (b - t) / (h - t)
        share = 10 * (1 + 3 * m) ** 2 / (12 + 72 * m + 150 * m**2 + 120 * m**3 + 30 * m**4)
        wall_strain = _wall_strain(t / (b - t), _BETWEEN_WEBS, t / (h - t))
        return section._replace(shear_area=share * section.area, wall_strain=wall_strain)

    @property
    def rings(self) -> list[Array]:
        return [_rectangle(self.b, self.h), _rectangle(self.b - 2 * self.t, self.h - 2 * self.t)]

    def dimension(self, sketch: Sketch, right: float, top: float) -> None:
        super().dimension(sketch, right, top)
        sketch.dimension((right, top - self.t), (right, top), "t", "e")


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
    def sizes(self) -> tuple[float, ...]:
        return self.b, self.h, self.tw, self.tf

    @property
    def _upper_flange(self) -> list[tuple[float, float]]:
        under = self.h / 2 - self.tf
        return [(self.b / 2, self.h / 2), (self.b / 2, under), (self.tw / 2, under)]

    @property
    def _web_left(self) -> float:
        return -self.tw / 2

    def dimension(self, sketch: Sketch, right: float, top: float) -> None:
        super().dimension(sketch, right, top)
        sketch.dimension((right, top - self.tf), (right, top), "tf", "e")
        sketch.dimension((self._web_left, -top), (self._web_left + self.tw, -top), "tw", "s", 9)


class IShape(Flanged):
    caption: ClassVar[Words] = Text("I形", "I")
    shape: Literal["I"]

    @staticmethod
    def formula(b: Array, h: Array, tw: Array, tf: Array) -> Properties:
        web = h - 2 * tf
        return _two_flanges(b, h, tw, tf)._replace(
            wall_strain=_wall_strain(2 * tf / b, _OUTSTAND, tw / (h - tf)),
            lateral_inertia=(2 * tf * b**3 + web * tw**3) / 12,
            torsion=(2 * b * tf**3 + web * tw**3) / 3,
            warping=tf * b**3 * (h - tf) ** 2 / 24,
        )

    @property
    def rings(self) -> list[Array]:
        upper = self._upper_flange
        return [_mirrored([*upper, *((x, -y) for x, y in reversed(upper))])]


class Tee(Flanged):
    caption: ClassVar[Words] = Text("T形", "T")
    flanges: ClassVar[int] = 1
    shape: Literal["T"]

    @staticmethod
    def formula(b: Array, h: Array, tw: Array, tf: Array) -> Properties:
        """Flange on top."""
        flange, web = b * tf, tw * (h - tf)
        area = flange + web
        to_top = tf / 2 + web * h / (2 * area)
        inertia = (flange * tf**2 + web * (h - tf) ** 2) / 12 + flange * web * h**2 / (4 * area)
        to_bottom = h - to_top
        return Properties(
            area,
            inertia,
            inertia / to_top,
            inertia / to_bottom,
            h,
            shear_area=5 * (h - tf / 2) * tw / 6,
            web_area=2 * inertia / to_bottom**2,
            lateral_inertia=(flange * b**2 + web * tw**2) / 12,
            torsion=(flange * tf**2 + web * tw**2) / 3,
            warping=flange**3 / 144 + web**3 / 36,
        )

    @property
    def rings(self) -> list[Array]:
        return [_mirrored([*self._upper_flange, (self.tw / 2, -self.h / 2)])]

    @property
    def neutral_axis(self) -> float:
        section = self.formula(*map(np.asarray, self.sizes))
        return self.h / 2 - float(section.inertia / section.modulus_top)


class Channel(Flanged):
    caption: ClassVar[Words] = Text("溝形", "Channel")
    shape: Literal["channel"]

    @staticmethod
    def formula(b: Array, h: Array, tw: Array, tf: Array) -> Properties:
        """Kept from twisting under its load, it bends as an I does."""
        section, width, height = IShape.formula(b, h, tw, tf), b - tw / 2, h - tf
        flange, web = width * tf, height * tw
        warping = flange * (width * height) ** 2 * (3 * flange + 2 * web) / (72 * flange + 12 * web)
        return section._replace(
            wall_strain=_wall_strain(tf / width, _OUTSTAND, tw / height),
            lateral_inertia=flange * width**2 * (2 / 3 - flange / (2 * flange + web)),
            warping=warping,
        )

    @property
    def rings(self) -> list[Array]:
        back, under = -self.b / 2, self.h / 2 - self.tf
        upper = [(back, self.h / 2), *self._upper_flange[:2], (back + self.tw, under)]
        return [np.array([*upper, *((x, -y) for x, y in reversed(upper))])]

    @property
    def _web_left(self) -> float:
        return -self.b / 2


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
    As: float | None = number(
        Text("せん断有効断面積", "Shear area"),
        "mm²",
        default=None,
        above=0,
        note=Text("I形ならウェブの断面積", "for an I, the area of the web"),
        more=True,
    )

    def check(self) -> None:
        _limit("As", self.As or 0.0, self.A, "A")

    @property
    def depth(self) -> float:
        """Without `h`, that of a symmetric section: good for drawing, but not for a result."""
        return self.h or 2 * self.I / self.Z

    @property
    def sizes(self) -> tuple[float, ...]:
        return (self.A, self.I, self.Z, self.depth, *([self.As] if self.As else []))

    @staticmethod
    def formula(
        area: Array, inertia: Array, modulus: Array, depth: Array, shear: Array | None = None
    ) -> Properties:
        """Without a shear area it counts as solid: the least that shear can matter."""
        if shear is not None:
            return Properties(
                area, inertia, modulus, modulus, depth, shear, np.minimum(shear, area / 1.5)
            )
        return Properties(area, inertia, modulus, modulus, depth, 5 * area / 6, area / 1.5)

    @property
    def rings(self) -> list[Array]:
        turn = np.linspace(0, 2 * np.pi, 49)
        x = np.cos(turn) * (0.34 + 0.1 * np.cos(2 * turn + 2.6) - 0.08 * np.sin(turn))
        return [np.column_stack([x, np.sin(turn) / 2]) * self.depth]

    def dimension(self, sketch: Sketch, right: float, top: float) -> None:
        left = self.rings[0][:, 0].min()
        sketch.dimension((left, -top), (left, top), "h", "w")
        sketch.leader((right / 3, top / 3), (36, 20), "A, I, Z")


class Rolled(Section):
    caption: ClassVar[Words] = Text("形鋼 (H, IPE, HE, W)", "Rolled (H, IPE, HE, W)")
    shape: Literal["rolled"]
    name: str = entry(Text("名称", "Name"), offer="H-200x100x5.5x8", most=40)

    def check(self) -> None:
        size_named(self.name)

    @property
    def sizes(self) -> Size:
        return size_named(self.name)

    @staticmethod
    def formula(b: Array, h: Array, tw: Array, tf: Array, r: Array) -> Properties:
        """An I with four fillets. They are left out of the estimates of buckling."""
        plain, web = IShape.formula(b, h, tw, tf), h - 2 * tf
        fillet = (1 - np.pi / 4) * r**2
        from_flange = (5 / 6 - np.pi / 4) * r**3  # a fillet's first moment about the flange's face
        inertia = (
            plain.inertia + fillet * web**2 - 4 * from_flange * web + (4 - 5 * np.pi / 4) * r**4
        )
        first_moment = plain.inertia * tw / plain.web_area + fillet * web - 2 * from_flange
        return plain._replace(
            area=plain.area + 4 * fillet,
            inertia=inertia,
            modulus_top=2 * inertia / h,
            modulus_bottom=2 * inertia / h,
            web_area=inertia * tw / first_moment,
        )

    @property
    def rings(self) -> list[Array]:
        b, h, tw, tf, r = self.sizes
        fillet = arc(tw / 2 + r, h / 2 - tf - r, r, 90, 180)
        upper = [(b / 2, h / 2), (b / 2, h / 2 - tf), *((x, y) for x, y in fillet)]
        return [_mirrored([*upper, *((x, -y) for x, y in reversed(upper))])]

    def dimension(self, sketch: Sketch, right: float, top: float) -> None:
        b, h, tw, tf, r = self.sizes
        sketch.dimension((-right, -top), (-right, top), short(h), "w", 8)
        sketch.dimension((-right, top), (right, top), short(b), "n", 10)
        sketch.dimension((right, top - tf), (right, top), short(tf), "e", 8)
        sketch.dimension((-tw / 2, -top), (tw / 2, -top), short(tw), "s", 9)
        inset = r * (1 - np.sqrt(0.5))
        sketch.leader((tw / 2 + inset, tf + inset - top), (12, 14), f"r={short(r)}")


AnySection = Annotated[
    Rectangle | Circle | Pipe | Box | IShape | Tee | Channel | Given | Rolled,
    Discriminator("shape"),
]
