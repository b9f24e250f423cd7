"""Every command and example in the manual is run, its tables are fresh, and its links hold."""

import io
import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tomllib
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from textwrap import dedent
from urllib.request import ProxyHandler, build_opener

import pytest

import hipet86
from hipet86.cli import figures_command
from hipet86.files.cases import examples
from hipet86.front.window import pygame
from hipet86.paper.catalogue import read_paper
from hipet86.screen.machine.keystrokes import parse_keys
from hipet86.study.lesson_file import bundled_lessons
from hipet86_plotter.profiles import parse_profiles
from tests.manual import __main__ as generator
from tests.manual.pictures import LESSONS, play_lesson
from tests.manual.tables import GENERATED, TABLES, brought_up_to_date
from tests.support import FAST, User, heed_ctrl_c, needs_terminal, plugged_in

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"
PAGES = {path: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]}
FENCE = re.compile(r"^ *```(\w*)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
MANUAL = "\n".join(PAGES.values())
PROSE = FENCE.sub("", MANUAL)
INLINE = sorted(
    {
        " ".join(words.split())
        for words in re.findall(r"`(hipet86(?: [^`]*)?|(?:make|python) [^`]*)`", PROSE)
    }
)
PLACEHOLDER = re.compile(
    r"\[|\b[A-Z]{3,}\b|\.\.\.|^hipet86 (?:plot|count|print|serve|open|new|figures)$"
)
NOT_RUN = {
    "make ": "it would start these tests again, or install; CI runs it. The target must exist.",
    "python -m pip install ": "it would change the environment; `make wheel` tries installing.",
    "python -m tests.validation.": "it needs data that are not bundled. The module must exist.",
    "vpype ": "it is not ours, and is not among the tests' dependencies.",
    "caddy ": "it is not ours, and needs a public name and a certificate.",
}


def blocks(*kinds):
    return [
        pytest.param(dedent(text), id=f"{path.stem}-{number}")
        for path, page in PAGES.items()
        for number, (kind, text) in enumerate(FENCE.findall(page))
        if kind in kinds
    ]


@cache
def lesson(lang):
    """The steps of the first lesson, and the case that it saves."""
    user = User(lang)
    steps = play_lesson(PAGES[DOCS / LESSONS[lang]], user)
    return steps, user.host.open(user.host.cases_folder / "shelf.toml").read()


def first_figure_only(name):
    """The tests of tests/paper draw them all, which takes long."""
    paper = read_paper(name)
    return replace(paper, figures=[one for one in paper.figures if one.drawn][:1])


@pytest.fixture
def shell(command, tmp_path, home, monkeypatch):
    """Runs a line. Devices that it names are stood in for, and a window is closed at once."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    monkeypatch.setattr(pygame.event, "get", lambda: [pygame.event.Event(pygame.QUIT)])
    monkeypatch.setattr(figures_command, "read_paper", first_figure_only)
    shutil.copy(examples()["bracket-loads"].path.with_name("bracket.csv"), "gauge.csv")
    Path("shelf.toml").write_bytes(lesson("en")[1])
    home.mkdir()
    (home / "settings.toml").write_text(f"plotter.baud = {FAST}")

    def run(line):
        words, _, target = line.partition(" > ")
        program, *arguments = shlex.split(words, comments=True)
        if line.startswith(tuple(NOT_RUN)):
            look_up(program, arguments)
        elif [program, *arguments[:2]] == ["python", "-m", "tests.manual"]:
            generate(arguments[2:], tmp_path / "docs")
        elif program != "hipet86":
            pytest.fail("Run this line here, or give the reason in NOT_RUN")
        elif arguments[:1] == ["emulate"]:
            emulate(arguments)
        elif arguments[:1] == ["serve"] and "--help" not in arguments:
            serve(arguments)
        else:
            monkeypatch.setattr("sys.stdin", io.StringIO("\n" * 9))
            with plugged_in(pace=5000) as cable:
                stand_ins = {"/dev/ttyUSB0": cable.port, "/dev/usb/lp0": os.devnull}
                code, out, said = command(*(stand_ins.get(word, word) for word in arguments))
            assert code == 0, said
            if target:
                Path(target.split()[0]).write_text(out, "utf-8")

    return run


def look_up(program, arguments):
    if program == "make":
        assert f"\n{arguments[0]}:" in (ROOT / "Makefile").read_text("utf-8")
    elif program == "python" and arguments[1] != "pip":
        assert find_spec(arguments[1])


def pictures_in(docs):
    return {path.name for path in (docs / "pictures").iterdir()}


def generate(arguments, copy):
    """On a copy that has no pictures, it must make just those that are kept."""
    shutil.copytree(DOCS, copy, ignore=shutil.ignore_patterns("pictures"))
    generator.main([*arguments, "--docs", str(copy)])
    assert pictures_in(copy) == pictures_in(DOCS)


@contextmanager
def until_ctrl_c(arguments):
    """Gives the first line that the command prints."""
    line = [sys.executable, "-m", "hipet86", *arguments]
    with subprocess.Popen(
        line, stdout=subprocess.PIPE, encoding="utf-8", preexec_fn=heed_ctrl_c
    ) as running:
        try:
            yield running.stdout.readline()
        finally:
            running.send_signal(signal.SIGINT)
        assert running.wait(20) == 0


def emulate(arguments):
    with until_ctrl_c(arguments) as first:
        assert first.startswith("/dev/")


def serve(arguments):
    """The last of two flags holds, so the test opens nothing to the network."""
    with until_ctrl_c([*arguments, "--host", "127.0.0.1", "--port", "0"]) as first:
        address = first.split()[-1]
        if "--address" in arguments:
            assert address.startswith(arguments[arguments.index("--address") + 1])
        else:
            assert address.startswith("http://127.0.0.1:")
            with build_opener(ProxyHandler({})).open(address, timeout=20) as page:
                assert b"HIPET" in page.read()


@needs_terminal
@pytest.mark.parametrize("text", blocks("sh"))
def test_a_shell_block(shell, text):
    for line in text.splitlines():
        shell(line)


@needs_terminal
@pytest.mark.parametrize("words", INLINE)
def test_a_command_in_the_text(shell, words, capsys):
    """One with blanks to fill in has its flags looked up instead."""
    if not (words.startswith("hipet86") and PLACEHOLDER.search(words)):
        shell(words)
        return
    with pytest.raises(SystemExit, match="0"):
        shell(" ".join([*re.match(r"hipet86(?: [a-z]+)?", words)[0].split(), "--help"]))
    assert set(re.findall(r"--?[a-z][a-z-]*", words)) <= set(
        re.findall(r"--?[a-z][a-z-]*", capsys.readouterr().out)
    )


@pytest.mark.parametrize("text", blocks("toml"))
def test_a_toml_block(text, home):
    data = tomllib.loads(text)
    if "material" in data and "program" not in data:
        home.mkdir()
        (home / "materials.toml").write_text(text, "utf-8")
        law = {"type": "library", "name": data["material"][0]["name"]}
        data = {"format": 1, "program": "growth_law", "law": law}
    if "question" in data:
        user = User()
        user.put_file("own.toml", text)
        assert "Your prediction" in user.type("C<Enter>F<Enter>own<Enter>")
        return
    assert hipet86.run(data).values if "program" in data else parse_profiles(data)


@pytest.mark.parametrize("text", blocks("python"))
def test_a_python_block(text, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(text, names := {})
    assert names.keys() > {"__builtins__", "hipet86"} or any(tmp_path.iterdir())


@pytest.mark.parametrize("text", [one for one in blocks("text") if "<Enter>" in one.values[0]])
def test_a_keystroke_block(text):
    user = User()
    user.app.start_afresh()
    user.app.play(parse_keys(text))
    assert user.values["max_stress"] > 0


@pytest.mark.parametrize("text", blocks("json"))
def test_the_json_block_has_the_real_keys(text, command):
    assert json.loads(text).keys() == json.loads(command("run", "cantilever", "--json")[1]).keys()


def test_no_block_is_of_a_kind_that_goes_unrun():
    assert {kind for kind, _ in FENCE.findall(MANUAL)} == {"sh", "toml", "python", "text", "json"}


def test_an_indented_block_holds_a_formula_and_no_command():
    for line in re.findall(r"(?m)^ {4,}(\S.*)", PROSE):
        assert re.search(" = |->", line) and not line.startswith(("hipet86", *NOT_RUN)), line


def test_the_examples_that_are_named_exist():
    listed = re.findall(r"[Ee]xamples?:? ((?:`[a-z-]+`(?:,|\s|and|\([^)]*\))*)+)", MANUAL)
    named = {name for names in listed for name in re.findall(r"`(.+?)`", names)}
    assert named and named <= set(examples())


def test_every_command_and_bundled_lesson_is_listed():
    commands = {
        path.stem.removesuffix("_command") for path in ROOT.glob("hipet86/cli/*_command.py")
    }
    assert commands <= set(re.findall(r"`(?:hipet86 )?(\w+)", PAGES[DOCS / "commands.md"]))
    assert set(bundled_lessons()) <= set(re.findall(r"(?m)^\| `(.+?)`", PAGES[DOCS / "lessons.md"]))


@pytest.mark.parametrize("lang", LESSONS)
def test_the_first_lesson_quotes_what_the_screen_shows(lang):
    steps, _ = lesson(lang)
    quoted = [(bold, step) for step in steps for bold in re.findall(r"\*\*(.+?)\*\*", step.words)]
    assert len(quoted) > 4
    for bold, step in quoted:
        assert bold in step.screen


@pytest.mark.parametrize(
    "path", [path for path in PAGES if GENERATED.search(PAGES[path])], ids=lambda path: path.stem
)
def test_the_generated_tables_are_fresh(path):
    assert PAGES[path] == brought_up_to_date(PAGES[path]), "Run: python -m tests.manual tables"


def test_each_generated_table_stands_once_and_each_picture_is_shown():
    assert sorted(name for _, name, _ in GENERATED.findall(MANUAL)) == sorted(TABLES)
    assert set(re.findall(r"pictures/([\w.-]+)", MANUAL)) == pictures_in(DOCS)


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.stem)
def test_links(path):
    for link in re.findall(r'(?:\]\(|src=")([^)"]+)', FENCE.sub("", PAGES[path])):
        if link.startswith("https://"):
            continue
        name, _, anchor = link.partition("#")
        target = (path.parent / name).resolve() if name else path
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", PAGES[target])
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
    assert path.name == "README.md" or f"docs/{path.name}" in PAGES[ROOT / "README.md"]
