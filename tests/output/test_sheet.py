import re
from xml.etree import ElementTree

import numpy as np
from ezdxf.addons.hpgl2 import api as ezdxf

import hipet86


def test_another_reader_finds_a_framed_sheet_within_a4_limits(tmp_path):
    data = hipet86.run("cantilever").save(tmp_path / "a.hpgl", lang="ja")[0].read_bytes()
    assert set(re.findall(rb"[A-Z]{2}", data)) <= {b"IN", b"SP", b"PA", b"PU", b"PD"}
    box = ezdxf.record_plotter_output(b"\x1b%1B" + data, ezdxf.MergeControl.NONE).bbox()
    assert np.allclose(box.center, (11040 / 2, 7721 / 2), atol=1)
    assert 0.95 * 11040 < box.size.x <= 11040 and box.size.y <= 7721


def test_the_svg_is_at_true_size(tmp_path):
    sheet = ElementTree.parse(hipet86.run("cantilever").save(tmp_path / "a.svg")[0]).getroot()
    assert (sheet.get("width"), sheet.get("height")) == ("297mm", "210mm")
