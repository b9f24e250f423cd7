"""The notched shapes, each declared once. Keystroke files choose by number: add at the end."""

from functools import partial

from hipet86.calc.crack.intensity import Range
from hipet86.calc.fem import notch_shapes as outlines
from hipet86.calc.stress import concentration as calc
from hipet86.calc.stress import concentration_fits as fits
from hipet86.calc.stress import concentration_limits as limits
from hipet86.core.text import Text
from hipet86.handbook.notches import drawings
from hipet86.handbook.notches.entry import Loading, Nominal, Shape, Size

_WIDTH = Size(Text("板幅", "Full width"), 60)
_DIAMETER = Size(Text("軸径", "Diameter"), 50)
_NET_WIDTH = Text("最小幅", "Least width")
_NET_DIAMETER = Text("最小径", "Least diameter")
_DEPTH, _STEP = Text("深さ", "Depth"), Text("段の高さ", "Step height")
_ROOT, _FILLET = Text("底の半径", "Root radius"), Text("隅の半径", "Fillet radius")
_HOLE = Text("孔の直径", "Hole diameter")
_PLATE = {"t": Size(Text("板厚", "Thickness"))}
_NOTCHED = {"D": _WIDTH, "d": Size(_NET_WIDTH), "h": Size(_DEPTH, 9), "r": Size(_ROOT, 6)} | _PLATE

_PULLED_PLATE = Nominal("σn = P/(td)", calc.plate_tension)
_BENT_PLATE = Nominal("σn = 6M/(td²)", calc.plate_bending, lambda x, y: 1.5)
_GROSS = Text("公称応力は孔を無視した断面の値です。", "The nominal stress ignores the hole. ")


def _shaft(load: str, diameter: str = "d") -> Nominal:
    """The nominal stress on a shaft's neck d, or on the full diameter D of one with a hole."""
    formula, stress = {
        "tension": ("σn = 4P/(π{}²)", calc.shaft_tension),
        "bending": ("σn = 32M/(π{}³)", calc.shaft_bending),
        "torsion": ("τn = 16T/(π{}³)", calc.shaft_torsion),
    }[load]
    return Nominal(
        formula.format(diameter),
        lambda sizes: stress(sizes[diameter]),
        lambda x, y: limits.shaft_collapse(load, hole=x if diameter == "D" else 0.0),
    )


