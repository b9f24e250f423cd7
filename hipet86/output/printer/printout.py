"""The report as printed pages: lines of text and pictures, 640 screen dots wide."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import Mask
from hipet86.core.text import Lang, Text, cells, pad, say, shorten
from hipet86.drawing.fonts import text_dots
from hipet86.drawing.layout import draw_panel
from hipet86.drawing.page import Page
from hipet86.drawing.raster import Bitmap, rasterise
from hipet86.drawing.scene import Box, Colour, Scene
from hipet86.output.text import WIDTH, Passage, heading, report_passages
from hipet86.programs.menu import Solved

DOTS_ACROSS, LINE = 640, 18  # in screen dots
MOST_PAGES = 500
_KEPT_WITH_HEADING = 4  # lines


class Head(NamedTuple):
    pins: int
    scale: int  # printer dots to a screen dot
    lines: int  # on ten inches of paper, which A4 and letter both have

    @property
    def figure_lines(self) -> int:
        """Two go on a page, under its heading."""
        return self.lines // 2 - 1


HEADS = {24: Head(24, 2, 50), 9: Head(9, 1, 40)}
Block: TypeAlias = str | Mask  # a line of text, or a picture in printer dots
Printout: TypeAlias = Sequence[Sequence[Block]]  # by page


def enlarged(dots: Mask, head: Head) -> Mask:
    return dots.repeat(head.scale, axis=0).repeat(head.scale, axis=1)


def dotted(block: Block, head: Head) -> Mask:
    """At the full width of the page."""
    if not isinstance(block, str):
        return block
    dots, text = np.zeros((LINE, DOTS_ACROSS), bool), text_dots(block)
    dots[: text.shape[0], : text.shape[1]] = text
    return enlarged(dots, head)


def typeset(line: str) -> Mask:
    """Our font at the size and pitch of a 24-pin printer's own: 24 dots high, ten to the inch."""
    dots, x = np.zeros((2 * LINE, 18 * cells(line)), bool), 0
    for char in line:
        glyph = text_dots(char).repeat(3, axis=0).repeat(3, axis=1)[::2, ::2]
        dots[: len(glyph), x + 3 * cells(char) :][:, : glyph.shape[1]] = glyph
        x += 18 * cells(char)
    return dots


def report_pages(solved: Solved, lang: Lang, head: Head) -> Printout:
    room = head.lines - 2
    if sum(len(next(iter(t.columns.values()))) for t in solved.result.tables) > MOST_PAGES * room:
        problem = Text(
            "{n} ページを超えるので印刷しません。表を減らすか、CSV に出力してください",
            "it would take over {n} pages; ask for a shorter table, or export it as CSV",
        )
        raise InputError(problem.format(n=MOST_PAGES))
    figures = [_figure(page, lang, head) for page in solved.result.pages]
    pages = _paginated(report_passages(solved, lang), figures, room, head.figure_lines)
    counter = Text("{n}/{count} 頁", "Page {n}/{count}")
    numbered: list[list[Block]] = []
    for n, blocks in enumerate(pages, start=1):
        number = say(counter.format(n=n, count=len(pages)), lang)
        width = WIDTH - cells(number)
        numbered.append(
            [pad(shorten(heading(solved, lang), width - 2), width) + number, "", *blocks]
        )
    return numbered


def hard_copy(screen: Bitmap, head: Head) -> Printout:
    """Every lit dot prints, but the blue of grids only thinly."""
    rows, columns = np.indices(screen.shape)
    return [[enlarged((screen > Colour.BLUE) | (screen > 0) & ((rows + columns) % 3 == 0), head)]]


def _paginated(
    passages: Iterable[Passage], figures: Iterable[Mask], room: int, figure_lines: int
) -> list[list[Block]]:
    pages: list[list[Block]] = [[]]
    for above, lines in passages:
        while True:
            used = len(pages[-1])
            start = [""] * (used > 0) + above
            free = room - used - len(start)
            if free >= min(len(lines), _KEPT_WITH_HEADING):
                pages[-1] += [*start, *lines[:free]]
                if not (lines := lines[free:]):
                    break
            pages.append([])
    pages[-1].append("")
    used = len(pages[-1])
    if used > room:
        pages[-1].pop()
    for figure in figures:
        if used + figure_lines > room:
            pages.append([])
            used = 0
        pages[-1].append(figure)
        used += figure_lines
    return pages


def figure_scene(page: Page, lang: Lang, head: Head) -> Scene:
    bounds = Box(0, 0, DOTS_ACROSS, head.figure_lines * LINE)
    scene = Scene(bounds, lang, on_paper=True, pens=dict.fromkeys(Colour, 1))
    scene.write(
        shorten(f"[{scene.say(page.shown_title)}]", WIDTH), bounds.right / 2, 0, "s", Colour.WHITE
    )
    draw_panel(scene, Box(4, LINE, bounds.right - 4, bounds.bottom - 10), page.body)
    return scene.finish()


def _figure(page: Page, lang: Lang, head: Head) -> Mask:
    bitmap = np.zeros((head.figure_lines * LINE * head.scale, DOTS_ACROSS * head.scale), np.uint8)
    rasterise(figure_scene(page, lang, head), bitmap, head.scale)
    return bitmap > 0
