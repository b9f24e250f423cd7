"""The dialog steps that choose a material of the library: its family, then its drawn curve."""

from functools import partial
from typing import Any

from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.drawing.page import Beside, Notes, Panel, Stack
from hipet86.drawing.scene import Colour
from hipet86.forms.case import Draft
from hipet86.forms.steps import Form, Gallery, Option, Step
from hipet86.handbook.growth_laws import curves
from hipet86.handbook.growth_laws.materials import (
    BASES,
    FAMILIES,
    FILE_NAME,
    Library,
    Material,
    bundled,
    material_named,
    own,
)

_MOST_DRAWN = 24  # of a family; any other is chosen by typing its name


def material_steps(draft: Draft, key: str) -> list[Step]:
    """Fills in the name in `draft[key]`."""
    known, fault = [*bundled().values()], None
    try:
        known += own().values()
    except InputError as error:
        fault = error.words
    shelves = {name: [m for m in known if m.family == name][:_MOST_DRAWN] for name in FAMILIES}
    try:
        chosen = material_named(str(draft[key].get("name")))
    except InputError:
        chosen = known[0]

    def choose(name: str) -> None:
        draft[key] = {"type": "library", "name": name}

    def choose_family(family: str) -> None:
        choose(shelves[family][0].name)

    def advice(_: object) -> Panel:
        how = Text(
            "自分の材料は、設定フォルダの {file} に書くとここに並びます。",
            "Materials of your own appear here once they are in {file}, beside the settings.",
        )
        return Stack([Notes(["", how.format(file=FILE_NAME)]), Notes([fault or ""], Colour.RED)])

    families = [
        Option(name, FAMILIES[name], partial(_family_tile, shelf))
        for name, shelf in shelves.items()
        if shelf
    ]
    options = [
        Option(m.name, m.name.removeprefix("BS7910 ").removeprefix("weld "), partial(_tile, m))
        for m in shelves[chosen.family]
    ]
    path = (key, "name")
    return [
        Gallery(Library.caption, path, families, choose_family, advice, chosen.family),
        Gallery(FAMILIES[chosen.family], path, options, choose, current=chosen.name),
        Form(Library.caption, [path], overview=partial(_overview, key)),
    ]


def _family_tile(shelf: list[Material]) -> Panel:
    sketch = curves.axes_sketch()
    for material in shelf:
        colour = Colour.CYAN if material.basis == "typical" else Colour.MAGENTA
        curves.tile_curve(sketch, material.law, 0.0, colour)
    return sketch


def _tile(material: Material) -> Panel:
    colour = Colour.CYAN if material.basis == "typical" else Colour.MAGENTA
    return Stack([Notes([BASES[material.basis]], colour), curves.tile_sketch(material.law)])


def _overview(key: str, case: Any) -> Panel:
    if not isinstance(model := getattr(case, key), Library):
        raise InputError("")
    return Beside([curves.law_graph(model, 0.0), Notes(model.material.credentials())], [2, 3])
