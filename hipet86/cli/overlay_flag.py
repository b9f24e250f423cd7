"""--overlay FILE KEY=VALUE ..., for the commands that draw graphs."""

from collections.abc import Sequence
from typing import Any

from hipet86.cli.console import note, warn
from hipet86.core.errors import InputError
from hipet86.core.text import Lang, Text
from hipet86.drawing.page import Page
from hipet86.programs.menu import Solved
from hipet86.study.overlay import solved_with
from hipet86.study.overlay_request import Laid, Request, request_of

_FLAGS = {"true": True, "false": False}


def settings_of(words: Sequence[str]) -> dict[str, Any]:
    """From what follows one --overlay."""
    settings: dict[str, Any] = {"file": words[0]}
    for word in words[1:]:
        key, equals, text = word.partition("=")
        if not equals:
            problem = Text(
                '"{word}": ファイルのあとは graph=2 のように書きます',
                '"{word}": after the file, write settings such as graph=2',
            )
            raise InputError(problem.format(word=word), source="--overlay")
        if key == "columns":
            settings[key] = [_whole(part.strip()) for part in text.split(",")]
        else:
            settings[key] = _whole(text) if key == "graph" else _FLAGS.get(text, text)
    return settings


def _whole(text: str) -> int | str:
    return int(text) if text.isdecimal() and len(text) < 10 else text


def read_aloud(request: Request, pages: Sequence[Page], lang: Lang) -> Laid:
    """Say on standard error what was read."""
    laid = request.over(pages)
    note(f"{request.file}: " + laid.reading.summary, lang)
    warn((f"{request.file}: " + warning for warning in laid.reading.warnings), lang)
    return laid


def with_overlays(solved: Solved, flags: Sequence[Sequence[str]], lang: Lang) -> Solved:
    for words in flags:
        request = request_of(settings_of(words))
        index, points, _ = read_aloud(request, solved.result.pages, lang)
        solved = solved_with(solved, index, points)
    return solved
