"""The bytes and codes of the serial conversation, and what can go wrong in it."""

from enum import IntFlag
from typing import Literal, TypeAlias

ENQ, ACK, XON, XOFF, ESC = 5, 6, 17, 19, 27
CROSSED, FRAMING, OVERFLOW = 10, 15, 16  # answers to ESC.E
INITIALISED = 8  # a bit of the answer to OS

Cause: TypeAlias = Literal[
    "missing",
    "busy",
    "forbidden",
    "unusable",
    "silent",
    "garbled",
    "lost",
    "stalled",
    "restarted",
    "io_error",
    "hpgl_error",
]


class Status(IntFlag):
    """The answer to ESC.O."""

    EMPTY = 8
    PAUSED = 16
    LEVER_UP = 32


class Fault(Exception):
    """`detail` is the plotter's error code, its garbled reply, or what the system said."""

    def __init__(self, cause: Cause, detail: int | str = "") -> None:
        super().__init__(cause, detail)
        self.cause: Cause = cause
        self.detail = detail


def control(sequence: str) -> bytes:
    """A device-control sequence. It acts at once, and takes no room in the buffer."""
    return b"\x1b." + sequence.encode("ascii")
