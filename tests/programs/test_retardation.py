"""Retarded lives, against those of an independent cycle-by-cycle program."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

import hipet86
from hipet86.calc import compiled
from hipet86.calc.crack import retardation
from hipet86.core.errors import InputError
from hipet86.core.progress import Cancelled, watching

LAWS = {
    "paris": {"type": "paris", "C": 1e-10, "m": 3},
    "walker": {"type": "walker", "C": 1e-10, "m": 3, "n": 0.5},
    "nasgro": {"type": "library", "name": "2024-T3"},
}
MODELS = {
    "none": {"model": "wheeler", "exponent": 0},
    "wheeler": {"model": "wheeler", "exponent": 1.5},
    "1971": {"model": "willenborg", "shutoff": 2},
    "general": {"model": "willenborg", "shutoff": 3, "K_th": 2},
}
LIVES = {  # after one overload, and with one in every thousand cycles
    "none": {"paris": (20403, 20289), "walker": (17420, 17331), "nasgro": (19239, 19095)},
    "wheeler": {"paris": (25284, 108770), "walker": (21585, 92213), "nasgro": (24183, 101070)},
    "1971": {"paris": (46580, 1109001), "walker": (43856, 1071791), "nasgro": (None, 2089001)},
    "general": {"paris": (21489, 45258), "walker": (18794, 45166), "nasgro": (21670, 66720)},
}
SURFACE = {"geometry": "surface_crack", "a": 2, "c": 4, "t": 10, "W": 200}


@pytest.fixture(autouse=True)
def always_compiled(monkeypatch):
    monkeypatch.setattr(compiled, "STARTING_SECONDS", 0)


def case(model="wheeler", law="walker", base=999, **more):
    return {
        "program": "life",
        "crack": {"geometry": "infinite_plate", "a": 5},
        "law": LAWS[law],
        "block": [{"max": 180, "min": 10, "cycles": 1}, {"max": 100, "min": 10, "cycles": base}],
        "a_final": 10,
        "yield_stress": 400,
        "ignore_compression": law != "nasgro",
        "retardation": MODELS[model],
    } | more


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("model", MODELS)
def test_check_values(model, law):
    once, periodic = LIVES[model][law]
    values = hipet86.run(case(model, law, 1e7, repeat=False)).values
    assert values["cycles"] == (once and approx(once, rel=1e-3))
    values = hipet86.run(case(model, law)).values
    assert values["cycles"] == approx(periodic, rel=1e-3)
    assert values["cycles_unretarded"] == approx(LIVES["none"][law][1], rel=1e-3)
    assert values["a_final"] == approx(10)


@pytest.mark.parametrize(("model", "second"), [("wheeler", 2.8931e-8), ("general", 5.7833e-8)])
def test_the_first_two_cycles(model, second):
    values = hipet86.run(case(model, base=1, repeat=False)).values
    assert values["stop"] == "end_of_loading"
    assert (values["a_final"] - 5) / 1000 == approx(1.0538e-6 + second, abs=1e-10)


def test_compiled_and_plain_agree(monkeypatch):
    lives = []
    for seconds in (np.inf, 0):
        monkeypatch.setattr(compiled, "STARTING_SECONDS", seconds)
        lives.append(hipet86.run(case("general")).values["cycles"])
    assert lives[0] == lives[1]


@pytest.mark.parametrize(
    ("stop", "more"),
    [
        ("fracture", {"K_c": 28}),
        ("yield", {"crack": {"geometry": "centre_crack", "a": 5, "W": 30}}),
        ("fad", {"fad": True, "K_c": 32, "tensile_strength": 500, "E": 70000}),
        ("geometry_limit", {"crack": SURFACE | {"a": 6, "c": 9}}),
        ("length", {"crack": SURFACE | {"a": 6, "c": 9}, "breakthrough": True, "a_final": 30}),
        ("length", {"crack": SURFACE, "a_final": 3, "residual": [[0, 90], [10, -60]]}),
        ("length", {"crack": SURFACE, "a_final": 3, "profile": [[0, 2], [2, 1], [10, 0.8]]}),
    ],
)
def test_with_no_slowing_it_is_the_integrated_life(stop, more):
    summed = hipet86.run(case("none", base=99, **more)).values
    integrated = hipet86.run(case(base=99, **more, retardation=None)).values
    assert summed["stop"] == integrated["stop"] == stop
    assert summed["cycles"] == approx(integrated["cycles"], rel=1e-3, abs=3)


def test_a_residual_stress_enters_the_plastic_zone():
    """In a wide plate, a uniform residual stress is only a higher mean."""
    plate = {"geometry": "centre_crack", "a": 5, "W": 1e5}
    raised = [{"max": 220, "min": 50, "cycles": 1}, {"max": 140, "min": 50, "cycles": 999}]
    locked = hipet86.run(case(crack=plate, residual=[[0, 40], [50, 40]])).values["cycles"]
    assert locked == approx(hipet86.run(case(crack=plate, block=raised)).values["cycles"], rel=1e-3)


def test_it_always_warns_and_gives_the_other_life():
    (warning,) = hipet86.run(case()).warnings
    assert "not validated" in warning and "unsafe" in warning and "1733" in warning
    pressed = [{"max": 180, "min": -150, "cycles": 1}, {"max": 100, "min": 10, "cycles": 999}]
    assert "undoes" in hipet86.run(case(block=pressed)).warnings[1]


def test_one_amplitude_is_not_retarded():
    report = hipet86.run(case(law="paris", block=[{"max": 90, "min": 0}]))
    exact = 2 * (0.005**-0.5 - 0.01**-0.5) / (1e-10 * (90 * sqrt(pi)) ** 3)
    assert report.values["cycles"] == approx(exact) == approx(20409, abs=1)
    assert "changes nothing" in report.warnings[0]


def test_a_long_run_reports_progress_and_can_be_cancelled():
    seen = []

    def watcher(share):
        seen.append(share)
        if len(seen) > 60:
            raise Cancelled

    with watching(watcher), pytest.raises(Cancelled):
        hipet86.run(case())
    assert 0 < seen[-2] < seen[-1] < 1


def test_refusals(monkeypatch):
    with pytest.raises(InputError, match="yield_stress"):
        hipet86.run(case(yield_stress=None))
    with pytest.raises(InputError, match="allowable"):
        hipet86.run(case(allowable={"cycles": [1e4]}))
    monkeypatch.setattr(retardation, "MOST_CYCLES", 3e4)
    with pytest.raises(InputError, match="one by one"):
        hipet86.run(case())
