"""A text file as blocks of whole lines, decoded, so that its size costs no memory."""

import codecs
import re
from collections.abc import Iterator
from typing import IO

import numpy as np

from hipet86.core.disk import END_OF_FILE, likely_encoding, marked_encoding, text_stream
from hipet86.core.progress import report_progress
from hipet86.core.text import Text, Words
from hipet86.measured.source import refusal

BLOCK = 1 << 19  # characters
MAX_LINE = 1_000_000

_SHOWN = {"cp932": "Shift-JIS", "cp1252": "Latin-1", "iso8859-1": "Latin-1"}
# Loggers write Windows' larger sets under the standard names.
_READ_AS = {"shift_jis": "cp932", "utf-8-sig": "utf-8"}
# Not NFKC, which would turn 10² into 102.
_PLAIN = {
    **dict(
        zip(
            "０１２３４５６７８９＋－．，；：／＃ｅＥ　−‐–’",
            "0123456789+-.,;:/#eE ---'",
            strict=True,
        )
    ),
    **dict.fromkeys("\u202f\u2009", "\xa0"),
    **dict.fromkeys("\ufeff\u200b\u200e\u200f", ""),
}
_PADDED_SIGN = re.compile(r'(?m)((?:^|[,;\t|"]) *[+-]) +(?=\.?\d)')
_LONE_SIGN = re.compile(r"(?<=\d)( +[+-]) +(?=\.?\d)")
_BROKEN_CELL = re.compile(r'(?m)(?:^|(?<=[,;\t]))("[^"\n]*(?:\n[^"\n]*){1,9}")((?:[,;\t].*)?)$')


def plain_characters(text: str) -> str:
    """Full-width digits and typographic signs as ASCII."""
    if text.isascii():
        return text
    for old, new in _PLAIN.items():
        text = text.replace(old, new)
    return re.sub(r"ー(?=\d)(?<!\wー)", "-", text)


def find_encoding(stream: IO[bytes], given: str | None) -> tuple[str, Words]:
    """The encoding, and its name for the summary."""
    start = stream.read(4096)
    encoding, inferred = marked_encoding(start), False
    if given:
        named = _known(given)
        if not (encoding and encoding.startswith("utf-16") and named.startswith("utf-16")):
            encoding = named
        wide = encoding.startswith(("utf-16", "utf-32"))
        _check_decodes(start if wide else _beyond_ascii(stream), encoding, stream)
    elif not encoding:
        encoding = _likely(_beyond_ascii(stream))
        inferred = encoding != "utf-8"
    # One or two control bytes are strays, and their rows will be named.
    if len(re.findall("[\0-\x08]", start.decode(encoding, "replace").rstrip("\0"))) > 2:
        raise refusal(
            "encoding" if given else "file",
            "テキストとして読めません。CSV、xlsx、npy のどれかで保存してください",
            "this does not read as text; save it as CSV, xlsx or npy",
        )
    stream.seek(0)
    name = _SHOWN.get(encoding, encoding.upper())
    return encoding, name + Text("(推定)", " (inferred)") if inferred else name


def _likely(sample: bytes) -> str:
    """A stray byte in one line does not hide that the others are UTF-8."""
    lines = sample.decode("utf-8", "replace").split("\n")
    sound = sum("\ufffd" not in line for line in lines)
    strays = sum(line.count("\ufffd") for line in lines)
    return "utf-8" if sound >= strays else likely_encoding(sample)


def _known(given: str) -> str:
    try:
        name = codecs.lookup(given.strip()).name
        "0,\n".encode(name).decode(name, "replace")  # some codecs are not for text
    except (LookupError, ValueError):
        raise refusal(
            "encoding",
            "文字コード {name} は不明です。例: utf-8, utf-16, shift-jis, cp1251, latin-1",
            "unknown encoding {name}; try utf-8, utf-16, shift-jis, cp1251 or latin-1",
            name=given,
        ) from None
    return _READ_AS.get(name, name)


def _check_decodes(sample: bytes, encoding: str, stream: IO[bytes]) -> None:
    try:
        codecs.getincrementaldecoder(encoding)().decode(sample)
    except ValueError:
        stream.seek(0)
        lines = (line.decode(encoding, "replace") for line in stream)
        raise refusal(
            "encoding",
            "{line} 行目が {name} ではありません。直すか、指定を外して自動で判定させます",
            "line {line} is not in {name}; mend it, or leave the encoding out to have it found",
            line=next((n for n, line in enumerate(lines, 1) if "\ufffd" in line), 1),
            name=encoding,
        ) from None


def _beyond_ascii(stream: IO[bytes]) -> bytes:
    """The first lines that can tell encodings apart, wherever in the file they are."""
    stream.seek(0)
    while data := stream.read(BLOCK) + stream.readline(MAX_LINE):
        if not data.isascii():
            return b"\n".join([line for line in data.splitlines() if not line.isascii()][:200])
    return b""


def text_blocks(stream: IO[bytes], size: int, encoding: str) -> Iterator[str]:
    """Each block lacks its last line feed. A damaged byte becomes U+FFFD, which is no digit."""
    with text_stream(stream, encoding, "replace") as text:
        for block in _blocks(text):
            yield _unbroken(_unpadded(plain_characters(block)))
            report_progress(min(stream.tell() / size, 1.0))


def _blocks(text: IO[str]) -> Iterator[str]:
    lines = 0
    while block := text.read(BLOCK):
        rest = text.readline(MAX_LINE)
        if len(rest) == MAX_LINE:
            raise refusal(
                "file",
                "{line} 行目が長すぎます(上限 {most:,} 文字)。測定値は縦に並べます",
                "line {line} is over {most:,} characters long; samples must run downwards",
                line=lines + block.count("\n") + 1,
                most=MAX_LINE,
            )
        block += rest
        if not rest.endswith("\n"):
            block = block.rstrip(END_OF_FILE + "\0\n")
        lines += block.count("\n")
        yield block.removesuffix("\n")


def _unpadded(block: str) -> str:
    """Close up "-  6.9". Between spaces a lone "-" may be a gap, unless a lone "+" is there too."""
    if " " not in block:
        return block
    codes = np.frombuffer(block.encode(errors="replace"), np.uint8)  # quicker than a search
    if not (((codes[:-1] == ord("-")) | (codes[:-1] == ord("+"))) & (codes[1:] == ord(" "))).any():
        return block
    block = _PADDED_SIGN.sub(r"\1", block)
    return _LONE_SIGN.sub(r"\1", block) if re.search(r"\d +\+ +\d", block) else block


def _unbroken(block: str) -> str:
    """Join a quoted cell that runs over lines; empty lines after it keep the numbering."""
    if '"' not in block or "\n" not in "".join(block.split('"')[1::2]):
        return block
    return _BROKEN_CELL.sub(lambda m: m[0].replace("\n", " ") + "\n" * m[0].count("\n"), block)
