"""A plotter as its serial socket sees it: a slow pen, a front panel, and answers to HP-GL."""

import re
from collections import Counter
from enum import IntFlag

from hipet86_plotter.answers import place_answers
from hipet86_plotter.conditions import Conditions, Moment
from hipet86_plotter.dialects import FEEDING, dialect_of, identity
from hipet86_plotter.interface import Interface
from hipet86_plotter.labels import Font
from hipet86_plotter.paper import Bed
from hipet86_plotter.profiles import Profile
from hipet86_plotter.protocol import Status
from hipet86_plotter.strokes import Stroke, clipped
from hipet86_plotter.syntax import Instruction, instructions
from hipet86_plotter.timing import CHANGE, LIFT, Motion
from hipet86_plotter.virtual import Interpreter

_FEED = 8.0  # seconds to load a sheet; assumed
_UNKNOWN, _WRONG_COUNT, _OUT_OF_RANGE = 1, 2, 3  # answers to OE
_LARGER = {"a4": "a3", "letter": "tabloid"}
_SMALLER = {large: small for small, large in _LARGER.items()}
_MNEMONIC, _SEQUEL = re.compile(r"[A-Za-z]{2}"), re.compile(r"[;A-Za-z]")


class _Flag(IntFlag):
    """The answer to OS."""

    PEN_DOWN = 1
    NEW_P1_P2 = 2
    DIGITISED = 4
    INITIALISED = 8
    READY = 16
    ERROR = 32


