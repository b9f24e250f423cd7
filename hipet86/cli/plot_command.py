"""hipet86 plot"""

import re
import sys
import time
from argparse import Namespace
from collections.abc import Callable, Sequence
from pathlib import Path

from hipet86.cli.console import note, warn, write_numbered
from hipet86.cli.device_flags import setup_from, uses_device
from hipet86.cli.run_command import solve_named
from hipet86.core.disk import read_bytes
from hipet86.core.errors import InputError
from hipet86.core.text import Lang, Text, cells, say
from hipet86.files.cases import MAX_CASE_BYTES, find_case
from hipet86.files.devices import PlotterSetup
from hipet86.output.foreign import foreign_sheets
from hipet86.output.plotting import Connection, connected, time_left
from hipet86.output.proof_sheet import proof_sheet
from hipet86.output.sheet import SHEET_FORMATS, Sheets, case_sheets
from hipet86.output.target import Target, target_for
from hipet86.output.writers import lettering_warnings, writer_for
from hipet86_plotter.ordering import ordered
from hipet86_plotter.session import Progress


def execute(arguments: Namespace, lang: Lang) -> None:
    setup = setup_from(PlotterSetup, "plotter", arguments, lang)
    formats = {path: writer_for(path, SHEET_FORMATS) for path in arguments.output}
    hint = Text(
        "--port でプロッタを、または -o FILE.svg で仮想プロッタを指定してください",
        "give --port for a plotter, or -o FILE.svg for the virtual one",
    )
    live = uses_device(setup.port, bool(arguments.port), bool(formats), hint)
    draw = _drawing(arguments, lang, clip=not live)

    def written(target: Target) -> tuple[Sheets, range, int]:
        warn(target.warnings, lang)
        sheets = draw(target)
        numbers, first = _chosen(arguments, sheets)
        for path, encode in formats.items():
            write_numbered(path, [encode(sheets[n - 1], target) for n in numbers], lang)
        return sheets, numbers, first

    if not live:
        written(target_for(setup))
        return
    with connected(setup) as plotter:
        note(Text("プロッタ: ", "Plotter: ") + plotter.target.name, lang)
        _send(plotter, *written(plotter.target), lang)


def _is_hpgl(path: Path) -> bool:
    """Plot files come with any extension, or none."""
    if path.suffix.lower() == ".toml":
        return False
    return not re.search(rb"(?mi)^\s*program\s*=", read_bytes(path, MAX_CASE_BYTES))


def _drawing(arguments: Namespace, lang: Lang, clip: bool) -> Callable[[Target], Sheets]:
    if bool(arguments.file) == arguments.test_sheet:
        problem = Text(
            "FILE か --test-sheet のどちらかが必要です", "give either FILE or --test-sheet"
        )
        raise InputError(problem)
    if arguments.test_sheet:
        return lambda target: [ordered(proof_sheet(target, lang))]
    if not _is_hpgl(path := find_case(arguments.file)):
        solved = solve_named(arguments.file, lang)
        warn(lettering_warnings(solved, ".hpgl"), lang)
        return lambda target: case_sheets(solved, lang, target)

    def from_file(target: Target) -> Sheets:
        sheets, warnings = foreign_sheets(path, target, fit=arguments.fit, clip=clip)
        warn(warnings, lang)
        return list(map(ordered, sheets))

    return from_file


def _chosen(arguments: Namespace, sheets: Sheets) -> tuple[range, int]:
    """The numbers of the sheets to draw, and the strokes of the first that are drawn already."""
    sheet, first = 1 if arguments.sheet is None else arguments.sheet, 0
    if arguments.resume:
        if not (place := re.fullmatch(r"([0-9]{1,9}):([0-9]{1,9})", arguments.resume)):
            problem = Text("2:345 のように指定してください", "must look like 2:345")
            raise InputError(problem, ("--resume",))
        sheet, first = int(place[1]), int(place[2])
    flag = ("--resume" if arguments.resume else "--sheet",)
    if not 1 <= sheet <= len(sheets):
        problem = Text("図面は 1〜{n} 枚目です", "the sheets are 1 to {n}")
        raise InputError(problem.format(n=len(sheets)), flag)
    if first > len(sheets[sheet - 1]):
        problem = Text("この図面の線は {n} 本です", "that sheet has only {n} strokes")
        raise InputError(problem.format(n=len(sheets[sheet - 1])), flag)
    return range(sheet, (sheet if arguments.sheet else len(sheets)) + 1), first


def _send(
    plotter: Connection, sheets: Sheets, numbers: Sequence[int], first: int, lang: Lang
) -> None:
    for number in numbers:
        which = Text("{n}/{count} 枚目", "Sheet {n}/{count}").format(n=number, count=len(sheets))
        plotter.session.drawn = first
        try:
            if number != numbers[0]:
                _ask_for_paper(which, lang)
            plotter.plot(sheets[number - 1], _watcher(which, lang), first)
        except BaseException:
            advice = Text(
                "\n続きを描くには、{paper}同じコマンドに --resume {n}:{drawn} を付けてください",
                "\nTo go on, {paper}repeat the command with --resume {n}:{drawn}",
            )
            drawn = plotter.session.drawn
            paper = Text("用紙を動かさずに、", "leave the paper where it is and ") if drawn else ""
            note(advice.format(paper=paper, n=number, drawn=drawn), lang)
            raise
        note("\n" * sys.stderr.isatty() + which + Text(": 完了", ": done"), lang)
        first = 0


def _ask_for_paper(which: Text, lang: Lang) -> None:
    note(
        which + Text(": 用紙を入れて Enter (Q で終了)", ": load it and press Enter (Q stops)"), lang
    )
    answer = sys.stdin.readline() if sys.stdin else ""
    if not answer or answer.strip().lower() in ("q", "ｑ"):  # never draw over the last sheet
        raise KeyboardInterrupt


def _watcher(which: Text, lang: Lang) -> Callable[[Progress], None]:
    """One line, rewritten on a terminal; elsewhere a new one each minute or change of state."""
    terminal, shown_at, state = sys.stderr.isatty(), 0.0, ""

    def watch(progress: Progress) -> None:
        nonlocal shown_at, state
        if progress.state != state or time.monotonic() - shown_at > (0.25 if terminal else 60):
            shown_at, state = time.monotonic(), progress.state
            line = say(which + f" {progress.fraction:4.0%}  " + time_left(progress), lang)
            padded = "\r" + line + " " * (79 - cells(line))
            print(padded if terminal else line + "\n", end="", file=sys.stderr, flush=True)

    return watch
