"""The More menu: a case's additions to HIPET, which Enter's path through a dialog passes by."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.text import Text, Words, join, shorten
from hipet86.drawing.scene import Colour
from hipet86.forms.fields import spec_at, value_at
from hipet86.forms.steps import Form, Step, Switch, Topic
from hipet86.forms.units import unit_at
from hipet86.screen.dialogs.desk import Desk
from hipet86.screen.dialogs.flow import Flow
from hipet86.screen.machine.display import COLUMNS, Machine
from hipet86.screen.widgets.chooser import Choice, Chooser
from hipet86.screen.widgets.step import BELOW_OVERVIEW, OVERVIEW
from hipet86.screen.widgets.view import Action

MORE = Text("詳細", "More")
_LABEL_WIDTH = 34
_DOES_NOT_APPLY = Text("このケースにはありません", "does not apply to this case")


class MoreView(Chooser):
    title = MORE

    def __init__(self, desk: Desk, on_end: Action) -> None:
        self.desk, self._work = desk, desk.current_work()
        program = self._work.entry.program
        self._topics = program.more
        choices = [
            Choice(str(number), topic.title, partial(self._begin, topic))
            for number, topic in enumerate(self._topics, start=1)
        ]
        choices.append(Choice("0", Text("戻る", "Back"), on_end))
        super().__init__(desk, choices, len(choices) - 1, on_end)
        self._figure = self._work.figure([(OVERVIEW, program.overview)])

    def _flow(self, topic: Topic) -> Flow:
        def again() -> None:
            self.desk.show(MoreView(self.desk, self._back))

        def steps() -> list[Step]:
            overview = self._work.entry.program.overview
            return [
                replace(step, overview=overview)
                if isinstance(step, Form) and not (step.sketch or step.overview)
                else step
                for step in topic.steps(self._work.draft)
            ]

        return Flow(self.desk, self._work, steps, again, again, resumable=False)

    def _begin(self, topic: Topic) -> None:
        if not topic.steps(self._work.draft):
            raise InputError(_DOES_NOT_APPLY, source=topic.title)
        self._flow(topic).go(0)

    def reveal(self, path: KeyPath) -> bool:
        """Go to the field that an error names, if any topic has it."""
        return any(self._flow(topic).reveal(path) for topic in self._topics)

    def _settings(self, topic: Topic) -> Iterator[Words]:
        draft = self._work.draft
        for step in topic.steps(draft):
            for path in step.fields if isinstance(step, Form) else [step.path]:
                if not isinstance(path, Switch) and (value := value_at(draft, path)) is not None:
                    spec = spec_at(self._work.case_type, draft, path)
                    unit = unit_at(self._work.case_type, draft, path)
                    shown = [] if spec.kind == "table" else [spec.brief(value, unit)]
                    yield join("=", [spec.key, *shown])

    def draw(self, machine: Machine) -> None:
        self._figure.draw(machine)
        for index in range(len(self.choices)):
            self.draw_choice(machine, index, BELOW_OVERVIEW + 1 + index, 0, _LABEL_WIDTH)
        for row, topic in enumerate(self._topics, start=BELOW_OVERVIEW + 1):
            applies = topic.steps(self._work.draft)
            state = join("  ", self._settings(topic)) if applies else _DOES_NOT_APPLY
            text = shorten(machine.say(state), COLUMNS - _LABEL_WIDTH - 2)
            machine.put(row, _LABEL_WIDTH + 2, text, Colour.CYAN)

    def help(self) -> list[Words]:
        return [
            Text(
                "原典になかった設定です。どれも省略でき、設定したものは入力の確認に出ます。",
                "Settings that HIPET did not have. All are optional, and those that are set show "
                "where the input is checked.",
            )
        ]
