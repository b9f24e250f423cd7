"""Choosing the system of units, from the set-up screen."""

from functools import partial

from hipet86.core.text import Text, Words, join
from hipet86.core.units import SYSTEMS, System, showing, shown_unit
from hipet86.drawing.scene import Colour
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.machine.display import COLUMNS, Machine, cell_box
from hipet86.screen.widgets.chooser import Choice, Chooser

UNITS = Text("単位系", "Units")
NAMES: dict[System, Words] = {
    "si": "SI",
    "kgf": Text("重力単位系", "kgf and mm"),
    "us": Text("ヤード・ポンド法", "US customary"),
}
_SAMPLES = ("mm", "N", "N·mm", "MPa", "MPa√m", "°C")
_NOTES = (
    Text(
        "画面、図面、計算書の単位と、単位なしで打った数値の意味を決めます。",
        "This sets what screens, sheets and reports show, and what a bare number means.",
    ),
    Text(
        "どの単位系でも 3.6 m、12 kgf/mm2、1/4 in、3*1200 のように打てます。",
        "In any system you may type 3.6 m, 12 kgf/mm2, 1/4 in or 3*1200.",
    ),
    Text(
        "ケースファイル、CSV、JSON はいつも N、mm、MPa です。",
        "Case files, CSV and JSON are always in N, mm and MPa.",
    ),
)


class UnitsView(Chooser):
    title = Text("設定: ", "Set-up: ") + UNITS

    def __init__(self, desk: Desk) -> None:
        self.desk = desk
        choices = [
            Choice(str(number), NAMES[system], partial(self._choose, system))
            for number, system in enumerate(SYSTEMS, start=1)
        ]
        super().__init__(desk, choices, SYSTEMS.index(desk.units))

    def _choose(self, system: System) -> None:
        self.desk.close()
        self.desk.choose_units(system)

    def help(self) -> list[Words]:
        return list(_NOTES)

    def draw(self, machine: Machine) -> None:
        machine.frame(cell_box(2, 2, COLUMNS - 4, 9).inset(0, 8), Colour.CYAN)
        for index, system in enumerate(SYSTEMS):
            self.draw_choice(machine, index, 4 + 2 * index, 4, 22)
            with showing(system):
                machine.put(4 + 2 * index, 28, join(", ", map(shown_unit, _SAMPLES)), Colour.CYAN)
        for row, note in enumerate(_NOTES, start=12):
            machine.put(row, 1, note, Colour.GREEN)
