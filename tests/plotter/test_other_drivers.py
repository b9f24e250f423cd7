"""The questions that other drivers were seen to ask, in their order, over a real port."""

import serial

from tests.support import FAST, needs_terminal, plugged_in

pytestmark = needs_terminal
ROOM, LINE_ERROR, STATUS = b"\x1b.B", b"\x1b.E", b"\x1b.O"


def ask(port, question, replies=1):
    port.write(question)
    return b"".join(port.read_until(b"\r") for _ in range(replies)).decode().split()


def test_chiplotle3_opens_it_plots_and_asks_where_the_pen_is():
    with (
        plugged_in(pace=5000) as cable,
        serial.Serial(cable.port, FAST, timeout=5, xonxoff=True) as port,
    ):
        assert ask(port, b"OI;") + ask(port, ROOM) == ["7475A", "1024"]
        assert ask(port, b"\x1b.(;IN;OW;") == ["0,0,11040,7721"]
        port.write(b"SP1;PU;PA1000.00,1000.00;PD;PA5000.00,1000.00;PU7000,4000;CI1500.00;")
        answers = [ask(port, question)[0] for question in (b"OP;", b"OC;", b"OO;", b"SP0;OA;")]
    assert answers == ["603,521,10603,7721", "7000,4000,0", "0,1,0,0,1,0,0,0", "7000,4000,0"]
    assert [len(stroke.points) for stroke in cable.plotter.sheets()[0]] == [2, 73]


def test_hpgl_buddy_plots_with_three_questions_ahead_of_each_chunk():
    with plugged_in(pace=5000) as cable, serial.Serial(cable.port, FAST, timeout=5) as port:
        assert ask(port, b"OH;") + ask(port, LINE_ERROR) == ["0,0,11040,7721", "0"]
        assert ask(port, b"IN;SP1;PU500,500;PD900,500;PU;" + LINE_ERROR) == ["0"]
        assert ask(port, STATUS) in (["0"], ["8"]) and 990 < int(ask(port, ROOM)[0]) <= 1024
        assert ask(port, b"OS;OE;OI;PD900,900;PU;", 3) == ["24", "0", "7475A"]
        assert ask(port, b"SP0;OS;OE;OI;", 3) == ["16", "0", "7475A"]
    assert len(cable.plotter.sheets()[0]) == 2
