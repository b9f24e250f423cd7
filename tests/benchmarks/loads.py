"""Rainflow beside pyLife's four-point counter, and a ten-million-row file from end to end."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder
from scipy import signal

import hipet86
from tests.benchmarks.harness import Figure, best_times, whole_command

SAMPLES = 10_000_000


def signals(count):
    white, steps = np.random.default_rng(0).normal(size=count), np.arange(count)
    zigzag = 1.0 - 2 * (steps % 2)
    return {
        "white noise": (white, 2),
        "band-limited noise": (signal.sosfilt(signal.butter(4, 0.2, output="sos"), white), 2),
        "shrinking, then growing": (zigzag * (1 + np.abs(steps - count / 2 + 0.25)), 2),
        "beats of 150 extrema": (zigzag * (1 + np.abs(steps % 150 - 75.25)), 2),
        "beats of 60 extrema": (zigzag * (1 + np.abs(steps % 60 - 30.25)), 2),
        "constant amplitude": (np.append([0, 9], zigzag), 2),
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
        yield Figure(f"speed / pyLife's, {name}", theirs / ours, least=least)
        growth.append(ours / tenth)
    yield Figure("ten times the samples, worst of these", max(growth), "x")
    with tempfile.TemporaryDirectory() as folder:
        path, random = Path(folder) / "long.csv", np.random.default_rng(1)
        with path.open("w") as stream:
            stream.write("time,stress\n")
            for start in range(0, SAMPLES, 100_000):
                rows = enumerate((random.normal(size=100_000) * 50).tolist(), start)
                stream.writelines(f"{n / 1000:.3f},{value:.4f}\n" for n, value in rows)
        seconds, memory = whole_command("count", path)
        yield Figure("reading and counting 1e7 rows", seconds, "s", most=4)
        yield Figure("  its peak memory", memory, "GB", most=0.5)
