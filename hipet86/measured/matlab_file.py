"""MATLAB's MAT files up to version 7, through SciPy. Each vector is a channel."""

import io
import math
import re
import struct
import zlib
from collections.abc import Iterator, Mapping
from typing import IO, Any

import numpy as np

from hipet86.measured.channel_table import Channel, ChannelTable, Spacing, damaged, guarded
from hipet86.measured.source import check_bytes, check_size

MAX_UNPACKED_BYTES = 10**9
_FORM = "MATLAB"
_HEADER = 128  # bytes
_MATRIX, _COMPRESSED = 14, 15  # types of element
_PLAIN = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}  # numbers and characters
_SPARSE, _OPAQUE = 5, 17  # classes of matrix whose size is not that of their data
_STEP = re.compile(r"dt|delta_?t|tinterval|sampl(?:e|ing)_?(?:time|interval|period)")
_RATE = re.compile(r"fs|sampl(?:e|ing)_?(?:rate|freq(?:uency)?)")
# Version 4 has no signature: a number format, two sizes, a flag and a name come first.
_VERSION_4 = re.compile(
    rb"(?s)[\0\1\x0a\x14\x1e\x28\x32\x33]\0{3}.{8}[\0\1]\0{3}.\0{3}[A-Za-z]\w*\0"
)


def is_matlab(start: bytes) -> bool:
    return _is_version_5(start) or _VERSION_4.match(start) is not None


def _is_version_5(start: bytes) -> bool:
    return start[124:_HEADER] in (b"\0\1IM", b"\1\0MI")


def matlab_table(stream: IO[bytes], skip_bad_rows: bool) -> ChannelTable:
    from scipy.io import loadmat

    with guarded(_FORM):
        data = stream.read()
        plain = _unpacked(data) if _is_version_5(data) else data
        whole: Any = io.BytesIO(plain)  # SciPy's stubs know only of paths
        variables = loadmat(whole, simplify_cells=True)
        channels = list(_channels(variables, "", None))
    return ChannelTable(_FORM, channels, skip_bad_rows)


def _unpacked(data: bytes) -> bytes:
    """The file without compression. SciPy sets no limit to that, and trusts every element's tag."""
    order = "<" if data[126:_HEADER] == b"IM" else ">"
    parts, position, total = [data[:_HEADER]], _HEADER, 0
    while position < len(data):
        kind, size = struct.unpack_from(f"{order}II", data, position)
        part = data[position : position + 8 + size]
        position += 8 + size
        if kind == _COMPRESSED:
            _, size = struct.unpack(f"{order}II", zlib.decompressobj().decompress(part[8:], 8))
            check_bytes(total + size, MAX_UNPACKED_BYTES)
            packed = zlib.decompressobj()
            part = packed.decompress(part[8:], size + 9)
            if not packed.eof:
                raise damaged(_FORM)
        total += size
        _check_elements(memoryview(part), order)
        parts.append(part)
    return b"".join(parts)


def _check_elements(data: memoryview, order: str) -> int:
    """Each must be of a known type, and lie within the one that holds it. Gives their number."""
    position = count = 0
    while position < len(data):
        kind, size = struct.unpack_from(f"{order}II", data, position)
        if kind >> 16:  # a small element keeps its data in the tag
            kind, size = kind & 0xFFFF, 0
        body = data[position + 8 : position + 8 + size]
        if len(body) < size or kind not in (*_PLAIN, _MATRIX):
            raise damaged(_FORM)
        if kind == _MATRIX and size:
            _check_matrix(body, order)
        position, count = position + 8 + size + -size % 8, count + 1
    return count


def _check_matrix(body: memoryview, order: str) -> None:
    elements = _check_elements(body, order)
    flags, _, _, shape_bytes = struct.unpack_from(f"{order}IIII", body, 8)
    kind, is_complex = flags & 0xFF, bool(flags & 0x800)
    if kind != _OPAQUE:
        shape = struct.unpack_from(f"{order}{shape_bytes // 4}I", body, 24)
        too_many = kind != _SPARSE and math.prod(shape) > len(body)
        # After its flags, shape and name, a matrix of numbers has one part, or two if complex.
        parts = 3 + 2 * (kind == _SPARSE) + 1 + is_complex
        if too_many or (_SPARSE <= kind <= 15 and elements != parts):
            raise damaged(_FORM)


def _channels(variables: Mapping[str, Any], group: str, clock: Spacing | None) -> Iterator[Channel]:
    """Of a file or a structure. A rate or a unit holds for the vectors beside it."""
    unit = ""
    for name, value in variables.items():
        key = name.casefold()
        if isinstance(value, str) and key in ("unit", "units"):
            unit = value
        elif isinstance(value, int | float) and value > 0:
            if _STEP.fullmatch(key):
                clock = Spacing(0.0, value)
            elif _RATE.fullmatch(key):
                clock = Spacing(0.0, 1 / value)
    for name, value in variables.items():
        if name.startswith("__"):
            continue
        if isinstance(value, list) or (isinstance(value, np.ndarray) and value.dtype == object):
            value = {f"{name}:{n}": item for n, item in enumerate(value, 1)}
        if isinstance(value, dict):
            yield from _channels(value, f"{group}/{name}" if group else name, clock)
        elif isinstance(value, np.ndarray) and value.dtype.kind in "iufc" and value.size:
            own = "" if name.casefold() in ("t", "time") else unit
            if value.ndim == 1:
                yield Channel.of(name, own, value, clock=clock, group=group)
            elif value.ndim == 2:
                check_size(*value.shape)
                for n, column in enumerate(value.T, 1):
                    yield Channel.of(f"{name}:{n}", own, column, clock=clock, group=group)
