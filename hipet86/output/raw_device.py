"""Sending bytes where nothing can answer: a device file, a Windows device or share, a raw queue.

Names stay strings, since `Path` would add a backslash to those of Windows.
"""

import errno
import os
import re
import select
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Literal

from hipet86.core.disk import CANNOT_WRITE, file_error
from hipet86.core.errors import DeviceError
from hipet86.core.host import current_host
from hipet86.core.text import Text, shorten
from hipet86.output.transfer import OFF_LINE, PAPER_OUT, Closing, Transfer

QUEUE = "queue:"
NO_SPOOLER = Text(
    "lp コマンドがありません。Windows では \\\\PC名\\共有名 を指定してください",
    "there is no lp command. Install CUPS or, on Windows, give \\\\computer\\share",
)
REFUSED = Text(
    "キューが受け付けません。lpstat -a で名前を確認してください",
    "the queue refused the job. `lpstat -a` lists the names",
)
UNREACHABLE = Text(
    "機器の電源と接続、Linux では lp グループを確認してください",
    "Check that the device is on and plugged in and, on Linux, that you are in group lp",
)
_SERIAL = re.compile(r"\w+://.*|(?:\\\\\.\\)?COM\d+|/dev/(?:tty|cu\.|pts/|serial/|rfcomm).+", re.I)
_DEVICE = re.compile(r"LPT\d:?|PRN|\\\\[^\\]+\\[^\\]+|/dev/(?!shm/).*", re.I)
_BLOCK = 256  # bytes
_PAUSE = 0.02  # seconds between tries
# From Linux's lp.h: the requests, a flag, and the status lines.
_LPABORT, _LPGETSTATUS, _LPGETFLAGS, _LP_ABORT = 0x0604, 0x060B, 0x060E, 0x40
_NO_PAPER, _SELECTED = 0x20, 0x10
_PRINTER_MAJORS = (6, 180)  # the device numbers of lp and usblp
_REASONS: dict[int | None, Text] = {errno.ENOSPC: PAPER_OUT, errno.EIO: OFF_LINE}


def kind_of(name: str, folder: Path = Path()) -> Literal["queue", "serial", "device", "file"]:
    """`serial` includes pyserial's URLs. `file` is any other name, whether it exists or not."""
    if name.startswith(QUEUE):
        return "queue"
    if _SERIAL.fullmatch(name):
        return "serial"
    with suppress(OSError, ValueError):
        path, host = Path(_located(name, folder)), current_host()
        if os.name == "posix" and _SERIAL.fullmatch(str(host.absolute(path, follow_links=True))):
            return "serial"
        if _DEVICE.fullmatch(name) or host.is_device(path):
            return "device"
    return "file"


def is_raw(name: str, folder: Path = Path()) -> bool:
    return kind_of(name, folder) in ("queue", "device")


def send_raw(data: bytes, name: str, folder: Path = Path(), closing: Closing | None = None) -> None:
    """Reports progress and waits. If cancelled, it first sends `closing(count of bytes sent)`.

    A queue takes the whole job at once. A device file is never created.
    """
    current_host().check_device(name)
    if name.startswith(QUEUE):
        _to_queue(data, name)
        return
    try:
        _to_device(Transfer(data, name, closing), _located(name, folder))
    except (OSError, ValueError) as error:
        problem = file_error(CANNOT_WRITE, Path(name), error).problem
        raise DeviceError(problem + Text("。", ". ") + UNREACHABLE, source=name) from None


def _located(name: str, folder: Path) -> str:
    if _DEVICE.fullmatch(name):
        return name
    return str(current_host().locate(name, folder))


def _to_queue(data: bytes, name: str) -> None:
    if not (program := shutil.which("lp")):
        raise DeviceError(NO_SPOOLER, source=name)
    chosen = [f"-d{name.removeprefix(QUEUE)}"] if name != QUEUE else []
    done = subprocess.run([program, *chosen, "-o", "raw"], input=data, capture_output=True)
    if done.returncode:
        said = shorten(" ".join(done.stderr.decode(errors="replace").split()), 120)
        raise DeviceError(REFUSED + f" ({said})", source=name)


def _to_device(transfer: Transfer, name: str) -> None:
    extras = sum(getattr(os, flag, 0) for flag in ("O_BINARY", "O_NONBLOCK", "O_NOCTTY"))
    device = os.open(name, os.O_WRONLY | extras)

    def wait(reason: Text | None = None) -> None:
        transfer.waiting(reason or (_trouble(device) if transfer.overdue else None))
        time.sleep(_PAUSE)

    def write(block: bytes) -> int:
        reason = None
        try:
            if count := os.write(device, block):
                return count
        except BlockingIOError:
            pass
        except OSError as error:  # lp gives these two only when it has taken nothing
            if os.name != "posix" or not (reason := _REASONS.get(error.errno)):
                raise
        wait(reason)
        return 0

    def drain() -> None:  # usblp may still hold the last block, and closing would drop it
        while os.name == "posix" and not select.select([], [device], [], 0)[1]:
            wait()

    try:
        with _failing_promptly(device):
            transfer.run(write, drain, _BLOCK)
    finally:
        os.close(device)


def _ask(device: int, request: int, value: int | None = None) -> int | None:
    """Reads a number from a Linux printer driver, or sets `value`. None if it cannot be done."""
    if sys.platform == "linux" and os.major(os.fstat(device).st_rdev) in _PRINTER_MAJORS:
        import fcntl

        with suppress(OSError):
            if value is not None:
                return fcntl.ioctl(device, request, value)
            return int.from_bytes(fcntl.ioctl(device, request, bytes(4)), sys.byteorder)
    return None


def _trouble(device: int) -> Text | None:
    """usblp only ever says "try again" to a write that must not block, so its status is asked."""
    if (status := _ask(device, _LPGETSTATUS)) is None:
        return None
    if status & _NO_PAPER:
        return PAPER_OUT
    return None if status & _SELECTED else OFF_LINE


@contextmanager
def _failing_promptly(device: int) -> Iterator[None]:
    """Without LP_ABORT, lp sleeps before it reports a fault. The flag outlives us: put it back."""
    flags = _ask(device, _LPGETFLAGS)
    if flags is None or flags & _LP_ABORT:
        yield
        return
    _ask(device, _LPABORT, 1)
    try:
        yield
    finally:
        _ask(device, _LPABORT, 0)
