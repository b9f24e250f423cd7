import numpy as np

from tests.benchmarks.harness import Figure, best_times
from tests.benchmarks.life import CENTRE, SURFACE, job

EDGE = {"geometry": "edge_crack", "a": 2, "W": 50}
WALKER = {"type": "walker", "C": 1e-10, "m": 3, "n": 0.5}
DEPTHS = np.linspace(0, 20, 81)
PROFILE = {"profile": np.column_stack([DEPTHS, 1 + 2 * np.exp(-DEPTHS / 2)]).tolist()}
RESIDUAL = {"residual": [[0, 240], [6, 0], [10, -48], [20, -48]]}


def measure():
    for name, crack in (("an edge", EDGE), ("a centre", CENTRE), ("a surface", SURFACE)):
        one = job(crack, WALKER, (100, 0), a_final=12, **PROFILE)
        two = job(crack, WALKER, (100, 0), a_final=12, **PROFILE, **RESIDUAL)
        alone, both = best_times(one, two, rounds=10)
        yield Figure(f"Life of {name} crack in a profile of 81 points", alone * 1e3, "ms", most=50)
        yield Figure("  with a residual stress too", both * 1e3, "ms")
