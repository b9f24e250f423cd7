"""hipet86 plot"""

import re
from argparse import Namespace
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Callable
from pathlib import Path

from hipet86.cli.console import note, warn, write_numbered
from hipet86.cli.device_flags import setup_from, uses_device
from hipet86.cli.plot_dialogue import Dialogue, Drawing, telling_calls
from hipet86.cli.run_command import solve_named
from hipet86.core.disk import read_bytes
from hipet86.core.errors import InputError
from hipet86.core.numbers import parse_number
from hipet86.core.text import Lang, Text
from hipet86.files.cases import MAX_CASE_BYTES, find_case
from hipet86.files.devices import PlotterSetup
from hipet86.output.plotter.foreign import MAX_HPGL_BYTES, foreign_sheets
from hipet86.output.plotter.placing import Place, placed
from hipet86.output.plotter.plot_job import at_speeds, opened, with_every_ink
from hipet86.output.plotter.proof_sheet import proof_sheet
from hipet86.output.plotter.sheet import SHEET_FORMATS, LazySheets, Sheets, case_sheets
from hipet86.output.plotter.target import Target, target_for
from hipet86.output.writers import lettering_warnings, writer_for
from hipet86_plotter.ordering import ordered
from hipet86_plotter.strokes import Stroke

_CLASHES = {
    "as_is": "test_sheet output fit turn place optimise sheet resume pens speeds change_pens "
    "feed dry_run",
    "dry_run": "output resume",
    "test_sheet": "turn place",
}
_OFFER = Text(
    "ペンのない色は破線で区別します。--change-pens なら、止まってペンを替えられます",
    "Colours that have no pen are told apart by dashes; --change-pens pauses for their pens",
)


def execute(arguments: Namespace, lang: Lang) -> None:
    setup = _setup(arguments, lang)
    formats = {path: writer_for(path, SHEET_FORMATS) for path in arguments.output}
    hint = Text(
        "--port でプロッタを、または -o FILE.svg で仮想プロッタを指定してください",
        "give --port for a plotter, or -o FILE.svg for the virtual one",
    )
    if arguments.as_is or arguments.dry_run:
        hint = Text("--port でプロッタを指定してください", "give --port for a plotter")
    live = uses_device(setup.port, bool(arguments.port), bool(formats), hint)
    _check_flags(arguments, live)
    if arguments.as_is:
        data = _plot_file(find_case(arguments.file))
        with opened(setup, telling_calls(lang)) as plotter:
            Dialogue(plotter, lang).send_as_is(data)
        return
    draw = _drawing(arguments, lang, live)

    def prepared(target: Target, by_hand: bool) -> Drawing:
        sheets, inks = draw(target, by_hand)
        paced = LazySheets(len(sheets), lambda index: at_speeds(sheets[index], setup, target))
        return Drawing(paced, inks)

    def write(sheets: Sheets, target: Target) -> None:
        numbers, _ = _chosen(arguments, sheets)
        for path, encode in formats.items():
            write_numbered(path, [encode(sheets[n - 1], target) for n in numbers], lang)

    if not live:
        warn((target := target_for(setup)).warnings, lang)
        write(prepared(target, by_hand=False).sheets, target)
        return
    with opened(setup, telling_calls(lang)) as plotter:
        dialogue, target = Dialogue(plotter, lang), plotter.target
        drawing = prepared(target, setup.change_pens)
        if formats:  # a file cannot pause for a pen
            write((prepared(target, False) if setup.change_pens else drawing).sheets, target)
        numbers, first = _chosen(arguments, drawing.sheets)
        if arguments.dry_run:
            dialogue.dry_run(drawing.sheets[numbers[0] - 1])
        else:
            dialogue.plot(drawing, numbers, first, setup.feed, resumed=bool(arguments.resume))


