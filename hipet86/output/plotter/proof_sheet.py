"""The test sheet, which shows whether a cable, a handshake, the scale and the pens are right."""

import numpy as np

from hipet86.core.text import Lang, Text, Words, cells, say
from hipet86.drawing.fonts import lettering
from hipet86.drawing.scene import CELL_HEIGHT, CELL_WIDTH, Box, Colour, Label
from hipet86.output.plotter.target import Target
from hipet86_plotter.strokes import Stroke, fitted

_AREA = (250.0, 185.0)  # mm; every bundled model reaches this far
INK_NAMES = {
    "black": "黒",
    "red": "赤",
    "green": "緑",
    "blue": "青",
    "violet": "紫",
    "orange": "だいだい",
    "brown": "茶",
    "turquoise": "青緑",
}


def proof_sheet(target: Target, lang: Lang) -> list[Stroke]:
    strokes: list[Stroke] = []

    def line(*points: tuple[float, float], pen: int = 1) -> None:
        strokes.append(Stroke(np.array(points, float), pen))

    def write(words: Words, x: float, y: float, height: float = 5, pen: int = 1) -> None:
        text = say(words, lang)
        label = Label(text, Box(0, -CELL_HEIGHT, cells(text) * CELL_WIDTH, 0), Colour.WHITE)
        scale = np.array([1, -1]) * height / CELL_HEIGHT
        strokes.extend(Stroke(part * scale + (x, y), pen) for part in lettering(label))

    write("HIPET-86  " + Text("テストシート", "Test sheet"), 15, 165, 10)
    write(target.name, 15, 155, 6)
    line((15, 135), (115, 135))
    for mm in range(0, 101, 5):
        line((15 + mm, 135), (15 + mm, 138 + 3 * (mm % 10 == 0)))
    write(Text("この物差しは 100 mm です", "This rule is 100 mm long"), 15, 127)
    for pen, ink in enumerate(target.inks, start=1):
        y = 115 - pen * min(11, 96 / len(target.inks))
        write(f"{pen} " + Text(INK_NAMES[ink], ink), 15, y, pen=pen)
        line((55, y + 2.5), (115, y + 2.5), pen=pen)

    # One stroke that fills any buffer several times over.
    turn = np.linspace(0, 2 * np.pi, 721)
    rose = 36 * np.exp(5j * turn) + 14 * np.exp(-19j * turn) + complex(185, 92)
    circle = 50 * np.exp(1j * turn[::6]) + complex(185, 92)
    strokes += [Stroke(np.column_stack([z.real, z.imag]), 1) for z in (rose, circle)]
    write(Text("円の直径は 100 mm です", "The circle is 100 mm across"), 130, 30)
    write(Text("模様の乱れはデータの欠落です", "A stray line in it means lost bytes"), 130, 22)
    write(Text("外枠は作図範囲の端です", "The frame is at the plotter's limits"), 130, 14)

    width, height = target.bed.size
    if width < _AREA[0] or height < _AREA[1]:
        write(Text("範囲が狭いため縮小しています", "Reduced to fit: not to scale"), 130, 150)
        strokes[:] = fitted(strokes, (width, height), 5)
    line((0, 0), (width, 0), (width, height), (0, height), (0, 0))
    return strokes
