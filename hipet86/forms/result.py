"""What a program gives back: values, tables, warnings, and pages when they are asked for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeAlias

from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis, Grid, Page

Scalar: TypeAlias = float | int | str | None


class Quantity(NamedTuple):
    """`name` is the key in JSON, CSV and Python; it never changes."""

    name: str
    label: Words
    unit: str = ""

    def axis(self, *, log: bool = False, flipped: bool = False) -> Axis:
        return Axis(self.label, self.unit, log=log, flipped=flipped)


class Value(NamedTuple):
    quantity: Quantity
    value: Scalar
    wording: Words = ""  # shown to people in place of a code word or of None

    @property
    def shown(self) -> Words:
        if self.wording or self.value is None:
            return self.wording or "-"
        return short(self.value) if isinstance(self.value, float) else str(self.value)

    @property
    def unit(self) -> str:
        """Nothing where there is no number."""
        return "" if self.value is None else self.quantity.unit


@dataclass(frozen=True)
class Table:
    name: str
    title: Words
    columns: dict[Quantity, Array]
    listed: int | None = None  # rows that a report for people shows; files hold them all

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))


@dataclass(frozen=True)
class Probe:
    """Values at any point between `low` and `high`, for the process menu."""

    quantity: Quantity
    low: float
    high: float
    at: Callable[[float], Sequence[Value]]
    marked: Callable[[float], Sequence[Page]] | None = None  # the pages, with that point on them


class Offer(NamedTuple):
    """A flag of the case that one key of the process menu sets, to calculate more."""

    label: Words
    key: str


@dataclass(frozen=True)
class Result:
    values: Sequence[Value]
    tables: Sequence[Table]  # the main one first
    draw: Callable[[], Sequence[Page]]
    warnings: Sequence[Text] = field(default_factory=list)
    probe: Probe | None = None
    offer: Offer | None = None

    @cached_property
    def pages(self) -> Sequence[Page]:
        return self.draw()


def value_grid(values: Sequence[Value]) -> Grid:
    return Grid([(v.quantity.label, v.shown, v.quantity.unit) for v in values], align="lrl")


def row_values(columns: dict[Quantity, Array]) -> list[Value]:
    """For a probe: a table of one row, less its first column."""
    return [Value(quantity, float(column[0])) for quantity, column in list(columns.items())[1:]]
