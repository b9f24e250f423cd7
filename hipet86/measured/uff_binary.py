"""A Universal File with binary records (dataset 58b), through pyuff."""

import re
from typing import IO, Any

import numpy as np

from hipet86.measured.channel_table import (
    Channel,
    ChannelTable,
    Spacing,
    damaged,
    guarded,
    library,
    named_copy,
)
from hipet86.measured.source import Times, check_size
from hipet86.measured.uff_table import is_history, not_a_history, stated

_FORM = "UFF 58b"
_IEEE = 2  # the other number formats are DEC's and IBM's
_BLOCK = 1 << 20


def is_binary_uff(stream: IO[bytes], start: bytes) -> bool:
    """The first binary record may come after any amount of text."""
    if not re.match(rb"\s*-1 *\r?\n *\d{2,4}(?:b.*| *)\r?\n", start):
        return False
    found, tail = None, b""
    while not found and (block := stream.read(_BLOCK)):
        found, tail = re.search(rb"\n +58b +[12] ", tail + block), block[-80:]
    stream.seek(0)
    return found is not None


def binary_uff_table(stream: IO[bytes], size: int, skip_bad_rows: bool) -> ChannelTable:
    pyuff = library("pyuff", _FORM)
    # pyuff leaves out a last record that has no end, and says nothing.
    stream.seek(max(size - 200, 0))
    ending = stream.read()
    if not ending.rstrip().endswith(b"    -1") or re.search(rb"    -1\s+-1\s*$", ending):
        raise damaged(_FORM)
    stream.seek(0)
    with named_copy(stream) as path, guarded(_FORM):
        file = pyuff.UFF(path)
        records = np.flatnonzero(file.get_set_types() == 58).tolist()
        if not records or not all(file.get_set_types()):
            raise damaged(_FORM)
        for n in records:
            check_size(file.read_sets(n, header_only=True)["num_pts"], len(records))
        channels = [_channel(file.read_sets(n)) for n in records]
    return ChannelTable(_FORM, channels, skip_bad_rows)


def _channel(record: dict[str, Any]) -> Channel:
    history = is_history(
        record["ord_data_type"], record["func_type"], record["abscissa_spec_data_type"]
    )
    values, count = record["data"], record["num_pts"]
    whole = len(values) >= count and not values[count:].any()  # zeros may fill the last line
    if (history and not whole) or record.get("fp_format", _IEEE) != _IEEE:
        raise damaged(_FORM)
    name, quantity, unit, time_unit = (
        stated(record.get(key) or "")
        for key in (
            "id1",
            "ordinate_axis_lab",
            "ordinate_axis_units_lab",
            "abscissa_axis_units_lab",
        )
    )
    clock: Spacing | Times = Times(record["x"], time_unit)
    if record["abscissa_spacing"]:
        clock = Spacing(record["abscissa_min"], record["abscissa_inc"], time_unit)
    refused = None if history else not_a_history()
    return Channel.of(name or quantity, unit, values[:count], clock=clock, refused=refused)
