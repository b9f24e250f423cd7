import csv
import errno
import json
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hipet86
from hipet86.core.host import DesktopHost
from hipet86.files.cases import examples, save_case
from hipet86.files.settings import settings_path
from hipet86.forms.fields import put, value_at
from hipet86.programs.menu import MENU
from hipet86.screen.app import App
from hipet86.screen.dialogs.safety_net import SafetyNet
from tests.support import User, number_paths

FROZEN = Path(__file__).with_name("format_1")


@settings(max_examples=300)
@given(st.sampled_from(list(examples())), st.text(max_size=40), st.data())
def test_any_case_is_saved_and_reloaded_equal(tmp_path, name, title, data):
    case = hipet86.load(name)
    draft = case.to_draft() | {"title": title}
    for path in data.draw(st.lists(st.sampled_from(number_paths(case)), max_size=4)):
        before = value_at(draft, path)
        put(draft, path, data.draw(st.floats(0.5, 2)) * (1 if before is None else before))
        try:
            hipet86.load(draft)
        except hipet86.InputError:
            put(draft, path, before)
    save_case(case := hipet86.load(draft), tmp_path / "a.toml")
    assert hipet86.load(tmp_path / "a.toml") == case


@pytest.mark.parametrize("entry", MENU, ids=lambda entry: entry.name)
def test_a_frozen_format_1_file_opens_whole(entry):
    """These files are never edited. A new format must pass this through its migration."""
    path = FROZEN / f"{entry.name}.toml"
    assert hipet86.load(path).to_draft() == tomllib.loads(path.read_text("utf-8"))
    kept = json.loads((FROZEN / "values.json").read_text())[entry.name]
    values = hipet86.run(path).values
    assert {name: values[name] for name in kept} == pytest.approx(kept, rel=0.005)


def test_frozen_settings_and_keystrokes(home):
    home.mkdir()
    settings_path().write_bytes((FROZEN / "settings.toml").read_bytes())
    user = User(app=App.as_last_left())
    kept = user.app.settings
    assert (user.app.lang, kept.plotter.model, kept.printer.pins, kept.screen.monitor) == (
        "en",
        "7440a",
        9,
        "amber",
    )
    user.type((FROZEN / "cantilever.keys").read_text("utf-8"))
    assert user.values["max_moment"] == pytest.approx(500 * 1200)


def test_a_kill_in_the_middle_of_a_save_leaves_the_old_file(tmp_path):
    (path := tmp_path / "a.toml").write_text("old")
    program = (
        "import os, sys, pathlib, hipet86; from hipet86.files.cases import save_case\n"
        "os.fsync = lambda _: os._exit(9)\n"
        "save_case(hipet86.load('reducer'), pathlib.Path(sys.argv[1]))"
    )
    assert subprocess.run([sys.executable, "-c", program, path]).returncode == 9
    assert path.read_text() == "old"


@pytest.mark.parametrize("fault", [errno.ENOSPC, errno.EROFS, errno.EACCES])
def test_a_save_that_fails_says_so_and_keeps_the_case(monkeypatch, fault):
    def refuse(*_):
        raise OSError(fault, "")

    user = User(host=DesktopHost())
    user.type("1<Enter>Old<F4>a<Enter>")
    old = user.app.work.path.read_bytes()
    monkeypatch.setattr("os.fsync", refuse)
    assert "cannot write" in user.type("er<F4><Enter>")
    assert user.app.work.unsaved and user.app.work.path.read_bytes() == old


def started():
    user = User(app=App.as_last_left("en"))
    user.app.safety_net = SafetyNet(user.app)
    user.app.safety_net.offer()
    return user


@pytest.mark.parametrize("closed", [False, True], ids=["crash", "closed window"])
def test_the_unsaved_case_is_offered_back(closed):
    first = started()
    first.type("2<Enter>私の<Enter>oops" + "<Enter>" * (not closed))
    if closed:
        first.app.safety_net.close_window()
        assert not first.app.running
    second = started()
    assert "Bring back the unsaved case (私の)" in second.type("")
    assert "oops" in second.type("<Enter>")
    assert second.app.work.draft == first.app.work.draft and second.app.work.unsaved


@pytest.mark.parametrize("keys", ["<F4>a<Enter>", "<F10>Y<Enter>"], ids=["saved", "discarded"])
def test_nothing_is_offered_that_was_saved_or_let_go(keys):
    started().type("2<Enter>Mine<Enter>" + keys)
    assert "Bring back" not in started().type("")


def test_an_offer_stands_until_it_is_answered_and_a_damaged_one_is_passed_over(home):
    started().type("2<Enter>Mine<Enter>")
    (home / "unsaved/x.json").write_text('{"draft": [')
    started().type("<Esc>")
    user = started()
    assert "Mine" in user.type("")
    user.type("N<Enter>")
    assert "Bring back" not in started().type("")


@pytest.mark.parametrize("text", ["language = [", 'language = "fr"', "\0\0\0", "plotter = 3"])
def test_damaged_settings_fall_back_with_a_notice_and_are_kept(home, text):
    home.mkdir()
    settings_path().write_text(text)
    user = User(app=App.as_last_left())
    assert "既定の設定" in user.type("")
    user.type("<F9>")
    assert settings_path().with_suffix(".damaged").read_text() == text
    assert App.as_last_left().lang == "en"


def test_files_of_a_newer_format_are_not_overwritten(home):
    (home / "cases").mkdir(parents=True)
    for path in (settings_path(), home / "cases/a.toml"):
        path.write_text("format = 2\n")
    user = User(app=App.as_last_left())
    assert "not overwritten" in user.type("<F9>")
    assert "not overwritten" in user.type("1<Enter><F4>a<Enter>Y<Enter>")
    assert {path.read_text() for path in home.rglob("*.toml")} == {"format = 2\n"}


@pytest.mark.parametrize("title", ["=1+1", "+A1", " @SUM(A1)", "-2"])
def test_a_title_stays_text_in_a_csv(tmp_path, title):
    report = hipet86.run(hipet86.load("stepped-shaft").to_draft() | {"title": title})
    with report.save(tmp_path / "a.csv")[-1].open(encoding="utf-8-sig", newline="") as stream:
        (row,) = csv.DictReader(stream)
    assert (row["title"], float(row["Kt"])) == ("'" + title, report.values["Kt"])
