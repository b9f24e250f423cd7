"""What if: pick an input of a result, turn it, sweep it, or seek its value."""

from collections.abc import Callable
from functools import partial

from hipet86.core.errors import WARNINGS, InputError
from hipet86.core.text import Lang, Text, Words, join, pad, say, shorten, wrap
from hipet86.core.typed_numbers import read_number
from hipet86.core.units import show_number, shown_unit
from hipet86.drawing.scene import Box, Colour
from hipet86.forms.result import Result, Value
from hipet86.output.text import report_lines
from hipet86.programs.menu import Solved
from hipet86.screen.dialogs import chain, plot
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine
from hipet86.screen.machine.events import Event, Key, letter_of
from hipet86.screen.machine.figure import Figure
from hipet86.screen.widgets.chooser import Choice, Chooser
from hipet86.screen.widgets.editor import Editor
from hipet86.screen.widgets.prompts import Ask, Reader
from hipet86.screen.widgets.readout import draw_readout
from hipet86.screen.widgets.view import Tab, View
from hipet86.study.comparison import page_over
from hipet86.study.dial import scale_of
from hipet86.study.inputs import inputs_of
from hipet86.study.outputs import find_output, number_in, numbers_of
from hipet86.study.seek import seek
from hipet86.study.sweep import is_wide, spaced, sweep
from hipet86.study.trial import Trial
from hipet86.study.wording import input_words, value_words

WHAT_IF = Text("もしも", "What if")
TURNS = {Key.UP: (1, False), Key.DOWN: (-1, False), Key.RIGHT: (1, True), Key.LEFT: (-1, True)}
_PAGE = Box(4, 19, 636, 350)
_NOISE = 1e-9  # of a value's first size: what a search for 0 leaves of it
_HELP = Text(
    "↑↓ かホイールで入力を回し、←→ で細かく回します。数値を入れて Enter でも変えられます。"
    "白い点線は元の曲線、括弧の中は元の値です。Enter、PageUp、PageDown: 頁。V: 見る値を替える。"
    "S: 範囲を掃引する。G: 目標の値になる入力を探す。K: この入力をケースに採用する。"
    "Esc: 別の入力を選ぶ。K を押すまでケースは変わりません。",
    "↑↓ or the wheel turn the input, and ←→ turn it finely; or type a number and Enter. The first "
    "curve is dotted, and the first value is in brackets. Enter, PageUp, PageDown: pages. V: watch "
    "another value. S: sweep a range. G: seek the input that gives a goal. K: keep this input. "
    "Esc: pick another input. The case does not change until you press K.",
)


class InputsView(Chooser):
    """Changes to several inputs add up, until this list is left."""

    title = WHAT_IF
    prompt = Text("動かす入力の番号 ?", "Number of the input to turn ?")

    def __init__(self, desk: Desk, solved: Solved, page: int) -> None:
        super().__init__(desk, [], back=self._leave)
        self.desk, self.first, self.now, self.page = desk, solved, solved, page
        self.watched = 0  # among the result's numbers
        self._originals = {one.name: one.value for one in inputs_of(solved.case)}
        self.list_inputs()
        if not self.choices:
            raise InputError(Text("動かせる入力がありません", "There is no input to turn"))

    def list_inputs(self) -> None:
        self._inputs = inputs_of(self.now.case)
        self.choices = [
            Choice(str(number), "", partial(self._turn, one.name))
            for number, one in enumerate(self._inputs, start=1)
        ]
        self.selected = min(self.selected, len(self.choices) - 1)

    def _turn(self, name: str) -> None:
        self.desk.open(TurnView(self, Trial(self.first, self.now, name)))

    def _leave(self) -> None:
        self.desk.close()
        if self.now.case != self.first.case:
            self.desk.tell(Text("ケースは元のままです", "The case is as it was"))

    def draw_choice(self, machine: Machine, index: int, row: int, column: int, width: int) -> None:
        one = self._inputs[index]
        at = machine.put(row, column, self.choices[index].key.rjust(3) + " ", Colour.YELLOW)
        label = pad(shorten(machine.say(one.label), 48), 49)
        at = machine.put(row, at, label, reverse=index == self.selected)
        moved = one.value != self._originals.get(one.name)
        value = shorten(machine.say(input_words(one, one.value)), column + width - at - 1)
        machine.put(row, at + 1, value, Colour.YELLOW if moved else Colour.CYAN)
        self.clickable(machine, index, Box(0, row * 16, 8 * width, row * 16 + 16))

    def draw(self, machine: Machine) -> None:
        self.draw_list(machine, 2, PROMPT_ROW - 3)

    def help(self) -> list[Words]:
        return [_HELP]


