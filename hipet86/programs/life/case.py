"""The case of the life program."""

from collections.abc import Collection, Mapping
from math import inf
from typing import Any, Literal

import numpy as np

from hipet86.calc.crack.assessment import STRONGEST_PLATEAU, Diagram
from hipet86.calc.crack.intensity import Elliptical
from hipet86.calc.crack.spectrum import Loading
from hipet86.calc.crack.stages import LONGEST
from hipet86.calc.fatigue.rainflow import rainflow
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import Array, exact, short
from hipet86.core.text import Text, Words
from hipet86.forms.case import MAX_POINTS, Case, Model, Number, Pairs, choice, entry, flag, number
from hipet86.forms.fields import value_at
from hipet86.handbook.cracks import stress_field
from hipet86.handbook.cracks.gallery import AnyCrack
from hipet86.handbook.cracks.stress_field import CrackInField
from hipet86.handbook.cracks.yielding import yield_stress_field
from hipet86.handbook.data_files import PointsFile
from hipet86.handbook.growth_laws.laws import AnyLaw
from hipet86.handbook.history import GATE, GATE_NOTE, HISTORY, History
from hipet86.handbook.meshes.notch_model import NotchModel
from hipet86.programs.life.tolerance_keys import AnyRetardation, Inspection

MAX_BLOCKS, MAX_LIVES, MAX_SIZES = 100_000, 8, 200
LOADS: dict[str, Words] = {
    "stress": Text("応力 (MPa)", "stress (MPa)"),
    "force": Text("荷重 (N)", "force (N)"),
    "moment": Text("モーメント (N·mm)", "moment (N·mm)"),
    "pressure": Text("内圧 (MPa)", "pressure (MPa)"),
}
LOAD_UNITS = {"stress": "MPa", "force": "N", "moment": "N·mm", "pressure": "MPa"}
BREAKING_THROUGH = ("surface_crack", "surface_crack_bending")
_SMALLEST_LOAD = 1e-9
_OFFERED_SIZES = 30


def _level(label: Words, offer: float) -> Any:
    note = Text("引張りが正。ふつうは公称応力 MPa", "tension positive; normally nominal, in MPa")
    return number(label, offer=offer, note=note)


class Block(Model):
    max: float = _level(Text("最大値", "Highest"), 100)
    min: float = _level(Text("最小値", "Lowest"), 0)
    cycles: float | None = number(
        Text("繰返し数", "Cycles"),
        default=None,
        offer=100000,
        least=0.5,
        note=Text("一定振幅なら不要", "not needed for constant amplitude"),
    )

    def check(self) -> None:
        if self.min > self.max:
            problem = Text("最大値 {max} 以下にしてください", "must be at most the highest, {max}")
            raise InputError(problem.format(max=exact(self.max)), ("min",))
        for key, value in (("max", self.max), ("min", self.min)):
            if 0 < abs(value) < _SMALLEST_LOAD:
                problem = Text(
                    "小さすぎます。0 か、絶対値 {least} 以上にしてください",
                    "is too small; give 0, or a magnitude of at least {least}",
                )
                raise InputError(problem.format(least=short(_SMALLEST_LOAD)), (key,))


class GatedHistory(History):
    gate: float = number(GATE, default=0.0, least=0, note=GATE_NOTE)

    def blocks(self, repeat: bool, sign: int, gated: bool) -> tuple[Array, Array, Array]:
        """Maxima, minima and counts of the rainflow cycles of `sign` times the history.

        Each acts when its peak comes, however much later its loop closes, so that the peak meets
        the crack as it is then.
        """
        samples = sign * self.read()[0]
        cycles = rainflow(samples, "repeat" if repeat else "half", self.gate * gated)
        if not len(cycles.counts):
            problem = Text("数えられるサイクルがありません", "there is no cycle to count")
            raise InputError(problem, ("history", "gate" if self.gate else "column"))
        first, second = samples[cycles.starts], samples[cycles.ends]
        peaks = np.where(first > second, cycles.starts, cycles.ends)
        order = np.argsort(peaks, kind="stable")
        maxima, minima = samples[peaks[order]], np.minimum(first, second)[order]
        counts = cycles.counts[order]
        # A record that repeats may begin on the way down from its last peak. The first pass has
        # had no such peak, so that stress is tested by itself, as a block of no cycles.
        if (opening := samples[: peaks.min() + 1].max()) > max(maxima[0], 0):
            return np.append(opening, maxima), np.append(opening, minima), np.append(0.0, counts)
        return maxima, minima, counts


