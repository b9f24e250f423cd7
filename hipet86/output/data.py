"""Results for other programs: JSON and CSV."""

import csv
import io
import json
from typing import Any

import numpy as np

from hipet86.core.numbers import Array
from hipet86.core.text import Lang, say
from hipet86.programs.menu import Solved
from hipet86.programs.result import Result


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


def csv_files(result: Result) -> list[bytes]:
    """A file for each table, headed by the column names; the values, if there is no table."""
    sheets: list[list[Any]] = [
        [[q.name for q in table.columns], *zip(*map(_plain, table.columns.values()), strict=True)]
        for table in result.tables
    ] or [[[v.quantity.name for v in result.values], [v.value for v in result.values]]]
    files = []
    for rows in sheets:
        text = io.StringIO()
        csv.writer(text).writerows(rows)
        files.append(text.getvalue().encode())
    return files
