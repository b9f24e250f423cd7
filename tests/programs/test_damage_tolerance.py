"""The assessment diagram, breakthrough, inspection and scatter."""

from math import cos, pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import hipet86
from hipet86.calc.crack import ligament
from hipet86.calc.crack.assessment import Diagram, chi, rho
from hipet86.calc.crack.breakthrough import loading_after, through_wall
from hipet86.calc.crack.inspection import Detection
from hipet86.calc.crack.spectrum import Loading
from hipet86.core.errors import InputError
from tests.support import crack_shape

STEEL = {"fad": True, "K_c": 80, "yield_stress": 355, "tensile_strength": 490, "E": 207000}
CENTRE = {"geometry": "centre_crack", "a": 20, "W": 200}
WIDE = {"geometry": "infinite_plate", "a": 1}
SURFACE = {"geometry": "surface_crack", "a": 1, "c": 2, "t": 5, "W": 300}


def run(crack, peak=100, **more):
    law, block = {"type": "paris", "C": 1e-11, "m": 3}, [{"max": peak, "min": 0}]
    return hipet86.run({"program": "life", "crack": crack, "law": law, "block": block} | more)


def centre_k(a, width):
    alpha = 2 * a / width
    return (1 - 0.025 * alpha**2 + 0.06 * alpha**4) * sqrt(pi * a / 1000 / cos(pi * alpha / 2))


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ("smooth", [0.9901, 0.9368, 0.7840, 0.5640, 0.3323]),
        ("plateau", [1.02**-0.5, 0.9428, 0.8704, 0.2570, 0.1515]),
        ("r6", [0.9944, 0.9582, 0.8106, 0.5723, 0.4330]),
    ],
)
def test_the_lines(curve, expected):
    diagram, lr = Diagram(355, 490, 207000, 80, curve), np.array([0.2, 0.5, 0.8, 1.0, 1.1])
    assert diagram.limit(lr) == approx(expected, abs=5e-5)
    assert diagram.collapse == approx(1.1901, abs=5e-5)
    assert diagram.usage(lr, diagram.limit(lr)) == approx(1, abs=1e-6)


def test_reference_stresses():
    through = through_wall(crack_shape("centre_crack", W=100), 150, 50)
    assert through.reference(10.0) == approx(209.49, abs=0.005)
    for alpha, held, free in (
        (0.2, 215.34, 274.10),
        (ligament.surface_share(5, 15, 20, 200), 190.20, 214.01),
    ):
        assert ligament.restrained(150, 50, alpha) == approx(held, abs=0.005)
        assert ligament.pinned(150, 50, alpha) == approx(free, abs=0.005)


@pytest.mark.parametrize(
    ("locked", "added", "kr", "margin", "critical"),
    [(0, 0, 0.4815, 1.5725, 45.115), (100, 0.0458, 0.84065, 1.1319, 23.820)],
)
def test_a_whole_assessment(locked, added, kr, margin, critical):
    diagram = Diagram(355, 490, 207000, 80)

    def state(a):
        return 1 / (1 - a / 100), centre_k(a, 200), locked * sqrt(pi * a / 1000)

    def strength(a):
        reference, k, residual = state(a)
        return diagram.strength(np.array([reference]), np.array([[k]]), residual)[0]

    reference, k, residual = state(20)
    point = diagram.point(150 * reference, 150 * k, residual)
    assert point == approx((0.5282, kr), abs=5e-5)
    assert rho(chi(point[0], 150 * k, residual), point[0]) == approx(added, abs=5e-5)
    assert strength(20) / 150 == approx(margin, abs=5e-5)
    assert brentq(lambda a: strength(a) - 150, 10, 90) == approx(critical, abs=5e-4)


def test_the_life_ends_on_the_line():
    report = run(CENTRE, 150, **STEEL)
    values = report.values
    assert values["stop"] == "fad" and not report.warnings
    assert values["a_final"] == values["a_critical"] == approx(45.11508, rel=1e-6)
    assert values["load_margin"] == approx(1.5725, abs=5e-5)
    exact = quad(lambda a: 1e-3 / (1e-11 * (150 * centre_k(a, 200)) ** 3), 20, 45.11508)[0]
    assert values["cycles"] == approx(exact, rel=1e-5)
    assert run(CENTRE, 150, K_c=80).values["a_final"] == approx(56.912, abs=5e-4)


@pytest.mark.parametrize(
    ("more", "ligament_stress"),
    [({}, 422.5), ({"fad_curve": "plateau", "K_c": 150}, 355), ({"tensile_strength": 355}, 355)],
)
def test_a_tough_plate_collapses(more, ligament_stress):
    values = run(CENTRE, 150, **STEEL | {"K_c": 5000} | more).values
    assert values["a_final"] == approx(100 * (1 - 150 / ligament_stress), rel=1e-5)


@pytest.mark.parametrize(
    "more",
    [
        {"crack": CENTRE, "residual": [[0, 60], [100, 60]]},
        {"crack": SURFACE, "K_c": 25, "profile": [[0, 2], [1, 1.1], [5, 0.8]]},
        {"crack": SURFACE, "breakthrough": True, "bending": 0.3, "residual": [[0, 50], [5, -50]]},
    ],
)
def test_strength_falls_to_the_load_in_any_field(more):
    report = run(peak=150, **STEEL | more)
    assert report.values["stop"] == "fad"
    assert report.tables["assessment"]["residual_strength"][-1] == approx(150, rel=1e-5)


def test_only_the_highest_block_meets_the_line():
    block = [{"max": 150, "min": 0, "cycles": 1}, {"max": 80, "min": 0, "cycles": 50}]
    values = run(CENTRE, block=block, **STEEL).values
    assert values["stop"] == "fad" and values["a_final"] == approx(45.115, rel=1e-3)
    assert values["passes"] == approx(round(values["passes"]), abs=1 / 50)


