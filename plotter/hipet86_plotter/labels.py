"""HP-GL's labels: their size, direction and slant, and where each character goes."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeAlias

from hipet86_plotter.carriage import Carriage
from hipet86_plotter.strokes import Points

# A character's strokes in a box of 1 x 1 for a capital; None if the font lacks it.
Font: TypeAlias = Callable[[str], Iterable[Points] | None]

_PITCH = complex(1.5, 2)  # of the cell, in character widths and heights


@dataclass
class Lettering:
    size: complex = complex(0.0075, 0.015)  # width and height
    relative: bool = True  # the size is a share of P2 - P1, and not in plotter units
    direction: complex = 1
    slant: float = 0
    extra: complex = 0  # cells between characters, and between lines
    origin: int = 1  # as LO counts: 1 to 9, up the left, the middle and the right

    def offset(self, x: float, y: float, span: complex) -> complex:
        """Of a point given in character widths and heights."""
        width, height = self.size.real, self.size.imag
        if self.relative:
            width, height = width * span.real, height * span.imag
        return complex(x * width + y * height * self.slant, y * height) * self.direction

    def cells(self, across: float, up: float, span: complex) -> complex:
        upright = Lettering(self.size, self.relative, self.direction)
        across, up = across * (1 + self.extra.real), up * (1 + self.extra.imag)
        return upright.offset(across * _PITCH.real, up * _PITCH.imag, span)

    def write(
        self, text: str, font: Font, carriage: Carriage, margin: complex, span: complex
    ) -> str:
        """Leaves the pen after the text, and gives the characters that it could not draw."""
        missing, down = "", carriage.down
        carriage.lift()
        column, row = divmod(self.origin % 10 - 1, 3)
        for piece in re.split(r"([\r\n\b])", text):
            if piece == "\r":
                along = ((carriage.at - margin) / self.direction).real
                carriage.move(carriage.at - along * self.direction)
            elif piece in ("\n", "\b"):
                carriage.move(carriage.at + self.cells(-(piece == "\b"), -(piece == "\n"), span))
            else:
                shown = [char for char in piece if char >= " "]
                shift = self.cells(-column / 2 * (len(shown) - 1 / 3), 0, span)
                shift += Lettering(self.size, self.relative, self.direction).offset(
                    0, -row / 2, span
                )
                for char in shown:
                    lines, corner = font(char), carriage.at + shift
                    missing += char * (lines is None)
                    for line in lines or ():
                        points = [corner + self.offset(x, y, span) for x, y in line.tolist()]
                        carriage.trace(points, solid=True)
                    carriage.move(carriage.at + self.cells(1, 0, span))
        carriage.down = down
        return missing
