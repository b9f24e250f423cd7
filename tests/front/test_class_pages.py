"""The student's and the teacher's pages, in Chromium."""

import base64
import io
import re
import shutil
from contextlib import ExitStack

import numpy as np
import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from hipet86.core.host import MemoryHost
from hipet86.files.cases import examples
from hipet86.output.image import PALETTE
from hipet86.screen.app import App
from hipet86.screen.machine.events import Composing, Key, Pasted, Typed
from hipet86.screen.machine.keystrokes import parse_keys
from tests.classroom import PATIENCE, serving

CHROMIUM = shutil.which("chromium")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no Chromium on PATH")
BROWSER_KEYS = {Key.ESC: "Escape", Key.MORE: "F12", Key.DOWN: "ArrowDown", Key.UP: "ArrowUp"}
PHONE = {"viewport": {"width": 390, "height": 700}, "has_touch": True, "is_mobile": True}
expect.set_options(timeout=1000 * PATIENCE)


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("class")) as server:
        yield server


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        quiet = ["--no-proxy-server", "--disable-gpu"]
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=quiet)


@pytest.fixture
def visit(browser, served):
    """Each page is a browser of its own. None may fail, or ask anything of another site."""
    faults, asked = [], []
    with ExitStack() as stack:

        def open_page(address=served.address, **options):
            options = {"viewport": {"width": 700, "height": 600}} | options
            page = stack.enter_context(browser.new_context(**options)).new_page()
            page.set_default_timeout(1000 * PATIENCE)
            page.on("pageerror", lambda error: faults.append(error))
            page.on("console", lambda said: said.type == "error" and faults.append(said.text))
            page.on("request", lambda request: asked.append(request.url.removeprefix("blob:")))
            page.goto(address)
            return page

        yield open_page
    assert faults == [] and all(url.startswith(served.origin) for url in asked)


class Student:
    """A page, and a desktop App that is given the same events."""

    def __init__(self, page):
        self.page, self.desktop = page, App("en", host=MemoryHost())

    def type(self, keys):
        for event in parse_keys(keys):
            self.desktop.send(event)
            if isinstance(event, Typed):
                self.page.keyboard.type(event.text)
            else:
                self.page.keyboard.press(BROWSER_KEYS.get(event, event.value))

    def dots(self):
        url = self.page.evaluate("document.querySelector('canvas').toDataURL()")
        return np.array(Image.open(io.BytesIO(base64.b64decode(url.split(",")[1]))))[..., :3]

    def check_picture(self):
        """Dot for dot, with the cursor at either end of its blink."""
        machine = self.desktop.render()
        wanted = [PALETTE[machine.picture(cursor=lit)] for lit in (True, False)]
        for _ in range(5 * PATIENCE):
            dots = self.dots()
            if any(np.array_equal(dots, each) for each in wanted):
                return
            self.page.wait_for_timeout(200)
        raise AssertionError(f"the page never showed:\n{machine.text()}")


def test_two_visitors_go_from_the_title_to_a_download(visit):
    students = {"1": Student(visit()), "3": Student(visit())}
    for program, student in students.items():
        student.check_picture()
        expect(student.page.get_by_text("The teacher can see your screen")).to_be_visible()
        student.type(f"<Enter>{program}<Enter><F5>")
    for student in students.values():
        student.check_picture()
        with student.page.expect_download() as started:
            student.type("7<Enter>out.csv<Enter>")
        host = student.desktop.host
        with host.open(host.cases_folder / started.value.suggested_filename) as exported:
            assert started.value.path().read_bytes() == exported.read()
    student.page.reload()
    student.check_picture()


def test_japanese_input_paste_touch_and_a_dropped_line(visit, served):
    page = visit(served.origin, **PHONE)
    page.add_init_script(
        "WebSocket = class extends WebSocket { constructor(u) { super(u); window.line = this } }"
    )
    page.reload()
    page.fill("#code", served.code.lower())
    page.press("#code", "Enter")
    student = Student(page)
    student.check_picture()
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    page.tap("[data-key=Enter]")
    student.desktop.send(Key.ENTER)
    label = next(each for each in student.desktop.render().labels if "Beams" in each.text)
    x, y = int(label.box.left) + 8, int(label.box.top) + 8
    page.tap("canvas", position={"x": x * 390 / 640, "y": y * 390 / 640})
    student.desktop.play(parse_keys(f"<Click {x} {y}>"))
    page.tap("#keyboard")
    method = page.context.new_cdp_session(page)
    method.send("Input.imeSetComposition", {"text": "はり", "selectionStart": 2, "selectionEnd": 2})
    student.desktop.send(Composing("はり"))
    student.check_picture()
    method.send("Input.insertText", {"text": "梁"})
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("navigator.clipboard.writeText('No. 1')")
    page.keyboard.press("Control+V")
    student.desktop.play([Composing(""), Typed("梁"), Pasted("No. 1")])
    student.check_picture()
    page.evaluate("line.close()")
    page.tap("[data-key=More]")
    student.desktop.send(Key.MORE)
    student.check_picture()


def test_uploaded_measurements_are_counted_and_the_plotter_moves(visit):
    student, case = Student(visit()), examples()["bracket-loads"].path
    student.check_picture()
    student.page.set_input_files("#chosen", [case, case.with_name("bracket.csv")])
    student.desktop.play(parse_keys("<F3>bracket-loads<Enter>"))
    student.check_picture()
    student.type("<F7>")
    assert student.desktop.animated
    seen = set()
    for _ in range(5 * PATIENCE):
        seen.add(student.dots().tobytes())
        student.page.wait_for_timeout(100)
        if len(seen) > 6:
            break
    assert len(seen) > 6
    student.page.click("#show-files")
    with student.page.expect_download() as started:
        student.page.locator("tr", has_text="bracket-loads.toml").get_by_text("Download").click()
    assert started.value.path().read_bytes() == case.read_bytes()


def test_the_teacher_sees_the_class_and_hands_out_work(visit, served):
    student, teacher = Student(visit()), visit(served.teacher)
    expect(teacher.locator("#address")).to_have_text(served.address)
    shot = Image.open(io.BytesIO(teacher.locator("#qr").screenshot()))
    assert [found.text for found in zxingcpp.read_barcodes(shot)] == [served.address]
    markup = "<img src=x onerror=alert(1)>"
    student.page.fill("#name", markup)
    student.page.press("#name", "Enter")
    place = teacher.locator("figure", has_text=markup)
    expect(place.locator("img")).to_have_js_property("naturalWidth", 640)
    teacher.select_option("#bundled", "cantilever")
    teacher.click("#hand-bundled")
    student.desktop.play(parse_keys("<F3>cantilever<Enter>"))
    student.check_picture()
    late = Student(visit())
    late.desktop = student.desktop
    late.check_picture()
    teacher.select_option("#bundled", "lessons/beam-depth")
    teacher.click("#hand-bundled")
    student.desktop.open_lesson("beam-depth")
    student.check_picture()
    student.type("1<Enter><Up><Enter><Enter>2<Enter>")
    row = teacher.locator("#answers tr", has_text=markup)
    expect(row.locator("td")).to_have_text([re.compile("<img"), "× 1", "○ 2"])