class TurnView(View):
    prompt = Text("↑↓←→ か値 ?", "↑↓←→ or a value ?")
    editor: Editor

    def __init__(self, inputs: InputsView, trial: Trial) -> None:
        super().__init__(inputs.desk)
        self.desk, self._inputs, self.trial = inputs.desk, inputs, trial
        self._follow()

    def _follow(self, pages: int = 0) -> None:
        now, inputs = self.trial.now, self._inputs
        inputs.now, inputs.page = now, (inputs.page + pages) % len(now.result.pages)
        page = page_over(now.result, self.trial.first.result, inputs.page)
        self.title = join(": ", [WHAT_IF, page.title])
        self._figure, self.editor = Figure([(_PAGE, page.body)]), Editor()

    @property
    def watched(self) -> Value:
        numbers = numbers_of(self.trial.now.result)
        if not numbers:
            raise InputError(Text("結果に数値がありません", "The result has no number"))
        return numbers[self._inputs.watched % len(numbers)]

    def _change(self, how: Callable[[], None]) -> None:
        self.editor = Editor(self.editor.text)
        with self.desk.working():
            how()
        self._follow()

    def handle(self, event: Event) -> None:
        typed = self.editor.text.strip()
        commands = {tab.key: tab.action for tab in self.tabs()}
        if event is Key.ESC:
            self._inputs.list_inputs()
            self.desk.close()
        elif event is Key.ENTER and typed:
            self._change(partial(self._set, typed))
        elif event in (Key.ENTER, Key.PAGE_DOWN, Key.PAGE_UP):
            self._follow(-1 if event is Key.PAGE_UP else 1)
        elif isinstance(event, Key) and event in TURNS and not (typed and TURNS[event][1]):
            self._change(partial(self.trial.turn, *TURNS[event]))
        elif letter_of(event) in commands and (not typed or self.editor.on_offer):
            commands[letter_of(event)]()
        else:
            self.editor.handle(event)

    def _set(self, text: str) -> None:
        self.trial.input.must_be_number()
        self.trial.set(read_number(text, self.trial.input.unit))

    def tabs(self) -> list[Tab]:
        tabs = [
            Tab("V", Text("見る値", "Value"), self._watch_next),
            Tab("S", Text("掃引", "Sweep"), self._ask_for_range),
            Tab("G", Text("目標", "Goal"), self._ask_for_goal),
            Tab("K", Text("採用", "Keep"), self._keep),
        ]
        return [*tabs, *warning_tab(self.desk, self.trial.now.result)]

    def _watch_next(self) -> None:
        self._inputs.watched += 1

    def _keep(self) -> None:
        self.desk.current_work().draft = self.trial.now.case.to_draft()
        chain.calculate(self.desk)

    def _ask_for_range(self) -> None:
        one, now = self.trial.input, self.trial.now
        one.must_be_number()
        size = scale_of(now.case, one)
        ends = (size / 2, size * 2) if one.is_size else (one.value - size, one.value + size)
        prompt = Text("始め, 終り", "From, to") + _in_brackets(one.unit) + " ?"
        offer = ", ".join(show_number(end, one.unit, 3) for end in ends)
        self.desk.open(Ask(self.desk, prompt, self._sweep, offer))

    def _sweep(self, text: str) -> None:
        one, ends = self.trial.input, text.replace("、", ",").replace("，", ",").split(",")
        if len(ends) != 2:
            raise InputError(Text("2 つの数をコンマで区切ります", "Give two numbers, with a comma"))
        low, high = (read_number(end.strip(), one.unit) for end in ends)
        points = spaced(one, low, high, log=is_wide(spaced(one, low, high)))
        with self.desk.working():
            swept = sweep(self.trial.now, one, points)
        self.desk.open(SweepView(self.desk, swept, self.watched.quantity.label))

    def _ask_for_goal(self) -> None:
        self.trial.input.must_be_number()
        quantity = self.watched.quantity

        def find(text: str) -> None:
            trial, wanted = self.trial, read_number(text, quantity.kind)
            self._change(lambda: trial.set(seek(trial.now, trial.input, quantity.name, wanted)))

        prompt = Text("目標: ", "Goal: ") + quantity.label + _in_brackets(quantity.kind) + " ?"
        self.desk.open(Ask(self.desk, prompt, find))

    def draw(self, machine: Machine) -> None:
        self._figure.draw(machine)
        if numbers_of(self.trial.now.result):
            draw_trial(machine, PROMPT_ROW - 1, self.trial, self.watched.quantity.name)

    def help(self) -> list[Words]:
        return [_HELP]


