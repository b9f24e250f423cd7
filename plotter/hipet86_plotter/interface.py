"""The emulator's RS-232 interface: its buffer, device control, handshakes and manner of replying.

Page numbers are those of the scan of HP's 7470A Interfacing and Programming Manual.
"""

import re
from collections import deque
from typing import Literal, NamedTuple

from hipet86_plotter.protocol import ACK, ENQ, ESC, OVERFLOW

_CONTROL = re.compile(rb"\x1b\.(?:([@HIMN])([\d;]*):|([^@HIMN]))", re.S)
_UNFINISHED = re.compile(rb"\x1b(?:\.(?:[@HIMN][\d;]{0,60})?)?")
_MOST_PARAMETERS = {"@": 2, "H": 12, "I": 12, "M": 6, "N": 11}
_LONGEST_DELAY = 65535  # ms
_ALREADY_ASKED, _BAD_LETTER, _BAD_BYTE, _OUT_OF_RANGE, _TOO_MANY = range(10, 15)  # for ESC.E


class _OutputMode(NamedTuple):
    """Set by ESC.M (p. 175)."""

    turnaround: float = 0.0  # seconds before a reply
    trigger: int = 0  # a reply waits for this character
    echo_end: int = 0  # after a reply, all is ignored up to this character
    terminator: bytes = b"\r"
    initiator: bytes = b""


class _Handshake(NamedTuple):
    """Set by ESC.H and ESC.I (p. 171)."""

    block: int = 80
    enquiry: int = 0
    go_on: bytes = b""  # the acknowledgement; without an enquiry character, XON
    as_reply: bool = False  # ESC.H: it is sent with the trigger, echo and terminator of a reply


def _string(codes: list[int]) -> bytes:
    return bytes(code for code in codes if code)


