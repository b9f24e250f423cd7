"""The units in which constants and points may be given."""

from collections.abc import Mapping
from math import sqrt
from typing import Any, Literal, TypeAlias

from hipet86.calc.crack.laws import Law
from hipet86.core.text import Text, Words
from hipet86.core.units import AsGiven
from hipet86.forms.case import Model, choice

K_UNIT, RATE_UNIT = "MPa√m", "m/cycle"
PLAIN_K = "MPa*m^0.5"  # K_UNIT as it is typed

KUnit: TypeAlias = Literal["MPa*m^0.5", "N/mm^1.5", "kgf/mm^1.5", "ksi*in^0.5"]
RateUnit: TypeAlias = Literal["m/cycle", "mm/cycle", "in/cycle"]

_GRAVITY, _INCH, _POUND = 9.80665, 0.0254, 0.45359237
K_SIZES = {  # in MPa√m
    "MPa*m^0.5": 1.0,
    "N/mm^1.5": sqrt(1e-3),
    "kgf/mm^1.5": _GRAVITY * sqrt(1e-3),
    "ksi*in^0.5": _POUND * _GRAVITY / _INCH**2 / 1000 * sqrt(_INCH),
}
RATE_SIZES = {"m/cycle": 1.0, "mm/cycle": 1e-3, "in/cycle": _INCH}
K_NAMES = {name: name for name in K_SIZES} | {"MPa*m^0.5": K_UNIT, "ksi*in^0.5": "ksi√in"}


def k_unit() -> Any:
    return choice(Text("K の単位", "Unit of K"), K_NAMES, default=PLAIN_K)


def rate_unit() -> Any:
    names = {name: name for name in RATE_SIZES}
    return choice(Text("速度の単位", "Unit of rate"), names, default=RATE_UNIT)


def k_units(table: Mapping[str, Any]) -> dict[str, Words]:
    """The units of a law's or a fit's constants and points, by key."""
    k = K_NAMES.get(str(table.get("K_unit", PLAIN_K)), "")
    points = AsGiven(f"[{k}, {table.get('rate_unit', RATE_UNIT)}]")
    intensities = dict.fromkeys(("dK_th", "dK_c", "K_c", "dK_0", "dK_1"), AsGiven(k))
    return {**intensities, "points": points, "curve.points": points}


class LawInUnits(Model):
    """A law's constants, in the units that its `K_unit` and `rate_unit` name."""

    @property
    def law(self) -> Law:
        """The law for the calculation, in MPa√m and m/cycle."""
        raise NotImplementedError

    @classmethod
    def units_in(cls, table: Mapping[str, Any]) -> Mapping[str, Words]:
        return k_units(table)

    @property
    def units(self) -> tuple[str, str]:
        """The units of K and rate. A law with a pure number for coefficient names only K's."""
        return getattr(self, "K_unit", PLAIN_K), getattr(self, "rate_unit", RATE_UNIT)

    @property
    def k_size(self) -> float:
        return K_SIZES[self.units[0]]

    @property
    def rate_size(self) -> float:
        return RATE_SIZES[self.units[1]]

    def _converted(self, coefficient: float, power_of_k: float) -> float:
        """A coefficient that multiplies K to this power, turned into MPa√m and m/cycle."""
        return float(coefficient * self.rate_size / self.k_size**power_of_k)
