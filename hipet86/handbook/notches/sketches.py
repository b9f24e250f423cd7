"""The sketch of a notch: the drawing of its shape, with its centre line and its load."""

import numpy as np

from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.shapes import arc, arrowhead
from hipet86.drawing.sketch import LOAD, Sketch
from hipet86.handbook.drafting import Format, figure
from hipet86.handbook.notches.drawings import Part
from hipet86.handbook.notches.notch import Notch

_HALF_LENGTH = {"icon": 0.75, "wide": 1.3, "tall": 0.95}


def _load(d: Part) -> None:
    for way in (-1, 1):
        end = (way * d.half, d.axis)
        if d.load == "tension":
            tip = d.arrow(end, (way * 22, 0), from_point=True)
            d.label(np.add(tip, (0, 0, -way * 6, 3)), "P", "n", LOAD)
        elif d.load == "bending":
            # Both couples stretch the top, where a single notch is.
            radius, angles = 30, (90 - way * 45, 90 - way * 135)
            d.couple((*end, way * (16 - radius), 0), *angles, radius)
            d.label((*end, way * 16, 14), "M", "ne" if way > 0 else "nw", LOAD)
        else:
            loop = arc(0, 0, 1, 200, 500) * (8, 26 * way) + (way * 16, 0)
            d.symbol(end, [loop, arrowhead(loop[-1] - loop[-3]) + loop[-1]], LOAD)
            d.line([(*end, 0, 0), (*end, way * 30, 0)], Colour.GREEN, Dash.CENTRE)
            d.label((*end, way * 16, 28), "T", "n", LOAD)


def notch_sketch(notch: Notch, format: Format = "wide", *, loaded: bool = True) -> Sketch:
    """The part with its dimensions. "wide" suits an overview, and "tall" the side of a form."""
    notch.check_body()
    d = Part(format=format, sizes=notch.sizes, x=notch.x, y=notch.y, load=notch.load)
    d.half, d.round = _HALF_LENGTH[format], notch.entry.shaft
    notch.entry.draw(d)
    if notch.entry.unbounded:
        x = d.half
        if loaded:
            d.pull([((x, -0.4, 4, 0), (x, 0.4, 4, 0)), ((-x, 0.4, -4, 0), (-x, -0.4, -4, 0))], 5)
        return d
    if d.round or not d.icon:
        d.centre_line((-d.half, d.axis), (d.half, d.axis), 0 if loaded else 4)
    if loaded:
        _load(d)
    if notch.t:
        d.note((-d.half, -0.5, 0, -2), figure("t", notch.t), "se")
    return d
