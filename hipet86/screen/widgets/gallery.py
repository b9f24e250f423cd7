"""A gallery of drawn shapes, chosen by number."""

from functools import partial
from math import ceil

from hipet86.core.text import Words, cells, join
from hipet86.drawing.scene import Box, Colour
from hipet86.forms.fields import value_at
from hipet86.forms.steps import Gallery
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine, cell_box
from hipet86.screen.machine.figure import Figure
from hipet86.screen.widgets.chooser import NUMBER_PLEASE, Choice, Chooser
from hipet86.screen.widgets.step import BELOW_OVERVIEW, OVERVIEW, Steps
from hipet86.screen.widgets.view import Screen


class GalleryView(Chooser):
    def __init__(self, screen: Screen, flow: Steps, gallery: Gallery) -> None:
        self.title, self._flow, self._gallery = gallery.title, flow, gallery
        options = gallery.options
        choices = [
            Choice(str(number), option.label, partial(self._choose, option.value))
            for number, option in enumerate(options, start=1)
        ]
        selected = next((i for i, o in enumerate(options) if o.value == self._current), 0)
        super().__init__(screen, choices, selected, flow.back)

        lines = 1 if len(options) <= 5 else 2 if len(options) <= 10 else ceil(len(options) / 6)
        self.per_row = ceil(len(options) / lines)
        first_row = BELOW_OVERVIEW + 1 if gallery.overview else 1
        self._width, height = COLUMNS // self.per_row, min((PROMPT_ROW - first_row) // lines, 11)
        if lines > 2:
            first_row += (PROMPT_ROW - first_row - lines * height) // 2
        left = (COLUMNS - self._width * self.per_row) // 2
        self._corners = [
            (first_row + index // self.per_row * height, left + index % self.per_row * self._width)
            for index in range(len(options))
        ]
        self._boxes = [cell_box(*corner, self._width, height) for corner in self._corners]
        self._overview = flow.work.figure([(OVERVIEW, gallery.overview)])
        margins = (12, 12) if height > 6 else (6, 3)
        rooms = [Box(b.left, b.top + 16, b.right, b.bottom).inset(*margins) for b in self._boxes]
        self._shapes = Figure([(room, o.picture()) for room, o in zip(rooms, options, strict=True)])

    @property
    def _current(self) -> object:
        if self._gallery.current is not None:
            return self._gallery.current
        return value_at(self._flow.work.draft, self._gallery.path)

    def _choose(self, value: str) -> None:
        if value != self._current:
            self._gallery.choose(value)
        self._flow.forward()

    def draw(self, machine: Machine) -> None:
        self._overview.draw(machine)
        self._shapes.draw(machine)
        for index, (choice, (row, column)) in enumerate(
            zip(self.choices, self._corners, strict=True)
        ):
            chosen = index == self.selected
            machine.frame(self._boxes[index], Colour.YELLOW if chosen else Colour.BLUE)
            # A name that does not fit gives way to its number; the prompt has it in full.
            caption = f"{choice.key} {machine.say(choice.label)}"
            caption = caption if cells(caption) < self._width else choice.key
            machine.put(row, column, f" {caption}", Colour.YELLOW, reverse=chosen)
            self.clickable(machine, index, self._boxes[index])
        self.prompt = join("", ["[", self.choices[self.selected].label, "]  ", NUMBER_PLEASE])

    def help(self) -> list[Words]:
        return [join("  ", [choice.key.rjust(2), choice.label]) for choice in self.choices]
