"""How far the handbook fits are from finite elements (ν = 0.3, plane stress for plates).

Only the fits that are somewhere more than 5 % low are here.
"""

from math import sqrt

import numpy as np

from hipet86.calc.crack.intensity import ROUNDING, Real
from hipet86.calc.stress.concentration import FITS

_NOTCH_X = (0.05, 0.1, 0.2, 0.3, 0.5, 0.7)

# The values of x, then for each y the error of the fit at them, in thousandths.
ERRORS: dict[tuple[str, str], tuple[tuple[float, ...], dict[float, tuple[int, ...]]]] = {
    ("plate_double_notch", "tension"): (
        _NOTCH_X,
        {
            0.25: (23, 14, 10, 16, 20, -4),
            0.5: (21, 13, 7, 7, 16, -8),
            1: (-3, -3, -3, -2, 0, -9),
            2: (-51, -38, -15, -1, 5, -1),
            4: (-73, -69, -59, -51, -40, -19),
            10: (-101, -104, -103, -98, -82, -57),
            20: (-118, -122, -123, -118, -98, -77),
        },
    ),
    ("plate_double_notch", "bending"): (
        _NOTCH_X,
        {
            0.25: (41, 47, 32, 5, -5, 50),
            0.5: (50, 60, 53, 30, -7, 11),
            1: (27, 40, 42, 27, -8, -8),
            2: (-35, -18, -2, 2, 9, 33),
            4: (-53, -42, -35, -37, -22, 30),
            10: (-78, -71, -73, -81, -70, -6),
            20: (-95, -89, -93, -102, -96, -39),
        },
    ),
    ("shaft_groove", "tension"): (
        _NOTCH_X,
        {
            0.25: (-14, 1, 33, 54, 52, 44),
            0.5: (1, 2, 15, 37, 85, 105),
            1: (-15, -15, -5, 18, 88, 131),
            2: (-69, -51, -13, 18, 65, 73),
            4: (-94, -82, -58, -36, 4, 48),
            10: (-123, -117, -103, -90, -63, -22),
            20: (-138, -135, -124, -114, -92, -63),
        },
    ),
    ("shaft_groove", "bending"): (
        _NOTCH_X,
        {
            0.25: (21, 40, 24, -21, -61, -11),
            0.5: (44, 60, 47, 7, -44, -6),
            1: (26, 43, 40, 16, -19, 13),
            2: (-43, -16, 10, 16, 26, 61),
            4: (-68, -47, -32, -31, -16, 50),
            10: (-96, -81, -74, -82, -75, 0),
            20: (-111, -97, -92, -102, -102, -37),
        },
    ),
    ("shaft_groove", "torsion"): (
        _NOTCH_X,
        {
            0.25: (43, 46, 24, -3, -12, 22),
            0.5: (26, 37, 31, 11, -13, 2),
            1: (26, 35, 28, 9, -14, 0),
            2: (58, 49, 18, -10, -11, 49),
            4: (-28, -28, -38, -47, -29, 36),
            10: (-120, -114, -111, -110, -81, -11),
            20: (-163, -157, -156, -155, -129, -61),
        },
    ),
    ("plate_shoulder", "tension"): (
        _NOTCH_X,
        {
            0.25: (-37, -21, 11, 51, 115, 99),
            0.5: (-54, -41, -11, 20, 88, 110),
            1: (-73, -59, -34, -9, 44, 94),
            2: (-90, -76, -51, -30, 5, 45),
            4: (-118, -102, -73, -43, 11, 59),
            10: (-161, -145, -110, -72, 2, 50),
            20: (-203, -188, -151, -109, -26, 21),
        },
    ),
    ("plate_shoulder", "bending"): (
        _NOTCH_X,
        {
            0.25: (-29, -11, 14, 26, 6, -14),
            0.5: (-52, -37, -14, 2, -4, -24),
            1: (-74, -61, -42, -27, -21, -35),
            2: (-92, -81, -61, -46, -34, -40),
            4: (-113, -95, -64, -39, -13, -15),
            10: (-158, -141, -110, -82, -37, -17),
            20: (-212, -207, -189, -165, -102, -40),
        },
    ),
    ("shaft_shoulder", "tension"): (
        _NOTCH_X,
        {
            0.25: (-64, -59, -41, -12, 12, 9),
            0.5: (-77, -79, -69, -45, 12, 30),
            1: (-93, -98, -99, -82, -14, 42),
            2: (-110, -118, -121, -111, -54, 26),
            4: (-148, -155, -158, -148, -99, -15),
            10: (-193, -199, -201, -193, -152, -90),
            20: (-222, -229, -231, -222, -183, -134),
        },
    ),
    ("shaft_shoulder", "bending"): (
        _NOTCH_X,
        {
            0.25: (-34, -7, 30, 42, 27, 16),
            0.5: (-49, -30, 2, 21, 13, 0),
            1: (-68, -55, -32, -13, -3, -10),
            2: (-90, -81, -62, -42, -12, 0),
            4: (-124, -110, -81, -54, -17, -1),
            10: (-168, -151, -119, -87, -34, -8),
            20: (-202, -190, -159, -122, -45, 12),
        },
    ),
    ("plate_single_notch", "tension"): (
        _NOTCH_X,
        {
            0.5: (48, 66, 49, 12, 28, 140),
            1: (34, 44, 16, -27, -18, 122),
            2: (24, 30, -4, -57, -70, 79),
            4: (10, 20, -5, -51, -84, 39),
            10: (-11, 4, -9, -48, -91, -14),
            20: (-25, -7, -10, -38, -73, -17),
        },
    ),
    ("plate_single_notch", "bending"): (
        _NOTCH_X,
        {
            0.5: (85, 122, 148, 135, 93, 101),
            1: (54, 89, 122, 128, 118, 125),
            2: (34, 65, 96, 106, 113, 118),
            4: (-52, -25, 4, 20, 61, 112),
            10: (-81, -58, -34, -22, 24, 103),
            20: (-121, -101, -85, -80, -45, 34),
        },
    ),
    ("plate_eccentric_hole", "tension"): (
        (0.1, 0.3, 0.5, 0.7),
        {
            0.1: (-3, -6, -13, -33),
            0.25: (-4, -17, -55, -138),
            0.4: (-3, -11, -38, -108),
            0.5: (-4, -6, -8, -10),
        },
    ),
    ("shaft_hole", "bending"): (
        (0.1, 0.2, 0.3),
        {
            1: (-74, -41, 7),
        },
    ),
    ("shaft_hole", "torsion"): (
        (0.1, 0.2, 0.3),
        {
            1: (-70, -52, -32),
        },
    ),
}


