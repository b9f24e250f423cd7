"""Other people's files on our paper: order, speeds, placing, and what is refused."""

import numpy as np
import pytest

from hipet86.core.errors import InputError
from hipet86.files.devices import PlotterSetup
from hipet86.output.plotter.foreign import foreign_sheets
from hipet86.output.plotter.target import target_for

TARGET = target_for(PlotterSetup(model="7550a", paper="a4"))  # 271.75 x 190 mm
ELL = b"IN;SP1;PU400,800;PD4400,800,4400,2800;"  # 100 mm to the right, then 50 mm up
PORTRAIT = b"IN;SP1;PU0,0;PD7000,0,7000,10000,0,10000,0,0;PU;SP0;"


@pytest.fixture
def read(tmp_path):
    def read(data, **options):
        (tmp_path / "a.plt").write_bytes(data)
        (sheet,), warnings = foreign_sheets(tmp_path / "a.plt", TARGET, **options)
        return sheet, [warning.en for warning in warnings]

    return read


def test_pen_order_and_speeds_are_kept_even_when_fitted(read):
    data = b"IN;SP3;VS2;PD400,0;SP1;VS10;VS5,2;PD0,400;SP2;PD9,9;VS;SP3;PD400,400;"
    sheet, _ = read(data, fit=True)
    assert [(one.pen, one.speed) for one in sheet] == [(3, 2), (1, 10), (2, 5), (3, None)]


def test_pens_beyond_the_holders_are_dashed_or_left_for_a_change_by_hand(read):
    data = b"IN;VS7;SP10;PD4000,0;"
    sheet, (warning,) = read(data)
    assert len(sheet) > 10 and {(one.pen, one.speed) for one in sheet} == {(2, 7)}
    assert "dashed" in warning
    (whole,), warnings = read(data, keep_pens=True)
    assert (whole.pen, warnings) == (10, [])


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, [10, 20, 110, 20, 110, 70]),
        ({"turn": 90}, [60, 20, 60, 120, 10, 120]),
        ({"turn": 180}, [110, 70, 10, 70, 10, 20]),
        ({"turn": 270, "place": (0, 5)}, [0, 105, 0, 5, 50, 5]),
        ({"place": "centre"}, [85.875, 70, 185.875, 70, 185.875, 120]),
        ({"fit": True, "place": (69.75, 0)}, [69.75, 0, 269.75, 0, 269.75, 100]),
    ],
)
def test_turning_and_placing(read, options, expected):
    (line,), _ = read(ELL, **options)
    assert line.points.ravel() == pytest.approx(expected)


def test_fitting_turns_a_drawing_when_that_makes_it_larger(read):
    (turned,), _ = read(PORTRAIT, fit=True)
    (upright,), _ = read(PORTRAIT, fit=True, turn=0)
    assert np.ptp(turned.points, axis=0) == pytest.approx([186 / 0.7, 186])
    assert np.ptp(upright.points, axis=0) == pytest.approx([186 * 0.7, 186])


def test_what_passes_the_limits_is_refused_with_its_size(read):
    with pytest.raises(InputError, match=r"y 0\.0\.\.250\.0 mm"):
        read(PORTRAIT)
    assert read(PORTRAIT, turn=90)[1] == []


@pytest.mark.parametrize(
    "broken", [b"PE<=O\xcbO;", b"PR5;", b"SC0,0,0,0;", b"QQ100,100;", b"PD1,2;3,4;", b"LBno end;"]
)
def test_a_file_with_a_lost_move_is_shown_but_never_inked(read, broken):
    data = ELL + b"\n" + broken + b"PD100,100;"
    with pytest.raises(InputError, match="on line 2, so lines would be lost"):
        read(data, fit=True)
    sheet, warnings = read(data, clip=True)
    assert sheet and "would be lost" in warnings[-1]


def test_a_skip_that_moves_nothing_is_only_named(read):
    assert "skipped CS" in read(ELL + b"CS20;")[1][0]


@pytest.mark.parametrize("encoding", ["latin-1", "utf-8", "utf-8-sig", "utf-16"])
def test_an_encoded_line_survives_an_editor(read, encoding):
    (line,), warnings = read("IN;PE<=O\xcbO\xcb?\xfc\xbf;".encode(encoding))
    assert not warnings and line.points.ravel() * 40 == pytest.approx([392, 392, 2344, 392])
