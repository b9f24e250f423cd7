"""The case of the growth law program: a law, or points or readings to fit eq. 20 to."""

from collections.abc import Collection, Mapping
from typing import Any, Literal, NamedTuple

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import Array
from hipet86.core.text import Text, Words
from hipet86.forms.case import MAX_POINTS, Case, Model, Number, Pairs, choice, entry, number, pairs
from hipet86.handbook.cracks.crack import ThroughCrack
from hipet86.handbook.cracks.gallery import AnyCrack
from hipet86.handbook.data_files import GivenPoints, PointsFile, given_points
from hipet86.handbook.growth_laws import law as constants
from hipet86.handbook.growth_laws.laws import AnyLaw, User, formula
from hipet86.handbook.growth_laws.units import (
    K_SIZES,
    K_UNIT,
    RATE_SIZES,
    KUnit,
    RateUnit,
    k_unit,
    k_units,
    rate_unit,
)
from hipet86.programs.growth_law.rates import METHODS, Rates, reduced, yield_warnings
from hipet86.programs.growth_law.readings import ReadingsFile, Specimen, file_warnings, specimens_in

SOURCES = ("law", "points", "points_file", "readings", "readings_file")
TEST_KEYS = ("crack", "stress_range", "load_range", "reduction", "yield_stress")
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


_READINGS = [
    [thousands * 1000, a]
    for thousands, a in zip(
        (0, 110, 200, 280, 350, 410, 460, 505, 540, 570, 595),
        (10, 11.1, 12.1, 13.3, 14.5, 15.8, 17, 18.4, 19.6, 20.8, 22),
        strict=True,
    )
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
    reduced: Rates | None = None  # if they come from readings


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
    readings: Pairs | None = pairs(
        Text("き裂長さの測定値", "Readings"),
        "[-, mm]",
        default=None,
        offer=_READINGS,
        note=Text(
            "[N, a] の並び。両方が戻ると次の試験片", "[N, a]; both fall back at a new specimen"
        ),
    )
    readings_file: ReadingsFile | None = entry(
        Text("測定値のファイル", "File of readings"),
        default=None,
        note=Text("列は N、a の順", "its columns are N, then a"),
    )
    crack: AnyCrack | None = entry(Text("試験片", "Specimen"), default=None)
    stress_range: float | None = number(
        Text("応力範囲", "Stress range"), "MPa", default=None, above=0
    )
    load_range: float | None = number(
        Text("または荷重範囲", "or load range"),
        default=None,
        above=0,
        note=Text("形状により N、N·mm、MPa", "N, N·mm or MPa, as the specimen is loaded"),
    )
    reduction: Literal["secant", "polynomial"] = choice(
        Text("速度の求め方", "Reduction"), METHODS, default="secant"
    )
    yield_stress: float | None = number(
        Text("降伏応力", "Yield stress"),
        "MPa",
        default=None,
        above=0,
        note=Text("リガメントの確認用", "to check the ligament"),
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
        unused = () if "readings" in table or "readings_file" in table else TEST_KEYS
        return (*unused, *FIT_KEYS) if "law" in table else unused

    @property
    def source(self) -> str:
        return next((key for key in SOURCES if getattr(self, key) is not None), "law")

    def check(self) -> None:
        given = [key for key in SOURCES if getattr(self, key) is not None]
        if len(given) != 1:
            problem = Text(
                "law、points、points_file、readings、readings_file のどれか 1 つを指定してください",
                "give just one of law, points, points_file, readings and readings_file",
            )
            raise InputError(problem, (given[-1] if given else "law",))
        for key in FIT_KEYS if self.law else ():
            if getattr(self, key) != type(self).model_fields[key].default:
                problem = Text(
                    "測定点の当てはめ用です。進展則の単位と定数は law の中に書いてください",
                    "is for fitting to points; a law's units and constants go inside law",
                )
                raise InputError(problem, (key,))
        if self.has_readings:
            self._specimen()
        for key in () if self.has_readings else TEST_KEYS:
            if getattr(self, key) != type(self).model_fields[key].default:
                raise InputError(Text("readings 専用です", "is only for readings"), (key,))
        if self.points or self.readings:
            self.measured()

    @property
    def has_readings(self) -> bool:
        return self.source.startswith("readings")

    def _specimen(self) -> tuple[ThroughCrack, float]:
        """The crack that was tested, and its range of nominal stress."""
        if not isinstance(self.crack, ThroughCrack):
            problem = Text(
                "寸法が a だけのき裂が必要です。それから ΔK を求めます",
                "needs a crack of one size, a, from which to find ΔK",
            )
            raise InputError(problem, ("crack", "geometry") if self.crack else ("crack",))
        if self.stress_range and not self.load_range:
            return self.crack, self.stress_range
        if self.stress_range or not self.load_range:
            problem = Text(
                "stress_range か load_range の一方が必要です",
                "give either stress_range or load_range",
            )
            raise InputError(problem, ("stress_range",))
        if not self.crack.load:
            problem = Text("この形状は stress_range で与えます", "this geometry takes stress_range")
            raise InputError(problem, ("load_range",))
        try:
            return self.crack, self.load_range * self.crack.stress_per_load()
        except InputError as error:
            raise InputError(error.problem, ("crack", *error.path)) from None

    def specimens(self) -> list[Specimen]:
        typed = GivenPoints(np.array(self.readings or (), float), ("readings",))
        series = self.readings_file.series() if self.readings_file else [typed]
        return [specimen for given in series for specimen in specimens_in(given)]

    def rates(self) -> Rates:
        specimens, (crack, stress_range) = self.specimens(), self._specimen()
        found = reduced(specimens, self.reduction, crack, stress_range)
        files = (one.given.reading for one in specimens if one.given.reading)
        found.warnings.extend(dict.fromkeys(w for file in files for w in file_warnings(file)))
        if self.yield_stress:
            peaks = found.delta_k / (1 - self.R), stress_range / (1 - self.R)
            found.warnings.extend(yield_warnings(found, crack, *peaks, self.yield_stress))
        return found

    def formulae(self) -> list[Words]:
        return self.law.formulae() if self.law else [formula(User)]

    def measured(self) -> Measured:
        if self.has_readings:
            found = self.rates()
            if bad := constants.bad_point(found.delta_k, found.rates):
                raise InputError(bad[1], (self.source,))
            delta_k, rates = found.delta_k / K_SIZES[self.K_unit], found.rates
            return Measured(delta_k, rates / RATE_SIZES[self.rate_unit], found.warnings, found)
        given = given_points(self, "points", ("ΔK", "da/dN")) or GivenPoints(
            np.empty((0, 2)), ("points",)
        )
        delta_k, rates = given.array.T
        if bad := constants.bad_point(delta_k, rates):
            raise given.fault(*bad)
        return Measured(delta_k, rates, given.reading.warnings if given.reading else [])
