"""Units at the keyboard."""

from copy import deepcopy

import pytest

from hipet86.core.host import using
from hipet86.files.settings import load_settings
from hipet86.programs.menu import MENU
from hipet86.screen.app import App
from hipet86.screen.machine.keystrokes import parse_keys, read_keys
from hipet86.screen.widgets.form import FormView
from tests.support import User


class Designer(User):
    """Types live in a system of units, where a `User` plays keystrokes."""

    def __init__(self, system, lang="en", app=None):
        super().__init__(lang, app)
        self.app.settings.units = system

    def type(self, keys):
        for event in parse_keys(keys):
            self.app.send(event)
        machine = self.app.render()
        assert machine.faults() == [], machine.text()
        return machine.text()

    def go_to(self, key):
        """Press Enter until the field of this key has the cursor."""
        for _ in range(60):
            view = self.app.view
            if isinstance(view, FormView) and view.paths[view._focus][-1] == key:
                return self.type("")
            self.type("<Enter>")
        raise AssertionError(key)

    @property
    def length(self):
        return self.app.work.draft["span"][0]["length"]


def at_the_length(system):
    user = Designer(system)
    user.type("1<Enter>")
    user.go_to("length")
    return user


@pytest.mark.parametrize(
    ("system", "typed"), [("si", "3.048m"), ("si", "3*1016"), ("us", "120"), ("us", "3048 mm")]
)
def test_a_length_is_stored_in_millimetres(system, typed):
    user = at_the_length(system)
    user.type(typed + "<Enter>")
    assert user.length == 3048


def test_refusals_are_in_the_units_on_show():
    user = at_the_length("us")
    assert '"kg" is the wrong kind of unit; it must convert to in' in user.type("3 kg<Enter>")
    assert "greater than 0 in, not -2 in" in user.type("-2<Enter>")


def test_typing_again_what_is_shown_changes_nothing():
    user = at_the_length("us")
    user.type("3000 mm<Enter><Up>")
    user.go_to("length")
    assert "118.11" in user.type("")
    user.type("118.110<Enter>")
    assert user.length == 3000


@pytest.mark.parametrize("entry", [e for e in MENU if not e.needs_fem], ids=lambda e: e.name)
def test_enter_all_the_way_builds_the_same_case(entry):
    drafts = []
    for system in ("si", "us"):
        user = Designer(system)
        user.type(f"{entry.number}<Enter>")
        for _ in range(200):
            if type(user.app.view).__name__ == "ConfirmView":
                break
            user.app.send(parse_keys("<Enter>")[0])
        drafts.append(deepcopy(user.app.work.draft))
    assert "Check the input" in user.type("")
    assert drafts[0] == drafts[1]


def test_the_setting_is_remembered_and_a_form_beneath_follows_it():
    user = Designer("si", app=App.as_last_left("en", User().host))
    user.type("1<Enter>")
    user.go_to("length")
    user.type("2540")
    user.app.choose_units("us")
    assert "100" in user.type("") and user.length == 2540
    assert "kgf and mm" in user.type("<F2>S<Enter>U<Enter>2<Enter>")
    with using(user.host):
        assert load_settings()[0].units == "kgf"


def test_a_probe_takes_and_gives_inches():
    user = Designer("us")
    user.type("<F3>cantilever<Enter>1<Enter>")
    assert "lbf·in" in user.type("10<Enter>")
    assert user.app.view._values[0].value == 254


@pytest.mark.parametrize("viewer", ["si", "kgf", "us"])
@pytest.mark.parametrize(("system", "length"), [("si", 120), ("us", 3048)])
def test_a_recording_replays_the_same_under_any_setting(system, length, viewer):
    user = Designer(system)
    user.type("R<Enter>mine<Enter>1<Enter>")
    user.go_to("length")
    user.type("120<Enter>")
    with using(user.host):
        user.app.recorder.save()
        events = read_keys(user.app.recorder.path)
    played, toured = Designer(viewer), Designer(viewer)
    played.app.play(events)
    toured.app.begin_tour(events)
    toured.app.tour.show(len(toured.app.tour.steps) - 1)
    toured.app.tour.end("")
    assert user.length == played.length == toured.length == length
    assert played.app.units == toured.app.units == viewer
