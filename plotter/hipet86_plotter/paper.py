"""Where a plotter can reach on its paper."""

from dataclasses import dataclass

import numpy as np

from hipet86_plotter.strokes import Points

PAPERS = {  # mm, in landscape
    "a4": (297.0, 210.0),
    "a3": (420.0, 297.0),
    "letter": (279.4, 215.9),
    "tabloid": (431.8, 279.4),
}


@dataclass(frozen=True)
class Bed:
    mm_per_unit: float
    limits: tuple[int, int]  # the far corner, in plotter units
    paper: tuple[float, float]  # mm, in landscape
    origin: tuple[float, float]  # mm from the paper's left and bottom edges to `corner`
    corner: tuple[int, int] = (0, 0)  # the lower left, in plotter units; strokes are in mm from it
    p1p2: tuple[int, int, int, int] | None = None  # where IN puts P1 and P2, if that is known

    @property
    def hard_clip(self) -> tuple[int, int, int, int]:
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

    def holds(self, points: Points) -> bool:
        units = np.rint(points / self.mm_per_unit)
        return bool(((units >= 0) & (units <= self.span)).all())
