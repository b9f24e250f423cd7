"""The table of rolled sections, and finding one by name."""

import csv
import re
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from hipet86.core.errors import InputError
from hipet86.core.numbers import half_width
from hipet86.core.text import Text

FAMILIES = ("H", "IPE", "HE", "HEA", "HEB", "HEM", "W")


class Size(NamedTuple):
    b: float
    h: float
    tw: float
    tf: float
    r: float


@cache
def sizes() -> dict[str, Size]:
    text = (files("hipet86_datafiles") / "rolled_sections.csv").read_text("utf-8")
    rows = csv.DictReader(line for line in text.splitlines() if not line.startswith("#"))
    return {row["name"]: Size(*(float(row[key]) for key in Size._fields)) for row in rows}


def in_family(family: str) -> list[str]:
    """HE is HEA, HEB and HEM together."""
    start = re.compile("HE[ABM]" if family == "HE" else rf"{family}[-\d]")
    return [name for name in sizes() if start.match(name)]


def plain(name: str) -> str:
    """A name without regard to case, spaces, hyphens or the sign for times."""
    return re.sub(r"[\s-]", "", half_width(name).upper()).replace("×", "X").replace("*", "X")


def spellings(name: str) -> list[str]:
    """The plain name, and the other in common use: HE200A for HEA200, W310x97 for W310x310x97."""
    own = plain(name)
    other = re.sub(r"^HE([ABM])(\d+)$", r"HE\2\1", own)
    return [own, re.sub(r"^(W\d+)X\d+(X[\d.]+?)(\.0)?$", r"\1\2", other)]


@cache
def _by_spelling() -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for name in sizes():
        for spelling in set(spellings(name)):
            found.setdefault(spelling, []).append(name)
    return found


def size_named(name: str) -> Size:
    names = _by_spelling().get(plain(name), [])
    if len(names) == 1:
        return sizes()[names[0]]
    near = names or get_close_matches(plain(name), _by_spelling(), n=1)
    problem = Text(
        "その形鋼はありません(一覧は hipet86 list rolled)",
        "no such rolled section (hipet86 list rolled has them all)",
    )
    if near:
        meant = names or _by_spelling()[near[0]]
        problem += Text("。{name} の誤りではありませんか", "; did you mean {name}?").format(
            name=", ".join(meant)
        )
    raise InputError(problem, ("name",))
