"""A result as HTML, for a notebook: its values, its warnings and its first figure."""

from base64 import b64encode
from html import escape

from hipet86.core.errors import WARNING
from hipet86.core.text import Lang, Words, say
from hipet86.output.modern.figures import page_figure
from hipet86.output.text import heading
from hipet86.programs.menu import Solved


def report_html(solved: Solved, lang: Lang) -> str:
    def text(words: Words) -> str:
        return escape(say(words, lang))

    result = solved.result
    # The classes keep a notebook from reading a title's dollar signs as mathematics.
    parts = ['<div class="tex2jax_ignore mathjax_ignore">']
    parts += [f"<p><b>{text(heading(solved, lang))}</b></p>", "<table>"]
    for value in result.values:
        parts.append(
            f'<tr><td style="text-align:left">{text(value.quantity.label)}</td>'
            f'<td style="text-align:right">{text(value.shown)}</td>'
            f'<td style="text-align:left">{text(value.unit)}</td>'
            f'<td style="text-align:left"><code>{text(value.quantity.name)}</code></td></tr>'
        )
    parts.append("</table>")
    parts += [f'<p style="color:#d55e00">{text(WARNING + one)}</p>' for one in result.warnings]
    for page in result.pages[:1]:
        picture = b64encode(page_figure(page, lang).png()).decode()
        parts.append(
            f'<img alt="{text(page.title)}" width="700" src="data:image/png;base64,{picture}">'
        )
    return "\n".join([*parts, "</div>"])
