"""Combinations, trains and influence lines, against closed forms and brute force."""

import tomllib

import numpy as np
import pytest
from pytest import approx

import hipet86
from hipet86.cli.main import main
from tests.support import User

BAR = {"shape": "rectangle", "b": 200, "h": 400}
EI, Z = 206000 * 200 * 400**3 / 12, 200 * 400**2 / 6
SIMPLE = {
    "program": "beam",
    "material": {"E": 206000},
    "span": [{"length": 10000, "section": BAR}],
    "support": [{"x": 0, "type": "pinned"}, {"x": 10000, "type": "pinned"}],
}
TWO_WHEELS = SIMPLE | {"moving": {"loads": [1e4, 1e4], "spacings": [2000]}}
TWO_SPANS = SIMPLE | {"support": [{"x": x, "type": "pinned"} for x in (0, 5000, 10000)]}
TEE = {"shape": "T", "b": 300, "h": 500, "tw": 40, "tf": 50}
EVERYTHING = {
    "program": "beam",
    "material": {"E": 206000, "nu": 0.3, "alpha": 1.2e-5, "density": 7850},
    "shear_deformation": True,
    "span": [
        {"length": 4000, "section": TEE, "section_end": TEE | {"h": 400}},
        {"length": 3000, "section": BAR, "foundation": 30},
        {"length": 3000, "section": BAR},
    ],
    "support": [
        {"x": 0, "type": "fixed"},
        {"x": 1500, "type": "hinge"},
        {"x": 3500, "type": "pinned", "settlement": 2},
        {"x": 6000, "type": "hinge", "k_joint": 5e10},
        {"x": 8500, "type": "spring", "k": 5e4, "k_rot": 1e10},
    ],
    "load": [
        {"type": "thermal", "dT": 10},
        {"type": "self_weight"},
        {"type": "moment", "x": 2500, "M": 1e7},
    ],
    "output": {"at": [0, 700, 3000, 3500, 5200, 9000]},
}
LOADS, BEHIND = [3e4, 9e4, 5e4], np.array([0, 1300, 2100])


def with_axles(case, position, direction):
    places = zip((position - direction * BEHIND).tolist(), LOADS, strict=True)
    axles = [{"type": "point", "x": x, "P": P} for x, P in places if 0 <= x <= 10000]
    return hipet86.run(case | {"load": case["load"] + axles})


def test_two_equal_wheels_give_the_textbook_absolute_maximum():
    report = hipet86.run(TWO_WHEELS)
    values, reactions = report.values, report.tables["reaction_envelope"]
    assert values["max_moment"] == approx(2e4 / 10000 * (5000 - 500) ** 2, rel=1e-9)
    assert abs(values["max_moment_x"] - 5000) == approx(500, abs=0.1)
    assert values["max_shear"] == approx(18000, rel=1e-8)
    assert values["max_deflection"] == approx(1e4 * 4000 * (3e8 - 4 * 4000**2) / 24 / EI, rel=1e-9)
    assert reactions["force_max"] == approx([18000, 18000]) and not reactions["force_min"].any()
    assert np.abs(report.tables["stations"]["moment"]).max() == approx(values["max_moment"], 1e-5)


def test_one_wheel_hogs_two_spans_most_at_one_over_root_three():
    report = hipet86.run(TWO_SPANS | {"moving": {"loads": [1e4]}, "output": {"at": [5000]}})
    assert report.tables["envelope"]["moment_min"] == approx(-5e7 / 6 / 3**0.5, rel=1e-12)
    assert report.tables["governing"]["moment_min_position"] == approx(5000 / 3**0.5)


def test_a_wheel_on_the_tip_of_an_overhang_counts():
    cantilever = {"support": [{"x": 10000, "type": "fixed"}], "moving": {"loads": [100]}}
    report = hipet86.run(SIMPLE | cantilever)
    assert report.tables["envelope"]["shear_min"] == approx(-100)
    assert report.tables["reaction_envelope"]["couple_max"] == approx(1e6)


