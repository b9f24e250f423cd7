"""The chain of screens for one case: input, confirmation, calculation, result."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.files.cases import examples, read_case
from hipet86.output.text import input_lines
from hipet86.programs.menu import Entry, Solved, entry_named
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.dialogs.flow import Flow
from hipet86.screen.dialogs.more import MORE, MoreView
from hipet86.screen.dialogs.workspace import Workspace
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine, cell_box
from hipet86.screen.machine.events import Event, Key
from hipet86.screen.widgets.editor import Editor
from hipet86.screen.widgets.prompts import Scroller, yes_or_no
from hipet86.screen.widgets.step import BELOW_OVERVIEW, OVERVIEW
from hipet86.screen.widgets.view import Tab, View


def begin(desk: Desk, entry: Entry) -> None:
    """Start a program's dialog on its starter case."""
    if not entry.installed:
        from hipet86.handbook.meshes.options import need_fem

        need_fem()
    desk.work = Workspace(entry, entry.starter(), is_new=True)
    edit(desk)


def open_case(desk: Desk, path: Path) -> None:
    """Load a case and show its result or, if it cannot be calculated yet, the field to mend."""
    case = read_case(path, unfinished=True)
    bundled = any(example.path == path for example in examples().values())
    desk.work = Workspace(
        entry_named(case.program), case.to_draft(), path.stem, None if bundled else path
    )
    desk.folder = desk.folder if bundled else path.parent
    confirm(desk)
    try:
        calculate(desk)
    except InputError as error:
        desk.complain(error)


def dialog(desk: Desk) -> Flow:
    work = desk.current_work()
    steps = partial(work.entry.program.dialog, work.draft)
    return Flow(desk, work, steps, partial(confirm, desk), desk.main_menu)


def edit(desk: Desk) -> None:
    """Show the first step of the dialog for the case in hand."""
    dialog(desk).go(0)


def confirm(desk: Desk) -> None:
    desk.show(ConfirmView(desk))


def _more_menu(desk: Desk) -> MoreView:
    return MoreView(desk, desk.current_work().resume or partial(confirm, desk))


def more(desk: Desk) -> None:
    if not desk.current_work().entry.program.more:
        raise InputError(
            Text("このプログラムに詳細設定はありません", "This program has no more to set")
        )
    desk.show(_more_menu(desk))


def more_tab(desk: Desk) -> list[Tab]:
    return [Tab("F12", MORE, partial(more, desk))] if desk.current_work().entry.program.more else []


@contextmanager
def revealing_errors(desk: Desk) -> Iterator[None]:
    """An error that names a field also takes the screen there."""
    try:
        yield
    except InputError as error:
        if not dialog(desk).reveal(error.path):
            _more_menu(desk).reveal(error.path)
        raise


def solved_work(desk: Desk) -> Solved:
    work = desk.current_work()
    with revealing_errors(desk), desk.working():
        return work.solved()


def calculate(desk: Desk) -> None:
    desk.current_work().forget_result()  # a measured file may have changed
    solved = solved_work(desk)
    desk.current_work().is_new, desk.current_work().resume = False, None
    desk.show_result(solved)
    desk.warn(
        solved.result.shown_warnings,
        Text("続きは W と Enter で読めます", "W and Enter show them all"),
    )


def calculate_with(desk: Desk, key: str) -> None:
    """Set the case's flag `key` and calculate. A failure or Esc clears the flag again."""
    draft = desk.current_work().draft
    draft[key] = True
    try:
        calculate(desk)
    except BaseException:
        del draft[key]
        raise


class ConfirmView(View):
    title = Text("入力の確認", "Check the input")
    prompt = Text("この内容で計算しますか (Y/N) ?", "Calculate with this input (Y/N) ?")
    editor: Editor
    tab_row = PROMPT_ROW - 1  # a click anywhere on the prompt row answers yes

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.desk, work = desk, desk.current_work()
        program, work.resume = work.entry.program, None
        self.editor = Editor("Y")
        self._figure = work.figure([(OVERVIEW, program.overview)])
        lines = partial(input_lines, program.case_type, work.draft)
        self._scroller = Scroller(lines, BELOW_OVERVIEW + 1, PROMPT_ROW - BELOW_OVERVIEW - 2)

    def draw(self, machine: Machine) -> None:
        self._figure.draw(machine)
        self._scroller.draw(machine)
        machine.on_click(cell_box(PROMPT_ROW, 0, COLUMNS), partial(calculate, self.desk))

    def tabs(self) -> list[Tab]:
        return more_tab(self.desk)

    def handle(self, event: Event) -> None:
        if event is Key.ESC:
            flow = dialog(self.desk)
            flow.go(len(flow.steps()) - 1)
        elif event is Key.ENTER:
            self.editor = Editor(self.editor.text)
            (calculate if yes_or_no(self.editor.text) else edit)(self.desk)
        elif not self._scroller.handle(event):
            self.editor.handle(event)
