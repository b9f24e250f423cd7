"""Keeping unsaved work through a crash or a closed window, and offering it back."""

from functools import partial
from pathlib import Path

from hipet86.core.errors import InputError
from hipet86.core.host import using
from hipet86.core.text import Text, shorten
from hipet86.files.recovery import Recovery, Unsaved
from hipet86.programs.menu import entry_named
from hipet86.screen.dialogs import chain
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.dialogs.workspace import Workspace
from hipet86.screen.widgets.prompts import YesNo


class SafetyNet:
    def __init__(self, desk: Desk) -> None:
        with using(desk.host):
            self._desk, self._recovery, self._failing = desk, Recovery(), False
        self._closed = False  # with the window: the spare copy then stays for next time

    def update(self) -> bool:
        """Keep a spare copy of unsaved work, and say if that worked. A failure is told once."""
        if self._closed:
            return True
        desk, work = self._desk, self._desk.work
        unsaved = None
        if work and work.unsaved and desk.running and not desk.on_tour:
            unsaved = Unsaved(work.draft, work.name, str(work.path) if work.path else None)
        try:
            with using(desk.host):
                self._recovery.keep(unsaved)
        except InputError as error:
            if not self._failing:
                desk.warn(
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
        """Quit at once if a spare copy is kept; otherwise ask first, as the quit key does."""
        with using(self._desk.host):
            self._desk.view.settle()
        if self.update():
            self._desk.running, self._closed = False, True
        else:
            self._desk.quit()

    def offer(self) -> None:
        with using(self._desk.host):
            found = self._recovery.left_behind()
        if not found:
            return
        path, case = found
        name = shorten(str(case.draft.get("title") or case.name or case.draft.get("program")), 24)
        question = Text(
            "前回の未保存のデータ ({name}) を戻しますか", "Bring back the unsaved case ({name})"
        )
        restore, discard = partial(self._restore, path, case), partial(self._recovery.discard, path)
        self._desk.open(YesNo(self._desk, question.format(name=name), restore, "Y", discard))

    def _restore(self, path: Path, case: Unsaved) -> None:
        desk, own = self._desk, Path(case.path) if case.path else None
        desk.work = Workspace(entry_named(case.draft.get("program")), case.draft, case.name)
        desk.work.forget_file()
        desk.work.path = own
        chain.edit(desk)
        if self.update():
            self._recovery.discard(path)
