"""The time of each row, from a column of numbers or of dates and times of day."""

import re
from collections.abc import Sequence
from datetime import date

import numpy as np

from hipet86.core.numbers import Array, Indices
from hipet86.measured.cells import Kind, is_number, kind, split, to_numbers
from hipet86.measured.columns import Column
from hipet86.measured.dialect import proven_decimal
from hipet86.measured.headings import folded, unit_of, without_unit
from hipet86.measured.source import Decimal, Times

_KEPT = 3000  # rows whose time is read; a graph shows no more
_DAY = 86_400
_UNIT = r"[mun]?s|secs?|seconds|min|h"
_ROW_NUMBER = re.compile(r"index|no\.?|番号")
_TIME_OF_DAY = re.compile(r"(\d+):(\d\d)(?::(\d\d))?(?:[.,](\d+))? ?(?:([ap])m)?", re.IGNORECASE)


def time_column(columns: Sequence[Column], chosen: Sequence[int]) -> int | None:
    """Elapsed time is preferred to the time of day."""
    others = [(n, column) for n, column in enumerate(columns) if n not in chosen]
    for n, column in others:
        name = without_unit(column.name)
        clock = column.is_clock and not _ROW_NUMBER.fullmatch(name)
        short_name = n == 0 and re.fullmatch(r"t|t_m?s|secs?|seconds", name)
        if column.numeric and (clock or short_name):
            return n
    for n, column in others:
        if any(kind(cell) is Kind.STAMP and ":" in cell for cell in column.cells[:5]):
            return n
    return None


def time_unit(name: str) -> str:
    suffix = re.search(rf"(?:^|[ _])({_UNIT})$", folded(name))
    return unit_of(name) or (suffix[1] if suffix else "")


class Clock:
    """Keeps some of the lines, and reads their times only when a graph asks for them."""

    def __init__(self, columns: Sequence[Column], index: int, separator: str) -> None:
        self._columns, self._index, self._separator = columns, index, separator
        self._rows: list[int] = []
        self._texts: list[str] = []  # joined, since scattered lines would pin a block's memory

    def note(self, lines: Sequence[str], sound: Indices, before: int) -> None:
        """`sound` are the indices of the rows among `lines`; `before` rows came earlier."""
        if len(sound):
            step = (before + len(sound)) // _KEPT + 1
            kept = np.append(np.arange(0, len(sound) - 1, step), len(sound) - 1)
            self._rows += (before + kept).tolist()
            self._texts.append("\n".join([lines[n] for n in sound[kept].tolist()]))

    def times(self, decimal: Decimal, wanted: Indices) -> Times | None:
        """None unless the time can be read and runs forward."""
        n, column = self._index, self._columns[self._index]
        lines = "\n".join(self._texts).split("\n")
        rows = [[*split(line, self._separator), *[""] * (n + 2)] for line in lines]
        if column.numeric:
            cells = [row[n] for row in rows]
            decimal = proven_decimal(cells) or decimal
            if not all(is_number(cell, decimal) for cell in cells):
                return None
            times, unit = to_numbers(cells, decimal), time_unit(column.name)
        else:
            times = self._elapsed(rows)
            times, unit = (times / 3600, "h") if times[-1] > 7200 else (times, "s")
        if not (np.abs(times) < 1e15).all() or (np.diff(times) < 0).any() or times[-1] == times[0]:
            return None
        # A clock that is coarser than the sampling repeats itself: spread those rows evenly.
        ticks, first = np.unique(times, return_index=True)
        at = np.array(self._rows)[first]
        beyond = np.maximum(wanted - at[-1], 0) * (ticks[-1] - ticks[0]) / (at[-1] - at[0])
        return Times(np.interp(wanted, at, ticks) + beyond, unit)

    def _elapsed(self, rows: list[list[str]]) -> Array:
        """Seconds from the first row. The date, or the milliseconds, may have their own column."""
        n = self._index
        dated = n > 0 and kind(rows[0][n - 1]) is Kind.STAMP
        stamps = [f"{row[n - 1]} {row[n]}" if dated else row[n] for row in rows]
        same_day = len({_TIME_OF_DAY.split(stamp)[0] for stamp in stamps}) == 1
        seconds = np.array([_seconds(stamp) for stamp in stamps])
        if same_day:  # or no date at all, and then midnight may pass
            seconds += _DAY * np.cumsum(np.diff(seconds, prepend=seconds[0]) < -_DAY / 2)
        else:
            days = np.array([_day(stamp) for stamp in stamps])
            seconds += _DAY * (days - days[0])
        if any("ms" in column.labels for column in self._columns[n + 1 : n + 2]):
            seconds += [float(r[n + 1]) / 1000 if r[n + 1].isdecimal() else np.nan for r in rows]
        return np.asarray(seconds - seconds[0])


def _seconds(stamp: str) -> float:
    """Since midnight; NaN for a bare 12:34, which may be hours or minutes."""
    if not (found := _TIME_OF_DAY.search(stamp)):
        return np.nan
    first, second, third, fraction, half = found.groups()
    part = float(f"0.{fraction or 0}")
    if not third and fraction:
        return 60 * float(first) + float(second) + part
    if not (third or half or found.start()):
        return np.nan
    hours = float(first) % 12 + 12 * (half.lower() == "p") if half else float(first)
    return 3600 * hours + 60 * float(second) + float(third or 0) + part


def _day(stamp: str) -> float:
    """NaN for 01/02/2024, whose month is anyone's guess."""
    year_first = re.match(r"(\d{4})\D(\d\d?)\D(\d\d?)", stamp)
    dotted = re.match(r"(\d\d?)\.(\d\d?)\.(\d{4})", stamp)
    parts = year_first.groups() if year_first else dotted.groups()[::-1] if dotted else ("0",) * 3
    try:
        return date(*map(int, parts)).toordinal()
    except ValueError:
        return np.nan
