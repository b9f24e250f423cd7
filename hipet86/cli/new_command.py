"""hipet86 new"""

import sys
from argparse import Namespace

from hipet86.core.text import Lang
from hipet86.files.starter import starter_text
from hipet86.programs.menu import entry_named


def execute(arguments: Namespace, lang: Lang) -> None:
    entry, draft = entry_named(arguments.program), None
    if arguments.source:
        from hipet86.cli.run_command import solve_named
        from hipet86.study.handover import handed_over

        draft = handed_over(solve_named(arguments.source, lang), entry.name, lang, arguments.of)
    text = starter_text(entry, lang, draft)
    if sys.stdout.isatty():
        print(text, end="")
    else:  # on its way into a file, which must be UTF-8 whatever the console's code page
        sys.stdout.buffer.write(text.encode())
