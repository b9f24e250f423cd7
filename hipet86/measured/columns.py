"""Choosing columns by number, by name, or by there being no other choice."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

import numpy as np

from hipet86.core.errors import InputError, suggestion
from hipet86.core.numbers import half_width
from hipet86.core.text import Text, printable, shorten
from hipet86.measured.cells import Kind, kind, to_numbers
from hipet86.measured.dialect import proven_decimal
from hipet86.measured.headings import folded, meaning, without_unit
from hipet86.measured.source import refusal

_CLOCK_NAME = re.compile(
    r"(?:(?:elapsed|total|test|running|経過|測定)[ _]?)?"
    r"(?:time(?:stamp)?|date(?:time)?|zeit|tiempo|temps|tempo|время|時間|時刻|日時|日付)"
    r"(?:[ _](?:[mu]?s|sec|min|h))?|index|no\.?|番号|x_value|time \d+ - .*"
)
# These may also be what was measured, so they must count upwards too.
_COUNTER_NAME = re.compile(
    r"|[tixn№#]|t_m?s|m?s|secs?|seconds|sample|step|scan|point|record|row|id"
)


@dataclass(frozen=True)
class Column:
    labels: list[str]  # its name, and its unit if that has a row of its own
    cells: list[str]  # the first of its values
    aliases: list[str] = field(default_factory=list)  # what other heading rows call it

    @property
    def name(self) -> str:
        name, *units = self.labels or [""]
        bracketed = (unit if unit[0] in "([（" else f"({unit})" for unit in units)
        return printable(" ".join([name, *bracketed]))

    @cached_property
    def numeric(self) -> bool:
        return any(kind(cell) is Kind.NUMBER for cell in self.cells)

    @property
    def is_clock(self) -> bool:
        return _CLOCK_NAME.fullmatch(without_unit(self.name)) is not None

    @property
    def is_counter(self) -> bool:
        if not _COUNTER_NAME.fullmatch(without_unit(self.name)):
            return False
        cells = [cell for cell in self.cells if kind(cell) is Kind.NUMBER]
        try:
            values = to_numbers(cells, proven_decimal(cells) or "point")
        except ValueError:
            return False
        with np.errstate(all="ignore"):
            steps = np.diff(values)
            if len(steps) < 2 or not (steps > 0).all():
                return False
            return bool(self.name or steps.max() < 1.1 * steps.min())


def as_in_format_1(column: Column) -> Column:
    """Two names of clocks and counters are unknown to keystroke files of format 1."""
    unknown = re.fullmatch(r"record|time \d+ - .*", without_unit(column.name))
    return Column(["value"], column.cells) if unknown else column


def titled(columns: Sequence[Column], index: int) -> str:
    name = shorten(columns[index].name, 40)
    return f'{index + 1} "{name}"' if name else str(index + 1)


def _listed(columns: Sequence[Column], indices: Sequence[int]) -> str:
    return ", ".join([titled(columns, n) for n in indices[:8]] + ["..."] * (len(indices) > 8))


def plausible(columns: Sequence[Column], needed: int = 1) -> list[int]:
    """Indices of the columns that hold numbers and are not the time or the row number."""
    numeric = [n for n, column in enumerate(columns) if column.numeric]
    found = [n for n in numeric if len(columns) == 1 or not columns[n].is_clock]
    if found and found[:1] == numeric[:1] and columns[found[0]].is_counter:
        beside_words = needed == 1 and any(any(c.cells) for c in columns[found[0] + 1 :])
        if len(found) > needed or beside_words:
            return found[1:]
    return found


def by_heading(
    columns: Sequence[Column], roles: Sequence[str], among: Sequence[int]
) -> list[int | None]:
    """For each role, such as "Stress S", the one column of those whose heading means the same."""
    found: list[int | None] = []
    for role in map(meaning, roles):
        alike = [n for n in among if role and meaning(columns[n].name) == role]
        found.append(alike[0] if len(alike) == 1 and alike[0] not in found else None)
    return found


def crossed(columns: Sequence[Column], roles: Sequence[str], chosen: Sequence[int]) -> list[Text]:
    """A warning if a column was chosen for one role, and its heading names another."""
    meant = list(map(meaning, roles))
    for role, own, n in zip(roles, meant, chosen, strict=False):
        if (said := meaning(columns[n].name)) and said != own and said in meant:
            warning = Text(
                "列 {name} を {role} として読みました。見出しによれば列の順が逆です",
                "Column {name} was read as {role}; its heading says to swap the columns",
            )
            return [warning.format(name=titled(columns, n), role=role)]
    return []


def without_numbers(columns: Sequence[Column], index: int) -> InputError:
    empty = Text("すべての行で空欄です", "is empty in every row")
    words = Text("どの行も数値ではありません", "holds something other than a number in every row")
    numeric = [n for n, column in enumerate(columns) if column.numeric]
    return refusal(
        "column",
        "列 {name} は{state}。数値があるのは列 {names} です",
        "column {name} {state}; the columns with numbers are {names}",
        name=titled(columns, index),
        state=words if any(columns[index].cells) else empty,
        names=_listed(columns, numeric),
    )


def choose(
    columns: Sequence[Column], wanted: Sequence[int | str | None], roles: Sequence[str] = ()
) -> list[int]:
    """Indices from 0. Those left open go by their headings, and then from left to right."""
    given = [None if one is None else _find(columns, one) for one in wanted]
    free = [n for n in plausible(columns, len(wanted)) if n not in given] if None in given else []
    for place, index in enumerate(by_heading(columns, roles, free)):
        if given[place] is None and index is not None:
            given[place] = index
            free.remove(index)
    missing = given.count(None)
    if missing and len(free) != missing:
        several = Text("候補の列が複数あります", "several columns could be meant")
        few = Text("測定値の列が {n} 列必要です", "too few columns of measurements ({n} needed)")
        raise refusal(
            "column",
            "{why}。番号か名前で指定してください: {names}",
            "{why}; choose by number or name from {names}",
            why=several if len(free) > missing else few.format(n=len(wanted)),
            names=_listed(columns, free if len(free) > missing else range(len(columns))),
        )
    chosen = [free.pop(0) if index is None else index for index in given]
    if len(set(chosen)) < len(chosen):
        raise refusal("column", "同じ列を 2 回指定しています", "the same column is chosen twice")
    return chosen


def _find(columns: Sequence[Column], wanted: int | str) -> int:
    if isinstance(wanted, str):
        if (index := _named(columns, wanted)) is not None:
            return index
        if not re.fullmatch(r"[0-9]{1,9}", half_width(wanted)):
            names = [column.name for column in columns if column.name]
            cure = Text("列名がないので番号で指定します", "the file has no names, so give a number")
            raise refusal(
                "column",
                "列 {name} がありません。{cure}",
                "there is no column {name}; {cure}",
                name=shorten(printable(wanted), 40),
                cure=suggestion(wanted, names) if names else cure,
            )
        wanted = int(half_width(wanted))
    if not 1 <= wanted <= len(columns):
        raise refusal(
            "column",
            "列 {n} はありません。使えるのは {names} です",
            "there is no column {n}; choose from {names}",
            n=wanted,
            names=_listed(columns, range(len(columns))),
        )
    return wanted - 1


def _named(columns: Sequence[Column], name: str) -> int | None:
    """The strictest match wins: as written, in any case, without the unit; then in other rows."""
    own = [[column.name, *column.labels] for column in columns]
    others = [column.aliases if column.numeric else [] for column in columns]
    forms: list[Callable[[str], str]] = [str, folded, without_unit]
    for names, form in product((own, others), forms):
        key = name if form is str else folded(name)
        found = [n for n, its in enumerate(names) if key and key in map(form, its)]
        if len(found) > 1:
            raise refusal(
                "column",
                "同じ名前の列が複数あります。番号で指定してください: {names}",
                "several columns have that name; choose by number from {names}",
                names=_listed(columns, found),
            )
        if found:
            return found[0]
    return None
