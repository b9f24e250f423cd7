"""The rows of a text table as numbers, quickly.

With every digit written as 1, a million lines have only a few shapes. Each shape is judged once,
by the same rules as a single line, and NumPy then converts all the sound lines together.
"""

import re
from array import array
from collections.abc import Sequence
from enum import IntEnum
from functools import partial
from itertools import compress

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, Indices
from hipet86.core.text import Text
from hipet86.measured import faults
from hipet86.measured.cells import (
    SPACES,
    Kind,
    is_comment,
    is_number,
    kind,
    pick,
    split,
    to_numbers,
)
from hipet86.measured.clock import Clock, time_column
from hipet86.measured.columns import without_numbers
from hipet86.measured.dialect import ask_decimal, proven_decimal, unproven_mark
from hipet86.measured.faults import Fault, Tally
from hipet86.measured.layout import Layout, heading_key
from hipet86.measured.source import Decimal, Rows, check_size, no_numbers

_AS_ONES = bytes.maketrans(b"0123456789", b"1" * 10)
_MOST_SHAPES = 100_000
_PLAIN_NUMBER = re.compile(r"[+-]?(?:1+\.?1*|\.1+)(?:[eE][+-]?1+)?")
_TOTAL = re.compile(r"(?:total|sum|mean|average|合計|平均|итого):?", re.IGNORECASE)


class _Sort(IntEnum):
    PLAIN = 0  # np.loadtxt can read it
    AWKWARD = 1  # sound, but with thousands marks, quoted separators or Fortran exponents
    EMPTY = 2
    COMMENT = 3
    OTHER = 4  # a repeated heading or a bad row; only the line itself can tell


