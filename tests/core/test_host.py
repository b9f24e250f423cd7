"""Both hosts keep files alike, and on the one in memory nothing reaches the disk or a port."""

import builtins
import io
import os
import socket
import subprocess
import threading
from contextlib import contextmanager
from pathlib import Path

import pytest
import serial

import hipet86
from hipet86.core.disk import delete_file, list_folder, read_bytes, write_whole
from hipet86.core.errors import DeviceError, InputError
from hipet86.core.host import DesktopHost, Limits, MemoryHost, current_host, set_default_host, using
from hipet86.files.cases import examples, save_case
from hipet86.files.devices import PlotterSetup, PrinterSetup
from hipet86.files.plotters import profiles
from hipet86.files.recovery import Recovery, Unsaved
from hipet86.files.settings import Settings, load_settings, save_settings
from hipet86.output.plotter.plot_job import opened
from hipet86.output.plotter.plotting import probe
from hipet86.output.printer.print_device import send_to_printer

HISTORY = b"load\n-2\n1\n-3\n5\n-1\n3\n-4\n4\n-2\n"  # ASTM E1049: four cycles, the largest of 9
CASE = "program = \"loads\"\nhistory = {{ file = '{}' }}\n"
INSTALLED = (str(DesktopHost().bundled_folder), str(Path(hipet86.__file__).parents[1] / "fonts"))
DOORS = {
    os: "open stat lstat readlink listdir scandir mkdir unlink replace rename getcwd",
    io: "open",
    builtins: "open",
    socket: "socket getaddrinfo",
    subprocess: "Popen",
    serial: "serial_for_url",
}


@contextmanager
def sealed(host):
    """Fails if anything outside is tried, but for reading the bundled files."""
    tried = []

    def guard(name, real):
        def guarded(*arguments, **options):
            if arguments and str(arguments[0]).startswith(INSTALLED):
                return real(*arguments, **options)
            tried.append((name, arguments))
            raise PermissionError(name)

        return guarded

    with pytest.MonkeyPatch.context() as patch, using(host):
        for module, names in DOORS.items():
            for name in names.split():
                patch.setattr(module, name, guard(name, getattr(module, name)))
        yield host
    assert tried == []


@pytest.fixture(scope="module", autouse=True)
def imported():
    """Python itself looks at the disk when it first imports."""
    with using(MemoryHost()):
        for name in ("bracket-loads", "bracket-life"):
            hipet86.run(name).save("a.json")
        profiles()


def count(file):
    return hipet86.run({"program": "loads", "history": {"file": str(file)}}).values


def test_the_seal_notices_the_desktop(tmp_path):
    with pytest.raises(AssertionError), sealed(DesktopHost()), pytest.raises(InputError):
        count(tmp_path / "a.csv")


@pytest.mark.parametrize("kind", [DesktopHost, MemoryHost])
def test_hosts_keep_files_alike(kind):
    with using(host := kind()):
        folder = host.cases_folder / "week"
        path = folder / "a.csv"
        assert not host.exists(path) and host.stamp(path) is None
        write_whole(path, b"1")
        first = host.stamp(path)
        write_whole(folder / "../week/a.csv", b"22")
        assert read_bytes(path, 2) == b"22" and host.stamp(path) > first
        assert list_folder(folder) == [path] and list_folder(host.cases_folder) == [folder]
        assert host.is_file(path) and host.is_folder(folder)
        assert not host.is_folder(path) and not host.is_file(folder)
        for refused in (folder, path / "b"):
            with pytest.raises(InputError, match="cannot write"):
                write_whole(refused, b"")
        delete_file(path)
        for action in (delete_file, list_folder, lambda path: read_bytes(path, 2)):
            with pytest.raises(InputError, match="no such file"):
                action(path)


def test_a_case_with_a_history_runs_saves_and_reloads_in_memory():
    with sealed(MemoryHost()) as host:
        write_whole(Path("data/a.csv"), HISTORY)
        write_whole(Path("a.toml"), CASE.format("data/a.csv").encode())
        save_case(hipet86.load("a.toml"), copy := host.cases_folder / "copies/b.toml")
        assert b'"../data/a.csv"' in read_bytes(copy, 1000)
        report = hipet86.run(copy)
        assert (report.values["cycles"], report.values["largest_range"]) == (4, 9)
        assert b"largest_range" in read_bytes(report.save("b.json")[0], 10**6)


