"""What a paper's diagrams share: bundled cases, calculated afresh, and the numbers they give."""

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from hipet86.core.numbers import Array
from hipet86.drawing.page import Panel
from hipet86.files.cases import examples, read_case
from hipet86.programs.menu import Solved, parse_case, solve


class Drawn(NamedTuple):
    """`numbers` fill the {fields} of what the index says that we get."""

    panel: Panel
    numbers: Mapping[str, object]


@cache
def example(name: str) -> Solved:
    return solve(read_case(examples()[name].path))


def varied(name: str, **changes: Any) -> Solved:
    """A bundled case with some of its top-level keys replaced; None takes one out."""
    draft = read_case(examples()[name].path).to_draft() | changes
    return solve(parse_case({key: value for key, value in draft.items() if value is not None}))


def columns(solved: Solved, table: str) -> dict[str, Array]:
    (found,) = (one for one in solved.result.tables if one.name == table)
    return {quantity.name: column for quantity, column in found.columns.items()}


def values(solved: Solved) -> dict[str, Any]:
    return {value.quantity.name: value.value for value in solved.result.values}
