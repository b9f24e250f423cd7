import re

import numpy as np
import pytest

from hipet86.core.host import DesktopHost, MemoryHost
from hipet86.core.text import LANGUAGES
from hipet86.drawing.scene import Colour
from hipet86.output.printer.printout import HEADS
from hipet86.screen.app import App
from hipet86.screen.dialogs.results import ResultView
from hipet86_plotter.strokes import Stroke
from tests.support import FAST, User, needs_terminal, plugged_in, segments

RESULT = "<F3>stepped-shaft<Enter>"


def port(name):
    return f"<F2>S<Enter>1<Enter>{name}<Down><Down><Down><Down>{FAST}<PageDown>"


def ink(user):
    return int((user.app.render().picture()[30:360, 10:480] != Colour.WHITE).sum())


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_virtual_pen_draws_as_time_passes_at_the_chosen_speed(lang):
    user = User(lang)
    user.type(RESULT + "<F7>")
    assert ink(user) == 0
    user.app.tick(2)
    assert "0:40 /" in user.type("<Left><Left>")
    user.app.tick(2)
    assert "0:50 /" in user.type("<Space>")
    partly = ink(user)
    user.app.tick(100)
    assert ink(user) == partly
    user.type("zz<Enter>")
    assert ink(user) > partly > 0
    user.type("<Esc>")
    assert isinstance(user.app.view, ResultView)


def test_f7_starts_on_the_page_that_is_showing_and_orders_no_other(monkeypatch):
    calls = []
    monkeypatch.setattr(
        "hipet86.output.plotter.sheet.ordered", lambda strokes, _: calls.append(1) or strokes
    )
    user = User()
    assert "2/2 (↑↓)" in user.type(RESULT + "<Down>")
    assert "Sheet 2/" in user.type("<F7>")
    assert len(calls) == 1


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_set_up_is_checked_and_remembered(lang):
    user = User(app=App.as_last_left(lang, MemoryHost()))
    assert "7475a" in user.type("S<Enter>1<Enter><Down>7457a<PageDown>")
    user.type("<Backspace>" * 5 + "7470a<Down><Down>2<Down><Down><Down><Down>20<Enter>")
    user.type("2<Enter><Down>9<Down><Down><Down><Enter>")
    kept = App.as_last_left(host=user.host).settings
    assert (kept.plotter.model, kept.plotter.handshake) == ("7470a", "xonxoff")
    assert (kept.plotter.speed, kept.printer.pins) == (20, 9)
    assert "HP 7470A" in user.type("T<Enter>")


@pytest.mark.parametrize("pins", HEADS)
def test_a_hard_copy_shows_on_the_virtual_printer_as_the_screen_was(pins):
    user = User()
    user.type(f"S<Enter>2<Enter><Down>{pins}<PageDown>")
    screen = user.app.render().picture(cursor=False)[:300] > 0
    user.type("<F8><Enter>")
    printed = user.app.render().picture()[18:366] == Colour.BLACK
    top = int(printed.any(axis=1).argmax())
    assert np.array_equal(printed[top : top + 300], screen)


def test_the_report_is_printed_shown_and_saved():
    user = User()
    assert "Page 2/" in user.type(RESULT + "4<Enter><Enter>")
    user.type("s<Enter><Esc><F8>2<Enter>")
    assert user.files == {"printout.pdf", "screen-1.png"}


def test_a_fault_keeps_the_result(tmp_path):
    user = User(host=DesktopHost())
    user.type(port(tmp_path / "ttyUSB9") + RESULT)
    values = user.values
    assert "no such port" in user.type("5<Enter><Enter>").replace("\n", " ")
    user.type("<Esc>")
    assert user.values == values


@needs_terminal
@pytest.mark.parametrize("lang", LANGUAGES)
def test_esc_stops_a_real_plot_and_r_resumes_it(lang):
    user = User(lang, host=DesktopHost())
    with plugged_in(pace=1000) as cable:
        assert "7475A" in user.type(port(cable.port) + "P<Enter>")
        user.type("<Esc>T<Enter><Enter>")
    with plugged_in(pace=60) as second:
        user.type(port(second.port) + "T<Enter>")
        user.app.interrupted = lambda: user.type("") and len(second.plotter.carriage.sheets[0]) > 60
        assert "R " in user.type("<Enter>")
        assert segments(*second.plotter.sheets()) < segments(*cable.plotter.sheets())
        user.app.interrupted = lambda: False
        user.type("R<Enter>")
    assert segments(*second.plotter.sheets()) == segments(*cable.plotter.sheets())


@needs_terminal
def test_a_plot_is_laid_out_again_for_the_paper_that_the_plotter_tells_of():
    user = User(host=DesktopHost())
    with plugged_in(paper="a3", pace=1000) as cable:
        user.type(port(cable.port) + "T<Enter><Enter>")
    (sheet,) = cable.plotter.sheets()
    reach = np.concatenate([points for points, _ in sheet]).max(axis=0)
    assert reach == pytest.approx(cable.plotter.bed.size)  # the test sheet's frame


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_plotters_further_settings_are_remembered_and_obeyed(lang):
    user = User(app=App.as_last_left(lang, MemoryHost()))
    user.type("S<Enter>M<Enter>1,1,1,1,1,1<Down>Y")
    user.type("<PageDown>")
    kept = App.as_last_left(host=user.host).settings.plotter
    assert (kept.pen_speeds, kept.change_pens, kept.feed) == ((1,) * 6, True, False)
    slow, usual = user.type("T<Enter>"), User(lang).type("S<Enter>T<Enter>")
    minutes = [int(re.search(r"0:00 / (\d+)", text)[1]) for text in (slow, usual)]
    assert minutes[0] > 2 * minutes[1]


@needs_terminal
@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_dry_run_draws_nothing_and_pens_are_changed_by_hand(lang, monkeypatch):
    def rules(solved, lang, target):
        pens = sorted(set(target.pens.values()))
        return [[Stroke(np.array([[10.0, 10 * pen], [90, 10 * pen]]), pen) for pen in pens]]

    monkeypatch.setattr("hipet86.screen.dialogs.plot.case_sheets", rules)
    user = User(lang, host=DesktopHost())
    with plugged_in("7470a", pace=1000) as cable:
        assert "10.0..90.0" in user.type(port(cable.port) + RESULT + "<F7>D<Enter>")
        assert cable.plotter.sheets() == []
        assert {"en": "black", "ja": "黒"}[lang] in user.type("P<Enter><Enter>")
        assert {"en": "green", "ja": "緑"}[lang] in user.type("<Enter>")
        assert "R " in user.type("<Esc>")
        assert {"en": "green", "ja": "緑"}[lang] in user.type("R<Enter>")
        user.type("<Enter><Enter>")
    assert isinstance(user.app.view, ResultView)
    drawn = [(pen, round(points[0, 1])) for points, pen in cable.plotter.sheets()[0]]
    assert drawn == [(1, 10), (2, 20), (1, 30), (2, 40), (1, 50), (2, 60)]


@needs_terminal
def test_a_7550a_feeds_itself_to_the_last_sheet(monkeypatch):
    line = Stroke(np.array([[10.0, 10], [90, 10]]), 1)
    monkeypatch.setattr("hipet86.screen.dialogs.plot.case_sheets", lambda *_: [[line]] * 3)
    user = User(host=DesktopHost())
    with plugged_in("7550a", pace=1000) as cable:
        user.type(port(cable.port) + "M<Enter><Down><Down>Y<Enter>")
        assert "finished" in user.type(RESULT + "<F7><Enter>")
    assert len(cable.plotter.sheets()) == 3
