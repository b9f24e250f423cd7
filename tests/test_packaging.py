import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_every_folder_of_code_or_data_is_in_the_wheel():
    setup = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]
    found = {
        ".".join([package, *path.parent.relative_to(ROOT / folder).parts])
        for package, folder in setup["package-dir"].items()
        for path in (ROOT / folder).rglob("*.*")
        if "__pycache__" not in path.parts
    }
    assert found == set(setup["packages"])


def test_the_version_is_told_without_loading_anything_heavy():
    line = [sys.executable, "-X", "importtime", "-m", "hipet86", "--version"]
    done = subprocess.run(line, capture_output=True, text=True, check=True)
    loaded = {entry.split("|")[-1].strip().split(".")[0] for entry in done.stderr.splitlines()}
    assert "argparse" in loaded and not loaded & {"scipy", "matplotlib", "pygame", "numpy"}
    assert done.stdout.startswith("hipet86 ")
