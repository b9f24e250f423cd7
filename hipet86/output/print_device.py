"""Sending ESC/P bytes to a file, a device file, a serial port or a raw print queue."""

import os
import re
import select
import shutil
import stat
import subprocess
import time
from pathlib import Path

from hipet86.core.disk import CANNOT_WRITE, file_error, write_whole
from hipet86.core.errors import DeviceError, InputError
from hipet86.core.progress import report_progress
from hipet86.core.text import Text, shorten
from hipet86.files.devices import PrinterSetup
from hipet86.output.line_faults import explaining
from hipet86.output.plotting import open_line

QUEUE = "queue:"
_SERIAL = re.compile(r"\w+://.*|(?:\\\\\.\\)?COM\d+|/dev/(?:tty|cu\.|pts/|serial/|rfcomm).+", re.I)
_DEVICE = re.compile(r"LPT\d:?|PRN|\\\\[^\\]+\\[^\\]+|/dev/(?!shm/).*", re.I)
_BLOCK = 256  # bytes


def plain_file(device: str, folder: Path) -> Path | None:
    """The path, if `device` is none of the other kinds."""
    if device.startswith(QUEUE) or _SERIAL.fullmatch(device) or _DEVICE.fullmatch(device):
        return None
    path = folder / os.path.expanduser(device)  # noqa: PTH111 (never raises)
    if os.path.exists(path):  # noqa: PTH110 (never raises)
        return None if _is_special(path) else path
    if re.fullmatch(r"[^./\\]*", device):
        problem = Text(
            "ファイルなら {name}.prn、印刷キューなら queue:{name} と指定してください",
            "say {name}.prn for a file, or queue:{name} for a print queue",
        )
        raise InputError(problem.format(name=device), ("device",))
    return path


def _is_special(path: Path) -> bool:
    mode = path.stat().st_mode
    return stat.S_ISCHR(mode) or stat.S_ISFIFO(mode)


def send_to_printer(data: bytes, setup: PrinterSetup, folder: Path) -> None:
    """Relative paths start at `folder`."""
    device = setup.device
    if path := plain_file(device, folder):
        write_whole(path, data)
    elif device.startswith(QUEUE):
        _to_queue(data, device.removeprefix(QUEUE))
    elif _SERIAL.fullmatch(device) or _SERIAL.fullmatch(os.path.realpath(folder / device)):
        _to_port(data, setup)
    else:
        _to_device(data, Path(device) if _DEVICE.fullmatch(device) else folder / device)


def _to_queue(data: bytes, name: str) -> None:
    if not (program := shutil.which("lp")):
        problem = Text(
            "lp コマンドがありません。Windows では \\\\PC名\\共有名 を指定してください",
            "there is no lp command. Install CUPS or, on Windows, give \\\\computer\\share",
        )
        raise DeviceError(problem, source=QUEUE + name)
    chosen = [f"-d{name}"] if name else []
    done = subprocess.run([program, *chosen, "-o", "raw"], input=data, capture_output=True)
    if done.returncode:
        problem = Text(
            "キューが受け付けません。lpstat -a で名前を確認してください ({said})",
            "the queue refused the job. `lpstat -a` lists the names ({said})",
        )
        said = shorten(" ".join(done.stderr.decode(errors="replace").split()), 120)
        raise DeviceError(problem.format(said=said), source=QUEUE + name)


def _to_port(data: bytes, setup: PrinterSetup) -> None:
    start = 0
    with explaining(setup.device), open_line(setup.device, setup.baud, setup.handshake) as line:
        line.waiting = lambda: report_progress(start / len(data))
        # A network port has no driver to obey XOFF.
        paced = setup.handshake == "xonxoff" and setup.device.startswith("socket://")
        for start in range(0, len(data), _BLOCK):
            (line.write_paced if paced else line.write)(data[start : start + _BLOCK])
            line.waiting()
        line.drain()


def _to_device(data: bytes, path: Path) -> None:
    """Never creates the file, and never blocks on a printer that is off line."""
    flags = os.O_WRONLY | sum(
        getattr(os, name, 0) for name in ("O_BINARY", "O_NONBLOCK", "O_NOCTTY")
    )
    try:
        with os.fdopen(os.open(path, flags), "wb", buffering=0) as stream:
            sent = 0
            while sent < len(data):
                report_progress(sent / len(data))
                if written := stream.write(data[sent : sent + _BLOCK]):
                    sent += written
                else:
                    time.sleep(0.02)
            # The last block may still be on its way, and closing would cancel it.
            while os.name == "posix" and not select.select([], [stream], [], 0.1)[1]:
                report_progress(1.0)
    except (OSError, ValueError) as error:
        cure = Text(
            "。プリンタの電源と接続、Linux では lp グループを確認してください",
            ". Check that the printer is on and plugged in and, on Linux, that you are in group lp",
        )
        problem = file_error(CANNOT_WRITE, path, error).problem + cure
        raise DeviceError(problem, source=str(path)) from None
