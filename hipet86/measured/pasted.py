"""Two columns that were copied from a spreadsheet, read as a file of them would be."""

from collections.abc import Sequence
from pathlib import Path

from hipet86.core.errors import InputError
from hipet86.core.host import MemoryHost, using
from hipet86.core.text import Text
from hipet86.measured.table import Reading, Source, preview, read_columns


def read_pasted_pairs(text: str, roles: Sequence[str]) -> Reading:
    """Left to right, unless the headings say otherwise. Columns of remarks may come with them."""
    host = MemoryHost()
    source = Source(host.cases_folder / Path("pasted"), "utf-8")
    host.write(source.path, text.encode(errors="replace"))
    try:
        with using(host):
            table = preview(source, roles)
            numeric = [n for n, is_numeric in enumerate(table.numeric, start=1) if is_numeric]
            if len(numeric) != 2:
                problem = Text(
                    "数値の列が 2 列必要です({n} 列あります)",
                    "two columns of numbers are needed, not {n}",
                )
                raise InputError(problem.format(n=len(numeric)))
            swapped = table.suggested == numeric[::-1]
            return read_columns(source, table.suggested if swapped else numeric, roles)
    except InputError as error:
        raise InputError(error.problem, source=Text("貼り付けた表", "The pasted table")) from None
