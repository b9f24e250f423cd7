"""hipet86 figures"""

from argparse import Namespace
from collections.abc import Mapping
from pathlib import Path

from hipet86.cli.console import note
from hipet86.cli.figure_overlays import overlaid_figures
from hipet86.core.disk import write_whole
from hipet86.core.text import Lang, Text
from hipet86.drawing.page import Page
from hipet86.output.writers import Style
from hipet86.paper.catalogue import Paper, PaperFigure, paper_names, read_paper
from hipet86.paper.figures import figure_files
from hipet86.paper.index import contents_html, index_html


def execute(arguments: Namespace, lang: Lang) -> None:
    name = arguments.paper
    # Every paper has a fig01, so by default each keeps to a folder of its own.
    folder = arguments.output or Path("figures", "" if name in ("kojima", "all") else name)
    overlaid = overlaid_figures(name, arguments.overlay, lang)
    if name == "all":
        papers = [read_paper(one) for one in paper_names()]
        for paper in papers:
            note(paper.title, lang)
            _write(paper, folder / paper.name, lang, arguments.style, overlaid)
        write_whole(folder / "index.html", contents_html(papers, lang).encode())
    else:
        _write(read_paper(name), folder, lang, arguments.style, overlaid)
    note(Text("一覧: ", "Index: ") + str(folder / "index.html"), lang)


def _write(
    paper: Paper, folder: Path, lang: Lang, style: Style, overlaid: Mapping[PaperFigure, Page]
) -> None:
    for figure in paper.figures:
        if figure.drawn:
            for name, data in figure_files(figure, lang, style, overlaid.get(figure)).items():
                write_whole(folder / name, data)
            note(figure.heading, lang)
    write_whole(folder / "index.html", index_html(paper, lang).encode())
