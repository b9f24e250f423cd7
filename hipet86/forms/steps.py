"""The steps of a dialog, declared without any screen.

A program lists its steps afresh from the draft each time, so later ones may depend on earlier
answers. Pictures are drawn from the draft as an unfinished Case, whose own `check` has not run;
one that cannot be drawn raises InputError, and the last good one stays up.
"""

from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from hipet86.core.errors import KeyPath
from hipet86.core.text import Words
from hipet86.drawing.page import Axis, Panel
from hipet86.forms.case import Draft, Model
from hipet86.forms.fields import offered, put, specs, tag_of, value_at

Picture: TypeAlias = Callable[[Any], Panel]  # takes the program's Case


class Switch(NamedTuple):
    """A (Y/N) field that says whether an optional table is there at all."""

    label: Words
    path: KeyPath
    offer: Callable[[], Any]


@dataclass(frozen=True)
class Form:
    title: Words
    fields: Sequence[KeyPath | Switch]
    sketch: Picture | None = None  # beside the fields
    overview: Picture | None = None  # above them
    then: Callable[[], None] | None = None  # called when a field has been stored


class Option(NamedTuple):
    value: str
    label: Words
    picture: Callable[[], Panel]


@dataclass(frozen=True)
class Gallery:
    """Drawn shapes, chosen by number. `choose` changes the draft when the choice changes."""

    title: Words
    path: KeyPath  # where the chosen value stands
    options: Sequence[Option]
    choose: Callable[[str], None]
    overview: Picture | None = None
    current: str | None = None  # the choice, if it stands at no path
    first_page: int | None = None  # options after so many go on a second page, and move no tile


class Listed(NamedTuple):
    spellings: Sequence[str]  # which a search looks through
    numbers: Sequence[float]


@dataclass(frozen=True)
class Catalogue:
    """A list too long for a gallery, searched by name. The chosen name goes at `path`."""

    title: Words
    path: KeyPath
    columns: Sequence[tuple[str, str]]  # the symbol and unit of each of an entry's five numbers
    entries: Mapping[str, Listed]
    plain: Callable[[str], str]  # puts typed text in the form of the spellings
    picture: Callable[[str], Panel]


@dataclass(frozen=True)
class Rows:
    """A list whose entries are added, changed and deleted one at a time."""

    title: Words
    path: KeyPath
    steps: Callable[[int], Sequence["Step"]]  # for the entry of that index
    new: Callable[[], Any]
    overview: Picture | None = None
    enter_first: bool = False  # in a new case, go straight into the first entry


@dataclass(frozen=True)
class Points:
    """A list of pairs, typed one by one or read in from a file, beside a graph that grows."""

    title: Words
    path: KeyPath
    axes: tuple[Axis, Axis]  # they also head the two columns
    joined: bool = True  # a curve through them, rather than scattered measurements
    runouts: KeyPath | None = None  # where those that a file marks as run-outs go


@dataclass(frozen=True)
class DataFile:
    """A table at `path` that refers to a measured file: name it, then pick from a preview."""

    title: Words
    path: KeyPath
    roles: Sequence[Words]  # what each column to pick is for


Step: TypeAlias = Form | Gallery | Catalogue | Rows | Points | DataFile


class Topic(NamedTuple):
    """An entry of the More menu. It has no steps where it does not apply to the case in hand."""

    title: Words
    steps: Callable[[Draft], Sequence[Step]]


def more_topic(
    title: Words, case_type: type[Model], key: str = "", only: Sequence[str] = ()
) -> Topic:
    """One form, of the fields declared with `more` in the case or in its table `key`.

    `only` names them, where others belong to other topics.
    """

    def steps(draft: Draft) -> list[Step]:
        if key and key not in draft:
            return []
        model = specs(case_type)[key].model_for(draft[key]) if key else case_type
        path = (key,) if key else ()
        names = only or [name for name, spec in specs(model).items() if spec.about.more]
        fields = [(*path, name) for name in names]
        return [Form(title, fields)] if fields else []

    return Topic(title, steps)


def fields_of(model: type[Model], path: KeyPath) -> list[KeyPath]:
    """The paths of the plain fields of the table at `path`, but for those behind the More key."""
    return [
        (*path, key)
        for key, spec in specs(model).items()
        if spec.kind not in ("tag", "table") and not spec.about.more
    ]


def kind_gallery(
    title: Words,
    draft: Draft,
    path: KeyPath,
    pictures: Mapping[type[Model], Callable[[], Panel]],
    *,
    keep: Sequence[str] = (),
    then: Callable[[], None] | None = None,
    overview: Picture | None = None,
) -> Gallery:
    """Choose among the kinds of the table at `path`; the keys in `keep` survive a change."""
    tags = {model: tag for model in pictures if (tag := tag_of(model))}

    def choose(value: str) -> None:
        old = value_at(draft, path) or {}
        model = next(model for model, tag in tags.items() if tag[1] == value)
        put(draft, path, offered(model, {key: old[key] for key in keep if key in old}))
        if then:
            then()

    options = [Option(tag[1], model.caption, pictures[model]) for model, tag in tags.items()]
    return Gallery(title, (*path, next(iter(tags.values()))[0]), options, choose, overview)


def key_gallery(title: Words, draft: Draft, offers: Mapping[Option, Any]) -> Gallery:
    """Choose which one of several keys the case has. Each option's value is its key."""

    def choose(key: str) -> None:
        for option, offer in offers.items():
            put(draft, (option.value,), deepcopy(offer) if option.value == key else None)

    present = next((option.value for option in offers if option.value in draft), "")
    return Gallery(title, ("program",), list(offers), choose, current=present)
