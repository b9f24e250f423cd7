"""From a lap joint to its critical points, lives and pages."""

from collections.abc import Sequence
from functools import partial
from math import inf

import numpy as np

from hipet86.calc.fem.space import principal
from hipet86.core.numbers import Array, short
from hipet86.core.progress import stage
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis, Beside, Graph, Grid, Marker, Notes, Page, Series, Stack
from hipet86.drawing.scene import Box, Colour, Dash
from hipet86.forms.result import Quantity, Result, Table, Value, value_grid
from hipet86.handbook.agreement import agreement_graph
from hipet86.handbook.meshes.pictures import around_point, contour_picture, mesh_picture
from hipet86.handbook.metals.report import AMPLITUDE, LIFE, PEAK
from hipet86.programs.lap_joint.analysis import (
    Analysis,
    Trial,
    analyse,
    life,
    middle_load,
    refinement,
    trials,
)
from hipet86.programs.lap_joint.case import FINENESS, SIDES, LapJointCase
from hipet86.programs.lap_joint.checks import cautions
from hipet86.programs.lap_joint.sketch import overview, weld_sketch

LOAD = Quantity("load", Text("最大荷重", "Highest load"), "N")
TESTED = Quantity("tested", Text("実験寿命", "Tested life"))
_X, _Y = Quantity("x", "x", "mm"), Quantity("y", "y", "mm")
_FITTED_LENGTH = Quantity("averaging_length", Text("合わせ込み長さ", "Fitted length"), "mm")
MARKS: dict[str, tuple[Colour, Marker]] = {
    "advancing": (Colour.CYAN, "circle"),
    "advancing_crest": (Colour.CYAN, "circle"),
    "advancing_tip": (Colour.RED, "square"),
    "retreating": (Colour.YELLOW, "triangle"),
    "retreating_crest": (Colour.YELLOW, "triangle"),
    "retreating_tip": (Colour.MAGENTA, "square"),
}

Columns = dict[Quantity, Array]


def calculate(case: LapJointCase) -> Result:
    share = 0.4 if case.sensitivity else 0.9
    with stage(0, share):
        analysis = analyse(case, case.loads, FINENESS[case.mesh])
    with stage(share, share + 0.1):
        refined = refinement(case, analysis)
    with stage(share + 0.1, 1):
        tried = list(trials(case, analysis)) if case.sensitivity else []
    names = {side: name + case.fitted_mark for side, name in SIDES.items()} | case.places
    sides = {place: _side_columns(case, analysis, place) for place in names}
    lives = {
        LOAD: np.array(case.loads, float),
        LIFE: np.minimum(*(sides[side][LIFE] for side in SIDES)),
    }
    lives |= {TESTED: np.array(case.tested, float)} if case.tested else {}
    top = int(lives[LOAD].argmax())
    first = min(SIDES, key=lambda side: sides[side][LIFE][top])
    cycles, error = float(lives[LIFE][top]), refined.error
    values = [
        Value(LOAD, float(lives[LOAD][top])),
        Value(LIFE, cycles if cycles < inf else None),
        Value(Quantity("critical_side", Text("先に壊れる側", "Fails first")), first, SIDES[first]),
        Value(Quantity("error", Text("分割誤差", "Mesh error"), "%"), error, short(error, 2)),
        Value(Quantity("elements", Text("要素数", "Elements")), len(analysis.space.elements)),
    ]
    values += [Value(_FITTED_LENGTH, case.averaging_length)] if case.averaging_length else []
    ratios = [
        Value(Quantity(f"{place}_if_{trial.name}", trial.label + ": " + name), trial.ratios[place])
        for trial in tried
        for place, name in names.items()
    ]
    tables = [Table("lives", Text("寿命", "Lives") + case.fitted_mark, lives)]
    tables += [
        Table(side, name + Text("の危険点", " critical point"), sides[side])
        for side, name in names.items()
    ]
    draw = partial(_pages, case, analysis, {at: sides[at] for at in case.places}, values, tried)
    warnings = list(cautions(case, analysis, refined, lives[LIFE]))
    return Result([*values, *ratios], tables, draw, warnings)


