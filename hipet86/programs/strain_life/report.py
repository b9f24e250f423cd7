"""From local stress and strain to a life."""

from collections.abc import Sequence
from functools import partial
from math import inf

from hipet86.calc.fatigue.strain_life import Loop
from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.text import Text, join
from hipet86.drawing.page import Beside, Mark, Notes, Page, Panel, Stack
from hipet86.forms.result import Quantity, Result, Value, value_grid
from hipet86.handbook.metals.checks import constant_cautions
from hipet86.handbook.metals.report import AMPLITUDE, INITIATION, LIFE, PEAK, life_graph, loop_graph
from hipet86.handbook.notches.sketches import notch_sketch
from hipet86.programs.strain_life.case import StrainLifeCase
from hipet86.programs.strain_life.checks import cautions, percent_hint
from hipet86.programs.strain_life.sequence import calculate_sequence

_NO_DAMAGE = Text("損傷なし", "no damage")


def calculate(case: StrainLifeCase) -> Result:
    if case.is_sequence:
        return calculate_sequence(case)
    loop = case.loop()
    cycles = case.metal.initiation(loop.stress_max, loop.strain_amplitude)
    if not cycles or max(abs(loop.stress_max), abs(loop.stress_min)) > case.metal.K:
        problem = Text(
            "局所応力 {top}〜{foot} MPa は材料の曲線の範囲外で、最初の負荷で破壊します",
            "local stress from {top} to {foot} MPa is off the material's curves: it fails at once",
        ).format(top=short(loop.stress_max, 4), foot=short(loop.stress_min, 4))
        problem = join("; ", [problem, *percent_hint(case), *constant_cautions(case.metal)])
        raise InputError(problem, ("nominal", "max") if case.nominal else ("stress_max",))
    lives = {INITIATION: cycles, LIFE: cycles / case.initiation_fraction}
    values = [Value(q, n) if n < inf else Value(q, None, _NO_DAMAGE) for q, n in lives.items()]
    values += [
        Value(PEAK, loop.stress_max),
        Value(Quantity("stress_min", Text("最小応力", "Least stress"), "MPa"), loop.stress_min),
        Value(AMPLITUDE, loop.strain_amplitude),
        Value(Quantity("swt", "σmax·εa", "MPa"), loop.stress_max * loop.strain_amplitude),
    ]
    if case.nominal:
        values.append(Value(Quantity("Kt", "Kt"), case.nominal.factor))
    draw = partial(_pages, case, loop, cycles, values)
    return Result(values, [], draw, list(cautions(case, loop, cycles)))


def _pages(case: StrainLifeCase, loop: Loop, cycles: float, values: Sequence[Value]) -> list[Page]:
    notch = case.nominal and case.nominal.notch
    top: Panel = notch_sketch(notch, "tall") if notch else Notes([""])
    side = Stack([top, value_grid(values)])
    parameter = loop.stress_max * loop.strain_amplitude
    marks = [Mark(cycles, parameter, short(cycles, 4))] if cycles < inf else []
    graphs = {
        Text("ヒステリシスループ", "Hysteresis loop"): loop_graph(case.metal, loop),
        Text("SWT 寿命曲線", "SWT life curve"): life_graph(case.metal, marks),
    }
    return [Page(title, Beside([graph, side], [3, 2])) for title, graph in graphs.items()]
