"""The driver against plotters in the states in which owners find them."""

import re
from contextlib import contextmanager
from pathlib import Path
from typing import get_args

import numpy as np
import pytest
from pydantic import ValidationError

from hipet86.core.text import say
from hipet86.files.devices import PlotterSetup
from hipet86.output.plotter.plotting import WAITS, connected, probe
from hipet86.output.plotter.target import target_for
from hipet86.output.serial_line import explained, open_line
from hipet86_plotter import cable as cables
from hipet86_plotter.as_is import passed
from hipet86_plotter.conditions import Conditions, Moment
from hipet86_plotter.emulator import Emulator
from hipet86_plotter.profiles import bundled_profiles, parse_profiles
from hipet86_plotter.protocol import Cause, Fault
from hipet86_plotter.questions import Patience
from hipet86_plotter.session import Identity, Session
from hipet86_plotter.strokes import Stroke
from tests.support import FAST, needs_terminal

pytestmark = needs_terminal
HANDSHAKES = ["poll", "xonxoff", "hardwire", "enqack"]
BRISK = Patience(reply=0.5, pause=0.1)


def found(conditions, model="7475a", paper="a4"):
    profile = bundled_profiles()[model]
    plotter = Emulator(profile, profile.beds[paper], conditions=conditions)
    return cables.TerminalCable(plotter, FAST, 1000)


def setup_for(cable, **more):
    return PlotterSetup(port=cable.port, baud=FAST, **more)


def frame(target):
    width, height = target.bed.size
    return [Stroke(np.array([(0, 0), (width, 0), (width, height), (0, height), (0, 0)]), 1)]


def inked(cable):
    """The extent of the ink, in plotter units."""
    points = np.concatenate([stroke.points for stroke in cable.plotter.sheets()[-1]])
    return tuple(np.rint(np.ptp(points, axis=0) / cable.plotter.bed.mm_per_unit))


def draw_frame(cable, waiting=lambda _: None, **more):
    with connected(setup_for(cable, **more), telling=waiting) as plotter:
        target = plotter.target
        plotter.session.plot(frame(target), target.bed, target.motion, lambda _: None, 0)
    return target


@contextmanager
def briskly(cable, handshake="poll"):
    with open_line(cable.port, FAST, handshake) as line:
        session = Session(line, handshake, BRISK)
        yield session, target_for(PlotterSetup(), session.identify(bundled_profiles().values()))


@pytest.mark.parametrize(
    ("state", "model", "switched", "paper", "corners"),
    [
        ("us-paper", "7470a", "a4", "letter", (0, 0, 10300, 7650)),
        ("centre-origin", "7550a", "a3", "a3", (-7985, -5435, 7985, 5435)),
        ("unexpanded", "dxy", "a3", "a3", (0, 0, 16158, 11040)),
    ],
)
def test_the_limits_that_it_tells_are_the_paper(state, model, switched, paper, corners):
    with found(Conditions.named(state), model, switched) as cable:
        target = draw_frame(cable)
    assert (target.paper, target.bed.hard_clip, target.warnings) == (paper, corners, ())
    assert inked(cable) == (corners[2] - corners[0], corners[3] - corners[1])


@pytest.mark.parametrize(
    ("limits", "paper", "size"),
    [
        ((-16000, -11200, 16000, 11200), "a1", (800, 560)),
        ((0, 0, 32800, 46400), "a0", (820, 1160)),
        ((0, 0, 80000, 12000), "2000 x 300 mm", (2000, 300)),
    ],
)
def test_an_unknown_plotter_has_its_own_unit_and_any_size(limits, paper, size):
    target = target_for(PlotterSetup(), Identity("7570A", None, 1024, limits, 0.025))
    assert (target.paper, target.bed.size) == (paper, pytest.approx(size))


@pytest.mark.parametrize(("hold", "words"), [("lever", "lower the lever"), ("view", "VIEW")])
@pytest.mark.parametrize("probing", [False, True])
def test_a_hold_at_the_start_is_named_and_waited_out(hold, words, probing):
    with found(Conditions(hold=hold, held_for=20)) as cable:
        said = []

        def clear_when_told(text):
            if words in say(text, "en"):
                said.append(text)
                cable.plotter.paused = cable.plotter.lever_up = False

        if probing:
            assert "11040 x 7721" in dict(probe(setup_for(cable), clear_when_told)).values()
        else:
            draw_frame(cable, clear_when_told)
            assert inked(cable) == (11040, 7721)
    assert said


@pytest.mark.parametrize(
    "left_over",
    [
        b"\x1b.I81;;17:\x1b.N;19:\x1b.M5000:",
        b"\x1b.M;17;;10;;2:",
        b"\x1b.H80;59;6:\x1b.N900;21:",
        b"IN;SC0,100,0,100;IW0,0,50,50;LBcut off",
        b"\x1b.)\x1b.M5",
    ],
)
def test_what_the_last_program_left_is_cleared(left_over):
    with found(Conditions(left_over=left_over)) as cable:
        draw_frame(cable)
    assert inked(cable) == (11040, 7721)


