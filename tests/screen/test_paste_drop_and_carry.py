import pytest

import hipet86
from hipet86.forms.fields import change
from hipet86.programs.beam.case import BeamCase
from hipet86.screen.machine.events import Dropped, Pasted
from hipet86.screen.machine.keystrokes import keys_text, parse_keys
from tests.support import User

LENGTH = "1<Enter><PageDown><Enter>"


@pytest.mark.parametrize(
    ("keys", "end"),
    [
        (LENGTH + "3600<Enter>", 3600),
        (LENGTH + "-5<Enter>x<Enter><Paste 2400%0D%0A><Enter>", 2400),
        (f"format = 1\n{LENGTH}3600<Enter>", 3000),
    ],
)
def test_the_end_support_moves_with_the_span_but_not_in_format_1(keys, end):
    user = User()
    user.type(keys)
    assert [support["x"] for support in user.app.work.draft["support"]] == [0, end]
    assert user.app.keys_format == 2


def test_what_is_beyond_the_end_moves_and_what_is_inside_stays():
    loads = [{"x": 400}, {"x": 1500}, {"from": 1000, "to": 3000}]
    draft = {"span": [{"length": 1000}, {"length": 2000}], "load": loads}
    change(BeamCase, draft, ("span", 0, "length"), 1200.1)
    assert loads == [{"x": 400}, {"x": 1700.1}, {"from": 1200.1, "to": 3200.1}]


def test_two_pasted_columns_fill_a_list_of_points():
    user = User()
    user.type("11<Enter><Paste 305,5%0923000%0D%0A251,5%0969000%0D%0A>Y<Enter>")
    assert "not 1" in user.type("<Paste 1%0A5%0A3>")
    assert user.app.work.draft["points"] == [[305.5, 23000], [251.5, 69000]]


def test_pastes_and_drops_are_recorded_whole():
    events = [Pasted(" a<b>\t5%\r\n# 梁 "), Dropped("C:\\my data\\a.csv")]
    assert parse_keys(keys_text(events)) == events


@pytest.mark.parametrize("purpose", "123")
def test_a_dropped_table_is_read_by_the_program_chosen(purpose):
    user = User()
    user.put_file("a.csv", "a,b\n10,1e-8\n20,9e-8\n40,6e-7\n")
    text = user.type(f"<Drop a.csv>{purpose}<Enter>" + "<PageDown>" * (purpose == "2"))
    assert "Column number" in text and "6e-7" in text


def test_a_dropped_case_opens():
    user = User()
    user.type(LENGTH + "3600<Enter><F4>mine<Enter><F2>2<Enter><Drop mine.toml>")
    assert user.values == hipet86.run(user.app.work.draft).values
    assert user.app.work.draft["span"][0]["length"] == 3600
