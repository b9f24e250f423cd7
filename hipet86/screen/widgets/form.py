"""A form: input fields beside a dimensioned sketch, under the structure so far."""

import re
from contextlib import suppress
from functools import partial
from typing import Any

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import half_width, parse_number
from hipet86.core.text import LANGUAGES, Lang, Text, Words, cells, join, say, shorten
from hipet86.drawing.scene import CELL_HEIGHT, CELL_WIDTH, Box, Colour
from hipet86.forms.case import About
from hipet86.forms.fields import Spec, spec_at, value_at
from hipet86.forms.steps import Form, Switch
from hipet86.forms.validation import problems
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine, cell_box
from hipet86.screen.machine.events import Event, Key
from hipet86.screen.widgets.editor import Editor
from hipet86.screen.widgets.prompts import yes_or_no
from hipet86.screen.widgets.step import BELOW_OVERVIEW, OVERVIEW, Steps
from hipet86.screen.widgets.view import Screen, View

_INPUT = 14  # cells


def read_field(spec: Spec, text: str) -> Any:
    """The value that `text` stands for; the text itself if none, for validation to explain."""
    if not text.strip():
        return None
    if spec.kind == "text":
        return text
    if spec.kind == "flag":
        with suppress(InputError):
            return yes_or_no(text)
        return text
    if spec.kind == "choice":
        for number, (value, label) in enumerate(spec.about.choices.items(), start=1):
            names = (str(number), value, say(label, "ja"), say(label, "en"))
            if half_width(text).lower() in (half_width(name).lower() for name in names):
                return value
        return text
    parts = re.split(r"[\s,、]+", half_width(text).strip(",")) if spec.many else [text]
    numbers = [parse_number(part) for part in parts]
    values = [int(n) if n is not None and n.is_integer() and abs(n) < 1e15 else n for n in numbers]
    return text if None in values else values if spec.many else values[0]


def hint(spec: Spec) -> Text:
    options = [f"{n}:" + Text("", "") + c for n, c in enumerate(spec.about.choices.values(), 1)]
    parts = [spec.about.note, spec.range, join(" ", options) if options else ""]
    return join("  ", [part for part in [*parts, "(Y/N)" * (spec.kind == "flag")] if part])


