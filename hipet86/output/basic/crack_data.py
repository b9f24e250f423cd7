"""The DATA of cracks.bas, sif.bas and life.bas."""

from math import inf, log10
from typing import Any

import numpy as np

from hipet86.calc.crack import intensity as k
from hipet86.calc.crack.stages import LONGEST
from hipet86.core.text import Text
from hipet86.output.basic.data import HUGE, CaseData, Row, at_most, beyond_precision, refusal
from hipet86.output.basic.supported import CRACKS, LAWS
from hipet86.programs.menu import Solved

_MOST_POINTS, _MOST_BLOCKS = 100, 50  # as in the listings' DIM
_POINTS = Text("点の数", "points")
_NEAR = 1e-3  # a difference of this share keeps four of its seven digits


def tables() -> list[Row]:
    """A row for each of the 19 cracks: its count of coefficients, then those."""
    coefficients = [
        k.CENTRE_CRACK,
        k.EDGE_CRACK,
        k.EDGE_CRACK_BENDING,
        k.DOUBLE_EDGE_CRACK,
        (k.THREE_POINT_BEND_SHORT, *k.THREE_POINT_BEND),
        k.COMPACT_TENSION,
        k.HOLE_ONE_CRACK,
        k.HOLE_TWO_CRACKS,
        (),
        k.WEDGE_LOADED_CRACK,
        (*k.CENTRE_CRACK, *k.ECCENTRIC_CRACK[0], *k.ECCENTRIC_CRACK[1]),
        k.BAR_PENNY_CRACK,
        k.BAR_RING_CRACK,
        k.BAR_RING_CRACK_BENDING,
        (),
        (*k.SURFACE_SHAPE, *k.SURFACE_FREE_FACE, *k.SURFACE_SHALLOW, *k.SURFACE_DEEP),
        (*k.BENDING_SHALLOW, *k.BENDING_DEEP[0], *k.BENDING_DEEP[1]),
        k.CYLINDER_AXIAL_CRACK,
        k.CYLINDER_CIRCUMFERENTIAL_CRACK,
    ]
    return [Row(f"No. {i + 1} {CRACKS[i]}", [len(c), *c]) for i, c in enumerate(coefficients)]


def sif_data(solved: Solved) -> CaseData:
    case: Any = solved.case
    crack, tip = case.crack, case.crack.tips[0]
    last = 4 * crack.a if tip.a_max == inf else tip.a_max * (0.8 if tip.range.open_end else 1)
    first = min(tip.a_min or last / 20, crack.a)
    items = [case.nominal_stress, first, max(last, crack.a)]
    rows = [*_crack_rows(crack), Row("Nominal stress; the graph's first and last a", items)]
    return CaseData(rows, crack.geometry)


def life_data(solved: Solved) -> CaseData:
    case: Any = solved.case
    crack, shape, loading = case.crack, case.crack.shape, case.loading()
    at_most(_MOST_BLOCKS, len(loading), Text("ブロック数", "blocks"), ("block",))
    if crack.two_sided and loading.minima.min() < 0:
        reason = Text(
            "両振りの曲げで反対側が進むことは、原論文のプログラムにありません",
            "the paper's program did not grow the far side of a bar in reversed bending",
        )
        raise refusal(reason, ("block", int(loading.minima.argmin()), "min"))
    _check_life(solved)
    limits = [HUGE, 0.0, 0.0]
    if isinstance(shape, k.Elliptical):
        slack = 1 + 1e-4  # an embedded crack tends to a circle, which ends its range
        limits = [min(shape.c_max, HUGE), shape.aspect.low / slack, shape.aspect.high * slack]
    ends = [case.a_final or HUGE, case.K_c or HUGE]
    blocks = zip(loading.maxima, loading.minima, loading.cycles, strict=True)
    rows = [
        *_crack_rows(crack),
        *_law_rows(case.law),
        Row("Final a, toughness", ends),
        Row("The formula's last a and c, and its least and most a/c", [_last(shape), *limits]),
        Row("Blocks; repeat them; ignore compression", _flags(case, len(loading))),
        *(Row("" if i else "Highest stress, lowest, cycles", b) for i, b in enumerate(blocks)),
    ]
    note = f"{crack.geometry}, {case.law.type}"
    return CaseData(rows, note + ". No allowable stresses here" * bool(case.allowable))


