from math import pi, sqrt

import numpy as np
import pytest

import hipet86
from hipet86.core.text import LANGUAGES, say
from hipet86.drawing.fonts import missing_glyphs
from hipet86.forms.fields import offered, specs
from hipet86.output.plotter.sheet import sheet_scenes
from hipet86.programs.menu import solve
from hipet86.programs.sif.case import SifCase
from hipet86.programs.sif.catalogue import rows
from tests.support import refusal

OFFERS = {(o := offered(model))["geometry"]: o for model in specs(SifCase)["crack"].models}


def case(geometry, load=None, at=None, **sizes):
    given = {"format": 1, "program": "sif", "crack": {"geometry": geometry, **sizes}}
    return (
        given | ({"stress": 80} if load is None else load) | ({"output": {"at": at}} if at else {})
    )


@pytest.mark.parametrize(
    ("geometry", "sizes", "factor"),
    [
        ("centre_crack", {"a": 15, "W": 60}, 1.1862),
        ("edge_crack", {"a": 12, "W": 60}, 1.3667),
        ("edge_crack_bending", {"a": 18, "W": 60}, 1.0978),
        ("double_edge_crack", {"a": 15, "W": 60}, 1.1628),
        ("three_point_bend", {"a": 30, "W": 60, "S": 240}, 1.4162),
        ("compact_tension", {"a": 25, "W": 50}, 9.6591 / sqrt(pi / 2)),
        ("hole_one_crack", {"a": 4, "R": 8}, 1.7339),
        ("hole_two_cracks", {"a": 4, "R": 8}, 1.8244),
        ("hole_two_cracks", {"a": 4, "R": 8, "W": 64}, 2.0816),
        ("collinear_cracks", {"a": 15, "W": 60}, 1.1284),
        ("wedge_loaded_crack", {"a": 15, "W": 60}, 1.3707 * 4 / pi),
        ("eccentric_crack", {"a": 15, "W": 100, "b": 25}, 1.2632),
        ("bar_penny_crack", {"a": 10, "R": 20}, 0.6919),
        ("bar_ring_crack", {"a": 10, "R": 20}, 1.9008),
        ("bar_ring_crack_bending", {"a": 10, "R": 20}, 3.0052),
        ("embedded_ellipse", {"a": 3, "c": 6}, 0.8257),
        ("surface_crack", {"a": 5, "c": 10, "t": 10, "W": 1e6}, 1.0279),
        ("surface_crack_bending", {"a": 5, "c": 10, "t": 10, "W": 1e6}, 1.0279 * 0.3830),
        ("cylinder_axial_crack", {"a": 60, "R": 200, "t": 2}, 3.3),
        ("cylinder_circumferential_crack", {"a": 60, "R": 200, "t": 2}, 1.65),
        ("infinite_plate", {"a": 7}, 1),
        ("polynomial", {"a": 10, "W": 40, "coefficients": [1, 2, 16]}, 2.5),
        ("table", {"a": 10, "W": 40, "points": [[0.1, 1], [0.2, 2], [0.4, 4]]}, 2.5),
    ],
)
def test_each_geometry_has_its_own_formula(geometry, sizes, factor):
    report = hipet86.run(case(geometry, **sizes))
    assert report.values["F"] == pytest.approx(factor, abs=1e-4)
    assert report.values["K"] == pytest.approx(80 * sqrt(pi * sizes["a"] / 1000) * factor, rel=2e-4)
    assert hipet86.run(case(geometry, {"stress": 20}, **sizes)).warnings == []


def test_a_surface_crack_in_a_plate_of_finite_width():
    values = hipet86.run(case("surface_crack", {"stress": 100}, a=4, c=8, t=10, W=200)).values
    assert (values["K"], values["K_surface"]) == pytest.approx((11.0569433285, 9.03811618544))


@pytest.mark.parametrize(
    ("geometry", "sizes", "expected"),
    [
        ("compact_tension", {"a": 25, "W": 50}, 9.6591 / sqrt(0.05)),
        ("three_point_bend", {"a": 25, "W": 50}, 0.2 * 2.6625 / 0.05**1.5),
        ("wedge_loaded_crack", {"a": 15, "W": 60}, 1.3707 / sqrt(pi * 0.015)),
    ],
)
def test_specimens_agree_with_their_usual_form_in_force(geometry, sizes, expected):
    """In MN and m, K is P/B times what is expected."""
    values = hipet86.run(case(geometry, {"force": 30000}, B=25, **sizes)).values
    assert values["K"] == pytest.approx(0.03 / 0.025 * expected, rel=1e-4)


