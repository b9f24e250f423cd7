"""Kojima's Figs. 1 to 3, which were drawings and not screens."""

import numpy as np

from hipet86.core.text import Text, Words
from hipet86.drawing.page import Beside, Equation, Notes, Panel, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import DIMENSION, LOAD, OUTLINE, SUPPORT, Sketch, around
from hipet86.paper.boxes import box, link


def system() -> Panel:
    sketch = Sketch("stretch")
    computer: list[Words] = [
        Text("16 ビット パソコン", "16-bit computer"),
        "B16, MB16000",
        "MS-DOS, BASIC",
    ]
    box(sketch, 310, 295, (180, 80), computer)
    devices = (
        (80, 318, Text("キーボード", "Keyboard"), (150, 220)),
        (80, 272, Text("データファイル", "Data files"), (150, 220)),
        (540, 323, Text("CRT (漢字)", "CRT, with kanji"), (400, 470)),
        (540, 295, Text("プリンタ", "Printer"), (400, 470)),
        (540, 267, Text("X-Y プロッタ", "X-Y plotter"), (400, 470)),
    )
    for x, y, name, (start, end) in devices:
        box(sketch, x, y, (140, 23), [name])
        link(sketch, (start, y), (end, y), both=y == 272)
    link(sketch, (310, 255), (310, 230), both=True)
    sketch.polygon([(0, 0), (620, 0), (620, 230), (0, 230)], DIMENSION, Dash.DASHED)
    library = Text("強度解析ライブラリ", "The strength library")
    sketch.label((310, 215), library, "c", DIMENSION)
    groups = {
        Text("応力計算", "Stress analysis"): (
            [
                Text("梁と軸対称殻", "Beams and axisymmetric shells"),
                Text("伝達マトリックス法", "by transfer matrices"),
            ],
            [
                Text("応力集中係数", "Stress concentration factors"),
                Text("形状を選んで検索", "a handbook of shapes"),
            ],
        ),
        Text("き裂部材の強度評価", "Strength of cracked parts"): (
            [
                Text("応力拡大係数", "Stress intensity factors"),
                Text("19 形状とユーザー定義", "19 cracks, or the user's own"),
            ],
            [
                Text("疲労き裂進展寿命", "Fatigue crack life"),
                Text("進展曲線と許容応力線図", "growth and allowable stress"),
            ],
        ),
    }
    for left, (group, programs) in zip((14, 322), groups.items(), strict=True):
        box(sketch, left + 142, 180, (284, 30), [group])
        for y, lines in zip((118, 46), programs, strict=True):
            box(sketch, left + 156, y, (256, 56), lines)
            sketch.line([(left + 12, 165), (left + 12, y), (left + 28, y)], SUPPORT)
    return sketch


def element() -> Panel:
    sketch, length, radius, half = Sketch(), 200.0, 85.0, 6.0
    for side in (1, -1):
        inner, outer = side * (radius - half), side * (radius + half)
        sketch.section([(0, inner), (length, inner), (length, outer), (0, outer)])
        tails = [sketch.arrow((x, outer), (0, -22 * side)) for x in np.linspace(0, length, 11)]
        sketch.line([tails[0], tails[-1]], LOAD)
        for x, way, place in ((0, -1, "w"), (length, 1, "e")):
            tip = sketch.arrow((x, side * radius), (34 * way, 0), from_point=True)
            sketch.formula(tip, "N_{xi}", place, LOAD)
        sketch.formula(tails[5], "q_i", "n" if side > 0 else "s", LOAD)
    for x in (0, length):
        sketch.line([(x, half - radius), (x, radius - half)])
    sketch.centre_line((0, 0), (length, 0), 30)
    origin = (0, radius)
    sketch.line([origin, (length, radius)], SUPPORT, Dash.CENTRE)
    axes = (20, 55)
    sketch.formula(sketch.arrow(axes, (44, 0), OUTLINE, from_point=True), "x_i", "e")
    sketch.formula(sketch.arrow(axes, (0, -36), OUTLINE, from_point=True), "w_i", "se")
    sketch.dimension((125, 0), (125, radius), "", "e", 0)
    sketch.formula((125, radius / 2), "a_i", "e", DIMENSION)
    sketch.dimension((0, -50), (length, -50), "", "n", 0)
    sketch.formula((length / 2, -50), "l_i", "n", DIMENSION)
    sketch.formula(sketch.arrow((165, radius - half), (-12, 30), DIMENSION), "h_i", "s", DIMENSION)
    meanings = (
        Text("a  中央面の半径", "a  mid-wall radius"),
        Text("h  板厚", "h  thickness"),
        Text("l  長さ", "l  length"),
        Text("q  分布荷重", "q  distributed load"),
        Text("N  軸力", "N  axial force"),
        Text("w  たわみ", "w  deflection"),
    )
    equation = Equation(r"\frac{d^4w}{dx^4}+4β^4w=\frac{1}{D}\left(q+\frac{ν}{a}N_x\right)")
    return Stack([Beside([sketch, Notes([""] * 5 + [*meanings], Colour.CYAN)], [5, 2]), equation])


