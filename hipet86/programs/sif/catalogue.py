"""The geometries, for `hipet86 list sif`."""

from collections.abc import Iterator, Sequence

from hipet86.core.text import Words
from hipet86.forms.fields import specs
from hipet86.handbook.cracks.gallery import KINDS


def rows() -> Iterator[Sequence[Words]]:
    """Each geometry's name, meaning, keys, loads and range."""
    for name, kind in KINDS.items():
        keys = ", ".join(key for key in specs(kind) if key != "geometry")
        loads = f"stress | {kind.load}" if kind.load else "stress"
        yield name, kind.caption, keys, loads, kind.range_in_words()
