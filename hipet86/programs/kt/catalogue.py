"""The shapes, for `hipet86 list kt`."""

from collections.abc import Iterator, Sequence

from hipet86.core.text import Words
from hipet86.handbook.notches.shapes import SHAPES


def rows() -> Iterator[Sequence[Words]]:
    """Name, load, meaning, keys, source and range."""
    for name, shape in SHAPES.items():
        keys = ", ".join(shape.sizes).replace("d, h", "d | h")
        for load, loading in shape.loads.items():
            yield name, load, shape.caption, keys, loading.source, shape.range_words(load)
