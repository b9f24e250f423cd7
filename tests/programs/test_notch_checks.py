"""The run-time checks of kt, notch, strain_life and lap_joint."""

import re

import numpy as np
import pytest
from scipy.optimize import brentq

import hipet86
from hipet86.handbook.notches.notch import Notch
from hipet86.programs.lap_joint.case import FINENESS
from tests.support import refusal

STEEL = {"E": 210000, "K": 1060, "n": 0.14, "b": -0.08, "c": -0.65}
STEEL |= {"sigma_f": 1160, "epsilon_f": 1.1}
ALLOY = {"program": "strain_life", "material": "2024-T351"}
OWN = {"material": "own", "properties": STEEL}
HOLE = {"program": "kt", "shape": "plate_hole", "load": "tension", "D": 80, "d": 24, "t": 6}
SHARP = {"shape": "shaft_shoulder", "load": "tension", "D": 50, "d": 30, "r": 1}
BLUNT = {"shape": "plate_single_notch", "load": "tension", "D": 100, "h": 80, "r": 100}
JOINT = {"program": "lap_joint", "material": "2024-T351", "loads": [2600], "mesh": "coarse"}
JOINT |= {"advancing": {"start": 2, "crest": 1.5, "height": -0.1}}
JOINT |= {"retreating": {"start": 3.5, "crest": 2, "height": 0.74, "tip": 0.5}}
REAL_FINENESS = dict(FINENESS)


@pytest.fixture(autouse=True)
def real_meshes(coarse_lap_joint, monkeypatch):
    """The mesh check is about the meshes that users get."""
    for name, fineness in REAL_FINENESS.items():
        monkeypatch.setitem(FINENESS, name, fineness)


def told(case):
    return " / ".join(hipet86.run(case).warnings)


def stated(case, words):
    """The number that follows these words in a warning."""
    return float(re.search(re.escape(words) + r" (-?[\d.]+(e-?\d+)?)", told(case))[1])


def life(case):
    return hipet86.run(case).values["cycles"]


def nominal(top, foot, **notch):
    return ALLOY | {"nominal": {"max": top, "min": foot, **notch}}


def steel(**changes):
    case = nominal(250, -250, Kt=2) | OWN
    return case | {"properties": STEEL | changes, "initiation_fraction": 1}


@pytest.mark.parametrize("name", ["plate-with-hole", "sharp-shoulder", "notched-alloy"])
def test_examples_are_quiet(name):
    assert not told(name)


def test_an_elastic_peak_beyond_any_metal():
    assert stated(HOLE | {"stress": 1000}, "peak,") == pytest.approx(2350, rel=0.01)
    assert not told(HOLE | {"stress": 800})


def test_yield_at_the_notch_then_of_the_section():
    plate = HOLE | {"yield_stress": 300}
    assert not told(plate | {"stress": 125})
    # Neuber, with no hardening: 300·ε = 470²/E, against an elastic strain of 470/E.
    assert stated(plate | {"stress": 200}, "strain is about") == pytest.approx(470 / 300, rel=0.01)
    assert stated(plate | {"force": 1.2 * 300 * 56 * 6}, "the load is") == 1.2


def test_shear_yields_at_less():
    shaft = {"program": "kt", **SHARP, "load": "torsion", "r": 5, "yield_stress": 300}
    at_yield = 300 / np.sqrt(3) / hipet86.run(shaft).values["Kt"]
    assert "notch yields" in told(shaft | {"stress": 1.02 * at_yield})
    assert not told(shaft | {"stress": 0.98 * at_yield})


def test_a_load_in_kilonewtons():
    assert stated(HOLE | {"force": 30}, "only") == pytest.approx(30 / 56 / 6, rel=0.01)
    assert not told(HOLE | {"force": 1}) and not told(HOLE | {"stress": 0.1})


def test_a_low_fit_gives_the_stress_and_the_life_that_finite_elements_would():
    factor = hipet86.run({"program": "notch", "handbook": SHARP}).values["Kt"]
    peak = stated({"program": "kt", **SHARP, "stress": 100}, "highest stress as")
    assert peak == pytest.approx(100 * factor, rel=0.02)
    sharp = nominal(90, -90, notch=SHARP)
    better = stated(sharp, "whole life is")
    assert better == pytest.approx(life(nominal(90, -90, Kt=factor)), rel=0.12)
    assert life(sharp) > 3 * better


def test_a_straight_edge_that_governs_is_found_by_handbook_and_by_mesh():
    by_mesh = stated({"program": "notch", "handbook": BLUNT}, "notch, at")
    by_beam = stated({"program": "kt", **BLUNT, "stress": 100}, "highest stress as")
    assert by_beam == pytest.approx(100 * by_mesh, rel=0.03)
    bent = {"shape": "plate_hole", "load": "bending", "D": 100, "d": 20}
    assert stated({"program": "notch", "handbook": bent}, "notch, at") == pytest.approx(5, rel=0.02)
    at_edge = stated(nominal(50, -50, notch=bent), "whole life is")
    assert at_edge == pytest.approx(life(nominal(250, -250, Kt=1)), rel=0.01)
    assert not told({"program": "notch", "handbook": bent | {"d": 60}})


def test_a_mesh_that_has_not_converged():
    shoulder = {"shape": "plate_shoulder", "load": "tension", "D": 100, "h": 15, "r": 7.5}
    case = {"program": "notch", "handbook": shoulder}
    coarse = case | {"mesh": "coarse"}
    assert 'mesh = "normal"' in told(coarse) and not told(case)
    assert stated(coarse, "from") < stated(coarse, "to") < hipet86.run(case).values["Kt"]