def test_no_position_exceeds_the_envelope_and_the_named_one_reaches_it():
    report = hipet86.run(EVERYTHING | {"moving": {"loads": LOADS, "spacings": [1300, 800]}})
    envelope, causes = report.tables["envelope"], report.tables["governing"]
    runs = [with_axles(EVERYTHING, p, way) for way in (1, -1) for p in np.arange(-2190, 12300, 410)]
    for name in ("moment", "shear", "deflection"):
        stepped = np.array([run.tables["stations"][name] for run in runs])
        slack = 1e-7 * np.abs(stepped).max()
        for side, sign in (("max", 1), ("min", -1)):
            column = f"{name}_{side}"
            assert np.all(sign * (envelope[column] - stepped) >= -slack)
            for row, value in enumerate(envelope[column]):
                position, way = (
                    causes[f"{column}_position"][row],
                    causes[f"{column}_direction"][row],
                )
                beside = (with_axles(EVERYTHING, position + hair, way) for hair in (1e-5, -1e-5))
                found = (run.tables["stations"][name][row] for run in beside)
                assert any(abs(one - value) <= slack for one in found)
    for name in ("max_moment", "max_stress", "max_deflection", "max_shear"):
        assert report.values[name] >= max(run.values[name] for run in runs)
        position, way = report.values[f"{name}_position"], report.values[f"{name}_direction"]
        beside = (with_axles(EVERYTHING, position + hair, way) for hair in (1e-5, -1e-5))
        assert max(run.values[name] for run in beside) == approx(report.values[name], rel=1e-7)
    forces = np.array([run.tables["reactions"]["force"] for run in runs])
    assert np.all(report.tables["reaction_envelope"]["force_max"] >= forces.max(axis=0))


def test_influence_lines_are_what_a_unit_load_gives():
    places = [0, 900, 3400, 3600, 6000, 10000]
    case = EVERYTHING | {"influence": {"x": 3500}, "output": {"at": places}}
    lines = hipet86.run(case).tables["influence"]
    level = [{k: v for k, v in s.items() if k != "settlement"} for s in case["support"]]
    for row, x in enumerate(places):
        unit = {"support": level, "load": [{"type": "point", "x": x, "P": 1}]}
        tables = hipet86.run(EVERYTHING | unit | {"output": {"at": [3500]}}).tables
        for name in ("moment", "shear"):
            assert lines[f"{name}_per_load"][row] == approx(tables["stations"][name][0], abs=1e-7)
        assert lines["reaction_per_load"][row] == approx(tables["reactions"]["force"][1], abs=1e-9)


COMBINED = SIMPLE | {
    "material": {"E": 206000, "density": 7850},
    "load": [
        {"type": "self_weight", "case": "dead"},
        {"type": "distributed", "q": -20, "case": "wind"},
        {"type": "point", "x": 5000, "P": 1000},
    ],
    "moving": {"loads": [1e4], "case": "crane"},
    "combination": [
        {"name": "down", "factors": {"dead": 1.35, "crane": 1.5}},
        {"name": "up", "factors": "dead=0.9, wind=1.5, crane=-1"},
    ],
    "output": {"at": [5000]},
}


def test_combinations_factor_every_case_and_say_which_governs():
    report, weight = hipet86.run(COMBINED), 7850e-9 * 9.80665 * 80000
    envelope, causes = report.tables["envelope"], report.tables["governing"]
    assert envelope["moment_max"] == approx(1.35 * weight * 1.25e7 + 16000 * 2500)
    assert envelope["moment_min"] == approx((0.9 * weight - 30) * 1.25e7 - 9000 * 2500)
    assert (causes["moment_max_combination"], causes["moment_min_combination"]) == (1, 2)
    assert report.values["max_stress_combination"] == "up"
    assert report.values["stress_range"] == approx(
        (envelope["moment_max"][0] - envelope["moment_min"][0]) / Z
    )
    assert hipet86.run(hipet86.load(COMBINED).to_draft()).values == report.values


