"""The result screen: its pages, and the process menu under them."""

from collections.abc import Sequence
from functools import cache, partial

from hipet86.core.errors import WARNINGS, InputError
from hipet86.core.numbers import parse_number
from hipet86.core.restating import restated_message
from hipet86.core.text import Lang, Text, Words, cells, join, pad, say, shorten, wrap
from hipet86.core.typed_numbers import NotANumber, read_number
from hipet86.core.units import replacement, show_number, shown_unit
from hipet86.drawing.scene import Box, Colour
from hipet86.forms.result import Probe, Value
from hipet86.output.text import report_lines
from hipet86.programs.menu import Solved
from hipet86.screen.dialogs import chain, file_dialogs, plot, printing
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.dialogs.handover import HAND_OVER, TO_DAMAGE, CurveView, HandOverView
from hipet86.screen.dialogs.overlay import OVERLAY, OverlayView
from hipet86.screen.dialogs.what_if import WHAT_IF, InputsView
from hipet86.screen.dialogs.working import show_working
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine, cell_box
from hipet86.screen.machine.events import Event, Key
from hipet86.screen.machine.figure import Figure
from hipet86.screen.widgets.chooser import Choice, Chooser
from hipet86.screen.widgets.editor import Editor
from hipet86.screen.widgets.prompts import Ask, Reader
from hipet86.screen.widgets.view import Tab
from hipet86.study.handover import stress_history
from hipet86.study.overlay import graphs_of

PAGE = Box(4, 19, 636, 350)
_MENU_ROW = PROMPT_ROW - 1
_PROBE_WIDTH = 34  # at least, to hide the values in the corner of a page whole
_TYPING = 3  # cells after the prompt
_PROMPTS = (
    Text("{page}/{count} 頁 (↑↓)  処理の番号 ?", "Page {page}/{count} (↑↓)  Process number ?"),
    Text("{page}/{count} (↑↓) 番号 ?", "{page}/{count} (↑↓) Number ?"),
)
_HELP = Text(
    "↑↓ で頁をめくります。任意点: 好きな位置の値。変更: 入力に戻る。保存: ケースファイル。"
    "印刷: 計算書。作図: プロッタ。数値表: 全部の数値。出力: CSV、PDF、SVG などのファイル。",
    "↑↓ turn the pages. Point: values anywhere. Change: back to the input. Save: a case file. "
    "Print: the report. Plot: the plotter. Tables: every number. Export: CSV, PDF, SVG and more.",
)


class ResultView(Chooser):
    def __init__(self, desk: Desk, solved: Solved) -> None:
        self.desk, self.solved, self.page = desk, solved, 0
        self._figure = cache(lambda page: Figure([(PAGE, solved.result.pages[page].body)], True))
        tables = partial(Reader, desk, Text("数値表", "Tables"), partial(report_lines, solved))
        # Keystroke files rely on these numbers.
        choices = [
            Choice("", Text("次頁", "Next"), partial(self.turn, 1)),
            Choice("2", Text("変更", "Change"), partial(chain.edit, desk)),
            Choice("3", Text("保存", "Save"), partial(file_dialogs.save, desk)),
            Choice("4", Text("印刷", "Print"), partial(printing.print_result, desk)),
            Choice("5", Text("作図", "Plot"), partial(plot_result, desk)),
            Choice("6", Text("数値表", "Tables"), lambda: desk.open(tables())),
            Choice("7", Text("出力", "Export"), partial(file_dialogs.export_result, desk, ".csv")),
            Choice("0", Text("戻る", "Menu"), desk.main_menu),
        ]
        if probe := solved.result.probe:
            point = partial(self._ask_for_point, probe)
            choices.insert(1, Choice("1", Text("任意点", "Point"), point))
        if offer := solved.result.offer:
            choices.insert(
                -1, Choice("8", offer.label, partial(chain.calculate_with, desk, offer.key))
            )
        self._on_menu_row = len(choices)
        # Letter keys, which HIPET did not have, show as tabs on the prompt row.
        if warnings := solved.result.warnings:
            choices.append(Choice("W", WARNINGS + f"({len(warnings)})", self.read_warnings))
        if solved.result.working:
            choices.append(Choice("H", Text("過程", "How"), partial(show_working, desk, solved)))
        choices.append(Choice("I", WHAT_IF, lambda: desk.open(InputsView(desk, solved, self.page))))
        if stress_history(solved.result):
            choices.append(Choice("T", HAND_OVER, lambda: desk.open(HandOverView(desk, solved))))
        elif solved.result.sn_curve:
            choices.append(Choice("T", TO_DAMAGE, lambda: desk.open(CurveView(desk, solved))))
        if graphs_of(solved.result.pages):
            choices.append(Choice("D", OVERLAY, self._lay_points))
        super().__init__(desk, choices, back=partial(chain.confirm, desk))
        self.turn(0)

    def _lay_points(self) -> None:
        self.desk.show(OverlayView(self.desk, self.solved, self.page, self._replace))

    def _replace(self, solved: Solved, page: int) -> None:
        self.desk.current_work().keep_result(solved)
        view = ResultView(self.desk, solved)
        view.turn(page)
        self.desk.show(view)

    def _ask_for_point(self, probe: Probe) -> None:
        self.desk.open(ProbeView(self.desk, probe, self.page))

    def read_warnings(self) -> None:
        lines = partial(_warning_lines, self.solved.result.warnings)
        self.screen.open(Reader(self.desk, WARNINGS, lines))

    def turn(self, pages: int) -> None:
        count = len(self.solved.result.pages)
        self.page = (self.page + pages) % count
        self.title = self.solved.result.pages[self.page].title
        self.prompt = Text(self._prompt("ja", count), self._prompt("en", count))

    def _prompt(self, lang: Lang, count: int) -> str:
        """The brief one, where the full one would crowd the tabs off the row."""
        full, brief = (say(one, lang).format(page=self.page + 1, count=count) for one in _PROMPTS)
        tabs = sum(cells(f"{tab.key}:{say(tab.label, lang)} ") for tab in self.tabs())
        return full if cells(full) + _TYPING + tabs <= COLUMNS else brief

    def handle(self, event: Event) -> None:
        if event in (Key.DOWN, Key.PAGE_DOWN):
            self.turn(1)
        elif event in (Key.UP, Key.PAGE_UP):
            self.turn(-1)
        else:
            super().handle(event)

    def pick(self, index: int) -> None:
        super().pick(index)
        self.selected = 0

    def help(self) -> list[Words]:
        return [_HELP]

    def draw(self, machine: Machine) -> None:
        marked = self.screen.view.figure if isinstance(self.screen.view, ProbeView) else None
        (marked or self._figure(self.page)).draw(machine)
        column = 0
        for index, choice in enumerate(self.choices[: self._on_menu_row]):
            at = machine.put(_MENU_ROW, column, choice.key and f"{choice.key}:", Colour.YELLOW)
            end = machine.put(_MENU_ROW, at, choice.label, reverse=index == self.selected)
            self.clickable(machine, index, cell_box(_MENU_ROW, column, end - column))
            column = end + (2 if self._on_menu_row < 10 else 1)

    def tabs(self) -> list[Tab]:
        tabs = [
            Tab(choice.key, choice.label, partial(self.pick, index), index == self.selected)
            for index, choice in enumerate(self.choices)
            if index >= self._on_menu_row
        ]
        return [*tabs, *chain.more_tab(self.desk)]


