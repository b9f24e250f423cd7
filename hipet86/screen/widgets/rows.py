"""A list of spans, supports or the like, under the sketch that grows with it."""

from copy import deepcopy
from functools import partial
from typing import Any

from hipet86.core.errors import InputError, KeyPath
from hipet86.core.text import Text, Words, join
from hipet86.forms.echo import describe
from hipet86.forms.fields import put, spec_at, value_at
from hipet86.forms.steps import Rows
from hipet86.forms.units import unit_at, units_inside
from hipet86.screen.machine.display import PROMPT_ROW, Machine
from hipet86.screen.widgets.chooser import Choice, ListChooser
from hipet86.screen.widgets.step import BELOW_OVERVIEW, OVERVIEW, BranchingSteps
from hipet86.screen.widgets.view import Screen


class RowsView(ListChooser):
    prompt = Text(
        "番号:変更  A:追加  D番号:削除  Enter:次へ ?",
        "Number: change  A: add  D number: delete  Enter: next ?",
    )

    def __init__(self, screen: Screen, flow: BranchingSteps, rows: Rows) -> None:
        self.title, self._flow, self._rows, self._draft = rows.title, flow, rows, flow.work.draft
        self._spec = spec_at(flow.work.case_type, self._draft, rows.path)
        choices = [
            Choice(str(index + 1), self._summary(item), partial(self.edit, index))
            for index, item in enumerate(self._items)
        ]
        choices.append(Choice("A", Text("追加する", "Add another"), self._add))
        choices.append(Choice("", Text("次へ進む", "Go on"), flow.forward))
        super().__init__(screen, choices, len(choices) - 1, flow.back)
        self.count = len(self._items)
        self._figure = flow.work.figure([(OVERVIEW, rows.overview)])

    @property
    def _items(self) -> list[Any]:
        return value_at(self._draft, self._rows.path) or []

    def _summary(self, item: Any) -> Words:
        place = self._flow.work.case_type, self._draft, self._rows.path
        if not self._spec.models:
            return self._spec.show(item, unit_at(*place))
        return describe(self._spec.model_for(item), item, units_inside(*place), bare=True)

    def restate(self) -> None:
        pairs = zip(self.choices[: self.count], self._items, strict=False)
        entries = [choice._replace(label=self._summary(item)) for choice, item in pairs]
        self.choices = [*entries, *self.choices[len(entries) :]]

    def edit(self, index: int, field: KeyPath = ()) -> None:
        self._flow.branch(partial(self._rows.steps, index), self._flow.refresh, field)

    def _add(self) -> None:
        before, new = self._items, self._rows.new()

        def abandon() -> None:
            if self._items[-1] == new:
                put(self._draft, self._rows.path, before or None)
            self._flow.refresh()

        put(self._draft, self._rows.path, [*before, deepcopy(new)])
        self._flow.branch(partial(self._rows.steps, len(before)), abandon)

    def delete(self, index: int) -> None:
        if len(self._items) == 1 and (self._spec.required or self._rows.enter_first):
            raise InputError(Text("最後の 1 つは削除できません", "The last one cannot be deleted"))
        del self._items[index]
        self._flow.refresh()

    def help(self) -> list[Text]:
        kinds = [model.caption for model in self._spec.models if model.caption]
        return [self.prompt, Text("種類: ", "Kinds: ") + join(", ", kinds)][: 1 + bool(kinds)]

    def draw(self, machine: Machine) -> None:
        self._figure.draw(machine)
        first_row = (BELOW_OVERVIEW if self._rows.overview else 1) + 1
        self.draw_list(machine, first_row, PROMPT_ROW - first_row - 1)
