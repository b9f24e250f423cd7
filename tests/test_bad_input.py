"""Whatever comes in, what comes out is a result or a message. Every run here is seeded."""

import copy
import json
import math
import os
import random
import subprocess
import sys
from contextlib import suppress
from functools import cache

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hipet86
from hipet86.core.errors import path_name
from hipet86.files.cases import examples
from hipet86.forms.fields import put
from hipet86.measured.table import Source, preview, read_columns
from hipet86.output.data import json_text
from hipet86.output.plotter.foreign import foreign_sheets
from hipet86.output.plotter.target import standard_target
from hipet86.output.printer import escp
from hipet86.output.printer.printout import HEADS
from hipet86.output.printer.virtual_printer import print_virtually
from hipet86.programs.menu import MENU, parse_case, solve
from hipet86.screen.app import App
from hipet86.screen.machine.events import Click, Composing, Key, Typed
from hipet86.screen.widgets.chooser import Choice
from tests.support import number_paths, refusal

every_program = pytest.mark.parametrize("entry", MENU, ids=lambda entry: entry.name)


def changed(case, path, value):
    draft = copy.deepcopy(case.to_draft())
    put(draft, path, value)
    return draft


@pytest.mark.parametrize("name", examples())
def test_a_number_that_is_no_quantity_is_refused_by_its_field(name):
    case = hipet86.load(name)
    for path in number_paths(case):
        for value in (math.nan, math.inf, -math.inf, 1e308, -1e308, 10**400, True, "1"):
            assert refusal(changed(case, path, value)).startswith(path_name(path))


@every_program
def test_zero_and_next_to_it_give_finite_results_or_a_message(entry):
    case = parse_case(entry.starter())
    for path in number_paths(case):
        for value in (0, 1e-308):
            with suppress(hipet86.InputError):
                solved = solve(parse_case(changed(case, path, value)))
                values = json.loads(json_text(solved, "en"))["values"]
                assert any(isinstance(found, int | float) for found in values.values())
                assert solved.result.pages


@pytest.mark.parametrize(
    ("name", "path", "value"),
    [
        ("cantilever", ("span",), [{}] * 200_001),
        ("cantilever", ("output", "points_per_span"), 100_001),
        ("original-method", ("elements",), 100_001),
        ("three-blocks", ("block",), [{"max": 1, "min": 0}] * 100_001),
        ("lap-joint-tests", ("points",), [[1, 1]] * 1_000_001),
    ],
    ids=lambda given: given[0] if isinstance(given, tuple) else "",
)
def test_past_a_limit_the_message_states_it(name, path, value):
    said = refusal(changed(hipet86.load(name), path, value))
    assert said.startswith(path_name(path)) and "at most" in said


@pytest.mark.parametrize(("command_name", "size"), [("run", 50), ("plot", 20), ("count", 2000)])
def test_a_file_past_its_limit_is_refused(command, tmp_path, command_name, size):
    with (path := tmp_path / "big").open("wb") as stream:
        stream.truncate(size * 10**6 + 1)
    code, _, said = command(command_name, path, "-o", tmp_path / "a.svg")
    assert code == 2 and f"{size} MB" in said


# No slash, dot pair or colon, so that whatever is saved stays in the test's own folder.
_WORDS = [
    *"0123456789AYNDFCL",
    "-1",
    "0.5",
    "12",
    "1e308",
    "1e-300",
    "nan",
    "１２",
    "漢",
    " ",
    "2 3",
    "D1",
]
_KEYS = [Key.ENTER] * 14 + [Key.PAGE_DOWN] * 3 + [k for k in Key if k not in (Key.F2, Key.F10)]


@pytest.mark.parametrize("seed", range(int(os.environ.get("HIPET86_SEEDS", 1))))
@every_program
def test_random_keystrokes(entry, seed, monkeypatch):
    monkeypatch.setattr("hipet86.screen.dialogs.setup.SetupView._probe", lambda _: None)
    monkeypatch.setattr(
        "hipet86.screen.dialogs.setup._Editing.forward", lambda self: self.desk.close()
    )
    monkeypatch.setattr("hipet86.screen.dialogs.data_file.FilePicker._list", _only_here)
    monkeypatch.setattr(
        "hipet86.screen.dialogs.file_dialogs.examples",
        lambda: {"cantilever": examples()["cantilever"]},
    )
    monkeypatch.setattr(
        "hipet86.output.plotter.sheet.ordered", lambda strokes, _: strokes
    )  # for speed
    chance, app = random.Random(f"{entry.name}{seed}"), App("ja")
    for count in range(240):
        if count % 80 == 0:
            app.tour = app.recorder = None
            app.start_afresh()
            app.play([Key.F2, Typed(str(entry.number)), Key.ENTER])
        typed = [Typed(chance.choice(_WORDS)), Key.ENTER][: chance.randint(1, 2)]
        click = [Click(chance.randrange(-5, 645), chance.randrange(-5, 384))]
        app.play(
            chance.choices(
                [[chance.choice(_KEYS)], typed, click, [Composing("か")]], [12, 6, 1, 0.2]
            )[0]
        )
        app.tick(0.1)
        assert app.render().faults() == []


