"""The file formats, by extension. A writer gives the bytes of each file that it needs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from hipet86.core.errors import InputError, suggestion
from hipet86.core.text import Lang, Text, printable
from hipet86.drawing.fonts import missing_glyphs
from hipet86.output.data import csv_files, json_text
from hipet86.output.sheet import pen_strokes, sheet_scenes
from hipet86.output.text import report_lines
from hipet86.programs.menu import Solved
from hipet86_plotter import hpgl, virtual
from hipet86_plotter.paper import HP7475A_A4


@dataclass(frozen=True)
class Options:
    lang: Lang = "en"


Writer: TypeAlias = Callable[[Solved, Options], Sequence[bytes]]


def _hpgl(solved: Solved, options: Options) -> list[bytes]:
    scenes = sheet_scenes(solved, options.lang)
    return [hpgl.encode(pen_strokes(scene, HP7475A_A4), HP7475A_A4) for scene in scenes]


def _svg(solved: Solved, options: Options) -> list[bytes]:
    drawn = (virtual.interpret(sheet, HP7475A_A4) for sheet in _hpgl(solved, options))
    return [virtual.sheet_svg(strokes, HP7475A_A4).encode() for strokes in drawn]


WRITERS: Mapping[str, Writer] = {
    ".txt": lambda solved, options: ["\n".join([*report_lines(solved, options.lang), ""]).encode()],
    ".json": lambda solved, options: [json_text(solved, options.lang).encode()],
    ".csv": lambda solved, options: csv_files(solved.result),
    ".hpgl": _hpgl,
    ".plt": _hpgl,
    ".svg": _svg,
}


def writer_for(path: Path, writers: Mapping[str, Writer]) -> Writer:
    if writer := writers.get(path.suffix.lower()):
        return writer
    problem = Text("拡張子から形式が決まりません。", "the extension names no format; ")
    raise InputError(problem + suggestion("", writers), source=str(path))


def numbered(path: Path, count: int) -> list[Path]:
    """FILE, then NAME-2.EXT and so on."""
    return [path if n == 1 else path.with_stem(f"{path.stem}-{n}") for n in range(1, count + 1)]


def lettering_warning(solved: Solved, path: Path) -> Text | None:
    suffix = path.suffix.lower()
    missing = missing_glyphs(printable(solved.case.title), pen=suffix != ".png")
    if not missing or suffix in (".txt", ".json", ".csv"):
        return None
    return Text(
        "表題の {chars} はフォントにないため、四角で描きます",
        "the font lacks {chars} in the title, so a box is drawn instead",
    ).format(chars=missing)
