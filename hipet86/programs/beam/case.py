"""The beam case."""

from collections.abc import Collection, Mapping
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Discriminator

from hipet86.calc.piecewise import COINCIDENT
from hipet86.calc.stress.transfer import Restraint
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.forms.case import Case, Draft, Model, choice, entry, flag, number
from hipet86.handbook.members import case as member
from hipet86.handbook.members.case import FROM_LEFT, MAX_ENTRIES, POSITION
from hipet86.handbook.members.positions import carry_positions
from hipet86.handbook.rolled import FAMILIES
from hipet86.handbook.sections import AnySection, Given
from hipet86.programs.beam import loadings
from hipet86.programs.beam.loadings import Load

SHEAR_DEFORMATION = Text("せん断変形", "Shear deformation")
_DOWNWARD = Text("下向きが正", "positive downward")


class Material(member.Material):
    nu: float | None = number(
        Text("ポアソン比", "Poisson's ratio"),
        default=None,
        above=-1,
        most=0.5,
        note=Text("せん断変形に使用。鋼は 0.3", "for shear deformation; steel's is 0.3"),
        more=True,
    )


class Hinge(member.Hinge):
    k_joint: float | None = number(
        Text("ヒンジの回転ばね", "Spring across the hinge"),
        "N·mm/rad",
        default=None,
        least=0,
        note=Text("モーメント / 折れ角。空欄なら自由", "moment over kink; if left out, free"),
        more=True,
    )

    @property
    def restraint(self) -> Restraint:
        return Restraint(self.x, hinge=True, joint_stiffness=self.k_joint or 0.0)


class Span(Model):
    length: float = number(Text("長さ", "Length"), "mm", above=0, offer=1000)
    section: AnySection = entry(Text("断面", "Section"))
    section_end: AnySection | None = entry(
        Text("右端の断面", "Section at the right end"),
        default=None,
        note=Text(
            "変断面のとき。寸法が直線的に変わります", "for a taper: dimensions vary linearly"
        ),
    )
    foundation: float | None = number(
        Text("弾性床のばね定数", "Foundation modulus"),
        "N/mm²",
        default=None,
        least=0,
        note=Text("地盤反力係数 × 幅", "the subgrade modulus times the width"),
        more=True,
    )

    def check(self) -> None:
        if self.section_end and self.section_end.shape != self.section.shape:
            problem = Text(
                "左端と同じ {shape} にしてください", "must be {shape}, as at the left end"
            )
            raise InputError(problem.format(shape=self.section.shape), ("section_end", "shape"))
        start, end = self.section, self.section_end
        if (
            end
            and isinstance(start, Given)
            and isinstance(end, Given)
            and bool(start.As) != bool(end.As)
        ):
            problem = Text("両端に指定してください", "must be given at both ends, or at neither")
            raise InputError(problem, ("section_end" if start.As else "section", "As"))


class Stretch(Load):
    """A load over part of the beam, or all of it."""

    start: float = number(Text("始点", "From"), "mm", default=0.0, key="from", note=FROM_LEFT)
    end: float | None = number(
        Text("終点", "To"),
        "mm",
        default=None,
        key="to",
        note=Text("空欄なら右端まで", "if left out, the right end"),
    )

    def reach(self, length: float) -> tuple[float, float]:
        return self.start, length if self.end is None else self.end

    def check_against(self, length: float, path: KeyPath) -> None:
        start, end = self.reach(length)
        member.check_position(start, length, (*path, "from"))
        member.check_position(end, length, (*path, "to"))
        if end - start <= 100 * COINCIDENT * length:
            problem = Text(
                "始点 {a} は終点 {b} より左にしてください", "{a} must be less than to = {b}"
            )
            raise InputError(problem.format(a=short(start), b=short(end)), (*path, "from"))


class Point(Load):
    caption: ClassVar[Words] = Text("集中荷重", "Point")
    type: Literal["point"]
    x: float = number(POSITION, "mm", offer=0, note=FROM_LEFT)
    P: float = number(Text("荷重", "Force"), "N", offer=1000, note=_DOWNWARD)


