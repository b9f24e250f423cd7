"""hipet86 emulate --printer"""

import sys
import threading
from argparse import Namespace
from contextlib import closing, suppress
from queue import SimpleQueue

from hipet86.cli.console import note, warn, write_numbered
from hipet86.cli.device_flags import setup_from
from hipet86.core.errors import DeviceError
from hipet86.core.text import Lang, Text
from hipet86.files.devices import PrinterSetup
from hipet86.output.printer.live_printer import LivePrinter
from hipet86.output.printer.printer_port import PrinterPort
from hipet86.output.printer.virtual_printer import PRINT_FORMATS
from hipet86.output.writers import writer_for

_KEYS = Text(
    "P:用紙切れ/補給  数字:残り枚数  O:オフライン/オンライン  B:バンドの途中  (Enter で実行)。"
    "Ctrl-C で終了",
    "Type, then Enter: P paper out or in, a number of sheets left, O off or on line, "
    "B inside a band. Ctrl-C stops it",
)
_STARTING_KEYS = {"paper-out": "p", "off-line": "o", "in-band": "b"}


def _press(printer: LivePrinter, key: str) -> Text:
    """Gives the state that the key leaves."""
    if key == "b":
        printer.leave_inside_band()
        return Text("仮想プリンタ: バンドの途中です", "Virtual printer: left inside a band")
    if key == "p":
        printer.sheets = None if printer.sheets == 0 else 0
    elif key == "o":
        printer.on_line = not printer.on_line
    elif key.isdecimal() and len(key) < 6:
        printer.sheets = int(key)
    elif key:
        return _KEYS
    ready = Text("印刷できます", "ready")
    return Text("仮想プリンタ: ", "Virtual printer: ") + (printer.trouble or ready)


def _read_keys(keys: SimpleQueue[str]) -> None:
    # Unbuffered, since a thread that holds the buffer's lock spoils Python's exit.
    with suppress(OSError, ValueError), open(sys.stdin.fileno(), "rb", 0, closefd=False) as typed:
        for line in typed:
            keys.put(line.decode(errors="replace").strip().lower())


def execute(arguments: Namespace, lang: Lang) -> None:
    printer = LivePrinter(setup_from(PrinterSetup, "printer", arguments, lang).pins)
    files = writer_for(arguments.output, PRINT_FORMATS)
    try:
        port = PrinterPort(printer, arguments.socket)
    except (OSError, OverflowError) as error:
        problem = Text("ポートを作れません: ", "cannot make the port: ")
        raise DeviceError(problem + str(error)) from None

    def save() -> None:
        if (paper := printer.paper()).packed:
            warn(paper.warnings, lang)
            write_numbered(arguments.output, files(paper), lang)

    keys: SimpleQueue[str] = SimpleQueue()
    threading.Thread(target=_read_keys, args=(keys,), daemon=True).start()
    unsaved = False
    with closing(port):
        try:
            print(port.name, flush=True)
            note(_KEYS, lang)
            note(_press(printer, _STARTING_KEYS.get(arguments.printer, "")), lang)
            while True:
                if not keys.empty():
                    note(_press(printer, keys.get()), lang)
                if port.serve(wait=0.5):
                    unsaved = True
                    if printer.trouble:
                        note(_press(printer, ""), lang)
                elif unsaved:
                    save()
                    unsaved = False
        except KeyboardInterrupt:
            if unsaved:
                save()
