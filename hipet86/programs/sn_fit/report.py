"""The S-N line, fitted both ways round."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from hipet86.calc.fatigue.sn_likelihood import stress_at
from hipet86.calc.fatigue.strain_life import Line
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.drawing.page import Beside, Notes, Page, Series, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Probe, Quantity, Result, Table, Value, row_values, value_grid
from hipet86.handbook.agreement import agreement_graph
from hipet86.handbook.data_files import what_was_read
from hipet86.handbook.sn_tests import REFERENCE_CYCLES, SnFitCase, Tests
from hipet86.programs.sn_fit.checks import warnings
from hipet86.programs.sn_fit.design import design_page, design_values, design_warnings
from hipet86.programs.sn_fit.dialog import overview

_STRESS = Quantity("S", Text("応力 S", "Stress S"), "MPa")
_TESTED = Quantity("N", Text("実験寿命", "Tested life"))
_BY_STRESS = Quantity("N_fit", Text("寿命 S 回帰", "Life, S on N"))
_BY_LIFE = Quantity("N_design", Text("寿命 N 回帰", "Life, N on S"))
_ON_CURVE = Quantity("N_curve", Text("設計曲線の寿命", "Life, design"))
_POINTS = Text("測定点と当てはめ", "Points and fits")
_FLATTEST = 0.005  # exponent; lives would be astronomical


def calculate(case: SnFitCase) -> Result:
    tests = case.tests()
    result = _for_design(case, tests) if case.is_for_design else _both_ways(case, tests)
    return replace(result, sn_curve=partial(_as_sn_curve, case, tests))


def _as_sn_curve(case: SnFitCase, tests: Tests) -> dict[str, float]:
    _, line = case.lines(tests)
    stress = stress_at(line, REFERENCE_CYCLES)
    return {"slope": -line.slope, "stress": stress, "cycles": REFERENCE_CYCLES}


def _for_design(case: SnFitCase, tests: Tests) -> Result:
    mean, curve = case.lines(tests)
    log_s, log_n = np.log10(tests.failures.T)
    has_own_line = tests.give_a_slope and Line.through(log_n, log_s).slope <= -_FLATTEST
    plain = _both_ways(case, tests) if has_own_line else _tests_alone(tests)
    stresses = tests.failures[:, 0]

    def on_curve(at: Array) -> Array:
        return 10 ** curve(np.log10(at))

    def probe(stress: float) -> list[Value]:
        others = plain.probe.at(stress) if plain.probe else ()
        return [Value(_ON_CURVE, float(on_curve(np.array(stress)))), *others]

    (table,) = plain.tables
    return Result(
        [*design_values(case, mean, curve), *plain.values],
        [replace(table, columns={**table.columns, _ON_CURVE: on_curve(stresses)})],
        lambda: [design_page(case, tests, mean, curve), *plain.pages],
        [*plain.warnings, *design_warnings(case, tests, mean)],
        plain.probe and replace(plain.probe, at=probe),
    )


def _tests_alone(tests: Tests) -> Result:
    """Tests that give no slope of their own, as at one stress, can still place a fixed one."""
    reading, (stresses, lives) = tests.given.reading, tests.failures.T
    values = [
        Value(Quantity("failures", Text("破断", "Failures")), len(lives)),
        Value(Quantity("runouts", Text("未破断", "Run-outs")), len(tests.runouts)),
        *([what_was_read(reading)] if reading else []),
    ]
    doubt = Text(
        "試験からは傾きを確かめられないので、曲線は試験した応力の近くでだけ使えます",
        "the tests cannot confirm the slope, so trust the curve only near their stresses",
    )
    table = Table("points", _POINTS, {_STRESS: stresses, _TESTED: lives})
    return Result(values, [table], list, [*(reading.warnings if reading else ()), doubt])


def _both_ways(case: SnFitCase, tests: Tests) -> Result:
    given, (stresses, lives) = tests.given, tests.failures.T
    log_s, log_n = np.log10(tests.failures.T)
    of_stress, of_life = Line.through(log_n, log_s), Line.through(log_s, log_n)
    if of_stress.slope > -_FLATTEST:
        problem = Text(
            "寿命が延びても応力が下がらないので、S-N 曲線になりません",
            "stress does not fall as life grows, so there is no S-N curve",
        )
        raise InputError(problem, given.path)

    def columns(at: Array) -> dict[Quantity, Array]:
        logs = np.log10(at)
        first = 10 ** ((logs - of_stress.intercept) / of_stress.slope)
        return {_STRESS: at, _BY_STRESS: first, _BY_LIFE: 10 ** of_life(logs)}

    table = {_STRESS: stresses, _TESTED: lives} | columns(stresses)
    within = int(np.count_nonzero(np.abs(np.log2(table[_BY_STRESS] / lives)) <= 1))
    found: list[tuple[str, str, str, float | None]] = [
        ("exponent", "指数 m", "Exponent m", -of_stress.slope),
        ("log_constant", "log C", "log C", of_stress.intercept),
        ("slope", "傾き B", "Slope B", of_life.slope),
        ("log_life_constant", "切片 A", "Intercept A", of_life.intercept),
        ("scatter", "log N の標準偏差", "Scatter of log N", of_life.deviation),
        ("r_squared", "決定係数 r²", "r²", of_stress.slope * of_life.slope),
        ("failures", "破断", "Failures", len(lives)),
        ("runouts", "未破断", "Run-outs", len(tests.runouts)),
        ("within_two", "2 倍以内", "Within 2 times", within),
    ]
    values = [Value(Quantity(name, Text(ja, en)), value) for name, ja, en, value in found]
    reading = given.reading
    return Result(
        [*values, *([what_was_read(reading)] if reading else [])],
        [Table("points", _POINTS, table)],
        partial(
            _pages,
            case,
            table,
            columns(np.array([stresses.min(), stresses.max()])),
            of_life,
            values,
        ),
        [*(reading.warnings if reading else ()), *warnings(case, tests, of_life)],
        Probe(
            _STRESS, stresses.min(), stresses.max(), lambda s: row_values(columns(np.array([s])))
        ),
    )


def _pages(
    case: SnFitCase,
    table: dict[Quantity, Array],
    ends: dict[Quantity, Array],
    of_life: Line,
    values: Sequence[Value],
) -> list[Page]:
    graph, stresses = overview(case), ends[_STRESS]
    lines = [
        Series(ends[_BY_STRESS], stresses, Text("S 回帰", "S on N")),
        Series(ends[_BY_LIFE], stresses, Text("N 回帰", "N on S"), Colour.GREEN, Dash.DASHED),
    ]
    if of_life.deviation:
        band = np.outer(10 ** (of_life.deviation * np.array([-2, 2])), [*ends[_BY_LIFE], np.nan])
        lines.append(
            Series(band.ravel(), np.tile([*stresses, np.nan], 2), "±2s", Colour.GREEN, Dash.DOTTED)
        )
    m, c = (short(float(value.value or 0), 4) for value in values[:2])
    in_mpa = Text("S の単位は MPa", "with S in MPa")
    forms = Notes(["", f"S·N^{m} = 10^{c}", "log N = A + B·log S", in_mpa], Colour.YELLOW)
    side = Stack([forms, value_grid(values)])
    points = Series(table[_TESTED], table[_BY_STRESS], "", Colour.YELLOW, None, "circle")
    graphs = {
        Text("S-N 曲線", "S-N curve"): replace(graph, series=[*graph.series, *lines]),
        Text("予測と実験", "Predicted against tested"): agreement_graph([points]),
    }
    return [Page(title, Beside([graph, side], [2, 1])) for title, graph in graphs.items()]
