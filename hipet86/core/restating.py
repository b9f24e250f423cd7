"""Words that hold numbers, restated in the current system of units.

A number changes only together with its unit. Where other numbers in a sentence may share that
unit without saying so, the sentence stays as it is and gains the equivalents in brackets.
"""

import re
from collections.abc import Sequence
from typing import Self

from hipet86.core.numbers import short
from hipet86.core.text import Text, Words, say
from hipet86.core.units import (
    CONVERTED,
    DEGREES_APART,
    current_system,
    replacement,
    show_number,
    shown_unit,
)

NUMBER = r"(?<![A-Za-z0-9_.^/-])-?\d+(?:\.\d+)?(?:e[+-]?\d+)?(?!\d|[.,]\d|e[+-]?\d)"
_NAMES = "|".join(map(re.escape, sorted(CONVERTED, key=len, reverse=True)))
UNIT = rf"(?:{_NAMES})(?![A-Za-z0-9_/^·√*²³⁴])"
_ORDINAL = r"(?<!span )(?<!スパン )(?<!\d,)"
_MEASURE = re.compile(
    rf"{_ORDINAL}({NUMBER}(?:(?: to | and | から | と | ?〜 ?|→){NUMBER})*) ({UNIT})(?! \[)"
)
# A lone N is a life, and never the newton.
_LONE_UNIT = re.compile(rf"(?<![A-Za-z0-9_/·√])(?!N(?![/·])){UNIT}")
_IN_BRACKETS = re.compile(rf"(?<=\(){UNIT}(?=\))")
_PURE_NUMBER = re.compile(
    rf"{NUMBER}[A-Za-z]|{NUMBER} ?(?:%|rad\b|(?!is\b|as\b|was\b|has\b)[a-z]+s\b)"
    rf"|(?:\b(?:span|line|point|block|margin of|factor of|R =|Kt =|N =)|[/×±]) ?{NUMBER}"
    rf'|\[\d+\]|"[^"]*"|(?<![\d.])0(?![\d.])'
)
_A_DIFFERENCE = re.compile(r"dT|ΔT|differ|\brise|\bby\b|apart|hotter|colder|warmer|cooler")
_UNCONVERTED = Text("(単位のない数値は換算していません)", " (bare numbers here are not converted)")


class Measured(str):
    """Numbers as text, which keep their digits and unit so that any system can show them."""

    numbers: Sequence[float]
    unit: Words
    digits: int

    def __new__(cls, *numbers: float, unit: Words, digits: int = 5) -> Self:
        text = super().__new__(cls, "-".join(short(number, digits) for number in numbers))
        text.numbers, text.unit, text.digits = numbers, unit, digits
        return text

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (self[:],)


def figures_in(number: str) -> int:
    return len(re.sub(r"e.*|\D", "", number).strip("0"))


def converted_numbers(text: str, unit: Words, least_digits: int = 4) -> str:
    """Every number in the text is in `unit`. Each keeps about as many figures as it had."""

    def one(found: re.Match[str]) -> str:
        return show_number(float(found[0]), unit, min(max(figures_in(found[0]), least_digits), 6))

    return re.sub(NUMBER, one, text) if replacement(unit) else text


def _has_bare_number(text: str) -> bool:
    return bool(re.search(NUMBER, _PURE_NUMBER.sub("", _MEASURE.sub("", text))))


def _with_measures(text: str, beside: bool, degrees: str, least_digits: int) -> str:
    def one(found: re.Match[str]) -> str:
        unit = degrees if found[2] == "°C" else found[2]
        if not replacement(unit):
            return found[0]
        digits = max(least_digits, 4) if unit == "°C" else least_digits  # 600 °C is 1112 °F
        other = f"{converted_numbers(found[1], unit, digits)} {shown_unit(unit)}"
        return f"{found[0]} [{other}]" if beside else other

    return _MEASURE.sub(one, text)


def restated(words: Words, least_digits: int = 3) -> Words:
    if current_system() == "si":
        return words
    if isinstance(words, Measured):
        return "-".join(show_number(n, words.unit, words.digits) for n in words.numbers)
    english = say(words, "en")
    beside = _has_bare_number(english) or bool(_LONE_UNIT.search(_MEASURE.sub("", english)))
    degrees = "" if _A_DIFFERENCE.search(english) else "°C"  # in doubt, it is left alone
    if re.search(rf"(?:dT|ΔT) ?= ?{NUMBER} °C", english) and english.count("°C") == 1:
        degrees = DEGREES_APART
    if isinstance(words, str):
        return _with_measures(words, beside, degrees, least_digits)
    # Japanese may leave out a unit that English gives.
    fewer = len(_MEASURE.findall(words.ja)) < len(_MEASURE.findall(english))
    return Text(
        _with_measures(words.ja, beside or fewer, degrees, least_digits),
        _with_measures(english, beside, degrees, least_digits),
    )


def restated_message(words: Words, least_digits: int = 3) -> Text:
    """A warning or an error. It says so if a number that it leaves bare is not in this system."""
    bare = current_system() != "si" and _has_bare_number(say(words, "en"))
    return Text("", "") + restated(words, least_digits) + (_UNCONVERTED if bare else "")


def unit_in_brackets(words: Words) -> str:
    """The unit of a heading such as "a (mm)", if the current system replaces it."""
    found = _IN_BRACKETS.search(say(words, "en"))
    return found[0] if found and replacement(found[0]) else ""


def _renamed(words: Words, names: re.Pattern[str]) -> Words:
    def renamed(text: str) -> str:
        return names.sub(lambda found: str(shown_unit(found[0])), text)

    return renamed(words) if isinstance(words, str) else Text(renamed(words.ja), renamed(words.en))


def restated_heading(words: Words) -> Words:
    """For numbers that are converted too: "a (mm)" becomes "a (in)"."""
    return restated(_renamed(words, _IN_BRACKETS), 4) if current_system() != "si" else words


def restated_note(words: Words) -> Words:
    """For a field that is converted: "nominal, in MPa" becomes "nominal, in ksi"."""
    if _MEASURE.search(say(words, "en")) or _has_bare_number(say(words, "en")):
        return restated_message(words)
    return _renamed(words, _LONE_UNIT)
