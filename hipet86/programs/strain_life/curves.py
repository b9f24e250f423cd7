"""The hysteresis loop and the life curve."""

from dataclasses import replace

from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Beside, Graph, Panel
from hipet86.handbook.history import history_graph
from hipet86.handbook.metals.report import loop_graph
from hipet86.handbook.notches.sketches import notch_sketch
from hipet86.programs.strain_life.case import StrainLifeCase


def sequence_graph(case: StrainLifeCase) -> Graph:
    samples, reading = case.read()
    upward = Axis(Text("局所ひずみ", "Local strain"))
    if case.signal == "stress":
        upward = Axis(Text("公称応力", "Nominal stress"), "MPa")
    return replace(history_graph(samples, "", reading), y=upward)


def overview(case: StrainLifeCase) -> Panel:
    if case.is_sequence:
        return sequence_graph(case)
    try:
        graph = loop_graph(case.metal, case.loop())
    except ArithmeticError:
        raise InputError("") from None
    notch = case.nominal and case.nominal.notch
    return Beside([notch_sketch(notch), graph]) if notch else graph
