"""A lesson on paper, with different numbers for each student, and its key."""

from collections.abc import Iterator, Sequence
from math import prod
from random import Random

from hipet86.core.errors import InputError
from hipet86.core.progress import report_progress
from hipet86.core.text import Lang, Text, Words, say, wrap
from hipet86.core.units import show_measure, shown_unit
from hipet86.forms.echo import with_defaults
from hipet86.output.text import WIDTH, input_lines
from hipet86.study.lesson import Lesson, Problem, at_key, pose
from hipet86.study.lesson_file import Question

MOST_STUDENTS = 1000
Sheet = list[Problem]

_DATA = Text(
    "特に断らないかぎり、次のデータを使います。", "Use these data unless a question gives others."
)


def deal(lesson: Lesson, students: int, seed: int) -> list[Sheet]:
    """No two sheets are alike, and a question's numbers come again only when they have run out."""
    if not 1 <= students <= MOST_STUDENTS:
        problem = Text("人数は 1〜{most} です", "there must be 1 to {most} students")
        raise InputError(problem.format(most=MOST_STUDENTS))
    questions = [exercise.problem.question for exercise in lesson.exercises]
    counts = [prod(map(_count, question.worksheet.values())) for question in questions]
    if prod(counts) < students:
        problem = Text(
            "worksheet の範囲では {n} 通りしか作れません。範囲を広げてください",
            "its worksheet ranges give only {n} different sheets; widen them",
        )
        raise InputError(problem.format(n=prod(counts)), source=lesson.name)
    random = Random(f"{lesson.name} {seed}")
    decks = [_deck(count, random) for count in counts]
    hands: dict[tuple[int, ...], None] = {}
    while len(hands) < students:
        hands[tuple(map(next, decks))] = None
    sheets: list[Sheet] = []
    for hand in hands:
        report_progress(len(sheets) / students)
        sheets.append([])
        for index, (question, card) in enumerate(zip(questions, hand, strict=True)):
            with InputError.within(lesson.name), at_key("question", index, "worksheet"):
                sheets[-1].append(pose(lesson.case, question, _numbers(question, card)))
    return sheets


def _count(grid: tuple[float, float, float]) -> int:
    low, high, step = grid
    return int((high - low) / step + 1e-9) + 1


def _deck(count: int, random: Random) -> Iterator[int]:
    while True:
        yield from random.sample(range(min(count, 2**62)), min(count, MOST_STUDENTS))


def _numbers(question: Question, card: int) -> dict[str, float]:
    numbers = {}
    for name, grid in question.worksheet.items():
        card, steps = divmod(card, _count(grid))
        numbers[name] = float(f"{grid[0] + steps * grid[2]:.12g}")
    return numbers


def sheets_text(lesson: Lesson, sheets: Sequence[Sheet], lang: Lang) -> str:
    """A form feed parts the students' pages."""
    model = type(lesson.case)
    data = input_lines(model, with_defaults(model, lesson.case.to_draft()), lang)
    pages = []
    for student, sheet in enumerate(sheets, start=1):
        name = Text("No. {n}    氏名 ", "No. {n}    Name ").format(n=student) + "_" * 30
        lines = [*_lines("", "HIPET-86  " + lesson.title, lang), say(name, lang), ""]
        lines += [say(_DATA, lang), *data]
        for number, problem in enumerate(sheet, start=1):
            lines += ["", *_lines(f"{number}. ", problem.filled(problem.question.text), lang)]
            for letter, choice in enumerate(problem.question.choices, start=1):
                lines += _lines(f"   ({letter}) ", problem.filled(choice), lang)
            blank = Text("答 ", "Answer ") + "_" * 14 + " " + shown_unit(problem.unit)
            lines += ["", *_lines("   ", blank, lang)]
        pages.append("\n".join(lines) + "\n")
    return "\f".join(pages)


def key_text(lesson: Lesson, sheets: Sequence[Sheet], lang: Lang) -> str:
    lines = _lines("", Text("HIPET-86  解答: ", "HIPET-86  Key: ") + lesson.title, lang)
    for student, sheet in enumerate(sheets, start=1):
        lines += ["", f"No. {student}"]
        for number, problem in enumerate(sheet, start=1):
            answer: Words = f"({problem.question.right})"
            if problem.answer is not None:
                answer = show_measure(problem.answer, problem.unit, 4)
                answer += f" ± {problem.question.tolerance:g} %"
            lines += _lines(f"  {number}. ", answer, lang)
            for warning in problem.solved.result.warnings if problem.answer is not None else ():
                lines += _lines("     * ", warning, lang)
    return "\n".join(lines) + "\n"


def _lines(start: str, words: Words, lang: Lang) -> list[str]:
    first, *rest = wrap(say(words, lang), WIDTH - len(start))
    return [start + first, *(" " * len(start) + line for line in rest)]
