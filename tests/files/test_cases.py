import pytest

import hipet86
from hipet86.files.cases import examples, save_case
from tests.support import refusal


@pytest.mark.parametrize("name", examples())
def test_a_saved_example_reloads_equal(name, tmp_path):
    case = hipet86.load(name)
    save_case(case, tmp_path / "a.toml")
    assert hipet86.load(tmp_path / "a.toml") == case


def test_every_example_has_a_fixed_number():
    index = examples()["cantilever"].path.with_name("index.txt")
    assert index.read_text().split() == list(examples())


def test_broken_toml_names_its_line(tmp_path):
    (tmp_path / "a.toml").write_text('format = 1\nprogram = "beam\n')
    assert "line 2" in refusal(tmp_path / "a.toml")


def test_a_newer_format_is_refused():
    assert "newer" in refusal({"format": 2, "program": "beam"})
