"""A shell of cylinders and cones (Kojima et al., Figs. 2 and 5), its head, and its results.

Units are N, mm, MPa and °C, and x runs along the axis. Displacement is positive outward, pressure
internal, and a positive moment stretches the outer face. Past the last span, the edges of the
pieces count on along the head's meridian.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.piecewise import Piecewise
from hipet86.calc.stress.shell_heads import Head
from hipet86.calc.stress.transfer import (
    PointLoad,
    Restraint,
    Transfers,
)
from hipet86.core.numbers import Array

_TIP = 1e-6  # of a cone's wide end: the radius that stands for its apex, which is singular


class Span(NamedTuple):
    """Each pair is the value at the left and right end, with a straight line between."""

    length: float
    radius: tuple[float, float]
    thickness: tuple[float, float]
    pressure: tuple[float, float] = (0.0, 0.0)
    thermal_strain: float = 0.0  # α·dT, inside minus outside
    mean_strain: float = 0.0  # α·T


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
    holds: Sequence[float] = (0.0,)  # where it cannot move axially, from left to right
    head: Head | None = None  # on the right end, with that end's pressure and temperatures

    @property
    def poles(self) -> tuple[bool, bool]:
        """Whether the meridian meets the axis at its left end, and at its right."""
        return self.spans[0].radius[0] == 0, self.spans[-1].radius[1] == 0 or bool(self.head)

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
        table = np.array(
            [(*s.radius, *s.thickness, *s.pressure, *s[4:]) for s in self.spans], float
        )
        radii = table[:, :2]
        table[:, :2] = np.where(radii > 0, radii, _TIP * radii[:, ::-1])
        return table

    def wall(self, edges: Array, t: Array) -> "Wall":
        """The shell at each t, from 0 to 1, along each piece between the edges."""
        span, along = poly.along_spans(self.joints, edges, t)
        row = self._table[span].T[..., None]
        r, h, p = (row[i] + (row[i + 1] - row[i]) * along for i in (0, 2, 4))
        angle = np.arctan2(row[1] - row[0], np.diff(self.joints)[span, None])
        sin, cos = np.sin(angle), np.cos(angle)
        pace = 1 / cos
        if self.head and (on := (edges[:-1] + edges[1:]) / 2 > self.joints[-1]).any():
            sin, cos = (np.repeat(item, len(t), axis=1) for item in (sin, cos))
            s = (edges[:-1] - self.joints[-1])[on, None] + np.diff(edges)[on, None] * t
            _, r[on], sin[on], cos[on] = self.head.at(s)
            h[on], p[on], pace[on] = self.head.thickness, self.spans[-1].pressure[1], 1.0
        rigidity = self.modulus * h**3 / (12 * (1 - self.poisson**2))
        return Wall(r, h, p, sin, cos, rigidity, -row[6] / h, row[7], pace)

    def decay_rate(self, wall: "Wall") -> Array:
        """β of eq. 1, per mm between edges. A flat plate has no waves, so its radius serves."""
        curvature = np.where(wall.cos > 0, wall.cos, wall.h / wall.r) / wall.r
        return np.asarray(
            (3 * (1 - self.poisson**2)) ** 0.25 * np.sqrt(curvature / wall.h) * wall.pace
        )


class Wall(NamedTuple):
    """The shell at chosen points of every piece: [piece, point]."""

    r: Array
    h: Array
    pressure: Array
    sin: Array  # of the angle between meridian and axis
    cos: Array
    rigidity: Array
    free_curvature: Array  # what the temperature difference would bend it to
    free_strain: Array  # what the mean temperature would stretch it by
    pace: Array  # mm of meridian per mm between edges

    def as_cylinders(self) -> "Wall":
        level = np.ones_like(self.cos)
        return self._replace(sin=0 * level, cos=level, pace=level)


@dataclass(frozen=True)
class Response:
    """Displacements, forces and stresses along the spans, or along the head."""

    radial_displacement: Piecewise
    axial_displacement: Piecewise  # to the right
    slope: Piecewise
    moment: Piecewise
    shear: Piecewise
    meridional_stress_inner: Piecewise
    meridional_stress_outer: Piecewise
    hoop_stress_inner: Piecewise
    hoop_stress_outer: Piecewise

    @property
    def peak_stress(self) -> poly.Extreme:
        stresses = (
            self.meridional_stress_inner,
            self.meridional_stress_outer,
            self.hoop_stress_inner,
            self.hoop_stress_outer,
        )
        return poly.largest_of(stresses)

    def part(self, first: int, last: int) -> dict[str, Piecewise]:
        """Each curve between two edges, measured from the first."""
        edges = self.moment.edges[first : last + 1] - self.moment.edges[first]
        return {
            field.name: Piecewise(edges, getattr(self, field.name).coefficients[first:last])
            for field in fields(Response)
        }


@dataclass(frozen=True)
class HeadResponse(Response):
    """By arc length from the junction, which is at x = `start`."""

    shape: Head
    start: float

    def x(self, s: Array) -> Array:
        return self.start + self.shape.at(s).x


@dataclass(frozen=True)
class ShellSolution(Response):
    head: HeadResponse | None
    reaction_force: Array  # inward, per mm of circumference; one for each restraint
    reaction_couple: Array
    hold_force: Array  # the total, to the right; one for each axial hold
    ties: Sequence[Tie]  # one between each two holds
    transfers: Transfers

    @property
    def axial_reaction(self) -> float:
        """At the first hold, positive when it pulls to the left."""
        return 0.0 - float(self.hold_force[0])

    @cached_property
    def largest_stress(self) -> poly.Extreme:
        return self._largest(lambda part: part.peak_stress)

    @property
    def largest_displacement(self) -> poly.Extreme:
        return self._largest(lambda part: part.radial_displacement.largest)

    @property
    def largest_axial_displacement(self) -> poly.Extreme:
        return self._largest(lambda part: part.axial_displacement.largest)

    def _largest(self, peak_of: Callable[[Response], poly.Extreme]) -> poly.Extreme:
        """On the spans or the head, with its place along the axis."""
        peak = peak_of(self)
        if self.head and abs((other := peak_of(self.head)).value) > abs(peak.value):
            return poly.Extreme(float(self.head.x(np.array([other.x]))[0]), other.value)
        return peak
