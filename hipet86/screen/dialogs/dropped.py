"""Opening a file that was dropped on the window: a case, or measurements."""

from functools import partial
from pathlib import Path

from hipet86.core.errors import InputError
from hipet86.core.text import Text, join, tail
from hipet86.drawing.scene import Colour
from hipet86.forms.steps import DataFile, Gallery, Points
from hipet86.programs.menu import entry_named
from hipet86.screen.dialogs import chain
from hipet86.screen.dialogs.data_file import NOT_TABLES, ColumnPicker, FilePicker
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.dialogs.workspace import Workspace
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine
from hipet86.screen.widgets.chooser import Choice, Chooser
from hipet86.screen.widgets.points import PointsView

# The programs that start from a file, the key that names it, and what it holds.
_READERS = (
    ("loads", "history", Text("荷重の履歴", "a load history")),
    ("growth_law", "points_file", Text("ΔK と da/dN", "ΔK and da/dN")),
    ("sn_fit", "points_file", Text("応力と寿命", "stresses and lives")),
)


def open_dropped(name: str, desk: Desk) -> None:
    """Measurements go to the step that is showing if it takes a file; otherwise the user says."""
    path = desk.host.absolute(desk.host.locate(name, desk.folder))
    if not desk.host.is_file(path):
        raise InputError(Text("ファイルではありません", "is not a file"), source=name)
    if path.suffix.lower() == ".toml":
        desk.guard_unsaved(partial(chain.open_case, desk, path))
    elif path.suffix.lower() in NOT_TABLES:
        problem = Text("データでも測定ファイルでもありません", "is neither a case nor measurements")
        raise InputError(problem, source=path.name)
    elif not _hand_over(desk, path):
        if isinstance(desk.view, PurposeView):
            desk.close()
        desk.open(PurposeView(desk, path))


def _hand_over(desk: Desk, path: Path) -> bool:
    """Whether the step that is showing takes files."""
    if isinstance(desk.view, PointsView):
        desk.view.read_file()
    if isinstance(view := desk.view, FilePicker | ColumnPicker):
        view.take_file(str(path))
        return True
    return False


class PurposeView(Chooser):
    title = Text("測定ファイルの使い道", "What the file is for")

    def __init__(self, desk: Desk, path: Path) -> None:
        self.desk, self._path = desk, path
        uses = [
            (join(": ", [entry_named(name).title, holds]), partial(self._begin, name, key))
            for name, key, holds in _READERS
        ]
        choices = [
            Choice(str(number), label, partial(desk.guard_unsaved, action))
            for number, (label, action) in enumerate(uses, start=1)
        ]
        for index, step in enumerate(chain.dialog(desk).steps() if desk.work else ()):
            if isinstance(step, DataFile | Points):
                label = Text("今のデータ: ", "The case in hand: ") + step.title
                choices.append(Choice(str(len(choices) + 1), label, partial(self._use_at, index)))
        super().__init__(desk, choices, len(uses) if len(choices) > len(uses) else 0)

    def _use_at(self, index: int) -> None:
        chain.dialog(self.desk).go(index)
        _hand_over(self.desk, self._path)

    def _begin(self, program: str, key: str) -> None:
        entry = entry_named(program)
        draft = entry.starter()
        first = entry.program.dialog(draft)[0]
        if isinstance(first, Gallery):
            first.choose(key)
        for sample in ("points", "runouts", "title"):
            draft.pop(sample, None)
        draft[key] = {"file": str(self._path)}
        self.desk.work = Workspace(entry, draft, is_new=True)
        chain.dialog(self.desk).go(1 if isinstance(first, Gallery) else 0)

    def draw(self, machine: Machine) -> None:
        machine.put(1, 0, tail(machine.say(str(self._path)), COLUMNS), Colour.CYAN)
        self.draw_list(machine, 3, PROMPT_ROW - 4)
