import numpy as np
import pytest

import hipet86
from hipet86.calc.fem.lap_joint import Outcome
from hipet86.calc.fem.mesh import mesh_of
from hipet86.calc.fem.slit_spots import OutsideMetal, averaged, surface_spots
from hipet86.calc.fem.space import Space
from hipet86.core.progress import Cancelled, watching
from tests.support import User, refusal

EXAMPLE = hipet86.load("lap-joint").to_draft()
ONE = {key: value for key, value in EXAMPLE.items() if key not in ("tested", "sensitivity")}
ONE |= {"loads": [3000]}


def test_the_critical_points_are_the_papers():
    report = hipet86.run(EXAMPLE)
    root, crest = report.tables["advancing"], report.tables["retreating_crest"]
    assert (np.hypot(root["x"] + 1.5, root["y"] + 0.1) < 0.06).all() and (root["y"] < -0.1).all()
    assert (np.hypot(crest["x"] - 2, crest["y"] - 0.59) < 0.2).all()
    assert (np.diff(report.tables["lives"]["cycles"]) > 0).all()
    tip, whole = report.tables["retreating_tip"], report.tables["retreating"]
    assert (np.hypot(tip["x"] - 0.5, tip["y"]) < 0.06).all()
    assert (whole["cycles"] == np.minimum(tip["cycles"], crest["cycles"])).all()
    assert (
        report.values["retreating_crest_if_rise_halved"]
        < 1
        < report.values["advancing_if_radius_doubled"]
    )


def test_the_life_is_that_of_the_strain_life_program():
    point = {name: column[0] for name, column in hipet86.run(ONE).tables["advancing"].items()}
    local = {key: float(point[key]) for key in ("stress_max", "strain_amplitude")}
    case = {"program": "strain_life", "material": "2024-T351", **local}
    assert hipet86.run(case).values["cycles"] == pytest.approx(point["cycles"])


def test_a_joint_that_is_the_same_upside_down_has_two_equal_sides():
    hook = {"start": 3, "crest": 1.5, "height": 0.2}
    hooks = {"advancing": hook | {"height": -0.2}, "retreating": hook, "mesh": "fine"}
    hooks["plunge"] = 0
    tables = hipet86.run(ONE | hooks | {"loads": [1000]}).tables
    for key in ("stress_max", "strain_amplitude"):
        assert tables["advancing"][key] == pytest.approx(tables["retreating"][key], rel=0.03)


@pytest.mark.parametrize(
    ("change", "told"),
    [
        ({"loads": [60000], "mesh": "coarse"}, "loads: no equilibrium"),
        ({"retreating": {"start": 3, "crest": 2, "height": 2.5}}, "retreating.height"),
        ({"retreating": {"start": 2.1, "crest": 2, "height": 1}}, "too sharply"),
        ({"tested": [1, 2]}, "tested"),
        ({"plunge": 0.6}, "plunge: may be at most 0.5"),
        ({"shoulder": 28}, "shoulder: may be at most 26"),
        ({"retreating": {"start": 6, "crest": 2, "height": 1.6}}, "retreating.height"),
        ({"averaging_length": 0.6}, "averaging_length"),
    ],
)
def test_refusals(change, told):
    assert told in refusal(ONE | change)


def test_it_shows_progress_and_can_be_cancelled():
    seen = []

    def watch(share):
        seen.append(share)
        if share > 0.3:
            raise Cancelled

    with watching(watch), pytest.raises(Cancelled):
        hipet86.run(ONE | {"loads": [500, 900]})
    assert len(seen) > 5 and seen == sorted(seen)


def test_from_the_keyboard():
    user = User("ja")
    user.type("13<Enter>" + "<PageDown>" * 4 + "1200<Enter>297677<Enter>")
    assert user.accept_all()["load"] == 1200 and "実験寿命" in user.type("<Down><Up>")


def test_the_dent_takes_its_own_area_out_of_the_upper_sheet():
    def area(plunge):
        mesh = mesh_of(hipet86.load(ONE | {"plunge": plunge}).joint.outline(), 4)
        sides = np.diff(mesh.points[mesh.triangles], axis=1)
        return np.abs(np.linalg.det(sides)).sum() / 2

    assert area(0) - area(0.2) == pytest.approx(0.2 * (10 + 1), rel=0.01)  # two half banks


def test_the_mean_of_a_linear_field_is_its_value_at_the_squares_centre():
    space = Space(mesh_of(hipet86.load(ONE).joint.outline(), 4))
    field = np.outer(100 + 40 * space.points[:, 1], (1, 0, 0, 0))
    outcome = Outcome(np.array([field, 0 * field]), np.array([field, field / 2]))
    lowest = min(surface_spots(space, outcome, "advancing"), key=lambda spot: spot.y)
    mean = averaged(space, outcome, lowest, 0.2)
    assert mean.stress_max == pytest.approx(100 + 40 * (-0.15 - 0.1), rel=0.002)
    assert mean.strain_amplitude == pytest.approx(mean.stress_max / 4)
    with pytest.raises(OutsideMetal):
        averaged(space, outcome, lowest, 3)


def test_an_averaging_length_is_called_fitted_and_leaves_the_crest_alone():
    plain, fitted = hipet86.run(ONE), hipet86.run(ONE | {"averaging_length": 0.045})
    assert fitted.values["cycles"] > 2 * plain.values["cycles"]
    assert fitted.tables["retreating_crest"]["cycles"] == plain.tables["retreating_crest"]["cycles"]
    assert "Advancing (fitted)" in str(fitted) and "(fitted) critical" not in str(plain)


def test_the_plunge_is_behind_the_more_key():
    user = User("en")
    user.type("13<Enter><More>1<Enter>")
    assert "1.06" in user.type("0.2<Enter>")  # what is then left above the hook
    assert user.app.work.draft["plunge"] == 0.2