def test_warnings_see_the_governing_loading():
    assert hipet86.run(TWO_WHEELS).warnings == []
    (warning,) = hipet86.run(
        COMBINED | {"material": COMBINED["material"] | {"yield_stress": 40}}
    ).warnings
    assert "yield" in warning and '"up", first axle at' in warning
    (warning,) = hipet86.run(COMBINED | {"combination": COMBINED["combination"][:1]}).warnings
    assert '"wind" is in no combination' in warning


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"moving": {"loads": [1, 2]}}, "spacings: must have 1"),
        ({"moving": {"loads": [1, 2], "spacings": [0]}}, "greater than 0"),
        ({"combination": [{"name": "a", "factors": {"deed": 1}}]}, "dead"),
        ({"combination": [{"name": "a", "factors": {"dead": "x"}}]}, "cannot read"),
        ({"combination": [{"name": "a", "factors": {}}] * 2}, "already in use"),
        ({"influence": {"x": -1}}, "off the structure"),
        ({"stress_range": {"combination": "sideways"}}, "no combination"),
        ({"method": "original"}, "has no place for"),
    ],
)
def test_bad_input_is_named(change, words):
    with pytest.raises(hipet86.InputError, match=words):
        hipet86.run(COMBINED | change)


@pytest.mark.parametrize("extra", [{"moving": {"loads": [1]}}, {"influence": {"x": 1}}])
def test_the_working_and_basic_refuse(extra, tmp_path):
    report = hipet86.run(SIMPLE | extra)
    with pytest.raises(hipet86.InputError, match="working"):
        report.save(tmp_path / "a.txt", working=True)
    with pytest.raises(hipet86.InputError, match=next(iter(extra))):
        report.save(tmp_path / "a.bas")


def test_one_crossing_reaches_loads_and_life():
    """Wheels 6 m apart on 10 m: at mid-span the moment goes 0, 2500 P, 2000 P, 2500 P, 0."""
    wheels = {"moving": {"loads": [1e5, 1e5], "spacings": [6000]}, "stress_range": {"x": 5000}}
    report, peak = hipet86.run(SIMPLE | wheels), 2.5e8 / Z
    loads, life = report.hand_over("loads"), report.hand_over("life")
    assert loads["samples"] == approx([0, peak, 0.8 * peak, peak, 0])
    assert hipet86.run(loads).values["cycles"] == 2
    blocks = sorted((b["min"], b["max"], b["cycles"]) for b in life["block"])
    assert np.array(blocks) == approx(np.array([(0, peak, 1), (0.8 * peak, peak, 1)]))
    assert hipet86.run(life).values["cycles"] > 0
    with pytest.raises(hipet86.InputError, match="no stress range"):
        hipet86.run(SIMPLE).hand_over("life")
    with pytest.raises(hipet86.InputError, match="does not vary"):
        hipet86.run(TWO_WHEELS | {"stress_range": {"x": 0}}).hand_over("life")


def test_the_command_prints_the_same_case(capsys):
    assert main(["new", "life", "--from", "crane-girder"]) == 0
    printed = tomllib.loads(capsys.readouterr().out)
    assert printed == hipet86.run("crane-girder").hand_over("life")


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_from_the_keyboard_to_a_life(lang):
    user = User(lang)
    user.type("1<Enter><More>9<Enter>Y<Enter>3000<Enter><Delete><Enter>crane<Enter>")
    user.type("8<Enter>dead<Enter>A<Enter>all<Enter>dead=1, crane=2<Enter><Enter>")
    user.type("10<Enter>Y<Enter><Enter>0<Enter><Enter><Enter>")
    draft = user.app.work.draft
    assert draft["moving"] == {"loads": [3000], "case": "crane"}
    assert draft["influence"] == {"x": 1500}
    user.type("<F5>T<Enter>")
    user.type("2<Enter>Y<Enter>")
    # At the wall of a propped cantilever: qL²/8, and at most PL/3√3 more.
    still, swing = 4 * 3000**2 / 8, 6000 * 3000 / 3**1.5
    (block,) = user.app.work.draft["block"]
    assert [block["min"], block["max"]] == approx(np.array([still, still + swing]) * 6 / 5e5)
