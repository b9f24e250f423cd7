"""Loggers' files: their headings, closing lines, marks and clocks. Layouts are reconstructed."""

import numpy as np
import pytest

import hipet86
from hipet86.handbook.history import History
from hipet86.measured.table import preview, read_columns
from tests.measured.test_table import message, only

STRAINS = [
    100.1, 135.8, 67.1, -6.9, 45.4, -19.0, 107.2, 260.8, 40.9, 25.5, 158.8, 142.8,
    112.6, -11.7, 96.5, 183.4, -61.3, 45.1, -128.1, -54.7, -121.0, 71.8, -52.1, 132.6,
]  # fmt: skip
OTHERS = np.random.default_rng(4).normal(-3, 9, 41).round(1).tolist()
SETTINGS = "".join(
    "\t".join([f"Setting {letter}: off"] * 3) + "\n" for letter in "ABCDEFGHIJKLMNOPQRSTUV"
)
LOGGERS = {  # heading, row, closing lines; then the column's name and the seconds between rows
    "catman": (
        "HBM_CATMAN_DATAFILE_40\n\n2031-04-02\n08:00\nCHANNELS: 3\n\nTime\tGauge A\tGauge B\n"
        "s\tµm/m\tµm/m\ndt =10 ms\tdt =10 ms\tdt =10 ms\nCH 0\tCH 1\tCH 2\n" + SETTINGS + "\n",
        "0.{n:02}\t{v}\t7.5", "", "Gauge A", 0.01,
    ),
    "toa5": (
        '"TOA5","Rig","CR6","1","os","CPU:p.CR6","2","Fast"\n"TIMESTAMP","RECORD","Strain_A","B"\n'
        '"TS","RN","microstrain","microstrain"\n"","","Smp","Smp"\n',
        '"2031-04-02 08:00:{n:02}",{n},{v},7.5', "", "Strain_A", 1,
    ),
    "hioki": (
        '"File name","A.CSV","V 1.00"\n"Title comment",""\n"Ch","CH1-1","CH1-2",\n'
        '"Mode","Voltage","Voltage",\n"Comment","Root","Tip",\n"Scaling","Off","Off",\n'
        '"Time","1-1[V]","1-2[V]","Event",\n',
        "{n}.0E+00,7.5,{v},0,", "", "Tip", 1,
    ),
    "yokogawa": (
        '"Model","DL850"\n"TraceName","Root","Tip"\n"BlockSize",24,24\n"VUnit","V","V"\n'
        '"HResolution",1.0E-02,1.0E-02\n"HUnit","s","s"\n',
        ",7.5,{v}", "", "Tip", None,
    ),
    "graphtec": (
        "Vendor,GRAPHTEC\nCH,Signal name,Input,Range,Filter\nCH1,Root,DC,1V,Off\nData\n"
        "Number,Date&Time,ms,CH1,Alarm\nNO.,Time,ms,mV,A1234\n",
        "{n},2031-04-02 08:00:00,{n:02}0,{v:=+7.1f},LLLL", "", "CH1", 0.01,
    ),
    "keyence": (
        "#BeginHeader,4\nタイトル,試験\n単位,,με,με\n#EndHeader,ms,CH1,CH2\n",
        "2031/04/02 08:00:{n:02},000,{v},7.5",
        "#BeginAlarm,3\n入力,内容,時刻\n#EndAlarm\n題,区分,時刻\n", "CH1", 1,
    ),
    "openfast": (
        "Predictions were generated on 02-Apr-2031\n\nTime\tRootMx\tRootMy\n(s)\t(kN-m)\t(kN-m)\n",
        "  {n}.0\t{v}\t7.5",
        "\nThis output file was closed on 02-Apr-2031 at 08:00:00.\n", "RootMx", 1,
    ),
    "doubled tabs": ("t\tRoot\tTip\tMid\n", "{n}\t\t7.5\t{v}\t2.5", "", "Tip", 1),
    "padded signs alone": ("", "{v:=+8.1f}", "END\n", None, None),
    "padded signs between spaces": ("time load\n", "{n} {v:=+8.1f}", "", "load", 1),
}  # fmt: skip


def rows(values, row="{n},{v}"):
    return "".join(row.format(n=n, v=v) + "\n" for n, v in enumerate(values))


def drawn(source, **keys):
    return History(file=str(source.path), **keys).graph()


@pytest.mark.parametrize("values", [STRAINS, OTHERS])
@pytest.mark.parametrize("logger", LOGGERS)
def test_a_channel_is_found_by_name_and_drawn_against_time(saved, logger, values):
    heading, row, closing, name, step = LOGGERS[logger]
    source = saved(heading + rows(values, row) + closing)
    reading = read_columns(source, [name])
    assert (reading.columns[0].tolist(), reading.warnings) == (values, [])
    assert ("closing" in reading.summary.en) == bool(closing)
    graph, counted = drawn(source, column=name), np.arange(len(values))
    assert graph.series[0].x == pytest.approx(counted * step if step else counted + 1)


