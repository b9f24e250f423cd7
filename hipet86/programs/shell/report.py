"""From a shell case to its values, tables and pages."""

from functools import partial

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.piecewise import COINCIDENT, Places
from hipet86.calc.stress import shell_limits as limits
from hipet86.calc.stress.shell import solve_shell
from hipet86.calc.stress.shell_model import HeadResponse, Response, Shell, ShellSolution, Span
from hipet86.calc.stress.shell_original import LostDigits, solve_original
from hipet86.calc.stress.transfer import PointLoad
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array
from hipet86.core.text import Text
from hipet86.forms.result import Quantity, Result, Table, Value
from hipet86.handbook.members import report as member
from hipet86.programs.shell import quantities as q
from hipet86.programs.shell.case import ShellCase
from hipet86.programs.shell.checks import warnings
from hipet86.programs.shell.pages import pages
from hipet86.programs.shell.working import working

_BALANCED = 1e-6  # of the largest stress on the largest section: a lesser net force is rounding


def calculate(case: ShellCase) -> Result:
    shell = _model(case)
    with member.explained_failures():
        exact = solve_shell(shell)
        solution = _original(shell, case.elements) if case.method == "original" else exact
    _check_balance(case, shell, exact)
    values = _values(case, shell, solution, exact)
    columns = partial(_columns, solution)
    reactions = _reactions(case, shell, solution)
    tables = [member.stations(columns, case.output, shell.joints, shell.breaks), reactions]
    if solution.head:
        tables.append(_head_table(solution.head, case.output.points_per_span))
    return Result(
        values=values,
        tables=tables,
        draw=partial(pages, case, solution, exact, values, reactions),
        warnings=list(warnings(case, shell, exact)),
        working=partial(working, case, shell, solution),
        probe=member.probe(columns, float(shell.joints[-1])),
    )


def _check_balance(case: ShellCase, shell: Shell, solution: ShellSolution) -> None:
    """A vessel closed at both ends has no edge to take an axial load."""
    if not all(shell.poles) or any(support.type != "hinge" for support in case.support):
        return
    section = max(max(span.radius) * max(span.thickness) for span in shell.spans)
    noise = _BALANCED * section * abs(solution.largest_stress.value)
    if abs(solution.axial_reaction) > noise:
        problem = Text(
            "両端が閉じた殻の軸方向の荷重がつり合いません。支持を追加してください",
            "the axial loads on a shell closed at both ends do not balance; add a support",
        )
        raise InputError(problem, ("support",))


def _values(
    case: ShellCase, shell: Shell, solution: ShellSolution, exact: ShellSolution
) -> list[Value]:
    values = [
        *member.peak_values(q.MAX_STRESS, solution.largest_stress),
        *member.peak_values(q.MAX_DISPLACEMENT, solution.largest_displacement),
        Value(q.AXIAL_REACTION, solution.axial_reaction),
        Value(q.HELD_AT, shell.holds[0]),
    ]
    if solution is not exact:
        own, true = abs(solution.largest_stress.value), abs(exact.largest_stress.value)
        gap = 100 * (own / true - 1) if true else 0.0
        values += [Value(q.EXACT_STRESS, true), Value(q.GAP, gap)]
    if case.additions:
        values.append(Value(q.MAX_AXIAL, abs(solution.largest_axial_displacement.value)))
    if solution.head:
        peak = solution.head.peak_stress
        values += [Value(q.HEAD_STRESS, abs(peak.value)), Value(q.HEAD_STRESS_AT, peak.x)]
    if parts := [p for p in (limits.collapse(shell), limits.head_collapse(shell)) if p and p.usage]:
        values.append(Value(q.COLLAPSE, max(parts, key=lambda part: part.usage).critical))
    if case.closed and not shell.poles[1]:
        values.append(Value(q.END_CAP, "thrust_only", Text("推力のみ", "thrust only")))
    return values


def _reactions(case: ShellCase, shell: Shell, solution: ShellSolution) -> Table:
    x, axial = np.array([support.x for support in case.support]), np.zeros(len(case.support))
    for hold, force in zip(shell.holds, solution.hold_force, strict=True):
        axial[np.abs(x - hold) <= COINCIDENT * shell.joints[-1]] = force
    forces = {q.FORCE: solution.reaction_force, q.COUPLE: solution.reaction_couple, q.AXIAL: axial}
    return member.reaction_table(case.support, forces)


def _head_table(head: HeadResponse, points: int) -> Table:
    even = np.linspace(0, head.shape.length, points + 1)
    s = poly.distinct(np.concatenate([even, head.shape.breaks[:-1]]))
    r = member.denoised(head.shape.at(s).r, head.shape.radius)
    places = {q.ARC: s, member.X: head.x(s), q.RADIUS: r}
    return Table("head", Text("鏡板の値", "Along the head"), places | _columns(head, s))


def _model(case: ShellCase) -> Shell:
    material, alpha = case.material, case.material.alpha or 0.0
    spans = [
        Span(
            s.length,
            s.ends("radius"),
            s.ends("thickness"),
            s.ends("pressure"),
            alpha * s.dT,
            alpha * s.T,
        )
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
        case.holds,
        case.head_shape,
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


def _columns(solution: Response, x: Array) -> dict[Quantity, Array]:
    places = Places.at(solution.moment.edges, x)
    return {column: member.sampled(getattr(solution, column.name), places) for column in q.COLUMNS}
