"""What any program shows of a meshed notch: its values, its mesh warning and its pages."""

from collections.abc import Sequence

from hipet86.calc.fem.space import principal
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Beside, Graph, Mark, Notes, Page, Series, Stack
from hipet86.drawing.scene import Colour
from hipet86.forms.result import Quantity, Value, value_grid
from hipet86.handbook.meshes.notch_model import NotchModel, Solution
from hipet86.handbook.meshes.notch_sketch import overview
from hipet86.handbook.meshes.options import finer_advice
from hipet86.handbook.meshes.pictures import around_point, contour_picture, mesh_picture

DEPTH = Quantity("depth", Text("底からの深さ", "Depth below the root"), "mm")
RATIO = Quantity("ratio", "σx/σn")
ERROR = Quantity("error", Text("分割誤差", "Mesh error"), "%")
GAP = Quantity("gap", Text("便覧の差", "Handbook off"), "%")
_DOUBTFUL = 2.0  # per cent


def error_value(solution: Solution) -> Value:
    return Value(ERROR, solution.error, short(solution.error, 2))


def gap_value(formula: float, solution: Solution) -> Value:
    gap = 100 * (formula / solution.field.factor - 1)
    return Value(GAP, gap, f"{gap:+.1f}")


def cautions(solution: Solution) -> list[Text]:
    """A warning if the last refinement of the mesh still moved Kt."""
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
