"""The whole set of the paper's figures, from the command line."""

import tempfile

from tests.benchmarks.harness import Figure, whole_command


def measure():
    with tempfile.TemporaryDirectory() as folder:
        seconds, _ = whole_command("figures", "--lang", "ja", "-o", folder)
    yield Figure("all 17, as PNG, HP-GL and SVG", seconds, "s", most=10)
