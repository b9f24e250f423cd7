"""A measured figure with its target, and fair timing."""

import math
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
