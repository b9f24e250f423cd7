import subprocess
import sys
from collections import Counter
from importlib.util import find_spec

import numpy as np
import pytest
import rainflow as peer
from hypothesis import given, settings
from hypothesis import strategies as st

import hipet86
from hipet86.calc import compiled
from hipet86.calc.fatigue import rainflow, rainflow_passes
from hipet86.calc.fatigue.counting import Classes, Record, crossing_amplitudes, interval_of
from hipet86.calc.fatigue.spectrum import Distribution


def by_range(cycles):
    totals = Counter()
    for size, count in zip(cycles.ranges.round(9).tolist(), cycles.counts.tolist(), strict=True):
        totals[size] += count
    return dict(totals)


def listed(cycles):
    return sorted(zip(cycles.ranges, cycles.means, cycles.counts, strict=True))


def by_peer(samples):
    return sorted(found[:3] for found in peer.extract_cycles(samples) if found[0])


# Each input is one on which some public counter was reported wrong or surprising.
@pytest.mark.parametrize(
    ("samples", "answer"),
    [
        ([-2, 1, -3, 5, -1, 3, -4, 4, -2], {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}),  # ASTM's own
        ([1, 4, -2, 6, 0], {3: 0.5, 6: 1, 8: 0.5}),
        ([3, 0, -3, 0, 3, 0, -3, 0, 3], {6: 2}),
        ([], {}),
        ([7], {}),
        ([2, 5], {3: 0.5}),
        (np.array([0, 30000, -30000, 20000, -10000, 30000], np.int16), {30000: 1.5, 60000: 1}),
        ([0, 2, 3, 7], {7: 0.5}),
        ([4, 4, 4, 4], {}),
        ([0, 9, 1, 6, 2, 10, 3], {4: 1, 7: 0.5, 8: 1, 10: 0.5}),
        ([0, 8, 3.9, 4.1, 3.8, 9], {0.2: 1, 4.2: 1, 9: 0.5}),
        ([5, 25, 5, 25], {20: 1.5}),
        ([10, 50, 50, 90, 90, 90, 50, 50, 10, 10, 90, 90, 10], {80: 2}),
        ([0, 10, 8, 9, -1, 1, -10, -8, -9, 0], {1: 2, 2: 1, 10: 1, 20: 0.5}),
    ],
)
def test_reported_cases(samples, answer):
    assert by_range(hipet86.rainflow(samples)) == answer


def test_reported_cases_of_repeating_classing_and_places():
    assert by_range(hipet86.rainflow([0, 9, 1, 6, 2, 10, 3], residue="repeat")) == {
        4: 1,
        8: 1,
        10: 1,
    }
    classed = Record(np.array([0, 8, 3.9, 4.1, 3.8, 9]), 10, classed=True)
    assert by_range(classed.count("rainflow")) == {3.6: 1, 8.1: 0.5}  # 4 and 9 classes of 0.9
    found = hipet86.rainflow([0, 6, 2, 4, -1], locate=True)
    assert sorted(zip(found.ranges, found.starts, found.ends, strict=True)) == [
        (2, 2, 3),
        (6, 0, 1),
        (7, 1, 4),
    ]


def test_reported_cases_of_binning():
    assert (interval_of(np.array([0.1, 0.3, 0.7]), 0.1) + 1).tolist() == [2, 4, 8]
    assert (interval_of(np.array([2.0, 4, 6]), 2) + 1).tolist() == [2, 3, 4]
    case = {"program": "loads", "samples": [0, 1.1, 0], "classes": 15, "distribution": "range"}
    assert hipet86.run(case).tables["distribution"]["h"].tolist() == [0] * 14 + [2]


TIES = st.lists(st.integers(0, 5), min_size=3, max_size=80)
ENVELOPES = st.lists(st.integers(0, 9), min_size=2, max_size=9).map(
    lambda knots: [
        (-1) ** n * (1 + round(np.interp(n / 13, range(len(knots)), knots)))
        for n in range(13 * len(knots))
    ]
)


@pytest.mark.parametrize(
    ("sparse", "block", "starting"),
    [(128, 1 << 17, 1), (3, 7, 1), (0, 1 << 17, 1), (0, 5, 1), (0, 16, 0)],
    ids=["passes", "blocks", "stack", "stack in parts", "compiled"],
)
@settings(max_examples=200, deadline=None)
@given(samples=TIES | ENVELOPES)
def test_every_route_agrees_with_the_rainflow_package(sparse, block, starting, samples):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rainflow_passes, "_SPARSE", sparse)
        patch.setattr(rainflow, "_BLOCK", block)
        patch.setattr(compiled, "STARTING_SECONDS", starting)
        found = hipet86.rainflow(samples, locate=True)
    assert listed(found) == by_peer(samples)
    assert (
        np.abs(np.take(samples, found.starts) - np.take(samples, found.ends)) == found.ranges
    ).all()


