"""The case of the loads program. Loads are in any one unit; with a design curve, in MPa."""

from collections.abc import Collection, Mapping
from typing import Any, Literal

import numpy as np

from hipet86.calc.fatigue.counting import Method
from hipet86.calc.fatigue.rainflow import Residue
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array
from hipet86.core.text import Text, Words
from hipet86.forms.case import (
    MAX_POINTS,
    Case,
    Model,
    Number,
    Pairs,
    choice,
    entry,
    flag,
    number,
    pairs,
)
from hipet86.forms.validation import MISSING
from hipet86.handbook.data_files import PointsFile
from hipet86.handbook.history import GATE, GATE_NOTE, HISTORY, History
from hipet86.measured.table import Reading
from hipet86.programs.loads.strength import Equivalent, MeanStress, SnCurve

METHODS: dict[str, Words] = {
    "rainflow": Text("レインフロー", "rainflow"),
    "full_cycles": Text("全サイクル", "full cycles"),
    "range_mean": Text("レンジ・平均", "range-mean"),
    "ranges": Text("レンジ", "ranges"),
    "extrema": Text("極値", "extrema"),
    "maxima": Text("極大値", "maxima"),
    "minima": Text("極小値", "minima"),
    "crossing": Text("レベル交差", "crossing"),
}
MEASURES: dict[str, Words] = {
    "amplitude": Text("振幅", "Amplitude"),
    "reduced": Text("換算振幅", "Reduced amplitude"),
    "range": Text("範囲", "Range"),
    "maximum": Text("最大値", "Maximum"),
    "minimum": Text("最小値", "Minimum"),
}
SOURCES = ("samples", "history", "block", "histogram", "histogram_file")
COUNTING_KEYS = ("method", "residue", "gate", "classes", "classed", "distribution")
BLOCKS, HISTOGRAM = Text("ブロック", "Block"), Text("頻度分布", "Histogram")
HISTOGRAM_ROLES = (MEASURES["range"], Text("回数", "Count"))
MEAN_STRESS = Text("平均応力の補正", "Mean stress")
EQUIVALENT = Text("等価範囲", "Equivalent range")
SN_CURVE = Text("S-N 曲線", "S-N curve")
_STRESSES = ("samples", "gate", "history.offset", "block.max", "block.min", "mean_stress.strength")
ASTM_SAMPLES = [-2, 1, -3, 5, -1, 3, -4, 4, -2]


class Block(Model):
    max: float = number(Text("最大値", "Highest"), offer=100)
    min: float = number(Text("最小値", "Lowest"), offer=0)
    cycles: float | None = number(
        Text("繰返し数", "Cycles"),
        default=None,
        offer=100000,
        above=0,
        note=Text("ブロックが 1 つなら、空欄は 1 回", "for a lone block, 1 if left out"),
    )

    def check(self) -> None:
        if self.min > self.max:
            problem = Text("最大値以下にしてください", "must be at most the highest")
            raise InputError(problem, ("min",))


