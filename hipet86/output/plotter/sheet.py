"""Pages as plotter sheets: a framed drawing with a title block, in pen strokes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from typing import TypeAlias, overload

import numpy as np

from hipet86.core.errors import WARNING, WARNINGS
from hipet86.core.progress import report_progress
from hipet86.core.text import LANGUAGES, Lang, Text, Words, cells, say, shorten, wrap
from hipet86.drawing.fonts import lettering
from hipet86.drawing.layout import draw_panel
from hipet86.drawing.page import Notes, Page, Stack
from hipet86.drawing.scene import CELL_WIDTH, Box, Colour, Scene
from hipet86.output.plotter.target import Target
from hipet86.programs.menu import Solved
from hipet86_plotter import hpgl
from hipet86_plotter.ordering import ordered
from hipet86_plotter.strokes import Stroke, dashes
from hipet86_plotter.svg import sheet_svg
from hipet86_plotter.virtual import interpret

SHEET = Box(0, 0, 880, 608)  # dots; on A4 a kanji is then about 4 mm high
_TITLE_BLOCK = 28
_WARNING_ROWS = 5
_MARGIN = 2.0  # mm inside the plotter's limits

Sheets: TypeAlias = Sequence[Sequence[Stroke]]


class LazySheets(Sequence[Sequence[Stroke]]):
    """Each sheet is made when it is first asked for, since ordering one can take a second."""

    def __init__(self, count: int, make: Callable[[int], Sequence[Stroke]]) -> None:
        self._indices, self._make = range(count), cache(make)

    def __len__(self) -> int:
        return len(self._indices)

    @overload
    def __getitem__(self, index: int) -> Sequence[Stroke]: ...
    @overload
    def __getitem__(self, index: slice) -> Sheets: ...
    def __getitem__(self, index: int | slice) -> Sequence[Stroke] | Sheets:
        if isinstance(index, slice):
            return [self._make(n) for n in self._indices[index]]
        return self._make(self._indices[index])

    def __iter__(self) -> Iterator[Sequence[Stroke]]:
        for index in self._indices:
            report_progress(index / len(self))
            yield self._make(index)


def warned_pages(solved: Solved) -> list[Page]:
    """A page that leaves the program takes the result's warnings with it.

    Those that would crowd the drawing get a last page of their own, to which the others point.
    """
    pages, warnings = solved.result.pages, solved.result.shown_warnings
    if not warnings:
        return list(pages)
    notes, last = Notes([WARNING + warning for warning in warnings], Colour.RED), []
    rows = (sum(len(wrap(say(n, lang), 100)) for n in notes.lines) for lang in LANGUAGES)
    if max(rows) > _WARNING_ROWS:
        last = [Page(WARNINGS, notes)]
        pointer = Text("{n} 件あります。最後の図面を見てください", "{n} in all; see the last sheet")
        notes = Notes([WARNING + pointer.format(n=len(warnings))], Colour.RED)
    return [*(Page(page.title, Stack([page.body, notes])) for page in pages), *last]


def sheet_scenes(
    solved: Solved, lang: Lang, pens: Mapping[Colour, int] | None = None
) -> Iterator[Scene]:
    pages = warned_pages(solved)
    return (page_scene(solved, pages, index, lang, pens) for index in range(len(pages)))


def page_scene(
    solved: Solved, pages: Sequence[Page], index: int, lang: Lang, pens: Mapping[Colour, int] | None
) -> Scene:
    block = [say(solved.entry.title, lang), solved.case.title, f"{index + 1}/{len(pages)}"]
    return sheet_scene(pages[index], block, lang, pens)


def sheet_scene(
    page: Page, block: list[str], lang: Lang, pens: Mapping[Colour, int] | None = None
) -> Scene:
    """`block` holds the title block's program, free title and sheet number."""
    scene = Scene(SHEET, lang, on_paper=True, pens=pens or {})
    draw_panel(scene, Box(20, 34, SHEET.right - 20, SHEET.bottom - _TITLE_BLOCK - 12), page.body)
    return framed(scene, page.shown_title, block)


def framed(scene: Scene, title: Words, block: list[str]) -> Scene:
    """Finishes the scene with a border, its title at the top and the title block."""
    sheet = scene.bounds
    rule = sheet.bottom - _TITLE_BLOCK
    scene.line(sheet.outline, Colour.WHITE)
    scene.line([(sheet.left, rule), (sheet.right, rule)], Colour.WHITE)
    title = shorten(scene.say(title), int(sheet.width // CELL_WIDTH) - 2)
    scene.write(title, sheet.width / 2, 8, "s", Colour.WHITE)
    program, free, number = map(scene.say, block)
    widths = [cells(text) + 2 for text in ("HIPET-86", program, "", number)]
    widths[2] = int(sheet.width // CELL_WIDTH) - sum(widths) + 2
    x = sheet.left
    for text, width in zip(("HIPET-86", program, free, number), widths, strict=True):
        if x > sheet.left:
            scene.line([(x, rule), (x, sheet.bottom)], Colour.WHITE)
        middle = rule + _TITLE_BLOCK / 2
        scene.write(shorten(text, width - 2), x + CELL_WIDTH, middle, "e", Colour.WHITE)
        x += width * CELL_WIDTH
    return scene.finish()


def pen_strokes(scene: Scene, target: Target) -> list[Stroke]:
    """The scene at the largest size that the plotter can reach, in the middle of its bed."""
    (width, height), pens, size = target.bed.size, target.pens, scene.bounds
    scale = min((width - 2 * _MARGIN) / size.width, (height - 2 * _MARGIN) / size.height)
    flip = np.array([scale, -scale])
    corner = np.array([width - size.width * scale, height + size.height * scale]) / 2
    lines = [(line, s.colour) for s in scene.strokes for line in dashes(s.points, s.dash.value)]
    lines += [(line, label.colour) for label in scene.labels for line in lettering(label)]
    return [Stroke(line * flip + corner, pens[colour]) for line, colour in lines]


def case_sheets(solved: Solved, lang: Lang, target: Target, quick: bool = False) -> Sheets:
    """Ready to plot. `quick` is for a picture, where the pen's travel does not show."""
    pages = warned_pages(solved)

    def make(index: int) -> list[Stroke]:
        scene = page_scene(solved, pages, index, lang, target.pens)
        return ordered(pen_strokes(scene, target), quick)

    return LazySheets(len(pages), make)


def hpgl_bytes(strokes: Sequence[Stroke], target: Target) -> bytes:
    return hpgl.encode(strokes, target.bed, target.speed)


def as_plotted(data: bytes, target: Target) -> list[Stroke]:
    """What the virtual plotter draws from the bytes of one sheet."""
    return [stroke for sheet in interpret(data, target.bed).sheets for stroke in sheet]


def svg_bytes(strokes: Sequence[Stroke], target: Target) -> bytes:
    drawn = as_plotted(hpgl_bytes(strokes, target), target)
    return sheet_svg(drawn, target.bed, target.inks).encode()


SHEET_FORMATS = {".hpgl": hpgl_bytes, ".plt": hpgl_bytes, ".svg": svg_bytes}
