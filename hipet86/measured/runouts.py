"""Which fatigue tests of a table were stopped unbroken, however the table marks them."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from hipet86.core.numbers import Indices
from hipet86.core.text import Text, printable, shorten
from hipet86.measured.cells import SPACES, split
from hipet86.measured.columns import Column
from hipet86.measured.faults import NOT_A_NUMBER, Fault
from hipet86.measured.headings import folded, without_unit

_BROKE = r"fail|fractur|br[oe]a?k|ruptur|crack"
_UNBROKEN = (
    rf"\brun.?outs?\b|\b(?:no|not|non|un|didn't|without).?(?:{_BROKE})|\bsurviv|\bsuspen"
    r"|\bcensor|\bstopped|\bintact|^(?:r[./]?o\.?|dnf|[>→]|->)$"
    r"|[未非不]破|(?:破断|破壊|破損)(?:せず|しな|な[しい]|無)|打ち?切|ランアウト|中止"
    r"|未断|未失效|未破坏|越出|溢出|\bне ?разруш|\bне ?слом|без разруш|\bснят"
    r"|durchl(?:ä|ae?)ufer|(?:kein|ohne) bruch"
)
_BROKEN = rf"{_BROKE}|^f$|破断|破壊|破損|断裂|失效|破坏|разруш|слом|bruch"
_OUTCOME = r"result|status|outcome|state|event|結果|状態|判定|结果|状态|результат|ergebnis"
_YES = {"1", "1.0", "y", "yes", "true", "はい", "有", "あり", "是", "да", "ja"}
_NO = {"", "-", "0", "0.0", "n", "no", "false", "いいえ", "無", "なし", "否", "нет", "nein"}
_TICKS = {"x", "*", "○", "〇", "●", "✓"}

_BEFORE = re.compile(r"(?:>=|[>＞≥≧]) *(?=\d)")
_AFTER = re.compile(
    rf"(?<![\w.])(\d[\d.]*(?:e\+?\d+)?)(?:\+| ?→| ?->| ?[(（](?:{_UNBROKEN})\w*[)）])"
    r'(?=[,;|"\s]|$)',
    re.IGNORECASE | re.MULTILINE,
)


def is_outcome(column: Column) -> bool:
    """Whether it holds flags such as 0 and 1, under a name such as "Run-out" or "Failed"."""
    named = re.search(f"{_UNBROKEN}|{_BROKEN}|{_OUTCOME}", without_unit(column.name))
    return bool(named) and {folded(cell) for cell in column.cells} <= _YES | _NO


class Outcomes:
    """Sees the text on its way to the reader, and is then asked about the rows that were read."""

    def __init__(self) -> None:
        self._lines: list[str] = []

    def watch(self, blocks: Iterator[str]) -> Iterator[str]:
        """The blocks with lives such as >1e7 as plain numbers."""
        for block in blocks:
            marked = _AFTER.sub(r">\1", _BEFORE.sub(">", block))
            self._lines += marked.split("\n")
            yield _BEFORE.sub("", marked)

    def cells(self, lines: Indices, separator: str, width: int) -> list[list[str]]:
        return [_cells(self._lines[line - 1], separator, width) for line in lines]

    def find(
        self, lines: Indices, separator: str, columns: Sequence[Column], chosen: Sequence[int]
    ) -> tuple[NDArray[np.bool_], list[Text]]:
        """True for each run-out, and doubts. `chosen` are the columns of stress and life."""
        stress, life = chosen
        rows = self.cells(lines, separator, len(columns))
        for line, row in zip(lines, rows, strict=True):
            if ">" in row[stress]:
                raise Fault(NOT_A_NUMBER, stress + 1, row[stress]).error(line)
        unbroken, doubts = np.array([">" in row[life] for row in rows]), []
        for n, name in enumerate([*(column.name for column in columns), ""]):
            if n in chosen:
                continue
            said = _column(without_unit(name), [folded(row[n]) for row in rows])
            unbroken |= np.array([one is True for one in said])
            doubts += [(row, rows[row][n]) for row, one in enumerate(said) if one is None]
        doubt = Text(
            "{line} 行目の「{cell}」など {n} 行を破断としました。違えば「未破断」と書きます",
            'Line {line}: "{cell}" was taken for a failure ({n} such); if it is none, write runout',
        )
        doubts = [(row, cell) for row, cell in doubts if not unbroken[row]]
        return unbroken, [
            doubt.format(line=lines[row], cell=shorten(printable(cell), 24), n=len(doubts))
            for row, cell in doubts[:1]
        ]


def _cells(line: str, separator: str, width: int) -> list[str]:
    """One for each column, and one more for whatever follows them."""
    body, *comment = re.split(r"(?<=\d)[ \t]+# ", line, maxsplit=1)
    cells = split(body, separator)
    last = width - (separator == SPACES and len(cells) > width > 2 and cells[width - 1].isalpha())
    cells = [*cells[:last], " ".join(cells[last:])]  # "did not fail" is one remark
    cells += [""] * (width + 1 - len(cells))
    return [*cells[:-1], " ".join([cells[-1], *comment]).strip()]


def _column(name: str, cells: Sequence[str]) -> list[bool | None]:
    """For each cell, whether it marks a run-out; None if it should say, and is not understood."""
    distinct = set(cells)
    if not any(distinct):
        return [False] * len(cells)
    if re.search(_UNBROKEN, name):
        if distinct <= _YES | _NO or len(distinct - _NO) == 1:
            return [cell not in _NO for cell in cells]
    elif re.search(_BROKEN, name) and distinct <= _YES | _NO and distinct & _YES:
        return [cell in _NO for cell in cells]
    if "f" in distinct and distinct <= {"f", "r", "s"}:  # failed; ran out, or was suspended
        return [cell != "f" for cell in cells]
    flags = distinct <= _YES | _NO | _TICKS | {"×"} and re.search(_BROKEN, name)
    should_say = bool(flags or re.search(f"{_OUTCOME}|{_UNBROKEN}", name)) or any(
        re.fullmatch(rf"(?:{_BROKEN})\w*", cell) for cell in distinct - {"f"}
    )
    only_runouts_marked = all(re.search(_UNBROKEN, cell) for cell in distinct if cell)
    said: list[bool | None] = []
    for cell in cells:
        if re.search(_UNBROKEN, cell):
            said.append(True)
        elif re.search(_BROKEN, cell) or only_runouts_marked:
            said.append(False)
        else:
            said.append(None if should_say or cell in ("*", "†") else False)
    return said
