"""A panel in the current system of units. Programs build theirs in our own."""

import re
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import replace

import numpy as np

from hipet86.core.numbers import parse_number, short
from hipet86.core.restating import (
    NUMBER,
    UNIT,
    Measured,
    converted_numbers,
    figures_in,
    restated,
    restated_heading,
    unit_in_brackets,
)
from hipet86.core.text import Text, Words, say
from hipet86.core.units import (
    DEGREES_APART,
    current_system,
    replacement,
    show_number,
    shown_unit,
    to_shown,
)
from hipet86.drawing.page import (
    AsCalculated,
    Axis,
    Beside,
    ByMedium,
    Graph,
    Grid,
    Mark,
    Notes,
    Panel,
    Stack,
)
from hipet86.drawing.sketch import DIMENSION, Caption, Dimension, Item, Sketch

# What a symbol on a sketch stands for, unless the sketch's own `units` say otherwise.
_SYMBOLS = {
    "P": "N",
    "F": "N",
    "M": "N·mm",
    "q": "N/mm",
    "p": "MPa",
    "σ": "MPa",
    "δ": "mm",
    "φ": "mm",
    "dT": DEGREES_APART,
    "ΔT": DEGREES_APART,
}
_SIZE_SYMBOL = re.compile(r"2?(?![KNnm]$)[A-Za-z](?:\d|_\w+)?")
_SYMBOL_AND_NUMBER = re.compile(
    rf"(?<![A-Za-z0-9_/])(φ(?=\d)|[A-Za-z0-9_α-ωΔ]+(?= ?=))( ?= ?)?({NUMBER}(?:→{NUMBER})?)"
    rf"(?![°%→]| {UNIT})"
)


def in_shown_units(panel: Panel) -> Panel:
    if current_system() == "si" or isinstance(panel, AsCalculated):
        return panel
    match panel:
        case Graph():
            return _graph(panel)
        case Sketch():
            return _sketch(panel)
        case ByMedium():
            return ByMedium(_sketch(panel.screen), _sketch(panel.paper))
        case Notes():
            return replace(panel, lines=[restated(line) for line in panel.lines])
        case Grid():
            return _grid(panel)
        case Stack() | Beside():
            return replace(panel, panels=[in_shown_units(part) for part in panel.panels])
    return panel


def _in_each_language(words: Words, change: Callable[[str], str]) -> Words:
    return change(words) if isinstance(words, str) else Text(change(words.ja), change(words.en))


def _graph(graph: Graph) -> Graph:
    across, up = (axis.unit or unit_in_brackets(axis.label) for axis in (graph.x, graph.y))
    series = [
        replace(
            line,
            x=to_shown(np.asarray(line.x, dtype=float), across),
            y=to_shown(np.asarray(line.y, dtype=float), up),
            label=restated(line.label, 4),
        )
        for line in graph.series
    ]
    marks = [_mark(mark, across, up) for mark in graph.marks]
    return replace(
        graph, x=_axis(graph.x, across), y=_axis(graph.y, up), series=series, marks=marks
    )


def _axis(axis: Axis, unit: Words) -> Axis:
    if not replacement(unit):
        return replace(axis, label=restated(axis.label, 4))
    low, high = (None if end is None else to_shown(end, unit) for end in (axis.low, axis.high))
    ticks = axis.ticks and [
        (to_shown(at, unit), converted_numbers(text, unit, 3)) for at, text in axis.ticks
    ]
    label = restated(axis.label, 4) if axis.unit else restated_heading(axis.label)
    return replace(axis, label=label, unit=shown_unit(axis.unit), low=low, high=high, ticks=ticks)


