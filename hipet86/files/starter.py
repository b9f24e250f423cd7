"""A commented starter case, written from the declarations of its fields."""

from collections.abc import Iterator, Mapping
from typing import Any

import tomli_w

from hipet86.core.text import Lang, Text, Words, join, pad, say, wrap
from hipet86.forms.case import Model
from hipet86.forms.fields import Spec, offered, specs, tag_of
from hipet86.programs.menu import Entry

_KINDS = Text("種類とキー:", "Kinds and their keys:")


def starter_text(entry: Entry, lang: Lang, draft: Mapping[str, Any] | None = None) -> str:
    """Of the program's own starter case, or of `draft`."""
    about = wrap(say(entry.title + "\n" + entry.program.method, lang), 96)
    lines = _table(entry.program.case_type, draft or entry.starter(), "", lang)
    return "\n".join([*(f"# {line}" for line in about), "", *lines, ""])


def _toml(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_toml, value))}]"
    return tomli_w.dumps({"v": value}).removeprefix("v = ").strip()


def _meaning(spec: Spec, lang: Lang) -> str:
    about = spec.about
    parts: list[Words] = [
        about.label,
        about.unit,
        spec.range,
        " | ".join(about.choices),
        about.note,
    ]
    return say(join("; ", [part for part in parts if part]), lang).strip()


def _table(model: type[Model], table: Mapping[str, Any], prefix: str, lang: Lang) -> Iterator[str]:
    """Keys that the case does not use are there too, commented out."""
    for key, spec in specs(model).items():
        if spec.kind == "table":
            continue
        value = table.get(key, spec.default)
        line = f"{'' if key in table else '# '}{key} = {'' if value is None else _toml(value)}"
        plain = spec.kind == "tag" or key in ("format", "program")
        yield line if plain else f"{pad(line, 26)}  # {_meaning(spec, lang)}"
    listed: set[tuple[type[Model], ...]] = set()
    for key, spec in specs(model).items():
        if spec.kind == "table":
            yield from ("", f"# {_meaning(spec, lang)}")
            if len(spec.models) > 1 and spec.models not in listed:
                listed.add(spec.models)
                yield from _kinds(spec, lang)
            yield from _subtables(spec, table.get(key), prefix + key, lang)


def _kinds(spec: Spec, lang: Lang) -> Iterator[str]:
    yield f"# {say(_KINDS, lang)}"
    for model in spec.models:
        if tag := tag_of(model):
            keys = ", ".join(key for key in specs(model) if key != tag[0])
            yield f'#   {tag[0]} = "{tag[1]}"  {keys}'.rstrip()


def _subtables(spec: Spec, given: Any, name: str, lang: Lang) -> Iterator[str]:
    heading = f"[[{name}]]" if spec.many else f"[{name}]"
    if given in (None, []):
        lines = _table(spec.models[0], offered(spec.models[0]), f"{name}.", lang)
        yield from (line if line[:1] in "#" else f"# {line}" for line in (heading, *lines))
        return
    for table in given if spec.many else [given]:
        yield heading
        yield from _table(spec.model_for(table), table, f"{name}.", lang)
