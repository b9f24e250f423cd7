"""Checking a handbook value by finite elements."""

from dataclasses import replace

from hipet86.core.text import Text
from hipet86.forms.result import Quantity, Result, Value
from hipet86.handbook.meshes import report
from hipet86.handbook.meshes.notch_model import UNSOLVED, AnyNotch, NotchModel
from hipet86.handbook.notches.notch import Notch
from hipet86.programs.kt.case import KtCase


def checked(case: KtCase, result: Result) -> Result:
    """`result` with Kt by finite elements added, and their pages put first."""
    if not case.entry.solvable(case.load):
        return replace(result, warnings=[UNSOLVED, *result.warnings], offer=None)
    model = NotchModel(handbook=AnyNotch(**case.model_dump(include=set(Notch.model_fields))))
    solution = model.solve()
    found = [
        Value(Quantity("Kt_fe", "Kt (FEM)"), solution.field.factor),
        report.error_value(solution),
        report.gap_value(case.factor, solution),
    ]
    both = [Value(Quantity("Kt", Text("Kt (便覧)", "Kt, handbook")), case.factor), *found]
    return Result(
        [*result.values, *found],
        result.tables,
        lambda: [*report.pages(model, solution, both), *result.pages],
        [*result.warnings, *report.cautions(solution)],
        result.probe,
        working=result.working,
    )
