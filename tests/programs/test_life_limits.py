"""What ends a life early: peaks as they come, the far side of a crack, and a yielding ligament."""

from math import pi, sqrt

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import linprog

import hipet86
from tests.programs.test_life import blocks, case, k, paris_life
from tests.support import refusal

FAST = {"type": "paris", "C": 1e-9, "m": 3}
WALKER = {"type": "walker", "C": 1e-11, "m": 3, "n": 0.5}
RING = {"geometry": "bar_ring_crack_bending", "a": 1, "R": 20}
PANEL = {"geometry": "centre_crack", "a": 5, "W": 50}
SURFACE = {"geometry": "surface_crack", "a": 5, "c": 15, "t": 20, "W": 200}
RIPPLE = [100, 200] * 200


def run(**keys):
    return hipet86.run(case(**keys))


def sif(crack, stress=100, **keys):
    return hipet86.run({"program": "sif", "crack": crack, "stress": stress, **keys})


def said(report, words):
    return any(words in warning for warning in report.warnings)


@pytest.fixture
def record(tmp_path):
    def history(samples, **keys):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.csv"
        path.write_text("\n".join(map(str, samples)))
        return {"history": {"file": str(path), **keys}, "block": None, "a_final": None}

    return history


def plate(a):
    return {"geometry": "infinite_plate", "a": a}


@pytest.mark.parametrize("gate", [0, 50])
@pytest.mark.parametrize(
    ("samples", "a", "repeat", "stop", "cycles"),
    [
        ([0, 250, *RIPPLE[:-1], 0], 13, True, "fracture", 0),
        ([0, *RIPPLE[1:201], 250, *RIPPLE, 0], 12.3, True, "fracture", 100),
        ([0, 250, *RIPPLE[:-1], 0], 11.5, False, "end_of_loading", None),
        ([0, 250, *RIPPLE[:-1], 0], 11.5, True, "fracture", 200),
        ([250, *RIPPLE, 0, 250], 13, True, "fracture", 0),
        ([250, *RIPPLE, 0, 260], 13, True, "fracture", 0),
        ([249, 245, 250, *RIPPLE, 0, 260], 13, True, "fracture", 0),
        ([240, *RIPPLE, 0, 260], 13, True, "fracture", 200),
    ],
)
def test_a_peak_is_tested_when_it_comes(record, samples, a, repeat, stop, cycles, gate):
    loading = record(samples, gate=gate)
    report = run(crack=plate(a), law=FAST, K_c=k(250, 12.7), repeat=repeat, **loading)
    assert (report.values["stop"], report.values["cycles"]) == (stop, cycles)


def test_a_law_that_knows_the_toughness_spares_a_peak_that_is_past(record):
    law = {"type": "forman", "C": 5e-9, "m": 3, "K_c": k(250, 12.7)}
    loading = record([0, 250, *RIPPLE * 2, 0])
    found = run(crack=plate(11), law=law, repeat=False, **loading).values
    assert found["stop"] == "end_of_loading"
    assert found["a_final"] > 12.7


@pytest.mark.parametrize("limit", ["fracture", "yield"])
@pytest.mark.parametrize("seed", range(4))
def test_a_random_record_ends_at_the_peak_that_a_walk_through_it_finds(record, seed, limit):
    """All valleys are equal, so each peak is a cycle, and no counting is needed."""
    peaks = np.random.default_rng(seed).uniform(60, 200, 150).round(1)
    a, cycles = 5.0, 0

    def intensity(a):
        alpha = a / 25
        return k(1, a) * (1 - 0.025 * alpha**2 + 0.06 * alpha**4) / sqrt(np.cos(pi * alpha / 2))

    while True:
        peak = peaks[cycles % len(peaks)]
        a += 1e-7 * (peak * intensity(a + 5e-8 * (peak * intensity(a)) ** 3)) ** 3
        if peak * intensity(a) >= 45 if limit == "fracture" else peak / (1 - a / 25) >= 340:
            break
        cycles += 1
    ends = {"K_c": 45} if limit == "fracture" else {"yield_stress": 340}
    loading = record(np.column_stack([0 * peaks, peaks]).ravel())
    found = run(crack=PANEL, law={**FAST, "C": 1e-10}, **ends, **loading).values
    assert found["stop"] == limit
    assert cycles <= found["cycles"] <= cycles + 1
    assert found["ligament_stress"] == pytest.approx(peak / (1 - a / 25), rel=0.01)


