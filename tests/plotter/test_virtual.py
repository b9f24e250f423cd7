"""Other people's HP-GL. Positions are in plotter units."""

import numpy as np
import pytest
from ezdxf.addons.hpgl2 import api as ezdxf

from hipet86.drawing.fonts import capital_sized
from hipet86_plotter.carriage import TooMuchInk
from hipet86_plotter.profiles import bundled_profiles
from hipet86_plotter.strokes import clipped, distances
from hipet86_plotter.virtual import interpret

BED = bundled_profiles()["7550a"].beds["a4"]


def drawn(source):
    (sheet,) = interpret(source.encode("latin-1"), BED, capital_sized).sheets
    return [points / BED.mm_per_unit for points, _ in sheet]


def extent(source):
    points = np.concatenate(drawn(source))
    return [*points.min(axis=0), *points.max(axis=0)]


@pytest.mark.parametrize(
    "source",
    [
        "IN;SP1;PU100,200;PD400,200,400,600;PU;",
        "in sp1 pu 100 200 pd 400 200 400 600 pu",
        "IN;SP1;PA100,200;PD;PR300,0,+0+400;PU;",
        "\x1b.(\x1b.I81;;17:\x1b.N;19:IN;SP1;PU100,200PD400.0,200.,400,600\r\nPU;\x1a",
        '\x1bE\x1b%1BIN;CO"a note; PD9,9";SP1;PU100,200;PD400,200,400,600;\x1b%0A',
        "IN;IP0,0,1000,2000;SC0,10,0,10;SP1;PU1,1;PD4,1;PR0,2;",
        "IN;IP100,200,400,600;SC5,-5,1,2;SP1;PU5,1;PD-5,1,-5,2;",
        "IN;RO90;SP1;PU200,10770;PD200,10470,600,10470;",
        "IN;IW0,0,5000,600;SP1;PU100,200;PD400,200,400,9000;",
    ],
)
def test_many_spellings_of_one_corner(source):
    (line,) = drawn(source)
    assert line == pytest.approx(np.array([(100, 200), (400, 200), (400, 600)]))
    assert not interpret(source.encode(), BED).skipped


@pytest.mark.parametrize(
    "figure",
    ["CI700;", "PD;AA3000,2500,135;", "PD;AR-400,300,-200,2;", "PR;PD300,10,-50,900;PA1,2;"],
)
def test_another_reader_finds_the_same_extent(figure):
    source = f"IN;SP1;PU2000,2000;{figure}PU;"
    box = ezdxf.record_plotter_output(b"\x1b%1B" + source.encode(), ezdxf.MergeControl.NONE).bbox()
    assert extent(source) == pytest.approx([*box.extmin, *box.extmax], abs=2)


def test_a_circle_leaves_the_pen_at_its_centre_and_follows_the_scaling():
    circle, line = drawn("IP0,0,2000,1000;SC0,10,0,10;PU5,5;CI2,90;PD6,5;")
    corners = [(1400, 500), (1000, 700), (600, 500), (1000, 300), (1400, 500)]
    assert circle == pytest.approx(np.array(corners))
    assert line == pytest.approx(np.array([(1000, 500), (1200, 500)]))


def test_rectangles_and_wedges():
    assert extent("PU100,100;ER300,200;") == pytest.approx([100, 100, 400, 300])
    assert extent("PU1000,1000;EW500,0,90;") == pytest.approx([1000, 1000, 1500, 1500])


def test_a_line_type_inks_its_share_of_each_pattern():
    pieces = drawn("IP0,0,3000,4000;LT3,2;PU0,0;PD1000,0;")
    assert [distances(piece)[-1] for piece in pieces] == pytest.approx([70] * 10)


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("LBHH\x03", [1000, 1000, 2000, 1800]),
        ("DI0,1;LBH\x03", [200, 1000, 1000, 1400]),
        ("DT$;LBH\r\nH$", [1000, -600, 1400, 1800]),
        ("CP2,1;LBH\x03", [2200, 2600, 2600, 3400]),
        ("LO5;LBHH\x03", [500, 600, 1500, 1400]),
        ("SL0.5;LBH\x03", [1000, 1000, 1800, 1800]),
    ],
)
def test_labels_have_their_size_and_place(label, expected):
    assert extent(f"IN;SI1,2;PU1000,1000;{label}") == pytest.approx(expected)


def test_commands_inside_a_label_are_lettering():
    assert extent("SI0.1,0.1;PU0,0;LB;PD9000,9000;\x03")[3] < 100


def test_what_is_skipped_is_named():
    plot = interpret(b"PD1,1;ZZ9;ZZ;PD5;SC1,1,2,2;RA9,9;#PE<=yA;LBno end", BED, capital_sized)
    assert {(*skip, len(places)) for skip, places in plot.skipped.items()} == {
        ("ZZ", "unknown", 2),
        ("PD", "parameters", 1),
        ("SC", "parameters", 1),
        ("?", "stray", 1),
        ("PE", "parameters", 1),
        ("LB", "unended", 1),
    }


def test_a_page_feed_begins_a_new_sheet():
    assert len(interpret(b"PD9,9;PG;PG;PD5,5;PU;PG;", BED).sheets) == 2


def test_endless_dashes_are_refused_at_once():
    with pytest.raises(TooMuchInk):
        interpret(b"LT2,0.01;PD1000000000,0;", BED)


def test_clipping_cuts_a_line_where_it_leaves_and_returns():
    parts = clipped(np.array([(1, 1), (3, 1), (3, 2), (1, 2), (1, 0.0)]), (0, 0), (2, 2))
    assert [part.tolist() for part in parts] == [[[1, 1], [2, 1]], [[2, 2], [1, 2], [1, 0]]]
