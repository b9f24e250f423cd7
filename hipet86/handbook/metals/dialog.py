"""The screens that ask for a metal."""

from functools import partial

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text
from hipet86.forms.case import Draft
from hipet86.forms.steps import Form, Step
from hipet86.handbook.metals.case import Properties
from hipet86.handbook.metals.report import material_picture
from hipet86.handbook.own_material import follow_material, own_steps


def material_steps(draft: Draft) -> list[Step]:
    fields: list[KeyPath] = [("title",), ("material",), ("initiation_fraction",)]
    follow = partial(follow_material, draft, (), Properties)
    return [
        Form(
            Text("表題と材料", "Title and material"), fields, overview=material_picture, then=follow
        ),
        *own_steps(draft, (), Properties, Text("物性", "Properties"), material_picture),
    ]
