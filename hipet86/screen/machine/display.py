"""The display: a text plane of 80 x 25 cells over a graphics plane of 640 x 400 dots.

Rows and columns count from 0 here. A Machine holds one picture; the next is drawn on a new one.
"""

from collections.abc import Callable

import numpy as np

from hipet86.core.text import Lang, Words, cells, printable, say
from hipet86.drawing.fonts import missing_glyphs, text_dots
from hipet86.drawing.raster import Bitmap, stamp
from hipet86.drawing.scene import CELL_HEIGHT, CELL_WIDTH, Box, Colour, Label, Scene, Stroke

COLUMNS, ROWS = 80, 25
WIDTH, HEIGHT = COLUMNS * CELL_WIDTH, ROWS * CELL_HEIGHT
TITLE_ROW, PROMPT_ROW, KEY_ROW = 0, 23, 24
_CLEAR = 255  # where the graphics plane shows through


def cell_box(row: int, column: int, width: int, height: int = 1) -> Box:
    left, top = column * CELL_WIDTH, row * CELL_HEIGHT
    return Box(left, top, left + width * CELL_WIDTH, top + height * CELL_HEIGHT)


def _area(box: Box) -> tuple[slice, slice]:
    return slice(int(box.top), int(box.bottom)), slice(int(box.left), int(box.right))


class Machine:
    def __init__(self, lang: Lang, clock: float | None = None) -> None:
        """With a `clock`, in seconds, graphs are drawn at the pace of the period."""
        self.lang, self.clock = lang, clock
        self.unfinished = False  # a graph is still being drawn
        self.history: list[Scene | Stroke | Box] = []  # lines, and boxes that hide earlier ones
        self.graphics: Bitmap = np.zeros((HEIGHT, WIDTH), np.uint8)
        self.cursor: Box | None = None
        self.hotspots: list[tuple[Box, Callable[[], None]]] = []
        self._text: Bitmap = np.full((HEIGHT, WIDTH), _CLEAR, np.uint8)
        # Everything written, on either plane, so that it can be read back and checked.
        self._record = Scene(cell_box(0, 0, COLUMNS, ROWS), lang)

    def say(self, words: Words) -> str:
        return printable(say(words, self.lang))

    def put(
        self,
        row: int,
        column: int,
        words: Words,
        colour: Colour = Colour.WHITE,
        *,
        reverse: bool = False,
    ) -> int:
        """Write on the text plane, and give the column after the text."""
        text = self.say(words)
        box = cell_box(row, column, cells(text))
        if reverse:
            self._text[_area(box)] = colour
            self.history.append(Stroke(box.outline, colour))
        ink = Colour.BLACK if reverse else colour
        stamp(self._text, text_dots(text), int(box.left), int(box.top), ink)
        if text.strip():
            self._record.labels.append(Label(text, box, colour, "left"))
        return column + cells(text)

    def centre(self, row: int, words: Words, colour: Colour = Colour.WHITE) -> None:
        self.put(row, (COLUMNS - cells(self.say(words))) // 2, words, colour)

    def cover(self, box: Box, colour: Colour = Colour.BLACK) -> None:
        """Hide whatever is in the box, on both planes."""
        for label in self._record.labels:
            if label.box.overlaps(box):  # half a word would read as a fault
                self._text[_area(label.box)] = Colour.BLACK
        self._text[_area(box)] = colour
        self.history += [box, Stroke(box.outline, colour)] if colour else [box]
        self._record.labels = [item for item in self._record.labels if not item.box.overlaps(box)]

    def frame(self, box: Box, colour: Colour) -> None:
        """A rectangle one dot thick, on the graphics plane."""
        inside = self.graphics[_area(box)]
        inside[[0, -1]] = inside[:, [0, -1]] = colour
        self.history.append(Stroke(box.outline[: 2 if box.height <= 1 else 5], colour))

    def show(self, scene: Scene, bitmap: Bitmap) -> None:
        """Put a scene, already dotted on a whole-screen bitmap, on the graphics plane."""
        np.copyto(self.graphics, bitmap, where=bitmap > 0)
        self._record.labels += scene.labels
        self.history.append(scene)

    def on_click(self, box: Box, action: Callable[[], None]) -> None:
        self.hotspots.append((box, action))

    def picture(self, *, cursor: bool = True) -> Bitmap:
        dots = self.graphics.copy()
        np.copyto(dots, self._text, where=self._text != _CLEAR)
        if cursor and self.cursor:
            dots[_area(self.cursor)] ^= Colour.WHITE.value
        return dots

    @property
    def labels(self) -> list[Label]:
        return self._record.labels

    def text(self) -> str:
        """All the words on the screen, line by line."""
        lines: dict[float, list[str]] = {}
        for label in sorted(self._record.labels, key=lambda item: (item.box.top, item.box.left)):
            lines.setdefault(label.box.top, []).append(label.text.strip())
        return "\n".join(" ".join(words) for words in lines.values())

    def faults(self) -> list[str]:
        """Clipped or colliding text, and characters that the font lacks."""
        scenes = [drawn for drawn in self.history if isinstance(drawn, Scene)]
        found = [fault for scene in (self._record, *scenes) for fault in scene.faults()]
        return found + [f"no glyph: {char}" for char in missing_glyphs(self.text())]
