"""The tables of a life's case that ask for retardation and for an inspection plan."""

from typing import Annotated, Any, Literal, TypeAlias

from pydantic import Field

from hipet86.calc.crack import retardation
from hipet86.core.errors import InputError
from hipet86.core.numbers import exact
from hipet86.core.text import Text
from hipet86.forms.case import Model, number

_FITTED = Text("同じ材料と負荷の試験に合わせます", "fit it to tests of this alloy and loading")


def _zone() -> Any:
    note = Text("平面応力は 2、平面ひずみは 6", "2 in plane stress, 6 in plane strain")
    return number(
        Text("塑性域の係数 β", "Zone factor β"), default=2.0, least=0.1, most=100, note=note
    )


class Wheeler(Model):
    caption = "Wheeler"

    model: Literal["wheeler"]
    exponent: float = number(
        Text("指数 γ", "Exponent γ"), offer=1.5, least=0, most=20, note=_FITTED
    )
    zone: float = _zone()

    def for_metal(self, yield_stress: float) -> retardation.Model:
        return retardation.Model(yield_stress, self.zone, exponent=self.exponent)


class Willenborg(Model):
    caption = "Willenborg"

    model: Literal["willenborg"]
    shutoff: float = number(Text("停止比", "Shut-off ratio"), offer=3, above=1, note=_FITTED)
    K_th: float = number(
        Text("Kmax の下限界", "Kmax threshold"),
        "MPa√m",
        default=0.0,
        least=0,
        note=Text("これ以下の Kmax では進展しません", "nothing grows up to this Kmax"),
    )
    zone: float = _zone()

    def for_metal(self, yield_stress: float) -> retardation.Model:
        return retardation.Model(yield_stress, self.zone, 0.0, self.shutoff, self.K_th)


AnyRetardation: TypeAlias = Annotated[Wheeler | Willenborg, Field(discriminator="model")]


class Inspection(Model):
    a50: float = number(
        Text("検出率 50 %", "Found 50 %"),
        "mm",
        offer=2,
        above=0,
        note=Text("2 回に 1 回見つかる寸法", "the size that is found half the time"),
    )
    a90: float = number(
        Text("検出率 90 %", "Found 90 %"),
        "mm",
        offer=4,
        above=0,
        note=Text("検出できる寸法とみなします", "taken as the detectable size"),
    )
    first_factor: float = number(
        Text("初回の安全率", "Factor on first"),
        default=2.0,
        least=1,
        most=100,
        note=Text("初回検査 = 寿命 / この値", "first inspection = life / this"),
    )
    interval_factor: float = number(
        Text("間隔の安全率", "Factor on interval"),
        default=2.0,
        least=1,
        most=100,
        note=Text("間隔 = a90 からの寿命 / この値", "interval = life from a90 / this"),
    )

    def check(self) -> None:
        if self.a90 <= self.a50:
            problem = Text("a50 の {a} mm より大きい値が必要です", "must be above a50, {a} mm")
            raise InputError(problem.format(a=exact(self.a50)), ("a90",))
