"""Rows that are left out: each is an error, or is counted and reported."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from hipet86.core.errors import InputError
from hipet86.core.text import Text, printable, shorten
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

    def error(self, line: int) -> InputError:
        other_mark = self.problem is OTHER_MARK
        mark = Text("小数点を指定してください", "set decimal")
        skip = Text("不良行を飛ばす指定をしてください", "set skip_bad_rows")
        return refusal(
            "decimal" if other_mark else "skip_bad_rows",
            "{line} 行目: {problem}。直すか、{cure}",
            "line {line}: {problem}; mend it, or {cure}",
            line=line,
            problem=self.problem.format(column=self.column, cell=shorten(printable(self.cell), 24)),
            cure=mark if other_mark else skip,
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
