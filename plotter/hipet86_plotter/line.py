"""A serial line over pyserial. No wait on it blocks, so the user can always give up."""

import errno
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Literal, TypeAlias

import serial

from hipet86_plotter.protocol import ACK, ENQ, XOFF, XON, Cause, Fault

Flow: TypeAlias = Literal["xonxoff", "hardwire"] | None

_SLICE = 0.02  # seconds between calls of `waiting`
_BLOCK = 8  # bytes sent between looks for an XOFF
_LONGEST_REPLY = 200
_CAUSES: dict[object, Cause] = {
    errno.ENOENT: "missing",
    errno.ENODEV: "missing",
    errno.ENXIO: "missing",
    errno.ECONNREFUSED: "missing",
    errno.EBUSY: "busy",
    errno.EAGAIN: "busy",  # another program holds the lock
    errno.EACCES: "forbidden",
    errno.EPERM: "forbidden",
}


def ports() -> list[tuple[str, str]]:
    """The machine's serial ports, each with its description."""
    from serial.tools import list_ports

    return sorted((port.device, port.description) for port in list_ports.comports())


def _cause(error: Exception) -> Cause:
    if os.name == "nt":  # pyserial passes on only the text; a port in use is "denied" there
        for name, cause in (("FileNotFoundError", errno.ENOENT), ("PermissionError", errno.EBUSY)):
            if name in str(error):
                return _CAUSES[cause]
    numbers = (getattr(link, "errno", None) for link in (error, error.__context__))
    return next((_CAUSES[number] for number in numbers if number in _CAUSES), "unusable")


class Line:
    """`framing` is data bits, parity and stop bits, as in 8N1. Every failure is a Fault."""

    def __init__(self, name: str, baud: int, framing: str = "8N1", flow: Flow = None) -> None:
        self.waiting: Callable[[], None] = lambda: None  # may raise, to give up
        self._byte_time = 10 / baud
        self._flow, self._stopped, self._clear_at = flow, False, 0.0
        self._received = bytearray()
        # pyserial's write spins while the line is held, so these are written to directly.
        self._direct = os.name == "posix" and name.lower().split("://")[:-1] in ([], ["socket"])
        try:
            self._port = serial.serial_for_url(
                name,
                baud,
                bytesize=int(framing[0]),
                parity=framing[1],
                stopbits=int(framing[2]),
                timeout=_SLICE,
                xonxoff=flow == "xonxoff",
                rtscts=flow == "hardwire",
                exclusive=True,
            )
        except Exception as error:  # each back end has exceptions of its own
            raise Fault(_cause(error), str(error)) from None

    def __enter__(self) -> "Line":
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(Exception):  # closing would wait for bytes that can never leave
            if self._unsent:
                self._port.reset_output_buffer()
        with suppress(Exception):
            self._port.close()

    @contextmanager
    def _connected(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # termios has an exception of its own
            raise Fault("lost", str(error)) from None

    @property
    def _unsent(self) -> int:
        return int(getattr(self._port, "out_waiting", 0))

    def seconds_for(self, count: int) -> float:
        return count * self._byte_time

    def write(self, data: bytes) -> None:
        while data:
            with self._connected(), suppress(BlockingIOError):
                port = self._port
                sent = os.write(port.fileno(), data) if self._direct else port.write(data)
                data = data[sent or 0 :]
            if data:
                self._listen()

    def write_paced(self, data: bytes) -> None:
        """No faster than the wire, and not after an XOFF: a network port has no driver for that."""
        for start in range(0, len(data), _BLOCK):
            self._listen(wait=False)
            while self._stopped:
                self._listen()
            block, now = data[start : start + _BLOCK], time.monotonic()
            if self._clear_at > now:
                time.sleep(self._clear_at - now)
            self._clear_at = max(self._clear_at, now) + len(block) * self._byte_time
            self.write(block)

    def drain(self) -> None:
        """Until all that was written has left the machine."""
        while True:
            with self._connected():
                if not self._unsent:
                    self._port.flush()
                    return
            self._listen()

    def abandon(self) -> None:
        """Drop what is unsent, and stop obeying the far end, so that a last word gets through."""
        self.waiting = lambda: None
        with self._connected():
            self._port.reset_output_buffer()
            time.sleep(0.1)
            if self._flow:
                self._port.xonxoff = self._port.rtscts = False
        self._flow, self._stopped = None, False

    @contextmanager
    def unheeding(self) -> Iterator[None]:
        """Meanwhile bytes leave even if the far end holds its DTR down."""
        self._heed_wire(False)
        yield
        self.drain()
        self._heed_wire(True)

    def _heed_wire(self, heed: bool) -> None:
        if self._flow == "hardwire":
            with self._connected():
                self._port.rtscts = heed

    def forget_input(self, after: float) -> None:
        deadline = time.monotonic() + after
        while time.monotonic() < deadline:
            self._listen()
        self._received.clear()

    def reply(self, patience: float) -> str | None:
        """The next line from the far end; None if there is silence for `patience` seconds."""
        deadline = time.monotonic() + patience
        while b"\r" not in self._received and len(self._received) < _LONGEST_REPLY:
            overdue = time.monotonic() > deadline
            if not self._listen() and overdue:
                break
        line, ended, self._received = self._received.partition(b"\r")
        text = line.decode("latin-1").strip("\n \x06")
        if text and not (ended and text.isascii() and text.isprintable()):
            raise Fault("garbled", line[:8].hex(" "))
        return text if ended else None

    def acknowledges(self, patience: float) -> bool:
        """Send ENQ, and tell whether ACK comes within `patience` seconds."""
        self._received.clear()
        self.write(bytes([ENQ]))
        deadline = time.monotonic() + patience
        while ACK not in self._received and time.monotonic() < deadline:
            self._listen()
        heard = ACK in self._received
        self._received.clear()
        return heard

    def _listen(self, wait: bool = True) -> bool:
        with self._connected():
            data = self._port.read(self._port.in_waiting or wait)
        for byte in data:
            if byte in (XON, XOFF):
                self._stopped = byte == XOFF and self._flow == "xonxoff"
            else:
                self._received.append(byte)
        self.waiting()
        return bool(data)
