"""F for the cracks that follow the paper's 19, under their numbers in the gallery.

The conventions are those of intensity.py. For an ellipse, r = a/c, and a pair is F at the end of a
and at the end of c, both on √(πa).
"""

from math import cos, pi, sqrt

import numpy as np

from hipet86.calc.crack import intensity
from hipet86.calc.crack.intensity import ROUNDING, Pair, Real, power_series


def _ellipse(r: Real) -> tuple[Real, Real, Real, Real]:
    """Whether r ≦ 1, the lesser of r and 1/r, and fφ/√Q at the end of a and of c."""
    wide, folded = r <= 1 + ROUNDING, np.minimum(r, 1 / r)
    common = (1 + 1.464 * folded**1.65) ** -0.5
    return wide, folded, common * np.minimum(1 / r, 1) ** 0.5, common * np.minimum(r, 1) ** 0.5


CORNER_WIDTH = (1, -0.2, 9.4, -19.4, 27.1)  # in (c/W)√(a/t)


def corner_crack(a: Real, c: Real, thickness: float, width: float) -> Pair:
    """No. 20: a quarter ellipse at a corner of a plate in tension (Newman and Raju)."""
    r, x = a / c, a / thickness
    wide, f, end_of_a, end_of_c = _ellipse(r)
    m2, m3 = -0.44 + 1.06 / (0.3 + f), -0.5 + 0.25 * f + 14.8 * (1 - f) ** 15
    fit = np.where(
        wide,
        1.08 - 0.03 * f + m2 * x**2 + m3 * x**4,
        f**0.5 * (1.08 - 0.03 * f) + f**2 * (0.375 * x**2 - 0.25 * x**4),
    ) * power_series(CORNER_WIDTH, c / width * x**0.5)
    y = np.minimum(a, c) / thickness
    return fit * (1.08 + 0.15 * y**2) * end_of_a, fit * (1.08 + 0.4 * y**2) * end_of_c


HOLE_CORNER = (1, 0.358, 1.425, -1.578, 2.156)  # in λ


def hole_corner_cracks(a: Real, c: Real, thickness: float, radius: float, width: float) -> Pair:
    """No. 21: two corner cracks at a hole, a along the bore and c along the face (Newman and Raju).

    It is the surface crack's F, times factors for the hole.
    """
    r, x = a / c, a / thickness
    wide, f, _, _ = _ellipse(r)
    h = np.where(wide, (1 + 0.04 * f) * (1 - 0.7 * (1 - x) * (f - 0.2) * (1 - f)), 1.13 - 0.09 * f)
    edges = cos(pi * radius / width) * np.cos(pi * (radius + c) / width * x**0.5)
    common = h * (0.85 + 0.15 * x**0.25) / np.sqrt(edges)

    def hole(angle: float) -> Real:
        near = 1 / (1 + c / radius * cos(0.85 * angle))
        fit = power_series(HOLE_CORNER, near) / (1 + 0.13 * near**2)
        return common * fit * (1 + 0.1 * (1 - cos(angle)) ** 2)

    bore, face = intensity.surface_crack(a, c, thickness, np.inf)
    return bore * hole(pi / 2), face * hole(0)


def hole_corner_crack(a: Real, c: Real, thickness: float, radius: float, width: float) -> Pair:
    """No. 22: one such crack."""
    area = a * c / (thickness * radius)
    alone = np.sqrt((4 / pi + area / 2) / (4 / pi + area))
    bore, face = hole_corner_cracks(a, c, thickness, radius, width)
    return bore * alone, face * alone


def plate_embedded_ellipse(a: Real, c: Real, thickness: float, width: float) -> Pair:
    """No. 23: an ellipse at mid-thickness of a plate in tension (Newman and Raju)."""
    r, x = a / c, 2 * a / thickness
    _, _, end_of_a, end_of_c = _ellipse(r)
    faces = 0.05 * x**2 / (0.11 + r**1.5) + 0.29 * x**4 / (0.23 + r**1.5)
    fit = (np.minimum(1 / r, 1) ** 0.5 + faces) / np.sqrt(np.cos(pi * c / width * x**0.5))
    return fit * end_of_a, fit * end_of_c * (1 - x**4 * np.sqrt(2.6 - 2 * x) / (1 + 4 * r))


_THUMBNAIL = 0.92 * 2 / pi


def bar_surface_crack(alpha: Real) -> Real:
    """No. 24: a thumbnail crack in a round bar in tension; α = a/2R (Forman and Shivakumar)."""
    return _THUMBNAIL * intensity.edge_crack(alpha)


def bar_surface_crack_bending(alpha: Real) -> Real:
    """No. 25: the same in bending."""
    return _THUMBNAIL * intensity.edge_crack_bending(alpha)


PIN_LOAD = (0, 0.078, 0.7588, -0.4293, 0.0644, 0.651)  # in 1/(1 + 2a/D)


def loaded_hole_crack(y: Real, d: float) -> Real:
    """No. 26: one crack at a pin-loaded hole in a long strip; y = 2a/(W - D) and d = D/W.

    σ is the bearing stress.
    """
    a = y * (1 - d) / 2  # over W
    z = 1 / (1 + 2 * a / d)
    wide = power_series(intensity.HOLE_ONE_CRACK, z) * d / 2 + power_series(PIN_LOAD, z)
    return wide / np.sqrt(np.cos(pi / 2 * (d + a) / (1 - a)))


LUG = (  # a row for each power of y, in powers of d
    (0.688, 0.772, 0.613),
    (4.948, -17.318, 16.785),
    (-14.297, 62.994, -69.818),
    (12.35, -58.664, 66.387),
)


def lug_crack(y: Real, d: float) -> Real:
    """No. 27: the same in a lug whose round end is concentric with the hole."""
    end = power_series([power_series(row, d) for row in LUG], y) / sqrt(cos(pi / 2 * d))
    return loaded_hole_crack(y, d) * end


def sphere_crack(ratio: Real) -> Real:
    """No. 28: a crack through a thin sphere under pressure; `ratio` is a/√(Rt)."""
    return np.sqrt(1 + 3 * ratio**2)
