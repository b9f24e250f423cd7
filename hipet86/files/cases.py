"""Case files, and the bundled examples."""

import os
import re
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

import tomli_w

from hipet86.core.disk import read_text, write_whole
from hipet86.core.errors import InputError, suggestion
from hipet86.core.text import Text
from hipet86.files.references import as_loaded, as_saved
from hipet86.files.typed_toml import parse_toml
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
    folder = Path(str(files("hipet86_datafiles").joinpath("examples")))
    listed = [folder / f"{name}.toml" for name in (folder / "index.txt").read_text("ascii").split()]
    found = {}
    for path in dict.fromkeys([*listed, *sorted(folder.glob("*.toml"))]):
        ja, en = (line.removeprefix("# ") for line in path.read_text("utf-8").splitlines()[:2])
        found[path.stem] = Example(path.stem, path, Text(ja, en))
    return found


def find_case(name: str | os.PathLike[str]) -> Path:
    """A path, or else the name of a bundled example."""
    path = Path(name)
    if os.path.isfile(path) or len(path.parts) != 1 or path.suffix:  # noqa: PTH113 (never raises)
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
        text = read_text(path, MAX_CASE_BYTES) if os.path.isfile(path) else ""  # noqa: PTH113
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
