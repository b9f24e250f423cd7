from functools import partial

import numpy as np
import pycba

import hipet86
from tests.benchmarks.harness import Figure, best_times

SECTION = {"shape": "rectangle", "b": 48, "h": 100}  # I = 4e6


def continuous_beam(spans):
    return {
        "program": "beam",
        "material": {"E": 200000},
        "span": [{"length": 1000, "section": SECTION} for _ in range(spans)],
        "support": [{"x": 1000 * n, "type": "pinned"} for n in range(spans + 1)],
        "load": [{"type": "distributed", "q": 10}],
        "output": {"points_per_span": 100},
    }


def peer():
    loads = [[n + 1, 1, 10.0] for n in range(100)]
    analysis = pycba.BeamAnalysis([1000.0] * 100, 8e11, [-1, 0] * 101, loads)
    analysis.analyze(100)
    return analysis.beam_results.R


def measure():
    small, middle, large = (partial(hipet86.run, continuous_beam(n)) for n in (100, 1000, 10_000))
    gap = np.abs(small().tables["reactions"]["force"] / peer() - 1).max()
    ours, theirs = best_times(small, peer, rounds=40)
    yield Figure("100 spans x 100 points", ours * 1e3, "ms")
    yield Figure("  as fast as PyCBA", theirs / ours, "x", least=6)
    yield Figure("  reactions differ from PyCBA's by", gap, most=1e-9)
    thousand, ten_thousand = best_times(middle, large, rounds=5)
    yield Figure("10,000 spans", ten_thousand, "s")
    yield Figure("  against 1,000 spans", ten_thousand / thousand, "x", most=12)
