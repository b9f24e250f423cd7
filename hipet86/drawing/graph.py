"""Layout of a graph: frame, ticks, curves, legend and marked points."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, get_args

import numpy as np

from hipet86.core.numbers import Array
from hipet86.core.text import cells, shorten
from hipet86.drawing.axes import Scale, fit_scale, straightened
from hipet86.drawing.page import Graph, Marker, Series
from hipet86.drawing.scene import (
    CELL_HEIGHT,
    CELL_WIDTH,
    Box,
    Colour,
    Dash,
    Scene,
    crossing,
    text_box,
)
from hipet86.drawing.shapes import MARKERS

# Fixed margins keep the axes of stacked graphs, and a sketch above them, in line.
LEFT_MARGIN, RIGHT_MARGIN = 60, 32
_TICK = 4
_HEADROOM = 11
_SAMPLE = 22  # length of a line in the legend
_MARK_SIDES = ("ne", "nw", "se", "sw", "n", "s", "e", "w")


def draw_graph(scene: Scene, box: Box, graph: Graph) -> None:
    graph = replace(graph, series=list(_told_apart(graph.series, scene.pens)))
    below = CELL_HEIGHT + 4 + (CELL_HEIGHT if graph.x.label else 0)
    y_scale = y_scale_of(graph, box.height - below - 24)
    heading = shorten(scene.say(y_scale.title), int(box.width // CELL_WIDTH))
    title = scene.write(heading, box.left, box.top, "se", Colour.WHITE)
    top = _draw_legend(scene, box, title, graph) + 8
    widest = max((cells(text) for _, text in y_scale.ticks), default=0) * CELL_WIDTH
    left = box.left + max(LEFT_MARGIN, widest + 4)
    frame = Box(left, top, box.right - RIGHT_MARGIN, box.bottom - below)
    x_scale = x_scale_of(graph, frame.width)
    _draw_axes(scene, box, frame, x_scale, y_scale)
    draw_curves(scene, frame, graph, x_scale, y_scale)


def x_scale_of(graph: Graph, width: float) -> Scale:
    xs = [*(series.x for series in graph.series), np.array([mark.x for mark in graph.marks])]
    return fit_scale(graph.x, straightened(graph.x, np.concatenate(xs)), width / 56)


def y_scale_of(graph: Graph, height: float) -> Scale:
    ys = [straightened(graph.y, series.y) for series in graph.series]
    mark_y = straightened(graph.y, np.array([mark.y for mark in graph.marks]))
    baseline = np.zeros(int(any(series.ordinates for series in graph.series) and not graph.y.log))
    levels = np.concatenate([*ys, mark_y, baseline])
    labelled = mark_y[[bool(mark.label) for mark in graph.marks]]
    return fit_scale(graph.y, _with_headroom(levels, labelled, height), min(height / 20, 10))


def draw_curves(scene: Scene, frame: Box, graph: Graph, x_scale: Scale, y_scale: Scale) -> None:
    """The series and the marks."""

    def to_dots(x: Array, y: Array) -> Array:
        across, up = (
            x_scale.share(straightened(graph.x, x)),
            y_scale.share(straightened(graph.y, y)),
        )
        return np.column_stack(
            [frame.left + across * frame.width, frame.bottom - up * frame.height]
        )

    zero = frame.bottom - float(y_scale.share(np.zeros(1))[0]) * frame.height
    first_stroke = len(scene.strokes)
    if not graph.y.log and graph.y.ticks is None and frame.top + 1 < zero < frame.bottom - 1:
        scene.line([(frame.left, zero), (frame.right, zero)], Colour.WHITE)
    foot = min(max(zero, frame.top), frame.bottom)
    for series in graph.series:
        _draw_series(scene, frame, series, to_dots(series.x, series.y), foot)
    marks = np.array([mark[:2] for mark in graph.marks]).reshape(-1, 2)
    _draw_marks(scene, frame, graph, to_dots(*marks.T), first_stroke)


def _told_apart(all_series: Sequence[Series], pens: Mapping[Colour, int]) -> Iterator[Series]:
    """Series of different colours that fall to one pen get other dashes, or other markers."""
    given: dict[tuple[Colour, object], Any] = {}
    taken: set[tuple[int, object]] = set()
    for series in all_series:
        key, others = ("dash", list(Dash)) if series.dash else ("marker", get_args(Marker))
        pen, own = pens.get(series.colour, -series.colour), getattr(series, key)
        if (series.colour, own) not in given:
            look = next((one for one in [own, *others] if (pen, one) not in taken), own)
            given[series.colour, own] = look
            taken.add((pen, look))
        yield replace(series, **{key: given[series.colour, own]}) if own else series


def _with_headroom(levels: Array, labelled: Array, height: float) -> Array:
    """Room for a line of text above and below each labelled point, but not across zero."""
    known = levels[~np.isnan(levels)]
    if not len(known):
        return levels
    room = np.ptp(known) * _HEADROOM / max(height - 2 * _HEADROOM, _HEADROOM)
    wanted = np.concatenate([labelled - room, labelled + room])
    low, high = (0 if known.min() >= 0 else -np.inf), (0 if known.max() <= 0 else np.inf)
    return np.concatenate([levels, np.clip(wanted, low, high)])


def _draw_legend(scene: Scene, box: Box, title: Box, graph: Graph) -> float:
    """Beside the title, on further rows if need be. Returns the y below it."""
    entries = [
        (series, shorten(scene.say(series.label), int((box.width - 48) // CELL_WIDTH)))
        for series in graph.series
        if series.label
    ]
    widths = [_SAMPLE + 4 + cells(text) * CELL_WIDTH + 12 for _, text in entries]
    x, y = max(title.right + 16, box.right - sum(widths)), box.top
    for (series, text), width in zip(entries, widths, strict=True):
        if x + width > box.right + 12:
            x, y = max(box.left, min(box.left + LEFT_MARGIN, box.right - width)), y + CELL_HEIGHT
        middle = y + CELL_HEIGHT / 2
        if series.dash:
            scene.line([(x, middle), (x + _SAMPLE, middle)], series.colour, series.dash)
        for line in MARKERS[series.marker] if series.marker else ():
            scene.line(line + np.array([x + _SAMPLE / 2, middle]), series.colour)
        scene.write(text, x + _SAMPLE + 4, y, "se", series.colour)
        x += width
    return y + CELL_HEIGHT


def _draw_axes(scene: Scene, box: Box, frame: Box, x_scale: Scale, y_scale: Scale) -> None:
    def across(values: list[float]) -> Array:
        return frame.left + x_scale.share(np.array(values)) * frame.width

    def down(values: list[float]) -> Array:
        return frame.bottom - y_scale.share(np.array(values)) * frame.height

    columns, rows = across([at for at, _ in x_scale.ticks]), down([at for at, _ in y_scale.ticks])
    scene.line(frame.outline, Colour.WHITE)
    for size, xs, ys in ((_TICK, columns, rows), (2, across(x_scale.minor), down(y_scale.minor))):
        for x in xs:
            scene.line([(x, frame.bottom), (x, frame.bottom - size)], Colour.WHITE)
            scene.line([(x, frame.top), (x, frame.top + size)], Colour.WHITE)
        for y in ys:
            scene.line([(frame.left, y), (frame.left + size, y)], Colour.WHITE)
            scene.line([(frame.right, y), (frame.right - size, y)], Colour.WHITE)
    for y, (_, text) in zip(rows, y_scale.ticks, strict=True):
        if scene.is_free(text_box(text, frame.left - 4, y, "w")):
            scene.write(text, frame.left - 4, y, "w", Colour.WHITE)
    for x, (_, text) in zip(columns, x_scale.ticks, strict=True):
        # Just below the reach of the lowest label of the y axis.
        label = text_box(text, x, frame.bottom + 4, "s")
        if not scene.is_free(label) and x < frame.left + 24:
            label = text_box(text, frame.left, frame.bottom + 4, "se")
        if scene.is_free(label) and box.holds(label):
            scene.write(text, label.left, label.top, "se", Colour.WHITE)
    if x_scale.axis.label:
        title = shorten(scene.say(x_scale.title), int(box.width // CELL_WIDTH))
        middle = min((frame.left + frame.right) / 2, box.right - cells(title) * CELL_WIDTH / 2)
        scene.write(title, middle, box.bottom, "n", Colour.WHITE)

    columns = columns[(columns > frame.left + 1) & (columns < frame.right - 1)]
    rows = rows[(rows > frame.top + 1) & (rows < frame.bottom - 1)]
    if not scene.on_paper:
        grid = [[(x, frame.top), (x, frame.bottom)] for x in columns]
        grid += [[(frame.left, y), (frame.right, y)] for y in rows]
        scene.backdrop(grid, Colour.BLUE)


def _draw_series(scene: Scene, frame: Box, series: Series, dots: Array, zero: float) -> None:
    roomy = frame.inset(-0.5, -0.5)
    if series.dash:
        for line in _within(thinned(dots, frame.width), roomy):
            scene.line(line, series.colour, series.dash)
            if series.ordinates:
                x = np.arange(frame.left + 3, frame.right, 6)
                x = x[(x >= line[0, 0]) & (x <= line[-1, 0])]
                y = np.interp(x, line[:, 0], line[:, 1])
                ordinates = np.column_stack([x, np.full_like(x, zero), x, y])
                scene.backdrop(ordinates[np.abs(y - zero) >= 1], series.colour)
    if series.marker:
        inside = ((dots >= roomy[:2]) & (dots <= roomy[2:])).all(axis=1)
        _, apart = np.unique(np.rint(dots[inside] / 2), axis=0, return_index=True)
        for point in dots[inside][apart]:
            for line in MARKERS[series.marker]:
                scene.line(line + point, series.colour)


def thinned(dots: Array, width: float) -> Array:
    """A long left-to-right curve cut down to the ends, top and bottom of each column of dots."""
    if len(dots) <= 8 * width or not (np.diff(dots[:, 0]) >= -1e-6).all():
        return dots
    y = dots[:, 1]
    starts = np.flatnonzero(np.diff(np.floor(dots[:, 0]), prepend=-np.inf) > 0)
    ends = np.append(starts[1:], len(y))
    kept = [
        (start, start + y[start:end].argmin(), start + y[start:end].argmax(), end - 1)
        for start, end in zip(starts, ends, strict=True)
    ]
    return dots[np.unique(kept)]


def _within(dots: Array, frame: Box) -> Iterator[Array]:
    """The runs of a polyline that lie in the frame."""
    start, end = dots[:-1], dots[1:]
    enter, leave = crossing(start, end, frame)
    shown = np.flatnonzero(enter < leave)
    first = start + (end - start) * enter[:, None]
    last = start + (end - start) * leave[:, None]
    broken = (np.diff(shown) > 1) | (leave[shown[:-1]] < 1)
    for run in np.split(shown, np.flatnonzero(broken) + 1):
        if len(run):
            yield np.vstack([first[run[0]], last[run]])


def _draw_marks(scene: Scene, frame: Box, graph: Graph, dots: Array, first_stroke: int) -> None:
    shown = [
        (mark, point)
        for mark, point in zip(graph.marks, dots, strict=True)
        if frame.inset(-1, -1).holds(Box(*point, *point))
    ]
    for mark, point in shown:
        scene.line(MARKERS["circle"][0] + point, mark.colour)
    ink = scene.ink_from(first_stroke) if shown else dots
    for mark, (x, y) in shown:
        text = scene.say(mark.label)
        # Level with the circle a label needs more room, or its minus sign joins it.
        boxes = [
            text_box(text, x, y, side, gap + 3 * (side in ("e", "w")))
            for gap in (5, 10, 16, 24)
            for side in _MARK_SIDES
        ]
        if text:
            scene.place(text, filter(frame.inset(2, 1).holds, boxes), mark.colour, ink)
