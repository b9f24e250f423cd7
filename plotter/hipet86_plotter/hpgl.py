"""Strokes to HP-GL, using only what every model knows: IN, SP, PA, PU and PD, absolute integers."""

from collections.abc import Iterable

import numpy as np

from hipet86_plotter.paper import Bed
from hipet86_plotter.strokes import Stroke

_POINTS_PER_COMMAND = 4  # so that a command fits the smallest buffer, the 7440A's 60 bytes


def encode(strokes: Iterable[Stroke], bed: Bed) -> bytes:
    commands, pen = ["IN;PA;"], 0
    for stroke in sorted(strokes, key=lambda stroke: stroke.pen):
        units = np.rint(stroke.points / bed.mm_per_unit).astype(int)
        if (units < 0).any() or (units > bed.limits).any():
            raise ValueError("a stroke lies outside the plotter's limits")
        if stroke.pen != pen:
            pen = stroke.pen
            commands.append(f"PU;SP{pen};")
        moved = np.concatenate([[True], np.diff(units, axis=0).any(axis=1)])
        start, *rest = (f"{x},{y}" for x, y in units[moved].tolist())
        rest = rest or [start]
        steps = range(0, len(rest), _POINTS_PER_COMMAND)
        draws = "".join(f"PD{','.join(rest[i : i + _POINTS_PER_COMMAND])};" for i in steps)
        commands.append(f"PU{start};{draws}")
    commands.append("PU;SP0;")
    return "".join(f"{command}\n" for command in commands).encode("ascii")
