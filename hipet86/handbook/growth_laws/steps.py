"""The dialog steps that choose a growth law and ask for its constants (the paper's Fig. 12)."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from hipet86.core.errors import InputError
from hipet86.core.text import Text, Words
from hipet86.core.units import AsGiven
from hipet86.drawing.page import Axis, Notes, Panel, Stack
from hipet86.drawing.scene import Colour
from hipet86.forms.case import Draft, Model
from hipet86.forms.fields import offered
from hipet86.forms.steps import (
    Form,
    Points,
    Rows,
    Step,
    fields_of,
    kind_gallery,
)
from hipet86.handbook.growth_laws import classic, curves, laws
from hipet86.handbook.growth_laws.curves import RANGE, RATE
from hipet86.handbook.growth_laws.law import GrowthLaw
from hipet86.handbook.growth_laws.material_steps import material_steps
from hipet86.handbook.growth_laws.materials import Library
from hipet86.handbook.growth_laws.modern import Curve, RatioTable
from hipet86.handbook.growth_laws.units import K_NAMES, PLAIN_K, RATE_UNIT


def law_steps(draft: Draft, key: str = "law") -> list[Step]:
    """Fills in `draft[key]`, for any case that has that table (the paper's Fig. 12)."""
    tiles: dict[type[Model], Callable[[], Panel]] = {
        kind: partial(curves.tile, kind) for kind in laws.KINDS.values()
    }
    title = Text("進展則 da/dN の選択", "Laws for da/dN")
    kind, points = laws.KINDS[draft[key]["type"]], (key, "points")
    fields = [path for path in fields_of(kind, (key,)) if path != points]
    gallery = kind_gallery(title, draft, (key,), tiles)
    steps: list[Step] = [replace(gallery, first_page=len(classic.KINDS))]
    if kind is Library:
        return [*steps, *material_steps(draft, key)]
    steps.append(Form(kind.caption, fields, partial(_law_picture, key)))
    if kind is RatioTable:
        steps.append(_curve_rows(draft, key))
    if kind is laws.Table:
        steps.append(Points(kind.caption, points, point_axes(draft[key])))
    return steps


def _curve_rows(draft: Draft, key: str) -> Rows:
    title = Text("R ごとの曲線", "A curve for each R")

    def steps(index: int) -> list[Step]:
        at = (key, "curve", index)
        return [Form(title, [(*at, "R")]), Points(title, (*at, "points"), point_axes(draft[key]))]

    def overview(case: Any) -> Panel:
        return preview(getattr(case, key), 0.0)

    return Rows(title, (key, "curve"), steps, lambda: offered(Curve), overview)


def point_axes(table: Draft) -> tuple[Axis, Axis]:
    """Log axes for points of ΔK and rate, in the units that the table names."""
    k_unit = AsGiven(K_NAMES.get(table.get("K_unit", PLAIN_K), ""))
    rate_unit = AsGiven(table.get("rate_unit", RATE_UNIT))
    return Axis(RANGE.label, k_unit, log=True), Axis(RATE.label, rate_unit, log=True)


def preview(model: GrowthLaw, ratio: float) -> Panel:
    threshold, instability = curves.ends(model.law, ratio)
    return curves.law_graph(model, ratio if instability > threshold * (1 + 1e-9) else 0.0)


def _law_picture(key: str, case: Any) -> Panel:
    """The law as typed so far, in MPa√m and m/cycle, so that a slip in units shows at once."""
    if (model := getattr(case, key)) is None:
        raise InputError("")
    warnings: list[Words] = [*model.cautions()]
    graph = preview(model, getattr(case, "R", 0.0))
    return Stack([curves.equation(type(model)), graph, Notes(warnings, Colour.RED)])
