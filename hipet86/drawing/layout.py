"""The one step from a page to strokes and labels, shared by every device."""

from collections.abc import Sequence

from hipet86.core.text import cells, shorten, wrap
from hipet86.drawing.equation import draw_equation, equation_height
from hipet86.drawing.graph import draw_graph
from hipet86.drawing.page import Beside, ByMedium, Equation, Graph, Grid, Notes, Panel, Stack
from hipet86.drawing.scene import CELL_HEIGHT, CELL_WIDTH, Box, Colour, Scene
from hipet86.drawing.sketch import Sketch
from hipet86.drawing.sketch_layout import draw_sketch
from hipet86.drawing.units import in_shown_units

_GUTTER = 4
_ROW = CELL_HEIGHT + 2
_COLUMN_GAP = 2  # cells


def draw_panel(scene: Scene, box: Box, panel: Panel) -> None:
    _draw(scene, box, in_shown_units(panel))


def _draw(scene: Scene, box: Box, panel: Panel) -> None:
    match panel:
        case Graph() if scene.left_to_device is not None:
            scene.left_to_device.append((box, panel))
        case Graph():
            draw_graph(scene, box, panel)
        case Sketch():
            draw_sketch(scene, box, panel)
        case ByMedium():
            draw_sketch(scene, box, panel.paper if scene.on_paper else panel.screen)
        case Notes():
            for row, line in enumerate(_wrapped(scene, panel, box.width)):
                scene.write(line, box.left, box.top + row * _ROW, "se", panel.colour)
        case Equation():
            draw_equation(scene, box, panel)
        case Grid():
            _draw_grid(scene, box, panel)
        case Stack():
            needs = [_height(scene, part, box.width) for part in panel.panels]
            spans = _share_out(box.top, box.bottom, needs, panel.weights, _GUTTER)
            for part, (top, bottom) in zip(panel.panels, spans, strict=True):
                _draw(scene, box._replace(top=top, bottom=bottom), part)
        case Beside():
            for part, (left, right) in zip(panel.panels, _columns(panel, box.width), strict=True):
                _draw(scene, box._replace(left=box.left + left, right=box.left + right), part)


def _share_out(
    start: float, end: float, needs: Sequence[float | None], weights: Sequence[float], gutter: float
) -> list[tuple[float, float]]:
    """Fixed needs are met first; the rest goes by weight to the parts whose need is None."""
    weights = weights or [1.0] * len(needs)
    spare = end - start - gutter * (len(needs) - 1) - sum(need or 0 for need in needs)
    total = sum(weight for weight, need in zip(weights, needs, strict=True) if need is None)
    spans = []
    for weight, need in zip(weights, needs, strict=True):
        size = int(spare * weight / total) if need is None else need
        spans.append((start, start + size))
        start += size + gutter
    return spans


def _columns(panel: Beside, width: float) -> list[tuple[float, float]]:
    return _share_out(0, width, [None] * len(panel.panels), panel.weights, CELL_WIDTH)


def _height(scene: Scene, panel: Panel, width: float) -> float | None:
    """What a panel of text needs; None for one that holds a figure."""
    match panel:
        case Notes():
            return len(_wrapped(scene, panel, width)) * _ROW
        case Equation():
            return equation_height(panel, width)
        case Grid():
            return (len(panel.rows) + len(panel.header)) * _ROW + _GUTTER * bool(panel.header)
        case Stack():
            needs = [_height(scene, part, width) for part in panel.panels]
            return None if None in needs else sum(need + _GUTTER for need in needs if need)
        case Beside():
            widths = [right - left for left, right in _columns(panel, width)]
            needs = [_height(scene, p, w) for p, w in zip(panel.panels, widths, strict=True)]
            return None if None in needs else max(need or 0 for need in needs)
    return None


def _wrapped(scene: Scene, notes: Notes, width: float) -> list[str]:
    return [row for line in notes.lines for row in wrap(scene.say(line), int(width // CELL_WIDTH))]


def _draw_grid(scene: Scene, box: Box, grid: Grid) -> None:
    rows = [[scene.say(cell) for cell in row] for row in [*grid.header, *grid.rows]]
    if not rows:
        return
    widths = [max(map(cells, column)) for column in zip(*rows, strict=True)]
    spare = int(box.width // CELL_WIDTH) - sum(widths)
    gap = min(max(spare // max(len(widths) - 1, 1), 1), _COLUMN_GAP)
    widths[0] = max(widths[0] + min(spare - gap * (len(widths) - 1), 0), 4)
    y = box.top
    for index, row in enumerate(rows):
        x, colour = box.left, Colour.CYAN if index < len(grid.header) else Colour.WHITE
        for column, (text, width) in enumerate(zip(row, widths, strict=True)):
            if grid.align[min(column, len(grid.align) - 1)] == "l":
                scene.write(shorten(text, width), x, y, "se", colour)
            else:
                scene.write(text, x + width * CELL_WIDTH, y, "sw", colour)
            x += (width + gap) * CELL_WIDTH
        y += _ROW
        if index == len(grid.header) - 1:
            scene.line([(box.left, y), (x - gap * CELL_WIDTH, y)], Colour.CYAN)
            y += _GUTTER
