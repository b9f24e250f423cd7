"""Readings of crack length against cycles, typed or from a file, split into specimens."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, exact
from hipet86.core.text import Text
from hipet86.forms.case import choice
from hipet86.handbook.data_files import GivenPoints, PointsFile, role_names
from hipet86.measured.headings import folded, unit_of
from hipet86.measured.table import Reading, preview

ROLES = (Text("繰返し数 N", "Cycles N"), Text("き裂長さ a", "Crack length a"))
_AT = ("readings_file",)
_LENGTHS = {"mm": 1.0, "m": 1000.0, "in": 25.4}


class ReadingsFile(PointsFile):
    other_columns: Literal["unused", "cycles", "lengths"] = choice(
        Text("ほかの列", "Other columns"),
        {
            "unused": Text("使わない", "unused"),
            "cycles": Text("別の試験片の N", "more specimens' N"),
            "lengths": Text("別の試験片の a", "more specimens' a"),
        },
        default="unused",
    )
    length_unit: Literal["mm", "m", "in"] = choice(
        Text("a の単位", "Unit of a"), {name: name for name in _LENGTHS}, default="mm"
    )

    def series(self) -> Iterator[GivenPoints]:
        """[N, a in mm] for each pair of columns."""
        for columns in self._column_pairs():
            reading = self.read_columns(columns, _AT, ROLES)
            self._check_heading(reading)
            cycles, lengths = reading.columns
            points = np.column_stack([cycles, lengths * _LENGTHS[self.length_unit]])
            yield GivenPoints(points, _AT, reading)

    def _column_pairs(self) -> list[tuple[int | str | None, ...]]:
        if self.other_columns == "unused":
            return [self.columns or (None, None)]
        if not self.columns:
            problem = Text(
                "other_columns には、最初の試験片の N と a の列が必要です",
                "other_columns needs the first specimen's columns of N and a",
            )
            raise InputError(problem, (*_AT, "columns"))
        first = self.read(_AT, ROLES)
        table = preview(self.source, role_names(ROLES))
        cycles, length = (
            given if isinstance(given, int) else table.names.index(name) + 1
            for given, name in zip(self.columns, first.names, strict=True)
        )
        numeric = [number for number, holds in enumerate(table.numeric, start=1) if holds]
        others = [number for number in numeric if number not in (cycles, length)]
        if self.other_columns == "cycles":
            return [(number, length) for number in (cycles, *others)]
        return [(cycles, number) for number in (length, *others)]

    def _check_heading(self, reading: Reading) -> None:
        heading = reading.names[1]
        unit = folded(unit_of(heading) or heading.rpartition("_")[2]).removesuffix("ch")
        if unit in _LENGTHS and unit != self.length_unit:
            problem = Text(
                "列 {heading} の単位は {unit} です", "must be {unit}, as column {heading} says"
            )
            raise InputError(problem.format(heading=heading, unit=unit), (*_AT, "length_unit"))


class Specimen(NamedTuple):
    cycles: Array
    sizes: Array  # mm
    given: GivenPoints
    first: int  # the index of its first reading in `given`

    def fault(self, index: int, problem: Text) -> InputError:
        return self.given.fault(self.first + index, problem)


def specimens_in(given: GivenPoints) -> Iterator[Specimen]:
    """Another specimen starts wherever the cycles and the length both fall back."""
    cycles, sizes = given.array.T
    restarts = (np.diff(cycles) < 0) & (np.diff(sizes) < 0)
    for index in np.flatnonzero((np.diff(cycles) <= 0) & ~restarts)[:1]:
        problem = Text(
            "N は前の {before} より大きくしてください。次の試験片では N も a も戻ります",
            "N must be greater than the one before, {before}; with a new specimen, both N and a "
            "fall back",
        )
        raise given.fault(int(index) + 1, problem.format(before=exact(cycles[index])))
    edges = [0, *(np.flatnonzero(restarts) + 1).tolist(), len(cycles)]
    for start, end in pairwise(edges):
        yield Specimen(cycles[start:end], sizes[start:end], given, start)


def file_warnings(reading: Reading) -> list[Text]:
    whole_length = Text(
        "列 {heading} は全長のようですが、a として読みました。ΔK は 1.4 倍以上、速度は 2 倍に"
        "なります。半長を与えてください",
        "column {heading} looks like a whole length, but is read as a, which makes ΔK at least 1.4 "
        "times too high and the rate twice; give the half length",
    ).format(heading=reading.names[1])
    doubled = bool(re.search(r"\b2[ac](?![a-z])", folded(reading.names[1])))
    return [*reading.warnings, *[whole_length] * doubled]
