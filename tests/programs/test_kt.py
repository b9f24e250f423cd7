from functools import partial
from math import pi, sqrt
from typing import NamedTuple

import numpy as np
import pytest

import hipet86
from hipet86.calc.stress.concentration import concentration_factor
from hipet86.handbook.notches.dialog import offered_notch
from hipet86.handbook.notches.shapes import SHAPES
from hipet86.programs.kt.catalogue import rows
from tests.support import refusal

CASES = dict(enumerate((row[:2] for row in rows()), start=1))


class Stated(NamedTuple):
    y_range: tuple
    blunt: tuple  # error against finite elements in %, for y up to 2
    sharp: tuple  # and beyond
    step: float | None  # at y = 2, in %
    miss: float  # of Kt = 1 at x = 1, for y up to 20


STATED = {
    1: Stated((0.1, 50), (-5, 2), (-12, 2), 0.02, 0.020),
    2: Stated((0.25, 50), (-3, 6), (-10, 6), 0.09, 0.001),
    3: Stated((0.25, 50), (-7, 9), (-14, 9), 0.05, 0.020),
    4: Stated((0.25, 50), (-6, 6), (-11, 6), 0.04, 0.001),
    5: Stated((0.25, 50), (-1, 6), (-16, 6), 0.05, 0.000),
    6: Stated((0.1, 20), (-9, 11), (-20, 11), 0.04, 0.000),
    7: Stated((0.1, 20), (-9, 3), (-21, 3), 0.02, 0.000),
    8: Stated((0.25, 20), (-12, 1), (-23, 1), 0.04, 0.001),
    9: Stated((0.25, 20), (-9, 4), (-20, 4), 0.09, 0.004),
    10: Stated((0.25, 4), (-2, 2), (-2, 4), None, 0.024),
    11: Stated((0.5, 20), (-7, 7), (-9, 7), 1.23, 0.171),
    12: Stated((0.5, 20), (3, 15), (-12, 15), 1.79, 0.158),
}
# Case, y, x, formula, finite elements
NOTCHES = [
    (1, 1, 0.2, 2.4222, 2.429),
    (1, 4, 0.1, 4.4528, 4.783),
    (1, 10, 0.3, 5.0554, 5.605),
    (2, 1, 0.2, 2.0685, 1.986),
    (2, 4, 0.1, 4.0189, 4.193),
    (2, 10, 0.3, 3.9271, 4.272),
    (3, 1, 0.2, 2.1834, 2.194),
    (3, 4, 0.1, 4.1646, 4.539),
    (3, 10, 0.3, 4.4619, 4.904),
    (4, 1, 0.2, 1.9342, 1.859),
    (4, 4, 0.1, 3.8314, 4.021),
    (4, 10, 0.3, 3.5973, 3.918),
    (5, 1, 0.2, 1.4757, 1.435),
    (5, 4, 0.1, 2.4871, 2.557),
    (5, 10, 0.3, 2.3258, 2.613),
    (6, 1, 0.2, 1.8616, 1.928),
    (6, 4, 0.1, 2.8090, 3.129),
    (6, 10, 0.3, 3.5545, 3.829),
    (7, 1, 0.2, 1.6276, 1.700),
    (7, 4, 0.1, 2.6492, 2.928),
    (7, 10, 0.3, 2.9464, 3.208),
    (8, 1, 0.2, 1.6467, 1.827),
    (8, 4, 0.1, 2.5986, 3.075),
    (8, 10, 0.3, 2.9181, 3.615),
    (9, 1, 0.2, 1.5815, 1.634),
    (9, 4, 0.1, 2.5682, 2.884),
    (9, 10, 0.3, 2.8139, 3.081),
    (10, 1, 0.2, 1.3180, 1.297),
    (10, 4, 0.1, 1.9682, 1.950),
    (10, 2, 0.5, 1.2033, 1.190),
    (11, 1, 0.2, 1.7845, 1.756),
    (11, 4, 0.1, 3.8620, 3.786),
    (11, 10, 0.3, 3.2801, 3.445),
    (12, 1, 0.2, 2.0478, 1.825),
    (12, 4, 0.1, 3.8837, 3.983),
    (12, 10, 0.3, 3.7646, 3.850),
]
# Case, dimensions, formula, finite elements, least and greatest error in %
HOLES = [
    (13, {"d": 10}, 2.7221, 2.732, -1, 0),
    (13, {"d": 30}, 2.3491, 2.362, -1, 0),
    (13, {"d": 50}, 2.1587, 2.173, -1, 0),
    (13, {"d": 70}, 2.0776, 2.096, -1, 0),
    (14, {"d": 10}, 2, 1.998, 0, 4),
    (14, {"d": 30}, 2, 1.970, 0, 4),
    (14, {"d": 50}, 2, 1.927, 0, 4),
    (14, {"d": 70}, 2, 1.924, 0, 4),
    (15, {"c": 10, "r": 3}, 3.2146, 3.233, -1.7, 0),
    (15, {"c": 25, "r": 12.5}, 3.9086, 4.135, -5.5, 0),
    (15, {"c": 40, "r": 12}, 3.2995, 3.336, -1.7, 0),
    (16, {"a": 5, "b": 2.5}, 4.5291, 4.538, -1, 6),
    (16, {"a": 15, "b": 3.75}, 6.7595, 6.741, -1, 6),
    (16, {"a": 25, "b": 3.125}, 10.8138, 10.270, -1, 6),
    (18, {"d": 10}, 3.1563, 3.23, -3, 4),
    (18, {"d": 20}, 3.5397, 3.52, -3, 4),
    (18, {"d": 30}, 4.1502, 4.02, -3, 4),
    (19, {"d": 10}, 2.7400, 2.96, -8, 1),
    (19, {"d": 20}, 3.0300, 3.16, -8, 1),
    (19, {"d": 30}, 3.6000, 3.58, -8, 1),
    (20, {"d": 10}, 3.6838, 3.96, -7, -3),
    (20, {"d": 20}, 3.7929, 4.00, -7, -3),
    (20, {"d": 30}, 4.0974, 4.23, -7, -3),
]


