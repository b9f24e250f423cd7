"""Talking to a plotter: asking what it is, and sending it a sheet without losing a byte.

Only one question is ever outstanding. Every few kilobytes the buffer is left to empty and the
plotter is asked for its errors, which also fixes a point that a resumed plot can start from.
"""

import re
import time
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import accumulate
from math import inf
from typing import Literal, NamedTuple, TypeAlias

from hipet86_plotter import hpgl
from hipet86_plotter.as_is import passed
from hipet86_plotter.line import Line
from hipet86_plotter.paper import Bed
from hipet86_plotter.profiles import Profile
from hipet86_plotter.protocol import ACK, ENQ, XOFF, XON, Fault, Status, control
from hipet86_plotter.strokes import Stroke
from hipet86_plotter.timing import Motion, timeline

Handshake: TypeAlias = Literal["poll", "xonxoff", "hardwire", "enqack", "none"]
State: TypeAlias = Literal["drawing", "paused", "waiting"]

_BETWEEN_CHECKS = 4096  # bytes
_LONGEST_COMMAND = 64  # bytes that may have left the buffer, and not yet be drawn
_ABANDON = control("J") + control("K")


class Patience(NamedTuple):
    """In seconds."""

    reply: float = 2.0  # for an answer that needs no drawing
    pause: float = 1.0  # without progress, before asking why
    stall: float = 120.0  # without progress or a pause; a slow pen takes 50 s to cross A3


class Progress(NamedTuple):
    fraction: float
    seconds_left: float  # an estimate
    state: State


class Sent(NamedTuple):
    """How another program's file fared."""

    withheld: tuple[str, ...]  # its handshake settings and questions, by name
    hpgl_error: int  # the plotter's answer to OE at the end; 0 is none


@dataclass
class Identity:
    """What the plotter told. None is what it could not."""

    name: str | None = None
    profile: Profile | None = None
    buffer: int | None = None
    limits: tuple[int, int] | None = None


