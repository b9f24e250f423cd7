"""Ohno, Ishiguro, Yamada and Aoki's graphs and tables, from the weld crack program."""

from collections.abc import Sequence
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from hipet86.calc.crack.weld_crack import opening_ratio
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words, join
from hipet86.drawing.page import (
    Axis,
    Beside,
    Graph,
    Grid,
    Mark,
    Notes,
    Panel,
    Series,
    Stack,
    styles,
)
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Quantity
from hipet86.paper import ohno_drawings as drawings
from hipet86.paper.live import Drawn, columns, example, values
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
    runs_of,
)

CASES = {"A": "weld-a", "C": "weld-c", "N": "weld-n"}
SPECIMENS = ("A-1", "A-2", "N-1", "N-2", "N-3", "C-1", "C-2")
ANALYSED = ("C-1", "C-2", "A-2"), ("N-1", "N-2", "N-3")  # the paper calculates no life for A-1
CLOSE = 0.05  # in U: about the step in which the text reports it
_CALCULATED = Text("計算値のみ。実験点は失われています。", "Calculated; the test points are lost.")


class Reported(NamedTuple):
    """A range of U that the text gives for a range of crack lengths, in mm."""

    specimen: str
    start: float
    end: float
    low: float
    high: float

    @property
    def ours(self) -> float:
        """Our U, averaged over those lengths."""
        return float(run(self.specimen).columns(np.linspace(*self[1:3], 200))[OPENING].mean())

    @property
    def met(self) -> bool:
        return self.low - CLOSE <= self.ours <= self.high + CLOSE


REPORTED = (
    Reported("C-1", 5, 30, 0.8, 0.8),
    Reported("C-2", 0.5, 30, 0.92, 0.92),
    Reported("A-1", 1.5, 20, 1, 1),
    Reported("A-1", 20, 30, 0.95, 1),
    Reported("A-2", 1.5, 30, 1, 1),
    Reported("N-1", 1.5, 6, 0.53, 0.65),
    Reported("N-1", 6, 21, 1, 1),
    Reported("N-1", 21, 30, 0.8, 0.9),
    Reported("N-2", 0.5, 9, 0.5, 0.5),
    Reported("N-2", 9, 30, 0.5, 0.9),
)


def _case(kind: str) -> WeldCrackCase:
    case = example(CASES[kind]).case
    assert isinstance(case, WeldCrackCase)
    return case


@cache
def _runs(kind: str) -> dict[str, Run]:
    case = _case(kind)
    found = runs_of(case, *(case.profile(key).array for key in ("concentration", "residual")))
    return {one.name: one for one in sorted(found, key=lambda one: one.name)}


def run(specimen: str) -> Run:
    return _runs(specimen[0])[specimen]


def loading(specimen: str) -> tuple[float, float, float]:
    """The first crack, and the highest and lowest nominal stress."""
    case = _case(specimen[0])
    variants = {variant.name: case.loading_of(variant) for variant in case.compare}
    return variants.get(specimen, (case.a, case.stress_max, case.stress_min))


def _noted(panel: Panel, note: Words = _CALCULATED) -> Panel:
    return Stack([panel, Notes([note], Colour.CYAN)])


def steel() -> Panel:
    elements = {"C": 0.15, "Si": 0.35, "Mn": 1.49, "P": 0.018, "S": 0.005, "Cr": 0.02}
    chemistry = Grid([["%", *map(short, elements.values())]], [["", *elements]])
    rows: list[list[Words]] = [
        [Text("降伏応力", "Yield stress"), short(_case("A").yield_stress), "MPa"],
        [Text("引張強さ", "Tensile strength"), "525", "MPa"],
        [Text("伸び", "Elongation"), "26", "%"],
    ]
    return Stack([Notes(["SM50A", ""]), chemistry, Notes([""]), Grid(rows, align="lrl")])


def residual_stresses() -> Panel:
    names = {"A-2": "A (AR-2)", "N-1": "N-1 (NR-1)", "N-2": "N-2 (NR-2)", "N-3": "N-3"}
    series = [
        Series(run(specimen).depths, run(specimen).residual, name, *style)
        for (specimen, name), style in zip(names.items(), styles(), strict=False)
    ]
    depths, stresses = np.array([(0, 240), (0, -130), (6, 0), (1, -200), (10, 0), (6.5, 0)]).T
    series.append(
        Series(depths, stresses, Text("本文の値", "in the text"), Colour.WHITE, None, "circle")
    )
    graph = Graph(Axis(DEPTH.label, "mm", low=0.0, high=75.0), Axis(RESIDUAL, "MPa"), series)
    note = Text(
        "線は代用の分布です。測定した分布は失われています。",
        "The lines are stand-ins; the measured profiles are lost.",
    )
    return _noted(graph, note)


