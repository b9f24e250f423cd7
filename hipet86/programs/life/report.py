"""From a case to its life, tables and warnings."""

from functools import partial
from math import inf

import numpy as np

from hipet86.calc.crack.intensity import Elliptical
from hipet86.calc.crack.spectrum import Spectrum
from hipet86.calc.crack.stages import LONGEST
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import Array, exact, short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Page
from hipet86.forms.result import Probe, Quantity, Result, Table, Value
from hipet86.handbook.cracks.stops import STOPS
from hipet86.handbook.cracks.yielding import LIGAMENT_STRESS
from hipet86.handbook.data_files import what_was_read
from hipet86.handbook.history import unscaled
from hipet86.handbook.ranges import inequality
from hipet86.programs.life.allowable import allowable_stresses
from hipet86.programs.life.assessment import Assessment
from hipet86.programs.life.case import LOAD_UNITS, LifeCase
from hipet86.programs.life.course import Course
from hipet86.programs.life.field_warnings import field_warnings
from hipet86.programs.life.growth import BROKEN, CYCLES, SIZE, STRESS_RANGE, Growth, sides_of
from hipet86.programs.life.inspection import Outlook
from hipet86.programs.life.law_warnings import law_warnings
from hipet86.programs.life.pages import pages
from hipet86.programs.life.strength import strength_warnings
from hipet86.programs.life.tolerance_warnings import tolerance_warnings
from hipet86.programs.life.working import working

_LIFE = Quantity("cycles", Text("寿命 Nf", "Life Nf"))
_STOP = Quantity("stop", Text("終了条件", "Ends by"))
_APPLIED = Quantity("cycles_applied", Text("負荷回数", "Cycles run"))
_PASSES = Quantity("passes", Text("パターン回数", "Passes"))
_FINAL = [Quantity(f"{key}_final", Text(f"最終 {key}", f"Final {key}"), "mm") for key in "ac"]
_CRITICAL = Quantity("a_critical", Text("限界寸法", "Critical a"), "mm")
_THROUGH = Quantity("cycles_at_breakthrough", Text("貫通", "Through at"))
_UNRETARDED = Quantity("cycles_unretarded", Text("遅延なし", "Unretarded"))
_SIDE = Quantity("side", Text("進展する側", "Worse side"))
_SIDES = {
    1: Value(_SIDE, "positive", Text("正の側", "positive")),
    -1: Value(_SIDE, "negative", Text("負の側", "negative")),
}
_MOST_GATED = 0.05  # of the growth, to be lost without a warning
_ROUGH = 1e-5  # an error of integration worth a warning


def calculate(case: LifeCase) -> Result:
    sides = sides_of(case)
    course = Course(growth := sides[0])
    by, chosen = case.output.by, case.output.at
    rows = (
        course.columns_at(by, _within(course, chosen, ("output", "at")))
        if chosen
        else course.columns()
    )
    tables = [Table("growth", Text("き裂の進展", "Crack growth"), rows)]
    values, warnings, stresses = _values(course), _warnings(course), None
    read = growth.placed.readings()
    if case.history:
        reading = case.history.read()[1]
        read.append(what_was_read(reading))
        slip = unscaled(case.history, reading, LOAD_UNITS[case.load])
        warnings = [*reading.warnings, *slip, *warnings]
    if case.allowable:
        stresses, unchecked = allowable_stresses(sides, case.allowable)
        warnings += unchecked
        lives, sizes = np.meshgrid(case.allowable.cycles, case.allowable_sizes(), indexing="ij")
        columns = {CYCLES: lives.ravel() * 1.0, SIZE: sizes.ravel(), STRESS_RANGE: stresses.ravel()}
        tables.append(Table("allowable", Text("許容応力", "Allowable stress"), columns))

    assessment = Assessment(course, diagram) if (diagram := case.diagram) else None
    assessed: list[Value] = []
    if assessment:
        assessed, table, doubts = assessment.findings()
        tables.append(table)
        warnings += doubts
    outlook = Outlook(course)
    tables += outlook.tables()
    warnings += outlook.warnings()

    def draw() -> list[Page]:
        judged = assessment.pages(assessed) if assessment else []
        return [*pages(course, values, stresses), *judged, *outlook.pages()]

    given, (low, high) = CYCLES if by == "cycles" else SIZE, course.reach(by)

    def values_at(point: float) -> list[Value]:
        columns = course.columns_at(by, np.clip([point], low, high))
        return [Value(q, float(column[0])) for q, column in columns.items() if q != given]

    probe = Probe(given, low, high, values_at) if high > low else None
    found = [*values, *assessed, *outlook.values(), *read]
    return Result(found, tables, draw, warnings, probe, working=partial(working, growth))


def _within(course: Course, points: tuple[float, ...], path: KeyPath) -> Array:
    growth = course.last
    by, array = growth.case.output.by, np.array(points, dtype=float)
    low, high = course.reach(by)
    # A crack that has stopped for good has a size at any later count.
    lasts = by == "cycles" and growth.life.stop == "no_growth" and growth.loading.repeat
    outside = (array < low) | ((array > high * (1 + 1e-12)) & (not lasts))
    if not outside.any():
        return array
    index = int(outside.argmax())
    problem = Text(
        "{got} は進展の範囲外です。{name} は {low}〜{high} です",
        "{got} is outside the growth, where {name} runs from {low} to {high}",
    )
    name = "N" if by == "cycles" else "a"
    found = {"got": exact(points[index]), "low": short(low, 9), "high": short(high, 9)}
    raise InputError(problem.format(name=name, **found), (*path, index))


