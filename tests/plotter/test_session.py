"""Whole sheets through real pyserial, to a virtual plotter with a real model's buffer."""

import threading
import time
from contextlib import contextmanager
from functools import cache

import pytest

import hipet86
from hipet86.files.devices import PlotterSetup
from hipet86.output.plotter.sheet import as_plotted, case_sheets, hpgl_bytes
from hipet86.output.plotter.target import target_for
from hipet86.output.serial_line import open_line
from hipet86.programs.menu import solve
from hipet86_plotter.profiles import bundled_profiles
from hipet86_plotter.protocol import XOFF, Fault
from hipet86_plotter.session import Patience, Session
from tests.support import FAST, needs_terminal, plugged_in, segments

pytestmark = needs_terminal
HANDSHAKES = ["poll", "xonxoff", "hardwire", "enqack"]


class GiveUp(Exception):
    pass


@cache
def sheet_for(model):
    target = target_for(PlotterSetup(model=model))
    strokes = case_sheets(solve(hipet86.load("clamped-cylinder")), "ja", target)[0]
    return strokes, target, segments(as_plotted(hpgl_bytes(strokes, target), target))


@contextmanager
def talking(cable, handshake="poll", patience=None, baud=FAST):
    with open_line(cable.port, baud, handshake) as line:
        session = Session(line, handshake, patience)
        session.told = session.identify(bundled_profiles().values())
        yield session


def plot(session, model="7475a", watch=lambda _: None, first=0):
    strokes, target, _ = sheet_for(model)
    session.plot(strokes, target.bed, target.motion, watch, first)


def once_past(fraction, action):
    pending = [action]

    def watch(progress):
        if progress.fraction > fraction and pending:
            pending.pop()()

    return watch


def until_idle(cable):
    deadline = time.monotonic() + 20
    while time.monotonic() < deadline and not (
        cable.plotter.idle and not cable.plotter.carriage.pen
    ):
        time.sleep(0.02)


@pytest.mark.parametrize("model", ["7440a", "7475a"])
@pytest.mark.parametrize("handshake", HANDSHAKES)
def test_no_byte_is_lost_and_the_sheet_is_done_before_closing(model, handshake):
    with plugged_in(model) as cable:
        with talking(cable, handshake) as session:
            plot(session, model)
        cable.unplug()
    assert (cable.plotter.lost, cable.plotter.carriage.pen) == (0, 0)
    assert segments(*cable.plotter.sheets()) == sheet_for(model)[2]


@pytest.mark.parametrize("model", ["7440a", "7475a"])
def test_with_no_handshake_the_buffer_overflows(model):
    with plugged_in(model) as cable, talking(cable, "none") as session:
        plot(session, model)
        time.sleep(0.5)
    assert cable.plotter.lost > 1000


@pytest.mark.parametrize("handshake", ["xonxoff", "hardwire"])
def test_a_handshake_that_the_adapter_ignores_is_reported(handshake):
    with plugged_in("7440a", pace=2) as cable:  # slower than the line, however busy the machine
        cable._obeyed, answer = set, cable._write
        cable._write = lambda data: answer(data.replace(bytes([XOFF]), b""))
        with talking(cable, handshake) as session, pytest.raises(Fault) as caught:
            plot(session, "7440a")
    assert (caught.value.cause, caught.value.detail) == ("io_error", 16)
    strokes, target, _ = sheet_for("7440a")
    vouched_for = as_plotted(hpgl_bytes(strokes[: session.drawn], target), target)
    assert segments(vouched_for) <= segments(*cable.plotter.sheets())


def test_a_loopback_socket_serves_as_well():
    with plugged_in(pace=1000, socket=True) as cable, talking(cable) as session:
        plot(session)
    assert segments(*cable.plotter.sheets()) == sheet_for("7475a")[2]


