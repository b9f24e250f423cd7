"""The More topics of damage tolerance: assessment, breakthrough, inspection and retardation."""

from functools import partial

import numpy as np

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered, spec_at
from hipet86.forms.steps import Form, Step, Switch, Topic, fields_of, kind_gallery
from hipet86.handbook.history import trace_picture
from hipet86.programs.life.case import BREAKING_THROUGH, LifeCase
from hipet86.programs.life.tolerance_keys import Inspection, Wheeler, Willenborg

_ASSESSMENT, _BREAKTHROUGH = Text("破壊評価線図", "Assessment"), Text("貫通", "Breakthrough")
_INSPECTION = Text("検査とばらつき", "Inspection, scatter")
_RETARDATION = Text("遅延", "Retardation")


def _assessment(draft: Draft) -> list[Step]:
    keys = ("fad", "K_c", "yield_stress", "tensile_strength", "E", "fad_curve")
    return [Form(_ASSESSMENT, [(key,) for key in keys])]


def _breakthrough(draft: Draft) -> list[Step]:
    if draft["crack"]["geometry"] not in BREAKING_THROUGH and not draft.get("breakthrough"):
        return []
    return [Form(_BREAKTHROUGH, [("breakthrough",), ("a_final",)])]


def _inspection(draft: Draft) -> list[Step]:
    planned = Switch(
        Text("検査計画", "Plan inspections"), ("inspection",), partial(offered, Inspection)
    )
    fields: list[KeyPath | Switch] = [planned]
    if "inspection" in draft:
        fields += fields_of(Inspection, ("inspection",))
    return [Form(_INSPECTION, [*fields, ("scatter",), ("survival",)])]


def _retardation(draft: Draft) -> list[Step]:
    path = ("retardation",)
    switch = Switch(Text("過大荷重で遅延", "Overloads retard"), path, partial(offered, Wheeler))
    steps: list[Step] = [Form(_RETARDATION, [switch, ("yield_stress",)])]
    if "retardation" not in draft:
        return steps
    # The rate before and after one overload, as the crack crosses that load's plastic zone.
    ahead = np.linspace(3, 1, 60)
    slowed = {Wheeler: ahead**-1.5, Willenborg: (2 - np.sqrt(ahead)) ** 3}
    pictures = {
        model: partial(trace_picture, 2 * np.concatenate([np.ones(20), rates, np.ones(20)]) - 1)
        for model, rates in slowed.items()
    }
    chosen = spec_at(LifeCase, draft, path).model_for(draft["retardation"])
    return [
        *steps,
        kind_gallery(_RETARDATION, draft, path, pictures, keep=["zone"]),
        Form(chosen.caption, fields_of(chosen, path)),
    ]


TOPICS = [
    Topic(_ASSESSMENT, _assessment),
    Topic(_INSPECTION, _inspection),
    Topic(_RETARDATION, _retardation),
    Topic(_BREAKTHROUGH, _breakthrough),
]
