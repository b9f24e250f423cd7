"""Nitta's drawings: the joints, the model of the insert, and the test rig."""

import numpy as np

from hipet86.core.numbers import Array
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Beside, Equation, Notes, Panel, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import DIMENSION, LOAD, OUTLINE, SUPPORT, Sketch
from hipet86.paper.live import example
from hipet86.programs.shrink_fit.case import PARTS, ShrinkFitCase
from hipet86.programs.shrink_fit.sketch import end_view, side_view

_COLOURS = {"shaft": Colour.CYAN, "insert": Colour.MAGENTA, "ring": Colour.GREEN}


def joint_case(name: str = "ceramic-shaft") -> ShrinkFitCase:
    case = example(name).case
    assert isinstance(case, ShrinkFitCase)
    return case


def _radii() -> tuple[float, float, float]:
    joint = joint_case().joint()
    return joint.r1, joint.r2, joint.r3


def _at(radius: float, degrees: float) -> tuple[float, float]:
    return radius * np.cos(np.radians(degrees)), radius * np.sin(np.radians(degrees))


def _piece(inner: float, outer: float, start: float, end: float) -> Array:
    return np.vstack([arc(0, 0, outer, start, end), arc(0, 0, inner, end, start)])


def _part(sketch: Sketch, key: str, *rings: Array) -> None:
    sketch.hatch(*rings, colour=_COLOURS[key], angle={"shaft": 45, "insert": 0, "ring": -45}[key])
    for ring in rings:
        sketch.polygon(ring)


def _rectangle(left: float, low: float, right: float, high: float) -> Array:
    return np.array([(left, low), (right, low), (right, high), (left, high)], float)


def plain_fit() -> Panel:
    case = joint_case("plain-fit")
    law = r"δ=2R_1P\left(\frac{1-ν_s}{E_s}+\frac{1}{E_o}\left(\frac{R_3^2+R_1^2}{R_3^2-R_1^2}"
    views = Beside([end_view(case), side_view(case)], [2, 3])
    return Stack([views, Equation(law + r"+ν_o\right)\right)")])


def inserts() -> Panel:
    r1, r2, r3 = _radii()
    captions = (
        Text("(a) 二重リング: 高温でゆるむ", "(a) Unslit: it lifts off"),
        Text("(b) スリットを入れる", "(b) The insert is slit"),
        Text("(c) 高温: すきまを埋める", "(c) Hot: it fills the gap"),
    )
    sketch = Sketch()
    for view, caption in enumerate(captions):
        shift, swell = np.array([2.5 * r3 * view, 0]), (2.0, 0.0, 2.0)[view]
        bore, gap = r2 + swell, 4 - swell
        pieces = [_piece(r1, bore, 90 + a + gap, 210 + a - gap) for a in (0, 120, 240)]
        rings = {
            "shaft": [arc(0, 0, r1)],
            "insert": pieces if view else [arc(0, 0, bore), arc(0, 0, r1 + swell)],
            "ring": [arc(0, 0, r3 + swell), arc(0, 0, bore)],
        }
        for key, own in rings.items():
            _part(sketch, key, *(ring + shift for ring in own))
        sketch.label((shift[0], -r3 - 2, 0, -8), caption, "s")
        key = list(PARTS)[view]
        sketch.label((shift[0], r3 + 2, 0, 16), PARTS[key], "n", _COLOURS[key])
        middle = (0, (r1 + r2) / 2, (r2 + r3) / 2 + swell)[view]
        sketch.line([shift + _at(middle, 70), (shift[0], r3 + 2, 0, 16)], DIMENSION)
    return sketch


def block() -> Panel:
    (r1, r2, _), sketch = _radii(), Sketch()
    _part(sketch, "insert", _piece(r1, r2, 70, 110))
    for radius, angle, name, side in ((r1, 70, "R_1", "e"), (r2, 110, "R_2", "w")):
        sketch.line([(0, 0), _at(radius, angle)], DIMENSION, Dash.DASHED)
        sketch.formula((*_at(0.6 * r1, angle), 6 if side == "e" else -6, 0), name, side, DIMENSION)
    sketch.arrow((15, (r1 + r2) / 2), (44, 0), SUPPORT)
    _part(sketch, "insert", _rectangle(18, r1, 29, r2))
    sketch.line([(18, r2), (20, r2 + 1.5), (31, r2 + 1.5), (31, r1 + 1.5), (29, r1)])
    sketch.line([(29, r2), (31, r2 + 1.5)])
    sketch.dimension((29, r1), (29, r2), "", "e", 40)
    sketch.formula((29, (r1 + r2) / 2, 44, 0), "R_2-R_1", "e", DIMENSION)
    sketch.label((24, r1, 0, -8), Text("直方体とみなす", "taken as a block"), "s")
    return Stack([sketch, Equation(r"K=\frac{E_i}{R_2-R_1}")])


def forces() -> Panel:
    (r1, r2, _), sketch = _radii(), Sketch()
    _part(sketch, "insert", _piece(r1, r2, 32, 148))
    for angle in range(42, 139, 16):
        inside = sketch.arrow(_at(r1, angle), _at(40, angle))
        outside = sketch.arrow(_at(r2, angle), _at(-40 * r1 / r2, angle))
        if angle == 90:
            sketch.formula(inside, "P", "s", LOAD)
            sketch.formula(outside, "P'", "n", LOAD)
    for radius, angle, name in ((r1, 32, "R_1"), (r2, 148, "R_2")):
        sketch.line([(0, 0), _at(radius, angle)], DIMENSION, Dash.DASHED)
        sketch.formula((*_at(0.8 * radius, angle), 0, -12), name, "s", DIMENSION)
    return Stack([sketch, Equation("2πR_1P=2πR_2P'")])


