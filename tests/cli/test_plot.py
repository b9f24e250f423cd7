import errno
import io
import os
import re
import signal
import subprocess
import sys
import time

import pytest
import serial

from hipet86.output.serial_line import explained
from hipet86_plotter.protocol import Fault
from hipet86_plotter.virtual import interpret
from tests.support import FAST, heed_ctrl_c, needs_terminal, plugged_in, segments

BOX = b"IN;SP1;PU400,400;PD4400,400,4400,2400,400,2400,400,400;PU;SP2;PU1000,1000;PD2000,2000;"
HIPET86 = [sys.executable, "-m", "hipet86"]
pytestmark = needs_terminal


@pytest.fixture
def box(tmp_path):
    (tmp_path / "box.plt").write_bytes(BOX)
    return tmp_path / "box.plt"


def line_to(cable):
    return "--port", cable.port, "--baud", str(FAST)


def test_a_foreign_file_is_drawn_as_it_stands(command, box):
    with plugged_in("7550a") as cable:
        code, _, message = command("plot", box, *line_to(cable))
    assert code == 0 and "HP 7550A, A4" in message and "(estimate)" in message
    assert segments(*cable.plotter.sheets()) == segments(*interpret(BOX, cable.plotter.bed).sheets)


def test_a_box_of_100_mm_is_that_size_in_the_svg(command, box, tmp_path):
    assert command("plot", box, "--model", "dxy", "-o", tmp_path / "a.svg")[0] == 0
    assert "110.000,150.000 10.000,150.000" in (tmp_path / "a.svg").read_text().replace(
        "10.000,150.000 110.000,150.000", "110.000,150.000 10.000,150.000"
    )


def test_a_drawing_past_the_limits_is_refused_unless_fitted(command, box, tmp_path):
    box.write_bytes(BOX + b"PD20000,9000;ZZ;")
    with plugged_in() as cable:
        code, _, message = command("plot", box, *line_to(cable))
        assert (code, cable.plotter.sheets()) == (2, []) and "--fit" in message
        assert command("plot", box, *line_to(cable), "--fit")[0] == 0
    code, _, message = command("plot", box, "-o", tmp_path / "a.svg")
    assert code == 0 and "skipped ZZ" in message and "passes the limits" in message


def test_each_sheet_waits_for_its_paper(command, box, monkeypatch):
    box.write_bytes(BOX + b"PG;" + BOX + b"PG;" + BOX)
    monkeypatch.setattr(sys, "stdin", io.StringIO("\n"))
    with plugged_in() as cable:
        cable.plotter.changes_paper = True
        code, _, message = command("plot", box, *line_to(cable))
        assert (code, len(cable.plotter.sheets())) == (130, 2) and "--resume 3:0" in message
        assert command("plot", box, *line_to(cable), "--resume", "3:0")[0] == 0
    assert len(cable.plotter.sheets()) == 3


def test_ctrl_c_stores_the_pen_and_says_how_to_resume(command, tmp_path):
    command("plot", "--test-sheet", "-o", tmp_path / "whole.hpgl")
    with plugged_in(pace=60) as cable:
        job = ["plot", "--test-sheet", *line_to(cable)]
        sender = subprocess.Popen(
            [*HIPET86, *job], stderr=subprocess.PIPE, text=True, preexec_fn=heed_ctrl_c
        )
        while sender.poll() is None and len(cable.plotter.carriage.sheets[0]) < 60:
            time.sleep(0.01)
        sender.send_signal(signal.SIGINT)
        advice = re.search(r"--resume \S+", sender.communicate()[1])[0]
        assert (sender.returncode, cable.plotter.carriage.pen) == (130, 0)
        assert command(*job, *advice.split())[0] == 0
    whole = interpret((tmp_path / "whole.hpgl").read_bytes(), cable.plotter.bed).sheets
    assert segments(*cable.plotter.sheets()) == segments(*whole)


