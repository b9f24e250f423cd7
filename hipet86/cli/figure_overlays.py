"""--overlay for `hipet86 figures`, where a setting names the figure."""

from collections.abc import Sequence

from hipet86.cli.overlay_flag import read_aloud, settings_of
from hipet86.core.errors import InputError
from hipet86.core.text import Lang, Text
from hipet86.drawing.page import Page
from hipet86.paper.catalogue import PaperFigure, read_paper
from hipet86.paper.figures import page_of
from hipet86.study.overlay import pages_with
from hipet86.study.overlay_request import request_of


def overlaid_figures(
    paper: str, flags: Sequence[Sequence[str]], lang: Lang
) -> dict[PaperFigure, Page]:
    """The page of each figure that has points laid over it."""
    pages: dict[PaperFigure, Page] = {}
    for words in flags:
        settings = settings_of(words)
        figure = _named(paper, str(settings.pop("figure", "")))
        request = request_of(settings)
        own = [page] if (page := pages.get(figure) or page_of(figure)) else []
        index, points, _ = read_aloud(request, own, lang)
        (pages[figure],) = pages_with(own, index, points)
    return pages


def _named(paper: str, name: str) -> PaperFigure:
    """By its number, or as its files are called."""
    if paper == "all":
        raise InputError(
            Text("--paper で論文を 1 つ選んでください", "choose one paper with --paper"),
            source="--overlay",
        )
    drawn = {figure.stem: figure for figure in read_paper(paper).figures if figure.drawn}
    if found := drawn.get(name) or drawn.get("fig" + name.zfill(2)):
        return found
    problem = Text(
        "figure=7 のように、図の番号か名前を指定してください: ",
        "give a figure's number, as in figure=7, or one of these names: ",
    )
    raise InputError(problem + ", ".join(drawn), ("figure",), "--overlay")
