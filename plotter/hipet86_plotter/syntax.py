"""Cutting HP-GL text into instructions, as loosely as plotters do."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

ETX = "\x03"
# Device control, and the PCL that wraps HP-GL/2. Neither draws.
_ESCAPE = (
    r"\x1b(?:\.[@HIMNPQST][\d; ]*:|\.[^@HIMNPQST]|%-?\d+[ABX]|[&*()][a-z][-\d.a-z]*[A-Z]|E)"
    r"|@PJL[^\n]*"
)
_TOKEN = re.compile(
    rf"[\s;,\0\x03\x1a]+|{_ESCAPE}|(?P<name>[A-Za-z]{{2}})|(?P<stray>[^A-Za-z;\x1b]+|.)", re.S
)
_PARAMETERS = re.compile(r'(?:"[^"]*"|[-+\d.,\s])*', re.ASCII)
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)", re.ASCII)
STRAY = "?"


class Instruction(NamedTuple):
    name: str  # STRAY for bytes that are no instruction
    numbers: list[float]
    text: str  # of LB, DT and SM
    start: int
    whole: bool = True  # False for a label that lacks its terminator


def instructions(source: str, terminator: Callable[[], str]) -> Iterator[Instruction]:
    """`terminator` gives the character that ends a label, which DT may change on the way."""
    at = 0
    while token := _TOKEN.match(source, at):
        start, at = token.span()
        if token["stray"]:
            yield Instruction(STRAY, [], "", start)
        if not (name := (token["name"] or "").upper()):
            continue
        if name in ("LB", "BL", "PE"):
            found = source.find(";" if name == "PE" else terminator(), at)
            end = len(source) if found < 0 else found
            yield Instruction(name, [], source[at:end], start, found >= 0)
            at = end + 1
            continue
        text = source[at : at + 1].strip(";\r\n") if name in ("DT", "SM") else ""
        parameters = _PARAMETERS.match(source, at + len(text))
        assert parameters
        at = parameters.end()
        numbers = [] if '"' in parameters[0] else list(map(float, _NUMBER.findall(parameters[0])))
        yield Instruction(name, numbers, text, start)
