"""Numbers in a column that are not measurements: overrange marks, and a count of the rows."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.measured.faults import Tally
from hipet86.measured.source import Rows, no_numbers, refusal

_HUGE = 1e30  # as 9.9e37 and 7.78e99 are
_NINES = [float("9" * whole + "." + "9" * part) for whole in range(3, 11) for part in range(5)]
_FULL_SCALES = [2.0**bits - less for bits in (15, 16, 23, 31) for less in (0, 1)]
_MARKS = np.array([*_NINES, *_FULL_SCALES, 7777, 77777, 8888, 88888])
_ROUND_MARKS = 10.0 ** np.arange(5, 30)


def overrange(values: Array) -> NDArray[np.bool_] | None:
    """Which values both look like a logger's mark and stand clear of all the others.

    A true overload does only the second. None if there is no mark.
    """
    ends = np.abs([values.min(), values.max()])
    if ends.max() < _HUGE and not np.isin(ends, [*_MARKS, *_ROUND_MARKS]).any():
        return None
    sizes = np.abs(values)
    marks, odd, even = sizes >= _HUGE, np.isin(sizes, _MARKS), np.isin(sizes, _ROUND_MARKS)
    rest = values[~(marks | odd | even)]
    if len(rest) and (span := np.ptp(rest)):
        beyond = np.maximum(values - rest.max(), rest.min() - values)
        # A test programme may well hold a round load, so that must stand much further off.
        marks |= (odd & (beyond > span)) | (even & (beyond > 30 * np.abs(rest).max()))
    return marks if marks.any() else None


def without_overrange(rows: Rows, columns: Sequence[tuple[int, Array]], skip: bool) -> Rows:
    """`columns` are those to search, each with its index in the file."""
    bad = np.zeros(len(rows.lines), bool)
    for index, values in columns:
        if (marks := overrange(values)) is None:
            continue
        if not skip:
            raise refusal(
                "skip_bad_rows",
                "{line} 行目: 列 {column} の {value} は測定範囲外の印のようです。直すか、不良行を"
                "飛ばす指定(その山は失われます)を。実測値なら keep_overrange を指定します",
                "line {line}: {value} in column {column} looks like an overrange mark; mend it, "
                "or set skip_bad_rows and lose that peak; if it is true, set keep_overrange",
                line=rows.lines[marks.argmax()],
                column=index + 1,
                value=short(values[marks.argmax()], 10),
            )
        bad |= marks
    if not bad.any():
        return rows
    if bad.all():
        raise no_numbers()
    skipped = Tally()
    skipped.add(rows.lines[bad][:100].tolist(), int(bad.sum()))
    what = Text("測定範囲外の印を {count:,} 行飛ばしました", "Overrange marks skipped: {count:,}")
    effect = Text(
        "。そこの山が欠けるので危険側です", "; a true peak there is missed, which is unsafe"
    )
    return rows.only(np.flatnonzero(~bad), skipped.report(what)[0] + effect)


def without_count(rows: Rows) -> Rows:
    """For a file of one bare column, whose first number may say how many follow."""
    (values,) = rows.columns
    first, rest = values[0], values[1:]
    if first != len(rest) or first < 5:
        return rows
    fields = {"line": rows.lines[0], "n": len(rest)}
    if first <= rest.max() and (rest == rest.round()).all():
        doubt = Text(
            "{line} 行目の {n} は測定値として読みました。個数なら行頭に # を付けてください",
            "Line {line}: {n} was read as a sample; if it is their count, put # before it",
        )
        return rows.only(np.arange(len(values)), doubt.format(**fields))
    taken = Text(
        "{line} 行目の {n} は個数とみなして除きました。測定値なら上に列名を書いてください",
        "Line {line}: {n} was left out as the count of samples; if it is one, put a name above it",
    )
    return rows.only(np.arange(1, len(values)), taken.format(**fields))
