"""hipet86 print"""

from argparse import Namespace
from pathlib import Path

from hipet86.cli.console import note, progress_bar, telling_waits, warn, write_numbered
from hipet86.cli.device_flags import setup_from, uses_device
from hipet86.cli.run_command import solve_named
from hipet86.core.disk import read_bytes
from hipet86.core.errors import InputError
from hipet86.core.text import Lang, Text
from hipet86.files.devices import PrinterSetup
from hipet86.output.printer import escp
from hipet86.output.printer.print_device import send_to_printer
from hipet86.output.printer.printout import HEADS, report_pages
from hipet86.output.printer.virtual_printer import MAX_ESCP_BYTES, PRINT_FORMATS, print_virtually
from hipet86.output.writers import lettering_warnings, writer_for


def execute(arguments: Namespace, lang: Lang) -> None:
    setup = setup_from(PrinterSetup, "printer", arguments, lang)
    formats = {path: writer_for(path, PRINT_FORMATS) for path in arguments.output}
    hint = Text(
        "--device でプリンタを、または -o FILE.pdf で仮想プリンタを指定してください",
        "give --device for a printer, or -o FILE.pdf for the virtual one",
    )
    live = uses_device(setup.device, bool(arguments.device), bool(formats), hint)
    if arguments.case.lower().endswith(".prn"):
        data = read_bytes(Path(arguments.case), MAX_ESCP_BYTES)
    else:
        solved, head = solve_named(arguments.case, lang, arguments.working), HEADS[setup.pins]
        warn(lettering_warnings(solved, ".prn"), lang)
        data = escp.encode(report_pages(solved, lang, head), head, setup.kanji)
    if formats:
        with InputError.within(arguments.case):
            paper = print_virtually(data, setup.pins)
        warn(paper.warnings, lang)
        for path, files in formats.items():
            write_numbered(path, files(paper), lang)
    if live:
        paced = arguments.baud is not None or arguments.handshake == "xonxoff"
        with progress_bar(), telling_waits(lang):
            send_to_printer(data, setup, Path(), paced)
        note(Text("送りました: ", "Sent to ") + setup.device, lang)
