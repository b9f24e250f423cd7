"""Nitta, Kigoshi and Kato's graphs and tables, from the shrink fit program."""

from collections.abc import Sequence
from functools import cache, partial

import numpy as np

from hipet86.calc.stress.shrink_fit import PAPERS_SOLIDS, ROOM, level_ratio
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis, Beside, Graph, Grid, Notes, Panel, Series, Stack, styles
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Quantity
from hipet86.paper import nitta_drawings as drawings
from hipet86.paper.live import Drawn, columns, varied
from hipet86.programs.shrink_fit.report import MISES, PRESSURE, SHEAR, TEMPERATURE
from hipet86.programs.shrink_fit.sketch import end_view

Size = tuple[int, int]  # the outer diameters of insert and ring
THIN, LEVEL, THICK = SIZES = (38, 48), (44, 55), (50, 62)
STATED, INTERFERENCES = 34, (20, 34, 48)  # µm; the text gives only the one
TEMPERATURES = np.arange(ROOM, 601, 10)
RINGS = (9.9, 11.7)  # expansions in 1e-6/°C, as are the next
SHAFTS = {"Al2O3": 7.6, "Si3N4": 3.2}  # the second is a usual value; the text gives none
TABLE_1 = {"Al2O3": (3.14e5, 0.235, 7.6), "SUS304": (1.93e5, 0.3, 18.8), "SUS403": (2e5, 0.3, 11.7)}
_ALONG = Axis(TEMPERATURE.label, "°C", low=0.0, high=600.0)
_NO_POINTS = Text("計算値のみ。実験点は失われています。", "Calculated; the test points are lost.")


@cache
def heated(size: Size, microns: int = STATED, insert: bool = True) -> dict[str, Array]:
    """The bundled joint's table at TEMPERATURES, with this size and interference."""
    solved = varied(
        "ceramic-shaft",
        insert={"material": "SUS304", "diameter": size[0]} if insert else None,
        ring={"material": "SUS403", "diameter": size[1]},
        interference=microns / 1000,
        compare=None,
        output={"at": TEMPERATURES.tolist()},
    )
    return columns(solved, "temperatures")


def _name(size: Size) -> str:
    return "φ25-{}-{}".format(*size)


def _graph(curves: dict[Words, dict[str, Array]], quantity: Quantity = SHEAR) -> Graph:
    series = [
        Series(TEMPERATURES, table[quantity.name], label, *style)
        for (label, table), style in zip(curves.items(), styles(), strict=False)
    ]
    return Graph(_ALONG, Axis(quantity.label, quantity.unit, low=0.0), series)


def _untested(panel: Panel) -> Panel:
    return Stack([panel, Notes([_NO_POINTS], Colour.CYAN)])


def _course(curve: Array) -> str:
    """At 20, 450 and 600 °C."""
    return " → ".join(short(y, 3) for y in np.interp([ROOM, 450, 600], TEMPERATURES, curve))


def _courses(curves: Sequence[dict[str, Array]], key: str = SHEAR.name) -> dict[str, str]:
    return {name: _course(table[key]) for name, table in zip("abc", curves, strict=False)}


def pressures() -> Drawn:
    graph = _graph({_name(size): heated(size) for size in SIZES}, PRESSURE)
    return Drawn(graph, _courses([heated(size) for size in SIZES], PRESSURE.name))


def slits() -> Drawn:
    slit, plain = heated(LEVEL), heated(LEVEL, insert=False)
    names = Text("スリット 3 本以上", "3 slits or more"), Text("インサートなし", "no insert")
    graph = _graph(dict(zip(names, (slit, plain), strict=True)))
    return Drawn(_untested(graph), _courses([slit, plain]))


def heat_cycle() -> Drawn:
    table = heated(THICK)
    graphs = [_graph({Text("BC と DE", "BC and DE"): table}), _graph({"": table}, MISES)]
    numbers = _courses([table]) | {"stress": _course(table[MISES.name])}
    return Drawn(_untested(Beside(graphs)), numbers)


def thicknesses() -> Drawn:
    graph = _graph({_name(size): heated(size) for size in SIZES})
    return Drawn(_untested(graph), _courses([heated(size) for size in SIZES]))


