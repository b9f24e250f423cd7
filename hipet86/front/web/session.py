"""One visitor's App: messages from their page in, frames and files out."""

import io
import time
import traceback
from collections import deque
from collections.abc import Callable
from copy import deepcopy
from functools import partial
from itertools import count
from pathlib import Path

from PIL import Image

from hipet86.core.disk import delete_file, read_bytes, write_whole
from hipet86.core.errors import InputError, UserError
from hipet86.core.host import using
from hipet86.core.numbers import short
from hipet86.core.text import Lang, Text
from hipet86.files.cases import read_toml
from hipet86.files.settings import settings_path
from hipet86.front.web.frames import Frames
from hipet86.front.web.limits import ClassLimits
from hipet86.front.web.line import Line
from hipet86.front.web.packets import Header, notice, pack
from hipet86.front.web.store import StoreHost
from hipet86.output.image import PALETTES
from hipet86.programs.menu import entry_named
from hipet86.screen.app import App
from hipet86.screen.dialogs import chain
from hipet86.screen.dialogs.workspace import Workspace
from hipet86.screen.machine.events import Click, Composing, Dropped, Event, Key, Pasted, Typed

_MOST_ANSWERS = 500
_FRAME = 1 / 15  # seconds
_TEXT_EVENTS: dict[str, Callable[[str], Event]] = {
    "typed": Typed,
    "composing": Composing,
    "pasted": Pasted,
}
_OUR_FAULT = Text(
    "HIPET-86 の不具合です ({error})。入力は残っています",
    "This is a fault in HIPET-86 ({error}). Your input is kept",
)
_TOO_FAR_AHEAD = Text(
    "計算中の入力が多すぎます。ここから先は受け取りません",
    "Too much was typed during the calculation; the rest is not being taken",
)
_UPLOADED = Text("{name} を保存しました", "{name} is in your files")
_HANDED = Text("先生から {name} が届きました", "The teacher has handed you {name}")
_RENAMED = Text(
    "先生からのファイルは、同じ名前のものがあるので {name} にしました",
    "You have a file of the same name as the teacher's handout, so it is kept as {name}",
)


