import errno
import os
import re
import signal
import subprocess
import sys
import threading
import time
from contextlib import closing, contextmanager
from pathlib import Path, PureWindowsPath

import numpy as np
import pypdf
import pytest

from hipet86.core.errors import DeviceError
from hipet86.core.host import DesktopHost
from hipet86.core.progress import Cancelled, watching
from hipet86.core.text import LANGUAGES, Text, say
from hipet86.core.waiting import hearing_waits
from hipet86.files.devices import PrinterSetup
from hipet86.output import raw_device, transfer
from hipet86.output.printer import escp, escp_commands, network_printer
from hipet86.output.printer.live_printer import LivePrinter
from hipet86.output.printer.print_device import send_to_printer
from hipet86.output.printer.printer_port import PrinterPort
from hipet86.output.printer.printout import HEADS
from hipet86.output.printer.virtual_printer import print_virtually
from tests.support import User, needs_terminal

JOB = escp.encode([["First page " * 7] * 12, ["Second page " * 6] * 12], HEADS[24])
SHORT = escp.encode([["Next job 応力"]], HEADS[24])
RESULT = "<F3>stepped-shaft<Enter>"


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(transfer, "PATIENCE", 0.3)


@pytest.fixture
def job(tmp_path):
    (tmp_path / "job.prn").write_bytes(JOB)
    return tmp_path / "job.prn"


class Driver:
    """Stands for `os` at the null device. As in lp.c, a write may be short; an error takes none."""

    def __init__(self, monkeypatch, error=0, at=0, tries=0):
        self.error, self.at, self.tries, self.received = error, at, tries, b""
        monkeypatch.setattr(raw_device, "os", self)

    def __getattr__(self, name):
        return getattr(os, name)

    def write(self, _, data):
        if len(self.received) >= self.at and self.tries:
            self.tries -= 1
            raise OSError(self.error, os.strerror(self.error))
        self.received += data[:101]
        return len(data[:101])


def send(device, data=JOB, **keys):
    send_to_printer(data, PrinterSetup(device=device, **keys), Path())


def cancel_at(share):
    def watch(fraction):
        if fraction >= share:
            raise Cancelled

    return watching(watch)


@contextmanager
def served(printer, tcp_port):
    done = threading.Event()

    def serve():
        while port.serve(0.05) or not done.is_set():
            pass

    with closing(PrinterPort(printer, tcp_port)) as port:
        (thread := threading.Thread(target=serve)).start()
        try:
            yield port.name
        finally:
            time.sleep(0.1)
            done.set()
            thread.join()


@needs_terminal
@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (errno.ENOSPC, None, "Out of paper"),
        (errno.EIO, None, "Off line"),
        # usblp says only EAGAIN. Its status has 20h for paper out and 10h for selected.
        (errno.EAGAIN, 0x30, "Out of paper"),
        (errno.EAGAIN, 0x08, "Off line"),
        (errno.EAGAIN, 0x18, "taking no data"),
    ],
)
def test_a_stopped_printer_is_named_and_waited_for(command, job, monkeypatch, error, status, words):
    driver = Driver(monkeypatch, error, at=5000, tries=25)
    monkeypatch.setattr(raw_device, "_ask", lambda _, request: {0x060B: status}.get(request))
    code, _, said = command("print", job, "--device", os.devnull)
    assert (code, said.count(words)) == (0, 1) and "disk" not in said
    assert driver.received == JOB


@needs_terminal
def test_an_unplugged_printer_is_not_waited_for(monkeypatch):
    Driver(monkeypatch, errno.ENODEV, at=5000, tries=1)
    with pytest.raises(DeviceError, match="plugged in"):
        send(os.devnull)


@needs_terminal
@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_screen_says_that_paper_is_out_and_goes_on(monkeypatch, lang):
    driver, user, seen = (
        Driver(monkeypatch, errno.ENOSPC, at=5000, tries=15),
        User(lang, host=DesktopHost()),
        [],
    )
    user.app.settings.printer = PrinterSetup(device=os.devnull)
    user.app.interrupted = lambda: seen.append(user.app.render().text())
    user.type(RESULT + "<F6>")
    assert any(say(transfer.PAPER_OUT, lang) in text for text in seen)
    assert not print_virtually(driver.received, 24).skipped and driver.received.endswith(b"\f")


@needs_terminal
@pytest.mark.parametrize("tcp_port", [None, 0])
def test_a_printer_that_holds_the_line_is_waited_for(tcp_port):
    printer, heard = LivePrinter(24), []
    printer.sheets = 1

    def load_paper(reason):
        if reason and printer.trouble:
            heard.append((reason, len(printer.paper().packed)))
            printer.sheets = None

    with served(printer, tcp_port) as port, hearing_waits(load_paper):
        send(port, JOB * 2, baud=9600 if tcp_port == 0 else 115200)
    assert heard == [(transfer.HELD, 1)] and printer.received == JOB * 2


def dots_by_escapy(folder, data):
    (folder / "a.prn").write_bytes(data)
    reader = [Path(sys.executable).with_name("escapy"), "--pins", "24", "-o", "a.pdf", "a.prn"]
    homes = dict.fromkeys(("XDG_CONFIG_HOME", "HOME"), str(folder))
    subprocess.run(reader, cwd=folder, env=os.environ | homes, check=True, capture_output=True)
    pages = [page.get_contents().get_data() for page in pypdf.PdfReader(folder / "a.pdf").pages]
    return [re.findall(rb"[\d.]+ [\d.]+ m\b", page) for page in pages]


