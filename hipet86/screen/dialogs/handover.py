"""The T key on a result: carry its stress range or S-N curve into a new case."""

from collections.abc import Sequence
from functools import partial

from hipet86.core.text import Text, Words
from hipet86.drawing.page import Page
from hipet86.drawing.scene import CELL_HEIGHT, Box
from hipet86.forms.case import Draft
from hipet86.programs.menu import Solved, entry_named
from hipet86.screen.dialogs import chain
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.dialogs.workspace import Workspace
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine
from hipet86.screen.machine.figure import Figure
from hipet86.screen.widgets.chooser import Choice, Chooser
from hipet86.study.handover import TAKERS, handed_over, stress_history

HAND_OVER = Text("疲労", "Fatigue")
TO_DAMAGE = Text("損傷", "Damage")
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


def _begin(desk: Desk, program: str, draft: Draft, advice: Words) -> None:
    def begin() -> None:
        desk.work = Workspace(entry_named(program), draft)
        desk.work.forget_file()
        chain.edit(desk)
        desk.tell(advice)

    desk.guard_unsaved(begin)


class _UnderPage(Chooser):
    """Choices under the page of what is handed over."""

    def __init__(self, desk: Desk, choices: list[Choice], pages: Sequence[Page]) -> None:
        super().__init__(desk, [*choices, Choice("0", Text("戻る", "Back"), desk.close)])
        box = Box(4, 19, 636, _FIRST_ROW * CELL_HEIGHT - 4)
        self._figure = Figure([(box, page.body) for page in pages[:1]])

    def draw(self, machine: Machine) -> None:
        self._figure.draw(machine)
        for index in range(len(self.choices)):
            self.draw_choice(machine, index, _FIRST_ROW + index, 0, COLUMNS // 2)


class HandOverView(_UnderPage):
    title: Words = Text("応力範囲を渡す", "Hand over the stress range")

    def __init__(self, desk: Desk, solved: Solved) -> None:
        self.desk, self._solved = desk, solved
        choices = [
            Choice(str(number), entry_named(name).title, partial(self._hand_to, name))
            for number, name in enumerate(TAKERS, start=1)
        ]
        table = stress_history(solved.result)
        pages = [page for page in solved.result.pages if table and page.title == table.title]
        super().__init__(desk, choices, pages)
        self.title = pages[0].title if pages else self.title

    def _hand_to(self, program: str) -> None:
        draft = handed_over(self._solved, program, self.desk.lang)
        _begin(self.desk, program, draft, _ADVICE[program])

    def help(self) -> list[Words]:
        return [
            Text(
                "この応力の変動を荷重として、選んだプログラムの新しいケースを始めます。"
                "位置は 詳細 (F12) で変えられます。",
                "Starts a new case of the program chosen, with this stress as its loading. "
                "More (F12), on the result, moves the point.",
            )
        ]


class CurveView(_UnderPage):
    title = Text("S-N 曲線を実働荷重の計数に渡す", "Hand the curve to load history counting")

    def __init__(self, desk: Desk, solved: Solved) -> None:
        self.desk, self._solved = desk, solved
        ranges = Text("試験の応力は範囲", "The tests give ranges")
        amplitudes = Text("試験の応力は振幅", "The tests give amplitudes")
        choices = [
            Choice("1", ranges, partial(self._hand_over, "range")),
            Choice("2", amplitudes, partial(self._hand_over, "amplitude")),
        ]
        super().__init__(desk, choices, solved.result.pages)

    def _hand_over(self, of: str) -> None:
        advice = Text(
            "log N の線を S-N 曲線として渡しました。荷重を MPa で与えてください",
            "The line of log N is filled in as the S-N curve. Give the loading, in MPa",
        )
        _begin(self.desk, "loads", handed_over(self._solved, "loads", of=of), advice)

    def help(self) -> list[Words]:
        return [
            Text(
                "log N = A + B·log S の線で、損傷度を求める新しいケースを始めます。詳細 (F12) で"
                "特性曲線を選ばなければ、半数が先に壊れる平均の線です。",
                "Starts a new case that finds damage on the line log N = A + B·log S. Unless More "
                "(F12) made it characteristic, it is the mean line, which half the parts miss.",
            )
        ]