class Distributed(Stretch):
    caption: ClassVar[Words] = Text("分布荷重", "Distributed")
    type: Literal["distributed"]
    q: float = number(Text("始点の荷重", "Load at the start"), "N/mm", offer=2, note=_DOWNWARD)
    q_end: float | None = number(
        Text("終点の荷重", "Load at the end"),
        "N/mm",
        default=None,
        note=Text("空欄なら等分布", "if left out, the load is uniform"),
    )

    @property
    def intensities(self) -> tuple[float, float]:
        return self.q, self.q if self.q_end is None else self.q_end


class Couple(Load):
    caption: ClassVar[Words] = Text("モーメント", "Couple")
    type: Literal["moment"]
    x: float = number(POSITION, "mm", offer=0, note=FROM_LEFT)
    M: float = number(
        Text("モーメント", "Couple"),
        "N·mm",
        offer=1e6,
        note=Text("時計回りが正", "positive clockwise"),
    )


class SelfWeight(Load):
    caption: ClassVar[Words] = Text("自重", "Self-weight")
    type: Literal["self_weight"]


class Thermal(Stretch):
    caption: ClassVar[Words] = Text("温度差", "Thermal")
    type: Literal["thermal"]
    dT: float = number(
        Text("温度差", "Temperature difference"),
        "°C",
        offer=20,
        note=Text("下面 - 上面", "bottom minus top"),
    )


class Lightest(Model):
    family: Literal["H", "IPE", "HE", "HEA", "HEB", "HEM", "W"] = choice(
        Text("系列", "Family"),
        {name: name for name in FAMILIES},
    )
    stress: float | None = number(
        Text("許容曲げ応力", "Stress limit"), "MPa", default=None, above=0, offer=160
    )
    deflection: float | None = number(
        Text("許容たわみ", "Deflection limit"), "mm", default=None, above=0
    )

    def check(self) -> None:
        if not (self.stress or self.deflection):
            problem = Text("stress か deflection が必要です", "give stress, deflection or both")
            raise InputError(problem, ("stress",))


AnySupport = Annotated[
    member.Pinned | member.Fixed | member.Guided | member.Spring | Hinge,
    Discriminator("type"),
]
AnyLoad = Annotated[Point | Distributed | Couple | SelfWeight | Thermal, Discriminator("type")]


