"""`make wheel`: install into clean environments outside the checkout, and use each.

This Python gets a built wheel. Any that are named (PYTHONS="python3.11 python3.13") get both
that and a git URL.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NOTICES = ("LICENSE", "NOTICE-kst32b.txt", "NOTICE-shinonome.txt", "GPL-2.txt")
OPEN_A_WINDOW = """
import pygame
from hipet86.cli.main import main
pygame.event.get = lambda: [pygame.event.Event(pygame.QUIT)]
raise SystemExit(main(["open", "reducer"]))
"""


def call(*words, **options):
    done = subprocess.run(list(map(str, words)), capture_output=True, encoding="utf-8", **options)
    if done.returncode:
        sys.exit(f"failed: {' '.join(map(str, words))}\n{done.stdout}{done.stderr}")
    return done.stdout


def built_wheel(folder):
    """From a copy, so that no old build folder can supply a file that the wheel would lack."""
    skipped = shutil.ignore_patterns(".*", "build", "out", "*.egg-info", "__pycache__")
    shutil.copytree(ROOT, folder / "source", ignore=skipped)
    call(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", folder, folder / "source")
    (wheel,) = folder.glob("*.whl")
    held = {Path(name).name for name in zipfile.ZipFile(wheel).namelist()}
    assert held >= {
        *NOTICES,
        *(path.name for path in (ROOT / "datafiles").rglob("*.*") if path.suffix != ".pyc"),
    }
    return wheel


def try_out(python, source, folder):
    call(python, "-m", "venv", folder)
    programs = folder / ("Scripts" if os.name == "nt" else "bin")
    call(programs / "python", "-m", "pip", "install", source)
    own = {"HIPET86_HOME": str(folder / "home"), "SDL_VIDEODRIVER": "dummy", "PYTHONPATH": ""}
    options = {"cwd": folder, "env": os.environ | own | {"PYTHONUTF8": "1"}, "timeout": 300}
    call(programs / "python", "-c", OPEN_A_WINDOW, **options)
    for line in ("figures -o figures", "run bracket-life --lang ja -o a.pdf -o a.prn -o a.svg"):
        call(programs / "hipet86", *line.split(), **options)
    assert len(list((folder / "figures").glob("fig??.*"))) == 3 * 17
    found = json.loads(call(programs / "hipet86", "run", "lap-joint-tests", "--json", **options))
    assert round(found["values"]["exponent"], 3) == 0.271
    without = subprocess.run(
        [programs / "hipet86", "run", "gusset"], capture_output=True, **options
    )
    assert without.returncode == 2 and b"scikit-fem" in without.stderr


def main(pythons):
    with tempfile.TemporaryDirectory() as name:
        wheel = built_wheel(Path(name))
        sources = [wheel, f"git+{ROOT.as_uri()}"][: 2 if pythons else 1]
        trials = [(python, source) for python in pythons or [sys.executable] for source in sources]
        for number, (python, source) in enumerate(trials):
            try_out(python, source, Path(name) / str(number))
            print(
                call(python, "--version").strip(),
                "from",
                Path(source).name if source is wheel else "git",
                "works",
            )


if __name__ == "__main__":
    main(sys.argv[1:])
