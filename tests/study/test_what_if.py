"""What if, sweep and seek: against closed forms, on every program, and from the keyboard."""

import json
from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hipet86
from hipet86.cli.main import main
from hipet86.drawing.page import Graph
from hipet86.drawing.scene import Dash
from hipet86.programs.menu import MENU, parse_case, solve
from hipet86.study.comparison import leaves
from hipet86.study.dial import next_notch
from hipet86.study.inputs import changed, input_named, inputs_of
from hipet86.study.outputs import numbers_of
from tests.support import User

CRACK = {"program": "sif", "crack": {"geometry": "infinite_plate", "a": 10}, "stress": 100}
EDGE = 3 / sqrt(3 * (1 - 0.3**2))  # a clamped cylinder's bending stress, over pr/h


def test_a_load_at_the_end_goes_with_a_longer_span():
    moment = hipet86.vary("cantilever", {"length": "3 m"}).values["max_moment"]
    assert moment == pytest.approx(4 * 3000**2 / 2 + 5000 * 3000)


def test_changes_need_agree_only_at_the_end():
    smaller = hipet86.vary("plate-with-hole", {"D": 8, "d": 2.4})
    assert smaller.values["Kt"] == pytest.approx(hipet86.run("plate-with-hole").values["Kt"])


def test_the_first_curve_stays_behind():
    page = hipet86.vary("cantilever", {"P": 9000})._solved.result.pages[0]
    faint, now = next(leaf for leaf in leaves(page.body) if isinstance(leaf, Graph)).series
    assert faint.dash is Dash.DOTTED
    assert faint.y.max() == pytest.approx(hipet86.run("cantilever").values["max_deflection"])
    assert now.y.max() > faint.y.max()


def test_a_sweep_follows_the_root_of_the_size_and_tells_of_a_gap(tmp_path):
    report = hipet86.sweep(CRACK, "a", [-1, 1, 4, 9], "K")
    expected = [np.nan, *(100 * sqrt(pi * a / 1000) for a in (1, 4, 9))]
    assert report.tables["sweep"]["K"] == pytest.approx(expected, nan_ok=True)
    assert "1 of the 4 points" in report.warnings[0]
    for suffix in ("png", "hpgl", "csv", "json", "prn"):
        assert report.save(tmp_path / f"sweep.{suffix}")[0].stat().st_size > 50


@settings(max_examples=15, deadline=None)
@given(st.floats(0.5, 500))
def test_seek_inverts_the_closed_form(toughness):
    found = hipet86.seek(CRACK, "a", "K", toughness).values["input"]
    assert found == pytest.approx(1000 / pi * (toughness / 100) ** 2, rel=1e-7)


