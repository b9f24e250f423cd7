"""Feeding bytes to a device that cannot answer: progress, waits, and a clean stop."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from hipet86.core.errors import DeviceError
from hipet86.core.progress import Cancelled, report_progress
from hipet86.core.text import Text
from hipet86.core.waiting import report_waiting

PATIENCE = 2.0  # seconds without progress before we speak or, once cancelled, give up
PAPER_OUT = Text(
    "用紙がありません。用紙を入れると続けます", "Out of paper. Load some, and the job goes on"
)
OFF_LINE = Text(
    "オフラインです。オンラインにすると続けます", "Off line. Put it on line, and the job goes on"
)
HELD = Text(
    "機器がデータを受け取りません。用紙とオンラインを確認してください。待っています",
    "The device is taking no data. Check its paper and that it is on line. Waiting",
)
LEFT_UNFINISHED = Text(
    "命令の途中で中止しました。次に使う前に、機器の電源を入れ直してください",
    "cancelled in the middle of a command. Switch the device off and on before the next job",
)

Closing = Callable[[int], bytes]  # from the count of bytes sent, those that end the job cleanly


class Transfer:
    """Cancelling is put off until a write returns, so the count of bytes sent is exact."""

    def __init__(self, data: bytes, name: str, closing: Closing | None = None) -> None:
        self._data, self._name, self._closing = data, name, closing
        self._sent = 0
        self._stop: BaseException | None = None
        self._reason: Text | None = None
        self.moved()

    def run(self, write: Callable[[bytes], int], drain: Callable[[], None], block: int) -> None:
        """`write` gives the count that it took. It and `drain` call `waiting` while held up."""
        with self._deferring_interrupt():
            try:
                while self._sent < len(self._data) and not self._cancelled():
                    if count := write(self._data[self._sent : self._sent + block]):
                        self._sent += count
                        self.moved()
                rest = b""
                if self._closing and 0 < self._sent < len(self._data):
                    rest = self._closing(self._sent)
                while rest:
                    if count := write(rest[:block]):
                        rest = rest[count:]
                        self.moved()
                if self._sent:
                    drain()
            finally:
                self._say(None)
        if self._stop:
            raise self._stop

    def moved(self, busy_for: float = 0.0) -> None:
        """Bytes have left. For `busy_for` seconds more, silence means nothing."""
        self._overdue_at = time.monotonic() + busy_for + PATIENCE
        self._say(None)

    @property
    def overdue(self) -> bool:
        return time.monotonic() > self._overdue_at

    def waiting(self, reason: Text | None = None) -> None:
        """A known `reason` is told at once; a mere silence, when it has lasted."""
        overdue = self.overdue
        if self._stop and overdue:
            raise DeviceError(LEFT_UNFINISHED, source=self._name) if self._sent else self._stop
        if reason or overdue:
            self._say(reason or HELD)
        self._cancelled()

    def _say(self, reason: Text | None) -> None:
        if reason != self._reason:
            self._reason = reason
            report_waiting(reason)

    def _cancelled(self) -> bool:
        if not self._stop:
            try:
                report_progress(self._sent / max(len(self._data), 1))
            except (Cancelled, KeyboardInterrupt) as stop:
                self._stop = stop
        return self._stop is not None

    @contextmanager
    def _deferring_interrupt(self) -> Iterator[None]:
        """The first Ctrl-C asks for a clean stop; a second stops at once."""

        def interrupt(*_: object) -> None:
            if self._stop:
                raise KeyboardInterrupt
            self._stop = KeyboardInterrupt()

        usual = signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if not usual or threading.current_thread() is not threading.main_thread():
            yield
            return
        signal.signal(signal.SIGINT, interrupt)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)
