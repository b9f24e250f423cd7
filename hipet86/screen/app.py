"""The running program: events in, pictures out. It needs no window."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from hipet86.core.errors import InputError, UserError
from hipet86.core.host import Host, current_host, using
from hipet86.core.progress import Cancelled
from hipet86.core.restating import restated_heading
from hipet86.core.text import Lang, Text, join
from hipet86.core.units import System, current_system, showing
from hipet86.drawing.scene import Box
from hipet86.files.settings import Settings, load_settings
from hipet86.output.image import png_bytes
from hipet86.output.writers import WRITERS, Options
from hipet86.programs.menu import Solved
from hipet86.screen.dialogs.chain import more
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.dialogs.dropped import open_dropped
from hipet86.screen.dialogs.function_keys import FUNCTION_KEYS
from hipet86.screen.dialogs.menus import MainMenu, TitleView
from hipet86.screen.dialogs.results import ResultView
from hipet86.screen.dialogs.safety_net import SafetyNet
from hipet86.screen.dialogs.workspace import Workspace
from hipet86.screen.machine.display import KEY_ROW, Machine, cell_box
from hipet86.screen.machine.events import (
    Caption,
    Click,
    Composing,
    Dropped,
    Event,
    Format,
    Key,
    Language,
    Pasted,
    Typed,
    Units,
)
from hipet86.screen.teaching.course import lesson_view
from hipet86.screen.teaching.menu import course_choice, teaching_choices
from hipet86.screen.teaching.tour import Classroom
from hipet86.screen.widgets.frame import (
    MESSAGE_ROWS,
    draw_key_labels,
    draw_prompt,
    draw_tabs,
    draw_title,
)
from hipet86.screen.widgets.view import Action


class App(Classroom):
    """One user's HIPET-86. A front end calls `send`, `tick` and `render`; no view imports this."""

    def __init__(
        self, lang: Lang = "ja", settings: Settings | None = None, host: Host | None = None
    ) -> None:
        """Events, ticks and drawing all run on `host`, by default the current one."""
        super().__init__(lang, settings, host or current_host())
        self.writers = {".png": result_pictures, **WRITERS}
        self.safety_net: SafetyNet | None = None
        self._clock: float | None = None  # runs only where there is a window to animate
        self._unfinished = False
        self._views_units: System = "si"
        self.answers = []
        self.start_afresh()

    @classmethod
    def as_last_left(cls, lang: Lang | None = None, host: Host | None = None) -> "App":
        """Start with the settings that the host has stored, and store any change to them."""
        with using(host or current_host()):
            settings, notice = load_settings()
            app = cls(lang or settings.language, settings)
        app.warn([notice] if notice else [])
        return app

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

    def main_menu(self) -> None:
        self.show(MainMenu(self, teaching_choices(self), course_choice(self)))

    def show_result(self, solved: Solved) -> None:
        self.show(ResultView(self, solved))

    def open_lesson(self, name: str | Path) -> None:
        """Begin a lesson: a file on the host, or a bundled one by name. The case in hand is kept.

        A faulty file raises InputError and changes nothing. `answers` gathers what is answered.
        """
        with using(self.host), self._in_units():
            view = lesson_view(self, name)
            if self.tour:
                self.tour.end("")
            self.view.settle()
            self.main_menu()
        self.message = None
        self.open(view)

    @contextmanager
    def _in_units(self) -> Iterator[None]:
        """What is half typed when the system changes keeps the meaning that it had."""
        if self._views_units != self.units:
            with showing(self._views_units):
                self.view.settle()
            self._views_units = self.units
            with showing(self.units):
                for view in self.views[:]:
                    view.restate()
        with showing(self.units):
            yield

    @contextmanager
    def _acting(self) -> Iterator[None]:
        """Run on the host, and turn a refusal into a message."""
        try:
            with using(self.host), self._in_units():
                yield
        except UserError as error:
            with showing(self.units):
                self.complain(error)
        except Cancelled:
            self.tell(Text("中止しました", "Cancelled"))

    def send(self, event: Event) -> None:
        """Take an event from the user."""
        if self.tour:
            self.tour.handle(event)
            return
        recorder, before = self.recorder, self.view
        if recorder:
            recorder.note_units(self.units)
        self.obey(event)
        if self.safety_net and not isinstance(event, Typed | Composing):
            self.safety_net.update()
        if recorder and self.recorder:
            recorder.note(event, isinstance(before, MainMenu) and self.view is before)

    def obey(self, event: Event) -> None:
        action = self._action_for(event)
        if not isinstance(event, Composing | Caption | Format | Units) and event is not Key.F9:
            self.message = None
        with self._acting():
            action()

    def perform(self, action: Action) -> None:
        """Do something for a front end, as if a key had asked for it."""
        with self._acting():
            action()

    def play(self, events: Iterable[Event]) -> None:
        """As from a keystroke file, whose numbers mean the same under any setting."""
        self.played_units = "si"
        try:
            for event in events:
                if self.running:
                    self.send(event)
        finally:
            self.played_units = "si" if self.tour else None

    def tick(self, seconds: float) -> None:
        self._clock = (self._clock or 0.0) + seconds
        with self._acting():
            self.view.tick(seconds)
        if self.tour:
            self.tour.tick(seconds)

    def _action_for(self, event: Event) -> Action:
        if isinstance(event, Caption):
            return lambda: None
        if isinstance(event, Language):
            return partial(setattr, self, "lang", event.lang)
        if isinstance(event, Units):
            return partial(setattr, self, "played_units", event.system)
        if isinstance(event, Format):
            return partial(setattr, self, "keys_format", event.number)
        if isinstance(event, Pasted) and event.too_long:
            problem = Text(
                "長すぎます。ファイルから読んでください", "Too much to paste; use a file"
            )
            return partial(self.complain, InputError(problem))
        if isinstance(event, Dropped):
            return partial(self._command, partial(open_dropped, event.path))
        if isinstance(event, Click):
            point = Box(event.x, event.y, event.x + 1, event.y + 1)
            hits = [action for box, action in self.render().hotspots if box.holds(point)]
            return hits[-1] if hits else lambda: None
        if event is Key.MORE:
            return partial(self._command, more)
        if isinstance(event, Key) and event in FUNCTION_KEYS:
            return partial(self._command, FUNCTION_KEYS[event].action)
        return partial(self.view.handle, event)

    def _command(self, action: Callable[[Desk], None]) -> None:
        self.view.settle()
        action(self)

    def render(self) -> Machine:
        machine = Machine(self.lang, self._clock if self.look.period_speed else None)
        with using(self.host), self._in_units():
            self._draw(machine)
        self._unfinished = machine.unfinished
        return machine

    def _draw(self, machine: Machine) -> None:
        screen = next(view for view in reversed(self.views) if not view.overlay)
        screen.draw(machine)
        if self.view.overlay:
            machine.hotspots.clear()
            machine.cursor = None
            self.view.draw(machine)
        title, corner = restated_heading(screen.title), ""
        if self.work and not isinstance(self.views[0], MainMenu | TitleView):
            title = join(" / ", [self.work.entry.title, title])
            corner = (self.work.draft.get("title") or self.work.name) + "*" * self.work.unsaved
        draw_title(machine, title, "REC " * bool(self.recorder) + corner)
        draw_prompt(machine, self.view.prompt, self.view.editor, self.message)
        if not self.message:
            draw_tabs(machine, self.view.tab_row, self.view.tabs())
        draw_key_labels(machine, [key.label for key in FUNCTION_KEYS.values()])
        for index, key in enumerate(FUNCTION_KEYS.values()):
            machine.on_click(cell_box(KEY_ROW, 8 * index, 8), partial(self._command, key.action))
        if self.tour:
            self.tour.draw(machine)


def result_pictures(solved: Solved, options: Options) -> list[bytes]:
    """Each page as a PNG of the screen, then the warnings if they overflow the first."""
    app = App(options.lang)
    app.units_flag = current_system()
    app.work = Workspace(solved.entry, solved.case.to_draft())
    view = ResultView(app, solved)
    app.show(view)
    app.warn(
        solved.result.shown_warnings,
        Text("続きは最後の画像にあります", "the last picture has them all"),
    )
    crowded = app.message and len(app.message.lines(options.lang)) > MESSAGE_ROWS
    pictures = []
    for _ in solved.result.pages:
        pictures.append(png_bytes(app.render().picture(cursor=False)))
        app.message = None
        view.turn(1)
    if crowded:
        view.read_warnings()
        pictures.append(png_bytes(app.render().picture(cursor=False)))
    return pictures
