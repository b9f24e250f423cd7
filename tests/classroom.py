"""A class's server on loopback, and a visitor who talks to it without a browser."""

import base64
import json
import re
import subprocess
import sys
import time
import zlib
from contextlib import contextmanager, suppress

import numpy as np
import psutil
from numpy.lib.stride_tricks import sliding_window_view
from websockets.sync.client import connect

from hipet86.drawing.fonts import text_dots
from hipet86.front.web.packets import unpack
from hipet86.screen.machine.events import Click, Key
from hipet86.screen.machine.keystrokes import parse_keys

PATIENCE = 60  # seconds
_WITH_LIMITS = """
import json, pathlib, sys
from hipet86.front.web.limits import ClassLimits
from hipet86.front.web.server import Server
server = Server(pathlib.Path(sys.argv[1]), "en", ClassLimits(**json.loads(sys.argv[2])))
server.run("127.0.0.1", 0, lambda *both: print(*both, sep="\\n", flush=True))
"""


class Served:
    def __init__(self, process):
        self.process = psutil.Process(process.pid)
        self.address, self.teacher = (process.stdout.readline().split()[-1] for _ in range(2))
        self.port = int(re.search(r":(\d+)/", self.teacher)[1])
        self.origin = f"http://127.0.0.1:{self.port}"
        self.code, self.key = self.address.split("=")[1], self.teacher.split("#")[1]

    def family(self):
        return {self.process, *self.process.children(recursive=True)}


@contextmanager
def serving(folder, *flags, **limits):
    """The command itself, or with `limits` a server whose limits are quick to reach."""
    line = ["-m", "hipet86", "serve", "--port", "0", "--lang", "en", "--store", str(folder), *flags]
    line = ["-c", _WITH_LIMITS, str(folder), json.dumps(limits)] if limits else line
    with subprocess.Popen([sys.executable, *line], stdout=subprocess.PIPE, text=True) as process:
        try:
            yield Served(process)
        finally:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(20)
            process.kill()


def messages_for(keys):
    for event in parse_keys(keys):
        if isinstance(event, Key):
            yield {"kind": "key", "key": event.value}
        elif isinstance(event, Click):
            yield {"kind": "click", "x": event.x, "y": event.y}
        else:
            yield {"kind": "typed", "text": event.text}


class Visitor:
    def __init__(self, served, code=None, token="", line="student-line", unread=None):
        url = f"ws://127.0.0.1:{served.port}/{line}"
        options = {"origin": served.origin, "max_size": None, "max_queue": unread, "proxy": None}
        self.socket = connect(url, **options).__enter__()
        self.count = self.answered = 0
        self.heard, self.files, self.notices = [], {}, []
        self._pairs = np.zeros(400 * 320, np.uint8)
        self.send("hello", code=served.code if code is None else code, token=token)
        self.greeting, self.greeting_body = self.hear()
        self.token = self.greeting.get("token")
        self.refusal = self.greeting["words"]["en"] if self.greeting["kind"] == "refused" else None

    def send(self, kind, **fields):
        self.count += 1
        self.socket.send(json.dumps({"kind": kind, "n": self.count, **fields}))

    def hear(self, timeout=PATIENCE):
        header, body = unpack(self.socket.recv(timeout))
        if header["kind"] == "frame":
            change, start = np.frombuffer(zlib.decompress(body), np.uint8), 320 * header["top"]
            if header["whole"]:
                self._pairs[:] = 0
            self._pairs[start : start + len(change)] ^= change
            self.answered = header["answered"]
        elif header["kind"] == "files":
            self.files = header["files"]
        elif header["kind"] == "notice":
            self.notices.append(header["words"]["en"])
        self.heard.append(header["kind"])
        return header, body

    def until(self, kind, wanted=lambda header: True):
        deadline = time.monotonic() + PATIENCE
        while True:
            header, body = self.hear(deadline - time.monotonic())
            if header["kind"] == kind and wanted(header):
                return header, body

    def told(self):
        return self.until("notice")[0]["words"]["en"]

    def press(self, keys):
        for message in messages_for(keys):
            self.send(**message)

    def type(self, keys):
        """Returns when the work that the keys began is over, and the picture is as they left it."""
        self.press(keys)
        self.send("composing", text="")
        self.until("frame", lambda header: header["answered"] == self.count)

    def upload(self, name, data):
        for start in range(0, len(data), 48000):
            piece = base64.b64encode(data[start : start + 48000]).decode()
            self.send("piece", name=name, data=piece, last=start + 48000 >= len(data))

    def download(self, path):
        self.send("download", path=path)
        return self.until("download")[1]

    @property
    def dots(self):
        return np.stack([self._pairs >> 4, self._pairs & 15], axis=1).reshape(400, 640)

    def shows(self, words):
        """Whether the words stand anywhere on the text plane, plain or reversed."""
        ink, lit = text_dots(words)[:-1] > 0, self.dots > 0  # less the row of an underline
        places = sliding_window_view(lit, ink.shape)[::16, ::8]
        return bool(np.isin((places == ink).sum(axis=(2, 3)), (0, ink.size)).any())

    def close(self):
        self.socket.close()
