"""The systems of units in which numbers are shown. Inside, everything is in our own units."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import sqrt
from typing import Literal, NamedTuple, TypeAlias, TypeVar

from hipet86.core.numbers import Array, short
from hipet86.core.text import Words

System: TypeAlias = Literal["si", "kgf", "us"]
SYSTEMS: tuple[System, ...] = ("si", "kgf", "us")
Numbers = TypeVar("Numbers", float, Array)

FIELD_DIGITS = 6  # of a converted number in a field or an echo
DEGREES_APART = "Δ°C"  # a difference of temperature, which converts without the offset


class AsGiven(str):
    """A unit that the case itself chose, such as a growth law's. No system replaces it."""


class Shown(NamedTuple):
    """A unit on show: `size` of our units make one, and it reads `zero` where ours reads 0."""

    name: str
    size: float = 1.0
    zero: float = 0.0


_KGF, _INCH, _POUND = 9.80665, 25.4, 0.45359237  # N, mm and kg, all by definition
_LBF = _POUND * _KGF
_KSI = 1000 * _LBF / _INCH**2

# Our unit, then what kgf and us show for it. None leaves it as it is.
CONVERTED: dict[str, tuple[Shown | None, Shown | None]] = {
    "mm": (None, Shown("in", _INCH)),
    "mm²": (None, Shown("in²", _INCH**2)),
    "mm³": (None, Shown("in³", _INCH**3)),
    "mm⁴": (None, Shown("in⁴", _INCH**4)),
    "N": (Shown("kgf", _KGF), Shown("lbf", _LBF)),
    "N/mm": (Shown("kgf/mm", _KGF), Shown("lbf/in", _LBF / _INCH)),
    "mm/N": (Shown("mm/kgf", 1 / _KGF), Shown("in/lbf", _INCH / _LBF)),
    "N/mm²": (Shown("kgf/mm²", _KGF), Shown("lbf/in²", _LBF / _INCH**2)),
    "N/rad": (Shown("kgf/rad", _KGF), Shown("lbf/rad", _LBF)),
    "N·mm": (Shown("kgf·mm", _KGF), Shown("lbf·in", _LBF * _INCH)),
    "N·mm²": (Shown("kgf·mm²", _KGF), Shown("lbf·in²", _LBF * _INCH**2)),
    "N·mm/mm": (Shown("kgf·mm/mm", _KGF), Shown("lbf·in/in", _LBF)),
    "N·mm/rad": (Shown("kgf·mm/rad", _KGF), Shown("lbf·in/rad", _LBF * _INCH)),
    "MPa": (Shown("kgf/mm²", _KGF), Shown("ksi", _KSI)),
    "MPa²": (Shown("kgf²/mm⁴", _KGF**2), Shown("ksi²", _KSI**2)),
    "MPa√m": (Shown("kgf/mm^1.5", _KGF * sqrt(1e-3)), Shown("ksi√in", _KSI * sqrt(_INCH / 1000))),
    "m/cycle": (Shown("mm/cycle", 1e-3), Shown("in/cycle", _INCH / 1000)),
    "cycle/mm": (None, Shown("cycle/in", 1 / _INCH)),
    "kg/m³": (None, Shown("lb/in³", _POUND / (_INCH / 1000) ** 3)),
    "°C": (None, Shown("°F", 1 / 1.8, 32.0)),
    DEGREES_APART: (None, Shown("°F", 1 / 1.8)),
    "1/°C": (None, Shown("1/°F", 1.8)),
}
THE_SAME_IN_ALL = {"", "-", "%", "rad", "°", "s", "Hz", "log10", "10⁻⁶/°C"}

_current: ContextVar[System] = ContextVar("system", default="si")


def current_system() -> System:
    return _current.get()


@contextmanager
def showing(system: System) -> Iterator[None]:
    """Show numbers, and read bare ones from the screen, in `system`."""
    token = _current.set(system)
    try:
        yield
    finally:
        _current.reset(token)


def replacement(unit: Words) -> Shown | None:
    """What the current system shows in place of one of our units; None if it stays."""
    system = _current.get()
    if system == "si" or type(unit) is not str or unit not in CONVERTED:
        return None
    return CONVERTED[unit][system == "us"]


def unit_named(name: str, unit: str) -> str:
    """°C is a difference in any field or quantity whose name begins with dT."""
    return DEGREES_APART if unit == "°C" and name.startswith(("dT", "delta_T", "ΔT")) else unit


def pair_units(unit: Words) -> list[str]:
    """The two units in "[mm, MPa]"; nothing for any other."""
    if not (isinstance(unit, str) and unit.startswith("[")):
        return []
    return [type(unit)("" if part == "-" else part) for part in unit[1:-1].split(", ")]


def shown_unit(unit: Words) -> Words:
    if parts := pair_units(unit):
        return "[" + ", ".join(str(shown_unit(part)) or "-" for part in parts) + "]"
    if other := replacement(unit):
        return other.name
    return "°C" if unit == DEGREES_APART else unit


def to_shown(value: Numbers, unit: Words) -> Numbers:
    other = replacement(unit)
    return value / other.size + other.zero if other else value


def from_shown(value: Numbers, unit: Words) -> Numbers:
    other = replacement(unit)
    return (value - other.zero) * other.size if other else value


def show_number(value: float, unit: Words, digits: int = 5) -> str:
    """A number in our `unit`, as the current system shows it. It belongs with `shown_unit`."""
    return short(to_shown(value, unit), digits)


def show_measure(value: float, unit: Words, digits: int = 5) -> Words:
    """The number and its unit together: "12 kgf/mm²"."""
    number = show_number(value, unit, digits)
    return number + " " + shown_unit(unit) if unit else number
