"""What a program gives back: values, tables, warnings, and pages when they are asked for."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from hipet86.core.numbers import Array, parse_number, short
from hipet86.core.restating import Measured, converted_numbers, restated, restated_message
from hipet86.core.text import Text, Words, say
from hipet86.core.units import AsGiven, replacement, shown_unit, to_shown, unit_named
from hipet86.drawing.page import Axis, Grid, Page
from hipet86.forms.working import Working

Scalar: TypeAlias = float | int | str | None
STRESS_HISTORY = "stress_history"  # the table whose column "stress" a fatigue program can take


class Quantity(NamedTuple):
    """`name` is the key in JSON, CSV and Python; it never changes."""

    name: str
    label: Words
    unit: str = ""

    def axis(self, *, log: bool = False, flipped: bool = False) -> Axis:
        return Axis(self.label, self.kind, log=log, flipped=flipped)

    @property
    def kind(self) -> str:
        """The unit, as the functions of core/units.py take it."""
        return unit_named(self.name, self.unit)

    def in_shown_units(self) -> "Quantity":
        return Quantity(self.name, restated(self.label), AsGiven(shown_unit(self.kind)))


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

    def in_shown_units(self) -> "Value":
        quantity, unit = self.quantity.in_shown_units(), self.quantity.kind
        if isinstance(self.value, str) or self.value is None or not replacement(unit):
            return self._replace(quantity=quantity)
        wording = self.wording and converted_numbers(say(self.wording, "en"), unit, 3)
        if self.wording and parse_number(say(self.wording, "en")) is None:
            return self  # words round a number: it keeps our unit
        return Value(quantity, to_shown(float(self.value), unit), wording)


class Deferred(Mapping[Quantity, Array]):
    """A long table's columns, made only when they are read. `first` makes so many rows of each."""

    def __init__(
        self, quantities: Sequence[Quantity], rows: int, first: Callable[[int], Sequence[Array]]
    ) -> None:
        self._quantities, self.rows, self._first = quantities, rows, first

    def first(self, rows: int) -> dict[Quantity, Array]:
        return dict(zip(self._quantities, self._first(min(rows, self.rows)), strict=True))

    @cached_property
    def _whole(self) -> dict[Quantity, Array]:
        return self.first(self.rows)

    def __getitem__(self, quantity: Quantity) -> Array:
        return self._whole[quantity]

    def __iter__(self) -> Iterator[Quantity]:
        return iter(self._quantities)

    def __len__(self) -> int:
        return len(self._quantities)


@dataclass(frozen=True)
class Table:
    name: str
    title: Words
    columns: Mapping[Quantity, Array]
    listed: int | None = None  # rows that a report for people shows; files hold them all

    def __len__(self) -> int:
        if isinstance(self.columns, Deferred):
            return self.columns.rows
        return len(next(iter(self.columns.values())))

    def as_listed(self) -> "Table":
        """Only the rows that a report for people shows."""
        if self.listed and isinstance(self.columns, Deferred):
            return replace(self, columns=self.columns.first(self.listed))
        return replace(self, columns={q: own[: self.listed] for q, own in self.columns.items()})

    def in_shown_units(self) -> "Table":
        columns = {q.in_shown_units(): to_shown(own, q.kind) for q, own in self.columns.items()}
        return replace(self, title=restated(self.title), columns=columns)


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
    working: Callable[[], Working] | None = None  # it raises InputError if it cannot be shown
    sn_curve: Callable[[], dict[str, float]] | None = None  # slope, stress and cycles, to hand over

    @cached_property
    def pages(self) -> Sequence[Page]:
        return self.draw()

    @property
    def shown_warnings(self) -> list[Text]:
        return [restated_message(warning) for warning in self.warnings]


def value_grid(values: Sequence[Value]) -> Grid:
    def number(value: Value) -> Words:
        if isinstance(value.value, float) and not value.wording:
            return Measured(value.value, unit=value.quantity.kind)
        return value.shown

    return Grid([(v.quantity.label, number(v), v.quantity.unit) for v in values], align="lrl")


def row_values(columns: dict[Quantity, Array]) -> list[Value]:
    """For a probe: a table of one row, less its first column."""
    return [Value(quantity, float(column[0])) for quantity, column in list(columns.items())[1:]]
