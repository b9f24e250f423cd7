"""The keys that put a crack in a real stress field, for every case that takes them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from hipet86.calc.crack.intensity import Elliptical, Geometry
from hipet86.calc.crack.stress_field import StressField, Wall
from hipet86.calc.crack.weight_functions import Profile
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import exact, short
from hipet86.core.text import Text, Words
from hipet86.forms.case import Pairs, entry, number
from hipet86.forms.result import Value
from hipet86.handbook.cracks.crack import Crack
from hipet86.handbook.cracks.gallery import KINDS
from hipet86.handbook.data_files import GivenPoints, PointsFile, given_points, what_was_read
from hipet86.handbook.meshes.notch_model import NotchModel
from hipet86.handbook.meshes.report import cautions as mesh_cautions

PROFILE, RESIDUAL = Text("応力分布", "Stress profile"), Text("残留応力", "Residual stress")
# Each key, with the part of the field that it gives.
KEYS = {
    "bending": "bending",
    "attachment": "attachment",
    "profile": "profile",
    "profile_file": "profile",
    "notch": "profile",
    "residual": "residual",
    "residual_file": "residual",
}
_MOST_POINTS = 5000
_LARGEST = {"profile": 1000.0, "residual": 5000.0}
_TOE_SPANS = 0.1, 1000.0  # L/t


def bending_field() -> Any:
    note = Text("曲げ応力 / 公称応力。き裂側の引張りが正", "bending / nominal; + opens the crack")
    label = Text("曲げの割合", "Bending ratio")
    return number(label, default=None, least=-1000, most=1000, note=note, more=True)


def attachment_field() -> Any:
    note = Text("止端から止端まで。溶接止端の Mk を掛けます", "toe to toe, for the weld toe's Mk")
    return number(
        Text("付加物の長さ", "Attachment"), "mm", default=None, above=0, note=note, more=True
    )


def profile_field() -> Any:
    note = Text("[深さ, σ/σ公称]。き裂がないときの値", "[depth, σ/σnom], with no crack")
    return entry(PROFILE, "[mm, -]", default=None, note=note, least=2, more=True)


def residual_field() -> Any:
    note = Text("[深さ, MPa]。き裂がないときの値", "[depth, MPa], with no crack")
    return entry(RESIDUAL, "[mm, MPa]", default=None, note=note, least=2, more=True)


def file_field(label: Text) -> Any:
    return entry(label + Text("のファイル", " file"), default=None)


def notch_field() -> Any:
    return entry(Text("応力分布の有限要素モデル", "FE model for it"), default=None, more=True)


class FieldCase(Protocol):
    crack: Crack
    bending: float | None
    attachment: float | None
    profile: Pairs | None
    profile_file: PointsFile | None
    notch: NotchModel | None
    residual: Pairs | None
    residual_file: PointsFile | None
    yield_stress: float | None


@dataclass(frozen=True)
class CrackInField:
    """A case's crack in the field that its keys give, which may be none."""

    case: FieldCase

    @cached_property
    def keys(self) -> list[str]:
        return [key for key in KEYS if getattr(self.case, key) not in (None, 0)]

    @cached_property
    def field(self) -> StressField | None:
        """Files are read, and a notch is solved, only when this is asked for."""
        case = self.case
        if not self.keys:
            return None
        self.check()
        profile, residual = (
            Profile(*given.array.T) if (given := self._points.get(key)) else None
            for key in ("profile", "residual")
        )
        membrane, bending = (0.0, 1.0) if case.crack.load == "moment" else (1.0, case.bending or 0)
        return StressField(self._wall, membrane, bending, profile, case.attachment, residual)

    @cached_property
    def shape(self) -> Geometry | Elliptical:
        plain = self.case.crack.shape
        return self.field.applied_to(plain) if self.field else plain

    @cached_property
    def tips(self) -> tuple[Geometry, ...]:
        """As `Crack.tips`."""
        shape = self.shape
        return (
            (shape,) if isinstance(shape, Geometry) else shape.deepening(vars(self.case.crack)["c"])
        )

    @property
    def _wall(self) -> Wall:
        return self.case.crack.wall

    @cached_property
    def _points(self) -> dict[str, GivenPoints]:
        case: Any = self.case
        found = {key: given_points(case, key, ("Depth", key)) for key in _LARGEST}
        if case.notch:
            found["profile"] = GivenPoints(case.notch.solve(("notch",)).field.profile, ("notch",))
        return {key: self._checked(key, given) for key, given in found.items() if given}

    def check(self) -> None:
        """All that can be checked without reading a file or solving a model."""
        case, crack = self.case, self.case.crack
        for key in self.keys:
            if KEYS[key] not in crack.stress_fields:
                raise InputError(_not_for(crack, KEYS[key]), (key,))
        applied = [key for key in self.keys if KEYS[key] in ("attachment", "profile")]
        if len(applied) > 1:
            problem = Text(
                "{key} と両方は指定できません。応力集中を二重に数えます",
                "cannot be given as well as {key}: the concentration would count twice",
            )
            raise InputError(problem.format(key=applied[0]), (applied[1],))
        if case.attachment:
            least, most = (span * self._wall.thickness for span in _TOE_SPANS)
            if not least <= case.attachment <= most:
                problem = Text(
                    "この板では {least}〜{most} mm にしてください",
                    "must be from {least} to {most} mm on this plate",
                )
                raise InputError(
                    problem.format(least=short(least), most=short(most)), ("attachment",)
                )
        for key in _LARGEST:
            if typed := getattr(case, key):
                self._checked(key, GivenPoints(np.array(typed, float), (key,)))
        if {"profile", "residual"} & {KEYS[key] for key in self.keys}:
            self._check_depth(crack.a, self._wall.deepest, ("crack", "a"))

    def check_size(self, a: float, path: KeyPath) -> None:
        """Refuse a size at which the field gives no K."""
        if self.field:
            self._check_depth(a, self.field.deepest, path)

    def _check_depth(self, a: float, deepest: float, path: KeyPath) -> None:
        if a > deepest * (1 + 1e-12):
            problem = Text(
                "応力分布と重み関数は a = {most} mm までです({got} は不可)",
                "the profile and its weight function go only to a = {most} mm, not {got}",
            )
            raise InputError(problem.format(most=short(deepest), got=exact(a)), path)

    def _checked(self, key: str, given: GivenPoints) -> GivenPoints:
        (depths, values), thickness, a = given.array.T, self._wall.thickness, self.case.crack.a
        if not 2 <= len(depths) <= _MOST_POINTS:
            problem = Text("2〜{most} 点にしてください", "must have from 2 to {most} points")
            raise InputError(problem.format(most=_MOST_POINTS), given.path)
        place = np.arange(len(depths))
        faults = {
            Text("深さ 0 から始めてください", "must start at depth 0"): (place == 0)
            & (depths != 0),
            Text("深さは増える順にしてください", "depths must rise"): (
                np.diff(depths, prepend=-1) < 1e-9
            ),
            Text("断面 ({t} mm) より深い点です", "is deeper than the section, {t} mm"): (
                depths > thickness * (1 + 1e-9)
            ),
            Text("き裂の先端 ({a} mm) まで必要です", "must reach the crack's tip, at {a} mm"): (
                (place == place[-1]) & (depths < a)
            ),
            Text(
                "絶対値が {most} を超えています。単位を確認してください",
                "the value's magnitude passes {most}; check its unit",
            ): np.abs(values) > _LARGEST[key],
        }
        for problem, wrong in faults.items():
            if wrong.any():
                said = problem.format(t=short(thickness), a=short(a), most=short(_LARGEST[key]))
                if given.path == ("notch",):
                    raise InputError(Text("モデルの応力分布: ", "its profile ") + said, given.path)
                raise given.fault(int(wrong.argmax()), said)
        return given

    def readings(self) -> list[Value]:
        """What was read from each file."""
        points = self._points.items() if self.keys else ()
        return [what_was_read(p.reading, f"read_{key}") for key, p in points if p.reading]

    def formulae(self) -> list[Words]:
        methods = {
            "bending": Text(
                "F = F(引張り) + bending·F(曲げ)", "F = F(tension) + bending·F(bending)"
            ),
            "attachment": Text(
                "F に溶接止端の Mk = max(1, v(a/t)^w) を掛けます (BS 7910 にならう)",
                "F is multiplied by the weld toe's Mk = max(1, v(a/t)^w), after BS 7910",
            ),
            "profile": Text(
                "F は応力分布から重み関数で求めます", "F comes from the profile, by weight function"
            ),
            "residual": Text(
                "残留応力の K を重み関数で求め、Kmax と Kmin に加えます",
                "The residual K, by weight function, is added to Kmax and Kmin",
            ),
        }
        return [methods[KEYS[key]] for key in self.keys]

    def cautions(self, lowest: float, highest: float) -> Iterator[Text]:
        """Warnings about the field, under nominal stresses from `lowest` to `highest`."""
        if not (field := self.field):
            return
        for given in self._points.values():
            yield from given.reading.warnings if given.reading else ()
        if self.case.notch:
            yield from mesh_cautions(self.case.notch.solve(("notch",)))
        if field.profile and (least := float(np.abs(field.profile.values).min())) > 10:
            yield Text(
                "profile はどこでも {least} 以上です。MPa なら K は過大です。"
                "公称応力との比にしてください",
                "the profile is nowhere under {least}; if it is in MPa, K is far too high: give "
                "it as a ratio to the nominal stress",
            ).format(least=short(least, 3))
        if field.residual and (limit := self.case.yield_stress):
            yield from _relaxing(field, field.residual, limit, (lowest, highest))


