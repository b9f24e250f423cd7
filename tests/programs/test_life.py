"""Lives against closed forms, cycle-by-cycle sums and SciPy's ODE solver."""

from math import inf, log, pi, sqrt

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp

import hipet86
from tests.support import refusal

C = 1e-11
PARIS = {"type": "paris", "C": C, "m": 3}
KIMOTO = {"type": "kimoto", "E": 206000, "dK_th": 2.5}
WIDE = {"geometry": "centre_crack", "a": 1, "W": 1e7}  # F = 1 to 1e-10


def case(**keys):
    plain = {"crack": WIDE, "law": PARIS, "block": [{"max": 100, "min": 0}], "a_final": 20}
    return {k: v for k, v in {"program": "life", **plain, **keys}.items() if v is not None}


def values(**keys):
    return hipet86.run(case(**keys)).values


def blocks(*levels):
    return [dict(zip(("max", "min", "cycles"), level, strict=True)) for level in levels]


def k(stress, a):
    return stress * sqrt(pi * a / 1000)


def paris_life(stress, start, end, m=3):
    scale = 1000 * C * k(stress, 1) ** m
    if m == 2:
        return log(end / start) / scale
    return (end ** (1 - m / 2) - start ** (1 - m / 2)) / (1 - m / 2) / scale


def kimoto_rate(high, low, a):
    return 1e4 * (max(k(high - low, a) - 2.5, 0) / (206000 * (1 - low / high))) ** 2  # mm/cycle


@pytest.mark.parametrize("m", [2, 3, 4.5])
def test_paris_life_is_the_closed_form(m):
    found = values(law={**PARIS, "m": m})
    assert found["cycles"] == pytest.approx(paris_life(100, 1, 20, m), rel=1e-9)
    assert (found["stop"], found["a_final"]) == ("length", 20)


@pytest.mark.parametrize("excess", [1, 1e-2, 1e-4, 1e-6])
def test_life_stays_exact_as_the_start_nears_the_threshold(excess):
    stress = 2.5 * (1 + excess) / k(1, 1)

    def primitive(a):
        over = k(stress, a) - 2.5
        return 2 * 206000**2 / 1e4 / k(stress, 1) ** 2 * (log(over) - 2.5 / over)

    found = values(law=KIMOTO, block=[{"max": stress, "min": 0}])
    assert found["cycles"] == pytest.approx(primitive(20) - primitive(1), rel=1e-6)


def test_a_finite_width_is_integrated_with_its_factor():
    crack = {"geometry": "edge_crack", "a": 1, "W": 50}

    def slowness(a):
        intensity = hipet86.run({"program": "sif", "crack": {**crack, "a": a}, "stress": 100})
        return 1 / (1000 * C * intensity.values["K"] ** 3)

    assert values(crack=crack)["cycles"] == pytest.approx(quad(slowness, 1, 20)[0], rel=1e-7)


def test_fracture_comes_where_the_peak_reaches_the_toughness():
    found = values(a_final=None, K_c=40, block=[{"max": 200, "min": 100}])
    critical = (40 / k(200, 1)) ** 2
    assert found["stop"] == "fracture"
    assert (found["a_final"], found["a_critical"]) == pytest.approx((critical, critical))
    assert found["cycles"] == pytest.approx(paris_life(100, 1, critical))


def test_a_crack_that_is_already_critical_has_no_life():
    report = hipet86.run(case(K_c=1))
    assert (report.values["cycles"], report.values["stop"]) == (0, "fracture")
    assert "breaks before" in report.warnings[0]


def test_below_the_threshold_nothing_grows():
    found = values(law=KIMOTO, block=[{"max": 40, "min": 0}])
    assert (found["stop"], found["a_final"]) == ("no_growth", 1)
    assert found["cycles"] in (None, inf)


def test_the_end_of_a_formula_ends_the_life_and_says_so():
    crack = {"geometry": "surface_crack", "a": 2, "c": 4, "t": 10, "W": 400}
    report = hipet86.run(case(crack=crack, a_final=None, K_c=500))
    assert report.values["stop"] == "geometry_limit"
    assert any("formula's range" in warning for warning in report.warnings)


def test_loading_that_ends_leaves_the_size_of_the_closed_form():
    found = values(block=blocks((100, 0, 1e5), (50, 0, 2e5)), repeat=False)
    used = 1e5 + 2e5 / 8
    assert (found["stop"], found["cycles_applied"]) == ("end_of_loading", 3e5)
    assert paris_life(100, 1, found["a_final"]) == pytest.approx(used)


