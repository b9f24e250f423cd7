"""Case files, and the bundled examples."""

import os
import re
from pathlib import Path
from typing import NamedTuple

import tomli_w

from hipet86.core.disk import list_folder, read_bytes, read_text, write_whole
from hipet86.core.errors import InputError, suggestion
from hipet86.core.host import current_host
from hipet86.core.text import Text
from hipet86.core.typed_toml import parse_toml
from hipet86.files.references import as_loaded, as_saved
from hipet86.forms.case import FORMAT, Case, Draft
from hipet86.programs.menu import parse_case

MAX_CASE_BYTES = 50_000_000


class Example(NamedTuple):
    name: str
    path: Path
    about: Text


def examples() -> dict[str, Example]:
    """Each file opens with two comment lines that describe it: Japanese, then English.

    Keystroke files pick an example by its number, so a new one goes at the end of `index.txt`.
    """
    folder = current_host().bundled_folder / "examples"
    index = read_text(folder / "index.txt", MAX_CASE_BYTES)
    listed = [folder / f"{name}.toml" for name in index.split()]
    present = sorted(path for path in list_folder(folder) if path.suffix == ".toml")
    found = {}
    for path in dict.fromkeys([*listed, *present]):
        lines = read_bytes(path, MAX_CASE_BYTES).decode().splitlines()
        ja, en = (line.removeprefix("# ") for line in lines[:2])
        found[path.stem] = Example(path.stem, path, Text(ja, en))
    return found


def find_case(name: str | os.PathLike[str]) -> Path:
    """A path, or else the name of a bundled example."""
    path = Path(name)
    if current_host().is_file(path) or len(path.parts) != 1 or path.suffix:
        return path
    bundled = examples()
    if path.name in bundled:
        return bundled[path.name].path
    problem = Text("ファイルも例題もありません。", "no such file or example; ")
    raise InputError(problem + suggestion(path.name, bundled), source=path.name)


def read_toml(path: Path) -> Draft:
    with InputError.within(str(path)):
        return parse_toml(read_text(path, MAX_CASE_BYTES))


def read_case(path: Path, *, unfinished: bool = False) -> Case:
    with InputError.within(str(path)):
        return parse_case(as_loaded(read_toml(path), path.parent), unfinished=unfinished)


def spare_newer(path: Path) -> None:
    """Refuse to write over what a later release has stored."""
    try:
        text = read_text(path, MAX_CASE_BYTES) if current_host().is_file(path) else ""
    except InputError:
        return
    found = re.search(r"(?mi)^[ \t]*format[ \t]*=[ \t]*(\d{1,9})\b", text)
    if found and int(found[1]) > FORMAT:
        problem = Text(
            "新しい版の HIPET-86 のファイルなので、上書きしません",
            "it is from a newer HIPET-86, and is not overwritten",
        )
        raise InputError(problem, source=str(path))


def save_case(case: Case, path: Path) -> None:
    spare_newer(path)
    write_whole(path, tomli_w.dumps(as_saved(case.to_draft(), path.parent)).encode())
