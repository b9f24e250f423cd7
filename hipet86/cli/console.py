"""Messages, warnings and progress, all on standard error."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from hipet86.core.progress import watching
from hipet86.core.text import Lang, Words, say


def tolerate_any_character() -> None:
    """A console that cannot show a character gets an escape for it, not a crash."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def note(words: Words, lang: Lang) -> None:
    print(say(words, lang), file=sys.stderr)


def complain(words: Words, lang: Lang) -> None:
    note("hipet86: " + words, lang)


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
