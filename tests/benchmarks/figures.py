"""The whole set of the paper's figures, from the command line."""

import subprocess
import sys
import tempfile

from tests.benchmarks.harness import Figure, best_times


def measure():
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "hipet86", "figures", "--lang", "ja", "-o", folder]
        (seconds,) = best_times(
            lambda: subprocess.run(command, check=True, capture_output=True), rounds=2
        )
    yield Figure("all 17, as PNG, HP-GL and SVG", seconds, "s", most=10)
