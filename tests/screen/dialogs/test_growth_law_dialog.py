import pytest

from hipet86.core.text import LANGUAGES
from hipet86.handbook.growth_laws.laws import KINDS
from tests.support import User

LAWS = "5<Enter><Enter>"
PARIS_ONLY = "<Down><Down>0<Enter>0<PageDown>"


def test_from_the_menu_to_a_rate_in_other_units():
    user = User()
    user.type(LAWS + "1<Enter>")
    assert "too fast for a metal" in user.type("1e-8<Enter>3<Enter><Enter>")
    assert "too fast" not in user.type("2<Up>")
    user.type("<PageDown><PageDown><Enter>")
    assert user.values == pytest.approx({"C": 1e-11, "m": 3}, rel=1e-9, abs=0)
    assert "8e-8" in user.type("1<Enter>20<Enter>")


@pytest.mark.parametrize(("number", "name"), list(enumerate(KINDS, start=1)))
def test_every_law_gives_clean_screens_and_a_result(number, name):
    user = User(LANGUAGES[number % 2])
    user.type(f"{LAWS}{number}<Enter>")
    user.accept_all()
    user.type("<F9>")
    assert user.app.view.solved.case.law.type == name


def test_typed_points_are_fitted_and_survive_going_round_again():
    user = User()
    user.type("5<Enter>2<Enter><PageDown>C<Enter>Y<Enter>")
    user.type("10 1e-8<Enter>20 8e-8<Enter>40 6.4e-7<Enter><Enter>")
    assert "cannot determine" in user.type("<PageDown><PageDown><Enter>")
    user.type("<Up><Up>0<Enter>0<PageDown><PageDown><Enter>")
    first = user.values
    assert (first["C"], first["m"]) == pytest.approx((1e-11, 3), rel=1e-9, abs=0)
    user.type("2<Enter>")
    assert user.accept_all() == first


def test_a_file_of_points_is_fitted():
    user = User()
    user.put_file("rates.csv", "dK,rate\n10,1e-8\n20,1.6e-7\n40,2.56e-6\n")
    user.type("5<Enter>3<Enter><PageDown>rates.csv<Enter>")
    for _ in range(4):
        if "Constants to hold" in user.type("<Enter>"):
            break
    user.type(PARIS_ONLY + "<PageDown><Enter>")
    assert user.values["m"] == pytest.approx(4)


def test_a_material_is_chosen_from_its_family():
    user = User()
    user.type(LAWS + "12<Enter>2<Enter>")
    assert "after BS 7910" in user.type("2<Enter>")
    user.accept_all()
    assert user.app.view.solved.case.law.name == "BS7910 weld sea"


def test_a_users_material_is_offered():
    user = User()
    law = 'law = { type = "paris", C = 2e-11, m = 3 }'
    own = f'[[material]]\nname = "Lot 7"\nsource = "Test 12"\nbasis = "bound"\n{law}'
    user.put_file("/settings/materials.toml", own)
    assert "Lot 7" in user.type(LAWS + "12<Enter>4<Enter>")
    assert user.accept_all()["C"] == 2e-11


@pytest.mark.parametrize("lang", LANGUAGES)
def test_typed_readings_are_reduced_and_fitted(lang):
    user = User(lang)
    user.type("5<Enter>4<Enter>")
    values = user.accept_all()
    assert (values["specimens"], user.app.view.solved.result.warnings) == (1, [])


def test_a_file_of_readings_is_reduced_and_fitted():
    user = User()
    rows = "0,10\n90000,11\n160000,12\n220000,13\n"
    user.put_file("test.csv", "N,a\n" + rows + rows)
    user.type("5<Enter>5<Enter><Enter><Enter><PageDown>test.csv<Enter><Enter><Enter>")
    values = user.accept_all()
    assert (values["specimens"], values["specimen_scatter"]) == (2, 0)
