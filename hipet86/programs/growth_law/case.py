"""The case of the growth law program: a law, or points to fit eq. 20 to."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import Array
from hipet86.core.text import Text, Words
from hipet86.forms.case import MAX_POINTS, Case, Model, Number, Pairs, entry, number, pairs
from hipet86.handbook.data_files import GivenPoints, PointsFile, given_points
from hipet86.handbook.growth_laws import law as constants
from hipet86.handbook.growth_laws.laws import AnyLaw, User, formula
from hipet86.handbook.growth_laws.units import K_UNIT, KUnit, RateUnit, k_unit, k_units, rate_unit

SOURCES = ("law", "points", "points_file")
FIT_KEYS = ("fixed", "K_unit", "rate_unit")

# Made up, to look like a structural steel.
_POINTS = [
    [3.2, 6.1e-11],
    [3.8, 2.1e-10],
    [5, 1.1e-9],
    [7, 3.3e-9],
    [10, 1.3e-8],
    [15, 3.4e-8],
    [22, 1.2e-7],
    [32, 2.7e-7],
    [48, 1.1e-6],
    [65, 2.4e-6],
    [80, 7.4e-6],
    [92, 1.8e-5],
]


class Fixed(Model):
    C: float | None = constants.coefficient(None, None)
    m: float | None = constants.exponent(None, None)
    n: float | None = constants.upper_exponent(None, None)
    dK_th: float | None = constants.threshold(None, None)
    dK_c: float | None = constants.upper_limit(None)

    def check(self) -> None:
        constants.check_order(self.dK_th, self.dK_c, "dK_c")


class Output(Model):
    at: tuple[Number, ...] | None = entry(
        Text("表の ΔK", "Tabulate at"),
        K_UNIT,
        default=None,
        least=1,
        most=MAX_POINTS,
        note=Text(
            "指定すると、表はこの ΔK だけになります", "if given, the table holds just these ΔK"
        ),
    )


class Measured(NamedTuple):
    """The points to fit, in the case's own units."""

    delta_k: Array
    rates: Array
    warnings: list[Text]


class GrowthLawCase(Case):
    R: float = number(
        Text("応力比", "Stress ratio"), default=0.0, least=-100, most=0.999, note="Kmin/Kmax"
    )
    law: AnyLaw | None = entry(Text("進展則", "Law"), default=None)
    points: Pairs | None = pairs(
        Text("測定点", "Points"),
        default=None,
        offer=_POINTS,
        least=1,
        note=Text("[ΔK, da/dN] の並び。law の代わりに指定", "[ΔK, da/dN] pairs, in place of law"),
    )
    points_file: PointsFile | None = entry(
        Text("測定点のファイル", "File of points"),
        default=None,
        note=Text("列は ΔK、da/dN の順", "its columns are ΔK, then da/dN"),
    )
    K_unit: KUnit = k_unit()
    rate_unit: RateUnit = rate_unit()
    fixed: Fixed = entry(Text("固定する定数", "Held fixed"), default=Fixed())
    output: Output = entry(Text("出力", "Output"), default=Output())

    @classmethod
    def units_in(cls, table: Mapping[str, Any]) -> Mapping[str, Words]:
        units = k_units(table)
        return units | {f"fixed.{key}": unit for key, unit in units.items()}

    @classmethod
    def unused_in(cls, table: Mapping[str, Any]) -> Collection[str]:
        return FIT_KEYS if "law" in table else ()

    @property
    def source(self) -> str:
        return next((key for key in SOURCES if getattr(self, key) is not None), "law")

    def check(self) -> None:
        given = [key for key in SOURCES if getattr(self, key) is not None]
        if len(given) != 1:
            problem = Text(
                "law、points、points_file のどれか 1 つを指定してください",
                "give just one of law, points and points_file",
            )
            raise InputError(problem, (given[-1] if given else "law",))
        for key in FIT_KEYS if self.law else ():
            if getattr(self, key) != type(self).model_fields[key].default:
                problem = Text(
                    "測定点の当てはめ用です。進展則の単位と定数は law の中に書いてください",
                    "is for fitting to points; a law's units and constants go inside law",
                )
                raise InputError(problem, (key,))
        if self.points:
            self.measured()

    def formulae(self) -> list[Words]:
        return [formula(type(self.law) if self.law else User)]

    def measured(self) -> Measured:
        given = given_points(self, "points", ("ΔK", "da/dN")) or GivenPoints(
            np.empty((0, 2)), ("points",)
        )
        delta_k, rates = given.array.T
        if bad := constants.bad_point(delta_k, rates):
            raise given.fault(*bad)
        return Measured(delta_k, rates, given.reading.warnings if given.reading else [])
