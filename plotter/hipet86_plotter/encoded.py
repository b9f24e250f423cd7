"""HP-GL/2's PE: a polyline whose numbers are packed five or six bits to a character."""

from collections.abc import Iterator
from typing import NamedTuple

_FLAGS = ":<>=7"
_FIRST_DIGIT = 63
_MOST_BITS = 36


class Move(NamedTuple):
    x: float
    y: float
    down: bool
    absolute: bool


def decoded(text: str) -> Iterator[Move | int]:
    """Moves, and the numbers of the pens to take. Raises ValueError where it is broken."""
    flags: set[str] = set()
    pair: list[float] = []
    fraction = 1.0
    for item in _flags_and_numbers(text):
        if isinstance(item, str):
            flags.add(item)
        elif ":" in flags:
            flags.remove(":")
            yield item
        elif ">" in flags:
            flags.remove(">")
            if abs(item) > 26:
                raise ValueError
            fraction = 2.0**-item
        elif pair:
            yield Move(pair.pop(), item * fraction, "<" not in flags, "=" in flags)
            flags.clear()
        else:
            pair.append(item * fraction)
    if pair:
        raise ValueError


def _flags_and_numbers(text: str) -> Iterator[str | int]:
    """The low digits come first, the last has a range of its own, and bit 0 is the sign."""
    bits, value, shift = 6, 0, 0
    for code in map(ord, text):
        char, digit = chr(code & 127), (code & 127) - _FIRST_DIGIT
        if char in _FLAGS:
            bits = 5 if char == "7" else bits
            yield char
        elif 0 <= digit < 64:
            last = code > 127 if bits == 6 else digit >= 32
            value |= digit % (1 << bits) << shift
            shift += bits
            if shift > _MOST_BITS:
                raise ValueError
            if last:
                yield -(value >> 1) if value & 1 else value >> 1
                value = shift = 0
    if shift:
        raise ValueError
