"""Where each ESC/P command ends, and so how to stop a job without leaving the printer in one."""

ESC, FS, FORM_FEED = 0x1B, 0x1C, 0x0C
_KANJI_OFF = b"\x1c."
# The count of bytes after a command's two; any other has none.
_PARAMETERS = {
    ESC: dict.fromkeys(b" !%+-/3AIJNQRSUWajklpqrstwx\x19", 1) | dict.fromkeys(b"$?\\cef", 2),
    FS: dict.fromkeys(b"!-Wkx", 1) | dict.fromkeys(b"ST", 2),
}


def bytes_per_column(mode: int) -> int:
    return 1 if mode < 32 else 3 if mode < 64 else 6


def command_at(data: bytes, start: int) -> tuple[int, int]:
    """Where the dots of the command at `start` begin, and where it ends.

    Without dots the two are equal. If `data` is cut short, the end lies beyond it. A run of kanji
    counts as one command.
    """
    if data[start] not in _PARAMETERS:
        return start + 1, start + 1
    name, first, second, third = data[start + 1 : start + 5].ljust(4, b"\0")
    end = start + 2 + _PARAMETERS[data[start]].get(name, 0)
    if data[start] == FS:
        if name == ord("&") and (off := data.find(_KANJI_OFF, end)) >= 0:
            end = off + len(_KANJI_OFF)
    elif name == ord("*"):
        return start + 5, start + 5 + (second + 256 * third) * bytes_per_column(first)
    elif name in b"KLYZ":
        return start + 4, start + 4 + first + 256 * second
    elif name == ord("("):
        end = start + 5 + second + 256 * third
    elif name == ord("C"):
        end = start + (3 if first else 4)
    return end, end


def closing(data: bytes, sent: int) -> bytes:
    """What ends a job after `sent` bytes: the rest of the command, its dots blank; FF; ESC @."""
    start = dots = end = 0
    while end < sent:
        start = end
        dots, end = command_at(data, start)
    rest = data[sent:dots].ljust(end - sent, b"\0")
    ejected = data[start] == FORM_FEED
    return rest + (b"" if ejected else b"\r\x0c") + b"\x1b@"