@pytest.mark.parametrize(
    ("geometry", "sizes", "load", "stress"),
    [
        ("centre_crack", {"W": 50, "B": 4}, {"force": 1e4}, 50),
        ("edge_crack", {"W": 50, "B": 4}, {"force": 1e4}, 50),
        ("double_edge_crack", {"W": 50, "B": 4}, {"force": 1e4}, 50),
        ("eccentric_crack", {"W": 50, "B": 4, "b": 9}, {"force": 1e4}, 50),
        ("hole_two_cracks", {"W": 50, "B": 4, "R": 3}, {"force": 1e4}, 50),
        ("edge_crack_bending", {"W": 50, "B": 6}, {"moment": 1e5}, 40),
        ("bar_penny_crack", {"R": 10}, {"force": 1e4 * pi}, 100),
        ("bar_ring_crack", {"R": 10}, {"force": 1e4 * pi}, 100),
        ("bar_ring_crack_bending", {"R": 10}, {"moment": 1e4 * pi}, 40),
        ("surface_crack", {"c": 4, "t": 10, "W": 60}, {"force": 3e4}, 50),
        ("surface_crack_bending", {"c": 4, "t": 10, "W": 60}, {"moment": 3e4}, 30),
        ("cylinder_axial_crack", {"R": 200, "t": 5}, {"pressure": 2}, 80),
        ("cylinder_circumferential_crack", {"R": 200, "t": 5}, {"pressure": 2}, 40),
    ],
)
def test_a_load_acts_as_its_nominal_stress(geometry, sizes, load, stress):
    by_stress = hipet86.run(case(geometry, {"stress": stress}, a=2, **sizes)).values
    assert hipet86.run(case(geometry, load, a=2, **sizes)).values == pytest.approx(by_stress)


@pytest.mark.parametrize("geometry", OFFERS)
def test_each_row_of_the_curve_is_the_case_with_that_size(geometry):
    curve = hipet86.run(case(**OFFERS[geometry])).tables["curve"]
    assert len(curve["a"]) >= 19
    assert (np.diff(curve["a"]) > 0).all()
    assert OFFERS[geometry]["a"] in curve["a"]
    for row in (0, 7, -1):
        values = hipet86.run(case(**OFFERS[geometry] | {"a": float(curve["a"][row])})).values
        for name in curve.keys() - {"a"}:
            assert curve[name][row] == pytest.approx(values[name])


def test_the_table_holds_just_the_sizes_asked_for():
    curve = hipet86.run(case("centre_crack", at=[24, 6], a=15, W=60)).tables["curve"]
    assert curve["a"].tolist() == [24, 6]
    assert curve["F"] == pytest.approx([1.8143, 1.0245], abs=1e-4)


SURFACE = {"t": 10, "W": 100}