def _relaxing(
    field: StressField, residual: Profile, limit: float, stresses: tuple[float, float]
) -> Iterator[Text]:
    """Tension that relaxes leaves the answer on the safe side; compression does not."""
    depths = np.unique(np.concatenate([profile.depths for profile in field.profiles]))
    locked = residual.at(depths := depths[depths <= field.deepest])
    applied = np.minimum(*(stress * field.ratio(depths) for stress in stresses))
    lost = float(np.where(locked < 0, np.minimum(-limit - locked - applied, -locked), 0).max())
    if lost > 0:
        yield Text(
            "圧縮残留応力は負荷で降伏し、最大 {lost} MPa 緩和します。その効果は過大です。"
            "緩和後の residual を指定してください",
            "the compressive residual stress yields under load and loses up to {lost} MPa, so its "
            "benefit is overstated; give residual as it is after that",
        ).format(lost=short(lost, 3))
    if locked.max() > 1.2 * limit:
        yield Text(
            "残留応力 {most} MPa は降伏応力 {limit} MPa を超え、その K は過大です。"
            "residual を確認してください",
            "a residual stress of {most} MPa is past yield at {limit} MPa, so its K is too high; "
            "check residual",
        ).format(most=short(locked.max(), 3), limit=short(limit))


def _not_for(crack: Crack, part: str) -> Text:
    problem = Text(
        "{geometry} にはこの解がありません。使えるのは {others} です",
        "there is no solution for this in {geometry}; there is in {others}",
    )
    others = ", ".join(name for name, kind in KINDS.items() if part in kind.stress_fields)
    return problem.format(geometry=crack.geometry, others=others)
