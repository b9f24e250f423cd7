"""The order of the dialog: law, constants."""

from hipet86.core.text import Text
from hipet86.drawing.page import Notes
from hipet86.programs.case import Draft
from hipet86.programs.growth_law import laws
from hipet86.programs.steps import Form, Step, fields_of, kind_gallery


def law_steps(draft: Draft) -> list[Step]:
    """Fills in `draft["law"]`."""
    pictures = {model: lambda: Notes([""]) for model in laws.KINDS.values()}
    model = laws.KINDS[draft["law"]["type"]]
    fields = [path for path in fields_of(model, ("law",)) if path[-1] != "points"]
    gallery = kind_gallery(Text("進展則の選択", "Growth laws"), draft, ("law",), pictures)
    return [gallery, Form(model.caption, fields)]
