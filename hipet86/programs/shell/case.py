"""The shell case."""

from collections.abc import Collection, Mapping
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Discriminator

from hipet86.calc.piecewise import COINCIDENT
from hipet86.calc.stress.shell_heads import Head
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.core.units import DEGREES_APART
from hipet86.forms.case import Case, Draft, Model, choice, entry, flag, number
from hipet86.handbook.members import case as member
from hipet86.handbook.members.case import COIL, FROM_LEFT, MAX_ENTRIES, POSITION, SPRING
from hipet86.handbook.members.positions import carry_positions
from hipet86.programs.shell.heads import AnyHead

_SAME = Text("空欄なら左端と同じ", "if left out, as at the left end")
_PER_MM = Text("周長 1 mm あたり", "per mm of circumference")
_APEX = Text("。0 は円錐の頂点", "; 0 is a cone's apex")
_MOST_HOLDS = 50  # each costs one more solution


class Material(member.Material):
    nu: float = number(Text("ポアソン比", "Poisson's ratio"), above=-1, most=0.5, offer=0.3)


class Span(Model):
    length: float = number(
        Text("長さ", "Length"), "mm", above=0, offer=400, note=Text("軸方向", "along the axis")
    )
    radius: float = number(
        Text("半径", "Radius"),
        "mm",
        least=0,
        offer=500,
        note=Text("板厚の中央まで", "to mid-wall") + _APEX,
    )
    radius_end: float | None = number(
        Text("  右端", "  at right"), "mm", default=None, least=0, note=_SAME + _APEX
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
    T: float = number(
        Text("壁の平均温度", "Mean temperature"),
        DEGREES_APART,
        default=0.0,
        note=Text("無応力の温度からの上昇", "the wall's rise from where it is free of stress"),
        more=True,
    )

    @classmethod
    def unused_in(cls, table: Mapping[str, Any]) -> Collection[str]:
        return ("T",)

    def ends(self, key: Literal["radius", "thickness", "pressure"]) -> tuple[float, float]:
        start, end = getattr(self, key), getattr(self, f"{key}_end")
        return start, start if end is None else end

    def check(self) -> None:
        if not any(self.ends("radius")):
            problem = Text(
                "0 より大きくしてください。0 にできるのは円錐の一端だけです",
                "must be greater than 0, but for one end of a cone",
            )
            raise InputError(problem, ("radius",))
        keys = ("thickness", "thickness" if self.thickness_end is None else "thickness_end")
        for key, r, h in zip(keys, self.ends("radius"), self.ends("thickness"), strict=True):
            r = r or max(self.ends("radius"))
            if h >= 2 * r:
                problem = Text(
                    "直径 {d} より小さくしてください", "must be less than the diameter, {d}"
                )
                raise InputError(problem.format(d=short(2 * r)), (key,))


class Holding(Model):
    axial: bool = flag(
        Text("軸方向にも止める", "Holds axially"),
        note=Text(
            "Y の支持があれば、それらだけで止めます", "if any support says Y, those alone hold"
        ),
        more=True,
    )

    @classmethod
    def unused_in(cls, table: Mapping[str, Any]) -> Collection[str]:
        return ("axial",)


class Fixed(Holding, member.Fixed):
    pass


class Pinned(Holding, member.Pinned):
    k_rot: float = number(COIL, "N/rad", default=0.0, least=0, note=_PER_MM)


class Guided(Holding, member.Guided):
    k: float = number(SPRING, "N/mm²", default=0.0, least=0, note=_PER_MM)


class Spring(Holding, member.Spring):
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


AnySupport = Annotated[Pinned | Fixed | Guided | Spring | member.Hinge, Discriminator("type")]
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
    head: AnyHead | None = entry(Text("鏡板", "Head"), default=None, more=True)
    method: Literal["exact", "original"] = choice(
        Text("解法", "Method"),
        {"exact": Text("厳密", "exact"), "original": Text("原論文", "original")},
        default="exact",
    )
    elements: int = member.elements_field()
    output: member.Output = entry(Text("出力", "Output"), default=member.Output())

    @classmethod
    def carry(cls, draft: Draft, path: KeyPath, old: Any) -> None:
        carry_positions(draft, path, old)

    @classmethod
    def unused_in(cls, table: Mapping[str, Any]) -> Collection[str]:
        return () if table.get("method") == "original" else ("elements",)

    @property
    def length(self) -> float:
        return sum(span.length for span in self.span)

    @property
    def head_shape(self) -> Head | None:
        last = self.span[-1]
        if self.head and not last.ends("radius")[1]:
            problem = Text("円錐の頂点には付けられません", "cannot stand on a cone's apex")
            raise InputError(problem, ("head", "type"))
        return (
            self.head.on(last.ends("radius")[1], last.ends("thickness")[1]) if self.head else None
        )

    @property
    def apexes(self) -> list[KeyPath]:
        """The radii that are 0."""
        keys = ("radius", "radius_end")
        return [("span", i, k) for i, s in enumerate(self.span) for k in keys if getattr(s, k) == 0]

    @property
    def axial_supports(self) -> list[int]:
        return [i for i, s in enumerate(self.support) if isinstance(s, Holding) and s.axial]

    @property
    def holds(self) -> list[float]:
        """Where it cannot move axially: at the supports that say so, or else at the first one.

        A cap or an end force makes the left end a cut through a longer shell, which holds it.
        An apex can hold nothing.
        """
        if chosen := self.axial_supports:
            return sorted(self.support[index].x for index in chosen)
        places = [s.x for s in self.support if s.type != "hinge"]
        if self.span[0].radius == 0:
            return [min(places, default=self.length)]
        first = min(places, default=0.0)
        at_end = first <= COINCIDENT * self.length
        return [0.0 if at_end or self.closed or self.axial_force else first]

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
        if any(span.T for span in self.span):
            self.material.require("alpha", Text("壁の平均温度", "a mean temperature"))
        if len(holds := self.axial_supports) > _MOST_HOLDS:
            problem = Text("軸方向の支持は {n} 個までです", "at most {n} supports may hold axially")
            raise InputError(problem.format(n=_MOST_HOLDS), ("support", holds[-1], "axial"))
        self._check_apexes()
        if self.head_shape:
            self._check_junction()
        if self.method == "original":
            self._check_original()

    def _standing_at(self, x: float) -> list[tuple[KeyPath, Model]]:
        return [
            ((key, index, "x"), item)
            for key in ("support", "load")
            for index, item in enumerate(getattr(self, key))
            if item.type != "self_weight" and abs(item.x - x) <= COINCIDENT * self.length
        ]

    def _check_apexes(self) -> None:
        ends: dict[KeyPath, float] = {
            ("span", 0, "radius"): 0.0,
            ("span", len(self.span) - 1, "radius_end"): self.length,
        }
        on_a_point = Text(
            "円錐の頂点には支持も荷重も置けません(応力が無限大になります)",
            "nothing may act on a cone's apex, where its stress would be endless",
        )
        for path in self.apexes:
            if path not in ends:
                problem = Text(
                    "0(頂点)にできるのは殻の両端だけです",
                    "may be 0, an apex, only at an end of the shell",
                )
                raise InputError(problem, path)
            if standing := self._standing_at(ends[path]):
                raise InputError(on_a_point, standing[0][0])
            if self.axial_force and (ends[path] or all(s.type == "hinge" for s in self.support)):
                raise InputError(on_a_point, ("axial_force",))

    def _check_junction(self) -> None:
        """With a head, the right end has two sides."""
        here = [item for _, item in self._standing_at(self.length)]
        supports = [item for item in here if isinstance(item, member.Support)]
        if len(supports) > 1 and any(
            s.restraint.clamped or s.restraint.rotational_stiffness for s in supports
        ):
            problem = Text(
                "鏡板のヒンジのどちら側の回転を拘束するか決まりません。少しずらしてください",
                "a restraint on rotation at the head's hinge could act on either side; move it",
            )
            raise InputError(problem, self._standing_at(self.length)[0][0])

    @property
    def additions(self) -> list[KeyPath]:
        """The keys in use that the paper's method lacks."""
        added: list[KeyPath] = [*self.apexes]
        added += [("span", index, "T") for index, span in enumerate(self.span) if span.T]
        added += [("support", index, "axial") for index in self.axial_supports]
        added += [("head", "type")] if self.head else []
        return added

    def _check_original(self) -> None:
        if added := self.additions:
            problem = Text(
                "原論文の解法には鏡板、頂点、平均温度、軸方向の支持がありません。"
                "exact を使ってください",
                "the original method has no head, apex, mean temperature or axial support; "
                'use method = "exact"',
            )
            raise InputError(problem, added[0])