def test_seek_passes_through_zero_and_up_to_the_edge_of_a_range():
    lifted = hipet86.seek("cantilever", "P", "reactions.force[1]", 0)
    assert lifted.values["input"] == pytest.approx(-4 * 2000)
    assert hipet86.seek("centre-crack", "a", "F", 10).values["F"] == pytest.approx(10)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: hipet86.vary("cantilever", {"lenght": 1}), "no such input"),
        (lambda: hipet86.vary("continuous-beam", {"length": 1}), "which one"),
        (lambda: hipet86.vary("cantilever", {"length": -1}), "greater than 0"),
        (lambda: hipet86.sweep(CRACK, "a", [-1, -2]), "greater than 0"),
        (lambda: hipet86.sweep(CRACK, "a", [1, 2], "k"), "did you mean K"),
        (lambda: hipet86.sweep("clamped-cylinder", "closed", [0, 1]), "not a number"),
        (lambda: hipet86.seek("bracket-loads", "column", "cycles", 1), "not a number"),
        (lambda: hipet86.seek("plate-with-hole", "d", "Kt", 5), "the nearest is"),
        (lambda: hipet86.seek(CRACK, "a", "K", 60, between=(1, 2)), "from 1 to 2"),
        (lambda: hipet86.seek("bracket-loads", "gate", "cycles", 700.25), "jumps past"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(hipet86.InputError, match=words):
        call()


@given(st.floats(1e-3, 1e3), st.booleans())
def test_a_notch_back_undoes_a_notch_on(start, fine):
    def turned(value, way):
        one = input_named(changed(hipet86.load(CRACK), ("crack", "a"), value), "a")
        return next_notch(one, start, way, fine)

    notch = turned(start, 1)
    assert start < notch < turned(notch, 1) <= 1.101 * notch
    assert turned(turned(notch, 1), -1) == notch


@pytest.mark.parametrize("entry", [e for e in MENU if not e.needs_fem], ids=lambda e: e.name)
def test_every_program_turns_and_seeks_its_way_back(entry):
    case = parse_case(entry.starter())
    before = {v.quantity.name: v.value for v in numbers_of(solve(case).result) if v.value}
    for one in reversed([one for one in inputs_of(case) if one.spec.kind == "number"]):
        try:
            moved = changed(case, one.path, one.value * 1.02)
            after = hipet86.run(moved).values
        except hipet86.InputError:
            continue
        for name, value in before.items():
            if 1e-3 < abs((after.get(name) or value) / value - 1) < 0.2:
                found = hipet86.seek(moved, one.name, name, value)
                assert found.values["input"] == pytest.approx(one.value, rel=1e-3)
                return
    pytest.fail("no input changes any value")


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("entry", [e for e in MENU if not e.needs_fem], ids=lambda e: e.name)
def test_every_program_from_the_keyboard(entry, lang):
    user = User(lang)
    user.type(f"{entry.number}<Enter><F5>I<Enter>")
    user.type("<Down><Enter><Right>")
    assert user.app.view.trial.now is not user.app.view.trial.first
    user.type("<Enter>V")
    user.type("<Esc><Esc>")
    assert not user.app.work.unsaved


def test_the_thickness_for_a_stress_from_the_keyboard():
    user = User()
    user.type("2<Enter><F5>I<Enter>")
    user.click("Thickness")
    assert "12 mm" in user.type("<Up><Up>")
    assert "greater than 0" in user.type("-1<Enter>")
    assert "150 MPa (90.78)" in user.type("G150<Enter>")
    assert "Sweep: Max. stress" in user.type("S5, 20<Enter>")
    assert user.app.view.swept.result.values[1].value == 20
    user.type("<Esc>K")
    assert user.app.work.draft["span"][0]["thickness"] == pytest.approx(EDGE * 500 / 150, 1e-4)
    assert user.values["max_stress"] == pytest.approx(150)


def test_a_bare_number_is_in_the_units_on_show():
    user = User()
    user.app.units_flag = "us"
    user.type("2<Enter><F5>I<Enter>")
    user.click("Thickness")
    assert "0.5 in" in user.type("<Units us>0.5<Enter>")
    assert user.app.view.trial.input.value == pytest.approx(12.7)
    assert "20 ksi" in user.type("<Units us>G20<Enter>")
    assert "Thickness (in)" in user.type("<Units us>S<Enter>")


def test_a_flag_is_turned_too():
    user = User()
    user.type("2<Enter><F5>I<Enter>")
    user.click("Closed end")
    user.type("<Up>K")
    assert abs(user.values["axial_reaction"]) == pytest.approx(pi * 500**2, rel=0.03)


def test_commands(capsys):
    def output(line):
        assert main(line.split()) == 0
        return capsys.readouterr().out

    assert "span[1].thickness" in output("vary clamped-cylinder")
    varied = json.loads(output("vary clamped-cylinder thickness=5 pressure=2 --json"))
    assert varied["values"]["max_stress"] == pytest.approx(EDGE * 200, 1e-4)
    swept = json.loads(output("sweep clamped-cylinder pressure 1 100 --points 3 --log --json"))
    assert swept["tables"]["sweep"]["max_stress"][1] == pytest.approx(EDGE * 500, 1e-4)
    found = json.loads(output("seek clamped-cylinder thickness max_stress=150 --json"))
    assert found["values"]["input"] == pytest.approx(EDGE * 500 / 150, 1e-4)
    assert main(["vary", "cantilever", "length"]) == 2