@pytest.mark.parametrize(
    ("logger", "name"),
    [("catman", "Gauge A (µm/m)"), ("toa5", "Strain_A (microstrain)"), ("yokogawa", "Root (V)")],
)
def test_the_preview_shows_names_and_not_settings(saved, logger, name):
    found = preview(saved(LOGGERS[logger][0] + rows(STRAINS, LOGGERS[logger][1])))
    assert found.names[found.suggested[0] - 1] == name


def test_a_list_of_channels_names_no_column(saved):
    text = "CH1,Root,DC\nCH2,Tip,DC\ntime,CH1,CH2\n" + rows(STRAINS, "{n},{v},7.5")
    assert "no column Tip" in message(saved(text), "Tip")


def test_names_in_a_row_of_channel_numbers(saved):
    text = "CH1\tCH2\n" + "Filter off\tFilter off\n" * 3 + rows(STRAINS, "7.5\t{v}")
    assert only(saved(text), "CH2") == STRAINS


def test_words_between_rows_are_still_a_bad_row(saved):
    assert "line 4" in message(saved("time,load\n0,1\n1,2\npaused,by hand\n2,5\n"))


def test_closing_lines_with_numbers_are_warned_of(saved):
    reading = read_columns(saved("time,load\n" + rows(STRAINS) + "Max,260.8\n"), [None])
    assert reading.columns[0].tolist() == STRAINS and "line 26" in reading.warnings[0].en


@pytest.mark.parametrize("mark", [99999, -99999, -1000000, 7.78e99, 9.9e37, 9999.9, -32768])
def test_an_overrange_mark_is_a_bad_row(saved, mark):
    text = "time,strain\n" + rows([*STRAINS[:9], mark, *STRAINS[10:]])
    assert "line 11" in message(saved(text))
    source = saved(text, skip_bad_rows=True)
    assert only(source) == STRAINS[:9] + STRAINS[10:]
    assert "line 11" in read_columns(source, [None]).warnings[0].en
    assert drawn(source, skip_bad_rows=True).series[0].x[8:10].tolist() == [8, 10]
    assert only(saved(text, keep_overrange=True))[9] == mark


@pytest.mark.parametrize(
    "values",
    [
        [*STRAINS, 612.4],
        [*STRAINS, 48213.7],
        [0, 1e5, 2e4, 1e6, 5e4],
        [0, 1e6, 0, 1e6],
        [-8000, 9999, 7500],
    ],
)
def test_a_true_overload_stays(saved, values):
    assert only(saved("time,load\n" + rows(values), skip_bad_rows=True)) == values


def test_count_takes_the_cure_that_it_names(saved, command):
    path = saved(rows([*STRAINS, 99999], "{v}")).path
    code, _, said = command("count", path)
    assert code == 2 and "line 25" in said
    assert '"largest_range": 100127.1' in command("count", path, "--keep-overrange", "--json")[1]


@pytest.mark.parametrize("values", [STRAINS, OTHERS, [1, -2, 3, 0, 2, -1]])
@pytest.mark.parametrize(("row", "column"), [("{v}", 1), ("{n} {v}", 2)])
def test_a_leading_count_is_no_sample(saved, values, row, column):
    reading = read_columns(saved(f"{len(values)}\n" + rows(values, row)), [column])
    assert reading.columns[0].tolist() == values and "Line 1" in reading.warnings[0].en


def test_a_count_that_may_be_a_sample_is_kept_and_warned_of(saved):
    reading = read_columns(saved("5\n1\n9\n-2\n7\n0\n"), [1])
    assert len(reading.lines) == 6 and "Line 1" in reading.warnings[0].en


@pytest.mark.parametrize("skip", [False, True])
@pytest.mark.parametrize("negative", ["(85.5)", "85.5-", "▲85.5"])
@pytest.mark.parametrize("text", ["time,load\n0,1\n1,{}\n2,3\n", "{}\n1\n2\n3\n"])
def test_negatives_in_brackets_are_never_skipped(saved, negative, skip, text):
    said = message(saved(text.format(negative), skip_bad_rows=skip))
    assert "-85.5" in said and "skip_bad_rows" not in said


@pytest.mark.parametrize("peak", ["1,234.5", "950 kN", ">500"])
def test_skipping_a_measurement_is_not_advised(saved, peak):
    said = message(saved("time,load\n" + rows([*STRAINS, peak, 3.5])))
    assert "line 26" in said and "skip_bad_rows" not in said


@pytest.mark.parametrize("skip", [False, True])
def test_an_empty_column_is_called_so(saved, skip):
    said = message(saved(rows(STRAINS, "{n}\t\t{v}"), skip_bad_rows=skip), 2)
    assert "empty in every row" in said and "1, 3" in said and "skip_bad_rows" not in said


def test_a_column_that_starts_late_is_not_called_empty(saved):
    text = "time,a,b\n" + rows(range(1500), "{n},,{v}") + "1500,2.5,1\n"
    assert "line 2" in message(saved(text), "a")
    assert only(saved(text, skip_bad_rows=True), "a") == [2.5]


