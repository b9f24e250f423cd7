"""Text in two languages, measured in character cells (a kanji takes two)."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

Lang: TypeAlias = Literal["ja", "en"]
LANGUAGES: tuple[Lang, ...] = ("ja", "en")

_WIDE = "\u0300-\u206f\u2080-\uff60\uffa0-\U0010ffff"
_WIDE_CHARACTER = re.compile(f"[{_WIDE}]")
# A unit that is never broken: one kanji or kana, or a word, with the punctuation that follows it.
_UNBROKEN = re.compile(r"[(（「]*(?:[\u3000-\uff60]|[^\s\u3000-\uff60]+)[、。，．,.)）」ー]* *| +")


@dataclass(frozen=True, slots=True)
class Text:
    """The same words in Japanese and English."""

    ja: str
    en: str

    def format(self, **fields: object) -> "Text":
        """Fill in `{name}` fields; a field that is itself a Text goes in each language."""

        def filled(lang: Lang) -> str:
            own = {k: say(v, lang) if isinstance(v, Text) else v for k, v in fields.items()}
            return say(self, lang).format(**own)

        return Text(filled("ja"), filled("en"))

    def __add__(self, other: "Words") -> "Text":
        return Text(self.ja + say(other, "ja"), self.en + say(other, "en"))

    def __radd__(self, other: str) -> "Text":
        return Text(other + self.ja, other + self.en)


Words: TypeAlias = Text | str  # a plain string reads the same in both languages


def say(words: Words, lang: Lang) -> str:
    if isinstance(words, str):
        return words
    return words.ja if lang == "ja" else words.en


def join(separator: Words, parts: Iterable[Words]) -> Text:
    parts = list(parts)
    return Text(*(say(separator, lang).join(say(p, lang) for p in parts) for lang in LANGUAGES))


@lru_cache(maxsize=2048)
def printable(text: str) -> str:
    """Compose accents and voicing marks, and show control characters as spaces."""
    if text.isascii() and text.isprintable():
        return text
    composed = unicodedata.normalize("NFC", text)
    return "".join(" " if unicodedata.category(char)[0] == "C" else char for char in composed)


@lru_cache(maxsize=2048)
def cells(text: str) -> int:
    """Width on a JIS display, where Greek letters and most signs are as wide as kanji."""
    return len(text) if text.isascii() else len(text) + len(_WIDE_CHARACTER.findall(text))


def head(text: str, width: int) -> str:
    """The longest start of `text` that fits in `width` cells."""
    text = text[: max(width, 0)]
    while text and cells(text) > width:
        text = text[:-1]
    return text


def shorten(text: str, width: int) -> str:
    """For users' own words, which may be of any length: cut with an ellipsis."""
    return text if cells(text) <= width else head(text, width - 3) + "..."


def tail(text: str, width: int) -> str:
    """For a path, whose end matters most."""
    return text if cells(text) <= width else "..." + head(text[::-1], width - 3)[::-1]


def pad(text: str, width: int, right: bool = False) -> str:
    space = " " * (width - cells(text))
    return space + text if right else text + space


def wrap(text: str, width: int) -> list[str]:
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        for unit in _UNBROKEN.findall(paragraph):
            if line and cells((line + unit).rstrip()) > width:
                lines.append(line.rstrip())
                line = ""
            line += unit
            while cells(line.rstrip()) > width:
                lines.append(head(line, width) or line[0])
                line = line[len(lines[-1]) :]
        lines.append(line.rstrip())
    return lines
