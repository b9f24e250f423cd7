"""Checks on what comes from the network: its origin, its pace and its shape."""

import base64
import json
import re
import time
from urllib.parse import urlsplit

from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.front.web.limits import ClassLimits
from hipet86.front.web.packets import Header
from hipet86.screen.machine.events import Key

_NOT_UNDERSTOOD = Text("読めないメッセージです", "That message was not understood")
_BAD_NAME = Text("このファイル名は使えません", "That file name cannot be used")
_KEYS = {key.value for key in Key}
# The fields of each kind of message: the most characters of a string, or a number's type.
_FIELDS: dict[str, dict[str, int | type]] = {
    "hello": {"code": 100, "token": 100},
    "key": {"key": 20},
    "click": {"x": int, "y": int},
    "typed": {"text": 1000},
    "composing": {"text": 1000},
    "pasted": {"text": 10**6},
    "name": {"name": 40},
    "piece": {"name": 1000, "data": 10**6, "last": bool},
    "download": {"path": 1024},
    "delete": {"path": 1024},
    "bundled": {"name": 100},
}


def checked(message: str | bytes) -> Header:
    """Only the declared fields, and `n`, the page's count of its messages."""
    try:
        given = json.loads(message)
        header = {name: given[name] for name in ("kind", *_FIELDS[given["kind"]])}
        header["n"] = given.get("n", 0)
        for name, rule in (_FIELDS[header["kind"]] | {"n": int}).items():
            value = header[name]
            if isinstance(rule, int):
                value.encode()  # only a string has this, and half a surrogate pair fails it
                fits = len(value) <= rule
            else:
                fits = type(value) is rule and 0 <= header[name] < 2**31
            if not fits:
                raise ValueError(name)
        if header["kind"] == "key" and header["key"] not in _KEYS:
            raise ValueError(header["key"])
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(_NOT_UNDERSTOOD) from None
    return header


def origin_is_ours(origin: str, host: str, public_address: str | None) -> bool:
    """Whether the page that opened the socket came from this server, or from its proxy."""
    ours = [f"http://{host}", f"https://{host}"]
    if public_address:
        ours.append("{0.scheme}://{0.netloc}".format(urlsplit(public_address)))
    return bool(host) and origin.lower() in map(str.lower, ours)


class Allowance:
    """So many at once, and then so many a second."""

    def __init__(self, burst: float, per_second: float) -> None:
        self._burst, self._per_second = burst, per_second
        self._left, self._counted_at = burst, time.monotonic()

    @property
    def left(self) -> float:
        earned = (time.monotonic() - self._counted_at) * self._per_second
        return min(self._left + earned, self._burst)

    def spend(self) -> float:
        """The seconds to wait before going on."""
        self._left, self._counted_at = self.left - 1, time.monotonic()
        return max(-self._left / self._per_second, 0)


class Upload:
    """A file that comes in pieces."""

    def __init__(self, limits: ClassLimits) -> None:
        self._limits, self._data, self._refused = limits, bytearray(), False

    def add(self, piece: Header) -> bytes | None:
        """The whole file, at its last piece. A refusal is raised once, and the rest ignored."""
        try:
            if self._refused:
                return None
            self._refused = True
            if not re.fullmatch(r"[^./\\\0-\x1f][^/\\:\0-\x1f]{0,119}", piece["name"]):
                raise InputError(_BAD_NAME)
            try:
                self._data += base64.b64decode(piece["data"], validate=True)
            except ValueError:
                raise InputError(_NOT_UNDERSTOOD) from None
            if len(self._data) > self._limits.upload_bytes:
                raise InputError(self._limits.too_large, source=piece["name"])
            self._refused = False
            return bytes(self._data) if piece["last"] else None
        finally:
            if piece["last"]:
                self._data, self._refused = bytearray(), False