@pytest.mark.parametrize("encoding", [None, "utf-8"])
@pytest.mark.parametrize("byte", [b"\xff", b"\x81", b"\x01"])
def test_a_stray_byte_names_its_line(saved, byte, encoding):
    data = "時間,応力\n0,1\n1,2\n2,3".encode() + byte + b"\n3,4\n"
    assert "line 4" in message(saved(data, encoding=encoding), "応力")


@pytest.mark.parametrize("encoding", ["utf-8", "cp932"])
def test_a_stray_byte_in_a_case_file_names_its_line(tmp_path, encoding):
    start = 'program = "loads"\ntitle = "荷重の履歴"\nsamples = [1, 2]\n# '.encode(encoding)
    (tmp_path / "a.toml").write_bytes(start + b"\x81\n")
    with pytest.raises(hipet86.InputError, match="line 4"):
        hipet86.run(tmp_path / "a.toml")


@pytest.mark.parametrize(
    ("name", "cells", "times", "unit"),
    [
        ("Time [ms]", ["5", "7", "20"], [5, 7, 20], "ms"),
        ("time_s", ["0.5", "1", "2"], [0.5, 1, 2], "s"),
        ("時刻", ["23:59:59", "00:00:00", "00:00:02.5"], [0, 1, 3.5], "s"),
        ("date", ["2031-12-31 23:00", "2032-01-01 01:00", "2032-01-02 01:00"], [0, 2, 26], "h"),
        ("date", ["01/02/2031 23:00", "02/02/2031 01:00", "03/02/2031 01:00"], [1, 2, 3], ""),
        ("Time (s)", ["0", "1", "0"], [1, 2, 3], ""),
        ("No.", ["10", "20", "30"], [1, 2, 3], ""),
    ],
)
def test_the_time_axis(saved, name, cells, times, unit):
    source = saved(f"{name},Load (kN)\n" + rows(cells, "{v},{n}.5"))
    graph = drawn(source)
    assert (graph.series[0].x.tolist(), graph.x.unit, graph.y.unit) == (times, unit, "kN")
    assert not drawn(source, scale=2.0).y.unit


def test_a_spike_in_a_long_history_is_drawn_at_its_time(saved):
    lines = [f"{n / 50},{90 if n == 77_777 else n % 7}\n" for n in range(100_000)]
    (series,) = drawn(saved("time,load\n" + "".join(lines))).series
    assert series.x[series.y.argmax()] == pytest.approx(77_777 / 50)


def uff(values, name="Gauge A", double=False, times=None, function=1, count=None):
    """Dataset 58, in the Fortran formats of its specification."""
    cells = [f"{v:20.12E}" if double else f"{v:13.5E}" for v in values]
    if times:
        cells = [cell for t, v in zip(times, cells, strict=True) for cell in (f"{t:13.5E}", v)]
    across = 4 if double else 6
    axes = [(17, "Time", "s"), (3, "Strain", "um/m"), (0, "NONE", "NONE"), (0, "NONE", "NONE")]
    lines = [
        "    -1", "    58", name, *["NONE"] * 4,
        f"{function:5}{0:10}{0:5}{0:10}" + f" {'NONE':10}{0:10}{0:4}" * 2,
        f"{2 + 2 * double:10}{count or len(values):10}{not times:10}{0:13.5E}{0.01:13.5E}{0:13.5E}",
        *(f"{kind:10}{0:5}{0:5}{0:5} {label:20} {unit:20}" for kind, label, unit in axes),
        *("".join(cells[n : n + across]) for n in range(0, len(cells), across)),
        "    -1\n",
    ]  # fmt: skip
    return "\n".join(lines)


@pytest.mark.parametrize("double", [False, True])
@pytest.mark.parametrize("uneven", [False, True])
def test_uff_records_are_columns(saved, double, uneven):
    times = [n * n for n in range(len(OTHERS))] if uneven else None
    source = saved(uff(STRAINS) + uff(OTHERS, "Gauge B", double, times))
    assert (only(source, 1), only(source, "gauge b")) == (STRAINS, OTHERS)
    graph = drawn(source, column=2)
    assert graph.series[0].x == pytest.approx(times or np.arange(len(OTHERS)) / 100)
    assert (graph.x.unit, graph.y.unit) == ("s", "um/m")


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (uff(STRAINS, function=4), "spectrum"),
        (uff(STRAINS, count=30), "30 numbers"),
        (uff(STRAINS).replace("    58", "    58b"), "does not follow UFF 58"),
        (uff(STRAINS).replace("2.60800E+02", "2.6O800E+02"), "line 15"),
    ],
)
def test_uff_that_is_no_sound_history_is_refused(saved, text, told):
    assert told in message(saved(text, skip_bad_rows=True))


def test_samples_that_begin_like_uff_are_samples(saved):
    assert only(saved("    -1\n    58\n     3\n    -1\n")) == [-1, 58, 3, -1]