def test_examples_are_the_same_in_memory_and_cannot_be_changed():
    names, values = list(examples()), hipet86.run("bracket-life").values
    with sealed(MemoryHost()):
        assert list(examples()) == names and hipet86.run("bracket-life").values == values
        saved = str(hipet86.load("bracket-life").to_draft())
        assert "bundled" in saved and "datafiles" not in saved
        for change in (delete_file, lambda path: write_whole(path, b"")):
            with pytest.raises(InputError, match="permission is denied"):
                change(examples()["bracket-life"].path)


@pytest.mark.parametrize(
    "name", ["{path}", "{up}{path}", "/bundled/{up}{path}", "~/a.csv", "a.csv", "-", "./-"]
)
def test_no_name_in_a_case_leads_out(name, tmp_path, monkeypatch):
    (path := tmp_path / "a.csv").write_bytes(HISTORY)
    monkeypatch.chdir(tmp_path)
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(HISTORY)))
    name = name.format(path=path, up="../" * 20)
    with using(DesktopHost()):  # which leaves the readings remembered
        assert count(path)["cycles"] == count("-")["cycles"] == 4
    with sealed(MemoryHost()):
        write_whole(Path("a.toml"), CASE.format(name).encode())
        for run in (lambda: hipet86.run("a.toml"), lambda: count(name)):
            with pytest.raises(InputError, match=r"no such file|cannot be used here"):
                run()


def test_two_stores_do_not_share_a_remembered_reading():
    for data, largest in ((b"load\n0\n5\n0\n", 5), (b"load\n0\n7\n0\n", 7)):
        with sealed(MemoryHost()):
            write_whole(Path("a.csv"), data)
            assert count("/cases/a.csv")["largest_range"] == largest


def test_settings_plotters_and_unsaved_work_are_the_hosts_own(home):
    unsaved = Unsaved({"format": 1, "program": "loads"}, "a", None)
    save_settings(Settings(language="en"))
    Recovery().keep(unsaved._replace(name="desktop"))
    (home / "plotters.toml").write_text("broken")
    with sealed(MemoryHost()):
        assert load_settings() == (Settings(), None) and Recovery().left_behind() is None
        assert "7475a" in profiles()
        save_settings(own := Settings(printer=PrinterSetup(pins=9)))
        Recovery().keep(unsaved)
        assert load_settings() == (own, None) and Recovery().left_behind()[1] == unsaved


@pytest.mark.parametrize(
    "name", ["COM3", "/dev/ttyUSB0", "LPT1", "/dev/usb/lp0", "loop://", "socket://", "queue:a"]
)
def test_devices_are_refused(name):
    def dry_run():
        with opened(PlotterSetup(port=name), lambda _: None) as plotter:
            plotter.session.send_as_is(b"IN;", lambda _: None)

    with sealed(MemoryHost()) as host:
        assert host.serial_ports() == []
        for use in (
            dry_run,
            lambda: probe(PlotterSetup(port=name), lambda _: None),
            lambda: send_to_printer(b"a", PrinterSetup(device=name), host.cases_folder),
        ):
            with pytest.raises(DeviceError, match="real devices cannot be used here"):
                use()


def test_limits_are_told_and_lose_nothing():
    with sealed(MemoryHost(Limits(file_bytes=5000, rows=8, store_bytes=10_000))):
        write_whole(path := Path("a.csv"), HISTORY)
        with pytest.raises(InputError, match="the limit is 8 rows"):
            count(path)
        with pytest.raises(InputError, match="the disk is full"):
            write_whole(path, bytes(10_001))
        assert read_bytes(path, 100) == HISTORY
        write_whole(path, b"1\n" * 3000)
        for read in (count, hipet86.load):
            with pytest.raises(InputError, match=r"the limit is 0\.005 MB"):
                read(path)


def test_a_thread_has_its_own_host_or_else_the_default():
    desktop, nothing, seen = current_host(), MemoryHost(Limits(store_bytes=0)), []
    set_default_host(nothing)
    try:
        with using(visitor := MemoryHost()):
            thread = threading.Thread(target=lambda: seen.append(current_host()))
            thread.start()
            thread.join()
            assert current_host() is visitor
        assert seen[0] in (nothing, visitor) and current_host() is nothing  # 3.14 may inherit
    finally:
        set_default_host(desktop)
