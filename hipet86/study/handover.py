"""Handing a stress history or an S-N curve to a fatigue program, as a plain draft of its case."""

from collections import Counter

import numpy as np

from hipet86.calc.fatigue.rainflow import rainflow
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array
from hipet86.core.text import Lang, Text, say
from hipet86.forms.case import Draft
from hipet86.forms.result import STRESS_HISTORY, Result, Table
from hipet86.programs.menu import Solved, entry_named

TAKERS = ("loads", "life")
_FIGURES = 8  # so that rounding makes no cycles, and a person can read the case


def stress_history(result: Result) -> Table | None:
    return next((table for table in result.tables if table.name == STRESS_HISTORY), None)


def handed_over(solved: Solved, program: str, lang: Lang = "en", of: str | None = None) -> Draft:
    """The starter case of `program`, with the history as a loading that repeats.

    An S-N fit gives its curve instead; `of` says whether its stresses are ranges or amplitudes.
    """
    if curve := solved.result.sn_curve:
        return _with_curve(curve(), program, of)
    if of is not None:
        raise InputError(Text("S-N の当てはめ用です", "is only for an S-N fit"), ("of",))
    if program not in TAKERS:
        problem = Text("渡せるのは loads か life です", 'must be "loads" or "life"')
        raise InputError(problem, ("program",))
    if (table := stress_history(solved.result)) is None:
        raise InputError(
            Text(
                "応力範囲がありません。combination か moving のある梁が必要です",
                "there is no stress range to hand over; a beam with combination or moving has one",
            )
        )
    levels = _reversals(next(c for q, c in table.columns.items() if q.name == "stress"))
    if len(levels) < 2:
        raise InputError(
            Text(
                "この位置の応力は変動しません。stress_range を変えてください",
                "the stress does not vary at this point; change stress_range",
            )
        )
    draft = entry_named(program).starter() | {"title": say(table.title, lang)}
    if program == "loads":
        return draft | {"samples": levels.tolist(), "residue": "repeat"}
    cycles, counts = rainflow(levels, "repeat", 0.0, False), Counter[tuple[float, float]]()
    for size, mean, count in zip(cycles.ranges, cycles.means, cycles.counts, strict=True):
        high, low = (float(f"{mean + sign * size / 2:.{_FIGURES + 2}g}") for sign in (1, -1))
        counts[high, low] += int(2 * count)
    blocks = [{"max": high, "min": low, "cycles": n / 2} for (high, low), n in counts.items()]
    return draft | {"block": blocks}


def _with_curve(curve: dict[str, float], program: str, of: str | None) -> Draft:
    if program != "loads":
        problem = Text("S-N 曲線を渡せるのは loads です", 'must be "loads", for an S-N curve')
        raise InputError(problem, ("program",))
    if of not in ("range", "amplitude"):
        problem = Text(
            "試験の応力が範囲 (range) か振幅 (amplitude) かを指定してください",
            'must say whether the tests give a "range" or an "amplitude"',
        )
        raise InputError(problem, ("of",))
    rounded = {key: float(f"{value:.{_FIGURES}g}") for key, value in curve.items()}
    return entry_named(program).starter() | {"sn": rounded | {"of": of}}


def _reversals(stress: Array) -> Array:
    """The peaks and valleys, with the two ends."""
    decimals = _FIGURES - 1 - int(np.log10(np.abs(stress).max() or 1.0))
    levels = np.round(stress, decimals) + 0.0
    levels = levels[np.append(True, np.diff(levels) != 0)]
    turning = np.ones(len(levels), dtype=bool)
    turning[1:-1] = np.diff(np.sign(np.diff(levels))) != 0
    return np.asarray(levels[turning])
