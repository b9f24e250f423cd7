"""hipet86 emulate"""

import sys
import time
from argparse import Namespace

from hipet86.cli import emulate_printer
from hipet86.cli.console import note, warn, write_numbered
from hipet86.cli.device_flags import setup_from
from hipet86.core.errors import DeviceError, InputError
from hipet86.core.text import Lang, Text
from hipet86.drawing.fonts import capital_sized
from hipet86.files.devices import PlotterSetup
from hipet86.output.target import target_for
from hipet86.output.writers import writer_for
from hipet86_plotter import cable
from hipet86_plotter.emulator import Emulator
from hipet86_plotter.svg import sheet_svg


def _cable(plotter: Emulator, baud: int, arguments: Namespace) -> cable.Cable:
    if not 0.01 <= arguments.pace <= 1e6:
        raise InputError(Text("0.01〜1e6 の値が必要です", "must be from 0.01 to 1e6"), ("--pace",))
    try:
        if sys.platform != "win32" and arguments.socket is None:
            return cable.TerminalCable(plotter, baud, arguments.pace)
        return cable.SocketCable(plotter, baud, arguments.pace, arguments.socket or 0)
    except (OSError, OverflowError) as error:
        problem = Text("ポートを作れません: ", "cannot make the port: ")
        raise DeviceError(problem + str(error)) from None


def execute(arguments: Namespace, lang: Lang) -> None:
    if arguments.printer:
        emulate_printer.execute(arguments, lang)
        return
    setup = setup_from(PlotterSetup, "plotter", arguments, lang)
    target, draw = target_for(setup), writer_for(arguments.output, {".svg": sheet_svg})
    plotter, saved = Emulator(target.profile, target.bed, capital_sized), 0

    def save() -> None:
        nonlocal saved
        with line.lock:
            sheets = plotter.sheets()
        if (count := sum(map(len, sheets))) != saved:
            pictures = [draw(sheet, target.bed, target.inks).encode() for sheet in sheets]
            write_numbered(arguments.output, pictures, lang)
            saved = count

    plotter.changes_paper = True
    with _cable(plotter, setup.baud, arguments) as line:
        try:
            print(line.port, flush=True)
            note(
                target.name + Text(" が待機中です。Ctrl-C で終了", " is ready. Ctrl-C stops it"),
                lang,
            )
            while True:
                time.sleep(0.2)
                if plotter.idle and not plotter.carriage.pen:
                    save()
        except KeyboardInterrupt:
            save()
    lost = Text("バッファがあふれ、{n} バイト失いました", "{n} bytes were lost to a full buffer")
    warn([lost.format(n=plotter.lost)] if plotter.lost else [], lang)
