"""Results for other programs: JSON and CSV."""

import csv
import io
import json
from collections.abc import Iterable
from itertools import chain
from typing import Any

import numpy as np

from hipet86.core.numbers import Array
from hipet86.core.text import Lang, printable, say
from hipet86.forms.result import Result
from hipet86.programs.menu import Solved


def units(result: Result) -> dict[str, str]:
    quantities = [value.quantity for value in result.values]
    quantities += [quantity for table in result.tables for quantity in table.columns]
    return {quantity.name: quantity.unit for quantity in quantities}


def _plain(column: Array) -> list[Any]:
    """JSON has no NaN or infinity: they become null."""
    return list(np.where(np.isfinite(column), column, np.array(None)).tolist())


def json_text(solved: Solved, lang: Lang) -> str:
    result = solved.result
    document = {
        "program": solved.entry.name,
        "values": {value.quantity.name: value.value for value in result.values},
        "tables": {
            table.name: {quantity.name: _plain(data) for quantity, data in table.columns.items()}
            for table in result.tables
        },
        "units": units(result),
        "warnings": [say(warning, lang) for warning in result.warnings],
    }
    return json.dumps(document, allow_nan=False)


def as_text(value: object) -> object:
    """A spreadsheet would run a cell that begins like a formula."""
    risky = isinstance(value, str) and printable(value).lstrip().startswith(tuple("=+-@＝＋－＠"))
    return f"'{value}" if risky else value


def csv_files(solved: Solved) -> list[bytes]:
    """A file for each table, headed by its column names; and last, the title and the values."""
    result = solved.result
    sheets: list[Iterable[Iterable[object]]] = [
        chain(
            [[q.name for q in table.columns]],
            zip(*map(_plain, table.columns.values()), strict=True),
        )
        for table in result.tables
    ]
    values = {"title": solved.case.title} | {v.quantity.name: v.value for v in result.values}
    return [csv_bytes(rows) for rows in [*sheets, [values, map(as_text, values.values())]]]


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    # Excel needs the mark to know UTF-8; plain numbers are better without it.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")
