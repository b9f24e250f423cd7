"""The rolled sections as a list to pick from or to print."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text, Words
from hipet86.core.units import show_number, shown_unit
from hipet86.drawing.sketch import Sketch
from hipet86.forms.steps import Catalogue, Listed
from hipet86.handbook import rolled
from hipet86.handbook.sections import Rolled

_NAME = Text("名称", "Name")
_COLUMNS = (("h", "mm"), ("b", "mm"), ("A", "mm²"), ("I", "mm⁴"), ("Z", "mm³"))


@cache
def _entries() -> dict[str, Listed]:
    sizes = rolled.sizes()
    b, h, *rest = np.array(list(sizes.values())).T
    section = Rolled.formula(b, h, *rest)
    numbers = np.column_stack([h, b, section.area, section.inertia, section.modulus_top]).tolist()
    return {n: Listed(rolled.spellings(n), row) for n, row in zip(sizes, numbers, strict=True)}


def _picture(name: str) -> Sketch:
    return Rolled(shape="rolled", name=name).sketch()


def rolled_catalogue(title: Words, path: KeyPath) -> Catalogue:
    return Catalogue(title, path, _COLUMNS, _entries(), rolled.plain, _picture)


def rolled_rows() -> Iterator[Sequence[Words]]:
    units = ["mm"] * 3 + [unit for _, unit in _COLUMNS]
    order = (3, 4, 0, 1, 2, 5, 6, 7)
    symbols = ["tw", "tf", "r", *(symbol for symbol, _ in _COLUMNS)]
    yield [_NAME, *(f"{symbols[i]} ({shown_unit(units[i])})" for i in order)]
    for name, entry in _entries().items():
        numbers = [*rolled.sizes()[name][2:], *entry.numbers]
        yield [name, *(show_number(numbers[i], units[i], 4) for i in order)]
