"""The order of the beam dialog: material, spans, supports, loads."""

from copy import deepcopy
from dataclasses import replace
from functools import partial
from typing import Any

from hipet86.core.text import Text
from hipet86.drawing.sketch import Sketch
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered, spec_at
from hipet86.forms.steps import Form, Rows, Step, Switch, fields_of, kind_gallery
from hipet86.handbook.members.case import Material
from hipet86.handbook.members.dialog import rows_of_kinds, support_rows, whole_length
from hipet86.handbook.rolled_list import rolled_catalogue
from hipet86.handbook.sections import Rolled, Section
from hipet86.programs.beam.case import BeamCase
from hipet86.programs.beam.sketches import load_picture, structure

_PAPERS_SECTIONS = 8


def next_span(draft: Draft) -> Draft:
    last = draft["span"][-1]
    section = deepcopy(last.get("section_end", last["section"]))
    return {"length": last.get("length", 1000), "section": section}


def dialog(draft: Draft) -> list[Step]:
    loads = {m: partial(load_picture, m) for m in spec_at(BeamCase, draft, ("load",)).models}
    material = [("title",), *fields_of(Material, ("material",))]
    spans, middle = partial(_span_steps, draft), whole_length(draft) / 2
    return [
        Form(Text("表題と材料", "Title and material"), material, overview=structure),
        Rows(
            Text("径間", "Spans"),
            ("span",),
            spans,
            partial(next_span, draft),
            structure,
            enter_first=True,
        ),
        support_rows(BeamCase, draft, structure),
        rows_of_kinds(BeamCase, draft, "load", Text("荷重", "Load"), loads, structure, middle),
    ]


def _section_picture(model: Any) -> Sketch:
    section: Section = model.model_validate(offered(model))
    return section.sketch(dimensioned=False)


def _span_steps(draft: Draft, index: int) -> list[Step]:
    span, title = draft["span"][index], Text("径間 {n}", "Span {n}").format(n=index + 1)
    start, end = ("span", index, "section"), ("span", index, "section_end")
    spec = spec_at(BeamCase, draft, start)
    model = spec.model_for(span["section"])

    def match_right_end() -> None:
        if "section_end" in span:
            span["section_end"] = deepcopy(span["section"])

    def sketch_of(key: str, case: BeamCase) -> Sketch:
        section: Section = getattr(case.span[index], key)
        return section.sketch()

    shapes = {kind: partial(_section_picture, kind) for kind in spec.models}
    taper = Switch(Text("変断面", "Tapered"), end, lambda: deepcopy(span["section"]))
    kinds = title + Text(": 断面形状", ": section")
    gallery = kind_gallery(kinds, draft, start, shapes, then=match_right_end, overview=structure)
    steps: list[Step] = [replace(gallery, first_page=_PAPERS_SECTIONS)]
    named, title_of_kind = model is Rolled, title + ": " + model.caption
    if named:
        steps.append(rolled_catalogue(title_of_kind, (*start, "name")))
    fields = [("span", index, "length"), *fields_of(model, start)]
    steps.append(Form(title_of_kind, [*fields, taper], partial(sketch_of, "section"), structure))
    if "section_end" in span:
        right = title + Text(": 右端の断面", ": section at the right end")
        form = Form(right, fields_of(model, end), partial(sketch_of, "section_end"), structure)
        steps.append(rolled_catalogue(right, (*end, "name")) if named else form)
    return steps
