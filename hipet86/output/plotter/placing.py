"""Turning, scaling and placing sheets on a plotter's paper."""

from collections.abc import Sequence
from typing import Literal, TypeAlias

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.text import Text
from hipet86.output.plotter.target import Target
from hipet86_plotter.strokes import Points, Stroke, bounds, clipped

# Of the drawing's lower-left corner, in mm from that of the area that the pen can reach.
Place: TypeAlias = tuple[float, float] | Literal["centre"]

TURNS = (0, 90, 180, 270)  # degrees, anticlockwise
_MARGIN = 2.0  # mm


def placed(
    sheets: Sequence[Sequence[Stroke]],
    target: Target,
    *,
    fit: bool = False,
    turn: int | None = None,
    place: Place | None = None,
    clip: bool = False,
) -> tuple[list[list[Stroke]], list[Text]]:
    """With warnings. What passes the limits is refused, unless `clip` lets it be cut off.

    `fit` scales each sheet to the paper; if `turn` is None it also turns one that is larger so.
    Without `place`, a fitted drawing is centred, and any other keeps its lower-left corner.
    """
    if turn is not None and turn not in TURNS:
        problem = Text("0、90、180、270 のどれかです", "must be 0, 90, 180 or 270")
        raise InputError(problem, ("--turn",))
    if isinstance(place, tuple) and not np.isfinite(place).all():
        raise InputError(Text("有限の数が必要です", "must be finite"), ("--place",))
    bed = target.bed
    moved = [_moved(sheet, np.array(bed.size), fit, turn, place) for sheet in sheets]
    beyond = [box for sheet in moved if sheet and not bed.holds(box := np.array(bounds(sheet)))]
    if not beyond:
        return moved, []
    (left, bottom), (right, top) = beyond[0].tolist()
    outside = Text(
        "図が {name} の作図範囲からはみ出します(図は x {x}、y {y} mm、範囲は {size} mm)。"
        "--fit、--turn、--place か大きい --paper を指定してください",
        "the drawing passes the limits of the {name}: it spans x {x} and y {y} mm, and the pen "
        "reaches {size} mm; use --fit, --turn, --place or a larger --paper",
    ).format(
        name=target.name,
        x=f"{left:.1f}..{right:.1f}",
        y=f"{bottom:.1f}..{top:.1f}",
        size="{:.1f} x {:.1f}".format(*bed.size),
    )
    if not clip:
        raise InputError(outside)
    return [
        [
            stroke.along(part)
            for stroke in sheet
            for part in clipped(stroke.points, (0, 0), bed.size)
        ]
        for sheet in moved
    ], [outside]


def _moved(
    strokes: Sequence[Stroke], area: Points, fit: bool, turn: int | None, place: Place | None
) -> list[Stroke]:
    if not strokes or not (fit or turn or place):
        return list(strokes)
    low, high = bounds(strokes)
    size, scale = high - low, 1.0
    if fit:
        room = area - _MARGIN - (np.array(place) if isinstance(place, tuple) else _MARGIN)
        if room.min() <= 0:
            problem = Text("その位置では図を描く余地がありません", "leaves no room for the drawing")
            raise InputError(problem, ("--place",))
        upright, sideways = ((room / np.maximum(way, 1e-3)).min() for way in (size, size[::-1]))
        if turn is None:
            turn = 90 if sideways > upright * 1.001 else 0
        scale = sideways if turn % 180 else upright
    rotation = np.linalg.matrix_power([[0, 1], [-1, 0]], (turn or 0) // 90) * scale
    half = np.abs(size @ rotation) / 2
    if isinstance(place, tuple):
        centre = half + place
    elif fit or place:
        centre = area / 2
    else:
        centre = half + low
    middle = (low + high) / 2
    return [stroke.along((stroke.points - middle) @ rotation + centre) for stroke in strokes]
