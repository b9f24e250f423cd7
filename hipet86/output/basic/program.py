"""A self-contained BASIC program: the listing, its tables, and cases as DATA."""

from collections.abc import Callable, Sequence

from hipet86.output.basic import chain_data, crack_data, kt_data
from hipet86.output.basic.data import CaseData, Row, statements
from hipet86.output.basic.listing import program_lines
from hipet86.output.basic.supported import check_supported
from hipet86.programs.menu import Solved

_TABLES_AT, _CASES_AT = 20000, 30000  # line numbers; the listings RESTORE to the second
_END_OF_FILE = "\x1a"
_TITLE_WIDTH = 68

_DATA: dict[str, tuple[Callable[[], list[Row]], Callable[[Solved], CaseData]]] = {
    "beam": (list, chain_data.case_data),
    "shell": (list, chain_data.case_data),
    "kt": (kt_data.tables, kt_data.case_data),
    "sif": (crack_data.tables, crack_data.sif_data),
    "life": (crack_data.tables, crack_data.life_data),
}


def basic_program(cases: Sequence[Solved], *, graph: bool = True) -> bytes:
    """The file that runs these cases of one program in turn. Raises InputError if it cannot."""
    for solved in cases:
        check_supported(solved.case)
    program = cases[0].case.program
    tables, case_data = _DATA[program]
    rows = [Row("Number of cases; 1 to draw the graph, 0 for text alone", [len(cases), graph])]
    for solved in cases:
        data = case_data(solved)
        rows += [Row("Title and note", [_title(solved), data.note]), *data.rows]
    lines = list(program_lines(program))
    for first, part in ((_TABLES_AT, tables()), (_CASES_AT, rows)):
        lines += [f"{first + 10 * i} {text}" for i, text in enumerate(statements(part))]
    return ("\r\n".join([*lines, _END_OF_FILE])).encode("ascii")


def _title(solved: Solved) -> str:
    """The case's own, if an ASCII screen can show it on one line; else the program's name."""
    title = solved.case.title.replace('"', "'")
    fits = title.isascii() and title.isprintable() and 0 < len(title) <= _TITLE_WIDTH
    return title if fits else solved.case.program
