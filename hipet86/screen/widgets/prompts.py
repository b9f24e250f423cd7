"""Questions on the prompt row, and pages of text to read."""

from collections.abc import Callable, Sequence
from functools import cache, partial

from hipet86.core.errors import InputError
from hipet86.core.numbers import half_width
from hipet86.core.text import Lang, Text, Words
from hipet86.core.units import current_system
from hipet86.drawing.scene import Colour
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine, cell_box
from hipet86.screen.machine.events import Event, Key
from hipet86.screen.widgets.editor import Editor
from hipet86.screen.widgets.view import Action, Screen, View

_ANSWERS = {
    "y": True,
    "yes": True,
    "はい": True,
    "n": False,
    "no": False,
    "いいえ": False,
    "ん": False,
}


def yes_or_no(text: str) -> bool:
    answer = _ANSWERS.get(half_width(text).lower())
    if answer is None:
        raise InputError(Text("Y か N を入力してください", "Enter Y or N"))
    return answer


class Ask(View):
    """One line of input. `accept` may raise InputError, and the question then stays."""

    overlay = True
    editor: Editor

    def __init__(
        self, screen: Screen, prompt: Words, accept: Callable[[str], None], offer: str = ""
    ) -> None:
        super().__init__(screen)
        self.prompt, self.editor, self._accept = prompt, Editor(offer), accept

    def handle(self, event: Event) -> None:
        if event is Key.ESC:
            self.screen.close()
        elif event is Key.ENTER:
            self.screen.close()
            try:
                self._accept(self.editor.text.strip())
            except InputError:
                self.editor = Editor(self.editor.text)
                self.screen.open(self)
                raise
        else:
            self.editor.handle(event)


class YesNo(Ask):
    def __init__(
        self,
        screen: Screen,
        question: Text,
        on_yes: Action,
        offer: str = "N",
        on_no: Action | None = None,
    ) -> None:
        super().__init__(screen, question + " (Y/N) ?", self._answer, offer)
        self._on_yes, self._on_no = on_yes, on_no

    def _answer(self, text: str) -> None:
        if yes_or_no(text):
            self._on_yes()
        elif self._on_no:
            self._on_no()

    def draw(self, machine: Machine) -> None:
        for column, answer, label in (
            (64, "Y", Text("Y:はい", "Y:Yes")),
            (71, "N", Text("N:いいえ", "N:No")),
        ):
            box = cell_box(PROMPT_ROW - 1, column, 9 if answer == "N" else 7)
            machine.cover(box)
            machine.put(PROMPT_ROW - 1, column, label, Colour.GREEN, reverse=True)
            machine.on_click(box, partial(self._click, answer))

    def _click(self, answer: str) -> None:
        self.editor = Editor(answer)
        self.handle(Key.ENTER)


class Scroller:
    """Lines of text in a band of rows."""

    def __init__(self, lines: Callable[[Lang], Sequence[str]], first_row: int, rows: int) -> None:
        self._lines = cache(lambda lang, system: lines(lang))
        self._first_row, self._rows, self._top = first_row, rows, 0

    def handle(self, event: Event) -> bool:
        moves = {Key.UP: -1, Key.DOWN: 1, Key.PAGE_UP: -self._rows, Key.PAGE_DOWN: self._rows}
        moves |= {Key.HOME: -(10**9), Key.END: 10**9}
        if isinstance(event, Key) and event in moves:
            self._top += moves[event]
            return True
        return False

    def draw(self, machine: Machine) -> None:
        lines = self._lines(machine.lang, current_system())
        self._top = max(min(self._top, len(lines) - self._rows), 0)
        for row, line in enumerate(lines[self._top : self._top + self._rows], self._first_row):
            machine.put(row, 0, line, Colour.CYAN if line.startswith("==") else Colour.WHITE)
        if len(lines) > self._rows:
            thumb = self._top * (self._rows - 1) // (len(lines) - self._rows)
            track = cell_box(self._first_row, COLUMNS - 1, 1, self._rows).inset(1, 0)
            machine.frame(track, Colour.BLUE)
            machine.cover(
                cell_box(self._first_row + thumb, COLUMNS - 1, 1).inset(1, 0), Colour.CYAN
            )


class Reader(View):
    prompt = Text("↑↓ PageUp PageDown:送り  Esc:戻る", "↑↓ PageUp PageDown: scroll   Esc: back")

    def __init__(
        self, screen: Screen, title: Words, lines: Callable[[Lang], Sequence[str]]
    ) -> None:
        super().__init__(screen)
        self.title = title
        self._scroller = Scroller(lines, 1, PROMPT_ROW - 1)

    def draw(self, machine: Machine) -> None:
        self._scroller.draw(machine)
        machine.on_click(cell_box(PROMPT_ROW, 0, COLUMNS), self.screen.close)

    def handle(self, event: Event) -> None:
        if not self._scroller.handle(event) and event in (Key.ESC, Key.ENTER):
            self.screen.close()
