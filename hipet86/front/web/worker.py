"""A process that runs several visitors' sessions in turn, and forks off any that works for long.

A result holds functions, so it cannot be sent between processes, and slow work may begin anywhere:
in a solver, a page, an export. So the whole session moves, in the middle of whatever it is doing.
The fork carries on with that visitor alone; the worker abandons them and serves the rest.
"""

import json
import os
import select
import signal
import socket
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import FrameType

from hipet86.core.host import RefusingHost, set_default_host
from hipet86.core.text import Lang
from hipet86.front.web.limits import ClassLimits
from hipet86.front.web.line import Gone, Line
from hipet86.front.web.session import Session
from hipet86.front.web.store import StoreHost

_NICE = 10  # long work yields the processor to those who are typing
_RETRY = 0.005  # seconds
# A fork must not cut a message, a transaction or an import in half.
_INDIVISIBLE = (Line.__module__, StoreHost.__module__, "importlib._bootstrap", "_frozen_importlib")


class Worker:
    def __init__(self, lang: Lang, limits: ClassLimits, door: socket.socket | None) -> None:
        """New visitors' sockets come through `door`. Without one, nobody shares this process."""
        self._lang, self._limits, self._door = lang, limits, door
        self._sessions: list[Session] = []
        self._acting: Session | None = None
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which ends this
        set_default_host(RefusingHost())
        _cap_address_space(limits)
        if door and sys.platform == "linux":
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # nobody waits for a fork
            signal.signal(signal.SIGPROF, self._time_is_up)
            sys.meta_path.insert(0, self)

    def admit(self, connection: socket.socket, database: Path) -> None:
        line = Line(connection)
        with _contained(line):
            line.tell_process(alone=self._door is None)
            host = StoreHost(database, self._limits)
            self._sessions.append(Session(line, host, self._lang, self._limits))

    def run(self) -> None:
        while self._door or self._sessions:
            waits = [wait for each in self._sessions if (wait := each.next_due()) is not None]
            listening = [each.line.socket for each in self._sessions]
            listening += [self._door] if self._door else []
            ready = select.select(listening, [], [], min(waits, default=None))[0]
            for session in list(self._sessions):
                due = session.line.socket in ready or session.next_due() == 0
                if due and session in self._sessions:
                    self._give_turn(session)
            if self._door in ready:
                self._answer_door()

    def _answer_door(self) -> None:
        if self._door and sys.platform == "linux":
            message, descriptors, *_ = socket.recv_fds(self._door, 10_000, 1)
            if not message:  # the server has gone
                raise SystemExit
            self.admit(socket.socket(fileno=descriptors[0]), Path(json.loads(message)))

    def _give_turn(self, session: Session) -> None:
        with _contained(session.line):
            session.take_mail()
            with self._timing(session):
                session.act()
        if session.line.closed:
            self._sessions.remove(session)

    @contextmanager
    def _timing(self, session: Session) -> Iterator[None]:
        if self._door and sys.platform == "linux":
            self._acting = session
            signal.setitimer(signal.ITIMER_PROF, self._limits.shared_seconds, _RETRY)
        try:
            yield
        finally:
            self._acting = None
            if sys.platform == "linux":
                signal.setitimer(signal.ITIMER_PROF, 0)

    def _time_is_up(self, _signal: int, frame: FrameType | None) -> None:
        while frame:
            if frame.f_globals.get("__name__") in _INDIVISIBLE:
                return
            frame = frame.f_back
        self._fork_off()

    def find_spec(self, name: str, path: object, target: object = None) -> None:
        """An import hook: a library such as matplotlib is slow to load, so fork before it."""
        if path is None and name not in sys.stdlib_module_names:
            self._fork_off()

    def _fork_off(self) -> None:
        session, self._acting = self._acting, None
        if not (session and self._door and sys.platform == "linux"):
            return
        try:
            is_fork = os.fork() == 0
        except OSError:  # no room for a process: refuse the work rather than stall the others
            raise MemoryError from None
        if not is_fork:
            session.abandon()
            raise Gone
        os.nice(_NICE)
        self._door.close()
        for other in self._sessions:
            if other is not session:
                other.abandon()
        self._door, self._sessions = None, [session]
        session.line.tell_process(alone=True)


@contextmanager
def _contained(line: Line) -> Iterator[None]:
    """A fault ends one session, which the server then starts again, and not the whole worker."""
    try:
        yield
    except Gone:
        line.close()
    except Exception:
        traceback.print_exc()
        line.close()


def _cap_address_space(limits: ClassLimits) -> None:
    """The server watches the memory in use; this refuses at once a request far beyond it.

    Libraries reserve much more than they touch, so the cap is wide. Only Linux enforces one.
    """
    if sys.platform == "linux":
        import resource

        size = int(Path("/proc/self/statm").read_text().split()[0]) * os.sysconf("SC_PAGE_SIZE")
        with suppress(ValueError):  # a lower one is already in force
            resource.setrlimit(resource.RLIMIT_AS, (size + 10**9 + 4 * limits.memory_bytes,) * 2)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
