"""A session's end of its socket to the server."""

import os
import select
import socket
from contextlib import suppress

from hipet86.front.web.packets import LENGTH, Header, pack, unpack, with_length


class Gone(BaseException):
    """The visitor is no longer this process's. No handler of ordinary errors may catch it."""


class Line:
    def __init__(self, connection: socket.socket) -> None:
        self.socket, self.closed = connection, False
        connection.setblocking(True)

    def close(self) -> None:
        self.closed = True
        self.socket.close()

    def tell_process(self, alone: bool) -> None:
        self.send(pack("process", pid=os.getpid(), alone=alone))

    def send(self, packet: bytes) -> None:
        try:
            self.socket.sendall(with_length(packet))
        except OSError:
            self.close()
            raise Gone from None

    def receive(self) -> tuple[Header, bytes] | None:
        """None if nothing has come."""
        if self.closed or select.select([self.socket], [], [], 0)[0]:
            return unpack(self._read(int.from_bytes(self._read(LENGTH))))
        return None

    def _read(self, size: int) -> bytes:
        data = bytearray()
        with suppress(OSError):
            while len(data) < size and (piece := self.socket.recv(min(size - len(data), 1 << 16))):
                data += piece
        if len(data) < size:
            self.close()
            raise Gone
        return bytes(data)
