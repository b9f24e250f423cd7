from functools import partial
from math import pi, sqrt

import numpy as np
from damocles import fracture

import hipet86
from hipet86.calc.crack import graded, laws
from hipet86.calc.crack.life import crack_of, life_of
from hipet86.calc.crack.spectrum import Loading, Spectrum
from tests.benchmarks.harness import Figure, best_times
from tests.support import crack_shape

PARIS = {"type": "paris", "C": 1e-11, "m": 3}
KIMOTO = {"type": "kimoto", "E": 206000, "dK_th": 2.5}
WIDE = {"geometry": "infinite_plate", "a": 1}
CENTRE = {"geometry": "centre_crack", "a": 2, "W": 100}
SURFACE = {"geometry": "surface_crack", "a": 2, "c": 6, "t": 20, "W": 400}
DIAGRAM = {"allowable": {"cycles": [1e5, 1e6, 1e7]}, "a_final": 15, "K_c": 60}


def job(crack, law, *blocks, **more):
    block = [dict(zip(("max", "min", "cycles"), row, strict=False)) for row in blocks]
    case = {"program": "life", "crack": crack, "law": law, "block": block, **more}
    return partial(hipet86.run, case)


def against_damocles():
    ours = job(WIDE, PARIS, (100, 0), K_c=50)
    law = fracture.ParisLaw(1e-11, 3)
    theirs = partial(fracture.grow, 1e-3, 100, fracture.ThroughCrack(), law, 50)
    exact = 2 * (1e-3**-0.5 - (0.25 / pi) ** -0.5) / (1e-11 * (100 * sqrt(pi)) ** 3)
    loading = Loading(np.array([100.0]), np.zeros(1), np.ones(1))

    def calculation():
        spectrum = Spectrum(loading, laws.Paris(1e-11, 3), toughness=50)
        return life_of(crack_of(crack_shape("infinite_plate"), 1), spectrum, np.ones(1))

    own_time, bare_time, their_time = best_times(ours, calculation, theirs, rounds=300)
    yield Figure("One constant-amplitude life", own_time * 1e3, "ms")
    yield Figure("  times as fast as damocles", their_time / own_time, "x", least=2)
    yield Figure("  without the case's checks, table and warnings", their_time / bare_time, "x")
    yield Figure("  error", abs(ours().values["cycles"] / exact - 1), most=1e-8)
    yield Figure("  damocles's error", abs(theirs().cycles_to_failure[0] / exact - 1))


def long_jobs():
    short = job(WIDE, PARIS, (7, 0, 5), (4, 0, 3), (9, 0, 2), a_final=20)
    jobs = {
        f"{short().values['cycles']:.2g} cycles in blocks of 2 to 5": short,
        "Allowable diagram, 3 x 30": job(CENTRE, KIMOTO, (100, 0), **DIAGRAM),
    }
    for name, seconds in zip(jobs, best_times(*jobs.values(), rounds=5), strict=True):
        yield Figure(name, seconds, "s", most=0.5)
    blocks = (80, 0, 5e5), (55, 15, 4e5), (90, 10, 3e5)
    others = {
        "  under three blocks": (job(CENTRE, KIMOTO, *blocks, **DIAGRAM), 1.5),
        "  for a surface crack": (job(SURFACE, KIMOTO, (100, 0), **DIAGRAM), 0.5),
        "  for a surface crack under three blocks": (job(SURFACE, KIMOTO, *blocks, **DIAGRAM), 1.5),
    }
    for name, (run, most) in others.items():
        yield Figure(name, best_times(run, rounds=3)[0], "s", most=most)


def long_sequence():
    """Each cycle has its own range and ratio."""
    random = np.random.default_rng(0)
    ranges, means = random.rayleigh(30, 1_000_000), random.normal(40, 15, 1_000_000)
    loading = Loading(means + ranges / 2, means - ranges / 2, np.ones(len(ranges)))
    crack = crack_of(crack_shape("centre_crack", W=100), 2, 20)

    def life(coefficient):
        return life_of(
            crack, Spectrum(loading, laws.Kimoto(206000, 2.5, coefficient)), np.array([2.0])
        )

    jobs = [partial(life, coefficient) for coefficient in (0.2, 2e-5)]
    few, many = best_times(*jobs, rounds=1)
    passes = [f"{run().cycles / loading.period:.0f}" for run in jobs]
    yield Figure(f"1e6 distinct cycles, {passes[0]} passes", few, "s")
    yield Figure(f"  {passes[1]} passes, against that", many / few, "x", most=1.5)


def grading():
    """The same 12-point rule on both; the even intervals are the fewest that reach 1e-8."""
    shape = crack_shape("infinite_plate")
    for excess, least in ((0.1, 1.5), (0.03, 3), (0.01, 10)):
        threshold = 100 * shape.intensity(1.0) / (1 + excess)
        law = laws.Kimoto(206000, threshold)

        def rate(a, law=law):
            return 1000 * law.rate(100 * shape.intensity(a), 0.0)

        u = 100 * shape.intensity(np.array([1.0, 20.0])) - threshold
        exact = np.diff(np.log(u) - threshold / u)[0] * 2 * 206000**2 / (10 * pi * 100**2)
        curve, count = graded.integrate(rate, 1.0, 20.0), 1
        while abs(graded.on_even_intervals(rate, 1.0, 20.0, count) / exact - 1) > 1e-8:
            count += 1
        saving = count * graded.POINTS / curve.evaluations
        name = f"ΔK {excess:.0%} over the threshold: even / graded ({curve.evaluations})"
        yield Figure(name, saving, "x", least=least)
        yield Figure("  error on graded intervals", abs(curve.cycles[-1] / exact - 1), most=1e-8)


def measure():
    for part in (against_damocles, long_jobs, long_sequence, grading):
        yield from part()
