"""S-N lines for design: log N is normal about A + B·log S, with one deviation s."""

import numpy as np

from hipet86.calc.fatigue.strain_life import Line
from hipet86.core.numbers import Array

DEVIATIONS = 2  # below the mean line lies the characteristic one: 97.7 % survive


def least_squares(failures: Array, slope: float | None = None) -> Line:
    """Tests are rows of (S, N). A given slope B leaves one more degree of freedom."""
    log_s, log_n = np.log10(failures.T)
    if slope is None:
        return Line.through(log_s, log_n)
    intercepts = log_n - slope * log_s
    deviation = float(intercepts.std(ddof=1)) if len(failures) > 1 else None
    return Line(slope, float(intercepts.mean()), deviation)


def most_likely(failures: Array, runouts: Array, slope: float | None = None) -> Line:
    """A failure counts by the density at its life, a run-out by the chance of lasting so long.

    The failures must scatter about their own line. The search is in A/s, B/s and 1/s, in which the
    logarithm of the likelihood is concave (Olsen, 1978), so that Newton's method finds the top.
    """
    from scipy.special import log_ndtr

    start = least_squares(failures, slope)
    scale = start.deviation or 0.0
    log_s, log_n = np.log10(np.vstack([failures, runouts]).T)
    broke, count, middle = np.arange(len(log_s)) < len(failures), len(failures), log_s.mean()
    # Measured from the starting line, z = terms @ unknowns.
    columns = [(log_n - start(log_s)) / scale, -np.ones(len(log_s)), middle - log_s]
    terms = np.column_stack(columns if slope is None else columns[:2])

    def likelihood(unknowns: Array) -> float:
        if unknowns[0] <= 0:
            return -np.inf
        z = terms @ unknowns
        return float(count * np.log(unknowns[0]) + np.where(broke, -z * z / 2, log_ndtr(-z)).sum())

    unknowns = np.zeros(terms.shape[1])
    unknowns[0] = 1 / max(terms[:, 0].max(), 1)
    for _ in range(200):
        z = terms @ unknowns
        hazard = np.exp(-z * z / 2 - log_ndtr(-z)) / np.sqrt(2 * np.pi)
        gradient = -terms.T @ np.where(broke, z, hazard)
        curvature = terms.T * np.where(broke, 1, hazard * (hazard - z)) @ terms
        gradient[0] += count / unknowns[0]
        curvature[0, 0] += count / unknowns[0] ** 2
        step = np.linalg.solve(curvature, gradient)
        if gradient @ step < 1e-12 * len(z):
            sharpness, shift, tilt = [*(unknowns + step), 0.0][:3]
            s = float(scale / sharpness)
            intercept = start.intercept + s * (shift - tilt * middle)
            return Line(float(start.slope + s * tilt), float(intercept), s)
        while likelihood(unknowns + step) < likelihood(unknowns):
            step /= 2
        unknowns += step
    raise FloatingPointError("the likelihood has no top")


def characteristic(line: Line) -> Line:
    return line._replace(intercept=line.intercept - DEVIATIONS * (line.deviation or 0.0))


def stress_at(line: Line, cycles: float) -> float:
    return float(10 ** ((np.log10(cycles) - line.intercept) / line.slope))
