"""A list of points, typed one by one beside the graph that grows with it."""

from bisect import bisect
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import exact, half_width
from hipet86.core.text import Text, Words, cells, join, pad, say, shorten
from hipet86.core.typed_numbers import NotANumber, read_number, split_numbers
from hipet86.core.units import FIELD_DIGITS, replacement, show_number, shown_unit
from hipet86.drawing.page import Graph, Series
from hipet86.drawing.scene import Box, Colour, Dash
from hipet86.forms.case import LARGEST
from hipet86.forms.fields import put, value_at
from hipet86.forms.steps import Points
from hipet86.forms.validation import problems
from hipet86.measured.pasted import read_pasted_pairs
from hipet86.measured.table import Reading
from hipet86.screen.machine.display import PROMPT_ROW, Machine
from hipet86.screen.machine.events import Event, Pasted
from hipet86.screen.machine.figure import Figure
from hipet86.screen.widgets.chooser import Choice, ListChooser
from hipet86.screen.widgets.prompts import Ask, YesNo
from hipet86.screen.widgets.step import BranchingSteps
from hipet86.screen.widgets.view import Screen

_GRAPH = Box(4, 20, 388, 364)
_LEFT, _CELL = 49, 12  # the list's first column, and the width of each number
_MOST_FROM_FILE = 10_000


def _pair(text: str, units: Sequence[Words], present: Sequence[float] = ()) -> list[float]:
    parts, pair = split_numbers(text), []
    with suppress(NotANumber):
        pair = [read_number(part, unit, present) for part, unit in zip(parts, units, strict=False)]
    if len(parts) != 2 or not pair or max(map(abs, pair)) > LARGEST:
        raise InputError(
            Text(
                "2 つの数値を空白で区切って入力してください",
                "Enter two numbers, with a space between",
            )
        )
    return pair