def interferences(size: Size) -> Drawn:
    curves: dict[Words, dict[str, Array]] = {}
    for microns in INTERFERENCES:
        stated = (size, microns) == (THICK, STATED)
        note = Text("", "") if stated else Text(" (仮定)", " (assumed)")
        curves[f"δ={microns} μm" + note] = heated(size, microns)
    peak = short(TEMPERATURES[heated(size)[SHEAR.name].argmax()])
    return Drawn(_untested(_graph(curves)), _courses(list(curves.values())) | {"peak": peak})


def level_thickness(shaft: str, insert: float) -> list[float]:
    """Over the shaft's radius, for each end of the range of rings."""
    return [float(level_ratio(SHAFTS[shaft], insert, ring)) for ring in RINGS]


def level_inserts() -> Drawn:
    series = []
    for (name, shaft), colour in zip(SHAFTS.items(), (Colour.CYAN, Colour.GREEN), strict=True):
        for ring, dash in zip(RINGS, (Dash.SOLID, Dash.DASHED), strict=True):
            inserts = ring + np.geomspace(1, 35 - ring, 100)
            label = name + Text("、リング ", ", ring ") + short(ring)
            series.append(Series(inserts, level_ratio(shaft, inserts, ring), label, colour, dash))
    graph = Graph(
        Axis(Text("インサートの線膨張係数", "Expansion of the insert"), "10⁻⁶/°C", False, 10, 35),
        Axis(Text("厚さ/軸半径", "Thickness/radius"), low=0.0, high=1.5),
        series,
    )
    spans = {"steel": ("Al2O3", 18), "alloy": ("Al2O3", 23), "nitride": ("Si3N4", 18)}
    numbers = {key: "{:.2f}–{:.2f}".format(*level_thickness(*at)) for key, at in spans.items()}
    return Drawn(graph, numbers)


def properties() -> Panel:
    printed, formula = Text("表の値", "printed"), Text("式の値", "formula")
    header: list[list[Words]] = [
        ["", "E (MPa)", "", "ν", "α (10⁻⁶/°C)", ""],
        ["", printed, formula, "", printed, formula],
        ["", "20 °C", "20 °C", "", "0-648 °C", "20-600 °C"],
    ]
    rows = []
    for name, (modulus, nu, alpha) in TABLE_1.items():
        solid = PAPERS_SOLIDS[name]
        ours = short(float(solid.stiffness(ROOM)), 3), f"{1e6 * solid.expansion(600):.1f}"
        rows.append([name, short(modulus), ours[0], short(nu), short(alpha), ours[1]])
    curves = [
        Series(TEMPERATURES, 1e6 * solid.expansion(TEMPERATURES), name, *style)
        for (name, solid), style in zip(PAPERS_SOLIDS.items(), styles(), strict=False)
    ]
    graph = Graph(_ALONG, Axis(Text("平均の α", "Mean α"), "10⁻⁶/°C", low=0.0), curves)
    return Stack([Grid(rows, header), Notes([""]), graph])


def sizes() -> Panel:
    header: list[list[Words]] = [
        [Text("リング", "Ring"), "", Text("インサート", "Insert"), "", "", "P (MPa)", "", ""],
        ["A", "B", "A", "B", "t", "20 °C", "450 °C", "600 °C"],
    ]
    rows = [
        [
            *(f"φ{diameter}" for diameter in (bore, outside, 25, bore)),
            short((bore - 25) / 2),
            *_course(heated((bore, outside))[PRESSURE.name]).split(" → "),
        ]
        for bore, outside in SIZES
    ]
    return Stack([Grid(rows, header, "r"), Notes([""]), end_view(drawings.joint_case())])


DIAGRAMS = {
    "plain_fit": drawings.plain_fit,
    "inserts": drawings.inserts,
    "block": drawings.block,
    "forces": drawings.forces,
    "properties": properties,
    "sizes": sizes,
    "pressures": pressures,
    "rig": drawings.rig,
    "near_specimen": drawings.near_specimen,
    "slits": slits,
    "heat_cycle": heat_cycle,
    "curled": drawings.curled,
    "thicknesses": thicknesses,
    "level": partial(interferences, LEVEL),
    "rising": partial(interferences, THICK),
    "level_inserts": level_inserts,
}
