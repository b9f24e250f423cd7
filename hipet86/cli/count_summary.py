"""One table for the several channels and files of a `hipet86 count`."""

from pathlib import Path
from typing import NamedTuple

from hipet86.cli.console import print_columns, write_numbered
from hipet86.core.text import Lang, Text, Words, printable, say
from hipet86.forms.result import Result, Value
from hipet86.output.data import as_text, csv_bytes

_SHOWN = ("cycles", "largest_range", "damage", "repeats", "life_hours", "equivalent_range")


class Row(NamedTuple):
    file: str
    column: str
    values: dict[str, Value]
    warnings: int = 0
    error: Words = ""


class Summary:
    def __init__(self) -> None:
        self.rows: list[Row] = []

    def add(self, file: str, column: str, result: Result) -> None:
        values = {each.quantity.name: each for each in result.values if each.value is not None}
        self.rows.append(Row(file, column, values, len(result.warnings)))

    def add_failure(self, file: str, column: str, error: Words) -> None:
        self.rows.append(Row(file, column, {}, error=error))

    @property
    def failures(self) -> int:
        return sum(bool(row.error) for row in self.rows)

    def _found(self) -> dict[str, Value]:
        """An example of each value that any row has."""
        every = {name: value for row in self.rows for name, value in row.values.items()}
        return {name: every[name] for name in (*_SHOWN, "curve") if name in every}

    def print(self, lang: Lang) -> None:
        found = self._found()
        if curve := found.pop("curve", None):
            print(
                say(curve.shown + Text("。適合は主張しません", "; no conformance is claimed"), lang)
            )
        quantities = [value.quantity.in_shown_units() for value in found.values()]
        labels = [q.label + (f" ({q.unit})" if q.unit else "") for q in quantities]
        table: list[list[Words]] = [[Text("ファイル", "File"), Text("列", "Column"), *labels, ""]]
        for row in self.rows:
            cells = [
                row.values[n].in_shown_units().shown if n in row.values else "-" for n in found
            ]
            remark: Words = Text("失敗", "failed") if row.error else ""
            if row.warnings:
                remark = Text("注意 {n}", "warnings: {n}").format(n=row.warnings)
            table.append([printable(row.file), printable(row.column), *cells, remark])
        print_columns(table, lang)

    def write(self, path: Path, lang: Lang) -> None:
        names = list(self._found())
        table: list[list[object]] = [["file", "column", *names, "warnings", "error"]]
        for row in self.rows:
            values = [row.values[name].value if name in row.values else None for name in names]
            cells = [row.file, row.column, *values, row.warnings, say(row.error, lang)]
            table.append(list(map(as_text, cells)))
        write_numbered(path, [csv_bytes(table)], lang)