def _life(quantity: Quantity, cycles: float) -> Value:
    if cycles < inf:
        return Value(quantity, cycles)
    return Value(quantity, None, Text("到達せず", "not reached"))


def _values(course: Course) -> list[Value]:
    growth, life, loading = course.last, course.last.life, course.first.loading
    values = [_life(_LIFE, cycles := course.cycles)]
    if course.case.retardation:
        values.append(_life(_UNRETARDED, course.unretarded.cycles))
    if course.case.breakthrough:
        values.append(Value(_THROUGH, course.breakthrough))
    values.append(Value(_STOP, life.stop, STOPS[life.stop]))
    if not loading.repeat:
        values.append(Value(_APPLIED, course.elapsed))
    elif len(loading) > 1:
        values.append(Value(_PASSES, cycles / loading.period if cycles < inf else None))
    values += map(Value, _FINAL, np.resize(life.end, len(course.first.life.end)).tolist())
    values.append(Value(_CRITICAL, growth.critical_size()))
    values.append(Value(LIGAMENT_STRESS, max(leg.ligament_stress for _, leg in course.legs)))
    return [*values, _SIDES[growth.sign]] if growth.case.crack.two_sided else values


def _warnings(course: Course) -> list[Text]:
    growth, last = course.first, course.last
    case, life, spectrum = growth.case, growth.life, growth.felt
    k = growth.crack.intensities(np.column_stack([life.start, life.end]))
    ranges = spectrum.ranges[spectrum.ranges > 0]
    if last is not growth:
        k = np.append(k, last.crack.intensities(last.life.end))
    met = (float(k.min() * ranges.min()), float(k.max() * ranges.max())) if len(ranges) else None
    # tolerance_warnings speaks for a through crack that ends as it begins.
    ending = _ending(last) if last is growth or last.life.elapsed else []
    warnings = [*tolerance_warnings(course), *ending, *strength_warnings(last), *_gating(growth)]
    if k.min() < 0:
        warning = Text(
            "最深点の K が負の間は、深さ方向には進展しないものとしました",
            "while K is negative at the deepest point, the crack is taken not to deepen",
        )
        if growth.loading.minima.min() < 0:
            warning += Text(
                "。負のモーメントは最深点を開くので、実際の寿命はこれより短くなりえます",
                "; a negative moment opens that point, so the real life may be shorter",
            )
        warnings.append(warning)
    if life.error > _ROUGH:
        warning = Text(
            "下限界に近いため、寿命には {error} 程度の相対誤差がありえます",
            "so near a threshold, the life may have a relative error of about {error}",
        )
        warnings.append(warning.format(error=short(life.error, 1)))
    return [
        *warnings,
        *case.crack.cautions(float(life.end[0])),
        *case.law.cautions(met, float(spectrum.ratios[spectrum.k_fracture.argmin()])),
        *law_warnings(growth),
        *field_warnings(growth),
    ]


def _gating(growth: Growth) -> list[Text]:
    """Whether the cycles that a history's gate leaves out would have grown the crack."""
    case, life = growth.case, growth.life
    if not (case.history and case.history.gate and life.elapsed):
        return []
    whole = Spectrum(
        case.loading(growth.sign, gated=False), growth.spectrum.law, inf, case.ignore_compression
    )
    crack, sizes = growth.crack, life.sizes_at(np.array([growth.span / 2]))
    tip = int(crack.intensities(sizes).argmax())
    with np.errstate(all="ignore"):  # a rate may be nothing, or without end
        kept, total = (
            crack.rates(d, slice(None), sizes)[tip] @ d.loading.cycles
            for d in (growth.spectrum, whole)
        )
        lost = float(1 - kept / total)
    if not lost > _MOST_GATED:
        return []
    warning = Text(
        "gate で除いたサイクルが進展の約 {share} % を占めるので、寿命は長すぎます。"
        "雑音でなければ history.gate を下げてください",
        "the cycles under the gate would give about {share} % of the growth, so the life is too "
        "long; lower history.gate, unless they are noise",
    )
    return [warning.format(share=round(100 * lost))]


def _ending(growth: Growth) -> list[Text]:
    life = growth.life
    if life.stop == "geometry_limit":
        warning = Text(
            "a = {a} mm で式の適用範囲 {limits} の端に達しました。寿命はそこまでの値です",
            "the formula's range, {limits}, ends at a = {a} mm; the life is counted only to there",
        )
        return [warning.format(a=short(life.end[0]), limits=_limit_met(growth))]
    if life.stop in BROKEN and (life.end == life.start).all():
        warning = Text(
            "初期き裂は、進展する前に破壊します", "the initial crack breaks before it has grown"
        )
        return [warning]
    if life.stop == "yield" and (life.end == life.start).all():
        warning = Text(
            "き裂が進展する前に、残りの断面が降伏します",
            "the ligament yields before the crack has grown",
        )
        return [warning]
    if not (growth.felt.ranges > 0).any() and (life.end == life.start).all():
        warning = Text(
            "引張り側で変動するブロックがないので、き裂は進展しません",
            "no block varies in tension, so the crack does not grow",
        )
        return [warning]
    return []


def _limit_met(growth: Growth) -> Words:
    shape, end = growth.shape, growth.life.end
    if end[0] >= LONGEST * (1 - 1e-6):
        return f"a ≦ {short(LONGEST)} mm"
    if not isinstance(shape, Elliptical):
        return inequality(shape.range)
    nearest = min(
        shape.ratios(*end),
        key=lambda pair: min(abs(1 - limit / pair[1]) for limit in (pair[0].low, pair[0].high)),
    )
    return inequality(nearest[0])
