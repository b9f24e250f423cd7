"""The case of the strain life program."""

from typing import Literal

from hipet86.calc.fatigue.strain_life import ALLOY_2024, Loop, Metal, local_loop, neuber_loop
from hipet86.core.errors import InputError
from hipet86.core.numbers import exact
from hipet86.core.text import Text, Words
from hipet86.forms.case import Case, Model, choice, entry, number
from hipet86.handbook.notches.notch import Notch
from hipet86.handbook.own_material import OWN, check_own

_STRESS = 1e5  # MPa: no metal comes near


class Properties(Model):
    E: float = number(Text("縦弾性係数", "Modulus"), "MPa", offer=74100, least=1000, most=1e6)
    K: float = number(
        Text("繰返し強度係数", "Cyclic strength"), "MPa", offer=926, least=1, most=_STRESS
    )
    n: float = number(Text("繰返し硬化指数", "Cyclic exponent"), offer=0.145, least=0.02, most=0.6)
    sigma_f: float = number(
        Text("疲労強度係数 σf", "Fatigue strength σf"), "MPa", offer=714, least=1, most=_STRESS
    )
    epsilon_f: float = number(
        Text("疲労延性係数 εf", "Fatigue ductility εf"), offer=0.166, least=1e-4, most=20
    )
    b: float = number(
        Text("疲労強度指数", "Strength exponent"), offer=-0.078, least=-0.5, most=-0.01
    )
    c: float = number(Text("疲労延性指数", "Ductility exponent"), offer=-0.538, least=-2, most=-0.1)


class MetalCase(Case):
    """What any program that ends in an SWT life needs."""

    material: Literal["2024-T351", "own"] = choice(
        Text("材料", "Material"), {"2024-T351": "2024-T351", "own": OWN}
    )
    properties: Properties | None = entry(Text("物性", "Properties"), default=None)
    initiation_fraction: float = number(
        Text("発生寿命の割合", "Initiation's share"),
        default=0.5,
        least=0.01,
        most=1,
        note=Text("全寿命のうち、き裂発生までの割合", "of the whole life"),
    )

    @property
    def metal(self) -> Metal:
        return Metal(**self.properties.model_dump()) if self.properties else ALLOY_2024

    def check(self) -> None:
        check_own(self.material, self.properties)

    def formulae(self) -> list[Words]:
        return [
            Text("", "") + ", ".join(f"{key} = {exact(v)}" for key, v in vars(self.metal).items())
        ]


class Nominal(Model):
    max: float = number(
        Text("最大公称応力", "Highest"), "MPa", offer=100, least=-_STRESS, most=_STRESS
    )
    min: float = number(
        Text("最小公称応力", "Lowest"), "MPa", offer=10, least=-_STRESS, most=_STRESS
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
        least=-_STRESS,
        most=_STRESS,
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
