"""The laws, for `hipet86 list laws`."""

from collections.abc import Iterator, Sequence

from hipet86.core.text import Words
from hipet86.forms.fields import specs
from hipet86.handbook.growth_laws.laws import KINDS


def rows() -> Iterator[Sequence[Words]]:
    """Name, meaning and keys."""
    for name, kind in KINDS.items():
        yield name, kind.caption, ", ".join(key for key in specs(kind) if key != "type")
