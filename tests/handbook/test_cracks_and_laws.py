"""What is derived from the declarations of cracks and laws: galleries and ranges."""

import pytest

from hipet86.core.text import say
from hipet86.handbook.cracks import gallery
from hipet86.handbook.growth_laws import laws


def test_each_crack_stands_at_its_gallery_number():
    numbers = [kind.gallery_number for kind in gallery.HANDBOOK.values()]
    assert numbers == list(range(1, len(numbers) + 1))
    assert gallery.KINDS.keys() - gallery.HANDBOOK == {"infinite_plate", "polynomial", "table"}


def test_the_released_laws_keep_their_places():
    first = ["paris", "kimoto", "mcevily", "walker", "user", "threshold_paris", "forman", "table"]
    assert list(laws.KINDS)[: len(first)] == first


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("centre_crack", "2a/W < 1"),
        ("three_point_bend", "a/W < 1, S = 4W"),
        ("hole_one_crack", "a/R > 0"),
        ("hole_two_cracks", "R + a < W/2"),
        ("surface_crack", "a/t ≦ 0.8, a/c ≦ 2, 2c/W < 0.5"),
    ],
)
def test_a_range_in_words(name, words):
    assert say(gallery.KINDS[name].range_in_words(), "en") == words