def test_ohnos_notch_in_another_plate():
    def plate(**sizes):
        return {"program": "notch", "mesh": "coarse", "gusset": sizes}

    assert "Ohno" in told(plate(width=100))
    assert "Ohno" not in told(plate()) + told(plate(width=100, notch_width=0.2))
    wide, narrow = (hipet86.run(plate(width=100, notch_width=w)).values["Kt"] for w in (0.2, 0.05))
    assert narrow / wide == pytest.approx(2, rel=0.05)


def test_the_papers_share_of_initiation_is_not_lent_to_other_metals_in_silence():
    case = nominal(300, -300, Kt=2.4) | OWN
    assert stated(case, "it is") == pytest.approx(life(case | {"initiation_fraction": 1}), rel=0.01)
    assert not told(case | {"initiation_fraction": 0.5})


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"E": 30000}, "ksi"),
        ({"sigma_f": 118, "K": 1060}, "sigma_f/E is 0.00056"),
        ({"b": -0.45, "c": -0.1}, "exchanged"),
        ({"epsilon_f": 18}, "set 0.18"),
        ({"K": 2600}, "amplitude of 1140 MPa, but sigma_f and b give 555"),
    ],
)
def test_constants_that_do_not_fit(changes, words):
    try:
        said = told(steel(**changes))
    except hipet86.InputError as error:
        said = str(error)
    assert words in said and not told(steel())


def test_gigapascals_and_signs_are_refused():
    assert "properties.E" in refusal(steel(E=210)) and "properties.b" in refusal(steel(b=0.08))


def test_strain_in_per_cent():
    assert "set 0.0018" in refusal(ALLOY | {"stress_max": 130, "strain_amplitude": 0.18})
    large = told(ALLOY | {"stress_max": 550, "strain_amplitude": 0.04})
    assert "set 0.0004" in large and "outside usual tests" in large
    assert not told(ALLOY | {"stress_max": 470, "strain_amplitude": 0.015})


def test_a_first_loading_that_uses_up_the_ductility():
    strain = 730 / 74100 + (730 / 926) ** (1 / 0.145)
    case = ALLOY | {"stress_max": 730, "strain_amplitude": 0.002}
    assert stated(case, "local strain,") == pytest.approx(100 * strain, rel=0.01)
    assert not told(case | {"stress_max": 600})


def test_a_yielding_section_with_no_notch_follows_the_cyclic_curve():
    strain = 390 / 74100 + (390 / 926) ** (1 / 0.145)
    exact = life(ALLOY | {"stress_max": 390, "strain_amplitude": strain})
    assert stated(nominal(390, -390, Kt=1), "life as") == pytest.approx(exact, rel=0.01)
    assert "section" in told(nominal(360, -360, Kt=1)) and not told(nominal(280, -280, Kt=1))


def test_a_yielding_section_takes_the_better_kt():
    sharp = nominal(380, 0, notch=SHARP)
    typed = nominal(380, 0, Kt=Notch(**SHARP).estimate)
    assert stated(sharp, "life as") == stated(typed, "life as")


def test_bending_has_a_plastic_reserve():
    bent = {"shape": "plate_double_notch", "load": "bending", "D": 60, "d": 42, "r": 12}
    assert not told(nominal(390, -390, notch=bent))
    assert "section" in told(nominal(390, -390, notch=bent | {"load": "tension"}))


def test_a_compressive_mean_gives_morrows_life():
    case = ALLOY | {"stress_max": 60, "strain_amplitude": 0.006}
    mean = (60 + hipet86.run(case).values["stress_min"]) / 2
    reversals = brentq(
        lambda n: (714 - mean) / 74100 * n**-0.078 + 0.166 * n**-0.538 - 0.006, 1, 1e9
    )
    assert stated(case, "Morrow's rule,") == pytest.approx(reversals, rel=0.01)
    assert not told(case | {"stress_max": 320})


def test_a_coarse_joint_states_its_life_on_both_meshes():
    tables = hipet86.run(JOINT).tables
    lives = [tables[side]["cycles"][0] for side in ("advancing", "retreating")]
    assert any(stated(JOINT, " to") == pytest.approx(n, rel=0.01) for n in lives)
    assert 'mesh = "normal"' in told(JOINT) and len(hipet86.run(JOINT).warnings) == 1
    assert not told(JOINT | {"mesh": "normal"})


def test_a_joints_long_lives_are_held_against_its_tests():
    light = JOINT | {"loads": [1200]}
    assert "here 1200 N and below" in told(light)
    assert stated(light | {"tested": [life(light) / 6]}, "the life is") == 6
    agreed = told(light | {"tested": [life(light)]})
    assert "tested" not in agreed


def test_a_joint_that_is_not_leis():
    said = told(JOINT | OWN | {"width": 25})
    assert "initiation_fraction" in said and "thickness = 2, root_radius = 0.05 mm" in said
    stated_all = {"width": 25, "thickness": 2, "root_radius": 0.05, "initiation_fraction": 1}
    assert "Lei's sizes" not in told(JOINT | OWN | stated_all)
    assert life(JOINT | {"root_radius": 0.025}) < life(JOINT) / 2
    assert "kN" in told(JOINT | {"loads": [2.6]})