@pytest.mark.parametrize(
    ("lost", "handshake"),
    [(Moment("ESC.B", 1), "poll"), (Moment("OE", 3), "poll")]
    + [(Moment("ESC.B", 4), handshake) for handshake in HANDSHAKES],
)
def test_a_lost_reply_is_asked_for_again(lost, handshake):
    with (
        found(Conditions(lost_reply=lost)) as cable,
        briskly(cable, handshake) as (session, target),
    ):
        session.plot(frame(target), target.bed, target.motion)
    assert cable.plotter.heard[lost.instruction] > lost.nth and inked(cable) == (11040, 7721)


@pytest.mark.parametrize(
    ("conditions", "handshake", "cause"),
    [
        (Conditions(power_fails=Moment("OE", 3)), "poll", "silent"),
        (Conditions(power_fails=Moment("OE", 3)), "hardwire", "silent"),
        (Conditions(power_fails=Moment("PD"), dark_for=0.1), "poll", "restarted"),
    ],
)
def test_a_power_cut_is_noticed(conditions, handshake, cause):
    stopped = pytest.raises(Fault, match=cause)
    with found(conditions) as cable, briskly(cable, handshake) as (session, target), stopped:
        session.plot(frame(target), target.bed, target.motion)
    assert session.drawn == 0


def test_a_7475a_is_switched_to_the_paper_asked_for():
    with found(Conditions()) as cable:
        target = draw_frame(cable, paper="a3")
    assert inked(cable) == (16158, 11040) and "switched to A3" in say(target.warnings[0], "en")


def test_a_switch_that_cannot_be_overruled_is_named():
    with found(Conditions(us_paper=True), "7470a") as cable:
        target = draw_frame(cable, paper="a4")
    assert inked(cable) == (10300, 7650) and "US/MET" in say(target.warnings[0], "en")


@pytest.mark.parametrize("handshake", HANDSHAKES)
def test_a_file_sent_as_it_is_cannot_upset_the_handshake(handshake):
    body = b"PU400,400;PD4400,400,4400,2400;OA;\n" * 150
    data = b"\x1b.I81;;17:\x1b.M500:IN;SP1;" + body + b"\x1b.)"
    with found(Conditions()) as cable, briskly(cable, handshake) as (session, _):
        seen = []
        sent = session.send_as_is(data, seen.append)
    assert sent == (("ESC.I", "ESC.M", "ESC.)", "OA"), 0) and seen[-1].fraction == 1
    assert (cable.plotter.heard["PD"], cable.plotter.lost) == (150, 0)
    assert inked(cable) == (4000, 2000) and cable.plotter.carriage.pen == 0


def test_letters_in_a_label_are_not_questions():
    text = b"LBGOES;OA;\x03DT$;LBOH\x03OI$PE<=OAoa;SMOPA1,1;"
    assert passed(text) == (text, ())
    assert passed(b"PD1,1OA;PULBopen").data == b"PD1,1;PULBopen\x03"


def test_a_7550a_feeds_the_next_sheet():
    with found(Conditions(), "7550a") as cable, briskly(cable) as (session, target):
        session.plot(frame(target), target.bed, target.motion)
        session.feed()
        session.plot(frame(target), target.bed, target.motion)
    assert list(map(len, cable.plotter.sheets())) == [1, 1]


def test_a_profile_has_any_corner_and_papers_of_its_own():
    def beds(**papers):
        table = {"title": "Big", "mm_per_unit": 0.025, "pens": 8, "buffer": 1024, "papers": papers}
        return parse_profiles({"big": table})["big"].beds

    a0 = beds(a0={"limits": [-23000, -16000, 23000, 16000]})["a0"]
    assert (a0.size, a0.origin) == ((1150, 800), (19.5, 20.5))
    assert beds(Card={"limits": [5400, 3600], "size": [148, 100]})["card"].paper == (148, 100)
    with pytest.raises(ValidationError, match="card needs a size"):
        beds(card={"limits": [5400, 3600]})
    with pytest.raises(ValidationError, match="must span"):
        beds(a4={"limits": [9000, 0, 2000, 7000]})


def test_the_trouble_table_matches_the_messages():
    manual = (Path(__file__).parents[2] / "docs" / "plotters.md").read_text("utf-8")
    section = manual.partition("## Trouble")[2].partition("\n## ")[0]
    cells = re.findall(r"(?m)^\| (`.*?) \|", section)
    signs = re.findall(r"`(.*?)`", " ".join(cells))
    faults = [Fault(cause) for cause in get_args(Cause) if not cause.endswith("_error")]
    faults += [Fault("io_error", code) for code in (12, 15, 16)]
    faults += [Fault("hpgl_error", code) for code in (1, 3, 6, 8)]
    messages = [str(explained(fault, "COM3")) for fault in faults]
    messages += [say(words, "en") for words in WAITS.values()]
    assert [message for message in messages if not any(sign in message for sign in signs)] == []
    assert [sign for sign in signs if not any(sign in message for message in messages)] == []


def test_the_plot_command_names_a_raised_lever(command):
    with found(Conditions(hold="lever", held_for=1.5)) as cable:
        code, _, said = command("plot", "--test-sheet", "--port", cable.port, "--baud", FAST)
    assert code == 0 and "lower the lever" in said and inked(cable) == (11040, 7721)
