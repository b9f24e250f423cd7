"""The emulator against the manuals' numbers, with no driver of ours between."""

import pytest

from hipet86_plotter.conditions import STATES, Conditions, Moment
from hipet86_plotter.emulator import Emulator
from hipet86_plotter.profiles import bundled_profiles

LINE = "SP1;PU400,400;PD4400,400;PU;"


def plotter(model="7475a", paper="a4", *states, **conditions):
    profile = bundled_profiles()[model]
    state = Conditions.named(*states) if states else Conditions(**conditions)
    return Emulator(profile, profile.beds[paper], conditions=state)


def ask(emulator, text="", seconds=0.0):
    """`~` stands for ESC and its full stop. The pen has all the time that it needs."""
    for byte in text.replace("~", "\x1b.").encode():
        emulator.receive(byte)
        emulator.run(1000)
    emulator.wait(seconds)
    emulator.run(1000)
    said, emulator.output = emulator.output.decode(), bytearray()
    return said


def ink(emulator):
    unit = emulator.bed.mm_per_unit
    return [[(s.points / unit).round().tolist() for s in sheet] for sheet in emulator.sheets()]


def test_a_7470a_on_us_paper_lacks_oh_and_tells_by_ow():
    us = plotter("7470a", "a4", "us-paper")
    assert ask(us, "IN;OH;OE;OW;OP;") == "1\r0,0,10300,7650\r250,279,10250,7479\r"
    ask(us, "SP1;PU0,100;PD10820,100;")
    assert ink(us) == [[[[0, 100], [10300, 100]]]]


def test_a_centre_origin():
    centred = plotter("7475a", "a4", "centre-origin")
    assert ask(centred, "IN;OH;") == "-5520,-3860,5520,3861\r"
    ask(centred, "SP1;PU-5520,-3860;PD0,0;")
    assert ink(centred) == [[[[0, 0], [5520, 3860]]]]


def test_a_dxy_outside_expanded_mode():
    assert ask(plotter("dxy", "a3", "unexpanded"), "OH;") == "0,0,16158,11040\r"


def test_ps_overrules_the_size_switch_but_not_the_us_switch():
    small = plotter("7475a", "a3", "small-paper")
    assert ask(small, "OH;OP;") == "0,0,11040,7721\r603,521,10603,7721\r"
    assert ask(small, "PS0;IN;OH;OP;") == "0,0,16158,11040\r170,602,15370,10602\r"
    assert ask(small, "PS128;OE;PS4;OH;") == "3\r0,0,11040,7721\r"
    assert ask(plotter("7475a", "a4", "us-paper"), "PS3;OH;") == "0,0,16640,10365\r"
    assert ask(plotter("7470a"), "PS0;OE;") == "1\r"


@pytest.mark.parametrize(
    ("model", "state", "said"),
    [
        ("7470a", "view", "24\r16\r"),
        ("7470a", "lever-up", "40\r32\r"),
        ("dxy", "lever-up", "24\r16\r"),
    ],
)
def test_a_held_plotter_answers_only_device_control(model, state, said):
    held = plotter(model, "a4", state)
    assert ask(held, "~OOF;~O") == said
    held.paused = held.lever_up = False
    assert ask(held) + ask(held, "~O") == "40,40\r8\r"


def test_a_hold_that_comes_later_and_clears():
    held = plotter(hold="lever", hold_at=Moment("PD"), held_for=10)
    assert ask(held, "~O" + LINE + "OE;~O", 9) == "8\r32\r"
    assert ask(held, seconds=1.1) == "0\r"


def test_a_left_over_delay_holds_replies_back_until_it_is_undone():
    slow = plotter("7475a", "a4", "reply-delay")
    assert ask(slow, "~B~O", 0.49) == "" and ask(slow, seconds=0.02) == "1024\r"
    assert ask(slow, "~M:~N:~E~B") == "10\r1024\r"


def test_terminator_initiator_and_delay_between_characters():
    odd = plotter()
    assert ask(odd, "~M;;;13;10;2:OF;") == "\x0240,40\r\n"
    assert ask(odd, "~M:~N100:OF;", 0.25) == "40" and ask(odd, seconds=1) == ",40\r"


