"""Where a plotter can reach on its paper."""

from dataclasses import dataclass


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


HP7475A_A4 = Bed(0.02488, (11040, 7721), (297, 210), (10, 4))
