"""The order of the dialog: gusset or handbook shape, its dimensions, the model."""

from hipet86.forms.case import Draft
from hipet86.forms.steps import Step
from hipet86.handbook.meshes.dialog import model_steps


def dialog(draft: Draft) -> list[Step]:
    return model_steps(draft, (), [("output", "at"), ("title",)])
