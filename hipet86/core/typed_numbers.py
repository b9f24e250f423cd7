"""A number as it is typed: 3600, 3.6 m, 3*1200 or 1 ft + 3 in. It is parsed, never run as code.

text    = term, then any more after + or -; either every term has a unit or none has
term    = product, then perhaps a unit, and then perhaps more factors
product = factors, with * or / between
factor  = a number, pi, sqrt(...) or (...), perhaps signed, perhaps ^ a factor
"""

import math
import re
from collections.abc import Iterable

from hipet86.core.errors import InputError
from hipet86.core.numbers import parse_number
from hipet86.core.text import Text, Words, shorten
from hipet86.core.typed_units import UNIT, convert, plain_signs
from hipet86.core.units import FIELD_DIGITS, from_shown, replacement, show_number

_LONGEST = 120  # characters; it also bounds the depth of brackets
_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_CONSTANT = r"(?:pi|π)(?!\w)"
_NOT_A_NUMBER = Text('数値が必要です("{got}" は不可)', 'must be a number, not "{got}"')
_NO_VALUE = Text('"{got}" は有限の数値になりません', '"{got}" has no finite value')
_MIXED = Text(
    '"{got}": 単位はすべての項に付けるか、(1+2) m のように書きます',
    '"{got}": give every term its unit, or write it as (1+2) m',
)
_TWO_TEMPERATURES = Text('"{got}": 温度は足せません', '"{got}": temperatures cannot be added')


class NotANumber(InputError):
    """Text that is not even shaped like a number."""


class _Parser:
    def __init__(self, text: str) -> None:
        self._rest = text

    def _take(self, pattern: str) -> str:
        found = re.match(pattern, self._rest)
        self._rest = self._rest[found.end() :].lstrip() if found else self._rest
        return found[0] if found else ""

    def _need(self, pattern: str) -> str:
        if not (found := self._take(pattern)):
            raise SyntaxError
        return found

    def terms(self) -> list[tuple[float, str]]:
        """Each with its unit, if it has one."""
        terms: list[tuple[float, str]] = []
        while not terms or self._rest.startswith(("+", "-")):
            number = self._product(self._factor())
            unit = self._take(UNIT.pattern)
            terms.append((self._product(number), unit))
        self._need_end()
        return terms

    def _need_end(self) -> None:
        if self._rest:
            raise SyntaxError

    def _product(self, number: float) -> float:
        while sign := self._take(rf"[*/](?= ?(?:[-+(.0-9]|{_CONSTANT}|sqrt))"):
            number = number * self._factor() if sign == "*" else number / self._factor()
        return number

    def _factor(self) -> float:
        if sign := self._take(r"[+-](?! ?[+-])"):
            return -self._factor() if sign == "-" else self._factor()
        if self._take(_CONSTANT):
            number = math.pi
        elif opening := self._take(r"(?:sqrt ?)?\("):
            number = self._product(self._factor())
            while self._rest.startswith(("+", "-")):
                number += self._product(self._factor())
            self._need(r"\)")
            number = number if opening == "(" else math.sqrt(number)
        else:
            number = float(self._need(_NUMBER))
        return math.pow(number, self._factor()) if self._take(r"\^|\*\*") else number


def _terms(text: str) -> list[tuple[float, str]]:
    try:
        if len(text) > _LONGEST:
            raise SyntaxError
        return _Parser(plain_signs(text)).terms()
    except SyntaxError:
        raise NotANumber(_NOT_A_NUMBER.format(got=shorten(text, 28))) from None
    except (ArithmeticError, ValueError):
        raise InputError(_NO_VALUE.format(got=shorten(text, 28))) from None


def has_unit(text: str) -> bool:
    """Whether the text is shaped like a number with a unit."""
    try:
        return any(unit for _, unit in _terms(text))
    except InputError:
        return False


def read_number(text: str, unit: Words = "", shown: Iterable[float] = ()) -> float:
    """What the text stands for, in our `unit`. A bare number is in the current system's.

    One that reads as any of `shown` does is that number, so rounding for display changes nothing.
    """
    plain = parse_number(plain_signs(text))
    if plain is not None and not replacement(unit):
        return plain
    for number in shown if plain is not None else ():
        if float(show_number(number, unit, FIELD_DIGITS)) == plain:
            return float(number)
    terms, got = _terms(text), shorten(text, 28)
    if not any(typed for _, typed in terms):
        total = from_shown(sum(number for number, _ in terms), unit)
    elif not all(typed for _, typed in terms):
        raise InputError(_MIXED.format(got=got))
    elif unit == "°C" and len(terms) > 1:
        raise InputError(_TWO_TEMPERATURES.format(got=got))
    else:
        total = sum(convert(number, typed, unit) for number, typed in terms)
    if not math.isfinite(total):
        raise InputError(_NO_VALUE.format(got=got))
    # 3.6 m is 3600 and 68 °F is 20, not a rounding error beside them.
    return float(f"{round(total, 11) if unit == '°C' else total:.14g}")


def split_numbers(text: str) -> list[str]:
    """The entries of a typed list. Commas part them, and so does a space before a new number."""
    gap = r" ?[,、;] ?|(?<![-+*/^(]) (?=[-+]?[(.0-9])(?!1/[°K])"
    return re.split(gap, plain_signs(text).strip(", "))