class RowReader:
    """Takes the blocks of a table in turn, from its first row of data."""

    def __init__(
        self,
        layout: Layout,
        chosen: Sequence[int],
        decimal: Decimal | None,
        skip: bool,
        remarks: bool = False,
    ) -> None:
        """With `remarks`, words may follow the last column."""
        self._layout, self._chosen, self._skip = layout, list(chosen), skip
        self._decimal: Decimal = decimal or "point"
        self._settled = decimal is not None
        self._sorts: dict[bytes, _Sort] = {}
        self._keyless: set[bytes] = set()
        self._next_line, self._count = layout.start + 1, 0
        # These grow in place. Joining blocks at the end would take twice the memory.
        self._columns, self._lines = [array("d") for _ in chosen], array("q")
        self._bad, self._notes, self._no_key = Tally(), Tally(), Tally()
        self._first_note: Fault | None = None
        self._headings = self._comments = 0
        self._empty, self._empty_since = Tally(), Tally()
        self._warnings = list(layout.warnings)
        self._remarks, self._numbers_in_notes = remarks, False
        # Whether such a column has numbers further down, only the end of the file can tell.
        self._blank = [n for n in chosen if not layout.columns[n].numeric]
        self._held: InputError | None = None
        clock = time_column(layout.columns, chosen)
        self._clock = None if clock is None else Clock(layout.columns, clock, layout.separator)
        if not self._settled:
            self._settle(layout.rows)

    def take(self, block: str) -> None:
        lines = block.split("\n")
        shapes = block.encode(errors="replace").translate(_AS_ONES).split(b"\n")
        numbers = np.arange(self._next_line, self._next_line + len(lines))
        self._next_line += len(lines)
        sorts = self._sort_all(lines, shapes, numbers)
        sound = sorts <= _Sort.AWKWARD
        values = self._convert(block, lines, sorts)
        finite = np.isfinite(values).all(axis=1)
        if not finite.all():
            sorts[np.flatnonzero(sound)[~finite]] = _Sort.OTHER
            values, sound = values[finite], sorts <= _Sort.AWKWARD
        kept = numbers[sound]
        others = np.flatnonzero(sorts == _Sort.OTHER).tolist()
        self._leave_out({int(numbers[n]): lines[n] for n in others}, kept)
        self._count_empty(numbers[sorts == _Sort.EMPTY], kept)
        self._comments += int((sorts == _Sort.COMMENT).sum())
        if self._keyless:
            keyless = np.fromiter(map(self._keyless.__contains__, shapes), bool, len(shapes))
            self._no_key.add(numbers[keyless & sound].tolist())
        if self._clock:
            self._clock.note(lines, np.flatnonzero(sound), self._count)
        for column, more in zip(self._columns, values.T, strict=True):
            column.frombytes(more.tobytes())
        self._lines.frombytes(kept.astype(np.int64).tobytes())
        self._count += len(kept)
        check_size(rows=self._count)

    def finish(self) -> Rows:
        if not self._count:
            raise (
                without_numbers(self._layout.columns, self._blank[0])
                if self._blank
                else no_numbers()
            )
        if self._held:
            raise self._held
        columns = [np.asarray(column) for column in self._columns]
        passed = (
            (self._headings, Text("途中の見出し {n:,} 行", "repeated heading lines: {n:,}")),
            (self._notes.count, Text("末尾の文 {n:,} 行", "closing lines: {n:,}")),
            (self._comments, Text("注釈 {n:,} 行", "comment lines: {n:,}")),
            (self._empty.count, Text("空行 {n:,} 行", "empty lines: {n:,}")),
        )
        remarks = [Text("小数点はコンマ", "decimal comma")] * (self._decimal == "comma")
        remarks += [words.format(n=count) for count, words in passed if count]
        notes = Text("末尾の文 {count} 行は読みません", "Lines of text after the data: {count}")
        no_key = Text(
            "列 1 が空欄の {count:,} 行も読みました", "Rows read with no column 1: {count:,}"
        )
        gaps = Text("欠測かもしれない空行が {count:,} 行", "Empty lines, perhaps gaps: {count:,}")
        warnings = [
            *self._warnings,
            *self._bad.report(faults.SKIPPED),
            *(self._notes.report(notes) if self._numbers_in_notes else []),
            *self._no_key.report(no_key),
            *(self._empty.report(gaps) if len(self._layout.columns) == 1 else []),
        ]
        timer = partial(self._clock.times, self._decimal) if self._clock else None
        return Rows(columns, np.asarray(self._lines), remarks, warnings, timer)

    def _settle(self, rows: dict[int, list[str]]) -> None:
        """Fix the decimal mark as soon as a number shows it: the chosen columns speak first."""
        own = [(n, c[i]) for n, c in rows.items() for i in self._chosen if i < len(c)]
        decimal = proven_decimal(cell for _, cell in own)
        doubtful = [(line, cell) for line, cell in own if unproven_mark(cell)]
        if doubtful and not decimal:
            decimal = proven_decimal(cell for cells in rows.values() for cell in cells)
        if doubtful and not decimal:
            semicolons = self._layout.separator == ";"
            if unusual := [one for one in doubtful if ("." if semicolons else ",") in one[1]]:
                raise ask_decimal(*unusual[0])
            decimal = "comma" if semicolons else "point"
            whole = any(cell.lstrip("+-").isdigit() for _, cell in own)
            if whole and self._layout.separator != ",":
                assumed = Text(
                    "{line} 行目の {cell} は小数として読みました。違えば小数点を指定してください",
                    "Line {line}: {cell} was read as a decimal; if it is thousands, set decimal",
                )
                self._warnings.append(assumed.format(line=doubtful[0][0], cell=doubtful[0][1]))
        if decimal:
            self._decimal, self._settled = decimal, True
            self._sorts.clear()

    def _sort_all(self, lines: list[str], shapes: list[bytes], numbers: Indices) -> Indices:
        distinct = set(shapes)
        if len(self._sorts) > _MOST_SHAPES:
            self._sorts.clear()
        if not self._settled and (new := distinct.difference(self._sorts)):
            # Backwards, so that each shape keeps its first line.
            first = dict(zip(reversed(shapes), range(len(shapes) - 1, -1, -1), strict=True))
            examples = (n for n in sorted(map(first.__getitem__, new)) if not is_comment(lines[n]))
            rows = {int(numbers[n]): split(lines[n], self._layout.separator) for n in examples}
            self._settle({n: cells for n, cells in rows.items() if not self._is_heading(cells)})
        for shape in distinct.difference(self._sorts):
            self._sorts[shape] = self._sort(shape)
        if len(found := set(map(self._sorts.__getitem__, distinct))) == 1:
            return np.full(len(shapes), found.pop(), np.intp)
        return np.fromiter(map(self._sorts.__getitem__, shapes), np.intp, len(shapes))

    def _sort(self, shape: bytes) -> _Sort:
        line, layout = shape.decode(), self._layout
        if is_comment(line.replace("#DIV/1!", "#DIV/0!")):
            return _Sort.COMMENT
        cells = split(line, layout.separator)
        if not cells:
            quoted_gap = '"' in line and len(layout.columns) == 1
            return _Sort.OTHER if quoted_gap else _Sort.EMPTY
        if self._fault(line, cells):
            return _Sort.OTHER
        if not cells[0] and not layout.labelled and any(layout.columns[0].cells):
            self._keyless.add(shape)
        bare = self._bare(line).split(self._delimiter)
        for n in self._chosen:
            cell = cells[n].replace(",", ".") if self._decimal == "comma" else cells[n]
            agrees = n < len(bare) and bare[n].strip(" ") == cell
            grouped = self._decimal == "comma" and "." in cells[n]
            if grouped or not (agrees and _PLAIN_NUMBER.fullmatch(cell)):
                return _Sort.AWKWARD
        # A quoted separator shifts the cells, and those of a shape all look alike.
        shifted = self._delimiter in (None, ",") and len(bare) != len(cells)
        hidden = '"' in line and len(split(line.replace('"', ""), layout.separator)) != len(cells)
        return _Sort.AWKWARD if hidden or (shifted and not line.isascii()) else _Sort.PLAIN

    @property
    def _delimiter(self) -> str | None:
        separator = self._layout.separator
        return None if separator == SPACES else separator.replace("\n", "\x1f")

    def _bare(self, text: str) -> str:
        """As np.loadtxt is to see it."""
        if self._decimal == "comma" and self._layout.separator != ",":
            text = text.replace(",", ".")
        return text.replace('"', "")

    def _fault(self, line: str, cells: list[str]) -> Fault | None:
        layout = self._layout
        if kind(cells[0]) is Kind.WORD and (not layout.labelled or _TOTAL.fullmatch(cells[0])):
            return Fault(faults.NOT_A_NUMBER, 1, cells[0])
        extra = cells[len(layout.columns) :]
        if extra and not (self._remarks and Kind.NUMBER not in map(kind, extra)):
            return Fault(faults.MISCOUNT, len(layout.columns), str(len(cells)))
        for n in self._chosen:
            if n >= len(cells) or not cells[n]:
                return Fault(faults.GAP, n + 1)
            if not is_number(cells[n], self._decimal):
                other = kind(cells[n]) is Kind.NUMBER
                return Fault(faults.OTHER_MARK if other else faults.NOT_A_NUMBER, n + 1, cells[n])
        written = len(cells) if layout.separator == SPACES else line.count(layout.separator) + 1
        if written < layout.least:
            return Fault(faults.MISCOUNT, layout.least, str(written))
        return None

    def _convert(self, block: str, lines: list[str], sorts: Indices) -> Array:
        """The values of the sound lines, a row to each."""
        values = np.empty((len(lines), len(self._chosen)))
        plain, awkward = sorts == _Sort.PLAIN, sorts == _Sort.AWKWARD
        if plain.any():
            bare = self._bare(block)
            texts = lines if bare is block else bare.split("\n")
            values[plain] = np.loadtxt(
                texts if plain.all() else list(compress(texts, plain.tolist())),
                delimiter=self._delimiter,
                comments=None,
                usecols=self._chosen,
                ndmin=2,
            )
        if awkward.any():
            cells = pick(
                list(compress(lines, awkward.tolist())), self._layout.separator, self._chosen
            )
            for place, column in enumerate(cells):
                values[awkward, place] = to_numbers(column, self._decimal)
        return values.compress(plain | awkward, axis=0)

    def _is_heading(self, cells: list[str]) -> bool:
        headings = self._layout.headings
        return bool(headings) and heading_key(cells) in headings

    def _leave_out(self, lines: dict[int, str], kept: Indices) -> None:
        """Words below the last row are a footnote, until another row follows them."""
        last = int(kept[-1]) if len(kept) else 0
        if last and self._first_note:
            self._reject(self._notes.first[0], self._first_note)
            self._bad.add(self._notes.first, self._notes.count)
            self._notes, self._first_note, self._numbers_in_notes = Tally(), None, False
        bad: list[int] = []
        for number, line in lines.items():
            cells = split(line, self._layout.separator) or [""]
            if self._is_heading(cells):
                self._headings += 1
            elif number > last and not bad and self._is_note(cells):
                self._first_note = self._first_note or Fault(faults.NOT_A_NUMBER, 1, cells[0])
                self._notes.add([number])
                self._numbers_in_notes |= any(kind(cell) is Kind.NUMBER for cell in cells)
            else:
                bad.append(number)
                self._reject(number, self._fault(line, cells) or self._too_large(cells))
        self._bad.add(bad)

    def _is_note(self, cells: list[str]) -> bool:
        """Whether a line below the last row is a closing line, and not a damaged row."""
        kinds = [kind(cell) for cell in cells]
        if self._first_note and Kind.WORD in kinds:
            return True
        if kinds[0] is not Kind.WORD or re.match(r"\W*\d", cells[0]):
            return False
        if len(self._layout.columns) == 1:
            return len(cells) > 2 or not re.search(r"\d", "".join(cells))
        if self._layout.labelled:
            return len(cells) != len(self._layout.columns) and Kind.NUMBER not in kinds
        return 0 not in self._chosen or Kind.NUMBER not in kinds[1:2]

    def _reject(self, line: int, fault: Fault) -> None:
        if self._skip and fault.skippable:
            return
        if not self._blank or not fault.skippable:
            raise fault.error(line)
        self._held = self._held or fault.error(line)

    def _too_large(self, cells: list[str]) -> Fault:
        values = to_numbers([cells[n] for n in self._chosen], self._decimal)
        n = self._chosen[int(np.isfinite(values).argmin())]
        return Fault(faults.OUT_OF_RANGE, n + 1, cells[n])

    def _count_empty(self, empty: Indices, kept: Indices) -> None:
        """Only those between rows count."""
        if len(kept):
            self._empty.add(self._empty_since.first, self._empty_since.count)
            self._empty.add(empty[empty < kept[-1]].tolist())
            self._empty_since, empty = Tally(), empty[empty > kept[-1]]
        self._empty_since.add(empty.tolist())
