"""Cutting HP-GL text into instructions, as loosely as plotters do, out of any PJL and PCL."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

ETX = "\x03"
_DEVICE_CONTROL = r"\x1b\.(?:[@HIMNPQST][\d; ]*:|[^@HIMNPQST])"
_PCL = r"\x1b(?:[%&*()][a-z]?(?:[-+\d.]*[a-z])*[-+\d.]*[@A-Z]|[E9=])|@PJL[^\n\x1b]*|\f"
_SILENT = rf"(?P<pcl>{_PCL})|{_DEVICE_CONTROL}|[ \t\r\n;,\0\x03\x04\x1a]+"
_TOKEN = re.compile(rf"{_SILENT}|(?P<name>[A-Za-z]{{2}})|(?P<stray>[^A-Za-z;\x1b]+|.)", re.S)
_PRINTER_TOKEN = re.compile(rf"{_SILENT}|(?P<stray>[^\x1b\f]+|.)", re.S)
_TO_HPGL2 = re.compile(r"\x1b%-?\d*B|@PJL\s+ENTER\s+LANGUAGE\s*=\s*HP-?GL", re.I)
_TO_PRINTER = re.compile(r"\x1b%\d*A|@PJL\s+ENTER\s+LANGUAGE", re.I)
_EJECT = ("\f", "\x1bE", "\x1b&l0H")
_BINARY = re.compile(r"(?<!\d)(\d{1,9})[WV]$")  # the count of raster or font bytes that follow
_PARAMETERS = re.compile(r'(?:"[^"]*"|[-+\d.,\s])*', re.ASCII)
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)", re.ASCII)
# Names for what is no instruction: other bytes, the way into HP-GL/2, and PCL's text and raster.
STRAY, HPGL2, PRINTER = "?", "%B", "PCL"


class Instruction(NamedTuple):
    name: str
    numbers: list[float]
    text: str  # of LB, DT, SM and PE, or the stray bytes
    start: int
    whole: bool = True  # False for a label that lacks its terminator


def instructions(source: str, terminator: Callable[[], str]) -> Iterator[Instruction]:
    """`terminator` gives the character that ends a label, which DT may change on the way."""
    at, printing = 0, False
    while token := (_PRINTER_TOKEN if printing else _TOKEN).match(source, at):
        start, at = token.span()
        if token.lastgroup == "stray":
            yield Instruction(PRINTER if printing else STRAY, [], token[0], start)
        elif escape := token["pcl"]:
            if _TO_HPGL2.match(escape):
                printing = False
                yield Instruction(HPGL2, [], "", start)
            elif _TO_PRINTER.match(escape):
                printing = True
            elif escape in _EJECT and (printing or escape != "\f"):
                yield Instruction("PG", [], "", start)
            elif escape[0] == "\x1b" and (count := _BINARY.search(escape)):
                at += int(count[1])
                if escape.startswith("\x1b*b"):
                    yield Instruction(PRINTER, [], "", start)
        if token.lastgroup != "name":
            continue
        if (name := token[0].upper()) in ("LB", "BL", "WD", "PE"):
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
