"""National Instruments' TDMS, through npTDMS. Only the chosen channel is read whole."""

import logging
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from hipet86.core.errors import InputError
from hipet86.core.text import Text, printable, shorten
from hipet86.measured.channel_table import Channel, ChannelTable, Spacing, damaged, guarded, library
from hipet86.measured.source import refusal

_FORM = "TDMS"
_LEAD_IN = 28  # bytes before each segment
_BIG_ENDIAN = 1 << 6
_CUT = Text(
    "この TDMS は途中で切れているか、閉じられていません",
    "this TDMS file is cut short, or was never closed",
)


@contextmanager
def tdms_table(stream: IO[bytes], size: int, skip_bad_rows: bool) -> Iterator[ChannelTable]:
    nptdms = library("nptdms", _FORM)
    doubts, refused = [], None
    if not _is_whole(stream, size):
        lost = Text(
            "。後の部分が欠けるので、損傷は小さく出ます",
            "; the rest of the record is missing, and so is its damage",
        )
        doubts.append(_CUT + lost)
        cure = Text(
            "。コピーし直すか、不良行を飛ばす指定で残った部分を読みます",
            "; copy it again, or set skip_bad_rows to read what is left",
        )
        refused = None if skip_bad_rows else InputError(_CUT + cure, ("skip_bad_rows",))
    with _complaints_into(doubts):
        with guarded(_FORM):
            file = nptdms.TdmsFile.open(stream)
            found = [one for group in file.groups() for one in group.channels()]
            if sum(map(len, found)) > size:
                raise damaged(_FORM)
            channels = [_channel(one, refused) for one in found if len(one)]
        if doubts and not channels:
            raise damaged(_FORM)
        yield ChannelTable(_FORM, channels, skip_bad_rows, doubts)


def _is_whole(stream: IO[bytes], size: int) -> bool:
    """Whether the last segment ends where the file does. npTDMS passes over some cuts."""
    position = 0
    while position + _LEAD_IN <= size:
        stream.seek(position)
        lead_in = stream.read(_LEAD_IN)
        if not lead_in.startswith(b"TDSm"):
            raise damaged(_FORM)
        order = ">" if lead_in[4] & _BIG_ENDIAN else "<"
        position += _LEAD_IN + struct.unpack_from(f"{order}Q", lead_in, 12)[0]
    stream.seek(0)
    return position == size


def _channel(found: Any, refused: InputError | None) -> Channel:
    def first(count: int) -> NDArray[Any]:
        with guarded(_FORM):
            values = np.asarray(found.read_data(0, count))
        if len(values) != min(count, len(found)):
            raise damaged(_FORM)
        return values

    about, clock = found.properties, None
    if "wf_increment" in about:
        start, unit = float(about.get("wf_start_offset", 0)), about.get("wf_xunit_string") or "s"
        clock = Spacing(start, float(about["wf_increment"]), printable(str(unit)))
    if str(about.get("wf_xname", "")).casefold() == "frequency":
        refused = refusal(
            "column", "時刻歴ではなくスペクトルです", "this is a spectrum, not a time history"
        )
    unit = str(about.get("unit_string") or about.get("NI_UnitDescription", ""))
    return Channel(found.name, unit, len(found), first, clock, found.group_name, refused)


@contextmanager
def _complaints_into(doubts: list[Text]) -> Iterator[None]:
    """npTDMS only logs such things as a scale that it cannot apply. Its first is passed on."""

    def note(record: logging.LogRecord) -> bool:
        if not doubts:
            said = Text(
                "npTDMS の警告「{what}」。値をロガーの表示と比べてください",
                'npTDMS says "{what}"; check the values against the logger\'s own',
            )
            doubts.append(said.format(what=shorten(printable(record.getMessage()), 80)))
        return False

    console = library("nptdms.log", _FORM).log_manager.console_handler
    console.addFilter(note)
    try:
        yield
    finally:
        console.removeFilter(note)
