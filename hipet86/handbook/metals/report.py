"""What any program shows of a metal: the quantities of its life, its loop and its curves."""

import numpy as np

from hipet86.calc.fatigue.strain_life import Loop, Metal
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Beside, Graph, Mark, Panel, Series
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Quantity
from hipet86.handbook.metals.case import MetalCase

STRAIN_AXIS, STRESS_AXIS = Axis(Text("ひずみ", "Strain"), "%"), Axis(Text("応力", "Stress"), "MPa")
_SHARES = np.linspace(0, 1, 80)


def loop_graph(metal: Metal, loop: Loop) -> Graph:
    top, foot = loop.stress_max, loop.stress_min
    first = _SHARES * (top if top >= -foot else foot)
    falls = _SHARES * (top - foot)
    back, least = 2 * metal.strain(falls / 2), loop.strain_max - 2 * loop.strain_amplitude
    strains = 100 * np.append(loop.strain_max - back, least + back)
    series = [
        Series(100 * metal.strain(first), first, Text("初回", "first"), Colour.GREEN, Dash.DASHED),
        Series(strains, np.append(top - falls, foot + falls), Text("ループ", "loop")),
    ]
    tips = [
        Mark(100 * loop.strain_max, top, short(top, 4)),
        Mark(100 * least, foot, short(foot, 4)),
    ]
    return Graph(STRAIN_AXIS, STRESS_AXIS, series, tips)


def life_graph(metal: Metal, marks: list[Mark]) -> Graph:
    lives = np.geomspace(1, 10 * max([1e7, *(mark.x for mark in marks)]), 120)
    along = Axis(Text("き裂発生寿命 N", "Cycles to initiation N"), log=True)
    return Graph(along, Axis("σmax·εa", "MPa", log=True), [Series(lives, metal.swt(lives))], marks)


def material_picture(case: MetalCase) -> Panel:
    stresses = _SHARES * case.metal.stress(0.02)
    curve = Graph(STRAIN_AXIS, STRESS_AXIS, [Series(100 * case.metal.strain(stresses), stresses)])
    return Beside([curve, life_graph(case.metal, [])])


INITIATION = Quantity("initiation_cycles", Text("発生寿命", "Initiation"))
LIFE = Quantity("cycles", Text("全寿命", "Whole life"))
PEAK = Quantity("stress_max", Text("最大応力", "Peak stress"), "MPa")
AMPLITUDE = Quantity("strain_amplitude", Text("ひずみ振幅", "Strain ampl."))