@pytest.mark.parametrize("scale", [1, 30, 3000])
def test_blocks_agree_with_a_sum_over_single_cycles(scale):
    levels = [(400, 0, 3 * scale), (42, 0, 5 * scale), (250, 50, 2 * scale)]
    a, cycles = 1.0, 0
    while a < 20:
        for high, low, count in levels:
            for _ in range(count):
                if a < 20:
                    half = a + kimoto_rate(high, low, a) / 2
                    a, cycles = a + kimoto_rate(high, low, half), cycles + 1
    assert values(law=KIMOTO, block=blocks(*levels))["cycles"] == pytest.approx(cycles, abs=1.5)


def test_a_billion_cycles_in_short_blocks_go_at_the_mean_rate():
    effective = ((3 * 8**3 + 7 * 4**3) / 10) ** (1 / 3)
    found = values(block=blocks((8, 0, 3), (4, 0, 7)))
    assert found["cycles"] > 1e9
    assert found["cycles"] == pytest.approx(paris_life(effective, 1, 20), rel=1e-7)


def test_a_rare_high_block_breaks_the_crack_when_it_next_comes():
    found = values(a_final=None, K_c=30, block=blocks((100, 0, 49999), (300, 0, 1)))
    assert found["stop"] == "fracture"
    assert found["cycles"] % 50000 == pytest.approx(49999)
    assert found["a_final"] > found["a_critical"] == pytest.approx((30 / k(300, 1)) ** 2)


def test_compression_counts_unless_it_is_ignored():
    block = [{"max": 100, "min": -100}]
    assert values(block=block)["cycles"] == pytest.approx(paris_life(200, 1, 20))
    ignored = values(block=block, ignore_compression=True)
    assert ignored["cycles"] == pytest.approx(paris_life(100, 1, 20))


def test_a_surface_crack_grows_in_depth_and_length():
    crack = {"geometry": "surface_crack", "a": 2, "c": 8, "t": 20, "W": 200}

    def slopes(a, state):
        sized = {**crack, "a": a, "c": state[0]}
        found = hipet86.run({"program": "sif", "crack": sized, "stress": 100}).values
        return [(found["K_surface"] / found["K"]) ** 3, 1 / (1000 * C * found["K"] ** 3)]

    c, cycles = solve_ivp(slopes, (2, 12), [8, 0], rtol=1e-8, atol=1e-8).y[:, -1]
    found = values(crack=crack, a_final=12)
    assert (found["c_final"], found["cycles"]) == pytest.approx((c, cycles), rel=1e-6)


def test_allowable_stresses_give_the_required_lives():
    allowable = {"cycles": [1e5, 1e7], "sizes": [0.5, 2, 8]}
    table = hipet86.run(case(allowable=allowable)).tables["allowable"]
    lives = [paris_life(s, a, 20) for s, a in zip(table["stress_range"], table["a"], strict=True)]
    assert lives == pytest.approx([1e5] * 3 + [1e7] * 3)


def test_the_table_is_given_at_chosen_cycles_or_sizes():
    by_size = hipet86.run(case(output={"by": "a", "at": [2, 5]})).tables["growth"]
    assert by_size["cycles"] == pytest.approx([paris_life(100, 1, a) for a in (2, 5)])
    by_cycles = hipet86.run(case(output={"at": by_size["cycles"].tolist()})).tables["growth"]
    assert by_cycles["a"] == pytest.approx([2, 5])
    assert by_cycles["dK"] == pytest.approx(100 * np.sqrt(pi * np.array([2, 5]) / 1000))


@pytest.mark.parametrize(
    ("keys", "field"),
    [
        ({"a_final": 0.5}, "a_final"),
        ({"a_final": None}, "a_final"),
        ({"block": [{"max": 0, "min": 10}]}, "block[1].min"),
        ({"block": [{"max": 9, "min": 0, "cycles": 1}, {"max": 8, "min": 0}]}, "block[2].cycles"),
        ({"load": "pressure"}, "load"),
        ({"output": {"at": [1e12]}}, "output.at[1]"),
        ({"allowable": {"cycles": [1e5], "sizes": [25]}}, "allowable.sizes[1]"),
    ],
)
def test_bad_input_names_its_field(keys, field):
    assert field in refusal(case(**keys))


@pytest.mark.parametrize(("unit", "factor"), [("µε", "0.206"), ("ksi", "6.895"), ("MPa", None)])
def test_a_history_headed_with_another_unit_needs_a_scale(tmp_path, unit, factor):
    (path := tmp_path / "a.csv").write_text(f"gauge ({unit})\n0\n90\n10\n80\n0\n", "utf-8")
    case = hipet86.load("bracket-life").to_draft()
    said = " ".join(hipet86.run(case | {"history": {"file": str(path)}}).warnings)
    assert f"history.scale = {factor}" in said if factor else "scale" not in said
    scaled = hipet86.run(case | {"history": {"file": str(path), "scale": 1.1}})
    assert "scale" not in " ".join(scaled.warnings)
