"""Elastic stress concentration: Kt = peak stress / nominal stress, from Roark's and Pilkey's fits.

Every fit is a function of x, the share of the section that is cut away, and of y, the sharpness
(which a round hole's fit ignores). Nothing is checked here: the caller keeps within the ranges.
"""

from collections.abc import Callable, Sequence
from functools import partial
from math import pi, sqrt
from typing import NamedTuple

import numpy as np

from hipet86.calc.crack.intensity import ROUNDING, Real
from hipet86.calc.stress.concentration_fits import CUBICS, Block

_SECOND_BLOCK = 2 * (1 - ROUNDING)  # a y typed as 2 may divide to just under it


class Fit(NamedTuple):
    factor: Callable[[Real, float], Real]  # of x and y
    x_high: float = 1.0
    y_range: tuple[float, float] | None = None


def _polynomial(coefficients: Sequence[float], x: Real, _y: float = 0.0) -> Real:
    return np.polyval(coefficients[::-1], x)


def _cubic(blocks: Sequence[Block], power: float, x: Real, y: float) -> Real:
    block = blocks[-1] if y >= _SECOND_BLOCK else blocks[0]
    return _polynomial([_polynomial(row, y**power) for row in block], x)


def _round_hole(*coefficients: float, x_high: float = 1.0) -> Fit:
    return Fit(partial(_polynomial, coefficients), x_high)


FITS = {
    case: Fit(
        partial(_cubic, blocks, 1.0 if case == ("plate_single_notch", "bending") else 0.5),
        y_range=(low, high),
    )
    for case, (low, high, blocks) in CUBICS.items()
} | {
    ("plate_hole", "tension"): _round_hole(3.00, -3.13, 3.66, -1.53),
    ("plate_hole", "bending"): _round_hole(2.0),
    ("plate_eccentric_hole", "tension"): _round_hole(3.000, -3.140, 3.667, -1.527),
    ("half_plane_notch", "tension"): Fit(lambda _x, y: 0.855 + 2.21 * sqrt(y), y_range=(1, 361)),
    ("shaft_hole", "tension"): _round_hole(3.000, 0.427, 11.357, x_high=0.45),
    ("shaft_hole", "bending"): _round_hole(3.000, -6.250, 41.000, -45.000, x_high=0.4),
    ("shaft_hole", "torsion"): _round_hole(4.000, -6.055, 32.764, -38.330, x_high=0.4),
}


def plate_stress(load: str, width: float, thickness: float) -> float:
    """In MPa, under 1 N of tension or 1 N·mm of in-plane bending."""
    return (1 if load == "tension" else 6 / width) / (thickness * width)


def shaft_stress(load: str, diameter: float) -> float:
    """In MPa, under 1 N or 1 N·mm; in torsion it is the shear stress."""
    multiple = {"tension": 4, "bending": 32 / diameter, "torsion": 16 / diameter}[load]
    return multiple / (pi * diameter**2)


def hole_bending_stress(width: float, hole: float, thickness: float) -> float:
    """The beam stress at the rim of a central hole, in MPa under 1 N·mm."""
    return 6 * hole / (thickness * (width**3 - hole**3))


def eccentric_net_ratio(x: float, y: float) -> float:
    """Nominal over gross stress beside an eccentric hole; x = r/c and y = c/D."""
    root = sqrt(1 - x**2)
    return root / (1 - x) * (1 - y) / (1 - y * (2 - root))
