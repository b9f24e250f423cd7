"""The virtual plotter: it obeys the HP-GL bytes themselves and shows the sheet at true size."""

import re
from collections.abc import Iterable

import numpy as np

from hipet86_plotter.paper import Bed
from hipet86_plotter.strokes import PEN_INKS, Stroke

_PEN_WIDTH = 0.3  # mm


def interpret(hpgl: bytes, bed: Bed) -> list[Stroke]:
    """The strokes that the commands of `hpgl.encode` draw."""
    lines: list[tuple[list[tuple[int, int]], int]] = []
    position, pen, down = (0, 0), 0, False
    for name, arguments in re.findall(r"([A-Z]{2})([-\d,]*)", hpgl.decode("ascii")):
        numbers = [int(number) for number in arguments.split(",") if number]
        if name == "SP":
            pen = numbers[0] if numbers else 0
            continue
        if name == "PD" and not down:
            lines.append(([position], pen))
        down = name == "PD" or (down and name == "PA")
        for position in zip(numbers[::2], numbers[1::2], strict=True):
            if down:
                lines[-1][0].append(position)
    return [Stroke(np.array(line) * bed.mm_per_unit, pen) for line, pen in lines if pen]


def sheet_svg(strokes: Iterable[Stroke], bed: Bed) -> str:
    width, height = bed.paper
    paths: dict[int, list[str]] = {}
    for points, pen in strokes:
        on_paper = (points + bed.origin) * (1, -1) + (0, height)
        paths.setdefault(pen, []).append("M" + " ".join(f"{x:.3f},{y:.3f}" for x, y in on_paper))
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm"'
            f' viewBox="0 0 {width} {height}" fill="none" stroke-width="{_PEN_WIDTH}"'
            ' stroke-linecap="round" stroke-linejoin="round">',
            f'<rect width="{width}" height="{height}" fill="#ffffff"/>',
            *(
                f'<path stroke="{PEN_INKS[(pen - 1) % len(PEN_INKS)]}" d="{" ".join(moves)}"/>'
                for pen, moves in sorted(paths.items())
            ),
            "</svg>\n",
        ]
    )
