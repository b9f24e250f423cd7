"""Case files, and the bundled examples."""

import os
import re
import tomllib
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

import tomli_w

from hipet86.core.disk import read_text, write_whole
from hipet86.core.errors import InputError, suggestion
from hipet86.core.text import Text, shorten
from hipet86.files.references import as_loaded, as_saved
from hipet86.programs.case import Case, Draft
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
    text = read_text(path, MAX_CASE_BYTES)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        found = re.fullmatch(r"(.*) \(at line (\d+), column \d+\)", str(error))
        lines = text.split("\n")
        reason, line = (found[1], int(found[2])) if found else (str(error), len(lines))
        problem = Text(
            "{line} 行目が TOML として読めません({reason}): {text}",
            "line {line} is not valid TOML ({reason}): {text}",
        ).format(line=line, reason=reason, text=shorten(lines[line - 1].strip(), 60))
        raise InputError(problem, source=str(path)) from None


def read_case(path: Path, *, unfinished: bool = False) -> Case:
    data = as_loaded(read_toml(path), path.parent)
    with InputError.within(str(path)):
        return parse_case(data, unfinished=unfinished)


def save_case(case: Case, path: Path) -> None:
    write_whole(path, tomli_w.dumps(as_saved(case.to_draft(), path.parent)).encode())
