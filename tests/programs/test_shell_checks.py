"""Where a shell is held, and its warnings against closed forms."""

import re

import numpy as np
import pytest
from pytest import approx

import hipet86
from hipet86.core.text import Text
from hipet86.programs.shell.sketches import structure

E, NU = 206000, 0.3
CONE = {"length": 800, "radius": 200, "radius_end": 1000, "thickness": 10, "pressure": 1}
WEIGHT = [{"type": "self_weight"}]


def run(spans, supports=(), material=None, **more):
    case = {"program": "shell", "material": {"E": E, "nu": NU, "density": 7850} | (material or {})}
    support = [{"x": x, "type": kind} | dict(rest) for x, kind, *rest in supports]
    return hipet86.run(case | {"span": spans, "support": support} | more)


def tube(length, radius, thickness, pressure=0):
    return [{"length": length, "radius": radius, "thickness": thickness, "pressure": pressure}]


def figure(report, before):
    return float(re.search(before + r" (-?[\d.]+(e-?\d+)?)", " ".join(report.warnings))[1])


def test_a_free_edge_takes_no_reaction():
    report = run([CONE], [(800, "fixed")])
    assert report.values["max_stress"] == approx(262.724179)
    assert report.values["axial_reaction"] == approx(-np.pi * (1000**2 - 200**2))
    assert (report.values["axial_reaction_x"], report.warnings) == (800, [])


@pytest.mark.parametrize(("method", "gap"), [("exact", 1e-8), ("original", 0.02)])
def test_a_shell_turned_end_for_end_has_the_same_stress(method, gap):
    span = {"length": 150, "thickness": 8, "pressure": 0.7}
    more = {"method": method, "elements": 1000}
    right = run([span | {"radius": 300, "radius_end": 360}], [(150, "pinned")], **more)
    left = run([span | {"radius": 360, "radius_end": 300}], [(0, "pinned")], **more)
    assert right.values["max_stress"] == approx(left.values["max_stress"], rel=gap)


def test_a_tube_hangs_below_its_first_support_and_stands_above_it():
    supports = [(3500, "pinned"), (200, "hinge"), (1500, "pinned")]
    report = run(tube(5000, 300, 5), supports, load=WEIGHT, output={"at": [800, 2500]})
    stress = report.tables["stations"]["meridional_stress_inner"]
    assert stress == approx(7850 * 9.80665e-9 * np.array([800, -2500]), rel=1e-5)


@pytest.mark.parametrize("end_load", [{"closed": True}, {"axial_force": np.pi * 300**2}])
def test_an_end_load_passes_through_a_bare_cylinder(end_load):
    report = run(tube(4000, 300, 5, 1), [(2000, "pinned")], output={"at": [0]}, **end_load)
    assert report.tables["stations"]["meridional_stress_inner"] == approx([30])
    assert report.warnings == []


def test_a_bare_edge_of_a_cone_that_must_take_the_reaction_is_warned_of():
    cone = {"length": 600, "radius": 1000, "radius_end": 800, "thickness": 4}
    report = run([cone], axial_force=1e5, output={"at": [0]})
    hoop = [report.tables["stations"][f"hoop_stress_{face}"][0] for face in ("inner", "outer")]
    assert figure(report, "adds about") == approx(abs(np.mean(hoop)), rel=0.05)


@pytest.mark.parametrize(
    "cone", [CONE, CONE | {"radius": 350, "radius_end": 1500, "thickness": 14}]
)
def test_two_clamps_are_warned_of_and_the_advice_holds_them(cone):
    clamps = [(0, "fixed"), (800, "fixed")]
    sliding = run([cone], clamps)
    held = run([cone], [(*clamp, ("axial", True)) for clamp in clamps])
    assert "axial = true" in sliding.warnings[0]
    assert held.values["max_stress"] == approx(figure(sliding, "largest stress is"), rel=5e-3)
    assert held.warnings == []


def test_the_force_that_holds_a_long_cylinder_is_poissons():
    held = run(tube(1e6, 500, 10, 1), [(x, "fixed", ("axial", True)) for x in (0, 1e6)])
    assert held.values["axial_reaction"] == approx(NU * 2 * np.pi * 500**2, rel=1e-3)
    assert run(tube(2000, 500, 10, 1), [(0, "fixed"), (2000, "fixed")]).warnings == []


def von_mises_collapse(length, r, h):
    """Timoshenko and Gere's form, for pressure on the sides and ends."""
    n, k = np.arange(2, 40), np.pi * r / length
    waves = n**2 + k**2
    terms = k**4 / waves**2 + (h / r) ** 2 * (waves - 1) ** 2 / (12 * (1 - NU**2))
    return (E * h / r * terms / (n**2 - 1 + k**2 / 2)).min()


