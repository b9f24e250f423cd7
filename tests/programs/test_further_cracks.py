"""The cracks on the gallery's second page, and long surface cracks."""

from math import pi

import numpy as np
import pytest
from pytest import approx

import hipet86
from hipet86.calc.crack import ligament
from hipet86.forms.fields import offered
from hipet86.handbook.cracks.gallery import HANDBOOK, IN_THE_PAPER

WIDE = {"t": 10, "W": 1e9}
PARIS = {"type": "paris", "C": 1e-11, "m": 3}


def sif(geometry, keys=None, **sizes):
    crack = {"geometry": geometry, **sizes}
    return hipet86.run({"program": "sif", "crack": crack, **(keys or {"stress": 10})})


def both(geometry, **sizes):
    values = sif(geometry, **sizes).values
    return values["F"], values["F_surface"]


def life(crack, **keys):
    block = [{"max": 50, "min": 0}]
    return hipet86.run({"program": "life", "crack": crack, "law": PARIS, "block": block, **keys})


@pytest.mark.parametrize(
    ("geometry", "a", "c", "expected"),
    [
        ("corner_crack", 2, 2, (0.7365, 0.7433)),
        ("corner_crack", 5, 10, (1.1654, 0.8701)),
        ("corner_crack", 5, 25, (1.5945, 0.7530)),
        ("plate_embedded_ellipse", 2.5, 5, (0.8737, 0.6015)),
        ("plate_embedded_ellipse", 2.5, 2.5, (0.6536, 0.6433)),
    ],
)
def test_ellipses_in_a_plate(geometry, a, c, expected):
    assert both(geometry, a=a, c=c, **WIDE) == approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("sizes", "two", "one"),
    [
        ((1, 1, 5, 5), (2.0030, 1.6407), (1.9877, 1.6282)),
        ((2.5, 5, 5, 5), (2.3202, 1.1833), (2.1504, 1.0967)),
        ((4, 2, 5, 2.5), (1.1354, 1.1902), (1.0361, 1.0862)),
    ],
)
def test_corner_cracks_at_a_hole(sizes, two, one):
    given = dict(zip("actR", sizes, strict=True), W=100)
    assert both("hole_corner_cracks", **given) == approx(two, abs=1e-4)
    assert both("hole_corner_crack", **given) == approx(one, abs=1e-4)


def test_a_small_corner_crack_is_the_same_either_way_round():
    root = 2**0.5  # F is on √(πa)
    deep, face = both("corner_crack", a=0.02, c=0.01, **WIDE)
    assert (root * face, root * deep) == approx(both("corner_crack", a=0.01, c=0.02, **WIDE), 1e-4)


def test_an_embedded_ellipse_has_irwins_and_the_centre_cracks_limits():
    long, short = both("embedded_ellipse", a=0.01, c=0.02)
    assert both("plate_embedded_ellipse", a=0.01, c=0.02, **WIDE) == approx((long, short), 1e-3)
    turned = np.multiply(both("plate_embedded_ellipse", a=0.02, c=0.01, **WIDE), 2**0.5)
    assert turned == approx([short, long], 1e-3)
    for a, elements in ((1, 1.025), (2, 1.109), (3, 1.303), (4, 1.816)):
        assert both("plate_embedded_ellipse", a=a, c=1e5, **WIDE)[0] == approx(elements, 0.02)


@pytest.mark.parametrize(
    ("geometry", "width", "a", "formula", "elements", "error"),
    [
        ("loaded_hole_crack", 8, 0.5, 0.2883, 0.2881, 0.14),
        ("loaded_hole_crack", 4, 0.1, 0.9834, 0.9171, 0.14),
        ("lug_crack", 2, 0.05, 2.8257, 2.7816, 0.016),
        ("lug_crack", 3, 0.3, 0.9033, 0.9047, 0.016),
        ("lug_crack", 4, 1, 0.4272, 0.4266, 0.016),
    ],
)
def test_pin_loads(geometry, width, a, formula, elements, error):
    found = sif(geometry, a=a, D=1, W=width).values["F"]
    assert found == approx(formula, abs=1e-4)
    assert found == approx(elements, rel=error)


def test_a_lug_takes_a_force_as_bearing_stress():
    values = sif("lug_crack", {"force": 5000}, a=4, D=10, W=30, t=5).values
    assert (values["stress"], values["ligament_stress"]) == approx((100, 2500 / (6 * 5)))


