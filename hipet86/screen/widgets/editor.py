"""A one-line input field."""

import re

from hipet86.core.errors import InputError
from hipet86.core.text import Text, cells, head, pad, printable
from hipet86.drawing.scene import Colour
from hipet86.screen.machine.display import Machine, cell_box
from hipet86.screen.machine.events import Composing, Event, Key, Pasted, Typed

_LONGEST_PASTE = 10_000  # characters


def _one_line(pasted: str) -> str:
    """A spreadsheet ends even one cell with a line break. Several cells are set apart by commas."""
    if not pasted.strip():
        raise InputError(Text("貼り付ける文字がありません", "There is no text to paste"))
    if len(pasted) > _LONGEST_PASTE:
        problem = Text("{n:,} 文字までです", "At most {n:,} characters can be pasted here")
        raise InputError(problem.format(n=_LONGEST_PASTE))
    parts = pasted.replace("\t", "\n").splitlines()
    parts = [part.strip() for part in parts if part.strip()]
    if len(parts) > 1 and (doubtful := [part for part in parts if re.search(r"\d,\d", part)]):
        problem = Text(
            "{cell} は 1 つの数か 2 つの数か分かりません。コンマなしで貼り付けてください",
            "{cell} could be one number or two; paste the cells without commas in them",
        )
        raise InputError(problem.format(cell=head(printable(doubtful[0]), 20)))
    return ", ".join(parts)


class Editor:
    """It opens with its text on offer: typing replaces that, and an editing key keeps it."""

    def __init__(self, text: str = "") -> None:
        self.text = text
        self.on_offer = True
        self._position = len(text)
        self._composing = ""

    def handle(self, event: Event) -> bool:
        """False if the event is not one for editing."""
        before, after = self.text[: self._position], self.text[self._position :]
        match event:
            case Composing(text):
                self._composing = printable(text)
                return True
            case Pasted(text):
                return self.handle(Typed(_one_line(text)))
            case Typed(text):
                self._composing = ""
                before, after = ("", "") if self.on_offer else (before, after)
                before += printable(text)
            case Key.BACKSPACE:
                before = before[:-1]
            case Key.DELETE:
                before, after = ("", "") if self.on_offer else (before, after[1:])
            case Key.LEFT:
                before, after = before[:-1], before[-1:] + after
            case Key.RIGHT:
                before, after = before + after[:1], after[1:]
            case Key.HOME:
                before, after = "", before + after
            case Key.END:
                before, after = before + after, ""
            case _:
                return False
        self.text, self._position, self.on_offer = before + after, len(before), False
        return True

    def draw(self, machine: Machine, row: int, column: int, width: int) -> None:
        """Long text scrolls so that the cursor stays in view."""
        kept = "" if self.on_offer and self._composing else self.text
        before, after = kept[: self._position], kept[self._position :]
        composing = head(self._composing[::-1], width - 2)[::-1]
        before = head(before[::-1], width - 2 - cells(composing))[::-1]
        at = machine.put(row, column, before, Colour.YELLOW, reverse=self.on_offer)
        at = machine.put(row, at, composing, Colour.CYAN, reverse=True)
        machine.put(row, at, head(after, column + width - at), Colour.YELLOW)
        machine.cursor = cell_box(row, at, cells(pad(after[:1], 1)))
