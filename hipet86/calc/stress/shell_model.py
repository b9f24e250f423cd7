"""A shell of cylinders and cones (Kojima et al., Figs. 2 and 5), and its results.

Units are N, mm, MPa and °C, and x runs along the axis. Displacement is positive outward, pressure
internal, and a positive moment stretches the outer face.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.piecewise import Piecewise
from hipet86.calc.stress.transfer import (
    PointLoad,
    Restraint,
    Transfers,
)
from hipet86.core.numbers import Array


class Span(NamedTuple):
    """Each pair is the value at the left and right end, with a straight line between."""

    length: float
    radius: tuple[float, float]
    thickness: tuple[float, float]
    pressure: tuple[float, float] = (0.0, 0.0)
    thermal_strain: float = 0.0  # α·dT, inside minus outside


class Tie(NamedTuple):
    """A total axial tension added between two supports, which take its two ends."""

    start: float
    end: float
    force: float


@dataclass(frozen=True)
class Shell:
    modulus: float
    poisson: float
    spans: Sequence[Span]
    restraints: Sequence[Restraint] = ()  # springs and loads are per mm of circumference
    ring_loads: Sequence[PointLoad] = ()
    axial_force: float = 0.0  # total tension at the right end
    closed: bool = False
    specific_weight: float = 0.0  # N/mm³, positive when it pulls towards the left end
    held_at: float = 0.0  # where the axial reaction acts
    tie: Tie | None = None

    @cached_property
    def joints(self) -> Array:
        return np.cumsum([0.0, *(span.length for span in self.spans)])

    @cached_property
    def breaks(self) -> Array:
        """Every joint, support and ring load."""
        marks = [item.x for item in self.restraints] + [load.x for load in self.ring_loads]
        return poly.distinct(np.concatenate([self.joints, np.clip(marks, 0, self.joints[-1])]))

    @cached_property
    def _table(self) -> Array:
        rows = [(*s.radius, *s.thickness, *s.pressure, s.thermal_strain) for s in self.spans]
        return np.array(rows, dtype=float)

    def wall(self, edges: Array, t: Array) -> "Wall":
        """The shell at each t, from 0 to 1, along each piece between the edges."""
        span, along = poly.along_spans(self.joints, edges, t)
        row = self._table[span].T[..., None]
        r, h, p = (row[i] + (row[i + 1] - row[i]) * along for i in (0, 2, 4))
        angle = np.arctan2(row[1] - row[0], np.diff(self.joints)[span, None])
        rigidity = self.modulus * h**3 / (12 * (1 - self.poisson**2))
        return Wall(r, h, p, np.sin(angle), np.cos(angle), rigidity, -row[6] / h)

    def decay_rate(self, wall: "Wall") -> Array:
        """β of eq. 1, per mm of the axis."""
        return np.asarray((3 * (1 - self.poisson**2)) ** 0.25 / np.sqrt(wall.r * wall.h * wall.cos))


class Wall(NamedTuple):
    """The shell at chosen points of every piece: [piece, point]."""

    r: Array
    h: Array
    pressure: Array
    sin: Array  # of the angle between meridian and axis
    cos: Array
    rigidity: Array
    free_curvature: Array  # what the temperature difference would bend it to


@dataclass(frozen=True)
class ShellSolution:
    radial_displacement: Piecewise
    axial_displacement: Array  # to the right, from the left end's: [piece, both ends]
    slope: Piecewise
    moment: Piecewise
    shear: Piecewise
    meridional_stress_inner: Piecewise
    meridional_stress_outer: Piecewise
    hoop_stress_inner: Piecewise
    hoop_stress_outer: Piecewise
    reaction_force: Array  # inward, per mm of circumference; one for each restraint
    reaction_couple: Array
    axial_reaction: float  # the total, positive when it pulls to the left
    transfers: Transfers

    @property
    def largest_stress(self) -> poly.Extreme:
        stresses = (
            self.meridional_stress_inner,
            self.meridional_stress_outer,
            self.hoop_stress_inner,
            self.hoop_stress_outer,
        )
        return poly.largest_of(stresses)
