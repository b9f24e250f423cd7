"""The growth laws that the working knows."""

from hipet86.handbook.growth_laws.law import GrowthLaw

_TYPES = ("paris", "kimoto", "mcevily", "walker", "user", "threshold_paris", "forman", "table")
_CONSTANTS = ("C", "m", "n", "A", "E", "dK_th", "dK_c", "K_c", "points", "K_unit", "rate_unit")
LAW_KEYS = " ".join([*(f"law.type={name}" for name in _TYPES), *(f"law.{k}" for k in _CONSTANTS)])


def law_sections(model: GrowthLaw) -> tuple[str, ...]:
    """The parts of the BASIC listing that give its rate."""
    kind = str(dict(model)["type"])
    return "rate", "law table" if kind == "table" else kind
