import re
from xml.etree import ElementTree

import numpy as np
import pytest
from ezdxf.addons.hpgl2 import api as ezdxf

import hipet86
from hipet86.drawing.scene import Colour
from hipet86.files.devices import PlotterSetup
from hipet86.output.plotter.sheet import as_plotted, case_sheets, hpgl_bytes, sheet_scenes
from hipet86.output.plotter.target import target_for
from hipet86.programs.menu import solve
from hipet86_plotter.profiles import bundled_profiles
from hipet86_plotter.strokes import Stroke
from tests.support import segments

BEDS = [(model, paper) for model, one in bundled_profiles().items() for paper in one.papers]


@pytest.mark.parametrize(("model", "paper"), BEDS[::3])
def test_another_reader_finds_the_same_lines_within_the_limits(model, paper):
    target = target_for(PlotterSetup(model=model, paper=paper, speed=10))
    data = hpgl_bytes(case_sheets(solve(hipet86.load("stepped-shaft")), "ja", target)[0], target)
    assert set(re.findall(rb"[A-Z]{2}", data)) == {b"IN", b"SP", b"PA", b"PU", b"PD", b"VS"}
    assert max(map(len, data.split(b";"))) < 60
    recording = ezdxf.record_plotter_output(b"\x1b%1B" + data, ezdxf.MergeControl.NONE)
    theirs = [
        Stroke(np.array(line.vertices()) * target.bed.mm_per_unit, style.pen_index)
        for _, style, line in recording.recordings()
    ]
    assert segments(theirs) == segments(as_plotted(data, target))
    box, limits = recording.bbox(), np.array(target.bed.limits)
    assert np.allclose(box.center, limits / 2, atol=1)
    assert 0.95 < (np.array(box.size) / limits).max() <= 1
    assert max(pen for _, pen in theirs) <= target.profile.pens


def test_the_svg_is_at_true_size(tmp_path):
    sheet = ElementTree.parse(hipet86.run("cantilever").save(tmp_path / "a.svg")[0]).getroot()
    assert (sheet.get("width"), sheet.get("height")) == ("297mm", "210mm")


def test_colours_go_to_the_pens_that_hold_them():
    pens = target_for(PlotterSetup(pens="blue, Black")).pens
    assert (pens[Colour.CYAN], pens[Colour.WHITE], pens[Colour.RED]) == (1, 2, 2)


def test_curves_that_share_a_pen_get_other_dashes():
    solved = solve(hipet86.load("clamped-cylinder"))

    def dashes(pens):
        scene = next(sheet_scenes(solved, "en", target_for(PlotterSetup(pens=pens)).pens))
        curves = [s for s in scene.strokes if s.colour in (Colour.CYAN, Colour.GREEN)]
        return {stroke.dash for stroke in curves if len(stroke.points) > 20}

    assert (len(dashes("6")), len(dashes("1"))) == (2, 4)


def test_a_title_is_only_ever_lettering(tmp_path):
    case = hipet86.load("cantilever").to_draft() | {"title": "a\x03;PG;\x1b.K<script>&"}
    report = hipet86.run(case)
    assert re.fullmatch(
        rb"(?:(?:IN|PA|SP|PU|PD)[\d,]*;\n?)+", report.save(tmp_path / "a.plt")[0].read_bytes()
    )
    sheet = ElementTree.parse(report.save(tmp_path / "a.svg")[0])
    assert {node.tag.split("}")[1] for node in sheet.iter()} == {"svg", "rect", "path"}
