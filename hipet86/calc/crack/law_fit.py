"""Least squares on log da/dN for eq. 20, da/dN = C(ΔK - ΔKth)^m/(ΔKc - ΔK)^n, in any units.

For given ΔKth and ΔKc the problem is linear in log C, m and n. Only those two are searched for:
over a grid, and then downhill from its best places, so no first guess is needed.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import count, product
from math import inf, log, sqrt

import numpy as np

from hipet86.calc.crack.laws import Sigmoid
from hipet86.core.numbers import Array, Indices
from hipet86.core.progress import report_progress

CONSTANTS = ("C", "m", "n", "dK_th", "dK_c")
LEAST_M, STEEPEST = 0.01, 30.0

# Each limit is searched for as the log of its gap from the nearest point, over that point's ΔK.
_GAPS = {"dK_th": (log(1e-6), 0.0), "dK_c": (log(1e-6), log(100.0))}
_AT_BOUND = 1e-2
_LARGEST_N = 10.0  # beyond it, n and ΔKc are running off together towards an exponential
_GRID, _STARTS, _SAMPLE = 14, 3, 500
_ROUNDING = 1e-7  # a misfit in ln(rate) that counts as none


class UndeterminedError(ArithmeticError):
    """The points give this constant no value within its range."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.name = name


@dataclass(frozen=True)
class Fit:
    constants: dict[str, float]  # all five; dK_c is inf if there is no upper limit
    residuals: Array  # log10 of measured over fitted
    scatter: float | None  # their standard deviation; None with no points to spare
    errors: dict[str, float]  # standard errors of the fitted constants; for C, of ln C
    absent: tuple[str, ...]  # the limits that were sought, but that the points do not show

    @property
    def law(self) -> Sigmoid:
        return Sigmoid(*(self.constants[name] for name in CONSTANTS))


def free_constants(held: Mapping[str, float]) -> list[str]:
    """The constants left to fit. With n held at 0, ΔKc is no part of the equation."""
    idle = ("dK_c",) if held.get("n") == 0 else ()
    return [name for name in CONSTANTS if name not in held and name not in idle]


def fit_sigmoid(delta_k: Array, rates: Array, held: Mapping[str, float]) -> Fit:
    """Fit eq. 20 to points that are positive, within any held limits, and at enough ΔK."""
    logs, trials = np.log(rates), count()
    sought, best = free_constants(held), _search(delta_k, logs, held, trials)
    absent: list[str] = []

    def do_without(limit: str, name: str, forced: bool) -> None:
        """Hold `name` at 0 if `limit` has no value of its own, or if it gains nothing."""
        nonlocal best, held
        simpler = _search(delta_k, logs, {**held, name: 0.0}, trials)
        if forced or simpler.misfit <= best.misfit * (1 + 1e-9) + _ROUNDING:
            best, held = simpler, {**held, name: 0.0}
            absent.append(limit)

    if "n" in sought and "dK_c" in sought:
        do_without("dK_c", "n", "dK_c" in best.stuck or best.constants["n"] > _LARGEST_N)
    if "dK_th" in sought:
        do_without("dK_th", "dK_th", False)
    found = best.constants
    if not LEAST_M <= found["m"] <= STEEPEST:
        raise UndeterminedError("m")
    if best.stuck or found["n"] > STEEPEST:
        raise UndeterminedError(best.stuck[0] if best.stuck else "n")

    free = free_constants(held)
    spare = len(logs) - len(free)
    spread = sqrt(best.residuals @ best.residuals / spare) if spare > 0 else None
    return Fit(
        found | {"C": held.get("C") or float(np.exp(best.log_c))},
        best.residuals / log(10),
        None if spread is None else spread / log(10),
        _standard_errors(delta_k, found, free, spread) if free and spread else {},
        tuple(absent),
    )


@dataclass(frozen=True)
class _Trial:
    log_c: float
    constants: dict[str, float]  # but C
    residuals: Array
    stuck: list[str]  # limits that have run into the points, or off to infinity

    @property
    def misfit(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))


