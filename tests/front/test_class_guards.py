"""Each guard of `hipet86 serve`, against a server that is started here on loopback."""

import json
import random
import signal
import socket
import sys
import time
from contextlib import suppress
from http.client import HTTPConnection
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import psutil
import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from hipet86.core.disk import read_bytes, write_whole
from hipet86.core.errors import InputError
from hipet86.core.host import RefusingHost, using
from hipet86.files.cases import examples
from tests.classroom import PATIENCE, Visitor, serving

linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux shares a process")
SMALL = {
    "shared_processes": int(sys.platform == "linux"),  # so that all the visitors are neighbours
    "visitors": 3,
    "upload_bytes": 100_000,
    "store_bytes": 300_000,
    "rows": 1000,
    "grace_seconds": 1,
    "wrong_codes": 3,
    "seconds_per_guess": 1,
}
LOADS = 'program = "loads"\nhistory = {{ file = {} }}'


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("class"), **SMALL) as server:
        yield server


@pytest.fixture
def join(served):
    joined = []

    def one(server=served, **options):
        joined.append(Visitor(server, **options))
        return joined[-1]

    yield one
    for visitor in joined:
        visitor.close()


def set_to_work(served, visitor):
    """Begin a calculation of most of a minute, and give the process that it is forked off in."""
    visitor.type("<Enter>")
    before = served.family()
    visitor.press("<F3>lap-joint<Enter>")
    deadline = time.monotonic() + PATIENCE
    while not (new := served.family() - before):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    visitor.until("frame", lambda header: visitor.shows("Working"))
    return new.pop()


def test_it_listens_on_loopback_alone(served):
    listening = {each.laddr for each in served.process.net_connections() if each.status == "LISTEN"}
    assert listening == {("127.0.0.1", served.port)}


@pytest.mark.parametrize("path", ["/../server.py", "/pages/student.html", "/%2e%2e/x", "//etc"])
def test_only_the_fixed_pages_are_served(served, path):
    def get(path):
        web = HTTPConnection("127.0.0.1", served.port)
        web.request("GET", path)
        return web.getresponse()

    assert get(path).status == 404
    page = get("/teacher")
    assert "default-src 'self'" in page.headers["Content-Security-Policy"]
    assert served.code.encode() not in page.read()


@pytest.mark.parametrize("origin", [None, "null", "http://127.0.0.1", "http://other.invalid"])
def test_a_page_from_elsewhere_is_refused(served, origin):
    url = f"ws://127.0.0.1:{served.port}/student-line"
    with pytest.raises(InvalidStatus, match="403"), connect(url, origin=origin, proxy=None):
        pass


def test_guesses_are_slowed_but_not_those_who_have_a_seat(served, join):
    seated = join()
    refusals = [join(code="WRONG").refusal for _ in range(2)]
    assert refusals == ["That join code is wrong"] * 2
    assert any("Wait" in join(code="WRONG").refusal for _ in range(20))
    assert join(token=seated.token).token == seated.token
    assert join(line="teacher-line", code=served.key).refusal is None
    time.sleep(1.1)
    assert join(code=served.code.lower()).refusal is None


def test_a_student_is_no_teacher(served, join):
    assert "teacher's address" in join(line="teacher-line").refusal
    student, other = join(), join()
    student.send("bundled", name="cantilever")
    student.send("handout", name="x.toml")
    assert "not understood" in student.told()
    other.type("<Enter>")
    assert other.files == {}


def test_a_full_class_turns_the_next_away_until_someone_leaves(join):
    first, *_ = join(), join(), join()
    assert "the limit is 3 visitors" in join().refusal
    first.close()
    assert join(token="my own choice").token not in (None, "my own choice")


def test_one_visitor_cannot_reach_the_files_of_another(join):
    owner, other = join(), join()
    owner.type("<F3>cantilever<Enter><F4>mine<Enter>")
    saved = owner.download("/cases/mine.toml")
    for kind in ("download", "delete"):
        other.send(kind, path="/cases/mine.toml")
        assert "no such file" in other.told()
    other.type("<F3>D1<Enter>Y<Enter>")
    assert owner.download("/cases/mine.toml") == saved and b"beam" in saved


