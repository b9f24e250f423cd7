"""The case of the weld crack program."""

from collections.abc import Collection, Mapping
from math import inf
from typing import Any

import numpy as np

from hipet86.calc.crack.weld_crack import DEEPEST
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import exact, short
from hipet86.core.text import Text, Words
from hipet86.forms.case import MAX_POINTS, Case, Model, Number, Pairs, entry, flag, number, pairs
from hipet86.handbook.data_files import GivenPoints, PointsFile, given_points
from hipet86.handbook.growth_laws.law import GrowthLaw
from hipet86.handbook.growth_laws.laws import AnyLaw
from hipet86.handbook.meshes.notch_model import NotchModel

CONCENTRATION = Text("応力集中率", "Concentration")
RESIDUAL = Text("残留応力", "Residual stress")
_INITIAL = Text("初期き裂", "Initial crack")
_HIGHEST, _LOWEST = Text("最大公称応力", "Highest stress"), Text("最小公称応力", "Lowest stress")
_AS_MAIN = Text("空欄なら元のケースと同じ", "if left out, as in the main case")


def _stress(label: Words, **options: Any) -> Any:
    return number(label, "MPa", least=-1e5, most=1e5, **options)


def _file(label: Text) -> Any:
    return entry(label + Text("のファイル", " file"), default=None)


class Variant(Model):
    name: str = entry(Text("名前", "Name"), offer="B", least=1, most=10)
    a: float | None = number(_INITIAL, "mm", default=None, least=1e-4, note=_AS_MAIN)
    stress_max: float | None = _stress(_HIGHEST, default=None, note=_AS_MAIN)
    stress_min: float | None = _stress(_LOWEST, default=None, note=_AS_MAIN)
    residual: Pairs | None = pairs(RESIDUAL, "[mm, MPa]", default=None, note=_AS_MAIN)


class Output(Model):
    at: tuple[Number, ...] | None = entry(
        Text("表のき裂長さ", "Tabulate at a"), "mm", default=None, least=1, most=MAX_POINTS
    )


