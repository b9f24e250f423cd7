"""A long list of named things: typing narrows it, and the selected one is drawn beside it."""

from functools import partial

from hipet86.core.errors import InputError
from hipet86.core.text import Text, Words, shorten
from hipet86.core.units import show_number, shown_unit
from hipet86.drawing.scene import Colour
from hipet86.forms.fields import value_at
from hipet86.forms.steps import Catalogue
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine, cell_box
from hipet86.screen.machine.events import Event, Key
from hipet86.screen.machine.figure import Figure
from hipet86.screen.widgets.editor import Editor
from hipet86.screen.widgets.step import Steps
from hipet86.screen.widgets.view import Screen, View

_FIRST_ROW = 3
_ROWS = PROMPT_ROW - _FIRST_ROW - 1
_NAME_WIDTH = 19
_WIDTHS = (6, 6, 8, 9, 9)
_WIDTH = _NAME_WIDTH + sum(_WIDTHS)
_PICTURE = cell_box(_FIRST_ROW, _WIDTH + 1, COLUMNS - _WIDTH - 1, _ROWS).inset(2, 8)
_MOVES = {Key.UP: -1, Key.DOWN: 1, Key.TAB: 1, Key.PAGE_UP: -_ROWS, Key.PAGE_DOWN: _ROWS}


class CatalogueView(View):
    prompt = Text("名前の一部で検索、↑↓ と Enter で選択 ?", "Type to search; ↑↓ and Enter pick ?")
    editor: Editor

    def __init__(self, screen: Screen, flow: Steps, catalogue: Catalogue) -> None:
        super().__init__(screen)
        self.title, self._flow, self._catalogue = catalogue.title, flow, catalogue
        self.editor = Editor()
        self._current = str(value_at(flow.work.draft, catalogue.path))
        self._search()

    def _search(self) -> None:
        """A whole name is selected, if one is typed; else the case's own, while it is listed."""
        entries, plain = self._catalogue.entries, self._catalogue.plain
        typed = plain(self.editor.text)
        self.names = [n for n, e in entries.items() if any(typed in s for s in e.spellings)]
        exact = (
            index
            for wanted in (typed, plain(self._current))
            for index, name in enumerate(self.names)
            if wanted in entries[name].spellings
        )
        self._select(next(exact, 0))

    def _select(self, index: int) -> None:
        self.selected = max(min(index, len(self.names) - 1), 0)
        shown = self.names[self.selected : self.selected + 1]
        self._figure = Figure([(_PICTURE, self._catalogue.picture(name)) for name in shown])

    def _pick(self, index: int) -> None:
        if not self.names:
            problem = Text("{text} を含む名前はありません", "No name contains {text}")
            raise InputError(problem.format(text=shorten(self.editor.text, 20)))
        self._flow.work.change(self._catalogue.path, self.names[index])
        self._flow.forward()

    def handle(self, event: Event) -> None:
        before = self.editor.text
        if event is Key.ESC:
            self._flow.back()
        elif event is Key.ENTER:
            self._pick(self.selected)
        elif isinstance(event, Key) and event in _MOVES:
            self._select(self.selected + _MOVES[event])
        elif self.editor.handle(event) and self.editor.text != before:
            self._search()

    def draw(self, machine: Machine) -> None:
        def line(name: str, cells: list[str]) -> str:
            return name.ljust(_NAME_WIDTH) + "".join(map(str.rjust, cells, _WIDTHS))

        self._figure.draw(machine)
        symbols, units = zip(*self._catalogue.columns, strict=True)
        count = f"{len(self.names)}/{len(self._catalogue.entries)}"
        machine.put(1, 0, line(count, list(symbols)), Colour.CYAN)
        machine.put(2, 0, line("", [str(shown_unit(unit)) for unit in units]), Colour.CYAN)
        first = min(max(self.selected - _ROWS // 2, 0), max(len(self.names) - _ROWS, 0))
        for index, name in enumerate(self.names[first : first + _ROWS], start=first):
            numbers, row = self._catalogue.entries[name].numbers, _FIRST_ROW + index - first
            cells = [show_number(n, unit, 4) for n, unit in zip(numbers, units, strict=True)]
            machine.put(row, 0, line(name, cells), reverse=index == self.selected)
            machine.on_click(cell_box(row, 0, _WIDTH), partial(self._pick, index))

    def help(self) -> list[Words]:
        return [
            Text(
                "名前の一部を入力すると一覧が絞られます。大文字と小文字、空白、ハイフンは区別しません。",
                "Type part of a name to narrow the list. Case, spaces and hyphens do not matter.",
            )
        ]
