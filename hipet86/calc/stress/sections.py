"""Cross-sections bent about their horizontal axis. Dimensions are in mm, as numbers or arrays."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hipet86.core.numbers import Array


class Properties(NamedTuple):
    area: Array
    inertia: Array
    modulus_top: Array
    modulus_bottom: Array
    depth: Array


def _symmetric(area: Array, inertia: Array, depth: Array) -> Properties:
    modulus = 2 * inertia / depth
    return Properties(area, inertia, modulus, modulus, depth)


def rectangle(b: Array, h: Array) -> Properties:
    return _symmetric(b * h, b * h**3 / 12, h)


def circle(d: Array) -> Properties:
    return _symmetric(np.pi * d**2 / 4, np.pi * d**4 / 64, d)


def pipe(d: Array, t: Array) -> Properties:
    area = np.pi * t * (d - t)
    return _symmetric(area, area * (d**2 + (d - 2 * t) ** 2) / 16, d)


def flanged(b: Array, h: Array, tw: Array, tf: Array) -> Properties:
    """Two flanges and an upright web: an I, or a channel that is kept from twisting."""
    web = h - 2 * tf
    inertia = tw * web**3 / 12 + b * tf * (tf**2 / 6 + (h - tf) ** 2 / 2)
    return _symmetric(tw * web + 2 * b * tf, inertia, h)


def box(b: Array, h: Array, t: Array) -> Properties:
    return flanged(b, h, 2 * t, t)


def tee(b: Array, h: Array, tw: Array, tf: Array) -> Properties:
    """Flange on top."""
    flange, web = b * tf, tw * (h - tf)
    area = flange + web
    to_top = tf / 2 + web * h / (2 * area)
    inertia = (flange * tf**2 + web * (h - tf) ** 2) / 12 + flange * web * h**2 / (4 * area)
    return Properties(area, inertia, inertia / to_top, inertia / (h - to_top), h)


def given(area: Array, inertia: Array, modulus: Array, depth: Array) -> Properties:
    return Properties(area, inertia, modulus, modulus, depth)


Shape = Callable[..., Properties]
