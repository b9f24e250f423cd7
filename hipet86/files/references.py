"""Paths of measured files: relative in a case file, and whole once the case is loaded."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from hipet86.core.host import current_host

_STANDARD_INPUT = "-"


def _with_files(data: Any, change: Callable[[str], str], depth: int = 8) -> Any:
    """Only tables refer to files, so lists, which may be long, are passed over."""
    if not (depth and isinstance(data, dict)):
        return data
    changed = {key: _with_files(value, change, depth - 1) for key, value in data.items()}
    for key, name in data.items():
        if key.lower() == "file" and isinstance(name, str) and name not in ("", _STANDARD_INPUT):
            changed[key] = change(name)
    return changed


def whole_path(name: str, folder: Path) -> str:
    """A path written on Windows is followed anywhere."""
    host = current_host()
    given, forward = (
        host.absolute(host.locate(n, folder)) for n in (name, name.replace("\\", "/"))
    )
    return str(given if host.exists(given) else forward)


def _from_folder(name: str, folder: Path) -> str:
    """Relative if the two are near each other, so that they can be moved together."""
    path, start = whole_path(name, Path()), current_host().absolute(folder)
    try:
        near = len(Path(os.path.commonpath([path, start])).parts) > 1
    except ValueError:  # on different drives
        near = False
    return Path(os.path.relpath(path, start) if near else path).as_posix()


def as_loaded(data: dict[str, Any], folder: Path) -> Any:
    return _with_files(data, lambda name: whole_path(name, folder))


def as_saved(data: dict[str, Any], folder: Path) -> Any:
    return _with_files(data, lambda name: _from_folder(name, folder))
