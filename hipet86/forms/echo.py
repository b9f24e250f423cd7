"""A case in words, as the confirmation screen and the reports give it back."""

from collections.abc import Mapping
from typing import Any

from hipet86.core.text import Text, Words, join
from hipet86.core.units import shown_unit
from hipet86.forms.case import Draft, Model
from hipet86.forms.fields import Spec, specs
from hipet86.forms.units import Units, unit_of, within


def with_defaults(model: type[Model], table: Mapping[str, Any]) -> Draft:
    """A valid table with every default that bears on the result written out."""
    whole, unused = dict(table), {"output", *model.unused_in(table)}
    for key, spec in specs(model).items():
        value = table.get(key)
        if key in unused:
            continue
        if spec.kind != "table":
            whole[key] = spec.default if value is None else value
        elif value and spec.many:
            whole[key] = [with_defaults(spec.model_for(inner), inner) for inner in value]
        elif value is not None and not spec.many:
            whole[key] = with_defaults(spec.model_for(value), value)
    return whole


def input_rows(model: type[Model], draft: Mapping[str, Any]) -> list[tuple[Words, Words]]:
    """A label and words for each value, table or entry of a list."""
    rows: list[tuple[Words, Words]] = []
    units = model.units_in(draft)
    for key, spec in specs(model).items():
        value, label = draft.get(key), spec.about.label
        if value in (None, "", {}, ()) or key in ("format", "program"):
            continue
        if spec.kind != "table":
            rows.append((label, _with_unit(spec, value, units)))
            continue
        for number, table in enumerate(value if spec.many else [value], start=1):
            name = join(" ", [label, str(number)]) if spec.many else label
            rows.append((name, describe(spec.model_for(table), table, within(key, units))))
    return rows


def describe(
    model: type[Model], table: Mapping[str, Any], units: Units, bare: bool = False
) -> Text:
    """A table in one line: its kind, then its values by key. If `bare`, no units are named."""
    parts: list[Words] = [model.caption] if model.caption else []
    units = {**units, **model.units_in(table)}
    for key, spec in specs(model).items():
        value = table.get(key)
        if value in (None, ()) or spec.kind == "tag":
            continue
        if spec.kind == "table":
            inner_units = within(key, units)
            tables = value if spec.many else [value]
            inner = [describe(spec.model_for(item), item, inner_units, bare) for item in tables]
            parts.append(join("", [key, "=[", join("; ", inner), "]"]))
        else:
            shown = (
                spec.brief(value, unit_of(spec, units)) if bare else _with_unit(spec, value, units)
            )
            parts.append(join("=", [key, shown]))
    return join("  ", parts)


def _with_unit(spec: Spec, value: object, units: Units) -> Words:
    unit = unit_of(spec, units)
    return join(" ", [spec.brief(value, unit), shown_unit(unit)]) if unit else spec.brief(value)