class LoadsCase(Case):
    samples: tuple[Number, ...] | None = entry(
        Text("標本", "Samples"),
        default=None,
        note=Text("時間の順に", "in order of time"),
        least=1,
        most=MAX_POINTS,
    )
    history: History | None = entry(HISTORY, default=None)
    block: tuple[Block, ...] | None = entry(BLOCKS, default=None, least=1, most=10_000)
    histogram: Pairs | None = pairs(
        HISTOGRAM, default=None, note=Text("[範囲, 回数]", "[range, cycles]"), least=1
    )
    histogram_file: PointsFile | None = entry(
        Text("頻度分布のファイル", "Histogram's file"), default=None
    )
    method: Method = choice(Text("計数法", "Method"), METHODS, default="rainflow")
    residue: Residue = choice(
        Text("残りの扱い", "Residue"),
        {"half": Text("半サイクル", "half cycles"), "repeat": Text("繰り返す", "repeat")},
        default="half",
    )
    gate: float = number(GATE, default=0.0, least=0, note=GATE_NOTE)
    classes: int = number(Text("階級の数", "Classes"), default=32, least=2, most=1000)
    classed: bool = flag(
        Text("先に階級に丸める", "Class first"),
        note=Text(
            "標本を階級の中央値にしてから数えます", "count samples moved to their class's middle"
        ),
    )
    psi: float = number(
        Text("平均応力の係数", "Mean-stress factor"),
        default=0.0,
        least=0,
        most=1,
        note=Text("換算振幅 = 振幅 + ψ·平均", "reduced amplitude = amplitude + ψ·mean"),
    )
    distribution: Literal["amplitude", "reduced", "range", "maximum", "minimum"] = choice(
        Text("分布をとる量", "Distribution of"), MEASURES, default="amplitude"
    )
    sn: SnCurve | None = entry(SN_CURVE, default=None)
    mean_stress: MeanStress | None = entry(MEAN_STRESS, default=None, more=True)
    equivalent: Equivalent | None = entry(EQUIVALENT, default=None, more=True)

    @classmethod
    def units_in(cls, table: Mapping[str, Any]) -> Mapping[str, Words]:
        if not (isinstance(sn := table.get("sn"), Mapping) and sn.get("curve")):
            return {}
        return {**dict.fromkeys(_STRESSES, "MPa"), "histogram": "[MPa, -]"}

    @classmethod
    def unused_in(cls, table: Mapping[str, Any]) -> Collection[str]:
        counting = () if "samples" in table or "history" in table else COUNTING_KEYS
        return (*counting, "psi") if "mean_stress" in table else counting

    @property
    def unit(self) -> str:
        """Of the loads. Only a design curve or a fit tells it."""
        return "MPa" if self.sn and (self.sn.curve or self.sn.fit) else ""

    @property
    def needs_counting(self) -> bool:
        return self.samples is not None or self.history is not None

    def formulae(self) -> list[Words]:
        found: list[Words] = []
        if not self.needs_counting:
            found.append(
                Text(
                    "このケースのサイクルは与えられたもので、計数はしません。",
                    "This case gives its cycles, so nothing is counted.",
                )
            )
        if self.sn and (design := self.sn.design):
            found.append(design.description(self.sn.thickness))
        if self.sn and self.sn.fit:
            found.append(self.sn.fit.read().description)
        if self.mean_stress:
            found.append(self.mean_stress.formula)
        if self.equivalent:
            found.append(
                Text(
                    "等価範囲は (Σ n·S^m / cycles)^(1/m) で、折れ点も打切りもありません。",
                    "The equivalent range is (Σ n·S^m / cycles)^(1/m), with no knee or cut-off.",
                )
            )
        return found

    def check(self) -> None:
        given = [key for key in SOURCES if getattr(self, key) is not None]
        if len(given) != 1:
            problem = Text(
                "samples か history の一方、または block か histogram が必要です",
                "give either samples or history, or else block or histogram",
            )
            raise InputError(problem, (given[0] if given else "samples",))
        if not self.needs_counting:
            self._check_given_cycles()
        if self.mean_stress and self.psi:
            problem = Text(
                "mean_stress と両方では平均を二重に補正します。0 にしてください",
                "with mean_stress as well, the mean would be allowed for twice; set it to 0",
            )
            raise InputError(problem, ("psi",))
        if self.sn and self.sn.knee_cycles and not self.sn.slope_below:
            problem = Text("折れ点には、その下の傾きが必要です", "a knee needs the slope below it")
            raise InputError(problem, ("sn", "slope_below"))
        if self.residue == "repeat" and self.method not in ("rainflow", "full_cycles"):
            problem = Text(
                "残りがあるのは rainflow と full_cycles だけです",
                "only rainflow and full_cycles leave a residue to repeat",
            )
            raise InputError(problem, ("residue",))

    def _check_given_cycles(self) -> None:
        for key in COUNTING_KEYS:
            if getattr(self, key) != LoadsCase.model_fields[key].default:
                problem = Text(
                    "履歴の計数用です。ブロックや頻度分布では指定できません",
                    "is for counting a history; leave it out with blocks or a histogram",
                )
                raise InputError(problem, (key,))
        blocks = self.block or ()
        for index, block in enumerate(blocks):
            if block.cycles is None and len(blocks) > 1:
                raise InputError(MISSING, ("block", index, "cycles"))
        if not blocks and (self.mean_stress or self.psi):
            problem = Text(
                "頻度分布には平均がありません。ブロックで与えてください",
                "a histogram has no means to correct for; give blocks instead",
            )
            raise InputError(problem, ("mean_stress", "rule") if self.mean_stress else ("psi",))

    def read(self) -> tuple[Array, Reading | None]:
        if self.history:
            return self.history.read()
        if not self.samples:
            raise InputError("")
        return np.array(self.samples, dtype=float), None
