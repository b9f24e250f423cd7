"""What every screen has: the title bar, the prompt row, tabs and the function keys' labels."""

from collections.abc import Sequence

from hipet86.core.text import Words, cells, pad, shorten, wrap
from hipet86.drawing.scene import Colour
from hipet86.screen.machine.display import (
    COLUMNS,
    KEY_ROW,
    PROMPT_ROW,
    TITLE_ROW,
    Machine,
    cell_box,
)
from hipet86.screen.widgets.editor import Editor
from hipet86.screen.widgets.view import Message, Tab

MESSAGE_ROWS = 8


def draw_title(machine: Machine, title: Words, corner: str) -> None:
    corner = shorten(machine.say(corner), 22)
    room, left = COLUMNS - cells(corner) - 2, f" HIPET-86  {machine.say(title)}"
    if cells(left) > room:  # the product's name gives way first
        left = shorten(f" {machine.say(title)}", room)
    machine.put(
        TITLE_ROW,
        0,
        pad(left, COLUMNS - cells(corner) - 1) + corner + " ",
        Colour.CYAN,
        reverse=True,
    )


def draw_prompt(
    machine: Machine, prompt: Words, editor: Editor | None, message: Message | None
) -> None:
    """A message takes the prompt row, and more if it must; typed text moves up to stay in view."""
    lines = message.lines(machine.lang) if message else []
    if message and len(lines) > MESSAGE_ROWS:
        lines[MESSAGE_ROWS - 1 :] = [machine.say("... " + message.where_the_rest_is)]
    row = PROMPT_ROW - len(lines)
    if message:
        machine.cover(cell_box(row + 1, 0, COLUMNS, len(lines)))
        for offset, line in enumerate(lines, start=1):
            machine.put(row + offset, 0, line, message.colour)
        if not (editor and editor.text):
            return
    lines = wrap(machine.say(prompt), COLUMNS - 8 * bool(editor))
    machine.cover(cell_box(row + 1 - len(lines), 0, COLUMNS, len(lines)))
    for offset, line in enumerate(lines, start=1 - len(lines)):
        column = machine.put(row + offset, 0, line, Colour.GREEN) + 1
    if editor:
        editor.draw(machine, row, column, COLUMNS - column)


def draw_tabs(machine: Machine, row: int, tabs: Sequence[Tab]) -> None:
    """Draw the tabs at the right end of the row, unless typed text has reached there."""
    column = COLUMNS + 1 - sum(cells(f"{tab.key}:{machine.say(tab.label)} ") for tab in tabs)
    room = cell_box(row, column - 1, COLUMNS - column + 1)
    if any(label.box.overlaps(room) for label in machine.labels):
        return
    for tab in tabs:
        at = machine.put(row, column, tab.key + ":", Colour.YELLOW)
        end = machine.put(row, at, tab.label, reverse=tab.selected)
        machine.on_click(cell_box(row, column, end - column), tab.action)
        column = end + 1


def draw_key_labels(machine: Machine, labels: Sequence[Words]) -> None:
    for index, label in enumerate(labels):
        column = machine.put(KEY_ROW, index * 8, str(index + 1))
        machine.put(KEY_ROW, column, pad(machine.say(label), index * 8 + 8 - column), reverse=True)
