"""A metal's fields, for any case that ends in a strain life."""

from typing import Literal

from hipet86.calc.fatigue.strain_life import ALLOY_2024, Metal
from hipet86.core.numbers import exact
from hipet86.core.text import Text, Words
from hipet86.forms.case import Case, Model, choice, entry, number
from hipet86.handbook.own_material import OWN, check_own

METALS = {"2024-T351": ALLOY_2024}  # Lei, Wang and Mi
_NAMES = [*METALS]
_NAMES.insert(1, "own")  # keystroke files choose by number, so it stays second
MOST_STRESS = 1e5  # MPa: no metal comes near


class Properties(Model):
    """The constants of a metal of the user's own."""

    E: float = number(
        Text("縦弾性係数", "Modulus"), "MPa", offer=ALLOY_2024.E, least=1000, most=1e6
    )
    K: float = number(
        Text("繰返し強度係数", "Cyclic strength"),
        "MPa",
        offer=ALLOY_2024.K,
        least=1,
        most=MOST_STRESS,
    )
    n: float = number(
        Text("繰返し硬化指数", "Cyclic exponent"), offer=ALLOY_2024.n, least=0.02, most=0.6
    )
    sigma_f: float = number(
        Text("疲労強度係数 σf", "Fatigue strength σf"),
        "MPa",
        offer=ALLOY_2024.sigma_f,
        least=1,
        most=MOST_STRESS,
    )
    epsilon_f: float = number(
        Text("疲労延性係数 εf", "Fatigue ductility εf"),
        offer=ALLOY_2024.epsilon_f,
        least=1e-4,
        most=20,
    )
    b: float = number(
        Text("疲労強度指数", "Strength exponent"), offer=ALLOY_2024.b, least=-0.5, most=-0.01
    )
    c: float = number(
        Text("疲労延性指数", "Ductility exponent"), offer=ALLOY_2024.c, least=-2, most=-0.1
    )


class MetalCase(Case):
    """A case that ends in a life by Smith, Watson and Topper, with the metal that it needs."""

    material: Literal[*_NAMES] = choice(  # type: ignore[valid-type]
        Text("材料", "Material"), {name: OWN if name == "own" else name for name in _NAMES}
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
        return Metal(**self.properties.model_dump()) if self.properties else METALS[self.material]

    def check(self) -> None:
        check_own(self.material, self.properties)

    def formulae(self) -> list[Words]:
        return [
            Text("", "") + ", ".join(f"{key} = {exact(v)}" for key, v in vars(self.metal).items())
        ]
