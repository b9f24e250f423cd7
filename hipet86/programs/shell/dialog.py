"""The order of the shell dialog: material, spans, supports, loads, the axial load and method."""

from functools import partial

from hipet86.core.text import Text
from hipet86.forms.case import Draft
from hipet86.forms.fields import spec_at
from hipet86.forms.steps import Form, Rows, Step, fields_of
from hipet86.handbook.members.dialog import rows_of_kinds, support_rows, whole_length
from hipet86.programs.shell.case import ShellCase, Span
from hipet86.programs.shell.sketches import load_picture, span_sketch, structure


def dialog(draft: Draft) -> list[Step]:
    def span_steps(index: int) -> list[Step]:
        title = Text("径間 {n}", "Span {n}").format(n=index + 1)
        fields = fields_of(Span, ("span", index))
        return [Form(title, fields, lambda case: span_sketch(case.span[index]), structure)]

    def next_span() -> Draft:
        """It carries on from the right end of the last."""
        last = draft["span"][-1]
        return {key: last.get(f"{key}_end", last[key]) for key in last if not key.endswith("_end")}

    loads = {m: partial(load_picture, m) for m in spec_at(ShellCase, draft, ("load",)).models}
    material = [("title",), *(("material", key) for key in ("E", "nu", "density", "alpha"))]
    last = [("axial_force",), ("closed",), ("method",), ("elements",)]
    middle = whole_length(draft) / 2
    return [
        Form(Text("表題と材料", "Title and material"), material, overview=structure),
        Rows(Text("径間", "Spans"), ("span",), span_steps, next_span, structure, enter_first=True),
        support_rows(ShellCase, draft, structure),
        rows_of_kinds(ShellCase, draft, "load", Text("荷重", "Load"), loads, structure, middle),
        Form(Text("軸力と解法", "Axial load and method"), last, overview=structure),
    ]
