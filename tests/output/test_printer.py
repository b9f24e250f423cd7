import os
import re
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pypdf
import pytest

import hipet86
from hipet86.drawing.fonts import text_dots
from hipet86.output.printer import escp
from hipet86.output.printer.printout import HEADS, dotted, report_pages
from hipet86.output.printer.virtual_printer import LEFT_MARGIN, TOP_MARGIN, print_virtually
from hipet86.programs.menu import solve
from tests.support import needs_terminal


def solved(name="cantilever", **keys):
    return solve(hipet86.load(hipet86.load(name).to_draft() | keys))


@pytest.mark.parametrize(("pins", "pitch"), [(24, (72 / 180, 72 / 180)), (9, (72 / 80, 1))])
def test_another_reader_prints_the_same_dots(tmp_path, pins, pitch):
    head = HEADS[pins]
    lines = ["応力拡大係数 ΔK = 12.5", "", "   Kt|"]
    (tmp_path / "a.prn").write_bytes(escp.encode([lines], head))
    reader = [Path(sys.executable).with_name("escapy"), "--pins", str(pins), "-o", "a.pdf", "a.prn"]
    folders = dict.fromkeys(("XDG_CONFIG_HOME", "HOME"), str(tmp_path))
    subprocess.run(reader, cwd=tmp_path, env=os.environ | folders, check=True, capture_output=True)
    drawing = pypdf.PdfReader(tmp_path / "a.pdf").pages[0].get_contents().get_data()
    theirs = np.array(re.findall(rb"([\d.]+) ([\d.]+) m\b", drawing), float) * (1, -1) / pitch
    ours = np.argwhere(np.vstack([dotted(line, head) for line in lines]))[:, ::-1]

    def from_corner(dots):
        return sorted(np.rint(dots - dots.min(axis=0)).tolist())

    assert from_corner(theirs) == from_corner(ours)


def test_the_virtual_printer_gives_back_every_page_dot_for_dot():
    head = HEADS[24]
    pages = report_pages(solved(), "ja", head)
    paper = print_virtually(escp.encode(pages, head), 24)
    assert len(paper.packed) == len(pages) > 2 and not paper.skipped
    for number, blocks in enumerate(pages):
        sent = np.vstack([dotted(block, head) for block in blocks])
        found = np.argwhere(paper.page(number)) - (TOP_MARGIN, LEFT_MARGIN)
        assert np.array_equal(found, np.argwhere(sent))


@pytest.mark.parametrize("pins", HEADS)
def test_the_report_has_input_results_and_figures_on_pages_that_fit(pins):
    case, head = solved("three-blocks"), HEADS[pins]
    pages = report_pages(case, "en", head)
    text = "\n".join(block for page in pages for block in page if isinstance(block, str))
    assert all(words in text for words in ("== Input", "== Results", f"Page 2/{len(pages)}"))
    assert sum(not isinstance(b, str) for page in pages for b in page) == len(case.result.pages)
    inches = [
        sum(len(dotted(b, head)) for b in page) / (180 if pins == 24 else 72) for page in pages
    ]
    assert max(inches) <= 10


def test_native_kanji_go_as_jis_codes_and_the_rest_as_dots():
    data = escp.encode([["応力 = 5", "mm²"]], HEADS[24], native=True)
    assert b"\x1c&\x31\x7e\x4e\x4f\x1c. = 5\r" in data
    assert b"mm" not in data and b"\x1b*\x27" in data


@pytest.mark.parametrize("native", [False, True])
def test_a_title_cannot_command_the_printer(native):
    def pages(title):
        data = escp.encode(report_pages(solved(title=title), "en", HEADS[24]), HEADS[24], native)
        return np.array(print_virtually(data, 24).packed)

    assert np.array_equal(pages("a\x0cb\x1b@c"), pages("a b @c"))


def test_a_foreign_stream_names_what_is_skipped():
    paper = print_virtually(b"\x1b@\x1bW1H\r\n\x1bK\x02\x00\xff\xff\x1b*\x27\xff", 9)
    assert paper.skipped == {"ESC W": 1, "EOF": 1}
    assert paper.page(0).sum() > text_dots("H").sum()


def test_every_kind_of_file(command, tmp_path):
    prn, pdf = tmp_path / "a.prn", tmp_path / "a.pdf"
    assert command("print", "cantilever", "--device", prn)[0] == 0
    assert prn.read_bytes() == hipet86.run("cantilever").save(tmp_path / "b.prn")[0].read_bytes()
    assert command("print", prn, "-o", pdf, "-o", tmp_path / "a.png")[0] == 0
    pages = pypdf.PdfReader(pdf).pages
    assert len(pages) == len(list(tmp_path.glob("a*.png")))
    assert list(map(float, pages[0].mediabox[2:])) == pytest.approx([595, 842], abs=1)


@needs_terminal
@pytest.mark.parametrize("kind", ["serial", "device"])
def test_every_byte_reaches_a_port_or_a_device_file(command, tmp_path, kind):
    expected = hipet86.run("stepped-shaft").save(tmp_path / "a.prn")[0].read_bytes()
    if kind == "serial":
        near, far = os.openpty()
        name = os.ttyname(far)
    else:
        os.mkfifo(name := tmp_path / "lp0")
        near = os.open(name, os.O_RDWR)
    received = bytearray()

    def listen():
        while len(received) < len(expected):
            received.extend(os.read(near, 4096))

    (printer := threading.Thread(target=listen, daemon=True)).start()
    assert command("print", "stepped-shaft", "--device", name)[0] == 0
    printer.join(10)
    assert received == expected


@needs_terminal
def test_a_queue_gets_the_raw_bytes(command, tmp_path, monkeypatch):
    spooler = tmp_path / "lp"
    spooler.write_text(
        f'#!/bin/sh\n[ "$*" = "-depson -o raw" ] && exec cat >"{tmp_path}/job"\necho no >&2; exit 1'
    )
    spooler.chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    assert command("print", "stepped-shaft", "--device", "queue:epson")[0] == 0
    assert (tmp_path / "job").read_bytes().startswith(b"\x1b@")
    code, _, message = command("print", "stepped-shaft", "--device", "queue:other")
    assert code == 3 and "lpstat" in message


@pytest.mark.parametrize(
    ("flags", "code", "words"),
    [
        (["--device", "/dev/usb/no-such-lp"], 3, "plugged in"),
        (["--device", "epson"], 2, "queue:epson"),
        (["--device", "a.prn", "--pins", "9", "--kanji"], 2, "kanji"),
        ([], 2, "--device"),
    ],
)
def test_faults_are_explained(command, flags, code, words):
    found, _, message = command("print", "stepped-shaft", *flags)
    assert found == code and words in message
