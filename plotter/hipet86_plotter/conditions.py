"""The states in which owners find a plotter, for the emulator to be put in."""

from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from hipet86_plotter.paper import Bed
from hipet86_plotter.profiles import Profile

_US_PAPERS = {"a4": "letter", "a3": "tabloid", "letter": "letter", "tabloid": "tabloid"}
# Out of expanded mode a DXY keeps to the 7475A's limits. Only those for A3 were reported.
_UNEXPANDED = {(16800, 11880): (16158, 11040), (11880, 8400): (11040, 7721)}


class Moment(NamedTuple):
    """When the plotter comes to this instruction, such as "OE" or "ESC.B", for the nth time."""

    instruction: str
    nth: int = 1


@dataclass(frozen=True)
class Conditions:
    us_paper: bool = False  # the US/metric switch
    small_paper: bool = False  # the A3/A4 switch, whatever is loaded; PS overrules it
    unexpanded: bool = False  # a DXY's expand switch is off
    centre_origin: bool = False
    hold: Literal["view", "lever"] | None = None  # the VIEW key is pressed, or the lever raised,
    hold_at: Moment | None = None  # then, or else from the start,
    held_for: float | None = None  # for these seconds, or else until somebody clears it
    left_over: bytes = b""  # what the last program sent
    lost_reply: Moment | None = None
    power_fails: Moment | None = None
    dark_for: float | None = None  # seconds until the power is back, if it comes back by itself
    tray: int | None = None  # spare sheets in a sheet feeder; None for plenty

    @staticmethod
    def named(*names: str) -> "Conditions":
        """Several of STATES at once. Raises ValueError if two of them set the same thing."""
        conditions, plain = Conditions(), vars(Conditions())
        for name in dict.fromkeys(names):
            state = vars(STATES[name])
            changes: dict[str, Any] = {key: state[key] for key in state if state[key] != plain[key]}
            if "left_over" in changes:
                changes["left_over"] = conditions.left_over + changes["left_over"]
            elif any(getattr(conditions, key) != plain[key] for key in changes):
                raise ValueError(name)
            conditions = replace(conditions, **changes)
        return conditions

    def paper_for(self, profile: Profile, paper: str | None) -> str | None:
        """The paper that the switches select. Raises ValueError if the model has no such switch."""
        if self.small_paper:
            paper = {"a3": "a4", "tabloid": "letter"}.get(paper or "", paper)
        if self.us_paper:
            paper = _US_PAPERS.get(paper or "")
        if (self.us_paper or self.small_paper) and paper not in profile.beds:
            raise ValueError(paper)
        return paper

    def reach(self, bed: Bed) -> Bed:
        if self.unexpanded:
            bed = replace(bed, limits=_UNEXPANDED.get(bed.limits, bed.limits), p1p2=None)
        if self.centre_origin:
            (width, height), (x, y) = bed.span, (-(side // 2) for side in bed.span)
            bed = replace(bed, corner=(x, y), limits=(x + width, y + height), p1p2=None)
        return bed


STATES = {
    "us-paper": Conditions(us_paper=True),
    "small-paper": Conditions(small_paper=True),
    "unexpanded": Conditions(unexpanded=True),
    "centre-origin": Conditions(centre_origin=True),
    "lever-up": Conditions(hold="lever"),
    "view": Conditions(hold="view"),
    "lever-up-later": Conditions(hold="lever", hold_at=Moment("PD", 20), held_for=10),
    "view-later": Conditions(hold="view", hold_at=Moment("PD", 20), held_for=10),
    # As gnuplot's HP-GL driver leaves it: XON/XOFF, and half a second before each reply.
    "reply-delay": Conditions(left_over=b"\x1b.I81;;17:\x1b.N;19:\x1b.M500:"),
    "reply-terminator": Conditions(left_over=b"\x1b.M;;;10;;2:"),
    "reply-trigger": Conditions(left_over=b"\x1b.M;17:"),
    "old-handshake": Conditions(left_over=b"\x1b.H80;59;6:\x1b.N20;21:"),
    "unended-label": Conditions(left_over=b"IN;SC0,100,0,100;LBcut off"),
    "lost-reply": Conditions(lost_reply=Moment("ESC.B", 3)),
    "power-failure": Conditions(power_fails=Moment("PD", 20)),
    "empty-tray": Conditions(tray=0),
}
