"""Tables of a case that refer to a file of measurements, or may."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Literal, NamedTuple, TypeAlias

import numpy as np
from pydantic import Field

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.host import current_host
from hipet86.core.numbers import Array
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis
from hipet86.forms.case import Draft, Model, choice, entry, flag
from hipet86.forms.result import Quantity, Value
from hipet86.forms.steps import DataFile, Points, Step
from hipet86.measured.table import Reading, Source, read_columns

Column: TypeAlias = Annotated[int, Field(strict=True, ge=1, le=100_000)] | str

_FOUND = Text("空欄なら自動で判定", "if left out, found from the file")
BY_NUMBER_OR_NAME = Text("1 から数えた番号か、列の名前", "by number, from 1, or by name")


class TableFile(Model):
    file: str = entry(Text("ファイル", "File"), offer="data.csv", least=1, most=4096)
    encoding: str | None = entry(Text("文字コード", "Encoding"), default=None, note=_FOUND)
    decimal: Literal["point", "comma"] | None = choice(
        Text("小数点", "Decimal mark"),
        {"point": Text("点", "point"), "comma": Text("コンマ", "comma")},
        default=None,
        note=_FOUND,
    )
    sheet: str | None = entry(Text("シート", "Sheet"), default=None, note="xlsx")
    skip_bad_rows: bool = flag(
        Text("不良行を飛ばす", "Skip bad rows"),
        note=Text("空欄や文字のある行", "those with a gap or a word"),
    )
    keep_overrange: bool = flag(
        Text("範囲外の印も測定値", "Keep overrange"),
        note=Text("99999 などが実測値のとき", "if 99999 and the like are true readings"),
        more=True,
    )

    @property
    def source(self) -> Source:
        return Source(
            Path(self.file),
            self.encoding,
            self.decimal,
            self.sheet,
            self.skip_bad_rows,
            self.keep_overrange,
        )

    def read_columns(
        self, wanted: Sequence[int | str | None], at: KeyPath, roles: Sequence[Words] = ()
    ) -> Reading:
        """`at` is where this table stands in its case; `roles` say what each column is for."""
        host = current_host()
        stamp = host, host.stamp(Path(self.file))
        try:
            return _remembered(self.source, tuple(wanted), role_names(roles), stamp)
        except InputError as error:
            key = ("columns",) if error.path == ("column",) and len(wanted) > 1 else error.path
            raise InputError(error.problem, (*at, *key), error.source) from None


def role_names(roles: Sequence[Words]) -> tuple[str, ...]:
    return tuple(role if isinstance(role, str) else role.en for role in roles)


@lru_cache(maxsize=2)
def _remembered(
    source: Source, wanted: tuple[int | str | None, ...], roles: tuple[str, ...], _stamp: object
) -> Reading:
    """A dialog asks for the same file again and again. The stamp says whose it is, and how old."""
    reading = read_columns(source, wanted, roles)
    for column in reading.columns:
        column.flags.writeable = False
    return reading


class PointsFile(TableFile):
    columns: tuple[Column, ...] | None = entry(
        Text("列", "Columns"), default=None, note=BY_NUMBER_OR_NAME, least=2, most=2
    )

    def read(self, at: KeyPath = ("points_file",), roles: Sequence[Words] = ()) -> Reading:
        return self.read_columns(self.columns or (None, None), at, roles)


class GivenPoints(NamedTuple):
    """Pairs that were typed, or read from a file."""

    array: Array  # [point, 2]
    path: KeyPath
    reading: Reading | None = None

    def fault(self, index: int, problem: Text) -> InputError:
        if self.reading is None:
            return InputError(problem, (*self.path, index))
        line = Text("{n} 行目: ", "line {n}: ").format(n=self.reading.lines[index])
        return InputError(line + problem, self.path)


def given_points(table: Model, key: str, roles: Sequence[Words] = ()) -> GivenPoints | None:
    """From `key`, or from the file at `key`_file, whose headings are matched to `roles`."""
    typed, file = getattr(table, key), getattr(table, f"{key}_file", None)
    if typed and file:
        problem = Text("{key} と両方は指定できません", "cannot be given as well as {key}")
        raise InputError(problem.format(key=key), (f"{key}_file",))
    if file:
        reading = file.read((f"{key}_file",), roles)
        return GivenPoints(np.column_stack(reading.columns), (f"{key}_file",), reading)
    return GivenPoints(np.array(typed, float), (key,)) if typed else None


def points_step(
    draft: Draft,
    key: str,
    title: Words,
    axes: tuple[Axis, Axis],
    joined: bool = True,
    runouts: KeyPath | None = None,
) -> Step:
    """Typed points can be read in from a file too; a case that names its file goes on doing so."""
    if f"{key}_file" in draft and key not in draft:
        return DataFile(title, (f"{key}_file",), [axis.label for axis in axes])
    return Points(title, (key,), axes, joined, runouts)


def what_was_read(reading: Reading, name: str = "read") -> Value:
    return Value(Quantity(name, Text("読んだ内容", "Read")), reading.summary.en, reading.summary)
