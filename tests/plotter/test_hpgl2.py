"""HP-GL/2, fills, and the scaling points. ezdxf is the other reader. In plotter units."""

import ezdxf
import numpy as np
import pytest
from ezdxf.addons.drawing import Frontend, RenderContext, config, hpgl2, layout
from ezdxf.addons.hpgl2 import api, tokenizer
from ezdxf.addons.hpgl2.backend import RecordType

from hipet86.drawing.fonts import capital_sized
from hipet86_plotter.carriage import TooMuchInk
from hipet86_plotter.paper import Bed
from hipet86_plotter.profiles import bundled_profiles
from hipet86_plotter.strokes import distances
from hipet86_plotter.virtual import interpret

BED = bundled_profiles()["7550a"].beds["a4"]
ENCODED = b"PE<=O\xcbO\xcb?\xfc\xbf\xbf?\xde;"
SQUARE = b"PU1000,1000;PM0;PD3000,1000,3000,3000,1000,3000;"


def drawn(source, bed=BED):
    plot = interpret(source, bed, capital_sized)
    assert not plot.skipped
    (sheet,) = plot.sheets
    return [points / bed.mm_per_unit for points, _ in sheet]


def extent(lines):
    points = np.concatenate(lines)
    return [*points.min(axis=0), *points.max(axis=0)]


def length(lines):
    return sum(distances(line)[-1] for line in lines)


def peer(source):
    return api.record_plotter_output(b"\x1b%1B" + source, api.MergeControl.NONE)


def peer_lines(source):
    lines = []
    for kind, _, shape in peer(source).recordings():
        if kind == RecordType.POLYLINE:
            lines.append(np.array(shape.vertices()))
        else:
            lines += [np.array(list(path.flattening(0.1))) for path in shape]
    return lines


@pytest.mark.parametrize(
    "figure",
    [
        ENCODED,
        ENCODED + b"CI300;",
        b"PU1000,1000;PM0;PD3000,1000,2000,3000;PM2;EP;",
        b"PU1000,1000;PD;BZ2000,4000,3000,-1000,4000,1000;",
        b"PU1000,1000;PD;BR500,900,900,900,1500,0;",
        b"PU1000,1000;PD;AT2000,2000,3000,1500;",
        b"PU1000,3000;PD;RT1000,-1000,1500,800;",
    ],
)
def test_another_reader_draws_the_same(figure):
    source = b"IN;SP1;PU400,400;" + figure + b"PU;SP0;"
    ours, theirs = drawn(source), peer_lines(source)
    assert extent(ours) == pytest.approx(extent(theirs), abs=2)
    assert length(ours) == pytest.approx(length(theirs), rel=1e-3)


@pytest.mark.parametrize(("base", "bits"), [(64, 0), (32, 0), (64, 3), (32, 5)])
def test_what_another_program_encodes_is_decoded(base, bits):
    steps = np.random.default_rng(base).integers(-90000, 90000, (30, 2)) / 2**bits
    packed = b"\r\n".join(
        tokenizer.pe_encode(value, bits, base) for value in steps.ravel().tolist()
    )
    pen, fraction = (tokenizer.pe_encode(value, 0, base) for value in (3, bits))
    source = b"PE" + b"7" * (base == 32) + b":" + pen + b">" + fraction + b"<=" + packed + b";"
    (((line, pen),),) = interpret(source, BED).sheets
    assert pen == 3 and line / BED.mm_per_unit == pytest.approx(steps.cumsum(axis=0))


@pytest.mark.parametrize("quality", ["compatible", "high_quality"])
def test_a_cad_program_s_plot(quality):
    document, backend = ezdxf.new(), hpgl2.PlotterBackend()
    space = document.modelspace()
    space.add_circle((30, 30), 20)
    hatch = space.add_hatch(color=3)
    hatch.paths.add_polyline_path([(70, 10), (140, 10), (140, 50), (70, 50)])
    hatch.paths.add_polyline_path([(90, 20), (120, 20), (105, 40)])
    white = config.Configuration(background_policy=config.BackgroundPolicy.WHITE)
    Frontend(RenderContext(document), backend, config=white).draw_layout(space)
    source = getattr(backend, quality)(layout.Page(130, 40))
    (sheet,) = interpret(source, BED).sheets
    box = peer(source).bbox()
    assert extent([line * 40 for line, _ in sheet]) == pytest.approx(
        [*box.extmin, *box.extmax], abs=3
    )
    filling = [line for line, pen in sheet if pen == 3 and len(line) == 2]
    assert length(filling) * 0.3 == pytest.approx(70 * 40 - 30 * 20 / 2, rel=0.01)


@pytest.mark.parametrize(
    ("shape", "area"),
    [
        (b"PU1000,1000;PM0;PA3000,1000,2000,3000,1000,1000;PM2;FP;", 2e6),  # with the pen up
        (b"PU1000,1000;RA3000,2000;", 2e6),
        (b"PU3000,3000;RR-2000,-1000;", 2e6),
        (b"PU3000,3000;WG2000,30,90,1;", np.pi * 1e6),
        (SQUARE + b"PM1;PU2000,2000;CI500,1;PM2;FP;", 4e6 - np.pi * 25e4),
        (SQUARE + b"PM1;PU2000,2000;CI500,1;PM2;FP1;", 4e6),
        (SQUARE + b"PM1;PD1500,1500,2500,1500,2500,2500;PM2;FP;", 3.5e6),
    ],
)
@pytest.mark.parametrize(
    ("fill", "spacing"), [(b"FT3,10,30;", 10), (b"FT4,20;", 10), (b"PT0.1;FT10,25;", 16)]
)
def test_hatching_covers_the_area(shape, area, fill, spacing):
    assert length(drawn(fill + shape)) * spacing == pytest.approx(area, rel=0.01)


