"""Stress concentration factors, looked up as in a handbook (Kojima et al., section 4).

The beam and shell programs give a nominal stress. At a notch, hole or fillet,

    local stress = Kt × nominal stress

The section has three steps, and no equations of its own:

1. Choose a shape whose Kt is known. Each has a `Fit` for each load, in `concentration_fits`.
2. Give its dimensions. They enter Kt as two ratios: x, the share of the section that is cut away,
   and y, the sharpness.
3. Give the form of the load, which settles the nominal stress that Kt multiplies.

Sizes are in mm: D the full width or diameter, d the least (or a hole's diameter), h the depth,
r the radius and t the thickness. Nothing is checked here: the caller keeps within the ranges.
"""

from collections.abc import Mapping, Sequence
from math import pi, sqrt
from typing import TypeAlias

from hipet86.calc.crack.intensity import ROUNDING, Real
from hipet86.calc.stress.concentration_fits import Coefficients, Fit

Sizes: TypeAlias = Mapping[str, float]

SHARP = 2.0  # the y at which a fit changes to its second table


# 1. The known solution.


def concentration_factor(fit: Fit, x: Real, y: float) -> Real:
    """Kt = C1 + C2·x + C3·x² + C4·x³, where each C is a polynomial in √y or y."""
    return _polynomial(coefficients(fit, y), x)


def coefficients(fit: Fit, y: float) -> list[float]:
    """C1, C2 and so on."""
    return [_polynomial(row, y**fit.power) for row in coefficient_rows(fit, y)]


def coefficient_rows(fit: Fit, y: float) -> Coefficients:
    sharp = y >= SHARP * (1 - ROUNDING)  # a y typed as 2 may divide to just under it
    return fit.sharp_rows if sharp and fit.sharp_rows else fit.rows


def _polynomial(coefficients: Sequence[float], x: Real) -> Real:
    """By Horner's rule; the constant term comes first."""
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total


# 2. The dimensions.


def ratio(name: str, sizes: Sizes) -> float:
    """The value of a ratio such as "2h/D"; zero for "", a ratio that the shape does not have."""
    if not name:
        return 0.0
    multiple, above, below = ratio_terms(name)
    return multiple * sizes[above] / sizes[below]


def ratio_terms(name: str) -> tuple[float, str, str]:
    """The multiple, numerator and denominator of a ratio: 2, "h" and "D" for "2h/D"."""
    above, below = name.split("/")
    return float(above[:-1] or 1), above[-1], below


# 3. The form of the load. Each gives the nominal stress in MPa under 1 N or 1 N·mm.


def plate_tension(s: Sizes) -> float:
    """P/(td), on the net section."""
    return 1 / (s["t"] * s["d"])


def plate_bending(s: Sizes) -> float:
    """6M/(td²), on the net section, bent in the plate's own plane."""
    return 6 / s["d"] / (s["t"] * s["d"])


def shaft_tension(diameter: float) -> float:
    """4P/(πd²)."""
    return 4 / (pi * diameter**2)


def shaft_bending(diameter: float) -> float:
    """32M/(πd³)."""
    return 32 / diameter / (pi * diameter**2)


def shaft_torsion(diameter: float) -> float:
    """16T/(πd³), a shear stress."""
    return 16 / diameter / (pi * diameter**2)


def hole_tension(s: Sizes) -> float:
    """P/(t(D - d)), beside a central hole."""
    return 1 / (s["t"] * (s["D"] - s["d"]))


def hole_bending(s: Sizes) -> float:
    """6Md/(t(D³ - d³)), the beam stress at the rim of a central hole."""
    return 6 * s["d"] / (s["t"] * (s["D"] ** 3 - s["d"] ** 3))


def ellipse_tension(s: Sizes) -> float:
    """P/(t(D - 2a)), beside a central hole whose semi-axis across the load is a."""
    return 1 / (s["t"] * (s["D"] - 2 * s["a"]))


def eccentric_hole_tension(s: Sizes) -> float:
    """The stress in the narrower ligament beside a hole whose centre is c from the edge."""
    return 1 / (s["t"] * s["D"]) * eccentric_net_ratio(s["r"] / s["c"], s["c"] / s["D"])


def eccentric_net_ratio(x: float, y: float) -> float:
    """Nominal over gross stress beside an eccentric hole; x = r/c and y = c/D."""
    root = sqrt(1 - x**2)
    return root / (1 - x) * (1 - y) / (1 - y * (2 - root))
