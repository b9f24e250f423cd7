"""The tables of a case that say what its cycles do: the S-N curve, mean stress, equivalence."""

from collections.abc import Collection, Mapping
from typing import Any, Literal

from hipet86.calc.fatigue.damage import Curve, corrected_by_peak, corrected_by_strength
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array
from hipet86.core.text import Text, Words
from hipet86.forms.case import Model, choice, entry, number
from hipet86.forms.validation import MISSING
from hipet86.handbook.design_curves import DesignCurve
from hipet86.handbook.fitted_curve import FitFile

TYPED_KEYS = ("slope", "stress", "cycles", "of", "slope_below", "cutoff", "knee_cycles")
RULES: dict[str, Words] = {
    "goodman": "Goodman",
    "gerber": "Gerber",
    "swt": "SWT",
    "walker": "Walker",
}
RULE_KEYS = {"goodman": ["strength"], "gerber": ["strength"], "swt": [], "walker": ["gamma"]}
_RULE_FORMULAE = {
    "goodman": "a/(1 - σm/Su)",
    "gerber": "a/(1 - (σm/Su)²)",
    "swt": "√(σmax·a)",
    "walker": "σmax^(1-γ)·a^γ",
}


class SnCurve(Model):
    """Typed, a design curve by name, or that of a saved fit."""

    slope: float | None = number(
        Text("傾き m", "Slope m"),
        default=None,
        offer=3,
        least=0.5,
        most=50,
        note="N = cycles·(stress/S)^m",
    )
    stress: float | None = number(
        Text("基準の応力", "Reference stress"), default=None, offer=90, least=1e-9
    )
    cycles: float | None = number(Text("その寿命", "Its life"), default=None, offer=2e6, least=1)
    of: Literal["range", "amplitude"] = choice(
        Text("応力の種類", "Stresses are"),
        {"range": Text("範囲", "ranges"), "amplitude": Text("振幅", "amplitudes")},
        default="range",
    )
    slope_below: float | None = number(
        Text("折れ点の下の傾き", "Slope below it"),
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
    knee_cycles: float | None = number(
        Text("折れ点の寿命", "Life at the knee"),
        default=None,
        least=1,
        note=Text("空欄なら基準の点で折れます", "if left out, it bends at the reference point"),
        more=True,
    )
    curve: str | None = entry(
        Text("設計曲線", "Design curve"),
        default=None,
        note="EN1993:71, IIW:90, DNV:D",
        most=40,
        more=True,
    )
    thickness: float | None = number(
        Text("板厚", "Thickness"),
        "mm",
        default=None,
        above=0,
        most=1000,
        note=Text("DNV のみ。空欄なら効果なし", "DNV only; if left out, it has no effect"),
        more=True,
    )
    fit: FitFile | None = entry(Text("当てはめた曲線", "Fitted curve"), default=None, more=True)

    @classmethod
    def unused_in(cls, table: Mapping[str, Any]) -> Collection[str]:
        return TYPED_KEYS if "curve" in table else ()

    def check(self) -> None:
        design = self.design
        if self.fit:
            self._check_beside_fit()
        elif design:
            for key in TYPED_KEYS:
                if getattr(self, key) != SnCurve.model_fields[key].default:
                    problem = Text(
                        "設計曲線が決めるので、指定できません",
                        "is set by the design curve; leave it out, or type the whole curve",
                    )
                    raise InputError(problem, (key,))
        else:
            for key in ("slope", "stress", "cycles"):
                if getattr(self, key) is None:
                    raise InputError(MISSING, (key,))
        if self.thickness and (not design or design.thickness_exponent is None):
            problem = Text(
                "板厚効果があるのは DNV の曲線だけです",
                "only DNV's curves have a thickness effect here",
            )
            raise InputError(problem, ("thickness",))

    def _check_beside_fit(self) -> None:
        for key in ("slope", "stress", "cycles", "curve"):
            if getattr(self, key) is not None:
                problem = Text("fit と両方は指定できません", "cannot be given as well as fit")
                raise InputError(problem, (key,))
        if "of" not in self.model_fields_set:
            problem = Text(
                "試験の応力が範囲 (range) か振幅 (amplitude) かを指定してください",
                'must say whether the tests give a "range" or an "amplitude"',
            )
            raise InputError(problem, ("of",))

    @property
    def design(self) -> DesignCurve | None:
        return None if self.curve is None else DesignCurve.named(self.curve)

    @property
    def to_range(self) -> int:
        """The factor from the stresses as typed."""
        return 1 if self.of == "range" else 2

    @property
    def of_ranges(self) -> Curve:
        if design := self.design:
            return design.curve(self.thickness)
        slope, stress, cycles = (
            self.fit.read()[:3] if self.fit else (self.slope, self.stress, self.cycles)
        )
        assert slope and stress and cycles
        return Curve(
            slope,
            stress * self.to_range,
            cycles,
            self.knee_cycles or cycles,
            self.slope_below or slope,
            self.cutoff * self.to_range,
        )


class MeanStress(Model):
    rule: Literal["goodman", "gerber", "swt", "walker"] = choice(Text("補正法", "Rule"), RULES)
    strength: float | None = number(
        Text("引張強さ Su", "Tensile strength"), default=None, least=1e-9, note="Goodman, Gerber"
    )
    gamma: float | None = number(
        Text("指数 γ", "Exponent γ"),
        default=None,
        above=0,
        most=1,
        note=Text("振幅の指数。0.5 なら SWT", "the amplitude's power; 0.5 gives SWT"),
    )

    def check(self) -> None:
        for key in ("strength", "gamma"):
            needed, given = key in RULE_KEYS[self.rule], getattr(self, key) is not None
            if needed != given:
                problem = (
                    Text("{rule} に必要です", "is needed by {rule}")
                    if needed
                    else Text("{rule} では使いません", "is not used by {rule}; leave it out")
                )
                raise InputError(problem.format(rule=RULES[self.rule]), (key,))

    def corrected(self, ranges: Array, means: Array) -> Array:
        if self.strength:
            power = 1 if self.rule == "goodman" else 2
            return corrected_by_strength(ranges, means, self.strength, power)
        return corrected_by_peak(ranges, means, self.gamma or 0.5)

    @property
    def formula(self) -> Text:
        words = Text(
            "{rule}: 振幅 a を {formula} に換えます。",
            "{rule}: an amplitude a counts as {formula}. ",
        ).format(rule=RULES[self.rule], formula=_RULE_FORMULAE[self.rule])
        if self.strength:
            return words + Text("圧縮の平均は 0 とします。", "A compressive mean counts as zero.")
        return words + Text(
            "引張のないサイクルは損傷なしです。", "With no tension it does no damage."
        )


class Equivalent(Model):
    slope: float = number(Text("傾き m", "Slope m"), offer=3, least=0.5, most=50)
    cycles: float = number(
        Text("等価繰返し数", "Equivalent cycles"),
        offer=2e6,
        least=1e-9,
        note="(Σ n·S^m / cycles)^(1/m)",
    )
