"""The case of the strain life program."""

from collections.abc import Collection, Mapping
from typing import Any, Literal

import numpy as np

from hipet86.calc.fatigue.strain_life import Loop, local_loop, neuber_loop
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, exact
from hipet86.core.text import Text, Words
from hipet86.forms.case import MAX_POINTS, Model, Number, choice, entry, number
from hipet86.handbook.history import HISTORY, History
from hipet86.handbook.metals.case import MOST_STRESS, MetalCase
from hipet86.handbook.notches.notch import Notch
from hipet86.measured.table import Reading


class Nominal(Model):
    max: float = number(
        Text("最大公称応力", "Highest"), "MPa", offer=100, least=-MOST_STRESS, most=MOST_STRESS
    )
    min: float = number(
        Text("最小公称応力", "Lowest"), "MPa", offer=10, least=-MOST_STRESS, most=MOST_STRESS
    )
    Kt: float | None = number(
        Text("応力集中係数", "Concentration"),
        default=None,
        offer=6,
        least=1,
        most=100,
        note=Text("便覧を使うなら空欄", "leave out to take it from the handbook"),
    )
    notch: Notch | None = entry(Text("便覧の形状", "Handbook shape"), default=None)

    @property
    def factor(self) -> float:
        return self.notch.factor if self.notch else self.Kt or 1.0

    def check(self) -> None:
        if self.min > self.max:
            problem = Text("最大値 {max} 以下にしてください", "must be at most the highest, {max}")
            raise InputError(problem.format(max=exact(self.max)), ("min",))


class StrainLifeCase(MetalCase):
    stress_max: float | None = number(
        Text("局所の最大応力", "Local peak stress"),
        "MPa",
        default=None,
        offer=380,
        least=-MOST_STRESS,
        most=MOST_STRESS,
    )
    strain_amplitude: float | None = number(
        Text("局所のひずみ振幅", "Strain amplitude"),
        default=None,
        offer=0.005,
        least=1e-9,
        most=0.2,
        note=Text("0.5 % なら 0.005", "0.5 % is 0.005"),
    )
    nominal: Nominal | None = entry(Text("公称応力", "Nominal stress"), default=None)
    samples: tuple[Number, ...] | None = entry(
        Text("標本", "Samples"),
        default=None,
        note=Text("時間の順に。繰り返すものとします", "in order of time; they repeat"),
        least=2,
        most=MAX_POINTS,
    )
    history: History | None = entry(HISTORY, default=None)
    signal: Literal["stress", "strain"] = choice(
        Text("履歴の量", "History of"),
        {
            "stress": Text("公称応力", "nominal σ"),
            "strain": Text("局所ひずみ", "local ε"),
        },
        default="stress",
    )
    Kt: float | None = number(
        Text("応力集中係数", "Concentration"),
        default=None,
        least=1,
        most=100,
        note=Text("公称応力の履歴に掛けます", "for a history of nominal stress"),
    )

    @property
    def is_sequence(self) -> bool:
        return bool(self.samples or self.history)

    @classmethod
    def units_in(cls, table: Mapping[str, Any]) -> Mapping[str, Words]:
        return {} if table.get("signal") == "strain" else {"samples": "MPa"}

    @classmethod
    def unused_in(cls, table: Mapping[str, Any]) -> Collection[str]:
        return () if table.get("samples") or table.get("history") else ("signal",)

    def read(self) -> tuple[Array, Reading | None]:
        return self.history.read() if self.history else (np.array(self.samples, float), None)

    def formulae(self) -> list[Words]:
        memory = Text(
            "履歴は繰り返すものとし、材料の記憶に従ってループごとに 1/N を足します (Miner 則)。",
            "The history repeats. Each loop, placed by the metal's memory, adds 1/N (Miner).",
        )
        return [*super().formulae(), *[memory] * self.is_sequence]

    def check(self) -> None:
        super().check()
        if self.is_sequence:
            self._check_sequence()
        else:
            self._check_one_cycle()

    def _check_sequence(self) -> None:
        own = "history" if self.history else "samples"
        for key in ("stress_max", "strain_amplitude", "nominal", "samples"):
            if key != own and getattr(self, key) is not None:
                problem = Text("{key} と両方は指定できません", "cannot be given as well as {key}")
                raise InputError(problem.format(key=own), (key,))
        if (self.Kt is None) == (self.signal == "stress"):
            problem = Text(
                "公称応力の履歴には必要で (切欠きがなければ 1)、局所ひずみには指定しません",
                "is needed for nominal stress (1 with no notch), and left out for local strain",
            )
            raise InputError(problem, ("Kt",))

    def _check_one_cycle(self) -> None:
        if self.Kt is not None or self.signal != "stress":
            problem = Text(
                "samples か history と一緒に使います。1 サイクルの Kt は nominal の中に書きます",
                "goes with samples or history; for one cycle, Kt belongs in nominal",
            )
            raise InputError(problem, ("Kt" if self.Kt else "signal",))
        for key in ("stress_max", "strain_amplitude"):
            if (getattr(self, key) is None) == (self.nominal is None):
                problem = Text(
                    "stress_max と strain_amplitude の組か、nominal の一方が必要です",
                    "give either stress_max and strain_amplitude, or nominal",
                )
                raise InputError(problem, (key,))
        if self.nominal and (self.nominal.Kt is None) == (self.nominal.notch is None):
            problem = Text("Kt か notch の一方が必要です", "give either Kt or notch")
            raise InputError(problem, ("nominal", "Kt"))
        if self.nominal and self.nominal.notch and self.nominal.notch.load == "torsion":
            problem = Text(
                "SWT は垂直応力用で、ねじりには使えません", "SWT is for normal stress, not torsion"
            )
            raise InputError(problem, ("nominal", "notch", "load"))

    def loop(self) -> Loop:
        if nominal := self.nominal:
            return neuber_loop(
                self.metal, nominal.factor * nominal.max, nominal.factor * nominal.min
            )
        return local_loop(self.metal, self.stress_max or 0.0, self.strain_amplitude or 0.0)
