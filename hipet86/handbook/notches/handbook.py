"""What the handbook says of each shape: its dimensions, loads, nominal stresses and source."""

from collections.abc import Mapping
from typing import NamedTuple

from hipet86.core.text import Text, Words

LOADS = {
    "tension": Text("引張", "Tension"),
    "bending": Text("曲げ", "Bending"),
    "torsion": Text("ねじり", "Torsion"),
}


class Size(NamedTuple):
    label: Words
    offer: float | None = None  # None for one that may be left out


class Loading(NamedTuple):
    nominal: Words
    source: str
    remark: Words = ""


class Shape(NamedTuple):
    name: Text  # short enough for a gallery tile
    caption: Text
    sizes: Mapping[str, Size]
    loads: Mapping[str, Loading]
    x: str  # the ratios that the fit is written in
    y: str
    varied: str = "r"  # the dimension that runs down the table
    cuts: int = 0  # D = d + cuts × h, so either d or h will do


_WIDTH = Size(Text("板幅", "Full width"), 60)
_DIAMETER = Size(Text("軸径", "Diameter"), 50)
_NET_WIDTH = Text("最小幅", "Least width")
_NET_DIAMETER = Text("最小径", "Least diameter")
_DEPTH, _STEP = Text("深さ", "Depth"), Text("段の高さ", "Step height")
_ROOT, _FILLET = Text("底の半径", "Root radius"), Text("隅の半径", "Fillet radius")
_HOLE = Text("孔の直径", "Hole diameter")
_PLATE = {"t": Size(Text("板厚", "Thickness"))}
_NOTCHED = {"D": _WIDTH, "d": Size(_NET_WIDTH), "h": Size(_DEPTH, 9), "r": Size(_ROOT, 6)} | _PLATE

_PLATE_TENSION, _PLATE_BENDING = "σn = P/(td)", "σn = 6M/(td²)"
_PLATE_LOADS = {
    "tension": Loading(_PLATE_TENSION, "Roark"),
    "bending": Loading(_PLATE_BENDING, "Roark"),
}
_SHAFT_LOADS = {
    "tension": Loading("σn = 4P/(πd²)", "Roark"),
    "bending": Loading("σn = 32M/(πd³)", "Roark"),
    "torsion": Loading("τn = 16T/(πd³)", "Roark"),
}
_GROSS = Text("公称応力は孔を無視した断面の値です。", "The nominal stress ignores the hole. ")

