"""Ten times the size should cost no more than about twelve times the time and memory."""

import gc
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np

import hipet86
from hipet86.measured.table import Source, read_columns
from hipet86.output.plotter.foreign import foreign_sheets
from hipet86.output.plotter.target import standard_target
from tests.benchmarks.beam import continuous_beam
from tests.benchmarks.harness import Figure, best_times


def example(name, **keys):
    return partial(hipet86.run, hipet86.load(name).to_draft() | keys)


def jobs(times, folder):
    random = np.random.default_rng(0)
    table, plot, case = (folder / f"{name}{times}" for name in ("table", "plot", "case"))
    np.savetxt(table, random.normal(size=50_000 * times) * 30, "%.3f")
    moves = random.integers(0, 7000, (2000 * times, 4))
    plot.write_text("SP1;" + "".join("PU{},{};PD{},{};".format(*move) for move in moves))
    case.write_text(f'program = "loads"\nsamples = {random.normal(size=5000 * times).tolist()}')
    span = {"length": 100, "radius": 500, "thickness": 10, "pressure": 1}
    blocks = [{"max": top, "min": 0, "cycles": 100} for top in random.uniform(40, 90, 100 * times)]
    stresses = random.uniform(10, 50, 1000 * times)
    tests = np.column_stack([stresses, 1e9 / stresses**3 * random.uniform(1, 2, len(stresses))])
    return {
        "100 beam spans": partial(hipet86.run, continuous_beam(100 * times)),
        "100 shell spans": example("clamped-cylinder", span=[span] * 100 * times),
        "200 shell elements": example("original-method", elements=200 * times),
        "100 blocks": example("three-blocks", block=blocks),
        "1,000 S-N points": example("lap-joint-tests", points=tests.tolist()),
        "a case of 5,000 samples": partial(hipet86.run, case),
        "a table of 50,000 rows": partial(read_columns, Source(table), [1]),
        "life under that history": example("bracket-life", history={"file": str(table)}),
        "2,000 HP-GL strokes": partial(
            foreign_sheets, plot, standard_target(), fit=False, clip=True
        ),
    }


def peak_memory(job):
    gc.collect()  # empties the free lists, whose reuse would go uncounted
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def measure():
    with tempfile.TemporaryDirectory() as name:
        usual, tenfold = jobs(1, Path(name)), jobs(10, Path(name))
        for what, job in usual.items():
            small, large = best_times(job, tenfold[what], rounds=5)
            yield Figure(f"ten times {what}: time", large / small, "x", most=12)
            yield Figure("  memory", peak_memory(tenfold[what]) / peak_memory(job), "x", most=12)
