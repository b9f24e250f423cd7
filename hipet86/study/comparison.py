"""A result with an earlier one faint behind it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hipet86.drawing.page import Beside, Graph, Mark, Page, Panel, Series, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Result
from hipet86.programs.menu import Solved


def leaves(panel: Panel) -> Iterator[Panel]:
    if isinstance(panel, Stack | Beside):
        for part in panel.panels:
            yield from leaves(part)
    else:
        yield panel


def compared(now: Solved, first: Solved) -> Solved:
    """`now`, with the curves of `first` dotted on its pages."""

    def draw() -> list[Page]:
        return [page_over(now.result, first.result, n) for n in range(len(now.result.pages))]

    return replace(now, result=replace(now.result, draw=draw))


def page_over(now: Result, first: Result, number: int) -> Page:
    page = now.pages[number]
    if now is first:
        return page
    namesakes = [old for old in first.pages if old.title == page.title]
    earlier = namesakes[:1] or first.pages[number : number + 1]
    graphs = [leaf for old in earlier for leaf in leaves(old.body) if isinstance(leaf, Graph)]
    return replace(page, body=_over(page.body, graphs))


def _over(panel: Panel, earlier: list[Graph]) -> Panel:
    """Each graph takes out of `earlier` the first that has the same axes."""
    if isinstance(panel, Stack | Beside):
        return replace(panel, panels=[_over(part, earlier) for part in panel.panels])
    if isinstance(panel, Graph):
        for index, old in enumerate(earlier):
            if _axes(old) == _axes(panel):
                return _graph_over(panel, earlier.pop(index))
    return panel


def _axes(graph: Graph) -> list[object]:
    return [(axis.label, axis.unit) for axis in (graph.x, graph.y)]


def _graph_over(graph: Graph, old: Graph) -> Graph:
    """The x axis keeps any limits that it has, to stay in line with a sketch above it."""
    faint = [_faint(series) for series in old.series if not _among(series, graph.series)]
    places = [mark[:2] for mark in graph.marks]
    marks = [Mark(*mark[:2], colour=Colour.WHITE) for mark in old.marks if mark[:2] not in places]
    y = graph.y
    if y.low is not None and old.y.low is not None:
        y = replace(y, low=min(y.low, old.y.low))
    if y.high is not None and old.y.high is not None:
        y = replace(y, high=max(y.high, old.y.high))
    return replace(graph, y=y, series=[*faint, *graph.series], marks=[*marks, *graph.marks])


def _among(series: Series, others: Sequence[Series]) -> bool:
    return any(
        np.array_equal(series.x, other.x, True) and np.array_equal(series.y, other.y, True)
        for other in others
    )


def _faint(series: Series) -> Series:
    if series.dash:
        return Series(series.x, series.y, colour=Colour.WHITE, dash=Dash.DOTTED)
    return replace(series, label="", colour=Colour.BLUE)
