"""The notches through which an input is turned: round numbers, 4 to 10 % apart."""

from math import ceil, floor, log10

from hipet86.forms.case import LARGEST, Case
from hipet86.study.inputs import Input, inputs_of

_FINE = 10  # fine notches to a coarse one


def round_step(size: float) -> float:
    """0.1 from 1, 0.2 from 2 and 0.5 from 5, in every decade."""
    decade = 10.0 ** floor(log10(size))
    return decade * (0.1 if size < 2 * decade else 0.2 if size < 5 * decade else 0.5)


def scale_of(case: Case, one: Input) -> float:
    """A size typical of the input. One that is 0 borrows it from its range or from its like."""
    if one.value:
        return abs(float(one.value))
    limits = one.spec.limits.values()
    if limits and max(map(abs, limits)) < LARGEST and max(limits) - min(limits) <= 10:
        return (max(limits) - min(limits)) / 2 or 1.0
    alike = [other for other in inputs_of(case) if other.is_number and other.value]
    namesakes = [other for other in alike if other.path[-1] == one.path[-1]]
    sizes = [
        abs(other.value) for other in namesakes or alike if one.unit and other.unit == one.unit
    ]
    return float(min(sizes, default=10.0 if one.unit else 1.0))


def next_notch(one: Input, scale: float, direction: int, fine: bool = False) -> float:
    """A size goes by ratios and never reaches 0. Any other number can pass through 0."""
    value = float(one.value or 0)
    size = abs(value) * (1 + 1e-9 * direction * (1 if value > 0 else -1))
    step = round_step(size if one.is_size and size else max(size, scale * (1 + 1e-9)))
    step /= _FINE if fine else 1
    if one.spec.kind == "integer":
        step = max(round(step), 1)
    notches = value / step + 1e-6 * direction
    return float(f"{(ceil(notches) if direction > 0 else floor(notches)) * step:.12g}")
