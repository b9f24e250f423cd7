"""Sending ESC/P bytes to a file, a device file, a serial port, the network or a raw print queue."""

import re
from functools import partial
from pathlib import Path

from hipet86.core.disk import write_whole
from hipet86.core.errors import InputError
from hipet86.core.host import current_host
from hipet86.core.text import Text
from hipet86.files.devices import PrinterSetup
from hipet86.output.printer.escp_commands import closing
from hipet86.output.printer.network_printer import send_over_network
from hipet86.output.raw_device import kind_of, send_raw
from hipet86.output.serial_line import explaining, open_line
from hipet86.output.transfer import Transfer

PACED = "?paced"  # at the end of a socket:// URL
_DRIVER_BUFFER = 4096  # bytes that a serial driver may hold after the last write


def plain_file(device: str, folder: Path) -> Path | None:
    """The path, if `device` is none of the other kinds."""
    if kind_of(device, folder) != "file":
        return None
    path = current_host().locate(device, folder)
    if re.fullmatch(r"[^./\\]*", device) and not current_host().exists(path):
        problem = Text(
            "ファイルなら {name}.prn、印刷キューなら queue:{name} と指定してください",
            "say {name}.prn for a file, or queue:{name} for a print queue",
        )
        raise InputError(problem.format(name=device), ("device",))
    return path


def send_to_printer(data: bytes, setup: PrinterSetup, folder: Path, paced: bool = False) -> None:
    """Relative paths start at `folder`. `paced` holds a socket:// printer to the baud rate."""
    device, finish = setup.device, partial(closing, data)
    transfer = Transfer(data, device, finish)
    if path := plain_file(device, folder):
        write_whole(path, data)
    elif kind_of(device, folder) != "serial":
        send_raw(data, device, folder, finish)
    elif not device.lower().startswith("socket://"):
        _to_port(transfer, setup, paced=False)
    elif paced or device.endswith(PACED) or setup.baud != PrinterSetup().baud:
        _to_port(transfer, setup, paced=True)
    else:
        send_over_network(transfer, device, setup.handshake == "xonxoff")


def _to_port(transfer: Transfer, setup: PrinterSetup, paced: bool) -> None:
    port = setup.device.removesuffix(PACED)
    with explaining(port), open_line(port, setup.baud, setup.handshake) as line:
        line.waiting = transfer.waiting
        transfer.moved()

        def write(block: bytes) -> int:
            (line.write_paced if paced else line.write)(block)
            return len(block)

        def drain() -> None:
            transfer.moved(busy_for=line.seconds_for(_DRIVER_BUFFER))
            line.drain()

        transfer.run(write, drain, block=min(max(setup.baud // 40, 1), 256))  # a quarter second
