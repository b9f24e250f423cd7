"""The course: a list of lessons, and a lesson's questions one after another."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Literal

from hipet86.core.errors import InputError
from hipet86.core.numbers import half_width
from hipet86.core.text import LANGUAGES, Lang, Text, Words, say, shorten, wrap
from hipet86.core.typed_numbers import read_number
from hipet86.core.units import shown_unit
from hipet86.drawing.scene import CELL_HEIGHT, Box, Colour
from hipet86.screen.dialogs.file_dialogs import typed_path
from hipet86.screen.dialogs.what_if import TURNS, draw_trial, warning_tab
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine, cell_box
from hipet86.screen.machine.events import Event, Key, letter_of
from hipet86.screen.machine.figure import Figure
from hipet86.screen.teaching.tour import Answer, Classroom
from hipet86.screen.widgets.chooser import Choice, Chooser
from hipet86.screen.widgets.editor import Editor
from hipet86.screen.widgets.prompts import Ask
from hipet86.screen.widgets.view import Tab, View
from hipet86.study.lesson import Lesson, Problem, load_lesson
from hipet86.study.lesson_file import Wording, bundled_lessons, find_lesson, read_lesson_file
from hipet86.study.trial import Trial

COURSE = Text("講座: 予想して確かめる", "Course: predict, then try")
_TEXT_ROWS = 7
_FIRST_ROW = PROMPT_ROW - _TEXT_ROWS
_FIGURES = Box(4, 19, 636, (_FIRST_ROW - 1) * CELL_HEIGHT - 3)
_TRIES = 2
_PROMPTS = {
    "predict": Text("予想の番号 ?", "Your prediction, by number ?"),
    "try": Text("↑↓←→ で回して確かめる  Enter:解説", "↑↓←→: turn it and see   Enter: why"),
    "answer": Text("↑↓←→:回す  答{unit} ?", "↑↓←→: turn   Answer{unit} ?"),
    "explain": Text("↑↓←→:回す  Enter:次へ", "↑↓←→: turn   Enter: go on"),
}
_HELP = Text(
    "まず結果を予想して番号で答え、次に ↑↓ かホイール (細かくは ←→) で入力を回して確かめます。"
    "白い点線は元の曲線です。数値の問いには 2 回まで答えられ、式や単位も使えます。Esc で戻ります。",
    "First predict, by number. Then turn the input with ↑↓ or the wheel (finely with ←→) and see; "
    "the first curve stays in white dots. A numerical question allows two tries, and takes "
    "arithmetic and units. Esc leaves the lesson.",
)


class CourseView(Chooser):
    title = COURSE

    def __init__(self, room: Classroom) -> None:
        self.room, self._paths = room, list(bundled_lessons().values())
        files = [read_lesson_file(path) for path in self._paths]
        self._lengths = [len(file.question) for file in files]
        choices = [
            Choice(str(number), file.title.text, partial(self._begin, path))
            for number, (path, file) in enumerate(zip(self._paths, files, strict=True), start=1)
        ]
        own = Text("ファイルのレッスンを開く", "Open a lesson file")
        super().__init__(room, [*choices, Choice("F", own, self._ask_for_file)])

    def _begin(self, path: Path) -> None:
        self.room.open(lesson_view(self.room, path))

    def _ask_for_file(self) -> None:
        def accept(text: str) -> None:
            self._begin(typed_path(self.room, text, ".toml"))

        self.room.open(Ask(self.room, Text("レッスンのファイル名 ?", "Lesson file ?"), accept))

    def draw(self, machine: Machine) -> None:
        machine.put(
            2, 4, Text("1 回およそ 5 分です。", "Each takes about five minutes."), Colour.CYAN
        )
        for index in range(len(self.choices)):
            self.draw_choice(machine, index, 4 + index, 2, 60)
        for index, (path, length) in enumerate(zip(self._paths, self._lengths, strict=True)):
            if marks := _marks(self.room, path.stem):
                score = Text("正解 {n}/{all}", "{n}/{all} right").format(n=sum(marks), all=length)
                machine.put(4 + index, 64, score, Colour.GREEN)

    def help(self) -> list[Words]:
        return [_HELP]


def lesson_view(room: Classroom, name: str | os.PathLike[str]) -> "QuestionView":
    path = find_lesson(name)
    with room.working():
        lesson = load_lesson(path)
    for index, exercise in enumerate(lesson.exercises):
        for lang in LANGUAGES:
            problem = exercise.problem
            asked = len(_lines(problem.filled(problem.question.text), lang))
            asked += sum(len(_choice_lines(problem, n, lang)) for n in _numbers(problem))
            told = 1 + len(_lines(problem.filled(problem.question.explanation), lang))
            if (over := max(asked, told) - _TEXT_ROWS) > 0:
                long = Text(
                    "{n} 行長すぎて画面に入りません ({lang})", "is {n} lines too long ({lang})"
                )
                key = "text" if asked >= told else "explanation"
                raise InputError(
                    long.format(n=over, lang=lang), ("question", index, key), str(path)
                )
    return QuestionView(room, lesson)


def _marks(room: Classroom, lesson: str) -> list[bool]:
    """Whether the latest answer to each question was right."""
    latest = {one["question"]: one["right"] for one in room.answers if one["lesson"] == lesson}
    return list(latest.values())


def _lines(words: Words, lang: Lang) -> list[str]:
    return wrap(say(words, lang), COLUMNS - 1)


def _numbers(problem: Problem) -> range:
    return range(1, len(problem.question.choices) + 1)


def _choice_lines(problem: Problem, number: int, lang: Lang) -> list[str]:
    return wrap(say(problem.filled(problem.question.choices[number - 1]), lang), COLUMNS - 6)


class QuestionView(View):
    """The input is locked until a prediction is made, and the verdict waits until it is tried."""

    _stage: Literal["predict", "try", "answer", "explain"]

    def __init__(self, room: Classroom, lesson: Lesson) -> None:
        super().__init__(room)
        self.room, self.lesson = room, lesson
        self._ask(0)

    def _ask(self, index: int) -> None:
        self.index, self._exercise = index, self.lesson.exercises[index]
        self.problem, self.trial = self._exercise.problem, self._exercise.trial()
        self.title = self.lesson.title + f"  {index + 1}/{len(self.lesson.exercises)}"
        self._given: list[float] = []
        self._tried = False
        self._enter_stage("predict" if self.problem.answer is None else "answer")
        self._follow()

    def _enter_stage(self, stage: Literal["predict", "try", "answer", "explain"]) -> None:
        unit = self.problem.unit and " (" + shown_unit(self.problem.unit) + ")"
        self._stage, self.prompt = stage, _PROMPTS[stage].format(unit=unit)
        self.editor = Editor() if stage in ("predict", "answer") else None

    def restate(self) -> None:
        self._enter_stage(self._stage)

    def _follow(self) -> None:
        self._figure = Figure([(_FIGURES, self._exercise.picture(self.trial.now.result))])

    def _change(self, how: Callable[[], None]) -> None:
        if self._stage == "predict":
            raise InputError(
                Text("回す前に、予想を番号で答えてください", "Predict before you turn")
            )
        self._tried = True
        with self.room.working():
            how()
        self._follow()

    def handle(self, event: Event) -> None:
        typed = self.editor.text.strip() if self.editor else ""
        commands = {tab.key: tab.action for tab in self.tabs()}
        if event is Key.ESC:
            self.room.close()
        elif event is Key.ENTER:
            self._enter(typed)
        elif isinstance(event, Key) and event in TURNS and not (typed and TURNS[event][1]):
            self._change(partial(self.trial.turn, *TURNS[event]))
        elif letter_of(event) in commands and not typed:
            commands[letter_of(event)]()
        elif self.editor:
            self.editor.handle(event)

    def _enter(self, typed: str) -> None:
        if self.editor:
            self.editor = Editor(typed)
        if self._stage == "predict":
            if half_width(typed) not in map(str, _numbers(self.problem)):
                problem = Text(
                    "1〜{n} の番号で答えてください", "Answer with a number from 1 to {n}"
                )
                raise InputError(problem.format(n=len(self.problem.question.choices)))
            self._predict(int(half_width(typed)))
        elif self._stage == "answer":
            self._answer(read_number(typed, self.problem.unit))
        elif self._stage == "try":
            if not self._tried:
                raise InputError(Text("↑ か ↓ で回してみてください", "Turn it first, with ↑ or ↓"))
            self._explain()
        elif self.index + 1 < len(self.lesson.exercises):
            self._ask(self.index + 1)
        else:
            marks = _marks(self.room, self.lesson.name)
            self.room.close()
            done = Text("終わりです。{all} 問中 {n} 問正解", "That is the end: {n} of {all} right")
            self.room.tell(done.format(n=sum(marks), all=len(marks)))

    def _note(self, given: float) -> bool:
        right = self.problem.is_right(given)
        self._given.append(given)
        self.room.answers.append(
            Answer(lesson=self.lesson.name, question=self.index + 1, given=given, right=right)
        )
        return right

    def _predict(self, number: int) -> None:
        self._note(number)
        self._enter_stage("try")

    def _answer(self, given: float) -> None:
        if self._note(given) or len(self._given) == _TRIES:
            self._explain()
        elif given > (self.problem.answer or 0):
            self.room.tell(Text("大きすぎます。もう一度どうぞ", "Too high. Try once more"))
        else:
            self.room.tell(Text("小さすぎます。もう一度どうぞ", "Too low. Try once more"))

    def _explain(self) -> None:
        """The figure goes to the case that the question was about."""
        self.trial = Trial(self.trial.first, self.problem.solved, self._exercise.turn)
        self._enter_stage("explain")
        self._follow()

    def tabs(self) -> list[Tab]:
        return warning_tab(self.room, self.trial.now.result)

    def draw(self, machine: Machine) -> None:
        self._figure.draw(machine)
        draw_trial(machine, _FIRST_ROW - 1, self.trial, self._exercise.watch)
        problem, row, words = self.problem, _FIRST_ROW, self.problem.question.text
        if self._stage == "explain":
            right = problem.is_right(self._given[-1])
            machine.put(row, 0, self._verdict(right), Colour.GREEN if right else Colour.MAGENTA)
            row, words = row + 1, problem.question.explanation
        for line in _lines(problem.filled(words), machine.lang):
            machine.put(row, 0, line)
            row += 1
        for number in _numbers(problem) if self._stage != "explain" else ():
            machine.put(row, 2, str(number), Colour.YELLOW)
            for line in _choice_lines(problem, number, machine.lang):
                machine.put(row, 4, line, Colour.CYAN, reverse=self._given == [number])
                if self._stage == "predict":
                    machine.on_click(cell_box(row, 0, COLUMNS), partial(self._predict, number))
                row += 1
        if not self.editor:
            machine.on_click(cell_box(PROMPT_ROW, 0, 60), partial(self._enter, ""))

    def _verdict(self, right: bool) -> Words:
        problem = self.problem
        answer = problem.question.right and problem.question.choices[problem.question.right - 1]
        words = problem.filled(answer or Wording(ja="{answer}", en="{answer}"))
        verdict = (
            Text("正解です: ", "Right: ") if right else Text("違います。正解は ", "Not so. It is: ")
        )
        return Text(*(shorten(say(verdict + words, lang), COLUMNS) for lang in LANGUAGES))

    def help(self) -> list[Words]:
        return [_HELP]