def test_hatching_has_its_angle_and_goes_to_and_fro():
    lines = drawn(b"FT3,100,90;PU50,0;RA250,500;")
    assert np.array(lines) == pytest.approx(
        np.array([[(200, 0), (200, 500)], [(100, 500), (100, 0)]]), abs=1e-6
    )


def test_a_solid_fill_thinner_than_the_pen_still_shows():
    assert extent(drawn(b"PU100,101;RR900,2;")) == pytest.approx([100, 101, 1000, 103])


def test_endless_hatching_is_refused_at_once():
    with pytest.raises(TooMuchInk):
        interpret(b"RA9,1000000000;", BED)


def test_a_polygon_is_closed_only_with_the_pen_down():
    assert length(drawn(SQUARE + b"PM2;EP;")) == pytest.approx(8000)
    assert length(drawn(SQUARE + b"PU;PM2;EP;")) == pytest.approx(6000)
    assert not interpret(SQUARE + b"PM2;PU;", BED).sheets


def test_a_white_pen_leaves_no_ink():
    assert len(drawn(b"BP;PC2,255,255,255;SP2;RA9000,7000;SP1;PD100,100;")) == 1


def test_a_line_type_of_the_file_s_own_in_millimetres():
    pieces = drawn(b"BP;UL2,3,1;LT2,5,1;LT;LT99;PU0,0;PD1000,0;")
    assert [distances(piece)[-1] for piece in pieces] == pytest.approx([150] * 5)


def test_the_printer_s_wrapper_is_not_drawn():
    job = (
        b'\x1b%-12345X@PJL JOB NAME="PD9,9"\r\n@PJL ENTER LANGUAGE = PCL\r\n\x1bE\x1b&l1o26A'
        b'\x1b%1BBP1,"a; title",5,1;INPS8000,6000;NP8;SC0,1,0,1;SP1;PU0,0;PD1,1;PU;'
        b"\x1b%0A\x1b*b8W\x1b%1BPD1,PD9,9\f\x1b%1BPU0,1;PD1,0;PG;\x1b%0A\x1bE\x1b%-12345X@PJL EOJ\n"
    )
    plot = interpret(job, BED)
    assert [[(line * 40).round().tolist() for line, _ in sheet] for sheet in plot.sheets] == [
        [[[0, 0], [8000, 6000]]],
        [[[0, 6000], [8000, 0]]],
    ]
    assert [skip.reason for skip in plot.skipped] == ["printer"] and not plot.lost_move


@pytest.mark.parametrize(
    ("scale", "expected"),
    [
        (b"0,100,0,100,1", [1400, 0, 8600, 7200]),
        (b"0,100,0,100,1,0,0", [0, 0, 7200, 7200]),
        (b"0,100,0,100,0", [0, 0, 10000, 7200]),
        (b"-10,40,0,20,2", [400, 0, 4400, 2000]),
    ],
)
def test_the_three_kinds_of_scaling(scale, expected):
    source = b"IN;IP0,0,10000,7200;SC%s;PU0,0;PD100,100;" % scale
    assert extent(drawn(source)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("model", "paper", "p1p2"),
    [  # from the makers' manuals
        ("7475a", "a4", [603, 521, 10603, 7721]),
        ("7475a", "a3", [170, 602, 15370, 10602]),
        ("7470a", "letter", [250, 279, 10250, 7479]),
    ],
)
def test_p1_and_p2_start_where_the_model_has_them_and_turn_with_the_page(model, paper, p1p2):
    bed, (left, bottom, right, top) = bundled_profiles()[model].beds[paper], p1p2
    (line,) = drawn(b"IN;SC0,100,0,100;PU0,0;PD100,100;", bed)
    assert line.ravel() == pytest.approx(p1p2)
    (line,) = drawn(b"IN;RO90;IP;IW;SC0,100,0,100;PU0,0;PD100,0,100,100;", bed)
    assert line.ravel() == pytest.approx([right, bottom, right, top, left, top])


@pytest.mark.parametrize(
    ("start", "expected"),
    [
        (b"IN;", [16000, 11000, 16400, 11000]),
        (b"IN;RO90;", [16000, 11000, 16000, 11400]),
        (b"IN;RO180;", [16000, 11000, 15600, 11000]),
        (b"BP;IN;", [0, 0, 400, 0]),
    ],
)
def test_an_origin_in_the_middle_of_the_paper(start, expected):
    bed = Bed(0.025, (16000, 11000), (841, 594), (20, 22), corner=(-16000, -11000))
    (line,) = drawn(start + b"PU0,0;PD400,0;", bed)
    assert line.ravel() == pytest.approx(expected)


def test_a_user_s_character_fills_a_capital_s_box_and_moves_on_a_cell():
    character, line = drawn(b"SI1,2;PU1000,1000;UC99,4,0,0,8,-4,-8,-99;PR;PD0,10;")
    assert character.ravel() == pytest.approx([1000, 1000, 1400, 1000, 1400, 1800, 1000, 1000])
    assert line[0] == pytest.approx([1600, 1000])


def test_a_symbol_is_centred_on_each_point_until_it_is_cancelled():
    lines = drawn(b"SI1,2;SMH;PA2000,2000,3000,1000;SM;PA9000,9000;")
    assert extent(lines) == pytest.approx([1800, 600, 3200, 2400])
