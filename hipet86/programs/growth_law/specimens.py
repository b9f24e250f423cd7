"""What a fit to readings adds to the result: the rates, and the scatter between specimens."""

from dataclasses import replace

import numpy as np

from hipet86.calc.crack.reduction import specimen_means
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis, Beside, Graph, Notes, Page, Series, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Quantity, Result, Table, Value, value_grid
from hipet86.handbook.growth_laws.curves import RANGE, RATE
from hipet86.programs.growth_law.rates import Rates
from hipet86.programs.growth_law.readings import ROLES, Specimen

CYCLES, SIZE = Quantity("cycles", ROLES[0]), Quantity("a", ROLES[1], "mm")
_SPECIMEN = Quantity("specimen", Text("試験片", "Specimen"))
_COUNT = Quantity("specimens", Text("試験片の数", "Specimens"))
_BETWEEN = Quantity("specimen_scatter", Text("試験片間の s", "s between them"), "log10")
_FACTOR = Quantity("factor", Text("速度/当てはめ値", "Rate over fit"))
_FEW = 5  # specimens
_COLOURS = (Colour.CYAN, Colour.YELLOW, Colour.GREEN, Colour.MAGENTA)


def with_specimens(result: Result, found: Rates, residuals: Array) -> Result:
    """`residuals` are log10 of each rate over the fit."""
    means = specimen_means(residuals, found.owners)
    scatter = float(means.std(ddof=1)) if len(means) > 1 else None
    values = [Value(_COUNT, len(means)), Value(_BETWEEN, scatter)]
    columns = {SIZE: found.sizes, RANGE: found.delta_k, RATE: found.rates}
    tables, numbers = [], np.unique(found.owners).astype(float) + 1
    if scatter is not None:
        columns[_SPECIMEN] = found.owners.astype(float) + 1
        title = Text("試験片ごとの速度", "Each specimen against the fit")
        tables.append(Table("specimens", title, {_SPECIMEN: numbers, _FACTOR: 10**means}))
    rates = Table("rates", Text("測定から求めた速度", "Rates from the readings"), columns)
    return replace(
        result,
        values=[*result.values, *values],
        tables=[*result.tables, rates, *tables],
        draw=lambda: [*result.pages, _page(found, values, numbers, means)],
        warnings=[*result.warnings, *_too_few(len(means))],
    )


def _too_few(count: int) -> list[Text]:
    if not 1 < count < _FEW:
        return []
    from scipy.special import chdtri

    warning = Text(
        "試験片が {n} 本では、真のばらつきは {times} 倍にもなりえます (信頼度 95 %)。"
        "{few} 本以上にしてください",
        "with {n} specimens, the true scatter between them may be {times} times as great (at 95 % "
        "confidence); test {few} or more",
    )
    times = float((count - 1) / chdtri(count - 1, 0.95)) ** 0.5
    return [warning.format(n=count, times=short(times, 2), few=_FEW)]


def readings_graph(specimens: list[Specimen]) -> Graph:
    series = [
        Series(one.cycles, one.sizes, colour=_COLOURS[index % len(_COLOURS)])
        for index, one in enumerate(specimens)
    ]
    if len(series) == 1:
        series = [replace(series[0], marker="circle")]
    return Graph(CYCLES.axis(), SIZE.axis(), series)


def _page(found: Rates, values: list[Value], numbers: Array, means: Array) -> Page:
    title = Text("き裂長さの測定値", "Readings of crack length")
    graph = readings_graph(list(found.specimens))
    if len(means) == 1:
        note: Words = Text(
            "寿命のばらつきには複数の試験片が必要です。点のばらつき s では代用できません。",
            "The scatter of a life needs several specimens; that of the points, s, is no guide.",
        )
        return Page(title, Stack([graph, Notes([note], Colour.CYAN)]))
    note = Text(
        "寿命の scatter にはこの値を使います。同じロットだけの値です。",
        "Give this to a life as its scatter. It holds for this batch alone.",
    )
    ends = np.array([0.0, numbers[-1] + 1])
    series = [
        Series(ends, np.ones(2), colour=Colour.GREEN, dash=Dash.DOTTED),
        Series(numbers, 10**means, colour=Colour.YELLOW, dash=None, marker="circle"),
    ]
    factors = Graph(Axis(_SPECIMEN.label), _FACTOR.axis(), series)
    side = Stack([factors, value_grid(values), Notes([note], Colour.CYAN)])
    return Page(title, Beside([graph, side], [4, 3]))
