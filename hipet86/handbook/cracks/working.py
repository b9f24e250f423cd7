"""F of a crack, with the numbers put in."""

import re
from collections.abc import Callable
from math import inf, pi

import numpy as np

from hipet86.calc.crack import intensity
from hipet86.core.numbers import short
from hipet86.core.text import Words
from hipet86.forms.working import with_numbers
from hipet86.handbook.cracks.crack import Crack
from hipet86.handbook.cracks.defined import Table
from hipet86.handbook.cracks.plates import EccentricCrack

_GEOMETRIES = """
    infinite_plate centre_crack edge_crack edge_crack_bending double_edge_crack collinear_cracks
    wedge_loaded_crack eccentric_crack hole_one_crack hole_two_cracks three_point_bend
    compact_tension bar_penny_crack bar_ring_crack bar_ring_crack_bending cylinder_axial_crack
    cylinder_circumferential_crack embedded_ellipse surface_crack surface_crack_bending
    polynomial table
"""
CRACK_KEYS = " ".join(
    [
        *(f"crack.geometry={name}" for name in _GEOMETRIES.split()),
        "crack.coefficients crack.limit crack.points",
        *(f"crack.{key}" for key in ("a", "b", "c", "t", "B", "R", "W")),
    ]
)

# The symbols that the handbook defines after a formula, from the ratio that F is calculated at.
_OF_RATIO: dict[str, Callable[[float], float]] = {
    "α": lambda ratio: ratio,
    "λ": lambda ratio: ratio,
    "θ": lambda ratio: pi * ratio / 2,
    "β": lambda ratio: 1 - ratio,
    "z": lambda ratio: 1 / (1 + ratio),
    "s": lambda ratio: ratio / (1 + ratio),
}


def sizes_of(crack: Crack) -> dict[str, float]:
    """Its dimensions by symbol. A width that is left out is endless."""
    return {"W": inf} | {key: float(v) for key, v in crack if isinstance(v, float | int)}


def factor_lines(crack: Crack) -> list[Words]:
    """The value of each symbol in the equation of F, then the equation with the numbers in it."""
    shape, sizes = crack.shape, sizes_of(crack)
    if isinstance(shape, intensity.Elliptical):
        return _elliptical_lines(crack, shape, sizes)
    ratio = crack.a / shape.scale
    if isinstance(crack, Table):
        return [f"a/W = {with_numbers('a/W', sizes)} = {short(ratio)}", _between(crack, ratio)]
    formula, *definitions = re.split(r", (?=\w = )", str(crack.own_equation))
    values = {symbol: of(ratio) for symbol, of in _OF_RATIO.items()}
    lines: list[Words] = []
    if isinstance(crack, EccentricCrack):
        values["γ"], values["u"] = intensity.eccentric_terms(ratio, crack.b / crack.W)
        lines.append(f"γ = {short(values['γ'])}  (b/W = {short(crack.b / crack.W)})")
        formula = formula.replace("sin u", "sin(u)")
    for definition in definitions:
        symbol, meaning = definition.split(" = ")
        numbers = with_numbers(meaning.replace("/2W", "/(2W)"), sizes | values)
        lines.append(f"{definition} = {numbers} = {short(values[symbol])}")
    if branches := re.fullmatch(r"F = (.*) \(λ ≦ 1\), (.*) \(λ > 1\)", formula):
        formula = "F = " + branches[1 if ratio <= 1 else 2]
    return [*lines, with_numbers(formula, sizes | values)]


def _between(crack: Table, ratio: float) -> Words:
    after = int(np.clip(np.searchsorted([x for x, _ in crack.points], ratio), 1, None))
    (x0, f0), (x1, f1) = (map(short, point) for point in crack.points[after - 1 : after + 1])
    return f"F = {f0} + ({f1} - {f0})×({short(ratio)} - {x0})/({x1} - {x0})"


def _elliptical_lines(
    crack: Crack, shape: intensity.Elliptical, sizes: dict[str, float]
) -> list[Words]:
    a, c = sizes["a"], sizes["c"]
    ratios = ",  ".join(f"{limits.name} = {short(value)}" for limits, value in shape.ratios(a, c))
    if shape.t == inf:
        return [f"{ratios},  E(k) = {short(1 / shape.factors(a, c)[0])}"]
    bent = crack.load == "moment"
    terms = intensity.surface_terms(a, c, shape.t, shape.W, bent)
    common = ", ".join(
        f"{name} = {short(terms[0][name])}" for name in ("M1", "M2", "M3", "Q", "fw")
    )
    lines: list[Words] = [ratios, common]
    for name, own in zip(crack.tip_names, terms, strict=True):
        numbers = with_numbers(str(crack.equation), own | {"a/t": a / shape.t})
        lines.append(name + (": " + numbers))
    return lines