def mesh() -> Drawn:
    solved = example("gusset")
    return Drawn(solved.result.pages[2].body, {"elements": values(solved)["elements"]})


def concentration() -> Drawn:
    profile = columns(example("gusset"), "profile")
    depths, ratios = profile["depth"], profile["ratio"]
    used = _case("A").profile("concentration").array
    series = [
        Series(depths, ratios, Text("有限要素", "finite elements")),
        Series(used[:, 0], used[:, 1], Text("寿命の計算用", "used for lives"), *styles(1)[0]),
    ]
    marks = [Mark(0, 9.1, "9.1"), Mark(1.2, 2, "2.0"), Mark(17, 1, "1.0")]
    graph = Graph(
        Axis(DEPTH.label, "mm", low=-1.0, high=25.0), Axis("Kt", low=0.0, high=20.0), series, marks
    )
    numbers = {
        "root": short(ratios[0], 3),
        "near": short(np.interp(1.2, depths, ratios), 3),
        "unity": short(np.interp(-1, -ratios[depths < 30], depths[depths < 30]), 3),
    }
    return Drawn(
        _noted(graph, Text("丸は本文の値です。", "The circles are the text's values.")), numbers
    )


def conditions() -> Panel:
    header: list[list[Words]] = [
        [Text("試験体", "Specimen"), "σmin (MPa)", "σmax (MPa)", "σr (MPa)", "R"]
    ]
    rows = []
    for specimen in SPECIMENS:
        _, high, low = loading(specimen)
        rows.append([specimen, short(low), short(high), short(high - low), f"{low / high:.2f}"])
    note = Text(
        "応力は、手元の本文の値の 10 倍と読んでいます。",
        "The stresses are read as ten times those in our copy of the text.",
    )
    return Stack([Grid(rows, header), Notes(["", note], Colour.CYAN)])


def _span(low: float, high: float) -> str:
    return short(low) if low == high else f"{short(low)}-{short(high)}"


def openings(kind: str) -> Drawn:
    stresses, ratios = [], []
    reports = [one for one in REPORTED if one.specimen[0] == kind]
    for (name, one), (colour, _) in zip(_runs(kind).items(), styles(), strict=False):
        stresses.append(Series(one.depths, one.field.highest, name, colour))
        stresses.append(Series(one.depths, one.field.lowest, "", colour, Dash.DASHED))
        sizes = one.sizes(200)
        ratios.append(Series(sizes, one.columns(sizes)[OPENING], "", colour))
        for _, start, end, low, high in (own for own in reports if own.specimen == name):
            ring = np.array([(start, low), (end, low), (end, high), (start, high), (start, low)])
            ring = ring[:2] if low == high else ring
            ratios.append(Series(ring[:, 0], ring[:, 1], "", colour, Dash.DOTTED))
    graphs = [
        Graph(Axis(DEPTH.label, "mm", low=0.0, high=30.0), Axis("σ", "MPa"), stresses),
        Graph(
            Axis(SIZE.label, "mm", low=0.0, high=30.0),
            Axis(OPENING.label, low=0.2, high=1.1),
            ratios,
        ),
    ]
    verdicts = {True: Text("合う", "met"), False: Text("合わない", "missed")}
    rows: list[list[Words]] = [
        [one.specimen, _span(*one[1:3]), _span(*one[3:]), f"{one.ours:.3f}", verdicts[one.met]]
        for one in reports
    ]
    header: list[Words] = ["", "a (mm)", Text("本文の U", "Text's U"), Text("計算", "Ours"), ""]
    key = Text(
        "左: 実線は σmax、破線は σmin。右: 実線は計算、点線は本文の値。",
        "Left: σmax solid, σmin dashed. Right: ours solid, the text's dotted.",
    )
    line = Text(
        "{0}、a = {1} mm: 本文 {2}、計算 {3} (", "{0}, a = {1} mm: {2} in the text, ours {3} ("
    )
    said = [Text(line.ja.format(*row), line.en.format(*row)) + row[4] + ")" for row in rows]
    below = Beside([Grid(rows, [header]), Notes([key], Colour.CYAN)], [5, 3])
    return Drawn(Stack([Beside(graphs), below]), {"compared": join(Text("。", ". "), said)})


def our_opening(ratios: Array) -> Array:
    return opening_ratio(np.ones_like(ratios), ratios)


