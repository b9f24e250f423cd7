"""Pages as publication figures. Graphs and equations are matplotlib's; the rest is our layout."""

import io

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from hipet86.core.text import Lang, shorten
from hipet86.drawing.layout import draw_panel
from hipet86.drawing.page import Equation, Graph, Page
from hipet86.drawing.scene import CELL_WIDTH, Box, Colour, Label, Scene
from hipet86.output.modern.graphs import add_graph
from hipet86.output.modern.style import INKS, LETTER, line_style, print_style

_PAGE = Box(0, 0, 800, 540)
_WIDTH = 180 / 25.4 * 72  # points: a journal's two columns
_DPI, _NOTEBOOK_DPI = 300, 140


class PageFigure(Figure):
    """A figure that a notebook can show even if pyplot has not been imported."""

    def png(self) -> bytes:
        stream = io.BytesIO()
        with print_style(_WIDTH / _PAGE.width):
            self.savefig(stream, format="png", dpi=_NOTEBOOK_DPI)
        return stream.getvalue()

    def _repr_png_(self) -> bytes:
        return self.png()


def page_figure(page: Page, lang: Lang) -> PageFigure:
    dot = _WIDTH / _PAGE.width
    with print_style(dot):
        figure = figure_of(page_scene(page, lang), dot)
        figure.draw_without_rendering()  # ticks are made late, and take the style then in force
    return figure


def page_scene(page: Page, lang: Lang) -> Scene:
    scene = Scene(_PAGE, lang, on_paper=True, left_to_device=[])
    title = shorten(scene.say(page.shown_title), int(_PAGE.width // CELL_WIDTH) - 2)
    scene.write(title, _PAGE.width / 2, 6, "s", Colour.WHITE)
    draw_panel(scene, Box(20, 30, _PAGE.right - 8, _PAGE.bottom - 8), page.body)
    return scene.finish()


def figure_bytes(scene: Scene, suffix: str) -> bytes:
    dot, stream = _WIDTH / scene.bounds.width, io.BytesIO()
    with print_style(dot):
        undated = {"Date": None} if suffix == ".svg" else None
        figure_of(scene, dot).savefig(stream, format=suffix[1:], dpi=_DPI, metadata=undated)
    return stream.getvalue()


def figure_of(scene: Scene, dot: float) -> PageFigure:
    """Call it within `print_style`. The scene's bounds start at 0, 0."""
    width, height = scene.bounds[2:]
    figure = PageFigure((width * dot / 72, height * dot / 72))
    paper = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0), zorder=1)
    paper.set_axis_off()
    lines = LineCollection(
        [stroke.points for stroke in scene.strokes],
        colors=[INKS[stroke.colour] for stroke in scene.strokes],
        linestyles=[line_style(stroke.dash) for stroke in scene.strokes] or "-",
        linewidths=[dot * (1.2 if s.colour == Colour.WHITE else 0.9) for s in scene.strokes],
        joinstyle="round",
    )
    paper.add_collection(lines, autolim=False)
    labels = list(scene.labels)
    for box, panel in scene.left_to_device or ():
        if isinstance(panel, Graph):
            labels += add_graph(figure, scene, box, panel, dot)
        elif isinstance(panel, Equation):
            _add_equation(paper, box, panel, dot)
    for label in labels:
        _add_label(paper, label)
    return figure


def _add_label(paper: Axes, label: Label) -> None:
    box = label.box
    x = {"left": box.left, "center": (box.left + box.right) / 2, "right": box.right}[label.align]
    paper.text(x, box.bottom - 3, label.text, ha=label.align, color=INKS[label.colour])


def _add_equation(paper: Axes, box: Box, equation: Equation, dot: float) -> None:
    source = equation.source.replace("\\\\", " ").replace(r"\frac", r"\dfrac")
    source = source.replace("Δ", r"\Delta ")
    x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
    look = {"size": 1.15 * LETTER * dot, "color": INKS[equation.colour], "parse_math": True}
    paper.text(x, y, f"${source}$", look, ha="center", va="center")
