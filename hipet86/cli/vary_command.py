"""hipet86 vary"""

from argparse import Namespace

from hipet86.cli.console import print_columns, progress_bar, warn
from hipet86.cli.run_command import present
from hipet86.cli.study_arguments import name_and_text, typed_value
from hipet86.core.text import Lang
from hipet86.files.cases import find_case, read_case
from hipet86.programs.menu import solve
from hipet86.study.comparison import compared
from hipet86.study.inputs import changed, input_named, inputs_of
from hipet86.study.wording import input_words


def execute(arguments: Namespace, lang: Lang) -> None:
    first = case = read_case(find_case(arguments.case))
    if not arguments.changes:
        rows = [(one.name, input_words(one, one.value), one.label) for one in inputs_of(case)]
        print_columns(rows, lang)
        return
    for name, text in map(name_and_text, arguments.changes):
        one = input_named(case, name)
        case = changed(case, one.path, typed_value(one, text))
    with progress_bar():
        solved = compared(solve(case), solve(first))
    warn(solved.result.shown_warnings, lang)
    present([solved], arguments, lang)
