"""The order of the dialog: plate and stress, the two profiles, laws, cases to compare."""

from copy import deepcopy

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text
from hipet86.drawing.page import Axis
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered
from hipet86.forms.steps import Form, Points, Rows, Step, Switch
from hipet86.handbook.data_files import points_step
from hipet86.handbook.growth_laws.steps import law_steps
from hipet86.handbook.meshes.dialog import model_steps
from hipet86.programs.weld_crack.case import CONCENTRATION, RESIDUAL, Variant
from hipet86.programs.weld_crack.runs import DEPTH
from hipet86.programs.weld_crack.sketch import overview, specimen

_RATIOS = DEPTH.axis(), Axis(Text("σ/σ公称", "σ/σnom"))
_STRESSES = DEPTH.axis(), Axis(Text("応力", "Stress"), "MPa")


def dialog(draft: Draft) -> list[Step]:
    def variant_steps(index: int) -> list[Step]:
        title, at = (
            Text("比べるケース {n}", "Case to compare {n}").format(n=index + 1),
            ("compare", index),
        )
        fields: list[KeyPath | Switch] = [
            (*at, k) for k in ("name", "a", "stress_max", "stress_min")
        ]
        own = Text("残留応力を変える", "Other residual stress")
        fields.append(Switch(own, (*at, "residual"), lambda: [[0, 0], [draft.get("W", 1), 0]]))
        points = Points(title + ": " + RESIDUAL, (*at, "residual"), _STRESSES)
        steps: list[Step] = [Form(title, fields, overview=overview)]
        return [*steps, points] if "residual" in draft["compare"][index] else steps

    def meshed() -> Draft:
        for key in ("concentration", "concentration_file"):
            draft.pop(key, None)
        return {"gusset": {"width": draft.get("W", 150)}}

    by_elements = Switch(Text("集中率を FEM で", "Concentration by FE"), ("notch",), meshed)
    typed = [points_step(draft, "concentration", CONCENTRATION, _RATIOS)]
    keys = ("W", "a", "a_final", "stress_max", "stress_min", "yield_stress")
    last: list[KeyPath | Switch] = [("name",), ("output", "at"), ("title",)]
    second = Text("別の進展則とも比べる", "Try a second law")
    last.append(Switch(second, ("second_law",), lambda: deepcopy(draft["law"])))
    title = Text("比べるケース", "Cases to compare")
    return [
        Form(
            Text("板と応力", "Plate and stress"), [*((key,) for key in keys), by_elements], specimen
        ),
        *(model_steps(draft, ("notch",), []) if "notch" in draft else typed),
        points_step(draft, "residual", RESIDUAL, _STRESSES),
        *law_steps(draft),
        Form(Text("名前と出力", "Name and output"), last, overview=overview),
        *(law_steps(draft, "second_law") if "second_law" in draft else []),
        Rows(title, ("compare",), variant_steps, lambda: offered(Variant), overview),
    ]
