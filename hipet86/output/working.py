"""The working on paper: as pages after a result's own, and as plain text."""

from collections.abc import Iterator
from dataclasses import replace

from hipet86.core.text import Lang, Text, cells, pad, say, wrap
from hipet86.core.units import current_system
from hipet86.drawing.page import AsCalculated, Grid, Notes, Page, Panel, Stack
from hipet86.forms.working import WORKING, WorkedStep, Working, not_shown, remark
from hipet86.output.basic.listing import listing_lines
from hipet86.programs.menu import Solved

MOST_STEPS = 120  # on paper; a longer working loses its middle, and says so


def working_of(solved: Solved) -> Working:
    if solved.result.working is None:
        raise not_shown(Text("論文のプログラムだけです", "only the paper's programs have one"))
    return solved.result.working()


def step_page(step: WorkedStep) -> Page:
    """Its sums only add up in the units of the calculation, so it keeps those."""
    page = step.page()
    note = remark(Text("単位は N、mm、MPa です", "The working is in N, mm and MPa"))
    return Page(page.title, AsCalculated([page.body, *[note] * (current_system() != "si")]))


def step_listing(solved: Solved, step: WorkedStep) -> list[list[str]]:
    """The runs of lines of BASIC that do a step; none if the listings leave it out."""
    program = "life" if solved.entry.name == "growth_law" else solved.entry.name
    return [listing_lines(program, name) for name in step.sections]


def with_working(solved: Solved) -> Solved:
    """The same result, with the steps of its working after its pages."""
    steps, result = working_of(solved), solved.result

    def numbered(index: int) -> Page:
        page = step_page(steps[index])
        return Page(WORKING + f" {index + 1}/{len(steps)}: " + page.title, page.body)

    if len(steps) <= MOST_STEPS:
        pages = [numbered(index) for index in range(len(steps))]
    else:
        half = MOST_STEPS // 2
        gap = Text(
            "手順 {first}〜{last} は省略しました。画面ではすべて見られます。",
            "Steps {first} to {last} are left out. The screen shows them all.",
        ).format(first=half + 1, last=len(steps) - half)
        ends = map(numbered, range(len(steps) - half, len(steps)))
        pages = [*map(numbered, range(half)), Page(WORKING, Notes([gap])), *ends]
    longer = replace(result, draw=lambda: [*result.pages, *pages])
    return replace(solved, result=longer, worked=pages)


def panel_lines(panel: Panel, lang: Lang, width: int) -> Iterator[str]:
    """The words and numbers of a step, without its picture."""
    match panel:
        case Stack():
            for part in panel.panels:
                yield from panel_lines(part, lang, width)
        case Notes():
            for words in panel.lines:
                yield from wrap(say(words, lang), width)
        case Grid():
            rows = [[say(cell, lang) for cell in row] for row in [*panel.header, *panel.rows]]
            widths = [max(map(cells, column)) for column in zip(*rows, strict=True)]
            gap = "  " if sum(widths) + 2 * len(widths) <= width else " "
            sides = panel.align.ljust(len(widths), panel.align[-1])
            for row in rows:
                padded = zip(row, widths, sides, strict=False)
                yield gap.join(pad(text, w, right=side == "r") for text, w, side in padded).rstrip()
