"""A quantity along a member, held as one polynomial per piece.

Within a piece the variable is t, from 0 to 1, and coefficients run from the constant up.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from hipet86.core.numbers import Array, Indices

COINCIDENT = 1e-11  # positions closer than this share of the whole length are one position
MAX_PIECES = 500_000
_CACHED_POINTS = 16_384  # as many as stay in the processor's cache
_SEARCH_STEPS = 32
_NEWTON_STEPS = 4


class TooManyPieces(ArithmeticError):
    """The member changes too fast, for its length, to be divided within `MAX_PIECES`."""


class Extreme(NamedTuple):
    x: float
    value: float


@cache
def gauss_points(count: int) -> Array:
    return np.asarray((np.polynomial.legendre.leggauss(count)[0] + 1) / 2)


def powers(t: Array, count: int) -> Array:
    return np.asarray(np.vander(t, count, increasing=True))


@lru_cache(maxsize=32)
def _step_powers(steps: int, count: int) -> Array:
    return powers(np.linspace(0, 1, steps + 1), count).T.copy()


def in_steps(coefficients: Array, steps: int) -> Array:
    """Each piece's values at t = 0, 1/steps, ... 1, by one matrix product: [piece, steps + 1]."""
    return coefficients @ _step_powers(steps, coefficients.shape[1])


def through_gauss_points(values: Array) -> Array:
    """Coefficients of the polynomials that take `values` at the Gauss points (last axis)."""
    count = values.shape[-1]
    if count == 1:
        return values
    # Solving keeps the values to rounding; multiplying by the inverse would lose five digits.
    solved = np.linalg.solve(powers(gauss_points(count), count), values.reshape(-1, count).T)
    return np.asarray(solved.T.reshape(values.shape), dtype=float)


def times(a: Array, b: Array) -> Array:
    """Product of polynomials along the last axis; `b` broadcasts against `a`."""
    product = np.zeros((*a.shape[:-1], a.shape[-1] + b.shape[-1] - 1))
    for power in range(b.shape[-1]):
        product[..., power : power + a.shape[-1]] += a * b[..., power, None]
    return product


def integral(a: Array) -> Array:
    """From 0 to t, along the last axis."""
    result = np.zeros((*a.shape[:-1], a.shape[-1] + 1))
    result[..., 1:] = a / np.arange(1, a.shape[-1] + 1)
    return result


def row_magnitudes(rows: Array) -> Array:
    """The largest absolute value in each row."""
    # NumPy reduces many short rows slowly, so they are laid out as columns.
    return np.asarray(np.abs(rows.T, order="C").max(axis=0).T)


def distinct(positions: Array) -> Array:
    """Sorted, with positions that differ only by rounding merged."""
    ordered = np.sort(positions, kind="stable")  # linear on runs that are already in order
    gap = COINCIDENT * (ordered[-1] - ordered[0])
    return ordered.compress(np.concatenate([[True], np.diff(ordered) > gap]))


def nearest_edge(edges: Array, x: Array) -> Indices:
    return np.searchsorted((edges[:-1] + edges[1:]) / 2, x)


def along_spans(joints: Array, edges: Array, t: Array) -> tuple[Indices, Array]:
    """The span that holds each piece, and how far along it (0 to 1) each t is: [piece, t]."""
    span = np.searchsorted(joints[1:-1], (edges[:-1] + edges[1:]) / 2)
    x = (edges[:-1] - joints[span])[:, None] + np.diff(edges)[:, None] * t
    return span, x / np.diff(joints)[span, None]


def divided(edges: Array, parts: Indices) -> Array:
    """Cut piece i into parts[i] equal ones."""
    piece = np.repeat(np.arange(len(parts)), parts)
    step = np.arange(len(piece)) - (np.cumsum(parts) - parts)[piece]
    return np.append(edges[piece] + step * (np.diff(edges) / parts)[piece], edges[-1])


def evenly_divided(edges: Array, parts: int) -> Array:
    """Cut every piece into `parts` equal ones."""
    starts = edges[:-1, None] + np.arange(parts) * (np.diff(edges) / parts)[:, None]
    return np.append(starts, edges[-1])


def refined(edges: Array, excess: Callable[[Array], Array]) -> Array:
    """Divide until `excess`, how many times too long each piece is, is nowhere above 1.

    At most four parts at a time, so that the mesh is graded where the need is uneven.
    """
    while True:
        parts = np.ceil(np.clip(excess(edges), 1, 4)).astype(np.intp)
        if parts.max() == 1:
            return edges
        edges = divided(edges, parts)
        if len(edges) > MAX_PIECES or np.diff(edges).min() < 1e-14 * edges[-1]:
            raise TooManyPieces


