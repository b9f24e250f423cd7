"""Paths of measured files: relative in a case file, and whole once the case is loaded."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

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
    spellings = [os.path.expanduser(n) for n in (name, name.replace("\\", "/"))]  # noqa: PTH111
    paths = [os.path.normpath(folder.absolute() / spelling) for spelling in spellings]
    return paths[0] if os.path.lexists(paths[0]) else paths[1]


def _from_folder(name: str, folder: Path) -> str:
    """Relative if the two are near each other, so that they can be moved together."""
    path, start = whole_path(name, Path()), os.path.normpath(folder.absolute())
    try:
        near = len(Path(os.path.commonpath([path, start])).parts) > 1
    except ValueError:  # on different drives
        near = False
    return Path(os.path.relpath(path, start) if near else path).as_posix()


def as_loaded(data: dict[str, Any], folder: Path) -> Any:
    return _with_files(data, lambda name: whole_path(name, folder))


def as_saved(data: dict[str, Any], folder: Path) -> Any:
    return _with_files(data, lambda name: _from_folder(name, folder))
