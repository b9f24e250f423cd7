"""Keystroke files of format 1 build the cases that they built when they were recorded.

Beside NAME.keys is what it saved: NAME.toml or, if it saved several files, NAME.saved, which has
them one after another. A failure means that a dialog has changed; these files are never edited.
"""

import re
import shutil
import tomllib
from pathlib import Path

import pytest

KEYS = Path(__file__).with_name("format_1") / "keys"
DATA = KEYS / "data"
BY_FINITE_ELEMENTS = ("notch", "lap_joint", "fe-check")
OTHER_FILES = {"process-menu": {"exported.csv", "printed.prn"}}


def frozen_files(name):
    if (single := KEYS / f"{name}.toml").exists():
        return {single.name: tomllib.loads(single.read_text("utf-8"))}
    parts = re.split(r"^==> (.+) <==$", (KEYS / f"{name}.saved").read_text("utf-8"), flags=re.M)
    return dict(zip(parts[1::2], map(tomllib.loads, parts[2::2]), strict=True))


@pytest.mark.parametrize("name", sorted(path.stem for path in KEYS.glob("*.keys")))
def test_a_frozen_keystroke_file_saves_what_it_always_did(name, command, home, tmp_path):
    if name.startswith(BY_FINITE_ELEMENTS):
        pytest.importorskip("skfem")
    shutil.copytree(DATA, home / "cases")

    keys, picture = KEYS / f"{name}.keys", tmp_path / "screen.png"
    code, _, messages = command("open", "--keys", keys, "--screenshot", picture)

    assert code == 0, messages
    written = {path.name: path for path in home.rglob("*") if path.is_file()}
    for file, frozen in frozen_files(name).items():
        assert file in written, f"{file} was not saved; the last screen is {picture}"
        assert tomllib.loads(written[file].read_text("utf-8")) == frozen, file
    assert OTHER_FILES.get(name, set()) <= written.keys()
