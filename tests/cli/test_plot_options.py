"""What an owner can ask of `hipet86 plot` beyond drawing a sheet."""

import io
import os
import re
import sys
import threading

import numpy as np
import pytest

from hipet86.core.progress import Cancelled
from hipet86.output.plotter.plot_job import loads
from hipet86.output.plotter.raw_session import RawSession, closing_words
from hipet86.output.plotter.target import standard_target
from hipet86_plotter import hpgl
from hipet86_plotter.strokes import Stroke
from hipet86_plotter.timing import timeline
from hipet86_plotter.virtual import interpret
from tests.support import FAST, needs_terminal, plugged_in, segments

pytestmark = needs_terminal
TARGET = standard_target()
RULES = b"IN;" + b"".join(b"SP%d;PU400,%d;PD4400,%d;" % (n, n * 400, n * 400) for n in (1, 2, 3, 4))


@pytest.fixture
def plot(command, tmp_path):
    def run(data, *flags, cable=None):
        (tmp_path / "in.plt").write_bytes(data)
        line = ("--port", cable.port, "--baud", str(FAST)) if cable else ()
        return command("plot", tmp_path / "in.plt", *line, *flags)

    return run


@pytest.fixture
def written(plot, tmp_path):
    def run(data, *flags):
        code, _, message = plot(data, *flags, "--model", "dxy", "-o", tmp_path / "out.hpgl")
        assert code == 0, message
        return (tmp_path / "out.hpgl").read_text()

    return run


@pytest.fixture
def device(tmp_path):
    """A named pipe, as a stand-in for a parallel port, and a function that gives what it got."""
    os.mkfifo(path := tmp_path / "lp0")
    end, got, done = os.open(path, os.O_RDWR), bytearray(), b"\0end"

    def read():
        while not got.endswith(done):
            got.extend(os.read(end, 4096))

    (reader := threading.Thread(target=read, daemon=True)).start()

    def received():
        os.write(end, done)
        reader.join()
        return bytes(got.removesuffix(done))

    yield str(path), received
    os.close(end)


def test_one_sheet_is_ordered_alone(command, tmp_path, monkeypatch):
    calls = []
    monkeypatch.setattr("hipet86.output.plotter.sheet.ordered", lambda s, _: calls.append(1) or s)
    assert command("plot", "stepped-shaft", "--sheet", "2", "-o", tmp_path / "a.hpgl")[0] == 0
    assert len(calls) == 1


def test_a_file_keeps_its_pen_order_and_speeds_unless_optimised(written):
    data = b"IN;VS5;SP2;PU0,0;PD400,0;SP1;PU0,400;PD400,400;VS20;SP2;PU0,800;PD400,800;"
    assert re.findall(r"SP\d|VS\d*", written(data)) == ["SP2", "VS5", "SP1", "SP2", "VS20", "SP0"]
    assert re.findall(r"SP\d|VS\d*", written(data, "--optimise")) == ["SP1", "SP2", "SP0"]
    assert re.findall(r"VS\d*", written(data, "--speed", "10")) == ["VS10", "VS5", "VS10"]


def test_each_pen_has_its_speed_and_the_rest_go_at_full_speed(written, plot, tmp_path):
    found = re.findall(r"SP\d;(?:VS\d*)?", written(RULES, "--speed", "30,10").replace("\n", ""))
    assert found == ["SP1;VS30", "SP2;VS10", "SP3;VS", "SP4;", "SP0;"]
    code, _, message = plot(RULES, "--speed", "30,90", "-o", tmp_path / "a.svg")
    assert code == 2 and "reaches only 38.1" in message


def test_the_estimate_of_time_heeds_a_strokes_own_speed():
    line = np.array([[0.0, 0], [200, 0]])
    slow, fast = (timeline([Stroke(line, 1, v)], TARGET.motion).times[-1] for v in (1, 2))
    assert slow - fast == pytest.approx(200 / 10 - 200 / 20, abs=0.01)


def test_turn_and_place(written):
    ell = b"IN;SP1;PU0,400;PD0,0,4000,0;"
    assert "PU800,800;PD1200,800,1200,4800;" in written(ell, "--turn", "90", "--place", "20,20")
    assert "PU11800,4200;PD80,4200;" in written(b"IN;SP1;PU0,0;PD0,400;", "--fit")


def test_a_dry_run_goes_round_the_bounds_and_never_lowers_the_pen(plot, device):
    name, received = device
    code, _, message = plot(RULES, "--port", name, "--model", "dxy", "--dry-run")
    assert code == 0 and "x 10.0..110.0 and y 10.0..40.0 mm" in message
    sent = received()
    assert b"PU400,400;PU4400,400;PU4400,1600;PU400,1600;PU400,400;" in sent and b"PD" not in sent
    with plugged_in() as cable:
        assert plot(RULES, "--dry-run", cable=cable)[0] == 0
    assert cable.plotter.sheets() == []


