"""What commands say: results on standard output; messages and progress on standard error."""

import io
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from hipet86.core.disk import numbered, write_whole
from hipet86.core.errors import WARNING
from hipet86.core.progress import watching
from hipet86.core.text import Lang, Text, Words, cells, pad, say
from hipet86.core.waiting import hearing_waits


def tolerate_any_character() -> None:
    """A console that cannot show a character gets an escape for it, not a crash."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def note(words: Words, lang: Lang) -> None:
    print(say(words, lang), file=sys.stderr)


def noting_changes(lang: Lang) -> Callable[[Words], None]:
    """For words that come again and again: each is noted when it differs from the last."""
    last: Words = ""

    def noting(words: Words) -> None:
        nonlocal last
        if words != last:
            last = words
            note(words, lang)

    return noting


def warn(warnings: Iterable[Words], lang: Lang) -> None:
    for warning in warnings:
        note(WARNING + warning, lang)


def print_columns(table: Iterable[Sequence[Words]], lang: Lang) -> None:
    rows = [[say(cell, lang) for cell in row] for row in table]
    widths = [max(map(cells, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(pad, row, widths)).rstrip())


def write_numbered(path: Path, files: Sequence[bytes], lang: Lang) -> None:
    targets = numbered(path, files)
    for target, data in targets.items():
        write_whole(target, data)
    note(Text("書きました: ", "Wrote ") + ", ".join(map(str, targets)), lang)


def complain(words: Words, lang: Lang) -> None:
    note("hipet86: " + words, lang)


@contextmanager
def telling_waits(lang: Lang) -> Iterator[None]:
    """Each reason for which a device holds the work up gets a line, clear of the progress bar."""

    def tell(reason: Text | None) -> None:
        if reason:
            note(("\n" if sys.stderr.isatty() else "") + reason, lang)

    with hearing_waits(tell):
        yield


@contextmanager
def progress_bar() -> Iterator[None]:
    """It appears only on a terminal, and only once the work has lasted a second."""
    if not sys.stderr.isatty():
        yield
        return
    from tqdm import tqdm

    layout = "{percentage:3.0f}% |{bar}| {elapsed}<{remaining}"
    with tqdm(total=1.0, delay=1.0, leave=False, bar_format=layout) as bar:

        def watch(fraction: float) -> None:
            bar.update(fraction - bar.n)

        with watching(watch):
            yield
