"""Which HP-GL instructions each model has, and what it says of its options."""

from typing import NamedTuple

from hipet86_plotter.profiles import Profile

_COMMON = (
    "CA CP CS DC DF DI DP DR IM IN IP IW LB LT OA OC OD OE OF OI OO OP OS OW "
    "PA PD PR PU SA SC SI SL SM SP SR SS TL UC VS XT YT "
)
_ARCS, _SHAPES = "AA AR CI DT ", "EA ER EW FT PT RA RR WG "
_7550A = (
    "AF AH AP AS BF BL CC CM CT CV DL DS EP ES FP FS GC GM IV KY LO NR OG OK OL OT "
    "PB PG PM RP UF WD "
)
FEEDING = frozenset(("AF", "AH", "PG"))


class Dialect(NamedTuple):
    instructions: frozenset[str] | None  # None for whatever the interpreter knows
    options: str = "0,1,0,0,1,0,0,0"  # for OO: the 2nd is pen select, the 5th arcs and circles
    has_lever: bool = True


def _names(*lists: str) -> frozenset[str]:
    return frozenset("".join(lists).split())


_7475A = _names(_COMMON, _ARCS, _SHAPES, "OH PS RO")
_DIALECTS = {
    "7470A": Dialect(_names(_COMMON, _ARCS, "AP VA VN")),
    "7440A": Dialect(_names(_COMMON, "OH RO"), "0,1,0,0,0,0,0,0"),  # without its cartridge
    "7475A": Dialect(_7475A),
    "7550A": Dialect(_names(_COMMON, _ARCS, _SHAPES, _7550A, "OH RO"), "0,1,0,0,1,1,0,1"),
    "DXY-1100": Dialect(_7475A, has_lever=False),
}


def identity(profile: Profile) -> str:
    return (*profile.identities, profile.title)[0]


def dialect_of(profile: Profile) -> Dialect:
    return _DIALECTS.get(identity(profile), Dialect(None))