class FormView(View):
    def __init__(self, screen: Screen, flow: Steps, form: Form, focus: int = 0) -> None:
        super().__init__(screen)
        self.title, self._flow, self._form, self._work = form.title, flow, form, flow.work
        self.paths = [item.path if isinstance(item, Switch) else item for item in form.fields]
        self._specs = [self._spec(item) for item in form.fields]
        self._first_row = BELOW_OVERVIEW if form.overview else 2
        self._redraw()
        self._focus_on(focus)

    def _spec(self, item: KeyPath | Switch) -> Spec:
        if isinstance(item, Switch):
            return Spec("", "", About(item.label), "flag", False, (), False, False, {})
        return spec_at(self._work.case_type, self._work.draft, item)

    def _redraw(self) -> None:
        right = min(self._columns(lang)[0] for lang in LANGUAGES) * CELL_WIDTH - 6
        beside = Box(4, self._first_row * CELL_HEIGHT, right, PROMPT_ROW * CELL_HEIGHT - 4)
        self._figure = self._work.figure(
            [(OVERVIEW, self._form.overview), (beside, self._form.sketch)]
        )

    def _shown(self, index: int) -> str:
        spec, value = self._specs[index], value_at(self._work.draft, self.paths[index])
        if isinstance(self._form.fields[index], Switch):
            value = value is not None
        return say(spec.show(spec.default if value is None else value), self.screen.lang)

    def _focus_on(self, index: int) -> None:
        self._focus = index
        self._stored = self._shown(index)
        self._field = Editor(self._stored)
        about = hint(self._specs[index])
        keys = Text("Enter:次へ Esc:戻る", "Enter:next Esc:back")
        self.prompt = about + "  " + keys if about.en else keys

    def settle(self) -> None:
        text, item = self._field.text, self._form.fields[self._focus]
        if text == self._stored:
            return
        value = read_field(self._specs[self._focus], text)
        if isinstance(item, Switch):
            if isinstance(value, str):
                return
            value = (value_at(self._work.draft, item.path) or item.offer()) if value else None
        self._work.change(self.paths[self._focus], value, carry=self.screen.keys_format > 1)
        if self._form.then:
            self._form.then()
        self._stored = text
        self._redraw()

    def handle(self, event: Event) -> None:
        last = len(self.paths) - 1
        if event is Key.ESC:
            self.settle()
            self._flow.back()
        elif event is Key.ENTER and self._focus == last:
            self._finish()
        elif event in (Key.ENTER, Key.DOWN, Key.TAB):
            self._move_to(min(self._focus + 1, last))
        elif event is Key.UP:
            self._move_to(max(self._focus - 1, 0))
        elif event is Key.PAGE_DOWN:
            self._finish()
        else:
            self._field.handle(event)

    def _problems(self) -> list[tuple[int, InputError]]:
        """The draft's errors that belong to this form, each with its field's index."""
        found = problems(self._work.case_type, self._work.draft)
        plain = [(i, p) for i, p in enumerate(self.paths) if self._specs[i].key]
        return [(i, e) for e in found for i, path in plain if e.path[: len(path)] == path]

    def _check_field(self) -> None:
        """Refuse the focused field if it is wrong by itself; the others may yet change."""
        self.settle()
        spec, text = self._specs[self._focus], self._field.text
        value = read_field(spec, text)
        if isinstance(value, str) and spec.kind == "flag":
            self._field = Editor(text)
            yes_or_no(text)
        if not spec.accepts(value):
            self._refuse([found for found in self._problems() if found[0] == self._focus])

    def _refuse(self, found: list[tuple[int, InputError]]) -> None:
        for index, error in found:
            self._focus_on(index)
            raise InputError(error.problem, source=self._name(index))

    def _move_to(self, index: int) -> None:
        self._check_field()
        self._focus_on(index)

    def _finish(self) -> None:
        self._check_field()
        self._refuse(self._problems())
        self._flow.forward()

    def _name(self, index: int) -> Words:
        """The label, and the key too where it is a symbol rather than the same word again."""
        spec = self._specs[index]
        is_symbol = (
            0 < len(spec.key) <= 5 and spec.key not in say(spec.about.label, "en").lower().split()
        )
        return join(" ", [spec.about.label, spec.key]) if is_symbol else spec.about.label

    def _columns(self, lang: Lang) -> tuple[int, int]:
        """Where the names start, and where the input does. A sketch gets all that is left."""
        names = max(cells(say(self._name(index), lang)) for index in range(len(self.paths))) + 2
        units = max(cells(say(spec.about.unit, lang)) for spec in self._specs) + 1
        last = COLUMNS - _INPUT - max(units, 6)
        column = last if self._form.sketch else min(12 + max(names, 14), last)
        return min(column - names, 40 if self._form.sketch else 12), column

    def draw(self, machine: Machine) -> None:
        self._figure.draw(machine)
        names = [machine.say(self._name(index)) for index in range(len(self.paths))]
        left, column = self._columns(machine.lang)
        rows = PROMPT_ROW - self._first_row - 1
        pitch = 2 if 2 * len(names) - 1 <= rows else 1
        first = max(self._focus - rows + 1, 0)
        for index in range(first, min(first + rows, len(names))):
            row, spec = self._first_row + 1 + (index - first) * pitch, self._specs[index]
            width = _INPUT if spec.kind != "text" and not spec.many else COLUMNS - column - 2
            width -= (cells(machine.say(spec.about.unit)) + 1) * (width > _INPUT)
            focused = index == self._focus
            machine.put(row, left, names[index], Colour.WHITE if focused else Colour.CYAN)
            machine.put(row, column + width + 1, spec.about.unit, Colour.CYAN)
            line = cell_box(row, column, width)
            machine.frame(
                line._replace(top=line.bottom - 1), Colour.YELLOW if focused else Colour.BLUE
            )
            if focused:
                self._field.draw(machine, row, column, width)
            else:
                machine.put(row, column, shorten(machine.say(self._shown(index)), width))
            machine.on_click(cell_box(row, left, COLUMNS - left), partial(self._move_to, index))
        machine.on_click(cell_box(PROMPT_ROW, 0, COLUMNS), self._finish)

    def help(self) -> list[Words]:
        lines: list[Words] = []
        for index, spec in enumerate(self._specs):
            unit = join("", [" (", spec.about.unit, ")"]) if spec.about.unit else ""
            lines.append(join("", [self._name(index), unit, "  ", hint(spec)]))
        return lines
