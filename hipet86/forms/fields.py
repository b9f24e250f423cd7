"""Reading the declarations of a case, for dialogs, printouts and starter files."""

import operator
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import (
    Annotated,
    Any,
    Literal,
    Protocol,
    TypeAlias,
    get_args,
    get_origin,
    runtime_checkable,
)

from pydantic.fields import FieldInfo

from hipet86.core.errors import KeyPath
from hipet86.core.numbers import exact
from hipet86.core.restating import restated_heading
from hipet86.core.text import Text, Words, join
from hipet86.core.units import FIELD_DIGITS, pair_units, replacement, show_number
from hipet86.forms.case import LARGEST, TINIEST, About, Case, Draft, Model

Kind: TypeAlias = Literal["number", "integer", "text", "flag", "choice", "tag", "table"]

_SIGNS = {"gt": ">", "ge": "≧", "lt": "<", "le": "≦"}
_MOST_ECHOED = 100


@runtime_checkable
class Relabelled(Protocol):
    """A model in which the meaning of a key depends on the rest of its table."""

    @classmethod
    def labels(cls, table: Mapping[str, Any]) -> Mapping[str, Words]: ...


@dataclass(frozen=True)
class Spec:
    """One field. With `many` it holds a list of its kind."""

    name: str
    key: str
    about: About
    kind: Kind
    many: bool
    models: tuple[type[Model], ...]  # for a table: its class, or those of its several kinds
    required: bool
    default: Any
    limits: Mapping[str, float]  # by the name of the comparison: gt, ge, lt, le

    @property
    def range(self) -> str:
        return self.range_in("")

    def range_in(self, unit: Words) -> str:
        stated = {
            name: limit
            for name, limit in self.limits.items()
            if abs(limit) < LARGEST and limit != TINIEST
        }
        shown = partial(show_number, unit=unit, digits=FIELD_DIGITS) if replacement(unit) else exact
        return ", ".join(f"{_SIGNS[name]} {shown(limit)}" for name, limit in stated.items())

    def accepts(self, value: object) -> bool:
        """Whether the value is right by itself, whatever the other fields hold."""
        if value is None:
            return not self.required
        if isinstance(value, str):
            return self.kind == "text" or value in self.about.choices
        if isinstance(value, list):
            return all(map(self.accepts, value))
        if self.kind == "integer" and not isinstance(value, int):
            return False
        return all(getattr(operator, name)(value, limit) for name, limit in self.limits.items())

    def model_for(self, table: object) -> type[Model]:
        """The kind that a table's tag names."""
        for model in self.models:
            if (
                (tag := tag_of(model))
                and isinstance(table, Mapping)
                and table.get(tag[0]) == tag[1]
            ):
                return model
        return self.models[0]

    def show(self, value: object, unit: Words = "") -> Words:
        """The value as a person would type or read it. Given its `unit`, in the current system."""
        if value is None:
            return ""
        if isinstance(value, bool):
            return "Y" if value else "N"
        if isinstance(value, int | float):
            if replacement(unit):
                return show_number(value, unit, FIELD_DIGITS)
            return str(value) if self.kind == "integer" else exact(value)
        if isinstance(value, list | tuple):
            nested = any(isinstance(item, list | tuple) for item in value)
            is_point = not nested and len(value) == 2 and pair_units(unit)
            units: Sequence[Words] = pair_units(unit) if is_point else [unit] * len(value)
            return join("; " if nested else ", ", map(self.show, value, units))
        return restated_heading(self.about.choices.get(str(value), "")) or str(value)

    def brief(self, value: object, unit: Words = "") -> Words:
        """For an echo, which a long list would swamp."""
        if isinstance(value, list | tuple) and len(value) > _MOST_ECHOED:
            rest = Text(" … (全 {n:,} 個)", " … ({n:,} in all)").format(n=len(value))
            return self.show(value[: _MOST_ECHOED // 2], unit) + rest
        return self.show(value, unit)


def _leaves(annotation: Any) -> Iterator[Any]:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is None or origin is Literal:
        yield annotation
        return
    yield origin
    for argument in arguments[:1] if origin is Annotated else arguments:
        yield from _leaves(argument)


def _spec(name: str, info: FieldInfo) -> Spec:
    leaves = list(_leaves(info.annotation))
    models = tuple(leaf for leaf in leaves if isinstance(leaf, type) and issubclass(leaf, Model))
    about = next((item for item in info.metadata if isinstance(item, About)), None)
    kinds: dict[Kind, object] = {
        "table": models,
        "tag": about is None,
        "choice": about and about.choices,
        "flag": bool in leaves,
        "number": float in leaves,
        "integer": int in leaves,
        "text": True,
    }
    limits = {
        sign: getattr(item, sign)
        for item in info.metadata
        for sign in _SIGNS
        if hasattr(item, sign)
    }
    return Spec(
        name=name,
        key=info.alias or name,
        about=about or About(name, offer=get_args(info.annotation)[0]),
        kind=next(kind for kind, fits in kinds.items() if fits),
        many=tuple in leaves,
        models=models,
        required=info.is_required(),
        default=None if info.is_required() else info.default,
        limits=limits,
    )


@cache
def specs(model: type[Model]) -> dict[str, Spec]:
    """By key: the tag, then the rest in the order declared."""
    found = (_spec(name, info) for name, info in model.model_fields.items())
    return {spec.key: spec for spec in sorted(found, key=lambda spec: spec.kind != "tag")}


@cache
def tag_of(model: type[Model]) -> tuple[str, str] | None:
    """The key and value that mark one of several kinds, such as ("shape", "pipe")."""
    return next(((s.key, s.about.offer) for s in specs(model).values() if s.kind == "tag"), None)


def value_at(draft: Any, path: KeyPath) -> Any:
    try:
        for step in path:
            draft = draft[step]
    except (KeyError, IndexError, TypeError):
        return None
    return draft


def put(draft: Any, path: KeyPath, value: Any) -> None:
    """Set a field, or remove it with None."""
    if value is None and value_at(draft, path) is None:
        return
    for step in path[:-1]:
        draft = draft[step] if isinstance(step, int) else draft.setdefault(step, {})
    if value is None:
        del draft[path[-1]]
    else:
        draft[path[-1]] = value


def change(case_type: type[Case], draft: Draft, path: KeyPath, value: Any) -> None:
    """Set a field, and carry along those that go with it, such as the support at a span's end."""
    old = value_at(draft, path)
    put(draft, path, value)
    case_type.carry(draft, path, old)


def spec_at(model: type[Model], draft: Draft, path: KeyPath) -> Spec:
    """The declaration of the field at `path`, or of the list if it ends in an index."""
    keys = [(depth, step) for depth, step in enumerate(path) if isinstance(step, str)]
    spec = specs(model)[keys[0][1]]
    for depth, key in keys[1:]:
        model = spec.model_for(value_at(draft, path[:depth]))
        spec = specs(model)[key]
    if issubclass(model, Relabelled):
        labels = model.labels(value_at(draft, path[: keys[-1][0]]) or {})
        return replace(
            spec, about=replace(spec.about, label=labels.get(spec.key, spec.about.label))
        )
    return spec


def offered(model: type[Model], keep: Mapping[str, Any] | None = None) -> Draft:
    """A table filled with suggestions, and with whatever in `keep` has a field of the same key."""
    table: Draft = {}
    for key, spec in specs(model).items():
        if keep and key in keep and spec.kind != "tag":
            table[key] = keep[key]
        elif spec.about.offer is not None:
            table[key] = deepcopy(spec.about.offer)
        elif spec.required and spec.kind == "table" and not spec.many:
            table[key] = offered(spec.models[0])
    return table
