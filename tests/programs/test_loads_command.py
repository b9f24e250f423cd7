import csv
import json

import pytest

from hipet86.cli.arguments import build_parser
from hipet86.cli.count_arguments import CASE_FLAGS, FILE_FLAGS
from hipet86.cli.count_command import Channel, case_of
from hipet86.forms.fields import specs
from hipet86.programs.loads.case import LoadsCase


@pytest.fixture
def files(tmp_path):
    for name, size in (("a.csv", 71), ("b.csv", 142)):
        rows = (f"{n},{size * (n % 2)},{size * (n % 2) / 2}\n" for n in range(21))
        (tmp_path / name).write_text("time (s),top,side\n" + "".join(rows))
    (tmp_path / "bad.csv").write_text("time (s),top,side\n0,1,2\n1,oops,3\n2,5,1\n3,1,4\n")
    return [tmp_path / name for name in ("a.csv", "bad.csv", "none.csv", "b.csv")]


def test_everything_that_a_case_can_say_has_a_flag():
    line = ["count", "f", "--column", "1", "--column", "2"]
    for flag in (*FILE_FLAGS, *CASE_FLAGS):
        values = 0 if flag.options.get("action") == "store_true" else flag.options.get("nargs", 1)
        line += [flag.name, *["1"] * (1 if values == "+" else values)]
    case = {}
    for more in ([], ["--histogram"]):
        case |= case_of(build_parser("en", "").parse_args(line + more), Channel("f", 1))
    assert set(case) == set(specs(LoadsCase)) - {"format"}
    for key, spec in specs(LoadsCase).items():
        if spec.kind == "table":
            assert set(specs(spec.models[0])) <= set(case[key][0] if spec.many else case[key]), key


def test_a_bad_file_loses_no_other_result(command, files, tmp_path):
    flags = ["--all-columns", "--sn", 3, 71, 2e6, "-o", tmp_path / "summary.csv"]
    code, out, said = command("count", *files, *flags)
    assert code == 2 and "line 3" in said and "none.csv" in said and "2 of 7" in said
    assert len(out.splitlines()) == 8 and out.count("failed") == 2
    rows = list(csv.DictReader((tmp_path / "summary.csv").read_text().splitlines()))
    damages = [float(row["damage"]) for row in rows[:2] + rows[-2:]]
    assert damages == pytest.approx([10 / 2e6 * share for share in (1, 1 / 8, 8, 1)])
    assert [bool(row["error"]) for row in rows] == [False, False, True, False, True, False, False]


def test_json_has_a_line_for_each_channel(command, files):
    code, out, _ = command("count", "--column", "side", "--column", 2, files[0], "--json")
    found = [json.loads(line)["values"] for line in out.splitlines()]
    assert code == 0
    assert [(each["column"], each["largest_range"]) for each in found] == [
        ("side", 35.5),
        ("2", 71),
    ]


def test_blocks_need_no_file(command):
    out = command("count", "--block", 35.5, -35.5, 1e6, "--curve", "EN1993:71", "--json")[1]
    assert json.loads(out)["values"]["damage"] == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("", "give a FILE"),
        ("a --samples 1 2", "give a FILE"),
        ("--samples 1 2 --scale 2", "--scale"),
        ("--samples 1 2 --sn 0 1 1", "--sn slope"),
        ("a b --curve IIW:91", "--curve"),
        ("--samples 1 2 --mean-stress goodman", "--strength"),
        ("--block 2 1 5 --block 1 2 5", "--block 2 min"),
        ("- --all-columns", "standard input"),
    ],
)
def test_an_error_names_the_flag_once(command, flags, said):
    code, _, error = command("count", *flags.split())
    assert code == 2 and error.count(said) == 1
