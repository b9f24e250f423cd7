"""Where a table comes from, how large it may be, and what is known once it has been read."""

import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Literal, NamedTuple, TypeAlias

import numpy as np

from hipet86.core.disk import CANNOT_READ, file_error, too_large
from hipet86.core.errors import InputError
from hipet86.core.host import current_host
from hipet86.core.numbers import Array, Indices
from hipet86.core.text import Text

MAX_COLUMNS = 16_384

Decimal: TypeAlias = Literal["point", "comma"]


@dataclass(frozen=True)
class Source:
    path: Path  # "-" is standard input
    encoding: str | None = None
    decimal: Decimal | None = None
    sheet: str | None = None
    skip_bad_rows: bool = False
    keep_overrange: bool = False
    where: tuple[int | str, str] | None = None  # a column, and its value in the tests to keep


class Times(NamedTuple):
    values: Array
    unit: str  # "" where the file gives none

    def of(self, rows: Indices) -> "Times | None":
        """None unless time runs forward."""
        values = self.values[rows]
        sound = (np.abs(values) < 1e15).all() and (np.diff(values) > 0).all()
        return Times(values, self.unit) if sound else None


Timer: TypeAlias = Callable[[Indices], Times | None]  # takes rows, counted from 0


@dataclass(frozen=True)
class Rows:
    """The chosen columns, as each kind of table hands them over."""

    columns: list[Array]
    lines: Indices
    remarks: list[Text]  # for the summary
    warnings: list[Text]
    timer: Timer | None = None

    def only(self, kept: Indices, *warnings: Text) -> "Rows":
        timer = self.timer
        return Rows(
            [column[kept] for column in self.columns],
            self.lines[kept],
            self.remarks,
            [*self.warnings, *warnings],
            (lambda rows: timer(kept[rows])) if timer else None,
        )


def refusal(key: str, ja: str, en: str, **fields: object) -> InputError:
    return InputError(Text(ja, en).format(**fields), (key,))


def no_numbers() -> InputError:
    return refusal("file", "数値の行がありません", "no rows of numbers were found")


def check_size(rows: int = 0, columns: int = 0) -> None:
    most_rows = current_host().limits.rows
    if rows > most_rows or columns > MAX_COLUMNS:
        raise refusal(
            "file",
            "表が大きすぎます(上限 {rows:,} 行、{columns:,} 列)。測定値は縦に並べます",
            "the limit is {rows:,} rows and {columns:,} columns, with samples running downwards",
            rows=most_rows,
            columns=MAX_COLUMNS,
        )


def check_bytes(size: int, limit: int = sys.maxsize) -> None:
    limit = min(limit, current_host().limits.file_bytes)
    if size > limit:
        raise InputError(too_large(limit), ("file",))


@contextmanager
def opened(path: Path) -> Iterator[tuple[IO[bytes], int]]:
    """A stream that can be rewound, and its size. Errors raised meanwhile name the file."""
    piped = str(path) == "-"
    name = Text("標準入力", "standard input") if piped else str(path)
    with InputError.within(name), ExitStack() as stack:
        try:
            stream: IO[bytes]
            if piped:
                stream = _spooled(current_host().standard_input(), stack)
            else:
                stream = stack.enter_context(_open(path))
                if not current_host().is_file(path):
                    stream = _spooled(stream, stack)
            size = stream.seek(0, 2)
            check_bytes(size)
            stream.seek(0)
            yield stream, size
        except OSError as error:
            raise _unreadable(path, error) from None


def _unreadable(path: Path, error: OSError | ValueError) -> InputError:
    return InputError(file_error(CANNOT_READ, path, error).problem, ("file",))


def _open(path: Path) -> IO[bytes]:
    try:
        return current_host().open(path)
    except ValueError as error:  # a name that no file can have
        raise _unreadable(path, error) from None


def _spooled(pipe: IO[bytes], stack: ExitStack) -> IO[bytes]:
    copy = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115 (the stack closes it)
    while data := pipe.read(1 << 20):
        copy.write(data)
        check_bytes(copy.tell())
    return copy
