"""Rows that are left out: each is an error, or is counted and reported."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from hipet86.core.errors import InputError
from hipet86.core.text import Text, printable, shorten
from hipet86.measured.cells import BOOKKEEPING
from hipet86.measured.source import refusal

_LISTED = 5

GAP = Text("列 {column} が空欄です", "column {column} is empty")
NOT_A_NUMBER = Text(
    "列 {column} の「{cell}」は数値ではありません", 'column {column} holds "{cell}", not a number'
)
OUT_OF_RANGE = Text(
    "列 {column} の「{cell}」は大きすぎます", 'column {column} holds "{cell}", which is too large'
)
OTHER_MARK = Text(
    "列 {column} の「{cell}」は小数点が違います",
    'column {column} holds "{cell}", with the other decimal mark',
)
MISCOUNT = Text("{column} 列のはずが {cell} 列です", "{column} cells are expected, not {cell}")

SKIPPED = Text("不良行を {count:,} 行飛ばしました", "Bad rows skipped: {count:,}")


@dataclass(frozen=True)
class Fault:
    problem: Text
    column: int  # from 1
    cell: str = ""

    @property
    def skippable(self) -> bool:
        """Skipping every negative value would leave a history that only looks sound."""
        return not BOOKKEEPING.fullmatch(self.cell)

    def _cure(self) -> tuple[str, Text]:
        """Skipping is advised only for a row that holds no measurement."""
        if self.problem is OTHER_MARK:
            return "decimal", Text("直すか、小数点を指定してください", "mend it, or set decimal")
        if not self.skippable:
            return "file", Text("負の数は -85.5 の形で書きます", "write negative numbers as -85.5")
        if self.problem is MISCOUNT and int(self.cell) > self.column:
            return "file", Text(
                "余分な区切りや、数の中の区切りを除いてください",
                "take out the extra cell, or the separator within a number",
            )
        if self.problem is NOT_A_NUMBER and re.match(r"\W*\d(?!\.#)", self.cell):
            return "file", Text("数値だけに直してください", "mend it to the number alone")
        return "skip_bad_rows", Text(
            "直すか、不良行を飛ばす指定をしてください", "mend it, or set skip_bad_rows"
        )

    def error(self, line: int) -> InputError:
        key, cure = self._cure()
        return refusal(
            key,
            "{line} 行目: {problem}。{cure}",
            "line {line}: {problem}; {cure}",
            line=line,
            problem=self.problem.format(column=self.column, cell=shorten(printable(self.cell), 24)),
            cure=cure,
        )


@dataclass
class Tally:
    """How many lines there are of one sort, and the first few."""

    count: int = 0
    first: list[int] = field(default_factory=list)

    def add(self, lines: Sequence[int], count: int | None = None) -> None:
        self.count += len(lines) if count is None else count
        self.first = sorted([*self.first, *lines[:_LISTED]])[:_LISTED]

    def report(self, what: Text) -> list[Text]:
        if not self.count:
            return []
        lines = ", ".join([*map(str, self.first), *["..."] * (self.count > len(self.first))])
        where = Text("({lines} 行目)", " (line {lines})" if self.count == 1 else " (lines {lines})")
        return [what.format(count=self.count) + where.format(lines=lines)]
