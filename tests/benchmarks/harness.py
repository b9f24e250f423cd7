"""A measured figure with its target, and fair timing."""

import math
import subprocess
import sys
import time
from dataclasses import dataclass


@dataclass
class Figure:
    what: str
    value: float
    unit: str = ""
    least: float = -math.inf
    most: float = math.inf

    @property
    def met(self):
        return self.least <= self.value <= self.most

    def __str__(self):
        limits = ((">=", self.least), ("<=", self.most))
        target = " ".join(f"{sign} {limit:g}" for sign, limit in limits if math.isfinite(limit))
        verdict = f"{target:12} {'ok' if self.met else 'MISSED'}" if target else ""
        return f"{self.what:58} {self.value:10.3g} {self.unit:4} {verdict}".rstrip()


def best_times(*jobs, rounds=15):
    """Seconds for each job at its best. They take turns, so that a busy machine slows all alike."""
    best = [math.inf] * len(jobs)
    for _ in range(rounds):
        for index, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


# Linux: the high-water mark of a child's own memory, which rusage would mix with its parent's.
_COMMAND = """
import sys; from hipet86.cli.main import main
assert main(sys.argv[1:]) == 0
status = open("/proc/self/status").read() if sys.platform == "linux" else "VmHWM: 0"
print(status.split("VmHWM:")[1].split()[0])
"""


def whole_command(*arguments):
    """Seconds, and peak memory in GB (0 where that is not known), of `hipet86 ...`."""
    began = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", _COMMAND, *arguments], capture_output=True, check=True
    )
    return time.perf_counter() - began, float(done.stdout.split()[-1]) / 1e6
