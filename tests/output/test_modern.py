from itertools import combinations

import matplotlib
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.font_manager import findfont, get_font
from PIL import Image
from pypdf import PdfReader

import hipet86
from hipet86.core.text import LANGUAGES
from hipet86.files.cases import examples
from hipet86.output.modern.calculation_sheet import sheet_scenes
from hipet86.output.modern.figures import figure_of, page_scene
from hipet86.output.modern.style import print_style
from hipet86.output.plotter.sheet import warned_pages
from hipet86.programs.menu import solve

ONE_OF_EACH = {hipet86.load(name).program: name for name in reversed(examples())}


def words_of(figure):
    for axes in figure.axes:
        yield from axes.texts
        if axes.axison:
            yield from (axes.xaxis.label, axes.yaxis.label, *axes.get_xticklabels())
            yield from axes.get_legend().texts if axes.get_legend() else ()


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("name", ONE_OF_EACH.values())
def test_no_text_is_clipped_collides_or_lacks_a_glyph(name, lang):
    solved = solve(hipet86.load(name))
    assert not [fault for scene in sheet_scenes(solved, lang) for fault in scene.faults()]
    with print_style(0.64):
        known = {
            c for f in ("IPAexGothic", "DejaVu Sans") for c in get_font(findfont(f)).get_charmap()
        }
        for page in warned_pages(solved):
            figure = figure_of(page_scene(page, lang), 0.64)
            FigureCanvasAgg(figure).draw()
            texts = [text for text in words_of(figure) if text.get_text()]
            assert {ord(c) for text in texts for c in text.get_text()} <= known | {10}
            boxes = [(text.get_text(), text.get_window_extent().padded(-1.5)) for text in texts]
            assert not [a for a, box in boxes if figure.bbox.count_contains(box.corners()) < 4]
            assert not [(a, b) for (a, p), (b, q) in combinations(boxes, 2) if p.overlaps(q)]


def test_the_pdf_is_a_calculation_sheet_with_its_font_inside(tmp_path):
    case = hipet86.load("stepped-shaft").to_draft() | {"title": "軸 $x^$ A"}
    report, before = hipet86.run(case), dict(matplotlib.rcParams.items())
    report.save(tmp_path / "a.pdf", lang="ja")
    assert dict(matplotlib.rcParams.items()) == before
    pages = PdfReader(tmp_path / "a.pdf").pages
    text = "".join(page.extract_text() for page in pages)
    wanted = ["軸 $x^$ A", "入力", "計算方法", "範囲", "警告", "有限要素", hipet86.__version__]
    assert all(words in text for words in [*wanted, f"{report.values['Kt']:.5g}"])
    assert b"/FontFile2" in (tmp_path / "a.pdf").read_bytes()


def test_the_modern_style_takes_png_and_svg_and_leaves_hpgl(command, tmp_path):
    outputs = [f"-o{tmp_path}/a.{suffix}" for suffix in ("png", "svg", "hpgl")]
    assert command("run", "kimoto-steel", "--style", "modern", *outputs)[0] == 0
    assert Image.open(tmp_path / "a.png").width > 2000
    assert "matplotlib" in (tmp_path / "a.svg").read_text("utf-8")
    assert (tmp_path / "a.hpgl").read_bytes().startswith(b"IN;")