def _setup(arguments: Namespace, lang: Lang) -> PlotterSetup:
    """One speed on the command line is for every pen, whatever is remembered for each."""
    given = {"pen_speeds": arguments.speeds}
    if arguments.speeds and len(arguments.speeds) == 1:
        given = {"speed": arguments.speeds[0], "pen_speeds": ()}
    return setup_from(PlotterSetup, "plotter", Namespace(**vars(arguments), **given), lang)


def _check_flags(arguments: Namespace, live: bool) -> None:
    def flag(name: str) -> str:
        return "--" + {"speeds": "speed"}.get(name, name).replace("_", "-")

    if bool(arguments.file) == arguments.test_sheet:
        problem = Text(
            "FILE か --test-sheet のどちらかが必要です", "give either FILE or --test-sheet"
        )
        raise InputError(problem)
    given = {name for name, value in vars(arguments).items() if value}
    for name, others in _CLASHES.items():
        if name in given and (clashes := [flag(n) for n in others.split() if n in given]):
            problem = Text("{flags} と一緒には使えません", "cannot go with {flags}")
            raise InputError(problem.format(flags=", ".join(clashes)), (flag(name),))
    for name in ("change_pens", "feed"):
        if name in given and not live:
            problem = Text("--port のプロッタが必要です", "needs a plotter on --port")
            raise InputError(problem, (flag(name),))


def _is_hpgl(path: Path) -> bool:
    """Plot files come with any extension, or none."""
    if path.suffix.lower() == ".toml":
        return False
    return not re.search(rb"(?mi)^\s*program\s*=", read_bytes(path, MAX_CASE_BYTES))


def _plot_file(path: Path) -> bytes:
    data = read_bytes(path, MAX_HPGL_BYTES)
    if data.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        problem = Text(
            "UTF-16 はプロッタには読めません。--as-is を外してください",
            "a plotter cannot read UTF-16; leave out --as-is",
        )
        raise InputError(problem, source=str(path))
    if not _is_hpgl(path) or not re.search(rb"(?i)(?:IN|P[ADRU])[-\d;\s]|PE|LB", data):
        raise InputError(Text("HP-GL ファイルが必要です", "needs an HP-GL file"), ("--as-is",))
    return data


def _place(text: str | None) -> Place | None:
    if text is None:
        return None
    if text.lower() in ("centre", "center"):
        return "centre"
    match [parse_number(part) for part in text.split(",")]:
        case [x, y] if x is not None and y is not None:
            return x, y
    problem = Text(
        "20,15 (mm) か centre と指定してください", "must look like 20,15 (mm), or centre"
    )
    raise InputError(problem, ("--place",))


def _drawing(arguments: Namespace, lang: Lang, live: bool) -> Callable[[Target, bool], Drawing]:
    """What it gives takes the plotter, and whether pens will be changed by hand."""
    turn, place = arguments.turn, _place(arguments.place)
    if arguments.test_sheet:
        return lambda target, _: Drawing([ordered(proof_sheet(target, lang))], target.inks)

    def from_file(target: Target, by_hand: bool) -> Drawing:
        sheets, warnings = foreign_sheets(
            path,
            target,
            fit=arguments.fit,
            turn=turn,
            place=place,
            clip=not live,
            keep_pens=by_hand,
        )
        warn(warnings, lang)
        if arguments.optimise:
            return Drawing(LazySheets(len(sheets), lambda index: ordered(sheets[index])), ())
        return Drawing(sheets, ())

    def from_case(target: Target, by_hand: bool) -> Drawing:
        if by_hand:
            target = with_every_ink(target)
        elif live and with_every_ink(target) != target:
            note(_OFFER, lang)
        sheets = case_sheets(solved, lang, target)

        def moved(index: int) -> list[Stroke]:
            return placed([sheets[index]], target, fit=True, turn=turn or 0, place=place)[0][0]

        return Drawing(LazySheets(len(sheets), moved) if turn or place else sheets, target.inks)

    if _is_hpgl(path := find_case(arguments.file)):
        return from_file
    solved = solve_named(arguments.file, lang)
    warn(lettering_warnings(solved, ".hpgl"), lang)
    return from_case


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