def test_the_emulate_command_saves_what_it_is_sent(command, box, tmp_path):
    arguments = ["emulate", "--model", "7440a", "--pace", "100", "-o", tmp_path / "got.svg"]
    with subprocess.Popen(
        [*HIPET86, *arguments], stdout=subprocess.PIPE, text=True, preexec_fn=heed_ctrl_c
    ) as plotter:
        code = command(
            "plot", box, "--port", plotter.stdout.readline().strip(), "-o", tmp_path / "sent.svg"
        )[0]
        plotter.send_signal(signal.SIGINT)
    assert code == 0 and (tmp_path / "got.svg").read_text() == (tmp_path / "sent.svg").read_text()


def fault(command, *arguments):
    code, _, message = command(*arguments)
    assert code == 3, message
    return message


def test_a_missing_busy_or_forbidden_port(command, box, tmp_path, monkeypatch):
    assert "no such port" in fault(command, "plot", box, "--port", tmp_path / "ttyUSB9")
    assert "cannot be opened" in fault(command, "plot", box, "--port", box)
    with plugged_in() as cable, serial.Serial(cable.port, exclusive=True):
        assert "busy" in fault(command, "plot", box, *line_to(cable))

    def forbidden(*_, **__):  # the tests may run as root, whom nothing is forbidden
        raise serial.SerialException(errno.EACCES, "Permission denied")

    monkeypatch.setattr(serial, "serial_for_url", forbidden)
    assert "dialout" in fault(command, "plot", box, "--port", tmp_path / "ttyUSB9")


def test_no_answer(command, box):
    _, far = os.openpty()
    assert "null modem" in fault(command, "plot", box, "--port", os.ttyname(far))


def test_a_wrong_baud_rate_is_noticed_and_the_probe_finds_the_right_one(command, box):
    with plugged_in(baud=9600) as cable:
        assert "baud rate" in fault(command, "plot", box, *line_to(cable))
        assert "does at 9600 baud, 8N1" in fault(command, "probe", *line_to(cable))
        code, told, _ = command("probe", "--port", cable.port)
    assert code == 0 and all(fact in told for fact in ("7475A", "1024", "11040 x 7721"))


def test_an_error_code_is_explained(command, box):
    with plugged_in() as cable:
        cable.plotter.carriage.on_move = lambda *_: setattr(cable.plotter, "hpgl_error", 8)
        message = fault(command, "plot", box, *line_to(cable))
    assert "paper lever" in message and "--resume 1:0" in message
    assert "overflowed" in str(explained(Fault("io_error", 16), "COM3"))


def test_a_users_own_model(command, home, tmp_path):
    home.mkdir()
    own = '[Mine]\ntitle = "Mine"\nmm_per_unit = 0.1\npens = 1\nbuffer = 99\n'
    (home / "plotters.toml").write_text(own + "papers.a4 = { limits = [2700, 1900] }")
    assert "99-byte" in command("list", "plotters")[1]
    assert command("plot", "--test-sheet", "--model", "mine", "-o", tmp_path / "a.plt")[0] == 0
    assert b"2700,1900" in (tmp_path / "a.plt").read_bytes()
    (home / "plotters.toml").write_text(own + "papers.a4 = { limits = [2700, 0] }")
    code, _, message = command("list", "plotters")
    assert code == 2 and "plotters.toml: Mine.papers.a4.limits[2]" in message


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--model 7457a", "did you mean 7475a"),
        ("--model 7470a --paper a3", "paper: the HP 7470A takes a4, letter"),
        ("--model 7470a --pens 3", "pens"),
        ("--pens blak", "did you mean black"),
        ("--speed 50", "38.1"),
        ("--handshake xon", "handshake"),
        ("--sheet 2", "--sheet"),
        ("--resume 1:99", "--resume"),
    ],
)
def test_bad_flags_are_named(command, box, tmp_path, flags, words):
    code, _, message = command("plot", box, "-o", tmp_path / "a.svg", *flags.split())
    assert code == 2 and words in message


def test_hpgl_redirected_by_powershell_draws_the_same(command, tmp_path):
    for encoding in ("ascii", "utf-16"):
        (tmp_path / encoding).write_text("IN;SP1;PU400,400;PD4400,400;", encoding)
        command("plot", tmp_path / encoding, "-o", tmp_path / f"{encoding}.svg")
    assert (tmp_path / "utf-16.svg").read_text() == (tmp_path / "ascii.svg").read_text()
