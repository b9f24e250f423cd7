"""Pages as ESC/P. Text goes as dots, so no kanji ROM is needed and none of it can be a command."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from hipet86.core.numbers import Mask
from hipet86.core.progress import report_progress
from hipet86.output.printer.printout import LINE, Block, Head, Printout, dotted, typeset

_RESET, _ONE_WAY, _FORM_FEED = b"\x1b@", b"\x1bU\x01", b"\x0c"
_KANJI_ON, _KANJI_OFF = b"\x1c&", b"\x1c."
_TWO_COLUMNS = b"\x1cS\x06\x06"  # six dots on each side make a kanji two columns wide
# By pins: the bit-image mode, the dots in a band, and the steps of ESC J to a dot.
_MODES = {24: (39, 24, 1), 9: (4, 8, 3)}  # 180 x 180 and 80 x 72 dots to the inch


def encode(pages: Printout, head: Head, native: bool = False) -> bytes:
    """With `native`, lines that JIS can spell go as characters for the printer's own font."""
    parts = [_RESET, _ONE_WAY, _TWO_COLUMNS * native]
    for number, page in enumerate(pages):
        report_progress(number / len(pages))
        parts += [*_page(page, head, native), _FORM_FEED]
    return b"".join(parts)


def _page(blocks: Sequence[Block], head: Head, native: bool) -> Iterator[bytes]:
    if not native:
        yield from _bands(np.vstack([dotted(block, head) for block in blocks]), head)
        return
    for block in blocks:
        if not isinstance(block, str):
            yield from _bands(block, head)
        elif (codes := _characters(block)) is None:
            yield from _bands(typeset(block), head)
        else:
            yield codes + _feed(LINE * head.scale)


def _feed(steps: int) -> bytes:
    return b"\r\x1bJ" + bytes([steps])


def _bands(dots: Mask, head: Head) -> Iterator[bytes]:
    mode, height, steps = _MODES[head.pins]
    for top in range(0, len(dots), height):
        band = dots[top : top + height]
        if len(inked := np.flatnonzero(band.any(axis=0))):
            width = int(inked[-1]) + 1
            columns = np.pad(band[:, :width], ((0, height - len(band)), (0, 0))).T
            yield b"\x1b*" + bytes([mode]) + width.to_bytes(2, "little")
            yield np.packbits(columns, axis=1).tobytes()
        yield _feed(len(band) * steps)


def _characters(line: str) -> bytes | None:
    """None if the printer's own sets lack one of them, or show another in its place."""
    codes = b""
    for is_ascii, run in groupby(line, str.isascii):
        text = "".join(run)
        if is_ascii:
            if not text.isprintable() or {"\\", "~"} & set(text):
                return None
            codes += text.encode("ascii")
            continue
        wide = text.encode("euc_jp", "replace")
        if len(wide) != 2 * len(text) or min(wide) < 0xA1:
            return None
        codes += _KANJI_ON + bytes(byte & 0x7F for byte in wide) + _KANJI_OFF
    return codes