def _side_columns(case: LapJointCase, analysis: Analysis, side: str) -> Columns:
    spots = [analysis.spots[load][side] for load in case.loads]
    rows = [(s.x, s.y, s.stress_max, s.strain_amplitude, life(case, s)) for s in spots]
    found = dict(zip((_X, _Y, PEAK, AMPLITUDE, LIFE), np.array(rows).T, strict=True))
    return {LOAD: np.array(case.loads, float)} | found


def _pages(
    case: LapJointCase,
    analysis: Analysis,
    sides: dict[str, Columns],
    values: Sequence[Value],
    tried: Sequence[Trial],
) -> list[Page]:
    space, load = analysis.space, max(case.loads)
    outcome, order = analysis.outcomes[load], np.argsort(case.loads)
    curves = [
        Series(
            own[LIFE][order],
            own[LOAD][order],
            case.places[side],
            MARKS[side][0],
            Dash.SOLID,
            MARKS[side][1],
        )
        for side, own in sides.items()
    ]
    side_panel = Stack([weld_sketch(case), value_grid(values)])
    pages = []
    if case.tested:
        tested = np.array(case.tested, float)
        points = [
            Series(tested, own[LIFE], case.places[s], MARKS[s][0], None, MARKS[s][1])
            for s, own in sides.items()
        ]
        pages.append(
            Page(
                Text("予測と実験", "Predicted against tested"),
                Beside([agreement_graph(points), side_panel], [3, 2]),
            )
        )
        curves.append(
            Series(
                tested,
                np.array(case.loads, float),
                Text("実験", "tests"),
                Colour.WHITE,
                None,
                "cross",
            )
        )
    graph = Graph(LIFE.axis(log=True), Axis(LOAD.label, "N", low=0.0), curves)
    reach, top = (
        1.3 * max(case.advancing.start, case.retreating.start),
        case.thickness + case.root_radius,
    )
    weld = Box(-reach, -top, reach, top)
    close = close_windows(case, analysis, load)
    stresses, at_load = principal(outcome.stresses[0]), f" (P = {short(load)} N)"
    pages += [
        Page(Text("荷重と寿命", "Load against life"), Beside([graph, side_panel], [3, 2])),
        Page(
            Text("主応力の等高線", "Principal stress") + at_load,
            contour_picture(space, stresses, [weld], "MPa"),
        ),
        Page(
            Text("危険点", "Critical points") + at_load,
            Stack(
                [
                    contour_picture(space, stresses, close, "MPa"),
                    _spot_grid(case, sides, int(order[-1])),
                ]
            ),
        ),
        Page(Text("要素分割", "The mesh"), mesh_picture(space, weld)),
    ]
    if tried:
        pages.append(
            Page(
                Text("仮定の影響", "What the assumptions do"),
                Stack([overview(case), *_trial_panels(case, tried)]),
            )
        )
    return pages


def close_windows(case: LapJointCase, analysis: Analysis, load: float) -> list[Box]:
    """Round the advancing side's worst point, and round the retreating crest."""
    spots = analysis.spots[load]
    root, crest = spots["advancing"], spots.get("retreating_crest", spots["retreating"])
    return [
        around_point(analysis.space, np.array(root[:2]), 6 * case.root_radius),
        around_point(analysis.space, np.array(crest[:2]), case.thickness / 2),
    ]


def _spot_grid(case: LapJointCase, sides: dict[str, Columns], row: int) -> Grid:
    shown = (_X, _Y, PEAK, AMPLITUDE, LIFE)
    rows: list[list[Words]] = [
        [case.places[side], *(short(own[q][row], 4) for q in shown)] for side, own in sides.items()
    ]
    return Grid(rows, [["", "x (mm)", "y (mm)", "σmax (MPa)", "εa", LIFE.label]])


def _times(ratio: float | None) -> str:
    return "-" if ratio is None else f"× {ratio:.2f}"


def _trial_panels(case: LapJointCase, tried: Sequence[Trial]) -> tuple[Grid, Notes]:
    rows: list[list[Words]] = [
        [trial.label, *(_times(trial.ratios[place]) for place in case.places)] for trial in tried
    ]
    names = case.model_copy(update={"averaging_length": None}).places.values()  # to fit the row
    note = Text("P = {load} N の寿命が何倍になるか", "The factor on the life at P = {load} N")
    note += case.fitted_mark
    return Grid(rows, [["", *names]]), Notes(
        [note.format(load=short(middle_load(case)))], Colour.CYAN
    )
