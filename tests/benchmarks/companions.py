"""Each companion program on its heaviest example."""

from functools import partial

import hipet86
from tests.benchmarks.harness import Figure, best_times


def measure():
    for name in ("ceramic-shaft", "weld-n", "notched-alloy", "lap-joint-tests"):
        (seconds,) = best_times(partial(hipet86.run, name), rounds=5)
        yield Figure(name, seconds, "s", most=0.2)
