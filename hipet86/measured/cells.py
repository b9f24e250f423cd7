"""A line as cells, and a cell as a number, in the ways that people and instruments write them."""

import csv
import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache

import numpy as np

from hipet86.core.numbers import Array
from hipet86.measured.source import Decimal

SPACES = " "  # as a separator: any run of spaces and tabs
UNDIVIDED = "\n"  # as a separator: the line is one cell

_GROUP_MARKS = {"point": ",' \xa0", "comma": ".' \xa0"}
_EXPONENT = r"(?:[eEdD][+-]?\d+)?"
_BARE_EXPONENT = re.compile(r"(?<=\d)(?=[+-]\d)")  # Fortran drops the E of 1.0E-100
_SPACED_CELL = re.compile(r'"((?:[^"]|"")*)"(?![^ \t])|([^ \t]+)')
_COMMENT = re.compile(r'[ \t]*"?(?:#(?!N/A|[A-Z/0]+[!?]|#{2,}[,;\t])|//|%|!)')
_DATE = r"(?:\d{1,4}([-/.])(?:\d\d?|[A-Za-z]{3})\1\d{1,4}|\d+年\d+月\d+日)"
_CLOCK = r"\d+:\d\d(?::\d\d)?(?:[.,:]\d+)?(?: ?[AaPp][Mm])?(?: ?(?:Z|UTC|[+-]\d\d:?\d\d))?"
_STAMP = re.compile(rf"{_DATE}(?:(?:T|,? +){_CLOCK})?|{_CLOCK}", re.ASCII)
# Negatives as accounts write them. A bracket can also mean "doubtful", so they are not read.
BOOKKEEPING = re.compile(r"\( ?\d[\d.,]* ?\)|\d[\d.,]*-|[△▲] ?\d[\d.,]*")
_MISSING = re.compile(
    r"[+-]?(?:nan|inf|infinity|∞|over|1\.#\w+)|#?n/?a|null|none|err|error|#[\w/]+[!?]|\*+|#{3,}",
    re.IGNORECASE,
)


def _notation(mark: str, group_marks: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}([{group_marks}])\d{{3}}(?:\1\d{{3}})*(?:{mark}\d+)?"
    whole = r"\d+\.?" if mark == r"\." else r"\d+"
    plain = rf"(?:\d*{mark}\d+|{whole}){_EXPONENT}"
    return re.compile(rf"[+-]?(?:{plain}|{grouped}|\d?{mark}\d+[+-]\d{{3}})", re.ASCII)


_NOTATIONS = {
    "point": _notation(r"\.", _GROUP_MARKS["point"]),
    "comma": _notation(",", _GROUP_MARKS["comma"]),
}


class Kind(Enum):
    EMPTY = auto()
    NUMBER = auto()
    STAMP = auto()  # a date or a time of day
    MISSING = auto()  # NaN, #N/A and their like
    WORD = auto()


def is_number(cell: str, decimal: Decimal) -> bool:
    return _NOTATIONS[decimal].fullmatch(cell) is not None


@lru_cache(maxsize=4096)
def kind(cell: str) -> Kind:
    if not cell:
        return Kind.EMPTY
    if is_number(cell, "point") or is_number(cell, "comma"):
        return Kind.NUMBER
    if _STAMP.fullmatch(cell):
        return Kind.STAMP
    return Kind.MISSING if _MISSING.fullmatch(cell) or BOOKKEEPING.fullmatch(cell) else Kind.WORD


def to_numbers(cells: Sequence[str], decimal: Decimal) -> Array:
    """Cells that have the shape of numbers; NaN for 0,123 where the comma marks thousands."""
    text, marks = "\n" + "\n".join(cells), _GROUP_MARKS[decimal]
    if any(mark in text for mark in marks):
        text = re.sub(rf"\n[+-]?0\d*[{marks}].*", "\nnan", text)
    for old, new in (*((mark, "") for mark in marks), (",", "."), ("d", "e"), ("D", "e")):
        text = text.replace(old, new)
    try:
        return np.array(text.split(), dtype=np.float64)
    except ValueError:
        return np.array(_BARE_EXPONENT.sub("e", text).split(), dtype=np.float64)


def is_comment(line: str) -> bool:
    """Spreadsheet errors such as #N/A are not comments."""
    return _COMMENT.match(line) is not None


def split(line: str, separator: str) -> list[str]:
    """Trimmed and unquoted, without empty cells at the end or a comment after the last."""
    if "#" in line and '"' not in line:
        line = re.sub(r"(?<=\d)[ \t]+# .*", "", line)
    if separator == SPACES:
        if line.isascii() and '"' not in line:
            return line.split()
        cells = [quoted or bare for quoted, bare in _SPACED_CELL.findall(line)]
    elif '"' in line and separator != UNDIVIDED:
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            cells = [line]
    else:
        cells = line.split(separator)
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def pick(lines: Sequence[str], separator: str, chosen: Sequence[int]) -> list[list[str]]:
    """The chosen columns of lines that are known to have them; `split`, but faster."""
    text = "".join(lines)
    if "#" in text or '"' in text or (separator == SPACES and not text.isascii()):
        return [[split(line, separator)[n] for line in lines] for n in chosen]
    mark = None if separator == SPACES else separator
    return [[line.split(mark, n + 1)[n].strip() for line in lines] for n in chosen]