class Session:
    def __init__(self, line: Line, handshake: Handshake, patience: Patience | None = None) -> None:
        self.drawn = 0  # strokes of the present sheet that are surely on the paper
        self.state: State = "drawing"
        self._line, self._handshake, self._patience = line, handshake, patience or Patience()
        self._room = 0  # in the empty buffer
        self._sent = 0
        self._moved_at = time.monotonic()
        self._tells_errors = self._tells_hpgl_errors = False

    def identify(self, profiles: Iterable[Profile], assumed: Profile | None = None) -> Identity:
        """`assumed` stands in for a plotter that gives no known name."""
        found, line = Identity(), self._line
        if self._handshake == "none":
            return found
        # With nothing in the way, silence means that nobody is there.
        line.write(control("(") + _ABANDON + control("I:"))
        line.forget_input(0.1)
        self._room = self._number("B", self._patience.reply)
        if self._room < 16:
            raise Fault("garbled", str(self._room))
        self._tells_errors = self._optional(control("E")) is not None
        size = self._optional(control("L")) or ""
        found.buffer = int(size) if size.isdecimal() else self._room
        line.write(b";IN;")  # a 7475A ignores OI until it has seen IN
        self._await_room(self._room)
        found.name = self._optional(b"OI;", 3)
        found.profile = next((p for p in profiles if found.name in p.identities), None)
        if (profile := found.profile or assumed) is None or profile.tells_limits:
            corners = re.fullmatch(
                r"(?:(?:0|-\d+), ?){2}(\d+), ?(\d+)", self._optional(b"OH;") or ""
            )
            found.limits = (int(corners[1]), int(corners[2])) if corners else None
        # This also clears the error of a question that it did not know.
        self._tells_hpgl_errors = self._optional(b"OE;") is not None
        if self._handshake == "xonxoff":
            line.write(control(f"I{min(80, self._room // 3)};;{XON}:") + control(f"N;{XOFF}:"))
        elif self._handshake == "enqack":
            line.write(control(f"I{self._block + 4};{ENQ};{ACK}:"))
        elif self._handshake == "hardwire":
            line.write(control("@;3:"))
        return found

    def plot(
        self,
        strokes: Sequence[Stroke],
        bed: Bed,
        motion: Motion,
        watch: Callable[[Progress], None] = lambda _: None,
        first: int = 0,
    ) -> None:
        """Returns once the last stroke is drawn. Whatever ends it sooner, the pen is stored.

        `watch` may raise, to cancel. The plot can then be resumed with `first` = `drawn`.
        """
        self.drawn, rest = first, strokes[first:]
        commands = list(hpgl.stroke_commands(rest, bed))
        ends = list(accumulate(map(len, commands)))
        times = [0.0, *timeline(rest, motion).stroke_ends.tolist()]

        def report() -> None:
            taken = bisect_right(ends, self._sent - self._room - _LONGEST_COMMAND)
            if self._handshake in ("poll", "enqack"):  # the others leave bytes queued on the way
                self.drawn = max(self.drawn, first + taken)
            done = times[max(taken, self.drawn - first)]
            watch(Progress(done / (times[-1] or 1), times[-1] - done, self._shown_state))

        try:
            self._send(hpgl.opening(motion.speed))
            self._sent, self._line.waiting, start = 0, report, 0
            while start < len(commands):
                stop = bisect_right(ends, self._sent + _BETWEEN_CHECKS, start + 1)
                self._send(b"".join(commands[start:stop]))
                self._check(b"PU;")
                self._sent, start = ends[stop - 1], stop
                if self._handshake != "none":
                    self.drawn = first + stop
                report()
            self._check(hpgl.CLOSING)
            self.drawn = len(strokes)
        except BaseException as error:
            if isinstance(error, Fault) and error.cause.endswith("_error"):
                self.drawn = first + start  # anything since the last check may be wrong
            self._store_pen()
            raise
        finally:
            self._line.waiting = lambda: None

    def send_as_is(self, data: bytes, watch: Callable[[Progress], None] = lambda _: None) -> Sent:
        """Send another program's HP-GL, and return once it is drawn and the pen is stored.

        `watch` may raise, to cancel. Progress is by bytes, and the time left by the pace so far.
        """
        data, withheld = passed(data)
        self._sent, began, finished = 0, time.monotonic(), False

        def report() -> None:
            taken = max(0, self._sent - self._room)
            left = 0 if finished else len(data) - taken
            pace = max((time.monotonic() - began) / max(taken, 256), self._line.seconds_for(1))
            watch(Progress(1 - left / (len(data) or 1), left * pace, self._shown_state))

        with self._reporting(report):
            for start in range(0, len(data), _BETWEEN_CHECKS):
                self._send(data[start : start + _BETWEEN_CHECKS])
                self._check_line()  # asked outside the buffer, so the file is not disturbed
            code, finished = self._settle(b";" + hpgl.CLOSING), True
            report()
        return Sent(withheld, code)

    def feed(self, watch: Callable[[Progress], None] = lambda _: None) -> None:
        """Put out the sheet and load the next, on a plotter whose profile `feeds`."""
        with self._reporting(lambda: watch(Progress(0, 0, self._shown_state))):
            self._check(b"PG;")

    @contextmanager
    def _reporting(self, report: Callable[[], None]) -> Iterator[None]:
        """`report` is called during every wait. Whatever ends the work early stores the pen."""
        self._line.waiting, self._moved_at = report, time.monotonic()
        try:
            yield
        except BaseException:
            self._store_pen()
            raise
        finally:
            self._line.waiting = lambda: None

    @property
    def _shown_state(self) -> State:
        held = time.monotonic() - self._moved_at > 3 * self._patience.pause
        return "waiting" if held and self.state == "drawing" else self.state

    @property
    def _held(self) -> bool:
        """Whether a question queues behind the drawing while the plotter holds the line."""
        return self._handshake in ("xonxoff", "hardwire")

    @property
    def _block(self) -> int:
        return min(76, self._room // 2)

    def _send(self, data: bytes) -> None:
        reserve = min(128, self._room // 4)  # all the room on offer has overflowed a 7475A
        while data:
            size = 64
            if self._handshake == "poll":
                size = self._await_room(reserve + min(self._room // 8, len(data))) - reserve
            elif self._handshake == "enqack":
                self._line.write(bytes([ENQ]))
                self._line.await_acknowledgement()
                size = self._block
            block, data = data[:size], data[size:]
            (self._line.write_paced if self._handshake == "xonxoff" else self._line.write)(block)
            self._sent, self._moved_at = self._sent + len(block), time.monotonic()
            self._line.waiting()

    def _check(self, last_words: bytes) -> None:
        if code := self._settle(last_words):
            raise Fault("hpgl_error", code)

    def _check_line(self) -> None:
        patience = inf if self._held else self._reply_time
        if self._tells_errors and (code := self._number("E", patience)):
            raise Fault("io_error", code)

    def _settle(self, last_words: bytes) -> int:
        """Wait until all is drawn, and give the plotter's HP-GL error."""
        sent, code = self._sent, 0
        self._send(last_words)
        self._sent = sent
        if self._handshake == "none":
            self._line.drain()
            return 0
        self._await_room(self._room, inf if self._held else None)
        self._check_line()
        if self._tells_hpgl_errors:
            self._line.write(b"OE;")
            # The last stroke may be slow, or the plotter paused; it cannot be asked meanwhile.
            code = _as_number(self._line.reply(inf))
        self._moved_at = time.monotonic()
        return code

    def _await_room(self, wanted: int, patience: float | None = None) -> int:
        rest, last, since = 0.001, -1, time.monotonic()
        while (free := self._number("B", patience or self._reply_time)) < wanted:
            now = time.monotonic()
            if free != last:
                last, since, self._moved_at, self.state = free, now, now, "drawing"
            elif now - since > self._patience.pause:
                status = _as_number(self._optional(control("O")) or "0")
                if status & (Status.PAUSED | Status.LEVER_UP):
                    since, self.state = now, "paused"
                elif now - since > self._patience.stall:
                    raise Fault("stalled")
            time.sleep(rest)
            rest = min(2 * rest, 0.05)
        self.state = "drawing"
        return free

    @property
    def _reply_time(self) -> float:
        """The question travels behind as much as a full buffer."""
        return self._patience.reply + self._line.seconds_for(self._room)

    def _number(self, letter: str, patience: float) -> int:
        self._line.write(control(letter))
        return _as_number(self._line.reply(patience))

    def _optional(self, question: bytes, slowness: float = 1) -> str | None:
        self._line.write(question)
        return self._line.reply(self._patience.reply * slowness)

    def _store_pen(self) -> None:
        """A resting pen blots, and one left out dries."""
        with suppress(Fault):
            self._line.abandon()
            self._line.write(_ABANDON + b";" + hpgl.CLOSING)
            self._line.drain()
            self._line.forget_input(0.1)


def _as_number(reply: str | None) -> int:
    if reply is None:
        raise Fault("silent")
    if not reply.isdecimal():
        raise Fault("garbled", reply[:20])
    return int(reply)
