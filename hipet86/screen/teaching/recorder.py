"""Recording what is typed as a keystroke file."""

from pathlib import Path

from hipet86.core.disk import write_whole
from hipet86.core.text import Lang
from hipet86.core.units import System
from hipet86.screen.machine.events import Click, Composing, Event, Key, Language, Pasted, Units
from hipet86.screen.machine.keystrokes import keys_text


class Recorder:
    def __init__(self, path: Path, lang: Lang, first: list[Event]) -> None:
        """The file is written at once, so that a bad path shows before any work is lost."""
        self.path, self._lang, self._events = path, lang, first
        self._kept = len(first)
        self._units: System = "si"  # a file that names none plays in this
        self.save()

    def note_units(self, system: System) -> None:
        """Call before each event, with the system in which it is typed."""
        if system != self._units:
            self._units = system
            self._events.append(Units(system))

    def note(self, event: Event, at_menu: bool) -> None:
        """`at_menu`: it began and ended at the main menu, so it may be part of stopping."""
        if not (isinstance(event, Composing) or (isinstance(event, Pasted) and event.too_long)):
            self._events.append(event)
            if not (at_menu or event is Key.F10):
                self._kept = len(self._events)

    def save(self) -> None:
        events = self._events[: self._kept]
        if any(isinstance(event, Click) for event in events):  # words move with the language
            events.insert(0, Language(self._lang))
        write_whole(self.path, keys_text(events).encode())
