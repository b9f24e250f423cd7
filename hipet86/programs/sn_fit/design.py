"""The line for design: by likelihood, of a fixed slope or characteristic, with its warnings."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hipet86.calc.fatigue.sn_likelihood import DEVIATIONS, least_squares, stress_at
from hipet86.calc.fatigue.strain_life import Line
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Beside, Notes, Page, Series, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Quantity, Value, value_grid
from hipet86.handbook.sn_tests import REFERENCE_CYCLES, SnFitCase, Tests
from hipet86.programs.sn_fit.dialog import overview

_LIFE_MATTERS = 1.25  # times
_BY_LIKELIHOOD = Text("最尤法", "by likelihood")
_CHARACTERISTIC = Text("特性曲線", "characteristic")


def design_values(case: SnFitCase, mean: Line, curve: Line) -> list[Value]:
    found: list[tuple[str, str, str, float | None]] = []
    if case.likelihood:
        found += [
            ("ml_slope", "最尤の B", "Likeliest B", mean.slope),
            ("ml_intercept", "最尤の A", "Likeliest A", mean.intercept),
            ("ml_scatter", "最尤の s", "Likeliest s", mean.deviation),
        ]
    elif case.fixed_slope:
        found += [
            ("fixed_intercept", "傾き固定の A", "A, slope fixed", mean.intercept),
            ("fixed_scatter", "傾き固定の s", "s, slope fixed", mean.deviation),
        ]
    if case.characteristic:
        found.append(("characteristic_intercept", "A - 2s", "A - 2s", curve.intercept))
    found.append(("curve_slope", "曲線の傾き m", "Curve's m", -curve.slope))
    strength = Quantity("curve_stress", Text("2e6 回の S", "S at 2e6"), "MPa")
    return [
        *(Value(Quantity(name, Text(ja, en)), value) for name, ja, en, value in found),
        Value(strength, stress_at(curve, REFERENCE_CYCLES)),
    ]


def design_page(case: SnFitCase, tests: Tests, mean: Line, curve: Line) -> Page:
    graph, tested = overview(case), np.append(tests.failures[:, 0], tests.runouts[:, 0])
    ends = np.array([tested.min() / 1.1, tested.max() * 1.1])
    label = _BY_LIKELIHOOD if case.likelihood else Text("平均", "mean")
    lines = [Series(10 ** mean(np.log10(ends)), ends, label)]
    notes: list[Words] = ["", "log N = A + B·log S", Text("S の単位は MPa", "with S in MPa")]
    if case.characteristic:
        lives = 10 ** curve(np.log10(ends))
        lines.append(Series(lives, ends, _CHARACTERISTIC, Colour.GREEN, Dash.DASHED))
        notes.append(Text("A - 2s で 97.7 % が生存", "97.7 % outlive A - 2s"))
    side = Stack([Notes(notes, Colour.YELLOW), value_grid(design_values(case, mean, curve))])
    whole = replace(graph, series=[*graph.series, *lines])
    return Page(Text("設計曲線", "Design"), Beside([whole, side], [2, 1]))


def design_warnings(case: SnFitCase, tests: Tests, mean: Line) -> Iterator[Text]:
    if case.fixed_slope and tests.give_a_slope:
        yield from _other_slope(tests, mean)
    if case.characteristic and mean.deviation:
        yield from _few_for_design(case, len(tests.failures), mean.deviation)


def _other_slope(tests: Tests, fixed: Line) -> Iterator[Text]:
    from scipy.special import stdtrit

    free, log_s = least_squares(tests.failures), np.log10(tests.failures[:, 0])
    if free.deviation is None:
        return
    doubt = stdtrit(len(log_s) - 2, 0.975) * free.deviation / (log_s.std() * np.sqrt(len(log_s)))
    ends = np.array([log_s.min(), log_s.max()])
    times = 10 ** min(((fixed.slope - free.slope) * (ends - log_s.mean())).max(), 99)
    if abs(free.slope - fixed.slope) > doubt and times > _LIFE_MATTERS:
        yield Text(
            "試験の傾きは {free} ±{doubt} で、固定した {fixed} と合いません。試験範囲の端で寿命が "
            "{times} 倍長く出ます。fixed_slope を見直してください",
            "the tests' own slope is {free} ±{doubt}, not the fixed {fixed}, which overrates life "
            "{times} times at one end of the tests; reconsider fixed_slope",
        ).format(
            free=short(-free.slope, 3),
            doubt=short(doubt, 2),
            fixed=short(-fixed.slope),
            times=short(times, 2),
        )


def _few_for_design(case: SnFitCase, count: int, deviation: float) -> Iterator[Text]:
    """Against Student's limit for one further test, at the middle of the stresses."""
    from scipy.special import ndtr, stdtrit

    freedom = count - (1 if case.fixed_slope else 2)
    needed = stdtrit(freedom, ndtr(DEVIATIONS)) * np.sqrt(1 + 1 / count)
    if case.likelihood:
        needed *= np.sqrt(count / freedom)
    times = 10 ** min((needed - DEVIATIONS) * deviation, 99)
    if times > _LIFE_MATTERS:
        yield Text(
            "破断 {n} 点では 97.7 % の生存に 2s でなく {k}s が必要で、特性曲線の寿命は約 {times} "
            "倍長すぎます。試験を増やすか、その分の余裕をとってください",
            "with {n} failures, 97.7 % survival needs {k}s, not 2s: the characteristic lives are "
            "about {times} times too long; test more, or allow for that",
        ).format(n=count, k=short(needed, 2), times=short(times, 2))
