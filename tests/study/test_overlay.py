"""Measured points over a graph: from Python, the command line and the screen."""

from dataclasses import replace

import numpy as np
import pytest

import hipet86
from hipet86.core.text import LANGUAGES
from hipet86.drawing.graph import x_scale_of, y_scale_of
from hipet86.drawing.page import Axis, Graph
from hipet86.measured.table import Source, read_columns
from hipet86.screen.dialogs import chain
from hipet86.screen.dialogs.results import ResultView
from hipet86.study.overlay import graphs_of, measured_series
from tests.support import User

TESTS = "Life,Stress (ksi)\n2000,5\n50000,3\n"
KSI = 6.894757  # MPa


@pytest.fixture
def written(tmp_path):
    def write(text):
        (path := tmp_path / "mine.csv").write_text(text, "utf-8")
        return path

    return write


@pytest.fixture(scope="module")
def fit():
    return hipet86.run("lap-joint-tests")


def graph(report, number=1):
    return graphs_of(report._solved.result.pages)[number - 1].graph


def test_a_headings_unit_is_converted_and_the_first_report_is_left_alone(fit, written):
    laid = fit.overlay(written(TESTS), graph=1)
    points = graph(laid).series[-1]
    assert points.x.tolist() == [2000, 50000] and points.dash is None
    assert points.y == pytest.approx([5 * KSI, 3 * KSI])
    assert len(graph(laid).series) == len(graph(fit).series) + 1
    assert len(graph(laid, 2).series) == len(graph(fit, 2).series) and laid.values == fit.values


def test_bare_numbers_are_in_the_units_shown_and_headings_order_the_columns(fit, written):
    laid = fit.overlay(written("stress,cycles\n5,2000\n"), graph=1, units="us")
    assert graph(laid).series[-1].y == pytest.approx([5 * KSI])


def test_two_files_look_different(fit, written):
    *_, one, two = graph(
        fit.overlay(written(TESTS), graph=1).overlay(written(TESTS), graph=1)
    ).series
    assert one.marker != two.marker and one.colour != two.colour


def test_set_limits_grow_to_hold_the_points(fit, written):
    grown = graph(fit.overlay(written("3,2e9\n5e8,4\n"), graph=2), 2)
    for scale, ends in ((x_scale_of(grown, 400), (3, 5e8)), (y_scale_of(grown, 300), (4, 2e9))):
        assert scale.low < np.log10(ends[0]) and np.log10(ends[1]) < scale.high


def test_percentages_find_their_place_on_probability_paper(written):
    paper = Axis("F", "%", ticks=[(-1.28155, "10"), (0.0, "50"), (1.28155, "90")])

    def placed(text):
        reading = read_columns(Source(written(text)), [1, 2])
        return measured_series(Graph(Axis(), paper, []), reading, "mine.csv").y

    assert placed("1,50\n2,97.5\n") == pytest.approx([0, 1.96], abs=1e-3)
    with pytest.raises(hipet86.InputError, match="line 2: 100 cannot"):
        placed("1 50\n2 100\n")


@pytest.mark.parametrize(
    ("text", "settings", "told"),
    [
        ("N,S\n100,30\n\n200,0\n", {"graph": 1}, "mine.csv: line 4: 0 cannot be shown on the log"),
        ("N,S (mm)\n100,30\n", {"graph": 1}, '"S (mm)" does not convert'),
        (TESTS, {}, "2  Predicted life against Tested life"),
        (TESTS, {"graph": 3}, "graph: choose one"),
        (TESTS, {"graph": 0}, "graph"),
        (TESTS, {"grahp": 1}, "grahp"),
        (TESTS, {"graph": 1, "columns": [1, 7]}, "columns"),
        ("1.5,2.5\n" * 10_001, {"graph": 1}, "at most 10,000"),
    ],
    ids=range(8),
)
def test_refusals(fit, written, text, settings, told):
    with pytest.raises(hipet86.InputError) as caught:
        fit.overlay(written(text), **settings)
    assert told in str(caught.value) and caught.value.message("ja") != str(caught.value)


@pytest.mark.parametrize("suffix", [".png", ".hpgl", ".prn"])
def test_every_device_draws_them(command, written, tmp_path, suffix):
    def drawn(folder, *more):
        (tmp_path / folder).mkdir()
        assert (
            command("run", "lap-joint-tests", "-o", tmp_path / folder / f"a{suffix}", *more)[0] == 0
        )
        return [path.read_bytes() for path in sorted((tmp_path / folder).iterdir())]

    one = drawn("one", "--overlay", written(TESTS), "graph=1", "columns=Life,2")
    moved = drawn("moved", "--overlay", written(TESTS.replace(",3", ",2")), "graph=1")
    assert sum(a != b for a, b in zip(one, moved, strict=True)) == 1


def test_over_a_papers_figure(command, written, tmp_path, monkeypatch):
    from hipet86.cli import figures_command

    paper = figures_command.read_paper("lei")
    only = replace(paper, figures=[one for one in paper.figures if one.stem == "fig04"])
    monkeypatch.setattr(figures_command, "read_paper", lambda name: only)
    start = "figures", "--paper", "lei", "-o", tmp_path, "--lang", "en"
    assert command(*start)[0] == 0
    bare = (tmp_path / "fig04.hpgl").read_bytes()
    assert command(*start, "--overlay", written(TESTS), "figure=4")[0] == 0
    assert len((tmp_path / "fig04.hpgl").read_bytes()) > len(bare)
    code, _, said = command(*start, "--overlay", written(TESTS), "figure=2")
    assert code == 2 and "fig04" in said
    code, _, said = command(*start, "--overlay", written(TESTS), "figure=1")
    assert code == 2 and "no graph" in said


@pytest.mark.parametrize("lang", LANGUAGES)
def test_from_the_keyboard(lang):
    user = User(lang)
    user.put_file("mine.csv", TESTS)
    user.put_file("zero.csv", "N,S\n0,3\n")
    user.type("<F3>lap-joint-tests<Enter>")
    user.type("D<Enter><Enter>zero.csv<Enter><Enter><Enter>")
    assert "2" in user.app.message.words.en and "log axis" in user.app.message.words.en
    assert "mine" in user.type("F<Enter>mine.csv<Enter><Enter><Enter>")
    assert chain.solved_work(user.app) is user.app.view.solved  # which is printed and plotted
    assert "mine" in user.type("D<Enter><Esc>")
    assert "mine" not in user.type("D<Enter>0<Enter>")


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_tabs_fit_their_row_when_there_are_most(lang):
    user = User(lang)
    user.type("<F3>stepped-shaft<Enter>")
    solved = user.app.view.solved
    result = solved.result
    crowded = replace(result, warnings=[*result.warnings[:1]] * 12, draw=lambda: result.pages * 12)
    user.app.show(ResultView(user.app, replace(solved, result=crowded)))
    user.app.message = None
    text, tabs = user.type("<Up>O"), user.app.view.tabs()
    assert len(tabs) >= 5 and all(f"{tab.key}:" in text for tab in tabs)
