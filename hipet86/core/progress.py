"""Progress and cancelling, without the calculation knowing who is watching."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_watcher: ContextVar[Callable[[float], None] | None] = ContextVar("watcher", default=None)


class Cancelled(Exception):
    """Raised by a watcher, out of `report_progress`, when the user gives up."""


def report_progress(fraction: float) -> None:
    if watcher := _watcher.get():
        watcher(fraction)


def check_cancelled() -> None:
    """For work that cannot say how far it has got; run it within a `stage`."""
    report_progress(0.0)


@contextmanager
def stage(start: float, end: float) -> Iterator[None]:
    """Progress inside counts as this part of the whole."""
    outer = _watcher.get()
    with watching(lambda share: outer(start + share * (end - start)) if outer else None):
        yield


@contextmanager
def watching(watcher: Callable[[float], None]) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)
