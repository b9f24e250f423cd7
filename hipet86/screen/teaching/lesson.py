"""A lesson: the paper's shell approximation beside the exact curve, as elements are added."""

from functools import cache, partial

import numpy as np

from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis, Beside, Graph, Mark, Notes, Series, Stack
from hipet86.drawing.scene import Box, Colour
from hipet86.files.cases import examples, read_case
from hipet86.programs.menu import Solved, parse_case, solve
from hipet86.screen.dialogs import chain
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.dialogs.workspace import Workspace
from hipet86.screen.machine.display import PROMPT_ROW, Machine, cell_box
from hipet86.screen.machine.events import Event, Key
from hipet86.screen.machine.figure import Figure
from hipet86.screen.widgets.view import View

COUNTS = (4, 6, 8, 12, 16, 32, 64, 128, 256, 512)
_BOX = Box(4, 19, 636, 366)
_WHY = Text(
    "要素の中で周方向応力を一定とみなすので、要素を 2 倍にしても誤差は半分にしかなりません。",
    "Hoop stress is taken as constant in an element, so twice the elements only halve the error.",
)


@cache
def _solved(elements: int) -> Solved:
    case = read_case(examples()["original-method"].path)
    return solve(parse_case(case.to_draft() | {"elements": elements}))


def _gap(elements: int) -> float:
    values = {value.quantity.name: value.value for value in _solved(elements).result.values}
    return float(values["gap"] or 0)


def _figure(elements: int) -> Figure:
    gaps = Series(np.array(COUNTS), np.abs([_gap(count) for count in COUNTS]), marker="cross")
    errors = Graph(
        Axis(
            Text("要素数", "Elements"),
            "",
            True,
            3,
            700,
            ticks=[(n, str(n)) for n in (4, 16, 64, 256)],
        ),
        Axis(Text("最大応力の誤差", "Error in peak stress"), "%", log=True),
        [gaps],
        [Mark(elements, abs(_gap(elements)))],
    )
    now = Text("要素数 {n}: 誤差 {gap} %", "{n} elements: {gap} % off")
    note = Notes([now.format(n=elements, gap=short(_gap(elements), 3))], Colour.YELLOW)
    curves = _solved(elements).result.pages[1].body
    return Figure([(_BOX, Beside([curves, Stack([errors, note, Notes([_WHY])])], [2, 1]))], True)


class LessonView(View):
    title = Text("学習: 原論文の近似と厳密解", "Lesson: the paper's approximation")
    prompt = Text(
        "←:要素を減らす      →:要素を増やす      Enter:ケースとして開く  Esc:戻る",
        "←: fewer elements   →: more elements    Enter: open as a case   Esc: back",
    )

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.desk, self.elements, self._figure = desk, COUNTS[2], cache(_figure)

    def _change(self, step: int) -> None:
        self.elements = COUNTS[min(max(COUNTS.index(self.elements) + step, 0), len(COUNTS) - 1)]

    def _open_as_case(self) -> None:
        solved = _solved(self.elements)
        self.desk.work = Workspace(solved.entry, solved.case.to_draft())
        chain.calculate(self.desk)

    def handle(self, event: Event) -> None:
        if event is Key.ESC:
            self.desk.close()
        elif event is Key.ENTER:
            self.desk.guard_unsaved(self._open_as_case)
        elif event in (Key.LEFT, Key.DOWN, Key.RIGHT, Key.UP):
            self._change(1 if event in (Key.RIGHT, Key.UP) else -1)

    def draw(self, machine: Machine) -> None:
        self._figure(self.elements).draw(machine)
        for column, step in ((0, -1), (20, 1)):
            machine.on_click(cell_box(PROMPT_ROW, column, 20), partial(self._change, step))

    def help(self) -> list[Words]:
        return [
            Text(
                "一端固定の円筒 (r = 500、h = 10、長さ 400 mm) に内圧 1 MPa をかけます。"
                "厳密には w'''' + 4β⁴w = q/D です。原論文は第 2 項の w を要素の左端の値で"
                "置き換え、梁の式にして解きます。誤差は要素の長さ βl に比例します。",
                "A cylinder (r = 500, h = 10, 400 mm long) is clamped at one end under 1 MPa. "
                "Exactly, w'''' + 4β⁴w = q/D. The paper holds the second w at its value at the "
                "element's left end, which leaves a beam's equation. The error goes as βl, the "
                "element's length.",
            )
        ]
