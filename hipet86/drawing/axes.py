"""Round limits and ticks for an axis."""

import math
from dataclasses import dataclass

import numpy as np

from hipet86.core.numbers import Array, power_of_ten, short
from hipet86.core.text import Text, Words, join
from hipet86.drawing.page import Axis


@dataclass(frozen=True)
class Scale:
    """`low`, `high` and the ticks are logarithms on a log axis."""

    axis: Axis
    low: float
    high: float
    ticks: list[tuple[float, str]]
    minor: list[float]
    exponent: int = 0  # taken out of the tick labels

    def share(self, values: Array) -> Array:
        """How far along the axis, from 0 to 1."""
        share = (values - self.low) / (self.high - self.low)
        return 1 - share if self.axis.flipped else share

    @property
    def title(self) -> Text:
        factor = f"×{power_of_ten(self.exponent)}" if self.exponent else ""
        parts: list[Words] = [part for part in (factor, self.axis.unit) if part]
        return join("", [self.axis.label, " (" + join(" ", parts) + ")" if parts else ""])


def straightened(axis: Axis, values: Array) -> Array:
    """Values in the axis's own measure; NaN where they cannot be shown."""
    values = np.asarray(values, dtype=float)
    if axis.log:
        return np.log10(np.where(np.isfinite(values) & (values > 0), values, np.nan))
    return np.where(np.isfinite(values), values, np.nan)


def fit_scale(axis: Axis, values: Array, most_ticks: float) -> Scale:
    """`values` are already straightened."""
    values = values[~np.isnan(values)]
    low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
    measure = math.log10 if axis.log else float
    low = low if axis.low is None else measure(axis.low)
    high = high if axis.high is None else measure(axis.high)
    if high - low <= 1e-9 * max(abs(low), abs(high), 1e-280):
        margin = 0.5 if axis.log else abs(low) / 2 or 1.0
        low, high = low - margin * (axis.low is None), low + margin
    if axis.ticks is not None:
        ticks = [(measure(at), text) for at, text in axis.ticks if low <= measure(at) <= high]
        return Scale(axis, low, high, ticks, [])
    return (_decades if axis.log else _linear)(axis, low, high, max(most_ticks, 2.0))


def _round_out(axis: Axis, low: float, high: float, step: float) -> tuple[float, float]:
    # The slack keeps a value that is a hair past a tick from costing a whole extra step.
    return (
        math.floor(low / step + 1e-6) * step if axis.low is None else low,
        math.ceil(high / step - 1e-6) * step if axis.high is None else high,
    )


def _multiples(step: float, low: float, high: float) -> list[float]:
    return [
        i * step for i in range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)
    ]


def _linear(axis: Axis, low: float, high: float, most_ticks: float) -> Scale:
    rough = (high - low) / most_ticks
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(m * decade for m in (1, 2, 5, 10) if m * decade >= rough * (1 - 1e-9))
    low, high = _round_out(axis, low, high, step)
    reach = max(abs(low), abs(high))
    plain = reach < 1e5 and (step >= 1e-3 or reach >= 0.1)
    exponent = 0 if plain else 3 * math.floor(math.log10(reach) / 3 + 1e-9)
    ticks = [(at, short(at / 10.0**exponent, 10)) for at in _multiples(step, low, high)]
    return Scale(axis, low, high, ticks, [], exponent)


def _decades(axis: Axis, low: float, high: float, most_ticks: float) -> Scale:
    low, high = _round_out(axis, low, high, 1)
    decades = high - low
    exponents = range(math.floor(low), math.ceil(high) + 1)

    def inside(factors: range | tuple[int, ...]) -> list[float]:
        places = (e + math.log10(factor) for e in exponents for factor in factors)
        return [at for at in places if low - 1e-9 <= at <= high + 1e-9]

    if low >= -3 and high <= 4 and decades <= most_ticks:
        labelled = inside((1, 2, 5) if 3 * decades <= most_ticks else (1,))
        ticks = [(at, short(10**at, 1)) for at in labelled]
    else:
        stride = math.ceil(decades / most_ticks)
        ticks = [(at, power_of_ten(round(at))) for at in _multiples(stride, low, high)]
    minor = inside(range(1, 10)) if decades <= most_ticks else _multiples(1, low, high)
    return Scale(axis, low, high, ticks, minor)
