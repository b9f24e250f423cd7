"""A gallery of drawn shapes, chosen by number."""

from functools import partial
from math import ceil

from hipet86.core.text import Text, Words, cells, join
from hipet86.drawing.scene import Box, Colour
from hipet86.forms.fields import value_at
from hipet86.forms.steps import Gallery
from hipet86.screen.machine.display import COLUMNS, PROMPT_ROW, Machine, cell_box
from hipet86.screen.machine.events import Event, Key, letter_of
from hipet86.screen.machine.figure import Figure
from hipet86.screen.widgets.chooser import NUMBER_PLEASE, Choice, Chooser
from hipet86.screen.widgets.editor import Editor
from hipet86.screen.widgets.step import BELOW_OVERVIEW, OVERVIEW, Steps
from hipet86.screen.widgets.view import Screen, Tab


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

        split = gallery.first_page or len(options)
        self._pages = [page for page in (range(split), range(split, len(options))) if page]
        self._overview = flow.work.figure([(OVERVIEW, gallery.overview)])
        self._lay_out()

    def _lay_out(self) -> None:
        """The tiles of the page that has the selected option."""
        self._page = next(page for page in self._pages if self.selected in page)
        count = len(self._page)
        lines = 1 if count <= 5 else 2 if count <= 10 else ceil(count / 6)
        self.per_row = ceil(count / lines)
        first_row = BELOW_OVERVIEW + 1 if self._gallery.overview else 1
        self._width, height = COLUMNS // self.per_row, min((PROMPT_ROW - first_row) // lines, 11)
        if lines > 2:
            first_row += (PROMPT_ROW - first_row - lines * height) // 2
        left = (COLUMNS - self._width * self.per_row) // 2
        self._corners = [
            (first_row + index // self.per_row * height, left + index % self.per_row * self._width)
            for index in range(count)
        ]
        self._boxes = [cell_box(*corner, self._width, height) for corner in self._corners]
        margins = (12, 12) if height > 6 else (6, 3)
        rooms = [Box(b.left, b.top + 16, b.right, b.bottom).inset(*margins) for b in self._boxes]
        pictures = [self._gallery.options[index].picture() for index in self._page]
        self._shapes = Figure(list(zip(rooms, pictures, strict=True)))

    def _turn(self, page: range) -> None:
        self.selected, self.editor = page[0], Editor()
        self._lay_out()

    def tabs(self) -> list[Tab]:
        def label(page: range) -> Text:
            if len(page) == 1:
                return Text("番号 {n}", "No. {n}").format(n=page.stop)
            numbers = Text("番号 {first}-{last}", "Nos. {first}-{last}")
            return numbers.format(first=page.start + 1, last=page.stop)

        return [
            Tab("N", label(page), partial(self._turn, page))
            for page in self._pages
            if page != self._page
        ]

    def handle(self, event: Event) -> None:
        if letter_of(event) == "N" and not self.editor.text and (tabs := self.tabs()):
            tabs[0].action()
            return
        super().handle(event)
        if not self.editor.text and event is not Key.ENTER:  # the arrows keep to the page
            self.selected = min(max(self.selected, self._page[0]), self._page[-1])
        if self.selected not in self._page:
            self._lay_out()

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
        for index, (row, column), box in zip(self._page, self._corners, self._boxes, strict=True):
            choice = self.choices[index]
            chosen = index == self.selected
            machine.frame(box, Colour.YELLOW if chosen else Colour.BLUE)
            # A name that does not fit gives way to its number; the prompt has it in full.
            caption = f"{choice.key} {machine.say(choice.label)}"
            caption = caption if cells(caption) < self._width else choice.key
            machine.put(row, column, f" {caption}", Colour.YELLOW, reverse=chosen)
            self.clickable(machine, index, box)
        self.prompt = join("", ["[", self.choices[self.selected].label, "]  ", NUMBER_PLEASE])

    def help(self) -> list[Words]:
        return [join("  ", [choice.key.rjust(2), choice.label]) for choice in self.choices]
