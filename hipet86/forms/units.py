"""The unit of each field of a case, and numbers that are given with a unit of their own."""

from collections.abc import Iterator, Mapping
from typing import Any

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.text import Words
from hipet86.core.typed_numbers import has_unit, read_number
from hipet86.core.units import pair_units, unit_named
from hipet86.forms.case import Model
from hipet86.forms.fields import Spec, specs, value_at

Units = Mapping[str, Words]  # by key, where they are not the declared ones


def unit_of(spec: Spec, units: Units) -> Words:
    unit = units.get(spec.key, spec.about.unit)
    return unit_named(spec.key, unit) if isinstance(unit, str) else unit


def within(key: str, units: Units) -> Units:
    """Those of `units` that are for the table at `key`."""
    prefix = key + "."
    return {
        name.removeprefix(prefix): unit for name, unit in units.items() if name.startswith(prefix)
    }


def units_inside(model: type[Model], draft: Mapping[str, Any], path: KeyPath) -> Units:
    """What the tables round it say of the units in the table, or list of tables, at `path`."""
    units = model.units_in(draft)
    for key in (step for step in path if isinstance(step, str)):
        units = within(key, units)
    return units


def numbers_in(value: Any) -> Iterator[float]:
    """All those of a draft, or of a part of one."""
    if isinstance(value, Mapping | list | tuple):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from numbers_in(item)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        yield value


def unit_at(model: type[Model], draft: Mapping[str, Any], path: KeyPath) -> Words:
    """Our unit for the number or list at `path`, as `read_number` and `show_number` take it."""
    keys = [(depth, step) for depth, step in enumerate(path) if isinstance(step, str)]
    spec, units = specs(model)[keys[0][1]], model.units_in(draft)
    for depth, key in keys[1:]:
        table = value_at(draft, path[:depth]) or {}
        model = spec.model_for(table)
        spec, units = specs(model)[key], {**within(spec.key, units), **model.units_in(table)}
    unit, indices = unit_of(spec, units), path[keys[-1][0] + 1 :]
    return pair_units(unit)[int(indices[1])] if len(indices) == 2 and pair_units(unit) else unit


def in_our_units(
    model: type[Model], table: Mapping[str, Any], units: Units | None = None, path: KeyPath = ()
) -> dict[str, Any]:
    """The table with a number for each text such as "3.6 m". The rest is left for validation."""
    units, found = {**(units or {}), **model.units_in(table)}, dict(table)
    for key, spec in specs(model).items():
        if key in table and spec.kind in ("number", "integer"):
            found[key] = _numbers(table[key], unit_of(spec, units), (*path, key))
        elif key in table and spec.kind == "table":
            found[key] = _tables(spec, table[key], within(key, units), (*path, key))
    return found


def _tables(spec: Spec, value: Any, units: Units, path: KeyPath) -> Any:
    if isinstance(value, Mapping):
        return in_our_units(spec.model_for(value), value, units, path)
    if isinstance(value, list | tuple) and not isinstance(path[-1], int):
        return [_tables(spec, item, units, (*path, index)) for index, item in enumerate(value)]
    return value


def _numbers(value: Any, unit: Words, path: KeyPath, depth: int = 0) -> Any:
    if isinstance(value, list | tuple) and depth < 2:
        pair = pair_units(unit) if depth and len(value) == 2 else []
        return [
            _numbers(item, pair[index] if pair else unit, (*path, index), depth + 1)
            for index, item in enumerate(value)
        ]
    if not (isinstance(value, str) and has_unit(value)) or pair_units(unit):
        return value
    try:
        number = read_number(value, unit)
    except InputError as error:
        raise InputError(error.problem, path) from None
    return int(number) if number.is_integer() and abs(number) < 1e15 else number
