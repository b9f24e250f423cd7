"""Cases: frozen models whose fields each declare their label, unit and range, once."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, ClassVar, Self, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, model_validator
from pydantic.fields import FieldInfo

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text, Words

FORMAT = 1
LARGEST = 1e15  # no field's magnitude may pass this, so products of them cannot overflow
TINIEST = 1e-30  # nor may a size be less, so that quotients cannot
MAX_POINTS = 1_000_000
REQUIRED: Any = ...

Draft: TypeAlias = dict[str, Any]  # a case as plain data, in the shape of its file
Number: TypeAlias = Annotated[float, Field(strict=True, ge=-LARGEST, le=LARGEST)]  # in a list
Pairs: TypeAlias = tuple[tuple[Number, Number], ...]


@dataclass(frozen=True)
class About:
    label: Words
    unit: Words = ""
    offer: Any = None  # what a dialog suggests for a field that has no default
    note: Words = ""  # signs and meaning, for the prompt, the help and the starter file
    choices: Mapping[str, Words] = field(default_factory=dict)
    more: bool = False  # an addition: on screen it stands behind the More key, off Enter's path


def _declare(about: About, default: Any, **options: Any) -> Any:
    info: FieldInfo = Field(default, **options)
    info.metadata.append(about)
    return info


def number(
    label: Words,
    unit: Words = "",
    *,
    default: Any = REQUIRED,
    offer: float | None = None,
    note: Words = "",
    above: float | None = None,
    least: float | None = None,
    below: float | None = None,
    most: float | None = None,
    key: str | None = None,
    more: bool = False,
) -> Any:
    """A float or int field. `key` is its name in files, if Python cannot use that name."""
    if above is None and least is None:
        least = -LARGEST
    if below is None and most is None:
        most = LARGEST
    about = About(label, unit, offer, note, more=more)
    limits = {"gt": above, "ge": TINIEST if above == 0 else least, "lt": below, "le": most}
    return _declare(about, default, alias=key, strict=True, allow_inf_nan=False, **limits)


def choice(
    label: Words,
    choices: Mapping[str, Words],
    *,
    default: Any = REQUIRED,
    note: Words = "",
    more: bool = False,
) -> Any:
    """A field annotated as a Literal of the keys of `choices`."""
    offer = None if default is None else next(iter(choices))
    return _declare(About(label, offer=offer, note=note, choices=choices, more=more), default)


def flag(label: Words, *, default: bool = False, note: Words = "", more: bool = False) -> Any:
    return _declare(About(label, note=note, more=more), default, strict=True)


def entry(
    label: Words,
    unit: Words = "",
    *,
    default: Any = REQUIRED,
    offer: Any = None,
    note: Words = "",
    least: int | None = None,
    most: int | None = None,
    more: bool = False,
) -> Any:
    """Any other field: text, a table, or a list of `least` to `most` entries."""
    about = About(label, unit, offer, note, more=more)
    return _declare(about, default, min_length=least, max_length=most)


def pairs(
    label: Words,
    unit: Words = "",
    *,
    default: Any = REQUIRED,
    offer: Any = None,
    note: Words = "",
    least: int = 2,
) -> Any:
    """A field annotated as `Pairs`: points, [[x, y], ...]."""
    return entry(label, unit, default=default, offer=offer, note=note, least=least, most=MAX_POINTS)


class Model(BaseModel):
    """A table of a case file. One of several kinds has a `caption` and a bare Literal tag."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)
    caption: ClassVar[Words] = ""

    def check(self) -> None:
        """Raise InputError, with a path from this table, if the fields do not fit together."""

    @classmethod
    def units_in(cls, table: Mapping[str, Any]) -> Mapping[str, Words]:
        """Units that depend on the table's values, by key; "block.max" names one a level down."""
        return {}

    @classmethod
    def unused_in(cls, table: Mapping[str, Any]) -> Collection[str]:
        """Keys that play no part with the table's values, so that a report omits their defaults."""
        return ()

    @model_validator(mode="after")
    def _checked(self, info: ValidationInfo) -> Self:
        if not (info.context and isinstance(self, Case)):
            self.check()
        return self


class Case(Model):
    """A whole case. Its own `check` is put off while a dialog is still filling it in."""

    format: int = number(Text("形式", "Format"), default=FORMAT, least=1, most=FORMAT)
    program: str = entry(Text("プログラム", "Program"))
    title: str = entry(Text("表題", "Title"), default="", most=200)

    @classmethod
    def carry(cls, draft: Draft, path: KeyPath, old: Any) -> None:
        """The field at `path` has just changed from `old`: change those that go with it."""

    def formulae(self) -> list[Words]:
        """The equations that this case uses and their ranges, for the help key and for reports."""
        return []

    def to_draft(self) -> Draft:
        given = self.model_dump(mode="json", by_alias=True, exclude_unset=True, exclude_none=True)
        return {"format": self.format, "program": self.program} | given