def case(number, **keys):
    shape, load = CASES[number]
    return {"format": 1, "program": "kt", "shape": shape, "load": load} | keys


def notched(number, y, x, **keys):
    h = 100 * x / (1 if number > 10 else 2)
    return case(number, D=100, h=h, r=h / y, **keys)


def values(table):
    return hipet86.run(table).values


def says_low(report):
    return any("% low" in str(warning) for warning in report.warnings)


def test_the_catalogue_lists_every_case():
    assert len(CASES) == 20


@pytest.mark.parametrize(("number", "y", "x", "formula", "elements"), NOTCHES)
def test_notches_grooves_and_shoulders(number, y, x, formula, elements):
    report = hipet86.run(notched(number, y, x))
    factor = report.values["Kt"]
    assert factor == pytest.approx(formula, abs=1e-4)
    least, most = STATED[number].blunt if y <= 2 else STATED[number].sharp
    assert least <= round(100 * (factor / elements - 1)) <= most
    assert says_low(report) == (formula < 0.95 * elements)
    if number != 10:
        assert report.values["Kt_estimate"] == pytest.approx(elements, rel=1.5e-3)


@pytest.mark.parametrize(("number", "sizes", "formula", "elements", "least", "most"), HOLES)
def test_holes(number, sizes, formula, elements, least, most):
    report = hipet86.run(case(number, D=100, **sizes))
    factor = report.values["Kt_gross" if number == 15 else "Kt"]
    assert factor == pytest.approx(formula, abs=1e-4)
    assert least <= 100 * (factor / elements - 1) <= most
    assert says_low(report) == (formula < 0.95 * elements)


@pytest.mark.parametrize(
    ("y", "formula", "strip"), [(1, 3.065, 3.13), (4, 5.275, 5.43), (20, 10.738, 11.31)]
)
def test_a_half_plane_is_a_little_under_a_wide_strip(y, formula, strip):
    factor = values(case(17, h=y, r=1))["Kt"]
    assert factor == pytest.approx(formula, rel=1e-4)
    assert 0.94 < factor / strip < 1


