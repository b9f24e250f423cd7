"""The More topics of damage tolerance: assessment, breakthrough, inspection and retardation."""

from collections.abc import Callable
from functools import partial

import numpy as np

from hipet86.core.numbers import Array
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Graph, Series
from hipet86.forms.case import Draft, Model
from hipet86.forms.fields import offered, spec_at
from hipet86.forms.steps import Form, Step, Switch, Topic, fields_of, kind_gallery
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
    steps: list[Step] = [Form(_INSPECTION, [planned, ("scatter",), ("survival",)])]
    if "inspection" in draft:
        steps.append(Form(Text("検査", "Inspection"), fields_of(Inspection, ("inspection",))))
    return steps


def _dip(rates: Array) -> Graph:
    """The rate before and after one overload, as the crack crosses that load's plastic zone."""
    whole = np.pad(rates, 20, constant_values=1.0)
    upward = Axis("da/dN", low=0.0, high=1.2, ticks=[])
    return Graph(Axis("a", ticks=[]), upward, [Series(np.linspace(0, 1, len(whole)), whole)])


def _retardation(draft: Draft) -> list[Step]:
    path = ("retardation",)
    switch = Switch(Text("過大荷重で遅延", "Overloads retard"), path, partial(offered, Wheeler))
    steps: list[Step] = [Form(_RETARDATION, [switch, ("yield_stress",)])]
    if "retardation" not in draft:
        return steps
    ahead = np.linspace(3, 1, 60)  # how far the overload's zone reaches, in zones of later cycles
    pictures: dict[type[Model], Callable[[], Graph]] = {
        Wheeler: partial(_dip, ahead**-1.5),
        Willenborg: partial(_dip, (2 - np.sqrt(ahead)) ** 3),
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
