"""One record, saved in the many ways that people and instruments save it."""

import io
import sys
from pathlib import Path

import numpy as np
import pytest

from hipet86 import InputError
from hipet86.measured.table import Source, preview, read_columns

RECORD = [1.5, -2.25, 1234.5, 0.125]
KYOWA = (
    '"ID番号","DCS-100A"\n"タイトル","試験"\n"試験日時","2020/01/02","10:00:00"\n"測定CH数",1\n'
    '"サンプリング周波数(Hz)",100\n"CH名称","ひずみ"\n"CH No","CH1"\n"レンジ",5000\n'
    '"校正係数",1\n"オフセット",0\n"単位","με"\n0,1.5\n0.01,-2.25\n0.02,1234.5\n0.03,0.125\n'
)


def table(heading, row, numbers=("1.5", "-2.25", "1234.5", "0.125")):
    return heading + "".join(row.format(n=n, value=v) + "\n" for n, v in enumerate(numbers))


COMMAS = ("1,5", "-2,25", "1234,5", "0,125")
SAVED = {
    "bare": table("", "{value}").encode(),
    "csv": table("time,load\n", "{n},{value}").encode(),
    "crlf and bom": table("time,load\n", "{n},{value}").replace("\n", "\r\n").encode("utf-8-sig"),
    "old mac": table("time,load\n", "{n},{value}").replace("\n", "\r").encode(),
    "utf-16": table("時間\t荷重\n", "{n}\t{value}").encode("utf-16"),
    "shift-jis": table("時間,応力\n", "{n},{value}").encode("cp932") + b"\x1a",
    "cp1251": table("Время;Нагрузка\n", "{n};{value}", COMMAS).encode("cp1251"),
    "latin-1": table("Zeit;Dehnung (µm/m)\n", "{n};{value}", COMMAS).encode("latin-1"),
    "spaces": table("# a rig\n  time   load\n", "  {n}    {value}").encode(),
    "title and units": table("Rig 4\n\nTime,Load\ns,kN\n", "{n},{value}").encode(),
    "dates": table("date,load\n", "2020-01-02 10:00:0{n},{value}").encode(),
    "thousands": table("time,load\n", '{n},"{value}"', (1.5, -2.25, "1,234.5", 0.125)).encode(),
    "fortran": table("", "{value}", ("1.5D0", "-.225d+01", "0.12345E+04", "1.25-001")).encode(),
    "full width": table("", "{value}", ("１．５", "－２．２５", "１２３４．５", "0.125")).encode(),
    "repeated heading": b"time,load\n0,1.5\n1,-2.25\n\ntime,load\n# on\n2,1234.5\n3,0.125\n",
    "strain logger": KYOWA.encode("cp932"),
}


def only(source, column=None):
    return read_columns(source, [column]).columns[0].tolist()


def message(source, column=None):
    with pytest.raises(InputError) as caught:
        read_columns(source, [column])
    assert caught.value.message("ja") != caught.value.message("en")
    return str(caught.value)


@pytest.mark.parametrize("name", SAVED)
def test_every_way_of_saving_reads_the_same(saved, name):
    assert only(saved(SAVED[name])) == RECORD


def test_what_was_read_is_reported(saved):
    summary = read_columns(saved(SAVED["shift-jis"]), [None]).summary.en
    assert summary == 'Shift-JIS (inferred), commas, column 2 "応力", 4 rows (lines 2-5)'


def test_a_workbook_is_read_by_sheet(saved):
    from openpyxl import Workbook

    book, stream = Workbook(), io.BytesIO()
    sheet = book.create_sheet("Run 2")
    for row in [("Time", "Load"), *enumerate(RECORD)]:
        sheet.append(row)
    book.save(stream)
    assert only(saved(stream.getvalue(), sheet="Run 2")) == RECORD
    assert "Run 2" in message(saved(stream.getvalue(), sheet="Run 3"))


def test_integer_samples_become_floats(saved):
    stream = io.BytesIO()
    np.save(stream, np.array([32767, -32768], np.int16))
    assert np.diff(read_columns(saved(stream.getvalue()), [None]).columns[0]) == [-65535]


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(SAVED["csv"])))
    assert only(Source(Path("-"))) == RECORD


def test_several_plausible_columns_must_be_chosen_from(saved):
    source = saved("time,Load (kN),Strain\n0,1,5\n1,3,4\n2,2,6\n")
    assert '2 "Load (kN)", 3 "Strain"' in message(source)
    assert only(source, "LOAD") == only(source, 2) == [1, 3, 2]
    assert "Strain" in message(source, "stain")
    assert preview(source).suggested == [2, 3]


@pytest.mark.parametrize("bad", ["", "NaN", "#N/A", "over", "1e999", "12abc"])
def test_a_bad_row_names_its_line_and_can_be_skipped(saved, bad):
    text = f"time,load\n0,1\n1,2\n2,{bad}\n3,4\n"
    assert "line 4" in message(saved(text))
    reading = read_columns(saved(text, skip_bad_rows=True), [None])
    assert reading.columns[0].tolist() == [1, 2, 4]
    assert "4" in reading.warnings[0].en


def test_a_bad_row_far_down_keeps_its_line_number(saved):
    rows = [f"{n},{n % 7}.25" for n in range(100_000)]
    rows[99_000] = "99000,"
    assert "line 99002" in message(saved("\n".join(["time,load", *rows])))


def test_a_comma_that_may_be_either_is_asked_about(saved):
    text = "1,5\n2,7\n1,9\n"
    assert "decimal" in message(saved(text))
    assert only(saved(text, decimal="comma")) == [1.5, 2.7, 1.9]
    assert only(saved(text, decimal="point"), 2) == [5, 7, 9]


@pytest.mark.parametrize("content", [b"", b"only words\n", bytes(range(256)), b"PK\x03\x04oops"])
def test_what_is_no_table_names_the_file(saved, content):
    assert "測定.dat" in message(saved(content))
