"""hipet86 sweep"""

from argparse import Namespace

from hipet86.cli.console import progress_bar, warn
from hipet86.cli.run_command import present
from hipet86.cli.study_arguments import typed_value
from hipet86.core.text import Lang
from hipet86.files.cases import find_case, read_case
from hipet86.programs.menu import solve
from hipet86.study.inputs import input_named
from hipet86.study.sweep import spaced, sweep


def execute(arguments: Namespace, lang: Lang) -> None:
    case = read_case(find_case(arguments.case))
    one = input_named(case, arguments.input)
    one.must_be_number()
    low, high = (typed_value(one, text) for text in (arguments.start, arguments.end))
    points = spaced(one, low, high, arguments.points, arguments.log)
    with progress_bar():
        swept = sweep(solve(case), one, points, arguments.value)
    warn(swept.result.shown_warnings, lang)
    present([swept], arguments, lang)
