"""hipet86 worksheet"""

from argparse import Namespace

from hipet86.cli.console import print_columns, progress_bar, write_numbered
from hipet86.core.text import Lang
from hipet86.study.lesson import load_lesson
from hipet86.study.lesson_file import bundled_lessons, find_lesson, read_lesson_file
from hipet86.study.worksheet import deal, key_text, sheets_text


def execute(arguments: Namespace, lang: Lang) -> None:
    if arguments.lesson is None:
        listed = bundled_lessons().items()
        print_columns([(name, read_lesson_file(path).title.text) for name, path in listed], lang)
        return
    with progress_bar():
        lesson = load_lesson(find_lesson(arguments.lesson))
        sheets = deal(lesson, arguments.students, arguments.seed)
    for kind, text_of in (("sheets", sheets_text), ("key", key_text)):
        path = arguments.output / f"{lesson.name}-{kind}.txt"
        write_numbered(path, [text_of(lesson, sheets, lang).encode()], lang)
