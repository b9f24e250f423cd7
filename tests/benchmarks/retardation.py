from functools import partial
from math import pi, sqrt

import hipet86
from tests.benchmarks.harness import Figure, best_times

C = 5.2e-13  # for a life of ten million cycles
CASE = {
    "program": "life",
    "crack": {"geometry": "infinite_plate", "a": 5},
    "law": {"type": "walker", "C": C, "m": 3, "n": 0.5},
    "block": [{"max": 180, "min": 10, "cycles": 1}, {"max": 100, "min": 10, "cycles": 999}],
    "a_final": 10,
    "yield_stress": 400,
    "retardation": {"model": "willenborg", "shutoff": 3, "K_th": 2},
}


def plain_loop():
    """This one case, with its geometry and law written in."""
    a, reach, cycles = 0.005, 0.0, 0
    while True:
        for highest, lowest in [(180.0, 10.0)] + [(100.0, 10.0)] * 999:
            k = sqrt(pi * a)
            k_max, k_min = highest * k, lowest * k
            zone = (k_max / 400) ** 2 / (2 * pi)
            if a + zone >= reach:
                reach = a + zone
            else:
                relief = (1 - 2 / k_max) / (3 - 1) * (400 * sqrt(2 * pi * (reach - a)) - k_max)
                k_max, k_min = k_max - relief, max(k_min - relief, min(k_min, 0.0))
            if k_max > 2:
                a += C * (k_max * (1 - k_min / k_max) ** 0.5) ** 3
            cycles += 1
            if a >= 0.01:
                return cycles


def measure():
    ours = partial(hipet86.run, CASE)
    cycles = ours().values["cycles"]
    own_time, plain_time = best_times(ours, plain_loop, rounds=2)
    yield Figure(f"{cycles:.3g} retarded cycles, compiled", own_time, "s", most=3)
    yield Figure("  times as fast as a plain Python loop", plain_time / own_time, "x", least=5)
    yield Figure("  difference in life", abs(cycles / plain_loop() - 1), most=1e-4)
