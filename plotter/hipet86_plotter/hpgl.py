"""Strokes to HP-GL, in what every model knows: IN, PA, VS, SP, PU and PD, absolute integers."""

from collections.abc import Iterator, Sequence

import numpy as np

from hipet86_plotter.paper import Bed
from hipet86_plotter.strokes import Points, Stroke

CLOSING = b"PU;SP0;\n"
_POINTS_PER_COMMAND = 4  # so that a command fits the smallest buffer, the 7440A's 60 bytes


def opening(speed: float | None) -> bytes:
    """`speed` is in cm/s; None leaves the plotter's own, and its full acceleration."""
    return b"IN;PA;\n" if speed is None else b"IN;PA;VS%d;\n" % round(speed)


def _pairs(points: Points, bed: Bed) -> list[str]:
    if not bed.holds(points):
        raise ValueError("a stroke lies outside the plotter's limits")
    units = np.rint(points / bed.mm_per_unit).astype(int) + bed.corner
    return [f"{x},{y}" for x, y in units.tolist()]


def pen_up_tour(points: Points, bed: Bed) -> bytes:
    """Pen 1 is taken, since its tip shows the place."""
    moves = "".join(f"PU{pair};" for pair in _pairs(points, bed))
    return f"PA;PU;SP1;{moves}\n".encode("ascii")


def stroke_commands(strokes: Sequence[Stroke], bed: Bed) -> Iterator[bytes]:
    """The bytes of each stroke, in the order given. One without a speed follows `opening`,
    or goes at the plotter's own speed once another has set one.
    """
    if not strokes:
        return
    pairs = _pairs(np.concatenate([stroke.points for stroke in strokes]), bed)
    pen, first, speed = 0, 0, None
    for stroke in strokes:
        own = pairs[first : (first := first + len(stroke.points))]
        rest = [here for here, last in zip(own[1:], own, strict=False) if here != last] or own[:1]
        steps = range(0, len(rest), _POINTS_PER_COMMAND)
        draws = "".join(f"PD{','.join(rest[i : i + _POINTS_PER_COMMAND])};" for i in steps)
        change = f"PU;SP{stroke.pen};\n" * (stroke.pen != pen)
        if stroke.speed != speed:
            change += f"VS{stroke.speed:.3g};" if stroke.speed else "VS;"
        pen, speed = stroke.pen, stroke.speed
        yield f"{change}PU{own[0]};{draws}\n".encode("ascii")


def encode(strokes: Sequence[Stroke], bed: Bed, speed: float | None = None) -> bytes:
    return b"".join([opening(speed), *stroke_commands(strokes, bed), CLOSING])
