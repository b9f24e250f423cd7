"""The laws, and the materials, for `hipet86 list`."""

from collections.abc import Iterator, Sequence

from hipet86.core.text import Words
from hipet86.forms.fields import specs
from hipet86.handbook.growth_laws.laws import KINDS
from hipet86.handbook.growth_laws.materials import BASES, bundled, own


def rows() -> Iterator[Sequence[Words]]:
    """Name, meaning and keys."""
    for name, kind in KINDS.items():
        yield name, kind.caption, ", ".join(key for key in specs(kind) if key != "type")


def material_rows() -> Iterator[Sequence[Words]]:
    """Name and basis, with what it is, its range and its source a line each."""
    for material in (*bundled().values(), *own().values()):
        yield material.name, BASES[material.basis], material.description
        for line in material.credentials()[1 + bool(material.about) :]:
            yield "", "", line
