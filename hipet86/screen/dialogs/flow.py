"""Walking through a program's steps, forward with Enter and back with Esc."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from hipet86.core.errors import KeyPath
from hipet86.forms.fields import put, value_at
from hipet86.forms.steps import Catalogue, DataFile, Form, Gallery, Points, Rows, Step, Switch
from hipet86.measured.table import Reading
from hipet86.screen.dialogs.data_file import ColumnPicker
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.dialogs.workspace import Workspace
from hipet86.screen.widgets.catalogue import CatalogueView
from hipet86.screen.widgets.form import FormView
from hipet86.screen.widgets.gallery import GalleryView
from hipet86.screen.widgets.points import PointsView
from hipet86.screen.widgets.rows import RowsView
from hipet86.screen.widgets.view import Action


@dataclass
class Flow:
    desk: Desk
    work: Workspace
    steps: Callable[[], Sequence[Step]]  # asked again at every move: answers change what follows
    on_end: Action
    on_escape: Action
    index: int = 0
    resumable: bool = True  # the More menu comes back to it
    _entered: set[KeyPath] = field(default_factory=set)

    def go(self, index: int) -> None:
        steps = self.steps()
        if not 0 <= index < len(steps):
            (self.on_escape if index < 0 else self.on_end)()
            return
        self._stand_at(index)
        match step := steps[index]:
            case Form():
                self.desk.show(FormView(self.desk, self, step))
            case Gallery():
                self.desk.show(GalleryView(self.desk, self, step))
            case Catalogue():
                self.desk.show(CatalogueView(self.desk, self, step))
            case Rows():
                view = RowsView(self.desk, self, step)
                self.desk.show(view)
                if step.enter_first and self.work.is_new and step.path not in self._entered:
                    self._entered.add(step.path)
                    view.edit(0)
            case Points():
                self.desk.show(self._points_view(step))
            case DataFile():
                if value_at(self.work.draft, step.path) is None:
                    put(self.work.draft, step.path, {})
                table = value_at(self.work.draft, step.path)
                ColumnPicker(
                    self.desk, step.title, table, step.roles, lambda _: self.forward(), self.back
                ).start()

    def _points_view(self, step: Points, selected: int | None = None) -> PointsView:
        def ask_for_file(take: Callable[[Reading], None]) -> None:
            roles = [axis.label for axis in step.axes]
            ColumnPicker(self.desk, step.title, {}, roles, take, self.refresh).start()

        return PointsView(self.desk, self, step, ask_for_file, selected)

    def _stand_at(self, index: int) -> None:
        self.index = index
        if self.resumable:
            self.work.resume = self.refresh

    def forward(self) -> None:
        self.go(self.index + 1)

    def back(self) -> None:
        self.go(self.index - 1)

    def refresh(self) -> None:
        self.go(self.index)

    def branch(
        self, steps: Callable[[], Sequence[Step]], on_escape: Action, start: KeyPath = ()
    ) -> None:
        """Take side steps that come back to this one, starting at the field `start` if given."""
        side = Flow(self.desk, self.work, steps, self.refresh, on_escape, resumable=self.resumable)
        if not (start and side.reveal(start)):
            side.go(0)

    def reveal(self, path: KeyPath) -> bool:
        """Go to the field that an error names, if any step has it."""
        for index, step in enumerate(self.steps()):
            if isinstance(step, Form):
                for focus, item in enumerate(step.fields):
                    if not isinstance(item, Switch) and path[: len(item)] == item:
                        self._stand_at(index)
                        self.desk.show(FormView(self.desk, self, step, focus))
                        return True
            elif path[: len(step.path)] == step.path:
                self._entered.add(step.path)
                self.go(index)
                inner = path[len(step.path) :]
                if isinstance(step, Rows) and inner:
                    RowsView(self.desk, self, step).edit(int(inner[0]), path)
                elif isinstance(step, Points) and inner:
                    self.desk.show(self._points_view(step, int(inner[0])))
                return True
        return False
