"""The HTML pages that list a paper's figures, and the papers."""

from collections.abc import Sequence
from html import escape

from hipet86.core.text import Lang, Text, Words, say
from hipet86.core.version import VERSION
from hipet86.paper.catalogue import Paper, PaperFigure
from hipet86.paper.figures import what_we_get

_STYLE = """
body { font: 16px/1.5 sans-serif; max-width: 84em; margin: 2em auto; padding: 0 1em }
section { border-top: 1px solid #bbb; margin-top: 2em }
img { height: 400px; max-width: 100%; object-fit: contain; margin: 0 1em 0.5em 0 }
dl { display: grid; grid-template-columns: max-content auto; gap: 0.2em 1.5em }
dt { font-weight: bold } dd { margin: 0 }
"""


def index_html(paper: Paper, lang: Lang) -> str:
    sections = "".join(_section(figure, lang) for figure in paper.figures)
    return _document(paper.title, f"<p>{_text(paper.about, lang)}</p>\n{sections}", lang)


def contents_html(papers: Sequence[Paper], lang: Lang) -> str:
    """For a folder that holds a folder for each paper."""
    sections = "".join(
        f'<section><h2><a href="{paper.name}/index.html">{_text(paper.title, lang)}</a></h2>\n'
        f"<p>{_text(paper.about, lang)}</p></section>\n"
        for paper in papers
    )
    return _document(Text("論文の図", "The papers' figures"), sections, lang)


def _text(words: Words, lang: Lang) -> str:
    return escape(say(words, lang))


def _link(path: str) -> str:
    return f'<a href="{path}">{path}</a>'


def _section(figure: PaperFigure, lang: Lang) -> str:
    said = {
        Text("論文から", "From the paper"): figure.from_paper,
        Text("計算の結果", "We get"): what_we_get(figure),
        Text("仮定", "Assumed"): figure.assumed,
        Text("失われたもの", "Lost"): figure.lost,
    }
    facts = {name: _text(words, lang) for name, words in said.items()}
    pictures = ""
    if figure.drawn:
        cases = " ".join(_link(f"cases/{name}.toml") for name in figure.cases)
        facts |= {
            Text("ケースファイル", "Case file"): cases or _text(Text("なし", "none"), lang),
            Text("結果画面からのキー", "Keys from its result"): escape(figure.keys),
            Text("ファイル", "Files"): " ".join(
                _link(figure.stem + suffix) for suffix in (".png", ".svg", ".hpgl")
            ),
        }
        pictures = "".join(
            f'<img src="{figure.stem}{suffix}" alt="{_text(figure.title, lang)}">'
            for suffix in (".png", ".svg")
        )
    rows = "".join(
        f"<dt>{_text(name, lang)}</dt><dd>{fact}</dd>\n" for name, fact in facts.items() if fact
    )
    return (
        f'<section id="{figure.stem}"><h2>{_text(figure.heading, lang)}</h2>\n'
        f"<p>{_text(figure.caption, lang)}</p>\n{pictures}\n<dl>\n{rows}</dl></section>\n"
    )


def _document(title: Words, body: str, lang: Lang) -> str:
    return (
        f'<!DOCTYPE html>\n<html lang="{lang}"><head><meta charset="utf-8">\n'
        f"<title>{_text(title, lang)}</title><style>{_STYLE}</style></head>\n"
        f"<body><h1>{_text(title, lang)}</h1>\n{body}<p>HIPET-86 {VERSION}</p></body></html>\n"
    )