def _mark(mark: Mark, across: Words, up: Words) -> Mark:
    """A bare number in the label is converted if it is the mark's own height or place."""

    def own_number(found: re.Match[str]) -> str:
        digits = max(figures_in(found[0]), 3)
        for value, unit in ((mark.y, up), (mark.x, across), (-mark.y, up)):
            if float(short(value, digits)) == float(found[0]):
                return show_number(value, unit, max(digits, 4)) if replacement(unit) else found[0]
        return found[0]

    if isinstance(mark.label, Measured) or re.search(rf"\d {UNIT}", say(mark.label, "en")):
        label = restated(mark.label, 4)
    else:
        label = _in_each_language(mark.label, lambda text: re.sub(NUMBER, own_number, text))
    return mark._replace(x=to_shown(mark.x, across), y=to_shown(mark.y, up), label=label)


def _sketch(sketch: Sketch) -> Sketch:
    shown = copy(sketch)
    shown.items = [_item(item, {**_SYMBOLS, **sketch.units}) for item in sketch.items]
    return shown


def _item(item: Item, units: Mapping[str, Words]) -> Item:
    if not isinstance(item, Caption | Dimension):
        return item
    if isinstance(item.words, Measured) or re.search(rf"\d {UNIT}", say(item.words, "en")):
        return item._replace(words=restated(item.words, 4))
    is_size = isinstance(item, Dimension) or item.colour == DIMENSION
    bare_unit = "mm" if isinstance(item, Dimension) else units.get("", "")

    def by_symbol(found: re.Match[str]) -> str:
        symbol, sign, numbers = found.groups("")
        unit = units.get(symbol, "mm" if is_size and _SIZE_SYMBOL.fullmatch(symbol) else "")
        return symbol + sign + converted_numbers(numbers, unit)

    def converted(text: str) -> str:
        if bare_unit and text == bare_unit:
            return str(shown_unit(bare_unit))
        if bare := re.fullmatch(rf"(\d+: )?({NUMBER})", text):
            digits = 4 if isinstance(item, Dimension) else 3
            return (bare[1] or "") + converted_numbers(bare[2], bare_unit, digits)
        return _SYMBOL_AND_NUMBER.sub(by_symbol, text)

    return item._replace(words=_in_each_language(item.words, converted))


def _grid(grid: Grid) -> Grid:
    """A unit holds for the number just before it, the column under it, or the row that it heads."""
    cells = [list(row) for row in [*grid.header, *grid.rows]]
    top = len(grid.header)
    done: set[tuple[int, int]] = set()

    def convert(unit: Words, at: tuple[int, int], places: Sequence[tuple[int, int]]) -> None:
        """All or nothing: the unit stays if any figure under it is not a plain number."""
        figures = [(r, c) for r, c in places if re.search(r"\d", say(cells[r][c], "en"))]
        if replacement(unit) and all(_number(cells[r][c]) is not None for r, c in figures):
            for r, c in figures:
                cells[r][c] = _shown_cell(cells[r][c], unit)
            heading = cells[at[0]][at[1]]
            cells[at[0]][at[1]] = shown_unit(unit) if heading == unit else restated_heading(heading)
            figures.append(at)
        done.update(figures if unit else ())

    for r, row in enumerate(cells):
        for c, cell in enumerate(row):
            alone = replacement(cell) is not None
            unit = cell if alone else unit_in_brackets(cell)
            if r < top:
                convert(unit, (r, c), [(below, c) for below in range(top, len(cells))])
            elif alone and c:
                convert(unit, (r, c), [(r, c - 1)])
            elif c == 0:
                convert(unit, (r, c), [(r, after) for after in range(1, len(row))])
    shown = [
        [cell if (r, c) in done else restated(cell, 4) for c, cell in enumerate(row)]
        for r, row in enumerate(cells)
    ]
    return replace(grid, header=shown[:top], rows=shown[top:])


def _number(cell: Words) -> float | None:
    return parse_number(say(cell, "en"))


def _shown_cell(cell: Words, unit: Words) -> Words:
    if isinstance(cell, Measured):
        return restated(cell)
    return converted_numbers(say(cell, "en"), unit)
