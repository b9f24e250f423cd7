"""The geometries, for `hipet86 list sif`."""

from collections.abc import Iterator, Sequence

from hipet86.core.text import Words
from hipet86.forms.fields import specs, tag_of
from hipet86.handbook.cracks.crack import Crack
from hipet86.handbook.cracks.handbook import ENTRIES
from hipet86.programs.sif.case import SifCase


def rows() -> Iterator[Sequence[Words]]:
    """Name, meaning, keys, loads and range."""
    for model in specs(SifCase)["crack"].models:
        if (tag := tag_of(model)) and issubclass(model, Crack):
            keys = ", ".join(key for key in specs(model) if key != tag[0])
            loads = f"stress | {model.load}" if model.load else "stress"
            yield tag[1], model.caption, keys, loads, ENTRIES[tag[1]].range
