"""The server: a few fixed pages over HTTP, and a WebSocket for each visitor."""

import asyncio
import ipaddress
import logging
import signal
import socket
import sys
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from http import HTTPStatus
from pathlib import Path

import psutil
from websockets.asyncio.server import ServerConnection, serve
from websockets.exceptions import ConnectionClosed
from websockets.http11 import Request, Response

from hipet86.core.errors import DeviceError, UserError
from hipet86.core.host import RefusingHost, set_default_host
from hipet86.core.text import Lang, Text
from hipet86.front.web.guards import Allowance, Upload, checked, origin_is_ours
from hipet86.front.web.limits import ClassLimits
from hipet86.front.web.outbox import Outbox
from hipet86.front.web.packets import Header, both, notice, pack
from hipet86.front.web.room import Room
from hipet86.front.web.site import response_for
from hipet86.front.web.teacher import teach

_HELLO_SECONDS = 10
_REFUSAL_SECONDS = 0.3
_FILE_WORK, _FILE_SECONDS = ("download", "delete"), 0.2  # each costs far more than a key
_PASSED_ON = ("key", "click", "typed", "composing", "pasted", "name", "download", "delete")


def _allow_many_sockets() -> None:
    """A visitor takes up to four descriptors, and macOS starts a program with 256."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, 4096), hard))


def reachable_name(host: str) -> str:
    """For "all addresses", one that the class can type: a private one, if there is any."""
    if host in ("", "0.0.0.0", "::"):
        up = {name for name, state in psutil.net_if_stats().items() if state.isup}
        own = [
            ipaddress.ip_address(entry.address)
            for name, entries in psutil.net_if_addrs().items()
            for entry in entries
            if name in up and entry.family == socket.AF_INET
        ]
        own.sort(key=lambda each: (each.is_loopback, each.is_link_local, not each.is_private))
        return str(own[0]) if own else "127.0.0.1"
    return f"[{host}]" if ":" in host else host


class Server:
    def __init__(
        self, folder: Path, lang: Lang, limits: ClassLimits, public_address: str | None = None
    ) -> None:
        """`folder` holds the visitors' stores; `public_address` is that of a proxy."""
        self._room, self._public_address = Room(folder, lang, limits), public_address
        self._address = ""

    def run(self, host: str, port: int, announce: Callable[[str, str], None]) -> None:
        """Until Ctrl-C. `announce` is given the class's address, then the teacher's."""
        # A port scanner or a closed lid is not news.
        logging.getLogger("websockets.server").addFilter(
            lambda record: "opening handshake" not in record.getMessage()
        )
        try:
            family = socket.AF_INET6 if ":" in host else socket.AF_INET
            listener = socket.create_server((host, port), family=family, backlog=256)
        except (OSError, OverflowError) as error:
            problem = Text("待ち受けできません: ", "cannot listen here: ") + str(error)
            raise DeviceError(problem, source=f"{host}:{port}") from None
        with listener, suppress(KeyboardInterrupt, asyncio.CancelledError):
            set_default_host(RefusingHost())
            _allow_many_sockets()
            self._room.workers.prepare()
            own = f"http://{reachable_name(host)}:{listener.getsockname()[1]}"
            asyncio.run(self._serve(listener, (self._public_address or own).rstrip("/"), announce))

    async def _serve(
        self, listener: socket.socket, root: str, announce: Callable[[str, str], None]
    ) -> None:
        room = self._room
        self._address = f"{root}/?code={room.code}"
        async with serve(
            self._talk,
            sock=listener,
            process_request=self._answer,
            server_header=None,
            compression=None,  # frames are compressed already
            max_size=room.limits.message_bytes,
            close_timeout=1,
        ):
            watching = asyncio.create_task(room.watch())
            with suppress(NotImplementedError):  # on Windows
                asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, watching.cancel)
            announce(self._address, f"{root}/teacher#{room.teacher_key}")
            await watching

    def _answer(self, connection: ServerConnection, request: Request) -> Response | None:
        """None lets the WebSocket open."""
        path = request.path.partition("?")[0]
        if response := response_for(path, self._room.lang):
            return response
        if path not in ("/student-line", "/teacher-line"):
            return connection.respond(HTTPStatus.NOT_FOUND, "Not found\n")
        origin, host = (",".join(request.headers.get_all(name)) for name in ("Origin", "Host"))
        if not origin_is_ours(origin, host, self._public_address):
            return connection.respond(HTTPStatus.FORBIDDEN, "This page is from another site\n")
        return None

    async def _talk(self, connection: ServerConnection) -> None:
        room = self._room
        page = Outbox(connection, 2 * room.limits.store_bytes)
        is_teacher = bool(connection.request and connection.request.path.startswith("/teacher"))
        address = connection.remote_address[0] if connection.remote_address else ""
        try:
            hello = checked(await asyncio.wait_for(connection.recv(), _HELLO_SECONDS))
            code, token = hello.get("code", ""), hello.get("token", "")
            messages = self._messages(connection, page)
            if is_teacher:
                room.check_key(code)
                await teach(room, self._address, page, messages)
            else:
                room.check_code(code, address, token)
                await self._attend(token, page, messages)
        except UserError as error:
            await asyncio.sleep(_REFUSAL_SECONDS)
            page.post(pack("refused", words=both(error.words)))
        except (ConnectionClosed, TimeoutError):
            pass
        finally:
            page.close()
        await page.sending

    async def _messages(self, connection: ServerConnection, page: Outbox) -> AsyncIterator[Header]:
        """Those that are well formed, no faster than the limit. None is dropped for haste."""
        limits, slowed = self._room.limits, False
        allowance = Allowance(limits.message_burst, limits.messages_per_second)
        async for message in connection:
            wait = allowance.spend()
            if wait and not slowed:
                page.post(notice(limits.too_fast))
            slowed = bool(wait) or (slowed and allowance.left < limits.message_burst / 2)
            await asyncio.sleep(wait)
            try:
                yield checked(message)
            except UserError as error:
                page.post(notice(error.words))

    async def _attend(self, token: str, page: Outbox, messages: AsyncIterator[Header]) -> None:
        limits = self._room.limits
        token, seat = self._room.seat_for(token)
        welcome = pack(
            "welcome",
            token=token,
            seat=seat.number,
            message_bytes=limits.message_bytes,
            upload_bytes=limits.upload_bytes,
            too_large=both(limits.too_large),
        )
        page.post(welcome)
        upload = Upload(limits)
        try:
            await seat.attach(page)
            async for header in messages:
                if seat.page is not page or seat.running.done():
                    break
                kind = header.pop("kind")
                if header.get("key") == "Esc":
                    seat.note_escape()
                try:
                    if kind in _PASSED_ON:
                        await seat.send(pack(kind, **header))
                        await asyncio.sleep(_FILE_SECONDS if kind in _FILE_WORK else 0)
                    elif kind == "piece" and (data := upload.add(header)) is not None:
                        await seat.send(pack("upload", data, name=header["name"], n=header["n"]))
                except UserError as error:
                    page.post(notice(error.words))
        finally:
            seat.detach(page)