def _only_here(picker, folder):
    """The file picker is shown one bundled table, and nothing else of this machine."""
    picker._folder, picker.selected = examples()["cantilever"].path.parent, 0
    picker.choices = [Choice("1", "bracket.csv", lambda: picker.typed_other("bracket.csv"))]


_PIECES = st.binary(max_size=4) | st.sampled_from(
    [
        *(
            text.encode()
            for text in (
                '"',
                ",",
                ";",
                "\n",
                "\t",
                "[",
                "=",
                "-",
                ".",
                "1e999",
                "9" * 30,
                "＝",
                "\\",
            )
        ),
        b"\x1b",
        b"\x03",
    ]
)


def mangled(sample):
    """With a few stretches cut out, and something else put in."""

    def edit(changes):
        data = sample
        for place, length, piece in changes:
            data = data[:place] + piece + data[place + length :]
        return data

    change = st.tuples(st.integers(0, len(sample)), st.integers(0, 6), _PIECES)
    return st.lists(change, min_size=1, max_size=5).map(edit)


@settings(max_examples=600)
@given(st.sampled_from(list(examples().values())).flatmap(lambda e: mangled(e.path.read_bytes())))
def test_mangled_cases(tmp_path, data):
    (tmp_path / "a.toml").write_bytes(data)
    with suppress(hipet86.InputError):
        case = hipet86.load(tmp_path / "a.toml")
        assert hipet86.load(case.to_draft()) == case


_TABLES = [
    "# log\ntime;load\ns;kN\n0,1;1.200,5\n0,2;-3,5\n0,3;7\n",
    '時間,"荷重"\r\n0,1.5D0\r\n1,2\r\n2,-4\r\n',
    "1 2\n3 4\n5 6\n",
]


@settings(max_examples=600)
@given(st.sampled_from(_TABLES).flatmap(lambda text: mangled(text.encode())), st.booleans())
def test_mangled_tables(tmp_path, data, skip):
    (tmp_path / "a").write_bytes(data)
    with suppress(hipet86.InputError):
        preview(source := Source(tmp_path / "a", skip_bad_rows=skip))
        reading = read_columns(source, [2])
        assert len(reading.columns[0]) == len(reading.lines) and all(
            map(math.isfinite, reading.columns[0])
        )


@cache
def _binary_table(suffix, folder):
    path = folder / f"table{suffix}"
    if suffix == ".npy":
        np.save(path, np.arange(12).reshape(6, 2))
    else:
        book = openpyxl.Workbook()
        for row in (["t", "x"], [0, 1.5], [1, 2]):
            book.active.append(row)
        book.save(path)
    return path.read_bytes()


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("suffix", [".npy", ".xlsx"])
@settings(max_examples=150)
@given(data=st.data())
def test_mangled_binary_tables(tmp_path, suffix, data):
    (tmp_path / "a").write_bytes(data.draw(mangled(_binary_table(suffix, tmp_path))))
    with suppress(hipet86.InputError):
        assert len(read_columns(Source(tmp_path / "a"), [2]).lines) <= 12


_HPGL = b"IN;IP0,0,9000,7000;SC0,90,0,70;SP2;LT2,3;PU10,10;PD40,10;"
_HPGL += b"PR5,5;CI9,20;AA9,9,90;SI1,1;DI1,1;LBA\x03ER5,5;IW0,0,800,800;PD3,3;"
_HPGL += (
    b"\x1b%1BIW;SC0,90,0,70,1;PM0;PE<=\xc9\xc9\xd3\xbf;BZ1,2,3,4,5,6;AT9,9,20,5;PM2;FT4,2,30;FP;EP;"
)
_HPGL += b"UL2,3,1;SD4,9;SM*;PA5,5;UC99,4,8;"


@settings(max_examples=300)
@given(mangled(_HPGL), st.booleans())
def test_mangled_hpgl(tmp_path, data, fit):
    (tmp_path / "a").write_bytes(data)
    target = standard_target()
    with suppress(hipet86.InputError):
        sheets, _ = foreign_sheets(tmp_path / "a", target, fit=fit, clip=True)
        assert all(target.bed.holds(line) for sheet in sheets for line, _ in sheet)


_ESCP = (
    escp.encode([["漢字 A"]], HEADS[24], True)
    + b"\x1b3\x18\x1b$\x02\x00\x1b*\x27\x02\x00abcdef\r\n\x1bC\x00\x0bB"
)


@settings(max_examples=150)
@given(mangled(_ESCP), st.sampled_from([9, 24]))
def test_mangled_escp(data, pins):
    with suppress(hipet86.InputError):
        assert 1 <= len(print_virtually(data, pins).packed) <= 500


@pytest.mark.parametrize(
    "arguments", [["run", "weld-all"], ["list", "sif"], ["run", "--help"], ["run", "無"]]
)
def test_a_console_that_cannot_show_a_character(arguments):
    line = [sys.executable, "-m", "hipet86", "--lang", "ja", *arguments]
    done = subprocess.run(line, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp437"})
    assert done.returncode == 2 * (arguments[1] == "無") and b"Traceback" not in done.stderr
    assert b"\\u" in done.stdout + done.stderr
