"""The DATA of chain.bas, for a beam or a shell.

The listing has only the paper's method. A case that asks for the exact one is given as many
elements as bring the two together.
"""

from math import ceil
from typing import Any

import numpy as np

from hipet86.calc.piecewise import largest_of, nearest_edge
from hipet86.calc.stress.beam import Beam, Spread, solve_beam
from hipet86.calc.stress.sections import Span
from hipet86.core.text import Text
from hipet86.output.basic.data import CaseData, Row, at_most, beyond_precision, refusal
from hipet86.output.basic.rehearsal import rounding_error
from hipet86.output.basic.stretches import (
    Stretch,
    beam_stretches,
    nodes_of,
    point_loads,
    specific_weight,
    stretches_of,
)
from hipet86.output.basic.supported import SECTIONS
from hipet86.programs.menu import Solved, solve

_MOST_STRETCHES, _MOST_ELEMENTS = 100, 2000  # for memory, and for time
_LONGEST = 9.0  # βL. Rounding grows as exp(βL), and seven digits are then down to three.
_MOST_ROUNDING, _MOST_GAP = 0.0015, 0.0035  # together, 0.5 %
_PEAKS = ("max_stress", "max_displacement", "max_deflection", "max_moment")


def case_data(solved: Solved) -> CaseData:
    case: Any = solved.case
    shell, material = case.program == "shell", case.material
    _check_size(stretches_of(case, 1))
    if shell:
        _check_length(case)
    original = getattr(case, "method", "exact") == "original"
    if original:
        at_most(_MOST_ELEMENTS, case.elements * len(case.span), _ELEMENTS, ("elements",))
    stretches = stretches_of(case, case.elements) if original else _fine_enough(solved)
    _check_size(stretches)
    nodes = nodes_of(case, stretches)
    if not rounding_error(case, stretches, nodes) <= _MOST_ROUNDING:
        reason = Text(
            "行列の積で桁落ちします。硬いばねは剛な支持にしてください",
            "the chain of matrices loses its digits; make any very stiff spring a rigid support",
        )
        raise beyond_precision(reason, ("support",))

    ends = [case.axial_force, case.closed] if shell else [0, 0]
    head = [shell, len(stretches), material.E, material.nu if shell else 0, specific_weight(case)]
    rows = [Row("Shell (1) or beam; stretches; E, nu, weight; axial force, cap", head + ends)]
    takes_axial = np.zeros(len(nodes.x))
    takes_axial[nearest_edge(nodes.x, np.array([case.holds[0] if shell else 0.0]))] = shell
    columns = (nodes.held, nodes.clamped, nodes.hinge, nodes.stiffness, nodes.rotational_stiffness)
    table = np.array([*columns, nodes.settlement, nodes.force, nodes.couple, takes_axial]).T
    for index, node in enumerate(table.tolist()):
        remark = "Node: held, clamped, hinge, K, G, settlement, P, M, held axially"
        rows.append(Row("" if index else remark, node))
        if index < len(stretches):
            remark = "Stretch: length, elements, section, 4+4 sizes, 2 loads, alpha*dT"
            rows.append(Row("" if index else remark, _items(stretches[index])))
    count = sum(stretch.elements for stretch in stretches)
    return CaseData(rows, f"Transfer matrices, {count} elements")


_ELEMENTS = Text("要素数", "elements")


def _items(stretch: Stretch) -> list[float]:
    section = SECTIONS.index(stretch.section.shape) + 1 if stretch.section else 0
    sizes = np.pad(stretch.sizes, ((0, 0), (0, 4 - stretch.sizes.shape[1]))).ravel()
    return [
        stretch.length,
        stretch.elements,
        section,
        *sizes,
        *stretch.load,
        stretch.thermal_strain,
    ]


def _check_size(stretches: list[Stretch]) -> None:
    what = Text("支持や荷重で区切った区間", "stretches between supports and loads")
    at_most(_MOST_STRETCHES, len(stretches), what, ("span",))


def _check_length(case: Any) -> None:
    beta_root_rh = (3 * (1 - case.material.nu**2)) ** 0.25
    length = sum(
        beta_root_rh / np.sqrt(sizes.prod()) * stretch.length / stretch.elements
        for stretch in stretches_of(case, 8)
        for sizes, _ in stretch.middles()
    )
    if length > _LONGEST:
        reason = Text(
            "βL = {length:.3g} では行列の積で桁落ちします。上限は {most:g} です",
            "at βL = {length:.3g} the chain of matrices loses its digits; the limit is {most:g}",
        )
        raise beyond_precision(reason.format(length=length, most=_LONGEST), ("span",))


def _fine_enough(solved: Solved) -> list[Stretch]:
    case: Any = solved.case
    exact, elements = _peaks(solved), 20
    while True:
        if case.program == "shell":
            stretches = stretches_of(case, elements)
        else:
            stretches = beam_stretches(case, elements)
        if elements > 20 and sum(stretch.elements for stretch in stretches) > _MOST_ELEMENTS:
            reason = Text(
                '原論文の解法は {n} 要素でも厳密解に届きません。method = "original" にしてください',
                "the paper's method does not reach the exact answer in {n} elements; "
                'set method = "original"',
            )
            raise refusal(reason.format(n=_MOST_ELEMENTS), ("method",))
        if case.program == "shell":
            found = _peaks(
                solve(case.model_copy(update={"method": "original", "elements": elements}))
            )
        else:
            found = _staircase_peaks(case, stretches)
        # What is zero but for rounding, in both, is no gap.
        gap = max(abs(found[name] - peak) / max(peak, 1e-3) for name, peak in exact.items())
        if gap <= _MOST_GAP:
            return stretches
        elements = ceil(elements * min(1.05 * gap / _MOST_GAP, 4))  # the method is of first order


def _peaks(solved: Solved) -> dict[str, float]:
    values: dict[str, Any] = {v.quantity.name: v.value for v in solved.result.values}
    return {name: values[name] for name in _PEAKS if name in values}


def _staircase_peaks(case: Any, stretches: list[Stretch]) -> dict[str, float]:
    """Of the beam as the listing sees it: every element uniform."""
    spans, loads, strains = [], [], []
    for stretch in stretches:
        step, heat = stretch.length / stretch.elements, stretch.thermal_strain
        for index, (sizes, q) in enumerate(stretch.middles()):
            start = stretch.start + index * step
            spans.append(Span(step, stretch.section.formula, tuple(sizes), tuple(sizes)))
            loads.append(Spread(start, start + step, q, q))
            strains.append(Spread(start, start + step, heat, heat))
    restraints, weight = [support.restraint for support in case.support], specific_weight(case)
    beam = Beam(case.material.E, spans, restraints, point_loads(case), loads, strains, weight)
    solution = solve_beam(beam)
    return {
        "max_deflection": abs(solution.deflection.largest.value),
        "max_moment": abs(solution.moment.largest.value),
        "max_stress": abs(largest_of([solution.stress_top, solution.stress_bottom]).value),
    }
