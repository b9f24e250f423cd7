"""MTS's RPC-III time histories, through rpc3-file."""

import re
from typing import IO

from hipet86.measured.channel_table import (
    Channel,
    ChannelTable,
    Spacing,
    guarded,
    library,
    named_copy,
)
from hipet86.measured.source import check_size, refusal

_FORM = "RPC-III"


def is_rpc(start: bytes) -> bool:
    return re.match(rb"FORMAT[ \0]{26}(?:BINARY|ASCII)", start) is not None


def rpc_table(stream: IO[bytes], start: bytes, skip_bad_rows: bool) -> ChannelTable:
    if start[32:128].strip(b" \0") not in (b"BINARY", b"BINARY_IEEE_LITTLE_END"):
        raise refusal(
            "file",
            "RPC-III はリトルエンディアンのバイナリだけ読めます。その形式か CSV で書き出します",
            "only little-endian binary RPC-III is read; export it as that, or as CSV",
        )
    rpc3 = library("rpc3.rpc3", _FORM)
    rpc3.progressbar = False
    with named_copy(stream) as path, guarded(_FORM):
        _, header = rpc3.read(path, header_only=True)  # it refuses a file that is too short
        check_size(int(header["FRAMES"]) * int(header["PTS_PER_FRAME"]), int(header["CHANNELS"]))
        # Stripping would take a load that is held at the end for padding.
        found, _ = rpc3.read(path, strip=False, batch_size=64)
        channels = [
            Channel.of(str(one.name), str(one.unit), one.data, clock=Spacing(0.0, float(one.dt)))
            for one in found
        ]
    return ChannelTable(_FORM, channels, skip_bad_rows)