class Allowable(Model):
    cycles: tuple[Number, ...] = entry(
        Text("要求寿命", "Required lives"),
        offer=[100000, 1000000, 10000000],
        note=Text("1 つごとに曲線 1 本", "a curve for each"),
        least=1,
        most=MAX_LIVES,
    )
    sizes: tuple[Number, ...] | None = entry(
        Text("初期き裂寸法", "Initial sizes"),
        "mm",
        default=None,
        note=Text("空欄なら 30 点を自動で選びます", "if left out, 30 are chosen"),
        least=1,
        most=MAX_SIZES,
    )

    def check(self) -> None:
        for index, cycles in enumerate(self.cycles):
            if cycles < 1:
                problem = Text(
                    "1 以上の値が必要です({got} は不可)", "must be at least 1, not {got}"
                )
                raise InputError(problem.format(got=exact(cycles)), ("cycles", index))


class Output(Model):
    by: Literal["cycles", "a"] = choice(
        Text("任意点の指定", "Points given by"),
        {"cycles": Text("繰返し数", "cycles"), "a": Text("き裂寸法", "crack size")},
        default="cycles",
    )
    at: tuple[Number, ...] | None = entry(
        Text("表の点", "Tabulate"),
        default=None,
        least=1,
        most=MAX_POINTS,
        note=Text("指定すると、表はこの点だけになります", "if given, the table holds just these"),
    )


