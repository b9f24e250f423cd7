"""The teacher's page: the address as a QR code, the wall of screens, and handouts."""

import asyncio
import io
from collections.abc import AsyncIterator
from functools import cache
from pathlib import Path

import segno

from hipet86.core.disk import read_bytes
from hipet86.core.errors import InputError, UserError, suggestion
from hipet86.core.host import MemoryHost, using
from hipet86.core.text import Text, Words
from hipet86.files.cases import MAX_CASE_BYTES, examples, read_toml
from hipet86.front.web.guards import Upload
from hipet86.front.web.outbox import Outbox
from hipet86.front.web.packets import Header, both, notice, pack
from hipet86.front.web.room import Room
from hipet86.study.lesson_file import bundled_lessons, read_lesson_file

_WALL = 2.0  # seconds between pictures of one screen
_HANDED = Text("{name} を配りました", "Handed out {name}")


@cache
def _bundled() -> dict[str, tuple[Words, Path]]:
    with using(MemoryHost()):
        found: dict[str, tuple[Words, Path]] = {
            f"lessons/{name}": (read_lesson_file(path).title.text, path)
            for name, path in bundled_lessons().items()
        }
        return found | {name: (about, path) for name, path, about in examples().values()}


def _bundled_files(name: str) -> dict[str, bytes]:
    """The file, after any measured files beside it that it names."""
    if name not in _bundled():
        raise InputError(suggestion(name, _bundled()), source=name)
    host, path = MemoryHost(), _bundled()[name][1]
    with using(host):
        text = repr(read_toml(path))
        named = [other for other in host.entries(path.parent) if repr(other.name) in text]
        return {each.name: read_bytes(each, MAX_CASE_BYTES) for each in (*named, path)}


async def teach(room: Room, address: str, page: Outbox, messages: AsyncIterator[Header]) -> None:
    code = io.BytesIO()
    segno.make_qr(address, error="m").save(code, kind="png", scale=8)
    welcome = pack(
        "welcome",
        code.getvalue(),
        address=address,
        code=room.code,
        lang=room.lang,
        upload_bytes=room.limits.upload_bytes,
        too_large=both(room.limits.too_large),
        bundled={name: both(about) for name, (about, _) in _bundled().items()},
    )
    page.post(welcome)
    upload, wall = Upload(room.limits), asyncio.create_task(_show_wall(room, page))
    try:
        async for header in messages:
            try:
                files = _bundled_files(header["name"]) if header["kind"] == "bundled" else {}
                if header["kind"] == "piece" and (data := upload.add(header)) is not None:
                    files[header["name"]] = data
                for name, data in files.items():
                    room.hand_out(name, data)
                    page.post(notice(_HANDED.format(name=name)))
            except UserError as error:
                page.post(notice(error.words))
    finally:
        wall.cancel()


async def _show_wall(room: Room, page: Outbox) -> None:
    shown: dict[int, int] = {}  # each seat's count of changes
    while True:
        seats = {seat.number: seat for seat in room.seats.values()}
        for number in shown.keys() - seats.keys():
            page.post(pack("gone", seat=number))
            del shown[number]
        for number, seat in seats.items():
            if shown.get(number) != seat.changes and page.behind < 10**6:
                shown[number] = seat.changes
                state = {"name": seat.name, "here": bool(seat.page), "answers": seat.answers}
                page.post(pack("seat", seat.picture, seat=number, **state))
            seat.ask_for_picture()
            await asyncio.sleep(_WALL / len(seats))  # in turn, so that keys never wait for all
        if not seats:
            await asyncio.sleep(_WALL / 10)
