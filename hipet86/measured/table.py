"""Columns of numbers from a file of measurements."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from hipet86.core.numbers import Array, Indices
from hipet86.core.text import Text


@dataclass(frozen=True)
class Source:
    path: Path  # "-" is standard input
    encoding: str | None = None
    decimal: Literal["point", "comma"] | None = None
    sheet: str | None = None
    skip_bad_rows: bool = False


@dataclass(frozen=True)
class Reading:
    columns: list[Array]
    names: list[str]
    lines: Indices  # the file line of each row
    summary: Text
    warnings: list[Text]


@dataclass(frozen=True)
class Preview:
    names: list[str]
    rows: list[list[str]]
    numeric: list[bool]
    suggested: list[int]  # plausible data columns, from 1
    summary: Text


def preview(source: Source) -> Preview:
    names, *rows = (line.split(",") for line in source.path.read_text().splitlines())
    numbers = list(range(1, len(names) + 1))
    return Preview(names, rows[:10], [True] * len(names), numbers, Text("UTF-8", "UTF-8"))


def read_columns(source: Source, wanted: Sequence[int | str | None]) -> Reading:
    start = preview(source)
    picked = [
        start.names.index(w) if isinstance(w, str) else (w or n + 1) - 1
        for n, w in enumerate(wanted)
    ]
    table = np.loadtxt(source.path, delimiter=",", skiprows=1, usecols=picked, ndmin=2)
    names = [start.names[column] for column in picked]
    return Reading(list(table.T), names, np.arange(len(table)) + 2, start.summary, [])
