"""A table in NumPy's npy format. Nothing is ever unpickled."""

import math
import warnings
from collections.abc import Sequence
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from hipet86.core.numbers import Array, Indices
from hipet86.core.text import Text, Words
from hipet86.measured.clock import time_column, time_unit
from hipet86.measured.columns import Column
from hipet86.measured.faults import NOT_A_NUMBER, SKIPPED, Fault, Tally
from hipet86.measured.source import Rows, Times, check_size, no_numbers, refusal

FIRST_ROWS = 20


class ArrayTable:
    def __init__(self, stream: IO[bytes], size: int, skip_bad_rows: bool) -> None:
        array, self._skip = _load(stream, size), skip_bad_rows
        names = array.dtype.names
        if names:
            self._arrays = [array[name] for name in names]
        else:
            self._arrays = list(array.T) if array.ndim == 2 else [array]
        self.columns = [
            Column([names[n]] if names else [], [str(value) for value in values[:FIRST_ROWS]])
            for n, values in enumerate(self._arrays)
        ]
        self.first_rows = [list(row) for row in zip(*(c.cells for c in self.columns), strict=True)]
        self.form: list[Words] = ["npy" if names else f"npy {array.dtype.name}"]

    def read(self, chosen: Sequence[int]) -> Rows:
        columns, lines, skipped = sound_rows([self._arrays[n] for n in chosen], chosen, self._skip)
        clock, timer = time_column(self.columns, chosen), None
        if clock is not None and self._arrays[clock].dtype.kind in "iuf":
            unit = time_unit(self.columns[clock].name)
            timer = Times(self._arrays[clock][lines - 1].astype(np.float64), unit).of
        return Rows(columns, lines, [], skipped, timer)


def sound_rows(
    arrays: Sequence[NDArray[Any]], chosen: Sequence[int], skip: bool
) -> tuple[list[Array], Indices, list[Text]]:
    """The `chosen` columns' arrays as floats, each row's number from 1, and what was skipped."""
    for n, array in zip(chosen, arrays, strict=True):
        if array.dtype.kind not in "iuf" or array.ndim > 1:
            raise refusal(
                "column", "列 {n} は実数ではありません", "column {n} is not real numbers", n=n + 1
            )
    with np.errstate(all="ignore"):
        columns = [array.astype(np.float64, copy=not array.flags.owndata) for array in arrays]
    sound = np.logical_and.reduce([np.isfinite(column) for column in columns])
    bad, skipped = np.flatnonzero(~sound), Tally()
    if not len(bad):
        return columns, np.arange(1, len(sound) + 1), []
    for n, column in zip(chosen, columns, strict=True):
        if not skip and not math.isfinite(value := column[bad[0]]):
            raise Fault(NOT_A_NUMBER, n + 1, str(value)).error(bad[0] + 1)
    if not sound.any():
        raise no_numbers()
    skipped.add((bad[:100] + 1).tolist(), len(bad))
    return [column[sound] for column in columns], np.flatnonzero(sound) + 1, skipped.report(SKIPPED)


def _load(stream: IO[bytes], size: int) -> NDArray[Any]:
    """The header is checked first: it could ask for any amount of memory."""
    damaged = refusal(
        "file",
        "npy として読めません。数値の 1 次元か 2 次元の配列を保存し直してください",
        "this is not a sound npy file of numbers in one or two dimensions; save it again",
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about headers that old versions wrote
        try:
            first = npy.read_magic(stream) == (1, 0)
            shape, _, dtype = (npy.read_array_header_1_0 if first else npy.read_array_header_2_0)(
                stream
            )
        except Exception:  # the header is Python source, and fails in as many ways
            raise damaged from None
        if dtype.hasobject or len(shape) not in ((1,) if dtype.names else (1, 2)):
            raise damaged
        if not 0 <= math.prod(shape) * dtype.itemsize <= size - stream.tell():
            raise damaged
        if not math.prod(shape) * dtype.itemsize:
            raise no_numbers()
        shape = shape[1:] if len(shape) == 2 and shape[0] == 1 else shape
        check_size(*shape)
        stream.seek(0)
        try:
            return npy.read_array(stream, allow_pickle=False).reshape(shape)
        except ValueError:
            raise damaged from None
