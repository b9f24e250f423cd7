"""What vary, sweep and seek share: NAME=VALUE on the command line."""

from typing import Any

from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.core.typed_numbers import read_number
from hipet86.study.inputs import Input


def name_and_text(argument: str) -> tuple[str, str]:
    name, sign, text = argument.partition("=")
    if not (name and sign and text):
        raise InputError(Text("名前=値 の形で書きます", "write it as NAME=VALUE"), source=argument)
    return name.strip(), text.strip()


def typed_value(one: Input, text: str) -> Any:
    if one.is_number:
        with InputError.within(one.name):
            return read_number(text, one.unit)
    return {"true": True, "false": False}.get(text.lower(), text)