def test_no_path_leads_to_the_servers_disk(join, tmp_path):
    secret, visitor = tmp_path / "secret.csv", join()
    secret.write_text("1\n5\n2\n9\n")
    climb = "../" * 12 + secret.as_posix().lstrip("/")
    for name in (str(secret), climb, "-"):
        visitor.upload("peek.toml", LOADS.format(json.dumps(name)).encode())
        visitor.type("")
        assert visitor.shows("history.file") and not visitor.shows("7:Export")
    visitor.notices.clear()
    visitor.send("download", path=climb)
    assert "no such file" in visitor.told()
    visitor.upload("../up.csv", b"1")
    assert "name cannot be used" in visitor.told()
    visitor.type("<F2>")
    visitor.upload("secret.csv", secret.read_bytes())
    visitor.upload("peek.toml", LOADS.format('"secret.csv"').encode())
    visitor.type("")
    assert visitor.shows("7:Export")
    visitor.type(f"<F4>{tmp_path / 'out'}<Enter>")
    assert any(name.endswith("out.toml") for name in visitor.files)
    assert not (tmp_path / "out.toml").exists()


@pytest.mark.parametrize("kind", ["url", "file", "queue"])
def test_no_device_is_reached_and_no_setting_is_shared(join, tmp_path, kind):
    with socket.create_server(("127.0.0.1", 0)) as mock:
        url = f"socket://127.0.0.1:{mock.getsockname()[1]}"
        port = {"url": url, "file": tmp_path / "plotter", "queue": "queue:none-such"}[kind]
        visitor = join()
        visitor.type(f"<Enter>S<Enter>1<Enter>{port}<PageDown>P<Enter>")
        if kind != "url":
            visitor.type("T<Enter><Enter><Enter>")
        assert visitor.shows("devices") and visitor.shows("choose")
        mock.setblocking(False)
        with pytest.raises(BlockingIOError):
            mock.accept()
    assert not (tmp_path / "plotter").exists()
    other = join()
    other.type("<Enter>S<Enter>")
    assert other.shows("virtual")


def test_the_default_host_of_a_server_refuses_everything(tmp_path):
    (tmp_path / "there").write_text("x")
    with using(RefusingHost()):
        for path in (tmp_path / "there", Path("/bundled/demo.keys")):
            with pytest.raises(InputError):
                read_bytes(path, 10**6)
        with pytest.raises(InputError):
            write_whole(tmp_path / "new", b"")


def test_uploads_the_store_and_tables_have_limits(join):
    visitor = join()
    visitor.upload("large.csv", bytes(200_001))
    assert "the limit is 0.1 MB" in visitor.told()
    for number in range(3):
        visitor.upload(f"{number}.csv", b"1\n2\n" * 24_000)
        assert "is in your files" in visitor.told()
    visitor.upload("3.csv", bytes(96_000))
    assert "store is full: the limit is 0.3 MB" in visitor.told()
    assert len(visitor.files) == 3
    visitor.send("delete", path="/cases/0.csv")
    visitor.upload("long.toml", LOADS.format('"1.csv"').encode())
    visitor.type("")
    assert visitor.shows("rows") and not visitor.shows("7:Export")


def test_a_huge_message_closes_only_its_own_line(join):
    visitor, other = join(), join()
    visitor.send("pasted", text="9" * 100_000)
    with pytest.raises(ConnectionClosed, match="1009"):
        visitor.until("never")
    other.type("<Enter>")
    assert other.shows("Beams")


def test_a_flood_is_slowed_and_nothing_of_it_is_lost(join):
    visitor, began = join(), time.monotonic()
    for _ in range(520):
        visitor.send("bundled", name="")
    visitor.type("<Enter>")
    assert time.monotonic() - began > 120 / 60
    assert "60 messages a second" in visitor.notices[0] and visitor.shows("Beams")


