"""Two labelled readings on one row."""

from hipet86.core.text import Words, cells, shorten, tail
from hipet86.drawing.scene import Colour
from hipet86.screen.machine.display import COLUMNS, Machine

Reading = tuple[Words, Words]  # a label, and what it reads


def draw_readout(machine: Machine, row: int, cause: Reading, effect: Reading) -> None:
    """The labels give way to the numbers. A cause's label keeps its end, which says most."""
    (left, given), (right, got) = (map(machine.say, reading) for reading in (cause, effect))
    given, got = shorten(given, 30), shorten(got, 30)
    room = COLUMNS - cells(given) - cells(got) - 6
    right = shorten(right, max(room - cells(left), room // 2))
    column = machine.put(row, 0, tail(left, room - cells(right)) + " ")
    column = machine.put(row, column, given, Colour.YELLOW, reverse=True)
    column = machine.put(row, column, f" → {right} ")
    machine.put(row, column, got, Colour.CYAN)
