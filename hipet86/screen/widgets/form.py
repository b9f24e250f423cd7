"""A form: input fields beside a dimensioned sketch, under the structure so far."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import half_width
from hipet86.core.restating import restated_heading, restated_message, restated_note
from hipet86.core.text import LANGUAGES, Lang, Text, Words, cells, join, say, shorten
from hipet86.core.typed_numbers import NotANumber, read_number, split_numbers
from hipet86.core.units import FIELD_DIGITS, current_system, replacement, shown_unit
from hipet86.drawing.scene import CELL_HEIGHT, CELL_WIDTH, Box, Colour
from hipet86.forms.case import About
from hipet86.forms.fields import Spec, spec_at, value_at
from hipet86.forms.steps import Form, Switch
from hipet86.forms.units import numbers_in, unit_at
from hipet86.forms.validation import problems
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine, cell_box
from hipet86.screen.machine.events import Event, Key
from hipet86.screen.widgets.editor import Editor
from hipet86.screen.widgets.prompts import yes_or_no
from hipet86.screen.widgets.step import BELOW_OVERVIEW, OVERVIEW, Steps
from hipet86.screen.widgets.view import Screen, View

_INPUT = 14  # cells


def read_field(spec: Spec, text: str, unit: Words = "", shown: Sequence[float] = ()) -> Any:
    """The value that `text` stands for; the text itself if none, for validation to explain.

    `unit` and `shown` are as for `read_number`.
    """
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
            labels = (label, restated_heading(label))
            names = (str(number), value, *(say(one, lang) for one in labels for lang in LANGUAGES))
            if half_width(text).lower() in (half_width(name).lower() for name in names):
                return value
        return text
    try:
        return _numbers(spec, text, unit, shown)
    except InputError:
        return text


def _numbers(spec: Spec, text: str, unit: Words, shown: Sequence[float] = ()) -> Any:
    parts = [part for part in split_numbers(text) if part] if spec.many else []
    numbers = [read_number(part, unit, shown) for part in parts or [text]]
    values = [int(n) if n.is_integer() and abs(n) < 1e15 else n for n in numbers]
    return values if spec.many else values[0]


def hint(spec: Spec, unit: Words = "") -> Text:
    labels = map(restated_heading, spec.about.choices.values())
    options = [f"{n}:" + Text("", "") + label for n, label in enumerate(labels, 1)]
    note = restated_note(spec.about.note) if replacement(unit) else spec.about.note
    parts = [note, spec.range_in(unit), join(" ", options) if options else ""]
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

    def _unit(self, index: int) -> Words:
        """Our unit, which may depend on other fields."""
        if isinstance(self._form.fields[index], Switch):
            return ""
        return unit_at(self._work.case_type, self._work.draft, self.paths[index])

    def _unit_shown(self, index: int) -> Words:
        """In our own system, a unit that is not declared goes without saying."""
        if current_system() == "si":
            return self._specs[index].about.unit
        return shown_unit(self._unit(index))

    def _read(self, text: str) -> Any:
        spec, unit = self._specs[self._focus], self._unit(self._focus)
        own = [value_at(self._work.draft, self.paths[self._focus]), spec.default]
        shown = [*numbers_in([own, self._work.draft])] if replacement(unit) else []
        return read_field(spec, text, unit, shown)

    def restate(self) -> None:
        self._redraw()
        self._focus_on(self._focus)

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
        shown = spec.show(spec.default if value is None else value, self._unit(index))
        return say(shown, self.screen.lang)

    def _focus_on(self, index: int) -> None:
        self._focus = index
        self._stored = self._shown(index)
        self._field = Editor(self._stored)
        about = hint(self._specs[index], self._unit(index))
        keys = Text("Enter:次へ Esc:戻る", "Enter:next Esc:back")
        self.prompt = about + "  " + keys if about.en else keys

    def settle(self) -> None:
        text, item = self._field.text, self._form.fields[self._focus]
        if text == self._stored:
            return
        value = self._read(text)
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
        value = self._read(text)
        if isinstance(value, str) and spec.kind in ("number", "integer"):
            self._refuse_unit(text)
        if isinstance(value, str) and spec.kind == "flag":
            self._field = Editor(text)
            yes_or_no(text)
        if not spec.accepts(value):
            self._refuse([found for found in self._problems() if found[0] == self._focus])

    def _refuse_unit(self, text: str) -> None:
        """Validation would say only that the text is no number."""
        try:
            _numbers(self._specs[self._focus], text, self._unit(self._focus))
        except NotANumber:
            return
        except InputError as error:
            self._focus_on(self._focus)
            raise InputError(error.problem, source=self._name(self._focus)) from None

    def _refuse(self, found: list[tuple[int, InputError]]) -> None:
        for index, error in found:
            self._focus_on(index)
            problem = restated_message(error.problem, FIELD_DIGITS)
            raise InputError(problem, source=self._name(index))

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
        units = max(cells(say(self._unit_shown(i), lang)) for i in range(len(self.paths))) + 1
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
            unit = self._unit_shown(index)
            width -= (cells(machine.say(unit)) + 1) * (width > _INPUT)
            focused = index == self._focus
            machine.put(row, left, names[index], Colour.WHITE if focused else Colour.CYAN)
            machine.put(row, column + width + 1, unit, Colour.CYAN)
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
            named = self._unit_shown(index)
            unit = join("", [" (", named, ")"]) if named else ""
            lines.append(join("", [self._name(index), unit, "  ", hint(spec, self._unit(index))]))
        return lines
