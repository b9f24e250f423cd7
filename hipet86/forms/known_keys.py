"""Find what a case uses beyond a given list of keys."""

from collections.abc import Iterator

from hipet86.forms.case import Model

_ALWAYS = ("format", "program", "title")


def first_unknown(case: Model, known: str) -> str | None:
    """The first key that is off its default and not among the `known`, which spaces separate.

    "span.section" allows all within that table. "load.type=point" allows that one word.
    """
    return next(_unknown(case, "", {*known.split(), *_ALWAYS}), None)


def _unknown(table: Model, prefix: str, known: set[str]) -> Iterator[str]:
    for name, field in type(table).model_fields.items():
        key, value = prefix + (field.alias or name), getattr(table, name)
        word = f"{key}={value}" if isinstance(value, str) else key
        if key in known or word in known or value is None:
            continue
        if not field.is_required() and _same(value, field.default):
            continue
        if any(other.startswith(key + ".") for other in known):
            for item in value if isinstance(value, tuple) else (value,):
                yield from _unknown(item, key + ".", known) if isinstance(item, Model) else [key]
        else:
            yield f'{key} = "{value}"' if isinstance(value, str) else key


def _same(value: object, default: object) -> bool:
    return isinstance(value, Model | tuple | str | float | int) and value == default
