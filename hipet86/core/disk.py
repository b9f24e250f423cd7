"""Reading and writing whole files, with a message for every way that it can fail."""

import codecs
import errno
import os
import secrets
import shutil
from pathlib import Path

from hipet86.core.errors import InputError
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


def file_error(action: Text, path: Path, error: OSError | ValueError) -> InputError:
    plain: str = getattr(error, "strerror", "") or str(error)
    return InputError(action + _CAUSES.get(getattr(error, "errno", 0), plain), source=str(path))


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except (OSError, ValueError) as error:
        raise file_error(CANNOT_READ, path, error) from None
    if len(data) > limit:
        problem = Text("大きすぎます(上限 {size} MB)", "too large: the limit is {size} MB")
        raise InputError(problem.format(size=limit // 10**6), source=str(path))
    return data


def read_text(path: Path, limit: int) -> str:
    """Text as editors save it: UTF-8, UTF-16 with its mark, or Shift-JIS; any line ending."""
    data = read_bytes(path, limit)
    marked = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if marked else ("utf-8-sig", "cp932"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    problem = Text(
        "文字コードが不明です。UTF-8 で保存してください", "unknown encoding; save it as UTF-8"
    )
    raise InputError(problem, source=str(path))


def write_whole(path: Path, data: bytes) -> None:
    """Whatever happens, the file holds either all its old bytes or all the new ones."""
    try:
        target = path.resolve()
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "")
        target.parent.mkdir(parents=True, exist_ok=True)
        partial = target.with_name(f".hipet86-{secrets.token_hex(6)}.part")
        try:
            with partial.open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, partial)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except (OSError, ValueError) as error:
        raise file_error(CANNOT_WRITE, path, error) from None
