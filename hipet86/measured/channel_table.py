"""The channels of a logger's binary file, as a table. Each format has a module that lists them."""

import shutil
import tempfile
import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import import_module
from itertools import zip_longest
from pathlib import Path
from typing import IO, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hipet86.core.errors import InputError
from hipet86.core.numbers import Indices
from hipet86.core.progress import Cancelled
from hipet86.core.text import Text, Words
from hipet86.measured.array_table import FIRST_ROWS, sound_rows
from hipet86.measured.clock import time_column, time_unit
from hipet86.measured.columns import Column, titled
from hipet86.measured.source import Rows, Timer, Times, check_size, no_numbers, refusal


class Spacing(NamedTuple):
    """The time base of evenly spaced samples."""

    start: float
    step: float
    unit: str = "s"


@dataclass(frozen=True)
class Channel:
    name: str
    unit: str
    length: int
    first: Callable[[int], NDArray[Any]]  # so many values, fetched only when asked for
    clock: Spacing | Times | None = None
    group: str = ""
    refused: InputError | None = None  # why it can be listed but not read

    @classmethod
    def of(cls, name: str, unit: str, values: NDArray[Any], **rest: Any) -> "Channel":
        return cls(name, unit, len(values), lambda count: values[:count], **rest)


class ChannelTable:
    def __init__(
        self,
        form: str,
        channels: Sequence[Channel],
        skip_bad_rows: bool,
        doubts: Sequence[Text] = (),
    ) -> None:
        """`doubts` become warnings. A library may add to them as it reads."""
        self._channels = [channel for channel in channels if channel.length]
        if not self._channels:
            raise no_numbers()
        check_size(columns=len(self._channels))
        self._skip, self._doubts = skip_bad_rows, doubts
        uses = Counter(channel.name for channel in self._channels)
        self.columns = [_column(channel, uses[channel.name] > 1) for channel in self._channels]
        cells = (column.cells for column in self.columns)
        self.first_rows = [list(row) for row in zip_longest(*cells, fillvalue="")]
        self.form: list[Words] = [form]

    def read(self, chosen: Sequence[int]) -> Rows:
        channels = [self._channels[n] for n in chosen]
        for n, channel in zip(chosen, channels, strict=True):
            if channel.refused:
                raise channel.refused
            if channel.length != channels[0].length:
                raise refusal(
                    "column",
                    "列 {one} と列 {other} は長さが違うので、組にできません",
                    "columns {one} and {other} differ in length, so they make no pairs",
                    one=titled(self.columns, chosen[0]),
                    other=titled(self.columns, n),
                )
        check_size(channels[0].length)
        arrays = [channel.first(channel.length) for channel in channels]
        columns, lines, skipped = sound_rows(arrays, chosen, self._skip)
        return Rows(columns, lines, [], [*self._doubts, *skipped], self._timer(chosen, lines))

    def _timer(self, chosen: Sequence[int], lines: Indices) -> Timer | None:
        clock = self._time_channel(chosen) or self._channels[chosen[0]].clock
        if clock is None:
            return None

        def times(rows: Indices) -> Times | None:
            samples = lines[rows] - 1
            if isinstance(clock, Times):
                return clock.of(samples)
            with np.errstate(all="ignore"):
                values = clock.start + clock.step * samples.astype(float)
            return Times(values, clock.unit).of(np.arange(len(values)))

        return times

    def _time_channel(self, chosen: Sequence[int]) -> Times | None:
        """From a channel of times that is as long, and in the same group."""
        own = self._channels[chosen[0]]
        for n, other in enumerate(self._channels):
            if n in chosen or (other.group, other.length) != (own.group, own.length):
                continue
            column = Column(_labels(other.name, other.unit), self.columns[n].cells)
            kind = other.first(1).dtype.kind
            if kind == "M":
                stamps = other.first(other.length)
                return Times((stamps - stamps[0]) / np.timedelta64(1, "s"), "s")
            if kind in "iuf" and time_column([column], ()) is not None:
                return Times(other.first(other.length).astype(float), time_unit(column.name))
        return None


def _labels(name: str, unit: str) -> list[str]:
    return [label for label in (name, unit.strip()) if label and name]


def _column(channel: Channel, name_is_shared: bool) -> Column:
    full = f"{channel.group}/{channel.name}" if channel.group else channel.name
    cells = [str(value) for value in channel.first(FIRST_ROWS)]
    return Column(_labels(full if name_is_shared else channel.name, channel.unit), cells, [full])


def library(module: str, form: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        raise refusal(
            "file",
            '{form} を読むには追加機能 loggers が必要です: pip install ".[loggers]"',
            '{form} files need the `loggers` extra; install it: pip install ".[loggers]"',
            form=form,
        ) from None


def damaged(form: str) -> InputError:
    return refusal(
        "file",
        "{form} として読めません。途中で切れたか、壊れています。コピーし直すか、CSV で"
        "書き出してください",
        "this {form} file is cut short or damaged; copy it again, or export it as CSV",
        form=form,
    )


@contextmanager
def guarded(form: str) -> Iterator[None]:
    """Around a library, which fails on a damaged file in many ways of its own."""
    try:
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore")
            yield
    except (InputError, Cancelled):
        raise
    except Exception:
        raise damaged(form) from None


@contextmanager
def named_copy(stream: IO[bytes]) -> Iterator[str]:
    """A private, passing copy for a library that opens files by name: the host's may have none."""
    with tempfile.TemporaryDirectory(prefix="hipet86-") as folder:
        path = Path(folder) / "record"
        with path.open("wb") as copy:
            shutil.copyfileobj(stream, copy)
        yield str(path)