def other_openings(ratios: Array) -> dict[Words, Array]:
    """The formulae that the paper cites, as they are commonly quoted."""
    return {
        "Elber": np.where(ratios >= -0.1, 0.5 + 0.4 * ratios, np.nan),
        "Schijve": np.where(ratios >= -1, 0.55 + 0.33 * ratios + 0.12 * ratios**2, np.nan),
        Text("加藤ら", "Katoh"): 1 / (1.5 - np.minimum(ratios, 0.5)),
    }


def opening_against_ratio() -> Panel:
    ratios = np.arange(-200, 71) / 100
    ours = our_opening(ratios)
    series = [
        Series(ratios[ratios >= 0], ours[ratios >= 0], Text("式 (2)", "eq. 2")),
        Series(
            ratios[ratios <= 0], ours[ratios <= 0], Text("その延長", "extended"), dash=Dash.DASHED
        ),
    ]
    for (name, curve), style in zip(other_openings(ratios).items(), styles(1), strict=False):
        series.append(Series(ratios, curve, name, *style))
    tested, cited = np.array([(0, 0.8), (0.3, 0.92)]), np.array([(0.2, 0.9), (0.5, 1)])
    series += [
        Series(tested[:, 0], tested[:, 1], "C-1, C-2", Colour.WHITE, None, "circle"),
        Series(cited[:, 0], cited[:, 1], Text("文献 3", "ref. 3"), Colour.WHITE, None, "cross"),
    ]
    along = Axis(Text("応力比 R", "Stress ratio R"), low=-2.0, high=1.0)
    return Graph(along, Axis(OPENING.label, low=0.0, high=1.2), series)


def rates(against: Quantity) -> Panel:
    series = []
    for kind, (colour, _) in zip(CASES, styles(), strict=False):
        for (name, one), (_, dash) in zip(_runs(kind).items(), styles(), strict=False):
            table = one.columns(one.sizes(200))
            series.append(Series(table[against], table[RATE], name, colour, dash))
    return _noted(Graph(against.axis(log=True), RATE.axis(log=True), series))


def laws() -> Panel:
    rows: list[list[Words]] = [
        [
            Text("ケース {n}", "Case {n}").format(n=n),
            *(short(law[key]) for key in ("C", "m", "dK_th")),
        ]
        for n, law in enumerate((model.model_dump() for model in _case("A").laws), start=1)
    ]
    ranges = np.geomspace(2.51, 60, 400)
    curves = [
        Series(ranges, model.law_from(1).rate(ranges, 0.0), row[0], *style)
        for model, row, style in zip(_case("A").laws, rows, styles(), strict=False)
    ]
    graph = Graph(EFFECTIVE.axis(log=True), Axis(RATE.label, RATE.unit, True, 1e-10), curves)
    return Stack([Grid(rows, [["", "C", "m", "ΔKeffth (MPa√m)"]]), Notes([""]), graph])


def _growth(specimens: Sequence[str]) -> Graph:
    series = []
    for name, (colour, _) in zip(specimens, styles(), strict=False):
        for law, dash in enumerate((Dash.SOLID, Dash.DASHED)):
            sizes = run(name).sizes(200, law)
            label = "" if law else name
            series.append(
                Series(run(name).cycles_at(sizes, law) / 1000, sizes, label, colour, dash)
            )
    return Graph(Axis(CYCLES.label, "10³", low=0.0), Axis("a", "mm", low=0.0, high=30.0), series)


def lives() -> Drawn:
    note = Text(
        "実線は ΔKeffth = 2.5、破線は 7.2 MPa√m。", "ΔKeffth is 2.5 (solid) or 7.2 MPa√m (dashed)."
    )
    found = [
        name + ": " + " / ".join(short(growth.cycles, 3) for growth in run(name).growths)
        for group in ANALYSED
        for name in group
    ]
    graphs = Beside([_growth(group) for group in ANALYSED])
    return Drawn(
        Stack([graphs, Notes([note, _CALCULATED], Colour.CYAN)]), {"lives": "; ".join(found)}
    )


DIAGRAMS = {
    "steel": steel,
    "specimen": drawings.specimen,
    "residual_stresses": residual_stresses,
    "mesh": mesh,
    "concentration": concentration,
    "conditions": conditions,
    **{f"openings_{kind}": partial(openings, kind) for kind in CASES},
    "opening_against_ratio": opening_against_ratio,
    "rates": partial(rates, RANGE),
    "effective_rates": partial(rates, EFFECTIVE),
    "flow_chart": drawings.flow_chart,
    "laws": laws,
    "lives": lives,
}
