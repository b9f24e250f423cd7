"""Views, which are whole screens or questions laid over one, and the screen that shows them."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from hipet86.core.errors import WARNING, UserError
from hipet86.core.progress import Cancelled, watching
from hipet86.core.restating import restated_message
from hipet86.core.text import Lang, Text, Words, join, printable, say, wrap
from hipet86.core.units import FIELD_DIGITS
from hipet86.core.waiting import hearing_waits
from hipet86.drawing.scene import Colour
from hipet86.screen.machine.display import (
    COLUMNS,
    PROMPT_ROW,
    Machine,
)
from hipet86.screen.machine.events import KEYS_FORMAT, Event
from hipet86.screen.widgets.editor import Editor

Action = Callable[[], None]
_PROGRESS_INTERVAL = 0.1  # seconds
_WORKING = Text("計算中", "Working")


class Message(NamedTuple):
    words: Words
    colour: Colour
    where_the_rest_is: Words = ""  # in place of what does not fit

    def lines(self, lang: Lang) -> list[str]:
        parts = say(self.words, lang).split("\n")
        return [line for part in parts for line in wrap(printable(part), COLUMNS)]


class Tab(NamedTuple):
    """A key that HIPET did not have, labelled apart from the period's own."""

    key: str
    label: Words
    action: Action
    selected: bool = False


class View:
    title: Words = ""
    prompt: Words = ""
    editor: Editor | None = None  # one that stands on the prompt row
    tab_row = PROMPT_ROW
    overlay = False  # drawn on top of the view beneath
    animated = False  # wants `tick` for every frame

    def __init__(self, screen: "Screen") -> None:
        self.screen = screen

    def draw(self, machine: Machine) -> None:
        """Draw between the title bar and the prompt."""

    def handle(self, event: Event) -> None:
        """An InputError raised here becomes the message, and the view stays."""

    def tick(self, seconds: float) -> None:
        """Time has passed."""

    def settle(self) -> None:
        """Store whatever is half typed: a function key is about to use the case."""

    def restate(self) -> None:
        """The system of units has changed: renew any numbers that are held as text."""

    def tabs(self) -> Sequence[Tab]:
        return ()

    def help(self) -> Sequence[Words]:
        return ()


class Screen:
    """All that a widget is handed: the stack of open views, the message row and the language."""

    def __init__(self, lang: Lang) -> None:
        self.lang = lang
        self.keys_format = KEYS_FORMAT  # less while an older keystroke file plays by its own rules
        self.message: Message | None = None
        self.views: list[View] = []  # from the bottom
        # Set by a front end: shows the screen during long work, and says whether Esc was pressed.
        self.interrupted: Callable[[], bool] = lambda: False
        self._alive_at = 0.0

    @property
    def view(self) -> View:
        return self.views[-1]

    def show(self, view: View) -> None:
        """Show `view` in place of all that are open."""
        self.views = [view]

    def open(self, view: View) -> None:
        """Show `view` on top, until `close`. A new question replaces an open one."""
        if self.view.overlay:
            self.close()
        self.views.append(view)

    def close(self) -> None:
        self.views.pop()

    def tell(self, words: Words) -> None:
        self.message = Message(words, Colour.CYAN)

    def warn(self, warnings: Sequence[Text], where_the_rest_is: Words = "") -> None:
        if warnings:
            lines = join("\n", [WARNING + warning for warning in warnings])
            self.message = Message(lines, Colour.YELLOW, where_the_rest_is)

    def complain(self, error: UserError) -> None:
        if error.path and not error.source:  # about the case in hand, rather than a file
            error = UserError(restated_message(error.problem, FIELD_DIGITS), error.path)
        self.message = Message(error.words, Colour.RED)

    def keep_alive(self, words: Words) -> None:
        """Call often during long work: shows `words` now and then, and lets Esc cancel."""
        if time.monotonic() - self._alive_at >= _PROGRESS_INTERVAL:
            self.tell(words)
            if self.interrupted():
                raise Cancelled
            self._alive_at = time.monotonic()

    @contextmanager
    def reporting(self) -> Iterator[Callable[[Words], None]]:
        """Give a `keep_alive` that also says why a device is being waited for, while it is."""
        held_up: Words = ""

        def hear(reason: Text | None) -> None:
            nonlocal held_up
            held_up = reason + "\n" if reason else ""

        with hearing_waits(hear):
            yield lambda words: self.keep_alive(held_up + words)

    @contextmanager
    def working(self, doing: Text = _WORKING) -> Iterator[None]:
        """Show the progress of the long work within, and let Esc cancel it."""
        self._alive_at = time.monotonic()

        def watch(fraction: float) -> None:
            if time.monotonic() - self._alive_at >= _PROGRESS_INTERVAL:
                bar = ("■" * round(20 * fraction)).ljust(20, "□")
                report(doing + f" {bar} {fraction:.0%}" + Text("  Esc:中止", "  Esc: cancel"))

        try:
            with self.reporting() as report, watching(watch):
                yield
        finally:
            self.message = None
