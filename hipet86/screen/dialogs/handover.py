"""The T key on a result: carry its stress range into a new case of a fatigue program."""

from functools import partial

from hipet86.core.text import Text, Words
from hipet86.drawing.scene import Box
from hipet86.programs.menu import Solved, entry_named
from hipet86.screen.dialogs import chain
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.dialogs.workspace import Workspace
from hipet86.screen.machine.display import CELL_HEIGHT, COLUMNS, PROMPT_ROW, Machine
from hipet86.screen.machine.figure import Figure
from hipet86.screen.widgets.chooser import Choice, Chooser
from hipet86.study.handover import TAKERS, handed_over, stress_history

HAND_OVER = Text("疲労", "Fatigue")
_FIRST_ROW = PROMPT_ROW - len(TAKERS) - 1
_ADVICE = {
    "loads": Text(
        "応力の履歴を渡しました。損傷度には S-N 線を設定してください",
        "The stress history is filled in. For damage, set an S-N line",
    ),
    "life": Text(
        "応力をブロックとして渡しました。き裂と進展則はひな形のままです",
        "The blocks are filled in. The crack and the law are still the starter's",
    ),
}


class HandOverView(Chooser):
    title = Text("応力範囲を渡す", "Hand over the stress range")

    def __init__(self, desk: Desk, solved: Solved) -> None:
        self.desk, self._solved = desk, solved
        choices = [
            Choice(str(number), entry_named(name).title, partial(self._hand_to, name))
            for number, name in enumerate(TAKERS, start=1)
        ]
        super().__init__(desk, [*choices, Choice("0", Text("戻る", "Back"), desk.close)])
        table = stress_history(solved.result)
        pages = [page for page in solved.result.pages if table and page.title == table.title]
        box = Box(4, 19, 636, _FIRST_ROW * CELL_HEIGHT - 4)
        self._figure = Figure([(box, page.body) for page in pages[:1]])
        self.title = pages[0].title if pages else self.title

    def _hand_to(self, program: str) -> None:
        draft = handed_over(self._solved, program, self.desk.lang)

        def begin() -> None:
            self.desk.work = Workspace(entry_named(program), draft)
            self.desk.work.forget_file()
            chain.edit(self.desk)
            self.desk.tell(_ADVICE[program])

        self.desk.guard_unsaved(begin)

    def draw(self, machine: Machine) -> None:
        self._figure.draw(machine)
        for index in range(len(self.choices)):
            self.draw_choice(machine, index, _FIRST_ROW + index, 0, COLUMNS // 2)

    def help(self) -> list[Words]:
        return [
            Text(
                "この応力の変動を荷重として、選んだプログラムの新しいケースを始めます。"
                "位置は 詳細 (F12) で変えられます。",
                "Starts a new case of the program chosen, with this stress as its loading. "
                "More (F12), on the result, moves the point.",
            )
        ]