def _flags(case: Any, blocks: int) -> list[float]:
    return [blocks, -case.repeat, -case.ignore_compression]  # BASIC's true is -1


def _last(shape: k.Geometry | k.Elliptical) -> float:
    """The largest size, short of any at which F is infinite."""
    open_end = isinstance(shape, k.Geometry) and shape.range.open_end
    return min(shape.a_max * (1 - _NEAR * open_end), LONGEST)


def _crack_rows(crack: Any) -> list[Row]:
    if crack.a > _last(crack.shape) * (1 + k.ROUNDING):
        reason = Text("残りの断面が小さすぎます", "too little of the section is left")
        raise beyond_precision(reason, ("crack", "a"))
    key = "coefficients" if crack.geometry == "polynomial" else "points"
    given = getattr(crack, key, ())
    at_most(_MOST_POINTS, len(given), _POINTS, ("crack", key))
    points = list(enumerate(given)) if key == "coefficients" else given
    sizes = [getattr(crack, name, None) or 0 for name in "acWRtb"]
    items = [CRACKS.index(crack.geometry) + 1, *sizes, len(points), *np.ravel(points)]
    return [Row("Crack number; a, c, W, R, t, b; count of the user's points, then those", items)]


def _law_rows(given: Any) -> list[Row]:
    """The constants in MPa√m and m/cycle, whatever units the case gave them in."""
    law, points = given.law, np.empty((0, 2))
    if given.type == "table":
        at_most(_MOST_POINTS, len(given.points), _POINTS, ("law", "points"))
        points = np.multiply(given.points, (given.k_size, given.rate_size))
    coefficient = next((getattr(law, n) for n in ("c", "a", "coefficient") if hasattr(law, n)), 0)
    constants = [coefficient, *(getattr(law, name, 0) for name in ("m", "n", "modulus"))]
    toughness = getattr(law, "k_c", HUGE)
    runs_at = min(float(law.instability(0.0)), HUGE) if toughness == HUGE else HUGE
    items = [LAWS.index(given.type) + 1, *constants, float(law.threshold(0.0)), runs_at, toughness]
    return [
        Row("Law number; C or A, m, n, E, dKth, dKc, Kc", items),
        Row("Count of the law's points, then those", [len(points), *points.ravel()]),
    ]


def _check_life(solved: Solved) -> None:
    case: Any = solved.case
    crack, law, loading = case.crack, case.law.law, case.loading()
    values: dict[str, Any] = {v.quantity.name: v.value for v in solved.result.values}
    valleys = np.maximum(loading.minima, 0) if case.ignore_compression else loading.minima
    ranges = (loading.maxima - valleys)[loading.maxima > 0]
    start = ranges * max(float(tip.intensity(crack.a)) for tip in crack.tips)
    threshold = float(law.threshold(0.0))
    if (np.abs(start - threshold) < _NEAR * threshold).any():
        reason = Text(
            "最初の ΔK が下限界の 0.1 % 以内です", "ΔK starts within 0.1 % of the threshold"
        )
        raise beyond_precision(reason, ("crack", "a"))
    if values["cycles"] and values["a_final"] < crack.a * (1 + 2 * _NEAR):
        reason = Text("き裂の進展が 0.2 % 未満です", "the crack grows by less than 0.2 %")
        raise beyond_precision(reason, ("crack", "a"))
    tip = crack.tips[0]
    end = ranges * float(tip.intensity(min(values["a_final"], _last(tip))))
    power = getattr(law, "m", 0) * log10(max(start.max(initial=1), end.max(initial=1)))
    if power > 34 or (values["cycles"] or 0) > 1e25:
        raise beyond_precision(Text("数値が大きすぎます", "its numbers would overflow"), ("law",))
