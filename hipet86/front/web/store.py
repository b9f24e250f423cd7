"""A visitor's host. Their files are rows of one database, so no name of theirs reaches the disk."""

import errno
import json
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

from hipet86.core.errors import InputError
from hipet86.core.host import Limits, MemoryHost
from hipet86.front.web.limits import ClassLimits

_TABLES = """
create table if not exists files (path text primary key, stamp integer, data blob);
create table if not exists notes (name text primary key, json text);
"""


class StoreHost(MemoryHost):
    """The database is made at the first write, so a visitor who only looks leaves nothing."""

    def __init__(self, database: Path, limits: ClassLimits) -> None:
        super().__init__(Limits(limits.store_bytes, limits.rows, limits.store_bytes))
        self._database, self._full = database, limits.store_full
        self._closed = False
        self.changed: list[Path] = []  # written or deleted; whoever reads the list empties it
        for name, stamp, size in self._query("select path, stamp, length(data) from files"):
            self._files[Path(name)] = stamp, size
            self._writes = max(self._writes, stamp)

    def write(self, path: Path, data: bytes) -> None:
        try:
            super().write(path, data)
        except OSError as error:
            if error.errno == errno.ENOSPC:
                raise InputError(self._full, source=path.name) from None
            raise

    def close(self) -> None:
        self._closed = True

    def own_files(self) -> dict[str, int]:
        """The size of each, by its path; not the settings."""
        return {
            path.as_posix(): size
            for path, (_, size) in sorted(self._files.items())
            if not path.is_relative_to(self.settings_folder)
        }

    def note(self, name: str) -> Any:
        """What `keep_note` was given, or None. Notes take none of the visitor's room."""
        rows = self._query("select json from notes where name = ?", name)
        return json.loads(rows[0][0]) if rows else None

    def keep_note(self, name: str, value: object) -> None:
        # Written at nearly every Enter, so it does not wait for the disk.
        self._change("replace into notes values (?, ?)", name, json.dumps(value), wait=False)

    def _fetch(self, path: Path) -> bytes:
        return bytes(self._query("select data from files where path = ?", path.as_posix())[0][0])

    def _keep(self, path: Path, data: bytes) -> None:
        self._change("replace into files values (?, ?, ?)", path.as_posix(), self._writes, data)
        self.changed.append(path)

    def _discard(self, path: Path) -> None:
        self._change("delete from files where path = ?", path.as_posix())
        self.changed.append(path)

    def _query(self, statement: str, *values: object) -> list[Any]:
        return self._run(statement, values, False) if self._database.exists() else []

    def _change(self, statement: str, *values: object, wait: bool = True) -> None:
        self._run(statement, values, wait)

    def _run(self, statement: str, values: tuple[object, ...], wait: bool) -> list[Any]:
        if self._closed:
            raise OSError(errno.EBADF, "the store is closed")
        try:
            with closing(sqlite3.connect(self._database)) as database, database:
                database.executescript(f"pragma synchronous = {int(wait)};" + _TABLES)
                return database.execute(statement, values).fetchall()
        except sqlite3.Error as error:
            raise OSError(errno.EIO, str(error)) from None
