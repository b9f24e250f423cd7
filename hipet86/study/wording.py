"""Inputs and values in words, in the units on show."""

from typing import Any

from hipet86.core.text import Words
from hipet86.core.units import show_measure
from hipet86.forms.result import Value
from hipet86.study.inputs import Input


def input_words(one: Input, value: Any) -> Words:
    if value is None:
        return "-"
    return show_measure(value, one.unit, 6) if one.is_number else one.spec.show(value)


def value_words(value: Value | None, digits: int = 4) -> Words:
    if value is None:
        return "-"
    if isinstance(value.value, int | float):
        return show_measure(value.value, value.quantity.kind, digits)
    return value.shown
