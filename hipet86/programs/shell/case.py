"""The shell case."""

from collections.abc import Collection, Mapping
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Discriminator

from hipet86.calc.piecewise import COINCIDENT
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.forms.case import Case, Draft, Model, choice, entry, flag, number
from hipet86.handbook.members import case as member
from hipet86.handbook.members.case import COIL, FROM_LEFT, MAX_ENTRIES, POSITION, SPRING
from hipet86.handbook.members.positions import carry_positions

_SAME = Text("空欄なら左端と同じ", "if left out, as at the left end")
_PER_MM = Text("周長 1 mm あたり", "per mm of circumference")


class Material(member.Material):
    nu: float = number(Text("ポアソン比", "Poisson's ratio"), above=-1, most=0.5, offer=0.3)


class Span(Model):
    length: float = number(
        Text("長さ", "Length"), "mm", above=0, offer=400, note=Text("軸方向", "along the axis")
    )
    radius: float = number(
        Text("半径", "Radius"), "mm", above=0, offer=500, note=Text("板厚の中央まで", "to mid-wall")
    )
    radius_end: float | None = number(
        Text("  右端", "  at right"), "mm", default=None, above=0, note=_SAME
    )
    thickness: float = number(Text("板厚", "Thickness"), "mm", above=0, offer=10)
    thickness_end: float | None = number(
        Text("  右端", "  at right"), "mm", default=None, above=0, note=_SAME
    )
    pressure: float = number(
        Text("圧力", "Pressure"), "MPa", default=0.0, note=Text("内圧が正", "positive internal")
    )
    pressure_end: float | None = number(
        Text("  右端", "  at right"), "MPa", default=None, note=_SAME
    )
    dT: float = number(
        Text("温度差", "Temperature difference"),
        "°C",
        default=0.0,
        note=Text("内面 - 外面", "inside minus outside"),
    )

    def ends(self, key: Literal["radius", "thickness", "pressure"]) -> tuple[float, float]:
        start, end = getattr(self, key), getattr(self, f"{key}_end")
        return start, start if end is None else end

    def check(self) -> None:
        keys = ("thickness", "thickness" if self.thickness_end is None else "thickness_end")
        for key, r, h in zip(keys, self.ends("radius"), self.ends("thickness"), strict=True):
            if h >= 2 * r:
                problem = Text(
                    "直径 {d} より小さくしてください", "must be less than the diameter, {d}"
                )
                raise InputError(problem.format(d=short(2 * r)), (key,))


class Pinned(member.Pinned):
    k_rot: float = number(COIL, "N/rad", default=0.0, least=0, note=_PER_MM)


class Guided(member.Guided):
    k: float = number(SPRING, "N/mm²", default=0.0, least=0, note=_PER_MM)


class Spring(member.Spring):
    k: float = number(SPRING, "N/mm²", default=0.0, least=0, offer=1000, note=_PER_MM)
    k_rot: float = number(COIL, "N/rad", default=0.0, least=0, note=_PER_MM)


class Ring(Model):
    caption: ClassVar[Words] = Text("リング荷重", "Ring load")
    type: Literal["ring"]
    x: float = number(POSITION, "mm", offer=0, note=FROM_LEFT)
    P: float = number(
        Text("荷重", "Force"), "N/mm", offer=100, note=_PER_MM + Text("、外向きが正", ", outward")
    )


class Couple(Model):
    caption: ClassVar[Words] = Text("モーメント", "Ring moment")
    type: Literal["moment"]
    x: float = number(POSITION, "mm", offer=0, note=FROM_LEFT)
    M: float = number(
        Text("モーメント", "Moment"),
        "N·mm/mm",
        offer=1000,
        note=Text("右側を外へ回す向きが正", "positive turning the wall outward on its right"),
    )


class SelfWeight(Model):
    caption: ClassVar[Words] = Text("自重", "Self-weight")
    type: Literal["self_weight"]
    towards: Literal["left", "right"] = choice(
        Text("重力の向き", "Gravity"),
        {"left": Text("左(自立)", "left: stands"), "right": Text("右(つり下げ)", "right: hangs")},
        default="left",
    )


AnySupport = Annotated[
    Pinned | member.Fixed | Guided | Spring | member.Hinge, Discriminator("type")
]
AnyLoad = Annotated[Ring | Couple | SelfWeight, Discriminator("type")]


class ShellCase(Case):
    material: Material = entry(Text("材料", "Material"))
    span: tuple[Span, ...] = entry(Text("径間", "Span"), least=1, most=MAX_ENTRIES)
    support: tuple[AnySupport, ...] = entry(Text("支持", "Support"), default=(), most=MAX_ENTRIES)
    load: tuple[AnyLoad, ...] = entry(Text("荷重", "Load"), default=(), most=MAX_ENTRIES)
    axial_force: float = number(
        Text("軸力", "Axial force"),
        "N",
        default=0.0,
        note=Text("右端の全周の合計、引張りが正", "the total tension at the right end"),
    )
    closed: bool = flag(
        Text("右端を閉じる", "Closed end"),
        note=Text("右端のふたに働く圧力を加えます", "adds the pressure on a cap at the right end"),
    )
    method: Literal["exact", "original"] = choice(
        Text("解法", "Method"),
        {"exact": Text("厳密", "exact"), "original": Text("原論文", "original")},
        default="exact",
    )
    elements: int = number(
        Text("要素数", "Elements"),
        default=40,
        least=1,
        most=100_000,
        note=Text("径間あたり。原論文の解法で使用", "per span, for the original method"),
    )
    output: member.Output = entry(Text("出力", "Output"), default=member.Output())

    @classmethod
    def carry(cls, draft: Draft, path: KeyPath, old: Any) -> None:
        carry_positions(draft, path, old)

    @classmethod
    def unused_in(cls, table: Mapping[str, Any]) -> Collection[str]:
        return () if table.get("method") == "original" else ("elements",)

    @property
    def held_at(self) -> float:
        """Where the axial reaction acts: at the first support from the left, if there is one.

        A cap or an end force makes the left end a cut through a longer shell, which holds it.
        """
        first = min((s.x for s in self.support if s.type != "hinge"), default=0.0)
        at_end = first <= COINCIDENT * sum(span.length for span in self.span)
        return 0.0 if at_end or self.closed or self.axial_force else first

    def check(self) -> None:
        length = member.check_lengths([span.length for span in self.span])
        for index, load in enumerate(self.load):
            if load.type != "self_weight":
                member.check_position(load.x, length, ("load", index, "x"))
        couples = [(i, load.x) for i, load in enumerate(self.load) if load.type == "moment"]
        member.check_supports(self.support, couples, length)
        self.output.check_against(len(self.span), length)
        self.material.check_weight([load.type for load in self.load])
        if any(span.dT for span in self.span):
            self.material.require("alpha", member.TEMPERATURE)