def test_an_ellipse_meets_the_peak_at_the_size_that_it_then_has(record):
    toughness = 1.02 * sif(SURFACE, 250).values["K"]
    keys = {"crack": SURFACE, "law": FAST, "K_c": toughness, "repeat": False}
    early = run(**keys, **record([0, 250, *RIPPLE * 2, 0])).values
    late = run(**keys, **record([0, *RIPPLE * 2, 100, 250, 0])).values
    assert (early["stop"], late["stop"]) == ("end_of_loading", "fracture")
    assert late["cycles"] == pytest.approx(400, abs=1)
    assert (
        sif({**SURFACE, "a": early["a_final"], "c": early["c_final"]}, 250).values["K"] > toughness
    )


def test_an_allowable_stress_survives_the_first_peak(record):
    allowable = {"cycles": [100], "sizes": [4, 13]}
    report = run(K_c=50, allowable=allowable, **record([0, 250, *RIPPLE, 0]))
    expected = [50 / k(1, a) for a in (4, 13)]
    assert report.tables["allowable"]["stress_range"] == pytest.approx(expected, rel=2e-3)


def test_a_gate_that_hides_growth_says_how_much(record):
    samples = [0, *[100, 70] * 37, 100]  # 37 small cycles do as much as the large one
    assert said(run(**record(samples, gate=40) | {"a_final": 20}), "about 50 %")
    assert not run(**record([0, 100, 98, 100], gate=40) | {"a_final": 20}).warnings


@pytest.mark.parametrize(("high", "low"), [(40, -200), (200, -40), (-20, -150), (90, -100)])
def test_a_ring_crack_in_bending_is_followed_on_its_worse_side(record, high, low):
    peak = max(high, -low)

    def slowness(a):
        return 1 / (1e-8 * sif({**RING, "a": a}, sqrt(peak * (high - low))).values["K"] ** 3)

    expected = quad(slowness, 1, 6)[0]
    for loading in ({"block": [{"max": high, "min": low}]}, record([high, low])):
        found = run(crack=RING, law=WALKER, **loading | {"a_final": 6}).values
        assert found["cycles"] == pytest.approx(expected)
        assert found["side"] == ("positive" if peak == high else "negative")


def test_each_allowable_stress_takes_its_own_worse_side():
    """One side has the many cycles, the other the high peak."""
    levels = [(100, 0, 9999), (0, -300, 1)]
    keys = {
        "crack": RING,
        "a_final": 6,
        "K_c": 40,
        "allowable": {"cycles": [2e4, 1e8], "sizes": [1]},
    }
    short, long = run(block=blocks(*levels), **keys).tables["allowable"]["stress_range"]
    assert short == pytest.approx(40 / sif(RING, 1).values["K"], rel=1e-3)
    scaled = blocks(*[(high * long / 300, low * long / 300, n) for high, low, n in levels])
    found = run(crack=RING, a_final=6, K_c=40, block=scaled).values
    assert (found["side"], found["cycles"]) == ("positive", pytest.approx(1e8, rel=1e-4))


def collapse(areas, arms, force, moment):
    """The reference stress by linear programming: fibres within ±1 carry the most that they can."""
    balance = [[*areas, -force], [*(areas * arms), -moment]]
    bounds = [(-1, 1)] * len(areas) + [(0, None)]
    return 1 / linprog([0] * len(areas) + [-1], A_eq=balance, b_eq=[0, 0], bounds=bounds).x[-1]


MIDDLES = (np.arange(600) + 0.5) / 600


