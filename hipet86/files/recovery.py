"""A copy of the unsaved case, kept as it is typed, to offer back after a crash."""

import json
import secrets
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from hipet86.core.disk import delete_file, list_folder, read_bytes, write_whole
from hipet86.core.errors import InputError
from hipet86.core.host import current_host
from hipet86.files.cases import MAX_CASE_BYTES
from hipet86.forms.case import FORMAT, Draft


class Unsaved(NamedTuple):
    draft: Draft  # JSON holds whatever was typed, valid or not
    name: str
    path: str | None


class Recovery:
    """Each running program has a file of its own."""

    def __init__(self) -> None:
        self._folder = current_host().settings_folder / "unsaved"
        self._path = self._folder / f"{secrets.token_hex(6)}.json"
        self._kept: str | None = None

    def keep(self, case: Unsaved | None) -> None:
        """None when there is nothing unsaved."""
        text = json.dumps(case._asdict()) if case else None
        if text != self._kept:
            write_whole(self._path, text.encode()) if text else self.discard(self._path)
            self._kept = text

    def left_behind(self) -> tuple[Path, Unsaved] | None:
        """The newest that this release can read."""
        host = current_host()
        with suppress(InputError):
            paths = [path for path in list_folder(self._folder) if path.suffix == ".json"]
            for path in sorted(paths, key=lambda path: host.stamp(path) or (0, 0), reverse=True):
                with suppress(InputError, ValueError, TypeError, LookupError, RecursionError):
                    case = Unsaved(**json.loads(read_bytes(path, MAX_CASE_BYTES)))
                    if case.draft["format"] <= FORMAT and path != self._path:
                        return path, case
        return None

    def discard(self, path: Path) -> None:
        with suppress(InputError):
            delete_file(path)
