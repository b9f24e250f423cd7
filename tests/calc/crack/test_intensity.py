"""F against check values, finite elements and other authors' fits."""

from math import inf, pi, sqrt

import numpy as np
import pytest

from tests.support import crack_shape

USUAL, HOLE, SHELL = (0.2, 0.5, 0.8), (0.1, 0.5, 1, 5), (0.5, 1, 3, 5)
# Each is built so that a is the ratio of its formula.
SHAPES = {
    "centre": crack_shape("centre_crack", W=2),
    "edge": crack_shape("edge_crack", W=1),
    "bent edge": crack_shape("edge_crack_bending", W=1),
    "double": crack_shape("double_edge_crack", W=2),
    "three-point": crack_shape("three_point_bend", W=1),
    "compact": crack_shape("compact_tension", W=1),
    "one at a hole": crack_shape("hole_one_crack", R=1),
    "two at a hole": crack_shape("hole_two_cracks", R=1),
    "hole, W = 8R": crack_shape("hole_two_cracks", R=1, W=8),
    "hole, W = 4R": crack_shape("hole_two_cracks", R=1, W=4),
    "row": crack_shape("collinear_cracks", W=2),
    "wedge": crack_shape("wedge_loaded_crack", W=2),
    "b/W = 0.1": crack_shape("eccentric_crack", W=10, b=1),
    "b/W = 0.25": crack_shape("eccentric_crack", W=4, b=1),
    "b/W = 0.4": crack_shape("eccentric_crack", W=2.5, b=1),
    "penny": crack_shape("bar_penny_crack", R=1),
    "ring": crack_shape("bar_ring_crack", R=1),
    "bent ring": crack_shape("bar_ring_crack_bending", R=1),
    "axial": crack_shape("cylinder_axial_crack", R=10, t=0.1),
    "girth": crack_shape("cylinder_circumferential_crack", R=10, t=0.1),
    "edge quartic": crack_shape(
        "polynomial", W=1, coefficients=[1.12, -0.231, 10.55, -21.72, 30.39], limit=1, a=0.5
    ),
    "bent quartic": crack_shape(
        "polynomial", W=1, coefficients=[1.122, -1.40, 7.33, -13.08, 14.0], limit=1, a=0.5
    ),
}


def tabulated(name, ratios):
    """F, or the f or G in which the two specimens with point forces are tabulated."""
    x = np.array(ratios, dtype=float)
    return SHAPES[name].factor(x) * {"compact": np.sqrt(pi * x), "wedge": pi * x / 2}.get(name, 1)


@pytest.mark.parametrize(
    ("name", "ratios", "expected"),
    [
        ("centre", USUAL, (1.0245, 1.1862, 1.8143)),
        ("edge", USUAL, (1.3667, 2.8266, 11.9926)),
        ("edge quartic", USUAL, (1.3707, 2.8264, 9.0143)),
        ("bent edge", (0.3, 0.5, 0.8), (1.0978, 1.4752, 4.6744)),
        ("bent quartic", (0.3, 0.5, 0.8), (1.1219, 1.4945, 3.7306)),
        ("double", USUAL, (1.1185, 1.1628, 1.5667)),
        ("three-point", (0.3, 0.5, 0.7), (1.0447, 1.4162, 2.6301)),
        ("compact", (0.4, 0.5, 0.7), (7.2787, 9.6591, 21.5518)),
        ("one at a hole", HOLE, (2.7860, 1.7339, 1.3076, 0.8461)),
        ("two at a hole", HOLE, (2.8129, 1.8244, 1.4442, 1.0896)),
        ("hole, W = 8R", (0.1, 0.5, 2), (3.0710, 2.0816, 2.0524)),
        ("row", USUAL, (1.0170, 1.1284, 1.5650)),
        ("wedge", USUAL, (1.0476, 1.3707, 2.5280)),
        ("b/W = 0.1", [0.4], [1.0713]),
        ("b/W = 0.25", [0.6], [1.2632]),
        ("b/W = 0.4", [0.8], [1.7989]),
        ("penny", USUAL, (0.6414, 0.6919, 0.9620)),
        ("ring", USUAL, (1.2253, 1.9008, 6.2233)),
        ("bent ring", USUAL, (1.3678, 3.0052, 23.4391)),
        ("axial", SHELL, (1.1456, 1.5, 3.3, 5.1)),
        ("girth", SHELL, (1.0395, 1.15, 1.65, 2.15)),
    ],
)
def test_check_values_of_the_formulas(name, ratios, expected):
    assert tabulated(name, ratios) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "ratios", "expected", "per_cent"),
    [
        ("centre", USUAL, (1.0246, 1.1866, 1.8160), 0.11),
        ("edge", USUAL, (1.3673, 2.8244, 11.9541), 0.56),
        ("bent edge", (0.3, 0.5, 0.8), (1.1241, 1.4971, 4.6759), 2.35),  # 2.3, rounded
        ("double", USUAL, (1.1118, 1.1692, 1.5737), 0.8),
        ("three-point", (0.3, 0.5, 0.7), (1.0395, 1.4062, 2.6261), 0.75),
        ("compact", (0.4, 0.5, 0.7), (7.2758, 9.6159, 21.5582), 0.72),
        ("one at a hole", HOLE, (2.7726, 1.7278, 1.3061, 0.8457), 0.6),
        ("two at a hole", HOLE, (2.7863, 1.8328, 1.4722, 1.0989), 2.0),
        ("hole, W = 8R", (0.1, 0.5, 2), (3.0208, 2.0732, 2.0993), 2.3),
        ("hole, W = 4R", (0.1, 0.2, 0.5), (4.0562, 3.6598, 3.4302), 3.3),
        ("wedge", USUAL, (1.0490, 1.3688, 2.5300), 0.25),
        ("b/W = 0.1", (0.4, 0.6), (1.0658, 1.1844), 1.5),
        ("b/W = 0.25", (0.4, 0.6), (1.0924, 1.2651), 1.5),
        ("b/W = 0.1", [0.8], [1.4770], 2.85),  # 2.8, rounded
        ("b/W = 0.25", [0.8], [1.7150], 2.8),
        ("b/W = 0.4", [0.8], [1.8002], 2.8),
        ("penny", USUAL, (0.6393, 0.6854, 0.9553), 1.0),
        ("ring", USUAL, (1.2620, 1.9386, 6.2393), 2.95),  # 2.9, rounded
        ("bent ring", USUAL, (1.3164, 2.9799, 23.4352), 3.95),  # 3.9, rounded
    ],
)
def test_finite_elements(name, ratios, expected, per_cent):
    assert tabulated(name, ratios) == pytest.approx(expected, rel=per_cent / 100)