SHAPES = {
    "plate_double_notch": Shape(
        Text("板 両側切欠き", "Two notches"),
        Text("両側に U 切欠きのある板", "Plate with two U-notches"),
        _NOTCHED,
        x="2h/D",
        y="h/r",
        cuts=2,
        loads={
            "tension": Loading(fits.PLATE_DOUBLE_NOTCH_TENSION, "Roark", _PULLED_PLATE, (0.1, 50)),
            "bending": Loading(fits.PLATE_DOUBLE_NOTCH_BENDING, "Roark", _BENT_PLATE, (0.25, 50)),
        },
        draw=drawings.two_notches,
        outline=outlines.two_notches,
    ),
    "shaft_groove": Shape(
        Text("軸 環状溝", "Shaft groove"),
        Text("U 溝のある丸軸", "Shaft with a U-groove"),
        {"D": _DIAMETER, "d": Size(_NET_DIAMETER, 36), "h": Size(_DEPTH), "r": Size(_ROOT, 5)},
        x="2h/D",
        y="h/r",
        cuts=2,
        shaft=True,
        loads={
            "tension": Loading(fits.SHAFT_GROOVE_TENSION, "Roark", _shaft("tension"), (0.25, 50)),
            "bending": Loading(fits.SHAFT_GROOVE_BENDING, "Roark", _shaft("bending"), (0.25, 50)),
            "torsion": Loading(fits.SHAFT_GROOVE_TORSION, "Roark", _shaft("torsion"), (0.25, 50)),
        },
        draw=drawings.two_notches,
        outline=partial(outlines.two_notches, round=True),
    ),
    "plate_shoulder": Shape(
        Text("段付き板", "Stepped plate"),
        Text("段付き板", "Plate with shoulder fillets"),
        {
            "D": _WIDTH,
            "d": Size(_NET_WIDTH, 40),
            "h": Size(_STEP),
            "r": Size(_FILLET, 8),
            "L": Size(Text("広い部分の長さ", "Wide length")),
            **_PLATE,
        },
        x="2h/D",
        y="h/r",
        cuts=2,
        loads={
            "tension": Loading(
                fits.PLATE_SHOULDER_TENSION, "Roark", _PULLED_PLATE, (0.1, 20), least_length=3.0
            ),
            "bending": Loading(
                fits.PLATE_SHOULDER_BENDING, "Roark", _BENT_PLATE, (0.1, 20), least_length=0.8
            ),
        },
        draw=drawings.shoulder,
        outline=outlines.shoulder,
    ),
    "shaft_shoulder": Shape(
        Text("段付き軸", "Stepped shaft"),
        Text("段付き軸", "Shaft with a shoulder fillet"),
        {"D": _DIAMETER, "d": Size(_NET_DIAMETER, 35), "h": Size(_STEP), "r": Size(_FILLET, 5)},
        x="2h/D",
        y="h/r",
        cuts=2,
        shaft=True,
        loads={
            "tension": Loading(fits.SHAFT_SHOULDER_TENSION, "Roark", _shaft("tension"), (0.25, 20)),
            "bending": Loading(fits.SHAFT_SHOULDER_BENDING, "Roark", _shaft("bending"), (0.25, 20)),
            "torsion": Loading(fits.SHAFT_SHOULDER_TORSION, "Pilkey", _shaft("torsion"), (0.25, 4)),
        },
        draw=drawings.shoulder,
        outline=partial(outlines.shoulder, round=True),
    ),
    "plate_single_notch": Shape(
        Text("板 片側切欠き", "One notch"),
        Text("片側に U 切欠きのある板", "Plate with one U-notch"),
        _NOTCHED | {"h": Size(_DEPTH, 15)},
        x="h/D",
        y="h/r",
        cuts=1,
        loads={
            "tension": Loading(
                fits.PLATE_SINGLE_NOTCH_TENSION,
                "Pilkey",
                _PULLED_PLATE,
                (0.5, 20),
                edge=limits.single_notch_edge,
                remark=Text(
                    "荷重は最小断面の中心を通ります。板の中心線上なら応力はずっと高くなります。",
                    "The load acts through the centre of the net section. On the centre line of "
                    "the plate it would give a much higher stress.",
                ),
            ),
            "bending": Loading(fits.PLATE_SINGLE_NOTCH_BENDING, "Pilkey", _BENT_PLATE, (0.5, 20)),
        },
        draw=drawings.one_notch,
        outline=outlines.one_notch,
    ),
    "plate_hole": Shape(
        Text("板 円孔", "Round hole"),
        Text("中央に円孔のある板", "Plate with a central hole"),
        {"D": _WIDTH, "d": Size(_HOLE, 20), **_PLATE},
        x="d/D",
        y="",
        varied="d",
        loads={
            "tension": Loading(
                fits.PLATE_HOLE_TENSION, "Roark", Nominal("σn = P/(t(D-d))", calc.hole_tension)
            ),
            "bending": Loading(
                fits.PLATE_HOLE_BENDING,
                "Pilkey",
                Nominal("σn = 6Md/(t(D³-d³))", calc.hole_bending, limits.hole_bending_collapse),
                edge=limits.hole_bending_edge,
                shows_edge=True,
                remark=Text(
                    "Kt は孔の縁の値です。板の縁の応力は約 σn·D/d です。",
                    "Kt is for the rim of the hole. The edge of the plate carries about σn·D/d.",
                ),
            ),
        },
        draw=drawings.round_hole,
        outline=outlines.hole,
    ),
    "plate_eccentric_hole": Shape(
        Text("板 偏心円孔", "Offset hole"),
        Text("偏心した円孔のある板", "Plate with an eccentric hole"),
        {
            "D": _WIDTH,
            "c": Size(Text("縁から中心", "Edge to centre"), 18),
            "r": Size(Text("孔の半径", "Hole radius"), 7),
            **_PLATE,
        },
        x="r/c",
        y="c/D",
        y_body=Range("c/D", 0.0, 0.5, open_end=False),
        loads={
            "tension": Loading(
                fits.PLATE_ECCENTRIC_HOLE_TENSION,
                "Pilkey",
                Nominal(
                    "σn = (P/tD)·sc(D-c)/ ((c-r)(D-2c+sc)), s=√(1-r²/c²)",
                    calc.eccentric_hole_tension,
                    limits.eccentric_hole_collapse,
                    over_gross=calc.eccentric_net_ratio,
                ),
                remark=Text(
                    "板の両端は自由に回転できます。", "The ends of the plate are free to rotate."
                ),
            )
        },
        draw=drawings.eccentric_hole,
        outline=outlines.eccentric_hole,
    ),
    "plate_elliptical_hole": Shape(
        Text("板 だ円孔", "Ellipse"),
        Text("だ円孔のある板", "Plate with an elliptical hole"),
        {
            "D": _WIDTH,
            "a": Size(Text("長半径", "Semi-major axis"), 15),
            "b": Size(Text("短半径", "Semi-minor axis"), 6),
            **_PLATE,
        },
        x="2a/D",
        y="a/b",
        varied="b",
        loads={
            "tension": Loading(
                fits.PLATE_ELLIPTICAL_HOLE_TENSION,
                "Pilkey",
                Nominal("σn = P/(t(D-2a))", calc.ellipse_tension),
                (1, 8),
            )
        },
        draw=drawings.elliptical_hole,
        outline=outlines.hole,
    ),
    "half_plane_notch": Shape(
        Text("半無限板", "Half-plane"),
        Text("U 切欠きのある半無限板", "Half-plane with a U-notch"),
        {"h": Size(_DEPTH, 10), "r": Size(_ROOT, 4)},
        x="",
        y="h/r",
        loads={
            "tension": Loading(
                fits.HALF_PLANE_NOTCH_TENSION,
                "Pilkey",
                Nominal(Text("σn = 遠方の応力", "σn = remote stress"), per_load=None),
                (1, 361),
            )
        },
        draw=drawings.half_plane,
        outline=outlines.half_plane,
    ),
    "shaft_hole": Shape(
        Text("軸 横孔", "Cross hole"),
        Text("横孔のある丸軸", "Shaft with a transverse hole"),
        {"D": _DIAMETER, "d": Size(_HOLE, 15)},
        x="d/D",
        y="",
        varied="d",
        shaft=True,
        loads={
            "tension": Loading(
                fits.SHAFT_HOLE_TENSION,
                "Pilkey",
                _shaft("tension", "D"),
                x_high=0.45,
                remark=_GROSS,
            ),
            "bending": Loading(
                fits.SHAFT_HOLE_BENDING,
                "Pilkey",
                _shaft("bending", "D"),
                x_high=0.4,
                remark=_GROSS
                + Text("孔の軸は曲げの面内にあります。", "Its axis is in the plane of bending."),
            ),
            "torsion": Loading(
                fits.SHAFT_HOLE_TORSION,
                "Pilkey",
                _shaft("torsion", "D"),
                x_high=0.4,
                remark=_GROSS
                + Text(
                    "Kt は最大垂直応力と τn の比で、最大せん断応力はその半分です。",
                    "Kt is the peak normal stress over τn; the peak shear is half of that.",
                ),
            ),
        },
        draw=drawings.cross_hole,
    ),
}
