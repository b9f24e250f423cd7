"""The chain of screens for one case: input, confirmation, calculation, result."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.files.cases import examples, read_case
from hipet86.output.text import input_lines
from hipet86.programs.menu import Entry, Solved, entry_named
from hipet86.screen.dialogs.flow import Flow
from hipet86.screen.dialogs.more import MORE, MoreView
from hipet86.screen.dialogs.workspace import Workspace
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine, cell_box
from hipet86.screen.machine.events import Event, Key
from hipet86.screen.widgets.editor import Editor
from hipet86.screen.widgets.form import BELOW_OVERVIEW, OVERVIEW
from hipet86.screen.widgets.prompts import Scroller, yes_or_no
from hipet86.screen.widgets.view import Tab, View

if TYPE_CHECKING:
    from hipet86.screen.app import App


def begin(app: "App", entry: Entry) -> None:
    if not entry.installed:
        from hipet86.handbook.meshes.options import need_fem

        need_fem()
    app.work = Workspace(entry, entry.starter(), is_new=True)
    edit(app)


def open_case(app: "App", path: Path) -> None:
    """On its result; or, if it cannot be calculated yet, on the field to mend."""
    case = read_case(path, unfinished=True)
    bundled = any(example.path == path for example in examples().values())
    app.work = Workspace(
        entry_named(case.program), case.to_draft(), path.stem, None if bundled else path
    )
    app.folder = app.folder if bundled else path.parent
    app.show(ConfirmView(app))
    try:
        calculate(app)
    except InputError as error:
        app.complain(error)


def _dialog(app: "App") -> Flow:
    work = app.current_work()
    steps = partial(work.entry.program.dialog, work.draft)
    return Flow(app, work, steps, lambda: app.show(ConfirmView(app)), app.main_menu)


def edit(app: "App") -> None:
    _dialog(app).go(0)


def _more_menu(app: "App") -> MoreView:
    work = app.current_work()
    return MoreView(app, work.resume or (lambda: app.show(ConfirmView(app))))


def more(app: "App") -> None:
    if not app.current_work().entry.program.more:
        raise InputError(
            Text("このプログラムに詳細設定はありません", "This program has no more to set")
        )
    app.show(_more_menu(app))


def more_tab(app: "App") -> list[Tab]:
    return [Tab("F12", MORE, partial(more, app))] if app.current_work().entry.program.more else []


@contextmanager
def revealing_errors(app: "App") -> Iterator[None]:
    """An error that names a field also takes the screen there."""
    try:
        yield
    except InputError as error:
        if not _dialog(app).reveal(error.path):
            _more_menu(app).reveal(error.path)
        raise


def solved_work(app: "App") -> Solved:
    work = app.current_work()
    with revealing_errors(app), app.working():
        return work.solved()


def calculate(app: "App") -> None:
    from hipet86.screen.dialogs.results import ResultView

    app.current_work().forget_result()  # a measured file may have changed
    solved = solved_work(app)
    app.current_work().is_new, app.current_work().resume = False, None
    app.show(ResultView(app, solved))
    app.warn(
        solved.result.warnings, Text("続きは W と Enter で読めます", "W and Enter show them all")
    )


def calculate_with(app: "App", key: str) -> None:
    """With a flag of the case set, unless that fails or is cancelled."""
    draft = app.current_work().draft
    draft[key] = True
    try:
        calculate(app)
    except BaseException:
        del draft[key]
        raise


class ConfirmView(View):
    title = Text("入力の確認", "Check the input")
    prompt = Text("この内容で計算しますか (Y/N) ?", "Calculate with this input (Y/N) ?")
    editor: Editor
    tab_row = PROMPT_ROW - 1  # a click anywhere on the prompt row answers yes

    def __init__(self, app: "App") -> None:
        super().__init__(app)
        work = app.current_work()
        program, work.resume = work.entry.program, None
        self.editor = Editor("Y")
        self._figure = work.figure([(OVERVIEW, program.overview)])
        lines = partial(input_lines, program.case_type, work.draft)
        self._scroller = Scroller(lines, BELOW_OVERVIEW + 1, PROMPT_ROW - BELOW_OVERVIEW - 2)

    def draw(self, machine: Machine) -> None:
        self._figure.draw(machine)
        self._scroller.draw(machine)
        machine.on_click(cell_box(PROMPT_ROW, 0, COLUMNS), partial(calculate, self.app))

    def tabs(self) -> list[Tab]:
        return more_tab(self.app)

    def handle(self, event: Event) -> None:
        if event is Key.ESC:
            dialog = _dialog(self.app)
            dialog.go(len(dialog.steps()) - 1)
        elif event is Key.ENTER:
            self.editor = Editor(self.editor.text)
            (calculate if yes_or_no(self.editor.text) else edit)(self.app)
        elif not self._scroller.handle(event):
            self.editor.handle(event)
