"""A table of growth rates with a curve for each stress ratio. K is in MPa√m, rates in m/cycle."""

from collections.abc import Sequence

import numpy as np

from hipet86.calc.crack.laws import BoundedLaw
from hipet86.core.numbers import Array, Indices


class RatioTable(BoundedLaw):
    """Between two curves, ln ΔK at each rate is linear in ln(1 - R): Walker's rule, with an
    exponent for each rate (Harter's T-method). Outside their R, the nearest curve serves.

    Each curve is straight between its points on log-log axes, and upright at both its ends.
    """

    def __init__(self, ratios: Array, curves: Sequence[tuple[Array, Array]]) -> None:
        """`ratios` rise, and so do each curve's ΔK and rates."""
        self._places = -np.log1p(-ratios)
        self._log_rates = np.unique(np.log(np.concatenate([rates for _, rates in curves])))
        self._log_k = np.array(  # [curve, rate]
            [np.interp(self._log_rates, np.log(rates), np.log(k)) for k, rates in curves]
        )
        self._kinks = np.unique(np.concatenate([k[1:-1] for k, _ in curves]))

    def _place(self, ratio: Array) -> Array:
        """Where R lies among the curves, counted from 0: 1.5 is midway from the second on."""
        counts = np.arange(len(self._places))
        return np.asarray(np.interp(-np.log1p(-np.minimum(ratio, 1 - 1e-15)), self._places, counts))

    def _log_k_at(self, place: Array, step: Indices | int) -> Array:
        """ln ΔK at that place, for the rate of number `step`."""
        below = np.minimum(np.nan_to_num(place).astype(int), len(self._places) - 2)
        share = place - below
        low, high = self._log_k[below, step], self._log_k[below + 1, step]
        return np.asarray((1 - share) * low + share * high)

    def _limits(self, ratio: Array) -> tuple[Array | float, Array | float]:
        first, last = (np.exp(self._log_k_at(self._place(ratio), end)) for end in (0, -1))
        return first * (1 - 1e-14), last * (1 + 1e-14)

    def _between(self, delta_k: Array, ratio: Array) -> Array:
        place = self._place(ratio)
        ends = self._log_k_at(place, 0) + 1e-14, self._log_k_at(place, -1) - 1e-14
        log_k = np.clip(np.log(delta_k), *ends)
        low, high = np.zeros(log_k.shape, int), np.full(log_k.shape, len(self._log_rates) - 1)
        for _ in range(len(self._log_rates).bit_length()):  # bisect for the rates on either side
            middle = (low + high) // 2
            passed = self._log_k_at(place, middle) <= log_k
            low, high = np.where(passed, middle, low), np.where(passed, high, middle)
        left, right = self._log_k_at(place, low), self._log_k_at(place, high)
        share = (log_k - left) / np.maximum(right - left, 1e-300)
        log_rate = (1 - share) * self._log_rates[low] + share * self._log_rates[high]
        return np.asarray(np.exp(log_rate))

    @property
    def kinks(self) -> Array:
        return self._kinks
