"""A plotted sheet as SVG, at true size. It holds only paths, so no text can become markup."""

from collections.abc import Iterable, Sequence

from hipet86_plotter.paper import Bed
from hipet86_plotter.strokes import INKS, Stroke

_PEN_WIDTH = 0.3  # mm


def sheet_svg(strokes: Iterable[Stroke], bed: Bed, inks: Sequence[str] = tuple(INKS)) -> str:
    """`inks` names the colour of each pen, from pen 1."""
    width, height = bed.paper
    left, bottom = bed.origin[0], height - bed.origin[1]
    paths: dict[int, list[str]] = {}
    for points, pen in strokes:
        moves = " ".join(f"{left + x:.3f},{bottom - y:.3f}" for x, y in points.tolist())
        paths.setdefault(pen, []).append("M" + moves)
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}mm" height="{height:g}mm"'
            f' viewBox="0 0 {width:g} {height:g}" fill="none" stroke-width="{_PEN_WIDTH}"'
            ' stroke-linecap="round" stroke-linejoin="round">',
            f'<rect width="{width:g}" height="{height:g}" fill="#ffffff"/>',
            *(
                f'<path stroke="{INKS[inks[(pen - 1) % len(inks)]]}" d="{" ".join(moves)}"/>'
                for pen, moves in sorted(paths.items())
            ),
            "</svg>\n",
        ]
    )
