"""The screens that ask for a notch: its shape, its load, then its dimensions."""

from collections.abc import Callable
from functools import partial, reduce
from typing import Any

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Beside, Notes, Panel, Stack
from hipet86.drawing.scene import Colour
from hipet86.drawing.sketch import Sketch
from hipet86.forms.case import Draft
from hipet86.forms.fields import put, value_at
from hipet86.forms.steps import Form, Gallery, Option
from hipet86.handbook.notches.entry import LOADS
from hipet86.handbook.notches.notch import SIZES, Notch
from hipet86.handbook.notches.shapes import SHAPES
from hipet86.handbook.notches.sketches import notch_sketch


def offered_notch(shape: str = "plate_double_notch", load: str = "tension") -> Draft:
    """The `Notch` table that a dialog offers; in tension if the shape does not take that load."""
    sizes = {key: size.offer for key, size in SHAPES[shape].sizes.items() if size.offer}
    return {"shape": shape, "load": load if load in SHAPES[shape].loads else "tension", **sizes}


def notch_steps(
    draft: Draft, path: KeyPath = (), then: Callable[[], None] | None = None
) -> tuple[Gallery, Gallery, Form]:
    """Fills in the `Notch` at `path`. `then` is called when its shape or load has been changed."""
    table = value_at(draft, path)
    name, shape = table["shape"], SHAPES[table["shape"]]

    def change(values: Draft) -> None:
        for key, value in values.items():
            put(table, (key,), value)
        if then:
            then()

    def choose_shape(value: str) -> None:
        change(dict.fromkeys(SIZES) | offered_notch(value, table["load"]))

    def choose_load(value: str) -> None:
        change({"load": value})

    def of_notch(picture: Callable[[Notch], Panel]) -> Callable[[Any], Panel]:
        return lambda case: picture(reduce(_step_into, path, case))

    shapes = [Option(key, each.name, partial(_icon, key)) for key, each in SHAPES.items()]
    loads = [Option(key, LOADS[key], partial(_loaded, name, key)) for key in shape.loads]
    usual = {key for key, size in shape.sizes.items() if size.offer or key == "L"}
    if shape.cuts and {"d", "h"} & table.keys():
        usual -= {"d", "h"}
    # A key of some other shape, from a file, is shown too so that it can be cleared.
    fields = [(*path, key) for key in SIZES if key in usual or key in table]
    return (
        Gallery(
            Text("形状の分類", "Shapes"), (*path, "shape"), shapes, choose_shape, of_notch(overview)
        ),
        Gallery(
            Text("荷重の種類", "Load"), (*path, "load"), loads, choose_load, of_notch(overview)
        ),
        Form(shape.caption, fields, of_notch(_detail)),
    )


def _step_into(table: Any, step: str | int) -> Any:
    return table[step] if isinstance(step, int) else getattr(table, step)


def overview(notch: Notch) -> Panel:
    sketch = notch_sketch(notch)
    return Beside([sketch, Notes(["", _answer(notch), notch.loading.nominal.formula])], [5, 2])


def _answer(notch: Notch) -> Words:
    try:
        notch.check_fit()
    except InputError:
        return Text("Kt: 式の適用範囲外", "Kt: out of range")
    return f"Kt = {short(notch.factor, 4)}"


def _detail(notch: Notch) -> Panel:
    """Kt follows the dimensions as they are typed."""
    sketch = notch_sketch(notch, "tall")
    limits = Text("範囲: ", "Range: ") + notch.range_words
    about = Notes([notch.loading.nominal.formula, limits], Colour.CYAN)
    return Stack([sketch, Notes([_answer(notch)]), about])


def _icon(shape: str) -> Sketch:
    return notch_sketch(Notch.model_validate(offered_notch(shape)), "icon", loaded=False)


def _loaded(shape: str, load: str) -> Sketch:
    return notch_sketch(Notch.model_validate(offered_notch(shape, load)), "icon")
