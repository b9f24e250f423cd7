"""Saves work on the mean rate of a long history, by putting its cycles into fewer levels."""

from math import log

import numpy as np

from hipet86.core.numbers import Array

_MOST_LEVELS = 20_000  # past this, the mean rate is taken over classes
_KEPT = 500  # levels of the largest ranges, and of the highest peaks, stay out of the classes
_RANGE_CLASS, _RATIO_CLASS = 0.02, 0.15  # widths in ln Δσ and in ln(1 - R)


def fewer_levels(ranges: Array, ratios: Array, shares: Array) -> tuple[Array, Array, Array]:
    """Δσ, R and share of the cycles for levels that give the same mean rate as these."""
    levels = _merged(ranges, ratios, shares)
    return _classed(*levels) if len(levels[0]) > _MOST_LEVELS else levels


def _merged(ranges: Array, ratios: Array, shares: Array) -> tuple[Array, Array, Array]:
    """Each distinct level once, the largest range first."""
    levels, index = np.unique(-ranges + 1j * ratios, return_inverse=True)
    return -levels.real, levels.imag.copy(), np.bincount(index, shares).astype(float)


def _classed(ranges: Array, ratios: Array, shares: Array) -> tuple[Array, Array, Array]:
    """Fewer levels with the same mean rate, to about 1e-5. The largest range comes first.

    Each narrow class becomes four levels that keep its mean and covariance in ln Δσ and
    ln(1 - R). Classes of large ranges hold few levels, as these alone act near the threshold.
    """
    kept = np.arange(len(ranges)) < _KEPT
    kept[np.argpartition(ranges / (1 - ratios), -_KEPT)[-_KEPT:]] = True
    x, y, weights = np.log(ranges[~kept]), np.log1p(-ratios[~kept]), shares[~kept]
    rank = np.log(np.arange(len(x)) + _KEPT) - log(_KEPT)
    strata = np.floor((x[0] - x + rank) / _RANGE_CLASS)
    index = np.unique(strata * 1e5 + np.floor(y / _RATIO_CLASS), return_inverse=True)[1]
    total = np.bincount(index, weights)

    def mean(values: Array) -> Array:
        return np.asarray(np.bincount(index, weights * values) / total)

    mean_x, mean_y = mean(x), mean(y)
    x, y = x - mean_x[index], y - mean_y[index]
    spread_x, spread_y = np.sqrt(mean(x * x)), np.sqrt(mean(y * y))
    correlation = np.clip(mean(x * y) / np.maximum(spread_x * spread_y, 1e-300), -1, 1)
    sign_x, sign_y = np.array([[[1], [1], [-1], [-1]], [[1], [-1], [1], [-1]]])
    corner_shares = total * (1 + sign_x * sign_y * correlation) / 4
    used = corner_shares > 1e-9 * total
    return _merged(
        np.append(ranges[kept], np.exp(mean_x + sign_x * spread_x)[used]),
        np.append(ratios[kept], -np.expm1(mean_y + sign_y * spread_y)[used]),
        np.append(shares[kept], corner_shares[used]),
    )
