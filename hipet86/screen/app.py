"""The running program: events in, pictures out. It needs no window."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from hipet86.core.errors import WARNING, InputError, UserError
from hipet86.core.progress import Cancelled, watching
from hipet86.core.text import Lang, Text, Words, join
from hipet86.core.waiting import hearing_waits
from hipet86.drawing.scene import Box, Colour
from hipet86.files.devices import ScreenSetup
from hipet86.files.settings import Settings, cases_folder, load_settings, save_settings
from hipet86.screen.dialogs.chain import more
from hipet86.screen.dialogs.function_keys import FUNCTION_KEYS
from hipet86.screen.dialogs.menus import MainMenu, TitleView
from hipet86.screen.dialogs.plot import StoppedPlot
from hipet86.screen.dialogs.safety_net import SafetyNet
from hipet86.screen.dialogs.workspace import Workspace
from hipet86.screen.machine.display import KEY_ROW, Machine, cell_box
from hipet86.screen.machine.events import Caption, Click, Composing, Event, Key, Language, Typed
from hipet86.screen.teaching.recorder import Recorder
from hipet86.screen.teaching.tour import Tour
from hipet86.screen.widgets.prompts import YesNo
from hipet86.screen.widgets.view import (
    Action,
    Message,
    View,
    draw_key_labels,
    draw_prompt,
    draw_tabs,
    draw_title,
)

_PROGRESS_INTERVAL = 0.1  # seconds
_WORKING = Text("計算中", "Working")


class App:
    def __init__(self, lang: Lang = "ja", settings: Settings | None = None) -> None:
        """Without `settings`, nothing is remembered on disk."""
        self.lang = lang
        self.settings = settings or Settings()
        self._remembers = settings is not None
        self.folder = cases_folder()
        self.work: Workspace | None = None
        self.message: Message | None = None
        self.running = True
        # Set by a window: shows the screen during long work, and says whether Esc was pressed.
        self.interrupted: Callable[[], bool] = lambda: False
        self.stopped_plot: StoppedPlot | None = None
        self.safety_net: SafetyNet | None = None
        self.tour: Tour | None = None
        self.recorder: Recorder | None = None
        self.screen_flags: dict[str, object] = {}  # from the command line; not remembered
        self._clock: float | None = None  # runs only where there is a window to animate
        self._unfinished = False
        self._alive_at = 0.0
        self._views: list[View] = [TitleView(self)]

    @classmethod
    def as_last_left(cls, lang: Lang | None = None) -> "App":
        settings, notice = load_settings()
        app = cls(lang or settings.language, settings)
        app.warn([notice] if notice else [])
        return app

    @property
    def view(self) -> View:
        return self._views[-1]

    @property
    def views(self) -> Sequence[View]:
        """All that are open, from the bottom."""
        return self._views

    @property
    def look(self) -> ScreenSetup:
        return self.settings.screen.model_copy(update=self.screen_flags)

    @property
    def drawing(self) -> bool:
        return self.view.animated or self._unfinished

    @property
    def animated(self) -> bool:
        """Whether `tick` is wanted for every frame."""
        return not self.tour.paused if self.tour else self.drawing

    def start_afresh(self) -> None:
        self.work = self.message = None
        self.show(TitleView(self))

    def begin_tour(self, events: Sequence[Event], loop: bool = False) -> None:
        if self.tour or self.recorder:
            raise InputError(Text("記録中や再生中はできません", "Not while recording or playing"))
        self.tour = Tour(self, events, loop)

    def show(self, view: View) -> None:
        self._views = [view]

    def open(self, view: View) -> None:
        """On top of the present view, until `close`. A new question replaces an open one."""
        if self.view.overlay:
            self.close()
        self._views.append(view)

    def close(self) -> None:
        self._views.pop()

    def main_menu(self) -> None:
        self.show(MainMenu(self))

    def current_work(self) -> Workspace:
        if self.work is None:
            raise InputError(
                Text("先にプログラムかファイルを選んでください", "Choose a program or a file first")
            )
        return self.work

    def guard_unsaved(self, action: Action) -> None:
        if self.work and self.work.unsaved:
            question = Text(
                "データが未保存です(F4 で保存)。捨てますか",
                "The case is not saved (F4 saves). Discard it",
            )
            self.open(YesNo(self, question, action))
        else:
            action()

    def quit(self) -> None:
        self.guard_unsaved(partial(setattr, self, "running", False))

    def switch_language(self) -> None:
        self.lang = self.settings.language = "en" if self.lang == "ja" else "ja"
        self.remember_settings()

    def remember_settings(self) -> None:
        if self._remembers and not self.tour:
            save_settings(self.settings)

    def tell(self, words: Words) -> None:
        self.message = Message(words, Colour.CYAN)

    def warn(self, warnings: Sequence[Text], where_the_rest_is: Words = "") -> None:
        if warnings:
            lines = join("\n", [WARNING + warning for warning in warnings])
            self.message = Message(lines, Colour.YELLOW, where_the_rest_is)

    def complain(self, error: UserError) -> None:
        self.message = Message(error.words, Colour.RED)

    def keep_alive(self, words: Words) -> None:
        """Call often during long work: shows `words` now and then, and lets Esc cancel."""
        if time.monotonic() - self._alive_at >= _PROGRESS_INTERVAL:
            self.tell(words)
            if self.interrupted():
                raise Cancelled
            self._alive_at = time.monotonic()

    @contextmanager
    def working(self, doing: Text = _WORKING) -> Iterator[None]:
        """Around long work: shows its progress, and lets Esc cancel it."""
        self._alive_at = time.monotonic()
        held_up: Words = ""

        def hear(reason: Text | None) -> None:
            nonlocal held_up
            held_up = reason + "\n" if reason else ""

        def watch(fraction: float) -> None:
            if time.monotonic() - self._alive_at >= _PROGRESS_INTERVAL:
                bar = ("■" * round(20 * fraction)).ljust(20, "□")
                self.keep_alive(
                    held_up + doing + f" {bar} {fraction:.0%}" + Text("  Esc:中止", "  Esc: cancel")
                )

        try:
            with watching(watch), hearing_waits(hear):
                yield
        finally:
            self.message = None

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except UserError as error:
            self.complain(error)
        except Cancelled:
            self.tell(Text("中止しました", "Cancelled"))

    def send(self, event: Event) -> None:
        """From the user."""
        if self.tour:
            self.tour.handle(event)
            return
        recorder, before = self.recorder, self.view
        self.obey(event)
        if self.safety_net and not isinstance(event, Typed | Composing):
            self.safety_net.update()
        if recorder and self.recorder:
            recorder.note(event, isinstance(before, MainMenu) and self.view is before)

    def obey(self, event: Event) -> None:
        action = self._action_for(event)
        if not isinstance(event, Composing | Caption) and event is not Key.F9:
            self.message = None
        with self._explaining():
            action()

    def play(self, events: Iterable[Event]) -> None:
        for event in events:
            if self.running:
                self.send(event)

    def tick(self, seconds: float) -> None:
        self._clock = (self._clock or 0.0) + seconds
        with self._explaining():
            self.view.tick(seconds)
        if self.tour:
            self.tour.tick(seconds)

    def _action_for(self, event: Event) -> Action:
        if isinstance(event, Caption):
            return lambda: None
        if isinstance(event, Language):
            return partial(setattr, self, "lang", event.lang)
        if isinstance(event, Click):
            point = Box(event.x, event.y, event.x + 1, event.y + 1)
            hits = [action for box, action in self.render().hotspots if box.holds(point)]
            return hits[-1] if hits else lambda: None
        if event is Key.MORE:
            return self._more
        if isinstance(event, Key) and event in FUNCTION_KEYS:
            return partial(self._function_key, event)
        return partial(self.view.handle, event)

    def _more(self) -> None:
        self.view.settle()
        more(self)

    def _function_key(self, key: Key) -> None:
        self.view.settle()
        FUNCTION_KEYS[key].action(self)

    def render(self) -> Machine:
        machine = Machine(self.lang, self._clock if self.look.period_speed else None)
        screen = next(view for view in reversed(self._views) if not view.overlay)
        screen.draw(machine)
        if self.view.overlay:
            machine.hotspots.clear()
            machine.cursor = None
            self.view.draw(machine)
        title, corner = screen.title, ""
        if self.work and not isinstance(self._views[0], MainMenu | TitleView):
            title = join(" / ", [self.work.entry.title, title])
            corner = (self.work.draft.get("title") or self.work.name) + "*" * self.work.unsaved
        draw_title(machine, title, "REC " * bool(self.recorder) + corner)
        draw_prompt(machine, self.view.prompt, self.view.editor, self.message)
        if not self.message:
            draw_tabs(machine, self.view.tab_row, self.view.tabs())
        draw_key_labels(machine, [key.label for key in FUNCTION_KEYS.values()])
        for index, key in enumerate(FUNCTION_KEYS):
            machine.on_click(cell_box(KEY_ROW, 8 * index, 8), partial(self._function_key, key))
        if self.tour:
            self.tour.draw(machine)
        self._unfinished = machine.unfinished
        return machine
