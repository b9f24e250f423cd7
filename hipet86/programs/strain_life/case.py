"""The case of the strain life program."""

from hipet86.calc.fatigue.strain_life import Loop, local_loop, neuber_loop
from hipet86.core.errors import InputError
from hipet86.core.numbers import exact
from hipet86.core.text import Text
from hipet86.forms.case import Model, entry, number
from hipet86.handbook.metals.case import MOST_STRESS, MetalCase
from hipet86.handbook.notches.notch import Notch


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

    def check(self) -> None:
        super().check()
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
