"""The working behind a result, a step at a time, with the BASIC that does each."""

from functools import lru_cache, partial

from hipet86.core.errors import InputError
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Page
from hipet86.drawing.scene import Box
from hipet86.forms.working import WORKING
from hipet86.output.working import step_listing, step_page, with_working, working_of
from hipet86.programs.menu import Solved
from hipet86.screen.dialogs import file_dialogs, printing
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.machine.display import Machine
from hipet86.screen.machine.events import Event, Key, letter_of
from hipet86.screen.machine.figure import Figure
from hipet86.screen.widgets.prompts import Reader
from hipet86.screen.widgets.view import Tab, View

_PAGE = Box(4, 19, 636, 364)
_MOVES = {Key.ENTER: 1, Key.DOWN: 1, Key.RIGHT: 1, Key.UP: -1, Key.LEFT: -1}
_MOVES |= {Key.PAGE_DOWN: 10, Key.PAGE_UP: -10, Key.END: 10**9, Key.HOME: -(10**9)}
_ACROSS = 79  # cells, beside the scroll bar
_LISTING = Text("BASIC リスト(復元)", "BASIC listing (a reconstruction)")
_HELP = Text(
    "↑↓ と Enter で 1 手順、PageUp と PageDown で 10 手順、Home と End で両端へ動きます。"
    "L: この手順を行う BASIC の行。P: 計算過程をつけた計算書の印刷。E: 同じものをファイルに出力。",
    "↑↓ and Enter move one step, PageUp and PageDown ten, Home and End to either end. "
    "L: the lines of BASIC that do this step. P: print the report with its working. "
    "E: export the same.",
)


def show_working(desk: Desk, solved: Solved) -> None:
    desk.open(WorkingView(desk, solved))


class WorkingView(View):
    def __init__(self, desk: Desk, solved: Solved) -> None:
        super().__init__(desk)
        self.desk, self.solved, self.steps, self.index = desk, solved, working_of(solved), 0
        self._drawn = lru_cache(maxsize=8)(self._page_and_figure)
        self._move(0)

    def _page_and_figure(self, index: int) -> tuple[Page, Figure]:
        page = step_page(self.steps[index])
        return page, Figure([(_PAGE, page.body)])

    def _move(self, by: int) -> None:
        self.index = min(max(self.index + by, 0), len(self.steps) - 1)
        self.title = WORKING + ": " + self._drawn(self.index)[0].title
        self.prompt = Text("手順 {n}/{count} (↑↓)  Esc:戻る", "Step {n}/{count} (↑↓)  Esc: back")
        self.prompt = self.prompt.format(n=self.index + 1, count=len(self.steps))

    def _list(self) -> None:
        parts = step_listing(self.solved, self.steps[self.index])
        if not parts:
            raise InputError(Text("この手順は BASIC にはありません", "No BASIC does this step"))
        shown = []
        for lines in parts:
            shown.append(f"LIST {lines[0].split()[0]}-{lines[-1].split()[0]}")
            shown += [row[i : i + _ACROSS] for row in lines for i in range(0, len(row), _ACROSS)]
            shown.append("Ok")
        self.screen.open(Reader(self.screen, _LISTING, lambda _: shown))

    def _print(self) -> None:
        with self.desk.working():
            worked = with_working(self.solved)
        printing.print_report(self.desk, worked)

    def _export(self) -> None:
        with self.desk.working():
            worked = with_working(self.solved)
        file_dialogs.export_solved(self.desk, worked, ".pdf")

    def tabs(self) -> list[Tab]:
        return [
            Tab("↓", Text("次", "Next"), partial(self._move, 1)),
            Tab("L", "LIST", self._list),
            Tab("P", Text("印刷", "Print"), self._print),
            Tab("E", Text("出力", "Export"), self._export),
        ]

    def handle(self, event: Event) -> None:
        if event is Key.ESC:
            self.screen.close()
        elif isinstance(event, Key) and event in _MOVES:
            self._move(_MOVES[event])
        elif tab := next((tab for tab in self.tabs() if tab.key == letter_of(event)), None):
            tab.action()

    def help(self) -> list[Words]:
        return [_HELP]

    def draw(self, machine: Machine) -> None:
        self._drawn(self.index)[1].draw(machine)