@pytest.mark.parametrize(("number", "printed"), [(8, 1.5150), (9, 1.3984)])
def test_roarks_printed_example(number, printed):
    assert values(case(number, D=10, d=6.35, r=1.5))["Kt"] == pytest.approx(printed, abs=1e-4)


@pytest.mark.parametrize("number", STATED)
def test_the_branches_meet_and_end_at_one(number):
    (shape, load), stated = CASES[number], STATED[number]
    factor = partial(concentration_factor, SHAPES[shape].loads[load].fit)
    x = np.linspace(0.05, 0.5, 10)
    step = 100 * np.abs(factor(x, 2) / factor(x, 2 - 1e-9) - 1).max()
    assert step <= (stated.step or 0) + 0.005
    low, high = stated.y_range
    misses = [abs(factor(1.0, y) - 1) for y in np.geomspace(low, min(high, 20), 50)]
    assert max(misses) <= stated.miss + 0.0005


@pytest.mark.parametrize(
    ("number", "cubic"), [(1, (3.065, -3.472, 1.009, 0.405)), (2, (3.065, -6.637, 8.229, -3.636))]
)
def test_semicircular_notches_agree_with_pilkey(number, cubic):
    for x in (0.1, 0.3, 0.5):
        other = np.polyval(cubic[::-1], x)
        assert values(notched(number, 1, x))["Kt"] == pytest.approx(other, rel=0.025)


def test_small_and_central_holes_reach_their_limits():
    assert values(case(16, D=1e6, a=4, b=1))["Kt"] == pytest.approx(9, rel=0.01)
    central = values(case(13, D=100, d=30, t=2, force=1000))
    assert values(case(15, D=100, c=50, r=15, t=2, force=1000))["peak_stress"] == pytest.approx(
        central["peak_stress"], rel=2e-3
    )


def test_a_sharpness_typed_as_two_takes_the_second_branch():
    assert (1 - 0.8) / 0.1 < 2
    assert values(case(12, D=1, d=0.8, r=0.1))["Kt"] == pytest.approx(
        values(notched(12, 2, 0.2))["Kt"]
    )


@pytest.mark.parametrize(
    ("table", "stress"),
    [
        (case(1, D=60, h=10, r=5, t=4, force=8000), 50),
        (case(7, D=60, d=40, r=5, t=3, moment=8e4), 100),
        (case(3, D=30, d=20, r=5, force=1000 * pi), 10),
        (case(9, D=30, d=20, r=5, moment=1000 * pi), 4),
        (case(10, D=30, d=20, r=5, torque=1000 * pi), 2),
        (case(11, D=60, h=10, r=5, t=4, force=8000), 40),
        (case(12, D=60, h=10, r=5, t=6, moment=1e5), 40),
        (case(13, D=60, d=20, t=4, force=8000), 50),
        (case(14, D=20, d=10, t=3, moment=7000), 20),
        (case(15, D=100, c=25, r=15, t=2, force=2000), 10 * 2 * 0.75 / 0.7),
        (case(16, D=60, a=10, b=5, t=4, force=8000), 50),
        (case(17, h=4, r=1, stress=70), 70),
        (case(18, D=20, d=5, force=1000 * pi), 10),
        (case(20, D=20, d=5, torque=1000 * pi), 2),
    ],
)
def test_nominal_and_peak_stress(table, stress):
    found = values(table)
    assert found["stress"] == pytest.approx(stress)
    assert found["peak_stress"] == pytest.approx(stress * found["Kt"])


def test_the_edge_of_a_bent_plate_may_govern():
    small, large = (hipet86.run(case(14, D=20, d=d, t=3, moment=7000)) for d in (5, 12))
    assert small.values["edge_stress"] == pytest.approx(7000 * 10 / (3 * (20**3 - 5**3) / 12))
    assert "2 times" in str(small.warnings[0])
    assert not large.warnings


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (notched(8, 10, 0.3), "about 19 % low here: finite elements give about 3.6"),
        (notched(3, 40, 0.2), "(extrapolated)"),
        (
            case(19, D=100, d=10),
            "about 7 % low here: finite elements give about 2.96 (coarse mesh)",
        ),
        (notched(1, 1, 0.8), "not checked by finite elements for 2h/D > 0.7"),
        (notched(12, 20, 0.999), "the true Kt is at least 1"),
    ],
)
def test_warnings(table, words):
    assert words in " ".join(map(str, hipet86.run(table).warnings))