def test_pens_are_changed_by_hand_and_a_stop_there_resumes(plot, monkeypatch):
    with plugged_in("7470a") as cable:
        monkeypatch.setattr(sys, "stdin", io.StringIO("q\n"))
        code, _, message = plot(RULES, "--change-pens", cable=cable)
        assert code == 130 and "--resume 1:2" in message and cable.plotter.carriage.pen == 0
        assert "the file's pen 3 in holder 1, the file's pen 4 in holder 2" in message
        monkeypatch.setattr(sys, "stdin", io.StringIO("\n"))
        code, _, message = plot(RULES, "--change-pens", "--resume", "1:2", cable=cable)
    assert code == 0 and "pen 3 in holder 1" in message and "usual pens back" in message
    (sheet,) = cable.plotter.sheets()
    assert [(pen, round(p[0, 1]), round(p[-1, 0])) for p, pen in sheet] == [
        (1, 10, 110),
        (2, 20, 110),
        (1, 30, 110),
        (2, 40, 110),
    ]


def test_a_pen_that_is_still_needed_stays_in_its_holder():
    strokes = [Stroke(np.zeros((2, 2)), pen) for pen in (2, 5, 2, 7, 2, 1)]
    assert loads(strokes, 2) == [(0, 3, {2: 2, 5: 1}), (3, 5, {2: 2, 7: 1}), (5, 6, {1: 1})]


def test_a_7550a_feeds_the_next_sheet_unasked_and_a_7475a_cannot(plot):
    with plugged_in("7550a") as cable:
        assert plot(RULES + b"PG;" + RULES, "--feed", cable=cable)[0] == 0
    assert list(map(len, cable.plotter.sheets())) == [4, 4]
    with plugged_in() as cable:
        code, _, message = plot(RULES, "--feed", cable=cable)
    assert code == 2 and "cannot feed" in message


def test_a_raised_lever_is_named_and_waited_for(plot):
    with plugged_in() as cable:
        cable.plotter.lever_up = True
        threading.Timer(1.5, setattr, (cable.plotter, "lever_up", False)).start()
        code, _, message = plot(RULES, cable=cable)
    assert code == 0 and "lower the lever" in message and len(cable.plotter.sheets()[0]) == 4


def test_as_is_goes_under_our_handshake(plot):
    data = b"\x1b.I81;;17:" + RULES * 20 + b"PU2000,3000;CI500;OA;"
    with plugged_in("7470a") as cable:
        code, _, message = plot(data, "--as-is", cable=cable)
    assert code == 0 and "not sent: ESC.I OA" in message
    assert len(cable.plotter.sheets()[0]) == 81 and cable.plotter.carriage.pen == 0


def test_as_is_reaches_a_device_byte_for_byte(plot, device):
    name, received = device
    data = RULES + b"LT2;CI500;LBhello\x03"
    assert plot(data, "--as-is", "--port", name)[0] == 0
    assert received() == data + b";PU;SP0;\n"


def test_a_queue_gets_a_raw_job(plot, tmp_path, monkeypatch):
    (tmp_path / "lp").write_text(f'#!/bin/sh\n(echo "$@"; cat) > "{tmp_path}/job"\n')
    (tmp_path / "lp").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    code, _, message = plot(RULES, "--port", "queue:pen")
    assert code == 0 and "nothing can answer" in message and ": sent" in message
    flags, job = (tmp_path / "job").read_bytes().split(b"\n", 1)
    assert flags == b"-dpen -o raw" and b"\x1b" not in job
    drawn, wanted = (segments(*interpret(data, TARGET.bed).sheets) for data in (job, RULES))
    assert drawn == wanted


def test_a_stopped_device_plot_resumes_with_no_stray_or_missing_line(device):
    name, received = device
    strokes = [Stroke(p, 1) for p in np.random.default_rng(1).uniform(30, 180, (60, 9, 2))]

    def stop(progress):
        if progress.fraction > 0.3:
            raise Cancelled

    session = RawSession(name)
    with pytest.raises(Cancelled):
        session.plot(strokes, TARGET.bed, TARGET.motion, stop, 0)
    assert 0 < session.drawn < 60
    session.plot(strokes, TARGET.bed, TARGET.motion, lambda _: None, session.drawn)
    got, whole = received(), hpgl.encode(strokes, TARGET.bed)
    assert got.count(b"SP0") == 2
    assert segments(*interpret(got, TARGET.bed).sheets) == segments(
        *interpret(whole, TARGET.bed).sheets
    )


def test_a_stop_finishes_its_number_and_ends_a_label():
    assert closing_words(b"PD10,2000,30,40;", 7) == b"00;PU;SP0;\n"
    assert b"\x03" in closing_words(b"LBone, two\x03", 3)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--as-is --fit --port queue:none", "cannot go with --fit"),
        ("--dry-run -o a.svg", "cannot go with --output"),
        ("--place 20 -o a.svg", "must look like 20,15"),
        ("--change-pens -o a.svg", "needs a plotter"),
        ("--speed 10,0 -o a.svg", "1 to 200"),
    ],
)
def test_flags_that_cannot_be_obeyed_are_refused(plot, flags, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    code, _, message = plot(RULES, *flags.split())
    assert code == 2 and words in message
