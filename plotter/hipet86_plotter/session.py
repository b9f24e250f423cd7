"""Talking to a plotter: asking what it is, and sending it a sheet without losing a byte.

Every few kilobytes the buffer is left to empty and the plotter is asked for its errors, which also
fixes a point that a resumed plot can start from.
"""

import re
import time
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal, NamedTuple, TypeAlias

from hipet86_plotter import hpgl
from hipet86_plotter.as_is import passed
from hipet86_plotter.line import Line
from hipet86_plotter.paper import Bed, Corners
from hipet86_plotter.profiles import Profile
from hipet86_plotter.protocol import ACK, CROSSED, ENQ, INITIALISED, XOFF, XON, Fault, control
from hipet86_plotter.questions import Patience, Questions, State
from hipet86_plotter.strokes import Stroke
from hipet86_plotter.timing import Motion, timeline

Handshake: TypeAlias = Literal["poll", "xonxoff", "hardwire", "enqack", "none"]

_BETWEEN_CHECKS = 4096  # bytes
_LONGEST_COMMAND = 64  # bytes that may have left the buffer, and not yet be drawn
_ABANDON = control("J") + control("K")
# Whatever another program left: half a sequence, the plotter logically off, a full buffer, reply
# delays, triggers and terminators, a handshake, monitor mode.
_AFRESH = control("J") + control("(") + _ABANDON + b"".join(control(f"{c}:") for c in "MNI@")
_CORNERS = re.compile(r"\s*,\s*".join([r"([-+]?\d{1,8})(?:\.\d*)?"] * 4))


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
    limits: Corners | None = None
    mm_per_unit: float | None = None  # asked only of a model that has no profile
    switched_from: Corners | None = None  # its limits before we changed its paper size


