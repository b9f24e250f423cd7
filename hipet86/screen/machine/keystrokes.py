"""Keystroke files: what is typed, with special keys in angle brackets.

format = 2
# Lines that start with # are comments. Line breaks and the spaces around them mean nothing.
<Enter> 2<Enter>
My tank<Enter><F5><Click 320 200>
"""

import re
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import quote, unquote

from hipet86.core.disk import read_text
from hipet86.core.errors import InputError, suggestion
from hipet86.core.host import current_host
from hipet86.core.text import Text
from hipet86.core.units import SYSTEMS
from hipet86.screen.machine.events import (
    KEYS_FORMAT,
    Caption,
    Click,
    Dropped,
    Event,
    Format,
    Key,
    Language,
    Pasted,
    Typed,
    Units,
)

MAX_KEYS_BYTES = 1_000_000
_NAMED: dict[str, Event] = {key.value: key for key in Key}
_NAMED |= {"Space": Typed(" "), "Less": Typed("<"), "Hash": Typed("#")}
_NAMED |= {"WideSpace": Typed("\u3000"), "Japanese": Language("ja"), "English": Language("en")}
_NAMED |= {f"Units {system}": Units(system) for system in SYSTEMS}
_NAME_OF = {event: f"<{name}>" for name, event in _NAMED.items()}
_BY_LOWER_CASE = {name.lower(): event for name, event in _NAMED.items()}


def parse_keys(text: str, version: int = KEYS_FORMAT) -> list[Event]:
    """`version` is the format of text that states none. An older one's rules end with the text."""
    events: list[Event] = []
    for number, line in enumerate(text.split("\n"), start=1):
        with InputError.within(Text("{n} 行目", "line {n}").format(n=number)):
            header = re.fullmatch(r"\s*format\s*=\s*(\d{1,9})\s*", line)
            if header and not events:
                version = _known_format(int(header[1]))
            elif not line.lstrip().startswith("#"):
                for name, typed in re.findall(r"(<[^<>]*>?)|([^<]+)", line):
                    events += [_named(name)] if name else map(Typed, typed.strip())
    if events and version < KEYS_FORMAT:
        events.insert(0, Format(version))
    older = any(isinstance(event, Format) for event in events)
    return events + [Format(KEYS_FORMAT)] * older


def read_keys(path: Path) -> list[Event]:
    text = read_text(path, MAX_KEYS_BYTES)
    try:
        return parse_keys(text, version=1)
    except InputError as error:
        raise InputError(error.words, source=str(path)) from None


def keys_text(events: Iterable[Event]) -> str:
    """A line for each Enter, so that captions are easy to add."""
    parts = [f"format = {KEYS_FORMAT}\n"]
    for event in events:
        if isinstance(event, Typed):
            parts += [_NAME_OF.get(Typed(char), char) for char in event.text]
        elif isinstance(event, Click):
            parts.append(f"<Click {max(event.x, 0)} {max(event.y, 0)}>\n")
        elif isinstance(event, Pasted):
            parts.append(f"<Paste {_escaped(event.text)}>\n")
        elif isinstance(event, Dropped):
            parts.append(f"<Drop {_escaped(event.path)}>\n")
        elif isinstance(event, Format):
            parts.append(f"<Format {event.number}>\n")
        elif event in _NAME_OF:
            parts.append(_NAME_OF[event] + "\n" * (event is Key.ENTER))
    return "".join(parts).removesuffix("\n") + "\n"


def opening_keys(case: Path | str) -> list[Event]:
    """What opens a file, or the example of that name, from the title screen."""
    if isinstance(case, Path):
        case = current_host().absolute(case, follow_links=True)
    return [Key.F3, Typed(str(case)), Key.ENTER]


def _escaped(text: str) -> str:
    """As in a URL: %09 is a tab, and %0A a line break."""
    return "".join(
        char if char.isprintable() and char not in "<>%" else quote(char, errors="replace")
        for char in text
    )


def _known_format(version: int) -> int:
    if version > KEYS_FORMAT:
        problem = Text("形式 {n} は新しい版のものです", "format {n} is from a newer HIPET-86")
        raise InputError(problem.format(n=version))
    return version


def _named(bracketed: str) -> Event:
    name = bracketed[1:-1].strip().lower()
    if bracketed.endswith(">"):
        if click := re.fullmatch(r"click (\d{1,4}) (\d{1,4})", name):
            return Click(int(click[1]), int(click[2]))
        if caption := re.fullmatch(
            r"<\s*caption\s+([^|]*?)(?:\s*\|\s*(.*?))?\s*>", bracketed, re.I
        ):
            return Caption(Text(caption[1], caption[2] or caption[1]))
        if given := re.fullmatch(r"<(paste|drop) (.*)>", bracketed, re.I):
            return (Pasted if given[1].lower() == "paste" else Dropped)(unquote(given[2]))
        if rules := re.fullmatch(r"format (\d{1,9})", name):
            return Format(_known_format(int(rules[1])))
        if name in _BY_LOWER_CASE:
            return _BY_LOWER_CASE[name]
    problem = Text("{key} というキーはありません。", "there is no key {key}; ").format(
        key=bracketed
    )
    raise InputError(problem + suggestion(bracketed, [f"<{known}>" for known in _NAMED]))