@pytest.mark.parametrize(
    ("model", "paper", "name", "buffer", "limits"),
    [
        ("7470a", "a4", "7470A", 255, (0, 0, 10900, 7650)),
        ("7475a", "a3", "7475A", 1024, (0, 0, 16158, 11040)),
        ("dxy", "a4", "DXY-1100", 1024, (0, 0, 11880, 8400)),
    ],
)
def test_the_plotter_tells_what_it_is(model, paper, name, buffer, limits):
    with plugged_in(model, paper) as cable, talking(cable) as session:
        told = session.told
    assert (told.name, told.buffer, told.limits) == (name, buffer, limits)
    target = target_for(PlotterSetup(), told)
    assert (target.profile, target.paper) == (bundled_profiles()[model], paper)
    assert cable.plotter.hpgl_error == 0


@pytest.mark.parametrize("handshake", HANDSHAKES)
def test_a_pause_longer_than_all_patience_is_waited_out(handshake):
    noticed = threading.Event()
    with (
        plugged_in(pace=400) as cable,
        talking(cable, handshake, Patience(0.8, 0.05, 0.6)) as session,
    ):

        def hold():
            cable.plotter.paused = True
            time.sleep(1.3)
            noticed.wait(10)
            cable.plotter.paused = False

        def watch(progress):
            pausing(progress)
            if cable.plotter.paused and progress.state != "drawing":
                noticed.set()

        pausing = once_past(-1, threading.Thread(target=hold).start)
        plot(session, watch=watch)
    assert noticed.is_set()
    assert segments(*cable.plotter.sheets()) == sheet_for("7475a")[2]


def test_a_plotter_that_answers_but_never_draws_has_stalled():
    with plugged_in() as cable, talking(cable, patience=Patience(2, 0.05, 0.3)) as session:
        cable.plotter.run = lambda seconds: None
        with pytest.raises(Fault, match="stalled"):
            plot(session)


@pytest.mark.parametrize("handshake", HANDSHAKES)
def test_a_cancelled_plot_stores_the_pen_and_resumes_with_nothing_missing(handshake):
    def cancel():
        raise GiveUp

    strokes, _, whole = sheet_for("7475a")
    with plugged_in() as cable:
        with talking(cable, handshake) as session, pytest.raises(GiveUp):
            plot(session, watch=once_past(0.5, cancel))
        until_idle(cable)
        assert (cable.plotter.carriage.pen, cable.plotter.carriage.down) == (0, False)
        assert 0 < session.drawn < len(strokes)
        assert segments(*cable.plotter.sheets()) < whole
        with talking(cable, handshake) as again:
            plot(again, first=session.drawn)
    assert segments(*cable.plotter.sheets()) == whole


@pytest.mark.parametrize("handshake", HANDSHAKES)
def test_a_plot_resumes_after_a_pulled_cable(handshake):
    lost = pytest.raises(Fault, match="lost")
    with plugged_in() as first, talking(first, handshake) as session, lost:
        plot(session, watch=once_past(0.5, first.unplug))
    with plugged_in(pace=1000) as second, talking(second, handshake) as again:
        plot(again, first=session.drawn)
    whole = sheet_for("7475a")[2]
    assert segments(*first.plotter.sheets(), *second.plotter.sheets()) == whole
    assert segments(*second.plotter.sheets()) < whole


def test_progress_only_rises_and_the_time_left_is_near_the_emulated_one():
    seen = []
    with plugged_in(pace=1000) as cable, talking(cable) as session:
        spent, moved = [], cable.plotter.carriage.on_move
        motion = sheet_for("7475a")[1].motion
        cable.plotter.carriage.on_move = lambda *m: (spent.append(motion.seconds(*m)), moved(*m))
        plot(session, watch=seen.append)
    fractions = [progress.fraction for progress in seen]
    assert fractions == sorted(fractions) and (fractions[0], fractions[-1]) == (0, 1)
    assert sum(spent) < seen[0].seconds_left < 3 * sum(spent)
