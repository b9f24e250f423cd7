"""From a beam case to its values, tables and pages."""

from functools import partial

import numpy as np

from hipet86.calc.piecewise import Places, largest_of
from hipet86.calc.stress.beam import Beam, BeamSolution, Spread, solve_beam
from hipet86.calc.stress.sections import Span
from hipet86.calc.stress.transfer import PointLoad
from hipet86.core.numbers import Array
from hipet86.core.text import Text
from hipet86.drawing.page import Beside, Graph, Page, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Quantity, Result, Table, Value, value_grid
from hipet86.handbook.members import report as member
from hipet86.programs.beam import original
from hipet86.programs.beam.case import BeamCase
from hipet86.programs.beam.checks import warnings
from hipet86.programs.beam.sketches import structure
from hipet86.programs.beam.vibration import with_modes
from hipet86.programs.beam.working import working

DEFLECTION = Quantity("deflection", Text("たわみ", "Deflection"), "mm")
SLOPE = Quantity("slope", Text("たわみ角", "Slope"), "rad")
MOMENT = Quantity("moment", Text("曲げモーメント", "Bending moment"), "N·mm")
SHEAR = Quantity("shear", Text("せん断力", "Shear force"), "N")
STRESS = Quantity("stress", Text("曲げ応力", "Bending stress"), "MPa")
STRESS_TOP = Quantity("stress_top", Text("上面の応力", "Stress, top"), "MPa")
STRESS_BOTTOM = Quantity("stress_bottom", Text("下面の応力", "Stress, bottom"), "MPa")
SHEAR_STRESS = Quantity("shear_stress", Text("せん断応力", "Shear stress"), "MPa")
FORCE = Quantity("force", Text("反力", "Reaction"), "N")
COUPLE = Quantity("moment", Text("モーメント", "Couple"), "N·mm")
FOUNDATION_FORCE = Quantity("foundation_force", Text("弾性床の反力", "Foundation force"), "N")
MAX_DEFLECTION = Quantity("max_deflection", Text("最大たわみ", "Max. deflection"), "mm")
MAX_MOMENT = Quantity("max_moment", Text("最大モーメント", "Max. moment"), "N·mm")
MAX_STRESS = Quantity("max_stress", Text("最大応力", "Max. stress"), "MPa")
MAX_SHEAR = Quantity("max_shear", Text("最大せん断力", "Max. shear"), "N")
MAX_SHEAR_STRESS = Quantity("max_shear_stress", Text("最大せん断応力", "Max. shear stress"), "MPa")


def calculate(case: BeamCase, beam: Beam | None = None) -> Result:
    """Under one loading. A combination gives the `beam`, since its self-weight has a factor."""
    beam = beam or model(case)
    with member.explained_failures():
        exact = solve_beam(beam)
        solution = original.solve(case, beam) if case.method == "original" else exact
    stress = largest_of([solution.stress_top, solution.stress_bottom])
    values = [
        *member.peak_values(MAX_DEFLECTION, solution.deflection.largest),
        *member.peak_values(MAX_MOMENT, solution.moment.largest),
        *member.peak_values(MAX_STRESS, stress),
        *member.peak_values(MAX_SHEAR, solution.shear.largest),
    ]
    if with_web := case.webs_are_known:
        values += member.peak_values(MAX_SHEAR_STRESS, solution.shear_stress.largest)
    if solution.foundation.any():
        values.append(Value(FOUNDATION_FORCE, solution.foundation_force))
    if solution is not exact:
        values += original.gaps(solution, exact)
    columns = partial(_columns, solution, with_web=with_web)
    forces = {FORCE: solution.reaction_force, COUPLE: solution.reaction_couple}
    reactions = member.reaction_table(case.support, forces)
    result = Result(
        values=values,
        tables=[member.stations(columns, case.output, beam.joints, beam.breaks), reactions],
        draw=partial(_pages, case, solution, values, reactions),
        warnings=list(warnings(case, beam, solution, stress)),
        working=partial(working, case, solution),
        probe=member.probe(columns, float(beam.joints[-1])),
    )
    return with_modes(result, case, beam)


