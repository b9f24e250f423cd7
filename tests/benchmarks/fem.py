"""The finite-element programs, each from the command line."""

import tempfile
from pathlib import Path

from tests.benchmarks.harness import Figure, whole_command

CHECK = """
program = "kt"
shape = "plate_shoulder"
load = "bending"
D = 100
h = 25
r = 1.25
fe_check = true
"""


def measure():
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "check.toml").write_text(CHECK)
        yield Figure("a Kt check, on a sharp shoulder", whole_command("run", path)[0], "s", most=3)
    yield Figure("the gusset", whole_command("run", "gusset")[0], "s", most=10)
    seconds, memory = whole_command("run", "lap-joint")
    yield Figure("the lap joint: nine loads, and seven other assumptions", seconds, "s", most=120)
    yield Figure("  its peak memory", memory, "GB", most=2)
