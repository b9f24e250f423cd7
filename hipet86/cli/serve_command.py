"""hipet86 serve"""

import math
from argparse import Namespace
from urllib.parse import urlsplit

from hipet86.cli.console import note, warn
from hipet86.core.disk import CANNOT_WRITE, file_error
from hipet86.core.errors import InputError
from hipet86.core.host import current_host
from hipet86.core.text import Lang, Text, say
from hipet86.front.web.limits import MB, ClassLimits

_EXTRA = Text(
    "教室には serve の追加パッケージ ({name}) が必要です: ",
    "a class needs the `serve` extra ({name} is missing); install it: ",
)
_ONLY_HERE = Text(
    "このパソコンからしか開けません。教室に公開するには --host 0.0.0.0 を付けます",
    "Only this computer can open it. For a class, add --host 0.0.0.0",
)
_NOT_ENCRYPTED = Text(
    "通信は暗号化されません。docs/classroom.md を見てください",
    "the line is not encrypted; docs/classroom.md says how to put a proxy in front",
)


def _limits(arguments: Namespace) -> ClassLimits:
    chosen = {}
    flags = (("visitors", "visitors", 1), ("seconds", "seconds", 1), ("memory", "memory_bytes", MB))
    for flag, limit, unit in flags:
        if (value := getattr(arguments, flag)) is not None:
            if not 0 < value < math.inf:
                raise InputError(Text("正の数にしてください", "must be positive"), (f"--{flag}",))
            chosen[limit] = value * unit
    return ClassLimits(**chosen)


def _check_address(address: str) -> None:
    try:
        parts = urlsplit(address)
        if parts.scheme in ("http", "https") and parts.netloc:
            return
    except ValueError:
        pass
    problem = Text("http:// か https:// で始めてください", "must begin with http:// or https://")
    raise InputError(problem, ("--address",))


def execute(arguments: Namespace, lang: Lang) -> None:
    try:
        from hipet86.front.web.server import Server
    except ModuleNotFoundError as error:
        problem = _EXTRA.format(name=error.name) + "python -m pip install websockets segno psutil"
        raise InputError(problem) from None
    limits = _limits(arguments)
    if arguments.address:
        _check_address(arguments.address)
    folder = (arguments.store or current_host().settings_folder / "class").absolute()
    try:
        folder.mkdir(0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise file_error(CANNOT_WRITE, folder, error) from None

    def announce(students: str, teacher: str) -> None:
        print(say(Text("生徒用: ", "For the class: "), lang) + students)
        print(say(Text("先生専用: ", "For the teacher alone: "), lang) + teacher, flush=True)
        if arguments.host not in ("127.0.0.1", "localhost", "::1"):
            warn([_NOT_ENCRYPTED], lang)
        elif not arguments.address:
            note(_ONLY_HERE, lang)
        kept = Text("保存場所: {folder}。Ctrl-C で終了", "Files are kept in {folder}. Ctrl-C stops")
        note(kept.format(folder=folder), lang)

    Server(folder, lang, limits, arguments.address).run(arguments.host, arguments.port, announce)
