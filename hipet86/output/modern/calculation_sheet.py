"""The PDF calculation sheet: input, method, results, warnings, figures and tables, on A4."""

import io
from collections.abc import Iterable, Iterator

from matplotlib.backends.backend_pdf import PdfPages

from hipet86.core.numbers import column_text
from hipet86.core.progress import report_progress
from hipet86.core.text import Lang, Text, Words, cells, shorten, wrap
from hipet86.core.version import VERSION
from hipet86.drawing.layout import draw_panel
from hipet86.drawing.scene import CELL_WIDTH, Box, Colour, Scene
from hipet86.forms.echo import input_rows, with_defaults
from hipet86.forms.result import Table
from hipet86.output.modern.figures import figure_of
from hipet86.output.modern.style import print_style
from hipet86.output.text import INPUT, METHOD, RESULTS, header_rows, heading, only_the_first
from hipet86.programs.menu import Solved

_A4 = Box(0, 0, 920, 1301)
_BODY = Box(80, 96, 860, 1236)
_DOT = 210 / 25.4 * 72 / _A4.width  # points
_CELLS = int(_BODY.width // CELL_WIDTH)
_ROW, _FIGURE, _COLUMN = 19, 500, 104  # dots
MOST_ROWS = 300


class _Sheets:
    """Fills pages from the top."""

    def __init__(self, lang: Lang) -> None:
        self.lang, self.scenes, self._y = lang, list[Scene](), _BODY.bottom

    def keep(self, height: float) -> bool:
        """Turn the page unless there is this much room; says whether it did."""
        if turned := self._y + height > _BODY.bottom:
            self.scenes.append(Scene(_A4, self.lang, on_paper=True, left_to_device=[]))
            self._y = _BODY.top
        return turned

    def take(self, height: float) -> tuple[Scene, Box]:
        self.keep(height)
        self._y += height
        return self.scenes[-1], _BODY._replace(top=self._y - height, bottom=self._y)

    def section(self, title: Words, with_next: float = 4 * _ROW) -> None:
        self.keep(46 + with_next)
        scene, box = self.take(46)
        scene.write(title, box.left, box.bottom - 10, "ne", Colour.CYAN)
        scene.line([(box.left, box.bottom - 7), (box.right, box.bottom - 7)], Colour.CYAN)

    def rows(self, rows: Iterable[tuple[Words, Words]], colour: Colour = Colour.WHITE) -> None:
        said = [(self.scenes[-1].say(a), self.scenes[-1].say(b)) for a, b in rows]
        indent = max((cells(label) + 2 for label, _ in said if label), default=0)
        for label, text in said:
            for number, line in enumerate(wrap(text, _CELLS - indent)):
                scene, box = self.take(_ROW)
                scene.write("" if number else label, box.left, box.top, "se", colour)
                scene.write(line, box.left + indent * CELL_WIDTH, box.top, "se", colour)

    def columns(self, texts: Iterable[str], colour: Colour = Colour.WHITE) -> None:
        scene, box = self.take(_ROW)
        for number, text in enumerate(texts, start=1):
            scene.write(text, box.left + number * _COLUMN, box.top, "sw", colour)

    def table(self, table: Table) -> None:
        first, *others = table.columns
        per_part, most = int(_BODY.width // _COLUMN) - 1, table.listed or MOST_ROWS
        self.section(table.title, 6 * _ROW)
        if len(table) > most:
            self.rows([("", only_the_first(most, len(table)))], Colour.RED)
        for start in range(0, max(len(others), 1), per_part):
            part = [first, *others[start : start + per_part]]
            if start:
                self.section(table.title, 6 * _ROW)
            columns = (column_text(table.columns[quantity][:most]) for quantity in part)
            for number, row in enumerate(zip(*columns, strict=True)):
                if turned := self.keep(_ROW):
                    self.section(table.title)
                if turned or not number:
                    for texts in header_rows(part, self.lang):
                        self.columns(texts, Colour.CYAN)
                self.columns(row)


def sheet_scenes(solved: Solved, lang: Lang) -> Iterator[Scene]:
    sheets, result = _Sheets(lang), solved.result
    sheets.section(INPUT)
    model = type(solved.case)
    given = input_rows(model, with_defaults(model, solved.case.to_draft()))
    sheets.rows(given[:MOST_ROWS])
    if len(given) > MOST_ROWS:
        rest = Text("ほか {n:,} 行はケースファイルを参照", "and {n:,} more, as in the case file")
        sheets.rows([("", rest.format(n=len(given) - MOST_ROWS))], Colour.RED)
    sheets.section(METHOD)
    sheets.rows(("", words) for words in solved.method)
    sheets.section(RESULTS)
    values = [value.in_shown_units() for value in result.values]
    sheets.rows((v.quantity.label, v.shown + Text(" ", " ") + v.unit) for v in values)
    sheets.section(Text("警告", "Warnings"), _ROW)
    sheets.rows((("", warning) for warning in result.shown_warnings), Colour.RED)
    sheets.rows([("", Text("なし", "None"))] * (not result.warnings))
    for page in result.pages:
        sheets.section(page.shown_title, _FIGURE)
        draw_panel(*sheets.take(_FIGURE), page.body)
    for table in result.tables:
        sheets.table(table.in_shown_units())
    limits = Text("復元版。設計規格ではありません", "A reconstruction; not a design code")
    for number, scene in enumerate(sheets.scenes, start=1):
        scene.write(shorten(heading(solved, lang), _CELLS), _BODY.left, 60, "se", Colour.WHITE)
        scene.line([(_BODY.left, 82), (_BODY.right, 82)], Colour.WHITE)
        scene.write(f"HIPET-86 {VERSION}   " + limits, _BODY.left, 1252, "se", Colour.WHITE)
        scene.write(f"{number}/{len(sheets.scenes)}", _BODY.right, 1252, "sw", Colour.WHITE)
        report_progress(number / len(sheets.scenes))
        yield scene.finish()


def pdf_bytes(solved: Solved, lang: Lang) -> bytes:
    stream, about = io.BytesIO(), {"Title": heading(solved, lang), "Creator": f"HIPET-86 {VERSION}"}
    with print_style(_DOT), PdfPages(stream, metadata=about) as pdf:
        for scene in sheet_scenes(solved, lang):
            pdf.savefig(figure_of(scene, _DOT))
    return stream.getvalue()