class Interface:
    """It has no clock: `receive` gives it bytes, and `wait` gives it time."""

    def __init__(self, size: int) -> None:
        self.output = bytearray()
        self.lost = 0  # bytes that met a full buffer
        self._size = size
        self._reset_interface()

    def _reset_interface(self) -> None:
        self.io_error = 0
        self.stopped_by: set[Literal["xoff", "dtr"]] = set()
        self._buffer, self._control = bytearray(), b""
        self._reset_handshake()
        self._abandon_output()

    def _reset_handshake(self) -> None:
        self._mode, self._handshake, self._hardwire = _OutputMode(), _Handshake(), True
        self._gap = 0.0  # seconds before each character
        self._at_once = b""  # the immediate answer to an enquiry; without one, XOFF

    def _abandon_output(self) -> None:
        self._unsent: deque[tuple[float, int]] = deque()  # each byte, after its delay
        self._waited, self._trigger = 0.0, 0
        self._echo_end = self._echo_to_come = 0
        self._enquired = self._size_asked = False

    @property
    def free(self) -> int:
        return self._size - len(self._buffer)

    @property
    def replying(self) -> bool:
        return bool(self._unsent)

    def receive(self, byte: int) -> None:
        if self._control or byte == ESC:
            self._control_byte(byte)
        elif self._echo_end:
            self._echo_end = 0 if byte == self._echo_end else self._echo_end
        elif byte and byte == self._trigger:
            self._trigger = 0
            self._send_due()
        elif byte and byte == self._handshake.enquiry:
            self.output += self._at_once
            self._enquired = True
        elif byte == ENQ and not self._handshake.enquiry:
            self.output.append(ACK)  # the dummy handshake, which says nothing about room
        elif self.free:
            self._buffer.append(byte)
        else:
            self.lost, self.io_error = self.lost + 1, OVERFLOW
        self._signal()

    def wait(self, seconds: float) -> None:
        """Let time pass on the line, where a faster pen makes nothing faster."""
        if self._unsent and not self._trigger:
            self._waited += seconds
            self._send_due()

    def _control_byte(self, byte: int) -> None:
        self._control += bytes([byte])
        if found := _CONTROL.fullmatch(self._control):
            self._control, letter = b"", (found[1] or found[3]).decode("latin-1")
            if letter in _MOST_PARAMETERS and not self._echo_end:
                self._set(letter, [int(part or 0) for part in found[2].split(b";")])
            elif letter == "J" or not self._echo_end:
                self._device_control(letter)
        elif _UNFINISHED.fullmatch(self._control):
            return
        else:
            self.io_error = _BAD_BYTE
        self._control = bytes([ESC]) if byte == ESC else b""

    def _set(self, letter: str, numbers: list[int]) -> None:
        most = _MOST_PARAMETERS[letter]
        if len(numbers) > most:
            self.io_error = _TOO_MANY
        for place, number in enumerate(numbers):
            if number > (127 if place else _LONGEST_DELAY):
                numbers[place], self.io_error = 0, _OUT_OF_RANGE
        first, second, *rest = (numbers + [0] * most)[:most]
        if letter == "M":
            terminator, initiator = _string(rest[1:3]) or b"\r", _string(rest[3:])
            self._mode = _OutputMode(first / 1000, second, rest[0], terminator, initiator)
        elif letter == "N":
            self._gap, self._at_once = first / 1000, _string([second, *rest])
        elif letter == "@":
            self._hardwire = len(numbers) < 2 or bool(second & 1)
        else:
            self._handshake = _Handshake(first or 80, second, _string(rest), letter == "H")

    def _device_control(self, letter: str) -> None:
        """One that has no parameters."""
        if letter in "BELO" and self._unsent:
            self.io_error = _ALREADY_ASKED
        elif letter == "B":
            self._reply("ESC.B", self.free)
        elif letter == "E":
            error, self.io_error = self.io_error, 0
            self._reply("ESC.E", error)
        elif letter == "L":
            self._size_asked = True
        elif letter == "O":
            self._reply("ESC.O", self._extended_status())
        elif letter == "J":
            self._abandon_output()
        elif letter == "K":
            self._abandon_graphics()
        elif letter == "R":
            self._reset_handshake()
        elif letter not in "()YZ":  # on and off, for a plotter that shares a terminal's line
            self.io_error = _BAD_LETTER

    def _extended_status(self) -> int:
        return 0 if self._buffer else 8

    def _abandon_graphics(self) -> None:
        self._buffer.clear()
        self._enquired = False

    def _reply(self, question: str, answer: object) -> None:
        mode = self._mode
        self._send(mode.initiator + str(answer).encode("ascii", "replace"), as_reply=True)

    def _send(self, data: bytes, *, as_reply: bool) -> None:
        mode = self._mode
        if as_reply:
            data += mode.terminator
            self._trigger, self._echo_to_come = mode.trigger, mode.echo_end
        for place, byte in enumerate(data):
            self._unsent.append((self._gap + (0 if place else mode.turnaround), byte))
        self._send_due()

    def _send_due(self) -> None:
        while self._unsent and not self._trigger and self._unsent[0][0] <= self._waited:
            delay, byte = self._unsent.popleft()
            self._waited -= delay
            self.output.append(byte)
        if not self._unsent:
            self._waited, self._echo_end, self._echo_to_come = 0.0, self._echo_to_come, 0

    def _signal(self) -> None:
        """Tell the computer whatever the room in the buffer now calls for."""
        free, handshake = self.free, self._handshake
        threshold = handshake.block if handshake.block < self._size else self._size // 3
        enough = min(1.6 * threshold, self._size)  # 128 for the usual 80 (p. 162)
        if self._hardwire and free < threshold:
            self.stopped_by.add("dtr")
        else:
            self.stopped_by.discard("dtr")
        if handshake.enquiry or not (self._at_once and handshake.go_on):
            self.stopped_by.discard("xoff")
        elif free >= enough if "xoff" in self.stopped_by else free < threshold:
            self.output += handshake.go_on if "xoff" in self.stopped_by else self._at_once
            self.stopped_by ^= {"xoff"}
        if self._enquired and free >= handshake.block:
            self._enquired = False
            self._send(handshake.go_on, as_reply=handshake.as_reply)
        if self._size_asked and not self._buffer:
            self._size_asked = False
            self._reply("ESC.L", self._size)
