"""The paper's Figs. 6, 8, 9 and 11."""

from collections.abc import Sequence
from math import inf

import numpy as np

from hipet86.calc.crack.stages import Life
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import (
    Axis,
    Beside,
    Graph,
    Grid,
    Notes,
    Page,
    Series,
    Stack,
    styles,
)
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Quantity, Value, value_grid
from hipet86.programs.weld_crack.case import RESIDUAL, WeldCrackCase
from hipet86.programs.weld_crack.runs import (
    CYCLES,
    DEPTH,
    EFFECTIVE,
    OPENING,
    RANGE,
    RATE,
    SIZE,
    Run,
)
from hipet86.programs.weld_crack.sketch import specimen

NEVER = Text("到達せず", "not reached")
WEIGHTED = Quantity("cycles_weight_function", Text("重み関数法", "Weight fn"))
_POINTS = 300


def pages(
    case: WeldCrackCase, runs: Sequence[Run], values: Sequence[Value], weighted: Life | None
) -> list[Page]:
    tables = [run.columns(run.sizes(_POINTS)) for run in runs]

    def curves(x: Quantity, y: Quantity) -> list[Series]:
        return [
            Series(table[x], table[y], run.name * (len(runs) > 1), *style)
            for run, table, style in zip(runs, tables, styles(), strict=False)
        ]

    rates = [
        Graph(k.axis(log=True), RATE.axis(log=True), curves(k, RATE)) for k in (RANGE, EFFECTIVE)
    ]
    opening = Graph(
        Axis(SIZE.label, "mm", low=0.0),
        Axis(OPENING.label, low=0.0, high=1.1),
        curves(SIZE, OPENING),
    )
    side = Stack(
        [specimen(case), Notes([""]), value_grid(values) if len(runs) == 1 else _lives(runs)]
    )
    return [
        Page(
            Text("き裂進展曲線", "Crack growth curve"),
            Beside([_growth(runs, weighted), side], [3, 2]),
        ),
        *(
            Page(
                Text("応力分布 ", "Stress profiles ") + run.name * (len(runs) > 1),
                _profiles(case, run),
            )
            for run in runs
        ),
        Page(Text("き裂開口比", "Opening ratio"), opening),
        Page(Text("進展速度と ΔK、ΔKeff", "Rate against ΔK and ΔKeff"), Beside(rates)),
    ]


def _lives(runs: Sequence[Run]) -> Grid:
    header: list[Words] = ["", Text("寿命", "Life"), Text("第 2 の則", "2nd law")]
    rows: list[list[Words]] = [
        [run.name, *(short(g.cycles, 4) if g.cycles < inf else "∞" for g in run.growths)]
        for run in runs
    ]
    return Grid(rows, [header[: len(rows[0])]])


def _growth(runs: Sequence[Run], weighted: Life | None) -> Graph:
    series = []
    for law, dash in zip(range(len(runs[0].growths)), (Dash.SOLID, Dash.DASHED), strict=False):
        for run, (colour, _) in zip(runs, styles(), strict=False):
            sizes, second = run.sizes(_POINTS, law), Text("第 2 の則", "2nd law")
            label: Words = (second if run is runs[0] else "") if law else run.name * (len(runs) > 1)
            series.append(Series(run.cycles_at(sizes, law), sizes, label, colour, dash))
    if weighted:
        # A crack that stops takes for ever over the last of its growth.
        last = 0.99 if weighted.stop == "no_growth" else 1.0
        sizes = weighted.start + (weighted.end - weighted.start) * np.linspace(0, last, _POINTS)
        series.append(
            Series(weighted.cycles_at(sizes), sizes, WEIGHTED.label, Colour.WHITE, Dash.DOTTED)
        )
    return Graph(Axis(CYCLES.label, low=0.0), Axis(SIZE.label, "mm", low=0.0), series)


def _profiles(case: WeldCrackCase, run: Run) -> Graph:
    field, limit = run.field, case.yield_stress
    curves: dict[Words, Array] = {
        "σmax": field.highest,
        "σmin": field.lowest,
        RESIDUAL: run.residual,
    }
    series = [
        Series(run.depths, stresses, name, *style)
        for (name, stresses), style in zip(curves.items(), styles(), strict=False)
    ]
    if np.abs([field.highest, field.lowest]).max() > 0.7 * limit:
        levels = np.repeat([limit, -limit], 3)
        across = np.tile([0, field.edges[-1], np.nan], 2)
        series.append(Series(across, levels, Text("降伏", "yield"), Colour.RED, Dash.DOTTED))
    along = Axis(DEPTH.label, "mm", low=0.0, high=float(field.edges[-1]))
    return Graph(along, Axis(Text("応力", "Stress"), "MPa"), series)
