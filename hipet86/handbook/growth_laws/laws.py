"""The kinds of the `law` table. Their order is the gallery's and is frozen: add at the end."""

from typing import TYPE_CHECKING, TypeAlias

from hipet86.handbook.growth_laws import classic, modern
from hipet86.handbook.growth_laws.classic import (
    Forman,
    Kimoto,
    McEvily,
    Paris,
    Table,
    ThresholdParis,
    User,
    Walker,
)
from hipet86.handbook.growth_laws.law import GrowthLaw, formula
from hipet86.handbook.growth_laws.materials import Library
from hipet86.handbook.kinds import one_of

__all__ = [
    "KINDS",
    "AnyLaw",
    "Forman",
    "Kimoto",
    "McEvily",
    "Paris",
    "Table",
    "ThresholdParis",
    "User",
    "Walker",
    "formula",
]

KINDS: dict[str, type[GrowthLaw]] = {**classic.KINDS, **modern.KINDS, "library": Library}

if TYPE_CHECKING:
    AnyLaw: TypeAlias = GrowthLaw
else:
    AnyLaw = one_of(KINDS.values(), "type")
