"""Pages: a tree of graphs, sketches and text that knows nothing of any device."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from hipet86.core.numbers import Array
from hipet86.core.restating import restated
from hipet86.core.text import Words
from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.sketch import Sketch

Marker: TypeAlias = Literal["circle", "square", "triangle", "cross"]


@dataclass(frozen=True)
class Axis:
    label: Words = ""
    unit: Words = ""
    log: bool = False
    low: float | None = None  # a limit left out is the next round number beyond the data
    high: float | None = None
    flipped: bool = False
    ticks: Sequence[tuple[float, str]] | None = None  # for a scale that is not linear or log


@dataclass(frozen=True)
class Series:
    """A point that is not finite, or not positive on a log axis, breaks the line."""

    x: Array
    y: Array
    label: Words = ""
    colour: Colour = Colour.CYAN
    dash: Dash | None = Dash.SOLID  # None for markers alone
    marker: Marker | None = None
    ordinates: bool = False  # hatch to the axis, as on a bending-moment diagram


class Mark(NamedTuple):
    x: float
    y: float
    label: Words = ""
    colour: Colour = Colour.YELLOW


@dataclass(frozen=True)
class Graph:
    x: Axis
    y: Axis
    series: Sequence[Series]
    marks: Sequence[Mark] = ()


@dataclass(frozen=True)
class Notes:
    """Paragraphs, wrapped to the width."""

    lines: Sequence[Words]
    colour: Colour = Colour.WHITE


@dataclass(frozen=True)
class Equation:
    """`source` is in the little TeX of equation.py. `height` is the least room to take, in dots."""

    source: str
    colour: Colour = Colour.WHITE
    height: float = 0


@dataclass(frozen=True)
class Grid:
    """A short table. `align` has l or r for each column; its last letter serves the rest."""

    rows: Sequence[Sequence[Words]]
    header: Sequence[Sequence[Words]] = ()  # rows
    align: str = "lr"


@dataclass(frozen=True)
class Stack:
    """Panels one above another. Text takes the height it needs; figures share the rest."""

    panels: Sequence["Panel"]
    weights: Sequence[float] = ()


class AsCalculated(Stack):
    """A stack that stays in our own units, whatever system is shown, since it holds arithmetic."""


@dataclass(frozen=True)
class Beside:
    panels: Sequence["Panel"]
    weights: Sequence[float] = ()


@dataclass(frozen=True)
class ByMedium:
    """Two forms of one figure, since a pen cannot fill an area."""

    screen: Sketch
    paper: Sketch


Panel: TypeAlias = Graph | Sketch | ByMedium | Notes | Equation | Grid | Stack | Beside


@dataclass(frozen=True)
class Page:
    title: Words
    body: Panel

    @property
    def shown_title(self) -> Words:
        return restated(self.title, 4)


def styles(first: int = 0) -> list[tuple[Colour, Dash]]:
    """For up to five curves on one graph."""
    colours = (Colour.CYAN, Colour.GREEN, Colour.MAGENTA, Colour.YELLOW, Colour.RED)
    dashes = (Dash.SOLID, Dash.DASHED, Dash.CENTRE, Dash.LONG, Dash.PHANTOM)
    return list(zip(colours, dashes, strict=True))[first:]
