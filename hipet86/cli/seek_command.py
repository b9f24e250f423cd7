"""hipet86 seek"""

from argparse import Namespace

from hipet86.cli.console import progress_bar, warn
from hipet86.cli.run_command import present
from hipet86.cli.study_arguments import name_and_text, typed_value
from hipet86.core.errors import InputError
from hipet86.core.text import Lang
from hipet86.core.typed_numbers import read_number
from hipet86.files.cases import find_case, read_case
from hipet86.programs.menu import solve
from hipet86.study.comparison import compared
from hipet86.study.inputs import input_named
from hipet86.study.outputs import output_named
from hipet86.study.seek import seek, solved_at


def execute(arguments: Namespace, lang: Lang) -> None:
    case = read_case(find_case(arguments.case))
    one = input_named(case, arguments.input)
    output, text = name_and_text(arguments.goal)
    ends = [typed_value(one, end) for end in arguments.between or ()]
    with progress_bar():
        first = solve(case)
        with InputError.within(output):
            wanted = read_number(text, output_named(first.result, output).quantity.kind)
        found = seek(first, one, output, wanted, (ends[0], ends[1]) if ends else None)
        solved = compared(solved_at(first, one, found), first)
    warn(solved.result.shown_warnings, lang)
    present([solved], arguments, lang)
