"""The file formats, by extension. A writer gives the bytes of each file that it needs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Literal, TypeAlias, TypeVar

from hipet86.core.errors import InputError, suggestion
from hipet86.core.text import Lang, Text, printable
from hipet86.drawing.fonts import missing_glyphs
from hipet86.output.data import csv_files, json_text
from hipet86.output.plotter.sheet import SHEET_FORMATS, case_sheets, warned_pages
from hipet86.output.plotter.target import standard_target
from hipet86.output.printer import escp
from hipet86.output.printer.printout import HEADS, report_pages
from hipet86.output.text import report_lines
from hipet86.programs.menu import Solved

Style: TypeAlias = Literal["retro", "modern"]


@dataclass(frozen=True)
class Options:
    lang: Lang = "en"
    style: Style = "retro"


Writer: TypeAlias = Callable[[Solved, Options], Sequence[bytes]]
WriterT = TypeVar("WriterT")


def modern_figures(suffix: str, solved: Solved, options: Options) -> list[bytes]:
    from hipet86.output.modern.figures import figure_bytes, page_scene

    return [figure_bytes(page_scene(page, options.lang), suffix) for page in warned_pages(solved)]


def _pdf(solved: Solved, options: Options) -> list[bytes]:
    from hipet86.output.modern.calculation_sheet import pdf_bytes

    return [pdf_bytes(solved, options.lang)]


def _sheets(suffix: str, solved: Solved, options: Options) -> list[bytes]:
    if (suffix, options.style) == (".svg", "modern"):
        return modern_figures(suffix, solved, options)
    target = standard_target()
    sheets = case_sheets(solved, options.lang, target, quick=suffix == ".svg")
    return [SHEET_FORMATS[suffix](sheet, target) for sheet in sheets]


def _escp(solved: Solved, options: Options) -> list[bytes]:
    return [escp.encode(report_pages(solved, options.lang, HEADS[24]), HEADS[24])]


def _basic(solved: Solved, options: Options) -> list[bytes]:
    from hipet86.output.basic.program import basic_program

    return [basic_program([solved])]


WRITERS: Mapping[str, Writer] = {
    ".txt": lambda solved, options: ["\n".join([*report_lines(solved, options.lang), ""]).encode()],
    ".json": lambda solved, options: [json_text(solved, options.lang).encode()],
    ".csv": lambda solved, options: csv_files(solved),
    **{suffix: partial(_sheets, suffix) for suffix in SHEET_FORMATS},
    ".prn": _escp,
    ".pdf": _pdf,
    ".bas": _basic,
}


def writer_for(path: Path, writers: Mapping[str, WriterT]) -> WriterT:
    if writer := writers.get(path.suffix.lower()):
        return writer
    problem = Text("拡張子から形式が決まりません。", "the extension names no format; ")
    raise InputError(problem + suggestion("", writers), source=str(path))


def lettering_warnings(solved: Solved, suffix: str) -> list[Text]:
    suffix = suffix.lower()
    missing = missing_glyphs(printable(solved.case.title), pen=suffix in SHEET_FORMATS)
    if not missing or suffix in (".txt", ".json", ".csv", ".bas"):
        return []
    warning = Text(
        "表題の {chars} はフォントにないため、四角で描きます",
        "the font lacks {chars} in the title, so a box is drawn instead",
    )
    return [warning.format(chars=missing)]
