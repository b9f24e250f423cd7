"""F for elliptical cracks, as (deep point, surface point). r = a/c, q = c/a and x = a/t."""

from collections.abc import Callable
from math import pi
from typing import TypeAlias

import numpy as np

from hipet86.calc.crack import ligament
from hipet86.calc.crack.intensity import ROUNDING, Elliptical, Range, Real

Pair: TypeAlias = tuple[Real, Real]
Branch: TypeAlias = Callable[[Real, Real], Pair]

_NEWMAN_RAJU = Range("a/c", 0.2, 2.0, open_end=False)


def embedded_ellipse() -> Elliptical:
    """Irwin's exact solution."""

    def factors(a: Real, c: Real) -> Pair:
        from scipy.special import ellipe

        r = a / c
        deep = 1 / ellipe(1 - r * r)
        return deep, deep * np.sqrt(r)

    return Elliptical(factors, Range("a/c", 0.0, 1.0, open_end=False))


def _shallow_tension(r: Real, x: Real) -> Pair:
    m2 = -0.54 + 0.89 / (0.2 + r)
    m3 = 0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24
    deep = (1.13 - 0.09 * r + m2 * x**2 + m3 * x**4) / (1 + 1.464 * r**1.65) ** 0.5
    return deep, deep * (1.1 + 0.35 * x**2) * r**0.5


def _deep_tension(q: Real, x: Real) -> Pair:
    fit = q**0.5 * (1 + 0.04 * q) + q**4 * (0.2 * x**2 - 0.11 * x**4)
    common = fit / (1 + 1.464 * q**1.65) ** 0.5
    return common * q**0.5, common * (1.1 + 0.35 * q * x**2)


def _shallow_bending(r: Real, x: Real) -> Pair:
    deep, surface = _shallow_tension(r, x)
    h_deep = 1 + (-1.22 - 0.12 * r) * x + (0.55 - 1.05 * r**0.75 + 0.47 * r**1.5) * x**2
    return deep * h_deep, surface * (1 - 0.34 * x - 0.11 * r * x)


def _deep_bending(q: Real, x: Real) -> Pair:
    deep, surface = _deep_tension(q, x)
    h_deep = 1 + (-2.11 + 0.77 * q) * x + (0.55 - 0.72 * q**0.75 + 0.14 * q**1.5) * x**2
    h_surface = 1 + (-0.04 - 0.41 * q) * x + (0.55 - 1.93 * q**0.75 + 1.38 * q**1.5) * x**2
    return deep * h_deep, surface * h_surface


def _newman_raju(
    shallow: Branch, deep: Branch, section: Callable[[Real], Real], thickness: float, width: float
) -> Elliptical:
    def factors(a: Real, c: Real) -> Pair:
        r, x = a / c, a / thickness
        wide = r <= 1 + ROUNDING
        if isinstance(r, float):
            first, second = shallow(r, x) if wide else deep(1 / r, x)
        else:
            folded = np.minimum(a, c) / np.maximum(a, c)
            first, second = np.where(wide, shallow(folded, x), deep(folded, x))
        finite_width = 1 / np.sqrt(np.cos(pi * c / width * x**0.5))
        return first * finite_width, second * finite_width

    def reference(a: Real, c: Real) -> Real:
        return section(ligament.surface_share(a, c, thickness, width))

    return Elliptical(factors, _NEWMAN_RAJU, thickness, width, reference=reference)


def surface_crack(thickness: float, width: float) -> Elliptical:
    return _newman_raju(_shallow_tension, _deep_tension, ligament.net_section, thickness, width)


def surface_crack_bending(thickness: float, width: float) -> Elliptical:
    """F at the deep point turns negative once the crack is well past mid-thickness."""
    return _newman_raju(_shallow_bending, _deep_bending, ligament.bent, thickness, width)