@pytest.mark.parametrize("a", [12, 30])
@pytest.mark.parametrize(
    ("geometry", "force", "moment"),
    [
        ("edge_crack", 50, 50 * 25),
        ("compact_tension", 50, 0),
        ("edge_crack_bending", 0, 50**2 / 6),
        ("three_point_bend", 0, 50**2 / 6),
    ],
)
def test_a_strip_s_reference_stress_is_its_limit_load(geometry, force, moment, a):
    expected = collapse(np.full(600, (50 - a) / 600), a + (50 - a) * MIDDLES, force, moment)
    found = sif({"geometry": geometry, "a": a, "W": 50}, 1).values["ligament_stress"]
    assert found == pytest.approx(expected, rel=1e-4)


def test_a_round_section_s_reference_stress_is_its_limit_load():
    y = 14 * (2 * MIDDLES - 1)
    expected = collapse(2 * np.sqrt(14**2 - y**2) * 28 / 600, y, 0, pi * 20**3 / 4)
    assert sif({**RING, "a": 6}, 1).values["ligament_stress"] == pytest.approx(expected, rel=1e-3)
    angles = 0.4 + (pi - 0.4) * MIDDLES
    expected = collapse(np.full(600, (pi - 0.4) / 600), np.cos(angles), pi, 0)
    pipe = {"geometry": "cylinder_circumferential_crack", "a": 60, "R": 150, "t": 10}
    assert sif(pipe, 1).values["ligament_stress"] == pytest.approx(expected, rel=1e-4)


CRACKS = [
    (PANEL, 50 / 40),
    ({**PANEL, "geometry": "double_edge_crack"}, 50 / 40),
    ({**PANEL, "geometry": "collinear_cracks"}, 50 / 40),
    ({**PANEL, "geometry": "wedge_loaded_crack"}, 50 / 40),
    ({**PANEL, "geometry": "eccentric_crack", "b": 15}, 15 / 10),
    ({**PANEL, "geometry": "hole_two_cracks", "R": 5}, 50 / 30),
    ({**PANEL, "geometry": "polynomial", "coefficients": [1.1, 1]}, 50 / 45),
    ({**PANEL, "geometry": "table", "points": [[0, 1.1], [1, 3]]}, 50 / 45),
    ({**PANEL, "geometry": "edge_crack", "a": 10}, 1.6010),
    ({**RING, "geometry": "bar_penny_crack", "a": 12}, 400 / 256),
    ({**RING, "geometry": "bar_ring_crack", "a": 4}, 400 / 256),
    ({"geometry": "cylinder_axial_crack", "a": 40, "R": 160, "t": 10}, sqrt(2.61)),
    (SURFACE, 1 / (1 - 0.10714)),
    ({**SURFACE, "W": 64}, 1 / (1 - 150 / 1280)),
    ({**SURFACE, "geometry": "surface_crack_bending"}, 2 / 3 / (1 - 0.10714) ** 2),
]


@pytest.mark.parametrize(("crack", "ratio"), CRACKS)
def test_a_life_stops_where_the_ligament_yields(crack, ratio):
    assert sif(crack).values["ligament_stress"] == pytest.approx(100 * ratio, rel=1e-4)
    found = run(crack=crack, a_final=None, yield_stress=101 * ratio).values
    grown = {key: found[f"{key}_final"] for key in "ac" if key in crack}
    assert (found["stop"], found["cycles"] > 0) == ("yield", True)
    assert sif(crack | grown).values["ligament_stress"] == pytest.approx(101 * ratio)
    assert found["ligament_stress"] == pytest.approx(101 * ratio)


@pytest.mark.parametrize("crack", [plate(2), {"geometry": "embedded_ellipse", "a": 2, "c": 4}])
def test_a_wide_body_yields_only_at_the_nominal_stress(crack):
    assert run(crack=crack, yield_stress=101).values["stop"] == "length"
    report = run(crack=crack, yield_stress=99)
    assert (report.values["stop"], report.values["cycles"]) == ("yield", 0)
    assert said(report, "yields before")


