"""Scenes as dots, with no anti-aliasing."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from hipet86.drawing.fonts import text_dots
from hipet86.drawing.scene import Dash, Scene, dots_along

Bitmap: TypeAlias = NDArray[np.uint8]  # [row, column] of Colour numbers


def stamp(bitmap: Bitmap, dots: NDArray[np.bool_], x: int, y: int, colour: int) -> None:
    dots = dots[max(-y, 0) :, max(-x, 0) :]
    target = bitmap[max(y, 0) :, max(x, 0) :][: dots.shape[0], : dots.shape[1]]
    np.copyto(target, np.uint8(colour), where=dots[: target.shape[0], : target.shape[1]])


def rasterise(scene: Scene, bitmap: Bitmap, scale: int = 1, most: float = np.inf) -> bool:
    """At a larger `scale` lines get finer, and letters bigger dots.

    The lines stop after `most` dots; says whether they were finished.
    """
    dots, stroke, count = dots_along([item.points * scale for item in scene.strokes])
    x, y = dots.astype(np.intp).T
    shown = (x >= 0) & (y >= 0) & (x < bitmap.shape[1]) & (y < bitmap.shape[0])
    shown &= np.arange(len(shown)) < most
    for dash in {item.dash for item in scene.strokes} - {Dash.SOLID}:
        inked = np.repeat(np.arange(len(dash.value)) % 2 == 0, dash.value)
        other = np.array([item.dash is not dash for item in scene.strokes])
        shown &= other[stroke] | inked[count // scale % len(inked)]
    colours = np.array([item.colour for item in scene.strokes], np.uint8)
    bitmap[y[shown], x[shown]] = colours[stroke[shown]]
    for label in scene.labels:
        letters = text_dots(label.text).repeat(scale, axis=0).repeat(scale, axis=1)
        stamp(
            bitmap, letters, int(label.box.left) * scale, int(label.box.top) * scale, label.colour
        )
    return len(dots) <= most
