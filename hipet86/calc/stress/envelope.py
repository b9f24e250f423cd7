"""The highest and lowest values along a beam, over load combinations and a train's crossings."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.piecewise import Piecewise
from hipet86.calc.stress.beam import Beam, sections_along, solve_beam
from hipet86.calc.stress.influence import (
    HAIR,
    Influence,
    Lines,
    Stations,
    TooMuchWork,
    Train,
    history,
)
from hipet86.calc.stress.sections import Profile
from hipet86.calc.stress.transfer import DEFLECTION, MOMENT, SHEAR, PointLoad
from hipet86.core.numbers import Array

_CURVES = {DEFLECTION: "deflection", MOMENT: "moment", SHEAR: "shear"}
_GRID_STEPS = 32  # between supports or joints; fewer on a beam of many spans
_ZOOM_STEPS = 16
_ZOOMS = 4  # each narrows the search eightfold, and a smooth peak's error 64-fold
_GAPS = 12  # between stations, each beside a hump
_MOST_WORK = 4e8
_STATIONS_AT_ONCE = 200

# Rows: value, combination, and the train's position, direction and side as in `Worst`.
Bound = Array
VALUE, COMBINATION, POSITION, DIRECTION, ASIDE = range(5)


class Peak(NamedTuple):
    x: float
    value: float
    combination: int
    position: float  # of the first axle; NaN with no train on the beam
    direction: float
    aside: float


class Envelope:
    """`beams` holds each combination's loads, and `factors` its factor on the train."""

    def __init__(self, beams: Sequence[Beam], train: Train | None, factors: Sequence[float]):
        self.beams, self.train, self.factors = beams, train, factors
        self.solutions = [solve_beam(beam) for beam in beams]
        self.influence = Influence(beams[0]) if train else None
        self.length = float(beams[0].joints[-1])
        edges = self.solutions[0].nodes.x
        section = sections_along(Profile(beams[0].spans, beams[0].joints), edges)
        self.per_moment = {
            "top": Piecewise(edges, poly.through_gauss_points(-1 / section.modulus_top)),
            "bottom": Piecewise(edges, poly.through_gauss_points(1 / section.modulus_bottom)),
        }
        self.per_shear = Piecewise(edges, poly.through_gauss_points(1 / section.web_area))
        self.breaks = poly.distinct(np.concatenate([beam.breaks for beam in beams]))
        self._tried: dict[tuple[int, bytes, bytes], tuple[Bound, Bound]] = {}
        self.grid = self._grid()
        self.along = {quantity: self.bounds(quantity, self.grid) for quantity in _CURVES}

    def _grid(self) -> Stations:
        """Stations for graphs and for the search, on both sides of every break."""
        beam = self.beams[0]
        bays = poly.distinct(np.append(beam.joints, [item.x for item in beam.restraints]))
        even = poly.evenly_divided(bays, int(np.clip(400 // len(bays), 12, _GRID_STEPS)))
        pieces = [solution.nodes.x for solution in self.solutions]
        x = poly.distinct(np.concatenate([even, *pieces]))
        x = np.sort(np.append(x, x[poly.nearest_edge(x, self.breaks[1:-1])]))
        return Stations(x, np.append(x[:-1] == x[1:], True))

    def bounds(self, quantity: int, stations: Stations) -> tuple[Bound, Bound]:
        """The highest and the lowest DEFLECTION, MOMENT or SHEAR at the stations."""
        still = np.array([stations.read(getattr(s, _CURVES[quantity])) for s in self.solutions])
        if not (self.influence and self.train):
            return self._combined(still, None)
        if len(stations.x) * self.influence.size * len(self.train.loads) ** 2 * 10 > _MOST_WORK:
            raise TooMuchWork
        parts = []
        for first in range(0, len(stations.x), _STATIONS_AT_ONCE):
            part = slice(first, first + _STATIONS_AT_ONCE)
            lines = self.influence.lines(quantity, Stations(stations.x[part], stations.left[part]))
            parts.append(self._combined(still[:, part], lines))
        high, low = (np.hstack(side) for side in zip(*parts, strict=True))
        return high, low

    def reactions(self, quantity: int) -> tuple[Bound, Bound]:
        """The highest and lowest force (SHEAR) or couple (MOMENT) of each restraint."""
        name = "reaction_force" if quantity == SHEAR else "reaction_couple"
        still = np.array([getattr(solution, name) for solution in self.solutions])
        x = np.array([restraint.x for restraint in self.beams[0].restraints], dtype=float)
        if not (self.influence and len(x)):
            return self._combined(still, None)
        lines, nodes = self.influence.steps(quantity, x), self.solutions[0].nodes
        resists = nodes.held | (nodes.stiffness > 0)
        if quantity == MOMENT:
            resists = nodes.clamped | (nodes.rotational_stiffness > 0)
        lines.coefficients[~resists[poly.nearest_edge(nodes.x, x)]] = 0
        return self._combined(still, lines)

    def _combined(self, still: Array, lines: Lines | None) -> tuple[Bound, Bound]:
        """`still` is what each combination gives without the train: [combination, station]."""
        absent = np.outer([0.0, np.nan, 0.0, 0.0], np.ones(still.shape[1]))
        moving = np.array(lines.worst(self.train) if lines and self.train else [absent, absent])
        found = []
        for side, sign in enumerate((1, -1)):
            trains = np.array([moving[side ^ (f < 0)] if f else absent for f in self.factors])
            totals = still + np.array(self.factors)[:, None] * trains[:, 0]
            best, station = (sign * totals).argmax(axis=0), np.arange(still.shape[1])
            found.append(np.vstack([totals[best, station], best, trains[best, 1:, station].T]))
        return found[0], found[1]

    def peak(self, quantity: int, sign: int, scale: Piecewise | None = None) -> Peak:
        """Where the highest (`sign` 1) or lowest (-1) bound, times `scale`, is farthest out."""

        def score(stations: Stations, bounds: tuple[Bound, Bound]) -> Array:
            weight = np.abs(stations.read(scale)) if scale else 1.0
            return np.asarray(sign * bounds[sign < 0][VALUE] * weight)

        station = self.search(quantity, score)
        value, combination, *train = self.bounds(quantity, station)[sign < 0][:, 0]
        value *= station.read(scale)[0] if scale else 1.0
        return Peak(float(station.x[0]), float(value), int(combination), *map(float, train))

    def search(
        self, quantity: int, score: Callable[[Stations, tuple[Bound, Bound]], Array]
    ) -> Stations:
        """The one station with the highest score, by closing in on the grid's highest humps."""
        x, heights = self.grid.x, score(self.grid, self.along[quantity])
        best = int(np.argmax(heights >= heights.max() - 1e-11 * abs(heights.max())))
        top, winner = heights[best], Stations(x[[best]], self.grid.left[[best]])
        apart, rise = np.diff(x) > 0, np.diff(heights)
        hump = np.append(True, ~apart | (rise >= 0)) & np.append(~apart | (rise <= 0), True)
        hump[best] = True
        humps = np.where(hump, heights, -np.inf)
        ends = np.where(apart, np.maximum(humps[:-1], humps[1:]), -np.inf)
        gaps = np.sort(np.argsort(-ends, kind="stable")[:_GAPS])
        gaps = gaps[ends[gaps] >= top - 0.1 * abs(top)]
        low, high = x[gaps], x[gaps + 1]
        for _ in range(_ZOOMS if len(gaps) else 0):
            tried = np.linspace(low, high, _ZOOM_STEPS + 1, axis=1)
            stations = Stations(tried.ravel(), (tried == high[:, None]).ravel())
            # On a uniform beam the search for a stress repeats that for its force.
            key = (quantity, stations.x.tobytes(), stations.left.tobytes())
            if key not in self._tried:
                self._tried[key] = self.bounds(quantity, stations)
            scores = score(stations, self._tried[key])
            best = int(np.argmax(scores >= scores.max() - 1e-10 * abs(scores.max())))
            if scores[best] > top + 1e-11 * abs(top):
                top, winner = scores[best], Stations(stations.x[[best]], stations.left[[best]])
            by_gap = scores.reshape(tried.shape)
            # Between samples, a gap can hide no more than it changes from one to the next.
            hope = by_gap.max(axis=1) + np.abs(np.diff(by_gap)).max(axis=1)
            rows = np.flatnonzero(hope >= min(top, hope.max()))
            step = by_gap[rows].argmax(axis=1)
            low = tried[rows, np.maximum(step - 1, 0)]
            high = tried[rows, np.minimum(step + 1, _ZOOM_STEPS)]
        return winner

    def axles(self, peak: Peak) -> list[PointLoad]:
        """Those on the beam when the peak is reached, with their factor."""
        if not self.train or np.isnan(peak.position):
            return []
        places = self.train.places(peak.position, peak.direction)
        places += peak.aside * HAIR * self.length / 2
        loads = self.train.loads * self.factors[peak.combination]
        pairs = zip(places.tolist(), loads.tolist(), strict=True)
        return [PointLoad(x, load) for x, load in pairs if 0 <= x <= self.length]

    def beam_at(self, peak: Peak) -> Beam:
        beam = self.beams[peak.combination]
        return replace(beam, point_loads=[*beam.point_loads, *self.axles(peak)])

    def crossing(self, station: Stations, steps: int) -> tuple[Array, Array]:
        """The first axle's positions in order of time, and the train's moment at the station.

        The train runs whichever way gives the greater range.
        """
        if not (self.influence and self.train):
            return np.full(1, np.nan), np.zeros(1)
        line, runs = self.influence.lines(MOMENT, station), []
        for direction in (1, -1):
            bounds, effect = line.crossing(self.train, direction)
            positions, moments = history(bounds[0], effect[0], steps)
            runs.append((positions[::direction], moments[::direction]))
        return runs[bool(np.ptp(runs[1][1]) > (1 + 1e-9) * np.ptp(runs[0][1]))]

    def bays(self) -> list[Peak]:
        """The grid's largest moment between each pair of supports or joints; no loading twice."""
        beam, x = self.beams[0], self.grid.x
        high, low = self.along[MOMENT]
        ends = poly.distinct(np.append(beam.joints, [item.x for item in beam.restraints]))
        bay = self.grid.on(ends).piece
        found = {}
        for number in range(len(ends) - 1):
            within = np.flatnonzero(bay == number)
            for bound in (high, low):
                at = within[np.abs(bound[VALUE, within]).argmax()]
                value, combination, *train = bound[:, at].tolist()
                found[str([combination, *train])] = Peak(x[at], value, int(combination), *train)
        return list(found.values())
