"""Units as people type them. The spelling is taken apart here, and Pint knows each name."""

import re
from functools import cache
from typing import Any

from hipet86.core.errors import InputError
from hipet86.core.numbers import half_width
from hipet86.core.text import Text, Words, say, shorten
from hipet86.core.units import DEGREES_APART, shown_unit

_NAME = r"(?:°?[^\W\d_]+(?:_[^\W\d_]+)*|[°%\"'])"
_POWER = r"(?:(?:\^|\*\*) ?(?:\(-?\d/[1-9]\)|-?\d(?:\.\d+)?)|\d)(?![\d.])"
_FACTOR = rf"√?{_NAME}(?:{_POWER})?"
UNIT = re.compile(rf"(?:1?/ ?)?{_FACTOR}(?:(?: ?[*/·] ?|[ .-]|(?=√)){_FACTOR})*")

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_SIGNS = str.maketrans("×÷・⋅∙”″’′", "*/···\"\"''")
# Spellings of the drawing office that Pint lacks, or takes for something else.
_MEANT = {
    **{f + arm: f"{f}*{arm}" for f in ("N", "kN", "kgf", "tf") for arm in ("m", "cm", "mm")},
    **{
        spelling: name
        for name in ("MPa", "GPa", "kPa", "kN", "kgf", "ksi", "psi", "lbf")
        for spelling in (name.lower(), name.upper(), name.capitalize())
    },
    **dict.fromkeys(("cycle", "cycles", "回"), "load_cycle"),
    **dict.fromkeys(("με", "microstrain"), "ppm"),
    "°C": "degC",
    "C": "degC",
    "°F": "degF",
    "F": "degF",
    "°": "degree",
    "%": "percent",
    "MM": "mm",
    "mil": "thou",
    "mils": "thou",
    '"': "inch",
    "'": "foot",
}
_UNKNOWN = Text(
    '数値が必要です("{name}" という単位はありません)',
    'must be a number; "{name}" is not a known unit',
)
_WRONG_KIND = Text(
    '単位 "{typed}" は種類が違います。{unit} に換算できる単位が必要です',
    '"{typed}" is the wrong kind of unit; it must convert to {unit}',
)
_NO_UNIT = Text(
    '単位のない数値が必要です("{typed}" は不可)', 'must be a number with no unit, not "{typed}"'
)
_MASS = Text("。力は kgf、tf、lbf と書きます", "; for a force, write kgf, tf or lbf")


def plain_signs(text: str) -> str:
    """In half width, with raised figures as powers: 10⁻⁶ must not become 10-6."""
    text = re.sub("⁻?[⁰¹²³⁴-⁹]+", lambda found: "^" + found[0].translate(_RAISED), text)
    text = re.sub(r"sqrt ?\( ?([^\W\d]+) ?\)", r"√\1", half_width(text.translate(_SIGNS)))
    return re.sub(r"\s+", " ", text)


@cache
def _registry() -> Any:
    import pint  # half a second, so only once a unit is typed

    registry: Any = pint.UnitRegistry()
    registry.define("load_cycle = [load_cycle]")  # Pint's own cycle is 2π radians
    return registry


def _powers(spelling: str) -> list[tuple[str, float]]:
    """Each name with its power: kgf/mm2 is kgf to the 1 and mm to the -2."""
    powers = []
    for over, root, name, power in re.findall(rf"(/ ?)?(√?)({_NAME})({_POWER})?", spelling):
        top, _, bottom = power.strip("^* ()").partition("/")
        exponent = float(top or 1) / float(bottom or 1) * (0.5 if root else 1) * (-1 if over else 1)
        powers += [(part, exponent) for part in _MEANT.get(name, name).split("*")]
    return powers


@cache
def _unit(spelling: str, absolute: bool) -> Any:
    """A degree is a step, unless it stands alone for an `absolute` temperature."""
    registry, powers = _registry(), _powers(spelling)
    unit = registry.dimensionless
    for name, exponent in powers:
        try:
            name = registry.get_name(name)
        except (AttributeError, TypeError, ValueError):  # Pint's errors derive from these
            raise InputError(_UNKNOWN.format(name=shorten(name, 20))) from None
        if name in ("decibel", "neper", "decade", "octave"):
            raise InputError(_UNKNOWN.format(name=name))  # a logarithm is no multiple of anything
        if absolute and len(powers) == exponent == 1:
            return registry.Unit(name)
        unit *= registry.Unit(f"delta_{name}" if f"delta_{name}" in registry else name) ** exponent
    return unit


def _radians(unit: Any) -> float:
    """Pint takes an angle for a pure number, which would let 30° pass for Poisson's ratio."""
    root = _registry().Quantity(1.0, _registry().get_root_units(unit)[1])
    return float(dict(root.unit_items()).get("radian", 0))


def convert(number: float, typed: str, unit: Words) -> float:
    """A number in the unit that was typed, in `unit`."""
    own = "°C" if unit == DEGREES_APART else plain_signs(say(unit, "en"))
    if typed == own or (not own and typed in ("cycle", "cycles", "回")):
        return number
    given, wanted = _unit(typed, unit == "°C"), _unit(own, unit == "°C")
    if given.dimensionality == wanted.dimensionality:
        turns = _radians(given), _radians(wanted)
        if turns[0] == turns[1] or turns == (0, -1):  # a spring's "per radian" may be left out
            try:
                return float(_registry().Quantity(number, given).m_as(wanted))
            except (ArithmeticError, TypeError):
                pass
    problem = _WRONG_KIND if own else _NO_UNIT
    problem = problem.format(typed=shorten(typed, 20), unit=shown_unit(unit))
    weighed = (given * _registry().standard_gravity).dimensionality == wanted.dimensionality
    raise InputError(problem + _MASS if weighed else problem)