@needs_terminal
def test_another_reader_finds_the_job_after_a_cancelled_one_clean(tmp_path, monkeypatch):
    driver = Driver(monkeypatch)
    with cancel_at(0.003), pytest.raises(Cancelled):
        send(os.devnull)
    assert driver.received.endswith(bytes(1000) + b"\r\f\x1b@")
    alone = dots_by_escapy(tmp_path, SHORT)
    assert alone[0] and dots_by_escapy(tmp_path, driver.received + SHORT)[1:] == alone


@pytest.mark.parametrize(("pins", "native"), [(24, False), (9, False), (24, True)])
def test_a_job_can_be_cut_at_any_byte(pins, native):
    data = escp.encode([["応a", "²"], ["b"]], HEADS[pins], native)
    after = escp.encode([["ok"]], HEADS[pins], native)
    alone = print_virtually(after, pins).packed[0]
    for sent in range(1, len(data)):
        paper = print_virtually(data[:sent] + escp_commands.closing(data, sent) + after, pins)
        assert not paper.skipped and np.array_equal(paper.packed[-1], alone), sent


@needs_terminal
@pytest.mark.parametrize("tcp_port", [None, 0])
def test_ctrl_c_on_a_port_ends_the_band(tcp_port):
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a run in the background ignores it
    printer, pressed = LivePrinter(24), []

    def watch(fraction):
        if fraction > 0.1 and not pressed:
            pressed.append(True)
            signal.raise_signal(signal.SIGINT)

    with served(printer, tcp_port) as port, watching(watch), pytest.raises(KeyboardInterrupt):
        send(port)
    assert printer.received.endswith(b"\0\r\f\x1b@") and not printer.paper().skipped
    assert len(printer.paper().packed) == 1


@needs_terminal
def test_cancelling_a_stopped_printer_says_to_switch_it_off(monkeypatch):
    Driver(monkeypatch, errno.ENOSPC, at=1, tries=10**6)
    with cancel_at(1e-9), pytest.raises(DeviceError, match="off and on"):
        send(os.devnull)


@pytest.mark.parametrize(
    ("suffix", "flags", "paced"),
    [("", [], False), ("", ["--baud", "9600"], True), ("?paced", [], True)],
)
def test_a_socket_is_paced_only_if_asked(command, tmp_path, monkeypatch, suffix, flags, paced):
    from hipet86.output.printer import print_device

    lines, real = [], print_device.open_line
    monkeypatch.setattr(print_device, "open_line", lambda *a: lines.append(a) or real(*a))
    (tmp_path / "a.prn").write_bytes(data := SHORT[:200] if paced else JOB)
    with served(printer := LivePrinter(24), 0) as port:
        assert command("print", tmp_path / "a.prn", "--device", port + suffix, *flags)[0] == 0
    assert printer.received == data and bool(lines) == paced


@pytest.mark.parametrize("name", [r"\\.\LPT1", r"\\host\share", "LPT1"])
def test_a_windows_name_is_opened_as_typed(monkeypatch, name):
    driver, opened = Driver(monkeypatch), []
    driver.name = "nt"
    driver.open = lambda path, flags: opened.append(path) or os.open(os.devnull, flags)
    monkeypatch.setattr(raw_device, "Path", PureWindowsPath)
    send(name, SHORT)
    assert opened == [name] and driver.received == SHORT


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_screens_printer_shows_each_fault_and_recovers(lang):
    user = User(lang)
    user.type(RESULT + "<F6>")
    clean = user.app.render().picture()
    for key, words in ("p", transfer.PAPER_OUT), ("o", transfer.OFF_LINE), ("b", "B"):
        assert say(words, lang) in user.type(key)
        assert key == "p" or not np.array_equal(user.app.render().picture()[:300], clean[:300])
        user.type(key)
        assert np.array_equal(user.app.render().picture(), clean)


@needs_terminal
def test_the_emulated_printer_starts_off_line_and_saves_its_pages(tmp_path):
    words = ["emulate", "--printer", "off-line", "--socket", "0", "-o", tmp_path / "a.pdf"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-m", "hipet86", *words], text=True, **pipes) as run:
        heard = []

        def put_on_line(reason):
            if reason and not heard:
                heard.append(reason)
                print("o", file=run.stdin, flush=True)

        try:
            with hearing_waits(put_on_line):
                send(run.stdout.readline().strip())
            assert any("Wrote" in line for line in run.stderr)
        finally:
            run.terminate()
    assert heard and len(pypdf.PdfReader(tmp_path / "a.pdf").pages) == 2


def test_the_trouble_table_has_the_messages():
    manual = (Path(__file__).parents[2] / "docs/printers.md").read_text("utf-8")
    table = manual.split("| Message | Cause |\n|---|---|\n")[1].split("\n\n")[0]
    messages = {
        value.en.replace("`", "")
        for module in (transfer, raw_device, network_printer)
        for value in vars(module).values()
        if isinstance(value, Text) and value is not raw_device.CANNOT_WRITE
    }
    assert {row.split(" | ")[0][2:].replace("`", "") for row in table.splitlines()} == messages
