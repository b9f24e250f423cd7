"""What stands behind the More key: the head, axial supports and mean temperatures."""

from functools import partial
from typing import Any

from hipet86.core.text import Text
from hipet86.drawing.sketch import Sketch
from hipet86.forms.case import Draft, Model
from hipet86.forms.fields import offered, put, spec_at, value_at
from hipet86.forms.steps import Form, Gallery, Option, Step, Topic, fields_of, more_topic
from hipet86.programs.shell.case import ShellCase
from hipet86.programs.shell.head_sketches import head_picture, head_sketch
from hipet86.programs.shell.sketches import span_sketch, structure

_HEAD, _NONE = Text("鏡板", "Head"), "none"


def _usual_head(model: type[Model], radius: float) -> Draft:
    """A 2:1 ellipsoid, or a crown of one diameter with a knuckle of a tenth."""
    sizes = {"depth": radius / 2, "crown_radius": 2 * radius, "knuckle_radius": radius / 5}
    return offered(model, sizes)


def _picture(model: Any) -> Sketch:
    return head_picture(model.model_validate(_usual_head(model, 1.0)).on(1.0, 0.01))


def _head_steps(draft: Draft) -> list[Step]:
    path = ("head", "type")
    models = {offered(m)["type"]: m for m in spec_at(ShellCase, draft, ("head",)).models}

    def choose(kind: str) -> None:
        last = draft["span"][-1]
        radius = last.get("radius_end", last.get("radius"))
        fits = isinstance(radius, int | float) and radius > 0
        if kind == _NONE:
            put(draft, ("head",), None)
            return
        thickness = value_at(draft, ("head", "thickness"))
        draft["head"] = _usual_head(models[kind], radius) if fits else offered(models[kind])
        put(draft, ("head", "thickness"), thickness)

    options = [Option(kind, m.caption, partial(_picture, m)) for kind, m in models.items()]
    options.append(Option(_NONE, Text("なし", "None"), partial(head_picture, None)))
    kind = value_at(draft, path) or _NONE
    steps: list[Step] = [Gallery(_HEAD, path, options, choose, current=kind)]
    if model := models.get(kind):
        fields = fields_of(model, ("head",))
        title = _HEAD + ": " + model.caption
        steps.append(Form(title, fields, lambda case: head_sketch(case.head_shape), structure))
    return steps


def _axial_steps(draft: Draft) -> list[Step]:
    title = Text("支持 {n}: 軸方向", "Support {n}: along the axis")
    return [
        Form(title.format(n=index + 1), [("support", index, "axial")])
        for index, support in enumerate(draft.get("support", ()))
        if support.get("type") != "hinge"
    ]


def _temperature_steps(draft: Draft) -> list[Step]:
    def form(index: int) -> Form:
        title = Text("径間 {n}: 温度", "Span {n}: temperature").format(n=index + 1)
        fields = [("span", index, "T")]
        return Form(title, fields, lambda case: span_sketch(case.span[index]), structure)

    return [form(index) for index in range(len(draft["span"]))]


TOPICS = [
    more_topic(Text("降伏", "Yield"), ShellCase, "material"),
    Topic(_HEAD, _head_steps),
    Topic(Text("軸方向の支持", "Axial supports"), _axial_steps),
    Topic(Text("壁の平均温度", "Mean wall temperature"), _temperature_steps),
]
