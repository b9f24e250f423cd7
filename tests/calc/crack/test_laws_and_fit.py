from math import inf

import numpy as np
import pytest
from scipy import optimize, stats

from hipet86.calc.crack import laws
from hipet86.calc.crack.law_fit import CONSTANTS, UndeterminedError, fit_sigmoid
from hipet86.core.progress import Cancelled, watching

TABLE = laws.Tabulated(np.array([2.0, 10, 40]), np.array([1e-10, 1e-8, 1.6e-7]))
# Each with its rate at ΔK = 20 and R = 0.2, so Kmax = 25; then its threshold and instability.
LAWS = [
    (laws.Paris(1e-11, 3), 8e-8, 0, inf),
    (laws.Paris(1e-11, 3, 5), 7.875e-8, 5, inf),
    (laws.Kimoto(2e5, 4), 1e-7, 4, inf),
    (laws.McEvily(8, 2e5, 4, 65), 5.12e-8 * 1.5, 4, 52),
    (laws.Walker(1e-10, 2, 0.5), 5e-8, 0, inf),
    (laws.Sigmoid(1e-9, 2, 0.5, 4, 84), 3.2e-8, 4, 84),
    (laws.Sigmoid(1e-11, 3), 8e-8, 0, inf),
    (laws.Forman(1e-9, 3, 75), 2e-7, 0, 60),
    (TABLE, 4e-8, 2, 40),
]
TRUE = {"C": 3e-9, "m": 2.2, "n": 0.8, "dK_th": 4.0, "dK_c": 80.0}
RANGES = np.geomspace(4.5, 70, 20)
RATES = 3e-9 * (RANGES - 4) ** 2.2 / (80 - RANGES) ** 0.8


@pytest.mark.parametrize(("law", "rate", "threshold", "instability"), LAWS)
def test_a_law_and_its_ends(law, rate, threshold, instability):
    assert law.rate(20, 0.2) == pytest.approx(rate, rel=1e-13, abs=0)
    low, high = law.threshold(0.2), law.instability(0.2)
    assert (low, high) == pytest.approx((threshold, instability))
    assert law.rate([0, low, high, 2 * high], 0.2).tolist() == [0, 0, inf, inf]
    assert law.rate(np.full((3, 1), 20), [0.1, 0.2]).shape == (3, 2)
    assert (np.diff(law.rate(np.linspace(low, min(high, 99), 50), 0.2)) > 0).all()


def test_a_table_holds_its_own_end_points():
    assert TABLE.rate([2, 40], 0) == pytest.approx([1e-10, 1.6e-7], rel=1e-9, abs=0)
    assert TABLE.kinks.tolist() == [10]


def test_threshold_paris_keeps_its_digits_at_the_threshold():
    step = 2.0**-40
    assert laws.Paris(1, 3, 5).rate(5 + step, 0) == pytest.approx(75 * step, rel=1e-11, abs=0)


@pytest.mark.parametrize("names", [(), *((name,) for name in CONSTANTS), ("C", "n"), CONSTANTS])
def test_exact_points_give_back_their_constants_whichever_are_held(names):
    fit = fit_sigmoid(RANGES, RATES, {name: TRUE[name] for name in names})
    assert fit.constants == pytest.approx(TRUE, rel=1e-6, abs=0)


def test_a_paris_fit_is_a_linear_regression():
    rates = RATES * np.exp(np.random.default_rng(1).normal(0, 0.3, 20))
    fit = fit_sigmoid(RANGES, rates, {"n": 0, "dK_th": 0})
    line = stats.linregress(np.log(RANGES), np.log(rates))
    assert (np.log(fit.constants["C"]), fit.constants["m"]) == pytest.approx(
        (line.intercept, line.slope)
    )
    assert fit.errors == pytest.approx({"C": line.intercept_stderr, "m": line.stderr})


@pytest.mark.parametrize("count", [30, 3000])
def test_scattered_points_agree_with_a_search_in_all_five_constants(count):
    def logs(k, log_c, m, n, low, high):
        return log_c + m * np.log10(k - low) - n * np.log10(high - k)

    random, start = np.random.default_rng(2), [np.log10(3e-9), 2.2, 0.8, 4, 80]
    ranges = random.permutation(np.geomspace(4.5, 75, count))
    measured = logs(ranges, *start) + random.normal(0, 0.08, count)
    best, covariance = optimize.curve_fit(logs, ranges, measured, start, xtol=1e-13, ftol=1e-13)
    fit = fit_sigmoid(ranges, 10**measured, {})
    assert [fit.constants[name] for name in CONSTANTS[1:]] == pytest.approx(best[1:], rel=1e-4)
    errors = np.sqrt(np.diag(covariance))[1:]
    assert [fit.errors[name] for name in CONSTANTS[1:]] == pytest.approx(errors, rel=1e-3)
    misfit = measured - logs(ranges, *best)
    assert fit.scatter == pytest.approx(np.sqrt(misfit @ misfit / (count - 5)))


def test_a_straight_line_has_neither_limit():
    fit = fit_sigmoid(RANGES, 1e-11 * RANGES**3, {})
    assert fit.absent == ("dK_c", "dK_th")
    paris = {"C": 1e-11, "m": 3, "n": 0, "dK_th": 0, "dK_c": inf}
    assert fit.constants == pytest.approx(paris, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("rates", "held", "name"),
    [(RATES[::-1], {}, "m"), (1e-11 * RANGES**3, {"n": 1}, "dK_c")],
)
def test_a_constant_with_no_value_is_named(rates, held, name):
    with pytest.raises(UndeterminedError, match=f"^{name}$"):
        fit_sigmoid(RANGES, rates, held)


def test_a_fit_can_be_cancelled():
    def give_up(_):
        raise Cancelled

    with pytest.raises(Cancelled), watching(give_up):
        fit_sigmoid(RANGES, RATES, {})