def test_a_bar():
    for a, tension, bending in ((2, 0.7003, 0.6096), (6, 0.9694, 0.6430)):
        assert sif("bar_surface_crack", a=a, R=10).values["F"] == approx(tension, abs=1e-4)
        assert sif("bar_surface_crack_bending", a=a, R=10).values["F"] == approx(bending, abs=1e-4)
        mixed = sif("bar_surface_crack", {"stress": 10, "bending": 2}, a=a, R=10)
        assert mixed.values["F"] == approx(tension + 2 * bending, abs=2e-4)
    flagro = sif("bar_surface_crack", {"stress": 47.2 * 6.894757}, a=10.16, R=11.43)
    assert flagro.values["K"] / 1.098843 == approx(73.9, abs=0.05)


@pytest.mark.parametrize("alpha", [1e-6, 0.1, 0.4, 0.6])
def test_a_bars_ligament_against_a_sum_over_fibres(alpha):
    edges = np.linspace(-1, 1 - 2 * alpha, 20001)
    y = (edges[1:] + edges[:-1]) / 2
    areas = 2 * np.sqrt(1 - y**2) * np.diff(edges)
    # With the fibres below each in compression, and the rest in tension:
    force, moment = (each.sum() - 2 * np.cumsum(each) for each in (areas, areas * y))
    pulled = np.interp(0, moment[y < 0], force[y < 0])
    assert ligament.notched_bar(alpha) == approx(pi / pulled, 1e-3)
    assert ligament.bent_notched_bar(alpha) == approx(pi / 4 / np.interp(0, -force, moment), 1e-3)


def test_a_sphere():
    for ratio, formula, table in ((0.4, 1.483, 1.637), (2.5, 2.915, 3.016)):
        values = sif("sphere_crack", {"pressure": 2}, a=(ratio * 1000) ** 0.5, R=100, t=10).values
        assert (values["F"], values["stress"]) == approx((formula, 10), abs=1e-3)
        assert values["F"] == approx(table, rel=0.1)


@pytest.mark.parametrize("name", list(HANDBOOK)[IN_THE_PAPER:])
def test_each_has_a_quiet_life_that_follows_its_k(name):
    crack = offered(HANDBOOK[name])
    k = hipet86.run({"program": "sif", "crack": crack, "stress": 50}).values["K"]
    report = life(crack, a_final=crack["a"] + 0.001)
    assert report.values["cycles"] == approx(1e-6 / (1e-11 * k**3), rel=1e-3)
    assert not report.warnings


@pytest.mark.parametrize(("a", "factor", "error"), [(2, 1.307, "-4.4 %"), (6, 4.217, "+4.")])
def test_a_long_surface_crack_states_its_error(a, factor, error):
    report = sif("surface_crack", a=a, c=1e6, t=10, W=1e12)
    assert report.values["F"] == approx(factor, abs=1e-3)
    assert error in report.warnings[0]


def test_only_a_long_crack_or_one_in_a_field_grows_past_the_fitted_range():
    crack = {"geometry": "surface_crack_bending", "a": 10, "c": 49, "t": 20, "W": 4000}
    assert sif(**crack).tables["curve"]["a"][0] == approx(0.2 * 49)
    for report in life(crack | {"c": 60}, a_final=12), life(crack, a_final=12, attachment=20):
        assert report.values["stop"] == "length"
        assert sum("extrapolated" in warning for warning in report.warnings) == 1


@pytest.mark.parametrize(
    ("geometry", "sizes", "words"),
    [
        ("hole_corner_cracks", {"a": 2, "c": 2, "t": 20, "R": 5, "W": 100}, "R: .*0.5 ≦ R/t"),
        ("hole_corner_cracks", {"a": 2, "c": 6, "t": 5, "R": 5, "W": 40}, "c < 5 mm"),
        ("hole_corner_cracks", {"a": 2, "c": 2, "t": 5, "R": 5, "W": 20}, "W: .*4R"),
        ("corner_crack", {"a": 5, "c": 10, "t": 10, "W": 20}, "c/W < 0.5"),
        ("plate_embedded_ellipse", {"a": 4.5, "c": 10, **WIDE}, "a ≦ 4 mm"),
        ("lug_crack", {"a": 1, "D": 10, "W": 12}, "W: .*1.5 ≦ W/D"),
        ("bar_surface_crack", {"a": 13, "R": 10}, "a ≦ 12 mm"),
    ],
)
def test_refusals(geometry, sizes, words):
    with pytest.raises(hipet86.InputError, match=words):
        sif(geometry, **sizes)
