"""Each figure as a screen and as a sheet, reached by running a case and playing keystrokes."""

import tomllib
from dataclasses import dataclass
from importlib.resources import files

from hipet86.core.host import MemoryHost, using
from hipet86.core.text import Lang, Text, say
from hipet86.drawing.page import Page
from hipet86.drawing.scene import Box, Scene
from hipet86.files.cases import examples
from hipet86.output.image import png_bytes
from hipet86.output.plotter.sheet import framed, hpgl_bytes, pen_strokes, sheet_scene, svg_bytes
from hipet86.output.plotter.target import standard_target
from hipet86.output.writers import Style
from hipet86.paper.diagrams import DIAGRAMS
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


@dataclass(frozen=True)
class PaperFigure:
    number: int
    title: Text
    caption: Text
    from_paper: Text
    assumed: Text
    diagram: str = ""
    case: str = ""
    keys: str = ""

    @property
    def stem(self) -> str:
        return f"fig{self.number:02}"

    @property
    def name(self) -> Text:
        return Text("図 {n}", "Fig. {n}").format(n=self.number)

    @property
    def heading(self) -> Text:
        return self.name + "  " + self.title


def paper_figures() -> list[PaperFigure]:
    text = files("hipet86_datafiles").joinpath("figures.toml").read_text("utf-8")
    tables = tomllib.loads(text)["figure"]
    for table in tables:
        table |= {key: Text(*pair) for key, pair in table.items() if isinstance(pair, list)}
    return [PaperFigure(number, **table) for number, table in enumerate(tables, start=1)]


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
        app.show(_DiagramView(app, Page(figure.heading, DIAGRAMS[figure.diagram]())))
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
    program = app.work.entry.title if app.work else Text("説明図", "Diagram")
    note = Text("本文からの復元", "Reconstructed from the text")
    block = [say(words, app.lang) for words in (program, note, figure.name)]
    if page := _page(figure, app):
        return sheet_scene(page, block, app.lang)
    return framed(traced(app.render(), _SCREEN_SHEET, _SCREEN_CORNER), figure.heading, block)


def figure_files(figure: PaperFigure, lang: Lang, style: Style) -> dict[str, bytes]:
    app, target = reach(figure, lang), standard_target()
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
    if figure.case:
        files[f"cases/{figure.case}.toml"] = examples()[figure.case].path.read_bytes()
    return files
