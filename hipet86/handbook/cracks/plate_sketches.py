"""Drawings of cracked plates and specimens. A plate is drawn one unit wide."""

import numpy as np

from hipet86.drawing.scene import Dash
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import LOAD, OUTLINE, SUPPORT, around
from hipet86.handbook.cracks import defined, plates
from hipet86.handbook.drafting import Drawing, figure, legible, rectangle

_HALF_HEIGHT = {"icon": 0.26, "wide": 0.3, "tall": 0.56}


def _strip(d: Drawing, width: float, thickness: float | None, dash: Dash = Dash.SOLID) -> None:
    h = _HALF_HEIGHT[d.format]
    d.polygon(rectangle(0.5, h), OUTLINE, dash)
    level = (-h, 0, 22 if d.tall else 8)
    d.measure((-0.5, *level), (0.5, *level), "W", width, "n", 0)
    if thickness:
        d.note((0.5, h, -2, -2), figure("B", thickness), "sw")


def _tension(d: Drawing, clear: float = 0) -> None:
    h, x = _HALF_HEIGHT[d.format], 0.44
    top, bottom = ((x, h, 0, clear), (-x, h, 0, clear)), ((-x, -h, 0, -clear), (x, -h, 0, -clear))
    d.pull([top, bottom], 5 if d.icon else 7)


def _wide_plate(d: Drawing) -> None:
    d.polygon(d.torn(0.5, _HALF_HEIGHT[d.format]))
    _tension(d, 2 if d.icon else 4)


def _through(d: Drawing, centre: float, half: float, a: float, gap: float = 14) -> None:
    d.slit((centre - half, 0), (centre + half, 0))
    d.measure((centre - half, 0), (centre + half, 0), "2a", 2 * a, "n", gap)


def _from_edge(d: Drawing, edge: float, length: float, a: float) -> None:
    tip = (edge - np.sign(edge) * length, 0)
    d.slit((edge, 0), tip, mouth=True)
    d.measure((edge, 0), tip, "a", a, "n", 12)


def centre(d: Drawing, crack: plates.CentreCrack) -> None:
    _strip(d, crack.W, crack.B)
    _tension(d)
    _through(d, 0, legible(2 * crack.a / crack.W) / 2, crack.a)


def edge(d: Drawing, crack: plates.EdgeCrack) -> None:
    _strip(d, crack.W, crack.B)
    _tension(d)
    _from_edge(d, -0.5, legible(crack.a / crack.W), crack.a)


def edge_bending(d: Drawing, crack: plates.EdgeCrackBending) -> None:
    h = _HALF_HEIGHT[d.format]
    _strip(d, crack.W, crack.B)
    d.bend((0, h), 145, 35, "e")
    d.bend((0, -h), 215, 325)
    _from_edge(d, -0.5, legible(crack.a / crack.W), crack.a)


def double_edge(d: Drawing, crack: plates.DoubleEdgeCrack) -> None:
    _strip(d, crack.W, crack.B)
    _tension(d)
    for side in (-0.5, 0.5):
        _from_edge(d, side, legible(2 * crack.a / crack.W, 0.1) / 2, crack.a)


def three_point_bend(d: Drawing, crack: plates.ThreePointBend) -> None:
    depth, roller = legible(crack.a / crack.W, 0.1), 3 if d.icon else 5
    d.polygon([(-2.2, 0), (2.2, 0), (2.2, 1), (-2.2, 1)])
    d.slit((0, 0), (0, depth), mouth=True)
    for x in (-2, 2):
        ground = [(-roller - 3, -2 * roller - 1), (roller + 3, -2 * roller - 1)]
        d.symbol((x, 0), [arc(0, -roller - 1, roller)[::2], ground], SUPPORT)
    d.note(d.arrow((0, 1, 0, 1), (0, -d.arrow_length - 10)), "P", "e", LOAD)
    below = (0, 0, -2 * roller - 2)
    d.measure((-2, *below), (2, *below), "S=4W", 4 * crack.W, "s", 12)
    d.measure((0, 0), (0, depth), "a", crack.a, "e", 16)
    d.measure((-1.75, 0), (-1.75, 1), "W", crack.W, "e", 0)
    if crack.B:
        d.note((2.2, 1), figure("B", crack.B), "nw")


