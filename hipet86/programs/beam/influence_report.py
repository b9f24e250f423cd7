"""The influence lines at one point of a beam, as a table and pages."""

from dataclasses import replace

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.piecewise import COINCIDENT, Piecewise
from hipet86.calc.stress.influence import Influence, Lines, Stations
from hipet86.calc.stress.transfer import DEFLECTION, MOMENT, SHEAR
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.drawing.page import Graph, Mark, Page, Series, Stack
from hipet86.forms.result import Quantity, Result, Table
from hipet86.handbook.members import report as member
from hipet86.programs.beam.case import BeamCase
from hipet86.programs.beam.combined import explained
from hipet86.programs.beam.report import model
from hipet86.programs.beam.sketches import structure

_MOMENT = Quantity("moment_per_load", Text("モーメント/荷重", "Moment / load"), "mm")
_SHEAR = Quantity("shear_per_load", Text("せん断力/荷重", "Shear / load"))
_DEFLECTION = Quantity("deflection_per_load", Text("たわみ/荷重", "Deflection / load"), "mm/N")
_REACTION = Quantity("reaction_per_load", Text("反力/荷重", "Reaction / load"))
_GRAPH_STEPS = 300


def with_influence(case: BeamCase, result: Result, x: float) -> Result:
    beam, point = model(case), np.array([x], dtype=float)
    with explained("influence"):
        influence = Influence(beam)
    parts = {_MOMENT: MOMENT, _SHEAR: SHEAR, _DEFLECTION: DEFLECTION}
    lines = {name: influence.lines(part, Stations.at(point)) for name, part in parts.items()}
    length = float(beam.joints[-1])
    supports = (item.x for item in beam.restraints if item.held or item.stiffness)
    if any(abs(place - x) <= COINCIDENT * length for place in supports):
        lines[_REACTION] = influence.steps(SHEAR, point)

    def columns(places: Array) -> dict[Quantity, Array]:
        return {quantity: _ordinates(line, Stations.at(places)) for quantity, line in lines.items()}

    def diagram(quantity: Quantity, bottom: bool = True) -> Graph:
        even = np.linspace(0, length, _GRAPH_STEPS + 1)
        places = np.repeat(poly.distinct(np.concatenate([even, influence.edges, point])), 2)
        y = _ordinates(lines[quantity], Stations(places, np.arange(len(places)) % 2 == 0))
        peaks = dict.fromkeys([y.argmax(), y.argmin()])
        marks = [Mark(places[i], y[i], short(y[i], 3)) for i in peaks if y[i]]
        line = Series(places, y, ordinates=True)
        return member.diagram(quantity.axis(), [line], marks, bottom=bottom)

    def pages() -> list[Page]:
        unloaded = case.model_copy(update={"load": (), "moving": None, "stress_range": None})
        first = diagram(_REACTION if _REACTION in lines else _DEFLECTION)
        return [
            *result.pages,
            Page(title, Stack([structure(unloaded, over_graph=True), first], [2, 3])),
            Page(title, Stack([diagram(_SHEAR, bottom=False), diagram(_MOMENT)], [9, 10])),
        ]

    title = Text("x = {x} mm の影響線", "Influence lines at x = {x} mm").format(x=short(x))
    breaks = np.append(influence.edges, x)
    table = Table(
        "influence", title, member.stations(columns, case.output, beam.joints, breaks).columns
    )
    return replace(result, tables=[*result.tables, table], draw=pages)


def _ordinates(line: Lines, loads: Stations) -> Array:
    """For a unit load at each of the stations."""
    before, after = (Piecewise(line.edges, side) for side in line.coefficients[0])
    aside = np.where(loads.left, -COINCIDENT, COINCIDENT) * line.edges[-1]
    values = np.where(loads.x + aside > line.x[0], loads.read(after), loads.read(before))
    return member.denoised(values, max(before.magnitude, after.magnitude))