def estimate(case: tuple[str, str], x: Real, y: float) -> Real:
    """Kt as finite elements would give it. Outside their x, the nearest error is taken to hold.

    The true Kt is nearly straight in √y where some fits are not, so it is Kt that is interpolated
    between the rows, and carried on past the last, rather than the error.
    """
    (xs, rows), factor = ERRORS[case], FITS[case].factor

    def corrected(row: float, at: float) -> Real:
        return factor(x, at) / (1 + np.interp(x, xs, rows[row]) / 1000)

    ys = list(rows)
    if y <= ys[0] or len(ys) == 1:
        return corrected(ys[0], y)
    upper = min(int(np.searchsorted(ys, y)), len(ys) - 1)
    low, high = ys[upper - 1], ys[upper]
    share = (sqrt(y) - sqrt(low)) / (sqrt(high) - sqrt(low))
    return (1 - share) * corrected(low, low) + share * corrected(high, high)


def covered(case: tuple[str, str], x: float, y: float) -> bool:
    """Whether there are finite-element results all round the point."""
    xs, rows = ERRORS[case]
    spans = [(x, xs), (y, tuple(rows))]
    return all(
        len(nodes) == 1 or nodes[0] * (1 - ROUNDING) <= at <= nodes[-1] * (1 + ROUNDING)
        for at, nodes in spans
    )
