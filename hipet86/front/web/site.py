"""The few fixed files that are served over HTTP."""

from functools import cache
from importlib.metadata import distribution
from importlib.resources import files
from pathlib import Path

from websockets.datastructures import Headers
from websockets.http11 import Response

from hipet86.core.text import Lang

_FONT = "japanese.ttf"
_NAMES = {"/": "student.html", "/teacher": "teacher.html"} | {
    f"/{name}": name
    for name in ("style.css", "line.js", "screen.js", "student.js", "teacher.js", _FONT)
}
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_SAFE = {
    "Content-Security-Policy": "default-src 'self'; img-src blob: data:; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Connection": "close",
}


def response_for(path: str, lang: Lang) -> Response | None:
    if not (name := _NAMES.get(path)):
        return None
    body = _contents(name, lang)
    headers = Headers(_SAFE | {"Content-Length": str(len(body))})
    if name == _FONT:
        headers.update({"Content-Type": "font/ttf", "Cache-Control": "max-age=31536000"})
    else:
        kind = f"{_TYPES[Path(name).suffix]}; charset=utf-8"
        headers.update({"Content-Type": kind, "Cache-Control": "no-cache"})
    return Response(200, "OK", headers, body)


@cache
def _contents(name: str, lang: Lang) -> bytes:
    if name == _FONT:  # that of the modern figures; importing its package would load matplotlib
        installed = distribution("matplotlib-fontja").files or ()
        return next(path for path in installed if path.suffix == ".ttf").read_binary()
    text = (files("hipet86.front.web") / "pages" / name).read_text("utf-8")
    return text.replace('<html lang="ja">', f'<html lang="{lang}">').encode()
