"""A beam by the paper's own method, and how far that is from the exact answer."""

from hipet86.calc.piecewise import largest_of
from hipet86.calc.stress.beam import Beam, BeamSolution
from hipet86.calc.stress.beam_original import solve_original
from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.forms.known_keys import first_unknown
from hipet86.forms.result import Quantity, Value
from hipet86.handbook.members.working import SUPPORT_KEYS
from hipet86.programs.beam.case import BeamCase

# What eqs. 3 to 13 can carry, with keys that only set a warning or the tables.
PAPERS_KEYS = f"""
    method elements output material.E material.density material.alpha material.yield_stress
    material.nu
    span.length span.section span.section_end load.type=point load.type=distributed
    load.type=moment load.type=self_weight load.type=thermal load.x load.P load.M load.q
    load.q_end load.from load.to load.dT {SUPPORT_KEYS}
"""

_STRESS_GAP = Quantity("gap", Text("厳密解との差 応力", "Gap in stress"), "%")
_DEFLECTION_GAP = Quantity("deflection_gap", Text("厳密解との差 たわみ", "Gap in deflection"), "%")


def solve(case: BeamCase, beam: Beam) -> BeamSolution:
    if key := first_unknown(case, PAPERS_KEYS):
        problem = Text(
            "原論文の解法では {key} を扱えません。exact を使ってください",
            'the original method has no place for {key}; use "exact"',
        )
        raise InputError(problem.format(key=key), ("method",))
    solution = solve_original(beam, case.elements)
    if solution is None:
        problem = Text(
            "この梁では原論文の解法は行列の積で桁落ちします。exact を使ってください",
            "on this beam the original method's chain of matrices has lost its digits to rounding; "
            'use "exact"',
        )
        raise InputError(problem, ("method",))
    return solution


def gaps(own: BeamSolution, exact: BeamSolution) -> list[Value]:
    """By how much the largest stress and deflection exceed the exact ones."""

    def gap(found: float, true: float) -> float:
        return round(100 * (abs(found / true) - 1), 8) + 0.0 if true else 0.0

    stresses = (largest_of([s.stress_top, s.stress_bottom]).value for s in (own, exact))
    deflections = (s.deflection.largest.value for s in (own, exact))
    return [Value(_STRESS_GAP, gap(*stresses)), Value(_DEFLECTION_GAP, gap(*deflections))]
