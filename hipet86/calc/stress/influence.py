"""Influence lines of a beam, and their exact extremes under a train of axles.

By Müller-Breslau's principle a quantity's influence line is the deflection of the unloaded beam
under a unit dislocation there: a kink for the moment, a slip for the shear, a force for the
deflection. The transfer-matrix solver gives that as a polynomial in each piece. A train's effect
is then a polynomial in its position, between the positions at which some axle meets an edge.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.piecewise import COINCIDENT, Piecewise, Places
from hipet86.calc.stress import transfer
from hipet86.calc.stress.beam import (
    Beam,
    field_matrices,
    sections_along,
    solve_beam,
    state_scale,
    unit_curves,
)
from hipet86.calc.stress.sections import Profile
from hipet86.calc.stress.transfer import DEFLECTION, LOAD, MOMENT, SHEAR, SLOPE
from hipet86.core.numbers import Array, Mask

MOST_PIECES = 300
HAIR = 1e-9  # of the length: just beside a point, yet not coincident with it
# The part of the state that jumps, and by how much, to give each quantity's line.
_DISLOCATIONS = {MOMENT: (SLOPE, -1.0), SHEAR: (DEFLECTION, 1.0), DEFLECTION: (SHEAR, -1.0)}
_SEARCH_STEPS = 16
_NEWTON_STEPS = 4
_NUMBERS_AT_ONCE = 500_000


class TooMuchWork(ArithmeticError):
    """There are too many pieces, stations or axles to move a train over."""


class Stations(NamedTuple):
    x: Array
    left: Mask  # at a jump, take the side to the left

    @classmethod
    def at(cls, x: Array, *, left: bool = False) -> "Stations":
        return cls(x, np.full(len(x), left))

    def on(self, edges: Array) -> Places:
        aside = np.where(self.left, -COINCIDENT, COINCIDENT) * edges[-1]
        piece = np.searchsorted(edges[1:-1], self.x + aside)
        return Places(piece, np.clip((self.x - edges[piece]) / np.diff(edges)[piece], 0.0, 1.0))

    def read(self, curve: Piecewise) -> Array:
        return curve(self.on(curve.edges))


class Train(NamedTuple):
    loads: Array
    behind: Array  # each axle's distance behind the first

    def places(self, position: float, direction: float) -> Array:
        """With the first axle at `position`, heading right (1) or left (-1)."""
        return position - direction * self.behind


class Worst(NamedTuple):
    """For each line, an extreme effect, and where the train then stands."""

    value: Array
    position: Array  # of the first axle; NaN with the train off the beam
    direction: Array
    aside: Array  # an extreme at a jump is reached from the right (1) or the left (-1)


@dataclass(frozen=True)
class Lines:
    """Influence lines, each of which may kink or jump at its own `x`."""

    edges: Array
    x: Array
    coefficients: Array  # [line, load left or right of x, piece, power]

    def crossing(self, train: Train, direction: float) -> tuple[Array, Array]:
        """The first axle's positions between stages, and the effect: [line, stage, power]."""
        edges, count = self.edges, len(self.x)
        marks = np.column_stack([np.tile(edges, (count, 1)), self.x])
        bounds = np.sort((marks[..., None] + direction * train.behind).reshape(count, -1))
        start, width = bounds[:, :-1], np.diff(bounds)
        terms, lengths = self.coefficients.shape[-1], np.diff(edges)
        effect = np.zeros((terms, *start.shape))
        for load, offset in zip(train.loads, direction * train.behind, strict=True):
            middle = start + width / 2 - offset
            acting = (middle > 0) & (middle < edges[-1])
            piece = np.searchsorted(edges[1:-1], middle)
            side = (middle > self.x[:, None]).astype(np.intp)
            own = self.coefficients[np.arange(count)[:, None], side, piece]
            first = acting * (start - offset - edges[piece]) / lengths[piece]
            moved = _substituted(own, first, acting * width / lengths[piece])
            effect += load * acting * moved
        return bounds, np.moveaxis(effect, 0, -1)

    def worst(self, train: Train) -> tuple[Worst, Worst]:
        """The highest and the lowest effect, as the train crosses both ways."""
        size = (len(self.edges) + 1) * len(train.loads) * self.coefficients.shape[-1]
        batch = max(_NUMBERS_AT_ONCE // size, 1)
        found = []
        for first in range(0, len(self.x), batch):
            part = slice(first, first + batch)
            lines = Lines(self.edges, self.x[part], self.coefficients[part])
            ways = [lines.crossing(train, direction) for direction in (1, -1)]
            start = np.hstack([bounds[:, :-1] for bounds, _ in ways])
            width = np.hstack([np.diff(bounds) for bounds, _ in ways])
            effect = np.hstack([effect for _, effect in ways])
            # A stage of no length is a coincidence, in which rounding would choose the sides.
            effect[width <= COINCIDENT * self.edges[-1]] = 0
            found.append([_highest(sign * effect, start, width) for sign in (1, -1)])
        high, low = (Worst(*np.hstack(parts)) for parts in zip(*found, strict=True))
        return high, low._replace(value=0.0 - low.value)


def _substituted(coefficients: Array, first: Array, rate: Array) -> Array:
    """The polynomials of first + rate·s, by Horner's rule, with the powers of s on axis 0."""
    terms = coefficients.shape[-1]
    result = np.zeros((terms, *first.shape))
    for used in range(terms):
        raised = result[:used] * rate
        result[:used] *= first
        result[1 : used + 1] += raised
        result[0] += coefficients[..., terms - 1 - used]
    return result


def _highest(effect: Array, start: Array, width: Array) -> Array:
    """The fields of `Worst`, as rows. The first half of the stages are of the rightward run."""
    samples = effect @ poly.powers(np.linspace(0, 1, _SEARCH_STEPS + 1), effect.shape[-1]).T
    t = (samples[..., 1:-1].argmax(axis=-1) + 1) / _SEARCH_STEPS
    low, high = t - 1 / _SEARCH_STEPS, t + 1 / _SEARCH_STEPS
    series = np.polynomial.polynomial
    curve = np.moveaxis(effect, -1, 0)
    slope, bend = series.polyder(curve), series.polyder(curve, 2)
    for _ in range(_NEWTON_STEPS):
        first, second = (series.polyval(t, c, tensor=False) for c in (slope, bend))
        with np.errstate(over="ignore"):  # an endless step is held in, like any long one
            step = np.divide(first, second, out=np.zeros_like(t), where=second < 0)
        t = np.clip(t - step, low, high)
    inner = series.polyval(t, curve, tensor=False)
    heights = np.stack([samples[..., 0], samples[..., -1], inner], axis=-1).reshape(len(t), -1)
    noise = 1e-12 * np.abs(heights).max(axis=1)
    best = (heights >= (heights.max(axis=1) - noise)[:, None]).argmax(axis=1)
    line, (stage, kind) = np.arange(len(t)), np.divmod(best, 3)
    along = np.where(kind == 2, t[line, stage], kind)
    on = heights[line, best] > noise  # otherwise the empty beam is the worst
    return np.array(
        [
            np.where(on, heights[line, best], 0.0),
            np.where(on, start[line, stage] + along * width[line, stage], np.nan),
            on * np.where(stage < t.shape[1] // 2, 1.0, -1.0),
            np.array([1.0, -1.0, 0.0])[kind],
        ]
    )


def history(bounds: Array, effect: Array, steps: int) -> tuple[Array, Array]:
    """Positions and effects along one line's crossing: every peak, and `steps` to a stage."""
    series = np.polynomial.polynomial
    positions, values = [bounds[:1]], [np.zeros(1)]
    for start, width, curve in zip(bounds, np.diff(bounds), effect, strict=False):
        if width > COINCIDENT * (bounds[-1] - bounds[0]):
            slope = series.polytrim(series.polyder(curve), 1e-13 * np.abs(curve).max())
            roots = series.polyroots(slope)
            peaks = roots.real[(np.abs(roots.imag) < 1e-6) & (np.abs(roots.real - 0.5) < 0.5)]
            t = np.union1d(np.linspace(0, 1, steps + 1), peaks)
            positions.append(start + t * width)
            values.append(series.polyval(t, curve))
    return np.concatenate([*positions, bounds[-1:]]), np.concatenate([*values, [0.0]])


class Influence:
    """A beam without its loads and settlements, solved for a unit jump of each part of the state
    in each piece. Every influence line is a sum of four of those."""

    def __init__(self, beam: Beam) -> None:
        level = [restraint._replace(settlement=0.0) for restraint in beam.restraints]
        unloaded = {"point_loads": (), "distributed": (), "thermal_strains": ()}
        bare = replace(beam, restraints=level, specific_weight=0.0, **unloaded)  # type: ignore[arg-type]
        solution = solve_beam(bare)
        self.edges = edges = solution.nodes.x
        if (pieces := len(edges) - 1) > MOST_PIECES:
            raise TooMuchWork
        section = sections_along(Profile(bare.spans, bare.joints), edges)
        curves = unit_curves(bare, edges, section, solution.foundation[:, None])
        self._curves = [curve[:, :LOAD] for curve in curves]
        shape = self._curves[DEFLECTION]
        matters = (np.abs(shape) > 1e-15 * np.abs(shape).max(axis=2, keepdims=True)).any((0, 1))
        self._shape = shape[..., : np.flatnonzero(matters)[-1] + 1]
        fields, scale = field_matrices(curves), state_scale(bare, section, solution.foundation)
        self._states = np.empty((pieces, LOAD, pieces, LOAD))
        for piece, part in np.ndindex(pieces, LOAD):
            jumped = fields.copy()
            jumped[piece, :, LOAD] = fields[piece, :, part]
            states = transfer.solve_states(jumped, solution.nodes, scale)
            self._states[piece, part] = states[:, :LOAD]

    @property
    def size(self) -> int:
        """The number of coefficients in one line."""
        return len(self._shape) * int(self._shape.shape[-1])

    def lines(self, quantity: int, stations: Stations) -> Lines:
        """Of the DEFLECTION, MOMENT or SHEAR at each station, for a unit downward load."""
        places, count = stations.on(self.edges), len(stations.x)
        rows = [
            np.einsum("ncp,np->nc", curve[places.piece], poly.powers(places.t, curve.shape[2]))
            for curve in self._curves
        ]
        part, size = _DISLOCATIONS[quantity]
        # The change of state at the piece's left end that would grow into the dislocation.
        change = size * np.linalg.inv(np.stack(rows, axis=1))[..., part]
        states = np.empty((count, 2, len(self._shape), LOAD))
        states[:] = np.einsum("nc,ncjs->njs", change, self._states[places.piece])[:, None]
        states[np.arange(count), 1, places.piece] += change
        # A load can stand on the very tip of an overhang, outside the station there.
        tip = HAIR * self.edges[-1] * (quantity == SHEAR)
        x = np.clip(stations.x, tip, self.edges[-1] - tip)
        return Lines(self.edges, x, np.einsum("nkjs,jsp->nkjp", states, self._shape))

    def steps(self, quantity: int, x: Array) -> Lines:
        """Of the step in the SHEAR or MOMENT across each support at x: its force or its couple."""
        piece = np.arange(len(self._shape))
        node = poly.nearest_edge(self.edges, x)[:, None]
        total = np.zeros((len(x), *self._shape.shape[::2]))
        for left, sign, exists in ((False, 1, node < len(piece)), (True, -1, node > 0)):
            own = self.lines(quantity, Stations.at(x, left=left)).coefficients
            beyond = (piece >= node)[..., None]
            total += sign * exists[..., None] * np.where(beyond, own[:, 1], own[:, 0])
        return Lines(self.edges, x, np.stack([total, total], axis=1))
