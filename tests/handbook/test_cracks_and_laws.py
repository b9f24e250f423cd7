"""What is derived from the declarations of cracks and laws: galleries, ranges and the docs' tables.

To bring those tables up to date, run `python -m tests.handbook.test_cracks_and_laws`.
"""

import re
from pathlib import Path

import pytest

from hipet86.core.text import say
from hipet86.drawing.equation import on_one_line
from hipet86.forms.fields import specs
from hipet86.handbook.cracks import gallery
from hipet86.handbook.growth_laws import laws

DOCS = Path(__file__).parents[2] / "docs"
NUMBERED_TABLE = re.compile(r"^\| No\. \|.*\n(?:\|.*\n)+", re.MULTILINE)


def markdown(header, rows):
    lines = ["| " + " | ".join(say(cell, "en") for cell in row) + " |" for row in [header, *rows]]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:], ""])


def keys(kind, describe):
    return "; ".join(
        f"`{key}`{describe(spec)}" for key, spec in specs(kind).items() if spec.kind == "number"
    )


def crack_table():
    def meaning(spec):
        if spec.key == "B":  # the same everywhere, so the text explains it
            return ""
        note = say(spec.about.note, "en")
        return " " + say(spec.about.label, "en").lower() + (f" ({note})" if note else "")

    rows = [
        [
            str(kind.gallery_number),
            f"`{name}`",
            keys(kind, meaning),
            say(kind.nominal_stress, "en").removeprefix("σ = "),
            kind.range_in_words(),
            kind.source,
        ]
        for name, kind in gallery.HANDBOOK.items()
    ]
    return markdown(["No.", "`geometry`", "Keys", "σ", "Range", "Source"], rows)


def law_table():
    def optional(spec):
        if spec.required:
            return ""
        return " (optional)" if spec.default is None else f" ({spec.default:g} if left out)"

    rows = [
        [str(number), f"`{name}`", on_one_line(kind.equation), keys(kind, optional), kind.source]
        for number, (name, kind) in enumerate(laws.KINDS.items(), start=1)
    ]
    return markdown(["No.", "`type`", "da/dN", "Keys", "Source"], rows)


TABLES = {"stress-intensity.md": crack_table, "growth-laws.md": law_table}


@pytest.mark.parametrize("page", TABLES)
def test_the_manual_has_the_table_that_the_declarations_give(page):
    assert NUMBERED_TABLE.search((DOCS / page).read_text("utf-8"))[0] == TABLES[page]()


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


if __name__ == "__main__":
    for page, table in TABLES.items():
        before, after = NUMBERED_TABLE.split((DOCS / page).read_text("utf-8"), maxsplit=1)
        (DOCS / page).write_text(before + table() + after, "utf-8")
