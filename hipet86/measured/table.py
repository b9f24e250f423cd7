"""Columns of numbers from a file of measurements. Other packages import this module alone."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import chain
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, Indices
from hipet86.core.text import Text, join
from hipet86.measured.array_table import ArrayTable
from hipet86.measured.channel_table import ChannelTable
from hipet86.measured.columns import as_in_format_1, by_heading, choose, crossed, plausible, titled
from hipet86.measured.foreign import refuse_by_extension, refuse_by_start
from hipet86.measured.headings import meaning, unit_of
from hipet86.measured.matlab_file import is_matlab, matlab_table
from hipet86.measured.rpc_file import is_rpc, rpc_table
from hipet86.measured.runouts import Outcomes, is_outcome
from hipet86.measured.selection import matching, mixed_ratios, undecided
from hipet86.measured.source import Rows, Source, Timer, opened, refusal
from hipet86.measured.strays import without_count, without_overrange
from hipet86.measured.tdms_file import tdms_table
from hipet86.measured.text_file import find_encoding, text_blocks
from hipet86.measured.text_table import TextTable
from hipet86.measured.uff_binary import binary_uff_table, is_binary_uff
from hipet86.measured.uff_table import UffTable, is_uff
from hipet86.measured.workbook import open_sheet

__all__ = ["Preview", "Reading", "Source", "preview", "read_columns"]

_PREVIEW_ROWS = 10
_COMMA = Text("、", ", ")
_Table: TypeAlias = TextTable | ArrayTable | UffTable | ChannelTable


@dataclass(frozen=True)
class Reading:
    columns: list[Array]
    names: list[str]  # "" where the file gives none
    lines: Indices  # the file line of each row
    summary: Text
    warnings: list[Text]
    timer: Timer | None = None  # gives the times of rows, if the file has them
    runouts: NDArray[np.bool_] | None = None  # for each row, if the file marks any

    @property
    def units(self) -> list[str]:
        return [unit_of(name) for name in self.names]


@dataclass(frozen=True)
class Preview:
    names: list[str]
    rows: list[list[str]]
    numeric: list[bool]
    suggested: list[int]  # plausible data columns, from 1
    summary: Text


def preview(source: Source, roles: Sequence[str] = (), plainly: bool = False) -> Preview:
    """The start of the table, bad rows and all. Headings order the suggestions for `roles`.

    `plainly` gives the suggestions that keystroke files of format 1 were recorded with.
    """
    with _table(source) as table:
        columns = table.columns
        likely = plausible(columns)
        if plainly:
            likely, roles = plausible([as_in_format_1(column) for column in columns]), ()
        named = by_heading(
            columns, roles, likely if len(likely) >= len(roles) else range(len(columns))
        )
        rest = [n for n in likely if n not in named]
        ordered = [rest.pop(0) if n is None and rest else n for n in named] + rest
        width = Text("{n} 列", "1 column" if len(columns) == 1 else "{n} columns")
        return Preview(
            [column.name for column in columns],
            [
                (row + [""] * len(columns))[: len(columns)]
                for row in table.first_rows[:_PREVIEW_ROWS]
            ],
            [column.numeric for column in columns],
            [index + 1 for index in ordered if index is not None],
            join(_COMMA, [*table.form, width.format(n=len(columns))]),
        )


def read_columns(
    source: Source, wanted: Sequence[int | str | None], roles: Sequence[str] = ()
) -> Reading:
    """Each wanted column is a number from 1, a name, or None for the only plausible one.

    `roles` say what each is for, as a heading would. Stress and life make a table of fatigue
    tests, in which run-outs are looked for.
    """
    meant = [meaning(role) for role in roles] or [None] * len(wanted)
    outcomes = Outcomes() if meant == ["stress", "cycles"] else None
    with _table(source, outcomes) as table:
        # Flags of 0 and 1 are numbers, but no measurements.
        columns = [replace(c, cells=[]) if outcomes and is_outcome(c) else c for c in table.columns]
        key = _key_column(table, source)
        if key is not None:
            columns[key] = replace(columns[key], cells=[])
        chosen = choose(columns, wanted, roles)
        rows, runouts = table.read(chosen), None
        if outcomes:
            rows = _chosen_tests(table, rows, chosen, source, outcomes)
        if isinstance(table, TextTable) and len(columns) == 1 and not columns[0].name:
            rows = without_count(rows)
        if not source.keep_overrange:
            each = zip(chosen, rows.columns, meant, strict=True)
            searched = [(n, values) for n, values, role in each if role != "cycles"]
            rows = without_overrange(rows, searched, source.skip_bad_rows)
        warnings = [*crossed(columns, roles, chosen), *rows.warnings]
        if outcomes and isinstance(table, TextTable):
            unbroken, doubts = outcomes.find(rows.lines, table.separator, columns, chosen)
            runouts, warnings = unbroken if unbroken.any() else None, [*warnings, *doubts]
    which = Text("列 {names}", "column {names}" if len(chosen) == 1 else "columns {names}")
    count = Text(
        "{n:,} 行({first}〜{last} 行目)",
        "1 row (line {first})" if len(rows.lines) == 1 else "{n:,} rows (lines {first}-{last})",
    )
    parts = [
        *table.form,
        which.format(names=join(Text(" と ", " and "), (titled(table.columns, n) for n in chosen))),
        count.format(n=len(rows.lines), first=rows.lines[0], last=rows.lines[-1]),
        *rows.remarks,
    ]
    if runouts is not None:
        parts.append(Text("未破断 {n} 点", "run-outs: {n}").format(n=runouts.sum()))
    names = [table.columns[n].name for n in chosen]
    return Reading(
        rows.columns, names, rows.lines, join(_COMMA, parts), warnings, rows.timer, runouts
    )


def _key_column(table: _Table, source: Source) -> int | None:
    try:
        return choose(table.columns, [source.where[0]])[0] if source.where else None
    except InputError as error:
        raise InputError(error.problem, ("where_column",)) from None


def _chosen_tests(
    table: _Table, rows: Rows, chosen: Sequence[int], source: Source, outcomes: Outcomes
) -> Rows:
    """Those that `source.where` asks for; or else all, with a warning if they mix stress ratios."""
    if (key := _key_column(table, source)) is None:
        ratios = [n for n, c in enumerate(table.columns) if meaning(c.name) == "stress ratio"]
        if not ratios or ratios[0] in chosen or not isinstance(table, TextTable):
            return rows
        key = ratios[0]
    if isinstance(table, TextTable):
        whole = outcomes.cells(rows.lines, table.separator, len(table.columns))
        cells = [row[key].strip() for row in whole]
    else:
        keyed = table.read([*chosen, key])
        cells = [f"{value:.7g}" for value in keyed.columns[-1]]
        rows = replace(keyed, columns=keyed.columns[:-1])
    title = titled(table.columns, key)
    if not source.where:
        return replace(rows, warnings=[*rows.warnings, *mixed_ratios(cells, title)])
    value = source.where[1]
    remark = Text("列 {title} が {value} の行", "where column {title} is {value}")
    rows = rows.only(matching(cells, value, title), *undecided(cells, value, title))
    return replace(rows, remarks=[*rows.remarks, remark.format(title=title, value=value)])


@contextmanager
def _table(source: Source, outcomes: Outcomes | None = None) -> Iterator[_Table]:
    """The kind of file is told by its first bytes, as instruments use any extension."""
    with opened(source.path) as (stream, size):
        start = stream.read(256)
        stream.seek(0)
        refuse_by_start(start)
        if start.startswith(b"PK\x03\x04"):
            name, blocks = open_sheet(stream, source)
            form = Text("xlsx、シート {name}", "xlsx, sheet {name}").format(name=name)
            yield TextTable(blocks, source, form, "\t", outcomes)
        elif source.sheet:
            raise refusal(
                "sheet",
                "シートがあるのは xlsx だけです。指定を外してください",
                "only xlsx files have sheets; leave it out",
            )
        elif start.startswith(b"\x93NUMPY"):
            yield ArrayTable(stream, size, source.skip_bad_rows)
        elif start.startswith(b"TDSm"):
            with tdms_table(stream, size, source.skip_bad_rows) as table:
                yield table
        elif is_rpc(start):
            yield rpc_table(stream, start, source.skip_bad_rows)
        elif is_matlab(start):
            yield matlab_table(stream, source.skip_bad_rows)
        elif is_binary_uff(stream, start):
            yield binary_uff_table(stream, size, source.skip_bad_rows)
        else:
            try:
                encoding, shown = find_encoding(stream, source.encoding)
            except InputError:
                refuse_by_extension(source.path, start)
                raise
            blocks = text_blocks(stream, size, encoding)
            first = next(blocks, "")
            if is_uff(first):
                yield UffTable(chain([first], blocks), shown, source.skip_bad_rows)
            else:
                yield TextTable(chain([first], blocks), source, shown, outcomes=outcomes)
