"""A class of 60 on loopback, at two keys a second each, two of them running finite elements.

HIPET86_BENCH_SECONDS sets how long they type (30, and 120 at most). The visitors run on the same
machine as the server, and take their share of it.
"""

import asyncio
import json
import os
import sys
import tempfile
import time
from contextlib import suppress
from itertools import cycle

import numpy as np
import psutil
from websockets.asyncio.client import connect

from hipet86.front.web.packets import unpack
from tests.benchmarks.harness import Figure
from tests.classroom import messages_for, serving

VISITORS, HEAVY, PAUSE = 60, ("gusset", "lap-joint"), 0.5
PROGRAMS = (1, 2, 3, 4, 5, 6)


class Student:
    def __init__(self, socket):
        self.socket, self.count, self.sent = socket, 0, {}
        self.delays, self.bytes, self.notices = [], 0, []

    async def send(self, message):
        self.count += 1
        self.sent[self.count] = time.perf_counter()
        await self.socket.send(json.dumps(message | {"n": self.count}))

    async def listen(self):
        async for packet in self.socket:
            header, _ = unpack(packet)
            self.bytes += len(packet)
            self.notices += [header["words"]["en"]] if "words" in header else []
            for number in [n for n in self.sent if n <= header.get("answered", 0)]:
                self.delays.append(time.perf_counter() - self.sent.pop(number))

    async def type(self, number, until):
        """A title, Enter through a dialog to its result, and again; all at different stages."""
        await asyncio.sleep(PAUSE * number / VISITORS)
        title = "Case number 1986"[: 1 + number % 16]
        keys = f"<F2>{PROGRAMS[number % 6]}<Enter>Y<Enter>{title}" + "<Enter>" * 16 + "<F5><Down>"
        for message in cycle(messages_for(keys)):
            if time.perf_counter() > until:
                return
            await self.send(message)
            await asyncio.sleep(PAUSE)

    async def calculate(self, example, until):
        for message in messages_for(f"<F3>{example}<Enter>"):
            await self.send(message)
        while time.perf_counter() < until:
            if not self.sent:  # the next always waits, so that the processor never rests
                await self.send({"kind": "key", "key": "F5"})
            await asyncio.sleep(0.05)


def memory(served):
    """Bytes, with each shared page counted once where the system can tell."""
    total = 0
    for process in served.family():
        with suppress(psutil.Error):
            linux = sys.platform == "linux"
            total += process.memory_full_info().pss if linux else process.memory_info().rss
    return total


async def lesson(served, seconds):
    async def join(line, code):
        url = f"ws://127.0.0.1:{served.port}/{line}"
        socket = await connect(url, origin=served.origin, proxy=None, close_timeout=1)
        await socket.send(json.dumps({"kind": "hello", "code": code, "token": ""}))
        return Student(socket)

    students = [await join("student-line", served.code) for _ in range(VISITORS)]
    everyone = [*students, await join("teacher-line", served.key)]
    listening = [asyncio.create_task(each.listen()) for each in everyone]
    for student in students:
        await student.send({"kind": "key", "key": "Enter"})
    async with asyncio.timeout(120):
        while any(student.sent for student in students):
            await asyncio.sleep(0.1)
    for student in students:
        student.delays, student.bytes = [], 0
    until, typists = time.perf_counter() + seconds, students[len(HEAVY) :]
    work = [student.calculate(name, until) for student, name in zip(students, HEAVY, strict=False)]
    working = asyncio.gather(*work, *(each.type(n, until) for n, each in enumerate(typists)))
    peak = 0
    while not working.done():
        await asyncio.sleep(2)
        peak = max(peak, await asyncio.to_thread(memory, served))
    await working
    for task, each in zip(listening, everyone, strict=True):
        task.cancel()
        each.socket.transport.abort()
    unanswered = [time.perf_counter() - sent for each in typists for sent in each.sent.values()]
    delays = [delay for each in typists for delay in each.delays] + unanswered
    stopped = sum(len(each.notices) for each in students)
    return 1e3 * np.array(delays), sum(each.bytes for each in typists), peak, stopped


def measure():
    seconds = min(float(os.environ.get("HIPET86_BENCH_SECONDS", 30)), 120)
    with tempfile.TemporaryDirectory() as folder, serving(folder) as served:
        delays, sent, peak, stopped = asyncio.run(lesson(served, seconds))
    yield Figure(f"a key's answer with {VISITORS} visitors, median", np.median(delays), "ms")
    yield Figure(f"95 % of {len(delays)} keys", np.percentile(delays, 95), "ms", most=100)
    yield Figure("memory of the server and all its processes", peak / 1e9, "GB", most=1)
    yield Figure("sent for a key", sent / len(delays) / 1e3, "kB")
    yield Figure("visitors who met a limit", stopped, most=0)
