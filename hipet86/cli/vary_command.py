"""hipet86 vary"""

from argparse import Namespace

from hipet86.cli.console import print_columns, progress_bar, warn
from hipet86.cli.run_command import present
from hipet86.cli.study_arguments import name_and_text, typed_value
from hipet86.core.text import Lang
from hipet86.files.cases import find_case, read_case
from hipet86.programs.menu import solve
from hipet86.study.comparison import compared
from hipet86.study.inputs import input_named, inputs_of, with_changes
from hipet86.study.wording import input_words


def execute(arguments: Namespace, lang: Lang) -> None:
    case = read_case(find_case(arguments.case))
    if not arguments.changes:
        rows = [(one.name, input_words(one, one.value), one.label) for one in inputs_of(case)]
        print_columns(rows, lang)
        return
    typed = map(name_and_text, arguments.changes)
    changes = {name: typed_value(input_named(case, name), text) for name, text in typed}
    with progress_bar():
        solved = compared(solve(with_changes(case, changes)), solve(case))
    warn(solved.result.shown_warnings, lang)
    present([solved], arguments, lang)