class WeldCrackCase(Case):
    name: str = entry(
        Text("名前", "Name"), default="1", least=1, most=10, note=Text("図の凡例", "in the legend")
    )
    W: float = number(Text("板幅", "Width"), "mm", least=0.01, most=1e5)
    a: float = number(_INITIAL, "mm", least=1e-4)
    a_final: float = number(Text("最終き裂", "Final crack"), "mm", above=0, note="≦ 0.6W")
    stress_max: float = _stress(_HIGHEST)
    stress_min: float = _stress(_LOWEST)
    yield_stress: float = number(Text("降伏応力", "Yield stress"), "MPa", least=1, most=1e5)
    concentration: Pairs | None = pairs(
        CONCENTRATION,
        "[mm, -]",
        default=None,
        least=0,
        note=Text("[深さ, σ/σ公称]。省略で 1", "[depth, σ/σnom]; 1 if left out"),
    )
    concentration_file: PointsFile | None = _file(CONCENTRATION)
    notch: NotchModel | None = entry(
        Text("集中率の有限要素モデル", "FE model for it"), default=None
    )
    residual: Pairs | None = pairs(
        RESIDUAL,
        "[mm, MPa]",
        default=None,
        least=0,
        note=Text("[深さ, MPa]。省略で 0", "[depth, MPa]; 0 if left out"),
    )
    residual_file: PointsFile | None = _file(RESIDUAL)
    law: AnyLaw = entry(Text("進展則", "Growth law"))
    K_c: float | None = number(
        Text("破壊じん性", "Toughness"),
        "MPa√m",
        default=None,
        least=1e-6,
        note=Text("残留応力込みの Kmax がこの値で破壊", "the Kmax, with residual, that breaks it"),
        more=True,
    )
    weight_function: bool = flag(
        Text("重み関数でも解く", "Weight function too"),
        note=Text("life と同じ弾性の方法で比べます", "beside it, the elastic method of life"),
        more=True,
    )
    second_law: AnyLaw | None = entry(Text("比べる進展則", "Second law"), default=None)
    compare: tuple[Variant, ...] = entry(Text("比べるケース", "Compare with"), default=(), most=4)
    output: Output = entry(Text("出力", "Output"), default=Output())

    @classmethod
    def unused_in(cls, table: Mapping[str, Any]) -> Collection[str]:
        return () if table.get("weight_function") else ("weight_function",)

    def profile(self, key: str) -> GivenPoints:
        if key == "concentration" and self.notch:
            found = self.notch.solve(("notch",)).field.profile
            if not self.a_final <= found[-1, 0] <= self.W:
                problem = Text(
                    "モデルの深さ {depth} mm は、a_final 以上、W 以下が必要です",
                    "the model is {depth} mm deep; that must be from a_final to W",
                )
                raise InputError(problem.format(depth=short(found[-1, 0])), ("notch",))
            return GivenPoints(found, ("notch",))
        uniform = float(key == "concentration")
        default = GivenPoints(np.array([(0, uniform), (self.W, uniform)]), (key,))
        return self.checked(given_points(self, key, ("Depth", key)) or default)

    def checked(self, profile: GivenPoints) -> GivenPoints:
        depths, values = profile.array.T
        residual = "residual" in str(profile.path[-1])
        most, last = self.yield_stress if residual else 1000, len(depths) - 1
        faults = [
            (
                np.array([depths[0] != 0]),
                Text("深さ 0 から始めてください", "must start at depth 0"),
            ),
            (
                np.diff(depths, prepend=-1) <= 0,
                Text("深さは増える順にしてください", "depths must rise"),
            ),
            (depths > self.W, Text("板幅 W より深い点です", "this is deeper than the width W")),
            (
                (np.arange(last + 1) == last) & (depths < self.a_final),
                Text("a_final の深さまで必要です", "must reach the depth a_final"),
            ),
            (
                np.abs(values) > most,
                Text(
                    "絶対値が {most} を超えています", "the value's magnitude passes {most}"
                ).format(most=Text("降伏応力", "the yield stress") if residual else most),
            ),
        ]
        for wrong, problem in faults:
            if wrong.any():
                raise profile.fault(int(wrong.argmax()), problem)
        return profile

    @property
    def laws(self) -> list[GrowthLaw]:
        return [law for law in (self.law, self.second_law) if law]

    def toughness(self, law: GrowthLaw) -> float:
        """The lesser of the case's and the law's own, in MPa√m; inf if neither has one."""
        return min(self.K_c or inf, getattr(law.resolved, "K_c", inf) * law.resolved.k_size)

    def formulae(self) -> list[Words]:
        return [line for law in self.laws for line in law.formulae()]

    def check(self) -> None:
        if self.a_final > DEEPEST * self.W:
            problem = Text(
                "Fsw の式は 0.6W = {most} mm までです", "Fsw holds only to 0.6W = {most} mm"
            )
            raise InputError(problem.format(most=short(DEEPEST * self.W)), ("a_final",))
        self._check_run(self.a, self.stress_max, self.stress_min, ())
        if self.notch and (self.concentration or self.concentration_file):
            problem = Text(
                "concentration と両方は指定できません", "cannot be given as well as concentration"
            )
            raise InputError(problem, ("notch",))
        for key in ("concentration", "residual"):
            if getattr(self, key):
                self.profile(key)
        for index, variant in enumerate(self.compare):
            self._check_run(*self.loading_of(variant), ("compare", index))
            self.residual_of(index)

    def loading_of(self, variant: Variant) -> tuple[float, float, float]:
        """A variant's initial crack, and its highest and lowest stress."""
        a, highest, lowest = (
            getattr(self if getattr(variant, key) is None else variant, key)
            for key in ("a", "stress_max", "stress_min")
        )
        return a, highest, lowest

    def residual_of(self, index: int) -> GivenPoints | None:
        points, path = self.compare[index].residual, ("compare", index, "residual")
        return self.checked(GivenPoints(np.array(points, float), path)) if points else None

    def _check_run(self, a: float, highest: float, lowest: float, path: KeyPath) -> None:
        if a >= self.a_final * (1 - 1e-9):
            problem = Text(
                "最終き裂 {end} mm より小さい値が必要です", "must be less than a_final, {end} mm"
            )
            raise InputError(problem.format(end=exact(self.a_final)), (*path, "a"))
        if lowest >= highest - 1e-9:
            problem = Text(
                "最大値 {max} より小さい値が必要です", "must be less than the highest, {max}"
            )
            raise InputError(problem.format(max=exact(highest)), (*path, "stress_min"))