class Session:
    def __init__(self, line: Line, handshake: Handshake, patience: Patience | None = None) -> None:
        self.drawn = 0  # strokes of the present sheet that are surely on the paper
        self._line, self._handshake, self._patience = line, handshake, patience or Patience()
        self._ask = Questions(line, self._patience)
        self._sent = 0
        self._paper_size = b""  # the PS instruction, if one was needed
        self._tells_errors = self._tells_hpgl_errors = self._tells_restarts = False

    @property
    def state(self) -> State:
        return self._ask.state

    def identify(
        self, profiles: Iterable[Profile], assumed: Profile | None = None, paper: str | None = None
    ) -> Identity:
        """Start afresh, and ask. `assumed` stands in for a plotter that gives no known name.

        A model that can be told its paper size is switched to `paper`.
        """
        found, line, ask = Identity(), self._line, self._ask
        if self._handshake == "none":
            return found
        with line.unheeding():  # a buffer that was left full holds the line
            line.write(_AFRESH)
            line.forget_input(0.1 + line.seconds_for(len(_AFRESH)))
        # With nothing in the way, silence means that nobody is there.
        if (room := ask.number("B")) < 16:
            raise Fault("garbled", str(room))
        ask.room = room
        self._tells_errors = ask.optional_number("E") is not None
        found.buffer = ask.optional_number("L") or room
        ask.tells_status = ask.optional_number("O") is not None
        ask.await_ready()
        line.write(b"\x03;IN;")  # it ends any label; a 7475A ignores OI until it has seen IN
        ask.await_room(room)
        found.name = ask.optional_hpgl(b"OI;", 3)
        found.profile = next((p for p in profiles if found.name in p.identities), None)
        profile = found.profile or assumed
        found.limits = self._limits(profile)
        if profile is None:
            units = (ask.optional_hpgl(b"OF;") or "").partition(",")[0]
            if units.isdecimal() and 5 <= int(units) <= 100:
                found.mm_per_unit = 1 / int(units)
        elif paper:
            self._select_paper(found, profile, paper)
        # These also clear the errors of questions that it did not know.
        self._tells_hpgl_errors = ask.optional_hpgl(b"OE;") is not None
        if self._tells_errors:
            ask.number("E")
        if self._tells_hpgl_errors and ask.optional_hpgl(b"OS;") is not None:
            self._tells_restarts = not ask.hpgl(b"OS;") & INITIALISED  # reading it clears it
        if self._handshake == "xonxoff":
            line.write(control(f"I{min(80, room // 3)};;{XON}:") + control(f"N;{XOFF}:"))
        elif self._handshake == "enqack":
            line.write(control(f"I{self._block + 4};{ENQ};{ACK}:"))
        elif self._handshake == "hardwire":
            line.write(control("@;3:"))
        return found

    def _limits(self, profile: Profile | None) -> Corners | None:
        """For a model without OH: after IN, the window is the whole of its reach."""
        knows_oh = profile is None or profile.tells_limits
        for question in (b"OH;", b"OW;") if knows_oh else (b"OW;",):
            if corners := _CORNERS.fullmatch(self._ask.optional_hpgl(question) or ""):
                left, bottom, right, top = map(int, corners.groups())
                if left < right and bottom < top:
                    return left, bottom, right, top
        return None

    def _select_paper(self, found: Identity, profile: Profile, paper: str) -> None:
        reach, before = profile.papers.get(paper), found.limits
        if reach is None or reach.select is None or before is None:
            return
        loaded = profile.papers.get(profile.paper_with(before) or "")
        if loaded and loaded.select != reach.select:
            self._paper_size = b"PS%d;" % reach.select
            self._line.write(self._paper_size + b"IW;")
            self._ask.await_room(self._room)
            found.limits = self._limits(profile) or before
            found.switched_from = before if found.limits != before else None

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
            watch(Progress(done / (times[-1] or 1), times[-1] - done, self.state))

        self._sent = start = 0
        try:
            with self._reporting(report):
                self._ask.await_ready()
                self._check(hpgl.opening(motion.speed) + self._paper_size)
                self._restarted()  # IN counts as a start
                while start < len(commands):
                    stop = bisect_right(ends, self._sent + _BETWEEN_CHECKS, start + 1)
                    self._send(b"".join(commands[start:stop]))
                    self._check(b"PU;")
                    if self._restarted():
                        raise Fault("restarted")
                    self._sent, start = ends[stop - 1], stop
                    if self._handshake != "none":
                        self.drawn = first + stop
                    report()
                self._check(hpgl.CLOSING)
        except Fault as fault:
            if fault.cause in ("io_error", "hpgl_error", "restarted"):
                self.drawn = first + start  # anything since the last check may be wrong
            raise
        self.drawn = len(strokes)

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
            watch(Progress(1 - left / (len(data) or 1), left * pace, self.state))

        with self._reporting(report):
            self._ask.await_ready()
            for start in range(0, len(data), _BETWEEN_CHECKS):
                self._send(data[start : start + _BETWEEN_CHECKS])
                self._check_line()  # asked outside the buffer, so the file is not disturbed
            code, finished = self._settle(b";" + hpgl.CLOSING), True
            report()
        return Sent(withheld, code)

    def feed(self, watch: Callable[[Progress], None] = lambda _: None) -> None:
        """Put out the sheet and load the next, on a plotter whose profile `feeds`."""
        with self._reporting(lambda: watch(Progress(0, 0, self.state))):
            self._check(b"PG;")

    @contextmanager
    def _reporting(self, report: Callable[[], None]) -> Iterator[None]:
        """`report` is called during every wait. Whatever ends the work early stores the pen."""
        self._line.waiting = report
        self._ask.moved()
        try:
            yield
        except BaseException:
            self._store_pen()
            raise
        finally:
            self._line.waiting = lambda: None

    @property
    def _room(self) -> int:
        return self._ask.room

    @property
    def _held(self) -> bool:
        """Whether a question queues behind the drawing while the plotter holds the line."""
        return self._handshake in ("xonxoff", "hardwire")

    @property
    def _block(self) -> int:
        return min(76, self._room // 2)

    def _send(self, data: bytes, counted: bool = True) -> None:
        """Only what is `counted` goes towards the progress."""
        reserve = min(128, self._room // 4)  # all the room on offer has overflowed a 7475A
        while data:
            size = 64
            if self._handshake == "poll":
                size = self._ask.await_room(reserve + min(self._room // 8, len(data))) - reserve
            elif self._handshake == "enqack":
                size = self._block
                if not self._line.acknowledges(self._patience.pause):
                    self._ask.await_room(size + 4)  # this finds out why, or that the ACK was lost
            block, data = data[:size], data[size:]
            (self._line.write_paced if self._handshake == "xonxoff" else self._line.write)(block)
            self._sent += len(block) * counted
            self._ask.moved()
            self._line.waiting()

    def _check(self, last_words: bytes) -> None:
        if code := self._settle(last_words):
            raise Fault("hpgl_error", code)

    def _check_line(self) -> None:
        code = self._ask.number("E", self._held) if self._tells_errors else 0
        if code not in (0, CROSSED):  # a repeated question may cross an answer, and harms nothing
            raise Fault("io_error", code)

    def _settle(self, last_words: bytes) -> int:
        """Wait until all is drawn, and give the plotter's HP-GL error."""
        self._send(last_words, counted=False)
        if self._handshake == "none":
            self._line.drain()
            return 0
        self._ask.await_room(self._room, self._held)
        self._check_line()
        return self._ask.hpgl(b"OE;") if self._tells_hpgl_errors else 0

    def _restarted(self) -> bool:
        """Whether the plotter has been initialised, as by a power cut, since this was asked."""
        return self._tells_restarts and bool(self._ask.hpgl(b"OS;") & INITIALISED)

    def _store_pen(self) -> None:
        """A resting pen blots, and one left out dries."""
        with suppress(Fault):
            self._line.abandon()
            self._line.write(_ABANDON + b";" + hpgl.CLOSING)
            self._line.drain()
            self._line.forget_input(0.1)
