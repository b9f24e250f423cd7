"""A graph on matplotlib's own axes, with the same limits and ticks as on the screen."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis as NativeAxis
from matplotlib.figure import Figure

from hipet86.core.numbers import Array
from hipet86.core.text import cells
from hipet86.drawing.axes import Scale, straightened
from hipet86.drawing.graph import (
    LEFT_MARGIN,
    RIGHT_MARGIN,
    draw_curves,
    thinned,
    x_scale_of,
    y_scale_of,
)
from hipet86.drawing.page import Graph, Series
from hipet86.drawing.scene import CELL_HEIGHT, CELL_WIDTH, Box, Colour, Label, Scene
from hipet86.output.modern.style import INKS, line_style

_MARKERS = {"circle": "o", "square": "s", "triangle": "^", "cross": "+", None: ""}
_SAMPLE = 48  # dots of a legend's entry that are not its words


def add_graph(figure: Figure, scene: Scene, box: Box, graph: Graph, dot: float) -> list[Label]:
    """Gives the labels of its marks, which layout places clear of the curves."""
    names = [scene.say(series.label) for series in graph.series if series.label]
    room, widths = box.width - LEFT_MARGIN, [cells(n) * CELL_WIDTH + _SAMPLE for n in names]
    across = len(names) if sum(widths) <= room else max(int(room // max(widths)), 1)
    legend_rows = -(-len(names) // max(across, 1))
    top = box.top + 10 + legend_rows * (CELL_HEIGHT + 2)
    below = CELL_HEIGHT + 6 + (CELL_HEIGHT + 4) * bool(graph.x.label)
    frame = Box(box.left + LEFT_MARGIN, top, box.right - RIGHT_MARGIN, box.bottom - below)
    scales = x_scale, y_scale = (
        x_scale_of(graph, frame.width),
        y_scale_of(graph, frame.height * 0.8),
    )
    width, height = scene.bounds[2:]
    place = frame.left, height - frame.bottom, frame.width, frame.height
    axes = figure.add_axes(tuple(np.divide(place, (width, height) * 2)), facecolor="none")

    for series in graph.series:
        _add_series(axes, graph, series, scene.say(series.label), x_scale, dot)
    for mark in graph.marks:
        (ring,) = axes.plot(mark.x, mark.y, "o", color=INKS[mark.colour], mfc="white", ms=5 * dot)
        shares = [
            s.share(straightened(s.axis, np.array(at)))
            for s, at in zip(scales, mark[:2], strict=True)
        ]
        ring.set(mew=dot, zorder=5, clip_on=not all(-0.01 < share < 1.01 for share in shares))
    if not graph.y.log and graph.y.ticks is None and y_scale.low < 0 < y_scale.high:
        axes.axhline(0, color="black", lw=0.6 * dot)
    axes.set(xscale="log" if graph.x.log else "linear", yscale="log" if graph.y.log else "linear")
    axes.set(xlim=_mark_off(axes.xaxis, x_scale), ylim=_mark_off(axes.yaxis, y_scale))
    axes.set_xlabel(scene.say(x_scale.title) if graph.x.label else "", labelpad=4 * dot)
    title = scene.say(y_scale.title)
    if cells(title) * CELL_WIDTH * 0.85 > box.height:
        title = "\n(".join(title.rsplit(" (", 1))
    axes.set_ylabel(title, labelpad=4 * dot)
    for which, length in (("major", 5), ("minor", 2.5)):
        axes.tick_params(which=which, direction="in", top=True, right=True, pad=5 * dot)
        axes.tick_params(which=which, length=length * dot, width=0.8 * dot)
    axes.grid(color="0.9", lw=0.6 * dot)
    axes.set_axisbelow(True)
    if names:
        spacing = {"borderaxespad": 0.2, "borderpad": 0.1, "columnspacing": 1, "labelspacing": 0.3}
        axes.legend(
            loc="lower right", bbox_to_anchor=(1, 1), ncols=across, frameon=False, **spacing
        )
    scratch = Scene(box, scene.lang)
    if graph.marks:
        draw_curves(scratch, frame, graph, x_scale, y_scale)
    return scratch.labels


def _mark_off(axis: NativeAxis, scale: Scale) -> tuple[float, float]:
    """Sets the ticks, and gives the limits."""

    def real(places: list[float]) -> Array:
        return 10.0 ** np.array(places) if scale.axis.log else np.array(places)

    labels = [text.replace("-", "−") for _, text in scale.ticks]
    axis.set_ticks(real([at for at, _ in scale.ticks]), labels)
    axis.set_ticks(real(scale.minor), [""] * len(scale.minor), minor=True)
    low, high = real([scale.low, scale.high]).tolist()
    return (high, low) if scale.axis.flipped else (low, high)


def _add_series(
    axes: Axes, graph: Graph, series: Series, label: str, x_scale: Scale, dot: float
) -> None:
    across, up = straightened(graph.x, series.x), straightened(graph.y, series.y)
    columns = 2000  # finer than print can show
    points = np.column_stack([x_scale.share(across) * columns, up, series.x, series.y])
    points[np.isnan(across + up), 2:] = np.nan
    x, y = (thinned(points, columns) if series.dash else points)[:, 2:].T
    ink = INKS[series.colour if series.colour != Colour.BLUE else Colour.CYAN]
    look = {"ls": line_style(series.dash), "marker": _MARKERS[series.marker], "mfc": "none"}
    axes.plot(x, y, color=ink, label=label, lw=1.7 * dot, ms=6 * dot, mew=dot, **look)
    if series.ordinates:
        axes.fill_between(x, y, color=ink, alpha=0.15, lw=0)
