"""From a meshed notch to Kt, the profile and the pages."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from hipet86.calc.fem.space import principal
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, exact, short
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Beside, Graph, Mark, Notes, Page, Series, Stack
from hipet86.drawing.scene import Colour
from hipet86.forms.result import Probe, Quantity, Result, Table, Value, row_values, value_grid
from hipet86.handbook.meshes.notch_sketch import overview
from hipet86.handbook.meshes.options import finer_advice
from hipet86.handbook.meshes.pictures import around_point, contour_picture, mesh_picture
from hipet86.programs.notch.case import Gusset, NotchCase, NotchModel, Solution

DEPTH = Quantity("depth", Text("底からの深さ", "Depth below the root"), "mm")
RATIO = Quantity("ratio", "σx/σn")
ERROR = Quantity("error", Text("分割誤差", "Mesh error"), "%")
GAP = Quantity("gap", Text("便覧の差", "Handbook off"), "%")
_DOUBTFUL = 2.0  # per cent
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


def error_value(solution: Solution) -> Value:
    return Value(ERROR, solution.error, short(solution.error, 2))


def gap_value(formula: float, solution: Solution) -> Value:
    gap = 100 * (formula / solution.field.factor - 1)
    return Value(GAP, gap, f"{gap:+.1f}")


def cautions(solution: Solution) -> list[Text]:
    """About the mesh: for any program that uses a solution."""
    if solution.error <= _DOUBTFUL:
        return []
    warning = Text(
        "分割を細かくすると Kt が {rough} から {Kt} に {error} % 変わりました。",
        "refining the mesh moved Kt by {error} %, from {rough} to {Kt}; ",
    ).format(
        error=short(solution.error, 2),
        rough=short(solution.rough_factor, 4),
        Kt=short(solution.field.factor, 4),
    )
    return [warning + finer_advice(solution.mesh)]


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


def pages(model: NotchModel, solution: Solution, values: Sequence[Value]) -> list[Page]:
    field, space, (depths, ratios) = solution.field, solution.field.space, solution.field.profile.T
    wide = around_point(space, field.root, 1.8 * depths[-1])
    near = around_point(space, field.root, min(4 * solution.problem.radius, 0.6 * depths[-1]))
    middling = around_point(space, field.root, min(1.8 * depths[-1], 30 * solution.problem.radius))
    steep = bool(depths[-1] > 100 * solution.problem.radius)
    graph = Graph(
        Axis(DEPTH.label, "mm", steep, low=None if steep else 0.0),
        Axis(RATIO.label),
        [Series(depths, ratios)],
        [Mark(0, ratios[0], short(ratios[0], 4))],
    )
    note = Text(
        "対称な部分の一部と、切欠きの拡大。荷重は横向きです。",
        "Part of the symmetric model, and the notch enlarged. The load runs across.",
    )
    pens = Text(
        "紙では、ペンより細かい要素は省きます。",
        "On paper, elements finer than a pen are left out.",
    )
    notes = Notes([note], Colour.CYAN)
    contours = contour_picture(space, principal(field.stresses), [middling, near], "σ1/σn")
    meshes = Beside([mesh_picture(space, wide), mesh_picture(space, near)])
    side = Stack([overview(model), value_grid(values)])
    return [
        Page(Text("Kt と応力分布", "Kt and the stress profile"), Beside([graph, side], [6, 5])),
        Page(Text("主応力の等高線", "Principal stress contours"), Stack([contours, notes])),
        Page(Text("要素分割", "The mesh"), Stack([meshes, Notes([note, pens], Colour.CYAN)])),
    ]
