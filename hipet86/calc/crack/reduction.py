"""Growth rates from readings of crack size against cycles, after ASTM E647, appendix X1.

Each method takes one specimen's readings, in rising cycles, and gives sizes and the rates there,
in the readings' unit of length.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from hipet86.core.numbers import Array, Indices

WINDOW = 7  # readings under each parabola


def secant(cycles: Array, sizes: Array) -> tuple[Array, Array]:
    """The slope from each reading to the next, at their mean size."""
    return (sizes[1:] + sizes[:-1]) / 2, np.diff(sizes) / np.diff(cycles)


def polynomial(cycles: Array, sizes: Array) -> tuple[Array, Array]:
    """The size and slope, at the middle of seven readings, of their least-squares parabola."""
    n, a = sliding_window_view(cycles, WINDOW), sliding_window_view(sizes, WINDOW)
    middle, half_span = slice(WINDOW // 2, WINDOW // 2 + 1), (n[:, -1:] - n[:, :1]) / 2
    # Measured from the middle reading, the first two coefficients are the size and the slope.
    powers = ((n - n[:, middle]) / half_span)[:, :, None] ** np.arange(3)
    b = (np.linalg.pinv(powers) @ (a - a[:, middle])[:, :, None])[:, :, 0]
    return a[:, WINDOW // 2] + b[:, 0], b[:, 1] / half_span[:, 0]


def specimen_means(residuals: Array, specimens: Indices) -> Array:
    """Each specimen's mean residual. Their deviation is that of log life, since it is these,
    and not the scatter of single points, that last through a whole life.
    """
    index = np.unique(specimens, return_inverse=True)[1]
    return np.asarray(np.bincount(index, residuals) / np.bincount(index))
