import json

import pytest

import hipet86
from hipet86.core.host import DesktopHost, MemoryHost
from hipet86.core.progress import report_progress
from hipet86.screen.app import App
from hipet86.screen.dialogs import workspace
from hipet86.screen.machine.events import Composing, Typed
from tests.support import User

FIG_6 = """
    2<Enter>
    図6<Enter>206000<Enter>0.3<Enter><Delete><Enter><Delete><Enter>
    400<Enter>500<Enter><Enter>10<Enter><Enter>1<Enter><Enter><Enter>
    <Enter><Enter><Enter><PageDown>Y<Enter>
"""


def test_from_the_menu_to_fig_6_and_back_from_its_file(home, command):
    user = User("ja", host=DesktopHost())
    assert "90.78" in user.type(FIG_6)
    user.type("3<Enter>円筒<Enter>")

    later = User(host=user.host)
    assert "円筒" in later.type("F<Enter>")
    assert "図6" in later.type("1<Enter>")
    _, saved, _ = command("run", home / "cases" / "円筒.toml", "--json")
    _, bundled, _ = command("run", "clamped-cylinder", "--json")
    assert later.values == user.values == json.loads(saved)["values"]
    assert saved == bundled


def test_a_beam_entered_span_by_span():
    user = User()
    user.type("1<Enter><PageDown>2<Enter>1000<Enter>60<Enter><Enter>")
    user.type("A<Enter><Enter>５００<Enter>４０<Enter>Y<Enter>20<Enter><Enter>")
    user.type("D2<Enter><Enter>1<Enter>1<Enter>1500<Enter>100<Enter>")
    circle = [{"shape": "circle", "d": d} for d in (60, 40, 20)]
    same = {
        "program": "beam",
        "material": {"E": 206000},
        "span": [
            {"length": 1000, "section": circle[0]},
            {"length": 500, "section": circle[1], "section_end": circle[2]},
        ],
        "support": [{"x": 0, "type": "fixed"}],
        "load": [{"type": "point", "x": 1500, "P": 100}],
    }
    assert user.accept_all() == hipet86.run(same).values


@pytest.mark.parametrize(("typed", "message"), [("-5", "greater than 0"), ("2e5x", "a number")])
def test_bad_input_stays_in_its_field(typed, message):
    user = User()
    screen = user.type(f"1<Enter>kept<Enter>{typed}<Enter>")
    assert "Young's modulus E: must be" in screen and message in screen
    assert typed in screen and "kept" in screen
    user.type("70000<Enter>")
    assert user.app.work.draft["material"]["E"] == 70000


def test_an_error_of_the_whole_case_leads_to_its_field():
    user = User()
    screen = user.type("<Format 1>1<Enter><PageDown><Enter>2000<F5>")
    assert "Support 2: Pinned" in screen and "3000 is off the structure" in screen
    user.type("2000<F5>")
    assert user.values["max_moment"] == pytest.approx(4 * 2000**2 / 8)


def test_a_mechanism_leads_to_the_supports():
    user = User()
    screen = user.type("1<Enter><PageDown><Enter><PageDown><Enter>D1<Enter><F5>")
    assert "Supports" in screen and "unstable" in screen


def test_esc_goes_back_and_keeps_what_was_typed():
    user = User()
    user.type("2<Enter><PageDown>777<Esc><Esc>")
    assert "777" in user.type("<PageDown>")


@pytest.mark.parametrize("leave", ["<F10>", "<F2>2<Enter>", "<F3>E1<Enter>"])
def test_unsaved_work_is_not_dropped_without_a_question(leave):
    user = User()
    assert "Discard" in user.type(f"1<Enter>mine{leave}")
    user.type("<Enter>")
    assert user.app.running and user.app.work.draft["title"] == "mine"


def test_saving_over_and_deleting_ask_first():
    earlier = User()
    earlier.type("1<Enter><F4>a<Enter>")
    user = User(host=earlier.host)
    assert "Overwrite a.toml" in user.type("2<Enter><F4>a<Enter>")
    assert "Delete a.toml" in user.type("N<Enter><F3>D1<Enter>")
    assert b'program = "beam"' in user.host.open(user.host.cases_folder / "a.toml").read()
    user.type("Y<Enter>")
    assert user.files == set()


def test_the_language_is_remembered():
    user = User(app=App.as_last_left(host=MemoryHost()))
    assert "メインメニュー" in user.type("") and "English" in user.type("")
    assert "Main menu" in user.type("<F9>")
    assert App.as_last_left(host=user.host).lang == "en"


def test_an_input_method_shows_its_text_before_it_is_final():
    user = User("ja")
    user.type("1<Enter>")
    user.app.send(Composing("はり"))
    assert "はり" in user.type("")
    user.app.send(Typed("梁"))
    assert "はり" not in user.type("<Enter>")
    assert user.app.work.draft["title"] == "梁"


def test_the_mouse_and_the_arrows_choose():
    user = User()
    assert "Title and material" in user.click("Axisymmetric shells")
    assert "Main menu" in user.click("Menu")
    assert "Axisymmetric shells /" in user.type("<Down><Enter>")


def test_values_at_a_point():
    user = User()
    user.type("1<Enter><F5>")
    assert "-4.5e6" in user.type("1<Enter>0<Enter>")
    assert "must be a number in 0〜3000" in user.type("3001<Enter>")


def test_long_work_shows_progress_and_can_be_cancelled(monkeypatch):
    user, seen = User(), []

    def interrupted():
        seen.append(user.app.render().text())
        return True

    monkeypatch.setattr("hipet86.screen.widgets.view._PROGRESS_INTERVAL", 0)
    monkeypatch.setattr(workspace, "solve", lambda case: report_progress(0.5))
    user.app.interrupted = interrupted
    assert "Cancelled" in user.type("1<Enter>mine<F5>")
    assert "50%" in seen[0] and user.app.work.draft["title"] == "mine"
