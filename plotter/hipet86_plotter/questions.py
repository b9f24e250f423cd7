"""Questions to a plotter, asked so that a lost answer, a pause and a power cut are told apart.

A device-control question is answered at once. An HP-GL one waits its turn behind the drawing.
"""

import time
from typing import Literal, NamedTuple, TypeAlias

from hipet86_plotter.line import Line
from hipet86_plotter.protocol import Fault, Status, control

State: TypeAlias = Literal["drawing", "paused", "lever", "waiting"]

_LONGEST_QUESTIONS = 8  # bytes of ours that may be in an otherwise empty buffer


class Patience(NamedTuple):
    """In seconds."""

    reply: float = 2.0  # for an answer that needs no drawing
    pause: float = 1.0  # without progress, before asking why
    stall: float = 120.0  # without progress or a pause; a slow pen takes 50 s to cross A3
    tries: int = 3  # of one question, before the plotter counts as silent


class Questions:
    def __init__(self, line: Line, patience: Patience) -> None:
        self.room = 0  # bytes in the empty buffer, once the plotter has answered
        self.tells_status = False  # it answers ESC.O
        self._line, self._patience = line, patience
        self.moved()

    def moved(self) -> None:
        """Note that the work has gone forward."""
        self._state: State = "drawing"
        self._moved_at = time.monotonic()

    @property
    def state(self) -> State:
        still = time.monotonic() - self._moved_at > 3 * self._patience.pause
        return "waiting" if still and self._state == "drawing" else self._state

    def number(self, letter: str, held: bool = False) -> int:
        """The answer to a device-control question, which is asked again if it is lost.

        If the plotter may have `held` the line, silence proves nothing, and the wait has no limit.
        """
        patience, tries = self._reply_time, 0
        while True:
            self._line.write(control(letter))
            tries += 1
            try:
                answer = as_number(self._line.reply(patience))
            except Fault as fault:
                noise = fault.cause == "garbled" and self.room  # at first it is the baud rate
                queued = fault.cause == "silent" and held
                again = (noise or fault.cause == "silent") and tries < self._patience.tries
                if not (again or queued):
                    raise
                if queued:
                    patience *= 2  # so that few questions pile up
                continue
            if tries > 1:
                self._forget_repeats()
            return answer

    def optional_number(self, letter: str) -> int | None:
        """None from a model that does not know the question."""
        self._line.write(control(letter))
        answer = self._line.reply(self._reply_time) or ""
        return int(answer) if answer.isdecimal() else None

    def hpgl(self, question: bytes) -> int:
        """The number that answers an HP-GL question which the model is known to answer."""
        for attempt in range(self._patience.tries):
            if (answer := self.optional_hpgl(question)) is not None:
                if attempt:
                    self._forget_repeats()
                return as_number(answer)
        raise Fault("silent")

    def optional_hpgl(self, question: bytes, slowness: float = 1) -> str | None:
        """None if the plotter takes the question from its empty buffer and gives no answer."""
        self._line.write(question)
        answer, silences = self._line.reply(self._patience.reply * slowness), 0
        while answer is None:
            # Only ESC.B can be asked meanwhile: its answer cannot be taken for the other.
            self._line.write(control("B"))
            heard = self._line.reply(self._patience.reply)
            if heard is None:
                if (silences := silences + 1) >= self._patience.tries:
                    raise Fault("silent")
            elif not (heard.isdecimal() and 0 <= self.room - int(heard) <= _LONGEST_QUESTIONS):
                answer = heard
                self._forget_repeats()
            elif int(heard) == self.room:
                return self._line.reply(self._patience.reply / 4)
            else:  # still in the buffer, behind a slow stroke or a pause
                answer, silences = self._line.reply(self._patience.pause), 0
        self.moved()
        return answer

    def await_ready(self, held: bool = False) -> None:
        """Until the paper lever is down and VIEW is off."""
        while self._halted(held):
            self._line.forget_input(0.1)
        self.moved()

    def await_room(self, wanted: int, held: bool = False) -> int:
        rest, last, since = 0.001, -1, time.monotonic()
        while (free := self.number("B", held)) < wanted:
            now = time.monotonic()
            if free != last:
                last, since = free, now
                self.moved()
            elif now - since > self._patience.pause:
                if self._halted(held):
                    since = now
                elif now - since > self._patience.stall:
                    raise Fault("stalled")
            time.sleep(rest)
            rest = min(2 * rest, 0.05)
        self.moved()
        return free

    def _halted(self, held: bool) -> bool:
        status = self.number("O", held) if self.tells_status else 0
        self._state = "drawing"
        if status & Status.LEVER_UP:
            self._state = "lever"
        elif status & Status.PAUSED:
            self._state = "paused"
        return self._state != "drawing"

    @property
    def _reply_time(self) -> float:
        """The question travels behind as much as a full buffer."""
        return self._patience.reply + self._line.seconds_for(self.room)

    def _forget_repeats(self) -> None:
        """An answer that was only late is followed by those to the repeats."""
        self._line.forget_input(0.2 + self._line.seconds_for(100))


def as_number(reply: str | None) -> int:
    if reply is None:
        raise Fault("silent")
    if not reply.isdecimal():
        raise Fault("garbled", reply[:20])
    return int(reply)