@pytest.mark.parametrize(("crack", "toughness"), [(CENTRE, 80), (SURFACE, 15)])
@pytest.mark.parametrize("blocks", [1, 2])
def test_an_allowable_stress_respects_the_line(crack, toughness, blocks):
    def loaded(peak):
        block = [{"max": peak, "min": low * peak, "cycles": 4000 * toughness} for low in (0, 0.3)]
        return STEEL | {"K_c": toughness, "block": block[:blocks]}

    values = run(crack, **loaded(150)).values
    assert values["stop"] == "fad"
    allowable = {"cycles": [values["cycles"]], "sizes": [crack["a"]]}
    report = run(crack, **loaded(100), allowable=allowable)
    assert report.tables["allowable"]["stress_range"][0] == approx(150, rel=1e-4)


def test_breakthrough():
    report = run(SURFACE, breakthrough=True, a_final=40)
    before, values = run(SURFACE, a_final=40).values, report.values
    assert values["cycles"] == approx(1141614.02, rel=1e-5) and not report.warnings
    assert values["cycles_at_breakthrough"] == approx(before["cycles"])
    start = before["c_final"] + 2.5
    after = quad(lambda a: 1e-3 / (1e-11 * (100 * centre_k(a, 300)) ** 3), start, 40)[0]
    assert values["cycles"] - before["cycles"] == approx(after)
    rows = run(SURFACE, breakthrough=True, a_final=40, output={"by": "a", "at": [4, 5, 40]})
    assert rows.tables["growth"]["a"] == approx([4, start, 40])


def test_k_jumps_at_breakthrough_and_may_break_it_at_once():
    deep = {"geometry": "surface_crack", "a": 16, "c": 20, "t": 20, "W": 200}
    report = run(deep, breakthrough=True, K_c=30)
    table = report.tables["growth"]
    assert (table["dK"][0], table["dK_surface"][0]) == approx((19.415, 22.991), abs=5e-4)
    assert (table["a"][-1], table["dK"][-1]) == approx((30, 32.466), abs=5e-4)
    assert report.values["stop"] == "fracture" and "will not leak" in report.warnings[0]


@pytest.mark.parametrize(("repeat", "left"), [(True, [15, 30, 10, 5]), (False, [15, 30])])
def test_the_loading_goes_on_where_it_was(repeat, left):
    loading = Loading(np.array([1.0, 2, 3]), np.zeros(3), np.array([10.0, 20, 30]), repeat)
    after, order = loading_after(loading, 1, 15 + 120 * repeat)
    assert list(after.cycles) == left and list(after.maxima) == list(order + 1)


def test_detection():
    found = 1 - Detection(1, 2).miss(np.array([0.5, 1, 2, 3]))
    assert found == approx([0.1, 0.5, 0.9, 0.97888], abs=5e-6)


def test_an_inspection_plan():
    report = run(WIDE, a_final=20, inspection={"a50": 2, "a90": 4})
    values, table = report.values, report.tables["inspections"]
    assert (values["first_inspection"], values["inspection_interval"]) == approx(
        (440917, 156965), abs=0.5
    )
    assert table["a"] == approx([2.672, 4.458, 8.889], abs=5e-4)
    assert table["detection"] == approx([0.7038, 0.9308, 0.9971], abs=5e-5)
    assert values["miss_probability"] == approx(5.959e-5, rel=1e-4) and not report.warnings


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"inspection": {"a50": 20, "a90": 30}}, "cannot protect"),
        ({"inspection": {"a50": 10, "a90": 19.999}}, "only the last 1000"),
        ({"inspection": {"a50": 2, "a90": 4, "first_factor": 1}}, "100 % chance"),
        ({"inspection": {"a50": 2, "a90": 4}, "scatter": 0.2, "survival": 0.99}, "first_factor"),
        ({"inspection": {"a50": 2, "a90": 4}, "repeat": False}, "not reached"),
        ({"E": 207000}, "only with fad"),
    ],
)
def test_warnings(more, words):
    report = run(WIDE, a_final=20, block=[{"max": 100, "min": 0, "cycles": 9}], **more)
    assert words in " ".join(report.warnings)


def test_life_at_a_survival():
    values = run(WIDE, a_final=20, scatter=0.15, survival=0.99).values
    assert values["cycles_at_survival"] == approx(881834.1 * 10 ** (-0.15 * 2.326348))


@pytest.mark.parametrize(
    ("crack", "more", "key"),
    [
        (CENTRE, STEEL | {"E": None}, "E"),
        (CENTRE, STEEL | {"tensile_strength": 300}, "tensile_strength"),
        (CENTRE, {"breakthrough": True}, "breakthrough"),
        (SURFACE, {"breakthrough": True, "a_final": 4}, "a_final"),
        (SURFACE, {"breakthrough": True, "residual": [[0, 9], [4.5, 9]]}, "residual"),
        (WIDE, {"inspection": {"a50": 2, "a90": 2}}, "a90"),
        (WIDE, {"scatter": 0.1}, "survival"),
    ],
)
def test_refusals(crack, more, key):
    with pytest.raises(InputError) as caught:
        run(crack, **{"K_c": 80} | more)
    assert caught.value.path[-1] == key


def test_the_worked_example_gives_what_its_page_says():
    report = hipet86.run("weld-toe-plan")
    said = {"load_margin": 4.0, "cycles_at_breakthrough": 1.00e6, "cycles": 1.06e6}
    said |= {"first_inspection": 529e3, "cycles_at_survival": 619e3, "inspection_interval": 213e3}
    assert {name: report.values[name] for name in said} == approx(said, rel=3e-3)
    assert not report.warnings
