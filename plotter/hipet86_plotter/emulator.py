"""A plotter as its serial socket sees it: a small buffer, a slow pen, handshakes and replies."""

import re
from typing import Literal

from hipet86_plotter.labels import Font
from hipet86_plotter.paper import Bed
from hipet86_plotter.profiles import Profile
from hipet86_plotter.protocol import ESC, OVERFLOW, XOFF, XON, Status
from hipet86_plotter.strokes import Stroke, clipped
from hipet86_plotter.syntax import Instruction, instructions
from hipet86_plotter.timing import CHANGE, LIFT, Motion
from hipet86_plotter.virtual import Interpreter

_CONTROL = re.compile(rb"\x1b\.(?:([@HIMN])([\d;]*):|([^@HIMN]))", re.S)
_UNFINISHED = re.compile(rb"\x1b(?:\.(?:[@HIMN][\d;]{0,40})?)?")


class Emulator:
    """It has no clock: `receive` gives it bytes, and `run` gives it time."""

    def __init__(self, profile: Profile, bed: Bed, font: Font | None = None) -> None:
        self.profile, self.bed = profile, bed
        self.paused = False  # the VIEW key
        self.changes_paper = False  # for a new sheet each time that the pen is stored
        self.output = bytearray()
        self.lost = 0  # bytes that met a full buffer
        self.io_error = self.hpgl_error = 0
        self.stopped_by: set[Literal["xoff", "dtr"]] = set()
        self._interpreter = Interpreter(bed, font)
        self.carriage = self._interpreter.carriage
        self.carriage.pen, self.carriage.on_move = 0, self._moved
        self._motion, self._busy = Motion(profile), 0.0
        self._buffer, self._control, self._unended = bytearray(), b"", ""
        self._thresholds: dict[Literal["xoff", "dtr"], int] = {"dtr": min(80, profile.buffer // 3)}
        self._block, self._enquiry, self._acknowledgement = 80, 0, b""
        self._enquired = False

    @property
    def free(self) -> int:
        return self.profile.buffer - len(self._buffer)

    @property
    def idle(self) -> bool:
        return not self._buffer and self._busy <= 0

    def sheets(self) -> list[list[Stroke]]:
        """What is on the paper, which is nothing beyond the limits."""
        return [
            [
                Stroke(part, pen)
                for line, pen in sheet
                for part in clipped(line, (0, 0), self.bed.size)
            ]
            for sheet in self._interpreter.sheets()
        ]

    def receive(self, byte: int) -> None:
        if self._control or byte == ESC:
            self._control += bytes([byte])
            if found := _CONTROL.fullmatch(self._control):
                self._device_control((found[1] or found[3]).decode("latin-1"), found[2] or b"")
            elif _UNFINISHED.fullmatch(self._control):
                return
            else:
                self.io_error = 12
            self._control = bytes([ESC]) if byte == ESC else b""
        elif byte and byte == self._enquiry:
            self._enquired = True
        elif self.free:
            self._buffer.append(byte)
        else:
            self.lost, self.io_error = self.lost + 1, OVERFLOW
        self._signal()

    def run(self, seconds: float) -> None:
        if self.paused:
            return
        self._busy -= seconds
        while self._busy <= 0 and self._buffer:
            ends = (self._buffer.find(end.encode("latin-1")) for end in self._endings)
            taken = min((end + 1 for end in ends if end >= 0), default=len(self._buffer))
            self._unended += self._buffer[:taken].decode("latin-1")
            del self._buffer[:taken]
            if self._unended.endswith(self._endings):
                self._obey_all()
            self._signal()
        self._busy = max(self._busy, 0.0)

    @property
    def _endings(self) -> tuple[str, str]:
        return ";", self._interpreter.terminator

    def _obey_all(self) -> None:
        source, self._unended = self._unended, ""
        for instruction in instructions(source, lambda: self._interpreter.terminator):
            if instruction.whole:
                self._obey(instruction)
            else:
                self._unended = source[instruction.start :]

    def _obey(self, instruction: Instruction) -> None:
        carriage, name = self.carriage, instruction.name
        pen, down = carriage.pen, carriage.down
        refused = self._interpreter.obey(instruction)
        if refused == "unknown" or (name == "OH" and not self.profile.tells_limits):
            self.hpgl_error = 1
            return
        if refused == "parameters":
            self.hpgl_error = 2
        self._busy += CHANGE * (carriage.pen != pen) + LIFT * (carriage.down != down)
        if self.changes_paper and name == "SP" and not carriage.pen:
            carriage.new_sheet()
        if name in ("VS", "IN", "DF"):
            speeds = [speed for speed in instruction.numbers[:1] if speed > 0]
            self._motion = Motion(self.profile, *speeds)
        if name.startswith("O"):
            self._answer(name)
        if name in ("OE", "IN"):
            self.hpgl_error = 0

    def _answer(self, name: str) -> None:
        carriage = self.carriage
        answers = {
            "OI": (*self.profile.identities, self.profile.title)[0],
            "OA": f"{carriage.at.real:.0f},{carriage.at.imag:.0f},{carriage.down:d}",
            "OH": "0,0,{},{}".format(*self.bed.limits),
            "OF": "40,40",
            "OS": 16 + carriage.down + 32 * bool(self.hpgl_error),
            "OE": self.hpgl_error,
        }
        if name in answers:
            self._reply(answers[name])

    def _moved(self, distance: float, down: bool) -> None:
        self._busy += self._motion.seconds(distance, down)

    def _reply(self, answer: object) -> None:
        self.output += f"{answer}\r".encode("ascii", "replace")

    def _device_control(self, letter: str, parameters: bytes) -> None:
        first, second, third, *_ = (int(part or 0) for part in (parameters + b";;").split(b";"))
        if letter in "BL":
            self._reply(self.free if letter == "B" else self.profile.buffer)
        elif letter == "O":
            self._reply(int(Status.EMPTY * (not self._buffer) + Status.PAUSED * self.paused))
        elif letter == "E":
            self._reply(self.io_error)
            self.io_error = 0
        elif letter == "K":
            self._buffer.clear()
            self._unended, self._enquired = "", False
        elif letter in "HI":
            self._block, self._enquiry = first or 80, second
            self._acknowledgement = bytes([third % 256]) + b"\r" * (letter == "H")
            self._thresholds.pop("xoff", None)
            self.stopped_by.discard("xoff")
        elif letter == "N" and second == XOFF and not self._enquiry:
            self._thresholds["xoff"] = self._block
        elif letter not in "@MN()YZJR":
            self.io_error = 11

    def _signal(self) -> None:
        free = self.free
        for signal, threshold in self._thresholds.items():
            stopped = signal in self.stopped_by
            if free >= min(1.6 * threshold, self.profile.buffer) if stopped else free < threshold:
                self.stopped_by ^= {signal}
                if signal == "xoff":
                    self.output.append(XON if stopped else XOFF)
        if self._enquired and free >= self._block:
            self._enquired = False
            self.output += self._acknowledgement