def test_the_manuals_enquiry_with_trigger_and_echo():
    shaking = plotter("7470a", left_over=b"\x1b.M250;17;10;13:\x1b.H100;5;6:")
    assert ask(shaking, "\x05", 5) == "" and ask(shaking, "\x11", 0.26) == "\x06\r"
    assert ask(shaking, "ZZ;\n~M:OE;") == "0\r"  # the echo was ignored
    assert ask(shaking, "~I80;7;33;13:~N;21:\x07") == "\x15!\r"


def test_xon_and_xoff_are_the_characters_that_were_set():
    full = plotter("7470a", hold="view")
    assert ask(full, "~I80;;81:~N;83:" + ";" * 175) == "" and ask(full, ";") == "S"
    assert full.stopped_by == {"xoff", "dtr"} and ask(full, "\x05") == "\x06"
    assert ask(full, "~K") == "Q" and not full.stopped_by
    assert ask(full, "~R~@;2:" + ";" * 256 + "~E") == "16\r" and not full.stopped_by


@pytest.mark.parametrize(
    ("sent", "error"), [("~q", 11), ("~M5x", 12), ("~M;200:", 13), ("~@1;1;1:", 14)]
)
def test_faulty_device_control(sent, error):
    assert ask(plotter(), sent + "~E~E") == f"{error}\r0\r"


def test_a_label_left_open_swallows_all_until_esc_k():
    assert ask(plotter("7475a", "a4", "unended-label"), "OI;~KOF;") == "40,40\r"


def test_one_reply_is_lost():
    assert ask(plotter("7440a", "a4", "lost-reply"), "~B" * 4) == "60\r" * 3


def test_a_power_failure_forgets_all_but_the_ink():
    failing = plotter(power_fails=Moment("OE"), dark_for=5)
    assert ask(failing, "~M;;;10:PS0;OS;" + LINE + "OE;~B", 4) == "24\n"
    assert ask(failing, seconds=2) + ask(failing, "OS;OH;") == "24\r0,0,11040,7721\r"
    assert len(failing.sheets()) == 1 and failing.carriage.pen == 0


def test_only_a_7550a_feeds_and_it_waits_for_an_empty_tray():
    feeder = plotter("7550a", tray=1)
    assert ask(feeder, f"PG;{LINE}PG;OE;{LINE}PG;{LINE}OE;~O") == "0\r32\r"
    feeder.load_paper()
    assert ask(feeder) == "0\r" and len(feeder.sheets()) == 3
    other = plotter()
    assert ask(other, f"{LINE}PG;OE;{LINE}") == "1\r" and len(other.sheets()) == 1


def test_the_status_byte_and_digitising():
    asked = plotter()
    assert ask(asked, "OS;OS;IP0,0,99,99;OS;OP;OS;") == "24\r16\r18\r0,0,99,99\r16\r"
    assert ask(asked, "PD7,8;ZZ;OS;OE;DP;") == "49\r1\r"
    asked.press_enter()
    assert ask(asked, "PU1,1;OS;OD;OS;") == "20\r7,8,1\r16\r"


def test_actual_and_commanded_places_and_turned_limits():
    asked = plotter()
    assert ask(asked, "PA20000,50;OA;OC;") == "11040,50,0\r20000,50,0\r"
    assert ask(asked, "IP0,0,1000,1000;SC0,10,0,10;PA2.5,1;OA;OC;") == "250,100,0\r2.5,1,0\r"
    assert ask(asked, "IW-5,10,500,99999;OW;RO90;OH;") == "0,10,500,7721\r0,0,7721,11040\r"


def test_instructions_need_no_semicolons():
    bare = plotter()
    assert ask(bare, "INSP1PU0,0PD40,0\nOFPU") == "40,40\r"
    assert ink(bare) == [[[[0, 0], [40, 0]]]]


@pytest.mark.parametrize("state", STATES)
def test_every_state_can_be_left_as_the_manual_says(state):
    found = plotter("7475a", "a4", state)
    found.paused = found.lever_up = False
    assert ask(found, "~J~R~KIN;OI;") == "7475A\r"
