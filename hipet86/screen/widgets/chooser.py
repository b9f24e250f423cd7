"""Numbered choices: type a number and Enter, or use the arrows, or click."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from hipet86.core.errors import InputError
from hipet86.core.numbers import half_width
from hipet86.core.text import Text, Words, pad, shorten
from hipet86.drawing.scene import Box, Colour
from hipet86.screen.machine.display import COLUMNS, Machine, cell_box
from hipet86.screen.machine.events import Event, Key
from hipet86.screen.widgets.editor import Editor
from hipet86.screen.widgets.view import Action, Screen, View

NUMBER_PLEASE = Text("番号を入力してください ?", "Enter a number ?")


class Choice(NamedTuple):
    key: str  # what to type for it
    label: Words
    action: Action


class Chooser(View):
    prompt: Words = NUMBER_PLEASE
    editor: Editor
    per_row = 1  # of choices, for the up and down keys

    def __init__(
        self,
        screen: Screen,
        choices: Sequence[Choice],
        selected: int = 0,
        back: Action | None = None,
    ) -> None:
        """Esc does `back`, or else closes the view."""
        super().__init__(screen)
        self.choices, self.selected = choices, selected
        self.editor, self._back = Editor(), back or screen.close

    def typed_other(self, text: str) -> None:
        """Enter was pressed on text that is no choice's key."""
        problem = Text("{text} という番号はありません", "There is no choice {text}")
        raise InputError(problem.format(text=shorten(text, 20)))

    def index_of(self, text: str) -> int | None:
        key = half_width(text).upper()
        return next((i for i, choice in enumerate(self.choices) if key and choice.key == key), None)

    def handle(self, event: Event) -> None:
        moves = {Key.UP: -self.per_row, Key.DOWN: self.per_row, Key.TAB: 1}
        moves |= {Key.PAGE_UP: -10, Key.PAGE_DOWN: 10}
        if not self.editor.text:
            moves |= {Key.LEFT: -1, Key.RIGHT: 1}
        if event is Key.ESC:
            self._back()
        elif event is Key.ENTER:
            self._enter(self.editor.text.strip())
        elif isinstance(event, Key) and event in moves:
            self.selected = min(max(self.selected + moves[event], 0), len(self.choices) - 1)
            self.editor = Editor()
        elif self.editor.handle(event) and (index := self.index_of(self.editor.text)) is not None:
            self.selected = index

    def _enter(self, text: str) -> None:
        index = self.index_of(text) if text else self.selected
        if index is not None:
            self.pick(index)
            return
        self.editor = Editor(text)
        self.typed_other(text)
        self.editor = Editor()

    def pick(self, index: int) -> None:
        self.selected, self.editor = index, Editor()
        self.choices[index].action()

    def clickable(self, machine: Machine, index: int, box: Box) -> None:
        machine.on_click(box, partial(self.pick, index))

    def draw_choice(self, machine: Machine, index: int, row: int, column: int, width: int) -> None:
        choice, chosen = self.choices[index], index == self.selected
        at = machine.put(row, column, choice.key.rjust(3) + " ", Colour.YELLOW)
        room = column + width - at
        machine.put(row, at, pad(shorten(machine.say(choice.label), room), room), reverse=chosen)
        self.clickable(machine, index, cell_box(row, column, width))

    def draw_list(self, machine: Machine, first_row: int, rows: int, left: int = 0) -> None:
        """The choices one to a row, scrolled so that the selected one shows."""
        first = min(max(self.selected - rows // 2, 0), max(len(self.choices) - rows, 0))
        shown = range(first, min(first + rows, len(self.choices)))
        for index in shown:
            self.draw_choice(machine, index, first_row + index - first, left, COLUMNS - 2 - left)
        if first:
            machine.put(first_row, COLUMNS - 2, "▲", Colour.CYAN)
        if shown.stop < len(self.choices):
            machine.put(first_row + rows - 1, COLUMNS - 2, "▼", Colour.CYAN)


class ListChooser(Chooser, ABC):
    """The first `count` choices are entries that D and a number, or the Delete key, remove."""

    count: int

    @abstractmethod
    def delete(self, index: int) -> None: ...

    def handle(self, event: Event) -> None:
        if event is Key.DELETE and not self.editor.text and self.selected < self.count:
            self.delete(self.selected)
        else:
            super().handle(event)

    def typed_other(self, text: str) -> None:
        command = half_width(text).upper()
        index = self.index_of(command[1:]) if command.startswith("D") else None
        if index is not None and index < self.count:
            self.delete(index)
        else:
            self.typed_entry(text)

    def typed_entry(self, text: str) -> None:
        """Enter was pressed on text that is neither a choice's key nor a deletion."""
        super().typed_other(text)
