from math import pi

import pytest

from hipet86.core.text import Text
from hipet86.forms.case import Case, entry
from hipet86.forms.fields import spec_at
from hipet86.forms.validation import problems, validate
from hipet86.handbook.notches.dialog import notch_steps, offered_notch
from hipet86.handbook.notches.notch import Notch
from hipet86.handbook.notches.shapes import SHAPES
from tests.support import User

STEPPED_SHAFT = "3<Enter>4<Enter>"


def test_from_the_menu_to_the_peak_stress():
    user = User()
    screen = user.type(STEPPED_SHAFT + "2<Enter>10<Enter>6.35<Enter>1.5<Enter>")
    for words in ("Least diameter d", "d=6.35", "Kt = 1.398", "32M/(πd³)", "0.25 ≦ h/r ≦ 20"):
        assert words in screen
    screen = user.type("Y<Enter>5000<PageDown><Enter>")
    assert "Kt=1.398" in screen
    assert "Source: Roark" in screen
    nominal = 32 * 5000 / (pi * 6.35**3)
    assert user.values["peak_stress"] == pytest.approx(1.3984 * nominal, rel=1e-4)
    assert "1.5715" in user.type("1<Enter>0.9125<Enter>")
    assert "must be a number in 0.09125" in user.type("8<Enter>")


@pytest.mark.parametrize(
    ("keys", "kind"),
    [
        (f"3<Enter>{number}<Enter>{way}<Enter>", (name, load))
        for number, (name, shape) in enumerate(SHAPES.items(), start=1)
        for way, load in enumerate(shape.loads, start=1)
    ],
)
def test_every_case_gives_clean_screens_and_a_result(keys, kind):
    user = User("ja")
    for step in (keys, "<PageDown>", "<PageDown><Enter>", "<Down>"):
        user.type(step)
        user.type("<F9>")
    assert user.app.view.solved.case.kind == kind
    assert user.values["peak_stress"] > 100


def test_a_radius_out_of_range_stays_in_its_field_and_a_sharp_one_is_warned_of():
    user = User()
    assert "Kt: out of range" in user.type(STEPPED_SHAFT + "<Enter><Down><Down>0.1<Enter>")
    assert "(0.375 ≦ r ≦ 30 mm)" in user.type("<Enter>").replace("\n", " ")
    assert "about 19 % low" in user.type("0.75<PageDown><PageDown><Enter>")


def test_a_force_becomes_a_moment_with_the_load_and_a_plate_asks_for_its_thickness():
    user = User()
    user.type(STEPPED_SHAFT + "<Enter><Down><Down><Down>Y<Enter><Esc><Esc><Esc>")
    assert "Thickness t" in user.type("3<Enter>2<Enter><PageDown>")
    user.type("80000<Enter>3")
    assert user.accept_all()["stress"] == pytest.approx(100)


def test_the_steps_serve_a_table_within_another_case():
    class Host(Case):
        notch: Notch = entry("Notch")

    draft = {"program": "host", "notch": offered_notch()}
    notch_steps(draft, ("notch",))[0].choose("shaft_hole")
    _, loads, sizes = notch_steps(draft, ("notch",))
    loads.choose("torsion")
    assert sizes.fields == [("notch", "D"), ("notch", "d")]
    assert spec_at(Host, draft, ("notch", "d")).about.label == Text("孔の直径", "Hole diameter")
    host = validate(Host, draft)
    assert host.notch.factor == pytest.approx(4.0974, abs=1e-4)
    assert sizes.sketch(host).panels[1].lines == ["Kt = 4.097"]
    draft["notch"]["d"] = 30
    assert [error.path for error in problems(Host, draft)] == [("notch", "d")]
