"""Rainflow beside pyLife's four-point counter, and a ten-million-row file from end to end."""

import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder
from scipy import signal

import hipet86
from tests.benchmarks.harness import Figure, best_times

SAMPLES = 10_000_000
# Linux: the high-water mark of a child's own memory, which rusage would mix with its parent's.
COUNT = """
import sys; from hipet86.cli.main import main
assert main(["count", sys.argv[1]]) == 0
status = open("/proc/self/status").read() if sys.platform == "linux" else "VmHWM: nan"
print(status.split("VmHWM:")[1].split()[0])
"""


def signals(count):
    white, steps = np.random.default_rng(0).normal(size=count), np.arange(count)
    zigzag = 1.0 - 2 * (steps % 2)
    return {
        "white noise": (white, 2),
        "band-limited noise": (signal.sosfilt(signal.butter(4, 0.2, output="sos"), white), 2),
        "shrinking, then growing": (zigzag * (1 + np.abs(steps - count / 2 + 0.25)), 0.5),
        "beats of 150 extrema": (zigzag * (1 + np.abs(steps % 150 - 75.25)), 0),
        "constant amplitude": (np.append([0, 9], zigzag), 0),
    }


def by_pylife(samples):
    return FourPointDetector(recorder=LoopValueRecorder()).process(samples)


def measure():
    growth, tenths = [], signals(SAMPLES // 10)
    for name, (samples, least) in signals(SAMPLES).items():
        jobs = (
            (by_pylife, samples),
            (hipet86.rainflow, samples),
            (hipet86.rainflow, tenths[name][0]),
        )
        theirs, ours, tenth = best_times(*(partial(*job) for job in jobs), rounds=4)
        yield Figure(f"speed / pyLife's, {name}", theirs / ours, least=least or -np.inf)
        growth.append(ours / tenth)
    yield Figure("ten times the samples, worst of these", max(growth), "x")
    with tempfile.TemporaryDirectory() as folder:
        path, random = Path(folder) / "long.csv", np.random.default_rng(1)
        with path.open("w") as stream:
            stream.write("time,stress\n")
            for start in range(0, SAMPLES, 100_000):
                rows = enumerate((random.normal(size=100_000) * 50).tolist(), start)
                stream.writelines(f"{n / 1000:.3f},{value:.4f}\n" for n, value in rows)
        began = time.perf_counter()
        done = subprocess.run([sys.executable, "-c", COUNT, path], capture_output=True, check=True)
        yield Figure("reading and counting 1e7 rows", time.perf_counter() - began, "s", most=10)
        yield Figure("  its peak memory", float(done.stdout.split()[-1]) / 1e6, "GB", most=1)
