"""Columns of numbers from a file of measurements. Other packages import this module alone."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from hipet86.core.numbers import Array, Indices
from hipet86.core.text import Text, join
from hipet86.measured.array_table import ArrayTable
from hipet86.measured.columns import choose, plausible, titled
from hipet86.measured.source import Source, opened, refusal
from hipet86.measured.text_file import find_encoding, text_blocks
from hipet86.measured.text_table import TextTable
from hipet86.measured.workbook import open_sheet

__all__ = ["Preview", "Reading", "Source", "preview", "read_columns"]

_PREVIEW_ROWS = 10
_COMMA = Text("、", ", ")


@dataclass(frozen=True)
class Reading:
    columns: list[Array]
    names: list[str]  # "" where the file gives none
    lines: Indices  # the file line of each row
    summary: Text
    warnings: list[Text]


@dataclass(frozen=True)
class Preview:
    names: list[str]
    rows: list[list[str]]
    numeric: list[bool]
    suggested: list[int]  # plausible data columns, from 1
    summary: Text


def preview(source: Source) -> Preview:
    """The start of the table, bad rows and all."""
    with _table(source) as table:
        columns = table.columns
        width = Text("{n} 列", "1 column" if len(columns) == 1 else "{n} columns")
        return Preview(
            [column.name for column in columns],
            [
                (row + [""] * len(columns))[: len(columns)]
                for row in table.first_rows[:_PREVIEW_ROWS]
            ],
            [column.numeric for column in columns],
            [index + 1 for index in plausible(columns)],
            join(_COMMA, [*table.form, width.format(n=len(columns))]),
        )


def read_columns(source: Source, wanted: Sequence[int | str | None]) -> Reading:
    """Each wanted column is a number from 1, a name, or None for the only plausible one."""
    with _table(source) as table:
        chosen = choose(table.columns, wanted)
        rows = table.read(chosen)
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
    names = [table.columns[n].name for n in chosen]
    return Reading(rows.columns, names, rows.lines, join(_COMMA, parts), rows.warnings)


@contextmanager
def _table(source: Source) -> Iterator[TextTable | ArrayTable]:
    """The kind of file is told by its first bytes, as instruments use any extension."""
    with opened(source.path) as (stream, size):
        start = stream.read(8)
        stream.seek(0)
        if start.startswith(b"PK\x03\x04"):
            name, blocks = open_sheet(stream, source)
            form = Text("xlsx、シート {name}", "xlsx, sheet {name}").format(name=name)
            yield TextTable(blocks, source, form, "\t")
        elif source.sheet:
            raise refusal(
                "sheet",
                "シートがあるのは xlsx だけです。指定を外してください",
                "only xlsx files have sheets; leave it out",
            )
        elif start.startswith(b"\x93NUMPY"):
            yield ArrayTable(stream, size, source.skip_bad_rows)
        else:
            encoding, shown = find_encoding(stream, source.encoding)
            yield TextTable(text_blocks(stream, size, encoding), source, shown)
