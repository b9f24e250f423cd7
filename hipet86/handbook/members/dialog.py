"""The dialog steps that beams and shells share."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from hipet86.core.text import Text, Words
from hipet86.drawing.page import Panel
from hipet86.drawing.sketch import Sketch
from hipet86.forms.case import Case, Draft, Model
from hipet86.forms.fields import offered, spec_at
from hipet86.forms.steps import Form, Picture, Rows, Step, fields_of, kind_gallery
from hipet86.handbook.members.case import Hinge, Support
from hipet86.handbook.members.symbols import draw_support


def whole_length(draft: Draft) -> float:
    """Of the spans whose length is so far a number."""
    lengths = (span.get("length") for span in draft["span"])
    return float(sum(length for length in lengths if isinstance(length, int | float)))


def _support_picture(model: type[Support]) -> Sketch:
    support = model.model_validate(offered(model) | {"x": 30 * issubclass(model, Hinge)})
    sketch = Sketch()
    sketch.polygon([(0, 0, 0, -4), (0, 0, 60, -4), (0, 0, 60, 4), (0, 0, 0, 4)])
    draw_support(sketch, support, (0, 0, support.x, 0), 4, 60)
    return sketch


def rows_of_kinds(
    case_type: type[Case],
    draft: Draft,
    key: str,
    noun: Words,
    pictures: Mapping[type[Model], Callable[[], Panel]],
    overview: Picture,
    place: float,
) -> Rows:
    """A list of supports or loads: pick the kind from a gallery, then fill in its fields."""

    def steps(index: int) -> list[Step]:
        path, title = (key, index), Text("{noun} {n}", "{noun} {n}").format(noun=noun, n=index + 1)
        model = spec_at(case_type, draft, path).model_for(draft[key][index])
        kind = title + Text(": 種類", ": kind")
        keep = ["x", "case", "axial"]
        gallery = kind_gallery(kind, draft, path, pictures, keep=keep, overview=overview)
        fields = fields_of(model, path)
        form = Form(title + ": " + model.caption, fields, overview=overview)
        return [gallery, form] if fields else [gallery]

    def new() -> Any:
        return offered(next(iter(pictures)), {"x": place})

    return Rows(noun + Text("", "s"), (key,), steps, new, overview)


def support_rows(case_type: type[Case], draft: Draft, overview: Picture) -> Rows:
    models: Sequence[Any] = spec_at(case_type, draft, ("support",)).models
    pictures = {model: partial(_support_picture, model) for model in models}
    noun = Text("支持", "Support")
    return rows_of_kinds(case_type, draft, "support", noun, pictures, overview, whole_length(draft))