def model(case: BeamCase) -> Beam:
    spans = []
    for span in case.span:
        section, right = span.section, span.section_end
        start = section.sizes
        end = right.sizes if right else start
        spans.append(Span(span.length, section.formula, start, end, span.foundation or 0.0))
    length = sum(span.length for span in spans)
    points, spreads, strains, weight = [], [], [], 0.0
    for load in case.load:
        if load.type == "point":
            points.append(PointLoad(load.x, force=load.P))
        elif load.type == "moment":
            points.append(PointLoad(load.x, couple=load.M))
        elif load.type == "distributed":
            spreads.append(Spread(*load.reach(length), *load.intensities))
        elif load.type == "thermal":
            strain = load.dT * (case.material.alpha or 0.0)
            strains.append(Spread(*load.reach(length), strain, strain))
        else:
            weight = case.material.specific_weight
    restraints = [support.restraint for support in case.support]
    modulus, nu = case.material.E, case.material.nu or 0.0
    shear_modulus = modulus / (2 * (1 + nu)) if case.shear_deformation else None
    return Beam(modulus, spans, restraints, points, spreads, strains, weight, shear_modulus)


def _columns(solution: BeamSolution, x: Array, *, with_web: bool = False) -> dict[Quantity, Array]:
    places = Places.at(solution.moment.edges, x)
    bottom = member.sampled(solution.stress_bottom, places)
    if np.array_equal(solution.stress_top.coefficients, -solution.stress_bottom.coefficients):
        top, worse = 0.0 - bottom, bottom.copy()  # a symmetric section's faces mirror each other
    else:
        top = member.sampled(solution.stress_top, places)
        worse = np.where(np.abs(top) > np.abs(bottom), -top, bottom)
    web = {SHEAR_STRESS: member.sampled(solution.shear_stress, places)} if with_web else {}
    return {
        DEFLECTION: member.sampled(solution.deflection, places),
        SLOPE: member.sampled(solution.slope, places),
        MOMENT: member.sampled(solution.moment, places),
        SHEAR: member.sampled(solution.shear, places),
        STRESS: worse,
        STRESS_TOP: top,
        STRESS_BOTTOM: bottom,
        **web,
    }


def _pages(
    case: BeamCase, solution: BeamSolution, values: list[Value], reactions: Table
) -> list[Page]:
    def diagram(quantity: Quantity, *, bottom: bool = False) -> Graph:
        curve, is_force = getattr(solution, quantity.name), quantity in (MOMENT, SHEAR)
        line = member.series(curve, ordinates=is_force)
        axis = quantity.axis(flipped=quantity is DEFLECTION)
        return member.diagram(axis, [line], member.extremes(curve), bottom=bottom)

    faces = [
        member.series(solution.stress_top, Text("上面", "top"), Colour.GREEN, Dash.DASHED),
        member.series(solution.stress_bottom, Text("下面", "bottom")),
    ]
    peaks = member.extremes(solution.stress_top, solution.stress_bottom)
    stress = member.diagram(STRESS.axis(), faces, peaks, bottom=True)
    loaded = structure(case, over_graph=True)
    # The page has no room for where the shear peaks; its diagram and the tables show that.
    listed = [v for v in values if v.quantity.name not in ("max_shear_x", "max_shear_stress_x")]
    return [
        Page(
            Text("荷重とたわみ", "Loads and deflection"),
            Stack([loaded, diagram(DEFLECTION, bottom=True)], [2, 3]),
        ),
        Page(
            Text("せん断力と曲げモーメント", "Shear and moment"),
            Stack([diagram(SHEAR), diagram(MOMENT, bottom=True)], [9, 10]),
        ),
        Page(Text("たわみ角と応力", "Slope and stress"), Stack([diagram(SLOPE), stress], [9, 10])),
        Page(
            Text("最大値と反力", "Extremes and reactions"),
            Stack(
                [structure(case), Beside([value_grid(listed), member.reaction_panel(reactions)])]
            ),
        ),
    ]
