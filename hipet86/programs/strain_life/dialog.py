"""The order of the dialog: material, then local values or a nominal stress at a notch."""

from functools import partial

import numpy as np

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text
from hipet86.drawing.page import Panel
from hipet86.drawing.scene import Colour
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import Sketch
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered
from hipet86.forms.steps import Form, Gallery, Option, Step
from hipet86.handbook.history import history_option, history_steps, trace_picture
from hipet86.handbook.metals.dialog import material_steps
from hipet86.handbook.notches.dialog import notch_steps, offered_notch
from hipet86.handbook.notches.notch import Notch
from hipet86.handbook.notches.sketches import notch_sketch
from hipet86.programs.strain_life.case import Nominal
from hipet86.programs.strain_life.curves import overview

_SAMPLES = [100, -20, 70, 10, 90, -60, 50, 0, 80, -40]
_SEQUENCES = ("samples", "history")


def dialog(draft: Draft) -> list[Step]:
    given = "local" if "nominal" not in draft else "notch" if "notch" in draft["nominal"] else "Kt"
    given = next((key for key in _SEQUENCES if key in draft), given)

    def choose(way: str) -> None:
        levels = {
            k: v for k, v in draft.pop("nominal", offered(Nominal)).items() if k in ("max", "min")
        }
        for key in ("stress_max", "strain_amplitude", "signal", "Kt", *_SEQUENCES):
            draft.pop(key, None)
        if way in _SEQUENCES:
            draft.update({way: list(_SAMPLES) if way == "samples" else {}, "Kt": 6})
        elif way == "local":
            draft.update(stress_max=380, strain_amplitude=0.005)
        else:
            draft["nominal"] = levels | {way: offered_notch() if way == "notch" else 6}

    options = [
        Option("Kt", Text("公称応力と Kt", "Nominal stress and Kt"), partial(_root, "Kt·σ")),
        Option("notch", Text("便覧の形状", "A handbook shape"), _handbook),
        Option("local", Text("局所の応力とひずみ", "Local values"), partial(_root, "σ, ε")),
        Option(
            "samples",
            Text("履歴を入力する", "Type a history"),
            partial(trace_picture, np.array(_SAMPLES, float), True),
        ),
        history_option(),
    ]
    title = Text("負荷の与え方", "How the load is given")
    gallery = Gallery(title, ("program",), options, choose, current=given, first_page=3)
    steps = [*material_steps(draft), gallery]
    if given in _SEQUENCES:
        return [*steps, *_sequence_steps(draft)]
    fields: list[KeyPath] = [("stress_max",), ("strain_amplitude",)]
    if given != "local":
        fields = [("nominal", "max"), ("nominal", "min")]
    if given == "Kt" or "Kt" in draft.get("nominal", ()):
        fields.append(("nominal", "Kt"))
    if given == "notch":
        steps += notch_steps(draft, ("nominal", "notch"))
    return [*steps, Form(Text("負荷", "Load"), fields, overview=overview)]


def _sequence_steps(draft: Draft) -> list[Step]:
    def follow_signal() -> None:
        if draft.get("signal") == "strain":
            draft.pop("Kt", None)

    title = Text("負荷", "Load")
    kind: list[Step] = [Form(title, [("signal",)], then=follow_signal)]
    factor: list[KeyPath] = [] if draft.get("signal") == "strain" else [("Kt",)]
    if "samples" in draft:
        return [*kind, Form(title, [("samples",), *factor], overview=overview)]
    steps = [*kind, *history_steps(overview)]
    return [*steps, Form(title, factor, overview=overview)] if factor else steps


def _handbook() -> Panel:
    return notch_sketch(Notch.model_validate(offered_notch("shaft_shoulder")), "icon")


def _root(words: str) -> Panel:
    sketch = Sketch()
    sketch.section([(-4, -3), (-4, 2), (-1, 2), *arc(0, 0, 1, 180, 360), (1, 2), (4, 2), (4, -3)])
    for side in (-1, 1):
        sketch.arrow((4 * side, -0.5), (20 * side, 0), from_point=True)
    sketch.label(sketch.arrow((0, -1), (0, -50), Colour.YELLOW), words, "n", Colour.YELLOW)
    return sketch