def _search(
    delta_k: Array, logs: Array, held: Mapping[str, float], trials: Iterator[int]
) -> _Trial:
    from scipy.optimize import least_squares

    names = [name for name in free_constants(held) if name in _GAPS]
    if not names:
        return _trial(delta_k, logs, held, {})
    low, high = np.array([_GAPS[name] for name in names]).T

    def attempt(gaps: Array, rows: slice | Indices = np.s_[:]) -> _Trial:
        report_progress(1 - 0.997 ** next(trials))  # how many it will take is not known
        return _trial(delta_k[rows], logs[rows], held, dict(zip(names, gaps, strict=True)))

    def downhill(start: Array, rows: slice | Indices = np.s_[:]) -> Array:
        def residuals(gaps: Array) -> Array:
            return attempt(gaps, rows).residuals

        found = least_squares(residuals, start, bounds=(low, high), ftol=1e-12, gtol=1e-14)
        return np.asarray(found.x)

    # An even sample, with both end points, is enough to find the valley.
    ranks = np.linspace(0, len(logs) - 1, min(len(logs), _SAMPLE)).round().astype(int)
    sample = np.argsort(delta_k, kind="stable")[ranks]
    grid = np.array(list(product(*np.linspace(low + 0.05, high - 0.05, _GRID).T)))
    starts = sorted(grid, key=lambda gaps: attempt(gaps, sample).misfit)[:_STARTS]
    ends = [downhill(start, sample) for start in starts]
    best = min(ends, key=lambda gaps: attempt(gaps).misfit)
    return attempt(downhill(best) if len(logs) > _SAMPLE else best)


def _trial(
    delta_k: Array, logs: Array, held: Mapping[str, float], gaps: Mapping[str, float]
) -> _Trial:
    """The best C, m ≥ 0 and n ≥ 0 for these limits."""
    from scipy.optimize import nnls

    found = {"dK_th": 0.0, "dK_c": inf, **held}
    if "dK_th" in gaps:
        found["dK_th"] = float(-delta_k.min() * np.expm1(gaps["dK_th"]))
    if "dK_c" in gaps:
        found["dK_c"] = float(delta_k.max() * (1 + np.exp(gaps["dK_c"])))
    terms = {"m": np.log(delta_k - found["dK_th"])}
    if held.get("n") != 0:
        terms["n"] = -np.log(found["dK_c"] - delta_k)

    rest = logs - sum(held[name] * term for name, term in terms.items() if name in held)
    if free := [name for name in terms if name not in held]:
        matrix = np.column_stack([terms[name] for name in free])
        if "C" in held:
            exponents = nnls(matrix, rest - log(held["C"]))[0]
        else:
            exponents = nnls(matrix - matrix.mean(axis=0), rest - rest.mean())[0]
        found |= zip(free, exponents.tolist(), strict=True)
        rest = rest - matrix @ exponents
    log_c = log(held["C"]) if "C" in held else float(rest.mean())
    stuck = [name for name, gap in gaps.items() if gap < _GAPS[name][0] + _AT_BOUND]
    if gaps.get("dK_c", 0.0) > _GAPS["dK_c"][1] - _AT_BOUND:
        stuck.append("dK_c")
    return _Trial(log_c, found, rest - log_c, stuck)


def _standard_errors(
    delta_k: Array, found: Mapping[str, float], free: list[str], spread: float
) -> dict[str, float]:
    """Of the problem made linear about its solution."""
    above, below = delta_k - found["dK_th"], found["dK_c"] - delta_k
    slopes = {
        "C": np.ones_like(delta_k),
        "m": np.log(above),
        "n": -np.log(below),
        "dK_th": -found["m"] / above,
        "dK_c": -found["n"] / below,
    }
    jacobian = np.column_stack([slopes[name] for name in free])
    sizes = np.linalg.norm(jacobian, axis=0)
    _, strengths, directions = np.linalg.svd(jacobian / sizes, full_matrices=False)
    errors = np.linalg.norm(directions.T / np.maximum(strengths, 1e-16), axis=1) / sizes
    return dict(zip(free, (spread * errors).tolist(), strict=True))
