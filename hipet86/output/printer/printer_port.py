"""Putting the virtual printer on a pseudo-terminal or a loopback socket, for any program."""

import os
import select
import socket
import sys
import time
from contextlib import ExitStack, suppress

from hipet86.output.printer.live_printer import LivePrinter
from hipet86_plotter.protocol import XOFF, XON

_BLOCK = 4096  # bytes


class PrinterPort:
    """In trouble, it sends XOFF and reads no more. With no `tcp_port` it is a pseudo-terminal."""

    def __init__(self, printer: LivePrinter, tcp_port: int | None = None) -> None:
        self.printer, self._held, self._stopped = printer, b"", False
        self._server: socket.socket | None = None
        self._client: socket.socket | None = None
        self._opened = ExitStack()
        if sys.platform != "win32" and tcp_port is None:
            import tty

            self._near, far = os.openpty()
            for end in (self._near, far):
                self._opened.callback(os.close, end)
            tty.setraw(far)
            os.set_blocking(self._near, False)
            self.name = os.ttyname(far)
        else:
            self._server = socket.create_server(("127.0.0.1", tcp_port or 0))
            self._opened.enter_context(self._server)
            self.name = f"socket://127.0.0.1:{self._server.getsockname()[1]}"

    def close(self) -> None:
        self._opened.close()
        if self._client:
            self._client.close()

    def serve(self, wait: float) -> bool:
        """Carry one block, waiting up to `wait` seconds for it. True if the printer took any."""
        self._held = self._held or self._read(wait)
        count = self.printer.take(self._held)
        self._held = self._held[count:]
        if self._stopped != bool(self._held):
            self._stopped = bool(self._held)
            self._write(bytes([XOFF if self._stopped else XON]))
        if self._held:
            time.sleep(wait)
        return count > 0

    def _read(self, wait: float) -> bytes:
        if not self._server:
            ready = select.select([self._near], [], [], wait)[0]
            return os.read(self._near, _BLOCK) if ready else b""
        data = b""
        if select.select([self._client or self._server], [], [], wait)[0]:
            if not self._client:
                self._client = self._server.accept()[0]
                return b""
            with suppress(OSError):
                data = self._client.recv(_BLOCK)
            if not data:
                self._client.close()
                self._client = None
        return data

    def _write(self, data: bytes) -> None:
        with suppress(OSError):  # the computer has gone
            if self._client:
                self._client.sendall(data)
            elif not self._server:
                os.write(self._near, data)