def _named(sketch: Sketch, point: tuple[float, float], x: float, words: Words) -> None:
    """A level line from the point out to the words."""
    sketch.line([point, (x, point[1])], DIMENSION)
    sketch.label((x, point[1]), words, "e" if x > 0 else "w", DIMENSION)


def _specimen(sketch: Sketch, foot: float) -> None:
    """Upright, with the underside of the rings at 0, on a stand that bears on the insert alone."""
    (r1, r2, r3), width = _radii(), joint_case().width
    _part(sketch, "shaft", _rectangle(-r1, width / 2 - 22.5, r1, width / 2 + 22.5))
    for side in (1, -1):
        _part(sketch, "insert", _rectangle(side * r1, 0, side * r2, width))
        _part(sketch, "ring", _rectangle(side * r2, 0, side * r3, width))
        stand = [(r1 + 1, 0), (r1 + 5, 0), (r1 + 5, -4), (r2, -9), (r2, foot), (r1 + 1, foot)]
        sketch.section(np.array(stand) * (side, 1), spacing=8)


def rig() -> Panel:
    sketch = Sketch()
    _specimen(sketch, -50)
    sketch.section(_rectangle(-85, -60, 85, -50))
    sketch.polygon(_rectangle(-9, 25.5, 9, 105))
    sketch.line([(-30, 98), (-3, 98), (-3, 55), (3, 55), (3, 98), (30, 98)], Colour.CYAN)
    sketch.polygon(_rectangle(-16, 105, 16, 120))
    sketch.polygon(_rectangle(-22, 120, 22, 145))
    sketch.label(sketch.arrow((0, 145), (0, -20)), "F", "e", LOAD)
    for side in (1, -1):
        sketch.section(_rectangle(side * 9, 68, side * 20, 88), spacing=3)
        sketch.section(_rectangle(side * 20, 73, side * 85, 83), angle=-45)
        sketch.polygon(_rectangle(side * 85, -60, side * 92, 83))
        for inner, low, high in ((45, -42, 14), (22, 18, 56)):
            sketch.polygon(_rectangle(side * inner, low, side * (inner + 22), high), LOAD)
            for y in range(low + 7, high - 3, 8):
                sketch.line(arc(side * (inner + 6), y, 2.5), LOAD)
    names = (
        ((22, 135), Text("手動油圧ポンプから", "From the hand pump")),
        ((-16, 112), Text("ロードセル", "Load cell")),
        ((30, 98), Text("冷却水", "Cooling water")),
        ((-15, 70), Text("すべり軸受", "Plain bearing")),
        ((9, 62), Text("圧子", "Punch")),
        ((-44, 37), Text("電気炉 (小)", "Small furnace")),
        ((27.5, 3), Text("試験片", "Specimen")),
        ((-67, -15), Text("電気炉 (大)", "Large furnace")),
        ((22, -46), Text("支持台", "Stand")),
    )
    for point, words in names:
        _named(sketch, point, np.sign(point[0]) * 105, words)
    return sketch


def near_specimen() -> Panel:
    sketch, (r1, r2, r3) = Sketch(), _radii()
    _specimen(sketch, -26)
    sketch.polygon(_rectangle(-9, 25.5, 9, 36))
    sketch.label(sketch.arrow((0, 36), (0, -22)), "F", "e", LOAD)
    for x, top in (((r1 + r2) / 2, 17), ((r2 + r3) / 2, 17)):
        sketch.line([(-x, 6), (-x, top - 3), (-x - 3, top), (-34, top)], LOAD)
        sketch.line(arc(-x, 6, 1.2, 0, 180), OUTLINE)
    sketch.label((-34, 17), Text("熱電対 2 本", "Thermocouples"), "w", LOAD)
    _named(sketch, (9, 31), 34, Text("圧子", "Punch"))
    _named(sketch, (r1, 20), 34, PARTS["shaft"] + " φ25×45")
    sketch.line([(17, 6), (17, 12)], DIMENSION)
    _named(sketch, (17, 12), 34, PARTS["insert"])
    _named(sketch, (r3, 3), 34, PARTS["ring"])
    _named(sketch, (r2, -18), 34, Text("支持台", "Stand"))
    return sketch


def curled() -> Panel:
    """Each piece keeps its ends on the shaft, and its back on the ring."""
    (r1, r2, r3), sketch, lift = _radii(), Sketch(), 1.6
    _part(sketch, "shaft", arc(0, 0, r1))
    _part(sketch, "ring", arc(0, 0, r3 + lift), arc(0, 0, r2 + lift))
    along = np.linspace(-1, 1, 30)
    for middle in (30, 150, 270):
        angles, rise = np.radians(middle + 56 * along), lift * (1 - along**2)
        rays = np.column_stack([np.cos(angles), np.sin(angles)])
        edges = [(radius + rise)[:, None] * rays for radius in (r1, r2)]
        _part(sketch, "insert", np.vstack([edges[0], edges[1][::-1]]))
    note = Text(
        "切ると曲率半径が小さくなり、各片は両端で軸に、背で外側リングに当たります。"
        "実際の締めしろは測定値より大きくなります。(誇張)",
        "Once cut, each piece curls. Its ends bear on the shaft and its back on the ring, so the "
        "true interference is more than was measured. (Exaggerated.)",
    )
    return Stack([sketch, Notes([note], Colour.CYAN)])