class Emulator(Interface):
    """It has no clock: `receive` gives it bytes, `run` gives the pen time, and `wait` the line.

    Raises ValueError if the model has no paper for the switches that `conditions` set.
    """

    def __init__(
        self,
        profile: Profile,
        bed: Bed,
        font: Font | None = None,
        conditions: Conditions | None = None,
    ) -> None:
        super().__init__(profile.buffer)
        self.profile, self.conditions = profile, conditions or Conditions()
        self.paused = False  # the VIEW key
        self.lever_up = False
        self.powered = True
        self.changes_paper = False  # for a new sheet each time that the pen is stored
        self.tray = self.conditions.tray
        self.heard: Counter[str] = Counter()  # instructions reached, and ESC.B and such answered
        self._font, self._dialect = font, dialect_of(profile)
        self._finished: list[tuple[Bed, list[Stroke]]] = []
        self._held_for: float | None = None
        self._dark_for: float | None = None
        loaded = next((name for name, known in profile.beds.items() if known == bed), None)
        self._switches = self.conditions.paper_for(profile, loaded)
        self._first_bed = profile.beds[self._switches] if self._switches else bed
        self._load(self._switches)
        self._start()
        for byte in self.conditions.left_over:
            self.receive(byte)
            self.run(1e6)
        self.output.clear()
        self.heard.clear()
        if self.conditions.hold and not self.conditions.hold_at:
            self._hold()

    def _load(self, paper: str | None) -> None:
        self.paper = paper
        self.bed = self.conditions.reach(self.profile.beds[paper] if paper else self._first_bed)
        self._interpreter = Interpreter(self.bed, self._font)
        self.carriage = self._interpreter.carriage
        self.carriage.pen, self.carriage.on_move = 0, self._moved

    def _change_limits(self, paper: str | None) -> None:
        if paper != self.paper:
            old, self._finished = self.carriage, self.sheets_with_beds()
            self._load(paper)
            self.carriage.pen, self.carriage.on_move = old.pen, old.on_move

    def _start(self) -> None:
        self.hpgl_error, self._flags = 0, _Flag.INITIALISED
        self._motion, self._busy, self._unended = Motion(self.profile), 0.0, ""
        self._digitising, self._digitised = False, "0,0,0"
        self._out_of_paper = False

    @property
    def suspended(self) -> bool:
        return self.paused or self.lever_up or self._out_of_paper

    @property
    def idle(self) -> bool:
        return not self._buffer and self._busy <= 0 and not self.replying

    def sheets_with_beds(self) -> list[tuple[Bed, list[Stroke]]]:
        """What is on each sheet, which is nothing beyond the limits. PS may have changed those."""
        sheets = list(self._finished)
        for sheet in self._interpreter.sheets():
            inside = [
                stroke._replace(points=part)
                for stroke in sheet
                for part in clipped(stroke.points, (0, 0), self.bed.size)
            ]
            sheets.append((self.bed, inside))
        return sheets

    def sheets(self) -> list[list[Stroke]]:
        return [sheet for _, sheet in self.sheets_with_beds()]

    def switch_off(self) -> None:
        """All is forgotten but the ink."""
        self.powered = self.paused = False
        self.carriage.lift()
        self._reset_interface()
        self._start()
        self.stopped_by.add("dtr")

    def switch_on(self) -> None:
        if not self.powered:
            self.powered, self._dark_for = True, None
            self._change_limits(self._switches)
            self._interpreter.obey(Instruction("IN", [], "", 0))
            self.carriage.pen = 0
            self._signal()

    def load_paper(self) -> None:
        """A clean sheet, and a full tray."""
        self.carriage.new_sheet()
        self.tray, self._out_of_paper = None, False

    def press_enter(self) -> None:
        """After DP, this takes the pen's place for OD."""
        if self._digitising:
            self._digitising, self._digitised = False, place_answers(self._interpreter)["OA"]
            self._flags |= _Flag.DIGITISED

    def receive(self, byte: int) -> None:
        if self.powered:
            super().receive(byte)

    def wait(self, seconds: float) -> None:
        super().wait(seconds)
        if self._held_for is not None:
            self._held_for -= seconds
            if self._held_for <= 0:
                self.paused, self.lever_up, self._held_for = False, False, None
        if self._dark_for is not None:
            self._dark_for -= seconds
            if self._dark_for <= 0:
                self.switch_on()

    def run(self, seconds: float) -> None:
        if self.suspended:
            return
        self._busy -= seconds
        while self._busy <= 0 and not self.suspended and self._take():
            self._signal()
        self._busy = max(self._busy, 0.0)

    def _take(self) -> bool:
        """Read on in the buffer, and obey an instruction if that ends one."""
        if not self._buffer or (self.replying and self._unended.lstrip()[:1] in ("O", "o")):
            return False
        character = chr(self._buffer.pop(0))
        self._unended += character
        # The next mnemonic ends an instruction as well as a semicolon does.
        if character in (";", self._interpreter.terminator) or (
            character.isalpha() and self._unended[2:] and _MNEMONIC.fullmatch(self._unended[-2:])
        ):
            self._obey_ended()
        return True

    def _obey_ended(self) -> None:
        source, self._unended = self._unended, ""
        for instruction in instructions(source, lambda: self._interpreter.terminator):
            name, start = instruction.name, instruction.start
            after = start + len(name) + len(instruction.text) * name.isalpha()
            if not instruction.whole or not (
                name in ("LB", "BL", "WD") or _SEQUEL.search(source, after)
            ):
                self._unended = source[start:]
                return
            if self._survives(name):
                self._obey(instruction)
            if not self.powered:
                return

    def _survives(self, name: str) -> bool:
        """Count an instruction, and let happen what the conditions have in store for it."""
        self.heard[name] += 1
        now, conditions = Moment(name, self.heard[name]), self.conditions
        if now == conditions.hold_at:
            self._hold()
        if now == conditions.power_fails:
            self.switch_off()
            self._dark_for = conditions.dark_for
        return self.powered

    def _hold(self) -> None:
        self._held_for = self.conditions.held_for
        if self.conditions.hold == "lever":
            self.lever_up = True
        else:
            self.paused = True

    def _knows(self, name: str) -> bool:
        if name in FEEDING:
            return self.profile.feeds
        if name == "OH":
            return self.profile.tells_limits
        known = self._dialect.instructions
        return known is None or name in known

    def _obey(self, instruction: Instruction) -> None:
        carriage, name = self.carriage, instruction.name
        pen, down = carriage.pen, carriage.down
        if not self._knows(name):
            self.hpgl_error = _UNKNOWN if name.isalpha() else self.hpgl_error
            return
        if name == "PS":
            self._paper_size(*instruction.numbers[:1])
            return
        if name in FEEDING:
            self._feed()
            return
        refused = self._interpreter.obey(instruction)
        if refused == "unknown" and self._dialect.instructions is None:
            self.hpgl_error = _UNKNOWN
        elif refused == "parameters":
            self.hpgl_error = _WRONG_COUNT
        self._busy += CHANGE * (carriage.pen != pen) + LIFT * (carriage.down != down)
        if self.changes_paper and name == "SP" and not carriage.pen:
            carriage.new_sheet()
        if name in ("VS", "IN", "DF", "SP"):
            speed = carriage.speeds.get(carriage.pen, carriage.speeds.get(0))
            self._motion = Motion(self.profile, speed)
        if name in ("DP", "DC", "IN"):
            self._digitising = name == "DP"
        if name == "IP":
            self._flags |= _Flag.NEW_P1_P2
        if name == "IN":
            self.hpgl_error, self._flags = 0, _Flag.INITIALISED
        if name.startswith("O"):
            self._answer(name)

    def _paper_size(self, code: float = 4) -> None:
        """0 to 3 choose A3 or tabloid, and the rest A4 or letter, by the US/metric switch."""
        paper = (_LARGER if code < 4 else _SMALLER).get(self.paper or "")
        if not 0 <= code <= 127:
            self.hpgl_error = _OUT_OF_RANGE
        elif paper in self.profile.beds:
            self._change_limits(paper)

    def _feed(self) -> None:
        self.carriage.lift()
        if not self.carriage.sheets[-1]:  # a clean sheet stays
            return
        self.carriage.new_sheet()
        self._busy += _FEED
        if self.tray == 0:
            self._out_of_paper = True
        elif self.tray:
            self.tray -= 1

    def _answer(self, name: str) -> None:
        flags = self._flags | _Flag.READY
        flags |= _Flag.PEN_DOWN * self.carriage.down | _Flag.ERROR * bool(self.hpgl_error)
        answers = {
            "OD": self._digitised,
            "OE": self.hpgl_error,
            "OF": "{0},{0}".format(round(1 / self.bed.mm_per_unit)),
            "OI": identity(self.profile),
            "OO": self._dialect.options,
            "OS": int(flags),
            "OG": "0,0",  # no group is counted,
            "OK": 0,  # and no function key pressed
            "OT": f"1,{2**self.profile.pens - 1}",  # a carousel for paper, with every stall filled
            **place_answers(self._interpreter),
        }
        if name in answers:
            self._reply(name, answers[name])
        cleared = {"OD": _Flag.DIGITISED, "OP": _Flag.NEW_P1_P2, "OS": _Flag.INITIALISED}
        self._flags &= ~cleared.get(name, _Flag(0))
        if name == "OE":
            self.hpgl_error = 0

    def _moved(self, distance: float, down: bool) -> None:
        self._busy += self._motion.seconds(distance, down)

    def _reply(self, question: str, answer: object) -> None:
        if question.startswith("ESC") and not self._survives(question):
            return
        if Moment(question, self.heard[question]) != self.conditions.lost_reply:
            super()._reply(question, answer)

    def _extended_status(self) -> int:
        """The lever hides VIEW (7470A manual, p. 181). A DXY has only a pause."""
        status = super()._extended_status()
        if (self.lever_up or self._out_of_paper) and self._dialect.has_lever:
            return int(status + Status.LEVER_UP)
        return int(status + Status.PAUSED * self.suspended)

    def _abandon_graphics(self) -> None:
        super()._abandon_graphics()
        self._unended = ""