def test_a_malformed_message_is_named_and_the_line_stays(join):
    visitor = join()
    wrong = ["", "[]", "[" * 5000, b"\xff", '{"kind": "typed", "text": "\\ud800"}']
    wrong += [
        json.dumps(message)
        for message in (
            {"kind": "key", "key": "F13"},
            {"kind": "key", "key": "Esc", "n": "1"},
            {"kind": "click", "x": 1e999, "y": 0},
            {"kind": "name", "name": "x" * 41},
            {"kind": "typed", "text": ["a"]},
            {"kind": "piece", "name": "a", "data": "*", "last": True},
        )
    ]
    for message in wrong:
        visitor.socket.send(message)
        assert "not understood" in visitor.told()
    visitor.upload("noise.toml", random.Random(1).randbytes(3000))
    visitor.type("<Enter>")
    assert not visitor.shows("fault in")


def test_a_second_line_takes_over_with_the_same_picture(join):
    first = join()
    first.type("<Enter>1<Enter>half typed")
    second = join(token=first.token)
    second.type("")
    assert np.array_equal(first.dots, second.dots)
    assert "another tab" in first.until("refused")[0]["words"]["en"]


@linux
def test_an_export_that_loads_a_library_is_made_out_of_the_neighbours_way(served, join):
    visitor = join()
    visitor.type("<F3>stepped-shaft<Enter>7<Enter>sheet.pdf")
    visitor.press("<Enter>")
    assert visitor.until("download")[1].startswith(b"%PDF")
    holders = [p for p in served.family() if any("ft2font" in m.path for m in p.memory_maps())]
    assert [process.nice() > served.process.nice() for process in holders] == [True]


@linux
def test_long_work_leaves_its_neighbours_process_and_esc_cancels_it(served, join):
    worker, neighbour = join(), join()
    neighbour.type("<Enter>1<Enter>half")
    process = set_to_work(served, worker)
    process.suspend()  # so the neighbour's answer cannot be from that process
    neighbour.type("<Space>typed")
    process.resume()
    assert neighbour.shows("half typed") and not neighbour.notices
    worker.type("<Esc>")
    assert process.is_running() and not worker.notices and worker.shows("Calculate with this")


@linux
@pytest.mark.parametrize(("fault", "words"), [("SIGSEGV", "crashed"), ("SIGSTOP", "Cancelled")])
def test_work_that_crashes_or_is_deaf_to_esc_costs_no_input(served, join, fault, words):
    worker, neighbour = join(), join()
    neighbour.type("<Enter>1<Enter>half")
    set_to_work(served, worker).send_signal(getattr(signal, fault))
    if fault == "SIGSTOP":
        worker.press("<Esc>")
    assert words in worker.told()
    worker.until("frame", lambda header: worker.shows("Your case is back"))
    neighbour.type("<Space>typed")
    assert neighbour.shows("half typed") and not neighbour.notices


@pytest.fixture(scope="module")
def unshared(tmp_path_factory):
    """A server that runs as on Windows and macOS, and what is left when it has stopped."""
    folder = tmp_path_factory.mktemp("class")
    with serving(folder, shared_processes=0, memory_bytes=140_000_000) as served:
        visitor = Visitor(served)
        visitor.type("<Enter>1<Enter>kept<Enter><F4>mine<Enter>")
        visitor.press("<F3>lap-joint<Enter>")
        told = visitor.told()
        visitor.until("frame", lambda header: visitor.shows("Your case is back"))
        family = served.family()
    visitor.close()
    return SimpleNamespace(
        folder=folder, token=visitor.token, code=served.code, told=told, family=family
    )


@pytest.fixture(scope="module")
def restarted(unshared):
    with serving(unshared.folder, seconds=3, grace_seconds=1, stores=3, waiting_events=20) as again:
        yield again


def test_memory_has_a_limit_and_no_process_outlives_the_server(unshared):
    assert "140 MB of memory" in unshared.told
    _, left = psutil.wait_procs(unshared.family, 1)
    assert all(each.status() == psutil.STATUS_ZOMBIE for each in left)


def test_time_typing_ahead_and_the_number_of_stores_have_limits(restarted, join):
    visitor, _ = join(restarted), join(restarted)
    assert "room for no more" in join(restarted).refusal
    visitor.type("<Enter><F3>lap-joint")
    visitor.press("<Enter>" + "<Tab>" * 25)
    assert "Too much was typed" in visitor.told()
    limit = "the limit in this class is 3 seconds"
    while not (limit in visitor.notices[-1] or visitor.shows(limit)):
        visitor.hear()


