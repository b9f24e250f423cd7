"""What a varying loading adds to the drawing of a beam: the train, and the points studied."""

import numpy as np

from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import Sketch
from hipet86.programs.beam.case import BeamCase
from hipet86.programs.beam.loadings import Moving

_WHEEL = 4  # dots
_RISE = 16
_TRAIN = Colour.MAGENTA


def draw_loadings(sketch: Sketch, case: BeamCase, length: float, half: float, clear: float) -> None:
    """`clear` is the height, in dots, that the fixed loads take."""
    if case.moving:
        _draw_train(sketch, case.moving, length, half + clear)
    points = ((case.influence, Text("影響線", "influence")), (case.stress_range, "Δσ"))
    for point, words in points:
        if point and point.x is not None and 0 <= point.x <= length:
            ends = [(point.x, 0, 0, half + 4), (point.x, 0, 0, -half - 8)]
            sketch.line(ends, Colour.CYAN, Dash.SOLID)
            sketch.label(ends[1], words, "s se sw e w", Colour.CYAN, optional=True)


def _draw_train(sketch: Sketch, moving: Moving, length: float, base: float) -> None:
    """Heading right, and to scale unless it is nearly as long as the beam."""
    behind = np.cumsum([0.0, *moving.spacings])
    if behind[-1] > 0.7 * length:
        behind *= 0.7 * length / behind[-1]
    places, top = 0.85 * length - behind, base + 2 * _WHEEL + _RISE
    for x, load in zip(places, moving.loads, strict=True):
        sketch.symbol((x, 0, 0, base + _WHEEL), [arc(0, 0, _WHEEL, 0, 360)], _TRAIN)
        rise = (0, -_RISE if load >= 0 else _RISE)
        sketch.arrow((x, 0, 0, top - _RISE), rise, _TRAIN, from_point=load < 0)
    sketch.line([(places[-1], 0, 0, top), (places[0], 0, 0, top)], _TRAIN)
    sketch.arrow((places[0], 0, 0, top), (20, 0), _TRAIN, from_point=True)
    sketch.arrow((places[-1], 0, 0, top), (-20, 0), _TRAIN, from_point=True)
    for axle, (x, load) in enumerate(zip(places, moving.loads, strict=True)):
        # The outer labels lean outward, to leave room for the rest.
        sides = {len(places) - 1: "nw n", 0: "ne n"}.get(axle, "n ne nw")
        sketch.label((x, 0, 0, top), f"P={short(load)}", sides, _TRAIN, optional=True)
