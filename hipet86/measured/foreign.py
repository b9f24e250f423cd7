"""Binary formats that are not read, known by their first bytes or else by their extension."""

import re
from pathlib import Path

from hipet86.core.errors import InputError
from hipet86.core.text import Text, Words
from hipet86.measured.source import refusal

_AS_CSV = Text("そのソフトから CSV で書き出してください", "export it from its own program as CSV")
_UNPACK = Text("展開してから指定してください", "unpack it first")
_BY_START: list[tuple[bytes, Words, Text]] = [
    (
        rb"MATLAB 7\.3",
        "MATLAB 7.3 (HDF5)",
        Text("save -v7 で保存し直してください", "save it again with save -v7"),
    ),
    (
        rb"TDSh",
        Text("TDMS の索引", "TDMS index"),
        Text("同じ名前の .tdms を指定してください", "choose the .tdms file of the same name"),
    ),
    (
        rb'"TOB[123]",',
        "Campbell TOB",
        Text("CardConvert で TOA5 に変換してください", "turn it into TOA5 with CardConvert"),
    ),
    (
        rb"\xd0\xcf\x11\xe0",
        "Office 97-2003 (xls)",
        Text("xlsx か CSV で保存してください", "save it as xlsx or CSV"),
    ),
    (rb"\x89HDF\r\n", "HDF5", _AS_CSV),
    (rb"(?:MDF {5}|UnFinMF )\d\.\d", "ASAM MDF", _AS_CSV),
    (rb"\|CF,\d,", "imc FAMOS", _AS_CSV),
    (rb"CDF[\1\2\5]", "NetCDF", _AS_CSV),
    (rb"PAR1\x15", "Parquet", _AS_CSV),
    (rb"SQLite format 3\0", "SQLite", _AS_CSV),
    (rb"(?s)RIFF.{4}WAVE", "WAV", _AS_CSV),
    (rb"\x1f\x8b\x08", "gzip", _UNPACK),
    (rb"7z\xbc\xaf", "7-Zip", _UNPACK),
]
_BY_EXTENSION = {
    "Dewesoft": (".d7d", ".dxd", ".dxz"),
    "Yokogawa": (".wdf", ".wvf"),
    "Graphtec": (".gbd",),
    "Hioki": (".mem",),
    "Kyowa": (".ks2", ".ks3"),
    "SoMat": (".sie", ".sif"),
    "nCode": (".s3t", ".dac"),
    "OpenFAST": (".outb",),
}


def refuse_by_start(start: bytes) -> None:
    for pattern, name, cure in _BY_START:
        if re.match(pattern, start):
            raise _not_read(name, cure)


def refuse_by_extension(path: Path, start: bytes) -> None:
    """For a file that has already failed to read as text."""
    for maker, extensions in _BY_EXTENSION.items():
        if path.suffix.lower() in extensions:
            raise _not_read(f"{maker} {path.suffix.lower()}", _AS_CSV)
    if path.suffix.lower() == ".bin" and start.startswith((b"\x93\x13", b"\x94\x13")):
        raise _not_read("HBM catman", _AS_CSV)  # it begins with its version, 5011 or 5012


def _not_read(name: Words, cure: Text) -> InputError:
    return refusal(
        "file",
        "{name} のファイルのようですが、この形式は読めません。{cure}",
        "this looks like a file of the kind {name}, which is not read; {cure}",
        name=name,
        cure=cure,
    )