def test_a_saved_case_lasts_through_a_restart_and_a_handout(unshared, restarted, join):
    assert "wrong" in join(restarted, code=unshared.code, token=unshared.token).refusal
    visitor = join(restarted, token=unshared.token)
    visitor.type("<F2>D<Enter>")
    own, before = visitor.download("/cases/mine.toml"), visitor.dots
    visitor.until("frame", lambda header: not np.array_equal(visitor.dots, before))  # the tour
    teacher = join(restarted, line="teacher-line", code=restarted.key)
    teacher.upload("mine.toml", b'program = "loads"\nsamples = [1, 5, 2, 9]')
    assert "kept as mine-2.toml" in visitor.told()
    visitor.until("frame", lambda header: visitor.shows("7:Export"))
    assert visitor.download("/cases/mine.toml") == own and b"kept" in own


@pytest.fixture(scope="module")
def impatient(tmp_path_factory):
    limits = {"shared_processes": 1, "seconds": 5, "grace_seconds": 1}
    limits |= {"absent_seconds": 0.3, "store_bytes": 2_000_000}
    with serving(tmp_path_factory.mktemp("class"), **limits) as server:
        yield server


@linux
def test_work_that_is_deaf_to_the_time_limit_is_killed_and_its_address_space_is_capped(
    impatient, join
):
    visitor = join(impatient)
    process = set_to_work(impatient, visitor)
    assert 0 < process.rlimit(psutil.RLIMIT_AS)[1] < 20 * 10**9
    process.suspend()
    assert "the limit in this class is 5 seconds" in visitor.told()


@linux
def test_a_shared_process_that_is_stuck_is_replaced(tmp_path):
    with serving(tmp_path, shared_processes=1, shared_seconds=600, stuck_seconds=2) as server:
        visitor = Visitor(server)
        visitor.type("<Enter>")
        visitor.press("<F3>lap-joint<Enter>")
        assert "crashed" in visitor.told()
        visitor.until("frame", lambda header: visitor.shows("Your case is back"))
    visitor.close()


@linux
def test_the_process_of_a_visitor_who_stays_away_is_ended(impatient, join):
    visitor = join(impatient)
    visitor.type("<F3>cantilever<Enter><F4>mine<Enter>")
    visitor.upload("work.toml", examples()["allowable-stress"].path.read_bytes())
    visitor.type("7<Enter>sheet.svg<Enter>")
    forks = [each for each in impatient.family() if each.nice() > impatient.process.nice()]
    visitor.close()
    assert forks and not psutil.wait_procs(forks, PATIENCE)[1]
    again = join(impatient, token=visitor.token)
    assert b"beam" in again.download("/cases/mine.toml")


@linux
def test_a_page_that_does_not_read_is_cut_off(impatient, join):
    visitor, other = join(impatient, unread=1), join(impatient)
    visitor.upload("noise.bin", random.Random(1).randbytes(1_900_000))
    own = visitor.socket.local_address
    with suppress(ConnectionClosed):
        for _ in range(40):
            visitor.send("download", path="/cases/noise.bin")
    deadline = time.monotonic() + PATIENCE
    while any(each.raddr == own for each in impatient.process.net_connections()):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    with pytest.raises(ConnectionClosed):
        visitor.until("never")
    other.type("<Enter>")
    assert other.shows("Beams")


@pytest.mark.parametrize("flag", ["--visitors=0", "--seconds=nan", "--address=school"])
def test_a_bad_flag_is_named(command, flag):
    code, _, said = command("serve", flag)
    assert code == 2 and flag.split("=")[0] in said


def test_a_port_in_use_and_a_missing_extra_are_named(command, served, monkeypatch):
    code, _, said = command("serve", "--port", served.port)
    assert code == 3 and "cannot listen" in said
    monkeypatch.setitem(sys.modules, "hipet86.front.web.server", None)
    code, _, said = command("serve")
    assert code == 2 and "`serve` extra" in said


def test_handouts_have_a_limit(served, join):
    """Last in the file, since a handout goes to all who join this server later."""
    teacher = join(line="teacher-line", code=served.key)
    for name in ("first.csv", "second.csv"):
        teacher.upload(name, bytes(90_000))
    assert "Handed out first.csv" in teacher.told() and "limited to 0.15 MB" in teacher.told()
