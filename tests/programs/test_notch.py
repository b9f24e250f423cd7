import numpy as np
import pytest

import hipet86
from hipet86.calc import fem
from hipet86.calc.stress.concentration import eccentric_net_ratio
from tests.support import User, refusal


def notch(shape, load="tension", keys=(), **sizes):
    return {"program": "notch", "handbook": {"shape": shape, "load": load, **sizes}, **dict(keys)}


# From a separate finite-element study, with its own meshes.
@pytest.mark.parametrize(
    ("shape", "load", "sizes", "factor"),
    [
        ("plate_double_notch", "tension", {"D": 100, "h": 15, "r": 3.75}, 3.7168),
        ("plate_double_notch", "bending", {"D": 100, "h": 25, "r": 50}, 1.183),
        ("shaft_groove", "tension", {"D": 100, "h": 10, "r": 1}, 5.791),
        ("plate_shoulder", "tension", {"D": 100, "h": 15, "r": 7.5}, 2.194),
        ("plate_shoulder", "bending", {"D": 100, "h": 10, "r": 20}, 1.4392),
        ("shaft_shoulder", "tension", {"D": 100, "h": 25, "r": 6.25}, 2.0588),
        ("plate_single_notch", "tension", {"D": 100, "h": 10, "r": 2.5}, 3.7863),
        ("plate_single_notch", "bending", {"D": 100, "h": 30, "r": 30}, 1.539),
        ("plate_elliptical_hole", "tension", {"D": 100, "a": 15, "b": 3.75}, 6.7412),
        ("plate_elliptical_hole", "tension", {"D": 100, "a": 25, "b": 6.25}, 5.5537),
        ("plate_hole", "bending", {"D": 100, "d": 30}, 1.97),
        ("plate_hole", "bending", {"D": 100, "d": 50}, 1.9272),
        (
            "plate_eccentric_hole",
            "tension",
            {"D": 100, "c": 25, "r": 12.5},
            4.1345 / eccentric_net_ratio(0.5, 0.25),
        ),
        (
            "half_plane_notch",
            "tension",
            {"h": 3, "r": 3},
            3.065,
        ),  # the handbook's, for a semicircle
        ("plate_hole", "tension", {"D": 100, "d": 10}, 2.7323),
    ],
)
def test_kt_is_within_one_per_cent(shape, load, sizes, factor):
    values = hipet86.run(notch(shape, load, **sizes)).values
    assert values["Kt"] == pytest.approx(factor, rel=0.01) and 0 < values["error"] < 1


@pytest.mark.parametrize("plane", ["stress", "strain"])
def test_the_profile_beside_a_small_hole_is_kirschs(plane):
    at = np.array([0, 0.2, 1, 4])
    case = notch("plate_hole", keys={"plane": plane, "output": {"at": list(at)}}, D=2000, d=2)
    exact = 1 + 0.5 / (1 + at) ** 2 + 1.5 / (1 + at) ** 4
    assert hipet86.run(case).tables["profile"]["ratio"] == pytest.approx(exact, rel=0.005)


def test_the_gusset_has_the_known_profile_and_carries_its_load():
    depth, ratio = hipet86.run("gusset").tables["profile"].values()
    found = np.interp([0.5, 1.2, 5, 10, 17], depth, ratio)
    assert found == pytest.approx([2.90, 2.01, 1.29, 1.09, 0.99], rel=0.02)
    assert np.trapezoid(ratio, depth) == pytest.approx(75, rel=0.002)


def test_the_error_estimate_covers_a_coarse_meshs_error():
    sizes = {"D": 100, "h": 15, "r": 7.5}
    coarse, normal = (
        hipet86.run(notch("plate_shoulder", keys={"mesh": m}, **sizes)).values
        for m in ("coarse", "normal")
    )
    assert (
        0.3 * coarse["error"] < 100 * abs(coarse["Kt"] / normal["Kt"] - 1) < 1.5 * coarse["error"]
    )


def test_a_weld_crack_takes_its_profile_from_the_model():
    typed = hipet86.load("weld-all").to_draft()
    profile = np.column_stack(list(hipet86.run("gusset").tables["profile"].values())).tolist()
    meshed = {key: value for key, value in typed.items() if key != "concentration"}
    life = hipet86.run(meshed | {"notch": {"gusset": {}}}).values["cycles"]
    assert life == hipet86.run(typed | {"concentration": profile}).values["cycles"]
    user = User()
    user.type("9<Enter>" + "<Down>" * 6 + "Y<Enter>")
    assert user.accept_all()["cycles"] == pytest.approx(life, rel=1e-4)


@pytest.mark.parametrize("lang", ["ja", "en"])
def test_one_key_on_a_kt_result_shows_both_figures(lang):
    user = User(lang)
    user.type("3<Enter><F5>")
    text = user.type("8<Enter>")
    assert all(f"{user.values[key]:.5g}" in text for key in ("Kt", "Kt_fe"))
    assert 0 < abs(user.values["gap"]) < 1


def test_a_shape_that_cannot_be_checked_keeps_its_result():
    case = {"program": "kt", "shape": "shaft_hole", "load": "torsion", "D": 50, "d": 10}
    report = hipet86.run(case | {"fe_check": True})
    assert "Kt_fe" not in report.values and "finite elements here" in report.warnings[0]


@pytest.mark.parametrize(
    ("case", "told"),
    [
        (notch("shaft_groove", "torsion", D=50, d=40, r=2), "handbook.load"),
        (notch("plate_hole", D=10, d=12), "handbook.d"),
        (notch("plate_double_notch", D=100, h=20, r=1e-5), "cannot be meshed"),
        ({"program": "notch", "gusset": {"notch_depth": 80}}, "gusset.notch_depth"),
    ],
)
def test_impossible_geometry_gets_no_number(case, told):
    assert told in refusal(case)


def test_without_the_extra_the_menu_says_what_to_install(monkeypatch):
    monkeypatch.setattr(fem, "find_spec", lambda name: None)
    user = User()
    assert "Install scikit-fem: notch" in user.type("")
    assert "pip install scikit-fem" in user.type("13<Enter>")
    assert "pip install scikit-fem" in refusal("gusset")
