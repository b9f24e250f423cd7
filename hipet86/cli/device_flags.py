"""The remembered set-up of a device, changed by the flags of one command."""

from argparse import Namespace
from typing import TypeVar

from hipet86.cli.console import warn
from hipet86.core.errors import InputError
from hipet86.core.text import Lang, Text
from hipet86.files.devices import VIRTUAL, Setup
from hipet86.files.settings import load_settings
from hipet86.forms.validation import validate

SetupT = TypeVar("SetupT", bound=Setup)


def setup_from(kind: type[SetupT], section: str, arguments: Namespace, lang: Lang) -> SetupT:
    settings, notice = load_settings()
    warn([notice] if notice else [], lang)
    given = {k: v for k, v in vars(arguments).items() if k in kind.model_fields and v is not None}
    return validate(kind, getattr(settings, section).model_dump() | given)


def uses_device(device: str, named: bool, writes_files: bool, hint: Text) -> bool:
    """A device that is only remembered gives way to output files. With neither, `hint` is told."""
    live = device != VIRTUAL and (named or not writes_files)
    if not (live or writes_files):
        raise InputError(hint)
    return live
