import numpy as np
import pytest

from hipet86.front.scaling import Enlarger, comfortable_size, placement


def test_the_picture_fills_the_window_unless_a_scale_is_given():
    assert placement((1280, 720)) == (64, 0, 1152, 720)
    assert placement((1920, 1080), exact=2) == (320, 140, 1280, 800)
    assert comfortable_size((1366, 850)) == (1120, 700)


@pytest.mark.parametrize("size", [(1024, 768), (1280, 720), (1366, 850)])
def test_every_line_gives_the_same_light_and_is_clicked_where_it_shows(size):
    place, dots = placement(size), np.zeros((400, 640), np.uint8)
    dots[:, 2::4] = 7
    enlarger = Enlarger(place.width, place.height, "colour")
    enlarger.update(dots)
    light = (enlarger.pixels[5] & 255) ** 2.2 / 255**2.2
    column = np.array([place.dot_at(place.left + x, place.top)[0] for x in range(place.width)])
    assert np.bincount(column // 4, light) == pytest.approx(place.width / 640, abs=0.14)
    assert (column[light > 0.6] % 4 == 2).all()
    assert place.dot_at(place.left - 1, place.top) is None


def test_redoing_what_changed_gives_what_starting_afresh_does():
    dots = np.random.default_rng(0).integers(8, size=(400, 640), dtype=np.uint8)
    kept, fresh = (Enlarger(1366, 854, "amber", scan_lines=True) for _ in range(2))
    kept.update(dots)
    dots[[0, 133, 399], [0, 301, 639]] ^= 7
    kept.update(dots)
    fresh.update(dots)
    assert (kept.pixels == fresh.pixels).all()
