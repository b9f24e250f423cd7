"""Lesson files: their keys, and reading one through the host."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator

from hipet86.core.disk import read_text
from hipet86.core.errors import InputError, suggestion
from hipet86.core.host import current_host
from hipet86.core.text import Text
from hipet86.core.typed_toml import parse_toml
from hipet86.forms.case import Model, Number, entry, number
from hipet86.forms.validation import validate

MAX_LESSON_BYTES = 1_000_000
_Names = Mapping[str, Any]  # numbers or choices, by the name of an input or a value


class Wording(Model):
    """A table of both languages, or one string for both."""

    ja: str = entry("ja", least=1, most=2000)
    en: str = entry("en", least=1, most=2000)

    @property
    def text(self) -> Text:
        return Text(self.ja, self.en)


def _both(given: Any) -> Any:
    return {"ja": given, "en": given} if isinstance(given, str) else given


_Words = Annotated[Wording, BeforeValidator(_both)]


class Staging(Model):
    """What is on show. A question takes from the lesson whatever it leaves out."""

    turn: str | None = entry("turn", default=None)
    watch: str | None = entry("watch", default=None)
    figures: tuple[tuple[int, int], ...] | None = entry("figures", default=None, least=1, most=2)


class Question(Staging):
    """A prediction has `choices` and `right`. A numerical question has `answer`."""

    text: _Words = entry("text")
    explanation: _Words = entry("explanation")
    given: _Names = entry("given", default={})
    start: _Names = entry("start", default={})
    choices: tuple[_Words, ...] = entry("choices", default=(), most=5)
    right: int | None = number("right", default=None, least=1)
    answer: str | None = entry("answer", default=None)
    goal: _Names = entry("goal", default={}, most=1)
    tolerance: float = number("tolerance", default=2.0, above=0, most=50)
    worksheet: Mapping[str, tuple[Number, Number, Number]] = entry("worksheet", default={})

    def check(self) -> None:
        if bool(self.choices) == bool(self.answer):
            problem = Text("choices か answer の一方が必要です", "give either choices or answer")
            raise InputError(problem)
        if self.choices and not (self.right and self.right <= len(self.choices)):
            problem = Text("正解の番号 (1〜{n}) が必要です", "must be the right choice, 1 to {n}")
            raise InputError(problem.format(n=len(self.choices)), ("right",))
        for key in ("goal", "tolerance", "worksheet") if self.choices else ("right",):
            if key in self.model_fields_set:
                problem = Text("この種類の問いでは使いません", "is not for this kind of question")
                raise InputError(problem, (key,))
        for name, (low, high, step) in self.worksheet.items():
            if name not in {**self.given, **self.goal}:
                problem = Text("given か goal にない名前です", "is in neither given nor goal")
                raise InputError(problem, ("worksheet", name))
            if not (step > 0 and 0 <= (high - low) / step <= 1e6):
                problem = Text(
                    "[最小, 最大, 刻み] と書きます。刻みは百万個までです",
                    "must be [least, most, step], with at most a million steps",
                )
                raise InputError(problem, ("worksheet", name))


class LessonFile(Staging):
    format: int = number("format", default=1, least=1, most=1)
    title: _Words = entry("title")
    case: Any = entry("case")
    question: tuple[Question, ...] = entry("question", least=1, most=30)


def bundled_lessons() -> dict[str, Path]:
    """Keystroke files pick a lesson by its number, so a new one goes at the end of `index.txt`."""
    folder = current_host().bundled_folder / "lessons"
    names = read_text(folder / "index.txt", MAX_LESSON_BYTES).split()
    return {name: folder / f"{name}.toml" for name in names}


def find_lesson(name: str | os.PathLike[str]) -> Path:
    """A path, or else the name of a bundled lesson."""
    path = Path(name)
    if current_host().is_file(path) or len(path.parts) != 1 or path.suffix:
        return path
    if path.name in (bundled := bundled_lessons()):
        return bundled[path.name]
    problem = Text("ファイルもレッスンもありません。", "no such file or lesson; ")
    raise InputError(problem + suggestion(path.name, bundled), source=path.name)


def read_lesson_file(path: Path) -> LessonFile:
    with InputError.within(str(path)):
        data = parse_toml(read_text(path, MAX_LESSON_BYTES))
        if "program" in data:
            raise InputError(Text("レッスンではなくケースです", "this is a case, not a lesson"))
        return validate(LessonFile, data)
