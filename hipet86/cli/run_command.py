"""hipet86 run"""

from argparse import Namespace
from collections.abc import Sequence

from hipet86.cli.console import progress_bar, warn, write_numbered
from hipet86.core.errors import InputError
from hipet86.core.text import Lang
from hipet86.files.cases import find_case, read_case
from hipet86.output.data import json_text
from hipet86.output.text import report_lines
from hipet86.output.working import with_working
from hipet86.programs.menu import Solved, solve


def solve_named(name: str, lang: Lang, working: bool = False) -> Solved:
    """Calculate a file or example, with its progress and warnings on standard error."""
    with InputError.within(name), progress_bar():
        solved = solve(read_case(find_case(name)))
        solved = with_working(solved) if working else solved
    warn((f"{name}: " + warning for warning in solved.result.shown_warnings), lang)
    return solved


def execute(arguments: Namespace, lang: Lang) -> None:
    cases = [solve_named(name, lang, arguments.working) for name in arguments.cases]
    if arguments.overlay:
        from hipet86.cli.overlay_flag import with_overlays

        cases = [with_overlays(solved, arguments.overlay, lang) for solved in cases]
    present(cases, arguments, lang)


def present(cases: Sequence[Solved], arguments: Namespace, lang: Lang) -> None:
    if arguments.output:
        write_outputs(cases, arguments, lang)
    if arguments.json:
        print("\n".join(json_text(solved, lang) for solved in cases))
    else:
        print("\n\n".join("\n".join(report_lines(solved, lang)) for solved in cases))


def write_outputs(cases: Sequence[Solved], arguments: Namespace, lang: Lang) -> None:
    """The pages of several cases are numbered straight on."""
    from hipet86.output.writers import Options, lettering_warnings, writer_for
    from hipet86.screen.export import WRITERS

    writers = {path: writer_for(path, WRITERS) for path in arguments.output}
    options = Options(lang, arguments.style)
    for path, writer in writers.items():
        write_numbered(path, [data for one in cases for data in writer(one, options)], lang)
        for solved in cases:
            warn(lettering_warnings(solved, path.suffix), lang)