class SweepView(View):
    def __init__(self, desk: Desk, swept: Solved, label: Words) -> None:
        super().__init__(desk)
        self.desk, self.swept = desk, swept
        titles = [page.title for page in swept.result.pages]
        self._show(titles.index(label) if label in titles else 0)

    def _show(self, number: int) -> None:
        pages = self.swept.result.pages
        self.page = number % len(pages)
        self.title = Text("掃引: ", "Sweep: ") + pages[self.page].title
        self.prompt = Text("{n}/{all} 頁 (↑↓)  Esc:戻る", "Page {n}/{all} (↑↓)  Esc: back").format(
            n=self.page + 1, all=len(pages)
        )
        self._figure = Figure([(_PAGE, pages[self.page].body)], True)

    def tabs(self) -> list[Tab]:
        desk, title = self.desk, Text("数値表", "Table")
        lines = partial(report_lines, self.swept)
        return [
            Tab("T", title, lambda: desk.open(Reader(desk, title, lines))),
            Tab("P", Text("作図", "Plot"), partial(plot.plot_pages, desk, self.swept, self.page)),
            *warning_tab(desk, self.swept.result),
        ]

    def handle(self, event: Event) -> None:
        if event is Key.ESC:
            self.desk.close()
        elif event in (Key.DOWN, Key.PAGE_DOWN, Key.ENTER, Key.UP, Key.PAGE_UP):
            self._show(self.page + (-1 if event in (Key.UP, Key.PAGE_UP) else 1))
        elif action := {tab.key: tab.action for tab in self.tabs()}.get(letter_of(event)):
            action()

    def draw(self, machine: Machine) -> None:
        self._figure.draw(machine)


def draw_trial(machine: Machine, row: int, trial: Trial, watched: str) -> None:
    """The input, and a number of the result with its first value in brackets."""
    now, first = (find_output(solved.result, watched) for solved in (trial.now, trial.first))
    sizes = [abs(number_in(solved.result, watched)) for solved in (trial.now, trial.first)]
    if now and sizes[0] < _NOISE * sizes[1]:
        now = now._replace(value=0.0)
    reading = value_words(now)
    if first and value_words(first) != reading:
        number, unit = first.value, first.quantity.kind
        reading += f" ({show_number(number, unit, 4) if isinstance(number, int | float) else '-'})"
    cause = trial.input.label, input_words(trial.input, trial.input.value)
    known = now or first
    draw_readout(machine, row, cause, (known.quantity.label if known else watched, reading))


def warning_tab(desk: Desk, result: Result) -> list[Tab]:
    def lines(lang: Lang) -> list[str]:
        return [
            line
            for one in result.shown_warnings
            for line in ["", *wrap(say(one, lang), COLUMNS - 2)]
        ]

    label = WARNINGS + f"({len(result.warnings)})"
    tab = Tab("W", label, lambda: desk.open(Reader(desk, WARNINGS, lines)), selected=True)
    return [tab] * bool(result.warnings)


def _in_brackets(unit: Words) -> Words:
    return " (" + shown_unit(unit) + ")" if unit else ""
