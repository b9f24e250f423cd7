"""Keeping the rows of a table of tests in which one column has a given value."""

from collections.abc import Sequence

import numpy as np

from hipet86.core.numbers import Indices, parse_number
from hipet86.core.text import Text, printable, shorten
from hipet86.measured.headings import folded
from hipet86.measured.source import refusal


def _key(cell: str) -> float | str:
    """0.1, 0.10 and 0,1 are one value, and so are words in either letter case."""
    number = parse_number(cell.replace(",", "."))
    return folded(cell) if number is None else number


def _distinct(cells: Sequence[str]) -> list[str]:
    return [shorten(printable(cell), 16) for cell in {_key(c): c for c in cells if c}.values()]


def _listed(values: Sequence[str]) -> str:
    return ", ".join([*values[:8], *["..."] * (len(values) > 8)])


def matching(cells: Sequence[str], value: str, title: str) -> Indices:
    """The indices of the cells that hold `value`. `title` names their column."""
    wanted = _key(value)
    kept = np.flatnonzero([_key(cell) == wanted for cell in cells])
    if not len(kept):
        raise refusal(
            "where_value",
            "列 {title} が {value} の行はありません。ある値は {values} です",
            "no row has {value} in column {title}; it holds {values}",
            title=title,
            value=shorten(printable(value), 24),
            values=_listed(_distinct(cells)) or Text("空欄だけ", "only blanks"),
        )
    return kept


def undecided(cells: Sequence[str], value: str, title: str) -> list[Text]:
    """A warning of cells that are blank, or hold no number where `value` is one."""
    warning = Text(
        "列 {title} に値のない {n} 行は除きました。使うなら値を入れてください",
        "Rows with no value in column {title} were left out ({n}); fill it in to use them",
    )
    numeric = not isinstance(_key(value), str)
    count = sum(not cell or (numeric and isinstance(_key(cell), str)) for cell in cells)
    return [warning.format(title=title, n=count)] if count else []


def mixed_ratios(cells: Sequence[str], title: str) -> list[Text]:
    warning = Text(
        "列 {title} の応力比 {values} をまとめて当てはめたので、高い応力比では危険側です。"
        "where_column と where_value で 1 つ選んでください",
        "Column {title} holds the stress ratios {values}; one line through them all is unsafe at "
        "the higher: choose one with where_column and where_value",
    )
    values = _distinct(cells)
    return [warning.format(title=title, values=_listed(values))] if len(values) > 1 else []
