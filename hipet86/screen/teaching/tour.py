"""The guided demonstration: a keystroke file typed into the real dialogs, step by step."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import NamedTuple, TypedDict

from hipet86.core.errors import InputError
from hipet86.core.host import current_host
from hipet86.core.text import Text, Words, cells, pad, say, wrap
from hipet86.drawing.scene import Colour
from hipet86.files.settings import Settings
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.machine.display import COLUMNS, KEY_ROW, ROWS, Machine, cell_box
from hipet86.screen.machine.events import (
    KEYS_FORMAT,
    Caption,
    Composing,
    Event,
    Format,
    Key,
    Typed,
    Units,
    letter_of,
)
from hipet86.screen.machine.keystrokes import read_keys
from hipet86.screen.teaching.recorder import Recorder

_LETTER, _KEY = 0.14, 0.6  # seconds before each
_LOOK, _READING = 1.2, 22  # seconds to look at a step's result; cells of caption read in a second
_CAPTION_ROWS = 3


class Step(NamedTuple):
    caption: Words
    events: list[Event]


def bundled_tour() -> list[Event]:
    return read_keys(current_host().bundled_folder / "demo.keys")


def steps_of(events: Sequence[Event]) -> list[Step]:
    """A step starts at each caption; in a file with none, it ends at each Enter."""
    captioned = any(isinstance(event, Caption) for event in events)
    steps = [Step("", [])]
    rules: list[Event] = []  # held for the next key, so that they make no step of their own
    for event in events:
        if isinstance(event, Caption):
            steps.append(Step(event.words, []))
        elif isinstance(event, Format | Units):
            rules.append(event)
        else:
            steps[-1].events.extend([*rules, event])
            rules = []
            steps += [Step("", [])] * (event is Key.ENTER and not captioned)
    return [step for step in steps if step.caption or step.events]


class Answer(TypedDict):
    """One try at a lesson's question."""

    lesson: str  # its file's name, without the extension
    question: int  # from 1
    given: float  # the number of a choice, or a number in our units
    right: bool


class Classroom(Desk):
    """What teaching is handed: a desk that a tour can type at, or a recorder listen to."""

    tour: "Tour | None" = None
    recorder: Recorder | None = None
    answers: list[Answer]  # oldest first

    @abstractmethod
    def obey(self, event: Event) -> None:
        """Act on an event, without recording it."""

    @abstractmethod
    def start_afresh(self) -> None:
        """Drop the case in hand and show the title screen."""

    @property
    @abstractmethod
    def drawing(self) -> bool:
        """Whether the picture is still being drawn, at the period's speed or by a plotter."""

    @property
    def on_tour(self) -> bool:
        return self.tour is not None

    def begin_tour(self, events: Sequence[Event], loop: bool = False) -> None:
        if self.tour or self.recorder:
            raise InputError(Text("記録中や再生中はできません", "Not while recording or playing"))
        self.tour = Tour(self, events, loop)


class Tour:
    """Types events at a reading pace.

    It has settings of its own, so it never reaches a real device or changes the viewer's.
    """

    def __init__(self, room: Classroom, events: Sequence[Event], loop: bool = False) -> None:
        self._room, self.steps, self.loop = room, steps_of(events), loop
        if not self.steps:
            raise InputError(Text("キー入力がありません", "there are no keystrokes to play"))
        self.paused = False
        self._viewers = room.settings, room.folder
        self._rewind()

    def _rewind(self) -> None:
        room = self._room
        room.settings, room.folder = Settings(screen=self._viewers[0].screen), self._viewers[1]
        room.keys_format, room.played_units = KEYS_FORMAT, "si"
        room.start_afresh()
        self.step, self._typed, self._waited = 0, 0, 0.0

    @property
    def _left(self) -> list[Event]:
        return self.steps[self.step].events[self._typed :]

    def _type_next(self) -> None:
        event, self._waited = self._left[0], 0.0
        self._typed += 1
        self._room.obey(event)
        self._room.running = True  # a recording may end by quitting
        if isinstance(event, Format | Units):
            self._type_next()

    def _begin_next(self) -> None:
        if self.step + 1 < len(self.steps):
            self.step, self._typed, self._waited = self.step + 1, 0, 0.0
        elif self.loop:
            self._rewind()
        else:
            self.end(Text("デモは終わりです。続けて操作できます", "The tour is over; carry on"))

    def tick(self, seconds: float) -> None:
        if self.paused or self._room.drawing:
            return
        self._waited += seconds
        if left := self._left:
            if self._waited >= (_LETTER if isinstance(left[0], Typed) and self._typed else _KEY):
                self._type_next()
        elif self._waited >= _LOOK + cells(say(self.steps[self.step].caption, "en")) / _READING:
            self._begin_next()

    def show(self, step: int) -> None:
        """Pause at the end of `step`. The way back is to type everything again."""
        lang = self._room.lang
        if step < self.step:
            self._rewind()
        while self.step < step or self._left:
            self._type_next() if self._left else self._begin_next()
        self._room.lang, self.paused = lang, True

    def end(self, words: Words) -> None:
        self._room.tour, self._room.settings = None, self._viewers[0]
        self._room.keys_format, self._room.played_units = KEYS_FORMAT, None
        self._room.tell(words)

    def handle(self, event: Event) -> None:
        typed = letter_of(event)
        if typed == " ":
            self.paused = not self.paused
        elif typed == "L":
            self.loop = not self.loop
        elif event is Key.RIGHT:
            self.show(self.step if self._left else min(self.step + 1, len(self.steps) - 1))
        elif event is Key.LEFT:
            self.show(max(self.step - 1, 0))
        elif event is Key.F9:
            self._room.obey(event)
        elif not isinstance(event, Composing):
            self.end(Text("ここからはご自由にどうぞ", "The keyboard is yours"))
            if event is Key.F10:
                self._room.quit()

    def draw(self, machine: Machine) -> None:
        """The caption takes the title bar, and the controls the function keys' row."""
        caption = machine.say(self.steps[self.step].caption)
        for row, line in enumerate(wrap(caption, COLUMNS - 2)[:_CAPTION_ROWS] if caption else ()):
            machine.cover(cell_box(row, 0, COLUMNS))
            machine.put(row, 0, pad(" " + line, COLUMNS), Colour.YELLOW, reverse=True)
        controls = Text(
            " デモ {at}  Space:{space}  ←→:1 歩ずつ  L:繰返し{loop}  Esc:自分で操作",
            " Demo {at}  Space: {space}  ←→: step  L: loop {loop}  Esc: take over",
        ).format(
            at=f"{self.step + 1}/{len(self.steps)}",
            space=Text("再開", "resume") if self.paused else Text("一時停止", "pause"),
            loop=Text("あり", "on") if self.loop else Text("なし", "off"),
        )
        machine.cover(cell_box(KEY_ROW, 0, COLUMNS, ROWS - KEY_ROW))
        machine.put(KEY_ROW, 0, pad(machine.say(controls), COLUMNS), Colour.GREEN, reverse=True)
