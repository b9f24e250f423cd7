"""What is sent to a page, or between the server and a visitor's process: JSON, then bytes.

A packet is the length of its header in four bytes, the header, and the body. On a stream, the
length of the whole packet goes before it.
"""

import json
from typing import Any, TypeAlias

from hipet86.core.text import Text, Words, say

Header: TypeAlias = dict[str, Any]
LENGTH = 4  # bytes, the highest first


def with_length(data: bytes) -> bytes:
    return len(data).to_bytes(LENGTH) + data


def pack(kind: str, body: bytes = b"", /, **fields: object) -> bytes:
    return with_length(json.dumps({**fields, "kind": kind}).encode()) + body


def unpack(packet: bytes) -> tuple[Header, bytes]:
    end = LENGTH + int.from_bytes(packet[:LENGTH])
    return json.loads(packet[LENGTH:end]), packet[end:]


def both(words: Words) -> dict[str, str]:
    return {"ja": say(words, "ja"), "en": say(words, "en")}


def notice(words: Text) -> bytes:
    return pack("notice", words=both(words))