class Session:
    def __init__(self, line: Line, host: StoreHost, lang: Lang, limits: ClassLimits):
        self.line, self._host, self._lang, self._limits = line, host, lang, limits
        # Events and files to open, each with the page's number for it.
        self._waiting: deque[tuple[Event | Path, int]] = deque()
        self._frames, self._answered = Frames(), 0
        self._watched = self._stale = False
        self._began = self._ticked = time.monotonic()
        self._kept: object = None
        self._is_new = True
        self._switch_on()
        line.send(pack("name", name=host.note("name") or ""))

    def _switch_on(self) -> None:
        has_chosen = self._host.exists(settings_path())
        self._app = App.as_last_left(None if has_chosen else self._lang, self._host)
        self._app.interrupted = self._interrupted
        self._app.answers = self._host.note("answers") or []
        self._answers_told = 0
        self._app.tick(0)
        self._machine = self._app.render()

    def next_due(self) -> float | None:
        """Seconds until there is something to act on, or None if that waits for a message."""
        if self._is_new or self._waiting or self._stale:
            return 0
        if self._watched and self._app.animated:
            return max(self._ticked + _FRAME - time.monotonic(), 0)
        return None

    def take_mail(self) -> None:
        with using(self._host):
            while mail := self.line.receive():
                try:
                    self._obey(*mail)
                except UserError as error:
                    self.line.send(notice(error.words))

    def act(self) -> None:
        """On one event, or one tick of the clock, if any is due."""
        if self._is_new:
            self._is_new = False
            self._act(partial(self._app.perform, self._bring_back_work))
        elif self._waiting:
            event, self._answered = self._waiting.popleft()
            if isinstance(event, Path):
                self._act(partial(self._open, event))
            else:
                self._act(partial(self._app.send, event))
        elif self._stale:
            self._act(lambda: None)
        elif self.next_due() == 0:
            passed, self._ticked = time.monotonic() - self._ticked, time.monotonic()
            self._act(partial(self._app.tick, min(passed, 2 * _FRAME)))

    def abandon(self) -> None:
        """Another process has this visitor now, so this one may neither speak nor write."""
        self.line.close()
        self._host.close()

    def _act(self, action: Callable[[], None]) -> None:
        """The server holds all that lies between "busy" and "free" to the limits."""
        self._began = time.monotonic()
        self.line.send(pack("busy"))
        with using(self._host):
            self._surviving(action)
            if not self._app.running:  # Quit gives a fresh machine
                self._switch_on()
            if not self._surviving(self._show):
                self._app.main_menu()
                self._surviving(self._show)
            self._keep_work()
            self._surviving(self._report_answers)
            self._surviving(partial(self._report_files, offer=True))
        self.line.send(pack("free"))

    def _surviving(self, action: Callable[[], None]) -> bool:
        try:
            action()
        except UserError as error:
            self._app.complain(error)
        except MemoryError:
            self._app.complain(InputError(self._limits.too_much_memory))
        except Exception as error:
            traceback.print_exc()  # for the teacher; it names the server's paths
            self._app.complain(InputError(_OUR_FAULT.format(error=type(error).__name__)))
        else:
            return True
        return False

    def _show(self) -> None:
        app = self._app
        self._machine, self._stale = app.render(), False
        look = app.look
        frame = self._frames.next(
            self._machine,
            answered=self._answered,
            lang=app.lang,
            palette=PALETTES[look.monitor].tobytes().hex(),
            scan_lines=look.scan_lines,
        )
        self.line.send(frame)

    def _interrupted(self) -> bool:
        """As at the desktop, Esc drops what was typed ahead; other events wait."""
        self.take_mail()
        self._keep_work()  # the key that began this work may also have changed the case
        self._show()
        if time.monotonic() - self._began > self._limits.seconds:
            raise InputError(self._limits.too_long)
        if any(event is Key.ESC for event, _ in self._waiting):
            self._answered = self._waiting[-1][1]
            self._waiting.clear()
            return True
        return False

    def _keep_work(self) -> None:
        """The case in hand outlives this process, whether it is killed or the server stops."""
        work, kept = self._app.work, None
        if self._app.on_tour:
            return
        if work:
            path = work.path.as_posix() if work.path else None
            kept = {"draft": work.draft, "name": work.name, "path": path, "unsaved": work.unsaved}
        if kept != self._kept:
            self._kept = deepcopy(kept)
            self._surviving(partial(self._host.keep_note, "work", kept))

    def _report_answers(self) -> None:
        answers = self._app.answers
        if len(answers) != self._answers_told:
            self._answers_told, latest = len(answers), answers[-_MOST_ANSWERS:]
            shown = [answer | {"given": short(answer["given"])} for answer in latest]
            self.line.send(pack("answers", answers=shown))
            self._host.keep_note("answers", latest)

    def _bring_back_work(self) -> None:
        if not (kept := self._host.note("work")):
            return
        self._host.keep_note("work", None)  # if drawing it kills this process, the next is spared
        work = Workspace(entry_named(kept["draft"].get("program")), kept["draft"], kept["name"])
        if kept["unsaved"]:
            work.forget_file()
        work.path = Path(kept["path"]) if kept["path"] else None
        self._app.work = work
        chain.edit(self._app)
        self._app.tell(Text("前のデータを戻しました", "Your case is back"))

    def _obey(self, header: Header, body: bytes) -> None:
        """The server has checked the fields."""
        number = header.get("n", self._answered)
        match header["kind"]:
            case "key":
                self._queue(Key(header["key"]), number)
            case "click":
                self._queue(Click(header["x"], header["y"]), number)
            case kind if kind in _TEXT_EVENTS:
                self._queue(_TEXT_EVENTS[kind](header["text"]), number)
            case "arrived":
                self._frames.forget()
                self._watched = self._stale = True
                self.line.send(pack("files", files=self._host.own_files()))
            case "left":
                self._watched = False
            case "name":
                self._surviving(partial(self._host.keep_note, "name", header["name"]))
                self.line.send(pack("name", name=header["name"]))
            case "picture":
                self.line.send(pack("picture", self._picture()))
            case "upload":
                path = self._host.cases_folder / header["name"]
                self._take_file(path, body, _UPLOADED)
                self._queue(path, number)
            case "handout":
                path = self._place_for_handout(header["name"], body)
                self._take_file(path, body, _HANDED if path.name == header["name"] else _RENAMED)
                if header["opens"]:
                    self._queue(path, number)
            case "download":
                self._download(Path(header["path"]))
            case "delete":
                self._delete(self._host.absolute(Path(header["path"])))

    def _queue(self, event: Event | Path, number: int) -> None:
        if len(self._waiting) < self._limits.waiting_events or event is Key.ESC:
            self._waiting.append((event, number))
        else:
            raise InputError(_TOO_FAR_AHEAD)

    def _take_file(self, path: Path, data: bytes, words: Text) -> None:
        write_whole(path, data)
        self._host.changed.pop()  # it is no export
        self.line.send(pack("files", files=self._host.own_files()))
        self.line.send(notice(words.format(name=path.name)))

    def _open(self, path: Path) -> None:
        if self._app.tour:
            self._app.tour.end("")
        if path.suffix.lower() == ".toml" and "question" in read_toml(path):
            self._app.perform(partial(self._app.open_lesson, path))
        else:
            self._app.send(Dropped(path.as_posix()))

    def _place_for_handout(self, name: str, data: bytes) -> Path:
        """Never over a file of the student's own."""
        first = self._host.cases_folder / name
        for number in count(1):
            path = first if number == 1 else first.with_stem(f"{first.stem}-{number}")
            if not self._host.exists(path) or (
                self._host.is_file(path) and read_bytes(path, self._limits.store_bytes) == data
            ):
                break
        return path

    def _download(self, path: Path) -> None:
        self.line.send(pack("download", read_bytes(path, self._limits.store_bytes), name=path.name))

    def _delete(self, path: Path) -> None:
        delete_file(path)
        if self._app.work and self._app.work.path == path:
            self._app.work.forget_file()
        self._report_files(offer=False)

    def _report_files(self, offer: bool) -> None:
        """An export goes to the browser at once; a saved case waits in the list."""
        if not self._host.changed:
            return
        changed, self._host.changed = self._host.changed, []
        files = self._host.own_files()
        self.line.send(pack("files", files=files))
        for path in changed if offer and not self._app.on_tour else ():
            if path.as_posix() in files and path.suffix.lower() != ".toml":
                self._download(path)

    def _picture(self) -> bytes:
        image, stream = Image.fromarray(self._machine.picture(cursor=False)), io.BytesIO()
        image.putpalette(PALETTES[self._app.look.monitor].tobytes())
        image.save(stream, "PNG", compress_level=1)
        return stream.getvalue()
