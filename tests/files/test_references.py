from pathlib import Path

from hipet86.files.references import as_loaded, as_saved


def test_a_case_and_its_data_can_be_moved_together(tmp_path):
    loaded = as_loaded({"history": {"file": "data/run.csv"}}, tmp_path / "old")
    assert Path(loaded["history"]["file"]) == tmp_path / "old" / "data" / "run.csv"
    assert as_saved(loaded, tmp_path / "new") == {"history": {"file": "../old/data/run.csv"}}


def test_a_windows_path_is_followed_anywhere(tmp_path):
    loaded = as_loaded({"history": {"file": "data\\run.csv"}}, tmp_path)
    assert Path(loaded["history"]["file"]) == tmp_path / "data" / "run.csv"


def test_standard_input_is_no_path(tmp_path):
    assert as_loaded({"history": {"file": "-"}}, tmp_path) == {"history": {"file": "-"}}
