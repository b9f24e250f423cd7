"""hipet86 count"""

from argparse import Namespace

from hipet86.cli.console import progress_bar, warn
from hipet86.cli.run_command import present
from hipet86.core.errors import InputError
from hipet86.core.numbers import half_width
from hipet86.core.text import Lang
from hipet86.forms.case import Draft
from hipet86.handbook.history import History
from hipet86.programs.menu import parse_case, solve


def execute(arguments: Namespace, lang: Lang) -> None:
    given = {key: value for key, value in vars(arguments).items() if value is not None}
    if (column := half_width(given.get("column", ""))).isdecimal() and len(column) < 10:
        given["column"] = int(column)
    case: Draft = {
        key: given[key] for key in ("method", "residue", "gate", "classes", "psi") if key in given
    }
    case["history"] = {key: given[key] for key in History.model_fields if key in given}
    if "sn" in given:
        case["sn"] = dict(zip(("slope", "stress", "cycles"), given["sn"], strict=True))
    try:
        with progress_bar():
            solved = solve(parse_case({"program": "loads", **case}))
    except InputError as error:
        keys = [key for key in error.path if key not in ("history", "file")]
        flag = ("--" + " ".join(map(str, keys)).replace("_", "-"),) if keys else ()
        raise InputError(error.problem, flag, error.source) from None
    warn(solved.result.shown_warnings, lang)
    present([solved], arguments, lang)