class PointsView(ListChooser):
    prompt = Text(
        "x y:追加  番号:変更  D番号:削除 ?", "x y: add  Number: change  D number: delete ?"
    )

    def __init__(
        self,
        screen: Screen,
        flow: BranchingSteps,
        step: Points,
        ask_for_file: Callable[[Callable[[Reading], None]], None],
        selected: int | None = None,
    ) -> None:
        """`ask_for_file` has the user pick a file's columns, and hands on what was read."""
        self.title, self._flow, self._step = step.title, flow, step
        self.read_file = partial(ask_for_file, self._take)
        self._points: list[list[float]] = value_at(flow.work.draft, step.path) or []
        self._units = [axis.unit for axis in step.axes]
        choices = self._entries()
        choices += [
            Choice("F", Text("ファイルから読む", "Read from a file"), self.read_file),
            Choice("C", Text("すべて消す", "Clear all"), partial(self._replace, [])),
            Choice("", Text("次へ進む", "Go on"), self._finish),
        ]
        selected = len(choices) - 1 if selected is None else selected
        super().__init__(screen, choices, selected, flow.back)
        self.count = len(self._points)
        x, y = np.array(self._points, dtype=float).reshape(-1, 2).T
        joined = Dash.SOLID if step.joined and len(x) > 1 else None
        series = Series(x, y, dash=joined, marker="circle")
        self._figure = Figure([(_GRAPH, Graph(*step.axes, [series]))])

    def _entries(self) -> list[Choice]:
        rows = (map(show_number, point, self._units, (6, 6)) for point in self._points)
        return [
            Choice(str(n + 1), "".join(text.rjust(_CELL) for text in row), partial(self._edit, n))
            for n, row in enumerate(rows)
        ]

    def restate(self) -> None:
        self.choices = [*self._entries(), *self.choices[self.count :]]
        if self.screen.views[-2:-1] == [self] and self.screen.view.overlay:
            self.screen.close()  # it may offer a point in the old units

    def _store(self, points: list[list[float]], runouts: Sequence[list[float]] = ()) -> None:
        if runouts and self._step.runouts:  # beside any that were typed
            present = value_at(self._flow.work.draft, self._step.runouts) or []
            typed = [point for point in present if point not in runouts]
            put(self._flow.work.draft, self._step.runouts, [*typed, *runouts])
        put(self._flow.work.draft, self._step.path, points)
        self._flow.refresh()

    def _put_point(self, point: list[float], instead_of: int | None = None) -> None:
        """The points of a curve are kept in order; measurements stay as they were typed."""
        points = [item for index, item in enumerate(self._points) if index != instead_of]
        place = len(points) if instead_of is None else instead_of
        points.insert(bisect(points, point) if self._step.joined else place, point)
        self._store(points)

    def _edit(self, index: int) -> None:
        prompt = Text("点 {n} の x y ?", "x y of point {n} ?").format(n=index + 1)
        point = self._points[index]
        offer = " ".join(
            show_number(number, unit, FIELD_DIGITS) if replacement(unit) else exact(number)
            for number, unit in zip(point, self._units, strict=True)
        )

        def accept(text: str) -> None:
            self._put_point(_pair(text, self._units, point), index)

        self.screen.open(Ask(self.screen, prompt, accept, offer))

    def delete(self, index: int) -> None:
        self._store(self._points[:index] + self._points[index + 1 :])

    def _replace(self, points: list[list[float]], runouts: Sequence[list[float]] = ()) -> None:
        if not self._points:
            self._store(points, runouts)
            return
        self._flow.refresh()
        question = Text("今の {n} 点を捨てますか", "Discard the present {n} points")
        store = partial(self._store, points, runouts)
        self.screen.open(YesNo(self.screen, question.format(n=len(self._points)), store))

    def _take(self, reading: Reading) -> None:
        if len(reading.lines) > _MOST_FROM_FILE:
            problem = Text("読み込めるのは {n} 点までです", "At most {n} points can be read in")
            raise InputError(problem.format(n=_MOST_FROM_FILE))
        points, unbroken = np.column_stack(reading.columns), reading.runouts
        if unbroken is None:
            self._replace(points.tolist())
        elif self._step.runouts == self._step.path:
            self._replace(points[unbroken].tolist())
        else:
            self._replace(points[~unbroken].tolist(), points[unbroken].tolist())

    def _finish(self) -> None:
        work, path = self._flow.work, self._step.path
        for error in problems(work.case_type, work.draft):
            if error.path[: len(path)] == path:
                self._flow.reveal(error.path)
                raise error
        self._flow.forward()

    def typed_entry(self, text: str) -> None:
        self._put_point(_pair(text, self._units))

    def handle(self, event: Event) -> None:
        if isinstance(event, Pasted) and len(event.text.strip().splitlines()) > 1:
            roles = [say(axis.label, "en") for axis in self._step.axes]
            reading = read_pasted_pairs(event.text, roles)
            columns = [  # as if typed: in the units that head the list
                np.array([read_number(exact(number), unit) for number in column.tolist()])
                for column, unit in zip(reading.columns, self._units, strict=True)
            ]
            self._take(replace(reading, columns=columns))
            self.screen.tell(reading.summary)
            self.screen.warn(reading.warnings)
            return
        super().handle(event)
        if " " in half_width(self.editor.text):  # a point after all, and not a row's number
            self.selected = len(self.choices) - 1

    def draw(self, machine: Machine) -> None:
        self._figure.draw(machine)
        for index, (name, axis) in enumerate(zip("xy", self._step.axes, strict=True)):
            symbol = machine.say(axis.label).split()[-1]
            heading = f"{name}: {symbol}" if cells(symbol) <= _CELL - 4 else name
            for row, words in enumerate((heading, shown_unit(axis.unit)), start=1):
                text = pad(shorten(machine.say(words), _CELL - 1), _CELL, right=True)
                machine.put(row, _LEFT + 4 + index * _CELL, text, Colour.CYAN)
        self.draw_list(machine, 3, PROMPT_ROW - 4, _LEFT)

    def help(self) -> list[Words]:
        return [
            *(
                join(" ", [f"{n}:", a.label, shown_unit(a.unit)])
                for n, a in zip("xy", self._step.axes, strict=True)
            ),
            Text(
                "2 つの数値を空白で区切って打つと、点が加わります。",
                "Type two numbers with a space between to add a point.",
            ),
            Text(
                "表計算の 2 列を Ctrl+V で貼り付けられます。",
                "Ctrl+V pastes two columns from a spreadsheet.",
            ),
        ]
