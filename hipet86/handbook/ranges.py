"""The range of a handbook formula, in words, and the refusal of a size outside it."""

from math import inf

from hipet86.calc.crack.intensity import Range
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import exact, short
from hipet86.core.text import Text


def inequality(limits: Range) -> str:
    """Such as "0.2 ≦ a/W < 1"."""
    low = f"{short(limits.low)} ≦ " if limits.low else "0 < "
    high = f" {'<' if limits.open_end else '≦'} {short(limits.high)}" if limits.high < inf else ""
    return low + limits.name + high


def check_range(
    limits: Range, value: float, scale: float, symbol: str, path: KeyPath | None = None
) -> None:
    """Refuse a size `symbol` of `value` mm unless `value / scale` is within `limits`."""
    if limits.holds(value / scale):
        return
    in_mm = Range(symbol, limits.low * scale, limits.high * scale, limits.open_end)
    problem = Text(
        "{value} は式の適用範囲外です。範囲は {ratio}{sizes} です",
        "{value} is outside the formula's range, {ratio}{sizes}",
    )
    sizes = "" if limits == in_mm else f" ({inequality(in_mm)} mm)"
    raise InputError(
        problem.format(value=exact(value), ratio=inequality(limits), sizes=sizes), path or (symbol,)
    )
