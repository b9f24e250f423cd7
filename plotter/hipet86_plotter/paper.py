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
    origin: tuple[float, float]  # mm from the paper's left and bottom edges

    @property
    def size(self) -> tuple[float, float]:
        """The reachable area in mm."""
        return self.limits[0] * self.mm_per_unit, self.limits[1] * self.mm_per_unit

    def holds(self, points: Points) -> bool:
        units = np.rint(points / self.mm_per_unit)
        return bool(((units >= 0) & (units <= self.limits)).all())
