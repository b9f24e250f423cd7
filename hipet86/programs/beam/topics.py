"""The More menu's topics for shear, foundations, sprung hinges, vibration and sizing."""

from functools import partial

from hipet86.core.text import Text
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered, value_at
from hipet86.forms.steps import Form, Rows, Step, Switch, Topic, fields_of
from hipet86.programs.beam.case import SHEAR_DEFORMATION, Lightest
from hipet86.programs.beam.dialog import next_span
from hipet86.programs.beam.sketches import (
    lightest_picture,
    modes_picture,
    shear_picture,
    structure,
)

_SPAN = Text("径間 {n}", "Span {n}")
_FOUNDATION = Text("弾性床", "Elastic foundation")
_HINGES = Text("ヒンジの回転ばね", "Springs across hinges")
_MODES = Text("固有振動数", "Natural frequencies")
_LIGHTEST = Text("最も軽い形鋼", "Lightest rolled section")


def _shear(draft: Draft) -> list[Step]:
    fields = [("shear_deformation",), ("material", "nu")]
    steps: list[Step] = [Form(SHEAR_DEFORMATION, fields, shear_picture, structure)]
    for index, span in enumerate(draft["span"]):
        keys = [k for k in ("section", "section_end") if value_at(span, (k, "shape")) == "given"]
        if keys:
            steps.append(Form(_SPAN.format(n=index + 1), [("span", index, k, "As") for k in keys]))
    return steps


def _foundation(draft: Draft) -> list[Step]:
    def steps(index: int) -> list[Step]:
        fields = [("span", index, "foundation"), ("span", index, "length")]
        return [Form(_SPAN.format(n=index + 1) + ": " + _FOUNDATION, fields, overview=structure)]

    if len(draft["span"]) == 1:
        return [Form(_FOUNDATION, [("span", 0, "foundation")])]
    return [Rows(_FOUNDATION, ("span",), steps, partial(next_span, draft), structure)]


def _hinges(draft: Draft) -> list[Step]:
    title = Text("支持 {n}: ヒンジ", "Support {n}: hinge")
    return [
        Form(title.format(n=index + 1), [("support", index, "k_joint")])
        for index, support in enumerate(draft.get("support", ()))
        if support.get("type") == "hinge"
    ]


def _modes(draft: Draft) -> list[Step]:
    return [Form(_MODES, [("modes",), ("material", "density")], modes_picture, structure)]


def _lightest(draft: Draft) -> list[Step]:
    switch = Switch(
        Text("全径間の形鋼を選定", "Size every span"), ("lightest",), partial(offered, Lightest)
    )
    steps: list[Step] = [Form(_LIGHTEST, [switch])]
    if "lightest" in draft:
        steps.append(
            Form(_LIGHTEST, fields_of(Lightest, ("lightest",)), lightest_picture, structure)
        )
    return steps


TOPICS = [
    Topic(SHEAR_DEFORMATION, _shear),
    Topic(_FOUNDATION, _foundation),
    Topic(_HINGES, _hinges),
    Topic(_MODES, _modes),
    Topic(_LIGHTEST, _lightest),
]
