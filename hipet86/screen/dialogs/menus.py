"""The title screen and the main menu."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby

import numpy as np

from hipet86.core.text import Text
from hipet86.core.version import VERSION
from hipet86.drawing.fonts import text_dots
from hipet86.drawing.raster import stamp
from hipet86.drawing.scene import Colour
from hipet86.programs.menu import MENU, Entry
from hipet86.screen.dialogs import chain
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.dialogs.file_dialogs import FilesView
from hipet86.screen.dialogs.setup import SetupView
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, WIDTH, Machine, cell_box
from hipet86.screen.machine.events import Composing, Event, Key
from hipet86.screen.widgets.chooser import Choice, Chooser
from hipet86.screen.widgets.view import View

_LOGO_SCALE = 6
_GROUP_WIDTH = 37
_MOVING = (Key.UP, Key.DOWN, Key.LEFT, Key.RIGHT, Key.TAB, Key.PAGE_UP, Key.PAGE_DOWN)
_NOT_INSTALLED = Text("要 scikit-fem: ", "Install scikit-fem: ")


class TitleView(View):
    prompt = Text("何かキーを押してください", "Press any key")

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.desk = desk

    def draw(self, machine: Machine) -> None:
        logo = np.kron(text_dots("HIPET-86"), np.ones((_LOGO_SCALE, _LOGO_SCALE), bool))
        logo |= np.roll(logo, _LOGO_SCALE // 2, axis=1)
        left = (WIDTH - logo.shape[1]) // 2
        stamp(machine.graphics, logo, left + 4, 68, Colour.BLUE)
        logo[2::3] = False
        stamp(machine.graphics, logo, left, 64, Colour.CYAN)
        for inset in (0, 3):
            machine.frame(cell_box(2, 4, COLUMNS - 8, 20).inset(inset, inset), Colour.CYAN)
        name = Text(
            "パーソナルユース構造強度設計プログラム", "Stress and Strength Evaluation Program"
        )
        machine.centre(11, name, Colour.YELLOW)
        machine.centre(13, f"Version {VERSION}")
        source = Text(
            "小嶋・笠井・清水・鶴岡 (日立製作所) の論文にもとづく復元です",
            "Reconstructed from the paper by Kojima, Kasai, Shimizu and Tsuruoka",
        )
        machine.centre(17, source, Colour.GREEN)
        machine.centre(
            18, Text("日立製作所の製品ではありません", "Not a Hitachi product"), Colour.GREEN
        )
        machine.on_click(cell_box(0, 0, COLUMNS, PROMPT_ROW + 1), self.desk.main_menu)

    def handle(self, event: Event) -> None:
        if not isinstance(event, Composing):
            self.desk.main_menu()


class MainMenu(Chooser):
    title = Text("メインメニュー", "Main menu")

    def __init__(self, desk: Desk, teaching: Sequence[Choice], course: Choice) -> None:
        listed = [(entry.group, _program(desk, entry)) for entry in MENU]
        listed += [(Text("学習", "Teaching"), choice) for choice in [*teaching, course]]
        self._desk, self._course = desk, len(listed) - 1
        listed += [(Text("その他", "Other"), choice) for choice in _others(desk)]
        self._groups = [group for group, _ in listed]
        super().__init__(desk, [c for _, c in listed], back=lambda: desk.show(TitleView(desk)))

    def handle(self, event: Event) -> None:
        """Keystroke files of format 1 count their arrows on a menu without the course."""
        before = self.selected
        super().handle(event)
        if self._desk.keys_format == 1 and isinstance(event, Key) and event in _MOVING:
            if before < self._course <= self.selected:
                self.selected = min(self.selected + 1, len(self.choices) - 1)
            elif self.selected <= self._course < before:
                self.selected -= 1

    def draw(self, machine: Machine) -> None:
        """Framed groups: the programs on the left, the rest on the right."""
        rows = [1, 1]
        for group, members in groupby(range(len(self.choices)), self._groups.__getitem__):
            indices = list(members)
            side = int(not self.choices[indices[0]].key.isdecimal())
            row, column = rows[side] + 1, (2, COLUMNS - _GROUP_WIDTH - 2)[side]
            box = cell_box(row, column, _GROUP_WIDTH, len(indices) + 2)
            machine.frame(box.inset(0, 8), Colour.CYAN)
            machine.put(row, column + 2, " " + group + " ", Colour.CYAN, reverse=True)
            for offset, index in enumerate(indices, start=1):
                self.draw_choice(machine, index, row + offset, column + 1, _GROUP_WIDTH - 3)
            # The course takes the gap below its group, so that recorded clicks still land.
            rows[side] += len(indices) + 3 - (self._course in indices)

    def help(self) -> list[Text]:
        return [
            Text(
                "番号か文字を入れて Enter を押します。どのプログラムも、Enter を押し続けるだけで"
                "計算例が出ます。初めての方は D のデモをどうぞ。",
                "Type a number or letter, then Enter. In any program, pressing Enter all the way "
                "gives a worked result. If you are new, try the demonstration, D.",
            )
        ]


def _program(desk: Desk, entry: Entry) -> Choice:
    label = entry.title if entry.installed else _NOT_INSTALLED + entry.name
    begin = partial(chain.begin, desk, entry)
    return Choice(str(entry.number), label, partial(desk.guard_unsaved, begin))


def _others(desk: Desk) -> list[Choice]:
    resume = Text("作業中のデータに戻る", "Back to the case in hand")
    return [
        Choice(
            "F", Text("ファイルと例題", "Files and examples"), lambda: desk.open(FilesView(desk))
        ),
        Choice("S", Text("設定", "Set-up"), lambda: desk.open(SetupView(desk))),
        *[Choice("0", resume, partial(chain.edit, desk))] * bool(desk.work),
        Choice("Q", Text("終了", "Quit"), desk.quit),
    ]
