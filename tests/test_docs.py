"""Every command and example in the manual is run, and every link leads somewhere."""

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
from pathlib import Path

import pytest

import hipet86
from hipet86.files.cases import examples
from hipet86.front.window import pygame
from hipet86.screen.machine.keystrokes import parse_keys
from hipet86_plotter.profiles import parse_profiles
from tests.support import FAST, User, heed_ctrl_c, needs_terminal, plugged_in

ROOT = Path(__file__).parent.parent
PAGES = {
    path: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}
FENCE = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
MANUAL = "\n".join(PAGES.values())
INLINE = sorted(
    {
        " ".join(words.split())
        for words in re.findall(r"`(hipet86(?: [^`]*)?)`", FENCE.sub("", MANUAL))
    }
)
PLACEHOLDER = re.compile(r"\[|\b[A-Z]{3,}\b|\.\.\.|^hipet86 (?:plot|count|print|serve|open|new)$")


def blocks(*kinds):
    return [
        pytest.param(text, id=f"{path.stem}-{number}")
        for path, page in PAGES.items()
        for number, (kind, text) in enumerate(FENCE.findall(page))
        if kind in kinds
    ]


@pytest.fixture
def shell(command, tmp_path, home, monkeypatch):
    """Runs a line. Devices that it names are stood in for, and a window is closed at once."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    monkeypatch.setattr(pygame.event, "get", lambda: [pygame.event.Event(pygame.QUIT)])
    shutil.copy(examples()["bracket-loads"].path.with_name("bracket.csv"), "gauge.csv")
    home.mkdir()
    (home / "settings.toml").write_text(f"plotter.baud = {FAST}")

    def run(line):
        words, _, target = line.partition(" > ")
        program, *arguments = shlex.split(words, comments=True)
        if program != "hipet86":  # CI itself makes and installs
            assert re.fullmatch(
                r'make (run|test)|python -m pip install "\.\[all\]"', line.split("#")[0].strip()
            )
        elif arguments[:1] == ["emulate"]:
            emulate(arguments)
        else:
            monkeypatch.setattr("sys.stdin", io.StringIO("\n" * 9))
            with plugged_in(pace=5000) as cable:
                stand_ins = {"/dev/ttyUSB0": cable.port, "/dev/usb/lp0": os.devnull}
                code, out, said = command(*(stand_ins.get(word, word) for word in arguments))
            assert code == 0, said
            if target:
                Path(target.split()[0]).write_text(out, "utf-8")

    return run


def emulate(arguments):
    line = [sys.executable, "-m", "hipet86", *arguments]
    with subprocess.Popen(
        line, stdout=subprocess.PIPE, text=True, preexec_fn=heed_ctrl_c
    ) as running:
        assert running.stdout.readline().startswith("/dev/")
        running.send_signal(signal.SIGINT)
        assert running.wait(20) == 0


@needs_terminal
@pytest.mark.parametrize("text", blocks("sh"))
def test_a_shell_block(shell, text):
    for line in text.splitlines():
        shell(line)


@needs_terminal
@pytest.mark.parametrize("words", INLINE)
def test_a_command_in_the_text(shell, words, capsys):
    """One with blanks to fill in has its flags looked up instead."""
    if not PLACEHOLDER.search(words):
        shell(words)
        return
    with pytest.raises(SystemExit, match="0"):
        shell(" ".join([*re.match(r"hipet86(?: [a-z]+)?", words)[0].split(), "--help"]))
    assert set(re.findall(r"--?[a-z][a-z-]*", words)) <= set(
        re.findall(r"--?[a-z][a-z-]*", capsys.readouterr().out)
    )


@pytest.mark.parametrize("text", blocks("toml"))
def test_a_toml_block(text):
    data = tomllib.loads(text)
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
    assert names.keys() > {"__builtins__", "hipet86"}


@pytest.mark.parametrize("text", blocks("text"))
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


def test_the_examples_that_are_named_exist():
    listed = re.findall(r"Examples?:? ((?:`[a-z-]+`(?:,|\s|and|\([^)]*\))*)+)", MANUAL)
    named = {name for names in listed for name in re.findall(r"`(.+?)`", names)}
    assert len(named) > 10 and named <= set(examples())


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
