"""Another program's plot file, made safe to send in the middle of our own conversation."""

import re
from typing import NamedTuple

from hipet86_plotter.protocol import ENQ, XOFF, XON

_ETX = b"\x03"
_DEVICE_CONTROL = re.compile(rb"\x1b\.(?:([@HIMNPQST])[\d; ]*:?|(.)|\Z)", re.S)
_MNEMONIC = re.compile(rb'[A-Za-z]{2}|"[^"]*"')
_OUTPUT = re.compile(rb"O[ACDEFGHIKLOPSTW]")
_NUMBERS = re.compile(rb"[-+\d., ]*;?")


class Passed(NamedTuple):
    data: bytes
    withheld: tuple[str, ...]  # such as "ESC.M" and "OA", each named once


def passed(data: bytes) -> Passed:
    """Every byte that draws, unchanged. What sets a handshake or asks a question is withheld.

    Those would turn our handshake off, or put answers in the way of the ones that we wait for.
    """
    withheld = [
        "ESC." + (found[1] or found[2] or b"").decode("latin-1")
        for found in _DEVICE_CONTROL.finditer(data)
    ]
    data = _DEVICE_CONTROL.sub(b"", data)
    for name, byte in (("ENQ", ENQ), ("XON", XON), ("XOFF", XOFF)):
        if byte in data and b"DT%c" % byte not in data.upper():
            withheld.append(name)
            data = data.replace(bytes([byte]), b"")

    kept, at, terminator = bytearray(), 0, _ETX
    while found := _MNEMONIC.search(data, at):
        mnemonic, end, closing = found[0].upper(), found.end(), b""
        if _OUTPUT.fullmatch(mnemonic):
            withheld.append(mnemonic.decode())
            kept += data[at : found.start()] + b";"  # it may have ended the instruction before
            at = rest.end() if (rest := _NUMBERS.match(data, end)) else end
            continue
        if mnemonic in (b"LB", b"BL", b"WD", b"PE"):  # text, in which letters are no instructions
            ending = b";" if mnemonic == b"PE" else terminator
            end = data.find(ending, end) + 1
            if not end:  # left open, it would swallow our closing words
                end, closing = len(data), ending
        elif mnemonic in (b"DT", b"SM"):
            character, end = data[end : end + 1], end + 1
            if mnemonic == b"DT":
                terminator = _ETX if character in (b";", b"") else character
        elif mnemonic in (b"IN", b"DF"):
            terminator = _ETX
        kept += data[at:end] + closing
        at = end
    return Passed(bytes(kept + data[at:]), tuple(dict.fromkeys(withheld)))
