"""The screens that ask for a meshed notch: gusset or handbook shape, dimensions, the model."""

from dataclasses import replace
from functools import partial, reduce
from typing import Any

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.text import Text
from hipet86.drawing.page import Panel
from hipet86.forms.case import Draft
from hipet86.forms.fields import value_at
from hipet86.forms.steps import Form, Option, Step, fields_of, key_gallery
from hipet86.handbook.meshes.notch_model import Gusset
from hipet86.handbook.meshes.notch_sketch import gusset_detail, gusset_sketch, overview
from hipet86.handbook.notches.dialog import notch_steps, offered_notch
from hipet86.handbook.notches.notch import Notch
from hipet86.handbook.notches.shapes import SHAPES
from hipet86.handbook.notches.sketches import notch_sketch


def model_steps(draft: Draft, path: KeyPath, more: list[KeyPath]) -> list[Step]:
    """Fills in the NotchModel at `path`. `more` fields join its last form."""
    table = value_at(draft, path)

    def model_of(case: Any) -> Any:
        return reduce(getattr, map(str, path), case)

    def detail(case: Any) -> Panel:
        if not (gusset := model_of(case).gusset):
            raise InputError("")
        return gusset_detail(gusset)

    def keep_solvable() -> None:
        if not SHAPES[table["handbook"]["shape"]].solvable(table["handbook"]["load"]):
            table["handbook"]["load"] = "tension"

    sample = partial(notch_sketch, Notch.model_validate(offered_notch()), "icon")
    title = Text("ガセット付き板", "Gusset plate")
    kinds = {
        Option("gusset", title, partial(gusset_sketch, Gusset(), False)): {},
        Option("handbook", Text("便覧の形状", "A handbook shape"), sample): offered_notch(),
    }
    steps: list[Step] = [key_gallery(Text("形状の種類", "The part"), table, kinds)]
    if "handbook" in table:
        shapes, loads, sizes = notch_steps(draft, (*path, "handbook"), keep_solvable)
        shape = SHAPES[table["handbook"]["shape"]]
        steps += [
            replace(shapes, options=[o for o in shapes.options if SHAPES[o.value].outline]),
            replace(loads, options=[o for o in loads.options if shape.solvable(o.value)]),
            sizes,
        ]
    else:
        steps.append(Form(title, fields_of(Gusset, (*path, "gusset")), detail))
    fields = [*((*path, key) for key in ("plane", "nu", "mesh")), *more]
    return [
        *steps,
        Form(Text("解析の条件", "The model"), fields, overview=lambda c: overview(model_of(c))),
    ]
