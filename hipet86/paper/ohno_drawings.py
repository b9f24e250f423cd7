"""Ohno's drawings: the specimen and the flow chart."""

import numpy as np

from hipet86.core.text import Text, Words
from hipet86.drawing.page import Panel
from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import DIMENSION, LOAD, Sketch
from hipet86.paper.boxes import box, link

_LENGTH, _WIDTH, _GUSSET, _HEIGHT, _FILLET = 800, 150, 200, 50, 40


def specimen() -> Panel:
    sketch, end, edge, toe = Sketch(), _LENGTH / 2, _WIDTH / 2, _GUSSET / 2
    top = edge + _HEIGHT
    rounded = np.vstack([arc(toe + _FILLET, edge + _FILLET, _FILLET, 270, 180), (toe, top)])
    square = np.array([(toe, edge), (toe, top)])
    outline = [
        *[(end, edge), *square, *(rounded * (-1, 1))[::-1], (-end, edge)],
        *[(-end, -edge), *(rounded * (-1, -1)), *(rounded * (1, -1))[::-1], (end, -edge)],
    ]
    sketch.polygon(np.array(outline, float))
    for side in (1, -1):
        far = toe if side > 0 else toe + _FILLET
        sketch.line([(-toe - _FILLET, side * edge), (far, side * edge)], Colour.CYAN, Dash.DASHED)
        sketch.arrow((side * end, 0), (22 * side, 0), LOAD, from_point=True)
    sketch.centre_line((-end, 0), (end, 0), 0)
    sketch.line([(toe, edge), (toe, edge - 30)], Colour.MAGENTA)
    sketch.label((toe, edge - 30), Text("き裂", "crack"), "s", Colour.MAGENTA)
    sketch.label((0, edge), Text("溶接線", "weld"), "s", Colour.CYAN)
    sketch.leader((toe, edge), (34, 34), Text("ノッチ 0.2×0.5", "notch 0.2×0.5"))
    sketch.leader((toe + 0.29 * _FILLET, -edge - 0.29 * _FILLET), (26, -22), f"R{_FILLET}")
    sketch.dimension((-toe, top), (toe, top), str(_GUSSET), "n")
    sketch.dimension((-end, -edge), (end, -edge), str(_LENGTH), "s", 26, beyond=(0, -top))
    sketch.dimension((-300, -edge), (-300, edge), str(_WIDTH), "e", 0)
    sketch.dimension((-toe, top), (-toe - _FILLET, edge), str(_HEIGHT), "w", 30)
    sketch.label((280, -edge / 2), Text("板厚 6", "6 thick"), "c", DIMENSION)
    return sketch


def flow_chart() -> Panel:
    sketch, middle, width, height, pitch = Sketch("stretch"), 290, 480, 26, 43
    steps: list[Words] = [
        Text(
            "残留応力、応力集中率、σmax、σmin、初期き裂",
            "Residual stress, Kt(x), σmax, σmin, first a",
        ),
        Text("き裂のない断面を弾塑性で繰り返す", "Cycle the uncracked section, yielding"),
        Text("要素ごとに R から U を求める (図 7)", "U of each element from its R (Fig. 7)"),
        Text("有効応力範囲 U·σr (式 5)", "Effective range U·σr (eq. 5)"),
        Text("Feff から ΔKeff を求める (式 3)", "Feff, and from it ΔKeff (eq. 3)"),
        Text("da/dN (式 6) で a と N を進める", "Advance a and N by da/dN (eq. 6)"),
    ]
    for row, words in enumerate(steps):
        y = -pitch * row
        box(sketch, middle, y, (width, height), [words])
        link(sketch, (middle, y - height / 2), (middle, y - pitch + height / 2))
    y, reach = -pitch * len(steps) - 10, height / 2 + 10
    left, right = (middle - 150, y), (middle + 150, y)
    sketch.polygon([left, (middle, y + reach), right, (middle, y - reach)])
    sketch.label((middle, y), "a ≧ 30 mm ?", "c")
    link(sketch, left, (10, y), (10, -4 * pitch), (middle - width / 2, -4 * pitch))
    sketch.label((100, y), Text("いいえ", "no"), "n", DIMENSION)
    link(sketch, right, (500, y))
    sketch.label((465, y), Text("はい", "yes"), "n", DIMENSION)
    box(sketch, 555, y, (110, height), [Text("寿命 N", "Life N")])
    return sketch
