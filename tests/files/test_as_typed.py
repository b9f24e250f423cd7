"""A case file as people type and save it gives the clean file's case, or says what to mend."""

import re

import pytest

import hipet86
from hipet86.files.cases import examples
from tests.support import refusal

CLEAN = """\
format = 1
program = "beam"
title = "梁 ＃１ E=2,5"  # 表題はそのまま
material = { E = 2.06e5 }
support = [{ x = 0, type = "fixed" }]
load = [{ type = "point", x = 1000, P = -0.5 }]

[[span]]
length = 1000
section = { shape = "rectangle", b = 20, h = 40.0 }
"""
WIDE = {code: code + 0xFEE0 for code in b"0123456789=.,-[]{}#"} | {32: 0x3000}


def outside_quotes(change, text):
    return re.sub(r'("[^"]*"|#.*)|[^"#]+', lambda found: found[1] or change(found[0]), text)


TYPINGS = {
    "wide": outside_quotes(lambda part: part.translate(WIDE), CLEAN),
    "capitals": CLEAN.upper(),
    "small letters": outside_quotes(str.lower, CLEAN),
    "wide words": CLEAN.replace('"fixed"', '"Ｆｉｘｅｄ"').replace("length", "ｌｅｎｇｔｈ"),
    "curly quotes": CLEAN.replace('"point"', "“point”"),
    "as in BASIC": CLEAN.replace("-0.5", "−.5").replace("40.0", "40."),
    "DOS": CLEAN.replace("\n", "\r\n") + "\x1a",
    "old Mac": CLEAN.replace("\n", "\r"),
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp932"])
@pytest.mark.parametrize("typing", TYPINGS)
def test_the_same_case(tmp_path, typing, encoding):
    clean, typed = tmp_path / "clean.toml", tmp_path / "片持ち 梁.TOML"
    clean.write_text(CLEAN, "utf-8")
    typed.write_bytes(TYPINGS[typing].encode(encoding))
    assert hipet86.load(typed) == hipet86.load(clean)


@pytest.mark.parametrize("name", [n for n in examples() if not n.startswith("bracket")])
def test_every_example_in_capitals_and_full_width(tmp_path, name):
    text = examples()[name].path.read_text("utf-8").translate({ord("'"): None})
    # A single letter keeps its case: d and D are different dimensions.
    shouted = re.sub(r"\b[A-Za-z_0-9]{2,}\b", lambda word: word[0].upper(), text)
    (tmp_path / "a").write_text(outside_quotes(lambda part: part.translate(WIDE), shouted), "utf-8")
    assert hipet86.load(tmp_path / "a") == hipet86.load(name)


@pytest.mark.parametrize(
    "path", [r'"new\測定\test.csv"', r'"new\\測定\\test.csv"', r"'new\測定\test.csv'"]
)
def test_a_windows_path(tmp_path, path):
    (tmp_path / "new/測定").mkdir(parents=True)
    (tmp_path / "new/測定/test.csv").write_text("1\n8\n")
    (tmp_path / "a.toml").write_text(f'program = "loads"\n[history]\nFile = {path}\n', "utf-8")
    assert hipet86.run(tmp_path / "a.toml").values["largest_range"] == 7


@pytest.mark.parametrize(
    ("old", "new", "line", "cure"),
    [
        ("length = 1000", "length = 1000,5", 9, "write 1.5"),
        ("length = 1000", "length = 1,000", 9, "write 1.5"),
        ("h = 40.0", "h = 40,5", 10, "write 1.5"),
        ("\n[[span]]", "output.at = [0,5, 10,5]\n[[span]]", 7, "write 1.5"),
        ("length = 1000", "length = 1000 mm", 9, "a unit in quotes"),
        ("2.06e5", "206GPa", 4, "a unit in quotes"),
        ("length = 1000", "length = 1000\nlength = 900", 10, "given twice"),
        ("b = 20", "b = 20, b = 30", 10, "given twice"),
        ('"fixed"', "fixed", 5, "quotes"),
        ("length = 1000", "length =", 9, "missing"),
    ],
)
def test_what_is_ambiguous_gets_its_line_and_cure(tmp_path, old, new, line, cure):
    (tmp_path / "a.toml").write_text(CLEAN.replace(old, new), "utf-8")
    said = refusal(tmp_path / "a.toml")
    assert f"line {line} " in said and cure in said


def test_one_key_in_two_spellings_is_not_merged(tmp_path):
    (tmp_path / "a.toml").write_text(CLEAN + "Length = 900\n", "utf-8")
    assert "span[1].Length" in refusal(tmp_path / "a.toml")
