"""The case of the S-N fit."""

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.programs.case import Case, Pairs, entry, pairs
from hipet86.programs.measured import GivenPoints, PointsFile, given_points

# Lei, Wang and Mi's Table 3: nominal amplitude in MPa, and cycles.
LAP_JOINT_TESTS = [
    [45, 1086], [37.5, 4167], [30, 9586], [27, 17053], [22.5, 36484],
    [19.5, 70346], [16.5, 99571], [13.5, 143341], [9, 297677],
]  # fmt: skip


class SnFitCase(Case):
    points: Pairs | None = pairs(
        Text("破断した点", "Failures"), default=None, offer=LAP_JOINT_TESTS, note="[S, N]"
    )
    points_file: PointsFile | None = entry(
        Text("測定点のファイル", "File of points"),
        default=None,
        note=Text("列は S、N の順", "its columns are S, then N"),
    )
    runouts: Pairs = pairs(
        Text("未破断の点", "Run-outs"),
        default=(),
        least=0,
        note=Text("図には描き、当てはめには使いません", "drawn, and left out of the fit"),
    )

    def failures(self) -> GivenPoints:
        if not (found := given_points(self, "points")):
            raise InputError(
                Text("points か points_file が必要です", "give points or points_file"), ("points",)
            )
        _check_positive(found)
        for column, name in zip(found.array.T, "SN", strict=True):
            if np.ptp(np.log(column)) < 1e-6:
                problem = Text("{name} の異なる点が必要です", "needs points with different {name}")
                raise InputError(problem.format(name=name), found.path)
        return found

    @property
    def unbroken(self) -> Array:
        return np.array(self.runouts, float).reshape(-1, 2)

    def check(self) -> None:
        _check_positive(GivenPoints(self.unbroken, ("runouts",)))
        if self.points or not self.points_file:
            self.failures()


def _check_positive(points: GivenPoints) -> None:
    good = ((points.array >= (1e-9, 0.25)) & (points.array <= 1e15)).all(axis=1)
    if not good.all():
        stress, cycles = map(short, points.array[good.argmin()])
        problem = Text(
            "S は正、N は 0.25〜1e15 が必要です({s}, {n} は不可)",
            "S must be positive and N from 0.25 to 1e15, not {s}, {n}",
        )
        raise points.fault(int(good.argmin()), problem.format(s=stress, n=cycles))