SHAPES = {
    "plate_double_notch": Shape(
        Text("板 両側切欠き", "Two notches"),
        Text("両側に U 切欠きのある板", "Plate with two U-notches"),
        _NOTCHED,
        _PLATE_LOADS,
        "2h/D",
        "h/r",
        cuts=2,
    ),
    "shaft_groove": Shape(
        Text("軸 環状溝", "Shaft groove"),
        Text("U 溝のある丸軸", "Shaft with a U-groove"),
        {"D": _DIAMETER, "d": Size(_NET_DIAMETER, 36), "h": Size(_DEPTH), "r": Size(_ROOT, 5)},
        _SHAFT_LOADS,
        "2h/D",
        "h/r",
        cuts=2,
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
        }
        | _PLATE,
        _PLATE_LOADS,
        "2h/D",
        "h/r",
        cuts=2,
    ),
    "shaft_shoulder": Shape(
        Text("段付き軸", "Stepped shaft"),
        Text("段付き軸", "Shaft with a shoulder fillet"),
        {"D": _DIAMETER, "d": Size(_NET_DIAMETER, 35), "h": Size(_STEP), "r": Size(_FILLET, 5)},
        _SHAFT_LOADS | {"torsion": _SHAFT_LOADS["torsion"]._replace(source="Pilkey")},
        "2h/D",
        "h/r",
        cuts=2,
    ),
    "plate_single_notch": Shape(
        Text("板 片側切欠き", "One notch"),
        Text("片側に U 切欠きのある板", "Plate with one U-notch"),
        _NOTCHED | {"h": Size(_DEPTH, 15)},
        {
            "tension": Loading(
                _PLATE_TENSION,
                "Pilkey",
                Text(
                    "荷重は最小断面の中心を通ります。板の中心線上なら応力はずっと高くなります。",
                    "The load acts through the centre of the net section. On the centre line of "
                    "the plate it would give a much higher stress.",
                ),
            ),
            "bending": Loading(_PLATE_BENDING, "Pilkey"),
        },
        "h/D",
        "h/r",
        cuts=1,
    ),
    "plate_hole": Shape(
        Text("板 円孔", "Round hole"),
        Text("中央に円孔のある板", "Plate with a central hole"),
        {"D": _WIDTH, "d": Size(_HOLE, 20)} | _PLATE,
        {
            "tension": Loading("σn = P/(t(D-d))", "Roark"),
            "bending": Loading(
                "σn = 6Md/(t(D³-d³))",
                "Pilkey",
                Text(
                    "Kt は孔の縁の値です。板の縁の応力は約 σn·D/d です。",
                    "Kt is for the rim of the hole. The edge of the plate carries about σn·D/d.",
                ),
            ),
        },
        "d/D",
        "",
        "d",
    ),
    "plate_eccentric_hole": Shape(
        Text("板 偏心円孔", "Offset hole"),
        Text("偏心した円孔のある板", "Plate with an eccentric hole"),
        {
            "D": _WIDTH,
            "c": Size(Text("縁から中心", "Edge to centre"), 18),
            "r": Size(Text("孔の半径", "Hole radius"), 7),
        }
        | _PLATE,
        {
            "tension": Loading(
                "σn = (P/tD)·sc(D-c)/ ((c-r)(D-2c+sc)), s=√(1-r²/c²)",
                "Pilkey",
                Text("板の両端は自由に回転できます。", "The ends of the plate are free to rotate."),
            )
        },
        "r/c",
        "c/D",
    ),
    "plate_elliptical_hole": Shape(
        Text("板 だ円孔", "Ellipse"),
        Text("だ円孔のある板", "Plate with an elliptical hole"),
        {
            "D": _WIDTH,
            "a": Size(Text("長半径", "Semi-major axis"), 15),
            "b": Size(Text("短半径", "Semi-minor axis"), 6),
        }
        | _PLATE,
        {"tension": Loading("σn = P/(t(D-2a))", "Pilkey")},
        "2a/D",
        "a/b",
        "b",
    ),
    "half_plane_notch": Shape(
        Text("半無限板", "Half-plane"),
        Text("U 切欠きのある半無限板", "Half-plane with a U-notch"),
        {"h": Size(_DEPTH, 10), "r": Size(_ROOT, 4)},
        {"tension": Loading(Text("σn = 遠方の応力", "σn = remote stress"), "Pilkey")},
        "",
        "h/r",
    ),
    "shaft_hole": Shape(
        Text("軸 横孔", "Cross hole"),
        Text("横孔のある丸軸", "Shaft with a transverse hole"),
        {"D": _DIAMETER, "d": Size(_HOLE, 15)},
        {
            "tension": Loading("σn = 4P/(πD²)", "Pilkey", _GROSS),
            "bending": Loading(
                "σn = 32M/(πD³)",
                "Pilkey",
                _GROSS
                + Text("孔の軸は曲げの面内にあります。", "Its axis is in the plane of bending."),
            ),
            "torsion": Loading(
                "τn = 16T/(πD³)",
                "Pilkey",
                _GROSS
                + Text(
                    "Kt は最大垂直応力と τn の比で、最大せん断応力はその半分です。",
                    "Kt is the peak normal stress over τn; the peak shear is half of that.",
                ),
            ),
        },
        "d/D",
        "",
        "d",
    ),
}
