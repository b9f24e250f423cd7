"""Bending, profiles, residual stress and weld toes, in `sif` and `life`."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import hipet86
from hipet86.calc.crack import intensity, weld_toe
from hipet86.calc.crack import weight_functions as weights
from hipet86.calc.crack.weight_functions import Profile

EDGE = {"geometry": "edge_crack", "a": 2, "W": 50}
SURFACE = {"geometry": "surface_crack", "a": 2, "c": 6, "t": 20, "W": 400}
WIDE = {"geometry": "infinite_plate", "a": 2}
PARIS = {"type": "paris", "C": 1e-11, "m": 3}
WALKER = {"type": "walker", "C": 1e-10, "m": 3, "n": 0.5}
FORMAN = {"type": "forman", "C": 1e-9, "m": 3, "K_c": 40}
SHAPES = [np.ones_like, lambda s: s, np.square, lambda s: np.exp(-5 * s)]


def sif(crack, **keys):
    return hipet86.run({"program": "sif", "stress": 100, "crack": crack, **keys})


def life(crack, law, *blocks, **keys):
    block = [dict(zip(("max", "min", "cycles"), row, strict=False)) for row in blocks]
    return hipet86.run({"program": "life", "crack": crack, "law": law, "block": block, **keys})


def factors(function, *sizes):
    """For σ = 1, s, s² and exp(-5s) over a crack 1 mm deep."""
    s = np.linspace(0, 1, 401)
    return np.array([function(Profile(s, shape(s)), 1.0, *sizes) for shape in SHAPES])


@pytest.mark.parametrize(
    ("function", "width", "formula", "elements", "error"),
    [
        (weights.edge_crack, 1e9, [1.1227, 0.6824, 0.5247, 0.1686], None, 0),
        (
            weights.edge_crack,
            5,
            [1.3673, 0.7789, 0.5794, 0.2348],
            [1.3671, 0.78, 0.5806, 0.2341],
            0.0035,
        ),
        (
            weights.edge_crack,
            2,
            [2.8237, 1.3259, 0.8804, 0.6523],
            [2.824, 1.3271, 0.8815, 0.6515],
            0.0035,
        ),
        (
            weights.centre_crack,
            4,
            [1.1932, 0.7228, 0.5529, 0.1784],
            [1.1866, 0.7163, 0.5471, 0.1789],
            0.013,
        ),
    ],
)
def test_through_cracks_against_finite_elements(function, width, formula, elements, error):
    assert factors(function, width) == approx(formula, abs=1e-4)
    assert elements is None or factors(function, width) == approx(elements, rel=error)


def test_between_its_tabulated_depths_an_edge_crack_keeps_to_the_handbook():
    a, uniform = np.linspace(0.01, 0.9, 90), Profile(np.array([0.0, 1.0]), np.ones(2))
    assert weights.edge_crack(uniform, a, 1.0) == approx(intensity.edge_crack(a), rel=0.008)


def test_an_infinite_plate_has_its_closed_forms():
    assert factors(weights.infinite_plate)[:3] == approx([1, 2 / pi, 0.5], rel=1e-5)
    assert factors(weights.centre_crack, 1e7) == approx(factors(weights.infinite_plate))


def test_a_surface_crack():
    deep, surface = factors(weights.surface_crack, 2.5, 2.5, 1e9).T
    assert deep == approx([1.0724, 0.6497, 0.4967, 0.1592], abs=1e-4)
    assert surface == approx([0.7840, 0.1505, 0.0636, 0.4306], abs=1e-4)


@pytest.mark.parametrize(
    ("toe", "expected"),
    [
        (weld_toe.in_tension(1), [2.1260, 1.2909, 1.0566]),
        (weld_toe.in_tension(2), [2.5636, 1.5566, 1.1569]),
        (weld_toe.in_bending(1), [1.8759, 1.2014, 1]),
    ],
)
def test_mk(toe, expected):
    assert toe.factor(np.array([0.01, 0.05, 0.2])) == approx(expected, abs=1e-4)


def test_the_ends_of_a_surface_crack_take_mk_near_the_surface():
    plain, welded = (sif(SURFACE, **keys).values for keys in ({}, {"attachment": 20}))
    assert welded["K"] / plain["K"] == approx(0.83 * 0.1**-0.15)
    assert welded["K_surface"] / plain["K_surface"] == approx(0.51 * (0.15 / 20) ** -0.31)


@pytest.mark.parametrize(("crack", "wall", "error"), [(EDGE, 50, 0.02), (SURFACE, 20, 1e-9)])
def test_a_straight_profile_is_tension_with_bending(crack, wall, error):
    bent, sloped = sif(crack, bending=0.5), sif(crack, profile=[[0, 1.5], [wall, 0.5]])
    assert sloped.values == approx(bent.values, rel=error)


def test_the_ligament_carries_the_bending_too():
    edge = sif(EDGE | {"a": 10}, stress=150, bending=1 / 3)
    surface = sif(SURFACE | {"a": 5, "c": 15, "W": 200}, stress=150, bending=1 / 3)
    assert edge.values["ligament_stress"] == approx(274.10, abs=0.01)
    assert surface.values["ligament_stress"] == approx(190.20, abs=0.01)


def test_k_includes_that_of_the_residual_stress():
    values = sif(WIDE, residual=[[0, 50], [9, 50]]).values
    root = sqrt(pi * 0.002)
    assert (values["F"], values["K"], values["K_residual"]) == approx((1, 150 * root, 50 * root))


def test_a_profile_from_a_file(tmp_path):
    (tmp_path / "p.csv").write_text("depth,profile\n0,3\n1,1.5\n10,1\n")
    read = sif(EDGE, profile_file={"file": str(tmp_path / "p.csv")})
    assert read.values["K"] == sif(EDGE, profile=[[0, 3], [1, 1.5], [10, 1]]).values["K"]


def test_a_profile_from_a_notch_starts_at_its_surface_stress():
    model = {"gusset": {}, "mesh": "coarse"}
    top = hipet86.run({"program": "notch", **model}).tables["profile"]["ratio"][0]
    assert sif(EDGE | {"a": 1e-5, "W": 150}, notch=model).values["F"] == approx(1.122 * top, 0.01)


def test_a_surface_crack_in_tension_and_bending():
    values = life(SURFACE, PARIS, (100, 0), bending=1, a_final=12).values
    assert (values["cycles"], values["c_final"]) == approx((147657.43, 19.91348), rel=1e-5)


@pytest.mark.parametrize("crack", [WIDE, SURFACE])
@pytest.mark.parametrize(
    ("law", "blocks", "keys"),
    [
        (WALKER, [(60, 0)], {"a_final": 15}),
        (WALKER, [(-20, -130)], {"a_final": 15, "ignore_compression": True}),
        (FORMAN, [(160, 40)], {}),
        ({"type": "library", "name": "2024-T3"}, [(0, -120)], {"a_final": 15}),
        (WALKER, [(60, 0, 9000), (150, -20, 500)], {"K_c": 30}),
        (WALKER, [(60, 0, 20), (150, -20, 1), (-10, -50, 30)], {"K_c": 30}),
    ],
)
def test_a_uniform_residual_stress_is_a_mean_stress(crack, law, blocks, keys):
    locked = life(crack, law, *blocks, residual=[[0, 100], [20, 100]], **keys)
    shifted = life(crack, law, *((high + 100, low + 100, *n) for high, low, *n in blocks), **keys)
    assert locked.values["stop"] == shifted.values["stop"]
    for name in ("cycles", "a_final") if "a_final" in keys else ("cycles", "a_final", "a_critical"):
        assert locked.values[name] == approx(shifted.values[name], rel=1e-4)
    assert locked.tables["growth"]["dK"][0] == approx(shifted.tables["growth"]["dK"][0])


def test_r_varies_along_the_path():
    def cycles_per_mm(a):
        root, residual = sqrt(pi * a / 1000), 200 - 20 * a * 2 / pi
        return 1e-3 / (1e-10 * (root * sqrt(60 * (60 + residual))) ** 3)

    report = life(WIDE, WALKER, (60, 0), residual=[[0, 200], [20, -200]], a_final=18)
    assert report.values["cycles"] == approx(quad(cycles_per_mm, 2, 18)[0], rel=1e-7)
    assert report.tables["growth"]["R"][-1] == approx(1 - 60 / (260 - 720 / pi))
    assert not report.warnings


@pytest.mark.parametrize("law", [WALKER, PARIS])
def test_compression_stops_the_crack_where_it_no_longer_opens(law):
    values = life(WIDE, law, (60, 0), residual=[[0, 0], [20, -200]], a_final=18).values
    assert (values["stop"], values["a_final"]) == ("no_growth", approx(3 * pi, rel=1e-5))


def test_the_allowable_stress_leaves_the_residual_stress_unscaled():
    keys = {"residual": [[0, 200], [20, -50]], "a_final": 15}
    diagram = life(EDGE, WALKER, (60, 0), allowable={"cycles": [1e5], "sizes": [2]}, **keys)
    stress = float(diagram.tables["allowable"]["stress_range"][0])
    assert life(EDGE, WALKER, (stress, 0), **keys).values["cycles"] == approx(1e5, rel=1e-3)


@pytest.mark.parametrize(
    ("crack", "keys", "words"),
    [
        ({"geometry": "hole_one_crack", "a": 1, "R": 5}, {"bending": 1}, "bending: .*edge_crack"),
        (WIDE, {"attachment": 20}, "attachment: there is no solution"),
        (EDGE, {"attachment": 20, "profile": [[0, 2], [9, 1]]}, "count twice"),
        (EDGE, {"attachment": 0.02}, "attachment: must be from 5"),
        (EDGE, {"profile": [[1, 2], [9, 1]]}, r"profile\[1\]: must start"),
        (EDGE, {"profile": [[0, 2], [9, 1], [9, 2]]}, r"profile\[3\]: depths must rise"),
        (EDGE, {"residual": [[0, 2], [1, 1]]}, "must reach the crack's tip"),
        (EDGE, {"residual": [[0, 2], [51, 1]]}, "deeper than the section"),
        (EDGE, {"residual": [[0, 2e8], [9, 1]]}, "check its unit"),
        (EDGE | {"a": 46}, {"profile": [[0, 2], [50, 1]]}, "crack.a: .*45 mm"),
        (EDGE, {"profile": [[0, 2], [9, 1]], "output": {"at": [10]}}, "output.at.*9 mm"),
    ],
)
def test_refusals(crack, keys, words):
    with pytest.raises(hipet86.InputError, match=words):
        sif(crack, **keys)


@pytest.mark.parametrize(
    ("law", "keys", "words"),
    [
        (PARIS, {"residual": [[0, 50], [50, 50]]}, "takes no account of R"),
        (PARIS, {"profile": [[0, 2], [9, 1]]}, "profile ends at a depth of 9 mm"),
        (PARIS, {"profile": [[0, 200], [50, 100]]}, "if it is in MPa"),
        (WALKER, {"residual": [[0, -330], [1, 50], [50, 0]], "yield_stress": 350}, "up to 40 MPa"),
    ],
)
def test_warnings(law, keys, words):
    assert any(words in text for text in life(EDGE, law, (60, -60), a_final=15, **keys).warnings)


def test_weld_crack_sets_this_method_beside_its_own():
    residual, ratios = [[0, 100], [50, 100]], [[0, 2], [5, 1], [50, 1]]
    case = {"program": "weld_crack", "W": 50, "a": 2, "a_final": 15, "law": PARIS}
    case |= {"stress_max": 60, "stress_min": 0, "yield_stress": 400}
    case |= {"residual": residual, "concentration": ratios}
    own, both = hipet86.run(case).values, hipet86.run(case | {"weight_function": True}).values
    weighted = life(EDGE, PARIS, (60, 0), a_final=15, residual=residual, profile=ratios)
    assert both == own | {"cycles_weight_function": approx(weighted.values["cycles"])}
