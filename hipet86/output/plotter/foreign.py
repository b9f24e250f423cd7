"""An HP-GL file from anywhere, as sheets that our plotters can draw."""

import re
from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE
from contextlib import suppress
from pathlib import Path

from hipet86.core.disk import read_bytes
from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.drawing.fonts import capital_sized
from hipet86.output.plotter.placing import Place, placed
from hipet86.output.plotter.target import Target
from hipet86_plotter.carriage import MOST_POINTS, TooMuchInk
from hipet86_plotter.strokes import Stroke, dashes
from hipet86_plotter.syntax import Instruction
from hipet86_plotter.virtual import Plot, Reason, interpret

MAX_HPGL_BYTES = 20_000_000
_PATTERNS = ((), (3, 1.5), (0.5, 1), (5, 1, 0.5, 1), (6, 2), (5, 1, 0.5, 1, 0.5, 1))  # mm
_SKIPS: dict[Reason, Text] = {
    "unknown": Text("未対応の命令 {name} を飛ばしました", "skipped {name}, which is not supported"),
    "parameters": Text("引数が不正な {name} を飛ばしました", "skipped {name} for its parameters"),
    "printer": Text("プリンタ用の文字や画像を飛ばしました", "skipped a printer's text or raster"),
    "colour": Text(
        "PC の色は使わず、ペン番号で描きます",
        "the colours that PC sets are not used; pens go by number",
    ),
    "glyph": Text("フォントにない文字を飛ばしました", "skipped characters that the font lacks"),
    "unended": Text(
        "終端 (ETX) のない LB を飛ばしました", "skipped an LB that has no ETX to end it"
    ),
    "stray": Text("命令でないバイトを飛ばしました", "skipped bytes that are no instruction"),
}
_MOST_NAMED = 12


def foreign_sheets(
    path: Path,
    target: Target,
    *,
    fit: bool = False,
    turn: int | None = None,
    place: Place | None = None,
    clip: bool = False,
    keep_pens: bool = False,
) -> tuple[list[list[Stroke]], list[Text]]:
    """In the file's own order and with its speeds, `placed` on the paper; with warnings.

    Pens beyond the holders are drawn dashed with the others, unless `keep_pens` leaves their
    numbers for a change by hand. A file with a move that cannot be read is refused, unless
    `clip` says that this is only a picture.
    """
    data, bed = _plain(read_bytes(path, MAX_HPGL_BYTES)), target.bed
    with InputError.within(str(path)):
        try:
            plot = interpret(data, bed, capital_sized)
        except TooMuchInk:
            problem = Text("点が多すぎます(上限 {n:,})", "too many points: the limit is {n:,}")
            raise InputError(problem.format(n=MOST_POINTS)) from None
        sheets, warnings = plot.sheets, _skipped(plot, data)
        if not sheets:
            problem = Text("描くものがありません。HP-GL ですか", "it draws nothing; is it HP-GL?")
            raise InputError(problem + (" (" + warnings[0] + ")" if warnings else ""))
        if plot.lost_move:
            lost = _lost(plot.lost_move, data)
            if not clip:
                raise InputError(lost)
            warnings.append(lost)
        sheets, outside = placed(sheets, target, fit=fit, turn=turn, place=place, clip=clip)
    warnings += outside
    if keep_pens:
        return sheets, warnings
    count = len(target.inks)
    if any(pen > count for sheet in sheets for _, pen in sheet):
        warning = Text(
            "{n} 番より後のペンは、他のペンの破線で描きます。--change-pens なら交換できます",
            "pens beyond {n} are drawn dashed, with the others; --change-pens pauses for them",
        )
        warnings.append(warning.format(n=count))
    return [_with_pens(sheet, count) for sheet in sheets], warnings


def _plain(data: bytes) -> bytes:
    """One byte to a character again, if an editor or a shell saved the file as Unicode."""
    if data.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):  # as Windows PowerShell redirects
        return data.decode("utf-16", "replace").encode("latin-1", "replace")
    if re.search(rb"[\x80-\xbe]", data):  # in UTF-8, but never among PE's digits
        with suppress(UnicodeError):
            return data.decode("utf-8-sig").encode("latin-1")
    return data.removeprefix(BOM_UTF8)


def _with_pens(strokes: list[Stroke], count: int) -> list[Stroke]:
    return [
        Stroke(part, (one.pen - 1) % count + 1, one.speed)
        for one in strokes
        for part in dashes(one.points, _PATTERNS[min((one.pen - 1) // count, len(_PATTERNS) - 1)])
    ]


def _lost(move: Instruction, data: bytes) -> Text:
    shown = data[move.start : move.start + 24].split(b";")[0].decode("ascii", "replace")
    return Text(
        "{line} 行目の「{shown}」を読めず、線が欠けたりずれたりするため、プロッタには描きません。"
        "-o FILE.svg で残りを確認できます",
        'cannot read "{shown}" on line {line}, so lines would be lost or misplaced, and it is not '
        "redrawn on a plotter; -o FILE.svg shows the rest",
    ).format(
        line=data.count(b"\n", 0, move.start) + 1,
        shown="".join(char if " " <= char <= "~" else "?" for char in shown.strip()),
    )


def _skipped(plot: Plot, data: bytes) -> list[Text]:
    where = Text("({n} 回、最初は {line} 行目)", " ({n} in all, first on line {line})")
    found = [
        _SKIPS[reason].format(name=name)
        + where.format(n=len(places), line=data.count(b"\n", 0, places[0]) + 1)
        for (name, reason), places in list(plot.skipped.items())[:_MOST_NAMED]
    ]
    if others := [name for name, _ in plot.skipped][_MOST_NAMED:]:
        found.append(Text("ほかに飛ばした命令: ", "also skipped: ") + " ".join(others))
    return found
