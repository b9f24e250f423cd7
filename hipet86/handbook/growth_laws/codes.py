"""The laws of design codes that only the library of materials uses."""

from dataclasses import replace
from math import inf
from typing import Literal

from hipet86.calc.crack import design_curves
from hipet86.calc.crack.laws import Law
from hipet86.core.text import Text
from hipet86.forms.case import Number, entry, flag
from hipet86.handbook.growth_laws.law import GrowthLaw, coefficient
from hipet86.handbook.growth_laws.modern import TwoStage
from hipet86.handbook.growth_laws.units import KUnit, RateUnit, k_unit, rate_unit
from hipet86.handbook.kinds import kinds_of

_SHALLOW = 1.0  # mm: a crack of less depth has the threshold of a high R


class UnweldedSteel(GrowthLaw):
    caption = Text("R で選ぶ二段階の式", "Two stages, by R")
    equation = TwoStage.equation
    uses_ratio = True
    source = "after BS 7910"

    type: Literal["unwelded_steel"]
    low: tuple[Number, Number, Number, Number] = entry("R < 0.5", note="C1, m1, C2, m2")
    high: tuple[Number, Number, Number, Number] = entry("R ≧ 0.5", note="C1, m1, C2, m2")
    corroding: bool = flag(Text("自由腐食", "Corroding freely"))  # and so with no threshold
    K_unit: KUnit = k_unit()
    rate_unit: RateUnit = rate_unit()

    def stages(self, ratio: float) -> TwoStage:
        """The curve that holds at this R."""
        c1, m1, c2, m2 = self.low if ratio < design_curves.HIGH_RATIO else self.high
        units = {"K_unit": self.K_unit, "rate_unit": self.rate_unit}
        stages = {"type": "two_stage", "C1": c1, "m1": m1, "C2": c2, "m2": m2, "dK_th": 0}
        return TwoStage.model_validate(stages | units)

    @property
    def law(self) -> design_curves.UnweldedSteel:
        low, high = self.stages(0).law, self.stages(design_curves.HIGH_RATIO).law
        return design_curves.UnweldedSteel(low, high, 0.0 if self.corroding else inf)

    def law_from(self, a: float) -> Law:
        law = self.law
        lowest = float(law.threshold(design_curves.HIGH_RATIO))
        return replace(law, highest_threshold=lowest) if a < _SHALLOW else law

    @property
    def slope(self) -> float:
        return self.stages(design_curves.HIGH_RATIO).slope


class FerriticSteel(GrowthLaw):
    caption = Text("フェライト鋼の式", "Ferritic steel")
    equation = r"25.72C\left(\frac{ΔK}{2.88-R}\right)^{3.07}"
    uses_ratio = True
    source = "after the JSME fitness-for-service code"

    type: Literal["ferritic_steel"]
    C: float = coefficient(3.88e-12)

    @property
    def law(self) -> Law:
        return design_curves.FerriticSteel(self.C)

    @property
    def slope(self) -> float:
        return 3.07


KINDS = kinds_of(GrowthLaw, "type", globals())
