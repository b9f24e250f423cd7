"""The order of the dialog: the three parts, any materials of the user's own, the conditions."""

from functools import partial

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text
from hipet86.drawing.page import Axis
from hipet86.forms.case import Draft
from hipet86.forms.fields import spec_at
from hipet86.forms.steps import Form, Points, Step, Switch, fields_of
from hipet86.handbook.own_material import follow_material, own_steps
from hipet86.programs.shrink_fit.case import PARTS, Properties, ShrinkFitCase
from hipet86.programs.shrink_fit.sketch import end_view, overview


def dialog(draft: Draft) -> list[Step]:
    def insert() -> Draft:
        sizes = [draft[key].get("diameter") for key in ("shaft", "ring")]
        known = all(isinstance(size, int | float) for size in sizes)
        return {"material": "SUS304", "diameter": sum(sizes) / 2 if known else 44}

    steps: list[Step] = []
    for key in (key for key in PARTS if key in draft):
        model = spec_at(ShrinkFitCase, draft, (key,)).models[0]
        fields: list[KeyPath | Switch] = [*fields_of(model, (key,))]
        if key == "shaft":
            fields.append(Switch(Text("インサートあり", "With an insert"), ("insert",), insert))
        follow = partial(follow_material, draft, (key,), Properties)
        steps.append(Form(PARTS[key], fields, end_view, then=follow))
        steps += own_steps(
            draft, (key,), Properties, PARTS[key] + Text("の物性", ": properties"), overview
        )
    keys = ("interference", "friction", "width", "clearance", "T_max", "title")
    last: list[KeyPath | Switch] = [*((key,) for key in keys), ("output", "at")]
    if "insert" in draft or "compare" in draft:
        others = Text("ほかの寸法と比べる", "Compare other sizes")
        last.append(Switch(others, ("compare",), lambda: [[38, 48], [50, 62]]))
    steps.append(Form(Text("締めしろと条件", "Fit and conditions"), last, overview=overview))
    if "compare" in draft:
        axes = Axis(PARTS["insert"], "mm"), Axis(PARTS["ring"], "mm")
        steps.append(Points(Text("比べる外径", "Diameters to compare"), ("compare",), axes, False))
    return steps
