"""All the kinds of the `crack` table, gathered from the modules that declare them."""

from typing import TYPE_CHECKING, TypeAlias

from hipet86.handbook.cracks import (
    bars,
    corners,
    cylinders,
    defined,
    ellipses,
    holes,
    pins,
    plates,
    specimens,
)
from hipet86.handbook.cracks.crack import Crack
from hipet86.handbook.kinds import kinds_of, one_of

_DECLARED = {
    name: kind
    for module in (plates, specimens, holes, bars, ellipses, cylinders, corners, pins, defined)
    for name, kind in kinds_of(Crack, "geometry", vars(module)).items()
}
_NUMBERED = sorted((k.gallery_number, name) for name, k in _DECLARED.items() if k.gallery_number)
HANDBOOK = {name: _DECLARED[name] for _, name in _NUMBERED}
IN_THE_PAPER = 19  # the first so many stand for its Fig. 8
KINDS = HANDBOOK | _DECLARED  # then those without a number

if TYPE_CHECKING:
    AnyCrack: TypeAlias = Crack
else:
    AnyCrack = one_of(KINDS.values(), "geometry")
