"""The server's side of one visitor: their process, the watch on it, and their page."""

import asyncio
import time
from contextlib import suppress
from pathlib import Path

import psutil

from hipet86.core.text import Text
from hipet86.front.web.limits import ClassLimits
from hipet86.front.web.outbox import Outbox
from hipet86.front.web.packets import LENGTH, Header, both, notice, pack, unpack, with_length
from hipet86.front.web.workers import Workers

_RESTART = 0.2  # seconds, for a dead worker to be known as dead
_CRASHED = Text("計算が異常終了したので再起動しました", "A calculation crashed, so HIPET restarted")
_CANCELLED = Text("中止しました", "Cancelled")
_ELSEWHERE = Text("別のタブで開かれました", "Your HIPET is now open in another tab")
_BROKEN = Text("起動できません。先生に知らせてください", "It does not start. Tell the teacher")


class Seat:
    def __init__(self, number: int, database: Path, workers: Workers, limits: ClassLimits) -> None:
        self.number, self.name = number, ""
        self.page: Outbox | None = None
        self.left_at = time.monotonic()
        self.picture = b""  # a PNG, for the teacher's wall
        self.answers: list[Header] = []
        self.changes = 0  # counts whatever the teacher's wall would show
        self._database, self._workers, self._limits = database, workers, limits
        self._process: psutil.Process | None = None
        self._alone = False  # no other visitor is in that process
        self._writer: asyncio.StreamWriter | None = None
        self._ready = asyncio.Event()
        self._busy_since: float | None = None
        self._escaped_at: float | None = None
        self._killed_for: Text | None = None
        self._picture_is_old = True
        self.running = asyncio.create_task(self._keep_running())
        # However it ends, nobody may be left waiting to send: that would hold up the server's exit.
        self.running.add_done_callback(lambda _: self._ready.set())

    async def attach(self, page: Outbox) -> None:
        if self.page:
            self.page.post(pack("refused", words=both(_ELSEWHERE)))
            self.page.close()
        self.page = page
        self.changes += 1
        page.post(pack("name", name=self.name))
        await self.send(pack("arrived"))

    def detach(self, page: Outbox) -> None:
        if self.page is page:
            self.page, self.left_at = None, time.monotonic()
            self.changes += 1
            self._post(pack("left"))

    async def send(self, packet: bytes) -> None:
        """Waits while the process is not reading, so that nothing piles up in the server."""
        await self._ready.wait()
        self._post(packet)
        if self._writer:
            with suppress(OSError):
                await self._writer.drain()

    def note_escape(self) -> None:
        if self._busy_since and not self._escaped_at:
            self._escaped_at = time.monotonic()

    def ask_for_picture(self) -> None:
        if self._picture_is_old:
            self._picture_is_old = False
            self._post(pack("picture"))

    def watch(self) -> None:
        """Kill work that is past a limit, or deaf to Esc."""
        if not (self._busy_since and self._process):
            return
        now, limits = time.monotonic(), self._limits
        if not self._alone:
            if now - self._busy_since > limits.stuck_seconds:
                self._kill(_CRASHED)
        elif self._escaped_at and now - self._escaped_at > limits.grace_seconds:
            self._kill(_CANCELLED)
        elif now - self._busy_since > limits.seconds + limits.grace_seconds:
            self._kill(limits.too_long)
        else:
            with suppress(psutil.Error):
                if self._process.memory_info().rss > limits.memory_bytes:
                    self._kill(limits.too_much_memory)

    def _kill(self, reason: Text) -> None:
        if self._process:
            self._killed_for = reason
            with suppress(psutil.Error):
                self._process.kill()

    def _post(self, packet: bytes) -> None:
        if self._writer and not self._writer.is_closing():
            self._writer.write(with_length(packet))

    async def _keep_running(self) -> None:
        """A process that dies is replaced; the new one finds the case in hand in the store."""
        false_starts = 0
        while false_starts < 3:
            try:
                false_starts = 0 if await self._run_process() else false_starts + 1
            except OSError:  # no more processes or sockets can be had
                false_starts += 1
            if self.page:
                self.page.post(notice(self._killed_for or _CRASHED))
            await asyncio.sleep(_RESTART)
        if self.page:
            self.page.post(pack("refused", words=both(_BROKEN)))
            self.page.close()

    async def _run_process(self) -> bool:
        """Returns when it has ended, and says whether it ever finished anything."""
        self._killed_for, worked = None, False
        ours = await self._workers.open_line(self._database)
        reader, self._writer = await asyncio.open_connection(sock=ours)
        try:
            if self.page:
                self._post(pack("arrived"))
            self._ready.set()
            while True:
                size = int.from_bytes(await reader.readexactly(LENGTH))
                worked |= self._hear(await reader.readexactly(size)) == "free"
        except (asyncio.IncompleteReadError, OSError):
            return worked
        finally:
            self._ready.clear()
            self._writer.close()
            if self._alone and self._process:
                with suppress(psutil.Error):
                    self._process.kill()
            self._process = self._busy_since = self._escaped_at = None

    def _hear(self, packet: bytes) -> str:
        header, body = unpack(packet)
        kind: str = header["kind"]
        match kind:
            case "process":
                with suppress(psutil.Error):
                    self._process, self._alone = psutil.Process(header["pid"]), header["alone"]
            case "busy":
                self._busy_since = time.monotonic()
            case "free":
                self._busy_since = self._escaped_at = None
            case "picture":
                self.picture = body
            case "answers":
                self.answers = header["answers"]
            case "name":
                self.name = header["name"]
            case "frame":
                self._picture_is_old = True
        self.changes += kind in ("picture", "answers", "name")
        if self.page and kind in ("frame", "files", "notice", "download", "name"):
            self.page.post(packet)
        return kind
