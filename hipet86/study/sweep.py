"""One input over a range, with every value of the result against it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, short
from hipet86.core.progress import check_cancelled, stage
from hipet86.core.text import Text
from hipet86.drawing.page import Graph, Mark, Page, Series
from hipet86.drawing.scene import Colour
from hipet86.forms.result import Quantity, Result, Table, Value
from hipet86.programs.menu import Solved, solve
from hipet86.study.inputs import Input, changed
from hipet86.study.outputs import number_in, numbers_of, output_named

POINTS, MOST_POINTS = 21, 10_000
_WIDE = 100  # a ratio from which an axis is logarithmic
_REFUSED = Text(
    "{all} 点のうち {n} 点は計算できず、空欄です。{name} = {at} では: ",
    "{n} of the {all} points cannot be calculated, and are left blank. At {name} = {at}: ",
)
_WARNED = Text(
    "{all} 点のうち {n} 点 (赤い×) に注意があります。{name} = {at} では: ",
    "{n} of the {all} points (red crosses) have warnings. At {name} = {at}: ",
)


def spaced(one: Input, low: float, high: float, count: int = POINTS, log: bool = False) -> Array:
    if not 2 <= count <= MOST_POINTS:
        problem = Text("点の数は 2〜{most} です", "there must be 2 to {most} points")
        raise InputError(problem.format(most=MOST_POINTS))
    if low == high:
        raise InputError(Text("範囲の両端が同じです", "the ends of the range are equal"), one.path)
    if log and min(low, high) <= 0:
        problem = Text("対数の範囲は正の数です", "a logarithmic range must be positive")
        raise InputError(problem, one.path)
    points = np.geomspace(low, high, count) if log else np.linspace(low, high, count)
    return np.unique(points.round()) if one.spec.kind == "integer" else points


def is_wide(numbers: Array) -> bool:
    known = numbers[np.isfinite(numbers)]
    return bool(len(known) and known.min() > 0 and known.max() >= _WIDE * known.min())


def sweep(first: Solved, one: Input, points: Array, names: Sequence[str] = ()) -> Solved:
    """The table `sweep`, and a page for each of `names`: by default, for every value."""
    one.must_be_number()
    chosen = [output_named(first.result, name) for name in names] or numbers_of(first.result)
    columns = {value.quantity: np.full(len(points), np.nan) for value in chosen}
    refused: dict[int, Text] = {}
    warned: dict[int, Text] = {}
    for index, point in enumerate(points):
        with stage(index / len(points), (index + 1) / len(points)):
            check_cancelled()
            try:
                result = solve(changed(first.case, one.path, point)).result
            except InputError as error:
                if len(refused) == len(points) - 1:
                    raise
                refused[index] = error.words
                continue
        if result.warnings:
            warned[index] = result.warnings[0]
        for quantity, column in columns.items():
            column[index] = number_in(result, quantity.name)
    warnings = [
        words.format(n=len(found), all=len(points), name=one.name, at=short(points[min(found)]))
        + found[min(found)]
        for words, found in ((_REFUSED, refused), (_WARNED, warned))
        if found
    ]

    def page(quantity: Quantity) -> Page:
        column, doubtful = columns[quantity], list(warned)
        series = [Series(points, column)]
        if doubtful:
            at, levels = points[doubtful], column[doubtful]
            series.append(Series(at, levels, colour=Colour.RED, dash=None, marker="cross"))
        now = number_in(first.result, quantity.name)
        inside = one.value is not None and points.min() <= one.value <= points.max()
        marks = [Mark(one.value, now)] if inside and np.isfinite(now) else []
        x, y = one.quantity.axis(log=is_wide(points)), quantity.axis(log=is_wide(column))
        return Page(quantity.label, Graph(x, y, series, marks))

    def draw() -> list[Page]:
        drawn = [quantity for quantity, column in columns.items() if np.isfinite(column).any()]
        return [page(quantity) for quantity in drawn] or list(first.result.pages)

    unit = one.quantity.unit
    ends = [
        Value(Quantity("from", one.label + Text(" (始め)", ", from"), unit), float(points[0])),
        Value(Quantity("to", one.label + Text(" (終り)", ", to"), unit), float(points[-1])),
    ]
    table = Table("sweep", Text("掃引", "Sweep"), {one.quantity: points, **columns})
    return replace(first, result=Result(ends, [table], draw, warnings))
