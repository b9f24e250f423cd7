"""The case of the loads program. Loads are in whatever unit the history is."""

from typing import Literal

import numpy as np

from hipet86.calc.fatigue.counting import Method
from hipet86.calc.fatigue.rainflow import Residue
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array
from hipet86.core.text import Text, Words
from hipet86.forms.case import MAX_POINTS, Case, Model, Number, choice, entry, flag, number
from hipet86.handbook.history import GATE, GATE_NOTE, HISTORY, History
from hipet86.measured.table import Reading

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
ASTM_SAMPLES = [-2, 1, -3, 5, -1, 3, -4, 4, -2]


class SnCurve(Model):
    slope: float = number(
        Text("傾き m", "Slope m"), offer=3, least=0.5, most=50, note="N = cycles·(stress/S)^m"
    )
    stress: float = number(Text("基準の応力", "Reference stress"), offer=90, least=1e-9)
    cycles: float = number(Text("その寿命", "Its life"), offer=2e6, least=1)
    of: Literal["range", "amplitude"] = choice(
        Text("応力の種類", "Stresses are"),
        {"range": Text("範囲", "ranges"), "amplitude": Text("振幅", "amplitudes")},
        default="range",
    )
    slope_below: float | None = number(
        Text("基準より下の傾き", "Slope below it"),
        default=None,
        least=0.5,
        most=100,
        note=Text("空欄なら同じ傾き", "if left out, the same"),
    )
    cutoff: float = number(
        Text("打切り限界", "Cut-off"),
        default=0.0,
        least=0,
        note=Text("これより小さい応力は損傷なし", "a smaller stress does no damage"),
    )


class LoadsCase(Case):
    samples: tuple[Number, ...] | None = entry(
        Text("標本", "Samples"),
        default=None,
        note=Text("時間の順に", "in order of time"),
        least=1,
        most=MAX_POINTS,
    )
    history: History | None = entry(HISTORY, default=None)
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
    sn: SnCurve | None = entry(Text("S-N 曲線", "S-N curve"), default=None)

    def check(self) -> None:
        if (self.samples is None) == (self.history is None):
            problem = Text("samples か history の一方が必要です", "give either samples or history")
            raise InputError(problem, ("samples",))
        if self.residue == "repeat" and self.method not in ("rainflow", "full_cycles"):
            problem = Text(
                "残りがあるのは rainflow と full_cycles だけです",
                "only rainflow and full_cycles leave a residue to repeat",
            )
            raise InputError(problem, ("residue",))

    def read(self) -> tuple[Array, Reading | None]:
        if self.history:
            return self.history.read()
        if not self.samples:
            raise InputError("")
        return np.array(self.samples, dtype=float), None
