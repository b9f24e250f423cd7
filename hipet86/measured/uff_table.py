"""Time records in a Universal File as text (dataset 58). Each record is a column."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, Indices
from hipet86.core.text import Words
from hipet86.measured.cells import is_comment
from hipet86.measured.columns import Column
from hipet86.measured.faults import NOT_A_NUMBER, SKIPPED, Fault, Tally
from hipet86.measured.source import Rows, Times, no_numbers, refusal

_START = re.compile(r"\s*-1 *\n *\d{2,4}(?:b.*| *)\n")
_TOUCHING = re.compile(r"(?<=\d)(?=[+-]\d*\.)")  # a number may fill its field
_HEADER = 11  # lines
_REAL = (2, 4)  # ordinate types: single and double precision
_OF_TIME = (0, 1)  # function types: general, and time response
_NOT_TIME = (18, 19, 20)  # abscissa types: frequency, rpm and order


def is_uff(start: str) -> bool:
    """A column of samples may begin with -1 and 58 too, but then has no lines of many fields."""
    lines = start[:4096].split("\n")[:-1]
    wide = sum(len(line.split()) > 3 and not is_comment(line) for line in lines)
    return _START.match(start) is not None and wide > 2


def is_history(ordinate: int, function: int, abscissa: int) -> bool:
    """From a record's codes for these three types."""
    return ordinate in _REAL and function in _OF_TIME and abscissa not in _NOT_TIME


def not_a_history() -> InputError:
    return refusal(
        "column",
        "UFF から読めるのは実数の時刻歴 1 本だけです。スペクトルや点の組は読めません",
        "only a real time history is read from UFF, not a spectrum or pairs of points",
    )


def stated(label: str) -> str:
    return "" if label.strip().upper() == "NONE" else label.strip()


@dataclass(frozen=True)
class _Record:
    labels: list[str]
    data: list[str]  # its lines of numbers
    first_line: int  # of those
    count: int
    spacing: tuple[float, float] | None  # start and step; None if each value has its own time
    time_unit: str
    is_history: bool

    def first_cells(self) -> list[str]:
        cells = [cell for line in self.data[:10] for cell in _fields(line)]
        return cells if self.spacing else cells[1::2]


class UffTable:
    def __init__(self, blocks: Iterable[str], form: Words, skip_bad_rows: bool) -> None:
        lines = [line for block in blocks for line in block.split("\n")]
        ends = [n for n, line in enumerate(lines) if line.strip() == "-1"]
        self._records, self._skip = [], skip_bad_rows
        for start, end in zip_longest(ends[::2], ends[1::2], fillvalue=len(lines)):
            dataset = "".join(lines[start + 1 : start + 2]).strip()
            if dataset.startswith("58b"):
                raise _damaged(start + 2)
            if dataset == "58":
                self._records.append(_record(lines[start + 2 : end], start + 3))
        if len(ends) % 2 and not _ends_whole(self._records, lines):
            raise refusal(
                "file",
                "{line} 行目からのデータセットが途中で切れています。書き出し直してください",
                "line {line}: the dataset that starts here is cut short; export the file again",
                line=ends[-1] + 1,
            )
        if not self._records:
            raise refusal(
                "file", "UFF にデータセット 58 がありません", "this UFF file has no dataset 58"
            )
        self.columns = [Column(record.labels, record.first_cells()) for record in self._records]
        cells = (column.cells for column in self.columns)
        self.first_rows = [list(row) for row in zip_longest(*cells, fillvalue="")]
        self.form: list[Words] = [form, "UFF 58"]

    def read(self, chosen: Sequence[int]) -> Rows:
        record = self._records[chosen[0]]
        if len(chosen) > 1 or not record.is_history:
            raise not_a_history()
        values, lines = _numbers(record)
        if record.spacing:
            times = record.spacing[0] + record.spacing[1] * np.arange(len(values))
        else:
            times, values, lines = values[::2], values[1::2], lines[1::2]
        sound, skipped = np.isfinite(values), Tally()
        if not (self._skip or sound.all()):
            bad = sound.argmin()
            raise Fault(NOT_A_NUMBER, chosen[0] + 1, str(values[bad])).error(lines[bad])
        if not sound.any():
            raise no_numbers()
        skipped.add(lines[~sound].tolist())
        clock = Times(times[sound], record.time_unit)
        return Rows([values[sound]], lines[sound], [], skipped.report(SKIPPED), clock.of)


def _ends_whole(records: Sequence[_Record], lines: Sequence[str]) -> bool:
    """Of a file that lacks its last "-1": whether all the numbers are there, to the last digit."""
    if not records or records[-1].first_line + len(records[-1].data) <= len(lines):
        return False
    _numbers(records[-1])
    last = _fields(" ".join(records[-1].data[-3:]))[-1:]
    return all(re.search(r"E[+-]\d\d", number) for number in last)


def _fields(line: str) -> list[str]:
    return _TOUCHING.sub(" ", line).upper().replace("D", "E").split()


def _damaged(line: int) -> InputError:
    return refusal(
        "file",
        "{line} 行目: UFF 58 の形式に合いません。書き出し直してください",
        "line {line}: this does not follow UFF 58; export the file again",
        line=line,
    )


def _record(lines: list[str], first_line: int) -> _Record:
    """From the lines between "58" and "-1"."""
    with suppress(ValueError, IndexError):
        function, abscissa = int(lines[5].split()[0]), int(lines[7].split()[0])
        ordinate, count, even, start, step = _fields(lines[6])[:5]
        name, quantity, unit, time_unit = (
            stated(text) for text in (lines[0], lines[8][25:46], lines[8][46:], lines[7][46:])
        )
        name = name or quantity
        return _Record(
            [label for label in (name, unit) if label and name],
            lines[_HEADER:],
            first_line + _HEADER,
            int(count),
            (float(start), float(step)) if int(even) else None,
            time_unit,
            is_history(int(ordinate), function, abscissa),
        )
    raise _damaged(first_line + 6)


def _numbers(record: _Record) -> tuple[Array, Indices]:
    """Every number of the record, and the line that it is on."""
    values: list[float] = []
    counts = []
    for number, line in enumerate(record.data, record.first_line):
        fields = _fields(line)
        try:
            values += map(float, fields)
        except ValueError:
            raise _damaged(number) from None
        counts.append(len(fields))
    count = record.count * (1 if record.spacing else 2)
    if len(values) < count or any(values[count:]):  # the last line may be filled up with zeros
        raise refusal(
            "file",
            "{line} 行目からの数値は {count} 個のはずが {found} 個です。書き出し直してください",
            "line {line}: {count} numbers should start here, not {found}; export the file again",
            line=record.first_line,
            count=count,
            found=len(values),
        )
    lines = np.repeat(record.first_line + np.arange(len(counts)), counts)
    return np.array(values[:count]), lines[:count]
