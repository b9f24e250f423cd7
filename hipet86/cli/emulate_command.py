"""hipet86 emulate"""

import sys
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import closing, contextmanager

from hipet86.cli.console import note, warn, write_numbered
from hipet86.cli.device_flags import setup_from
from hipet86.cli.front_panel import (
    PLOTTER_KEYS,
    PRINTER_KEYS,
    lamps,
    press_plotter,
    press_printer,
    typed_lines,
)
from hipet86.cli.plotter_states import STATE_WORDS
from hipet86.core.errors import DeviceError, InputError
from hipet86.core.text import Lang, Text
from hipet86.drawing.fonts import capital_sized
from hipet86.files.devices import PlotterSetup, PrinterSetup
from hipet86.output.plotter.target import Target, target_for
from hipet86.output.printer.live_printer import LivePrinter
from hipet86.output.printer.printer_port import PrinterPort
from hipet86.output.printer.virtual_printer import PRINT_FORMATS
from hipet86.output.writers import writer_for
from hipet86_plotter import cable
from hipet86_plotter.conditions import Conditions
from hipet86_plotter.emulator import Emulator
from hipet86_plotter.svg import sheet_svg

_STARTING_KEYS = {"paper-out": "p", "off-line": "o", "in-band": "b"}


@contextmanager
def _making_port() -> Iterator[None]:
    try:
        yield
    except (OSError, OverflowError) as error:
        problem = Text("ポートを作れません: ", "cannot make the port: ")
        raise DeviceError(problem + str(error)) from None


def _cable(plotter: Emulator, baud: int, arguments: Namespace) -> cable.Cable:
    if not 0.01 <= arguments.pace <= 1e6:
        raise InputError(Text("0.01〜1e6 の値が必要です", "must be from 0.01 to 1e6"), ("--pace",))
    with _making_port():
        if sys.platform != "win32" and arguments.socket is None:
            return cable.TerminalCable(plotter, baud, arguments.pace)
        return cable.SocketCable(plotter, baud, arguments.pace, arguments.socket or 0)


def _plotter(target: Target, states: list[str]) -> Emulator:
    def refusal(ja: str, en: str) -> InputError:
        return InputError(Text(ja, en), ("--state",))

    try:
        conditions = Conditions.named(*states)
    except ValueError as error:
        raise refusal(
            f"{error} は、その前の状態と同時には使えません",
            f"{error} cannot be had together with the states before it",
        ) from None
    if conditions.tray is not None and not target.profile.feeds:
        raise refusal("自動給紙の機種が必要です (--model 7550a)", "needs a feeder: --model 7550a")
    if (
        conditions.unexpanded
        and Conditions(unexpanded=True).reach(target.bed).span == target.bed.span
    ):
        raise refusal("--model dxy と a4 か a3 が必要です", "needs --model dxy, with a4 or a3")
    try:
        plotter = Emulator(target.profile, target.bed, capital_sized, conditions)
    except ValueError:
        raise refusal(
            "この機種と用紙には、そのスイッチがありません",
            "this model has no such switch for this paper",
        ) from None
    plotter.changes_paper = conditions.tray is None
    return plotter


def execute(arguments: Namespace, lang: Lang) -> None:
    if arguments.printer and arguments.state:
        problem = Text("プロッタの状態です。--printer には使えません", "is not for --printer")
        raise InputError(problem, ("--state",))
    (_emulate_printer if arguments.printer else _emulate_plotter)(arguments, lang)


def _emulate_plotter(arguments: Namespace, lang: Lang) -> None:
    setup = setup_from(PlotterSetup, "plotter", arguments, lang)
    target, draw = target_for(setup), writer_for(arguments.output, {".svg": sheet_svg})
    plotter, saved = _plotter(target, arguments.state), 0

    def save() -> None:
        nonlocal saved
        with line.lock:
            sheets = plotter.sheets_with_beds()
        if (count := sum(len(sheet) for _, sheet in sheets)) != saved:
            pictures = [draw(sheet, bed, target.inks).encode() for bed, sheet in sheets]
            write_numbered(arguments.output, pictures, lang)
            saved = count

    with _cable(plotter, setup.baud, arguments) as line:
        try:
            keys = typed_lines()
            print(line.port, flush=True)
            note(
                target.name + Text(" が待機中です。Ctrl-C で終了", " is ready. Ctrl-C stops it"),
                lang,
            )
            for state in arguments.state:
                note(f"{state}: " + STATE_WORDS[state], lang)
            note(PLOTTER_KEYS, lang)
            shown = None if plotter.suspended else lamps(plotter)
            while True:
                time.sleep(0.2)
                while not keys.empty():
                    for letter in keys.get().split():
                        with line.lock:
                            remark = press_plotter(plotter, letter)
                        if remark:
                            note(remark, lang)
                if (showing := lamps(plotter)) != shown:
                    note(shown := showing, lang)
                if plotter.idle and not plotter.carriage.pen:
                    save()
        except KeyboardInterrupt:
            save()
    lost = Text("バッファがあふれ、{n} バイト失いました", "{n} bytes were lost to a full buffer")
    warn([lost.format(n=plotter.lost)] if plotter.lost else [], lang)


def _emulate_printer(arguments: Namespace, lang: Lang) -> None:
    printer = LivePrinter(setup_from(PrinterSetup, "printer", arguments, lang).pins)
    files = writer_for(arguments.output, PRINT_FORMATS)
    with _making_port():
        port = PrinterPort(printer, arguments.socket)

    def save() -> None:
        if (paper := printer.paper()).packed:
            warn(paper.warnings, lang)
            write_numbered(arguments.output, files(paper), lang)

    keys, unsaved = typed_lines(), False
    with closing(port):
        try:
            print(port.name, flush=True)
            note(PRINTER_KEYS, lang)
            note(press_printer(printer, _STARTING_KEYS.get(arguments.printer, "")), lang)
            while True:
                if not keys.empty():
                    note(press_printer(printer, keys.get()), lang)
                if port.serve(wait=0.5):
                    unsaved = True
                    if printer.trouble:
                        note(press_printer(printer, ""), lang)
                elif unsaved:
                    save()
                    unsaved = False
        except KeyboardInterrupt:
            if unsaved:
                save()
