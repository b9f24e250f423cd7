"""The inputs of any case, by name, and the case with some of them changed."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from hipet86.core.errors import InputError, KeyPath, path_name, suggestion
from hipet86.core.text import Text, Words, join, say
from hipet86.core.typed_numbers import has_unit, read_number
from hipet86.forms.case import Case, Draft, Model
from hipet86.forms.echo import with_defaults
from hipet86.forms.fields import Spec, change, put, spec_at, specs, value_at
from hipet86.forms.result import Quantity
from hipet86.forms.units import unit_at
from hipet86.programs.menu import parse_case

_MOST_LISTED = 40  # entries of a list of numbers; the rest are reached by name
_FIXED = ("format", "program", "output")


@dataclass(frozen=True)
class Input:
    """A number, choice or flag of a case. `value` is None if the case leaves it out."""

    path: KeyPath
    label: Words
    unit: Words
    spec: Spec
    value: Any

    @property
    def name(self) -> str:
        return path_name(self.path)

    @property
    def is_number(self) -> bool:
        """A file's column may be a number or a name."""
        return self.spec.kind in ("number", "integer") and not isinstance(self.value, str)

    @property
    def is_size(self) -> bool:
        """Whether it must be positive, so that it is varied by ratios."""
        limits = self.spec.limits
        return limits.get("gt", -1) >= 0 or limits.get("ge", -1) > 0

    @property
    def quantity(self) -> Quantity:
        """Its name is not the key's, since a result may have a value of that name."""
        return Quantity("input", self.label, say(self.unit, "en"))

    def must_be_number(self) -> None:
        if not self.is_number:
            raise InputError(Text("数値の入力ではありません", "is not a number"), self.path)


def inputs_of(case: Case) -> list[Input]:
    """Those that have a value, given or by default, and can be turned from it."""
    given = [one for one in _declared(case, _MOST_LISTED) if one.value is not None]
    return [one for one in given if one.is_number or one.spec.kind in ("choice", "flag")]


def input_named(case: Case, name: str) -> Input:
    """`name` is as in an error message, "span[1].length", or its end if only one input ends so."""
    longest = max(map(int, re.findall(r"\[(\d{1,7})\]", name)), default=0)
    known = {one.name: one for one in _declared(case, max(longest, 2))}
    if name in known:
        return known[name]
    ending = [full for full in known if full.endswith("." + name)]
    if len(ending) == 1:
        return known[ending[0]]
    if ending:
        problem = Text("{names} のどれですか", "which one: {names}?")
        raise InputError(problem.format(names=", ".join(ending)), source=name)
    problem = Text("この入力はありません。", "there is no such input; ")
    raise InputError(problem + suggestion(name, known), source=name)


def changed(case: Case, path: KeyPath, value: Any) -> Case:
    """Supports and loads at the end of a span move with it, as they do in the dialog."""
    draft = case.to_draft()
    _set(type(case), draft, path, value)
    return parse_case(draft)


def with_changes(case: Case, changes: Mapping[str, Any]) -> Case:
    """The changes are made in turn, and need agree only when all have been made."""
    draft = case.to_draft()
    for name, value in changes.items():
        _set(type(case), draft, input_named(case, str(name)).path, value)
    return parse_case(draft)


def _set(model: type[Case], draft: Draft, path: KeyPath, value: Any) -> None:
    kind = spec_at(model, draft, path).kind
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, str) and kind in ("number", "integer") and has_unit(value):
        with InputError.within(path_name(path)):  # now, so that supports can follow a length
            value = read_number(value, unit_at(model, draft, path))
    if kind == "integer" and isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(path[-1], int):  # an entry of a list, which may be a default
        top = path[: 1 + max(at for at, step in enumerate(path) if isinstance(step, str))]
        put(draft, top, _as_lists(value_at(with_defaults(model, draft), top)))
    change(model, draft, path, value)


def _as_lists(value: Any) -> Any:
    return [_as_lists(item) for item in value] if isinstance(value, list | tuple) else value


def _declared(case: Case, most: int) -> Iterator[Input]:
    model = type(case)
    draft = with_defaults(model, case.to_draft())

    def within(kind: type[Model], path: KeyPath, above: list[Words]) -> Iterator[Input]:
        table = value_at(draft, path)
        for key, spec in specs(kind).items():
            value, at = table.get(key), (*path, key)
            if not path and key in _FIXED:
                continue
            if spec.kind == "table" and value is not None:
                for index, inner in enumerate(value if spec.many else [value]):
                    label = spec.about.label + f" {index + 1}" * spec.many
                    place = (*at, index) if spec.many else at
                    yield from within(spec.model_for(inner), place, [*above, label])
            elif spec.kind in ("number", "integer", "choice", "flag"):
                name = join(": ", [*above, spec_at(model, draft, at).about.label])
                entries = _entries(value or (), most) if spec.many else [((), "", value)]
                for steps, suffix, item in entries:
                    unit = unit_at(model, draft, (*at, *steps))
                    yield Input((*at, *steps), name + suffix, unit, spec, item)

    return within(model, (), [])


def _entries(items: Sequence[Any], most: int) -> Iterator[tuple[KeyPath, str, Any]]:
    """Each number of a list, or of a list of points: where it is, and what to add to its label."""
    for index, item in enumerate(items[:most]):
        if isinstance(item, list | tuple):
            for side, number in enumerate(item):
                yield (index, side), f" {index + 1} ({'xy'[side % 2]})", number
        else:
            yield (index,), f" {index + 1}", item
