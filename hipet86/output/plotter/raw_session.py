"""Plotting where nothing can answer: a parallel or USB-printer device, or a raw queue."""

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import accumulate
from math import nan

from hipet86.core.errors import DeviceError
from hipet86.core.progress import watching
from hipet86.output.raw_device import send_raw
from hipet86_plotter import hpgl
from hipet86_plotter.as_is import passed
from hipet86_plotter.paper import Bed
from hipet86_plotter.session import Progress, Sent
from hipet86_plotter.strokes import Stroke
from hipet86_plotter.timing import Motion, timeline

_ON_THE_WAY = 8192  # bytes that a driver and an adapter may hold; assumed
_SEPARATOR = re.compile(rb"[,;]|\Z")


class RawSession:
    """As a serial `Session`, but it returns once the bytes are taken, not once they are drawn."""

    def __init__(self, name: str) -> None:
        self.drawn = 0  # strokes of the present sheet that need not be sent again
        self._name, self._sent = name, 0

    def plot(
        self,
        strokes: Sequence[Stroke],
        bed: Bed,
        motion: Motion,
        watch: Callable[[Progress], None],
        first: int,
    ) -> None:
        self.drawn, rest = first, strokes[first:]
        parts = [hpgl.opening(motion.speed), *hpgl.stroke_commands(rest, bed)]
        ends = list(accumulate(map(len, parts)))[1:]
        times = [0.0, *timeline(rest, motion).stroke_ends.tolist()]

        def report() -> None:
            done = times[bisect_right(ends, self._sent - motion.profile.buffer)]
            watch(Progress(done / (times[-1] or 1), times[-1] - done, "drawing"))

        lost = 0
        try:
            self._send(b"".join(parts) + hpgl.CLOSING, report)
        except DeviceError:
            lost = motion.profile.buffer + _ON_THE_WAY
            raise
        finally:
            self.drawn = first + bisect_right(ends, self._sent - lost)

    def send_as_is(self, data: bytes, watch: Callable[[Progress], None]) -> Sent:
        data, withheld = passed(data)
        data += b";" + hpgl.CLOSING
        self._send(data, lambda: watch(Progress(self._sent / len(data), nan, "drawing")))
        return Sent(withheld, 0)

    def feed(self, watch: Callable[[Progress], None]) -> None:
        self._send(b"PG;\n", lambda: watch(Progress(0, nan, "drawing")))

    def _send(self, data: bytes, report: Callable[[], None]) -> None:
        def note(fraction: float) -> None:
            self._sent = round(fraction * len(data))
            report()

        self._sent = 0
        with watching(note):
            send_raw(data, self._name, closing=lambda sent: closing_words(data, sent))
        self._sent = len(data)


def closing_words(data: bytes, sent: int) -> bytes:
    """They finish the number under way, which cut short would draw a stray line."""
    separator = _SEPARATOR.search(data, sent)
    assert separator
    label_end = b"\x03;" if b"LB" in data.upper() else b""
    return data[sent : separator.start()] + b";" + label_end + hpgl.CLOSING
