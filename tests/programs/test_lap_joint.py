import numpy as np
import pytest

import hipet86
from hipet86.core.progress import Cancelled, watching
from tests.support import User, refusal

EXAMPLE = hipet86.load("lap-joint").to_draft()
ONE = {key: value for key, value in EXAMPLE.items() if key not in ("tested", "sensitivity")}
ONE |= {"loads": [3000]}


def test_the_critical_points_are_the_papers():
    report = hipet86.run(EXAMPLE)
    root, crest = report.tables["advancing"], report.tables["retreating"]
    assert (np.hypot(root["x"] + 1.5, root["y"] + 0.1) < 0.06).all() and (root["y"] < -0.1).all()
    assert (np.hypot(crest["x"] - 2, crest["y"] - 0.79) < 0.2).all()
    assert (np.diff(report.tables["lives"]["cycles"]) > 0).all()
    assert (
        report.values["retreating_if_rise_halved"]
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
