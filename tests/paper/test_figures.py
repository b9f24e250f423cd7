"""What the paper's text says of each figure, tested on what the product shows."""

import re
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

import hipet86
from hipet86.core.text import LANGUAGES
from hipet86.drawing.fonts import missing_glyphs
from hipet86.paper.catalogue import paper_names, read_paper
from hipet86.paper.figures import reach, sheet_of, what_we_get

EVERY = [figure for name in paper_names() for figure in read_paper(name).figures]


@cache
def shown(number):
    return reach(read_paper("kojima").figures[number - 1], "en")


def run(number, **changes):
    return hipet86.run(shown(number).work.draft | changes)


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize(
    "figure", [one for one in EVERY if one.drawn], ids=lambda one: f"{one.paper}-{one.stem}"
)
def test_screen_and_sheet_are_clean(figure, lang):
    app = reach(figure, lang)
    sheet = sheet_of(figure, app)
    assert (app.message, app.render().faults(), sheet.faults()) == (None, [], [])
    assert missing_glyphs("".join(label.text for label in sheet.labels), pen=True) == ""


def test_every_entry_is_drawn_or_lost_and_its_numbers_are_filled_in():
    assert len({(figure.paper, figure.stem) for figure in EVERY}) == len(EVERY)
    for figure in EVERY:
        assert figure.drawn or figure.lost.en
        assert "{" not in what_we_get(figure).ja + what_we_get(figure).en


def test_the_command_writes_every_file_that_its_index_names(command, tmp_path):
    assert command("figures", "-o", tmp_path, "--lang", "ja")[0] == 0
    links = set(re.findall(r'(?:href|src)="(.+?)"', (tmp_path / "index.html").read_text("utf-8")))
    assert {f"fig{n:02}.{s}" for n in range(1, 18) for s in ("png", "svg", "hpgl")} <= links
    assert all((tmp_path / link).stat().st_size > 100 for link in links)
    assert len({path.read_bytes() for path in tmp_path.glob("*.png")}) == 17
    assert Image.open(tmp_path / "fig17.png").size == (640, 400)
    assert ElementTree.parse(tmp_path / "fig08.svg").getroot().get("width") == "297mm"


def test_fig_6_is_a_clamped_free_cylinder_under_pressure():
    (span,), stations = shown(6).work.draft["span"], run(6).tables["stations"]
    beta = (3 * (1 - 0.3**2)) ** 0.25 / (span["radius"] * span["thickness"]) ** 0.5
    assert stations["moment"][0] == pytest.approx(-span["pressure"] / 2 / beta**2, rel=1e-3)
    ends = [stations["radial_displacement"][0], stations["slope"][0]]
    assert [*ends, stations["moment"][-1], stations["shear"][-1]] == pytest.approx(
        [0] * 4, abs=1e-9
    )


def test_fig_8_shows_19_shapes_and_fig_11_a_quartic():
    assert len(shown(8).view._boxes) == 19
    assert "A4(a/W)⁴" in shown(11).render().text()


def test_figs_12_and_13_are_kimotos_law():
    assert all("Kimoto" in shown(number).render().text() for number in (12, 13))
    curve = run(13).tables["curve"]
    in_the_papers_units = 0.01 / 206**2 * (curve["dK"] - 2.5) ** 2 / (1 - 0.1) ** 2  # mm/cycle
    assert curve["rate"] * 1000 == pytest.approx(in_the_papers_units)


def test_fig_14_has_the_three_blocks_of_fig_16():
    assert len(shown(14).work.draft["block"]) == 3
    assert shown(14).render().text().count("cycles=") == 3
    assert shown(14).work.draft == shown(16).work.draft


def test_in_fig_15_most_of_the_life_goes_while_the_crack_is_short():
    report = run(15, output={"by": "a", "at": [2]})
    assert "dN/da" in shown(15).render().text()
    assert report.tables["growth"]["cycles"][0] > report.values["cycles"] / 2


def test_in_fig_16_growth_slows_at_half_a_million_cycles():
    sizes = run(16, output={"at": [4.8e5, 4.9e5, 5e5, 5.1e5]}).tables["growth"]["a"]
    earlier, before, after = np.diff(sizes)
    assert earlier < before and after < before / 2


def test_in_fig_17_the_allowable_stress_falls_with_defect_size():
    assert "Allowable" in shown(17).render().text()
    table = run(17).tables["allowable"]
    for life in set(table["cycles"]):
        own = table["cycles"] == life
        assert (np.diff(table["a"][own]) > 0).all() and (
            np.diff(table["stress_range"][own]) < 0
        ).all()
