"""hipet86 figures"""

from argparse import Namespace

from hipet86.cli.console import note
from hipet86.core.disk import write_whole
from hipet86.core.text import Lang, Text
from hipet86.paper.figures import figure_files, paper_figures
from hipet86.paper.index import index_html


def execute(arguments: Namespace, lang: Lang) -> None:
    figures, index = paper_figures(), arguments.output / "index.html"
    for figure in figures:
        for name, data in figure_files(figure, lang, arguments.style).items():
            write_whole(arguments.output / name, data)
        note(figure.heading, lang)
    write_whole(index, index_html(figures, lang).encode())
    note(Text("一覧: ", "Index: ") + str(index), lang)
