"""The More key, and reading a result's warnings."""

import tomllib

import pytest

import hipet86
from hipet86.core.text import LANGUAGES, say, wrap
from hipet86.forms.fields import specs
from hipet86.forms.steps import Form
from hipet86.programs.menu import MENU
from tests.support import User

DOUBTFUL = """format = 1
program = "life"
K_c = 1000
block = [{ max = 900, min = 700 }]
crack = { geometry = "centre_crack", a = 0.005, W = 50 }
law = { type = "paris", C = 5.21e-13, m = 3 }
"""


@pytest.mark.parametrize("entry", MENU, ids=lambda entry: entry.name)
def test_every_addition_to_a_case_is_behind_the_key(entry):
    program = entry.program
    added = {(key,) for key, spec in specs(program.case_type).items() if spec.about.more}
    draft = entry.starter()
    if "crack" in draft:  # one that takes every kind of stress field, and breaks through
        draft["crack"] |= {"geometry": "surface_crack", "c": 20, "t": 40, "W": 200}
    if entry.name == "beam":  # only a stress that varies has a range
        draft["moving"] = {"loads": [1000]}
    steps = [step for topic in program.more for step in topic.steps(draft)]
    fields = [f for step in steps for f in (step.fields if isinstance(step, Form) else [step])]
    assert added <= {getattr(field, "path", field)[:1] for field in fields}
    for lang in LANGUAGES:
        user = User(lang)
        user.type(f"{entry.number}<Enter>")
        for number in range(1, len(program.more) + 1):
            assert say(program.more[number - 1].title, lang) in user.type("<More>")
            user.type(f"{number}<Enter>")


def test_it_comes_back_to_the_same_step_and_the_confirmation_shows_what_is_set():
    user = User()
    before = user.type("6<Enter><Enter>")
    assert "yield_stress=200" in user.type("<More>1<Enter>200<Enter>")
    assert user.type("<Esc>").replace("*", "").split() == before.split()
    assert user.accept_all()["stop"] == "yield"
    assert "200 MPa" in user.type("<Esc><End>")


def test_a_cut_off_is_offered_for_the_law_that_has_one():
    user = User()
    user.type("<F3>three-blocks<Enter>")
    assert "does not apply" in user.click("More")
    user.type("<F2>6<Enter><Enter><Enter><PageDown>1<Enter><More>2<Enter>9<Enter><F5>")
    assert user.values["stop"] == "no_growth"


def test_an_error_in_an_added_field_leads_to_it():
    user = User()
    user.type("6<Enter><More>1<Enter>soft<Esc><Esc>")
    assert "soft" in user.type("<F5>")
    user.type("500<F5>")
    assert user.app.work.draft["yield_stress"] == 500


@pytest.mark.parametrize("lang", LANGUAGES)
def test_several_warnings_can_all_be_read(lang):
    user = User(lang)
    user.put_file("doubtful.toml", DOUBTFUL)
    assert "W" in user.type("<F3>doubtful<Enter>").splitlines()[-2]
    warnings = user.app.view.solved.result.warnings
    assert len(warnings) == len(hipet86.run(tomllib.loads(DOUBTFUL)).warnings) >= 4
    read = user.type("W<Enter>") + user.type("<End>")
    for warning in warnings:
        assert all(line in read for line in wrap(say(warning, lang), 74))
