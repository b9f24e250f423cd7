"""The errors that users see. Each carries its message in both languages."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

from hipet86.core.text import Lang, Text, Words, say

KeyPath: TypeAlias = tuple[str | int, ...]  # keys and list indices, from the top of a case
WARNING = Text("注意: ", "Warning: ")
WARNINGS = Text("注意", "Warnings")


def path_name(path: KeyPath) -> str:
    """("span", 0, "length") reads span[1].length: users count from one."""
    return "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in path).lstrip(".")


class UserError(Exception):
    """A fault that the user can mend. `path` names the field and `source` the file or line."""

    exit_code = 1

    def __init__(self, problem: Words, path: KeyPath = (), source: Words = "") -> None:
        super().__init__(problem, path, source)
        self.problem = problem
        self.path = path
        self.source = source

    @classmethod
    @contextmanager
    def within(cls, source: Words) -> Iterator[None]:
        """Name `source` in any error of this kind that does not yet say where it is from."""
        try:
            yield
        except cls as error:
            error.source = error.source or source
            raise

    @property
    def words(self) -> Text:
        return Text(self.message("ja"), self.message("en"))

    def message(self, lang: Lang) -> str:
        parts = (say(self.source, lang), path_name(self.path), say(self.problem, lang))
        return ": ".join(part for part in parts if part)

    def __str__(self) -> str:
        return self.message("en")


class InputError(UserError, ValueError):
    """Input that cannot be calculated as it stands."""

    exit_code = 2


class DeviceError(UserError):
    """A display, plotter, printer or disk that does not do as it is asked."""

    exit_code = 3


def suggestion(wrong: str, known: Iterable[str]) -> Text:
    """The end of a message about an unknown name: the nearest known one, or else all of them."""
    names = list(known)
    by_case = {name.lower(): name for name in names}
    if near := difflib.get_close_matches(wrong.lower(), by_case, n=1):
        return Text("{name} の誤りではありませんか", "did you mean {name}?").format(
            name=by_case[near[0]]
        )
    return Text("使えるのは {names} です", "choose from {names}").format(names=", ".join(names))
