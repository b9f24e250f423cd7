"""The remembered set-up of a device, changed by the flags of one command."""

from argparse import Namespace
from typing import TypeVar

from hipet86.cli.console import warn
from hipet86.core.text import Lang
from hipet86.files.devices import Setup
from hipet86.files.settings import load_settings
from hipet86.programs.validation import validate

SetupT = TypeVar("SetupT", bound=Setup)


def setup_from(kind: type[SetupT], section: str, arguments: Namespace, lang: Lang) -> SetupT:
    settings, notice = load_settings()
    warn([notice] if notice else [], lang)
    given = {k: v for k, v in vars(arguments).items() if k in kind.model_fields and v is not None}
    return validate(kind, getattr(settings, section).model_dump() | given)