@pytest.mark.parametrize(("length", "r", "h"), [(6000, 1000, 5), (2000, 1500, 4), (9e4, 400, 4)])
def test_a_vacuum_is_warned_of(length, r, h):
    report = run(tube(length, r, h, -0.1), [(0, "pinned"), (length, "pinned")], closed=True)
    assert figure(report, "buckles at about") == approx(von_mises_collapse(length, r, h), rel=0.06)


def test_the_advice_against_collapse_works():
    ends, rings = [(0, "pinned"), (6000, "pinned")], range(1000, 6000, 1000)
    thin = tube(6000, 1000, 5, -0.1)
    times = figure(run(thin, ends), "make the wall")
    assert run(tube(6000, 1000, 5.02 * times, -0.1), ends).warnings == []
    assert run(thin, ends + [(x, "pinned") for x in rings]).warnings == []
    assert run(thin, ends + [(x, "spring", ("k", 200)) for x in rings]).warnings == []
    assert "buckles" in run(thin, ends + [(x, "spring", ("k", 1)) for x in rings]).warnings[0]


def test_collapse_does_not_depend_on_how_the_spans_are_cut_but_needs_both_rings():
    cut = run(tube(1000, 1000, 5, -0.1) * 6, [(0, "pinned"), (6000, "pinned")])
    assert figure(cut, "buckles at about") == approx(0.05616, rel=2e-3)
    assert figure(run(tube(6000, 1000, 5, -0.1)), "buckles at about") == approx(0.007074, rel=2e-3)


def test_axial_compression_wrinkles_a_thin_wall():
    report = run(tube(1000, 1000, 2), axial_force=-60 * 2 * np.pi * 1000 * 2)
    assert figure(report, "buckles at about") == approx(0.322 * 0.605 * E / 500, rel=5e-3)
    assert run(tube(1000, 1000, 10), axial_force=-60 * 2 * np.pi * 1000 * 10).warnings == []


@pytest.mark.parametrize(
    ("supports", "k"), [([(0, "pinned"), (8e3, "pinned")], 1), ([(0, "fixed")], 2)]
)
def test_a_long_tube_is_eulers_column(supports, k):
    euler = np.pi**3 * E * 50**3 * 4 / (k * 8000) ** 2
    report = run(tube(8000, 50, 4), supports, axial_force=-0.8 * euler)
    assert figure(report, "column at about") == approx(euler, rel=5e-3)
    assert run(tube(8000, 50, 4), supports, axial_force=-0.4 * euler).warnings == []


@pytest.mark.parametrize(("pressure", "way"), [(0.02, "stiffens"), (-0.02, "snap through")])
def test_a_shallow_cone_moves_too_far(pressure, way):
    cone = {"length": 30, "radius": 1000, "radius_end": 100, "thickness": 4, "pressure": pressure}
    warnings = run([cone], [(0, "fixed")]).warnings
    assert any("large displacement" in warning and way in warning for warning in warnings)
    assert run([cone | {"pressure": 0.001}], [(0, "fixed")]).warnings == []


def test_a_flat_plates_deflection_is_the_one_quoted():
    plate = {"length": 0.01, "radius": 500, "radius_end": 3, "thickness": 5, "pressure": 0.02}
    deflection = 0.02 * 500**4 / 64 / (E * 5**3 / (12 * (1 - NU**2)))
    report = run([plate], [(0, "fixed")])
    assert figure(report, "axially by") == approx(deflection, rel=0.01)


def test_a_soft_tube_that_swells_is_warned_of():
    report = run(tube(500, 50, 1, 1.2), material={"E": 600, "yield_stress": 100, "density": 900})
    assert figure(report, "radius changes by") == 10


def test_a_thick_wall_is_measured_against_lame():
    inner, outer = 80, 120
    intensity = 2 * outer**2 / (outer**2 - inner**2)
    excess = 100 * (intensity / (100 / 40) - 1)
    assert figure(run(tube(500, 100, 40, 10)), "the bore about") == approx(excess, abs=0.5)


def test_yield_and_units_are_checked():
    assert "1500 MPa" in run(tube(500, 500, 10, 30)).warnings[0]
    assert run(tube(500, 500, 10, 30), material={"yield_stress": 1600}).warnings == []
    assert "GPa" in run(tube(500, 500, 10, 1), material={"E": 206}).warnings[0]


@pytest.mark.parametrize(("supports", "x"), [([], 0), ([(500, "pinned"), (800, "fixed")], 500)])
def test_the_sketch_marks_where_the_shell_is_held(supports, x):
    support = [{"x": at, "type": kind} for at, kind in supports]
    case = {"program": "shell", "material": {"E": E, "nu": NU}, "span": [CONE]}
    items = structure(hipet86.load(case | {"support": support})).items
    words = Text("軸方向の支持", "held axially")
    (label,) = (item for item in items if getattr(item, "words", None) == words)
    assert label.point[0, 0] == x
