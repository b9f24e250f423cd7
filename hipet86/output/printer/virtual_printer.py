"""The virtual printer: it obeys ESC/P bytes, and gives the A4 pages at 180 dots to the inch."""

import io
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import Mask
from hipet86.core.text import Text
from hipet86.output.printer.escp_commands import bytes_per_column
from hipet86.output.printer.printout import MOST_PAGES, typeset

if TYPE_CHECKING:
    from PIL.Image import Image

DPI, PAPER = 180, (2105, 1488)  # rows and columns
MAX_ESCP_BYTES = 200_000_000
_INCH = 2160  # steps: every pitch of both heads is a whole number of them
_DOT = _INCH // DPI
LEFT_MARGIN, TOP_MARGIN = 24, 72  # dots
_ACROSS = {0: 60, 1: 120, 2: 120, 3: 240, 4: 80, 5: 72, 6: 90, 7: 144}
_ACROSS |= {32: 60, 33: 120, 38: 90, 39: 180, 40: 360}
# The bytes that follow commands which change nothing here, and those that it leaves undone.
_NO_MARK = {"\x1bU": 1, "\x1bx": 1, "\x1bP": 0, "\x1cS": 2, "\x1cT": 2}
_UNDONE = dict.fromkeys("!-/INQRSWaklprstw", 1) | dict.fromkeys("\\c", 2)


@dataclass
class Paper:
    """Pages are kept eight dots to the byte."""

    packed: list[np.ndarray[tuple[int, ...], np.dtype[np.uint8]]] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)

    def page(self, index: int) -> Mask:
        return np.unpackbits(self.packed[index], axis=1) > 0

    @property
    def warnings(self) -> list[Text]:
        names = ", ".join(f"{name} x{count}" for name, count in self.skipped.most_common(12))
        return [Text("飛ばした命令: ", "skipped: ") + names] if names else []

    def _images(self) -> Sequence["Image"]:
        from PIL import Image

        return [Image.frombytes("1", PAPER[::-1], (~page).tobytes()) for page in self.packed]

    def as_png(self) -> list[bytes]:
        return [_saved(image, "PNG") for image in self._images()]

    def as_pdf(self) -> list[bytes]:
        first, *rest = self._images()
        return [_saved(first, "PDF", save_all=True, append_images=rest)]


PRINT_FORMATS = {".pdf": Paper.as_pdf, ".png": Paper.as_png}


def _saved(image: "Image", kind: str, **options: object) -> bytes:
    image.save(stream := io.BytesIO(), kind, dpi=(DPI, DPI), **options)
    return stream.getvalue()


def printed_so_far(data: bytes, pins: int) -> Paper:
    """There may be no page yet."""
    return _Printer(data, pins).run()


def print_virtually(data: bytes, pins: int) -> Paper:
    paper = printed_so_far(data, pins)
    if not paper.packed:
        raise InputError(
            Text("印字するものがありません。ESC/P ですか", "it prints nothing; is it ESC/P?")
        )
    return paper


class _Printer:
    def __init__(self, data: bytes, pins: int) -> None:
        self._data, self._at, self._pins = data, 0, pins
        self._paper, self._page = Paper(), np.zeros(PAPER, bool)
        self._x = self._y = 0
        self._spacing, self._kanji = _INCH // 6, False

    def run(self) -> Paper:
        try:
            while self._at < len(self._data):
                self._obey(self._take(1)[0])
        except EOFError:
            self._paper.skipped["EOF"] += 1
        if self._page.any():
            self._eject()
        return self._paper

    def _take(self, count: int) -> bytes:
        self._at += count
        if self._at > len(self._data):
            raise EOFError
        return self._data[self._at - count : self._at]

    def _number(self, size: int = 1) -> int:
        return int.from_bytes(self._take(size), "little")

    def _obey(self, byte: int) -> None:
        if byte in b"\x1b\x1c":
            self._command(chr(byte) + chr(self._number()))
        elif byte in b"\r\n":
            self._x = 0
            self._feed(self._spacing * (byte == ord("\n")))
        elif byte == ord("\f"):
            self._eject()
        elif self._kanji and 0x20 < byte < 0x7F:
            self._character(bytes([byte | 0x80, self._number() | 0x80]).decode("euc_jp", "replace"))
        elif 0x20 <= byte < 0x7F:
            self._character(chr(byte))
        elif byte:
            self._paper.skipped[f"{byte:02X}h"] += 1

    def _command(self, name: str) -> None:
        fine, coarse = (_INCH // n for n in ((180, 60) if self._pins == 24 else (216, 72)))
        units = {"\x1b3": fine, "\x1bA": coarse, "\x1b+": _INCH // 360}
        if name in ("\x1c&", "\x1c."):
            self._kanji = name == "\x1c&"
        elif name in _NO_MARK:
            self._take(_NO_MARK[name])
        elif name in units:
            self._spacing = self._number() * units[name]
        elif name in ("\x1b@", "\x1b2", "\x1b0"):
            self._spacing = _INCH // (8 if name == "\x1b0" else 6)
        elif name == "\x1bJ":
            self._feed(self._number() * fine)
        elif name == "\x1b$":
            self._x = self._number(2) * _INCH // 60
        elif name[0] == "\x1b" and name[1] in "*KLYZ":
            self._image(self._number() if name[1] == "*" else "KLYZ".index(name[1]), coarse)
        else:
            shown = name[1] if "!" <= name[1] <= "~" else f"{ord(name[1]):02X}h"
            self._paper.skipped[f"{'ESC' if name[0] == chr(27) else 'FS'} {shown}"] += 1
            if name == "\x1bC":
                self._take(self._number() == 0)
            elif name[0] == "\x1b":
                self._take(_UNDONE.get(name[1], 0))

    def _image(self, mode: int, coarse: int) -> None:
        count, depth = self._number(2), bytes_per_column(mode)
        columns = np.frombuffer(self._take(count * depth), np.uint8).reshape(count, depth)
        if mode not in _ACROSS:
            self._paper.skipped[f"ESC * {mode}"] += 1
            return
        across = _INCH // _ACROSS[mode]
        self._ink(np.unpackbits(columns, axis=1).T > 0, across, coarse if mode < 32 else _DOT)
        self._x += count * across

    def _character(self, text: str) -> None:
        width = _INCH // (5 if self._kanji else 10)
        if self._x + width > 8 * _INCH:
            self._obey(ord("\n"))
        self._ink(typeset(text[0]), _DOT, _DOT)
        self._x += width

    def _ink(self, dots: Mask, across: int, down: int) -> None:
        rows, columns = np.nonzero(dots)
        rows, columns = (self._y + rows * down) // _DOT, (self._x + columns * across) // _DOT
        for dy, dx in np.ndindex(-(-down // _DOT), -(-across // _DOT)):
            y, x = rows + TOP_MARGIN + dy, columns + LEFT_MARGIN + dx
            on_paper = (y < PAPER[0]) & (x < PAPER[1])
            self._page[y[on_paper], x[on_paper]] = True

    def _feed(self, steps: int) -> None:
        self._y += steps
        if self._y >= 11 * _INCH:
            self._eject()

    def _eject(self) -> None:
        if len(self._paper.packed) >= 4 * MOST_PAGES:
            problem = Text("ページが多すぎます(上限 {n})", "too many pages: the limit is {n}")
            raise InputError(problem.format(n=4 * MOST_PAGES))
        self._paper.packed.append(np.packbits(self._page, axis=1))
        self._page[:] = self._x = self._y = 0