def plot_result(desk: Desk) -> None:
    """Plot the case in hand, starting with the page that is showing."""
    solved = chain.solved_work(desk)
    showing = (v.page for v in desk.views if isinstance(v, ResultView) and v.solved is solved)
    plot.plot_pages(desk, solved, next(showing, 0))


def _warning_lines(warnings: Sequence[Text], lang: Lang) -> list[str]:
    lines = []
    for number, warning in enumerate(warnings, start=1):
        first, *rest = wrap(say(restated_message(warning), lang), COLUMNS - 6)
        lines += ["", f"{number:2}. {first}", *("    " + line for line in rest)]
    return lines


class ProbeView(Ask):
    """Values at any point, in a window over the page."""

    def __init__(self, desk: Desk, probe: Probe, page: int) -> None:
        self._probe, self._page = probe, page
        self.figure: Figure | None = None  # the page beneath, with the point marked
        self._values: list[Value] = []
        self._at = (probe.low + probe.high) / 2
        super().__init__(desk, "", self._look)
        self.restate()

    def restate(self) -> None:
        probe, unit = self._probe, self._probe.quantity.kind
        low, high = (show_number(end, unit) for end in (probe.low, probe.high))
        self._range = f"{low}〜{high} {shown_unit(unit)}"
        back = Text("Esc:戻る ?", "Esc: back ?")
        self.prompt = join("", [probe.quantity.label, f" ({self._range})  ", back])
        self.editor = Editor(show_number(self._at, unit))

    def _read(self, text: str) -> float | None:
        """An end of the range, typed as it is shown, is that end."""
        probe, unit = self._probe, self._probe.quantity.kind
        for end in (probe.low, probe.high) if replacement(unit) else ():
            if parse_number(text) == float(show_number(end, unit)):
                return end
        try:
            with InputError.within(probe.quantity.label):
                return read_number(text, unit)
        except NotANumber:
            return None

    def _look(self, text: str) -> None:
        probe, at = self._probe, self._read(text)
        slack = 1e-11 * (probe.high - probe.low)
        if at is None or not probe.low - slack <= at <= probe.high + slack:
            problem = Text("{range} の数値を入力してください", "must be a number in {range}")
            raise InputError(problem.format(range=self._range), source=probe.quantity.label)
        self._at, self._values = at, [Value(probe.quantity, at), *probe.at(at)]
        if probe.marked:
            self.figure = Figure([(PAGE, probe.marked(at)[self._page].body)])
        self.editor = Editor(text)
        self.screen.open(self)

    def draw(self, machine: Machine) -> None:
        rows: list[tuple[Words, ...]] = [
            (v.quantity.label, v.shown, v.quantity.unit)
            for v in map(Value.in_shown_units, self._values)
        ]
        if not rows:
            return
        label, number, unit = (max(cells(machine.say(r[i])) for r in rows) for i in range(3))
        width = min(max(label + number + unit + 7, _PROBE_WIDTH), COLUMNS)
        top, left = _MENU_ROW - len(rows) - 2, COLUMNS - width
        machine.cover(cell_box(top, left, width, len(rows) + 2))
        machine.cover(cell_box(top, left, width, len(rows) + 2).inset(5, 9), Colour.YELLOW)
        machine.cover(cell_box(top, left, width, len(rows) + 2).inset(6, 10))
        for row, words in enumerate(rows, start=top + 1):
            name, value, measure = map(machine.say, words)
            line = f"{pad(name, label)}  {pad(value, number, right=True)} {measure}"
            machine.put(row, left + 2, shorten(line, width - 4))
