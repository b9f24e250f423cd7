"""The listings in datafiles/basic, and their sections.

A program is several files merged by line number. A section runs from a line `REM [name]` to the
next such line.
"""

import re
from functools import cache
from importlib.resources import files

PARTS = {
    "beam": ("chain", "graph"),
    "shell": ("chain", "graph"),
    "kt": ("kt", "graph"),
    "sif": ("sif", "cracks", "graph"),
    "life": ("life", "cracks", "graph"),
}
_HEADING = re.compile(r"\d+ REM \[(.+?)\]")


@cache
def program_lines(program: str) -> tuple[str, ...]:
    """The whole of a program but its DATA."""
    folder = files("hipet86_datafiles") / "basic"
    texts = [(folder / f"{part}.bas").read_text("ascii") for part in PARTS[program]]
    return tuple(line for text in texts for line in text.splitlines())


def sections(program: str) -> dict[str, list[str]]:
    """The lines of each section, by its name."""
    found: dict[str, list[str]] = {}
    lines: list[str] = []
    for line in program_lines(program):
        if heading := _HEADING.match(line):
            lines = found[heading[1]] = []
        lines.append(line)
    return found


def listing_lines(program: str, section: str) -> list[str]:
    """One section, as LIST would show it.

    beam, shell: "point matrix", "field matrix", "chain", "supports", "end conditions", "states",
        "stresses", "axial force", "element".
    kt: a case's `shape`, "factor", "nominal stress".
    sif, life: a crack's `geometry`, "intensity".
    life: "delta K", "rate", a law's `type` (but "law table"), "intervals", "integral", "blocks".
    """
    return sections(program)[section]