class LifeCase(Case):
    crack: AnyCrack = entry(Text("き裂", "Crack"))
    law: AnyLaw = entry(Text("進展則", "Growth law"))
    block: tuple[Block, ...] = entry(Text("ブロック", "Block"), default=(), most=MAX_BLOCKS)
    history: GatedHistory | None = entry(HISTORY, default=None)
    load: Literal["stress", "force", "moment", "pressure"] = choice(
        Text("負荷の種類", "Blocks give"), LOADS, default="stress"
    )
    repeat: bool = flag(
        Text("繰り返す", "Repeat the blocks"),
        default=True,
        note=Text("最後のブロックの次は最初に戻ります", "the first follows the last"),
    )
    ignore_compression: bool = flag(
        Text("圧縮側を無視", "Ignore compression"),
        note=Text("負の最小応力を 0 とみなします", "a negative minimum counts as 0"),
    )
    a_final: float | None = number(
        Text("最終き裂寸法", "Final size"),
        "mm",
        default=None,
        above=0,
        most=LONGEST,
        note=Text("空欄なら破壊まで", "leave out to go on to fracture"),
    )
    K_c: float | None = number(
        Text("破壊じん性", "Toughness"),
        "MPa√m",
        default=None,
        least=1e-6,
        note=Text("Kmax がこの値で破壊", "the Kmax that breaks it"),
    )
    yield_stress: float | None = yield_stress_field()
    bending: float | None = stress_field.bending_field()
    attachment: float | None = stress_field.attachment_field()
    profile: Pairs | None = stress_field.profile_field()
    profile_file: PointsFile | None = stress_field.file_field(stress_field.PROFILE)
    notch: NotchModel | None = stress_field.notch_field()
    residual: Pairs | None = stress_field.residual_field()
    residual_file: PointsFile | None = stress_field.file_field(stress_field.RESIDUAL)
    fad: bool = flag(
        Text("破壊評価線図", "Assess by FAD"),
        note=Text("破壊と降伏を一緒に調べます", "tests fracture and yield together"),
        more=True,
    )
    tensile_strength: float | None = number(
        Text("引張強さ", "Tensile strength"), "MPa", default=None, least=1e-6, more=True
    )
    E: float | None = number(
        Text("縦弾性係数", "Young's modulus"), "MPa", default=None, least=1e-6, more=True
    )
    fad_curve: Literal["smooth", "plateau", "r6"] = choice(
        Text("評価線", "Line"),
        {
            "smooth": Text("連続降伏", "smooth"),
            "plateau": Text("降伏棚あり", "plateau"),
            "r6": "R6 Rev. 3",
        },
        default="smooth",
        more=True,
    )
    breakthrough: bool = flag(
        Text("貫通後も続ける", "Go on through"),
        note=Text("最終寸法は貫通き裂の半長になります", "the final size is then a half length"),
        more=True,
    )
    retardation: AnyRetardation | None = entry(Text("遅延", "Retardation"), default=None, more=True)
    inspection: Inspection | None = entry(Text("検査", "Inspection"), default=None, more=True)
    scatter: float | None = number(
        Text("寿命のばらつき", "Scatter of life"),
        default=None,
        above=0,
        most=2,
        note=Text("log10 寿命の標準偏差", "standard deviation of log10 life"),
        more=True,
    )
    survival: float | None = number(
        Text("生存確率", "Survival"),
        default=None,
        least=0.5,
        below=1,
        note=Text("99 % なら 0.99", "0.99 for 99 %"),
        more=True,
    )
    allowable: Allowable | None = entry(Text("許容応力線図", "Allowable stress"), default=None)
    output: Output = entry(Text("出力", "Output"), default=Output())

    def loading(self, sign: int = 1, gated: bool = True) -> Loading:
        """The blocks in nominal stress; with a `sign` of -1, on the far side of a bent bar."""
        if self.history:
            maxima, minima, cycles = self.history.blocks(self.repeat, sign, gated)
        else:
            self._check_source()
            maxima, minima, cycles = np.array([(b.max, b.min, b.cycles or 1) for b in self.block]).T
            if sign < 0:
                maxima, minima = -minima, -maxima
        factor = self._stress_per_load()
        return Loading(maxima * factor, minima * factor, cycles, self.repeat)

    @classmethod
    def units_in(cls, table: Mapping[str, Any]) -> Mapping[str, Words]:
        unit = LOAD_UNITS.get(str(table.get("load", "stress")), "")
        units = dict.fromkeys(("block.max", "block.min", "history.offset", "history.gate"), unit)
        return units | {"output.at": "mm" if value_at(table, ("output", "by")) == "a" else ""}

    @classmethod
    def unused_in(cls, table: Mapping[str, Any]) -> Collection[str]:
        return ("fad", "breakthrough") if table.get("fad") else ("fad", "breakthrough", "fad_curve")

    @property
    def diagram(self) -> Diagram | None:
        """The failure assessment diagram, if it is asked for."""
        if not (self.fad and self.yield_stress and self.tensile_strength and self.E and self.K_c):
            return None
        return Diagram(self.yield_stress, self.tensile_strength, self.E, self.K_c, self.fad_curve)

    def formulae(self) -> list[Words]:
        return [*self.crack.formulae(), *CrackInField(self).formulae(), *self.law.formulae()]

    def sizes(self, a: float) -> Array:
        """The depth a in mm and, for an ellipse, the half length at the case's own a/c."""
        c = getattr(self.crack, "c", None)
        return np.array([a] if c is None else [a, c * (a / self.crack.a)], dtype=float)

    def allowable_sizes(self) -> Array:
        if self.allowable and self.allowable.sizes:
            return np.array(self.allowable.sizes, dtype=float)
        a, shape = self.crack.a, CrackInField(self).shape
        least, most = 0.0, shape.a_max
        if isinstance(shape, Elliptical):
            most = min(most, a * shape.c_max / self.sizes(a)[1])
        else:
            least = shape.a_min
        most = min(most, self.a_final or inf)
        most = max(a, least + 0.8 * (most - least)) if most < inf else 10 * a
        return np.geomspace(least + (a - least) / 4, most, _OFFERED_SIZES)

    def _stress_per_load(self) -> float:
        if self.load == "stress":
            return 1.0
        if self.load != (own := self.crack.load):
            problem = Text("この形状に指定できるのは {takes} です", "this geometry takes {takes}")
            takes = Text("stress か {own}", "stress or {own}").format(own=own) if own else "stress"
            raise InputError(problem.format(takes=takes), ("load",))
        try:
            return self.crack.stress_per_load()
        except InputError as error:
            raise InputError(error.problem, ("crack", *error.path)) from None

    def _check_source(self) -> None:
        if bool(self.block) == bool(self.history):
            problem = Text("block か history の一方が必要です", "give either block or history")
            raise InputError(problem, ("block",))

    def check(self) -> None:
        self._check_source()
        self._stress_per_load()
        if len(self.block) > 1 or not self.repeat:
            for index, block in enumerate(self.block):
                if block.cycles is None:
                    problem = Text(
                        "ブロックが複数あるときや繰り返さないときは、値が必要です",
                        "a value is required with several blocks, or with no repeat",
                    )
                    raise InputError(problem, ("block", index, "cycles"))
        self._check_needs()
        self._check_diagram()
        self._check_breakthrough()
        self._check_end()
        CrackInField(self).check()
        if self.allowable and self.block:  # a history is not read until it is needed
            self.check_allowable(self.allowable, self.loading())

    def _check_needs(self) -> None:
        needs = {
            "fad": ("K_c", "yield_stress", "tensile_strength", "E"),
            "retardation": ("yield_stress",),
            "scatter": ("survival",),
            "survival": ("scatter",),
        }
        for key, others in needs.items():
            for other in others:
                if getattr(self, key) and getattr(self, other) is None:
                    problem = Text("{key} には、この値が必要です", "a value is required with {key}")
                    raise InputError(problem.format(key=key), (other,))
        if self.allowable and (self.retardation or self.breakthrough):
            problem = Text(
                "許容応力線図とは併用できません。線図は、遅延のない 1 つの形状のき裂で求めます",
                "cannot go with the allowable diagram, whose trials take one shape of crack and "
                "no retardation",
            )
            raise InputError(problem, ("retardation" if self.retardation else "breakthrough",))

    def _check_diagram(self) -> None:
        if not (diagram := self.diagram):
            return
        least = diagram.yield_stress
        if not least <= diagram.tensile_strength <= 4 * least:
            problem = Text(
                "降伏応力 {least} MPa の 1〜4 倍にしてください",
                "must be from 1 to 4 times the yield stress, {least} MPa",
            )
            raise InputError(problem.format(least=exact(least)), ("tensile_strength",))
        if self.fad_curve == "plateau" and least >= STRONGEST_PLATEAU:
            problem = Text(
                "降伏棚の式は、降伏応力 {most} MPa 未満のものです",
                "the plateau is known only for a yield stress under {most} MPa",
            )
            raise InputError(problem.format(most=exact(STRONGEST_PLATEAU)), ("fad_curve",))

    def _check_breakthrough(self) -> None:
        if not self.breakthrough:
            return
        if self.crack.geometry not in BREAKING_THROUGH:
            problem = Text(
                "貫通後の形状が決まっているのは {kinds} だけです",
                "the through crack that follows is known only for {kinds}",
            )
            raise InputError(problem.format(kinds=", ".join(BREAKING_THROUGH)), ("breakthrough",))
        plate = vars(self.crack)
        if plate["W"] <= 2 * plate["t"]:
            problem = Text(
                "貫通き裂 2c + t が収まるには、板幅 W が 2t より大きい必要があります",
                "needs a plate wider than 2t, to hold a through crack 2c + t long",
            )
            raise InputError(problem, ("breakthrough",))
        if self.a_final and self.a_final <= (least := plate["c"] + plate["t"] / 2):
            problem = Text(
                "貫通き裂の半長なので、c + t/2 = {least} mm より大きい値が必要です",
                "is the through crack's half length, so must be above c + t/2 = {least} mm",
            )
            raise InputError(problem.format(least=short(least)), ("a_final",))

    def _check_end(self) -> None:
        if self.a_final is not None and self.a_final <= self.crack.a:
            problem = Text(
                "初期寸法 {a} mm より大きい値が必要です",
                "must be greater than the initial size, {a} mm",
            )
            raise InputError(problem.format(a=exact(self.crack.a)), ("a_final",))
        endless = self.repeat and not (self.a_final or self.K_c or self.yield_stress)
        if endless and self.law.law.instability(0.0) == inf:
            problem = Text("a_final か K_c、またはその両方が必要です", "give a_final, K_c or both")
            raise InputError(problem, ("a_final",))

    def check_allowable(self, allowable: Allowable, loading: Loading) -> None:
        floor = loading.minima if self.crack.two_sided else np.maximum(loading.minima, 0)
        if not (loading.maxima > floor).any():
            problem = Text(
                "引張り側で変動するブロックが必要です", "needs a block that varies in tension"
            )
            raise InputError(problem, ("allowable", "cycles"))
        total = inf if self.repeat else loading.period
        if (longest := max(allowable.cycles)) > total:
            problem = Text(
                "負荷は {total} 回で終わります", "the loading ends sooner, after {total} cycles"
            )
            at = ("allowable", "cycles", allowable.cycles.index(longest))
            raise InputError(problem.format(total=short(total, 7)), at)
        for index, a in enumerate(allowable.sizes or ()):
            self._check_initial(a, ("allowable", "sizes", index))

    def _check_initial(self, a: float, path: KeyPath) -> None:
        if a >= (self.a_final or LONGEST):
            problem = Text(
                "最終寸法 {end} mm より小さい値が必要です({got} は不可)",
                "must be less than the final size, {end} mm, not {got}",
            )
            found = {"end": exact(self.a_final or LONGEST), "got": exact(a)}
            raise InputError(problem.format(**found), path)
        if a <= 0:
            problem = Text(
                "0 より大きい値が必要です({got} は不可)", "must be greater than 0, not {got}"
            )
            raise InputError(problem.format(got=exact(a)), path)
        try:
            resized = dict(zip("ac", self.sizes(a).tolist(), strict=False))
            self.crack.model_copy(update=resized).check()
        except InputError as error:
            about_c = "c = " if error.path == ("c",) else ""
            raise InputError(about_c + error.problem, path) from None
