"""The working behind a result: pages that show how it was reached, a step at a time."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Notes, Page
from hipet86.drawing.scene import Colour
from hipet86.forms.case import Model
from hipet86.forms.known_keys import first_unknown

WORKING = Text("計算過程", "Working")
_FUNCTIONS = ("sec", "sin", "cos", "tan")


class WorkedStep(NamedTuple):
    page: Callable[[], Page]  # drawn only when it is looked at
    sections: tuple[str, ...]  # of the BASIC listing, which do this step


Working: TypeAlias = Sequence[WorkedStep]


def not_shown(reason: Words) -> InputError:
    return InputError(Text("計算過程は表示できません: ", "The working cannot be shown: ") + reason)


def require_known(case: Model, known: str) -> None:
    """Refuse a case with any key but the `known`, since the steps might not be those taken."""
    if key := first_unknown(case, known):
        raise not_shown(Text("{key} には未対応です", "it does not cover {key}").format(key=key))


def remark(*lines: Words) -> Notes:
    return Notes(lines, Colour.CYAN)


def outcome(*lines: Words) -> Notes:
    return Notes(lines, Colour.YELLOW)


def with_numbers(formula: str, values: Mapping[str, float]) -> str:
    """The formula with each symbol's value written in: "2a/W" becomes "2×10/60"."""
    names = sorted([*values, *_FUNCTIONS], key=len, reverse=True)
    tokens = re.findall("|".join([*map(re.escape, names), r"\d+\.?\d*", "."]), formula)
    text, before = "", ""
    for token in tokens:
        if token in values:
            number = short(values[token]).replace("inf", "∞")
            if before in values or before[-1:] in set("0123456789)]π²³⁴⁵¹"):
                is_angle = re.search(r"(sin|cos|tan)[²³⁴]$", text)
                text += f"({number})" if is_angle else "×" + _enclosed(number)
            else:
                text += f"({number})" if before in _FUNCTIONS else _enclosed(number)
        else:
            follows = before in values and (token in "([√" or token in _FUNCTIONS)
            text += "×" * follows + token
        before = token
    return text


def _enclosed(number: str) -> str:
    return f"({number})" if number.startswith("-") or "e" in number else number
