"""The order of the dialog: material, sheets, the two hooks, loads."""

from functools import partial

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text
from hipet86.forms.case import Draft
from hipet86.forms.steps import Form, Step, fields_of
from hipet86.handbook.metals.dialog import material_steps
from hipet86.programs.lap_joint.case import SIDES, Hook
from hipet86.programs.lap_joint.sketch import overview, weld_sketch


def dialog(draft: Draft) -> list[Step]:
    def fields(keys: str) -> list[KeyPath]:
        return [(key,) for key in keys.split()]

    form = partial(Form, overview=overview)
    return [
        *material_steps(draft),
        form(
            Text("板の寸法", "The sheets"),
            fields("thickness width overlap free_length root_radius"),
        ),
        *(
            Form(name + Text("のフック", " hook"), fields_of(Hook, (side,)), overview=weld_sketch)
            for side, name in SIDES.items()
        ),
        form(
            Text("荷重と解析", "Loads and model"),
            fields("loads tested R rotation nu mesh sensitivity"),
        ),
    ]
