import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_every_kind_of_data_file_is_in_the_wheel():
    setup = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]
    patterns = ["*.py", *setup["package-data"]["*"]]
    left_out = [
        path
        for folder in setup["package-dir"].values()
        for path in (ROOT / folder).rglob("*.*")
        if "__pycache__" not in path.parts and not any(map(path.match, patterns))
    ]
    assert left_out == []


def test_the_version_is_told_without_loading_anything_heavy():
    line = [sys.executable, "-X", "importtime", "-m", "hipet86", "--version"]
    done = subprocess.run(line, capture_output=True, text=True, check=True)
    loaded = {entry.split("|")[-1].strip().split(".")[0] for entry in done.stderr.splitlines()}
    assert "argparse" in loaded and not loaded & {"scipy", "matplotlib", "pygame", "numpy"}
    assert done.stdout.startswith("hipet86 ")
