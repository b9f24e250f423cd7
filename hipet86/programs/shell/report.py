"""From a shell case to its values, tables and pages."""

from functools import partial

from hipet86.calc.piecewise import Places
from hipet86.calc.stress.shell import solve_shell
from hipet86.calc.stress.shell_model import Shell, ShellSolution, Span
from hipet86.calc.stress.shell_original import LostDigits, solve_original
from hipet86.calc.stress.transfer import PointLoad
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis, Beside, Graph, Page, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Quantity, Result, Table, Value, value_grid
from hipet86.handbook.members import report as member
from hipet86.programs.shell.case import ShellCase
from hipet86.programs.shell.checks import warnings
from hipet86.programs.shell.sketches import structure
from hipet86.programs.shell.working import working

_MERIDIONAL, _HOOP = Text("子午線応力", "Meridional stress"), Text("周方向応力", "Hoop stress")
_INNER, _OUTER = Text("内面", "inner"), Text("外面", "outer")
DISPLACEMENT = Quantity("radial_displacement", Text("半径方向変位", "Radial displacement"), "mm")
MOMENT = Quantity("moment", Text("曲げモーメント", "Bending moment"), "N·mm/mm")
MERIDIONAL_INNER = Quantity("meridional_stress_inner", _MERIDIONAL + " " + _INNER, "MPa")
MERIDIONAL_OUTER = Quantity("meridional_stress_outer", _MERIDIONAL + " " + _OUTER, "MPa")
HOOP_INNER = Quantity("hoop_stress_inner", _HOOP + " " + _INNER, "MPa")
HOOP_OUTER = Quantity("hoop_stress_outer", _HOOP + " " + _OUTER, "MPa")
COLUMNS = (
    DISPLACEMENT,
    MERIDIONAL_INNER,
    MERIDIONAL_OUTER,
    HOOP_INNER,
    HOOP_OUTER,
    Quantity("slope", Text("たわみ角", "Slope"), "rad"),
    MOMENT,
    Quantity("shear", Text("せん断力", "Shear force"), "N/mm"),
)
FORCE = Quantity("force", Text("反力(内向き)", "Force, in"), "N/mm")
COUPLE = Quantity("moment", Text("モーメント", "Moment"), "N·mm/mm")
MAX_STRESS = Quantity("max_stress", Text("最大応力", "Max. stress"), "MPa")
MAX_DISPLACEMENT = Quantity("max_displacement", Text("最大変位", "Max. displacement"), "mm")
AXIAL_REACTION = Quantity("axial_reaction", Text("軸方向の反力", "Axial reaction"), "N")
HELD_AT = Quantity("axial_reaction_x", Text("  その位置 x", "  at x"), "mm")
EXACT_STRESS = Quantity("exact_max_stress", Text("厳密解の最大応力", "Exact max. stress"), "MPa")
GAP = Quantity("gap", Text("厳密解との差", "Gap from exact"), "%")


def calculate(case: ShellCase) -> Result:
    shell = _model(case)
    with member.explained_failures():
        exact = solve_shell(shell)
        solution = _original(shell, case.elements) if case.method == "original" else exact
    values = [
        *member.peak_values(MAX_STRESS, solution.largest_stress),
        *member.peak_values(MAX_DISPLACEMENT, solution.radial_displacement.largest),
        Value(AXIAL_REACTION, solution.axial_reaction),
        Value(HELD_AT, shell.held_at),
    ]
    if solution is not exact:
        own, true = abs(solution.largest_stress.value), abs(exact.largest_stress.value)
        values += [Value(EXACT_STRESS, true), Value(GAP, 100 * (own / true - 1) if true else 0.0)]
    columns = partial(_columns, solution)
    forces = {FORCE: solution.reaction_force, COUPLE: solution.reaction_couple}
    reactions = member.reaction_table(case.support, forces)
    return Result(
        values=values,
        tables=[member.stations(columns, case.output, shell.joints, shell.breaks), reactions],
        draw=partial(_pages, case, solution, exact, values, reactions),
        warnings=list(warnings(case, shell, exact)),
        working=partial(working, case, shell, solution),
        probe=member.probe(columns, float(shell.joints[-1])),
    )


