"""The reference stress of what a crack leaves, per MPa of nominal stress.

It reaches the yield stress as the ligament becomes fully plastic. Each is a lower-bound limit load
in plane stress, with no hardening and no help from constraint. α is the cracked share.
"""

from math import pi

import numpy as np

from hipet86.calc.crack.intensity import Real

_SLIVER = 1e-12  # a user's F may run to the very edge


def net_section(alpha: Real) -> Real:
    return 1 / np.maximum(1 - alpha, _SLIVER)


def _rectangle(alpha: Real, membrane: float, bending: Real) -> Real:
    """Under gross stresses; `bending` is from the moment about the ligament's own centre."""
    left = 1 - alpha
    return (bending + np.hypot(bending, 3 * membrane * left)) / (3 * left**2)


def pinned(membrane: float, bending: float, alpha: Real) -> Real:
    """An edge crack under both stresses, with ends free to rotate."""
    return _rectangle(alpha, membrane, bending + 3 * alpha * membrane)


def restrained(membrane: float, bending: float, alpha: Real) -> Real:
    """A part-through crack under both stresses, with rotation prevented (after BS 7910)."""
    return _rectangle(alpha, membrane, bending)


def bent(alpha: Real) -> Real:
    return _rectangle(alpha, 0, 1)


def pulled_at_centre(alpha: Real) -> Real:
    """An edge crack with ends free to rotate: the force misses the ligament's centre by a/2."""
    return _rectangle(alpha, 1, 3 * alpha)


def pulled_at_mouth(alpha: Real) -> Real:
    """A compact specimen: the force misses the ligament's centre by (W + a)/2."""
    return _rectangle(alpha, 1, 3 * (1 + alpha))


def tube(alpha: Real) -> Real:
    return net_section(alpha**2)


def core(alpha: Real) -> Real:
    return net_section(alpha) ** 2


def bent_core(alpha: Real) -> Real:
    """A round section's plastic moment is 16/3π times its first-yield moment."""
    return 3 * pi / 16 * net_section(alpha) ** 3


def _segment(height: Real) -> Real:
    """The area of a unit circle beyond a chord at this height above its centre."""
    return np.arccos(height) - height * np.sqrt(1 - height**2)


def notched_bar(alpha: Real) -> Real:
    """A round bar cut straight across to α of its diameter, in tension and free to bend.

    A segment on the far side is in compression, to keep the force on the bar's axis.
    """
    cut = 1 - 2 * alpha
    pressed = np.sqrt(1 - (1 - cut**2) / 2 ** (2 / 3))
    return pi / (pi - _segment(cut) - 2 * _segment(pressed))


def bent_notched_bar(alpha: Real) -> Real:
    """The same in bending: half of what is left is in compression."""
    cut, heights = 1 - 2 * alpha, np.linspace(1, 0, 400)
    neutral = np.interp((pi - _segment(cut)) / 2, _segment(heights), heights)
    return 3 * pi / 8 / (2 * (1 - neutral**2) ** 1.5 - (1 - cut**2) ** 1.5)


def bulged_sphere(ratio: Real) -> Real:
    """Burdekin and Taylor's factor for a crack in a sphere, of a/√(Rt)."""
    return (1 + np.sqrt(1 + 8 * ratio**2)) / 2


def bulged(ratio: Real) -> Real:
    """Folias's factor for an axial crack in a cylinder, of a/√(Rt)."""
    return np.sqrt(1 + 1.61 * ratio**2)


def girth(angle: Real) -> Real:
    """A thin tube, free to bend, with a crack of this half angle (Kanninen)."""
    return pi / (pi - angle - 2 * np.arcsin(np.sin(angle) / 2))


def surface_share(a: Real, c: Real, thickness: float, width: float) -> Real:
    """α of a surface crack, after BS 7910: the plate helps for one thickness past each end."""
    return a / thickness * c / np.minimum(c + thickness, width / 2)


def plasticity(load_ratio: float) -> float:
    """By how much yielding raises the effective K, at this share of the limit load (R6 Rev. 3)."""
    curve = (1 - 0.14 * load_ratio**2) * (0.3 + 0.7 * np.exp(-0.65 * load_ratio**6))
    return float(1 / curve)