@pytest.mark.parametrize(
    ("name", "ratios", "expected", "per_cent"),
    [
        pytest.param("centre", USUAL, (1.0246, 1.1867, 1.8160), 0.1, id="Isida"),
        pytest.param("centre", USUAL, (1.0224, 1.1837, 1.8208), 0.44, id="Koiter"),
        pytest.param("double", USUAL, (1.1237, 1.1841, 1.5772), 2.3, id="Tada's other form"),
        pytest.param("one at a hole", HOLE, (2.7332, 1.7354, 1.3356, 0.8402), 2.9, id="older fit"),
        pytest.param("two at a hole", HOLE, (2.7639, 1.8272, 1.4814, 1.0740), 3.3, id="other fit"),
        pytest.param("axial", SHELL, (1.1716, 1.5241, 3.2912, 4.9953), 2.3, id="ASME N-513"),
        pytest.param("axial", SHELL, (1.2543, 1.6541, 3.4888, 5.1575), 10, id="Newman"),
        pytest.param("girth", SHELL, (1.0531, 1.1501, 1.6750, 2.2), 2.3, id="Zahoor"),
        pytest.param("girth", SHELL, (1.0380, 1.1415, 1.6823, 2.1833), 5, id="USAF, R/t = 100"),
        pytest.param("girth", (0.5, 1), (1.0396, 1.1542), 5, id="USAF, R/t = 10"),
    ],
)
def test_other_solutions(name, ratios, expected, per_cent):
    """Where both were measured against finite elements, within the sum of their errors."""
    assert tabulated(name, ratios) == pytest.approx(expected, rel=per_cent / 100)


def test_a_long_girth_crack_in_a_thick_wall_is_out_of_range():
    """There the USAF handbook has 2.0015 and 3.9288, far above the formula."""
    shape = crack_shape("cylinder_circumferential_crack", R=10, t=1)
    assert shape.holds(np.array(SHELL) * sqrt(10)).tolist() == [True, True, False, False]
    assert shape.a_max == pytest.approx(5)


@pytest.mark.parametrize(
    ("name", "ratio", "expected"),
    [
        *((name, 0.0, 1.0) for name in ("centre", "row", "b/W = 0.1", "axial", "girth")),
        *((name, 0.0, 1.122) for name in ("edge", "bent edge", "double", "ring")),
        ("penny", 0.0, 2 / pi),
        ("one at a hole", 0.0, 3.365),
        ("two at a hole", 0.0, 3.365),
        ("one at a hole", 1e9, 1 / sqrt(2)),
        ("two at a hole", 1e9, 1.0),
    ],
)
def test_limits(name, ratio, expected):
    assert SHAPES[name].factor(ratio) == pytest.approx(expected, rel=1e-3)