def _model(case: ShellCase) -> Shell:
    material, alpha = case.material, case.material.alpha or 0.0
    spans = [
        Span(s.length, s.ends("radius"), s.ends("thickness"), s.ends("pressure"), alpha * s.dT)
        for s in case.span
    ]
    rings, weight = [], 0.0
    for load in case.load:
        if load.type == "ring":
            rings.append(PointLoad(load.x, force=load.P))
        elif load.type == "moment":
            rings.append(PointLoad(load.x, couple=load.M))
        else:
            weight = material.specific_weight * (1 if load.towards == "left" else -1)
    restraints = [support.restraint for support in case.support]
    return Shell(
        material.E,
        material.nu,
        spans,
        restraints,
        rings,
        case.axial_force,
        case.closed,
        weight,
        case.held_at,
    )


def _original(shell: Shell, elements: int) -> ShellSolution:
    try:
        return solve_original(shell, elements)
    except LostDigits as lost:
        problem = Text(
            "βL = {length:.3g} では原論文の解法は行列の積で桁落ちします。exact を使ってください",
            "at βL = {length:.3g} the original method's chain of matrices has lost its digits "
            'to rounding; use "exact"',
        )
        raise InputError(problem.format(length=lost.decay_lengths), ("method",)) from None


def _columns(solution: ShellSolution, x: Array) -> dict[Quantity, Array]:
    places = Places.at(solution.moment.edges, x)
    return {column: member.sampled(getattr(solution, column.name), places) for column in COLUMNS}


def _pages(
    case: ShellCase,
    solution: ShellSolution,
    exact: ShellSolution,
    values: list[Value],
    reactions: Table,
) -> list[Page]:
    def single(quantity: Quantity, *, bottom: bool = False) -> Graph:
        curve = getattr(solution, quantity.name)
        lines = [member.series(curve, ordinates=quantity is MOMENT)]
        if solution is not exact:
            true = getattr(exact, quantity.name)
            lines = [
                member.series(curve, Text("原論文の解法", "original")),
                member.series(true, Text("厳密解", "exact"), Colour.GREEN, Dash.DASHED),
            ]
        return member.diagram(quantity.axis(), lines, member.extremes(curve), bottom=bottom)

    def stresses(title: Words, names: dict[Quantity, Words], *, bottom: bool = False) -> Graph:
        curves = {quantity: getattr(solution, quantity.name) for quantity in names}
        lines = [
            member.series(
                curve,
                names[quantity],
                Colour.GREEN if quantity in (HOOP_INNER, HOOP_OUTER) else Colour.CYAN,
                Dash.SOLID if quantity in (MERIDIONAL_INNER, HOOP_INNER) else Dash.DASHED,
            )
            for quantity, curve in curves.items()
        ]
        marks = member.extremes(*curves.values())
        return member.diagram(Axis(title, "MPa"), lines, marks, bottom=bottom)

    everything: dict[Quantity, Words] = {
        MERIDIONAL_INNER: Text("子午線 内", "merid. in"),
        MERIDIONAL_OUTER: Text("子午線 外", "merid. out"),
        HOOP_INNER: Text("周 内", "hoop in"),
        HOOP_OUTER: Text("周 外", "hoop out"),
    }
    deformed = structure(case, member.series(solution.radial_displacement))
    meridional = stresses(_MERIDIONAL, {MERIDIONAL_INNER: _INNER, MERIDIONAL_OUTER: _OUTER})
    hoop = stresses(_HOOP, {HOOP_INNER: _INNER, HOOP_OUTER: _OUTER}, bottom=True)
    return [
        Page(
            Text("変形と応力", "Deformation and stress"),
            Stack([deformed, stresses(Text("応力", "Stress"), everything, bottom=True)], [1, 1]),
        ),
        Page(
            Text("変位と曲げモーメント", "Displacement and moment"),
            Stack([single(DISPLACEMENT), single(MOMENT, bottom=True)], [9, 10]),
        ),
        Page(Text("内外面の応力", "Stress on both faces"), Stack([meridional, hoop], [9, 10])),
        Page(
            Text("最大値と反力", "Extremes and reactions"),
            Stack(
                [structure(case), Beside([value_grid(values), member.reaction_panel(reactions)])]
            ),
        ),
    ]
