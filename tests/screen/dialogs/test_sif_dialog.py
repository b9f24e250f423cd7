from math import pi, sqrt

import pytest

from hipet86.core.text import LANGUAGES
from hipet86.handbook.cracks.gallery import HANDBOOK
from tests.support import User

SHAPES = "4<Enter><Enter>"


def test_from_the_menu_to_k_at_any_length():
    user = User()
    user.type(SHAPES + "2<Enter>")
    screen = user.type("12<Enter>80<Enter>")
    assert "a=12" in screen
    assert "W=80" in screen
    user.type("<Up>60<PageDown>80<PageDown><Enter>")
    assert user.values["K"] == pytest.approx(80 * sqrt(pi * 0.012) * 1.3667, rel=1e-4)
    assert "2.8266" in user.type("1<Enter>30<Enter>")
    assert "0 < a/W < 1" in user.type("60<Enter>")
    assert "11.993" in user.type("48<Enter>")


def test_the_size_asked_for_is_marked_on_the_curve_until_the_question_is_closed():
    user = User()
    user.type(SHAPES + "<Enter>12<Enter>60<PageDown><PageDown><Enter>")

    def words():
        return {label.text for label in user.app.render().labels}

    user.type("1<Enter>20<Enter>")
    assert {"1.109", "1.415"} <= words()  # the secant formula gives 1.112 and 1.414
    user.type("<Esc>")
    assert "1.109" in words()
    assert "1.415" not in words()


def test_the_gallery_is_the_nineteen_shapes_each_drawn_differently():
    user = User()
    assert "19 Pipe, girth" in user.type(SHAPES)
    picture = user.app.render().picture()
    boxes = [map(int, box.inset(1, 1)) for box in user.app.view._boxes]
    tiles = [picture[top + 16 : bottom, left:right] for left, top, right, bottom in boxes]
    assert len({tile.tobytes() for tile in tiles if tile.any()}) == 19


def test_the_arrows_keep_to_a_page_of_the_gallery_and_n_turns_it():
    user = User()
    assert "[Pipe, girth]" in user.type(SHAPES + "<Down>" * 5 + "<Right>")
    assert "27 Lug" in user.type("n")
    assert "[Corner]" in user.type("<Up><Left>")
    assert "1 Centre crack" in user.type("N")
    assert "Crack in a lug" in user.type("27<Enter>")
    assert "[Lug]" in user.type("<Esc>")


def test_a_stress_field_is_typed_behind_the_more_key():
    for lang in LANGUAGES:
        user = User(lang)
        user.type(SHAPES + "2<Enter>1<Enter>20<PageDown><PageDown>")
        user.type("<More>2<Enter><Enter>20<Enter><Enter><Enter>Y<Enter>")
        user.type("1<Enter>0 90<Enter>")
        user.type("<PageDown><Enter><Enter><Enter>")
        values = user.values
        assert values["K"] - values["K_residual"] == pytest.approx(8.3011, rel=1e-4)
        factor = 1.14 - 0.69 * 0.05  # for σ = 1, less a twentieth of that for σ = x/a
        assert values["K_residual"] == pytest.approx(90 * sqrt(pi * 0.001) * factor, rel=0.01)
        user.type("<Up>")


@pytest.mark.parametrize(
    ("keys", "geometry"),
    [
        *((f"{SHAPES}{number}<Enter>", name) for number, name in enumerate(HANDBOOK, start=1)),
        ("4<Enter>2<Enter>", "polynomial"),
        ("4<Enter>3<Enter><Enter>", "table"),
        ("4<Enter>4<Enter>", "infinite_plate"),
    ],
)
def test_every_geometry_gives_clean_screens_and_a_result(keys, geometry):
    user = User(LANGUAGES[0])
    for step in (keys, "<PageDown>", "<PageDown>", "<Enter>", "<Up>"):
        user.type(step)
        user.type("<F9>")
    assert user.app.view.solved.case.crack.geometry == geometry
    assert user.values["K"] > 0


def test_a_specimen_is_loaded_by_force_or_by_stress():
    user = User()
    assert "Force P" in user.type(SHAPES + "6<Enter>25<PageDown>")
    user.type("30000<PageDown><Enter>")
    by_force = user.values
    assert by_force["K"] == pytest.approx(1.2 * 9.6591 / sqrt(0.05), rel=1e-4)
    assert "Nominal stress" in user.type("2<Enter><Enter><Enter><Down><Down><Down>Y<Enter>")
    user.type("24<PageDown><Enter>")
    assert user.values == pytest.approx(by_force)


def test_a_force_needs_the_thickness():
    user = User()
    assert "Thickness B: is needed" in user.type(
        SHAPES + "<Enter><Down><Down><Delete><Down>Y<Enter>"
    )
    user.type("5<PageDown>6000")
    assert user.accept_all()["stress"] == pytest.approx(20)


def test_a_crack_out_of_range_stays_in_its_field():
    user = User()
    assert "(0 < a < 30 mm)" in user.type(SHAPES + "<Enter>31<PageDown>")
    user.type("<Down>124<PageDown>")
    assert user.accept_all()["F"] == pytest.approx(1.1862, abs=1e-4)


def test_going_back_through_the_galleries_keeps_the_crack():
    user = User()
    user.type(SHAPES + "13<Enter>5<Esc><Esc>")
    assert user.accept_all()["F"] == pytest.approx(1.2253, abs=1e-4)


def test_a_quartic():
    user = User()
    user.type("4<Enter>2<Enter>18<Enter>60<Enter>1.122 -1.4 7.33 -13.08 14<Enter>")
    assert user.accept_all()["F"] == pytest.approx(1.1219, abs=1e-4)


def test_a_graph_entered_point_by_point():
    user = User()
    user.type("4<Enter>3<Enter>C<Enter>Y<Enter>")
    for point in ("0.1 1", "0.4 4", "0.2 3"):
        user.type(point + "<Enter>")
    assert user.accept_all()["F"] == pytest.approx(3.25)
