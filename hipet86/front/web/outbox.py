"""Sending to a page without ever waiting for it."""

import asyncio
from contextlib import suppress

from websockets.asyncio.server import ServerConnection
from websockets.exceptions import ConnectionClosed


class Outbox:
    """A page that falls `most` bytes behind is cut off. It reconnects, and gets a whole frame."""

    def __init__(self, connection: ServerConnection, most: int) -> None:
        self._connection, self._most = connection, most
        self._packets: asyncio.Queue[bytes | None] = asyncio.Queue()
        self.behind = 0  # bytes
        self.sending = asyncio.create_task(self._send_all())

    def post(self, packet: bytes) -> None:
        if self.behind > self._most:
            self._connection.transport.abort()
        elif not self.sending.done():
            self.behind += len(packet)
            self._packets.put_nowait(packet)

    def close(self) -> None:
        """Once all that was posted has gone."""
        self._packets.put_nowait(None)

    async def _send_all(self) -> None:
        with suppress(ConnectionClosed):
            while (packet := await self._packets.get()) is not None:
                await self._connection.send(packet)
                self.behind -= len(packet)
            await self._connection.close()
