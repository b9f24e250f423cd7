"""The case of the S-N fit."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.forms.case import Case, Pairs, entry, number, pairs
from hipet86.handbook.data_files import GivenPoints, PointsFile, given_points

# Lei, Wang and Mi's Table 3: nominal amplitude in MPa, and cycles.
LAP_JOINT_TESTS = [
    [45, 1086], [37.5, 4167], [30, 9586], [27, 17053], [22.5, 36484],
    [19.5, 70346], [16.5, 99571], [13.5, 143341], [9, 297677],
]  # fmt: skip


class Tests(NamedTuple):
    given: GivenPoints  # as they were typed or read, run-outs and all
    failures: Array  # [test, (S, N)]
    runouts: Array


class SnFitCase(Case):
    points: Pairs | None = pairs(
        Text("破断した点", "Failures"), default=None, offer=LAP_JOINT_TESTS, note="[S, N]"
    )
    points_file: PointsFile | None = entry(
        Text("測定点のファイル", "File of points"),
        default=None,
        note=Text("見出しがなければ S、N の順", "without headings, S and then N"),
    )
    runouts: Pairs = pairs(
        Text("未破断の点", "Run-outs"),
        default=(),
        least=0,
        note=Text("図には描き、当てはめには使いません", "drawn, and left out of the fit"),
    )
    runout_cycles: float | None = number(
        Text("打切り回数", "Run-out life"),
        default=None,
        least=1,
        note=Text("これに達した点は未破断とします", "a test that reached it is a run-out"),
        more=True,
    )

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
            if not len(column) or np.ptp(np.log(column)) < 1e-6:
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

    def check(self) -> None:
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
