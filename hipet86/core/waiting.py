"""Telling whoever is watching what a device is keeping the work waiting for."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from hipet86.core.text import Text

_listener: ContextVar[Callable[[Text | None], None] | None] = ContextVar("listener", default=None)


def report_waiting(reason: Text | None) -> None:
    """None means that the work goes on."""
    if listener := _listener.get():
        listener(reason)


@contextmanager
def hearing_waits(listener: Callable[[Text | None], None]) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
