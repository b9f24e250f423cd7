"""The host: all that lies outside the machine, which is files, settings, devices and limits.

Whoever runs the machine does so within `using(host)`, and the rest asks `current_host()`.
Files fail with OSError, as Python's own do; `core.disk` turns that into messages.
"""

# ruff: noqa: PTH111, PTH112, PTH113 (Path raises for a name that no file can have)

import errno
import io
import os
import posixpath
import secrets
import shutil
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import IO, NamedTuple

import platformdirs

from hipet86.core.errors import DeviceError, InputError
from hipet86.core.text import Text

_LONGEST_PATH = 1024  # characters
_LEAST_ROOM = 4096  # bytes that a file takes in a store, so that empty ones are not free


class Limits(NamedTuple):
    file_bytes: int = 2 * 10**9  # of any file that is read; most formats allow less
    rows: int = 50_000_000  # of a measured table
    store_bytes: int = 2 * 10**9  # of all the files that a MemoryHost keeps


class Host(ABC):
    """It has no devices and no standard input, unless a subclass grants them."""

    limits = Limits()

    @property
    @abstractmethod
    def settings_folder(self) -> Path: ...

    @property
    @abstractmethod
    def cases_folder(self) -> Path: ...

    @property
    @abstractmethod
    def bundled_folder(self) -> Path:
        """Where the examples and the rest of `datafiles` are read."""

    def locate(self, name: str, folder: Path) -> Path:
        """The path of a name that was typed while in `folder`."""
        return folder / name

    @abstractmethod
    def absolute(self, path: Path, follow_links: bool = False) -> Path:
        """From the root, and without `..`."""

    @abstractmethod
    def open(self, path: Path) -> IO[bytes]:
        """A file, for reading."""

    @abstractmethod
    def write(self, path: Path, data: bytes) -> None:
        """The file keeps all its old bytes or gets all the new ones. Missing folders are made."""

    @abstractmethod
    def entries(self, folder: Path) -> list[Path]:
        """The files and folders in a folder, in no order."""

    @abstractmethod
    def delete(self, path: Path) -> None: ...

    @abstractmethod
    def is_file(self, path: Path) -> bool: ...

    @abstractmethod
    def is_folder(self, path: Path) -> bool: ...

    def exists(self, path: Path) -> bool:
        """Whether anything has the name, even a pipe or a broken link."""
        return self.is_file(path) or self.is_folder(path)

    @abstractmethod
    def stamp(self, path: Path) -> tuple[int, int] | None:
        """When a file was written, by a count that rises, and its size; None if there is none."""

    def standard_input(self) -> IO[bytes]:
        raise InputError(Text("ここでは使えません", "it cannot be used here"), ("file",))

    def serial_ports(self) -> list[tuple[str, str]]:
        """The name and description of each."""
        return []

    def is_device(self, path: Path) -> bool:
        """Whether it is a device file or a pipe."""
        return False

    def check_device(self, name: str) -> None:
        """Refuse a serial port, URL, device file or queue that may not be reached."""
        problem = Text(
            "ここでは実機を使えません。virtual を指定してください",
            "real devices cannot be used here; choose virtual",
        )
        raise DeviceError(problem, source=name)


class DesktopHost(Host):
    """The user's own computer. HIPET86_HOME moves the settings and cases."""

    @property
    def settings_folder(self) -> Path:
        home = os.environ.get("HIPET86_HOME")
        return Path(home) if home else platformdirs.user_config_path("hipet86")

    @property
    def cases_folder(self) -> Path:
        home = os.environ.get("HIPET86_HOME")
        return Path(home) / "cases" if home else platformdirs.user_documents_path() / "hipet86"

    @property
    def bundled_folder(self) -> Path:
        return _datafiles()

    def locate(self, name: str, folder: Path) -> Path:
        return folder / os.path.expanduser(name)

    def absolute(self, path: Path, follow_links: bool = False) -> Path:
        return Path(os.path.realpath(path) if follow_links else os.path.normpath(path.absolute()))

    def open(self, path: Path) -> IO[bytes]:
        return path.open("rb")

    def write(self, path: Path, data: bytes) -> None:
        target = path.resolve()
        if target.exists() and not os.access(target, os.W_OK):
            raise _failure(errno.EACCES)
        target.parent.mkdir(parents=True, exist_ok=True)
        partial = target.with_name(f".hipet86-{secrets.token_hex(6)}.part")
        try:
            with partial.open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, partial)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)

    def entries(self, folder: Path) -> list[Path]:
        return list(folder.iterdir())

    def delete(self, path: Path) -> None:
        path.unlink()

    def is_file(self, path: Path) -> bool:
        return os.path.isfile(path)

    def is_folder(self, path: Path) -> bool:
        return os.path.isdir(path)

    def exists(self, path: Path) -> bool:
        return os.path.lexists(path)

    def stamp(self, path: Path) -> tuple[int, int] | None:
        try:
            status = path.stat()
        except (OSError, ValueError):
            return None
        return status.st_mtime_ns, status.st_size

    def standard_input(self) -> IO[bytes]:
        return sys.stdin.buffer if sys.stdin else io.BytesIO()

    def serial_ports(self) -> list[tuple[str, str]]:
        from hipet86_plotter.line import ports

        return ports()

    def is_device(self, path: Path) -> bool:
        return path.is_char_device() or path.is_fifo()

    def check_device(self, name: str) -> None:
        """Any may be reached."""


