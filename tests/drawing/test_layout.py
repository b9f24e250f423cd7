import numpy as np
import pytest

from hipet86.drawing.axes import fit_scale
from hipet86.drawing.fonts import missing_glyphs, text_dots
from hipet86.drawing.graph import thinned
from hipet86.drawing.page import Axis
from hipet86.drawing.scene import Box, Colour, Scene
from hipet86.drawing.shapes import hatching


def test_faults_are_found():
    scene = Scene(Box(0, 0, 100, 40), "en")
    for text, x in (("one", 0), ("two", 10), ("three", 90)):
        scene.write(text, x, 0, "se", Colour.WHITE)
    assert scene.faults() == ["clipped: three", "collide: one / two"]
    assert missing_glyphs("梁a😀") == missing_glyphs("梁a😀", pen=True) == "😀"


def test_a_kanji_is_two_cells_of_real_dots():
    dots = text_dots("一")
    assert dots.shape == (16, 16) and dots.sum(axis=1).max() >= 14 and dots.sum() < 24


@pytest.mark.parametrize(
    ("values", "labels"),
    [([0.3, 9.2], ["0", "2", "4", "6", "8", "10"]), ([-4e6, 0], ["-4", "-3", "-2", "-1", "0"])],
)
def test_axes_end_on_round_numbers(values, labels):
    assert [text for _, text in fit_scale(Axis(), np.array(values), 5).ticks] == labels


def test_hatching_covers_the_area_less_its_hole():
    rings = [Box(0, 0, 100, 100).outline, Box(20, 20, 70, 60).outline]
    length = np.linalg.norm(np.diff(hatching(rings, 0.5), axis=1), axis=2).sum()
    assert length * 0.5 == pytest.approx(100 * 100 - 50 * 40, rel=1e-3)


def test_thinning_keeps_a_lone_peak():
    dots = np.column_stack([np.linspace(0, 100, 100_000), np.zeros(100_000)])
    dots[54_321, 1] = 9
    kept = thinned(dots, 100)
    assert len(kept) <= 404 and kept[:, 1].max() == 9
