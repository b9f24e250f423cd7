"""Where a handbook Kt misleads: the fit is low, a plain edge carries more, or the section yields.

x is the share of the section that is cut away, and y the sharpness.
"""

from math import pi, sqrt

import numpy as np

from hipet86.calc.crack.intensity import ROUNDING, Real
from hipet86.calc.stress.concentration import concentration_factor, eccentric_net_ratio
from hipet86.calc.stress.concentration_fits import Errors, Fit


def estimated_factor(fit: Fit, errors: Errors, x: Real, y: float) -> Real:
    """Kt as finite elements would give it. Outside their x, the nearest error is taken to hold.

    The true Kt is nearly straight in √y where some fits are not, so it is Kt that is interpolated
    between the rows, and carried on past the last, rather than the error.
    """

    def corrected(row: float, at: float) -> Real:
        error = np.interp(x, errors.x, errors.by_y[row]) / 1000
        return concentration_factor(fit, x, at) / (1 + error)

    ys = list(errors.by_y)
    if y <= ys[0] or len(ys) == 1:
        return corrected(ys[0], y)
    upper = min(int(np.searchsorted(ys, y)), len(ys) - 1)
    low, high = ys[upper - 1], ys[upper]
    share = (sqrt(y) - sqrt(low)) / (sqrt(high) - sqrt(low))
    return (1 - share) * corrected(low, low) + share * corrected(high, high)


def covered(errors: Errors, x: float, y: float) -> bool:
    """Whether there are finite-element results all round the point."""
    return all(
        len(nodes) == 1 or nodes[0] * (1 - ROUNDING) <= at <= nodes[-1] * (1 + ROUNDING)
        for at, nodes in [(x, errors.x), (y, tuple(errors.by_y))]
    )


def hole_bending_edge(x: float) -> float:
    """The stress on the edge of a bent plate, over the beam stress at its hole's rim."""
    return 1 / x


def single_notch_edge(x: float) -> float:
    """The stress on the notched edge of a pulled plate, beside the notch, over the nominal."""
    share = max(1 - x, 2 / 3)  # the force is off centre, most tellingly where the width is 1.5d
    return share * (4 - 3 * share)


def hole_bending_collapse(x: float, _y: float) -> float:
    """Nominal over yield stress when a bent plate is fully plastic beside its central hole."""
    return 1.5 * x * (1 - x**2) / (1 - x**3)


def eccentric_hole_collapse(x: float, y: float) -> float:
    """Nominal over yield stress when a pulled plate is fully plastic beside an eccentric hole."""
    # In widths. A strip of the far edge yields in compression, to balance the hole.
    hole, offset = 2 * x * y, 0.5 - y
    strip = 0.5 - sqrt(0.25 - hole * offset)
    return (1 - hole - 2 * strip) * eccentric_net_ratio(x, y)


def shaft_collapse(load: str, hole: float = 0.0) -> float:
    """Nominal over yield stress in a fully plastic shaft, less a strip `hole` diameters wide."""
    if load == "tension":
        return 1 - 4 * hole / pi
    if load == "bending":
        return (16 / 3 - 8 * hole) / pi
    return (4 / 3 - 4 * hole / pi) / sqrt(3)
