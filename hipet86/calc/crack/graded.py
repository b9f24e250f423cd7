"""N = ∫ da / (da/dN) on graded intervals (Kojima et al., eq. 21 and Fig. 15), for any rate.

Near a threshold the integrand is almost singular at the start. The intervals begin as narrow as
the distance to that singularity and double from there; any that its Gauss points do not resolve
is halved. The polynomial through those points then gives N at any size, and the reverse.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil, log2
from typing import TypeAlias

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike

from hipet86.core.numbers import Array

Rate: TypeAlias = Callable[[Array], Array]  # da/dN at each size, in the unit of the sizes

POINTS = 12  # in an interval
TOLERANCE = 1e-8
_MOST_HALVINGS = 2000
RAGGED = 1e-6, 64  # the tolerance and the most halvings, for a rate with countless kinks
_NARROWEST = 1e-14  # of the size: below this, rounding hides the integrand's shape
_CAUTION = 0.1  # the error is far less than this share of the last Legendre terms

_NODES, _WEIGHTS = legendre.leggauss(POINTS)
_TO_LEGENDRE = np.linalg.inv(legendre.legvander(_NODES, POINTS - 1)).T
# From the values at the nodes to the powers of t in their integral from -1 to t.
_TO_INTEGRAL = np.array([legendre.leg2poly(legendre.legint(row, lbnd=-1)) for row in _TO_LEGENDRE])
_POWERS = np.arange(POINTS + 1)


@dataclass(frozen=True)
class Curve:
    """Growth from the first edge to the last. Ask only for points between them."""

    edges: Array  # of the intervals
    cycles: Array  # at each edge
    error: float  # an estimate, relative to the whole life
    evaluations: int
    _values: Array  # [interval, node]: the integrand times half the width

    def cycles_at(self, sizes: Array) -> Array:
        index = np.searchsorted(self.edges[1:-1], sizes, side="right")
        low, high = self.edges[index], self.edges[index + 1]
        t = 2 * (sizes - low) / (high - low) - 1
        within = (self._values[index] @ _TO_INTEGRAL * t[:, None] ** _POWERS).sum(axis=1)
        found = np.where(t >= 1, self.cycles[index + 1], self.cycles[index] + within * (t > -1))
        return np.asarray(found)

    def sizes_at(self, cycles: Array) -> Array:
        index = np.searchsorted(self.cycles[1:-1], cycles, side="right")
        series = self._values[index] @ _TO_INTEGRAL
        slopes = series[:, 1:] * _POWERS[1:]
        whole = np.maximum(series.sum(axis=1), 1e-300)
        wanted = np.minimum(cycles - self.cycles[index], whole)
        t = 2 * wanted / whole - 1
        for _ in range(40):  # Newton's method
            powers = t[:, None] ** _POWERS
            excess = (series * powers).sum(axis=1) - wanted
            if (np.abs(excess) <= 1e-12 * whole).all():
                break
            slope = np.maximum((slopes * powers[:, :-1]).sum(axis=1), 1e-3 * whole)
            t = np.minimum(np.maximum(t - excess / slope, -1), 1)
        low, high = self.edges[index], self.edges[index + 1]
        return np.asarray(low + (high - low) * (t + 1) / 2 * (wanted > 0))


def integrate(
    rate: Rate,
    start: float,
    end: float,
    kinks: ArrayLike = (),
    tolerance: float = TOLERANCE,
    most_halvings: int = _MOST_HALVINGS,
) -> Curve:
    """Cycles from size `start` > 0 to `end`. The rate is positive, and smooth but at `kinks`."""
    edges, kinks = _doubling(rate, start, end), np.asarray(kinks, dtype=float)
    if kinks.size:
        edges = np.union1d(edges, kinks[(kinks > start) & (kinks < end)])
    low, high = edges[:-1], edges[1:]
    values = _sampled(rate, low, high)
    first = len(low)
    while True:
        cycles = np.cumsum(values @ _WEIGHTS)
        if not np.isfinite(cycles[-1]):
            raise FloatingPointError("the life is too long to count")
        errors = _CAUTION * np.abs(values @ _TO_LEGENDRE[:, -2:]).sum(axis=1)
        rough = (errors > tolerance * cycles) & (high - low > _NARROWEST * high)
        halved = len(low) - first
        if not rough.any() or halved >= most_halvings:
            error = float(errors.sum() / cycles[-1]) if cycles[-1] else 0.0
            evaluations = 2 + POINTS * (first + 2 * halved)
            return Curve(np.append(low, end), np.append(0.0, cycles), error, evaluations, values)
        parent = np.repeat(np.arange(len(low)), 1 + rough)
        low = np.sort(np.concatenate([low, (low + high)[rough] / 2]))
        high, values, new = np.append(low[1:], end), values[parent], rough[parent]
        values[new] = _sampled(rate, low[new], high[new])


def on_even_intervals(rate: Rate, start: float, end: float, count: int) -> float:
    """The same rule without grading: what the paper compares its method with."""
    edges = np.linspace(start, end, count + 1)
    return float((_sampled(rate, edges[:-1], edges[1:]) @ _WEIGHTS).sum())


def _sampled(rate: Rate, low: Array, high: Array) -> Array:
    half = (high - low)[:, None] / 2
    sizes = low[:, None] + half * (_NODES + 1)
    return half / rate(sizes.ravel()).reshape(sizes.shape)


def _doubling(rate: Rate, start: float, end: float) -> Array:
    step = min(1e-7 * start, (end - start) / 2)
    here, beyond = rate(np.array([start, start + step])).tolist()
    # Where a rate that goes as the square of the distance would vanish.
    distance = 2 * step * here / (beyond - here) if beyond > here else start
    distance = min(max(distance, _NARROWEST * start), start)
    doublings = log2(1 + (end - start) / distance)
    count = max(ceil(doublings), 1)
    edges = start + distance * (np.exp2(np.arange(count + 1) * (doublings / count)) - 1)
    edges[-1] = end
    return np.asarray(edges)
