"""A sheet of an xlsx workbook as tab-separated text, so that one set of rules reads both."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO, Any

from hipet86.core.errors import InputError, suggestion
from hipet86.core.numbers import half_width
from hipet86.core.progress import report_progress
from hipet86.measured.cells import Kind, kind
from hipet86.measured.source import Decimal, Source, check_bytes, no_numbers, refusal
from hipet86.measured.text_file import plain_characters

MAX_UNPACKED_BYTES = 300 * 10**6
MAX_SHEET_ROWS = 1_048_576
MAX_SHEET_CELLS = 20_000_000
_BLOCK_ROWS = 2000


@contextmanager
def _guarded() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            yield
    except InputError:
        raise
    except Exception:  # zip, XML and openpyxl each have many errors of their own
        raise refusal(
            "file",
            "xlsx として読めません。CSV か xlsx で保存し直してください",
            "this is not a sound xlsx workbook; save it again as CSV or xlsx",
        ) from None


def open_sheet(stream: IO[bytes], source: Source) -> tuple[str, Iterator[str]]:
    """The sheet's name and its blocks of lines."""
    import openpyxl

    with _guarded():
        with zipfile.ZipFile(stream) as archive:
            check_bytes(sum(part.file_size for part in archive.infolist()), MAX_UNPACKED_BYTES)
        book = openpyxl.load_workbook(stream, read_only=True, data_only=True, keep_links=False)
        sheets: dict[str, Any] = {sheet.title: sheet for sheet in book.worksheets}
        heights = {name: sheet.max_row for name, sheet in sheets.items()}
        for sheet in sheets.values():
            sheet.reset_dimensions()  # some programs write them wrongly, which would lose rows
        name = _named(list(sheets), source.sheet) if source.sheet else _only_table(sheets)
    return name, _blocks(sheets[name], heights[name] or MAX_SHEET_ROWS, source.decimal)


def _named(names: list[str], wanted: str) -> str:
    known = {str(number): name for number, name in enumerate(names, 1)}
    known |= {half_width(name).casefold(): name for name in names}
    if (key := half_width(wanted).casefold()) in known:
        return known[key]
    raise refusal(
        "sheet",
        "シート {name} がありません。{cure}",
        "there is no sheet {name}; {cure}",
        name=wanted,
        cure=suggestion(wanted, names),
    )


def _only_table(sheets: dict[str, Any]) -> str:
    names = [
        name
        for name, sheet in sheets.items()
        if len(sheets) == 1
        or any(
            value is not None and kind(_as_text(value, None).strip()) is Kind.NUMBER
            for row in islice(sheet.values, _BLOCK_ROWS)
            for value in row
        )
    ]
    if not names:
        raise no_numbers()
    if len(names) > 1:
        raise refusal(
            "sheet",
            "数値のあるシートが複数あります。指定してください: {names}",
            "several sheets hold numbers; choose from {names}",
            names=", ".join(names),
        )
    return names[0]


def _as_text(value: object, decimal: Decimal | None) -> str:
    if isinstance(value, float):
        text = repr(value)
        text += "0" * (text[-4:-3] == "." and "e" not in text)  # never taken for thousands
        return text.replace(".", ",") if decimal == "comma" else text
    return "" if value is None else re.sub(r'[\t\r\n"]', " ", str(value))


def _blocks(sheet: Any, height: int, decimal: Decimal | None) -> Iterator[str]:
    rows, count, cells = iter(sheet.values), 0, 0
    while True:
        with _guarded():
            block = list(islice(rows, _BLOCK_ROWS))
        if not block:
            return
        count, cells = count + len(block), cells + sum(map(len, block))
        if count > MAX_SHEET_ROWS or cells > MAX_SHEET_CELLS:
            raise refusal(
                "file",
                "シートが大きすぎます(上限 {rows:,} 行、{cells:,} セル)。CSV で保存してください",
                "a sheet's limit is {rows:,} rows and {cells:,} cells; save it as CSV",
                rows=MAX_SHEET_ROWS,
                cells=MAX_SHEET_CELLS,
            )
        # A sheet's cells cannot shift, so a short row is padded: it only has gaps at its end.
        width = max(map(len, block))
        lines = (
            "\t".join([_as_text(value, decimal) for value in row]) + "\t" * (width - len(row))
            for row in block
        )
        yield plain_characters("\n".join(lines))
        report_progress(min(count / height, 1.0))
