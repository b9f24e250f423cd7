"""The command line. A command's module is imported only when it runs, so that start-up is fast."""

import argparse
import locale
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from hipet86.cli.arguments import build_parser
from hipet86.cli.console import complain, tolerate_any_character
from hipet86.core.errors import DeviceError, InputError, UserError
from hipet86.core.text import Lang, Text
from hipet86.core.version import VERSION

INTERRUPTED = 130
_WITHOUT_UNITS = ("figures", "list", "new", "probe", "emulate")
_OUR_FAULT = Text(
    "HIPET-86 の不具合です: {error}。未保存のデータは次の起動で戻せます。詳細は HIPET86_DEBUG=1 で",
    "this is a fault in HIPET-86: {error}. Any unsaved case will be offered back; HIPET86_DEBUG=1 "
    "shows more",
)


def locale_language() -> Lang:
    names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None) or locale.setlocale(locale.LC_CTYPE)
    return "ja" if name.lower().startswith("ja") else "en"


def _language(argv: Sequence[str] | None) -> Lang:
    """Needed before parsing, since the help is in it too."""
    early = argparse.ArgumentParser(add_help=False, exit_on_error=False)
    early.add_argument("--lang", nargs="?")
    chosen = early.parse_known_args(argv)[0].lang
    return "ja" if chosen == "ja" else "en" if chosen else locale_language()


def _execute(arguments: argparse.Namespace, lang: Lang) -> None:
    name = arguments.command or "open"
    command = import_module(f"hipet86.cli.{name}_command")
    if name in _WITHOUT_UNITS:
        command.execute(arguments, lang)
        return
    from hipet86.core.units import showing
    from hipet86.files.settings import load_settings

    with showing(vars(arguments).get("units") or load_settings()[0].units):
        command.execute(arguments, lang)


def main(argv: Sequence[str] | None = None) -> int:
    tolerate_any_character()
    lang = _language(argv)
    arguments = build_parser(lang, VERSION).parse_args(argv)
    try:
        _execute(arguments, lang)
        sys.stdout.flush()
    except UserError as error:
        complain(error.words, lang)
        return error.exit_code
    except KeyboardInterrupt:
        complain(Text("中止しました", "cancelled"), lang)
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except MemoryError:
        complain(Text("メモリが足りません", "there is not enough memory for this"), lang)
        return InputError.exit_code
    except Exception as error:
        if os.environ.get("HIPET86_DEBUG"):
            raise
        if isinstance(error, OSError):  # such as a full disk behind standard output
            complain(str(error), lang)
            with suppress(OSError, ValueError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return DeviceError.exit_code
        complain(_OUR_FAULT.format(error=repr(error)), lang)
        return 1
    return 0
