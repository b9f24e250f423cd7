"""Keeping unsaved work through a crash or a closed window, and offering it back."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from hipet86.core.errors import InputError
from hipet86.core.text import Text, shorten
from hipet86.files.recovery import Recovery, Unsaved
from hipet86.programs.menu import entry_named
from hipet86.screen.dialogs import chain
from hipet86.screen.dialogs.workspace import Workspace
from hipet86.screen.widgets.prompts import YesNo

if TYPE_CHECKING:
    from hipet86.screen.app import App


class SafetyNet:
    def __init__(self, app: "App") -> None:
        self._app, self._recovery, self._failing = app, Recovery(), False

    def update(self) -> bool:
        """Whether all is safe. A failure is told once, since the work itself can go on."""
        app, work = self._app, self._app.work
        unsaved = None
        if work and work.unsaved and app.running and not app.tour:
            unsaved = Unsaved(work.draft, work.name, str(work.path) if work.path else None)
        try:
            self._recovery.keep(unsaved)
        except InputError as error:
            if not self._failing:
                app.warn(
                    [
                        Text("作業の控えを作れません。", "no spare copy is being kept: ")
                        + error.words
                    ]
                )
            self._failing = True
            return False
        self._failing = False
        return True

    def close_window(self) -> None:
        """At once if the work is safe for next time; otherwise, as the quit key does."""
        self._app.view.settle()
        if self.update():
            self._app.running, self._app.safety_net = False, None
        else:
            self._app.quit()

    def offer(self) -> None:
        if not (found := self._recovery.left_behind()):
            return
        path, case = found
        name = shorten(str(case.draft.get("title") or case.name or case.draft.get("program")), 24)
        question = Text(
            "前回の未保存のデータ ({name}) を戻しますか", "Bring back the unsaved case ({name})"
        )
        restore, discard = partial(self._restore, path, case), partial(self._recovery.discard, path)
        self._app.open(YesNo(self._app, question.format(name=name), restore, "Y", discard))

    def _restore(self, path: Path, case: Unsaved) -> None:
        app, own = self._app, Path(case.path) if case.path else None
        app.work = Workspace(entry_named(case.draft.get("program")), case.draft, case.name)
        app.work.forget_file()
        app.work.path = own
        chain.edit(app)
        if self.update():
            self._recovery.discard(path)