def compact_tension(d: Drawing, crack: plates.CompactTension) -> None:
    tip, slot = legible(crack.a / crack.W), 0.04
    root = 0.5 * tip
    upper = [(root, 0), (root - 2 * slot, slot), (-0.25, slot), (-0.25, 0.6), (1, 0.6)]
    d.polygon([*upper, *((x, -y) for x, y in reversed(upper))])
    d.slit((root, 0), (tip, 0), mouth=True)
    for way in (1, -1):
        d.line(arc(0, 0.275 * way, 0.125))
        d.line([(0, 0.275 * way), (0, 0.57 * way)], LOAD)
        d.arrow((0, 0.57 * way), (0, 9 * way))
        d.note((0.08, 0.48 * way), "P", "e", LOAD)
    d.measure((0, 0.6), (tip, 0, 0, 2), "a", crack.a, "n", 10)
    d.measure((0, -0.6), (1, -0.6), "W", crack.W, "s", 10)
    if crack.B:
        d.note((1, -0.6, 0, 2), figure("B", crack.B), "nw" if d.tall else "ne")


def hole(d: Drawing, crack: plates.HoleOneCrack | plates.HoleTwoCracks) -> None:
    both = isinstance(crack, plates.HoleTwoCracks)
    reach = 0.36
    if isinstance(crack, plates.HoleTwoCracks) and crack.W:
        reach = legible(2 * (crack.R + crack.a) / crack.W, 0.25) / 2
        _strip(d, crack.W, crack.B)
        _tension(d)
    else:
        _wide_plate(d)
    radius = reach * legible(crack.R / (crack.R + crack.a), 0.1, 0.88)
    if not d.tall:  # a low plate has no room for a large hole
        reach, radius = np.multiply((reach, radius), min(0.16 / radius, 1))
    d.line(arc(0, 0, radius))
    for way in (1, -1) if both else (1,):
        d.slit((way * radius, 0), (way * reach, 0), mouth=True)
    d.measure((radius, 0), (reach, 0), "a", crack.a, "n", 12)
    if not d.icon:
        d.symbol((0, 0), [[(-3, 0), (3, 0)], [(0, -3), (0, 3)]], SUPPORT)
        d.leader((-0.7071 * radius, 0.7071 * radius), (-14, 14), figure("R", crack.R))


def collinear(d: Drawing, crack: plates.CollinearCracks) -> None:
    pitch = 0.32
    half = pitch * legible(2 * crack.a / crack.W, 0.12, 0.92) / 2
    _wide_plate(d)
    _through(d, 0, half, crack.a)
    for centre in (-pitch, pitch):
        d.slit((centre - half, 0), (centre + half, 0))
    d.measure((0, 0, 0, -3), (pitch, 0, 0, -3), "W", crack.W, "s", 16)


def wedge_loaded(d: Drawing, crack: plates.WedgeLoadedCrack) -> None:
    _strip(d, crack.W, crack.B)
    length = {"icon": 17, "wide": 20, "tall": 34}[d.format]
    for way in (-1, 1):
        tip = d.arrow((0, 0, 0, 3 * way), (0, length * way), from_point=True)
        d.note(np.add(tip, (0, 0, 2, -6 * way)), "P", "e", LOAD)
    _through(d, 0, legible(2 * crack.a / crack.W) / 2, crack.a, length + 10)


def eccentric(d: Drawing, crack: plates.EccentricCrack) -> None:
    b = crack.b / crack.W
    half = b * legible(crack.a / crack.b, 0.25, 0.92)
    _strip(d, crack.W, crack.B)
    _tension(d)
    _through(d, 0.5 - b, half, crack.a, 12 if d.tall else 10)
    d.measure((0.5 - b, 0, 0, -3), (0.5, 0), "b", crack.b, "s", 12)
    if not d.icon:
        d.line(around((0.5 - b + half, 0), arc(0, 0, 4)[::4]), SUPPORT)


def infinite(d: Drawing, crack: defined.InfinitePlate) -> None:
    _wide_plate(d)
    _through(d, 0, 0.17, crack.a)


def any_body(d: Drawing, crack: defined.Polynomial | defined.Table) -> None:
    """Dashed, since only F is known of it."""
    _strip(d, crack.W, None, Dash.DASHED)
    _tension(d)
    _from_edge(d, -0.5, legible(crack.a / crack.W), crack.a)