@dataclass(frozen=True)
class Places:
    """Points given by piece and t, so that several quantities share one search."""

    piece: Indices
    t: Array

    @classmethod
    def at(cls, edges: Array, x: Array) -> "Places":
        """At a jump this is the side to the right; at the far end, the side within."""
        nudged = x + COINCIDENT * (edges[-1] - edges[0])
        if (x[1:] >= x[:-1]).all():
            firsts = np.concatenate([[0], np.searchsorted(nudged, edges[1:-1]), [len(x)]])
            piece = np.repeat(np.arange(len(edges) - 1), np.diff(firsts))
        else:
            piece = np.searchsorted(edges[1:-1], nudged, side="right")
        t = x - edges.take(piece, mode="clip")
        t /= np.diff(edges).take(piece, mode="clip")
        return cls(piece, np.clip(t, 0.0, 1.0, out=t))

    @classmethod
    def throughout(cls, edges: Array, count: int) -> "Places":
        """About `count` points for a graph, with both sides of every jump."""
        steps = np.ceil(np.diff(edges) * count / (edges[-1] - edges[0])).astype(np.intp)
        steps = np.maximum(steps, 8)
        piece = np.repeat(np.arange(len(steps)), steps + 1)
        first = np.cumsum(steps + 1) - (steps + 1)
        return cls(piece, (np.arange(len(piece)) - first[piece]) / steps[piece])

    def positions(self, edges: Array) -> Array:
        return edges[self.piece] * (1 - self.t) + edges[self.piece + 1] * self.t


@dataclass(frozen=True)
class Piecewise:
    edges: Array
    coefficients: Array  # [piece, power]

    def __call__(self, places: Places) -> Array:
        by_power = np.ascontiguousarray(self.coefficients.T)
        while len(by_power) > 1 and not by_power[-1].any():  # as under a uniform load
            by_power = by_power[:-1]
        values = np.empty(len(places.t))
        for start in range(0, len(values), _CACHED_POINTS):
            part = slice(start, start + _CACHED_POINTS)
            piece, t, total = places.piece[part], places.t[part], values[part]
            # The indices are known to be good; "clip" only spares NumPy checking them.
            by_power[-1].take(piece, out=total, mode="clip")
            for coefficient in by_power[-2::-1]:
                total *= t
                total += coefficient.take(piece, mode="clip")
        return values

    @cached_property
    def _samples(self) -> Array:
        return in_steps(self.coefficients, _SEARCH_STEPS)

    @cached_property
    def magnitude(self) -> float:
        """The largest absolute value, roughly."""
        return float(np.abs(self._samples).max())

    @cached_property
    def magnitudes(self) -> Array:
        """The largest absolute value in each piece, roughly."""
        return row_magnitudes(self._samples)

    @property
    def highest(self) -> Extreme:
        return self._peak(self._samples)

    @property
    def lowest(self) -> Extreme:
        return self._peak(-self._samples)

    @cached_property
    def largest(self) -> Extreme:
        """The value farthest from zero, with its sign."""
        if self.coefficients[:, 2:].any():
            return self._peak(np.abs(self._samples))
        ends = in_steps(self.coefficients, 1).ravel()  # straight lines peak at their ends
        first = _leftmost_top(np.abs(ends))
        return Extreme(float(self.edges[(first + 1) // 2]), float(ends[first]))

    def _peak(self, score: Array) -> Extreme:
        """Polish, by Newton's method, every sampled hump that could hide the true peak."""
        hidden, top = row_magnitudes(np.diff(self._samples, 2))[:, None] / 4, score.max()
        hump = score + hidden >= top * (1 - 1e-12 * np.sign(top))
        hump[:, 1:] &= score[:, 1:] > score[:, :-1]
        hump[:, :-1] &= score[:, :-1] >= score[:, 1:]
        hump.flat[score.argmax()] = True
        piece, step = np.divmod(np.flatnonzero(hump), _SEARCH_STEPS + 1)
        sign = np.where(score[piece, step] == self._samples[piece, step], 1.0, -1.0)
        curve = self.coefficients[piece] * sign[:, None]
        t = _climb(curve, step / _SEARCH_STEPS)
        height = (curve * powers(t, curve.shape[1])).sum(axis=1)
        best = _leftmost_top(height)
        left, right = self.edges[piece[best] : piece[best] + 2]
        return Extreme(float(left + t[best] * (right - left)), float(height[best] * sign[best]))


def _leftmost_top(heights: Array) -> int:
    """Of peaks that are equal but for rounding, as on a symmetric beam, take the first."""
    top = heights.max()
    return int(np.argmax(heights >= top - 1e-11 * abs(top)))


def largest_of(curves: Sequence[Piecewise]) -> Extreme:
    """The value farthest from zero on any of the curves; the first's on a tie."""
    first, *others = curves
    # A symmetric section's two faces mirror each other, and need only one search.
    others = [c for c in others if not np.array_equal(c.coefficients, -first.coefficients)]
    return max((curve.largest for curve in (first, *others)), key=lambda peak: abs(peak.value))


def _climb(curve: Array, t: Array) -> Array:
    """Move each t to the top of its polynomial, within one search step."""
    count = curve.shape[1]
    if count < 3:
        return t
    slope = curve[:, 1:] * np.arange(1, count)
    bend = slope[:, 1:] * np.arange(1, count - 1)
    low, high = np.maximum(t - 1 / _SEARCH_STEPS, 0), np.minimum(t + 1 / _SEARCH_STEPS, 1)
    for _ in range(_NEWTON_STEPS):
        terms = powers(t, count - 1)
        first, second = (slope * terms).sum(axis=1), (bend * terms[:, :-1]).sum(axis=1)
        with np.errstate(over="ignore"):  # an endless step is held in, like any long one
            step = np.divide(first, second, out=np.zeros_like(t), where=second < 0)
        before, t = t, np.minimum(np.maximum(t - step, low), high)
        if np.abs(t - before).max() < 1e-7:  # the next step would be its square
            break
    return t