def test_a_panel_yields_at_its_net_section_or_is_warned_of():
    keys = {"crack": PANEL, "block": [{"max": 250, "min": 25}], "K_c": 200, "a_final": None}
    report = run(**keys, yield_stress=400)
    assert (report.values["a_final"], report.values["cycles"]) == pytest.approx((9.375, 10426.0765))
    assert not said(report, "yield")
    report = run(**keys)
    assert report.values["ligament_stress"] == pytest.approx(
        250 / (1 - report.values["a_final"] / 25)
    )
    assert said(report, "3300 MPa")
    assert said(report, f"a = {25 * (1 - 250 / 700):.1f} mm")


@pytest.mark.parametrize("small", [2, 49999])
def test_the_ligament_yields_under_the_highest_block_however_many_the_passes(small):
    levels = blocks((8, 0, small), (200, 199, 1))
    found = run(crack=PANEL, block=levels, yield_stress=400).values
    assert (found["stop"], found["a_final"]) == ("yield", pytest.approx(12.5, rel=1e-3))


def test_an_early_peak_is_not_charged_to_a_later_ligament():
    levels = blocks((300, 299, 1), (100, 0, 1e9))
    report = run(crack=PANEL, block=levels, a_final=17, repeat=False, yield_stress=400)
    assert report.values["stop"] == "length"
    assert report.values["ligament_stress"] == pytest.approx(300 / 0.8)


def test_allowable_stresses_are_capped_by_yield_or_warned_of():
    keys = {"K_c": 500, "allowable": {"cycles": [1000, 1e7], "sizes": [0.5]}}
    assert said(run(**keys), "1 of the 2 allowable stresses are too high")
    report = run(**keys, yield_stress=355)
    capped, free = report.tables["allowable"]["stress_range"]
    assert (capped, paris_life(free, 0.5, 20)) == pytest.approx((355, 1e7))
    assert not said(report, "yield")
    pressed = run(**keys, yield_stress=355, block=[{"max": 50, "min": -200}])
    assert pressed.tables["allowable"]["stress_range"][0] == pytest.approx(355 * 250 / 200)


def test_a_life_that_ends_before_a_side_is_loaded_sets_no_stress_for_it():
    keys = {"a_final": 6, "allowable": {"cycles": [1e4], "sizes": [1]}}
    both = run(crack=RING, block=blocks((100, 0, 1e5), (0, -300, 1)), **keys)
    near = run(crack=RING, **keys)
    allowed = [report.tables["allowable"]["stress_range"][0] for report in (both, near)]
    assert allowed[0] == pytest.approx(3 * allowed[1], rel=1e-5)
    assert "allowable.cycles[1]" in refusal(case(block=blocks((0, -9, 1e5), (9, 0, 1)), **keys))


HOLE = {"geometry": "hole_one_crack", "a": 0.5, "R": 10}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"block": [{"max": 100, "min": -400}], "yield_stress": 355}, "in compression"),
        ({"a_final": 2000}, "Kmax reaches 251"),
        ({"yield_stress": 51500}, "145 psi"),
        ({"crack": HOLE, "yield_stress": 240}, "hole's own yielded zone"),
        ({"crack": CRACKS[6][0], "yield_stress": 355}, "σ/(1 - a/W)"),
        ({"a_final": None, "K_c": 40, "yield_stress": 125}, "about 23 %"),  # f(0.8) = 0.8106
    ],
)
def test_a_broken_assumption_is_named(keys, words):
    assert said(run(**keys), words)


def test_ordinary_cases_stay_quiet():
    edge = {"geometry": "edge_crack", "a": 3, "W": 200}
    for keys in ({}, {"yield_stress": 355}, {"yield_stress": 355, "crack": HOLE}):
        assert run(**{"crack": edge, "K_c": 80} | keys).warnings == []


@pytest.mark.parametrize(
    ("stress", "keys", "words"),
    [
        (600, {}, "is 750 MPa"),
        (100, {"output": {"at": [10, 24]}}, "at a = 24 mm"),
        (400, {"yield_stress": 400}, "only 80 %"),
        (256, {"yield_stress": 400}, "about 23 %"),
    ],
)
def test_sif_checks_the_ligament_too(stress, keys, words):
    assert said(sif(PANEL, stress, **keys), words)
    assert sif(PANEL, 30, yield_stress=400).warnings == []
