"""Fatigue tests and the line through them: the case of the S-N fit, whose curve others may use."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import BeforeValidator

from hipet86.calc.fatigue.sn_likelihood import characteristic, least_squares, most_likely
from hipet86.calc.fatigue.strain_life import Line
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.forms.case import Case, Pairs, entry, flag, number, pairs
from hipet86.handbook.data_files import (
    BY_NUMBER_OR_NAME,
    Column,
    GivenPoints,
    PointsFile,
    given_points,
)
from hipet86.measured.table import Source

# Lei, Wang and Mi's Table 3: nominal amplitude in MPa, and cycles.
LAP_JOINT_TESTS = [
    [45, 1086], [37.5, 4167], [30, 9586], [27, 17053], [22.5, 36484],
    [19.5, 70346], [16.5, 99571], [13.5, 143341], [9, 297677],
]  # fmt: skip
REFERENCE_CYCLES = 2e6
_FLATTEST = -0.5  # of B


class Tests(NamedTuple):
    given: GivenPoints  # as they were typed or read, run-outs and all
    failures: Array  # [test, (S, N)]
    runouts: Array

    @property
    def give_a_slope(self) -> bool:
        return len(self.failures) > 1 and bool(
            (np.ptp(np.log(self.failures), axis=0) >= 1e-6).all()
        )


def _as_text(value: object) -> object:
    return str(value) if type(value) in (int, float) else value


class TestsFile(PointsFile):
    where_column: Column | None = entry(
        Text("行を選ぶ列", "Choose by column"), default=None, note=BY_NUMBER_OR_NAME, more=True
    )
    where_value: Annotated[str, BeforeValidator(_as_text)] | None = entry(
        Text("その値", "Its value"),
        default=None,
        note=Text(
            "応力比 0.1 など。この値の行だけ使います", "such as R = 0.1; other rows are left out"
        ),
        more=True,
    )

    @property
    def source(self) -> Source:
        if self.where_column is None or self.where_value is None:
            return super().source
        return replace(super().source, where=(self.where_column, self.where_value))


class SnFitCase(Case):
    points: Pairs | None = pairs(
        Text("破断した点", "Failures"), default=None, offer=LAP_JOINT_TESTS, note="[S, N]"
    )
    points_file: TestsFile | None = entry(
        Text("測定点のファイル", "File of points"),
        default=None,
        note=Text("見出しがなければ S、N の順", "without headings, S and then N"),
    )
    runouts: Pairs = pairs(
        Text("未破断の点", "Run-outs"),
        default=(),
        least=0,
        note=Text("最尤法でだけ当てはめに使います", "drawn, and fitted only by likelihood"),
    )
    runout_cycles: float | None = number(
        Text("打切り回数", "Run-out life"),
        default=None,
        least=1,
        note=Text("これに達した点は未破断とします", "a test that reached it is a run-out"),
        more=True,
    )
    likelihood: bool = flag(
        Text("最尤法", "Maximum likelihood"),
        note=Text("未破断の点も使います", "run-outs count too"),
        more=True,
    )
    fixed_slope: float | None = number(
        Text("固定する傾き m", "Fixed slope m"),
        default=None,
        least=0.5,
        most=50,
        note=Text("B = -m。溶接継手は普通 3", "B = -m; usually 3 for welds"),
        more=True,
    )
    characteristic: bool = flag(
        Text("特性曲線", "Characteristic curve"),
        note=Text("平均の 2s 下、生存確率 97.7 %", "2s below the mean: 97.7 % survive"),
        more=True,
    )

    @property
    def is_for_design(self) -> bool:
        return bool(self.likelihood or self.fixed_slope or self.characteristic)

    def lines(self, tests: Tests) -> tuple[Line, Line]:
        """Of log N on log S: the mean line, and the one to use, which may be characteristic."""
        slope = -self.fixed_slope if self.fixed_slope else None
        mean = least_squares(tests.failures, slope)
        for key in ("likelihood", "characteristic"):
            if getattr(self, key) and (mean.deviation or 0) < 1e-6:
                problem = Text(
                    "破断点が 1 本の線に乗っていて、ばらつきが求まりません。試験を増やしてください",
                    "needs scatter, and the failures all lie on one line; give more tests",
                )
                raise InputError(problem, (key,))
        if self.likelihood:
            mean = most_likely(tests.failures, tests.runouts, slope)
        if mean.slope > _FLATTEST:
            problem = Text(
                "傾き B = {b} では設計に使えません。fixed_slope を指定するか、点を見直してください",
                "a slope B of {b} makes no curve for design; set fixed_slope, or check the tests",
            )
            raise InputError(problem.format(b=short(mean.slope, 2)), tests.given.path)
        return mean, characteristic(mean) if self.characteristic else mean

    def tests(self) -> Tests:
        if not (given := given_points(self, "points", ("Stress S", "Life N"))):
            raise InputError(
                Text("points か points_file が必要です", "give points or points_file"), ("points",)
            )
        _check_positive(given)
        unbroken = given.array[:, 1] >= (self.runout_cycles or np.inf)
        if given.reading and given.reading.runouts is not None:
            unbroken |= given.reading.runouts
        failures = given.array[~unbroken]
        for column, name in zip(failures.T, "SN", strict=True):
            if not len(column) or (np.ptp(np.log(column)) < 1e-6 and not self.fixed_slope):
                problem = Text(
                    "{name} の異なる破断点が必要です", "needs failures with different {name}"
                )
                raise InputError(problem.format(name=name), given.path)
        return Tests(given, failures, np.vstack([given.array[unbroken], self._typed_runouts()]))

    def _typed_runouts(self) -> Array:
        return np.array(self.runouts, float).reshape(-1, 2)

    @classmethod
    def units_in(cls, table: Mapping[str, Any]) -> Mapping[str, Words]:
        return dict.fromkeys(("points", "runouts"), "[MPa, -]")

    @classmethod
    def unused_in(cls, table: Mapping[str, Any]) -> Collection[str]:
        return ("likelihood", "characteristic")

    def formulae(self) -> list[Words]:
        likelihood = Text(
            "最尤法では、破断はその寿命の確率密度、未破断はそこまでもつ確率として数えます。",
            "By likelihood, a failure counts by the density at its life, and a run-out by the "
            "chance of lasting so long.",
        )
        return [likelihood] * self.likelihood

    def check(self) -> None:
        file = self.points_file
        if file and (file.where_column is None) != (file.where_value is None):
            problem = Text(
                "where_column と where_value は両方必要です",
                "where_column and where_value go together",
            )
            raise InputError(problem, ("points_file", "where_value"))
        _check_positive(GivenPoints(self._typed_runouts(), ("runouts",)))
        if self.points or not self.points_file:
            self.tests()


def _check_positive(points: GivenPoints) -> None:
    good = ((points.array >= (1e-9, 0.25)) & (points.array <= 1e15)).all(axis=1)
    if not good.all():
        stress, cycles = map(short, points.array[good.argmin()])
        problem = Text(
            "S は正、N は 0.25〜1e15 が必要です({s}, {n} は不可)",
            "S must be positive and N from 0.25 to 1e15, not {s}, {n}",
        )
        raise points.fault(int(good.argmin()), problem.format(s=stress, n=cycles))
