"""The order of the dialog: shape, load, dimensions, then how much load."""

from dataclasses import replace
from functools import partial
from typing import Any

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text
from hipet86.forms.case import Draft
from hipet86.forms.fields import specs
from hipet86.forms.steps import Form, Step, Switch
from hipet86.handbook.notches.dialog import notch_steps, overview
from hipet86.handbook.notches.shapes import SHAPES
from hipet86.programs.kt.case import ACTIONS, AMOUNTS, KtCase, action_of

_THICKNESS = 10  # mm, offered with a force or moment
_BY_AMOUNT = {
    "stress": Text("応力で与える", "Load by stress"),
    "force": Text("荷重 P で与える", "Load by force"),
    "moment": Text("モーメントで与える", "Load by moment"),
    "torque": Text("トルクで与える", "Load by torque"),
}


def dialog(draft: Draft) -> list[Step]:
    def is_plate() -> bool:
        return "t" in SHAPES[draft["shape"]].sizes

    def set_amount(key: str) -> Any:
        value = draft.get(key, specs(KtCase)[key].about.offer)
        for other in AMOUNTS:
            draft.pop(other, None)
        draft[key] = value
        if key != "stress" and is_plate():
            draft.setdefault("t", _THICKNESS)
        return value

    def follow_load() -> None:
        if draft.keys() & ACTIONS.values():
            set_amount(action_of(draft["shape"], draft["load"]) or "stress")

    shapes, loads, sizes = notch_steps(draft, then=follow_load)
    given = [key for key in AMOUNTS if key in draft] or ["stress"]
    thickness = [("t",)] if is_plate() and (given != ["stress"] or "t" in draft) else []
    fields: list[KeyPath | Switch] = [item for item in sizes.fields if item not in thickness]
    if action := action_of(draft["shape"], draft["load"]):
        other = "stress" if action in draft else action
        fields.append(Switch(_BY_AMOUNT[other], (other,), partial(set_amount, other)))
    last = [*((key,) for key in given), *thickness, ("output", "at"), ("title",)]
    last += [("fe_check",)] * ("fe_check" in draft)
    title = Text("荷重と表題", "Load and title")
    return [shapes, loads, replace(sizes, fields=fields), Form(title, last, overview=overview)]
