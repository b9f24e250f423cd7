"""The numbers of any result, by name."""

import re

from hipet86.core.errors import InputError, suggestion
from hipet86.core.text import LANGUAGES, Text, Words, join, say
from hipet86.forms.result import Quantity, Result, Value

_CELL = re.compile(r"(\w+)\.(\w+)\[(\d{1,9})\]")


def numbers_of(result: Result) -> list[Value]:
    """The values but for words. One may be None, as the life of a crack that does not grow is."""
    numbers: list[Value] = []
    heading: Words = ""
    for value in result.values:
        label = value.quantity.label
        if say(label, "en").startswith(" "):  # such as "  at x", which leans on the row above
            label = join(", ", [heading, Text(*(say(label, lang).strip() for lang in LANGUAGES))])
        else:
            heading = label
        if not isinstance(value.value, str):
            numbers.append(value._replace(quantity=value.quantity._replace(label=label)))
    return numbers


def find_output(result: Result, name: str) -> Value | None:
    """A value, or a cell of a table such as "reactions.force[2]"."""
    if not (cell := _CELL.fullmatch(name)):
        return next((value for value in numbers_of(result) if value.quantity.name == name), None)
    row = int(cell[3])
    for table in result.tables:
        for quantity, column in table.columns.items():
            if (table.name, quantity.name) == (cell[1], cell[2]) and 1 <= row <= len(column):
                named = Quantity(name, quantity.label + f" {row}", quantity.kind)
                return Value(named, float(column[row - 1]))
    return None


def output_named(result: Result, name: str) -> Value:
    if found := find_output(result, name):
        return found
    known = [value.quantity.name for value in numbers_of(result)]
    if "[" in name:
        known += [f"{t.name}.{q.name}[{len(t)}]" for t in result.tables for q in t.columns]
    problem = Text("結果にこの数値はありません。", "the result has no such number; ")
    raise InputError(problem + suggestion(name, known), source=name)


def number_in(result: Result, name: str) -> float:
    """NaN if this result has none."""
    found = find_output(result, name)
    return float("nan") if found is None or found.value is None else float(found.value)