def node() -> Panel:
    sketch, step, half = Sketch(), 22.0, 9.0
    for start, level, name in ((-220, 0.0, "i-1"), (0, step, "i")):
        low, high, end = level - half, level + half, start + 220
        sketch.section([(start, low), (end, low), (end, high), (start, high)])
        sketch.line([(start, level), (end, level)], SUPPORT, Dash.CENTRE)
        places = np.linspace(start + 45, end - 45, 7)
        tails = [sketch.arrow((x, high), (0, -18)) for x in places]
        sketch.line([tails[0], tails[-1]], LOAD)
        sketch.formula(tails[3], f"q_{{{name}}}", "n", LOAD)
        sketch.label((start + 110, low), Text("要素 ", "element ") + name, "s")
        side = -1 if start else 1
        sketch.dimension((side * 185, -105), (side * 185, level), "", "e", 0)
        sketch.formula((side * 185, -55), f"a_{{{name}}}", "e", DIMENSION)
        tip = sketch.arrow((side * 220, level), (22 * side, 0), from_point=True)
        sketch.formula(tip, f"N_{{x{name}}}", "w" if start else "e", LOAD)
    sketch.line([(0, -half), (0, step + half)])
    sketch.centre_line((-220, -105), (220, -105))
    sketch.formula(sketch.arrow((0, step + half), (0, -52)), "P_i", "n", LOAD)
    sketch.couple((0, step + half), 160, 20, 22)
    sketch.formula((0, step + half, 12, 18), "M_i", "ne", LOAD)
    _springs(sketch, (0, -half))
    sketch.label((0, -half, 0, -66), Text("格点 i", "node i"), "s")

    level = -145
    for x, name in ((-45, "W_{i-1}(l)"), (45, "W_i(0)"), (220, "W_i(l)")):
        sketch.symbol((x, level), [arc(0, 0, 3)], OUTLINE)
        sketch.formula((x, level, 0, -4), name, "s")
    for start, end, name in ((-41, 41, "B_i"), (49, 216, "T_i")):
        link(sketch, (start, level), (end, level))
        sketch.formula(((start + end) / 2, level, 0, 2), name, "n", SUPPORT)
    sources = ("W_i(0)=B_iW_{i-1}(l)", "W_i(l)=T_iW_i(0)", "W=[1,w,w',w'',w''']^T")
    return Stack([sketch, Beside([Equation(source) for source in sources])])


def _springs(sketch: Sketch, at: tuple[float, float]) -> None:
    def ground(x: float, y: float) -> None:
        ticks = [[(x + n, y), (x + n - 5, y - 5)] for n in range(-8, 13, 5)]
        sketch.symbol(at, [[(x - 12, y), (x + 12, y)], *ticks])

    coils = [(6 * (-1) ** n, -13 - 5 * n) for n in range(7)]
    sketch.symbol(at, [[(0, 0), (0, -10), *coils, (0, -46), (0, -54)]])
    ground(0, -54)
    sketch.formula((*at, -9, -30), "K_i", "w", SUPPORT)
    turn = np.linspace(0, 4.5 * np.pi, 90)
    spiral = (2 + turn[:, None] * 0.8) * np.column_stack([np.sin(turn), np.cos(turn)]) + (32, -16)
    sketch.line(around(at, np.vstack([(0, 0), spiral, (spiral[-1, 0], -54)])), SUPPORT)
    ground(spiral[-1, 0], -54)
    sketch.formula((*at, 47, -36), "G_i", "e", SUPPORT)


DIAGRAMS = {"system": system, "element": element, "node": node}
