"""Cross-sections bent about their horizontal axis. Dimensions are in mm, as numbers or arrays."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hipet86.core.numbers import Array

_PLATE = np.pi**2 / (12 * (1 - 0.3**2))  # a plate buckles at a strain of k·_PLATE·(t/b)²
_OUTSTAND, _BETWEEN_WEBS, _WEB_IN_BENDING = 0.425, 4.0, 23.9  # k


class Properties(NamedTuple):
    """The first five give the result. The rest serve its checks, and are 0 where none is made."""

    area: Array
    inertia: Array
    modulus_top: Array
    modulus_bottom: Array
    depth: Array
    shear_area: Array  # the shear strain is V/(G·shear_area)
    web_area: Array  # the highest shear stress is V/web_area
    wall_strain: Array | float = 0.0  # at which a thin wall buckles
    lateral_inertia: Array | float = 0.0
    torsion: Array | float = 0.0  # Saint-Venant's J
    warping: Array | float = 0.0


def _symmetric(area: Array, inertia: Array, depth: Array, shear: Array, web: Array) -> Properties:
    modulus = 2 * inertia / depth
    return Properties(area, inertia, modulus, modulus, depth, shear, web)


def rectangle(b: Array, h: Array) -> Properties:
    area, thin, wide = b * h, np.minimum(b, h), np.maximum(b, h)
    return _symmetric(area, b * h**3 / 12, h, 5 * area / 6, area / 1.5)._replace(
        lateral_inertia=h * b**3 / 12, torsion=thin**3 * (wide - 0.63 * thin) / 3
    )


def circle(d: Array) -> Properties:
    area = np.pi * d**2 / 4
    return _symmetric(area, np.pi * d**4 / 64, d, 0.886 * area, 0.75 * area)


def pipe(d: Array, t: Array) -> Properties:
    """The shear area is Cowper's, at ν = 0.3. The wall buckles at half the classical strain."""
    area, m = np.pi * t * (d - t), 1 - 2 * t / d
    k = (1 + m**2) ** 2
    shear, web = area * 7.8 * k / (8.8 * k + 23.6 * m**2), 0.75 * area * (1 + m**2) / (1 + m + m**2)
    inertia = area * (d**2 + (d - 2 * t) ** 2) / 16
    return _symmetric(area, inertia, d, shear, web)._replace(wall_strain=0.605 * t / (d - t))


def _two_flanges(b: Array, h: Array, tw: Array, tf: Array) -> Properties:
    web = h - 2 * tf
    inertia = tw * web**3 / 12 + b * tf * (tf**2 / 6 + (h - tf) ** 2 / 2)
    first_moment = b * tf * (h - tf) / 2 + tw * web**2 / 8
    # The floor is for flanges so thick that they leave next to no web.
    shear = tw * np.maximum(web, 5 * h / 6)
    return _symmetric(tw * web + 2 * b * tf, inertia, h, shear, inertia * tw / first_moment)


def _wall_strain(flange: Array, k: float, web: Array) -> Array:
    """From the thickness over the width of each."""
    return np.asarray(_PLATE * np.minimum(k * flange**2, _WEB_IN_BENDING * web**2))


def flanged(b: Array, h: Array, tw: Array, tf: Array) -> Properties:
    """An I."""
    web = h - 2 * tf
    return _two_flanges(b, h, tw, tf)._replace(
        wall_strain=_wall_strain(2 * tf / b, _OUTSTAND, tw / (h - tf)),
        lateral_inertia=(2 * tf * b**3 + web * tw**3) / 12,
        torsion=(2 * b * tf**3 + web * tw**3) / 3,
        warping=tf * b**3 * (h - tf) ** 2 / 24,
    )


def channel(b: Array, h: Array, tw: Array, tf: Array) -> Properties:
    """Kept from twisting under its load, it bends as an I does."""
    section, width, height = flanged(b, h, tw, tf), b - tw / 2, h - tf
    flange, web = width * tf, height * tw
    return section._replace(
        wall_strain=_wall_strain(tf / width, _OUTSTAND, tw / height),
        lateral_inertia=flange * width**2 * (2 / 3 - flange / (2 * flange + web)),
        warping=flange * (width * height) ** 2 * (3 * flange + 2 * web) / (72 * flange + 12 * web),
    )


def box(b: Array, h: Array, t: Array) -> Properties:
    section, m = _two_flanges(b, h, 2 * t, t), (b - t) / (h - t)
    share = 10 * (1 + 3 * m) ** 2 / (12 + 72 * m + 150 * m**2 + 120 * m**3 + 30 * m**4)
    wall_strain = _wall_strain(t / (b - t), _BETWEEN_WEBS, t / (h - t))
    return section._replace(shear_area=share * section.area, wall_strain=wall_strain)


def tee(b: Array, h: Array, tw: Array, tf: Array) -> Properties:
    """Flange on top."""
    flange, web = b * tf, tw * (h - tf)
    area = flange + web
    to_top = tf / 2 + web * h / (2 * area)
    inertia = (flange * tf**2 + web * (h - tf) ** 2) / 12 + flange * web * h**2 / (4 * area)
    to_bottom = h - to_top
    return Properties(
        area,
        inertia,
        inertia / to_top,
        inertia / to_bottom,
        h,
        shear_area=5 * (h - tf / 2) * tw / 6,
        web_area=2 * inertia / to_bottom**2,
        lateral_inertia=(flange * b**2 + web * tw**2) / 12,
        torsion=(flange * tf**2 + web * tw**2) / 3,
        warping=flange**3 / 144 + web**3 / 36,
    )


def given(area: Array, inertia: Array, modulus: Array, depth: Array) -> Properties:
    """Its web is unknown, so in shear it counts as solid: the least that shear can matter."""
    return Properties(area, inertia, modulus, modulus, depth, 5 * area / 6, area / 1.5)


Shape = Callable[..., Properties]