def test_a_long_record_of_beats_and_noise_agrees_too():
    random, n = np.random.default_rng(4), np.arange(300_000)
    beats = (-1.0) ** n * (2 + np.sin(n / 900) + np.sin(n / 2345)) * 500
    samples = np.round(beats + random.normal(size=len(n)) * 40 * (n > 200_000))
    assert listed(hipet86.rainflow(samples)) == by_peer(samples.tolist())


# Counts noise and a short swell, then a swell long enough to be worth compiling.
COUNT_SWELLS = """
import hashlib, sys, numpy as np, hipet86
def swell(n): return (-1.0) ** np.arange(n) * (1 + np.abs(np.arange(n) % 1000 - 500.25))
hipet86.rainflow(np.random.default_rng(0).normal(size=2_000_000)), hipet86.rainflow(swell(50_000))
assert not sys.modules.get("numba")
found = hipet86.rainflow(swell(500_000), locate=True)
print(bool(sys.modules.get("numba")), hashlib.sha1(np.array([*vars(found).values()])).hexdigest())
"""


@pytest.mark.skipif(not find_spec("numba"), reason="numba has no wheel here")
def test_only_a_large_job_imports_numba_and_without_it_the_cycles_are_the_same():
    def printed(code):
        return subprocess.check_output([sys.executable, "-c", code], text=True).split()

    used, cycles = printed(COUNT_SWELLS)
    assert used == "True"
    assert printed("import sys; sys.modules['numba'] = None" + COUNT_SWELLS) == ["False", cycles]


@given(TIES)
def test_a_repeated_block_counts_what_one_more_repeat_adds(samples):
    two, three = (Counter(by_range(hipet86.rainflow(samples * n))) for n in (2, 3))
    assert by_range(hipet86.rainflow(samples, residue="repeat")) == dict(three - two)


@given(TIES, st.sampled_from([1.5, 2, 4]))
def test_the_gate_removes_the_small_cycles_and_no_others(samples, gate):
    large = {size: n for size, n in by_range(hipet86.rainflow(samples)).items() if size >= gate}
    assert by_range(hipet86.rainflow(samples, gate=gate)) == large
    assert by_range(hipet86.rainflow(Record(np.array(samples, float), 8, gate).levels)) == large


@pytest.mark.parametrize(
    "samples", [[1, np.nan, 2], [1, np.inf], [[1, 2]], ["1"], None, [1e308, 0]]
)
def test_what_cannot_be_counted_is_refused(samples):
    with pytest.raises(hipet86.InputError, match="samples"):
        hipet86.rainflow(samples)


# GOST 25.101-83's tables: h in half cycles, and F as printed.
@pytest.mark.parametrize(
    ("h", "printed", "mean", "variance"),
    [
        ([9, 12, 9, 7, 4, 3, 1, 2], [181, 436, 628, 777, 862, 925, 947, 989], 2.67021, 3.53562),
        ([9, 8, 6, 5, 3, 2, 2, 1], [236, 458, 625, 764, 847, 903, 958, 986], 2.61111, 3.87302),
        ([19, 23, 15, 1, 1], [314, 703, 958, 974, 991.5], 1.51695, 0.81005),
        ([31, 12, 7, 0, 5, 2, 1, 1], [517, 720, 839, 839, 924, 958, 974, 991], 1.66949, 3.00526),
        (
            [13, 3, 1, 2, 0, 1, 1, 0, 2, 1],
            [521, 646, 687, 771, 771, 812, 854, 854, 937, 979],
            2.45833,
            8.82428,
        ),
    ],
)
def test_the_standards_distributions(h, printed, mean, variance):
    on_lower_bounds = np.repeat(np.arange(len(h), dtype=float), h)
    found = Distribution.of(on_lower_bounds, np.full(sum(h), 0.5), Classes(0, 1, 12))
    assert found.h.tolist() == h
    assert found.empirical == pytest.approx(np.array(printed) / 1000, abs=0.001)
    assert (found.mean, found.variance) == pytest.approx((mean, variance), abs=1e-5)


def test_smoothing_is_near_the_standards_curve_drawn_by_eye():
    found = Distribution(np.arange(10) + 0.5, np.array([13.0, 3, 1, 2, 0, 1, 1, 0, 2, 1]))
    drawn = [0.521, 0.6064, 0.6627, 0.7257, 0.771, 0.8023, 0.834, 0.885, 0.937, 0.979]
    assert found.smoothed == pytest.approx(drawn, abs=0.04)
    assert (np.diff(found.smoothed) > 0).all()


def test_the_standards_crossing_table():
    crossings = np.array([1.0, 2, 4, 5, 5, 6, 5, 4, 2, 1, 0, 0])
    assert crossing_amplitudes(crossings, median_class=5).tolist() == [1, 2, 4, 2, 2, 0]
