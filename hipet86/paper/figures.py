"""Each figure as a screen and as a sheet, reached by running a case and playing keystrokes."""

from dataclasses import replace
from functools import cache
from importlib import import_module

from hipet86.core.host import MemoryHost, using
from hipet86.core.text import Lang, Text, Words, say
from hipet86.drawing.page import Page
from hipet86.drawing.scene import Box, Scene
from hipet86.files.cases import examples
from hipet86.output.image import png_bytes
from hipet86.output.plotter.sheet import framed, hpgl_bytes, pen_strokes, sheet_scene, svg_bytes
from hipet86.output.plotter.target import standard_target
from hipet86.output.writers import Style
from hipet86.paper.catalogue import PaperFigure
from hipet86.paper.live import Drawn
from hipet86.screen.app import App
from hipet86.screen.dialogs.chain import open_case
from hipet86.screen.dialogs.results import ResultView
from hipet86.screen.machine.display import Machine
from hipet86.screen.machine.figure import Figure
from hipet86.screen.machine.keystrokes import parse_keys
from hipet86.screen.machine.tracing import traced
from hipet86.screen.widgets.view import View
from hipet86_plotter.ordering import ordered

_DIAGRAM = Box(4, 22, 636, 364)
_SCREEN_SHEET, _SCREEN_CORNER = Box(0, 0, 672, 464), (16, 30)


@cache
def diagram_of(figure: PaperFigure) -> Drawn:
    with using(MemoryHost()):
        made = import_module(f"hipet86.paper.{figure.paper}").DIAGRAMS[figure.diagram]()
    return made if isinstance(made, Drawn) else Drawn(made, {})


def what_we_get(figure: PaperFigure) -> Text:
    return figure.we_get.format(**diagram_of(figure).numbers) if figure.diagram else figure.we_get


class _DiagramView(View):
    def __init__(self, app: App, page: Page) -> None:
        super().__init__(app)
        self.title, self.shown = page.title, page

    def draw(self, machine: Machine) -> None:
        Figure([(_DIAGRAM, self.shown.body)]).draw(machine)


def reach(figure: PaperFigure, lang: Lang) -> App:
    """The program, showing the figure, on a host that keeps nothing."""
    app = App(lang, host=MemoryHost())
    if figure.diagram:
        app.show(_DiagramView(app, Page(figure.heading, diagram_of(figure).panel)))
    else:
        with using(app.host):
            open_case(app, examples()[figure.case].path)
        app.play(parse_keys(figure.keys))
    return app


def _page(figure: PaperFigure, app: App) -> Page | None:
    """A dialog has no page of its own."""
    if isinstance(view := app.view, ResultView):
        return Page(figure.heading, view.solved.result.pages[view.page].body)
    return view.shown if isinstance(view, _DiagramView) else None


def sheet_of(figure: PaperFigure, app: App) -> Scene:
    program: Words = app.work.entry.title if app.work else Text("説明図", "Diagram")
    if figure.paper != "kojima":
        program = figure.paper.upper()
    note = Text("本文からの復元", "Reconstructed from the text")
    block = [say(words, app.lang) for words in (program, note, figure.name)]
    if page := _page(figure, app):
        return sheet_scene(page, block, app.lang)
    return framed(traced(app.render(), _SCREEN_SHEET, _SCREEN_CORNER), figure.heading, block)


def page_of(figure: PaperFigure) -> Page | None:
    return _page(figure, reach(figure, "en")) if figure.drawn else None


def _show_instead(app: App, page: Page) -> None:
    if isinstance(view := app.view, ResultView):
        pages = list(view.solved.result.pages)
        pages[view.page] = replace(pages[view.page], body=page.body)
        result = replace(view.solved.result, draw=lambda: pages)
        app.show(shown := ResultView(app, replace(view.solved, result=result)))
        shown.turn(view.page)
    else:
        app.show(_DiagramView(app, page))


def figure_files(
    figure: PaperFigure, lang: Lang, style: Style, overlaid: Page | None = None
) -> dict[str, bytes]:
    """`overlaid` is the figure's own page, with a user's points on it."""
    app, target = reach(figure, lang), standard_target()
    if overlaid:
        _show_instead(app, overlaid)
    sheet = sheet_of(figure, app)
    strokes = ordered(pen_strokes(sheet, target), quick=True)
    made = {".hpgl": hpgl_bytes(strokes, target)}
    if style == "modern":
        from hipet86.output.modern.figures import figure_bytes, page_scene

        scene = page_scene(page, lang) if (page := _page(figure, app)) else sheet
        made |= {suffix: figure_bytes(scene, suffix) for suffix in (".png", ".svg")}
    else:
        made |= {".png": png_bytes(app.render().picture()), ".svg": svg_bytes(strokes, target)}
    files = {figure.stem + suffix: data for suffix, data in made.items()}
    for name in figure.cases:
        files[f"cases/{name}.toml"] = examples()[name].path.read_bytes()
    return files