@pytest.mark.parametrize(
    ("bad", "words"),
    [
        (case("centre_crack", a=30, W=60), "range, 0 < 2a/W < 1 (0 < a < 30 mm)"),
        (case("compact_tension", a=9, W=50), "0.2 ≦ a/W < 1 (10 ≦ a < 50 mm)"),
        (case("three_point_bend", a=9, W=50, S=300), "range is S = 4W = 200 mm only"),
        (case("hole_two_cracks", a=0.3, R=0.1, W=0.8), "0 < a < 0.3 mm"),
        (case("hole_two_cracks", a=1, R=10, W=20), "crack.W: must be greater than 2R = 20"),
        (case("eccentric_crack", a=1, b=31, W=60), "0.1 ≦ b/W ≦ 0.5 (6 ≦ b ≦ 30 mm)"),
        (case("embedded_ellipse", a=5, c=4), "a/c ≦ 1"),
        (case("surface_crack", a=8.5, c=10, **SURFACE), "a/t ≦ 0.8"),
        (case("surface_crack", a=5, c=2, **SURFACE), "0.2 ≦ a/c ≦ 2 (0.4 ≦ a ≦ 4 mm)"),
        (case("surface_crack_bending", a=6, c=25, **SURFACE), "crack.c: 25 is outside"),
        (case("cylinder_axial_crack", a=101, R=200, t=2), "a ≦ 100 mm"),
        (case("cylinder_circumferential_crack", a=51, R=100, t=10), "a ≦ 50 mm"),
        (case("cylinder_axial_crack", a=1, R=5, t=5), "crack.t: must be less than R"),
        (case("polynomial", a=7, W=10, coefficients=[1], limit=0.6), "a/W ≦ 0.6"),
        (case("polynomial", a=10, W=10, coefficients=[1]), "a/W < 1"),
        (case("polynomial", a=6, W=10, coefficients=[1, -2]), "crack.coefficients: give F = -0.2"),
        (case("polynomial", a=6, W=10, coefficients=[0]), "F must be positive"),
        (case("table", a=1, W=20, points=[[0.1, 1], [0.5, 2]]), "0.1 ≦ a/W ≦ 0.5"),
        (case("table", a=1, W=20, points=[[0, 1], [0.5, 2], [0.5, 3]]), "crack.points[3]"),
        (case("table", a=1, W=20, points=[[0, 1], [0.5, 0]]), "crack.points[2]"),
        (case("edge_crack", at=[5, 60, 7], a=1, W=60), "output.at[2]: 60 is outside"),
        (case("infinite_plate", at=[5, 0], a=1), "output.at[2]"),
        (case("wedge_loaded_crack", a=1e-20, W=60), "crack.a: is too small"),
        (case("edge_crack", a=float("nan"), W=60), "crack.a: must be finite"),
        (case("edge_crack", {}, a=1, W=60), "stress: a value is required (stress or force)"),
        (case("edge_crack", {"stress": -5}, a=1, W=60), "stress: must be greater than 0"),
        (case("edge_crack", {"stress": 1, "force": 1}, a=1, W=60, B=1), "not both"),
        (case("edge_crack", {"pressure": 1}, a=1, W=60), "takes stress or force"),
        (case("edge_crack", {"force": 1}, a=1, W=60), "crack.B: is needed"),
        (case("hole_two_cracks", {"force": 1}, a=1, R=6, B=1), "crack.W: is needed"),
    ],
)
def test_refusals(bad, words):
    assert words in refusal(bad)


def test_a_size_on_a_limit_is_within_it():
    assert 0.6 / 3 < 0.2
    assert hipet86.run(case("compact_tension", a=0.6, W=3)).values["F"] == pytest.approx(
        4.27 / sqrt(0.2 * pi), rel=2e-3
    )


@pytest.mark.parametrize(
    ("doubtful", "words"),
    [
        (case("eccentric_crack", a=9, b=10, W=60), "a/b > 0.8"),
        (case("eccentric_crack", at=[9], a=1, b=10, W=60), "a/b > 0.8"),
        (case("hole_two_cracks", a=8, R=10, W=40), "2(R+a)/W > 0.75"),
        (case("hole_two_cracks", a=1, R=10, W=30), "W < 4R"),
        (case("cylinder_axial_crack", a=9, R=50, t=10), "R/t is 5"),
        (case("surface_crack_bending", a=8, c=8, **SURFACE), "negative at the deepest point"),
    ],
)
def test_warnings(doubtful, words):
    (warning,) = hipet86.run(doubtful | {"stress": 20}).warnings
    assert words in warning


@pytest.mark.parametrize("geometry", OFFERS)
def test_sheets_are_clean_from_the_smallest_crack_to_the_largest(geometry):
    sizes = hipet86.run(case(**OFFERS[geometry])).tables["curve"]["a"]
    for a, lang in zip(sizes[[0, -1]].tolist(), LANGUAGES, strict=True):
        for scene in sheet_scenes(solve(hipet86.load(case(**OFFERS[geometry] | {"a": a}))), lang):
            assert scene.faults() == []
            assert missing_glyphs("".join(label.text for label in scene.labels), pen=True) == ""


def test_the_catalogue():
    listed = {row[0]: [say(cell, "en") for cell in row[2:]] for row in rows()}
    assert list(listed) == list(OFFERS)
    assert listed["compact_tension"] == ["a, W, B", "stress | force", "0.2 ≦ a/W < 1"]
