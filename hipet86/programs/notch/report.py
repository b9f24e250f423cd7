"""From a meshed notch to Kt, the profile and the pages."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from hipet86.calc.fem.space import principal
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, exact, short
from hipet86.core.text import Text
from hipet86.forms.result import Probe, Quantity, Result, Table, Value, row_values
from hipet86.handbook.meshes.notch_model import Gusset, Solution
from hipet86.handbook.meshes.report import DEPTH, RATIO, cautions, error_value, gap_value, pages
from hipet86.programs.notch.case import NotchCase

_ELSEWHERE = 1.05  # times Kt


def calculate(case: NotchCase) -> Result:
    solution = case.solve()
    field, (depths, ratios) = solution.field, solution.field.profile.T
    deepest = float(depths[-1])

    def columns(at: Array) -> dict[Quantity, Array]:
        return {DEPTH: at, RATIO: np.interp(at, depths, ratios)}

    for index, depth in enumerate(case.output.at or ()):
        if not 0 <= depth <= deepest * (1 + 1e-9):
            problem = Text("{got} は 0〜{most} mm の外です", "{got} is outside 0 to {most} mm")
            raise InputError(
                problem.format(got=exact(depth), most=short(deepest)), ("output", "at", index)
            )
    values = [Value(Quantity("Kt", "Kt (FEM)"), field.factor), error_value(solution)]
    if case.handbook and (formula := case.handbook.formula):
        values.append(Value(Quantity("Kt_handbook", Text("Kt (便覧)", "Kt, handbook")), formula))
        values.append(gap_value(formula, solution))
    values.append(
        Value(Quantity("elements", Text("要素数", "Elements")), len(field.space.elements))
    )
    at = np.array(case.output.at, float) if case.output.at else depths
    return Result(
        values,
        [Table("profile", Text("き裂経路の応力", "Stress along the crack path"), columns(at))],
        partial(pages, case, solution, values),
        [*cautions(solution), *_case_cautions(case, solution)],
        Probe(DEPTH, 0.0, deepest, lambda depth: row_values(columns(np.array([depth])))),
    )


def _case_cautions(case: NotchCase, solution: Solution) -> Iterator[Text]:
    highest = float(principal(solution.field.stresses).max())
    if highest > _ELSEWHERE * solution.field.factor:
        yield Text(
            "最大の応力は切欠きの外にあり、公称応力の {highest} 倍です。強度には Kt でなく"
            "これを使ってください",
            "the highest stress is away from the notch, at {highest} times the nominal; judge "
            "strength by that, not by Kt",
        ).format(highest=short(highest, 3))
    gusset = case.gusset
    if gusset and vars(gusset) != vars(Gusset()) and "notch_width" not in gusset.model_fields_set:
        yield Text(
            "notch_width が未指定で、大野らの試験体の {width} mm です。幅が 1/4 なら Kt は"
            "約 2 倍です。実際の値を指定してください",
            "notch_width is left at Ohno's {width} mm, though the plate is not his; a quarter of "
            "the width about doubles Kt, so set your own",
        ).format(width=short(gusset.notch_width))