def test_the_estimate_between_rows_follows_the_root_of_the_sharpness():
    """Case 12's fit is a parabola in y, which the true Kt is not."""
    share = (sqrt(15) - sqrt(10)) / (sqrt(20) - sqrt(10))
    expected = 6.0262 + share * (8.3511 - 6.0262)
    assert values(notched(12, 15, 0.1))["Kt_estimate"] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("number", STATED)
def test_each_end_of_the_sharpness_range(number):
    low, high = STATED[number].y_range
    for y, beyond in ((low, 0.999), (high, 1.001)):
        assert values(notched(number, y, 0.3))["Kt"] > 1
        assert f"{low} ≦ h/r ≦ {high}" in refusal(notched(number, y * beyond, 0.3))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (
            case(9, D=50, d=40, r=0.1),
            "r: 0.1 is outside the formula's range, 0.25 ≦ h/r ≦ 20 (0.25 ≦ r ≦ 20 mm)",
        ),
        (case(9, D=50, d=50, r=1), "(0 < d < 50 mm)"),
        (case(1, D=50, h=25, r=1), "(0 < h < 25 mm)"),
        (case(1, D=50, h=5, d=30, r=1), "h: does not agree"),
        (case(1, D=50, r=1), "a value is required (d or h)"),
        (case(1, h=5, r=1), "D: a value is required"),
        (case(6, D=48, d=32, r=2, L=280), "(L > 288 mm)"),
        (case(7, D=48, d=32, r=2, L=76), "(L > 76.8 mm)"),
        (case(13, D=50, d=5, r=1), "r: this shape takes D, d, t"),
        (case(13, D=50, d=5, load="torsion"), "load: this shape takes tension, bending"),
        (case(13, D=50, d=5, force=1), "t: is needed"),
        (case(13, D=50, d=5, t=1, moment=1), "moment: this shape and load take stress or force"),
        (case(13, D=50, d=5, t=1, force=1, stress=1), "not both"),
        (case(15, D=50, c=26, r=5), "c/D ≦ 0.5"),
        (case(15, D=50, c=10, r=10), "r/c < 1"),
        (case(16, D=50, a=5, b=6), "1 ≦ a/b ≦ 8"),
        (case(17, h=362, r=1), "1 ≦ h/r ≦ 361"),
        (case(17, h=4, r=1, force=1), "take stress"),
        (case(18, D=100, d=46), "d/D ≦ 0.45"),
        (case(19, D=100, d=41), "d/D ≦ 0.4 "),
        (case(20, D=100, d=41), "d/D ≦ 0.4 "),
        (case(9, D=50, d=40, r=1, output={"at": [1, 30]}), "output.at[2]: 30 is outside"),
        (case(9, shape="shaft_sholder"), "did you mean shaft_shoulder?"),
    ],
)
def test_refusals(table, words):
    assert words in refusal(table)


@pytest.mark.parametrize("number", CASES)
def test_absurd_numbers_are_refused(number):
    table = case(number, **offered_notch(*CASES[number]), stress=1)
    for key in table.keys() - case(number).keys():
        for value in (0, -1, 1e-300, 1e308, float("nan"), float("inf")):
            assert refusal(table | {key: value}).startswith(key)


def test_the_table_holds_the_load_while_the_hole_grows():
    table = case(13, D=100, d=20, t=1, force=9000, output={"at": [10, 70]})
    curve = hipet86.run(table).tables["curve"]
    assert list(curve["d"]) == [10, 70]
    assert list(curve["peak_stress"]) == pytest.approx([272.21, 300 * 2.0776], rel=1e-4)
