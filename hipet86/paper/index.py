"""The HTML page that lists the figures."""

from collections.abc import Sequence
from html import escape

from hipet86.core.text import Lang, Text, Words, say
from hipet86.core.version import VERSION
from hipet86.paper.figures import PaperFigure

_STYLE = """
body { font: 16px/1.5 sans-serif; max-width: 84em; margin: 2em auto; padding: 0 1em }
section { border-top: 1px solid #bbb; margin-top: 2em }
img { height: 400px; max-width: 100%; object-fit: contain; margin: 0 1em 0.5em 0 }
dl { display: grid; grid-template-columns: max-content auto; gap: 0.2em 1.5em }
dt { font-weight: bold } dd { margin: 0 }
"""
_TITLE = Text("HIPET の論文の図 1〜17", "Figs. 1 to 17 of the HIPET paper")
_ABOUT = Text(
    "小嶋、笠井、清水、鶴岡「パーソナルユース構造強度設計プログラム HIPET の開発」の図を、"
    "本文と図の説明から復元したものです。原図は参照できていません。図 4 以降は HIPET-86 の"
    "実際の画面で、図面は仮想プロッタが HP-GL から描いたものです。",
    "The figures of “Development of Stress and Strength Evaluation Program HIPET Using Personal "
    "Computer”, by Kojima, Kasai, Shimizu and Tsuruoka, reconstructed from its text and captions. "
    "The originals are lost. From Fig. 4 on they are real screens of HIPET-86.",
)


def index_html(figures: Sequence[PaperFigure], lang: Lang) -> str:
    def text(words: Words) -> str:
        return escape(say(words, lang))

    def link(path: str) -> str:
        return f'<a href="{path}">{path}</a>'

    def section(figure: PaperFigure) -> str:
        case = link(f"cases/{figure.case}.toml") if figure.case else text(Text("なし", "none"))
        facts = {
            Text("論文から", "From the paper"): text(figure.from_paper),
            Text("仮定", "Assumed"): text(figure.assumed),
            Text("ケースファイル", "Case file"): case,
            Text("結果画面からのキー", "Keys from its result"): text(figure.keys),
            Text("ファイル", "Files"): " ".join(
                link(figure.stem + suffix) for suffix in (".png", ".svg", ".hpgl")
            ),
        }
        pictures = "".join(
            f'<img src="{figure.stem}{suffix}" alt="{text(figure.title)}">'
            for suffix in (".png", ".svg")
        )
        rows = "".join(f"<dt>{text(k)}</dt><dd>{fact}</dd>\n" for k, fact in facts.items() if fact)
        return (
            f'<section id="{figure.stem}"><h2>{text(figure.heading)}</h2>\n'
            f"<p>{text(figure.caption)}</p>\n{pictures}\n<dl>\n{rows}</dl></section>\n"
        )

    return (
        f'<!DOCTYPE html>\n<html lang="{lang}"><head><meta charset="utf-8">\n'
        f"<title>{text(_TITLE)}</title><style>{_STYLE}</style></head>\n"
        f"<body><h1>{text(_TITLE)}</h1>\n<p>{text(_ABOUT)}</p>\n"
        f"{''.join(map(section, figures))}<p>HIPET-86 {VERSION}</p></body></html>\n"
    )
