import json
import os
import subprocess
import sys

import pytest
from PIL import Image

import hipet86
from hipet86.cli.first_run import write_examples
from hipet86.cli.list_command import CATALOGUES
from hipet86.files.cases import examples
from hipet86.programs.menu import MENU


def test_json_has_the_same_numbers_as_python(command):
    code, out, err = command("run", "cantilever", "--json")
    document, report = json.loads(out), hipet86.run("cantilever")
    assert (code, err) == (0, "")
    assert list(document) == ["program", "values", "tables", "units", "warnings"]
    assert document["values"] == report.values and document["units"]["moment"] == "N·mm"
    assert document["tables"]["stations"]["x"] == report.tables["stations"]["x"].tolist()


def test_the_report_follows_the_flag_or_the_locale(command, monkeypatch):
    assert "Max. stress" in command("run", "cantilever")[1]
    assert "最大応力" in command("run", "cantilever", "--lang", "ja")[1]
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    assert "最大応力" in command("run", "cantilever")[1]


def test_further_pages_and_tables_are_numbered(command, tmp_path):
    command("run", "cantilever", "-o", tmp_path / "a.png", "-o", tmp_path / "a.csv")
    names = {"a.png", "a-2.png", "a-3.png", "a-4.png", "a.csv", "a-2.csv", "a-3.csv"}
    assert {path.name for path in tmp_path.iterdir()} == names
    with Image.open(tmp_path / "a.png") as picture:
        assert picture.size == (640, 400) and len(picture.getcolors()) <= 8


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "cantilver"], "did you mean cantilever?"),
        (["run", "missing.toml"], "missing.toml: cannot read"),
        (["run", "cantilever", "-o", "a.doc"], "a.doc: the extension names no format"),
        (["new", "bean"], "did you mean beam?"),
        (["list", "section"], "did you mean sections?"),
    ],
)
def test_bad_input_gets_one_line_and_exit_code_2(command, arguments, message):
    code, out, err = command(*arguments)
    assert (code, out) == (2, "") and message in err and err.count("\n") == 1


@pytest.mark.parametrize("lang", ["ja", "en"])
@pytest.mark.parametrize("entry", MENU, ids=lambda entry: entry.name)
def test_a_starter_file_is_the_case_that_the_dialog_offers(command, tmp_path, entry, lang):
    path = tmp_path / "new.toml"
    path.write_text(command("new", entry.name, "--lang", lang)[1], "utf-8")
    assert hipet86.load(path) == hipet86.load(entry.starter())


@pytest.mark.parametrize("what", CATALOGUES)
def test_every_catalogue_is_listed_and_prints(command, what):
    assert what in command("list")[1]
    code, out, _ = command("list", what)
    assert code == 0 and out.strip()


def test_keys_and_a_screenshot_need_no_display(command, tmp_path):
    (tmp_path / "a.keys").write_text("format = 1\n<Down>")
    for name, keys in (("1.png", []), ("2.png", ["--keys", tmp_path / "a.keys"])):
        assert command("open", "reducer", "--screenshot", tmp_path / name, *keys)[0] == 0
    assert (tmp_path / "1.png").read_bytes() != (tmp_path / "2.png").read_bytes()


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is always a display")
def test_without_a_display_the_screen_says_what_to_use():
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER", "XDG_RUNTIME_DIR")
    environment = {key: value for key, value in os.environ.items() if key not in hidden}
    done = subprocess.run(
        [sys.executable, "-m", "hipet86"], env=environment, capture_output=True, timeout=60
    )
    assert done.returncode == 3 and b"hipet86 run" in done.stderr


def test_make_run_without_a_display_writes_the_examples(tmp_path, monkeypatch):
    monkeypatch.setattr("hipet86.cli.first_run.examples", lambda: {0: examples()["cantilever"]})
    write_examples(tmp_path)
    assert {path.suffix for path in tmp_path.glob("cantilever.*")} == {".png", ".hpgl", ".svg"}
