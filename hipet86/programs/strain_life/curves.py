"""The hysteresis loop and the life curve."""

from hipet86.core.errors import InputError
from hipet86.drawing.page import Beside, Panel
from hipet86.handbook.metals.report import loop_graph
from hipet86.handbook.notches.sketches import notch_sketch
from hipet86.programs.strain_life.case import StrainLifeCase


def overview(case: StrainLifeCase) -> Panel:
    try:
        graph = loop_graph(case.metal, case.loop())
    except ArithmeticError:
        raise InputError("") from None
    notch = case.nominal and case.nominal.notch
    return Beside([notch_sketch(notch), graph]) if notch else graph
