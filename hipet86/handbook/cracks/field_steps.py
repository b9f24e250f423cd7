"""The More topic that asks for a stress field, and the field's picture."""

from typing import Any

import numpy as np

from hipet86.calc.crack.stress_field import StressField
from hipet86.core.errors import KeyPath
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Beside, Graph, Mark, Notes, Page, Panel, Series, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.case import Draft
from hipet86.forms.steps import Form, Step, Switch, Topic
from hipet86.handbook.cracks.gallery import KINDS
from hipet86.handbook.cracks.stress_field import KEYS, PROFILE, RESIDUAL, CrackInField
from hipet86.handbook.data_files import points_step
from hipet86.handbook.drafting import CRACK
from hipet86.handbook.meshes.dialog import model_steps

TITLE = Text("応力場", "Stress field")
_DEPTH = Axis(Text("深さ", "Depth"), "mm")
_RATIO, _STRESS = Axis(Text("σ/σ公称", "σ/σnom")), Axis(RESIDUAL, "MPa")


def _steps(draft: Draft) -> list[Step]:
    model = KINDS[draft["crack"]["geometry"]]
    # A key that is left from another geometry is shown, so that it can be taken out.
    parts = {*model.stress_fields, *(part for key, part in KEYS.items() if key in draft)}
    if not parts:
        return []

    def depth() -> float:
        crack = model.model_validate(draft["crack"])
        whole = crack.wall.thickness if crack.stress_fields else np.inf
        return whole if whole < np.inf else 10 * crack.a

    def alone(offer: Any) -> Any:
        for key in ("profile", "profile_file", "notch"):
            draft.pop(key, None)
        return offer

    def switch(label: Text, key: str, offer: Any) -> Switch:
        return Switch(label, (f"{key}_file" if f"{key}_file" in draft else key,), offer)

    fields: list[KeyPath | Switch] = [(key,) for key in ("bending", "attachment") if key in parts]
    if "profile" in parts:
        by_elements = Text("応力分布を FEM で", "Profile by FE")
        fields.append(switch(PROFILE, "profile", lambda: alone([[0, 1], [depth(), 1]])))
        fields.append(switch(by_elements, "notch", lambda: alone({"gusset": {"width": depth()}})))
    if "residual" in parts:
        fields.append(switch(RESIDUAL, "residual", lambda: [[0, 0], [depth(), 0]]))
    steps: list[Step] = [Form(TITLE, fields, overview=_overview)]
    if "notch" in draft:
        steps += model_steps(draft, ("notch",), [])
    for key, title, upward in (("profile", PROFILE, _RATIO), ("residual", RESIDUAL, _STRESS)):
        if key in draft or f"{key}_file" in draft:
            steps.append(points_step(draft, key, title, (_DEPTH, upward)))
    return steps


TOPIC = Topic(TITLE, _steps)


def _overview(case: Any) -> Panel:
    # A finite-element model is too slow to solve at every key.
    field = CrackInField(case.model_copy(update={"notch": None})).field
    return Beside(_graphs(field, [case.crack.a])) if field else case.crack.sketch()


def field_pages(placed: CrackInField, *sizes: float) -> list[Page]:
    """The field through the depth, with the crack's tip marked at each of `sizes`."""
    if not placed.field:
        return []
    note = Text("き裂がないときの、き裂面に垂直な応力", "Across the crack's plane, with no crack.")
    body = Stack(
        [Beside(_graphs(placed.field, sizes)), Notes([note, *placed.formulae()], Colour.CYAN)]
    )
    return [Page(TITLE, body)]


def _graphs(field: StressField, sizes: Any) -> list[Panel]:
    thickness = field.wall.thickness
    end = min((profile.reach for profile in field.profiles), default=thickness)
    along = Axis(_DEPTH.label, "mm", low=0.0, high=end)

    def graph(upward: Axis, depths: Array, values: Array, *more: Series) -> Graph:
        tips = [
            Mark(a, float(np.interp(a, depths, values)), f"a={short(a, 4)}", CRACK)
            for a in sorted(set(sizes))
        ]
        return Graph(along, upward, [Series(depths, values, ordinates=True), *more], tips)

    def within(depths: Array) -> Array:
        return np.append(depths[depths < end], end)

    depths = within(field.profile.depths if field.profile else np.zeros(1))
    graphs: list[Panel] = [graph(_RATIO, depths, field.ratio(depths))]
    if field.attachment:
        a = np.geomspace(min(0.002 * thickness, *sizes), end, 200)
        names = Text("引張り", "tension"), Text("曲げ", "bending")
        looks = (Colour.CYAN, Dash.SOLID), (Colour.GREEN, Dash.DASHED)
        shares = field.membrane, field.bending
        series = [
            Series(a, toe.factor(a / thickness), name if all(shares) else "", *look)
            for toe, name, look, share in zip(field.toes(), names, looks, shares, strict=True)
            if share
        ]
        first = float(np.interp(sizes[0], a, series[0].y))
        mark = Mark(sizes[0], first, short(first, 3), CRACK)
        graphs.append(Graph(Axis("a", "mm", log=True), Axis("Mk"), series, [mark]))
    if field.residual:
        depths = within(field.residual.depths)
        graphs.append(graph(_STRESS, depths, field.residual.at(depths)))
    return graphs
