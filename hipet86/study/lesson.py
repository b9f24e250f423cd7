"""A lesson made ready: its case solved, and each question with its calculated answer."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from math import isfinite
from pathlib import Path
from typing import Any

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.host import current_host
from hipet86.core.text import LANGUAGES, Text, Words, say
from hipet86.core.typed_numbers import read_number
from hipet86.core.units import show_measure, showing
from hipet86.drawing.page import Beside, ByMedium, Graph, Panel
from hipet86.drawing.sketch import Sketch
from hipet86.files.cases import examples, find_case, read_case
from hipet86.files.references import as_loaded
from hipet86.forms.case import Case
from hipet86.forms.result import Result, Value
from hipet86.programs.menu import Solved, parse_case, solve
from hipet86.study.comparison import leaves, page_over
from hipet86.study.inputs import input_named, with_changes
from hipet86.study.lesson_file import Question, Wording, read_lesson_file
from hipet86.study.outputs import find_output, numbers_of, output_named
from hipet86.study.seek import seek, solved_at
from hipet86.study.trial import Trial
from hipet86.study.wording import input_words, value_words

_BLANK = re.compile(r"\{([^{}]+)\}")


@dataclass(frozen=True)
class Problem:
    """A question with its numbers. `answer` is in our `unit`, and None for a prediction."""

    question: Question
    solved: Solved  # the case that it is about; with a goal, the case that meets it
    answer: float | None = None
    unit: Words = ""
    goal: Value | None = None  # as it was asked for: a whole-number input only comes near it

    def is_right(self, given: float) -> bool:
        if self.answer is None:
            return given == self.question.right
        return abs(given - self.answer) <= self.question.tolerance / 100 * abs(self.answer)

    def filled(self, wording: Wording) -> Text:
        """With the number and its unit for each {name}."""

        def words(name: str) -> Words:
            if name == "answer" and self.answer is not None:
                return show_measure(self.answer, self.unit, 4)
            if self.goal and name == self.goal.quantity.name:
                return value_words(self.goal, 5)
            if name not in self.question.given and (value := find_output(self.solved.result, name)):
                return value_words(value)
            one = input_named(self.solved.case, name)
            return input_words(one, one.value)

        known = {name: words(name) for name in _BLANK.findall(wording.ja + wording.en)}

        def fill(lang: Any) -> str:
            return _BLANK.sub(lambda blank: say(known[blank[1]], lang), say(wording.text, lang))

        return Text(*map(fill, LANGUAGES))


@dataclass(frozen=True)
class Exercise:
    """A problem on the screen. `start` has all that is given but the input to be turned."""

    problem: Problem
    start: Solved
    turn: str
    watch: str
    figures: tuple[tuple[int, int], ...]

    def trial(self) -> Trial:
        return Trial(self.start, self.start, self.turn)

    def picture(self, now: Result) -> Panel:
        """A figure that this result lacks is left out."""
        found = [_figure(now, self.start.result, *place) for place in self.figures]
        return Beside([figure for figure in found if figure] or [now.pages[0].body])


@dataclass(frozen=True)
class Lesson:
    name: str
    title: Text
    case: Case
    exercises: list[Exercise]


def load_lesson(path: Path) -> Lesson:
    """Every question is worked here, so that a fault shows before a class meets it."""
    file = read_lesson_file(path)
    with InputError.within(str(path)):
        with at_key("case"):
            case = _case(file.case, path.parent)
            solve(case)
        exercises = []
        for index, question in enumerate(file.question):
            shown = {key: getattr(question, key) or getattr(file, key) for key in _STAGED}
            with at_key("question", index):
                exercises.append(_exercise(case, question, **shown))
    return Lesson(path.stem, file.title.text, case, exercises)


_STAGED = ("turn", "watch", "figures")


@contextmanager
def at_key(*path: str | int) -> Iterator[None]:
    """Say which key of the lesson an error is from."""
    try:
        yield
    except InputError as error:
        whole: KeyPath = path if error.source else (*path, *error.path)
        raise InputError(error.words if error.source else error.problem, whole) from None


def pose(case: Case, question: Question, drawn: Mapping[str, float] | None = None) -> Problem:
    """`drawn` replaces numbers of the question's `given` or `goal`."""
    numbers = drawn or {}
    with at_key("given"):
        given = {name: numbers.get(name, value) for name, value in question.given.items()}
        solved = solve(with_changes(case, given))
    if question.answer is None:
        return Problem(question, solved)
    for name, goal in question.goal.items():
        with at_key("answer"):
            one = input_named(solved.case, question.answer)
        with at_key("goal"), showing("si"):
            quantity = output_named(solved.result, name).quantity
            wanted = read_number(str(numbers.get(name, goal)), quantity.kind)
            found = seek(solved, one, name, wanted)
        met = solved_at(solved, one, found)
        return Problem(question, met, found, one.unit, Value(quantity, wanted))
    with at_key("answer"):
        value = output_named(solved.result, question.answer)
        if not (isinstance(value.value, int | float) and isfinite(value.value)):
            raise InputError(
                Text("この条件では数値になりません", "has no number with these inputs")
            )
    return Problem(question, solved, float(value.value), value.quantity.kind)


def _case(given: object, folder: Path) -> Case:
    if isinstance(given, dict):
        return parse_case(as_loaded(given, folder))
    if not isinstance(given, str):
        raise InputError(
            Text("表、例題の名前、パスのどれかです", "must be a table, example or path")
        )
    if given in examples() or not Path(given).suffix:
        return read_case(examples()[given].path if given in examples() else find_case(given))
    return read_case(current_host().locate(given, folder))


def _exercise(
    case: Case,
    question: Question,
    turn: str | None,
    watch: str | None,
    figures: tuple[tuple[int, int], ...] | None,
) -> Exercise:
    problem = pose(case, question)
    with at_key("turn"):
        if not turn:
            raise InputError(Text("動かす入力の名前が必要です", "must name the input to turn"))
        turned = input_named(case, turn).path
    fixed = {n: v for n, v in question.given.items() if input_named(case, n).path != turned}
    with at_key("start" if question.start else "given"):
        start = solve(with_changes(case, {**question.start, **fixed}))
    with at_key("watch"):
        watch = watch or next((v.quantity.name for v in numbers_of(start.result)), "")
        output_named(start.result, watch)
    for page, place in figures or ():
        if _figure(start.result, start.result, page, place) is None:
            missing = Text("{page} 頁に図 {n} はありません", "page {page} has no figure {n}")
            raise InputError(missing.format(page=page, n=place), ("figures",))
    wordings = [("text", question.text), ("explanation", question.explanation)]
    for key, wording in [*wordings, *(("choices", choice) for choice in question.choices)]:
        with at_key(key):
            problem.filled(wording)
    return Exercise(problem, start, turn, watch, figures or ((1, 1),))


def _figure(now: Result, first: Result, page: int, place: int) -> Panel | None:
    if not 1 <= page <= len(now.pages):
        return None
    body = page_over(now, first, page - 1).body
    drawn = [leaf for leaf in leaves(body) if isinstance(leaf, Graph | Sketch | ByMedium)]
    return drawn[place - 1] if 1 <= place <= len(drawn) else None
