"""Which mark divides the cells, and which is the decimal mark."""

import re
from collections.abc import Iterable, Sequence

from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.measured.cells import SPACES, UNDIVIDED, Kind, is_comment, is_number, kind, split
from hipet86.measured.source import Decimal, refusal

SEPARATORS = {  # of two that fit, the earlier is meant
    "\t": Text("タブ区切り", "tabs"),
    ";": Text("セミコロン区切り", "semicolons"),
    "|": Text("縦線区切り", "bars"),
    ",": Text("コンマ区切り", "commas"),
    SPACES: Text("空白区切り", "spaces"),
}
_VALUES = (Kind.NUMBER, Kind.STAMP)


def _fit(line: str, separator: str) -> float:
    """How much the line looks like a row of data when it is cut at `separator`."""
    cells = split(line, separator)
    kinds = [kind(cell) for cell in cells]
    if Kind.NUMBER not in kinds or (separator != SPACES and separator not in line.rstrip(" ")):
        return 0
    for cell, its_kind in zip(cells, kinds, strict=True):
        if its_kind is Kind.WORD:
            pieces = re.split(r"[\s;|,]+", cell)
            if re.search(r"[\t;|]\S*\d", cell) or all(kind(p) in _VALUES for p in pieces):
                return 0.5  # a cell that another separator would cut into numbers
        elif separator == "," and its_kind is Kind.NUMBER and " " in cell and '"' not in line:
            return 0.5
    return 2 if Kind.WORD in kinds else 10


def find_separator(lines: Sequence[str], decimal: Decimal | None) -> str:
    telling = [line for line in lines if re.search(r"\d", line) and not is_comment(line)]
    telling = telling[-60:]
    fits = {mark: sum(_fit(line, mark) for line in telling) for mark in SEPARATORS}
    best = max(fits.values())
    if not best:
        return SPACES
    separator = next(mark for mark, fit in fits.items() if fit >= best / 2)
    if separator == "\t" and _only_aligned(telling):
        return SPACES
    if separator in (",", SPACES) and fits[","] and fits[SPACES] >= fits[","]:
        separator = _comma_or_spaces(lines, decimal) or separator
    if separator == SPACES and _spaced_thousands(lines):
        return UNDIVIDED
    return separator


def _only_aligned(lines: Sequence[str]) -> bool:
    """Tabs typed to line columns up: their number varies, and that of the values does not."""
    rows = [line for line in lines if _fit(line, SPACES) == 10]
    tabs, values = {row.count("\t") for row in rows}, {len(row.split()) for row in rows}
    ends = {len(split(row, "\t")) for row in rows}
    return len(tabs) > 1 and len(ends) > 1 and len(values) == 1


def _heading_above(lines: Sequence[str], separator: str) -> tuple[str, list[str]]:
    """The line above the first row of numbers, and the rows from there on."""
    rows = [line.strip() for line in lines if line.strip(" \t,")]
    fits = [0 if is_comment(row) else _fit(row, separator) for row in rows]
    first = fits.index(max(fits)) if fits else 0
    data = [row for row, fit in zip(rows[first:], fits[first:], strict=True) if fit]
    return rows[first - 1] if first else "", data


def _comma_or_spaces(lines: Sequence[str], decimal: Decimal | None) -> str | None:
    """1,5 is one number or two; None if the lines hold nothing of the kind."""
    heading, rows = _heading_above(lines, SPACES)
    cells = [cell for row in rows for cell in split(row, SPACES) if "," in cell]
    doubtful = [cell for cell in cells if kind(cell) is Kind.NUMBER]
    if not doubtful:
        return None
    if all('"' in row for row in rows if "," in row):
        return ","
    if decimal == "comma":
        return SPACES
    if any(_fit(line, ",") == 10 and not _fit(line, SPACES) for line in lines):
        return ","
    if re.search(r",\S", heading):
        return ","
    ragged = any("," not in row for row in rows)
    if decimal == "point":
        return SPACES if ragged and all(is_number(c, "point") for c in doubtful) else ","
    if any(re.match(r"-0,|.*,0\d", cell) for cell in doubtful):
        return SPACES  # no whole number is written -0 or 05
    if ragged and len(doubtful) > 1 and "," not in heading:
        return SPACES
    raise refusal(
        "decimal",
        "{line} 行目の {cell} は 1 個の数とも 2 列とも読めます。"
        "小数点に comma(1 個の数)か point(2 列)を指定してください",
        "line {line}: {cell} may be one number or two columns; "
        "set decimal to comma (one number) or point (two columns)",
        line=next(n for n, line in enumerate(lines, 1) if doubtful[0] in line),
        cell=doubtful[0],
    )


def _spaced_thousands(lines: Sequence[str]) -> bool:
    """One column of numbers such as 987 and 1 234, under a single name."""
    heading, rows = _heading_above(lines, SPACES)
    return (
        re.fullmatch(r"\S+(?:, \S+| [(\[].*)?", heading) is not None
        and all(kind(row) is Kind.NUMBER for row in rows)
        and any(" " in row for row in rows)
        and not all(row.count(" ") == 1 for row in rows)
    )


def proven_decimal(cells: Iterable[str]) -> Decimal | None:
    """The mark that most of the cells prove: 0,5 and 1.234,5 do, but not 1,234."""
    lead, proven = 0, False
    for cell in cells:
        vote = is_number(cell, "point") - is_number(cell, "comma")
        lead, proven = lead + vote, proven or bool(vote)
    return None if not proven else "point" if lead >= 0 else "comma"


def unproven_mark(cell: str) -> bool:
    return ("," in cell or "." in cell) and is_number(cell, "point") and is_number(cell, "comma")


def ask_decimal(line: int, cell: str) -> InputError:
    return refusal(
        "decimal",
        "{line} 行目の {cell} は小数とも 3 桁区切りとも読めます。"
        "小数点に point か comma を指定してください",
        "line {line}: {cell} may have a decimal or a thousands mark; set decimal to point or comma",
        line=line,
        cell=cell,
    )
