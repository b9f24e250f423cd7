"""Recording what is typed as a keystroke file, and playing one as a tour."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from hipet86.core.disk import write_whole
from hipet86.core.text import Lang, Text
from hipet86.screen.dialogs.file_dialogs import typed_path, unless_in_the_way
from hipet86.screen.machine.events import Click, Composing, Event, Key, Language
from hipet86.screen.machine.keystrokes import keys_text, read_keys
from hipet86.screen.widgets.prompts import Ask

if TYPE_CHECKING:
    from hipet86.screen.app import App


class Recorder:
    def __init__(self, path: Path, lang: Lang, first: list[Event]) -> None:
        """The file is written at once, so that a bad path shows before any work is lost."""
        self.path, self._lang, self._events = path, lang, first
        self._kept = len(first)
        self.save()

    def note(self, event: Event, at_menu: bool) -> None:
        """`at_menu`: it began and ended at the main menu, so it may be part of stopping."""
        if not isinstance(event, Composing):
            self._events.append(event)
            if not (at_menu or event is Key.F10):
                self._kept = len(self._events)

    def save(self) -> None:
        events = self._events[: self._kept]
        if any(isinstance(event, Click) for event in events):  # words move with the language
            events.insert(0, Language(self._lang))
        write_whole(self.path, keys_text(events).encode())


def record_or_stop(app: "App") -> None:
    if recorder := app.recorder:
        recorder.save()
        app.recorder = None
        app.main_menu()
        app.tell(Text("記録しました: ", "Recorded ") + str(recorder.path))
        return

    def start(path: Path) -> None:
        app.recorder = Recorder(path, app.lang, [Key.F2])
        app.start_afresh()
        app.main_menu()
        app.tell(Text("記録中。メニューの R で終わります", "Recording; R on this menu stops it"))

    def accept(text: str) -> None:
        path = typed_path(app, text, ".keys")
        unless_in_the_way(app, [path], partial(start, path))

    ask = Ask(app, Text("記録するファイル名 ?", "Record as ?"), accept, "lesson")
    app.guard_unsaved(partial(app.open, ask))


def ask_to_play(app: "App") -> None:
    def accept(text: str) -> None:
        app.begin_tour(read_keys(typed_path(app, text, ".keys")))

    ask = Ask(app, Text("再生するファイル名 ?", "Keystroke file ?"), accept, "lesson")
    app.guard_unsaved(partial(app.open, ask))