def test_an_eccentric_crack_in_the_middle_is_a_centre_crack():
    a = np.linspace(1, 29, 9)
    expected = crack_shape("centre_crack", W=60).factor(a)
    assert crack_shape("eccentric_crack", W=60, b=30).factor(a) == pytest.approx(
        expected, rel=1e-12
    )


@pytest.mark.parametrize("name", SHAPES)
def test_floats_and_arrays_agree(name):
    shape = SHAPES[name]
    assert isinstance(shape.intensity(0.3), float)
    assert shape.intensity(0.3) == pytest.approx(shape.intensity(np.array([0.3, 0.4]))[0])


def test_kinks_are_the_changes_of_formula_inside_the_range():
    table = crack_shape("table", W=50, points=[(0.1, 1.0), (0.2, 2), (0.4, 2), (0.6, 4)])
    assert table.kinks == pytest.approx([10, 20])
    assert table.factor(np.array([7.5, 15, 25])) == pytest.approx([1.5, 2, 3])
    assert crack_shape("cylinder_axial_crack", R=100, t=4).kinks == pytest.approx([20])
    assert crack_shape("cylinder_circumferential_crack", R=100, t=50).kinks.size == 0
    assert (crack_shape("infinite_plate").a_max, crack_shape("centre_crack", W=60).a_max) == (
        inf,
        30,
    )


def test_a_polynomial_holds_only_where_it_stays_positive():
    hump = crack_shape("polynomial", W=100, coefficients=[-0.14, 0.9, -1], limit=1, a=40)
    assert (hump.a_min, hump.a_max) == pytest.approx((20, 70))


@pytest.mark.parametrize(
    ("r", "expected"), [(0.2, 0.9519), (0.24, 1 / 1.0677), (0.5, 0.8257), (1, 0.6366)]
)
def test_embedded_ellipse(r, expected):
    factors = crack_shape("embedded_ellipse").factors(r, 1.0)
    assert factors == pytest.approx((expected, expected * sqrt(r)), abs=1e-4)


TENSION, BENDING = (
    crack_shape("surface_crack", t=1, W=1e12),
    crack_shape("surface_crack_bending", t=1, W=1e12),
)


@pytest.mark.parametrize("sort", [float, np.atleast_1d])
@pytest.mark.parametrize(
    ("r", "x", "tension", "bending_share"),
    [
        (1, 0.2, (0.6676, 0.7437), (0.7308, 0.9100)),
        (0.5, 0.5, (1.0279, 0.8631), (0.3830, 0.8025)),
        (0.2, 0.8, (1.8477, 1.0940), (0.1827, 0.7104)),
        (2, 0.5, (0.4227, 0.6837), (0.1803, 0.8501)),
    ],
)
def test_surface_crack(r, x, tension, bending_share, sort):
    pulled, bent = (np.ravel(shape.factors(sort(x), x / r)) for shape in (TENSION, BENDING))
    assert pulled == pytest.approx(tension, abs=1e-4)
    assert bent / pulled == pytest.approx(bending_share, abs=1e-4)


def test_a_very_long_surface_crack_is_an_edge_crack():
    x = np.array([0.2, 0.4, 0.6])
    pulled, bent = (shape.factors(x, 1e7)[0] for shape in (TENSION, BENDING))
    assert pulled == pytest.approx([1.307, 2.087, 4.217], abs=5e-4)
    assert bent / pulled == pytest.approx([0.778, 0.600, 0.466], abs=5e-4)
    assert pulled == pytest.approx([1.367, 2.111, 4.033], rel=0.05)
    assert bent / pulled == pytest.approx([0.772, 0.597, 0.475], rel=0.05)


def test_the_branches_of_a_surface_crack_nearly_meet():
    before, after = TENSION.factors(0.8, 0.8)[0], TENSION.factors(0.8, 0.8 - 1e-9)[0]
    assert abs(after / before - 1) == pytest.approx(0.0024, abs=5e-5)


def test_a_semicircle_keeps_to_one_branch_whatever_the_rounding():
    for thickness in np.linspace(4, 9, 101).tolist():
        shape = crack_shape("surface_crack", t=thickness, W=100)
        assert shape.deepening(3.1)[0].factor(3.1) == pytest.approx(shape.factors(3.1, 3.1)[0])


def test_the_range_of_a_surface_crack():
    a, c = np.array([(8, 10), (8.1, 10), (2, 10), (1.9, 10), (4, 2), (4.1, 2), (6, 25)]).T
    inside = crack_shape("surface_crack", t=10, W=100).holds(a, c)
    assert inside.tolist() == [True, False, True, False, True, False, False]
