import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest
import serial

from hipet86.cli.plotter_states import STATE_WORDS
from hipet86_plotter.conditions import STATES
from tests.support import heed_ctrl_c, needs_terminal


def test_the_help_and_the_manual_list_every_state():
    manual = (Path(__file__).parents[2] / "docs/virtual-plotter.md").read_text("utf-8")
    assert list(STATES) == list(STATE_WORDS) == re.findall(r"^\| `([a-z-]{2,})`", manual, re.M)


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--state view --state lever-up", "lever-up cannot be had together"),
        ("--state empty-tray", "7550a"),
        ("--state unexpanded", "dxy"),
        ("--state view --printer", "not for --printer"),
    ],
)
def test_a_state_that_cannot_be_is_refused(command, tmp_path, flags, said):
    code, _, message = command("emulate", *flags.split(), "-o", tmp_path / "a.svg")
    assert code == 2 and "--state" in message and said in message


@needs_terminal
def test_a_teacher_lowers_the_lever_while_it_runs(tmp_path):
    flags = "emulate --lang en --model 7470a --pace 100 --state us-paper --state lever-up -o"
    line = [sys.executable, "-m", "hipet86", *flags.split(), tmp_path / "a.svg"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(line, text=True, preexec_fn=heed_ctrl_c, **pipes) as running:
        try:
            with serial.Serial(running.stdout.readline().strip(), timeout=10) as port:
                port.write(b"SP1;PD400,400;SP0;OW;\x1b.O")
                assert port.read_until(b"\r") == b"32\r"
                print("l", file=running.stdin, flush=True)
                assert port.read_until(b"\r") == b"0,0,10300,7650\r"
        finally:
            running.send_signal(signal.SIGINT)
        assert running.wait(20) == 0 and "the paper lever is up" in running.stderr.read()
    assert 'width="279.4mm"' in (tmp_path / "a.svg").read_text()
