"""Sending to a print server at socket://HOST:PORT, as fast as TCP's own flow control allows."""

import select
import socket
import sys
import time
from urllib.parse import urlsplit

from hipet86.core.errors import DeviceError
from hipet86.core.host import current_host
from hipet86.core.text import Text
from hipet86.output.transfer import PATIENCE, Transfer
from hipet86_plotter.protocol import XOFF, XON

NO_SERVER = Text(
    "プリントサーバに接続できません。電源と socket://ホスト:ポート を確認してください",
    "cannot reach the print server. Check that it is on, and socket://HOST:PORT",
)
BROKEN = Text(
    "印刷の途中で接続が切れました。プリンタの電源を入れ直して、もう一度印刷してください",
    "the connection broke during the job. Switch the printer off and on, and print again",
)
_BLOCK = 4096  # bytes; the send buffer is as small, so that cancelling leaves little on the way
_PAUSE = 0.02  # seconds


def send_over_network(transfer: Transfer, url: str, obeys_xoff: bool) -> None:
    current_host().check_device(url)
    try:
        parts = urlsplit(url)
        if not (parts.hostname and parts.port):
            raise ValueError(url)
        server = socket.create_connection((parts.hostname, parts.port), timeout=5)
    except (OSError, ValueError) as error:
        raise DeviceError(NO_SERVER + f" ({error})", source=url) from None
    with server:
        try:
            link = _Link(server, transfer, obeys_xoff)
            transfer.moved()
            transfer.run(link.write, link.drain, _BLOCK)
        except OSError:
            raise DeviceError(BROKEN, source=url) from None


class _Link:
    def __init__(self, server: socket.socket, transfer: Transfer, obeys_xoff: bool) -> None:
        server.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 4 * _BLOCK)
        server.setblocking(False)
        self._server, self._transfer, self._obeys_xoff = server, transfer, obeys_xoff
        self._stopped = self._hung_up = False

    def write(self, block: bytes) -> int:
        self._listen(_PAUSE * self._stopped)
        if not self._stopped and select.select([], [self._server], [], _PAUSE)[1]:
            return self._server.send(block)
        self._transfer.waiting()
        return 0

    def drain(self) -> None:
        """Closing with a reply unread resets the connection, and the end of the job is lost."""
        self._server.shutdown(socket.SHUT_WR)
        unsent, quiet_until = self._unsent(), time.monotonic() + PATIENCE
        while not self._hung_up:
            self._listen(_PAUSE)
            before, unsent = unsent, self._unsent()
            if unsent < before:
                self._transfer.moved()
            if unsent or self._stopped:
                self._transfer.waiting()
                quiet_until = time.monotonic() + PATIENCE
            elif time.monotonic() > quiet_until:  # some servers never hang up
                return

    def _listen(self, wait: float) -> None:
        if not self._hung_up and select.select([self._server], [], [], wait)[0]:
            said = self._server.recv(_BLOCK)
            self._hung_up = not said
            for byte in said or [XON]:
                if byte in (XON, XOFF):
                    self._stopped = byte == XOFF and self._obeys_xoff

    def _unsent(self) -> int:
        """Bytes that the server has not acknowledged; only Linux tells."""
        count = 0
        if sys.platform == "linux":
            import fcntl
            import termios

            count = int.from_bytes(
                fcntl.ioctl(self._server, termios.TIOCOUTQ, bytes(4)), sys.byteorder
            )
        return count
