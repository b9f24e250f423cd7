"""Keys and code words in other letter case, or full width, as the declared ones."""

from collections.abc import Iterable, Mapping
from typing import Any

from hipet86.core.numbers import half_width
from hipet86.forms.case import Model
from hipet86.forms.fields import Spec, specs, tag_of


def declared(word: Any, names: Iterable[str]) -> Any:
    """The one name that `word` can mean; or else the word, as with d where there is also a D."""
    names = list(names)
    if not isinstance(word, str) or word in names:
        return word
    if (plain := half_width(word)) in names:
        return plain
    alike = [name for name in names if half_width(name).lower() == plain.lower()]
    return alike[0] if len(alike) == 1 else word


def respelled(model: type[Model], table: Mapping[str, Any]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for given, value in table.items():
        key = declared(given, specs(model))
        key = given if key in found or (key != given and key in table) else key
        found[key] = _value(specs(model)[key], value) if key in specs(model) else value
    return found


def _value(spec: Spec, value: Any) -> Any:
    if spec.kind in ("choice", "tag"):
        return declared(value, spec.about.choices or [spec.about.offer])
    if spec.kind != "table":
        return value
    if isinstance(value, list | tuple):
        return [_table(spec, item) for item in value]
    return _table(spec, value)


def _table(spec: Spec, table: Any) -> Any:
    if not isinstance(table, Mapping):
        return table
    kinds = {tag: model for model in spec.models if (tag := tag_of(model))}
    keys, words = {key for key, _ in kinds}, [word for _, word in kinds]
    tags = ((declared(key, keys), declared(value, words)) for key, value in table.items())
    known = (kinds[tag] for tag in tags if isinstance(tag[1], str) and tag in kinds)
    return respelled(next(known, spec.models[0]), table)
