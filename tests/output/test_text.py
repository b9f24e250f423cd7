"""A checker can redo a report from the page."""

import io
import re

import numpy as np
import pytest
from pypdf import PdfReader

import hipet86
from hipet86.core.numbers import column_text
from hipet86.output.plotter.sheet import sheet_scenes
from hipet86.output.printer.printout import HEADS, report_pages
from hipet86.programs.menu import parse_case, solve
from tests.screen.dialogs.test_more import DOUBTFUL


def test_the_rate_can_be_redone_from_the_printed_input(tmp_path):
    report = hipet86.run("near-threshold")
    (path,) = report.save(tmp_path / "a.pdf")
    pdf = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(path.read_bytes())).pages)
    for text in (str(report), pdf):
        found = re.search(r"E=(\S+) MPa +dK_th=(\S+) MPa√m +A=(\S+)", text)
        modulus, threshold, coefficient = map(float, found.groups())
        stress = float(re.search(r"max=(\S+) MPa +min=0 MPa", text)[1])
        rate = coefficient * ((stress * np.sqrt(np.pi * 1e-3) - threshold) / modulus) ** 2
        assert report.tables["growth"]["rate"][0] == pytest.approx(rate, rel=0.01)
        assert "da/dN = " in text


def test_units_follow_what_the_case_chose():
    case = hipet86.load("near-threshold").to_draft()
    case["law"] |= {"K_unit": "N/mm^1.5", "dK_th": 79}
    assert "dK_th=79 N/mm^1.5" in str(hipet86.run(case))


@pytest.mark.parametrize(
    ("column", "shown"),
    [
        ([0, 150, 12345678], ["0", "150", "12345678"]),
        ([0.5, 2], ["0.5", "2.0"]),
        ([2, 3.4, 30], ["2.0", "3.4", "30.0"]),
        ([59.4241, -0.00001, -3], ["59.424", "0.000", "-3.000"]),
        ([0, 0.02345, 348.123], ["0.0000", "0.0234", "348.1230"]),
        ([0, 4.0641e-11, 2e-7], ["0.0000e+00", "4.0641e-11", "2.0000e-07"]),
        ([1.25, np.nan, np.inf], ["1.25", "-", "inf"]),
    ],
)
def test_a_column_keeps_one_format(column, shown):
    assert column_text(np.array(column, float)) == shown


@pytest.mark.parametrize("pins", HEADS)
def test_a_printed_table_repeats_its_heading_and_loses_no_row(pins):
    case = hipet86.load("cantilever").to_draft() | {"output": {"points_per_span": 150}}
    solved, rows = solve(parse_case(case)), 0
    for page in report_pages(solved, "en", HEADS[pins]):
        lines = [block for block in page if isinstance(block, str)]
        assert len(lines) <= HEADS[pins].lines
        six = [n for n, line in enumerate(lines) if re.fullmatch(r"( +[-+.e\d]+){6}", line)]
        if six:
            assert "(N·mm)" in lines[six[0] - 1] and "== Stations" in "".join(lines[: six[0]])
        rows += len(six)
    assert rows == len(solved.result.tables[0]) > 150


def test_warnings_that_would_crowd_a_sheet_get_one_of_their_own(tmp_path):
    (path := tmp_path / "a.toml").write_text(DOUBTFUL)
    solved = solve(hipet86.load(path))
    for lang in ("ja", "en"):
        *drawn, last = sheet_scenes(solved, lang)
        assert len(drawn) == len(solved.result.pages)
        assert [scene.faults() for scene in (*drawn, last)] == [[]] * (len(drawn) + 1)
    assert sum("Warning:" in label.text for label in last.labels) == len(solved.result.warnings)
    assert any("see the last sheet" in label.text for label in drawn[0].labels)
