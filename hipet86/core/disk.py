"""Reading and writing the host's files, with a message for every way that it can fail."""

import codecs
import errno
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from hipet86.core.errors import InputError
from hipet86.core.host import current_host
from hipet86.core.text import Text

_CAUSES = {
    errno.ENOENT: Text("ファイルかフォルダがありません", "no such file or folder"),
    errno.EACCES: Text("許可がありません", "permission is denied"),
    errno.EISDIR: Text("フォルダです", "it is a folder"),
    errno.ENOSPC: Text("ディスクがいっぱいです", "the disk is full"),
    errno.EROFS: Text("ディスクが書込み禁止です", "the disk is read-only"),
}
CANNOT_READ = Text("読めません: ", "cannot read: ")
CANNOT_WRITE = Text("書けません: ", "cannot write: ")
END_OF_FILE = "\x1a"  # as DOS marks it

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it begins with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What real words look like in each code page. Statistical detectors need more text than the
# one line of column names that a table has. Of equals, the first wins.
_NATURAL = {
    "cp1252": r"(?<![À-ÿ])[À-ÿ]{1,2}(?=[A-Za-z])|(?<=[A-Za-z])[À-ÿ]{1,2}(?![À-ÿ])"
    r"|(?<![^\0-\x7f])[°µ²³±·×Ø–—‘’“”€‰\xa0](?![^\0-\x7f])",
    "cp1251": r"(?<![A-Za-zЁ-ё])[ЁА-яё]+(?![A-Za-zЁ-ё])|[°µ±·№«»–—\xa0]",
    "cp932": r"[Α-ω°±×\u2010-\u9fff！-～]|[ｦ-ﾟ]{2,}",
}


def file_error(action: Text, path: Path, error: OSError | ValueError) -> InputError:
    plain: str = getattr(error, "strerror", "") or str(error)
    return InputError(action + _CAUSES.get(getattr(error, "errno", 0), plain), source=str(path))


@contextmanager
def _explained(action: Text, path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        raise file_error(action, path, error) from None


def too_large(limit: int) -> Text:
    problem = Text("大きすぎます(上限 {size} MB)", "too large: the limit is {size} MB")
    return problem.format(size=f"{limit / 10**6:g}")


def read_bytes(path: Path, limit: int) -> bytes:
    """`limit` is the format's own; the host may have a lower one."""
    host, data = current_host(), bytearray()
    limit = min(limit, host.limits.file_bytes)
    with _explained(CANNOT_READ, path), host.open(path) as stream:
        # In pieces, since a read takes all the memory that it may need.
        while len(data) <= limit and (piece := stream.read(1 << 16)):
            data += piece
    if len(data) > limit:
        raise InputError(too_large(limit), source=str(path))
    return bytes(data)


def marked_encoding(start: bytes) -> str | None:
    """The encoding that a file's first bytes declare, or that their zero bytes give away."""
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[0:4096:2].count(0), start[1:4096:2].count(0)
    if max(even, odd) > max(min(len(start), 4096) / 4, 4 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    # Full-width text has few zero bytes, but one stands beside every line feed.
    for encoding in ("utf-16-le", "utf-16-be") if b"\0\0\0" not in start else ():
        lines = start[:4096].decode(encoding, "replace").count("\n")
        if lines > max(1, 0.8 * start[:4096].count(b"\n")):
            return encoding
    return None


def likely_encoding(sample: bytes) -> str:
    """For unmarked text: UTF-8 if it can be, or else the code page in which it reads best."""
    with suppress(UnicodeDecodeError):
        sample.decode("utf-8")
        return "utf-8"

    def natural_bytes(encoding: str) -> int:
        try:
            text = sample.decode(encoding)
        except UnicodeDecodeError:
            return -1
        found = "".join(re.findall(_NATURAL[encoding], text)).encode(encoding)
        if encoding == "cp932":  # lower-case Cyrillic and accents turn into the rare kanji
            return len(re.sub(rb"([\x81-\x98].)|[\x99-\x9f\xe0-\xfc].", rb"\1", found))
        return len(found)

    return max(_NATURAL, key=natural_bytes)


def text_stream(stream: IO[bytes], encoding: str, errors: str = "strict") -> io.TextIOWrapper:
    """Decoded, with every kind of line ending as a line feed."""
    return io.TextIOWrapper(stream, "utf-8-sig" if encoding == "utf-8" else encoding, errors)


def read_text(path: Path, limit: int) -> str:
    """Text as editors save it: UTF-8, UTF-16 or Shift-JIS; any line ending."""
    data = read_bytes(path, limit)
    encoding = marked_encoding(data) or likely_encoding(data)
    if encoding.startswith(("utf", "cp932")):
        with suppress(UnicodeDecodeError):
            return text_stream(io.BytesIO(data), encoding).read().rstrip(END_OF_FILE)
    # The encoding that reads furthest is the file's own, and stops at the stray byte.
    texts = (data.decode(name, "replace") for name in (marked_encoding(data) or "utf-8", "cp932"))
    stops = (text.count("\n", 0, text.find("\ufffd")) + 1 for text in texts if "\ufffd" in text)
    line = max(stops, default=1)
    problem = Text(
        "{line} 行目: 文字コードが不明です。その文字を消すか、UTF-8 で保存してください",
        "line {line}: unknown encoding; delete the stray character, or save it as UTF-8",
    )
    raise InputError(problem.format(line=line), source=str(path))


def numbered(path: Path, files: Sequence[bytes]) -> dict[Path, bytes]:
    """Named FILE, then NAME-2.EXT and so on."""
    return {
        path if n == 1 else path.with_stem(f"{path.stem}-{n}"): data
        for n, data in enumerate(files, start=1)
    }


def write_whole(path: Path, data: bytes) -> None:
    """Whatever happens, the file holds either all its old bytes or all the new ones."""
    with _explained(CANNOT_WRITE, path):
        current_host().write(path, data)


def list_folder(folder: Path) -> list[Path]:
    with _explained(CANNOT_READ, folder):
        return current_host().entries(folder)


def delete_file(path: Path) -> None:
    with _explained(Text("削除できません: ", "cannot delete: "), path):
        current_host().delete(path)
