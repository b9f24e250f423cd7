"""Starting the processes that run visitors' sessions. The server itself never loads an App."""

import asyncio
import json
import multiprocessing
import os
import socket
import sys
from dataclasses import dataclass, field
from multiprocessing.process import BaseProcess
from pathlib import Path

from hipet86.core.text import Lang
from hipet86.front.web.limits import ClassLimits

_ONE_THREAD = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS")


def _run_shared(door: socket.socket, lang: Lang, limits: ClassLimits) -> None:
    from hipet86.front.web.worker import Worker

    Worker(lang, limits, door).run()


def _run_alone(line: socket.socket, database: Path, lang: Lang, limits: ClassLimits) -> None:
    from hipet86.front.web.worker import Worker

    worker = Worker(lang, limits, None)
    worker.admit(line, database)
    worker.run()


@dataclass
class _Shared:
    process: BaseProcess
    door: socket.socket
    lines: list[socket.socket] = field(default_factory=list)  # the server's ends


class Workers:
    def __init__(self, lang: Lang, limits: ClassLimits) -> None:
        self._lang, self._limits = lang, limits
        self._shared: list[_Shared] = []

    def prepare(self) -> None:
        """Returns when a visitor can be served at once."""
        os.environ.update(dict.fromkeys(_ONE_THREAD, "1"))
        if self._limits.shared_processes:
            self._start_shared()

    async def open_line(self, database: Path) -> socket.socket:
        """A socket to a new session, which ends when the socket is closed."""
        ours, theirs = socket.socketpair()
        with theirs:
            if self._limits.shared_processes and sys.platform == "linux":
                worker = self._least_busy()
                message = json.dumps(str(database)).encode()
                socket.send_fds(worker.door, [message], [theirs.fileno()])
                worker.lines.append(ours)
            else:
                arguments = (theirs, database, self._lang, self._limits)
                spawn = multiprocessing.get_context("spawn")
                process = spawn.Process(target=_run_alone, args=arguments, daemon=True)
                await asyncio.to_thread(process.start)
        return ours

    def _least_busy(self) -> _Shared:
        for worker in list(self._shared):
            worker.lines = [line for line in worker.lines if line.fileno() >= 0]
            if not worker.process.is_alive():
                worker.door.close()
                self._shared.remove(worker)
        all_in_use = all(worker.lines for worker in self._shared)
        if all_in_use and len(self._shared) < self._limits.shared_processes:
            self._start_shared()
        return min(self._shared, key=lambda worker: len(worker.lines))

    def _start_shared(self) -> None:
        if sys.platform == "linux":
            forks = multiprocessing.get_context("forkserver")
            forks.set_forkserver_preload(["hipet86.front.web.warm"])
            ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
            with theirs:
                arguments = (theirs, self._lang, self._limits)
                process = forks.Process(target=_run_shared, args=arguments, daemon=True)
                process.start()
            ours.setblocking(False)  # a stuck worker must not hold up the server
            self._shared.append(_Shared(process, ours))
