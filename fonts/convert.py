"""Rebuild the two font files from Debian's xfonts-shinonome and librecad-data.

    pip install pcffont
    python fonts/convert.py [ROOT]

ROOT is where the packages are installed or unpacked (default /).
"""

import gzip
import io
import re
import sys
import unicodedata
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from pcffont import PcfFont

from hipet86.core.text import cells

Dots = NDArray[np.uint8]
Polyline = list[tuple[float, float]]

HERE = Path(__file__).parent
LFF_CELL = 10.0  # the side of a full-width glyph in the LFF file
STEPS_PER_CELL = 128  # strokes are stored as whole steps
SUPERSCRIPTS = dict(zip("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", strict=True))
# Neither source has all the superscripts. These 3 x 5 figures are ours, a row per octal digit.
SMALL_FIGURES = "75557 26227 71747 71717 55711 74717 74757 71122 75757 75717 00700"


def read_pcf(path: Path) -> Iterator[tuple[int, Dots]]:
    font = PcfFont.parse(io.BytesIO(gzip.decompress(path.read_bytes())))
    assert font.bdf_encodings is not None and font.bitmaps is not None
    for code, index in font.bdf_encodings.items():
        glyph = np.array(font.bitmaps[index], np.uint8)
        dots = np.zeros((16, 16), np.uint8)
        dots[:, : glyph.shape[1]] = glyph
        yield code, dots


def small_figure(rows: str) -> Dots:
    bits = np.array([[int(row) >> shift & 1 for shift in (2, 1, 0)] for row in rows], np.uint8)
    dots = np.zeros((16, 16), np.uint8)
    dots[0:7, 1:5] = bits[[0, 1, 1, 2, 3, 3, 4]][:, [0, 1, 1, 2]]
    return dots


def bitmap_glyphs(folder: Path) -> dict[str, Dots]:
    glyphs = {}
    for code, dots in read_pcf(folder / "shnmk16.pcf.gz"):
        glyphs[(code | 0x8080).to_bytes(2).decode("euc_jp")] = dots
    for code, dots in read_pcf(folder / "shnm8x16r.pcf.gz"):
        if 0xA1 <= code <= 0xDF:
            glyphs[bytes([code]).decode("shift_jis")] = dots
    for code, dots in read_pcf(folder / "shnm8x16a.pcf.gz"):
        if unicodedata.category(chr(code)) != "Cc":
            glyphs[chr(code)] = dots
    for raised, rows in zip(SUPERSCRIPTS.values(), SMALL_FIGURES.split(), strict=True):
        glyphs[raised] = small_figure(rows)
    return glyphs


def joined(segments: list[Polyline]) -> list[Polyline]:
    """The LFF file gives segments singly; a pen wants them end to end."""
    lines: list[Polyline] = []
    for segment in segments:
        if lines and lines[-1][-1] == segment[0]:
            lines[-1] += segment[1:]
        else:
            lines.append(segment)
    return lines


def stroke_glyphs(path: Path) -> dict[str, list[Polyline]]:
    glyphs = {}
    pattern = r"^\[([0-9a-fA-F]+)\].*\n((?:[-0-9].*\n)*)"
    for code, body in re.findall(pattern, path.read_text("utf-8"), re.MULTILINE):
        points = [[point.split(",") for point in line.split(";")] for line in body.split()]
        glyphs[chr(int(code, 16))] = joined(
            [[(float(p[0]), float(p[1])) for p in s] for s in points]
        )
    for char, lines in glyphs.items():
        right = max((x for line in lines for x, _ in line), default=0.0)
        if cells(char) == 1 and right > LFF_CELL / 2:
            glyphs[char] = [[(x / 2, y / 2 + 2.3) for x, y in line] for line in lines]
    for plain, raised in SUPERSCRIPTS.items():
        glyphs[raised] = [[(0.7 * x, 0.55 * y + 4.8) for x, y in line] for line in glyphs[plain]]
    glyphs["·"] = [[(x, y + 3.1) for x, y in line] for line in glyphs["."]]
    return {char: lines for char, lines in glyphs.items() if unicodedata.category(char) != "Cc"}


def main(root: Path) -> None:
    bitmaps = dict(sorted(bitmap_glyphs(root / "usr/share/fonts/X11/misc").items()))
    np.savez_compressed(
        HERE / "shinonome16.npz",
        codes=np.array([ord(char) for char in bitmaps], np.uint16),
        rows=np.packbits(np.array(list(bitmaps.values())), axis=2),
    )
    strokes = dict(sorted(stroke_glyphs(root / "usr/share/librecad/fonts/kst32b.lff").items()))
    lines = [line for glyph in strokes.values() for line in glyph]
    points = np.array([point for line in lines for point in line])
    np.savez_compressed(
        HERE / "kst32b.npz",
        codes=np.array([ord(char) for char in strokes], np.uint16),
        lines_per_glyph=np.array([len(glyph) for glyph in strokes.values()], np.uint8),
        points_per_line=np.array([len(line) for line in lines], np.uint8),
        points=np.rint(points * STEPS_PER_CELL / LFF_CELL).astype(np.int16),
        steps_per_cell=STEPS_PER_CELL,
    )


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "/"))
