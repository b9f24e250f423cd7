"""The order of the dialog: kind of F, shape, dimensions, load."""

from dataclasses import replace
from functools import partial
from typing import Any

from hipet86.core.text import Text
from hipet86.drawing.page import Beside, Notes, Panel
from hipet86.forms.case import Draft
from hipet86.forms.fields import specs
from hipet86.forms.steps import Form, Step, Switch
from hipet86.handbook.cracks.gallery import KINDS
from hipet86.handbook.cracks.steps import BY_LOAD, crack_steps, overview
from hipet86.programs.sif.case import LOADS, SifCase


def dialog(draft: Draft) -> list[Step]:
    def set_load(key: str) -> Any:
        value = draft.get(key, specs(SifCase)[key].about.offer)
        for other in LOADS:
            draft.pop(other, None)
        draft[key] = value
        return value

    def usual_load() -> None:
        model = KINDS[draft["crack"]["geometry"]]
        set_load(model.load if model.specimen and model.load else "stress")

    steps = crack_steps(draft, usual_load)
    load, sizes = KINDS[draft["crack"]["geometry"]].load, steps[-1]
    if load and isinstance(sizes, Form):
        other = "stress" if load in draft else load
        switch = Switch(BY_LOAD[other], (other,), partial(set_load, other))
        steps[-1] = replace(sizes, fields=[*sizes.fields, switch])
    given = [(key,) for key in LOADS if key in draft] or [("stress",)]
    fields = [*given, ("output", "at"), ("title",)]
    return [*steps, Form(Text("荷重と表題", "Load and title"), fields, overview=_loaded)]


def _loaded(case: SifCase) -> Panel:
    return Beside([overview(case), Notes(["", "K = σ√(πa)·F", case.crack.nominal_stress])], [3, 1])