class MemoryHost(Host):
    """A store of its own, with the bundled files to read. No path leads to the computer's disk.

    A folder is there while it holds a file; those of the settings and cases always are.
    """

    settings_folder = Path("/settings")
    cases_folder = Path("/cases")
    bundled_folder = Path("/bundled")

    def __init__(self, limits: Limits = Host.limits) -> None:
        self.limits = limits
        self._files: dict[Path, tuple[int, int]] = {}  # the stamp of each
        self._contents: dict[Path, bytes] = {}
        self._writes = 0

    def absolute(self, path: Path, follow_links: bool = False) -> Path:
        whole = posixpath.normpath(posixpath.join(self.cases_folder.as_posix(), path.as_posix()))
        return Path("/" + whole.lstrip("/"))

    def open(self, path: Path) -> IO[bytes]:
        path = self._existing_file(path)
        if path in self._files:
            return io.BytesIO(self._fetch(path))
        return _bundled_files()[path].open("rb")

    def write(self, path: Path, data: bytes) -> None:
        path = self.absolute(path)
        if len(str(path)) > _LONGEST_PATH:
            raise _failure(errno.ENAMETOOLONG)
        if path.is_relative_to(self.bundled_folder):
            raise _failure(errno.EACCES)
        if self.is_folder(path):
            raise _failure(errno.EISDIR)
        if any(folder in self._files for folder in path.parents):
            raise _failure(errno.ENOTDIR)
        sizes = {name: size for name, (_, size) in self._files.items()} | {path: len(data)}
        if sum(max(size, _LEAST_ROOM) for size in sizes.values()) > self.limits.store_bytes:
            raise _failure(errno.ENOSPC)
        self._writes += 1
        self._keep(path, data)
        self._files[path] = self._writes, len(data)

    def entries(self, folder: Path) -> list[Path]:
        if not self.is_folder(folder):
            raise _failure(errno.ENOENT)
        parts = self.absolute(folder).parts
        below = (path.parts[len(parts) :] for path in self._within(parts))
        return [folder / name for name in {rest[0] for rest in below if rest}]

    def delete(self, path: Path) -> None:
        if (path := self._existing_file(path)) not in self._files:
            raise _failure(errno.EACCES)
        self._discard(path)
        del self._files[path]

    def is_file(self, path: Path) -> bool:
        path = self.absolute(path)
        return path in self._files or path in _bundled_files()

    def is_folder(self, path: Path) -> bool:
        return not self.is_file(path) and any(self._within(self.absolute(path).parts))

    def stamp(self, path: Path) -> tuple[int, int] | None:
        if kept := self._files.get(path := self.absolute(path)):
            return kept
        return (0, _bundled_files()[path].stat().st_size) if self.is_file(path) else None

    def _fetch(self, path: Path) -> bytes:
        """A subclass that keeps the bytes elsewhere overrides this, `_keep` and `_discard`."""
        return self._contents[path]

    def _keep(self, path: Path, data: bytes) -> None:
        self._contents[path] = data

    def _discard(self, path: Path) -> None:
        del self._contents[path]

    def _existing_file(self, path: Path) -> Path:
        if not self.is_file(path):
            raise _failure(errno.EISDIR if self.is_folder(path) else errno.ENOENT)
        return self.absolute(path)

    def _within(self, parts: tuple[str, ...]) -> Iterator[Path]:
        known = (self.settings_folder, self.cases_folder, *self._files, *_bundled_files())
        return (path for path in known if path.parts[: len(parts)] == parts)


class RefusingHost(MemoryHost):
    """Nothing can be read, written or listed."""

    def write(self, path: Path, data: bytes) -> None:
        raise _failure(errno.EACCES)

    def is_file(self, path: Path) -> bool:
        return False

    def is_folder(self, path: Path) -> bool:
        return False


def _failure(number: int) -> OSError:
    return OSError(number, os.strerror(number))


def _datafiles() -> Path:
    return Path(str(files("hipet86_datafiles")))


@cache
def _bundled_files() -> dict[Path, Path]:
    """The real path of each, by its path on a MemoryHost."""
    root = _datafiles()
    return {
        MemoryHost.bundled_folder / path.relative_to(root): path
        for path in root.rglob("*")
        if path.is_file() and path.suffix not in (".py", ".pyc")
    }


_default: Host = DesktopHost()
_current: ContextVar[Host] = ContextVar("host")


def current_host() -> Host:
    return _current.get(_default)


@contextmanager
def using(host: Host) -> Iterator[None]:
    token = _current.set(host)
    try:
        yield
    finally:
        _current.reset(token)


def set_default_host(host: Host) -> None:
    """The host outside any `using`, as in a new thread. A server sets one that keeps nothing."""
    global _default
    _default = host
