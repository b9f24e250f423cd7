"""Numbers as people read and type them."""

import re
import unicodedata
from math import floor, log10
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
# What a Japanese input method gives for the minus and full-stop keys.
_IME_SIGNS = str.maketrans("ー−‐。", "---.")
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def _tidy(text: str) -> str:
    return re.sub(r"e\+?(-?)0*(?=\d)", r"e\1", text)


def short(value: float, digits: int = 5) -> str:
    """Rounded for reading: 90.784, 206000, 2.07e7."""
    rounded = float(f"{value:.{digits}g}") + 0.0
    return _tidy(f"{rounded:.{max(digits, 6)}g}")


def compact(value: float) -> str:
    """As `short`, with an exponent from 1e5 up, as lives are quoted."""
    return _tidy(f"{value:.5g}")


def exact(value: float) -> str:
    """The shortest text that reads back as the same number."""
    brief = short(value, 6)
    return brief if float(brief) == value else _tidy(repr(float(value))).removesuffix(".0")


def column_text(values: Array) -> list[str]:
    """A table's column in one format: the same decimals all the way down, or all with exponents.

    The largest number has five figures. Unless the column passes through zero, the smallest has
    at least three. Counts and sample numbers keep all their digits. A dash stands for none.
    """
    return ["-" if text == "nan" else text for text in _in_one_format(values)]


def _in_one_format(values: Array) -> list[str]:
    finite = values[np.isfinite(values)]
    sizes = np.abs(finite)
    largest = float(sizes.max(initial=0))
    if largest < 1e10 and not (finite % 0.5).any():
        return _fixed(values, 1)
    decimals = 4 - floor(log10(largest))
    real = finite[sizes > 1e-12 * largest]  # the rest is rounding error
    if real.min() > 0 or real.max() < 0:
        decimals = max(decimals, 2 - floor(log10(np.abs(real).min())))
    if decimals <= 6 and largest < 10.0 ** (9 - max(decimals, 0)):
        return _fixed(values, max(decimals, 0))
    return [f"{value + 0.0:.4e}" for value in values.tolist()]


def _fixed(values: Array, decimals: int) -> list[str]:
    """With fewer decimals if every number would end in 0."""
    rounded = values.round(decimals) + 0.0
    while decimals and np.array_equal(rounded.round(decimals - 1), rounded, equal_nan=True):
        decimals -= 1
    return [f"{value:.{decimals}f}" for value in rounded.tolist()]


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_RAISED)


def half_width(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_IME_SIGNS).strip()


def parse_number(text: str) -> float | None:
    """The number in `text`, full-width digits included; None if it is not one."""
    plain = half_width(text)
    return float(plain) if _NUMBER.fullmatch(plain) else None
