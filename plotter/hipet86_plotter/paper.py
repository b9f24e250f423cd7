"""Where a plotter can reach on its paper."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from hipet86_plotter.strokes import Points

PAPERS = {  # mm, in landscape
    "a4": (297.0, 210.0),
    "a3": (420.0, 297.0),
    "letter": (279.4, 215.9),
    "tabloid": (431.8, 279.4),
    "a2": (594.0, 420.0),
    "a1": (841.0, 594.0),
    "a0": (1189.0, 841.0),
    "ansi-c": (558.8, 431.8),
    "ansi-d": (863.6, 558.8),
    "ansi-e": (1117.6, 863.6),
}
Corners: TypeAlias = tuple[int, int, int, int]  # left, bottom, right and top, in plotter units

_WIDEST_MARGINS = 0.2  # of a side: with more unreached, it is not that paper
_MARGINS = 20  # mm, both together, drawn round a paper of unknown size


def paper_around(width: float, height: float) -> tuple[str, tuple[float, float]]:
    """The name and size of the paper that leaves the narrowest margins round a reach in mm."""
    fitting = []
    for name, (long, short) in PAPERS.items():
        size = (long, short) if width >= height else (short, long)
        margins = size[0] - width, size[1] - height
        if all(-1 <= margins[n] <= _WIDEST_MARGINS * size[n] for n in (0, 1)):
            fitting.append((max(margins), name, size))
    if fitting:
        return min(fitting)[1:]
    return f"{width:.0f} x {height:.0f} mm", (width + _MARGINS, height + _MARGINS)


@dataclass(frozen=True)
class Bed:
    mm_per_unit: float
    limits: tuple[int, int]  # the far corner, in plotter units
    paper: tuple[float, float]  # mm, in landscape
    origin: tuple[float, float]  # mm from the paper's left and bottom edges to `corner`
    corner: tuple[int, int] = (0, 0)  # the lower left, in plotter units; strokes are in mm from it
    p1p2: Corners | None = None  # where IN puts P1 and P2, if that is known

    @property
    def hard_clip(self) -> Corners:
        """Left, bottom, right and top in plotter units, as OH gives them."""
        return (*self.corner, *self.limits)

    @property
    def span(self) -> tuple[int, int]:
        """The reachable area in plotter units."""
        return self.limits[0] - self.corner[0], self.limits[1] - self.corner[1]

    @property
    def size(self) -> tuple[float, float]:
        """The reachable area in mm."""
        return self.span[0] * self.mm_per_unit, self.span[1] * self.mm_per_unit

    @classmethod
    def centred(cls, mm_per_unit: float, corners: Corners, paper: tuple[float, float]) -> "Bed":
        x, y = ((paper[n] - (corners[n + 2] - corners[n]) * mm_per_unit) / 2 for n in (0, 1))
        return cls(mm_per_unit, corners[2:], paper, (x, y), corners[:2])

    def holds(self, points: Points) -> bool:
        units = np.rint(points / self.mm_per_unit)
        return bool(((units >= 0) & (units <= self.span)).all())
