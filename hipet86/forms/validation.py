"""From plain data to a Case, with one clear message if that fails."""

from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from hipet86.core.errors import InputError, KeyPath, suggestion
from hipet86.core.numbers import exact
from hipet86.core.text import Text, shorten
from hipet86.core.units import replacement
from hipet86.forms.case import TINIEST, Model
from hipet86.forms.fields import Spec, specs, tag_of, value_at
from hipet86.forms.spelling import respelled
from hipet86.forms.units import in_our_units, unit_at

CaseT = TypeVar("CaseT", bound=Model)

MISSING = Text("値が必要です", "a value is required")
_NUMBER = Text("数値が必要です({got} は不可)", "must be a number, not {got}")
_TABLE = Text("表が必要です({got} は不可)", "must be a table of keys, not {got}")
_MESSAGES = {
    "missing": MISSING,
    "float_type": _NUMBER,
    "float_parsing": _NUMBER,
    "finite_number": Text("有限の数値が必要です({got} は不可)", "must be finite, not {got}"),
    "int_type": Text("整数が必要です({got} は不可)", "must be a whole number, not {got}"),
    "bool_type": Text("true か false が必要です({got} は不可)", "must be true or false, not {got}"),
    "string_type": Text("文字列が必要です({got} は不可)", "must be text in quotes, not {got}"),
    "tuple_type": Text("リストが必要です({got} は不可)", "must be a list, not {got}"),
    "model_type": _TABLE,
    "dict_type": _TABLE,
    "model_attributes_type": _TABLE,
    "greater_than": Text(
        "{gt} より大きい値が必要です({got} は不可)", "must be greater than {gt}, not {got}"
    ),
    "greater_than_equal": Text(
        "{ge} 以上の値が必要です({got} は不可)", "must be at least {ge}, not {got}"
    ),
    "less_than": Text("{lt} 未満の値が必要です({got} は不可)", "must be less than {lt}, not {got}"),
    "less_than_equal": Text(
        "{le} 以下の値が必要です({got} は不可)", "must be at most {le}, not {got}"
    ),
    "string_too_short": MISSING,
    "too_short": Text("{min_length} 個以上必要です", "needs {min_length} or more entries"),
    "too_long": Text("{max_length} 個までです", "may have at most {max_length} entries"),
    "string_too_long": Text(
        "{max_length} 文字までです", "may have at most {max_length} characters"
    ),
}
_UNKNOWN_KEY = Text("不明なキーです。", "unknown key; ")
_UNKNOWN_VALUE = Text("{got} は使えません。", "{got} is not known; ")


def validate(model: type[CaseT], data: Mapping[str, Any], *, unfinished: bool = False) -> CaseT:
    """With `unfinished`, tables need not yet agree with one another."""
    for key, most in _longest(model).items():  # at once, before any entry is looked at
        if isinstance(given := data.get(key), list | tuple) and len(given) > most:
            raise InputError(_MESSAGES["too_long"].format(max_length=most), (key,))
    context = "unfinished" if unfinished else None
    with suppress(ValidationError):
        return model.model_validate(data, context=context)
    data = in_our_units(model, respelled(model, data))
    try:
        return model.model_validate(data, context=context)
    except ValidationError as error:
        raise _explained(model, data, error)[0] from None


@cache
def _longest(model: type[Model]) -> dict[str, int]:
    marks = ((key, mark) for key, info in model.model_fields.items() for mark in info.metadata)
    return {key: mark.max_length for key, mark in marks if hasattr(mark, "max_length")}


def problems(model: type[Model], data: Mapping[str, Any]) -> list[InputError]:
    try:
        model.model_validate(data)
    except ValidationError as error:
        return _explained(model, data, error)
    return []


def _explained(
    model: type[Model], data: Mapping[str, Any], error: ValidationError
) -> list[InputError]:
    # A mistyped key also makes its field missing; the key is the thing to mend.
    details = sorted(error.errors(), key=lambda detail: detail["type"] != "extra_forbidden")
    return [_explain(model, data, detail) for detail in details[:50]]


def _locate(
    model: type[Model], data: Mapping[str, Any], location: KeyPath
) -> tuple[KeyPath, type[Model], Spec | None]:
    """The path without pydantic's union tags, the model that it ends in, and its last field."""
    path: KeyPath = ()
    spec, tag_next = None, False
    for step in location:
        if isinstance(step, int):
            path += (step,)
        elif tag_next or (spec and not spec.models):
            tag_next = False
        else:
            model = spec.model_for(value_at(data, path)) if spec else model
            spec = specs(model).get(step)
            path += (step,)
            tag_next = spec is not None and len(spec.models) > 1
    return path, model, spec


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return exact(value)
    if isinstance(value, int) and value.bit_length() > 200:
        return "> 1e60"
    return shorten(f'"{value}"' if isinstance(value, str) else str(value), 30)


def _explain(case_type: type[Model], data: Mapping[str, Any], detail: ErrorDetails) -> InputError:
    path, model, spec = _locate(case_type, data, detail["loc"])
    kind, context, got = detail["type"], detail.get("ctx", {}), detail["input"]
    if isinstance(cause := context.get("error"), InputError):
        return InputError(cause.problem, path + cause.path)
    if kind == "extra_forbidden":
        return InputError(_UNKNOWN_KEY + suggestion(str(path[-1]), specs(model)), path)
    if spec and kind.startswith("union_tag"):
        return _unknown_kind(spec, got, path)
    if spec and kind == "literal_error":
        names = spec.about.choices or [spec.about.offer]
        return InputError(
            _UNKNOWN_VALUE.format(got=_shown(got)) + suggestion(str(got), names), path
        )
    if context.get("ge") == TINIEST and got <= 0:
        kind, context = "greater_than", {"gt": 0}
    if kind not in _MESSAGES:
        return InputError(Text("値が正しくありません: ", "") + detail["msg"], path)
    shown = {name: _shown(value) for name, value in {**context, "got": got}.items()}
    if kind.startswith(("greater", "less")) and replacement(unit := unit_at(case_type, data, path)):
        # Amid other units, a bare number would mislead. The screen restates a named one.
        shown = {name: f"{text} {unit}" for name, text in shown.items()}
    return InputError(_MESSAGES[kind].format(**shown), path)


def _unknown_kind(spec: Spec, table: Any, path: KeyPath) -> InputError:
    tags = [tag for model in spec.models if (tag := tag_of(model))]
    key, names = tags[0][0], [name for _, name in tags]
    if (got := value_at(table, (key,))) is not None:
        problem = _UNKNOWN_VALUE.format(got=_shown(got)) + suggestion(str(got), names)
        return InputError(problem, (*path, key))
    known = {name: None for model in spec.models for name in specs(model)}
    for stray in table if isinstance(table, Mapping) else ():
        if stray not in known:
            return InputError(_UNKNOWN_KEY + suggestion(str(stray), known), (*path, str(stray)))
    return InputError(MISSING + Text("。", "; ") + suggestion("", names), (*path, key))
