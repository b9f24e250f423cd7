"""What the keyboard and mouse send to the machine."""

from dataclasses import dataclass
from enum import Enum
from typing import TypeAlias

from hipet86.core.numbers import half_width
from hipet86.core.text import Lang, Words
from hipet86.core.units import System

KEYS_FORMAT = 2  # of the keystroke files that are recorded now


class Key(Enum):
    """The values are the names used in keystroke files."""

    ENTER = "Enter"
    ESC = "Esc"
    TAB = "Tab"
    BACKSPACE = "Backspace"
    DELETE = "Delete"
    UP = "Up"
    DOWN = "Down"
    LEFT = "Left"
    RIGHT = "Right"
    HOME = "Home"
    END = "End"
    PAGE_UP = "PageUp"
    PAGE_DOWN = "PageDown"
    F1 = "F1"
    F2 = "F2"
    F3 = "F3"
    F4 = "F4"
    F5 = "F5"
    F6 = "F6"
    F7 = "F7"
    F8 = "F8"
    F9 = "F9"
    F10 = "F10"
    MORE = "More"


@dataclass(frozen=True)
class Typed:
    text: str


@dataclass(frozen=True)
class Composing:
    """Text that an input method has not finished yet."""

    text: str


@dataclass(frozen=True)
class Click:
    x: int  # dots
    y: int


@dataclass(frozen=True)
class Caption:
    """From a keystroke file: what a tour says from here on."""

    words: Words


@dataclass(frozen=True)
class Language:
    lang: Lang


@dataclass(frozen=True)
class Pasted:
    text: str

    @property
    def too_long(self) -> bool:
        """A recording of it would not fit in a keystroke file."""
        return len(self.text) > 400_000


@dataclass(frozen=True)
class Dropped:
    """A case or a file of measurements, dropped on the window."""

    path: str  # on the App's host


@dataclass(frozen=True)
class Format:
    """From a keystroke file: the dialogs keep the rules of this format from here on."""

    number: int


@dataclass(frozen=True)
class Units:
    """From a keystroke file: what follows was typed in this system."""

    system: System


Event: TypeAlias = (
    Units | Key | Typed | Composing | Click | Caption | Language | Pasted | Dropped | Format
)


def letter_of(event: Event) -> str:
    """What was typed, as a one-key command: half width and upper case. Empty for other events."""
    return (half_width(event.text).upper() or " ") if isinstance(event, Typed) else ""