class BeamCase(Case):
    material: Material = entry(Text("材料", "Material"))
    span: tuple[Span, ...] = entry(Text("径間", "Span"), least=1, most=MAX_ENTRIES)
    support: tuple[AnySupport, ...] = entry(Text("支持", "Support"), default=(), most=MAX_ENTRIES)
    load: tuple[AnyLoad, ...] = entry(Text("荷重", "Load"), default=(), most=MAX_ENTRIES)
    output: member.Output = entry(Text("出力", "Output"), default=member.Output())
    method: Literal["exact", "original"] = choice(
        Text("解法", "Method"),
        {"exact": Text("厳密", "exact"), "original": Text("原論文", "original")},
        default="exact",
        more=True,
    )
    elements: int = member.elements_field(more=True)
    shear_deformation: bool = flag(
        SHEAR_DEFORMATION, note=Text("ティモシェンコ梁", "Timoshenko's beam"), more=True
    )
    modes: int | None = number(
        Text("求める次数", "Modes"),
        default=None,
        least=1,
        most=30,
        note=Text("低い方から数えた固有振動数の個数", "how many natural frequencies to find"),
        more=True,
    )
    lightest: Lightest | None = entry(Text("形鋼の選定", "Lightest"), default=None, more=True)
    combination: tuple[loadings.Combination, ...] = entry(
        loadings.COMBINATION, default=(), most=loadings.MOST_COMBINATIONS, more=True
    )
    moving: loadings.Moving | None = entry(loadings.MOVING, default=None, more=True)
    influence: loadings.InfluencePoint | None = entry(loadings.INFLUENCE, default=None, more=True)
    stress_range: loadings.RangePoint | None = entry(loadings.STRESS_RANGE, default=None, more=True)

    @property
    def all_loads(self) -> tuple[Load, ...]:
        return (*self.load, self.moving) if self.moving else self.load

    @classmethod
    def unused_in(cls, table: Mapping[str, Any]) -> Collection[str]:
        unused = () if table.get("method") == "original" else ("method", "elements")
        return unused if table.get("shear_deformation") else (*unused, "shear_deformation")

    @classmethod
    def carry(cls, draft: Draft, path: KeyPath, old: Any) -> None:
        carry_positions(draft, path, old)

    @property
    def webs_are_known(self) -> bool:
        """A given section has no shear stress without its `As`."""
        sections = [span.section for span in self.span]
        return all(section.As for section in sections if section.shape == "given")

    def formulae(self) -> list[Words]:
        note = Text(
            "このケースは原論文の解法です。各要素の断面と荷重を中央の値で一様とし、行列を掛け合わせます。",
            "This case uses the original method instead: each element is uniform, with the section "
            "and load of its middle, and the matrices are multiplied out.",
        )
        shear = Text(
            "このケースはせん断変形を含みます: w' = θ + Q/(G·As)。たわみ角は断面の回転角 θ です。",
            "This case includes shear deformation: w' = θ + Q/(G·As). Its slope is θ, the "
            "rotation of the section.",
        )
        foundation = Text(
            "弾性床は、たわみに比例する力 k·w で押しも引きもします。",
            "The foundation pushes or pulls with k·w, in proportion to the deflection.",
        )
        sized = Text(
            "全径間の断面を、選定した形鋼に置き換えて計算します。",
            "Every span's section is replaced by the rolled section that is chosen.",
        )
        notes = [
            (note, self.method == "original"),
            (shear, self.shear_deformation),
            (foundation, any(span.foundation for span in self.span)),
            (sized, self.lightest),
            (loadings.METHOD, self.combination or self.moving),
        ]
        return [words for words, applies in notes if applies]

    def check(self) -> None:
        length = member.check_lengths([span.length for span in self.span])
        for index, load in enumerate(self.load):
            if isinstance(load, Stretch):
                load.check_against(length, ("load", index))
            elif not isinstance(load, SelfWeight):
                member.check_position(load.x, length, ("load", index, "x"))
        couples = [(i, load.x) for i, load in enumerate(self.load) if load.type == "moment"]
        member.check_supports(self.support, couples, length)
        self.output.check_against(len(self.span), length)
        loadings.check_names(self.combination, self.all_loads, self.stress_range)
        varies = bool(self.combination or self.moving)
        loadings.check_points(self.influence, self.stress_range, length, varies)
        self.material.check_weight([load.type for load in self.load])
        if any(load.type == "thermal" for load in self.load):
            self.material.require("alpha", member.TEMPERATURE)
            self._require_depths(length)
        if self.modes:
            self.material.require("density", Text("固有振動数", "natural frequencies"))
        if self.shear_deformation:
            self._require_shear_stiffness()
        for index, support in enumerate(self.support):
            sprung = support.type == "hinge" and support.k_joint
            if sprung and not COINCIDENT < support.x / length < 1 - COINCIDENT:
                problem = Text(
                    "端には相手の部材がありません。支持の k_rot を使ってください",
                    "has nothing to join at an end; use a support's k_rot",
                )
                raise InputError(problem, ("support", index, "k_joint"))

    def _require_shear_stiffness(self) -> None:
        problem = member.NEEDED.format(what=Text("せん断変形", "shear deformation"))
        if self.material.nu is None:
            raise InputError(problem, ("material", "nu"))
        for index, span in enumerate(self.span):
            if isinstance(span.section, Given) and span.section.As is None and not self.lightest:
                raise InputError(problem, ("span", index, "section", "As"))

    def _require_depths(self, length: float) -> None:
        heated = [load.reach(length) for load in self.load if isinstance(load, Thermal)]
        left, slack = 0.0, COINCIDENT * length
        for index, span in enumerate(self.span):
            right = left + span.length
            for key, section in (("section", span.section), ("section_end", span.section_end)):
                unknown = isinstance(section, Given) and section.h is None
                if unknown and any(a < right - slack and left + slack < b for a, b in heated):
                    problem = member.NEEDED.format(what=member.TEMPERATURE)
                    raise InputError(problem, ("span", index, key, "h"))
            left = right
