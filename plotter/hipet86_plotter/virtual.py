"""The virtual plotter: it obeys HP-GL bytes, ours or anyone's, and names what it skips.

Its instructions are built up group by group: configuration, vectors, polygons, characters.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

from hipet86_plotter.characters import Characters
from hipet86_plotter.configuration import LARGEST, Reason, Skip
from hipet86_plotter.labels import Font
from hipet86_plotter.paper import Bed
from hipet86_plotter.strokes import Stroke
from hipet86_plotter.syntax import HPGL2, PRINTER, STRAY, Instruction, instructions

__all__ = ["Interpreter", "Plot", "Reason", "Skip", "interpret"]


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


# They ask a question, or change nothing that a pen could show.
_NO_MARK = _names(
    "AD AP AS CF CO CV DC DP EC FS GM IM LA MC MG MT NP OA OC OD OE OF OH OI OO OP OS OT OW "
    "PP PW QL RF SB SS ST SV TD TR VA VN WD WU"
)
_NO_MARK_AT_ZERO = _names("CA CS DV LM")
# If one of these is skipped, lines are lost or land in the wrong place.
_MOVES = _names("AA AR AT BR BZ CP IP IR IW PA PD PE PM PR PU RO RT SC")


@dataclass
class Plot:
    sheets: list[list[Stroke]]  # not yet clipped to the bed
    skipped: dict[Skip, list[int]] = field(default_factory=dict)  # each time's place in the bytes
    lost_move: Instruction | None = None  # the first skipped that moves the pen, or may


def interpret(hpgl: bytes, bed: Bed, font: Font | None = None) -> Plot:
    """Without a font, labels are skipped. Raises TooMuchInk."""
    plotter, lost = Interpreter(bed, font), None
    for instruction in instructions(hpgl.decode("latin-1"), lambda: plotter.terminator):
        reason = plotter.obey(instruction)
        if lost is None and _may_lose_a_move(instruction, reason):
            lost = instruction
    return Plot(plotter.sheets(), plotter.skipped, lost)


def _may_lose_a_move(instruction: Instruction, reason: Reason | None) -> bool:
    if reason == "unknown":
        return len(instruction.numbers) > 1
    if reason == "stray":
        return any(map(str.isdigit, instruction.text))
    if reason == "parameters":
        return instruction.name in _MOVES
    return instruction.name == "LB" and not instruction.whole  # it swallowed the rest


class Interpreter(Characters):
    def __init__(self, bed: Bed, font: Font | None = None) -> None:
        super().__init__(bed, font)
        self._methods: dict[str, Callable[..., None]] = {
            name[1:].upper(): getattr(self, name) for name in dir(Characters) if len(name) == 3
        }
        self._methods[HPGL2] = self.enter_hpgl2

    def sheets(self) -> list[list[Stroke]]:
        self.carriage.finish_line()
        return [sheet for sheet in self.carriage.sheets if sheet]

    def obey(self, instruction: Instruction) -> Reason | None:
        """Gives the reason if it is refused."""
        self._obeying, name = instruction, instruction.name
        if name in _NO_MARK or (name in _NO_MARK_AT_ZERO and not any(instruction.numbers)):
            return None
        if name not in self._methods:
            return self._skip(
                "stray" if name == STRAY else "printer" if name == PRINTER else "unknown"
            )
        if any(abs(number) > LARGEST for number in instruction.numbers):
            return self._skip("parameters")
        try:
            self._methods[name](*instruction.numbers)
        except (TypeError, ValueError, ArithmeticError):
            return self._skip("parameters")
        return None
